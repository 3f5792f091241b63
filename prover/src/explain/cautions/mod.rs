//! Hints about the premise: slips in it, and what in it was given no meaning.

mod bearing;
mod datatypes;
mod names;
mod owl;
mod slips;

pub use names::owl_name;
pub use owl::missing_imports;

use crate::explain::Answer;
use crate::explain::naming::Namer;
use bearing::Bearing;
use names::Names;
use warrant_format::internal::term::Triple;
use warrant_format::internal::{ProblemData, RegimeProperties};

/// What each kind of hint looks at.
struct Case<'a> {
    problem: &'a ProblemData,
    namer: Namer<'a>,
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
    let case = Case { problem, namer: answer.namer(), failing: &failing, names: &names, bearing: &bearing };
    let mut hints = slips::hints(&case);
    // There the notes on full OWL say what was given no meaning.
    if problem.semantics.has_owl() {
        return hints;
    }
    hints.extend(owl::hints(&case));
    if !answer.stronger.recognises_more_datatypes {
        hints.extend(datatypes::hints(&case));
    }
    hints
}
