//! Documents that are trees of elements: DOCX, ODT and HTML.

mod docx;
mod html;
mod mathml;
mod odt;
mod package;
mod tree;
mod writer;

use super::{TextLine, Unreadable};
use package::Package;

pub use html::lines as html_lines;

/// The lines of a word processor's file, which is a zip archive.
pub fn office_lines(bytes: Vec<u8>) -> Result<Vec<TextLine>, Unreadable> {
    let mut package = Package::open(bytes)?;
    match package.part("content.xml")? {
        Some(content) => odt::lines(&content, &mut package),
        None => docx::lines(&mut package),
    }
}
