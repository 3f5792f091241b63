//! What this crate lends to the other Warrant crates. It is no part of the stable API, and may change in any release.

#[cfg(feature = "cli")]
pub mod cli;

pub use crate::certificate::CertificateData;
pub use crate::rdf::{prefixes, term, token, vocab};
pub use crate::read::{GoalForm, Place, Places, ProblemData, ProblemReader, offer_lenient, read_limited};
pub use crate::semantics::{CertificateFormat, ExhaustiveRegime, RegimeProperties, datatype, simplified};
pub use crate::support::diagnostic::json_error;
pub use crate::support::{limits, room, text};

/// The evidence in a certificate.
pub mod certificate {
    pub use crate::certificate::evidence::*;
    pub use crate::certificate::{Rule, is_owl_rule};
}
