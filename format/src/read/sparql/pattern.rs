//! A basic graph pattern as a goal: a variable is the blank node with its name, and a blank node has no label.

use super::Query;
use crate::rdf::term::{Term, Terms, Triple};
use crate::read::converter::{Converter, Fault};
use crate::read::suspects::Suspects;
use crate::read::turtle::{Document, Piece, Variables, prologue, variable_predicate};
use crate::support::diagnostic::Diagnostic;
use crate::support::text::excerpt;
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern, Variable};

pub fn convert(
    document: Document<'_>,
    plain_is_string: bool,
    patterns: Vec<&TriplePattern>,
    selected: &[Variable],
) -> Result<Query, Diagnostic> {
    let (mut terms, suspects) = (Terms::new(plain_is_string), Suspects::default());
    let mut converter = Converter::new(document, &suspects, &mut terms);
    for pattern in patterns {
        converter.add_with(|converter| triple(converter, pattern))?;
    }
    converter.note_lost_string_type("SPARQL");
    let mut parsed = converter.parsed;
    parsed.prefixes = prologue(document).prefixes;
    let selected: Vec<String> = selected.iter().map(|variable| variable.as_str().to_owned()).collect();
    match selected.iter().find(|name| terms.find_blank(&format!("{}.{name}", document.scope)).is_none()) {
        Some(name) => {
            Err(Diagnostic::new(document.name, format!("?{} is selected, but no triple pattern has it", excerpt(name))))
        }
        None => Ok(Query { piece: Piece { terms, parsed }, selected }),
    }
}

/// The limit on a query's nesting bounds the depth of its triple terms.
fn triple(converter: &mut Converter<'_, '_>, pattern: &TriplePattern) -> Result<Triple, Fault> {
    let Document { name, variables, .. } = converter.document;
    if matches!(pattern.subject, TermPattern::Literal(_) | TermPattern::Triple(_)) {
        let subject = excerpt(&pattern.subject.to_string());
        return Err(Diagnostic::new(name, format!("`{subject}` cannot be a subject in RDF")).into());
    }
    let subject = node(converter, &pattern.subject)?;
    let predicate = match &pattern.predicate {
        NamedNodePattern::NamedNode(iri) => converter.iri(iri.as_str())?,
        NamedNodePattern::Variable(predicate) if variables == Variables::Anywhere => variable(converter, predicate),
        NamedNodePattern::Variable(predicate) => return Err(variable_predicate(name, predicate.as_str()).into()),
    };
    Ok([subject, predicate, node(converter, &pattern.object)?])
}

fn node(converter: &mut Converter<'_, '_>, pattern: &TermPattern) -> Result<Term, Fault> {
    match pattern {
        TermPattern::NamedNode(iri) => converter.iri(iri.as_str()),
        TermPattern::BlankNode(node) => Ok(converter.blank(node)),
        TermPattern::Literal(literal) => converter.literal(literal),
        TermPattern::Variable(name) => Ok(variable(converter, name)),
        TermPattern::Triple(inner) => {
            converter.note_1_2("a triple term")?;
            let parts = triple(converter, inner)?;
            Ok(converter.terms.triple(parts))
        }
    }
}

fn variable(converter: &mut Converter<'_, '_>, variable: &Variable) -> Term {
    converter.parsed.has_variables = true;
    converter.terms.blank(converter.document.scope, &format!(".{}", variable.as_str()))
}
