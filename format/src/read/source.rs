//! Where an input comes from.

use super::input::Input;
use crate::support::diagnostic::Diagnostic;
use crate::support::{limits, room};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// One input: a graph or a certificate.
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) name: String,
    pub(super) origin: Origin,
}

#[derive(Clone, Debug)]
pub(super) enum Origin {
    File(PathBuf),
    StandardInput,
    Bytes(Vec<u8>),
    Inline(String),
    #[cfg(feature = "formats")]
    Triples(Vec<oxrdf::Triple>),
}

impl Source {
    /// A file, which may be compressed with gzip, bzip2, xz or zstd.
    pub fn file(path: impl AsRef<Path>) -> Self {
        Self { name: path.as_ref().display().to_string(), origin: Origin::File(path.as_ref().to_owned()) }
    }

    /// Standard input.
    pub fn stdin() -> Self {
        Self { name: "standard input".to_owned(), origin: Origin::StandardInput }
    }

    /// The bytes of a document. The name appears in messages, and its extension, if any, gives the format.
    pub fn text(name: &str, content: impl Into<Vec<u8>>) -> Self {
        Self { name: name.to_owned(), origin: Origin::Bytes(content.into()) }
    }

    /// As [`Source::text`], for content that has been decoded already: an encoding that it declares is ignored.
    pub fn decoded(name: &str, content: &str) -> Self {
        // A byte-order mark overrules a declaration.
        Self::text(name, ["\u{FEFF}", content].concat())
    }

    /// Turtle that may use the prefixes of the inputs before it, `rdf:`, `rdfs:` and `xsd:`, and may lack its last dot.
    pub fn inline(name: &str, turtle: &str) -> Self {
        Self { name: name.to_owned(), origin: Origin::Inline(turtle.to_owned()) }
    }

    /// A graph given as oxrdf triples.
    #[cfg(feature = "formats")]
    pub fn triples(name: &str, triples: impl IntoIterator<Item = oxrdf::Triple>) -> Self {
        Self { name: name.to_owned(), origin: Origin::Triples(triples.into_iter().collect()) }
    }

    /// Its name in messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The same source in a form that can be read more than once, as standard input and pipes cannot.
    pub fn buffered(self) -> Result<Self, Diagnostic> {
        let bytes = match self.origin {
            Origin::File(path) => read_file(&path),
            Origin::StandardInput => read_limited(io::stdin().lock(), 0, limits::HELD_BYTES),
            _ => return Ok(self),
        };
        Ok(Self::text(&self.name, bytes.map_err(|error| Diagnostic::new(&self.name, error))?))
    }

    /// The decompressed and decoded text, with the name.
    pub fn into_text(self) -> Result<(String, String), Diagnostic> {
        if let Origin::Inline(text) = self.origin {
            return Ok((self.name, text));
        }
        let mut input = Input::open(self)?;
        let text = input.whole_text()?;
        input.leftover().map_or(Ok((input.name, text)), Err)
    }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = std::fs::File::open(path)?;
    let size = file.metadata()?.len();
    read_limited(file, size, limits::HELD_BYTES)
}

/// All the bytes, unless there are, or are expected to be, more than `limit`.
pub fn read_limited(reader: impl Read, expected: u64, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if expected <= limit as u64 {
        room::reserve(&mut bytes, expected as usize)?;
        if reader.take(limit as u64 + 1).read_to_end(&mut bytes)? <= limit {
            return Ok(bytes);
        }
    }
    Err(io::Error::other(format!("larger than the limit of {} MiB", limit >> 20)))
}
