//! Failures, and the exceptions of `warrant_rdf` that stand for them.

use pyo3::prelude::*;
use warrant_checker::{Rejection, TieError};
use warrant_format::Diagnostic;
use warrant_prover::{AskError, Unknown};

/// Why work has no result. It holds nothing of Python's, so any thread can make one.
pub enum Failure {
    Input(Diagnostic),
    Rejected {
        place: String,
        reason: String,
    },
    Unknown(Unknown),
    /// A list was asked for, but the premise has this clash.
    Inconsistent(String),
    Other(String),
}

impl Failure {
    pub fn into_exception(self, py: Python<'_>) -> PyErr {
        let exception = py.import("warrant_rdf._errors").and_then(|errors| match self {
            Self::Input(diagnostic) => {
                let (line, column) = diagnostic.position().unzip();
                errors.call_method1("InputError", (diagnostic.to_string(), diagnostic.file(), line, column))
            }
            Self::Rejected { place, reason } => errors.call_method1("RejectedError", (place, reason)),
            Self::Unknown(Unknown::Timeout) => errors.call_method1("TimeLimitError", (Unknown::Timeout.to_string(),)),
            Self::Unknown(unknown) => errors.call_method1("UnknownError", (unknown.to_string(),)),
            Self::Inconsistent(clash) => {
                let message = format!("the premise is inconsistent, so everything follows from it: {clash}");
                errors.call_method1("InconsistentError", (message,))
            }
            Self::Other(message) => errors.call_method1("WarrantError", (message,)),
        });
        exception.map_or_else(|error| error, PyErr::from_value)
    }
}

/// Warnings as the commands word them.
pub fn messages(warnings: &[Diagnostic]) -> Vec<String> {
    warnings.iter().map(Diagnostic::to_string).collect()
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(diagnostic)
    }
}

impl From<Rejection> for Failure {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected { place: rejection.place().to_owned(), reason: rejection.reason().to_owned() }
    }
}

impl From<Unknown> for Failure {
    fn from(unknown: Unknown) -> Self {
        Self::Unknown(unknown)
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::Other(error.to_string())
    }
}

impl From<AskError> for Failure {
    fn from(error: AskError) -> Self {
        match error {
            AskError::Input(diagnostic) => diagnostic.into(),
            AskError::Unknown(unknown) => unknown.into(),
            other => Self::Other(other.to_string()),
        }
    }
}

impl From<TieError> for Failure {
    fn from(error: TieError) -> Self {
        match error {
            TieError::Input(diagnostic) => diagnostic.into(),
            TieError::Rejected(rejection) => rejection.into(),
            other => Self::Other(other.to_string()),
        }
    }
}
