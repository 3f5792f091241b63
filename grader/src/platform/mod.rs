//! The course platforms: whose work is whose in a download, and the files that take marks back.

mod autograder;
mod canvas;
mod collect;
mod columns;
mod grade_sheet;
mod gradebook;
mod listing;
mod litter;
mod naming;
mod pending;
mod roster;
mod scale;
mod worksheet;

pub use autograder::{gradescope, prairielearn};
pub use collect::collect;
pub use grade_sheet::Filled;
pub use gradebook::fill_gradebook;
pub use pending::{Pending, Reading};
pub use worksheet::{WorksheetOptions, fill_worksheet};
