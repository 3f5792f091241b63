//! The work on a premise that no goal changes, done once.
//!
//! A goal that adds no fact of its own meets the same engine here as in `decide`, in the same state, and so gets the
//! same proof. Any other goal can only be shown to fail. What is left over goes to `decide`.

mod stand_ins;

use crate::evidence::proof::{self, Draft, Drafter, Origins};
use crate::search::clock::{Clock, Result};
use crate::search::datatypes::{Standing, ill_typed_triple, settle};
use crate::search::engine::{Engine, Engines};
use crate::search::groundwork::{EngineTarget, Groundwork};
use crate::search::matcher::{Matcher, Outcome};
use crate::search::regimes::Strategy;
use stand_ins::{Newcomers, StandIns};
use std::sync::OnceLock;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::Proof;
use warrant_format::internal::term::{Term, Terms};

pub struct Prepared {
    /// The premise's terms, and then those that the groundwork added.
    terms: Terms,
    premise_term_count: usize,
    groundwork: Groundwork,
    origins: Origins,
    newcomers: Newcomers,
    engines: Engines,
    has_ill_typed_literal: bool,
    settled: OnceLock<Settled>,
}

/// What the datatypes add, which matters only once a goal has failed without it.
struct Settled {
    standing: Standing,
    /// The engines with the further types, if there are any.
    engines: Option<Engines>,
}

/// What the prepared premise shows.
pub enum Finding {
    /// The goal follows. The problem is the one that the proof is about.
    Proved(Box<ProblemData>, Proof),
    /// The goal does not follow, and `decide` can build a counter-model.
    Fails,
    Undecided,
}

impl Prepared {
    /// Prepares a problem without a goal.
    pub fn new(mut problem: ProblemData, clock: &Clock) -> Result<Self> {
        let (semantics, premise_term_count) = (problem.semantics, problem.terms.count());
        let groundwork = Groundwork::new(&mut problem, semantics, &[])?;
        Ok(Self {
            engines: Engines::new(groundwork.engine(&problem, clock)?),
            origins: Origins::new(&problem, &groundwork),
            newcomers: Newcomers::new(&problem.terms, &groundwork),
            has_ill_typed_literal: ill_typed_triple(&groundwork, &problem.terms, &problem.premise).is_some(),
            terms: problem.terms,
            premise_term_count,
            groundwork,
            settled: OnceLock::new(),
        })
    }

    /// Asks a problem that has this premise and a goal.
    pub fn ask(&self, asked: &ProblemData, clock: &Clock) -> Result<Finding> {
        if asked.semantics != self.groundwork.semantics {
            return Ok(Finding::Undecided);
        }
        let mut problem = self.in_own_terms(asked);
        let Some(stand_ins) = self.newcomers.stand_ins(&problem, &self.groundwork) else {
            return Ok(Finding::Undecided);
        };
        let mut outcome = self.search(&self.engines, &problem, &stand_ins, clock)?;
        if let Searched::Failed = outcome
            && let Some(engines) = &self.settled(clock)?.engines
        {
            outcome = self.search(engines, &problem, &stand_ins, clock)?;
        }
        let draft = match outcome {
            Searched::Proved(draft) => draft,
            Searched::MatchedByStandIns => return Ok(Finding::Undecided),
            Searched::Failed => return self.after_failure(&problem, &stand_ins, clock),
        };
        let proof = proof::finish(&mut problem, *draft);
        Ok(Finding::Proved(Box::new(problem), proof))
    }

    /// The problem over this table, in which the groundwork's terms come before the goal's.
    fn in_own_terms(&self, asked: &ProblemData) -> ProblemData {
        let (mut terms, mut imported) = (self.terms.clone(), Vec::<Term>::new());
        let own = |term: Term, imported: &[Term]| match term.index().checked_sub(self.premise_term_count) {
            Some(index) => imported[index],
            None => term,
        };
        for term in (self.premise_term_count..asked.terms.count()).map(|number| Term(number as u32)) {
            imported.push(terms.import(&asked.terms, term, |part| own(part, &imported)));
        }
        let mut problem = asked.clone();
        problem.terms = terms;
        problem.goal.iter_mut().flatten().flatten().for_each(|term| *term = own(*term, &imported));
        problem
    }

    fn search(
        &self,
        engines: &Engines,
        problem: &ProblemData,
        stand_ins: &StandIns,
        clock: &Clock,
    ) -> Result<Searched> {
        let (groundwork, terms, goal) = (&self.groundwork, &problem.terms, problem.goal_triples());
        let search = |engine: &dyn Engine| {
            let target = EngineTarget { engine, groundwork, element_of: &|term| stand_ins.of(term) };
            Ok(match (Matcher { terms, target: &target, clock }).solve(goal, &problem.premise, 1)? {
                Outcome::Failed(..) => Searched::Failed,
                Outcome::Matched(_) if !stand_ins.is_empty() => Searched::MatchedByStandIns,
                Outcome::Matched(solutions) => {
                    let drafter = Drafter { problem, groundwork, engine, origins: Some(&self.origins) };
                    Searched::Proved(Box::new(drafter.goal(&solutions)?))
                }
            })
        };
        // The matcher prefers rows that are tabled already, so earlier questions would change its mapping.
        match goal.as_flattened().iter().all(|&term| terms.is_ground(term)) {
            true => engines.with_used(clock, search),
            false => search(&*engines.unused(clock)),
        }
    }

    fn settled(&self, clock: &Clock) -> Result<&Settled> {
        if let Some(settled) = self.settled.get() {
            return Ok(settled);
        }
        let mut engine = self.engines.unused(clock);
        let fact_count = engine.stated().count();
        let standing = settle(&mut *engine, &self.groundwork, &self.terms)?;
        let engines = (engine.stated().count() > fact_count).then(|| Engines::new(engine));
        Ok(self.settled.get_or_init(|| Settled { standing, engines }))
    }

    /// A failure is certain where the rules are complete, unless there is a clash, a choice of values, or more premise.
    fn after_failure(&self, problem: &ProblemData, stand_ins: &StandIns, clock: &Clock) -> Result<Finding> {
        let (groundwork, semantics) = (&self.groundwork, self.groundwork.semantics);
        let Standing::Open(choices) = &self.settled(clock)?.standing else { return Ok(Finding::Undecided) };
        let is_certain = choices.terms.is_empty()
            && (!stand_ins.has_literal(&problem.terms) || choices.has_values_to_spare(groundwork))
            && Strategy::of(semantics).rules_are_complete
            && !self.has_ill_typed_literal
            && problem.unread().is_none();
        Ok(if is_certain { Finding::Fails } else { Finding::Undecided })
    }
}

enum Searched {
    Proved(Box<Draft>),
    MatchedByStandIns,
    Failed,
}
