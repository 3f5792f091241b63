//! Every legal triple over the premise's terms that follows and is neither stated nor trivial.

use crate::evidence::decide::{Decision, decide};
use crate::evidence::owl;
use crate::evidence::proof::Draft;
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::datatypes::{ill_typed_triple, settle};
use crate::search::engine::{Consequences, Proofs};
use crate::search::groundwork::Groundwork;
use crate::search::index::{End, Facts, Pair, TermBits, normalise};
use crate::search::owl::{OwlEngine, Reasoner};
use crate::search::regimes::{Strategy, start_engine};
use hashbrown::HashMap;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::owl::{self as names, EQUIVALENT_CLASS, EQUIVALENT_PROPERTY, SAME_AS};
use warrant_format::internal::vocab::*;
use warrant_format::internal::{ProblemData, RegimeProperties};

/// Listing a triple is charged as this much work, so that the budget bounds the memory of the list too.
const TRIPLE_COST: usize = 8;

pub enum Inferred {
    /// The triples in order, and whether the rules that found them find all.
    Triples(Vec<Triple>, bool),
    /// The premise is inconsistent, so every triple follows.
    Clash(Draft),
}

pub fn inferred(problem: &mut ProblemData, clock: &Clock) -> Result<Inferred> {
    if problem.unread().is_some() {
        return Err(Unknown::PartlyRead);
    }
    if problem.semantics.has_owl() { under_owl(problem, clock) } else { around_rdfs(problem, clock) }
}

fn around_rdfs(problem: &mut ProblemData, clock: &Clock) -> Result<Inferred> {
    let groundwork = Groundwork::new(problem, problem.semantics, &[])?;
    let mut engine = groundwork.engine(problem, clock)?;
    let is_settled = settle(&mut *engine, &groundwork, &problem.terms)?.is_settled()
        && ill_typed_triple(&groundwork, &problem.terms, &problem.premise).is_none();
    if !is_settled && let Decision::Proved(draft) = decide(problem, clock)? {
        return Ok(Inferred::Clash(draft));
    }
    let axioms = Facts::new(groundwork.given_outright(&problem.terms).into_iter().map(|given| given.triple));
    let axiomatic = start_engine(problem.semantics, clock, axioms, Proofs::Unwanted)?;
    let mut list = List::new(problem, &|term| groundwork.canonical(term), &*axiomatic);
    predicates(&*engine).into_iter().try_for_each(|predicate| list.add(predicate, engine.pairs(predicate)?))?;
    Ok(Inferred::Triples(list.finish(), is_settled && Strategy::of(problem.semantics).rules_are_complete))
}

/// The terms that can be the predicate of a triple that follows, under the regimes around RDFS.
pub fn predicates(engine: &dyn Consequences) -> Vec<Term> {
    let mut predicates: Vec<Term> = engine.stated().predicates().chain([TYPE]).chain(SCHEMA_PROPERTIES).collect();
    predicates.extend(engine.stated().of(SUB_PROPERTY_OF).ends(End::Object));
    normalise(&mut predicates);
    predicates
}

fn under_owl(problem: &mut ProblemData, clock: &Clock) -> Result<Inferred> {
    let mut reasoner = owl::load(problem, problem.semantics, clock)?;
    if !reasoner.clashes(1, clock)?.is_empty() {
        return owl::proof(problem, problem.semantics, clock)?.map(Inferred::Clash).ok_or(Unknown::Bug);
    }
    // What table 8 says of a literal is a legal triple only for a name that is identical to it.
    let named_values = owl::named_values(problem, &reasoner);
    // eq-ref matters only where owl:sameAs has another name.
    let renames_identity = reasoner.aliases().any(|alias| reasoner.canonical(alias) == SAME_AS);
    let wanted = [(!named_values.is_empty()).then_some(TYPE), renames_identity.then_some(SAME_AS)];
    reasoner.close(&Vec::from_iter(wanted.into_iter().flatten()), clock)?;

    let mut by_predicate: HashMap<Term, Vec<Pair>> = HashMap::new();
    reasoner.triples().for_each(|[s, p, o]| by_predicate.entry(p).or_default().push([s, o]));
    for &subject in &named_values {
        clock.tick(TRIPLE_COST * reasoner.literals().values.len())?;
        let others =
            reasoner.literals().values.iter().map(|entry| reasoner.canonical(entry.0)).filter(|&x| x != subject);
        let differences = by_predicate.entry(reasoner.canonical(names::DIFFERENT_FROM)).or_default();
        differences.extend(others.map(|other| [subject, other]));
    }
    let mut alone = Reasoner::new(&[], reasoner.literals().clone(), clock)?;
    let axiomatic = OwlEngine::new(&mut alone, clock);
    let mut list = List::new(problem, &|term| reasoner.canonical(term), &axiomatic);
    drop(reasoner);
    by_predicate.into_iter().try_for_each(|(predicate, pairs)| list.add(predicate, pairs))?;
    Ok(Inferred::Triples(list.finish(), true))
}

