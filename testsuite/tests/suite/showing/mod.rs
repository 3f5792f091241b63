//! What the owner of an ontology reads: diffs, labels, queries and hints.

mod diffs;
mod hints;
mod labels;
mod models;
mod queries;

use crate::support::{assert_no_bug, graph, options};
use warrant_format::internal::ProblemReader;
use warrant_format::{Diagnostic, Source};
use warrant_prover::internal::{Listing, list_all};
use warrant_prover::{Format, Limits};

/// As `prove --all`.
fn try_list(semantics: &str, premise: &str, goal: Option<Source>) -> Result<Listing, Diagnostic> {
    let mut reader = ProblemReader::new(options(semantics), None)?;
    reader.allow_variable_predicates();
    let problem = reader.read([graph(premise)], goal)?.seal();
    Ok(list_all(problem, Default::default(), &Limits::default()).unwrap())
}

/// The list for a goal that is typed, as with `-e`.
fn list(semantics: &str, premise: &str, goal: &str) -> Listing {
    try_list(semantics, premise, Some(Source::inline("-e", goal))).unwrap_or_else(|error| panic!("{error}"))
}

fn shown(listing: &Listing, format: Format) -> String {
    let mut bytes = Vec::new();
    listing.write(format, &mut bytes).unwrap();
    let text = String::from_utf8(bytes).unwrap();
    assert_no_bug(&text);
    text
}
