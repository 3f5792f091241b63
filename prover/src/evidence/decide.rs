//! The order of the search: a direct proof, then a clash, then cases of data values, then a model.

use crate::evidence::failures::{Failures, IndexedPremise};
use crate::evidence::model::{self, Scene};
use crate::evidence::owl;
use crate::evidence::proof::{Draft, Drafter, is_small};
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::datatypes::{Choices, Standing, fewest, ill_typed_triple, settle, typings};
use crate::search::engine::{Engine, Engines};
use crate::search::groundwork::{EngineTarget, Groundwork};
use crate::search::matcher::{Matcher, Mismatch, Outcome};
use crate::search::regimes::Strategy;
use std::sync::Arc;
use warrant_format::internal::certificate::{Hypothesis, Model};
use warrant_format::internal::limits;
use warrant_format::internal::term::Term;
use warrant_format::internal::{ProblemData, RegimeProperties};
use warrant_format::{Datatypes, Semantics};

/// The budget for case splits: attempts, and facts read in all of them beyond the first few.
const ATTEMPT_LIMIT: usize = 4096;
const FACT_LIMIT: usize = 32 << 20;
const FREE_ATTEMPTS: usize = 8;

/// How many mappings are compared for the shortest proof of a small problem.
pub const MAPPINGS_COMPARED: usize = 8;

pub enum Decision {
    Proved(Draft),
    Refuted(Box<Model>, Failures),
}

type Hypotheses = [(Term, Hypothesis)];

enum Progress {
    Decided(Decision),
    /// It depends on these terms' values.
    Open(Arc<Groundwork>, Choices),
}

/// Decides the problem under its own semantics.
pub fn decide(problem: &mut ProblemData, clock: &Clock) -> Result<Decision> {
    decide_merging(problem, 0, clock)
}

/// As [`decide`], but a small model has up to `merges` elements fewer, as some individuals share one.
pub fn decide_merging(problem: &mut ProblemData, merges: usize, clock: &Clock) -> Result<Decision> {
    if problem.semantics.has_owl() {
        return owl::decide(problem, clock);
    }
    Decider { problem, clock, merges, attempts: 0, indexed: None }.solve(&[])
}

/// A proof under this semantics without a clash or a case split. `None` means that neither could give one.
pub fn direct_proof(problem: &mut ProblemData, semantics: Semantics, clock: &Clock) -> Result<Option<Draft>> {
    let groundwork = Groundwork::new(problem, semantics, &[])?;
    let mut engine = groundwork.engine(problem, clock)?;
    let is_settled = settle(&mut *engine, &groundwork, &problem.terms)?.is_settled();
    match search(problem, &groundwork, &*engine, 1)? {
        Outcome::Matched(solutions) => Drafter::new(problem, &groundwork, &*engine).goal(&solutions).map(Some),
        _ if is_settled && ill_typed_triple(&groundwork, &problem.terms, &problem.premise).is_none() => Ok(None),
        _ => Err(Unknown::Incomplete),
    }
}

fn search(problem: &ProblemData, groundwork: &Groundwork, engine: &dyn Engine, wanted: usize) -> Result<Outcome> {
    let Some(goal) = &problem.goal else { return Ok(Outcome::Failed(Mismatch::default())) };
    let target = EngineTarget { engine, groundwork, element_of: &|term| term };
    Matcher { terms: &problem.terms, target: &target, clock: engine.clock() }.solve(goal, &problem.premise, wanted)
}

struct Decider<'a> {
    problem: &'a mut ProblemData,
    clock: &'a Clock,
    merges: usize,
    attempts: usize,
    /// What the first attempt built, if there is a goal whose failure may have to be explained.
    indexed: Option<IndexedPremise>,
}

