//! Builds a model of the premise and of the rules, in which a failing core of the goal is false.
//!
//! The premise is folded, closed, and read off as tables. Where the folded premise has a clash or makes the core true,
//! the blocks that are to blame are split. The closure of the premise itself is the last resort, and always a model.

use super::folding::{Folding, Hierarchy};
use super::{claimed_terms, clash_draft, cost, shortest, spares_for};
use crate::evidence::proof::{Draft, has_small_premise};
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::index::{Facts, Relation, TermBits};
use crate::search::matcher::{Matcher, Outcome, Target, View};
use crate::search::owl::{Explainer, OwlEngine, Reasoner};
use std::sync::Arc;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Element, Interpretation, Model, Move, Refutation, World};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::{TYPE, owl};

/// How often blocks are split, and how many clashes are traced for each split.
const SPLITS: usize = 8;
const CLASHES_TRACED: usize = 64;

/// The work that one folding may take: so much, and so much more for each triple of the premise.
const BASE_WORK: u64 = 1 << 23;
const WORK_PER_TRIPLE: u64 = 64;

enum Trial {
    Model(Box<Model>),
    /// These triples of the folded premise give a clash or the core.
    Blamed(Vec<Triple>),
}

/// The reasoner is the premise's, and has found no clash. With an empty core, any model will do.
pub fn find(problem: &ProblemData, reasoner: &mut Reasoner, core: &[Triple], clock: &Clock) -> Result<Model> {
    let spares = reasoner.literals().spares.first().map_or(usize::MAX, Vec::len);
    if spares_for(core, &problem.terms, reasoner, clock)? > spares {
        return Err(Unknown::TooLarge);
    }
    // In a small model every name can have an element of its own, which is easier to read.
    for hierarchy in [Hierarchy::Kept, Hierarchy::Folded].into_iter().filter(|_| !has_small_premise(problem)) {
        let mut folding = Folding::new(problem, reasoner, core, hierarchy, clock)?;
        let mut is_too_costly = false;
        for _ in 0..=SPLITS {
            let work = BASE_WORK + WORK_PER_TRIPLE * problem.premise.len() as u64;
            match clock.within(work, || trial(problem, reasoner, &folding, core, clock))? {
                Some(Trial::Model(model)) => return Ok(*model),
                Some(Trial::Blamed(triples)) if folding.split(&triples) => {}
                ended => {
                    is_too_costly = ended.is_none();
                    break;
                }
            }
        }
        if !is_too_costly {
            break;
        }
    }
    tables(problem, reasoner, &|term| term, core, clock)
}

fn trial(
    problem: &ProblemData,
    whole: &Reasoner,
    folding: &Folding<'_>,
    core: &[Triple],
    clock: &Clock,
) -> Result<Trial> {
    let mut reasoner = Reasoner::new(&folding.premise(), whole.literals().clone(), clock)?;
    let clashes = reasoner.clashes(CLASHES_TRACED, clock)?;
    if !clashes.is_empty() {
        let mut explainer = Explainer::new(&reasoner, clock)?;
        let drafts = clashes.iter().map(|clash| clash_draft(&mut explainer, clash)).collect::<Result<Vec<_>>>()?;
        return Ok(Trial::Blamed(drafts.iter().flat_map(Draft::premises).collect()));
    }
    let matched =
        Matcher { terms: &problem.terms, target: &OwlEngine::new(&mut reasoner, clock), clock }.solve(core, &[], 1)?;
    match matched {
        Outcome::Matched(solutions) if !core.is_empty() => {
            Ok(Trial::Blamed(shortest(core, &solutions, &mut Explainer::new(&reasoner, clock)?)?.premises()))
        }
        _ => Ok(Trial::Model(Box::new(tables(problem, &mut reasoner, &|term| folding.block(term), core, clock)?))),
    }
}

/// The closure of the reasoner's facts, which has no clash and leaves the core false.
fn tables(
    problem: &ProblemData,
    reasoner: &mut Reasoner,
    block: &dyn Fn(Term) -> Term,
    core: &[Triple],
    clock: &Clock,
) -> Result<Model> {
    let before = clock.work();
    reasoner.close(&[TYPE, owl::SAME_AS], clock)?;
    let closing_work = clock.work() - before;
    let matcher = Matcher { terms: &problem.terms, target: &Finished(OwlEngine::new(reasoner, clock)), clock };
    let moves = if core.is_empty() { None } else { Some(matcher.refute(core)?.ok_or(Unknown::Bug)?) };

    let literals = reasoner.literals();
    let values = TermBits::of(literals.values.iter().map(|&(literal, _)| reasoner.canonical(literal)));
    let differs = reasoner.canonical(owl::DIFFERENT_FROM);
    let is_implicit = |&[s, p, o]: &Triple| p == differs && values.contains(s) && values.contains(o);
    let facts = Facts::new(reasoner.triples().filter(|triple| !is_implicit(triple)));
    cost::is_cheap_to_check(&facts, reasoner, closing_work)?;

    let element_of = |name: Term| reasoner.canonical(block(name));
    let mut elements = TermBits::of(facts.triples().flatten());
    let spares = TermBits::of(literals.spares.iter().flatten().copied());
    let constants = (0..owl::END).map(Term).filter(|&name| elements.contains(reasoner.canonical(name)));
    let unnamed_values = literals.values.iter().map(|entry| entry.0).filter(|&literal| !spares.contains(literal));
    let names = TermBits::of(claimed_terms(problem).into_iter().chain(constants).chain(unnamed_values));
    // A blank node of the goal alone is no part of the model.
    let in_premise = TermBits::of(problem.premise.as_flattened().iter().copied());
    let names: Vec<Term> = names.iter().filter(|&x| in_premise.contains(x) || !problem.terms.is_blank(x)).collect();
    names.iter().for_each(|&name| elements.insert(element_of(name)));

    let mut numbers: Vec<Element> = vec![0; problem.terms.count()];
    let size = elements.iter().zip(0..).map(|(element, number)| numbers[element.index()] = number).count() as Element;
    let number = |element: Term| numbers[element.index()];
    let extension = |(property, relation): (Term, &Arc<Relation>)| {
        let mut pairs = Vec::with_capacity(relation.size());
        pairs.extend(relation.pairs().map(|pair| pair.map(number)));
        pairs.sort_unstable();
        pairs.dedup();
        (number(property), pairs)
    };
    let denotations = names.iter().map(|&name| (name, number(element_of(name))));
    let (assignment, names) = denotations.partition(|&(name, _)| problem.terms.is_blank(name));
    let interpretation = Interpretation {
        size,
        properties: facts.predicates().map(number).collect(),
        literal_values: values.iter().map(number).collect(),
        names,
        extensions: facts.relations().map(extension).collect(),
        ..Interpretation::default()
    };
    let numbered = |step: Move| if let Move::Case(term) = step { Move::Case(number(Term(term))) } else { step };
    let refutation =
        moves.map(|moves| Refutation { core: core.to_vec(), moves: moves.into_iter().map(numbered).collect() });
    Ok(Model { world: World::Interpretation(interpretation), assignment, refutation })
}

/// A closed reasoner, with each relation whole. A refutation must narrow candidates exactly as the checker will.
struct Finished<'e>(OwlEngine<'e>);

impl Target for Finished<'_> {
    fn constant(&self, term: Term) -> Term {
        self.0.constant(term)
    }

    fn relation(&self, predicate: Term) -> Result<View<'_>> {
        self.0.listed_view(predicate)
    }

    fn parts(&self, place: usize) -> Arc<Relation> {
        self.0.parts(place)
    }
}
