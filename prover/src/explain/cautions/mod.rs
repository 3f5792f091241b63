//! Hints about the premise: slips in it, and what in it was given no meaning.

mod bearing;
mod datatypes;
mod names;
mod owl;
mod slips;

use crate::explain::Answer;
use bearing::Bearing;
use names::Names;
use warrant_format::internal::ProblemData;
use warrant_format::internal::prefixes::Speller;
use warrant_format::internal::term::Triple;

/// What each kind of hint looks at.
struct Case<'a> {
    problem: &'a ProblemData,
    speller: Speller<'a>,
    /// The goal triples that fail; none if the question is consistency.
    failing: &'a [Triple],
    names: &'a Names,
    bearing: &'a Bearing,
}

/// The hints for an answer whose evidence is a model.
pub fn cautions(answer: &Answer) -> Vec<String> {
    let (problem, failing) = (&answer.data().problem, answer.failures.cores.concat());
    let names = Names::of(problem);
    let bearing = Bearing::new(problem, &failing, &names);
    let case = Case { problem, speller: answer.speller(), failing: &failing, names: &names, bearing: &bearing };
    let mut hints = slips::hints(&case);
    hints.extend(owl::hints(&case));
    if !answer.stronger.as_ref().is_some_and(|stronger| stronger.recognises_more_datatypes) {
        hints.extend(datatypes::hints(&case));
    }
    hints
}
