//! Skipping a bad statement or value, where it is plain where that ends.
//!
//! A wrong guess could read the inside of a string as triples, or lose a directive and so change later names. So in
//! any doubt the error stands.

use super::lexer::{Lexer, Result};
use crate::rdf::token;
use crate::read::InputFormat;
use crate::support::limits;

/// What to skip after an error.
#[derive(Clone, Copy)]
pub enum Extent {
    Statement,
    /// One object.
    Value,
}

/// A statement that a lenient reading has read.
#[derive(Clone, Copy)]
pub struct StatementRead {
    start: usize,
    end: usize,
    first_triple: usize,
}

/// Runs `read`. If that fails and the reader is lenient, takes back what it read and skips the extent: `None`.
#[inline]
pub fn attempt<'a, 't, T>(
    lexer: &mut Lexer<'a, 't>,
    extent: Extent,
    read: impl Fn(&mut Lexer<'a, 't>) -> Result<T>,
) -> Result<Option<T>> {
    if !lexer.is_lenient {
        return read(lexer).map(Some);
    }
    let (start, previous_end) = (lexer.rest, lexer.previous_end);
    let (triples, skipped, first_1_2) = (lexer.parsed.triples.len(), lexer.parsed.skipped.count, lexer.first_1_2);
    let was_terse = std::mem::replace(&mut lexer.is_terse, skipped > 0);
    let outcome = read(lexer);
    lexer.is_terse = was_terse;
    let text = lexer.document.text.as_bytes();
    let offset = text.len() - start.len();
    let error = match (outcome, extent) {
        (Ok(value), Extent::Statement) => {
            lexer.latest_statement =
                Some(StatementRead { start: offset, end: lexer.previous_end, first_triple: triples });
            return Ok(Some(value));
        }
        (Ok(value), Extent::Value) => return Ok(Some(value)),
        (Err(error), _) => error,
    };
    // In `:s :p :St. Louis .` the first dot ends a statement too soon, so that statement must go with the bad rest.
    let is_just_before =
        |statement: &StatementRead| text[statement.end..offset].iter().all(|byte| b" \t".contains(byte));
    let neighbour = lexer.latest_statement.filter(is_just_before).filter(|_| matches!(extent, Extent::Statement));
    let lacks_subject = lexer.previous_end == previous_end;
    let is_refused = lexer.is_cut_short() || lexer.expanded > limits::expansion(lexer.document.text.len());
    let rest = match extent {
        _ if is_refused => None,
        Extent::Value => after_value(start),
        Extent::Statement => after_line(lexer, start).or_else(|| after_statement(lexer, start)),
    };
    let Some(rest) = rest else {
        if let Some(neighbour) = neighbour.filter(|_| lexer.is_cut_short()) {
            lexer.statement_start = neighbour.start;
        }
        if matches!(extent, Extent::Value) || lexer.is_cut_short() {
            // The statement may yet be skipped or finished, and then this error is not shown.
            return Err(error);
        }
        // Read it once more, for the error in full.
        (lexer.rest, lexer.previous_end, lexer.is_lenient, lexer.is_terse) = (start, previous_end, false, false);
        return Err(read(lexer).err().unwrap_or(error));
    };
    let is_lone_term = || start[..start.len() - rest.len()].split(u8::is_ascii_whitespace).nth(2).is_none();
    let kept =
        neighbour.filter(|_| lacks_subject || is_lone_term()).map_or(triples, |neighbour| neighbour.first_triple);
    lexer.parsed.triples.truncate(kept);
    lexer.parsed.offsets.truncate(kept);
    lexer.first_1_2 = first_1_2;
    lexer.parsed.skipped.count = skipped;
    lexer.parsed.skipped.add(|| error);
    lexer.advance(rest);
    Ok(None)
}

