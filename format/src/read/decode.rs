//! From bytes to text: byte-order marks, UTF-16 and UTF-32, and line ends.

use crate::support::diagnostic::Diagnostic;

/// The text in the bytes. An encoding that the file does not mark is never guessed.
pub fn text(name: &str, bytes: Vec<u8>) -> Result<String, Diagnostic> {
    let mut text = match wide_text(&bytes) {
        Wide::Text(text) => text,
        Wide::Damaged => {
            return Err(Diagnostic::new(name, "this looks like UTF-16 or UTF-32, but is cut short or damaged"));
        }
        Wide::No if declares_latin_1(&bytes) => bytes.into_iter().map(char::from).collect(),
        Wide::No => utf_8(name, bytes)?,
    };
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    Ok(LineEnds::of(&text, true).made_line_feeds(text))
}

/// Whether bytes that start like these are in another encoding than UTF-8.
pub(super) fn is_other_encoding(head: &[u8]) -> bool {
    !matches!(wide_text(&head[..head.len().min(4)]), Wide::No) || declares_latin_1(head)
}

pub(super) fn utf_8(name: &str, bytes: Vec<u8>) -> Result<String, Diagnostic> {
    String::from_utf8(bytes).map_err(|error| not_utf_8(name, &error))
}

/// Whether some bytes are UTF-16 or UTF-32.
#[derive(Debug)]
pub enum Wide {
    /// They are, and this is their text.
    Text(String),
    /// They begin that way, but do not decode.
    Damaged,
    /// They are not.
    No,
}

/// Decodes UTF-16 or UTF-32, going by a byte-order mark or by zeros around the first character.
pub fn wide_text(bytes: &[u8]) -> Wide {
    let utf_32 = |unit: fn([u8; 4]) -> u32| match bytes.as_chunks() {
        (units, []) => units.iter().map(|&four| char::from_u32(unit(four))).collect(),
        _ => None,
    };
    let utf_16 = |unit: fn([u8; 2]) -> u16| match bytes.as_chunks() {
        (units, []) => char::decode_utf16(units.iter().map(|&two| unit(two))).map(Result::ok).collect(),
        _ => None,
    };
    let decoded: Option<String> = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => utf_32(u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => utf_32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf_16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf_16(u16::from_be_bytes),
        _ => return Wide::No,
    };
    decoded.map_or(Wide::Damaged, Wide::Text)
}

fn declares_latin_1(bytes: &[u8]) -> bool {
    let declaration = bytes.strip_prefix(b"<?xml").and_then(|rest| rest.split(|&b| b == b'>').next());
    declaration.is_some_and(|text| {
        text.split(|b| matches!(b, b'"' | b'\'')).any(|word| word.eq_ignore_ascii_case(b"ISO-8859-1"))
    })
}

fn not_utf_8(name: &str, error: &std::string::FromUtf8Error) -> Diagnostic {
    let (bytes, offset) = (error.as_bytes(), error.utf8_error().valid_up_to());
    let shown = String::from_utf8_lossy(&bytes[..bytes.len().min(offset + 200)]);
    // No code page puts such bytes in a text.
    let is_binary = shown.contains(|c: char| c.is_ascii_control() && !c.is_ascii_whitespace());
    let hint = match is_binary {
        true => "this looks like binary data, not text",
        false => "the file is probably in a legacy code page such as Windows-1252; save it as UTF-8",
    };
    Diagnostic::new(name, format!("byte 0x{:02X} is not UTF-8", bytes[offset])).at(&shown, offset).with_hint(hint)
}

/// How a file ends its lines. CRLF and CR are read as LF, so that long strings do not depend on the system that saved
/// them. In a file with LF line ends, a CR is data.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LineEnds {
    Lf,
    CrLf,
    Cr,
}

impl LineEnds {
    /// Goes by a text that is the whole file, or its start.
    pub fn of(text: &str, is_whole: bool) -> Self {
        let mut feeds = text.match_indices('\n').map(|(offset, _)| offset).peekable();
        if feeds.peek().is_none() {
            let ends_lines = is_whole && text.ends_with('\r') || text.matches('\r').nth(1).is_some();
            return if ends_lines { Self::Cr } else { Self::Lf };
        }
        if feeds.all(|offset| text[..offset].ends_with('\r')) { Self::CrLf } else { Self::Lf }
    }

    pub fn last_byte(self) -> u8 {
        if self == Self::Cr { b'\r' } else { b'\n' }
    }

    pub fn made_line_feeds(self, text: String) -> String {
        match self {
            Self::Lf => text,
            Self::CrLf => text.replace("\r\n", "\n"),
            Self::Cr => text.replace('\r', "\n"),
        }
    }
}
