//! Small files of each format, and the lines that they must give.

#[cfg(feature = "formats")]
mod markup;
#[cfg(feature = "formats")]
mod pdf;
mod text;

use super::TextLine;

/// The lines that have anything on them, with `?` after each that is doubted.
fn shown(lines: &[TextLine]) -> Vec<String> {
    let show = |line: &TextLine| format!("{}{}", line.text, if line.doubt.is_some() { "?" } else { "" });
    lines.iter().map(show).filter(|text| !text.is_empty()).collect()
}
