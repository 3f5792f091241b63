//! What the engines have in common.

mod copies;
mod derivations;

pub use super::rdfs::{Parked, RdfsEngine as Engine, Set};
pub use copies::Engines;
pub use derivations::{Derivation, Derivations, Line, LineId};
