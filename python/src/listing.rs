//! The lists of `prove --all` and `prove --inferred`.

use crate::errors::{Failure, messages};
use crate::spelling::{self, Triple};
use crate::worker;
use pyo3::prelude::*;
use std::sync::Arc;
use warrant_format::Problem;
use warrant_prover::internal::{InferredTriples, Labelling, Reasons, list_all, list_inferred};
use warrant_prover::{Format, Limits};

/// A few parts of a goal can multiply to more answers than any memory holds.
const MOST_ANSWERS: usize = 10_000_000;

/// A clash's reason and rule, and its triples with their files and lines.
type Clash = (String, Option<&'static str>, Vec<(Triple, Option<String>, Option<usize>)>);

#[pyclass(frozen, module = "warrant_rdf._native")]
pub struct Listing {
    listing: Arc<warrant_prover::internal::Listing>,
    #[pyo3(get)]
    warnings: Vec<String>,
}

impl Listing {
    /// The first `known_warnings` are the premise's own.
    pub fn new(problem: Problem, known_warnings: usize, limits: &Limits) -> Result<Self, Failure> {
        let warnings = messages(&problem.warnings()[known_warnings..]);
        let listing = list_all(problem, Labelling::default(), limits)?;
        if listing.is_vacuous() {
            return Err(Failure::Inconsistent(
                listing.clashes().first().map(|clash| clash.reason()).unwrap_or_default(),
            ));
        }
        Ok(Self { listing: Arc::new(listing), warnings })
    }

    fn look<T: Send + 'static>(
        &self,
        py: Python<'_>,
        take: impl FnOnce(&warrant_prover::internal::Listing) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let listing = self.listing.clone();
        worker::run(py, move |_| take(&listing))
    }

    fn written(&self, py: Python<'_>, format: Format) -> PyResult<String> {
        self.look(py, move |listing| {
            let mut bytes = Vec::new();
            within_bounds(&listing.reasons)?;
            listing.write(format, &mut bytes)?;
            Ok(String::from_utf8_lossy(&bytes).into_owned())
        })
    }
}

#[pymethods]
impl Listing {
    fn answers(&self, py: Python<'_>) -> PyResult<Vec<Vec<(String, String)>>> {
        self.look(py, |listing| {
            let (problem, Reasons::Answers(answers)) = (&listing.problem, &listing.reasons) else {
                return Ok(Vec::new());
            };
            within_bounds(&listing.reasons)?;
            let spelt = |(node, value)| {
                let (node, _, value) = spelling::triples(problem, &[[node, node, value]]).remove(0);
                (node, value)
            };
            Ok(listing.rows(answers).map(|answer| answer.into_iter().map(spelt).collect()).collect())
        })
    }

    fn missing(&self, py: Python<'_>) -> PyResult<Vec<Vec<Triple>>> {
        self.look(py, |listing| match &listing.reasons {
            Reasons::Missing(parts, _) => {
                Ok(parts.iter().map(|part| spelling::triples(&listing.problem, part)).collect())
            }
            _ => Ok(Vec::new()),
        })
    }

    fn clashes(&self, py: Python<'_>) -> PyResult<Vec<Clash>> {
        self.look(py, |listing| {
            let clashes = listing.clashes().into_iter().map(|clash| {
                let stated = clash.triples.iter().map(|&(triple, place)| {
                    let triple = spelling::triples(&listing.problem, &[triple]).remove(0);
                    (triple, place.map(|place| place.file.to_owned()), place.and_then(|place| place.line))
                });
                (clash.reason(), clash.rule().map(|rule| rule.name()), stated.collect())
            });
            Ok(clashes.collect())
        })
    }

    fn has_all_answers(&self) -> bool {
        !matches!(&self.listing.reasons, Reasons::Answers(answers) if !answers.is_complete)
    }

    fn hints(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.look(py, |listing| Ok(listing.hints().to_vec()))
    }

    fn notes(&self) -> Vec<String> {
        self.listing.notes()
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.written(py, Format::Text)
    }

    fn html(&self, py: Python<'_>) -> PyResult<String> {
        self.written(py, Format::Html)
    }
}

fn within_bounds(reasons: &Reasons) -> Result<(), Failure> {
    match reasons {
        Reasons::Answers(answers) if answers.count().is_none_or(|count| count > MOST_ANSWERS) => {
            Err(Failure::Other(format!("there are more answers than the limit of {MOST_ANSWERS} for a list")))
        }
        _ => Ok(()),
    }
}

/// The triples that follow, whether they are all, and the notes on them.
pub fn inferred(problem: Problem, limits: &Limits) -> Result<(Vec<Triple>, bool, Vec<String>), Failure> {
    let InferredTriples { problem, triples, is_complete, notes } =
        list_inferred(problem, Labelling::default(), limits)?
            .map_err(|clash| Failure::Inconsistent(clash.summary()))?;
    Ok((spelling::triples(&problem, &triples), is_complete, notes))
}
