//! Estimates what `check` will spend on a model, so that none is written which it would refuse.

use crate::search::clock::{Result, Unknown};
use crate::search::index::{End, Facts};
use crate::search::owl::Reasoner;
use warrant_format::internal::limits;
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::owl::{EQUIVALENT_CLASS, EQUIVALENT_PROPERTY};
use warrant_format::internal::vocab::{DOMAIN, RANGE, SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE};

/// Fails if the rules would take more than half of what `check` allows. The checker joins the pairs of every tier,
/// so what the engine skips is counted here. Its other joins are about those that the closure took.
pub fn is_cheap_to_check(facts: &Facts, reasoner: &Reasoner, closing_work: u64) -> Result<()> {
    let named = |name: Term| facts.of(reasoner.canonical(name));
    let sum = |name: Term, cost: &dyn Fn(Term, Term) -> usize| -> usize {
        named(name).pairs().map(|[x, y]| 2 + cost(x, y)).sum()
    };
    let members = |class: Term| named(TYPE).row(End::Object, class).len();
    let size = |property: Term| facts.of(property).size();
    let mut work = sum(SUB_CLASS_OF, &|class, _| members(class))
        + sum(SUB_PROPERTY_OF, &|property, _| size(property))
        + 2 * sum(EQUIVALENT_CLASS, &|class, _| members(class))
        + 2 * sum(EQUIVALENT_PROPERTY, &|property, _| size(property));
    for signature in [DOMAIN, RANGE] {
        work += sum(signature, &|property, class| {
            let (above, below) = (named(SUB_CLASS_OF), named(SUB_PROPERTY_OF));
            size(property) + above.row(End::Subject, class).len() + below.row(End::Object, property).len()
        });
    }
    for (_, relation) in facts.relations().filter(|&(property, _)| reasoner.is_transitive(property)) {
        work += relation.pairs().map(|[_, middle]| 2 + relation.row(End::Subject, middle).len()).sum::<usize>();
    }
    if work as u64 + closing_work > limits::check_work(2 * facts.count()) / 2 { Err(Unknown::TooLarge) } else { Ok(()) }
}
