//! From files and strings to a problem: a premise, perhaps a goal, and a semantics.

mod compression;
mod contexts;
#[cfg(feature = "formats")]
mod converter;
pub mod decode;
#[cfg(feature = "formats")]
mod foreign;
mod gather;
mod graphs;
pub mod input;
#[cfg(feature = "formats")]
mod json_ld;
mod not_rdf;
mod places;
mod problem;
mod reader;
mod sieve;
mod source;
mod sparql;
#[cfg(feature = "formats")]
mod suspects;
mod syntax;
mod turtle;
#[cfg(feature = "formats")]
mod xml;

pub use places::{Place, Places};
pub use problem::{GoalForm, Problem, ProblemData};
pub use reader::ProblemReader;
pub use source::{Source, read_limited};
pub use syntax::InputFormat;

use crate::semantics::datatype::Datatypes;
use crate::semantics::{Regime, Spec};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// The base IRI of every input, unless another is given. It is fixed so that no local path enters a certificate.
pub const DEFAULT_BASE: &str = "http://warrant.invalid/base";

/// How to read the inputs, and under which semantics. Start from [`Options::default`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The entailment regime.
    pub regime: Regime,
    /// The edition. `None` means 1.1, or 1.2 when an input uses 1.2 syntax.
    pub spec: Option<Spec>,
    /// The datatypes to recognise beyond those that the regime requires.
    pub datatypes: Datatypes,
    /// The base IRI. `None` means [`DEFAULT_BASE`].
    pub base: Option<String>,
    /// The syntax of every input. `None` goes by the extension, else by the content.
    pub input_format: Option<InputFormat>,
    /// The graph to take from a dataset: an IRI, or `default`. `None` takes the union of all.
    pub graph: Option<String>,
    /// How many threads may read one large file. 0 and 1 both mean one.
    pub threads: usize,
    /// Whether to remember the file and line of each premise triple, so that answers for people can name them.
    pub keeps_places: bool,
    /// Whether to skip a premise's bad lines and values, with a warning. Nothing is ever skipped in a goal.
    pub lenient: bool,
    /// Local copies of remote JSON-LD contexts, each with its URL.
    pub contexts: Vec<(String, Source)>,
    /// A flag that another thread may set to end the reading with an error.
    pub stop: Option<Arc<AtomicBool>>,
    /// How the user asks for a lenient reading, if they can.
    pub(crate) lenient_option: Option<&'static str>,
}

/// Has errors name the option for a lenient reading, in these words, where such a reading would get past them.
pub fn offer_lenient(options: &mut Options, option: &'static str) {
    options.lenient_option = Some(option);
}
