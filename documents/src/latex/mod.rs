//! LaTeX source, read as the lines that it would print. Symbols and fonts stay as their commands.

mod counters;
mod environments;
mod lists;
mod macros;
mod numbering;
mod page;
mod proofs;
mod reader;
mod tokens;

use super::Document;
use macros::Expander;
use reader::LatexReader;
use std::collections::HashMap;
use tokens::{Token, spelt};

const PRELUDE: &str = include_str!("prelude.tex");

const OVER_BUDGET: &str = "its macros expand to too much text";
const RUN_AWAY: &str = "a brace or a conditional is never closed";

/// Whether the text is LaTeX, whatever its name.
pub fn is_latex(text: &str) -> bool {
    let starts = ["\\documentclass", "\\begin{document}", "\\begin{enumerate}", "\\section{", "\\section*{"];
    !text.contains("```") && text.lines().any(|line| starts.iter().any(|start| line.trim_start().starts_with(start)))
}

pub fn document(source: &str) -> Document {
    let body = tokens::of_source(source);
    let has_labels = body.iter().any(|token| token.name() == Some("label"));
    let tokens = [tokens::of_source(PRELUDE), body].concat();
    // A reference may come before its label, so the labels are gathered first.
    let labels = match has_labels {
        true => LatexReader::new(tokens.clone(), HashMap::new()).read().1,
        false => HashMap::new(),
    };
    LatexReader::new(tokens, labels).read().0
}

/// Expands the macros that a Markdown or plain text defines for its formulas, and gives any doubt about the result.
pub fn expand_macros(lines: &mut [String]) -> Option<String> {
    let tokens = lines.iter().enumerate().flat_map(|(index, line)| tokens::of_line(line, index)).collect();
    let mut expander = Expander::new(tokens);
    let mut expanded: Vec<Vec<Token>> = vec![Vec::new(); lines.len()];
    while let Some(token) = expander.next() {
        expanded[token.line].push(token);
    }
    let doubt = doubt(&expander);
    if doubt.is_none() {
        lines.iter_mut().zip(expanded).for_each(|(line, tokens)| *line = spelt(&tokens));
    }
    doubt
}

fn doubt(expander: &Expander) -> Option<String> {
    let over_budget = expander.is_over_budget().then_some(OVER_BUDGET);
    over_budget.or(expander.has_run_away.then_some(RUN_AWAY)).map(str::to_owned)
}
