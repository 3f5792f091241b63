//! Markdown and plain text. Lines stay as they are typed, apart from what a reader of the page would not see.

use super::{Document, TextLine, latex};
use serde::Deserialize;

const TAB_STOP: usize = 4;

/// How many lines one struck-out passage may have.
const LONGEST_STRIKE: usize = 200;

pub fn document(text: &str) -> Document {
    let mut lines: Vec<String> = text.lines().map(without_tabs).collect();
    let is_code = code_lines(&lines);
    let mut doubt = blank_comments(&mut lines, &is_code);
    blank_struck_passages(&mut lines, &is_code);
    mark_underlined_headings(&mut lines, &is_code);
    if ["\\newcommand", "\\renewcommand", "\\def\\", "\\DeclareMathOperator"].iter().any(|word| text.contains(word)) {
        doubt = latex::expand_macros(&mut lines).or(doubt);
    }
    let line = |(text, number): (String, usize)| {
        let has_picture =
            text.split_once("![").is_some_and(|(_, after)| after.contains("](")) || text.contains("<img ");
        let doubt = has_picture.then(|| super::document::PICTURE.to_owned());
        TextLine { number, text, doubt, ..TextLine::default() }
    };
    Document { name: String::new(), lines: lines.into_iter().zip(1..).map(line).collect(), doubt }
}

/// The text of a Jupyter notebook's cells, without their output.
pub fn of_notebook(json: &str) -> Option<String> {
    #[derive(Deserialize)]
    struct Notebook {
        cells: Vec<Cell>,
    }
    #[derive(Deserialize)]
    struct Cell {
        cell_type: String,
        source: Source,
    }
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Source {
        Whole(String),
        Lines(Vec<String>),
    }
    let text_of = |cell: Cell| {
        let text = match cell.source {
            Source::Whole(text) => text,
            Source::Lines(lines) => lines.concat(),
        };
        if cell.cell_type == "code" { format!("```\n{text}\n```\n\n") } else { text + "\n\n" }
    };
    Some(serde_json::from_str::<Notebook>(json).ok()?.cells.into_iter().map(text_of).collect())
}

/// A tab indents at a line's start, and is a wide gap elsewhere, unless it is part of a string.
fn without_tabs(line: &str) -> String {
    let mut text = String::with_capacity(line.len());
    let (mut is_indent, mut is_in_string) = (true, false);
    for c in line.chars() {
        match c {
            '\t' if is_indent => text.push_str(&" ".repeat(TAB_STOP - text.len() % TAB_STOP)),
            '\t' if !is_in_string => text.push_str("   "),
            _ => text.push(c),
        }
        is_indent &= c == ' ' || c == '\t';
        is_in_string ^= c == '"';
    }
    text
}

/// Whether the line opens or closes a block of code in Markdown.
pub fn is_fence(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("```") && line.trim_start_matches('`').find('`').is_none() || line.starts_with("~~~")
}

/// For each line, whether it is in a fenced block, where marks mean nothing.
fn code_lines(lines: &[String]) -> Vec<bool> {
    let mut is_open = false;
    let is_code = |line: &String| {
        is_open ^= is_fence(line);
        is_open || is_fence(line)
    };
    lines.iter().map(is_code).collect()
}

/// Gives a doubt if a comment is never closed.
fn blank_comments(lines: &mut [String], is_code: &[bool]) -> Option<String> {
    let mut is_in_comment = false;
    for (line, &is_code) in lines.iter_mut().zip(is_code) {
        if !is_in_comment && (is_code || !line.contains("<!--")) {
            continue;
        }
        let (mut kept, mut rest, mut quotes) = (String::new(), line.as_str(), 0);
        while let Some((before, after)) = rest.split_once(if is_in_comment { "-->" } else { "<!--" }) {
            if is_in_comment {
                is_in_comment = false;
            } else {
                kept.push_str(before);
                quotes += before.matches(['"', '`']).count();
                is_in_comment = quotes % 2 == 0;
                kept.push_str(if is_in_comment { "" } else { "<!--" });
            }
            rest = after;
        }
        *line = kept + if is_in_comment { "" } else { rest };
    }
    is_in_comment.then(|| "a comment is never closed".to_owned())
}

/// Blanks what stands between a `~~` and another on a later line of its paragraph.
fn blank_struck_passages(lines: &mut [String], is_code: &[bool]) {
    let mut opened: Option<usize> = None;
    for index in 0..lines.len() {
        opened = opened.filter(|start| index - start < LONGEST_STRIKE);
        if is_code[index] || lines[index].trim().is_empty() {
            opened = None;
            continue;
        }
        if let Some((start, end)) = opened.zip(lines[index].find("~~")) {
            let opening = lines[start].rfind("~~").unwrap_or_default();
            lines[start].truncate(opening);
            lines[start + 1..index].fill(String::new());
            lines[index].drain(..end + 2);
            opened = None;
        }
        let line = &lines[index];
        let opens = line.rsplit_once("~~").is_some_and(|(before, after)| {
            before.matches('"').count() % 2 == 0 && after.starts_with(|c: char| !c.is_whitespace())
        });
        if opens && line.matches("~~").count() % 2 == 1 {
            opened = Some(index);
        }
    }
}

fn mark_underlined_headings(lines: &mut [String], is_code: &[bool]) {
    for index in 1..lines.len() {
        let (title, underline) = (lines[index - 1].trim(), lines[index].trim());
        let is_line_of = |mark| underline.len() >= 3 && underline.chars().all(|c| c == mark);
        let marks = if is_line_of('=') { "#" } else { "##" };
        let stands_alone = index == 1 || lines[index - 2].trim().is_empty();
        if !(is_line_of('=') || is_line_of('-')) || is_code[index] || title.is_empty() || title.starts_with('#') {
            continue;
        }
        // Dashes under a triple or a formula may be an inference bar, and under a table's head they are a rule.
        let has_name = title.split(':').skip(1).any(|after| after.starts_with(char::is_alphanumeric));
        let may_be_premise = has_name || title.contains(['(', '|', '=']) || !stands_alone;
        if is_line_of('=') || !may_be_premise {
            lines[index - 1] = format!("{marks} {title}");
            lines[index].clear();
        }
    }
}
