//! Prepares JSON-LD for oxrdfio.

mod active;
mod edit;
mod fault;
pub mod guard;
mod misread;
pub mod places;
mod prune;

pub use fault::JsonLdFault;
pub use prune::prune;
