//! Turns what the search finds into a proof or a model.

pub mod clashes;
pub mod decide;
pub mod failures;
pub mod inferred;
pub mod model;
pub mod owl;
pub mod prepared;
pub mod proof;
pub mod survey;
