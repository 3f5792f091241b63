//! RDF/XML and JSON-LD, which oxrdfio reads, and graphs given as oxrdf triples.

use super::contexts::Contexts;
use super::json_ld::{self, JsonLdFault, guard};
use super::suspects::{Suspects, is_language};
use super::{InputFormat, xml};
use crate::rdf::term::{Suffix, Term, Terms, Triple};
use crate::rdf::token;
use crate::read::turtle::{Document, Parsed, as_written, invalid_iri};
use crate::support::diagnostic::Diagnostic;
use crate::support::limits;
use crate::support::room::Room;
use crate::support::text::{excerpt, shortened};
use hashbrown::HashMap;
use oxrdf::{BlankNode, GraphName, NamedOrBlankNode, Quad};
use oxrdfio::{JsonLdProfileSet, LoadedDocument, RdfFormat, RdfParser};
use std::cell::Cell;
use std::sync::Arc;

/// oxrdfio recurses on nested input. The guards bound the depth, and this stack holds what they let through.
const STACK_BYTES: usize = 256 << 20;

/// Reads RDF/XML or JSON-LD. A lenient reading skips the triples that have a bad IRI or language tag.
pub fn parse(
    document: Document<'_>,
    format: InputFormat,
    is_lenient: bool,
    contexts: &Arc<Contexts>,
    terms: &mut Terms,
) -> Result<Parsed, Diagnostic> {
    let mut read = || match format {
        InputFormat::RdfXml => read_xml(document, is_lenient, terms),
        _ => read_json(document, is_lenient, contexts, terms),
    };
    // WebAssembly has no threads, and stops cleanly when its stack runs out.
    if cfg!(target_family = "wasm") {
        return read();
    }
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, read);
        let no_thread = |error| format!("there is not enough memory to start the {format} reader: {error}");
        let worker = worker.map_err(|error| Diagnostic::new(document.name, no_thread(error)))?;
        worker.join().unwrap_or_else(|_| Err(Diagnostic::new(document.name, format!("the {format} reader failed"))))
    })
}

/// It does not validate, because a strict JSON-LD reader drops triples with a bad IRI in silence.
fn parser(document: Document<'_>, format: RdfFormat) -> Result<RdfParser, Diagnostic> {
    let parser = RdfParser::from_format(format).with_base_iri(document.base);
    Ok(parser.map_err(|error| Diagnostic::new(document.name, error))?.lenient())
}

fn read_xml(document: Document<'_>, is_lenient: bool, terms: &mut Terms) -> Result<Parsed, Diagnostic> {
    let (plain, tag) = (xml::plain(document, is_lenient)?, Cell::new(None));
    let mut converter = Converter { is_lenient, ..Converter::new(document, &plain.suspects, terms) };
    for quad in parser(document, RdfFormat::RdfXml)?.for_reader(plain.reader(&tag)) {
        let quad = quad.map_err(|error| syntax_error(document, InputFormat::RdfXml, &error, tag.get()))?;
        converter.offset = tag.get();
        converter.add(without_empty_language(quad.into()))?;
    }
    Ok(Parsed { prefixes: plain.prefixes, notices: plain.flaws, ..converter.parsed })
}

/// `xml:lang=""` takes the language away, where oxrdfio takes it for a tag.
fn without_empty_language(mut triple: oxrdf::Triple) -> oxrdf::Triple {
    triple.object = match triple.object {
        oxrdf::Term::Literal(literal) if literal.language() == Some("") => oxrdf::Literal::from(literal.value()).into(),
        oxrdf::Term::Triple(inner) => without_empty_language(*inner).into(),
        object => object,
    };
    triple
}

