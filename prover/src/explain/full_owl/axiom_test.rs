//! Shows that an axiom holds in full OWL: assumes its "if" of new names, and derives its "then" or a clash.
//! That is no step of `owl-rl`, under which the axiom has a counter-model.

use super::expressions::{Expressions, Side, is_constructor};
use crate::evidence::owl::load;
use crate::explain::cautions::owl_name;
use crate::explain::naming::Naming;
use crate::search::clock::{Clock, Result};
use crate::search::engine::Consequences;
use crate::search::index::End;
use crate::search::owl::OwlEngine;
use std::sync::Arc;
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::owl::*;
use warrant_format::internal::vocab::{DOMAIN, RANGE, SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE};

/// What is assumed, and what must then follow. Without that, a clash must.
type Test = (Vec<Triple>, Option<Triple>);

/// Why this part of the goal holds in full OWL, if it is one axiom and the test shows that.
pub fn reason(problem: &ProblemData, naming: &Naming, part: &[Triple], clock: &Clock) -> Result<Option<String>> {
    let is_declaration = |class: Term| matches!(owl_name(&problem.terms, class), Some("Class" | "Restriction"));
    let is_definition = |&[s, p, o]: &Triple| {
        problem.terms.is_blank(s) && (is_constructor(problem, p) || p == TYPE && is_declaration(o))
    };
    let (definitions, axioms): (Vec<Triple>, Vec<Triple>) = part.iter().partition(|triple| is_definition(triple));
    let [axiom] = axioms[..] else { return Ok(None) };
    if !has_only_class_expressions(problem, axiom, &definitions) {
        return Ok(None);
    }
    let mut supposed = problem.asking(problem.premise.clone(), part.to_vec());
    let new_names = ["new1", "new2", "new3"].map(|label| supposed.terms.blank("", label));
    let mut reasons = Vec::new();
    for (assumed, then) in tests(axiom, new_names) {
        supposed.premise = Arc::new([&problem.premise[..], &definitions, &assumed].concat());
        let mut reasoner = load(&mut supposed, problem.semantics, clock)?;
        let engine = OwlEngine::new(&mut reasoner, clock);
        let derived =
            then.map(|then| engine.holds(then, End::Subject)).transpose()?.and_then(|holds| then.filter(|_| holds));
        if derived.is_none() && reasoner.clashes(1, clock)?.is_empty() {
            return Ok(None);
        }
        let namer = naming.namer(&supposed);
        let outcome = derived.map_or("a clash".to_owned(), |then| namer.quoted(then));
        let assumed: Vec<String> = assumed.iter().map(|&triple| namer.quoted(triple)).collect();
        let from = if assumed.is_empty() { "its class expression".to_owned() } else { assumed.join(" and ") };
        reasons.push(format!("from {from} the rules give {outcome}"));
    }
    Ok((!reasons.is_empty()).then(|| reasons.join(", and ")))
}

/// Whether the axiom's blank nodes are well-formed classes. Any other could make the assumption absurd by itself.
fn has_only_class_expressions(problem: &ProblemData, [s, p, o]: Triple, definitions: &[Triple]) -> bool {
    let mut expressions = Expressions::new(problem, definitions.iter().copied().filter(|triple| triple[1] != TYPE));
    let takes_classes = match p {
        SUB_CLASS_OF | EQUIVALENT_CLASS | DISJOINT_WITH => [true, true],
        TYPE | DOMAIN | RANGE => [false, true],
        _ => [false, false],
    };
    let mut nodes = [s, o].into_iter().zip(takes_classes).filter(|&(term, _)| problem.terms.is_blank(term));
    let are_classes = nodes.all(|(node, takes_class)| {
        takes_class && [Side::Sub, Side::Super].into_iter().any(|side| expressions.class(node, side).is_ok())
    });
    // A definition that the axiom does not use would be assumed for nothing.
    let is_used = |node: Term| [s, o].contains(&node) || definitions.iter().any(|triple| triple[2] == node);
    let are_named = expressions.individuals.iter().all(|&individual| !problem.terms.is_blank(individual));
    let properties_are_named = definitions.iter().all(|&[_, p, o]| p != ON_PROPERTY || problem.terms.is_iri(o));
    are_classes && are_named && properties_are_named && definitions.iter().all(|triple| is_used(triple[0]))
}

fn tests([s, p, o]: Triple, [u, v, w]: [Term; 3]) -> Vec<Test> {
    let gives = |assumed: Triple, then: Triple| (vec![assumed], Some(then));
    let both_ways = |one: Triple, other: Triple| vec![gives(one, other), gives(other, one)];
    match (p, o) {
        (SUB_CLASS_OF, _) => vec![gives([u, TYPE, s], [u, TYPE, o])],
        (EQUIVALENT_CLASS, _) => both_ways([u, TYPE, s], [u, TYPE, o]),
        (DISJOINT_WITH, _) => vec![(vec![[u, TYPE, s], [u, TYPE, o]], None)],
        (SUB_PROPERTY_OF, _) => vec![gives([u, s, v], [u, o, v])],
        (EQUIVALENT_PROPERTY, _) => both_ways([u, s, v], [u, o, v]),
        (INVERSE_OF, _) => both_ways([u, s, v], [v, o, u]),
        (PROPERTY_DISJOINT_WITH, _) => vec![(vec![[u, s, v], [u, o, v]], None)],
        (DOMAIN, _) => vec![gives([u, s, v], [u, TYPE, o])],
        (RANGE, _) => vec![gives([u, s, v], [v, TYPE, o])],
        (DIFFERENT_FROM, _) => vec![(vec![[s, SAME_AS, o]], None)],
        (TYPE, TRANSITIVE_PROPERTY) => vec![(vec![[u, s, v], [v, s, w]], Some([u, s, w]))],
        (TYPE, SYMMETRIC_PROPERTY) => vec![gives([u, s, v], [v, s, u])],
        (TYPE, FUNCTIONAL_PROPERTY) => vec![(vec![[u, s, v], [u, s, w]], Some([v, SAME_AS, w]))],
        (TYPE, INVERSE_FUNCTIONAL_PROPERTY) => vec![(vec![[u, s, w], [v, s, w]], Some([u, SAME_AS, v]))],
        (TYPE, IRREFLEXIVE_PROPERTY) => vec![(vec![[u, s, u]], None)],
        (TYPE, ASYMMETRIC_PROPERTY) => vec![(vec![[u, s, v], [v, s, u]], None)],
        (TYPE, _) if !o.is_constant() => vec![(Vec::new(), Some([s, p, o]))],
        _ => Vec::new(),
    }
}
