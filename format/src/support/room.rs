//! Asks ahead whether memory will last, since a process that runs out is ended without a word of why.

use crate::support::limits;
pub use warrant_memory::{ExitWhenShort, can_allocate, has_room};
use warrant_memory::{SMALL_BYTES, can_grow};

/// What reading a text needs beside the text, as a multiple of its size.
const NEED_PER_TEXT_BYTE: usize = 3;

/// Why there is no room to read on.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoRoom {
    /// The numbers would run out.
    #[error("there are more triples or terms than the limit of {}", limits::ITEMS)]
    Items,
    /// Tables of this many bytes cannot grow.
    #[error("there is not enough memory to go on, with {} MiB read in", .0 >> 20)]
    Tables(usize),
    /// A text of this many bytes cannot be read.
    #[error("there is not enough memory for {} MiB of text that must be read at once", .0 >> 20)]
    Text(usize),
}

/// Watches tables of terms and triples as they grow.
#[derive(Clone, Debug, Default)]
pub struct Room {
    steps_granted: usize,
}

impl Room {
    /// Requires that tables which hold this many bytes, terms and triples can go on growing.
    #[inline]
    pub fn for_tables(&mut self, bytes: usize, terms: usize, triples: usize) -> Result<(), NoRoom> {
        if terms.max(triples) > limits::ITEMS {
            return Err(NoRoom::Items);
        }
        if bytes / SMALL_BYTES <= self.steps_granted {
            return Ok(());
        }
        self.steps_granted = bytes / SMALL_BYTES;
        if can_grow(bytes) { Ok(()) } else { Err(NoRoom::Tables(bytes)) }
    }
}

/// Requires the memory to read a text of this size in one piece.
pub fn for_text(bytes: usize) -> Result<(), NoRoom> {
    if has_room(bytes.saturating_mul(NEED_PER_TEXT_BYTE)) { Ok(()) } else { Err(NoRoom::Text(bytes)) }
}

/// Makes room for more bytes of text.
pub fn reserve(text: &mut Vec<u8>, more: usize) -> std::io::Result<()> {
    let wanted = text.len().saturating_add(more);
    warrant_memory::reserve(text, more).map_err(|_| std::io::Error::other(NoRoom::Text(wanted)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tables_beyond_the_numbers_or_the_memory_are_refused() {
        assert_eq!(Room::default().for_tables(SMALL_BYTES, 1000, 1000), Ok(()));
        assert_eq!(Room::default().for_tables(0, 0, limits::ITEMS + 1), Err(NoRoom::Items));
        assert_eq!(Room::default().for_tables(usize::MAX / 2, 7, 9), Err(NoRoom::Tables(usize::MAX / 2)));
        assert_eq!(for_text(usize::MAX / 2), Err(NoRoom::Text(usize::MAX / 2)));
    }
}
