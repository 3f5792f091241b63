//! Chooses the reader for a text that is typed: a certificate, a notebook, LaTeX, or else Markdown.

use super::{Document, TextLine, latex, markdown};
use serde::de::IgnoredAny;

impl Document {
    /// Plain text, Markdown or LaTeX.
    pub fn of_text(name: &str, text: &str) -> Self {
        document(name, text).named(name)
    }

    pub(super) fn named(self, name: &str) -> Self {
        Self { name: name.to_owned(), lines: self.lines, doubt: self.doubt.map(|why| format!("{name}: {why}")) }
    }
}

pub fn document(name: &str, text: &str) -> Document {
    let text = text.trim_start_matches('\u{FEFF}');
    let extension = extension(name);
    if extension == "ipynb"
        && let Some(cells) = markdown::of_notebook(text)
    {
        return markdown::document(&with_line_feeds(&cells));
    }
    if text.trim_start().starts_with('{') && serde_json::from_str::<IgnoredAny>(text).is_ok() {
        let line = |(text, number): (&str, usize)| TextLine { number, text: text.to_owned(), ..TextLine::default() };
        return Document { lines: text.lines().zip(1..).map(line).collect(), ..Document::default() };
    }
    let text = with_line_feeds(text);
    let is_latex = extension == "tex" || extension != "md" && latex::is_latex(&text);
    if is_latex { latex::document(&text) } else { markdown::document(&text) }
}

/// In lower case.
pub fn extension(name: &str) -> String {
    name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).unwrap_or_default()
}

fn with_line_feeds(text: &str) -> String {
    // An editor counts no line for a form feed at a line's start.
    let text = text.replace("\r\n", "\n").replace("\n\u{0C}", "\n");
    text.replace(['\r', '\u{0B}', '\u{0C}', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
}