fn line(input: &[u8]) -> &[u8] {
    input.split(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default()
}

/// The input after an IRI or a quoted literal that is closed, and followed by the punctuation that ends an object.
fn after_value(input: &[u8]) -> Option<&[u8]> {
    let rest = match input {
        [b'<', ..] => after_iri(input)?,
        _ => match token::string(input).ok()?.0 {
            [b'^', b'^', datatype @ ..] => after_iri(datatype)?,
            [b'@', tag @ ..] => {
                &tag[tag.iter().take_while(|b| b.is_ascii_alphanumeric() || b"-_".contains(b)).count()..]
            }
            rest => rest,
        },
    };
    // Punctuation on a later line could belong to a statement that lacks its start.
    let gap = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let ends = match &rest[gap..] {
        [b'.', after @ ..] => after.first().is_none_or(u8::is_ascii_whitespace),
        after => matches!(after, [b',' | b';' | b']' | b'}', ..]),
    };
    ends.then_some(rest)
}

/// The input after angle brackets that close on their line, whatever else they hold.
fn after_iri(input: &[u8]) -> Option<&[u8]> {
    let inside = input.strip_prefix(b"<")?;
    inside[inside.iter().position(|byte| b"<>\n\r".contains(byte))?..].strip_prefix(b">")
}

/// The input after the line, in a syntax with a statement to a line, unless the line shows that it is Turtle or TriG after all.
fn after_line<'a>(lexer: &Lexer<'_, '_>, input: &'a [u8]) -> Option<&'a [u8]> {
    let is_by_line = matches!(lexer.format, InputFormat::NTriples | InputFormat::NQuads);
    if !is_by_line || lexer.directives.has_prefixes() || starts_directive(input) {
        return None;
    }
    let line = line(input);
    let goes_on = matches!(line.trim_ascii_end().last(), Some(b';' | b',' | b'[' | b'('));
    let opens_long_string = line.windows(4).any(|four| {
        matches!(four, [b' ' | b'\t' | b'>', b'"', b'"', b'"'] | [b' ' | b'\t' | b'>', b'\'', b'\'', b'\''])
    });
    (!goes_on && !opens_long_string && !has_brace(line)).then_some(&input[line.len()..])
}

/// Whether a brace stands outside strings and IRIs. If it were skipped, a graph's lines would join the default graph.
fn has_brace(mut line: &[u8]) -> bool {
    loop {
        line = match line {
            [] => return false,
            [b'{' | b'}', ..] => return true,
            [b'"', ..] => token::string(line).map_or(&[][..], |(rest, _)| rest),
            [b'<', rest @ ..] => after_iri(line).unwrap_or(rest),
            [_, rest @ ..] => rest,
        }
    }
}

/// The input after the first dot outside strings, IRIs, comments and brackets.
fn after_statement<'a>(lexer: &mut Lexer<'_, '_>, input: &'a [u8]) -> Option<&'a [u8]> {
    if lexer.format == InputFormat::NQuads {
        return None;
    }
    let (mut rest, mut depth, mut starts_word): (&[u8], usize, bool) = (input, 0, true);
    loop {
        if starts_word && starts_directive(rest) || rest.starts_with(b"@prefix") || rest.starts_with(b"@base") {
            return None;
        }
        if !lexer.is_last && (rest.is_empty() || matches!(token::string(rest), Err(nom::Err::Incomplete(_)))) {
            lexer.has_met_end = true;
            return None;
        }
        let after = match rest {
            [] => break,
            [b'}', ..] if lexer.is_in_graph => break,
            [b'.', after @ ..] if depth == 0 && after.first().is_none_or(u8::is_ascii_whitespace) => {
                rest = after;
                break;
            }
            [b'#', ..] if starts_word => &rest[line(rest).len()..],
            [b'\\', _, after @ ..] | [b'<', b'<', after @ ..] => after,
            [b'{', b'|', after @ ..] | [b'[' | b'(', after @ ..] => {
                depth += 1;
                after
            }
            [b'|', b'}', after @ ..] | [b']' | b')', after @ ..] => {
                depth = depth.checked_sub(1)?;
                after
            }
            [b'{' | b'}' | b'#', ..] => return None,
            [b'<', ..] => after_iri(rest)?,
            // An apostrophe in a name.
            [b'\'', after @ ..] if !starts_word && !after.starts_with(b"''") && token::string(rest).is_err() => after,
            [b'"' | b'\'', ..] => token::string(rest).ok()?.0,
            [_, after @ ..] => after,
        };
        starts_word = rest[0].is_ascii_whitespace() || b".;,".contains(&rest[0]);
        rest = after;
    }
    let has_passed_the_error = lexer.document.text.len() - rest.len() >= lexer.previous_end;
    (depth == 0 && rest.len() < input.len() && has_passed_the_error).then_some(rest)
}

/// Whether a directive starts here, or what may be meant as one: misspelt, or after a byte-order mark or odd space.
fn starts_directive(input: &[u8]) -> bool {
    let input = &input[input.iter().take_while(|byte| !byte.is_ascii()).count()..];
    let (word, rest) = input.split_at(input.iter().take_while(|byte| byte.is_ascii_alphabetic()).count());
    let is_keyword = ["prefix", "base", "version"].iter().any(|keyword| word.eq_ignore_ascii_case(keyword.as_bytes()));
    let declares_prefix = || match token::prefix(rest.trim_ascii_start()) {
        Ok(([b':', after @ ..], _)) => after.trim_ascii_start().starts_with(b"<"),
        _ => false,
    };
    let is_misspelt = word.len() > 1 && rest.starts_with(b" ") && declares_prefix();
    input.starts_with(b"@") || is_keyword && !rest.starts_with(b":") || is_misspelt
}
