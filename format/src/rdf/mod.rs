//! Terms and triples, and how they are spelt.

pub mod keys;
pub mod prefixes;
pub mod term;
pub mod token;
pub mod vocab;
