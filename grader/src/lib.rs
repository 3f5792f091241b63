#![doc = include_str!("../README.md")]

pub use exercise::{Exercise, Sheet};
pub use judge::{Fault, Status};
pub use report::Report;

#[doc(hidden)]
pub mod internal;

// The stages. Each imports only those before it.
mod language;

mod exercise;
mod submission;

mod notation;

mod assign;

mod judge;

mod report;

mod platform;

mod practice;

mod batch;
#[cfg(feature = "cli")]
mod command;
mod pipeline;
