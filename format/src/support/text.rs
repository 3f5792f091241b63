//! Showing other people's text without letting it act on a terminal or a page.

use std::borrow::Cow;
use std::fmt::Write;

/// Whether a character moves the cursor, reorders text or cannot be seen.
pub fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{061C}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}')
        || matches!(c, '\u{2066}'..='\u{2069}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

/// The text on one line, with hidden characters written as `\uXXXX`.
pub fn printable(text: &str) -> Cow<'_, str> {
    if is_plain_ascii(text) || !text.contains(is_hidden) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    text.chars().for_each(|c| push_printable(&mut shown, c));
    Cow::Owned(shown)
}

/// Whether the text has only visible ASCII and spaces. It never stops early, so that it can test many bytes at once.
pub(crate) fn is_plain_ascii(text: &str) -> bool {
    text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'))
}

pub(crate) fn push_printable(out: &mut String, c: char) {
    if is_hidden(c) {
        let _ = write!(out, "\\u{:04X}", u32::from(c));
    } else {
        out.push(c);
    }
}

/// The printable text, cut to a length that suits a message.
pub fn excerpt(text: &str) -> String {
    shortened(text, 240)
}

/// The printable text, cut after `length` characters.
pub fn shortened(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", printable(&text[..end])),
        None => printable(text).into_owned(),
    }
}

/// The text as HTML or SVG content or as a quoted attribute value.
pub fn html(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\n' | '\t' => escaped.push(c),
            _ => push_printable(&mut escaped, c),
        }
    }
    escaped
}

/// A message as HTML, with what it has in backticks as code. A backtick inside a literal or a label is only text.
pub fn html_with_code(message: &str) -> String {
    let (mut written, mut rest) = (String::new(), message);
    while let Some(start) = backtick(rest)
        && let Some(length) = backtick(&rest[start + 1..]).or_else(|| rest[start + 1..].find('`'))
    {
        written += &format!("{}<code>{}</code>", html(&rest[..start]), html(&rest[start + 1..][..length]));
        rest = &rest[start + length + 2..];
    }
    written + &html(rest)
}

/// The offset of the first backtick outside quotation marks.
fn backtick(text: &str) -> Option<usize> {
    let (mut characters, mut closer) = (text.char_indices(), None);
    while let Some((offset, c)) = characters.next() {
        match (c, closer) {
            ('`', None) => return Some(offset),
            ('"', None) => closer = Some('"'),
            ('‹', None) => closer = Some('›'),
            ('\\', Some('"')) => drop(characters.next()),
            _ if Some(c) == closer => closer = None,
            _ => {}
        }
    }
    None
}

/// The offset of the last byte of each LF, CRLF or CR.
pub(crate) fn line_ends(text: &[u8]) -> impl Iterator<Item = usize> {
    memchr::memchr2_iter(b'\n', b'\r', text).filter(|&offset| !text[offset..].starts_with(b"\r\n"))
}

/// How many line ends the text has.
pub(crate) fn count_line_ends(text: &[u8]) -> usize {
    let lone_returns = memchr::memchr_iter(b'\r', text).filter(|&offset| text.get(offset + 1) != Some(&b'\n'));
    memchr::memchr_iter(b'\n', text).count() + lone_returns.count()
}

/// A number with its noun: "1 step", "2 steps".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
