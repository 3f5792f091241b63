//! The text in a file, whatever program wrote it.

use super::encoding::{Decoded, decode};
use super::text::{self, extension};
use super::{Document, SizeLimit, TextLine, Unreadable, markup};

/// The most text in one file.
const TEXT_BYTES: usize = 8 << 20;
const TOO_MUCH_TEXT: Unreadable = Unreadable::TooLarge(SizeLimit::Text);

const ZIP: &[u8] = b"PK\x03\x04";
const OLD_WORD: &[u8] = b"\xD0\xCF\x11\xE0";

/// Gets the text out of a PDF.
pub type PdfReader = fn(&[u8]) -> Result<Document, Unreadable>;

impl Document {
    /// The text of a file. Its format is told by its content, and then by the extension of `name`.
    pub fn read(name: &str, bytes: Vec<u8>, read_pdf: PdfReader) -> Result<Self, Unreadable> {
        let mut document = if is_pdf(name, &bytes) { read_pdf(&bytes)? } else { document_of(name, bytes)? };
        if document.lines.iter().map(|line| line.text.len()).sum::<usize>() > TEXT_BYTES {
            return Err(TOO_MUCH_TEXT);
        }
        // If there is nothing but a picture, any answer may be in it.
        if document.lines.iter().all(|line| line.text.trim().is_empty()) {
            document.doubt = document.doubt.or_else(|| document.lines.iter().find_map(|line| line.doubt.clone()));
        }
        Ok(document.named(name))
    }
}

/// A PDF may have other bytes before its header, but a text file may only mention one.
fn is_pdf(name: &str, bytes: &[u8]) -> bool {
    let reach = if ["md", "txt", "tex"].contains(&extension(name).as_str()) { 5 } else { 1024 };
    bytes[..bytes.len().min(reach)].windows(5).any(|start| start == b"%PDF-") && !bytes.starts_with(ZIP)
}

fn document_of(name: &str, bytes: Vec<u8>) -> Result<Document, Unreadable> {
    let of_lines = |lines: Vec<TextLine>| Document { lines, ..Document::default() };
    if bytes.starts_with(ZIP) {
        return markup::office_lines(bytes).map(of_lines);
    }
    if bytes.starts_with(OLD_WORD) || bytes.starts_with(b"{\\rtf") {
        return Err(Unreadable::OldWord);
    }
    let Decoded { text, is_guessed } = decode(&bytes)?;
    let mut document = if is_html(name, &text) {
        of_lines(markup::html_lines(&text)?)
    } else if text.len() > TEXT_BYTES {
        return Err(TOO_MUCH_TEXT);
    } else {
        text::document(name, &without_colours(&text))
    };
    for line in document.lines.iter_mut().filter(|line| is_guessed && !line.text.is_ascii()) {
        line.doubt = Some("it is not UTF-8, so its encoding was guessed".to_owned());
    }
    Ok(document)
}

fn is_html(name: &str, text: &str) -> bool {
    let start: String = text.trim_start_matches(['\u{FEFF}', ' ', '\n', '\r']).chars().take(14).collect();
    let start = start.to_ascii_lowercase();
    ["html", "htm"].contains(&extension(name).as_str()) || start == "<!doctype html" || start.starts_with("<html")
}

/// Text that was copied from a terminal may have its colour codes.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\u{1B}[");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| {
        text + piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m').unwrap_or(piece)
    })
}
