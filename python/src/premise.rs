//! A premise that is read once, and its replies.

use crate::errors::{Failure, messages};
use crate::input::{Reading, Source, named};
use crate::listing::{self, Listing};
use crate::spelling::{self, Triple};
use crate::worker::{self, Stop};
use pyo3::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use warrant_format::inspect::{Conclusion, StepRef};
use warrant_format::{Datatypes, Verdict};
use warrant_prover::internal::problem_for_list;
use warrant_prover::{Answer, AskError, Format, Limits};

/// Writing a proof of up to this many steps is over too soon to need a thread that Ctrl-C can leave behind.
const SHORT_PROOF_STEPS: usize = 100;

/// How long a search may hold the caller's thread, where Ctrl-C goes unheard.
const MOMENT: Duration = Duration::from_millis(20);

/// A step's number, triple, rule and cited steps.
type Step = (u32, Triple, &'static str, Vec<u32>);

#[pyclass(frozen, module = "warrant_rdf._native")]
pub struct Premise {
    premise: Arc<warrant_prover::Premise>,
    /// Whether the last question took less than [`MOMENT`], as the next then probably will.
    was_quick: AtomicBool,
}

#[pymethods]
impl Premise {
    #[staticmethod]
    fn read(
        py: Python<'_>,
        graphs: Vec<Source>,
        regime: &str,
        spec: Option<&str>,
        datatypes: Vec<String>,
        keeps_places: bool,
        reading: Reading,
    ) -> PyResult<Self> {
        let (regime, spec) = (named(regime)?, spec.map(named).transpose()?);
        let datatypes =
            datatypes.iter().try_fold(Datatypes::NONE, |set, name| named(name).map(|more| set.union(more)))?;
        worker::run(py, move |stop| {
            let mut options = reading.into_options(stop);
            (options.regime, options.spec, options.datatypes) = (regime, spec, datatypes);
            options.keeps_places = keeps_places;
            let premise = Arc::new(warrant_prover::Premise::read(graphs.iter().map(Source::open), &options)?);
            Ok(Self { premise, was_quick: AtomicBool::new(false) })
        })
    }

    fn warnings(&self) -> Vec<String> {
        messages(self.premise.warnings())
    }

    fn triple_count(&self) -> usize {
        self.premise.triple_count()
    }

    /// Without a goal, asks whether the premise is consistent.
    fn ask(&self, py: Python<'_>, goal: Option<Source>, seconds: Option<f64>) -> PyResult<Reply> {
        let timeout = duration(seconds);
        let reply = match goal.as_ref().and_then(|goal| self.ask_in_place(py, goal, timeout)) {
            Some(outcome) => outcome.map_err(|error| Failure::from(error).into_exception(py)),
            None => self.ask_on_worker(py, goal, timeout),
        }?;
        Ok(Reply { reply: Arc::new(reply), timeout })
    }

    /// Without a goal, lists the clashes.
    fn every_reason(&self, py: Python<'_>, goal: Option<Source>, seconds: Option<f64>) -> PyResult<Listing> {
        let premise = self.premise.clone();
        worker::run(py, move |stop| {
            let problem = problem_for_list(&premise, goal.as_ref().map(Source::open))?;
            Listing::new(problem, premise.warnings().len(), &limits(duration(seconds), stop))
        })
    }

    fn inferred(&self, py: Python<'_>, seconds: Option<f64>) -> PyResult<(Vec<Triple>, bool, Vec<String>)> {
        let premise = self.premise.clone();
        worker::run(py, move |stop| {
            listing::inferred(problem_for_list(&premise, None)?, &limits(duration(seconds), stop))
        })
    }
}

impl Premise {
    /// Tries a short goal for a moment on the caller's thread. On a busy machine, waking a worker costs many times
    /// what such a goal does.
    fn ask_in_place(
        &self,
        py: Python<'_>,
        goal: &Source,
        timeout: Option<Duration>,
    ) -> Option<Result<warrant_prover::Reply, AskError>> {
        if !goal.is_short()
            || !self.was_quick.load(Ordering::Relaxed)
            || timeout.is_some_and(|timeout| timeout < MOMENT)
        {
            return None;
        }
        let start = Instant::now();
        let outcome = py.detach(|| self.premise.ask(goal.open(), &limits(Some(MOMENT), Stop::default())));
        // A search that runs out of time may still give its verdict, but without all its hints and notes.
        Some(outcome).filter(|_| start.elapsed() < MOMENT)
    }

    fn ask_on_worker(
        &self,
        py: Python<'_>,
        goal: Option<Source>,
        timeout: Option<Duration>,
    ) -> PyResult<warrant_prover::Reply> {
        self.was_quick.store(false, Ordering::Relaxed);
        let premise = self.premise.clone();
        let (reply, time) = worker::run(py, move |stop| {
            let (limits, start) = (limits(timeout, stop), Instant::now());
            let reply = match goal {
                Some(goal) => premise.ask(goal.open(), &limits),
                None => premise.consistency(&limits),
            }?;
            Ok((reply, start.elapsed()))
        })?;
        self.was_quick.store(time < MOMENT, Ordering::Relaxed);
        Ok(reply)
    }
}

/// A time too long for a `Duration` is no limit.
fn duration(seconds: Option<f64>) -> Option<Duration> {
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
}

fn limits(timeout: Option<Duration>, stop: Stop) -> Limits {
    let mut limits = Limits::default();
    limits.timeout = timeout;
    limits.stop = Some(stop);
    limits
}

#[pyclass(frozen, module = "warrant_rdf._native")]
pub struct Reply {
    reply: Arc<warrant_prover::Reply>,
    timeout: Option<Duration>,
}

#[pymethods]
impl Reply {
    fn verdict(&self) -> &'static str {
        self.reply.verdict().name()
    }

    fn warnings(&self) -> Vec<String> {
        messages(self.reply.warnings())
    }

    fn certificate(&self, py: Python<'_>) -> PyResult<String> {
        self.look(py, |answer| Ok(answer.certificate().to_json()))
    }

    fn is_vacuous(&self, py: Python<'_>) -> PyResult<bool> {
        self.look(py, |answer| Ok(answer.certificate().is_vacuous()))
    }

    fn steps(&self, py: Python<'_>) -> PyResult<Vec<Step>> {
        let plain = |step: StepRef<'_>| {
            (step.number(), spelling::triple(step.triple()), step.rule().name(), step.cited().to_vec())
        };
        self.look(py, move |answer| Ok(answer.certificate().steps().map(plain).collect()))
    }

    fn mapping(&self, py: Python<'_>) -> PyResult<Vec<(String, String)>> {
        self.look(py, |answer| match answer.certificate().proof().map(|proof| proof.conclusion()) {
            Some(Conclusion::Mapping(pairs)) => {
                Ok(pairs.into_iter().map(|(node, image)| (spelling::term(node), spelling::term(image))).collect())
            }
            _ => Ok(Vec::new()),
        })
    }

    fn failing_parts(&self, py: Python<'_>) -> PyResult<Vec<(Vec<Triple>, Vec<String>)>> {
        self.look(py, |answer| {
            let parts = answer.failing_parts();
            Ok(parts
                .iter()
                .map(|part| (part.triples().map(spelling::triple).collect(), part.reasons().to_vec()))
                .collect())
        })
    }

    fn hints(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.look(py, |answer| Ok(answer.hints().to_vec()))
    }

    fn notes(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.look(py, |answer| Ok(answer.notes().to_vec()))
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.look(py, |answer| written(answer, Format::Text))
    }

    fn html(&self, py: Python<'_>) -> PyResult<String> {
        self.look(py, |answer| written(answer, Format::Html))
    }
}

impl Reply {
    /// Takes something from the full answer, whose certificate may be made only at the first look.
    fn look<T: Send + 'static>(
        &self,
        py: Python<'_>,
        take: impl FnOnce(&Answer) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        if let Some(answer) = self.short_proof() {
            return py.detach(|| take(answer)).map_err(|failure| failure.into_exception(py));
        }
        let (reply, timeout) = (self.reply.clone(), self.timeout);
        worker::run(py, move |stop| take(reply.answer(&limits(timeout, stop))?))
    }

    /// A proof comes with its verdict, so this builds nothing.
    fn short_proof(&self) -> Option<&Answer> {
        if self.reply.verdict() != Verdict::Entailed {
            return None;
        }
        let answer = self.reply.answer(&Limits::default()).ok()?;
        answer.certificate().steps().nth(SHORT_PROOF_STEPS).is_none().then_some(answer)
    }
}

fn written(answer: &Answer, format: Format) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    answer.write_brief(format, &mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