struct List<'l> {
    problem: &'l ProblemData,
    /// What follows from no premise at all.
    axiomatic: &'l dyn Consequences,
    /// The terms that may be written.
    writable: TermBits,
    /// Those of each canonical term that has others.
    spellings: HashMap<Term, Vec<Term>>,
    triples: Vec<Triple>,
}

impl<'l> List<'l> {
    fn new(problem: &'l ProblemData, canonical: &dyn Fn(Term) -> Term, axiomatic: &'l dyn Consequences) -> Self {
        let built_in = (0..names::END).map(Term);
        let writable = TermBits::of(problem.terms.occurring_in(&problem.premise).into_iter().chain(built_in));
        let mut spellings: HashMap<Term, Vec<Term>> = HashMap::new();
        for (term, root) in writable.iter().map(|term| (term, canonical(term))).filter(|(term, root)| term != root) {
            spellings.entry(root).or_insert_with(|| Vec::from_iter(writable.contains(root).then_some(root))).push(term);
        }
        Self { problem, axiomatic, writable, spellings, triples: Vec::new() }
    }

    fn add(&mut self, predicate: Term, pairs: Vec<Pair>) -> Result<()> {
        let terms = &self.problem.terms;
        for [s, o] in pairs.into_iter().filter(|&[s, _]| !terms.is_literal(s) || self.spellings.contains_key(&s)) {
            let [subjects, predicates, objects] = [&s, &predicate, &o].map(|term| match self.spellings.get(term) {
                Some(spellings) => &spellings[..],
                None => &std::slice::from_ref(term)[..usize::from(self.writable.contains(*term))],
            });
            let count = subjects.len().saturating_mul(predicates.len()).saturating_mul(objects.len());
            self.axiomatic.clock().tick(count.saturating_mul(TRIPLE_COST).min(usize::MAX / 4))?;
            for (&s, &p) in subjects.iter().flat_map(|s| predicates.iter().map(move |p| (s, p))) {
                for triple in objects.iter().map(|&o| [s, p, o]).filter(|&t| terms.is_legal(t) && !is_trivial(t)) {
                    let is_built_in = s.is_constant() || terms.is_membership_property(s);
                    if !is_built_in || !self.axiomatic.holds(triple, End::Subject)? {
                        self.triples.push(triple);
                    }
                }
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Vec<Triple> {
        let mut stated = self.problem.premise.to_vec();
        stated.sort_unstable();
        self.triples.sort_unstable();
        self.triples.dedup();
        let mut stated = stated.into_iter().peekable();
        self.triples.retain(|triple| {
            while stated.next_if(|earlier| earlier < triple).is_some() {}
            stated.peek() != Some(triple)
        });
        self.triples
    }
}

fn is_trivial([s, p, o]: Triple) -> bool {
    let is_top = o == RESOURCE || o == names::THING;
    match p {
        SAME_AS | SUB_PROPERTY_OF | EQUIVALENT_CLASS | EQUIVALENT_PROPERTY => s == o,
        SUB_CLASS_OF => s == o || is_top || s == names::NOTHING,
        DOMAIN | RANGE => is_top,
        TYPE => is_top || [CLASS, PROPERTY, names::CLASS].contains(&o),
        _ => false,
    }
}
