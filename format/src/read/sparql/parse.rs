//! Runs spargebra on a text that it can finish, and places its errors.

use crate::rdf::token;
use crate::read::turtle::Document;
use crate::support::diagnostic::Diagnostic;
use crate::support::limits;
use crate::support::text::shortened;
use spargebra::{Query, SparqlParser, SparqlSyntaxError};

/// What spargebra lists among the things that it expected, where the text has the right form but a wrong content.
const CAUSES: [(&str, &str); 3] = [
    ("Prefix not found", "the prefix of the name before this is not declared"),
    ("IRI parsing failed", "the IRI before this is not valid"),
    ("language tag parsing failed", "the language tag before this is not valid"),
];

pub fn query(document: Document<'_>) -> Result<Query, Diagnostic> {
    let Document { name, text, .. } = document;
    if text.len() > limits::QUERY_BYTES {
        let message = format!("this query is longer than the limit of {} bytes", limits::QUERY_BYTES);
        return Err(Diagnostic::new(name, message).with_hint("a goal in Turtle may be of any length"));
    }
    if let Some(offset) = too_deep(text.as_bytes()) {
        let message = format!("brackets are nested deeper than the limit of {}", limits::QUERY_NESTING);
        return Err(Diagnostic::new(name, message).at(text, offset));
    }
    if let Some(offset) = ambiguous_escape(text) {
        let error = Diagnostic::new(name, "SPARQL 1.1 and 1.2 read this escape differently").at(text, offset);
        return Err(error.with_hint(r#"in a string, write \n, \r, \", \' or \\; or give the goal as Turtle"#));
    }
    let mut parser = SparqlParser::new().with_base_iri(document.base).map_err(|error| Diagnostic::new(name, error))?;
    for (prefix, namespace) in document.prefixes.iter() {
        // A premise may declare a namespace that is no valid IRI. A query that uses it gets an error there.
        parser = parser.clone().with_prefix(prefix, namespace).unwrap_or(parser);
    }
    parser.clone().parse_query(text).map_err(|error| match parser.parse_update(text) {
        Ok(update) if !update.operations.is_empty() => {
            Diagnostic::new(name, "this is a SPARQL update, such as INSERT or DELETE, and a goal must be ASK or SELECT")
        }
        _ => syntax_error(document, &error),
    })
}

/// The offset of the first numeric escape that could change where a comment, a string or another escape ends.
/// SPARQL 1.1 replaces these before it parses. SPARQL 1.2 and spargebra do so only inside strings and IRIs.
fn ambiguous_escape(text: &str) -> Option<usize> {
    let character = |escape: &str| {
        let digits = match escape.as_bytes().get(1)? {
            b'u' => escape.get(2..6),
            b'U' => escape.get(2..10),
            _ => None,
        };
        char::from_u32(u32::from_str_radix(digits?, 16).ok()?)
    };
    text.match_indices('\\').map(|(offset, _)| offset).find(|&offset| {
        let (before, escape) = text.split_at(offset);
        character(escape).is_some_and(|meant| "\n\r\"'\\".contains(meant) || before.ends_with('\\'))
    })
}

/// The offset of the first bracket beyond the limit.
fn too_deep(text: &[u8]) -> Option<usize> {
    let (mut rest, mut depth) = (token::skip_space(text), 0usize);
    while let [first, after @ ..] = rest {
        let offset = text.len() - rest.len();
        rest = match (first, after) {
            (b'"' | b'\'', _) => token::string(rest).map_or(after, |(after, _)| after),
            (b'\\', [_, after @ ..]) => after,
            (b'<', [b'<', after @ ..]) | (b'(' | b'[' | b'{', after) => {
                depth += 1;
                after
            }
            (b'>', [b'>', after @ ..]) | (b')' | b']' | b'}', after) => {
                depth = depth.saturating_sub(1);
                after
            }
            // What looks like an IRI may be two comparisons, so the brackets that it leaves open count.
            (b'<', _) => token::iri(rest).map_or(after, |(after, iri)| {
                let count = |bracket: u8| iri.iter().filter(|&&byte| byte == bracket).count();
                depth += count(b'(').saturating_sub(count(b')'));
                after
            }),
            _ => after,
        };
        if depth > limits::QUERY_NESTING {
            return Some(offset);
        }
        rest = token::skip_space(rest);
    }
    None
}

/// spargebra gives its place only in its message: `error at LINE:COLUMN: expected …`.
fn syntax_error(Document { name, text, .. }: Document<'_>, error: &SparqlSyntaxError) -> Diagnostic {
    let message = error.to_string();
    let placed = message.strip_prefix("error at ").and_then(|rest| {
        let (place, expected) = rest.split_once(": ")?;
        let (line, column) = place.split_once(':')?;
        let earlier_lines = text.split_inclusive('\n').take(line.parse::<usize>().ok()?.checked_sub(1)?);
        let start: usize = earlier_lines.map(str::len).sum();
        let within = text[start..].char_indices().nth(column.parse::<usize>().ok()?.checked_sub(1)?);
        Some((within.map_or(text.len(), |(offset, _)| start + offset), expected))
    });
    let Some((offset, expected)) = placed else {
        return Diagnostic::new(name, format!("this is not valid SPARQL: {}", shortened(&message, 200)));
    };
    let cause = CAUSES.iter().find(|(mark, _)| expected.contains(mark)).map(|&(_, cause)| cause);
    Diagnostic::new(name, cause.unwrap_or("this is not valid SPARQL; the mistake is here or shortly before"))
        .at(text, offset)
}
