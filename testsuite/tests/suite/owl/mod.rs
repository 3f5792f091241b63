//! The regime `owl-rl`.

mod answers;
mod forged_models;
mod hard_inputs;
mod naive;
mod notes;
mod properties;
pub mod random;
mod rules;

use crate::support::{prefixes, problem, try_checked};
use warrant_format::Verdict;
use warrant_prover::internal::{list_all, list_inferred};
use warrant_prover::{Answer, Limits};

const OWL: &str = "owl-rl";
const WITHOUT_DATATYPES: &str = "owl-rl 1.1 none";

/// The checked answer on whether the premise has a model.
fn consistency(semantics: &str, premise: &str) -> Answer {
    try_checked(semantics, premise, None).unwrap_or_else(|unknown| panic!("{unknown}: {premise:.1000}"))
}

fn is_consistent(semantics: &str, premise: &str) -> bool {
    consistency(semantics, premise).verdict() == Verdict::Consistent
}

/// The text with the IRIs of the tests' prefixes abbreviated.
fn abbreviated(text: &[u8]) -> String {
    let abbreviate =
        |text: String, (prefix, iri): (&str, &str)| text.replace(&format!("<{iri}"), &format!("{prefix}:"));
    prefixes().fold(String::from_utf8_lossy(text).into_owned(), abbreviate).replace('>', "")
}

/// The lines of `--inferred`, or `None` for a clash.
fn inferred(semantics: &str, premise: &str) -> Option<Vec<String>> {
    let (triples, mut text) =
        (list_inferred(problem(semantics, premise, None), Default::default(), &Limits::default()).unwrap(), Vec::new());
    triples.ok()?.write(&mut text).unwrap();
    let mut lines: Vec<String> =
        abbreviated(&text).lines().map(|line| line.trim_end_matches(" .").to_owned()).collect();
    lines.sort();
    Some(lines)
}

/// The lines of `--all`.
fn listed(semantics: &str, premise: &str, goal: Option<&str>) -> Vec<serde_json::Value> {
    let (listing, mut text) =
        (list_all(problem(semantics, premise, goal), Default::default(), &Limits::default()).unwrap(), Vec::new());
    listing.write(warrant_prover::Format::Json, &mut text).unwrap();
    abbreviated(&text).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