impl Decider<'_> {
    fn solve(&mut self, hypotheses: &Hypotheses) -> Result<Decision> {
        let (groundwork, choices) = match self.attempt(hypotheses)? {
            Progress::Decided(decision) => return Ok(decision),
            Progress::Open(groundwork, choices) => (groundwork, choices),
        };
        // One guess for all open terms usually gives a model. If it gives a proof, that shows which term matters.
        let mut open = choices.terms[0];
        match self.guess(hypotheses.to_vec(), &groundwork, &choices) {
            Ok(Decision::Proved(draft)) => {
                open =
                    choices.terms.iter().copied().find(|&(term, _)| draft.assumes(term, self.problem)).unwrap_or(open)
            }
            Err(Unknown::Incomplete) => {}
            settled => return settled,
        }
        self.split(hypotheses, &groundwork, &choices, open)
    }

    /// Takes the first case for each open term, and again for any that this opens, until the question is decided.
    fn guess(
        &mut self,
        mut hypotheses: Vec<(Term, Hypothesis)>,
        groundwork: &Groundwork,
        choices: &Choices,
    ) -> Result<Decision> {
        hypotheses.extend(choices.first_cases(groundwork, &mut self.problem.terms)?);
        loop {
            match self.attempt(&hypotheses)? {
                Progress::Decided(decision) => return Ok(decision),
                Progress::Open(groundwork, choices) => {
                    hypotheses.extend(choices.first_cases(&groundwork, &mut self.problem.terms)?)
                }
            }
        }
    }

    fn split(
        &mut self,
        hypotheses: &Hypotheses,
        groundwork: &Groundwork,
        choices: &Choices,
        (term, types): (Term, Datatypes),
    ) -> Result<Decision> {
        if hypotheses.len() == limits::CASE_NESTING {
            return Err(Unknown::TooManyCases);
        }
        let mut branches = Vec::new();
        // An undecided case rules out a proof, but a later case may still give a model.
        let mut has_undecided_case = false;
        for case in choices.cases(term, types, usize::MAX, groundwork, &mut self.problem.terms)? {
            match self.solve(&[hypotheses, &[(term, case)]].concat()) {
                Ok(Decision::Proved(draft)) if draft.assumes(term, self.problem) => branches.push((case, draft)),
                Err(Unknown::Incomplete) => has_undecided_case = true,
                settled => return settled,
            }
        }
        if has_undecided_case {
            return Err(Unknown::Incomplete);
        }
        let mut engine = groundwork.engine(self.problem, self.clock)?;
        settle(&mut *engine, groundwork, &self.problem.terms)?;
        let cited = typings(term, fewest(types, |some| groundwork.implied(some) == Some(types)));
        Ok(Decision::Proved(Drafter::new(self.problem, groundwork, &*engine).cases(cited, branches)?))
    }

    fn attempt(&mut self, hypotheses: &Hypotheses) -> Result<Progress> {
        self.attempts += 1;
        if self.attempts > ATTEMPT_LIMIT
            || self.attempts.saturating_sub(FREE_ATTEMPTS) * self.problem.premise.len() > FACT_LIMIT
        {
            return Err(Unknown::TooManyCases);
        }
        let groundwork = Arc::new(Groundwork::new(self.problem, self.problem.semantics, hypotheses)?);
        let problem = &*self.problem;
        let wanted = if is_small(problem) { MAPPINGS_COMPARED } else { 1 };
        let mut engine = groundwork.engine(problem, self.clock)?;
        if hypotheses.is_empty() && problem.goal.is_some() {
            let engines = Arc::new(Engines::new(engine));
            engine = engines.unused(self.clock);
            self.indexed = Some(IndexedPremise::Rdfs(groundwork.clone(), engines));
        }
        let mut outcome = search(problem, &groundwork, &*engine, wanted)?;
        let mut standing = Standing::Open(Choices::default());
        if let Outcome::Failed(..) = outcome {
            let fact_count = engine.stated().count();
            standing = settle(&mut *engine, &groundwork, &problem.terms)?;
            if engine.stated().count() > fact_count {
                outcome = search(problem, &groundwork, &*engine, wanted)?;
            }
        }
        let drafter = Drafter::new(problem, &groundwork, &*engine);
        let mismatch = match outcome {
            Outcome::Matched(solutions) => return Ok(Progress::Decided(Decision::Proved(drafter.goal(&solutions)?))),
            Outcome::Failed(mismatch) => mismatch,
        };
        let decision = match (ill_typed_triple(&groundwork, &problem.terms, &problem.premise), standing) {
            (Some(triple), _) => Decision::Proved(Draft::ill_typed(triple)),
            (None, Standing::Clash(cited)) => Decision::Proved(drafter.clash(cited)?),
            (None, Standing::Open(choices)) if choices.terms.is_empty() => {
                let target = EngineTarget { engine: &*engine, groundwork: &groundwork, element_of: &|term| term };
                let mut failures = Failures::new(mismatch, &problem.terms, &target, &*engine)?;
                failures.premise = self.indexed.clone();
                let model = model::find(&Scene::new(problem, &groundwork, &*engine), &failures.cores, self.merges)?;
                let model = model.ok_or_else(|| why_no_model(problem, hypotheses))?;
                Decision::Refuted(Box::new(model), failures)
            }
            (None, Standing::Open(choices)) => return Ok(Progress::Open(groundwork, choices)),
        };
        Ok(Progress::Decided(decision))
    }
}

/// Where the rules are complete, a goal that they miss has a counter-model. The prover may still not find it if a
/// case has made two names one, or if the goal has a triple term, for which it has no element to spare.
fn why_no_model(problem: &ProblemData, hypotheses: &Hypotheses) -> Unknown {
    let has_triple_term = problem.goal_triples().as_flattened().iter().any(|&term| problem.terms.parts(term).is_some());
    let is_assured = Strategy::of(problem.semantics).rules_are_complete && hypotheses.is_empty() && !has_triple_term;
    if is_assured { Unknown::Bug } else { Unknown::Incomplete }
}
