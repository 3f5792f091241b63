//! What this crate lends to its command and to the grader. It is no part of the stable API, and may change in any release.

#[cfg(feature = "internal")]
pub use crate::{
    model::{Assignment, Table, condition_names, owl_condition_names},
    proof::{Citations, Derivation},
};

/// The `check` command.
#[cfg(feature = "cli")]
pub mod command {
    pub use crate::command::*;
}
