//! The reader for Turtle, N-Triples, TriG and N-Quads, 1.1 and 1.2. It interns as it reads.
//!
//! `chunks` cuts the text, `passage` reads a chunk, `stream` joins the readings, and `ahead` makes them on more threads.

mod ahead;
mod chunks;
mod directives;
mod grammar;
mod hint;
mod lexer;
mod lines;
mod passage;
mod recent_names;
mod recovery;
pub mod stream;
#[cfg(feature = "formats")]
mod trig;

pub use chunks::{CHUNK_BYTES, Chunk};
pub use passage::PassageReader;

use crate::rdf::prefixes::Prefixes;
use crate::rdf::term::{Term, Terms, Triple};
use crate::rdf::token;
use crate::read::DEFAULT_BASE;
use crate::support::diagnostic::Diagnostic;
use crate::support::text::excerpt;
use oxiri::{Iri, IriRef};
use std::borrow::Cow;

/// A text to read, and what is known before its first line.
#[derive(Clone, Copy)]
pub struct Document<'a> {
    /// Its name in messages.
    pub name: &'a str,
    /// The text.
    pub text: &'a str,
    /// The base IRI.
    pub base: &'a str,
    /// Prefixes that it need not declare.
    pub prefixes: &'a Prefixes,
    /// What its blank nodes' labels start with, which keeps them apart from those of other documents.
    pub scope: &'a str,
    /// If RDF 1.2 syntax is an error, the hint that goes with it.
    pub refuses_1_2: Option<&'static str>,
    /// Whether to fill in [`Parsed::offsets`] even where that takes work.
    pub wants_offsets: bool,
    /// Where `?x` may stand.
    pub variables: Variables,
}

/// Where a document may have variables. Each is read as the blank node with its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variables {
    Nowhere,
    AsNodes,
    /// As predicates too.
    Anywhere,
}

/// The error for a variable as a predicate, where only its value could make that a triple.
pub fn variable_predicate(file: &str, name: &str) -> Diagnostic {
    Diagnostic::new(file, format!("the predicate ?{} is a variable, so this goal has no certificate", excerpt(name)))
        .with_hint("list its answers with `prove --all` or `Premise.answers`, or put a property in its place")
}

/// A document, or some of its statements, read into a table of its own.
pub struct Piece {
    pub terms: Terms,
    pub parsed: Parsed,
}

/// What reading a document yields besides terms.
#[derive(Debug, Default)]
pub struct Parsed {
    /// The triples, in the order in which they end.
    pub triples: Vec<Triple>,
    /// For each triple, an offset in its last term, if that is known. It may be empty if they are not wanted.
    pub offsets: Vec<Option<usize>>,
    /// How many blank nodes without a label it has, where a later piece numbers its own on from these.
    pub anonymous_count: usize,
    /// Each prefix that it declares, with its namespace, in order.
    pub prefixes: Vec<(String, String)>,
    /// Whether it uses RDF 1.2 syntax.
    pub uses_1_2: bool,
    /// Whether it has a variable.
    pub has_variables: bool,
    /// The first IRI that fits the grammar but not RFC 3987.
    pub invalid_iri: Option<Diagnostic>,
    /// The first place at which the text breaks the rules of its syntax, and is read all the same.
    pub flaw: Option<Diagnostic>,
    /// Where the graph changes. Triples before the first change are in the graph in which the piece before ended.
    pub(crate) graph_starts: Vec<GraphStart>,
    /// Whether the text is a dataset, or may be one, whatever graphs its triples are in.
    pub(crate) is_dataset: bool,
    pub(crate) skipped: Skipped,
    /// What else the user should know about the reading.
    pub(crate) notices: Vec<Diagnostic>,
}

#[cfg(feature = "formats")]
impl Parsed {
    /// Puts the triples from this index on in the graph, where `None` is the default graph.
    pub(crate) fn start_graph(&mut self, first_triple: usize, name: Option<Term>) {
        if self.graph_starts.last().is_none_or(|latest| latest.name != name) {
            self.graph_starts.push(GraphStart { first_triple, name });
        }
    }
}

