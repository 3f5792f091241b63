//! Cuts an input into runs of whole lines. No token but a long string spans lines, so no other is cut.

use crate::read::decode;
use crate::read::input::Input;
use crate::support::diagnostic::Diagnostic;
use crate::support::limits;
use crate::support::text::count_line_ends;

/// The size of a chunk: its text and its terms fit in a core's cache.
pub const CHUNK_BYTES: usize = 256 << 10;

/// The first chunk is read alone, to learn the directives, so it is small.
const FIRST_CHUNK_BYTES: usize = 32 << 10;

#[derive(Clone)]
pub struct Chunk {
    pub text: String,
    /// The offset at which reading starts. What comes before it on the first line is kept for messages.
    pub start: usize,
    pub lines_before: usize,
    pub is_last: bool,
}

impl Chunk {
    /// The part from the offset on.
    pub fn rest(&self, offset: usize) -> Self {
        let line_start = self.text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1);
        Self {
            text: self.text[line_start..].to_owned(),
            start: offset - line_start,
            lines_before: self.lines_before + count_line_ends(&self.text.as_bytes()[..line_start]),
            is_last: self.is_last,
        }
    }
}

pub struct Chunks<'a> {
    input: &'a mut Input,
    size: usize,
    /// The bytes that a line should end in for a cut after it, the best first.
    closings: &'static [u8],
    /// What has been read beyond the last cut.
    tail: Vec<u8>,
    lines_before: usize,
    is_done: bool,
}

impl<'a> Chunks<'a> {
    pub fn new(input: &'a mut Input, size: usize, closings: &'static [u8]) -> Self {
        Self { input, size, closings, tail: Vec::new(), lines_before: 0, is_done: false }
    }

    fn read(&mut self) -> Result<Chunk, Diagnostic> {
        let size = if self.lines_before == 0 { self.size.min(FIRST_CHUNK_BYTES) } else { self.size };
        let mut bytes = std::mem::take(&mut self.tail);
        let is_last = loop {
            let room = (limits::HELD_BYTES + 1).saturating_sub(bytes.len());
            if room == 0 {
                let message = format!(
                    "line {} is longer than the limit of {} MiB",
                    self.lines_before + 1,
                    limits::HELD_BYTES >> 20
                );
                return Err(Diagnostic::new(&self.input.name, message));
            }
            if !self.input.read_more(size.max(bytes.len()).min(room), &mut bytes)? {
                break true;
            }
            if let Some(cut) = self.cut(&bytes) {
                self.tail = bytes.split_off(cut);
                break false;
            }
        };
        let lines_before = self.lines_before;
        let text = decode::utf_8(&self.input.name, bytes).map_err(|error| error.after(lines_before, 0))?;
        let text = self.input.line_ends.made_line_feeds(text);
        self.lines_before += count_line_ends(text.as_bytes());
        Ok(Chunk { text, start: 0, lines_before, is_last })
    }

    /// The offset after the last line that probably ends a statement, or else after the last whole line.
    fn cut(&self, bytes: &[u8]) -> Option<usize> {
        let ends = || memchr::memrchr_iter(self.input.line_ends.last_byte(), bytes);
        let last_mark = |end: usize| bytes[end.saturating_sub(3)..end].trim_ascii_end().last();
        let best = self.closings.iter().find_map(|closing| ends().find(|&end| last_mark(end) == Some(closing)));
        best.or_else(|| ends().next()).map(|end| end + 1)
    }
}

impl Iterator for Chunks<'_> {
    type Item = Result<Chunk, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        let chunk = (!self.is_done).then(|| self.read())?;
        self.is_done = !chunk.as_ref().is_ok_and(|chunk| !chunk.is_last);
        Some(chunk)
    }
}
