//! What this crate lends to its command, the Python package and the browser page. It is no part of the stable API, and
//! may change in any release.

/// Marking many submissions.
pub mod batch {
    pub use crate::batch::*;
}

/// The `grade` command.
#[cfg(feature = "cli")]
pub mod command {
    pub use crate::command::*;
}

/// Downloads and grade sheets.
pub mod platform {
    pub use crate::platform::*;
}

/// Feedback on answers as they are written.
pub mod practice {
    pub use crate::practice::*;
}

/// The forms of the marks.
pub mod report {
    pub use crate::report::*;
}
