//! A goal that is a SPARQL query over one basic graph pattern. spargebra parses it.

#[cfg(feature = "formats")]
mod features;
#[cfg(feature = "formats")]
mod parse;
#[cfg(feature = "formats")]
mod pattern;

use super::turtle::{Document, Piece, prologue};
use crate::rdf::token;
use crate::support::diagnostic::Diagnostic;

/// The words that start a query or an update. No statement of Turtle starts with a bare word.
const KEYWORDS: [&str; 6] = ["select", "ask", "construct", "describe", "insert", "delete"];

/// A query, as a goal.
pub struct Query {
    pub piece: Piece,
    /// The names of the variables that it selects, in its order.
    pub selected: Vec<String>,
}

/// Whether the document is SPARQL, by its name or by the first word after its prefixes.
pub fn is_query(document: Document<'_>) -> bool {
    let has_ending = |ending: &&str| document.name.to_ascii_lowercase().ends_with(ending);
    let starts_with_keyword = || match token::prefix(prologue(document).rest.as_bytes()) {
        Ok(([b':', ..], _)) | Err(_) => false,
        Ok((_, word)) => KEYWORDS.iter().any(|keyword| word.eq_ignore_ascii_case(keyword.as_bytes())),
    };
    [".rq", ".sparql"].iter().any(has_ending) || starts_with_keyword()
}

#[cfg(feature = "formats")]
pub fn read(document: Document<'_>, plain_is_string: bool) -> Result<Query, Diagnostic> {
    // The tree is as deep as the text is nested, so it is dropped on the large stack too.
    super::foreign::on_large_stack(document, "SPARQL", || {
        let query = parse::query(document)?;
        let (patterns, selected) = features::basic_graph_pattern(document, &query)?;
        pattern::convert(document, plain_is_string, patterns, selected)
    })
}

#[cfg(not(feature = "formats"))]
pub fn read(document: Document<'_>, _plain_is_string: bool) -> Result<Query, Diagnostic> {
    let error = Diagnostic::new(document.name, "this build reads Turtle and N-Triples, not SPARQL");
    Err(error.with_hint("give the query's triple patterns alone, as Turtle with the same variables"))
}
