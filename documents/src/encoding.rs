//! From the bytes of a text file to its characters.

use crate::Unreadable;

/// How many bytes a guess at the encoding goes by.
const SAMPLE_BYTES: usize = 1 << 16;

pub struct Decoded {
    pub text: String,
    pub is_guessed: bool,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, Unreadable> {
    // A wide encoding shows by its byte-order mark, or by zeros around the first character.
    let (text, is_guessed) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => (utf_32(bytes, u32::from_le_bytes), false),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => (utf_32(bytes, u32::from_be_bytes), false),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => (utf_16(bytes, u16::from_le_bytes), false),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => (utf_16(bytes, u16::from_be_bytes), false),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => (Some(text.to_owned()), false),
            Err(_) => (Some(guessed(bytes)), true),
        },
    };
    let text = text.ok_or_else(|| Unreadable::Damaged("it looks like UTF-16, but is not".to_owned()))?;
    // DOS ends a file with Ctrl-Z, and some programs pad it with zeros.
    let text = text.trim_end_matches(['\0', '\u{1A}']);
    if text.contains('\0') { Err(Unreadable::NotText) } else { Ok(Decoded { text: text.to_owned(), is_guessed }) }
}

fn utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok).collect()
}

fn utf_32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().copied().map(unit).map(char::from_u32).collect()
}

fn guessed(bytes: &[u8]) -> String {
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(SAMPLE_BYTES)], true);
    let (text, ..) = detector.guess(None, chardetng::Utf8Detection::Deny).decode(bytes);
    text.into_owned()
}
