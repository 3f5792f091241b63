//! An answer, with what helps a person to act on it.

mod answer;
mod cautions;
pub mod diff;
mod failing_part;
pub mod full_owl;
pub mod hints;
mod left_out;
mod listing;
pub mod naming;
pub mod other_semantics;
mod ways;
mod why_not;
pub mod wording;

pub use answer::Answer;
pub use cautions::owl_name;
pub use failing_part::FailingPart;
pub use listing::Listing;
pub use why_not::why_not;
