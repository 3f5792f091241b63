//! The terminals of Turtle. They work on bytes; every cut that they make is at a character boundary.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{alpha1, alphanumeric1, char, digit0, digit1, one_of};
use nom::combinator::{opt, recognize};
use nom::error::{ErrorKind, ParseError};
use nom::multi::many0_count;
use nom::{IResult, Parser};
use std::borrow::Cow;

/// Why a terminal could not be read, and how many bytes were left at that place.
#[derive(Clone, Copy, Debug)]
pub struct Fault {
    /// The length of the input from the place on.
    pub remaining: usize,
    /// The cause.
    pub message: &'static str,
}

impl ParseError<&[u8]> for Fault {
    fn from_error_kind(input: &[u8], _: ErrorKind) -> Self {
        Self { remaining: input.len(), message: "malformed term" }
    }

    fn append(_: &[u8], _: ErrorKind, other: Self) -> Self {
        other
    }
}

/// A terminal's text and the input after it.
pub type Scan<'a> = IResult<&'a [u8], &'a [u8], Fault>;

fn fail<'a>(input: &[u8], message: &'static str) -> Scan<'a> {
    Err(nom::Err::Failure(Fault { remaining: input.len(), message }))
}

const NAME: u8 = 1;
const IRI: u8 = 2;

/// The classes of each ASCII byte. Other bytes are allowed in IRIs, and looked at one by one in names.
static CLASSES: [u8; 256] = {
    let mut classes = [IRI; 256];
    let mut byte = 0u8;
    while byte < 128 {
        if byte <= b' ' || matches!(byte, b'<' | b'>' | b'"' | b'{' | b'}' | b'|' | b'^' | b'`' | b'\\') {
            classes[byte as usize] = 0;
        } else if byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-' {
            classes[byte as usize] = NAME | IRI;
        }
        byte += 1;
    }
    classes
};

fn is_ascii_name_byte(byte: u8) -> bool {
    CLASSES[usize::from(byte)] & NAME != 0
}

/// Whether the byte may stand unescaped between angle brackets.
pub fn is_iri_byte(byte: u8) -> bool {
    CLASSES[usize::from(byte)] & IRI != 0
}

/// `PN_CHARS_BASE`.
fn is_letter(c: char) -> bool {
    matches!(c, 'A'..='Z' | 'a'..='z' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='\u{2FF}' | '\u{370}'..='\u{37D}')
        || matches!(c, '\u{37F}'..='\u{1FFF}' | '\u{200C}'..='\u{200D}' | '\u{2070}'..='\u{218F}')
        || matches!(c, '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}')
        || matches!(c, '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

/// `PN_CHARS`.
pub fn is_name_char(c: char) -> bool {
    starts_label(c) || matches!(c, '-' | '·' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
}

fn starts_label(c: char) -> bool {
    is_letter(c) || c == '_' || c.is_ascii_digit()
}

/// Whether the text is a local name as it stands, with nothing hidden in it.
pub fn is_plain_local_name(text: &str) -> bool {
    if text.bytes().all(is_ascii_name_byte) {
        return !text.starts_with('-');
    }
    let visible = !text.contains(crate::support::text::is_hidden) && !text.contains('\\');
    visible && local_name(text.as_bytes()).is_ok_and(|(rest, _)| rest.is_empty())
}

/// Whether the IRI starts with a scheme.
pub fn is_absolute(iri: &str) -> bool {
    let scheme = iri.bytes().take_while(|b| b.is_ascii_alphanumeric() || matches!(b, b'+' | b'-' | b'.')).count();
    iri.starts_with(|c: char| c.is_ascii_alphabetic()) && iri.as_bytes().get(scheme) == Some(&b':')
}

/// Whether the text is an absolute IRI that Turtle can spell.
pub fn is_iri(text: &str) -> bool {
    is_absolute(text) && text.bytes().all(is_iri_byte)
}

/// Whether the text may stand before the colon of a prefixed name.
pub fn is_prefix(text: &str) -> bool {
    prefix(text.as_bytes()).is_ok_and(|(rest, _)| rest.is_empty()) && !text.contains(crate::support::text::is_hidden)
}

/// A terminal that was scanned from the bytes of `text`, as a part of `text`. This saves validating it again.
#[inline]
pub fn within<'a>(text: &'a str, token: &[u8]) -> &'a str {
    let start = (token.as_ptr() as usize).wrapping_sub(text.as_ptr() as usize);
    text.get(start..start.wrapping_add(token.len())).unwrap_or_default()
}

#[inline]
fn first_char(input: &[u8]) -> Option<char> {
    match input.first() {
        Some(byte) if byte.is_ascii() => Some(char::from(*byte)),
        _ => input[..input.len().min(4)].utf8_chunks().next()?.valid().chars().next(),
    }
}

/// White space and comments.
#[inline]
pub fn skip_space(mut input: &[u8]) -> &[u8] {
    loop {
        match input {
            [b' ' | b'\t' | b'\n' | b'\r', rest @ ..] => input = rest,
            [b'#', ..] => {
                input = &input[input.iter().position(|b| matches!(b, b'\n' | b'\r')).unwrap_or(input.len())..]
            }
            _ => return input,
        }
    }
}

/// A possibly empty name that does not end in a dot. `extra` measures what else may stand in it.
#[inline]
fn name(input: &[u8], starts: impl Fn(char) -> bool, extra: impl Fn(&[u8]) -> usize) -> Scan<'_> {
    if !first_char(input).is_some_and(starts) && extra(input) == 0 {
        return Ok((input, &[]));
    }
    let mut rest = input;
    loop {
        (rest, _) = take_while(is_ascii_name_byte)(rest)?;
        if matches!(rest, [] | [b' ' | b'\n' | b',' | b';', ..]) {
            return Ok((rest, &input[..input.len() - rest.len()]));
        }
        let dots = rest.iter().take_while(|&&b| b == b'.').count();
        let after_dots = &rest[dots..];
        let length = match first_char(after_dots) {
            Some(c) if is_name_char(c) => c.len_utf8(),
            _ => extra(after_dots),
        };
        if length == 0 {
            return Ok((rest, &input[..input.len() - rest.len()]));
        }
        rest = &after_dots[length..];
    }
}