fn read_json(
    document: Document<'_>,
    is_lenient: bool,
    contexts: &Arc<Contexts>,
    terms: &mut Terms,
) -> Result<Parsed, Diagnostic> {
    contexts.0.iter().try_for_each(|context| guard::check(&context.name, &context.text))?;
    let pruned = json_ld::prune(document, is_lenient, contexts)?;
    guard::check(document.name, &pruned.text)?;
    let (format, contexts) = (RdfFormat::JsonLd { profile: JsonLdProfileSet::empty() }, Arc::clone(contexts));
    let mut quads = parser(document, format)?.for_slice(&pruned.text).with_document_loader(move |url| {
        let copy = contexts.find(url).ok_or_else(|| JsonLdFault::remote_context(url))?;
        Ok(LoadedDocument { url: url.to_owned(), content: copy.text.clone().into_bytes(), format })
    });
    let mut converter =
        Converter { is_lenient, parsed: pruned.parsed, ..Converter::new(document, &pruned.suspects, terms) };
    let scalars = if document.wants_offsets { json_ld::places::scalars(document.text) } else { HashMap::new() };
    for quad in quads.by_ref() {
        let Quad { subject, predicate, object, graph_name } = quad.map_err(|error| {
            let offset = error.location().map(|range| range.start.offset as usize);
            syntax_error(document, InputFormat::JsonLd, &error, offset)
        })?;
        converter.offset = match &object {
            oxrdf::Term::Literal(literal) => scalars.get(literal.value()).copied().flatten(),
            _ => None,
        };
        let index = converter.parsed.triples.len();
        converter.add(oxrdf::Triple { subject, predicate, object })?;
        let graph = match &graph_name {
            GraphName::NamedNode(name) => Some(converter.terms.iri(name.as_str())),
            GraphName::BlankNode(node) => Some(converter.blank(node)),
            GraphName::DefaultGraph => None,
        };
        converter.parsed.start_graph(index, graph);
    }
    let mut parsed = converter.parsed;
    let mut prefixes: Vec<_> = quads.prefixes().collect();
    prefixes.sort_unstable();
    parsed.prefixes.extend(prefixes.into_iter().map(|(prefix, iri)| (prefix.to_owned(), iri.to_owned())));
    if !terms.plain_is_string && document.text.contains("XMLSchema") && document.text.contains("string") {
        let message = "jsonld has one term for \"v\" and \"v\"^^xsd:string; under 2004 it is read as \"v\"";
        parsed.notices.push(Diagnostic::new(document.name, message));
    }
    if parsed.triples.is_empty() && !document.text.contains("@context") {
        parsed
            .notices
            .push(Diagnostic::new(document.name, "JSON holds triples only through an @context; is it missing?"));
    }
    Ok(parsed)
}

/// Interns a graph given as triples.
pub fn convert(document: Document<'_>, triples: Vec<oxrdf::Triple>, terms: &mut Terms) -> Result<Parsed, Diagnostic> {
    let suspects = Suspects::default();
    let mut converter = Converter::new(document, &suspects, terms);
    triples.into_iter().try_for_each(|triple| converter.add(triple))?;
    Ok(converter.parsed)
}

fn syntax_error(
    document: Document<'_>,
    format: InputFormat,
    error: &impl ToString,
    offset: Option<usize>,
) -> Diagnostic {
    let diagnostic =
        Diagnostic::new(document.name, format!("not valid {format}: {}", shortened(&error.to_string(), 500)));
    match offset {
        Some(offset) => diagnostic.at(document.text, offset),
        None => diagnostic,
    }
}

/// Why a triple cannot be taken.
enum Fault {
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

struct Converter<'a, 't> {
    document: Document<'a>,
    suspects: &'a Suspects,
    terms: &'t mut Terms,
    parsed: Parsed,
    /// Blank nodes are numbered by first use, because oxrdf labels anonymous ones at random.
    blanks: HashMap<BlankNode, Term>,
    bytes: usize,
    room: Room,
    is_lenient: bool,
    /// How far the reader has come, if it can tell.
    offset: Option<usize>,
}

impl<'a, 't> Converter<'a, 't> {
    fn new(document: Document<'a>, suspects: &'a Suspects, terms: &'t mut Terms) -> Self {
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

    fn add(&mut self, triple: oxrdf::Triple) -> Result<(), Diagnostic> {
        let (message, value) = match self.triple(&triple, 0) {
            Ok(triple) => {
                self.parsed.triples.push(triple);
                self.parsed.offsets.extend(self.document.wants_offsets.then_some(self.offset));
                let bytes = self.terms.memory() + size_of_val(&self.parsed.triples[..]);
                let room = self.room.for_tables(bytes, self.terms.count(), self.parsed.triples.len());
                return room.map_err(|cause| self.error(cause));
            }
            Err(Fault::Refused(error)) => return Err(error),
            Err(Fault::BadIri(iri)) => {
                (format!("<{}> is not an absolute IRI, or holds a character that none may", as_written(&iri)), iri)
            }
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

    fn blank(&mut self, node: &BlankNode) -> Term {
        let number = self.blanks.len() + 1;
        *self.blanks.entry(node.clone()).or_insert_with(|| self.terms.blank(self.document.scope, &format!("-{number}")))
    }

    fn iri(&mut self, iri: &str) -> Result<Term, Fault> {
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

    fn literal(&mut self, literal: &oxrdf::Literal) -> Result<Term, Fault> {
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

    fn note_1_2(&mut self, what: &str) -> Result<(), Diagnostic> {
        self.parsed.uses_1_2 = true;
        match self.document.refuses_1_2 {
            None => Ok(()),
            Some(hint) => Err(self.error(format!("{what} needs RDF 1.2")).with_hint(hint)),
        }
    }
}
