//! Collects the lines that LaTeX would print.

use super::tokens::is_word;
use crate::TextLine;
use crate::document::indent;
use std::collections::HashSet;
use std::mem::take;

#[derive(Default)]
pub struct Page {
    lines: Vec<TextLine>,
    line: TextLine,
    /// The heading marks, labels and numbers that the next line starts with.
    pub label: String,
    pub indent: usize,
    /// The line of the file that is being read.
    pub source_line: usize,
    follows_name: bool,
    /// The indices of the lines that are notes over or under a term.
    notes: HashSet<usize>,
}

impl Page {
    pub fn push(&mut self, text: &str) {
        if take(&mut self.follows_name) && text.starts_with(|c: char| c.is_ascii_alphabetic()) {
            self.line.text.push(' ');
        }
        if self.line.text.is_empty() {
            self.line.number = self.source_line;
        }
        self.line.text.push_str(text);
    }

    pub fn push_command(&mut self, name: &str) {
        self.push(&format!("\\{name}"));
        self.follows_name = is_word(name);
    }

    /// Adds a space, a wide gap or a cell's border in place of any space that is there.
    pub fn push_gap(&mut self, gap: &str) {
        let text = &mut self.line.text;
        let is_needless = text.is_empty() || gap == " " && text.ends_with(' ');
        if !is_needless {
            text.truncate(text.trim_end().len());
            self.push(gap);
        }
    }

    fn is_line_empty(&self) -> bool {
        self.line.text.chars().all(|c| c == '$' || c == ' ')
    }

    pub fn doubt(&mut self, why: &str) {
        self.push("");
        self.line.doubt = Some(why.to_owned());
    }

    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// Puts an equation's number before the line at `index`, which is its first.
    pub fn number_line(&mut self, index: usize, number: &str) {
        let first = (index..self.lines.len()).find(|index| !self.notes.contains(index));
        if let Some(line) = first.map(|index| &mut self.lines[index]) {
            line.text.insert_str(line.text.len() - line.text.trim_start().len(), &format!("{number} "));
        }
    }

    pub fn extend_last_line(&mut self, text: &str) {
        if let Some(line) = self.lines.last_mut() {
            line.text.push_str(text);
        }
    }

    /// Adds a line before the one that is being written.
    pub fn add_note(&mut self, text: &str) {
        self.notes.insert(self.lines.len());
        self.lines.push(TextLine { number: self.source_line, text: indent(self.indent) + text, ..TextLine::default() });
    }

    /// Ends the line where only the source does, so that the next may be its continuation.
    pub fn wrap(&mut self) {
        self.line.is_full = true;
        self.end_line();
    }

    pub fn end_line(&mut self) {
        let is_empty = self.is_line_empty() && self.line.doubt.is_none();
        let line = take(&mut self.line);
        self.follows_name = false;
        if !is_empty {
            let margin = if self.label.starts_with('#') { 0 } else { self.indent };
            let text = indent(margin) + &take(&mut self.label) + &line.text;
            self.lines.push(TextLine { text: text.trim_end().to_owned(), ..line });
        } else if let Some(last) = self.lines.last_mut().filter(|_| !line.is_full) {
            last.is_full = false;
        }
    }

    /// Ends the line, and shows a label even if nothing followed it.
    pub fn end_item(&mut self) {
        self.end_line();
        if !self.label.is_empty() {
            let label = take(&mut self.label);
            self.push(&label);
            self.end_line();
        }
    }

    pub fn finish(mut self) -> Vec<TextLine> {
        self.end_item();
        self.lines
    }
}
