//! TriG, which is Turtle with graphs in braces.

use super::grammar;
use super::hint::Wanted;
use super::lexer::{Lexer, Result};
use crate::rdf::term::Term;
use crate::rdf::token;

/// Reads statements until one would start at or after the offset `end`. A graph may stay open, for the next passage.
pub fn read_trig(lexer: &mut Lexer<'_, '_>, end: usize) -> Result<()> {
    while lexer.starts_statement(end) {
        if lexer.is_in_graph { inside_graph(lexer)? } else { outside_graph(lexer)? }
    }
    if lexer.is_in_graph && lexer.is_last {
        return Err(lexer.expected(Wanted::Other("the `}` that closes the last graph")));
    }
    Ok(())
}

fn inside_graph(lexer: &mut Lexer<'_, '_>) -> Result<()> {
    if !lexer.eat("}") {
        return grammar::statement(lexer);
    }
    lexer.is_in_graph = false;
    lexer.enter_graph(None);
    Ok(())
}

fn outside_graph(lexer: &mut Lexer<'_, '_>) -> Result<()> {
    if lexer.directive()? {
        return Ok(());
    }
    let name = graph_name(lexer)?;
    if !lexer.eat("{") {
        return grammar::statement(lexer);
    }
    (lexer.is_in_graph, lexer.parsed.is_dataset) = (true, true);
    lexer.enter_graph(name);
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
