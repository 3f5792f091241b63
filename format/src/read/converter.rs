//! Interns the terms that Oxigraph's parsers give, within the limits that Turtle has.

use super::suspects::{Suspects, is_language};
use super::xml;
use crate::rdf::term::{Suffix, Term, Terms, Triple};
use crate::rdf::token;
use crate::read::turtle::{Document, Parsed, as_written, invalid_iri};
use crate::support::diagnostic::Diagnostic;
use crate::support::limits;
use crate::support::room::Room;
use crate::support::text::excerpt;
use hashbrown::HashMap;
use oxrdf::{BlankNode, NamedOrBlankNode};

/// Why a triple cannot be taken.
pub enum Fault {
    BadIri(String),
    BadLanguage(String),
    /// What no reading may skip.
    Refused(Diagnostic),
}

impl From<Diagnostic> for Fault {
    fn from(error: Diagnostic) -> Self {
        Self::Refused(error)
    }
}

pub struct Converter<'a, 't> {
    pub document: Document<'a>,
    suspects: &'a Suspects,
    pub terms: &'t mut Terms,
    pub parsed: Parsed,
    /// Blank nodes are numbered by first use, because oxrdf labels anonymous ones at random.
    blanks: HashMap<BlankNode, Term>,
    bytes: usize,
    room: Room,
    pub is_lenient: bool,
    /// How far the reader has come, if it can tell.
    pub offset: Option<usize>,
}

impl<'a, 't> Converter<'a, 't> {
    pub fn new(document: Document<'a>, suspects: &'a Suspects, terms: &'t mut Terms) -> Self {
        let (parsed, blanks) = (Parsed::default(), HashMap::new());
        Self {
            document,
            suspects,
            terms,
            parsed,
            blanks,
            bytes: 0,
            room: Room::default(),
            is_lenient: false,
            offset: None,
        }
    }

    pub fn add(&mut self, triple: oxrdf::Triple) -> Result<(), Diagnostic> {
        self.add_with(|converter| converter.triple(&triple, 0))
    }

    /// Adds the triple that `intern` makes.
    pub fn add_with(&mut self, intern: impl FnOnce(&mut Self) -> Result<Triple, Fault>) -> Result<(), Diagnostic> {
        let (message, value) = match intern(self) {
            Ok(triple) => {
                self.parsed.triples.push(triple);
                self.parsed.offsets.extend(self.document.wants_offsets.then_some(self.offset));
                let bytes = self.terms.memory() + size_of_val(&self.parsed.triples[..]);
                let room = self.room.for_tables(bytes, self.terms.count(), self.parsed.triples.len());
                return room.map_err(|cause| self.error(cause));
            }
            Err(Fault::Refused(error)) => return Err(error),
            Err(Fault::BadIri(iri)) => (
                format!("<{}> is not an absolute IRI, or holds a character that an IRI may not have", as_written(&iri)),
                iri,
            ),
            Err(Fault::BadLanguage(tag)) => (format!("`{}` is not a language tag", excerpt(&tag)), tag),
        };
        let mut skipped = std::mem::take(&mut self.parsed.skipped);
        let error = || self.placed(self.error(&message), &value);
        if !self.is_lenient {
            return Err(error());
        }
        skipped.add(error);
        self.parsed.skipped = skipped;
        Ok(())
    }

    fn error(&self, message: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::new(self.document.name, message)
    }

    fn triple(&mut self, triple: &oxrdf::Triple, depth: usize) -> Result<Triple, Fault> {
        let subject = match &triple.subject {
            NamedOrBlankNode::NamedNode(iri) => self.iri(iri.as_str())?,
            NamedOrBlankNode::BlankNode(node) => self.blank(node),
        };
        let predicate = self.iri(triple.predicate.as_str())?;
        let object = match &triple.object {
            oxrdf::Term::NamedNode(iri) => self.iri(iri.as_str())?,
            oxrdf::Term::BlankNode(node) => self.blank(node),
            oxrdf::Term::Literal(literal) => self.literal(literal)?,
            oxrdf::Term::Triple(_) if depth == limits::TRIPLE_TERM_NESTING => {
                return Err(self.error(format!("triple terms are nested deeper than the limit of {depth}")).into());
            }
            oxrdf::Term::Triple(inner) => {
                self.note_1_2("a triple term")?;
                let parts = self.triple(inner, depth + 1)?;
                self.terms.triple(parts)
            }
        };
        Ok([subject, predicate, object])
    }

