//! A reasoner that keeps what earlier goals have derived.
//!
//! Which reason a fact has depends on what was asked before. So this gives only verdicts, and a certificate comes from
//! a fresh search.

use super::load;
use crate::evidence::prepared::Finding;
use crate::search::clock::{Clock, Result};
use crate::search::matcher::{Matcher, NOTHING};
use crate::search::owl::literals::SPARES;
use crate::search::owl::{OwlEngine, Reasoner};
use std::sync::{Mutex, OnceLock, PoisonError};
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::Term;

pub struct PreparedOwl {
    /// The terms from here on are the reasoner's spare literals, or a goal's own.
    premise_term_count: usize,
    reasoner: Mutex<Reasoner>,
    is_consistent: OnceLock<bool>,
}

impl PreparedOwl {
    /// Prepares a problem without a goal.
    pub fn new(mut problem: ProblemData, clock: &Clock) -> Result<Self> {
        let (semantics, premise_term_count) = (problem.semantics, problem.terms.count());
        let reasoner = Mutex::new(load(&mut problem, semantics, clock)?);
        Ok(Self { premise_term_count, reasoner, is_consistent: OnceLock::new() })
    }

    /// Asks a problem that has this premise and a goal.
    pub fn ask(&self, asked: &ProblemData, clock: &Clock) -> Result<Finding> {
        let (terms, goal) = (&asked.terms, asked.goal_triples());
        let mut reasoner = self.reasoner.lock().unwrap_or_else(PoisonError::into_inner);
        let is_new = |term: Term| term.index() >= self.premise_term_count;
        let term_of = |term: Term| if is_new(term) { NOTHING } else { term };
        let target = OwlEngine::translating(&mut reasoner, clock, &term_of);
        if !(Matcher { terms, target: &target, clock }).fails(goal)? {
            return Ok(Finding::Holds);
        }
        // A new IRI is in no triple, but a new literal is, and many blank nodes may need more spares.
        let own: Vec<Term> = terms.occurring_in(goal).into_iter().filter(|&term| is_new(term)).collect();
        if own.iter().any(|&term| terms.is_literal(term))
            || own.iter().filter(|&&term| terms.is_blank(term)).count() > SPARES
            || asked.unread().is_some()
        {
            return Ok(Finding::Undecided);
        }
        let is_consistent = match self.is_consistent.get() {
            Some(&known) => known,
            None => reasoner.clashes(1, clock)?.is_empty(),
        };
        Ok(if *self.is_consistent.get_or_init(|| is_consistent) { Finding::Fails } else { Finding::Holds })
    }
}
