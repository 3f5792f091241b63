//! Prepares JSON-LD for oxrdfio.

mod active;
mod edit;
mod fault;
pub mod guard;
pub mod places;
mod prune;

pub use fault::JsonLdFault;
pub use prune::prune;
