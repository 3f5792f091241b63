//! The text of what students hand in, whatever program wrote it.

// Some helpers serve only the readers of documents.
#![cfg_attr(not(feature = "documents"), allow(dead_code))]

mod characters;
mod document;
mod error;
mod file;
mod latex;
mod markdown;
#[cfg(feature = "documents")]
mod markup;
mod numerals;
#[cfg(feature = "documents")]
mod pdf;
mod submission;
#[cfg(test)]
mod tests;
mod text;
#[cfg(not(feature = "documents"))]
mod without_documents;

pub use error::Unreadable;
pub(crate) use file::text_of;
pub use file::{PdfReader, is_graph};
pub(crate) use markdown::is_fence;
pub use pdf::read_pdf;
#[cfg(not(feature = "documents"))]
use without_documents::{self as markup, self as pdf};

pub use document::{Document, TextLine};
pub use submission::Student;
pub(crate) use submission::{Original, Submission};
