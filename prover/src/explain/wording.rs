//! Lists and lines that fit the room that there is.

use super::naming::LABEL_MARKS;
use warrant_format::internal::text::shortened;

/// A list ends at this many items, or before the item that would take it past this many characters.
const LISTED_ITEMS: usize = 8;
const LIST_CHARACTERS: usize = 180;

/// The line, cut after so many characters. Half a label is left out, as `grade` would not know it for one.
pub fn cut_line(line: &str, characters: usize) -> String {
    let (cut, [open, close]) = (shortened(line, characters), LABEL_MARKS);
    match cut.rsplit_once(open) {
        Some((before, label)) if cut != line && !label.contains(close) => format!("{before}…"),
        _ => cut,
    }
}

/// The first items, and how many are left out.
pub fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    listed_as(items, |shown| shown)
}

/// As [`listed`], with the first items set in a form of the caller's.
pub fn listed_as(items: impl ExactSizeIterator<Item = String>, set: impl Fn(String) -> String) -> String {
    let (count, mut shown, mut width) = (items.len(), Vec::new(), 0);
    for item in items.take(LISTED_ITEMS) {
        width += item.chars().count() + 2;
        if width > LIST_CHARACTERS && !shown.is_empty() {
            break;
        }
        shown.push(item);
    }
    match count - shown.len() {
        0 => set(shown.join(", ")),
        more => format!("{} and {more} more", set(shown.join(", "))),
    }
}
