//! An open source: its bytes, decompressed and in UTF-8, to be read once from start to end.

use super::compression::{self, Unpacked};
use super::decode::{self, LineEnds};
use super::source::{Origin, Source, read_limited};
use crate::support::diagnostic::Diagnostic;
use crate::support::text::counted;
use crate::support::{limits, room};
use std::io::{self, Chain, Cursor, Read};

/// How much of a file decides its encoding, its line ends and the kind of its syntax.
const HEAD_BYTES: usize = 1 << 20;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub struct Input {
    pub name: String,
    /// The start of the text, with any bad bytes replaced.
    pub(super) head: String,
    pub(super) head_is_whole: bool,
    pub(super) line_ends: LineEnds,
    /// The size of a file that is not compressed, or else 0.
    plain_size: u64,
    bytes: Chain<Cursor<Vec<u8>>, Unpacked>,
}

impl Input {
    pub fn open(Source { name, origin }: Source) -> Result<Self, Diagnostic> {
        let failed = |error: io::Error| Diagnostic::new(&name, error);
        let (raw, size) = raw_bytes(origin).map_err(failed)?;
        let mut rest = compression::unpack(raw, size).map_err(failed)?;
        let plain_size = if matches!(rest, Unpacked::Plain(_)) { size } else { 0 };
        let mut start = Vec::with_capacity(plain_size.min(HEAD_BYTES as u64) as usize);
        rest.by_ref().take(HEAD_BYTES as u64).read_to_end(&mut start).map_err(failed)?;
        let is_recoded = decode::is_other_encoding(&start);
        if is_recoded {
            let whole = read_limited(start.as_slice().chain(&mut rest), plain_size, limits::HELD_BYTES);
            start = decode::text(&name, whole.map_err(failed)?)?.into_bytes();
        }
        let head_is_whole = start.len() < HEAD_BYTES;
        let marks = start.chunks(BYTE_ORDER_MARK.len()).take_while(|&bytes| bytes == BYTE_ORDER_MARK).count();
        start.drain(..marks * BYTE_ORDER_MARK.len());
        let head = String::from_utf8_lossy(&start[..start.len().min(HEAD_BYTES)]).into_owned();
        let line_ends = if is_recoded { LineEnds::Lf } else { LineEnds::of(&head, head_is_whole) };
        // A terminal would wait for more input after it has signalled the end.
        if head_is_whole && matches!(rest, Unpacked::Plain(_)) {
            rest = Unpacked::Plain(Box::new(io::empty()));
        }
        Ok(Self { name, head, head_is_whole, line_ends, plain_size, bytes: Cursor::new(start).chain(rest) })
    }

    /// Appends the next `count` bytes. False if there were fewer.
    pub fn read_more(&mut self, count: usize, bytes: &mut Vec<u8>) -> Result<bool, Diagnostic> {
        let read = room::reserve(bytes, count);
        let read = read.and_then(|()| self.bytes.by_ref().take(count as u64).read_to_end(bytes));
        Ok(read.map_err(|error| Diagnostic::new(&self.name, error))? == count)
    }

    /// All of the text, for a reader that cannot take it in pieces.
    pub(super) fn whole_text(&mut self) -> Result<String, Diagnostic> {
        let bytes = read_limited(&mut self.bytes, self.plain_size, limits::HELD_BYTES);
        let text = decode::utf_8(&self.name, bytes.map_err(|error| Diagnostic::new(&self.name, error))?)?;
        Ok(self.line_ends.made_line_feeds(text))
    }

    /// Once all has been read: a message about any bytes that follow the compressed data.
    pub fn leftover(&self) -> Option<Diagnostic> {
        let trailing = usize::try_from(self.bytes.get_ref().1.trailing()).unwrap_or(usize::MAX);
        let bytes = (trailing > 0).then(|| counted(trailing, "byte"))?;
        Some(Diagnostic::new(&self.name, format!("the {bytes} after the end of the compressed data cannot be read")))
    }
}

/// The bytes as they are stored, and their number if that is known.
fn raw_bytes(origin: Origin) -> io::Result<(Box<dyn Read>, u64)> {
    let in_memory = |bytes: Vec<u8>| -> (Box<dyn Read>, u64) {
        let size = bytes.len() as u64;
        (Box::new(Cursor::new(bytes)), size)
    };
    match origin {
        Origin::File(path) => {
            let file = std::fs::File::open(path)?;
            let size = file.metadata()?.len();
            Ok((Box::new(file), size))
        }
        Origin::StandardInput => Ok((Box::new(io::stdin().lock()), 0)),
        Origin::Bytes(bytes) => Ok(in_memory(bytes)),
        Origin::Inline(text) => Ok(in_memory(text.into_bytes())),
        #[cfg(feature = "formats")]
        Origin::Triples(_) => Err(io::Error::other("expected text, found triples")),
    }
}
