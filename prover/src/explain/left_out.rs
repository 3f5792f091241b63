//! What a list of failures does not show.

use super::Answer;
use crate::search::matcher::LeftOut;
use warrant_format::internal::text::counted;

impl Answer {
    /// A sentence on the parts of the goal that the listed failures leave out, if there are any.
    pub(crate) fn left_out_note(&self) -> Option<String> {
        let LeftOut { failing, untested } = self.failures.left_out;
        let amount = match (failing, untested) {
            (0, 0) => return None,
            (_, 0) => counted(failing, "more failing part"),
            (0, _) => counted(untested, "untested part"),
            _ => format!("{} and {}", counted(failing, "more failing part"), counted(untested, "untested part")),
        };
        Some(format!("This leaves out {amount} of the goal; --all lists all that fail."))
    }
}
