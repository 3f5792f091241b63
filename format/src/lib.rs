#![doc = include_str!("../README.md")]

pub use certificate::{Certificate, Verdict};
pub use datatype::Datatypes;
pub use diagnostic::Diagnostic;
pub use input::{DEFAULT_BASE, InputFormat, Options, Problem, Source};
pub use semantics::{Regime, Semantics, Spec, UnknownName};

// The hidden modules serve the other Warrant crates. They are no part of the stable API.
#[doc(hidden)]
pub mod certificate;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod datatype;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod kinds;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod prefixes;
#[doc(hidden)]
pub mod term;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod turtle;
#[doc(hidden)]
pub mod vocab;

mod diagnostic;
mod json;
mod keys;
mod semantics;