/// `PN_PREFIX`, or nothing. Keywords have this form too.
#[inline]
pub fn prefix(input: &[u8]) -> Scan<'_> {
    if input.starts_with(b":") { Ok((input, &[])) } else { name(input, is_letter, |_| 0) }
}

/// `PN_LOCAL`, or nothing, with its escapes.
pub fn local_name(input: &[u8]) -> Scan<'_> {
    name(input, starts_label, |rest| match rest {
        [b':', ..] => 1,
        [b'%', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => 3,
        [b'\\', escaped, ..] if b"_~.-!$&'()*+,;=/?#@%".contains(escaped) => 2,
        _ => 0,
    })
}

/// The label of `BLANK_NODE_LABEL`.
pub fn blank_label(input: &[u8]) -> Scan<'_> {
    match input.strip_prefix(b"_:").map(|rest| name(rest, starts_label, |_| 0)).transpose()? {
        Some((rest, label)) if !label.is_empty() => Ok((rest, label)),
        _ => fail(input, "a blank node is written `_:label`"),
    }
}

/// The name of a variable `?x` or `$x`, which is spelt as a blank node's label is.
pub fn variable(input: &[u8]) -> Scan<'_> {
    match input
        .strip_prefix(b"?")
        .or(input.strip_prefix(b"$"))
        .map(|rest| name(rest, starts_label, |_| 0))
        .transpose()?
    {
        Some((rest, label)) if !label.is_empty() => Ok((rest, label)),
        _ => fail(input, "a variable is written `?name`"),
    }
}

/// The inside of `IRIREF`, with its escapes.
pub fn iri(input: &[u8]) -> Scan<'_> {
    let (inside, _) = char('<')(input)?;
    let mut rest = inside;
    loop {
        (rest, _) = take_while(is_iri_byte)(rest)?;
        match rest {
            [b'>', after @ ..] => return Ok((after, &inside[..inside.len() - rest.len()])),
            [b'\\', b'u' | b'U', after @ ..] => rest = after,
            [] | [b'\n' | b'\r', ..] => return fail(input, "this IRI has no closing `>`"),
            [b' ', ..] => return fail(rest, "an IRI cannot hold a space: close it with `>`, or write %20"),
            _ => return fail(rest, "an IRI cannot hold this character: percent-encode it"),
        }
    }
}

/// Why a string cannot be read.
pub const OPEN_STRING: &str = "this string has no closing quotation mark";

