//! RDF/XML and JSON-LD, which oxrdfio reads, and graphs given as oxrdf triples.

use super::contexts::Contexts;
use super::converter::Converter;
use super::json_ld::{self, JsonLdFault, guard};
use super::suspects::Suspects;
use super::{InputFormat, xml};
use crate::rdf::term::Terms;
use crate::read::turtle::{Document, Parsed};
use crate::support::diagnostic::Diagnostic;
use crate::support::text::shortened;
use hashbrown::HashMap;
use oxrdf::{GraphName, Quad};
use oxrdfio::{JsonLdProfileSet, LoadedDocument, RdfFormat, RdfParser};
use std::cell::Cell;
use std::sync::Arc;

/// Oxigraph's parsers recurse on nested input. The guards bound the depth, and this stack holds what they let through.
const STACK_BYTES: usize = 256 << 20;

/// Reads RDF/XML or JSON-LD. A lenient reading skips the triples that have a bad IRI or language tag.
pub fn parse(
    document: Document<'_>,
    format: InputFormat,
    is_lenient: bool,
    contexts: &Arc<Contexts>,
    terms: &mut Terms,
) -> Result<Parsed, Diagnostic> {
    on_large_stack(document, format.name(), || match format {
        InputFormat::RdfXml => read_xml(document, is_lenient, terms),
        _ => read_json(document, is_lenient, contexts, terms),
    })
}

/// Runs a reader of this syntax that recurses on nested input.
pub fn on_large_stack<T: Send>(
    Document { name, .. }: Document<'_>,
    syntax: &str,
    read: impl FnOnce() -> Result<T, Diagnostic> + Send,
) -> Result<T, Diagnostic> {
    // WebAssembly has no threads, and stops cleanly when its stack runs out.
    if cfg!(target_family = "wasm") {
        return read();
    }
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, read);
        let no_thread = |error| format!("there is not enough memory to start the {syntax} reader: {error}");
        let worker = worker.map_err(|error| Diagnostic::new(name, no_thread(error)))?;
        worker.join().unwrap_or_else(|_| Err(Diagnostic::new(name, format!("the {syntax} reader failed"))))
    })
}

/// It does not validate, because a strict JSON-LD reader drops triples with a bad IRI in silence.
fn parser(document: Document<'_>, format: RdfFormat) -> Result<RdfParser, Diagnostic> {
    let parser = RdfParser::from_format(format).with_base_iri(document.base);
    Ok(parser.map_err(|error| Diagnostic::new(document.name, error))?.lenient())
}

fn read_xml(document: Document<'_>, is_lenient: bool, terms: &mut Terms) -> Result<Parsed, Diagnostic> {
    let (plain, tag) = (xml::plain(document, is_lenient)?, Cell::new(None));
    let mut converter = Converter::new(document, &plain.suspects, terms);
    converter.is_lenient = is_lenient;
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
    let mut converter = Converter::new(document, &pruned.suspects, terms);
    (converter.is_lenient, converter.parsed) = (is_lenient, pruned.parsed);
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
    converter.note_lost_string_type("JSON-LD");
    let mut parsed = converter.parsed;
    let mut prefixes: Vec<_> = quads.prefixes().collect();
    prefixes.sort_unstable();
    parsed.prefixes.extend(prefixes.into_iter().map(|(prefix, iri)| (prefix.to_owned(), iri.to_owned())));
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
