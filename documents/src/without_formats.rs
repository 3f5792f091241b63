//! What a build without the `formats` feature says of the formats that it cannot read.

use super::{Document, TextLine, Unreadable};

/// Refuses the PDF.
pub fn read_pdf(_: &[u8]) -> Result<Document, Unreadable> {
    Err(Unreadable::NotBuilt)
}

pub fn office_lines(_: Vec<u8>) -> Result<Vec<TextLine>, Unreadable> {
    Err(Unreadable::NotBuilt)
}

pub fn html_lines(_: &str) -> Result<Vec<TextLine>, Unreadable> {
    Err(Unreadable::NotBuilt)
}
