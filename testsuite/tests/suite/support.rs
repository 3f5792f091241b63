//! Short ways to state a problem, prove it and check it.

use serde_json::Value;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use warrant_format::{Certificate, Options, Problem, Source, Verdict};
use warrant_grader::{Exercise, Fault, Report};
use warrant_prover::{Answer, Format, Limits, Unknown};

pub const PREFIXES: &str = "@prefix : <http://example.org/ns#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
";

/// Each of those prefixes, without its colon, and its namespace.
pub fn prefixes() -> impl Iterator<Item = (&'static str, &'static str)> {
    let declarations = PREFIXES.split("@prefix ").filter_map(|declaration| declaration.split_once(": <"));
    declarations.map(|(prefix, rest)| (prefix, rest.trim_end().trim_end_matches("> .")))
}

/// Options from `regime [spec [datatypes]]`.
pub fn options(semantics: &str) -> Options {
    let (mut words, mut options) = (semantics.split(' '), Options::default());
    options.regime = words.next().unwrap().parse().unwrap();
    options.spec = words.next().map(|spec| spec.parse().unwrap());
    options.datatypes = words.next().unwrap_or_default().parse().unwrap();
    options
}

pub fn graph(turtle: &str) -> Source {
    Source::text("test.ttl", format!("{PREFIXES}{turtle}"))
}

pub fn problem(semantics: &str, premise: &str, goal: Option<&str>) -> Problem {
    Problem::read([graph(premise)], goal.map(graph), &options(semantics)).unwrap_or_else(|error| panic!("{error}"))
}

/// The prover's answer, or a reason for having none that is no bug.
pub fn proved(problem: Problem) -> Result<Answer, Unknown> {
    let answer = warrant_prover::prove(problem, &Limits::default());
    assert_ne!(answer.as_ref().err(), Some(&Unknown::Bug));
    answer
}

/// Where the result of a search is only text, a bug shows as its message.
#[track_caller]
pub fn assert_no_bug(text: &str) {
    assert!(!text.contains(&Unknown::Bug.to_string()), "{text:.2000}");
}

/// Proves, and has the checker verify the JSON and tie it to the graphs.
pub fn try_checked(semantics: &str, premise: &str, goal: Option<&str>) -> Result<Answer, Unknown> {
    let answer = proved(problem(semantics, premise, goal))?;
    let json = answer.certificate().to_json();
    let fail = |error: &dyn std::fmt::Display| -> ! {
        panic!("{error}\n{semantics}\n{premise:.2000}\n⊨ {:.2000}\n{json:.6000}", goal.unwrap_or("(consistency)"))
    };
    let certificate = Certificate::read(Source::text("proof.json", json.clone())).unwrap_or_else(|error| fail(&error));
    let claim = warrant_checker::check(&certificate).unwrap_or_else(|error| fail(&error));
    claim.is_about([graph(premise)], goal.map(graph), &Options::default()).unwrap_or_else(|error| fail(&error));
    assert_eq!(claim.verdict(), answer.verdict());
    Ok(answer)
}

pub fn checked(semantics: &str, premise: &str, goal: &str) -> Answer {
    try_checked(semantics, premise, Some(goal))
        .unwrap_or_else(|unknown| panic!("{unknown}: {premise:.500} ⊨ {goal:.500}"))
}

pub fn entails(semantics: &str, premise: &str, goal: &str) -> bool {
    checked(semantics, premise, goal).verdict() == Verdict::Entailed
}

pub fn json(answer: &Answer) -> Value {
    serde_json::from_str(&answer.certificate().to_json()).unwrap()
}

pub fn written(answer: &Answer, format: Format) -> String {
    let mut bytes = Vec::new();
    answer.write(format, &mut bytes).unwrap();
    let text = String::from_utf8(bytes).unwrap();
    assert_no_bug(&text);
    text
}

/// The folder in which tests leave the certificates that they offer to the checker, for `check-verified` to judge too.
pub fn kept_certificates() -> Option<std::path::PathBuf> {
    std::env::var_os("WARRANT_KEEP").map(Into::into)
}

pub fn keep(json: &str) {
    let Some(folder) = kept_certificates() else { return };
    let name = BuildHasherDefault::<DefaultHasher>::new().hash_one(json);
    std::fs::write(folder.join(format!("{name:016x}.json")), json).unwrap();
}

/// The certificate if it is valid, or what the reader or the checker says against it.
pub fn accepted(json: impl ToString) -> Result<Certificate, String> {
    let json = json.to_string();
    keep(&json);
    judged(json)
}

/// As `accepted`, but the certificate is not kept.
pub fn judged(json: String) -> Result<Certificate, String> {
    let certificate = Certificate::read(Source::text("proof.json", json)).map_err(|error| error.to_string())?;
    warrant_checker::check(&certificate).map_err(|rejection| rejection.to_string())?;
    Ok(certificate)
}

#[track_caller]
pub fn assert_rejected(json: impl ToString, expected: &str) {
    match accepted(json.to_string()) {
        Ok(_) => panic!("accepted, though it should fail with `{expected}`: {}", json.to_string()),
        Err(message) => assert!(message.contains(expected), "expected `{expected}` in `{message}`"),
    }
}

/// A file of the repository.
pub fn path(relative: &str) -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(relative)
}

/// An exercise of one question: does the goal follow?
pub fn question(semantics: &str, premise: &str, goal: &str) -> Exercise {
    let exercise = Exercise::single(vec![graph(premise)], graph(goal), &options(semantics)).unwrap();
    exercise.warnings().iter().for_each(|warning| assert_no_bug(warning.message()));
    exercise
}

/// Each fault as `line:cause`, or only its cause, with spaces between.
pub fn faults(report: &Report) -> String {
    report.faults().for_each(|fault| assert_no_bug(fault.message()));
    let brief = |fault: &Fault| fault.line().map_or(String::new(), |line| format!("{line}:")) + fault.cause();
    report.faults().map(brief).collect::<Vec<_>>().join(" ")
}

/// A sign for each question: `+` for full marks, `-` for a loss, and `?` for review.
pub fn statuses(report: &Report) -> String {
    let json = report.to_json();
    assert_no_bug(&json);
    let json: Value = serde_json::from_str(&json).unwrap();
    let sign = |question: &Value| match question["status"].as_str().unwrap() {
        "correct" => '+',
        "faulty" => '-',
        _ => '?',
    };
    json["questions"].as_array().unwrap().iter().map(sign).collect()
}
