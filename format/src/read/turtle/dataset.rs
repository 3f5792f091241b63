//! TriG and N-Quads, which are made of Turtle's terms.

use super::grammar;
use super::hint::Wanted;
use super::lexer::{Lexer, Result};
use super::recovery::{Extent, attempt};
use crate::rdf::term::{Term, Triple};
use crate::rdf::token;
use crate::support::limits;

pub fn read_trig(lexer: &mut Lexer<'_, '_>, end: usize) -> Result<()> {
    while lexer.starts_statement(end) {
        if lexer.directive()? {
            continue;
        }
        let graph = graph_name(lexer)?;
        if lexer.eat("{") {
            lexer.is_in_graph = true;
            while !lexer.eat("}") {
                if lexer.rest.is_empty() {
                    return Err(lexer.expected(Wanted::Other("`}`")));
                }
                grammar::statement(lexer)?;
            }
            lexer.is_in_graph = false;
        } else {
            grammar::statement(lexer)?;
        }
        lexer.parsed.graphs.resize(lexer.parsed.triples.len(), graph);
    }
    Ok(())
}

/// Reads up to the `{` of a named graph, if one is next.
fn graph_name(lexer: &mut Lexer<'_, '_>) -> Result<Option<Term>> {
    let has_keyword = lexer.eat_word(|word| word.eq_ignore_ascii_case(b"graph"));
    if !has_keyword && !after_name(lexer.rest).is_some_and(|rest| token::skip_space(rest).starts_with(b"{")) {
        return Ok(None);
    }
    let rest = lexer.rest;
    let name = match rest {
        [b'_', ..] => Some(lexer.labelled_blank()?),
        _ if lexer.eat("[") => lexer.eat("]").then(|| lexer.anonymous()),
        _ => lexer.iri()?,
    };
    match name {
        None => Err(lexer.expected(Wanted::Other("the name of a graph"))),
        Some(_) if !lexer.rest.starts_with(b"{") => Err(lexer.expected(Wanted::Other("`{`"))),
        name => Ok(name),
    }
}

/// The input after an IRI, a prefixed name or a blank node.
fn after_name(input: &[u8]) -> Option<&[u8]> {
    let scanned = match input {
        [b'<', ..] => token::iri(input),
        [b'_', ..] => token::blank_label(input),
        [b'[', rest @ ..] => return token::skip_space(rest).strip_prefix(b"]"),
        _ => token::local_name(token::prefix(input).ok()?.0.strip_prefix(b":")?),
    };
    scanned.ok().map(|(rest, _)| rest)
}

pub fn read_n_quads(lexer: &mut Lexer<'_, '_>, end: usize) -> Result<()> {
    while lexer.starts_statement(end) {
        if !(lexer.rest.starts_with(b"VERSION") && lexer.directive()?) {
            attempt(lexer, Extent::Statement, quad)?;
        }
    }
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
    lexer.emit(triple);
    lexer.parsed.graphs.push(graph);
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
