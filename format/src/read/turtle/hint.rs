//! Syntax errors, each with its likely fix.

use super::Document;
use crate::rdf::token;
use crate::rdf::vocab;
use crate::read::InputFormat;
use crate::support::diagnostic::Diagnostic;
use crate::support::text::shortened;

const CURLY_QUOTES: [char; 9] = ['“', '”', '„', '‘', '’', '‚', '«', '»', '″'];

const WELL_KNOWN: [(&str, &str); 8] = [
    ("rdf", vocab::RDF),
    ("rdfs", vocab::RDFS),
    ("xsd", vocab::XSD),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("schema", "https://schema.org/"),
];

/// What the reader needed at some place.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Subject,
    /// The dot that ends a directive.
    Dot,
    /// The dot that ends a statement, or a mark that carries it on.
    DotOrMore,
    /// Something that gets no hints of its own, in words.
    Other(&'static str),
}

impl Wanted {
    fn in_words(self) -> &'static str {
        match self {
            Wanted::Subject => "a subject",
            Wanted::Dot => "`.`",
            Wanted::DotOrMore => "`.`, `;` or `,`",
            Wanted::Other(words) => words,
        }
    }
}

pub fn undeclared_prefix(document: Document<'_>, syntax: InputFormat, offset: usize, prefix: &str) -> Diagnostic {
    if syntax == InputFormat::NQuads {
        let error = Diagnostic::new(document.name, "N-Quads has no prefixed names").at(document.text, offset);
        return error.with_hint("write the full IRI in angle brackets");
    }
    let known = WELL_KNOWN.iter().find(|(known, _)| *known == prefix);
    let (namespace, prefix) =
        (known.map_or("http://example.org/ns#", |(_, namespace)| namespace), shortened(prefix, 40));
    Diagnostic::new(document.name, format!("the prefix `{prefix}:` is not declared"))
        .at(document.text, offset)
        .with_hint(format!("declare it before this line, as in `@prefix {prefix}: <{namespace}> .`"))
}

/// The error for a token that starts well and goes wrong.
pub fn malformed(document: Document<'_>, syntax: InputFormat, offset: usize, message: &str) -> Diagnostic {
    let error = Diagnostic::new(document.name, message).at(document.text, offset);
    let rest = document.text.get(offset..).unwrap_or_default();
    // What a string or an IRI holds is data, so only a mark that may be meant to close it is questioned.
    let is_string = message.contains("string");
    let line = rest.lines().next().unwrap_or_default();
    let closing_mark = line.trim_end_matches([' ', '\t', '.', ';', ',']).chars().next_back();
    let suspect = match is_string {
        true => {
            closing_mark.filter(|c| CURLY_QUOTES.contains(c)).or_else(|| line.chars().find(|c| matches!(c, '”' | '“')))
        }
        false => line.chars().take(2).find(|c| !c.is_ascii()).filter(|_| !message.contains("IRI")),
    };
    match suspect.and_then(typographic) {
        Some(hint) => error.with_hint(hint),
        None if is_string && is_by_line(syntax) => error.with_hint("a line break in a string is written `\\n`"),
        None if is_string => error.with_hint("a string of several lines goes between `\"\"\"` marks"),
        None => error,
    }
}

/// The fix for the bad escape that the text starts with.
pub fn escape(text: &str) -> String {
    let unit = |start: usize| u16::from_str_radix(text.get(start..start + 6)?.strip_prefix("\\u")?, 16).ok();
    match char::decode_utf16([unit(0), unit(6)].into_iter().map_while(|unit| unit)).next() {
        Some(Ok(c)) if c.len_utf16() == 2 => {
            format!("these are the two halves of one character in UTF-16; write it as `\\U{:08X}`", u32::from(c))
        }
        Some(Err(_)) => "this is half of a character in UTF-16, and the other half is missing".to_owned(),
        _ => "if a backslash is meant, it is written `\\\\`".to_owned(),
    }
}

/// Whether the character at `offset` cuts short a prefixed name that was meant to go on.
fn breaks_a_name(text: &str, previous_end: usize, offset: usize) -> bool {
    let name = text[..previous_end].rsplit(char::is_whitespace).next().unwrap_or_default();
    let is_name = name.contains(':') && !name.ends_with(['>', '"', '\'', ']', ')', ';', ',', '.']);
    let goes_on = |c: char| "–—−’'/(&+*!=?%".contains(c);
    previous_end == offset && is_name && text[offset..].starts_with(goes_on)
}

