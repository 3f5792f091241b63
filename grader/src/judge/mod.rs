//! Marks a submission. The checker says what is valid; the prover only explains faults and measures partial credit.

// What is said about an answer.
mod fault;
mod findings;
mod mark;
mod trace;

// An answer and its names.
mod answer;
mod names;

// Derivations.
mod derivation;
mod diagnosis;
mod distance;
mod goal;
mod mapping;
mod matching;
mod resolve;

// Interpretations.
mod components;
mod denial;
mod evaluate;
mod interpretation;
mod model;
mod reuse;
mod written;

// The whole answer, and the whole submission.
mod certainty;
mod certificate;
mod decide;
mod sharing;
mod submission;

pub use distance::proof_of;
pub use fault::{Cause, Fault};
use findings::Findings;
pub use interpretation::SEE_LINE;
pub(crate) use mark::Mark;
pub use mark::Status;
pub use submission::{earns_full_marks, submission, traced_submission};
pub use trace::{Trace, Traced, TracedDerivation, TracedInterpretation, TracedStep};
