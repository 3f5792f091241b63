//! Whatever `prove` writes, `check` accepts against the same files.
//!
//! An input is eight bytes of options, a premise and, after a form feed, perhaps a goal.
#![no_main]

use libfuzzer_sys::fuzz_target;
use std::time::Duration;
use warrant_checker::check;
use warrant_format::{Certificate, Datatypes, InputFormat, Options, Problem, Regime, Source, Spec};
use warrant_prover::{Limits, Unknown, prove};

const FORM_FEED: u8 = 0x0C;

const DATATYPES: &[&str] = &[
    "",
    "all",
    "xsd:boolean",
    "xsd:integer,xsd:byte,xsd:decimal",
    "xsd:nonNegativeInteger,xsd:nonPositiveInteger",
    "xsd:yearMonthDuration,xsd:dayTimeDuration",
    "xsd:string,xsd:token",
    "rdf:JSON,rdf:XMLLiteral,rdf:HTML",
    "none",
];
const BASES: &[&str] = &["a:", "a:b", "urn:a:b?c#d", "file:///a/b/", "http://www.w3.org/2000/01/rdf-schema"];
const EXTENSIONS: &[&str] = &["ttl", "nt", "rdf", "jsonld", "trig", "nq"];
const GRAPHS: &[&str] = &["default", "http://example.org/g"];

/// One of the choices, or none for every byte that is 0 or beyond them.
fn optional<T: Copy>(byte: u8, choices: &[T]) -> Option<T> {
    choices.get(usize::from(byte).checked_sub(1)?).copied()
}

fn one_of<T: Copy>(byte: u8, choices: &[T]) -> T {
    choices[usize::from(byte) % choices.len()]
}

fuzz_target!(|bytes: &[u8]| {
    let Some((&header, graphs)) = bytes.split_first_chunk() else { return };
    let [regime, spec, datatypes, format, extension, base, graph, inline_goal] = header;

    // `check` is told how to read the files, and takes the rest from the certificate.
    let mut reading = Options::default();
    reading.input_format = optional(format, InputFormat::ALL);
    reading.graph = optional(graph, GRAPHS).map(str::to_owned);
    let mut options = reading.clone();
    options.regime = one_of(regime, Regime::ALL);
    options.spec = optional(spec, Spec::ALL);
    options.datatypes = one_of(datatypes, DATATYPES).parse::<Datatypes>().unwrap();
    options.base = optional(base, BASES).map(str::to_owned);

    let name = format!("graph.{}", optional(extension, EXTENSIONS).unwrap_or("unknown"));
    let mut parts = graphs.splitn(2, |&byte| byte == FORM_FEED);
    let premise = Source::text(&name, parts.next().unwrap_or_default());
    let goal = parts.next().map(|goal| match inline_goal % 2 {
        0 => Source::text(&name, goal),
        _ => Source::inline("-e", &String::from_utf8_lossy(goal)),
    });

    let Ok(problem) = Problem::read([premise.clone()], goal.clone(), &options) else { return };
    let mut limits = Limits::default();
    limits.timeout = Some(Duration::from_secs(2));
    let Ok(answer) = prove(problem, &limits).inspect_err(|&why| assert_ne!(why, Unknown::Bug)) else { return };
    let certificate = Certificate::read(Source::text("written.json", answer.certificate().to_json())).unwrap();
    let claim = check(&certificate).unwrap();
    assert_eq!(claim.verdict(), answer.verdict());
    claim.is_about([premise], goal, &reading).unwrap();
});
