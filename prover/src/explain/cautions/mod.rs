//! Hints about the premise: slips in it, and what in it was given no meaning.

mod bearing;
mod datatypes;
mod names;
mod owl;
mod slips;

pub use names::owl_name;
pub use owl::missing_imports;

use crate::explain::hints::{Leads, Shortfall};
use crate::explain::naming::Namer;
use bearing::Bearing;
use names::Names;
use warrant_format::internal::term::Triple;
use warrant_format::internal::{ProblemData, RegimeProperties};

/// What each kind of hint looks at.
struct Case<'a> {
    problem: &'a ProblemData,
    namer: Namer<'a>,
    shortfall: Shortfall,
    /// The goal triples that fail, or might have more answers; none if the question is consistency.
    failing: &'a [Triple],
    names: &'a Names,
    bearing: &'a Bearing,
}

pub fn cautions(problem: &ProblemData, namer: Namer<'_>, leads: &Leads) -> Vec<String> {
    let (names, failing) = (Names::of(problem), &leads.triples[..]);
    let bearing = Bearing::new(problem, failing, &names);
    let case = Case { problem, namer, shortfall: leads.shortfall, failing, names: &names, bearing: &bearing };
    let mut hints = slips::hints(&case);
    // There the notes on full OWL say what was given no meaning.
    if problem.semantics.has_owl() {
        return hints;
    }
    if !leads.trials.recognises_more_datatypes {
        hints.extend(datatypes::hints(&case));
    }
    hints.extend(owl::meaningless_terms(&case, leads.trials.has_counted_with_owl));
    hints.extend(owl::imports(&case));
    hints
}
