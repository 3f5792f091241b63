//! A reasoner that keeps what earlier goals have derived.
//!
//! Which reason a fact has depends on what was asked before. So a proof may be another than a fresh search would give.

use super::{load, shortest};
use crate::evidence::prepared::Finding;
use crate::evidence::proof;
use crate::search::clock::{Clock, Result};
use crate::search::index::TermBits;
use crate::search::matcher::{Matcher, NOTHING, Outcome, Solution};
use crate::search::owl::literals::{Literals, SPARES};
use crate::search::owl::{Explainer, OwlEngine, Reasoner, Recollection};
use hashbrown::{DefaultHashBuilder, HashMap, HashSet};
use std::hash::BuildHasher;
use std::sync::{Mutex, OnceLock, PoisonError};
use warrant_format::internal::ProblemData;
use warrant_format::internal::datatype::meaning;
use warrant_format::internal::term::{Term, Terms};

pub struct PreparedOwl {
    /// The premise's terms, and from `premise_term_count` on the reasoner's own literals.
    terms: Terms,
    premise_term_count: usize,
    reasoner: Mutex<(Reasoner, Option<Recollection>)>,
    hasher: DefaultHashBuilder,
    /// Of the values that the reasoner has and that are no spares.
    value_hashes: OnceLock<HashSet<u64>>,
    is_consistent: OnceLock<bool>,
}

impl PreparedOwl {
    /// Prepares a problem without a goal.
    pub fn new(mut problem: ProblemData, clock: &Clock) -> Result<Self> {
        let (semantics, premise_term_count) = (problem.semantics, problem.terms.count());
        let reasoner = Mutex::new((load(&mut problem, semantics, clock)?, None));
        let (hasher, value_hashes, is_consistent) = Default::default();
        Ok(Self { terms: problem.terms, premise_term_count, reasoner, hasher, value_hashes, is_consistent })
    }

    /// Asks a problem that has this premise and a goal.
    pub fn ask(&self, asked: &ProblemData, clock: &Clock) -> Result<Finding> {
        let (terms, goal) = (&asked.terms, asked.goal_triples());
        let (reasoner, known) = &mut *self.reasoner.lock().unwrap_or_else(PoisonError::into_inner);
        let is_new = |term: Term| term.index() >= self.premise_term_count;
        let own: Vec<Term> = terms.occurring_in(goal).into_iter().filter(|&term| is_new(term)).collect();
        let Some(spares) = self.spares_for(asked, &own, reasoner.literals()) else { return Ok(Finding::Undecided) };
        // A new name without a value is in no triple.
        let term_of = |term: Term| if is_new(term) { spares.get(&term).copied().unwrap_or(NOTHING) } else { term };
        let target = OwlEngine::translating(reasoner, clock, &term_of);
        match (Matcher { terms, target: &target, clock }).solve(goal, &asked.premise, 1)? {
            Outcome::Matched(_) if !spares.is_empty() => return Ok(Finding::Undecided),
            Outcome::Matched(solutions) => {
                let mut explainer = Explainer::recalling(reasoner, clock, known.take())?;
                let finding = self.proved(asked, &solutions, &mut explainer);
                *known = Some(explainer.known);
                return finding;
            }
            Outcome::Failed(_) => {}
        }
        // Each blank node may need a spare of its own.
        if spares.len() + own.iter().filter(|&&term| terms.is_blank(term)).count() > SPARES || asked.unread().is_some()
        {
            return Ok(Finding::Undecided);
        }
        let is_consistent = match self.is_consistent.get() {
            Some(&known) => known,
            None => reasoner.clashes(1, clock)?.is_empty(),
        };
        Ok(if *self.is_consistent.get_or_init(|| is_consistent) { Finding::Fails } else { Finding::Undecided })
    }

    /// A spare for each of the terms that has a value. The rules cannot tell a new value from a spare of its datatypes.
    /// `None` if a value may be known under another spelling, or there are too few spares.
    fn spares_for(&self, asked: &ProblemData, own: &[Term], literals: &Literals) -> Option<HashMap<Term, Term>> {
        let hash =
            |terms: &Terms, term: Term| Some(self.hasher.hash_one(meaning(terms, term, asked.semantics).value()?));
        let known_hashes = || {
            let spares = TermBits::of(literals.spares.iter().flatten().copied());
            let named = literals.values.iter().map(|entry| entry.0).filter(|&literal| !spares.contains(literal));
            named.filter_map(|literal| hash(&self.terms, literal)).collect()
        };
        let (mut spares, mut new_hashes) = (HashMap::new(), HashSet::new());
        for &term in own {
            let Some(value) = meaning(&asked.terms, term, asked.semantics).value() else { continue };
            let (types, hash) = (value.types_among(literals.datatypes), self.hasher.hash_one(value));
            if self.value_hashes.get_or_init(known_hashes).contains(&hash) || !new_hashes.insert(hash) {
                return None;
            }
            let alike = literals.spares.iter().find(|region| literals.types(region[0]) == Some(types))?;
            spares.insert(term, *alike.get(spares.len())?);
        }
        Some(spares)
    }

    fn proved(&self, asked: &ProblemData, solutions: &[Solution], explainer: &mut Explainer<'_>) -> Result<Finding> {
        let draft = shortest(asked.goal_triples(), solutions, explainer)?;
        // The problem's table has the goal's terms where the reasoner has its spare literals.
        let lines = draft.derivations.reachable(&draft.roots);
        if lines.into_iter().flat_map(|id| draft.derivations[id].triple).any(|x| x.index() >= self.premise_term_count) {
            return Ok(Finding::Undecided);
        }
        let mut problem = asked.clone();
        let proof = proof::finish(&mut problem, draft);
        Ok(Finding::Proved(Box::new(problem), proof))
    }
}
