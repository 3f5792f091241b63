//! Exercises, and the marks for answers to them.

use crate::errors::{Failure, messages};
use crate::input::Source;
use crate::worker;
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::Arc;
use warrant_grader::internal::batch;
use warrant_grader::internal::command::read_pdf_in_child;
use warrant_grader::internal::platform::Reading;

#[pyclass(frozen, module = "warrant_rdf._native")]
pub struct Exercise(Arc<warrant_grader::Exercise>);

#[pymethods]
impl Exercise {
    #[staticmethod]
    fn read(py: Python<'_>, source: Source, exam: bool) -> PyResult<Self> {
        worker::run(py, move |_| {
            let (name, text) = source.open().into_text()?;
            let mut exercise = warrant_grader::Exercise::from_toml(&name, &text)?;
            if exam {
                exercise.set_exam();
            }
            Ok(Self(Arc::new(exercise)))
        })
    }

    fn warnings(&self) -> Vec<String> {
        messages(self.0.warnings())
    }

    fn solutions(&self, py: Python<'_>) -> PyResult<String> {
        let exercise = self.0.clone();
        worker::run(py, move |_| Ok(exercise.solutions()))
    }

    fn grade_text(&self, py: Python<'_>, name: String, text: String) -> PyResult<Report> {
        let exercise = self.0.clone();
        worker::run(py, move |_| Ok(Report::of(&exercise.grade_text(&name, &text))))
    }

    /// Marks everything at the path as one student's work.
    fn grade_path(&self, py: Python<'_>, path: PathBuf) -> PyResult<Report> {
        let exercise = self.0.clone();
        worker::run(py, move |_| {
            let pending = batch::find_one(&exercise, &[path])?;
            let reports = batch::grade(
                &exercise,
                vec![pending],
                Reading { pdf: read_pdf_in_child, keeps_originals: false },
                &|| (),
            );
            reports.first().map(Report::of).ok_or_else(|| Failure::Other("the submission got no report".to_owned()))
        })
    }
}

/// A report, as a dictionary.
#[derive(IntoPyObject)]
struct Report {
    score: f64,
    max_score: f64,
    needs_review: bool,
    /// Each fault's question, line, cause and message.
    faults: Vec<(String, Option<usize>, &'static str, String)>,
    json: String,
    text: String,
}

impl Report {
    fn of(report: &warrant_grader::Report) -> Self {
        let faults = report
            .faults()
            .map(|fault| (fault.question().to_owned(), fault.line(), fault.cause(), fault.message().to_owned()));
        Self {
            score: report.score(),
            max_score: report.max_score(),
            needs_review: report.needs_review(),
            faults: faults.collect(),
            json: report.to_json(),
            text: report.to_string(),
        }
    }
}
