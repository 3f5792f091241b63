//! What every page has: its frame, its sentences, and lists that a browser can open.

use super::text::headline;
use std::io::{self, Write};
use warrant_format::Verdict;
use warrant_format::internal::ProblemData;
use warrant_format::internal::text::{counted, html as escaped, html_with_code, shortened};

/// So many rows are shown without a fold, and so many share one.
const UNFOLDED_ROWS: usize = 40;
const LINES_PER_FOLD: usize = 200;

/// A browser must be able to open the page: so many rows of a list are written, and characters of a row.
const ROWS: usize = 2000;
const ROW_CHARACTERS: usize = 2000;

pub fn start(
    problem: &ProblemData,
    verdict: Verdict,
    is_vacuous: bool,
    notes: &[String],
    out: &mut dyn Write,
) -> io::Result<()> {
    let headline = headline(verdict, is_vacuous).trim_end_matches('.');
    let tone = if matches!(verdict, Verdict::Entailed | Verdict::Consistent) { "yes" } else { "no" };
    writeln!(out, "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">")?;
    writeln!(out, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><title>{headline}</title>")?;
    writeln!(out, "<style>\n{}</style></head><body>", include_str!("page.css"))?;
    writeln!(out, "<h1 class=\"{tone}\">{headline}</h1><p class=\"quiet\">Under {}.</p>", problem.semantics)?;
    notes.iter().try_for_each(|note| paragraph("hint", note, out))
}

pub fn finish(problem: &ProblemData, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "<h2>Prefixes</h2><details><summary>What the prefixes stand for</summary>")?;
    let declarations: Vec<String> = problem.prefixes.iter().map(|(prefix, iri)| format!("{prefix}: <{iri}>")).collect();
    preformatted(declarations.into_iter(), out)?;
    writeln!(out, "</details><script>\n{}</script></body></html>", include_str!("page.js"))
}

/// A sentence, with what it has in backticks as code. The class may be empty.
pub fn paragraph(class: &str, sentence: &str, out: &mut dyn Write) -> io::Result<()> {
    let attribute = if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") };
    writeln!(out, "<p{attribute}>{}</p>", html_with_code(sentence))
}

/// Writes the rows between the two tags: as they are if they are few, else in closed folds.
pub fn folded(
    rows: impl ExactSizeIterator<Item = String>,
    [open, close]: [&str; 2],
    out: &mut dyn Write,
) -> io::Result<()> {
    let (left_out, rows) = (rows.len().saturating_sub(ROWS), Vec::from_iter(rows.take(ROWS)));
    if rows.len() <= UNFOLDED_ROWS {
        return writeln!(out, "{open}{}{close}", rows.join("\n"));
    }
    for (index, fold) in rows.chunks(LINES_PER_FOLD).enumerate() {
        let (first, last) = (index * LINES_PER_FOLD + 1, index * LINES_PER_FOLD + fold.len());
        writeln!(out, "<details><summary>Lines {first} to {last}</summary>{open}{}{close}</details>", fold.join("\n"))?;
    }
    if left_out > 0 {
        writeln!(out, "<p>This leaves out {}; the JSON has them all.</p>", counted(left_out, "more line"))?;
    }
    Ok(())
}

pub fn preformatted(lines: impl ExactSizeIterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    folded(lines.map(|line| cell(&line)), ["<pre>", "</pre>"], out)
}

/// The text of a row, escaped and cut.
pub fn cell(text: &str) -> String {
    match text.chars().count().saturating_sub(ROW_CHARACTERS) {
        0 => escaped(text),
        more => format!("{} ({} left out)", escaped(&shortened(text, ROW_CHARACTERS)), counted(more, "character")),
    }
}
