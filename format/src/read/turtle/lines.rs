//! N-Quads, which has one statement of Turtle's plainest terms on each line.

use super::hint::Wanted;
use super::lexer::{Lexer, Result};
use super::recovery::{Extent, attempt};
use crate::rdf::term::{Term, Triple};
use crate::support::limits;

pub fn read_n_quads(lexer: &mut Lexer<'_, '_>, end: usize) -> Result<()> {
    while lexer.starts_statement(end) {
        if !(lexer.rest.starts_with(b"VERSION") && lexer.directive()?) {
            attempt(lexer, Extent::Statement, quad)?;
        }
    }
    lexer.enter_graph(None);
    Ok(())
}

fn quad(lexer: &mut Lexer<'_, '_>) -> Result<()> {
    let start = lexer.offset();
    let triple = triple(lexer, 0)?;
    let graph = node(lexer)?;
    if !lexer.eat_dot() {
        return Err(lexer.expected(Wanted::Other("`.`")));
    }
    if memchr::memchr2(b'\n', b'\r', &lexer.document.text.as_bytes()[start..lexer.previous_end]).is_some() {
        return Err(lexer.error_at(start, "a statement of N-Quads must end on the line where it starts"));
    }
    lexer.enter_graph(graph);
    lexer.emit(triple);
    Ok(())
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