/// The inside of a string in any of the four kinds of quotation marks, with its escapes. It is `Incomplete` if more
/// input could close it.
pub fn string(input: &[u8]) -> Scan<'_> {
    let (_, mark) = one_of("\"'")(input)?;
    let mark = mark as u8;
    let long = input.starts_with(&[mark; 3]);
    let (quotes, inside) = input.split_at(if long { 3 } else { 1 });
    let mut rest = inside;
    loop {
        (rest, _) = take_while(|b| b != mark && b != b'\\' && (long || b != b'\n' && b != b'\r'))(rest)?;
        match rest {
            _ if rest.starts_with(quotes) => return Ok((&rest[quotes.len()..], &inside[..inside.len() - rest.len()])),
            [b'\\', _, after @ ..] => rest = after,
            [_, after @ ..] if long => rest = after,
            [] => return Err(nom::Err::Incomplete(nom::Needed::Unknown)),
            _ => return fail(input, OPEN_STRING),
        }
    }
}

/// `LANG_DIR` without its `@`.
pub fn language(input: &[u8]) -> Scan<'_> {
    let (input, _) = char('@')(input)?;
    let subtags = many0_count((char('-'), alphanumeric1));
    let direction = opt((tag("--"), take_while1(|b: u8| b.is_ascii_alphabetic())));
    let scanned: Scan<'_> = recognize((alpha1, subtags, direction)).parse(input);
    match scanned {
        Ok((_, text))
            if text.windows(2).any(|w| w == b"--") && !text.ends_with(b"--ltr") && !text.ends_with(b"--rtl") =>
        {
            fail(input, "a text direction is `--ltr` or `--rtl`")
        }
        Err(_) => fail(input, "expected a language tag, such as `en`"),
        scanned => scanned,
    }
}

/// `INTEGER`, `DECIMAL` or `DOUBLE`.
pub fn number(input: &[u8]) -> Scan<'_> {
    let exponent = || (one_of("eE"), opt(one_of("+-")), digit1);
    let unsigned = alt((
        recognize((digit0, char('.'), digit1, opt(exponent()))),
        recognize((digit1, opt((opt(char('.')), exponent())))),
    ));
    let scanned: Scan<'_> = recognize((opt(one_of("+-")), unsigned)).parse(input);
    scanned.or_else(|_| fail(input, "malformed number"))
}

/// The datatype of a number, by its form.
pub fn number_type(form: &str) -> &'static str {
    match form {
        _ if form.contains(['e', 'E']) => "http://www.w3.org/2001/XMLSchema#double",
        _ if form.contains('.') => "http://www.w3.org/2001/XMLSchema#decimal",
        _ => "http://www.w3.org/2001/XMLSchema#integer",
    }
}

/// The inside of a string or an IRI with its escapes replaced, or the offset of a bad escape.
pub fn unescape(text: &str) -> Result<Cow<'_, str>, usize> {
    if memchr::memchr(b'\\', text.as_bytes()).is_none() {
        return Ok(Cow::Borrowed(text));
    }
    let (mut out, mut rest) = (String::with_capacity(text.len()), text);
    while let Some((plain, escape)) = rest.split_once('\\') {
        let code = |end: usize| {
            let digits = escape.get(1..end).filter(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit()))?;
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, end))
        };
        let replaced = match escape.bytes().next() {
            Some(b'u') => code(5),
            Some(b'U') => code(9),
            Some(b't') => Some(('\t', 1)),
            Some(b'b') => Some(('\x08', 1)),
            Some(b'n') => Some(('\n', 1)),
            Some(b'r') => Some(('\r', 1)),
            Some(b'f') => Some(('\x0C', 1)),
            Some(mark @ (b'"' | b'\'' | b'\\')) => Some((char::from(mark), 1)),
            _ => None,
        };
        let (c, length) = replaced.ok_or(text.len() - escape.len() - 1)?;
        out.push_str(plain);
        out.push(c);
        rest = &escape[length..];
    }
    Ok(Cow::Owned(out + rest))
}

/// The IRI with its escapes replaced, unless an escape is bad or spells a character that no IRI holds.
pub fn unescape_iri(text: &str) -> Option<Cow<'_, str>> {
    unescape(text).ok().filter(|iri| matches!(iri, Cow::Borrowed(_)) || iri.bytes().all(is_iri_byte))
}