/// The error for finding, at `offset`, something other than `wanted` after the token that ends at `previous_end`.
pub fn unexpected(
    document: Document<'_>,
    syntax: InputFormat,
    previous_end: usize,
    offset: usize,
    wanted: Wanted,
) -> Diagnostic {
    let rest = &document.text[offset..];
    let word = rest.split([' ', '\t', '\n', '\r']).next().unwrap_or_default();
    let found = if rest.is_empty() { "the end of the file".to_owned() } else { format!("`{}`", shortened(word, 40)) };
    let error = Diagnostic::new(document.name, format!("expected {}, found {found}", wanted.in_words()));
    let wants_dot = matches!(wanted, Wanted::Dot | Wanted::DotOrMore);
    let on_new_line = rest.is_empty() || document.text[previous_end..offset].contains(['\n', '\r']);

    // A dash is a slip only as the sign of a number. Elsewhere it is part of a name or a text.
    let is_slip = |&(index, c): &(usize, char)| index == 0 || !matches!(c, '–' | '—' | '−' | '’');

    let before = &document.text[..previous_end];
    let hint = if breaks_a_name(document.text, previous_end, offset) {
        Some("a prefixed name cannot hold this character as it is; write the full IRI in angle brackets".to_owned())
    } else if let Some(hint) = word.char_indices().take(40).filter(is_slip).find_map(|(_, c)| typographic(c)) {
        Some(hint)
    } else if wants_dot && on_new_line {
        return error.at(document.text, previous_end).with_hint("a `.` is probably missing here");
    } else if previous_end == offset && before.ends_with(['"', '\'']) && !rest.is_empty() {
        Some("the string ends before this; a quotation mark inside it needs a `\\` before it".to_owned())
    } else if syntax == InputFormat::NQuads {
        None
    } else if wanted == Wanted::DotOrMore && looks_like_a_quad(before, rest) && syntax != InputFormat::TriG {
        Some("a triple has three terms; if the fourth names a graph, use --input-format nquads".to_owned())
    } else {
        about_a_word(word, before, syntax, wanted)
    };
    hint.into_iter().fold(error.at(document.text, offset), Diagnostic::with_hint)
}

/// The advice on a word of Turtle or TriG that cannot stand after the text `before`.
fn about_a_word(word: &str, before: &str, syntax: InputFormat, wanted: Wanted) -> Option<String> {
    let hint = if word.starts_with('{') || word.eq_ignore_ascii_case("graph") {
        match syntax {
            InputFormat::TriG => "a graph stands at the top level, after one name at most; N3 formulas are not RDF",
            _ => "Turtle has no `{ }`: read a TriG file with --input-format trig; N3 formulas are not RDF",
        }
    } else if word.starts_with('?') {
        "only a goal may have variables, and only where a blank node or a predicate could stand"
    } else if word.starts_with('=') || word == "@forAll" || word == "@forSome" || word == "@keywords" {
        "this is N3; only the part of N3 that is plain Turtle can be read"
    } else if wanted == Wanted::Subject && word.starts_with('.') {
        if before.ends_with('>') { "remove this `.`; PREFIX and BASE lines take none" } else { "remove this `.`" }
    } else if wanted == Wanted::Subject && word.starts_with(|c: char| c == '"' || c.is_ascii_digit()) {
        "a literal cannot be a subject"
    } else if wanted == Wanted::DotOrMore {
        "the triple is complete before this; another object needs a `,` before it, and another predicate a `;`"
    } else if wanted != Wanted::Dot && !word.is_empty() && word.chars().all(char::is_alphanumeric) {
        let word = shortened(word, 40);
        return Some(format!(
            "a name needs a prefix, as in `:{word}`, and a string needs quotation marks, as in \"{word}\""
        ));
    } else {
        return None;
    };
    Some(hint.to_owned())
}

fn is_by_line(syntax: InputFormat) -> bool {
    matches!(syntax, InputFormat::NTriples | InputFormat::NQuads)
}

/// Whether the line starts as one of N-Quads does, and has only a graph's name and a dot left.
fn looks_like_a_quad(before: &str, rest: &str) -> bool {
    fn after_node(input: &[u8]) -> Option<&[u8]> {
        let input = input.trim_ascii_start();
        token::iri(input).or_else(|_| token::blank_label(input)).ok().map(|(rest, _)| rest.trim_ascii_start())
    }
    let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
    after_node(line.as_bytes()).is_some_and(|rest| rest.starts_with(b"<"))
        && after_node(rest.as_bytes()).is_some_and(|rest| rest.starts_with(b"."))
}

/// The fix for a character that a word processor puts in.
fn typographic(c: char) -> Option<String> {
    let (name, plain) = match c {
        _ if CURLY_QUOTES.contains(&c) => ("a curly quotation mark", "a straight one"),
        '\u{A0}' | '\u{202F}' | '\u{2007}' => ("a no-break space", "an ordinary space"),
        '\u{200B}' | '\u{2060}' | '\u{AD}' => ("an invisible character", "nothing"),
        '：' => ("a full-width colon", "`:`"),
        '–' | '—' | '−' => ("a dash", "`-`"),
        _ if c.is_whitespace() && !c.is_ascii() => ("a special space", "an ordinary space"),
        _ => return None,
    };
    Some(format!("there is {name} (U+{:04X}) here; replace it with {plain}", u32::from(c)))
}
