//! Checks a certificate.

use crate::errors::{Failure, messages};
use crate::input::{Reading, Source};
use crate::worker;
use pyo3::prelude::*;
use warrant_format::Certificate;

/// What a valid certificate establishes, as a dictionary.
#[derive(IntoPyObject)]
pub struct Claim {
    verdict: &'static str,
    regime: &'static str,
    spec: &'static str,
    datatypes: Vec<String>,
    base: String,
    is_vacuous: bool,
    warnings: Vec<String>,
}

#[pyfunction]
pub fn check(
    py: Python<'_>,
    certificate: Source,
    premises: Vec<Source>,
    goal: Option<Source>,
    reading: Reading,
) -> PyResult<Claim> {
    worker::run(py, move |stop| {
        let certificate = Certificate::read(certificate.open())?;
        let claim = warrant_checker::check(&certificate)?;
        if let Some(base) = reading.base().filter(|&base| base != claim.base()) {
            let reason = format!("expected the base {base:?}, but the certificate has {:?}", claim.base());
            return Err(Failure::Rejected { place: "claim".to_owned(), reason });
        }
        let warnings = if premises.is_empty() && goal.is_none() {
            Vec::new()
        } else {
            claim.is_about(
                premises.iter().map(Source::open),
                goal.as_ref().map(Source::open),
                &reading.into_options(stop),
            )?
        };
        let semantics = claim.semantics();
        Ok(Claim {
            verdict: claim.verdict().name(),
            regime: semantics.regime().name(),
            spec: semantics.spec().name(),
            datatypes: semantics.datatypes().names().collect(),
            base: claim.base().to_owned(),
            is_vacuous: certificate.is_vacuous(),
            warnings: messages(&warnings),
        })
    })
}
