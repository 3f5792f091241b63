//! The text in a file, whatever program wrote it.

use super::text::{self, extension};
use super::{Document, TextLine, Unreadable, markup};
use warrant_format::internal::decode;

/// The most text in one file.
const TEXT_BYTES: usize = 8 << 20;
const TOO_MUCH_TEXT: Unreadable = Unreadable::TooLarge("8 MiB of text");

const ZIP: &[u8] = b"PK\x03\x04";
const OLD_WORD: &[u8] = b"\xD0\xCF\x11\xE0";

/// Gets the text out of a PDF.
pub type PdfReader = fn(&[u8]) -> Result<Document, String>;

/// Whether the name is that of an RDF file.
pub fn is_graph(name: &str) -> bool {
    ["ttl", "nt", "n3", "rdf", "rdfs", "owl", "jsonld", "trig", "nq"].contains(&extension(name).as_str())
}

pub(crate) fn text_of(name: &str, bytes: Vec<u8>, pdf: PdfReader) -> Result<Document, String> {
    // A PDF may have other bytes before its header, but a text file may only mention one.
    let reach = if ["md", "txt", "tex"].contains(&extension(name).as_str()) { 5 } else { 1024 };
    let is_pdf = bytes[..bytes.len().min(reach)].windows(5).any(|start| start == b"%PDF-") && !bytes.starts_with(ZIP);
    let mut document =
        if is_pdf { pdf(&bytes)? } else { document_of(name, bytes).map_err(|error| error.to_string())? };
    if document.lines.iter().map(|line| line.text.len()).sum::<usize>() > TEXT_BYTES {
        return Err(TOO_MUCH_TEXT.to_string());
    }
    // If there is nothing but a picture, any answer may be in it.
    if document.lines.iter().all(|line| line.text.trim().is_empty()) {
        document.doubt = document.doubt.or_else(|| document.lines.iter().find_map(|line| line.doubt.clone()));
    }
    Ok(document.named(name))
}

fn document_of(name: &str, bytes: Vec<u8>) -> Result<Document, Unreadable> {
    let of_lines = |lines: Vec<TextLine>| Document { lines, ..Document::default() };
    if bytes.starts_with(ZIP) {
        return markup::office_lines(bytes).map(of_lines);
    }
    if bytes.starts_with(OLD_WORD) || bytes.starts_with(b"{\\rtf") {
        return Err(Unreadable::OldWord);
    }
    let (text, is_guessed) = decoded(&bytes)?;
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

/// The text, and whether its encoding had to be guessed.
fn decoded(bytes: &[u8]) -> Result<(String, bool), Unreadable> {
    let (text, is_guessed) = match (decode::wide_text(bytes), std::str::from_utf8(bytes)) {
        (decode::Wide::Text(wide), _) => (wide, false),
        (decode::Wide::Damaged, _) => return Err(Unreadable::Damaged("it looks like UTF-16, but is not".to_owned())),
        (decode::Wide::No, Ok(text)) => (text.to_owned(), false),
        (decode::Wide::No, Err(_)) => {
            let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
            detector.feed(&bytes[..bytes.len().min(1 << 16)], true);
            let (text, ..) = detector.guess(None, chardetng::Utf8Detection::Deny).decode(bytes);
            (text.into_owned(), true)
        }
    };
    // DOS ends a file with Ctrl-Z, and some programs pad it with zeros.
    let text = text.trim_end_matches(['\0', '\u{1A}']);
    if text.contains('\0') { Err(Unreadable::NotText) } else { Ok((text.to_owned(), is_guessed)) }
}
