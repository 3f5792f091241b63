//! N-Triples and N-Quads, which have one statement of Turtle's plainest terms on each line.

use super::grammar;
use super::hint::Wanted;
use super::lexer::{Lexer, Result};
use crate::rdf::term::{Term, Triple};
use crate::support::limits;
use std::ops::Range;

const NOT_N_TRIPLES: &str =
    "this is not N-Triples; it is read as Turtle, with any relative IRI resolved against the base";

/// Reads statements until one would start at or after the offset `end`. Turtle is read too, with a warning.
pub fn read_n_triples(lexer: &mut Lexer<'_, '_>, end: usize) -> Result<()> {
    while lexer.starts_statement(end) {
        if lexer.parsed.flaw.is_none() && eat_triple_line(lexer) {
            continue;
        }
        let (start, skipped) = (lexer.offset(), lexer.parsed.skipped.count);
        let is_version = starts_version(lexer.rest);
        if !lexer.directive()? {
            grammar::statement(lexer)?;
        }
        if !is_version && lexer.parsed.skipped.count == skipped {
            lexer.note_flaw(start, NOT_N_TRIPLES);
        }
    }
    Ok(())
}

fn starts_version(input: &[u8]) -> bool {
    input.strip_prefix(b"VERSION").is_some_and(|rest| rest.trim_ascii_start().starts_with(b"\""))
}

/// Reads a line of N-Triples if one is next, and otherwise stays in place.
fn eat_triple_line(lexer: &mut Lexer<'_, '_>) -> bool {
    let before = (lexer.rest, lexer.previous_end, lexer.first_1_2);
    (lexer.is_terse, lexer.needs_absolute_iris) = (true, true);
    let start = lexer.offset();
    let triple = triple(lexer, 0).and_then(|triple| end_statement(lexer, start).map(|()| triple));
    (lexer.is_terse, lexer.needs_absolute_iris) = (false, false);
    match triple {
        Ok(triple) if lexer.rest.is_empty() || has_line_end(lexer, lexer.previous_end..lexer.offset()) => {
            lexer.emit(triple);
            true
        }
        _ => {
            (lexer.rest, lexer.previous_end, lexer.first_1_2) = before;
            false
        }
    }
}

/// Reads statements until one would start at or after the offset `end`.
#[cfg(feature = "formats")]
pub fn read_n_quads(lexer: &mut Lexer<'_, '_>, end: usize) -> Result<()> {
    use super::recovery::{Extent, attempt};

    lexer.needs_absolute_iris = true;
    while lexer.starts_statement(end) {
        if !(lexer.rest.starts_with(b"VERSION") && lexer.directive()?) {
            attempt(lexer, Extent::Statement, quad)?;
        }
    }
    lexer.enter_graph(None);
    Ok(())
}

#[cfg(feature = "formats")]
fn quad(lexer: &mut Lexer<'_, '_>) -> Result<()> {
    let start = lexer.offset();
    let triple = triple(lexer, 0)?;
    let graph = node(lexer)?;
    end_statement(lexer, start)?;
    lexer.enter_graph(graph);
    lexer.emit(triple);
    Ok(())
}

fn end_statement(lexer: &mut Lexer<'_, '_>, start: usize) -> Result<()> {
    if !lexer.eat_dot() {
        return Err(lexer.expected(Wanted::Other("`.`")));
    }
    if has_line_end(lexer, start..lexer.previous_end) {
        return Err(lexer.error_at(start, "a statement of N-Quads must end on the line where it starts"));
    }
    Ok(())
}

fn has_line_end(lexer: &Lexer<'_, '_>, offsets: Range<usize>) -> bool {
    memchr::memchr2(b'\n', b'\r', &lexer.document.text.as_bytes()[offsets]).is_some()
}

fn triple(lexer: &mut Lexer<'_, '_>, depth: usize) -> Result<Triple> {
    let subject = node(lexer)?.ok_or_else(|| lexer.expected(Wanted::Other("a subject")))?;
    let predicate = if lexer.rest.starts_with(b"<") { lexer.iri()? } else { None };
    let predicate = predicate.ok_or_else(|| lexer.expected(Wanted::Other("a predicate")))?;
    let rest = lexer.rest;
    let object = match rest {
        [b'"', b'"', b'"', ..] => None,
        [b'"', ..] => lexer.literal()?,
        _ if lexer.eat_1_2("<<(") => Some(triple_term(lexer, depth + 1)?),
        _ => node(lexer)?,
    };
    Ok([subject, predicate, object.ok_or_else(|| lexer.expected(Wanted::Other("an object")))?])
}

fn triple_term(lexer: &mut Lexer<'_, '_>, depth: usize) -> Result<Term> {
    if depth > limits::TRIPLE_TERM_NESTING {
        return Err(lexer.too_many_triple_terms());
    }
    let parts = triple(lexer, depth)?;
    if !lexer.eat(")>>") {
        return Err(lexer.expected(Wanted::Other("`)>>`")));
    }
    Ok(lexer.terms.triple(parts))
}

/// Reads an IRI in angle brackets or a blank node, if one is next.
fn node(lexer: &mut Lexer<'_, '_>) -> Result<Option<Term>> {
    match lexer.rest {
        [b'<', ..] => lexer.iri(),
        [b'_', ..] => lexer.labelled_blank().map(Some),
        _ => Ok(None),
    }
}
