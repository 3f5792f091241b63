//! Compressed files, known by their first bytes.

#[cfg(feature = "formats")]
mod streams;

use std::io::{self, Cursor, Read};

/// Enough bytes to know the method by.
const MARK_BYTES: usize = 8;

/// What a file holds once it is unpacked.
pub enum Unpacked {
    Plain(Box<dyn Read>),
    #[cfg(feature = "formats")]
    Streams(streams::Streams),
}

impl Unpacked {
    /// Once all has been read: how many bytes after the compressed data were left, unless all are zero.
    pub fn trailing(&self) -> u64 {
        match self {
            Self::Plain(_) => 0,
            #[cfg(feature = "formats")]
            Self::Streams(streams) => streams.trailing,
        }
    }
}

impl Read for Unpacked {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(bytes) => bytes.read(buffer),
            #[cfg(feature = "formats")]
            Self::Streams(streams) => streams.read(buffer),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

impl Method {
    fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1F, 0x8B, ..] => Some(Self::Gzip),
            // `BZh9` alone could start a prefixed name, so the mark of a block or of the end must follow.
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, 0x59, 0x26, ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, 0x45, 0x38, ..] => Some(Self::Bzip2),
            [0xFD, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => Some(Self::Zstd),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
        }
    }
}

/// The bytes, decompressed if they are compressed. `size` is their number if that is known, or else 0.
#[cfg_attr(not(feature = "formats"), allow(unused_variables))]
pub fn unpack(mut raw: Box<dyn Read>, size: u64) -> io::Result<Unpacked> {
    let mut mark = Vec::new();
    raw.by_ref().take(MARK_BYTES as u64).read_to_end(&mut mark)?;
    let (method, is_zip) = (Method::of(&mark), mark.starts_with(b"PK\x03\x04"));
    let raw = Box::new(Cursor::new(mark).chain(raw));
    match method {
        #[cfg(feature = "formats")]
        Some(method) => Ok(Unpacked::Streams(streams::Streams::new(method, raw, size))),
        #[cfg(not(feature = "formats"))]
        Some(method) => {
            Err(io::Error::other(format!("this build cannot read {}; decompress the file first", method.name())))
        }
        None if is_zip => Err(io::Error::other("this is a zip archive or an office document, not a graph")),
        None => Ok(Unpacked::Plain(raw)),
    }
}