#[derive(Debug)]
pub(crate) struct GraphStart {
    pub first_triple: usize,
    pub name: Option<Term>,
}

/// What a lenient reading left out.
#[derive(Debug, Default)]
pub(crate) struct Skipped {
    pub count: usize,
    pub first: Option<Diagnostic>,
}

impl Skipped {
    pub fn add(&mut self, cause: impl FnOnce() -> Diagnostic) {
        self.count += 1;
        self.first.get_or_insert_with(cause);
    }

    pub fn warning(self) -> Option<Diagnostic> {
        let words = match self.count {
            1 => "skipped 1 bad statement or value: ".to_owned(),
            count => format!("skipped {count} bad statements or values, of which this is the first: "),
        };
        self.first.map(|first| first.introduced(&words))
    }
}

/// The directives that a text starts with. SPARQL has the same ones.
pub struct Prologue<'a> {
    #[cfg_attr(not(feature = "formats"), expect(dead_code))]
    pub prefixes: Vec<(String, String)>,
    /// The text after the last one that can be read.
    pub rest: &'a str,
}

pub fn prologue(document: Document<'_>) -> Prologue<'_> {
    let (directives, mut terms) = (directives::Directives::new(document), Terms::new(true));
    let mut lexer = lexer::Lexer::new(document, 0, &directives, &mut terms);
    while lexer.directive() == Ok(true) {}
    Prologue { rest: &document.text[lexer.offset()..], prefixes: lexer.parsed.prefixes }
}

/// The IRI, resolved against the base if it is relative.
pub(crate) fn resolve<'a>(base: &str, iri: Cow<'a, str>) -> Cow<'a, str> {
    if token::is_absolute(&iri) {
        return iri;
    }
    Cow::Owned(Iri::parse_unchecked(base).resolve_unchecked(&IriRef::parse_unchecked(iri)).into_inner())
}

/// The IRI for a message, without the default base, which the user has never seen.
pub(crate) fn as_written(iri: &str) -> String {
    let fragment = iri.strip_prefix(DEFAULT_BASE).filter(|rest| rest.starts_with(['#', '?']));
    let folder = DEFAULT_BASE.trim_end_matches(|c| c != '/');
    excerpt(fragment.or_else(|| iri.strip_prefix(folder)).unwrap_or(iri))
}

/// The warning about an IRI that is kept although it is not valid.
pub(crate) fn invalid_iri(file: &str, iri: &str) -> Option<Diagnostic> {
    if is_plain_web_address(iri) {
        return None;
    }
    let cause = Iri::parse(iri).err()?;
    let iri = as_written(iri);
    Some(Diagnostic::new(file, format!("<{iri}> is not a valid IRI ({cause}); it is kept, as are any others like it")))
}

/// Whether an IRI that Turtle can spell is valid at a glance, as most in a dump are.
fn is_plain_web_address(iri: &str) -> bool {
    let Some(rest) = iri.strip_prefix("http://").or_else(|| iri.strip_prefix("https://")) else { return false };
    let host = rest.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'-')).count();
    let path = &rest.as_bytes()[host..];
    let is_special = |byte: u8| byte > b'~' || matches!(byte, b'%' | b'[' | b']');
    let oddities: usize = path.iter().map(|&byte| usize::from(byte == b'#') + 2 * usize::from(is_special(byte))).sum();
    path.starts_with(b"/") && oddities <= 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_iri_that_is_valid_at_a_glance_is_valid() {
        let signs = || (0..=0xFF).filter(|&byte| token::is_iri_byte(byte)).map(char::from);
        let pairs = signs().flat_map(|first| signs().map(move |second| (first, second)));
        let iris = pairs.flat_map(|(a, b)| [format!("http://h{a}/x{b}"), format!("https://h/{a}x{b}")]);
        let plain: Vec<String> = iris.filter(|iri| is_plain_web_address(iri)).collect();
        assert!(plain.len() > 10_000);
        assert_eq!(plain.iter().find(|iri| Iri::parse(iri.as_str()).is_err()), None);
    }
}
