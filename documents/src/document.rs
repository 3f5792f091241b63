//! What every reader of a file gives: the lines that a person sees, in one plain form.

use serde::{Deserialize, Serialize};

/// An inference bar.
pub(super) const BAR: &str = "-----";

/// A wholly bold line is a heading if it has no more characters than this.
pub(super) const LONGEST_BOLD_HEADING: usize = 90;
const DEEPEST_INDENT: usize = 120;

pub(super) const PICTURE: &str = "there is a picture or a drawing here, which is not read";
pub(super) const UNKNOWN_SYMBOL: &str = "there is a symbol here that could not be read";

/// The text of one file.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Document {
    /// The name of the file.
    pub name: String,
    /// In the order of reading.
    pub lines: Vec<TextLine>,
    /// Why the text may not be all that the student wrote. A fault anywhere in it then needs review.
    pub doubt: Option<String>,
}

/// One line as a person sees it. Whatever the file's format, layout is spelt as in Markdown:
///
/// - A heading starts with a `#` for each level, and then its number, if it shows one.
/// - A list item is indented by its depth, and starts with the label that it shows, or with `- `.
/// - An equation's number stands first, as `(3)`, wherever it is printed.
/// - Cells of a row have ` | ` between them, and other wide gaps are three spaces.
/// - Raised and lowered text is `^{…}` and `_{…}`.
/// - An inference bar is a line of its own, `-----` and then the rule, between its premises and its conclusion.
/// - Rows in tall braces stand between a line that ends in `{` and a line `}`.
///
/// LaTeX's symbols and fonts, and Markdown's emphasis, may remain: the reader of notation knows them.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct TextLine {
    /// Its line in the file, from 1. Where a format has no lines, its place among the extracted ones.
    pub number: usize,
    /// Its page, from 1, where the format has pages.
    pub page: Option<usize>,
    /// What stands on it.
    pub text: String,
    /// Whether the next word would not have fitted on it, so that the next line may be its continuation.
    pub is_full: bool,
    /// Why something at this place may have been missed or misread, such as a picture or an unknown glyph.
    pub doubt: Option<String>,
    /// Whether it stands for words or marks of the student's that the file holds but does not draw.
    pub is_undrawn: bool,
}

pub(super) fn indent(spaces: usize) -> String {
    " ".repeat(spaces.min(DEEPEST_INDENT))
}
