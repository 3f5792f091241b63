//! Finds what follows: the backward search over triples, and the matching of blank nodes.

mod axioms;
pub mod clock;
pub mod datatypes;
pub mod engine;
pub mod groundwork;
pub mod index;
pub mod matcher;
pub mod owl;
mod rdfs;
pub mod regimes;
