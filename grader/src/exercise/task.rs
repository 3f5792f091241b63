//! A question's problem, with what is known about it before any answer is read.

use super::Question;
use super::Vocabulary;
use super::derivable::{Derivable, derivable};
use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use std::sync::OnceLock;
use std::time::Duration;
use warrant_format::internal::CertificateData;
use warrant_format::internal::ProblemData;
use warrant_format::{Diagnostic, Options, Source, Verdict};
use warrant_prover::{Answer, Limits, Premise, Unknown};

/// Only a problem far beyond a classroom's takes this long.
const PATIENCE: Duration = Duration::from_secs(10);

fn patient() -> Limits {
    let mut limits = Limits::default();
    // A browser gives the standard library no clock. There the page stops work that takes too long.
    limits.timeout = (!cfg!(all(target_family = "wasm", target_os = "unknown"))).then_some(PATIENCE);
    limits
}

/// The premises that have been read for an exercise, or for one student's file, by the first question that has each.
#[derive(Default)]
pub struct Loaded(HashMap<usize, Premise>);

#[derive(Debug)]
pub struct Task {
    pub problem: ProblemData,
    pub vocabulary: Vocabulary,
    /// The graphs, for tying a submitted certificate to them.
    pub premises: Vec<Source>,
    pub goal: Option<Source>,
    pub options: Options,
    /// The prover's answer, which the checker has accepted.
    pub answer: Result<Answer, Unknown>,
    derivable: OnceLock<Derivable>,
}

/// The answer, if the checker accepts it. The problem must be one that the reader would accept.
pub fn confirmed(answer: Answer) -> Result<Answer, Unknown> {
    warrant_checker::check(answer.certificate()).map_err(|_| Unknown::Bug)?;
    Ok(answer)
}

impl Task {
    pub fn new(question: &Question, submitted: Option<Source>, loaded: &mut Loaded) -> Result<Self, Diagnostic> {
        Self::with_options(question, submitted, question.options.clone(), loaded)
    }

    /// The problem with as much of a student's faulty premise as can be read, if the usual prefixes are supplied. It
    /// serves to find the answers and to propose marks, and never to give any.
    pub fn mended(question: &Question, submitted: Option<&Source>, loaded: &mut Loaded) -> Option<Self> {
        let mut options = question.options.clone();
        options.lenient = true;
        let as_turtle = submitted
            .and_then(|source| source.clone().into_text().ok())
            .map(|(name, text)| Source::inline(&name, &text));
        [as_turtle, submitted.cloned(), None]
            .into_iter()
            .find_map(|part| Self::with_options(question, part, options.clone(), loaded).ok())
    }

    fn with_options(
        question: &Question,
        submitted: Option<Source>,
        options: Options,
        loaded: &mut Loaded,
    ) -> Result<Self, Diagnostic> {
        let premises: Vec<Source> = question.premises.iter().cloned().chain(submitted).collect();
        let goal = question.goal.clone();
        let premise = match loaded.0.entry(question.first_with_premise) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(Premise::read(premises.clone(), &options)?),
        };
        let (problem, answer) = warrant_prover::internal::pose(premise, goal.clone(), &patient())?;
        Ok(Self {
            vocabulary: Vocabulary::new(&problem),
            problem,
            premises,
            goal,
            options,
            answer: answer.and_then(confirmed),
            derivable: OnceLock::new(),
        })
    }

    pub fn prove(problem: ProblemData) -> Result<Answer, Unknown> {
        warrant_prover::prove(problem.seal(), &patient())
    }

    pub fn smaller_model(problem: ProblemData, merges: usize) -> Result<Answer, Unknown> {
        warrant_prover::internal::with_smaller_model(problem, merges, &patient())
    }

    /// The certificate of the prover's answer, if it has one.
    pub fn solution(&self) -> Option<&CertificateData> {
        self.answer.as_ref().ok().map(|answer| CertificateData::of(answer.certificate()))
    }

    /// Whether the prover has no answer because of a bug.
    pub fn has_met_bug(&self) -> bool {
        matches!(self.answer, Err(Unknown::Bug))
    }

    /// Whether the goal follows, if that is known.
    pub fn is_entailed(&self) -> Option<bool> {
        self.answer.as_ref().ok().map(|answer| answer.verdict() == Verdict::Entailed)
    }

    /// Whether the question's rules derive the goal by legal triples alone.
    pub fn derivable(&self, question: &Question) -> &Derivable {
        self.derivable.get_or_init(|| derivable(question, self, true))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use warrant_format::Problem;

    #[test]
    fn an_answer_that_the_checker_rejects_is_a_bug() {
        let graph = || Source::inline("graph", "<a:s> <a:p> <a:o>");
        let problem = Problem::read([graph()], Some(graph()), &Options::default()).unwrap();
        let answer = Task::prove(ProblemData::open(problem)).and_then(confirmed).unwrap();
        let mut without_premise = CertificateData::of(answer.certificate()).clone();
        without_premise.problem.premise = Default::default();
        assert_eq!(confirmed(warrant_prover::internal::answer_of(without_premise)).err(), Some(Unknown::Bug));
    }
}
