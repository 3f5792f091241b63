#![doc = include_str!("../README.md")]

pub use exercise::Exercise;
pub use report::{Fault, Report};

// The hidden modules serve the `grade` command. They are no part of the stable API.
#[doc(hidden)]
pub mod batch;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod submission;

mod exercise;
mod judge;
mod notation;
