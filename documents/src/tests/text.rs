use super::shown;
use crate::Document;

fn lines(name: &str, text: &str) -> Vec<String> {
    shown(&Document::of_text(name, text).lines)
}

#[test]
fn latex_numbers_its_sections_items_and_equations() {
    let source = r"\setcounter{section}{2}\section{A}\subsection*{B}
        \begin{enumerate}\item see \eqref{e} \begin{enumerate}\item {[ ]} :p :o\end{enumerate}\end{enumerate}
        \begin{enumerate}[resume,label=\roman*)]\item\label{i} \{x\} \item[Q] by \ref{i}\end{enumerate}
        \begin{align} a &= b\label{e} \\ c\ d \nonumber \\ f \tag{9} \end{align}";
    let expected =
        ["# 3 A", "## B", "1. see (1)", "    (a) [ ] :p :o", r"ii) \{x\}", "Q by ii)", "(1) a = b", "c d", "(9) f"];
    assert_eq!(lines("a.tex", source), expected);
}

#[test]
fn latex_leaves_out_what_it_does_not_print_and_keeps_source_lines() {
    let source = "\\documentclass{article}\\newcommand{\\tr}[2]{#1 a #2}\\lhead{x}\n\\begin{document}\n% no\n\
        \\iffalse no \\fi\\phantom{no}\n\\begin{comment}\nno\n\\end{comment}\n\\tr{:a}{:B}\n\\end{document}\nno";
    let document = Document::of_text("answer", source);
    assert_eq!(shown(&document.lines), [":a a :B"]);
    assert_eq!(document.lines[0].number, 8);
}

#[test]
fn latex_proof_trees_become_bars() {
    let source = r"\AxiomC{A}\AxiomC{B}\RightLabel{r}\BinaryInfC{C}\UnaryInfC{D}";
    assert_eq!(lines("a.tex", source), ["A   B", "----- r", "C", "-----", "D"]);
}

#[test]
fn latex_that_runs_away_is_doubted() {
    for source in [r"\def\a{\a\a}\a", r"\def\a#1{\a{#1#1}}\a x", r"\iffalse x", r"\phantom{x"] {
        assert!(Document::of_text("a.tex", source).doubt.is_some(), "{source}");
    }
}

#[test]
fn markdown_blanks_hidden_text_and_keeps_line_numbers() {
    let text = "One\n===\na <!-- b\nc --> d\n~~e\nf~~ g\n$\\newcommand{\\D}{\\Delta}$\n\t$\\D$ 5% \"<!--\"";
    let document = Document::of_text("a.md", text);
    assert_eq!(shown(&document.lines), ["# One", "a ", " d", " g", "$$", "    $\\Delta$ 5% \"<!--\""]);
    assert_eq!(document.lines.len(), 8);
}

#[test]
fn a_certificate_is_untouched_and_a_notebook_gives_its_cells() {
    let json = "{\t\"a\": \"\\\" <!-- \u{2028} -->\"}";
    assert_eq!(lines("a.txt", json), [json]);
    let notebook = r#"{"cells": [{"cell_type": "markdown", "source": ["Yes.\n", "1. x"]}]}"#;
    assert_eq!(lines("a.ipynb", notebook), ["Yes.", "1. x"]);
}
