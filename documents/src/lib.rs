#![doc = include_str!("../README.md")]
// Some helpers serve only the readers of that feature.
#![cfg_attr(not(feature = "formats"), allow(dead_code))]

mod characters;
mod document;
mod encoding;
mod error;
mod file;
mod latex;
mod markdown;
#[cfg(feature = "formats")]
mod markup;
mod numerals;
#[cfg(feature = "formats")]
mod pdf;
#[cfg(test)]
mod tests;
mod text;
#[cfg(not(feature = "formats"))]
mod without_formats;

#[cfg(not(feature = "formats"))]
use without_formats::{self as markup, self as pdf};

pub use document::{Document, TextLine};
pub use error::{SizeLimit, Unreadable};
pub use file::PdfReader;
pub use markdown::is_fence;
pub use pdf::read_pdf;
