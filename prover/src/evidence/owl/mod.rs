//! The order of the search under `owl-rl`: a proof of the goal, then a clash, then a model. One of them exists.

mod cost;
mod folding;
mod model;
mod prepared;
pub mod survey;

pub use prepared::PreparedOwl;

use crate::evidence::decide::{Decision, MAPPINGS_COMPARED};
use crate::evidence::failures::{Failures, IndexedPremise};
use crate::evidence::proof::{Draft, DraftEnding, is_small};
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::engine::Consequences;
use crate::search::index::{End, normalise};
use crate::search::matcher::{Matcher, Mismatch, Outcome, Solution};
use crate::search::owl::literals::{Literals, SPARES};
use crate::search::owl::{Explainer, OwlEngine, Reasoner, RuleClash};
use hashbrown::{HashMap, HashSet};
use std::sync::{Arc, Mutex};
use warrant_format::Semantics;
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, Terms, Triple};

/// The most spare literals of a region that a goal may call for.
const MOST_SPARES: usize = 64;

/// A proof, or the parts of the goal that fail where there is no clash either.
pub enum Searched {
    Proved(Draft),
    Failed(Mismatch),
}

pub fn decide(problem: &mut ProblemData, clock: &Clock) -> Result<Decision> {
    let mut reasoner = load(problem, problem.semantics, clock)?;
    let mismatch = match search(problem, &mut reasoner, clock)? {
        Searched::Proved(draft) => return Ok(Decision::Proved(draft)),
        Searched::Failed(mismatch) => mismatch,
    };
    let engine = OwlEngine::new(&mut reasoner, clock);
    let mut failures = Failures::new(mismatch, &problem.terms, &engine, &engine)?;
    let model = model::find(problem, &mut reasoner, failures.cores.first().map_or(&[], Vec::as_slice), clock)?;
    failures.premise = problem.goal.is_some().then(|| IndexedPremise::Owl(Arc::new(Mutex::new(reasoner))));
    Ok(Decision::Refuted(Box::new(model), failures))
}

/// A proof under this semantics, which may end in a clash. `None` means that there is none.
pub fn proof(problem: &mut ProblemData, semantics: Semantics, clock: &Clock) -> Result<Option<Draft>> {
    let mut reasoner = load(problem, semantics, clock)?;
    Ok(match search(problem, &mut reasoner, clock)? {
        Searched::Proved(draft) => Some(draft),
        Searched::Failed(_) => None,
    })
}

/// A reasoner over the premise, with the literals that the rules and the goal need.
pub fn load(problem: &mut ProblemData, semantics: Semantics, clock: &Clock) -> Result<Reasoner> {
    let claimed = claimed_terms(problem);
    let start = |problem: &mut ProblemData, spares: usize| {
        clock.tick(claimed.len())?;
        let literals = Literals::new(&mut problem.terms, &claimed, semantics, spares)?;
        Reasoner::new(&problem.premise, Arc::new(literals), clock)
    };
    let mut reasoner = start(problem, SPARES)?;
    match spares_for(problem.goal_triples(), &problem.terms, &mut reasoner, clock)? {
        ..=SPARES => Ok(reasoner),
        more => start(problem, more.min(MOST_SPARES)),
    }
}

/// The canonical terms, in order, of the literals that a name or a blank node is identical to.
pub fn named_values(problem: &ProblemData, reasoner: &Reasoner) -> Vec<Term> {
    let is_named_value =
        |&term: &Term| !problem.terms.is_literal(term) && reasoner.value(reasoner.canonical(term)).is_some();
    let identical = reasoner.aliases().flat_map(|alias| [alias, reasoner.canonical(alias)]);
    let mut named: Vec<Term> = identical.filter(is_named_value).map(|term| reasoner.canonical(term)).collect();
    normalise(&mut named);
    named
}

/// The terms of the premise and the goal, in order.
fn claimed_terms(problem: &ProblemData) -> Vec<Term> {
    let mut claimed = problem.terms.occurring_in(&problem.premise);
    claimed.extend(problem.goal_triples().as_flattened());
    normalise(&mut claimed);
    claimed
}

/// How many different values of one region the triples may ask for, if that is more than [`SPARES`].
fn spares_for(triples: &[Triple], terms: &Terms, reasoner: &mut Reasoner, clock: &Clock) -> Result<usize> {
    let mut nodes_by_predicate: HashMap<Term, Vec<Term>> = HashMap::new();
    for &[s, p, o] in triples.iter().filter(|&&[s, _, o]| terms.is_blank(s) && terms.is_blank(o)) {
        nodes_by_predicate.entry(p).or_default().extend([s, o]);
    }
    if HashSet::<&Term>::from_iter(nodes_by_predicate.values().flatten()).len() <= SPARES {
        return Ok(0);
    }
    let (literals, mut nodes) = (reasoner.literals().clone(), HashSet::new());
    let engine = OwlEngine::new(reasoner, clock);
    for predicate in terms.occurring_in(triples).into_iter().filter(|p| nodes_by_predicate.contains_key(p)) {
        for spares in &literals.spares {
            if engine.holds([spares[0], predicate, spares[1]], End::Subject)? {
                nodes.extend(nodes_by_predicate[&predicate].iter().copied());
                break;
            }
        }
    }
    Ok(nodes.len())
}

fn search(problem: &ProblemData, reasoner: &mut Reasoner, clock: &Clock) -> Result<Searched> {
    let mut mismatch = Mismatch::default();
    if let Some(goal) = &problem.goal {
        let wanted = if is_small(problem) { MAPPINGS_COMPARED } else { 1 };
        let target = OwlEngine::new(reasoner, clock);
        match (Matcher { terms: &problem.terms, target: &target, clock }).solve(goal, &problem.premise, wanted)? {
            Outcome::Matched(solutions) => {
                return shortest(goal, &solutions, &mut Explainer::new(reasoner, clock)?).map(Searched::Proved);
            }
            Outcome::Failed(failing) => mismatch = failing,
        }
    }
    // Of a few clashes, the one with the shortest proof is the easiest to mend.
    let clashes = reasoner.clashes(if is_small(problem) { MAPPINGS_COMPARED } else { 1 }, clock)?;
    if clashes.is_empty() {
        return Ok(Searched::Failed(mismatch));
    }
    let mut explainer = Explainer::new(reasoner, clock)?;
    fewest_lines(clashes.iter().map(|clash| clash_draft(&mut explainer, clash))).map(Searched::Proved)
}

fn shortest(goal: &[Triple], solutions: &[Solution], explainer: &mut Explainer<'_>) -> Result<Draft> {
    fewest_lines(solutions.iter().map(|solution| {
        let (derivations, mapping) = explainer.goal(goal, solution)?;
        let values: HashMap<Term, Term> = mapping.iter().copied().collect();
        let roots = goal.iter().map(|triple| triple.map(|term| values.get(&term).copied().unwrap_or(term))).collect();
        Ok(Draft { derivations, roots, ending: DraftEnding::Mapping(mapping) })
    }))
}

fn clash_draft(explainer: &mut Explainer<'_>, clash: &RuleClash) -> Result<Draft> {
    let (rule, roots, derivations) = explainer.clash(clash)?;
    Ok(Draft { derivations, roots, ending: DraftEnding::RuleClash(rule) })
}

fn fewest_lines(drafts: impl Iterator<Item = Result<Draft>>) -> Result<Draft> {
    let drafts = drafts.collect::<Result<Vec<Draft>>>()?;
    drafts.into_iter().min_by_key(|draft| draft.derivations.reachable(&draft.roots).len()).ok_or(Unknown::Bug)
}
