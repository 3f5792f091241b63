//! Why a file gives no text.

use serde::{Deserialize, Serialize};

/// Why a file gives no text. Each message follows the file's name in a report.
#[derive(Clone, Debug, Deserialize, Serialize, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant is")]
pub enum Unreadable {
    #[error("the PDF is damaged, encrypted or too large")]
    DamagedPdf,
    #[error("the PDF reader did not start: {0}")]
    PdfReaderNotStarted(String),
    #[error("the PDF has no text; it may be a scan")]
    Scan,
    #[error("the document is damaged: {0}")]
    Damaged(String),
    #[error("it has more than the limit of {0}")]
    TooLarge(SizeLimit),
    #[error("it is an archive or an office file, but not a DOCX or ODT document")]
    OtherArchive,
    #[error("old Word and RTF files are not read; use DOCX, PDF or text")]
    OldWord,
    #[error("it is not text, PDF, DOCX or ODT")]
    NotText,
    #[error("this build reads only text, Markdown and LaTeX")]
    NotBuilt,
}

/// A limit that keeps a small file from taking much time or memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant is")]
pub enum SizeLimit {
    #[error("8 MiB of text")]
    Text,
    #[error("1,000 attributes in a tag")]
    Attributes,
    #[error("tags")]
    Tags,
    #[error("32 MiB of XML")]
    Xml,
    #[error("120 elements inside each other")]
    Depth,
    #[error("1,000,000 elements")]
    Elements,
    #[error("500 pages")]
    Pages,
    #[error("50,000 glyphs and shapes on a page")]
    PageContent,
}
