//! Inputs, and how they are read.

use crate::worker::Stop;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;
use warrant_format::Options;

const SHORT_BYTES: usize = 2048;

/// A file or a text. It shares the text with Python, so that the one copy is made without the GIL.
#[pyclass(frozen, from_py_object, module = "warrant_rdf._native")]
#[derive(Clone)]
pub struct Source(Arc<Origin>);

enum Origin {
    File(PathBuf),
    Text { name: String, text: PyBackedStr },
    Inline { name: String, turtle: PyBackedStr },
}

#[pymethods]
impl Source {
    #[staticmethod]
    fn file(path: PathBuf) -> Self {
        Self(Arc::new(Origin::File(path)))
    }

    #[staticmethod]
    fn text(name: String, text: PyBackedStr) -> Self {
        Self(Arc::new(Origin::Text { name, text }))
    }

    #[staticmethod]
    fn inline(name: String, turtle: PyBackedStr) -> Self {
        Self(Arc::new(Origin::Inline { name, turtle }))
    }
}

impl Source {
    /// Whether it is read in no time.
    pub fn is_short(&self) -> bool {
        match &*self.0 {
            Origin::File(_) => false,
            Origin::Text { text, .. } | Origin::Inline { turtle: text, .. } => text.len() <= SHORT_BYTES,
        }
    }

    pub fn open(&self) -> warrant_format::Source {
        match &*self.0 {
            Origin::File(path) => warrant_format::Source::file(path),
            Origin::Text { name, text } => warrant_format::Source::decoded(name, text),
            Origin::Inline { name, turtle } => warrant_format::Source::inline(name, turtle),
        }
    }
}

/// The options that proving and checking share, from the fields of `warrant_rdf._sources.Reading`.
#[derive(FromPyObject)]
pub struct Reading {
    base: Option<String>,
    graph: Option<String>,
    lenient: bool,
    contexts: Vec<(String, Source)>,
}

impl Reading {
    pub fn base(&self) -> Option<&str> {
        self.base.as_deref()
    }

    pub fn into_options(self, stop: Stop) -> Options {
        let mut options = Options::default();
        options.base = self.base;
        options.graph = self.graph;
        options.lenient = self.lenient;
        options.contexts = self.contexts.into_iter().map(|(url, source)| (url, source.open())).collect();
        options.threads = std::thread::available_parallelism().map_or(1, usize::from);
        options.stop = Some(stop);
        warrant_format::internal::offer_lenient(&mut options, "lenient=True");
        options
    }
}

/// The regime, edition or datatypes of this name.
pub fn named<T: FromStr<Err: Display>>(name: &str) -> PyResult<T> {
    name.parse().map_err(|error: T::Err| PyValueError::new_err(error.to_string()))
}
