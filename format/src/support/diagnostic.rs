//! Messages about input that name the file, the place and the cause.

use crate::support::text::{count_line_ends, printable};
use std::fmt;

/// How many characters of a long line are shown on each side of the place.
const CONTEXT: usize = 70;

/// An error in, or a warning about, an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    file: String,
    message: String,
    place: Option<Place>,
    hint: Option<String>,
    /// The option that would let the reading go on.
    way_past: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    before: String,
    after: String,
}

impl Diagnostic {
    /// The name of the input.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The cause.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Line and column, both from 1, where the cause has a place.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.place.as_ref().map(|place| (place.line, place.column))
    }

    /// The likely fix.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// A message about an input as a whole.
    pub fn new(file: &str, message: impl fmt::Display) -> Self {
        let (file, message) = (file.to_owned(), message.to_string());
        Self(Box::new(Details { file, message, place: None, hint: None, way_past: None }))
    }

    /// Places the message at a byte offset in the text. Lines end in LF, CRLF or CR.
    pub fn at(mut self, text: &str, offset: usize) -> Self {
        let (head, tail) = text.split_at(text.floor_char_boundary(offset));
        let line = 1 + count_line_ends(head.as_bytes());
        let head = head.rsplit(['\n', '\r']).next().unwrap_or_default();
        let column = 1 + head.chars().count();
        let shown = |part: String| printable(&part.replace('\t', " ")).into_owned();
        let before = shown(head.chars().skip((column - 1).saturating_sub(CONTEXT)).collect());
        let after = shown(tail.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(CONTEXT).collect());
        self.0.place = Some(Place { line, column, before, after });
        self
    }

    /// Moves the place on, for a text that starts after this many lines and characters of its file.
    pub(crate) fn after(mut self, lines: usize, characters: usize) -> Self {
        if let Some(place) = &mut self.0.place {
            place.column += if place.line == 1 { characters } else { 0 };
            place.line += lines;
        }
        self
    }

    /// Puts words before the cause.
    pub(crate) fn introduced(mut self, words: &str) -> Self {
        self.0.message.insert_str(0, words);
        self
    }

    /// Names the option for a lenient reading, as a way past this error.
    pub(crate) fn with_way_past(mut self, option: Option<&'static str>) -> Self {
        self.0.way_past = option;
        self
    }

    /// Adds the likely fix.
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }
}

/// An error of serde_json, placed where it stopped.
pub fn json_error(file: &str, text: &str, context: &str, error: &serde_json::Error) -> Diagnostic {
    Diagnostic::new(file, format!("{context}: {}", json_cause(error))).at(text, json_offset(text.as_bytes(), error))
}

/// The error's message without its place, which a diagnostic shows anyway.
pub(crate) fn json_cause(error: &serde_json::Error) -> String {
    let (message, place) = (error.to_string(), format!(" at line {} column {}", error.line(), error.column()));
    crate::support::text::shortened(message.strip_suffix(&place).unwrap_or(&message), 1200)
}

/// Where in the text the error is.
pub(crate) fn json_offset(text: &[u8], error: &serde_json::Error) -> usize {
    let earlier_lines = text.split_inclusive(|&byte| byte == b'\n').take(error.line().saturating_sub(1));
    earlier_lines.map(<[u8]>::len).sum::<usize>() + error.column().saturating_sub(1)
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { file, message, place, hint, way_past } = &*self.0;
        let (file, message) = (printable(file), printable(message));
        match place {
            None => write!(f, "{file}: {message}")?,
            Some(Place { line, column, before, after }) => {
                let (margin, indent) = (line.to_string().len(), before.chars().count());
                writeln!(f, "{file}:{line}:{column}: {message}")?;
                write!(f, "  {line} | {before}{after}\n  {:margin$} | {:indent$}^", "", "")?;
            }
        }
        hint.iter().try_for_each(|hint| write!(f, "\n  help: {}", printable(hint)))?;
        way_past.iter().try_for_each(|option| write!(f, "\n  help: {option} reads past this, with a warning"))
    }
}

impl std::error::Error for Diagnostic {}
