//! Builds lines from the pieces of text that a tree yields, and spells their layout.

use crate::TextLine;
use crate::characters::{is_label, is_private};
use crate::document::{LONGEST_BOLD_HEADING, UNKNOWN_SYMBOL, indent};
use std::mem::take;

/// The level of a heading that is only a bold line.
const BOLD_HEADING: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Position {
    #[default]
    Level,
    Raised,
    Lowered,
}

/// How a piece of text is shown.
#[derive(Clone, Copy, Debug, Default)]
pub struct Look {
    pub position: Position,
    pub is_bold: bool,
    /// Hidden or struck out.
    pub is_left_out: bool,
}

#[derive(Default)]
pub struct Writer {
    lines: Vec<TextLine>,
    text: String,
    doubt: Option<String>,
    position: Position,
    has_light_text: bool,
    /// The label that the next line starts with.
    label: String,
    /// The level of the heading that the next line is.
    pub heading: Option<usize>,
    pub indent: usize,
    is_cell: bool,
}

impl Writer {
    pub fn for_cell() -> Self {
        Self { is_cell: true, ..Self::default() }
    }

    pub fn add_label(&mut self, label: &str) {
        if !label.trim().is_empty() {
            self.label.extend([label.trim(), " "]);
        }
    }

    /// A line feed in the text ends a line.
    pub fn push(&mut self, text: &str, look: Look) {
        if look.is_left_out {
            return;
        }
        for (index, piece) in text.split('\n').enumerate() {
            if index > 0 {
                self.end_line();
            }
            if !piece.is_empty() {
                self.move_to(if piece.trim().is_empty() { Position::Level } else { look.position });
                self.text.push_str(&piece.replace('\t', "   ").replace('\u{A0}', " "));
                self.has_light_text |= !look.is_bold && piece.contains(char::is_alphanumeric);
            }
        }
    }

    pub fn doubt(&mut self, why: &str) {
        self.doubt = Some(why.to_owned());
    }

    /// Adds text of a format in which any run of white space is one space.
    pub fn push_collapsed(&mut self, text: &str, look: Look) {
        let mut collapsed = String::with_capacity(text.len());
        let mut is_after_space = self.text.is_empty() || self.text.ends_with(' ');
        for c in text.chars() {
            if !c.is_ascii_whitespace() {
                collapsed.push(c);
            } else if !is_after_space {
                collapsed.push(' ');
            }
            is_after_space = c.is_ascii_whitespace();
        }
        self.push(&collapsed, look);
    }

    pub fn has_label(&self) -> bool {
        !self.label.is_empty()
    }

    fn move_to(&mut self, position: Position) {
        if position == self.position {
            return;
        }
        if self.position != Position::Level {
            let has_space = self.text.ends_with(' ');
            self.text.truncate(self.text.trim_end().len());
            self.text.push_str(if has_space { "} " } else { "}" });
        }
        self.text.push_str(match position {
            Position::Level => "",
            Position::Raised => "^{",
            Position::Lowered => "_{",
        });
        self.position = position;
    }

    /// Ends the line, if it has anything on it.
    pub fn end_line(&mut self) {
        self.move_to(Position::Level);
        let (text, is_bold) = (take(&mut self.text), !take(&mut self.has_light_text));
        if text.trim().is_empty() && self.doubt.is_none() {
            return;
        }
        if text.contains(|c| is_private(c) || c == char::REPLACEMENT_CHARACTER) {
            self.doubt(UNKNOWN_SYMBOL);
        }
        let is_short = text.contains(char::is_alphanumeric) && text.chars().count() <= LONGEST_BOLD_HEADING;
        let is_bold_heading = is_bold && is_short && !self.is_cell && !self.has_label();
        let text = format!("{}{}", take(&mut self.label), with_number_first(text.trim_end()));
        let text = match self.heading.take().or(is_bold_heading.then_some(BOLD_HEADING)) {
            Some(level) => format!("{} {}", "#".repeat(level.clamp(1, 6)), text.trim_start()),
            None => indent(self.indent) + &text,
        };
        self.lines.push(TextLine { text, doubt: self.doubt.take(), ..TextLine::default() });
    }

    /// Ends the line, and shows a label even if nothing followed it.
    pub fn end_paragraph(&mut self) {
        self.end_line();
        if !self.label.is_empty() {
            (self.text, self.has_light_text) = (take(&mut self.label), true);
            self.end_line();
        }
        self.heading = None;
    }

    /// Keeps an empty paragraph, which parts one block of lines from the next.
    pub fn add_blank_line(&mut self) {
        self.lines.push(TextLine::default());
    }

    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// Cells with equally many lines are read across. Otherwise each is read to its end before the next.
    pub fn add_row(&mut self, cells: Vec<Writer>) {
        let has_content = |line: &TextLine| !line.text.is_empty() || line.doubt.is_some();
        let cells: Vec<Vec<TextLine>> =
            cells.into_iter().map(|cell| cell.finish().into_iter().filter(has_content).collect()).collect();
        let height = cells.iter().map(Vec::len).max().unwrap_or_default();
        let is_across = cells.iter().all(|cell| cell.is_empty() || cell.len() == height);
        let mut rows: Vec<Vec<TextLine>> = Vec::new();
        for cell in cells {
            let first_row = if is_across { 0 } else { rows.len().saturating_sub(1) };
            rows.resize_with(rows.len().max(first_row + cell.len()), Vec::new);
            for (row, line) in rows[first_row..].iter_mut().zip(cell) {
                row.push(line);
            }
        }
        self.end_line();
        for row in rows {
            let texts: Vec<&str> = row.iter().map(|line| line.text.trim()).collect();
            self.push(&texts.join(" | "), Look::default());
            self.doubt = row.into_iter().find_map(|line| line.doubt);
            self.end_line();
        }
    }

    pub fn finish(mut self) -> Vec<TextLine> {
        self.end_paragraph();
        self.lines.into_iter().zip(1..).map(|(line, number)| TextLine { number, ..line }).collect()
    }
}

/// Word's equations take their numbers after a `#`.
fn with_number_first(text: &str) -> String {
    match text.rsplit_once('#') {
        Some((equation, number)) if number.starts_with('(') && is_label(number) => format!("{number} {equation}"),
        _ => text.to_owned(),
    }
}
