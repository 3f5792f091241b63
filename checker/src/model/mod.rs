//! Checks a model against the semantic conditions. Under `owl-rl` those are the rules; elsewhere the rules play no part.

mod conditions;
mod owl;
mod refutation;
mod relation;
#[cfg(feature = "internal")]
mod search;
mod structure;
mod table;
mod values;

#[cfg(feature = "internal")]
pub use conditions::{condition_names, owl_condition_names};
pub use table::{Assignment, Table};

use crate::regimes::ConditionGroup;
use crate::{Cause, Rejection};
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::Model;

/// Verifies that the model is an interpretation of the regime, that the premise is true in it, and that the goal,
/// if there is one, is false.
pub fn check(problem: &ProblemData, model: &Model) -> Result<(), Rejection> {
    let moves = model.refutation.as_ref().map_or(0, |refutation| refutation.moves.len());
    let table = Table::new(problem, &model.world, model.assignment.len() + moves)?;
    if let Some(violation) = table.violations().next() {
        return Err(violation);
    }
    if model.assignment.iter().any(|&(_, element)| element >= model.world.size()) {
        return Err(Rejection::new(Cause::Tables, "the assignment gives a blank node an element that does not exist"));
    }
    let assignment: Assignment = model.assignment.iter().copied().collect();
    if let Some(&triple) = problem.premise.iter().find(|&&triple| !table.holds(triple, &assignment)) {
        let reason =
            format!("`{}` is false: {}", problem.speller().brief(triple), table.why_false(triple, &assignment));
        return Err(Rejection::new(Cause::PremiseFalse, reason));
    }
    let core = model.refutation.as_ref().map_or(&[][..], |refutation| &refutation.core);
    if ConditionGroup::Owl.is_in(problem.semantics)
        && let Some(reason) = owl::enough_for_core(&table, &assignment, core)
    {
        return Err(Rejection::new(Cause::Condition("spares"), reason));
    }
    match (&model.refutation, &problem.goal) {
        (Some(refutation), Some(_)) => refutation::check(&table, refutation),
        (None, None) => Ok(()),
        _ => Err(Rejection::new(Cause::Refutation(None), "a model has a refutation exactly when the claim has a goal")),
    }
}