    pub fn blank(&mut self, node: &BlankNode) -> Term {
        let number = self.blanks.len() + 1;
        *self.blanks.entry(node.clone()).or_insert_with(|| self.terms.blank(self.document.scope, &format!("-{number}")))
    }

    pub fn iri(&mut self, iri: &str) -> Result<Term, Fault> {
        self.charge(iri)?;
        let known = self.terms.count();
        if !token::is_iri(iri) {
            return Err(Fault::BadIri(iri.to_owned()));
        }
        let term = self.terms.iri(iri);
        if term.index() >= known && self.parsed.invalid_iri.is_none() {
            self.parsed.invalid_iri = invalid_iri(self.document.name, iri).map(|warning| self.placed(warning, iri));
        }
        Ok(term)
    }

    /// Places a message about a value. A wrong place is worse than none, so a mere search must find just one.
    fn placed(&self, diagnostic: Diagnostic, value: &str) -> Diagnostic {
        let text = self.document.text;
        let only_match = || text.find(value).filter(|&first| text.rfind(value) == Some(first));
        match self.suspects.place_of(value).or(self.offset).or_else(only_match) {
            Some(offset) => diagnostic.at(self.document.text, offset),
            None => diagnostic,
        }
    }

    pub fn literal(&mut self, literal: &oxrdf::Literal) -> Result<Term, Fault> {
        let form = literal.value();
        self.charge(form)?;
        if literal.datatype().as_str() == xml::WRITTEN_STRING {
            return Ok(self.terms.typed(form, crate::rdf::vocab::STRING));
        }
        let Some(language) = literal.language() else {
            return Ok(match self.iri(literal.datatype().as_str())? {
                crate::rdf::vocab::STRING => self.terms.literal(form, Suffix::None),
                datatype => self.terms.typed(form, datatype),
            });
        };
        if !is_language(language) {
            return Err(Fault::BadLanguage(language.to_owned()));
        }
        let tag = match literal.direction() {
            Some(direction) => {
                self.note_1_2("a text direction")?;
                format!("@{language}--{direction}")
            }
            None => format!("@{language}"),
        };
        Ok(self.terms.literal(form, Suffix::Language(&tag[1..])))
    }

    fn charge(&mut self, term: &str) -> Result<(), Diagnostic> {
        self.bytes += term.len();
        if term.len() > limits::TERM_BYTES {
            Err(self.error(format!("a term is longer than the limit of {} MiB", limits::TERM_BYTES >> 20)))
        } else if !self.document.text.is_empty() && self.bytes > limits::expansion(self.document.text.len()) {
            Err(self.error(format!("this file expands beyond {}", limits::EXPANSION_IN_WORDS)))
        } else {
            Ok(())
        }
    }

    /// Warns where the edition tells "v" from "v"^^xsd:string, the text may have the second, and its parser does not.
    pub fn note_lost_string_type(&mut self, syntax: &str) {
        let Document { name, text, .. } = self.document;
        if !self.terms.plain_is_string
            && text.contains("string")
            && (text.contains("XMLSchema") || text.contains("xsd:"))
        {
            let message =
                format!("{syntax} has one term for \"v\" and \"v\"^^xsd:string; under 2004 it is read as \"v\"");
            self.parsed.notices.push(Diagnostic::new(name, message));
        }
    }

    pub fn note_1_2(&mut self, what: &str) -> Result<(), Diagnostic> {
        self.parsed.uses_1_2 = true;
        match self.document.refuses_1_2 {
            None => Ok(()),
            Some(hint) => Err(self.error(format!("{what} needs RDF 1.2")).with_hint(hint)),
        }
    }
}
