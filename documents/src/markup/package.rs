//! The zip archive of XML parts that a word processor saves.

use super::tree::Element;
use crate::{SizeLimit, Unreadable};
use std::io::{Cursor, Read};
use zip::ZipArchive;
use zip::result::ZipError;

/// The most XML that is read from one document.
const XML_BYTES: usize = 32 << 20;

pub struct Package {
    archive: ZipArchive<Cursor<Vec<u8>>>,
    bytes_left: usize,
}

impl Package {
    pub fn open(bytes: Vec<u8>) -> Result<Self, Unreadable> {
        Ok(Self { archive: ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, bytes_left: XML_BYTES })
    }

    pub fn part(&mut self, path: &str) -> Result<Option<Element>, Unreadable> {
        let entry = match self.archive.by_name(path.trim_start_matches("./").trim_start_matches('/')) {
            Err(ZipError::FileNotFound) => return Ok(None),
            entry => entry.map_err(damaged)?,
        };
        // The size that an entry declares may be false.
        let mut bytes = Vec::new();
        entry.take(self.bytes_left as u64 + 1).read_to_end(&mut bytes).map_err(damaged)?;
        self.bytes_left = self.bytes_left.checked_sub(bytes.len()).ok_or(Unreadable::TooLarge(SizeLimit::Xml))?;
        Element::parse(std::str::from_utf8(&bytes).map_err(damaged)?).map(Some)
    }
}

fn damaged(error: impl ToString) -> Unreadable {
    Unreadable::Damaged(error.to_string())
}
