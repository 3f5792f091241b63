//! Prepares JSON-LD for oxrdfio.

pub mod guard;
pub mod places;
mod prune;

pub use prune::prune;
