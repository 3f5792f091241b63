//! The text that a glyph stands for.

use super::fonts::Family;
use super::page::UNKNOWN;
use crate::characters::{is_private, of_symbol_font};
use unicode_normalization::UnicodeNormalization;

/// The slash that TeX lays over a relation.
pub const NEGATION: &str = "\u{338}";
/// The short upright stroke that turns → into ↦.
pub const ARROW_TAIL: &str = "\u{22A6}";
/// A piece of a horizontal brace.
pub const BRACE_TIP: &str = "⏞";
/// A piece of a tall bracket that does not show which bracket it is.
pub const EXTENDER: &str = "⎪";

/// `stated` is what the file says that the glyph means, and `code` is its place in the font.
pub fn text(stated: Option<String>, code: u32, family: Family, has_width: bool) -> String {
    let known = match (family, code) {
        (Family::Drawing, _) => Some(UNKNOWN),
        // No digit is without width, so these are known even in a font that has no name.
        (_, 54) if !has_width => Some(NEGATION),
        (_, 55) if !has_width => Some(ARROW_TAIL),
        (Family::MathExtension, _) => extension(code),
        (Family::MathSymbols, 52) => Some("△"),
        (Family::MathSymbols, 110) => Some("∖"),
        (Family::AmsSymbols, 48) => Some("⊬"),
        (Family::AmsSymbols, 50) => Some("⊭"),
        (Family::AmsSymbols, 63) => Some("∅"),
        _ => None,
    };
    match (known, stated) {
        (Some(known), _) => known.to_owned(),
        (None, Some(stated)) => stated.chars().map(plain).collect(),
        (None, None) => UNKNOWN.to_owned(),
    }
}

/// The brackets of TeX's extension font, in their sizes and pieces.
fn extension(code: u32) -> Option<&'static str> {
    Some(match code {
        0 | 16 | 18 | 32 => "(",
        1 | 17 | 19 | 33 => ")",
        2 | 20 | 34 | 104 => "[",
        3 | 21 | 35 | 105 => "]",
        8 | 26 | 40 | 110 => "{",
        9 | 27 | 41 | 111 => "}",
        10 | 28 | 42 | 68 => "⟨",
        11 | 29 | 43 | 69 => "⟩",
        12 => "|",
        48 => "⎛",
        49 => "⎞",
        50 => "⎡",
        51 => "⎤",
        56 => "⎧",
        57 => "⎫",
        52..=55 | 58..=67 => EXTENDER,
        83 | 91 => "∪",
        84 | 92 => "∩",
        122..=125 => BRACE_TIP,
        _ => return None,
    })
}

/// A glyph of a bitmap font that has only its code. TeX makes such fonts for text in its T1 and TS1 encodings.
pub fn of_bitmap_font(code: u32) -> Option<String> {
    let text = match code {
        1 => "´",
        2 => "ˆ",
        4 => "¨",
        16 => "“",
        17 => "”",
        18 => "„",
        19 => "«",
        20 => "»",
        21 => "–",
        22 => "—",
        27 => "ff",
        28 => "fi",
        29 => "fl",
        30 => "ffi",
        31 => "ffl",
        127 => "-",
        136 => "•",
        255 => "ß",
        33..=126 | 192..=254 => return char::from_u32(code).map(String::from),
        _ => return None,
    };
    Some(text.to_owned())
}

/// Whether the character is a letter of Unicode's alphabets for mathematics.
pub fn is_math_letter(c: char) -> bool {
    matches!(c, '\u{1D400}'..='\u{1D7FF}' | '\u{2102}'..='\u{2134}') && c.is_alphanumeric()
}

fn plain(c: char) -> String {
    match c {
        '\u{FB00}'..='\u{FB06}' => c.nfkc().collect(),
        _ if is_math_letter(c) => c.nfkc().collect(),
        '\u{2329}' | '\u{3008}' => "⟨".to_owned(),
        '\u{232A}' | '\u{3009}' => "⟩".to_owned(),
        '\u{AD}' => "-".to_owned(),
        // Adobe's private codes for the pieces of braces.
        '\u{F8F1}' => "⎧".to_owned(),
        '\u{F8FC}' => "⎫".to_owned(),
        '\u{F8F2}'..='\u{F8F4}' | '\u{F8FD}' | '\u{F8FE}' => EXTENDER.to_owned(),
        '⎜' | '⎝' | '⎟' | '⎠' | '⎢' | '⎣' | '⎥' | '⎦' | '⎨' | '⎩' | '⎬' | '⎭' => {
            EXTENDER.to_owned()
        }
        _ if is_private(c) => of_symbol_font(c).map_or(UNKNOWN.to_owned(), String::from),
        _ if c.is_control() && !c.is_whitespace() => UNKNOWN.to_owned(),
        _ => c.to_string(),
    }
}
