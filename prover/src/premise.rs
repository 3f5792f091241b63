//! A premise that is read and indexed once, and asked many goals.

use crate::evidence::owl::PreparedOwl;
use crate::evidence::prepared::{Finding, Prepared};
use crate::evidence::proof::has_small_premise;
use crate::explain::naming::{Labelling, Naming};
use crate::search::clock::{Clock, Limits, Unknown};
use crate::{Answer, prove};
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use warrant_format::internal::certificate::Evidence;
use warrant_format::internal::{CertificateData, ProblemData, ProblemReader, RegimeProperties};
use warrant_format::{Diagnostic, Options, Source, Verdict};

/// Merged graphs that answer any number of goals, from any number of threads.
///
/// The first goal builds the indexes, and later ones reuse them. Each answer is the one that [`prove`] gives, except
/// that under `owl-rl` earlier goals may decide which of several proofs is given.
pub struct Premise {
    reader: ProblemReader,
    prepared: Mutex<Option<Arc<Index>>>,
}

/// What the regime's engine keeps between goals.
enum Index {
    Rdfs(Box<Prepared>),
    Owl(Box<PreparedOwl>),
}

/// Why a goal got no reply.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AskError {
    /// The goal could not be read.
    #[error(transparent)]
    Input(#[from] Diagnostic),
    /// The search ended without a verdict.
    #[error(transparent)]
    Unknown(#[from] Unknown),
}

/// A verdict. A counter-model is as large as the premise, so it may be built only when [`Reply::answer`] asks for it.
#[derive(Debug)]
pub struct Reply {
    problem: ProblemData,
    premise_warning_count: usize,
    answer: OnceLock<Answer>,
}

impl Premise {
    /// Reads and merges the graphs, keeping their blank nodes apart. The options hold for the goals too.
    pub fn read(premises: impl IntoIterator<Item = Source>, options: &Options) -> Result<Self, Diagnostic> {
        let mut reader = ProblemReader::new(options.clone(), None)?;
        premises.into_iter().try_for_each(|premise| reader.add_premise(premise))?;
        reader.share();
        Ok(Self { reader, prepared: Mutex::default() })
    }

    /// What the user should know about how the graphs were read.
    pub fn warnings(&self) -> &[Diagnostic] {
        self.reader.problem().warnings()
    }

    /// How many triples the graphs state, with any repeats.
    pub fn triple_count(&self) -> usize {
        self.reader.problem().premise.len()
    }

    /// Decides whether the goal follows.
    pub fn ask(&self, goal: Source, limits: &Limits) -> Result<Reply, AskError> {
        Ok(self.decide(self.problem(Some(goal))?, limits)?)
    }

    /// Decides whether the premise has a model.
    pub fn consistency(&self, limits: &Limits) -> Result<Reply, AskError> {
        Ok(self.decide(self.problem(None)?, limits)?)
    }

    pub(crate) fn reader(&self) -> &ProblemReader {
        &self.reader
    }

    pub(crate) fn problem(&self, goal: Option<Source>) -> Result<ProblemData, Diagnostic> {
        self.reader.clone().read([], goal)
    }

    /// Decides a problem that [`Premise::problem`] gave.
    pub(crate) fn decide(&self, problem: ProblemData, limits: &Limits) -> Result<Reply, Unknown> {
        let clock = Clock::new(limits, problem.triple_count());
        // A small premise is indexed in no time, and its proofs are searched for the shortest.
        let finding = match problem.goal.is_some() && !has_small_premise(&problem) {
            true => match &*self.prepared(&clock)? {
                Index::Rdfs(prepared) => prepared.ask(&problem, &clock)?,
                Index::Owl(prepared) => prepared.ask(&problem, &clock)?,
            },
            false => Finding::Undecided,
        };
        let answer = match finding {
            Finding::Proved(proved, proof) => {
                let certificate = CertificateData::new(*proved, Evidence::Proof(proof));
                OnceLock::from(Answer::new(certificate, Naming::new(&problem, Labelling::default())))
            }
            Finding::Fails => OnceLock::new(),
            Finding::Undecided => OnceLock::from(crate::answer(
                problem.clone(),
                Labelling::default(),
                &clock.renewed(problem.triple_count()),
            )?),
        };
        Ok(Reply { problem, premise_warning_count: self.warnings().len(), answer })
    }

    fn prepared(&self, clock: &Clock) -> Result<Arc<Index>, Unknown> {
        let mut prepared = self.prepared.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(prepared) = &*prepared {
            return Ok(prepared.clone());
        }
        let problem = self.reader.problem().clone();
        let index = match problem.semantics.has_owl() {
            true => Index::Owl(Box::new(PreparedOwl::new(problem, clock)?)),
            false => Index::Rdfs(Box::new(Prepared::new(problem, clock)?)),
        };
        Ok(prepared.insert(Arc::new(index)).clone())
    }
}

impl fmt::Debug for Premise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Premise").field("triple_count", &self.triple_count()).finish_non_exhaustive()
    }
}

impl Reply {
    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.answer.get().map_or(Verdict::NotEntailed, Answer::verdict)
    }

    /// What the user should know about how the goal was read.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.problem.warnings()[self.premise_warning_count..]
    }

    /// The verdict with its certificate and explanation. This fails only if a counter-model is beyond the limits.
    pub fn answer(&self, limits: &Limits) -> Result<&Answer, Unknown> {
        if let Some(answer) = self.answer.get() {
            return Ok(answer);
        }
        let answer = refute(self.problem.clone(), limits)?;
        Ok(self.answer.get_or_init(|| answer))
    }

    /// As [`Reply::answer`], but gives the answer away.
    pub fn into_answer(self, limits: &Limits) -> Result<Answer, Unknown> {
        self.answer.into_inner().map_or_else(|| refute(self.problem, limits), Ok)
    }
}

/// The answer to a problem that has already had a no.
fn refute(problem: ProblemData, limits: &Limits) -> Result<Answer, Unknown> {
    let answer = prove(problem.seal(), limits)?;
    if answer.verdict() == Verdict::NotEntailed { Ok(answer) } else { Err(Unknown::Bug) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_early_no_that_the_search_contradicts_is_a_bug() {
        let graph = || Source::inline("graph", "<a:s> <a:p> <a:o>");
        let problem = Premise::read([graph()], &Options::default()).unwrap().problem(Some(graph())).unwrap();
        let reply = Reply { problem, premise_warning_count: 0, answer: OnceLock::new() };
        assert_eq!(reply.answer(&Limits::default()).err(), Some(Unknown::Bug));
    }
}
