//! The W3C's test suites, run from their manifests in the checkout of w3c/rdf-tests that `WARRANT_RDF_TESTS` names.

use crate::support::{accepted, options, path, written};
use oxrdf::vocab::rdf;
use oxrdf::{Graph, NamedNodeRef, NamedOrBlankNodeRef, TermRef};
use std::path::PathBuf;
use warrant_format::{Options, Problem, Source, Verdict};
use warrant_prover::{Format, Limits, prove};

/// Where the suites are published, which is the base of their files.
const PUBLISHED: &str = "https://w3c.github.io/rdf-tests/rdf/";
const MANIFEST: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";

/// Each edition with its entailment suite.
pub const ENTAILMENT_SUITES: [(&str, &str); 2] = [("1.1", "rdf11/rdf-mt"), ("1.2", "rdf12/rdf-semantics")];

const TURTLE_SUITES: [(&str, &str); 3] =
    [("1.1", "rdf11/rdf-turtle"), ("1.2", "rdf12/rdf-turtle/syntax"), ("1.2", "rdf12/rdf-turtle/eval")];

/// A checkout may leave these out.
const OTHER_SYNTAX_SUITES: [(&str, &str); 4] =
    [("1.1", "rdf11/rdf-n-triples"), ("1.1", "rdf11/rdf-n-quads"), ("1.1", "rdf11/rdf-trig"), ("1.1", "rdf11/rdf-xml")];

/// An entry of a manifest.
pub struct Entry {
    name: String,
    is_positive: bool,
    base: String,
    pub action: Source,
    /// `None` in an entailment test asks whether the action is inconsistent.
    pub result: Option<Source>,
    pub regime: String,
    /// With commas between.
    pub datatypes: String,
}

/// The folder that holds `rdf11` and `rdf12`. A relative path starts at the repository.
fn checkout() -> PathBuf {
    let named = path(&std::env::var("WARRANT_RDF_TESTS").expect("WARRANT_RDF_TESTS names a checkout of w3c/rdf-tests"));
    if named.join("rdf").is_dir() { named.join("rdf") } else { named }
}

fn object<'g>(graph: &'g Graph, subject: TermRef<'_>, property: NamedNodeRef<'_>) -> Option<TermRef<'g>> {
    let subject: NamedOrBlankNodeRef<'_> = match subject {
        TermRef::NamedNode(iri) => iri.into(),
        TermRef::BlankNode(node) => node.into(),
        _ => return None,
    };
    graph.object_for_subject_predicate(subject, property)
}

fn items<'g>(graph: &'g Graph, list: Option<TermRef<'g>>) -> impl Iterator<Item = TermRef<'g>> {
    let cells = std::iter::successors(list, |&cell| object(graph, cell, rdf::REST));
    cells.filter_map(|cell| object(graph, cell, rdf::FIRST))
}

fn text(term: TermRef<'_>) -> &str {
    match term {
        TermRef::NamedNode(iri) => iri.as_str(),
        TermRef::Literal(literal) => literal.value(),
        _ => panic!("{term} is neither a name nor a text"),
    }
}

/// The manifest's own entries, without those of the manifests that it includes.
pub fn entries(suite: &str) -> Vec<Entry> {
    let file = checkout().join(suite).join("manifest.ttl");
    let bytes = std::fs::read(&file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
    let parser = oxttl::TurtleParser::new().with_base_iri(format!("{PUBLISHED}{suite}/manifest.ttl")).unwrap();
    let graph: Graph = parser.for_slice(&bytes).map(Result::unwrap).collect();
    let source = |iri: TermRef<'_>| Source::file(checkout().join(text(iri).strip_prefix(PUBLISHED).unwrap()));
    let entry = |node: TermRef<'_>| {
        let field = |name: &str| object(&graph, node, NamedNodeRef::new_unchecked(&format!("{MANIFEST}{name}")));
        let action = field("action").unwrap();
        Entry {
            name: node.to_string(),
            is_positive: !text(object(&graph, node, rdf::TYPE).unwrap()).contains("Negative"),
            base: text(action).to_owned(),
            action: source(action),
            result: field("result").filter(|result| result.is_named_node()).map(source),
            regime: field("entailmentRegime").map_or("simple", text).to_lowercase(),
            datatypes: items(&graph, field("recognizedDatatypes")).map(text).collect::<Vec<_>>().join(","),
        }
    };
    let list = graph.iter().find(|triple| triple.predicate.as_str() == format!("{MANIFEST}entries"));
    items(&graph, list.map(|triple| triple.object)).map(entry).collect()
}

impl Entry {
    fn options(&self, edition: &str) -> Options {
        let mut options = options(&format!("{} {edition} {}", self.regime, self.datatypes));
        options.base = Some(self.base.clone());
        options
    }
}

/// The verdict, from a certificate that the checker has verified and tied to the files.
fn checked_verdict(premise: &Source, goal: Option<&Source>, options: &Options) -> Result<Verdict, String> {
    let problem = Problem::read([premise.clone()], goal.cloned(), options).map_err(|error| error.to_string())?;
    let answer = prove(problem, &Limits::default()).map_err(|unknown| unknown.to_string())?;
    let certificate = accepted(written(&answer, Format::Json))?;
    let claim = warrant_checker::check(&certificate).unwrap();
    claim.is_about([premise.clone()], goal.cloned(), options).map_err(|error| error.to_string())?;
    Ok(claim.verdict())
}

fn require(expected: Verdict, found: Verdict) -> Result<(), String> {
    if found == expected { Ok(()) } else { Err(format!("expected {expected}, found {found}")) }
}

/// Runs each entry of the suite, and prints the score.
fn run(suite: &str, test: impl Fn(&Entry) -> Result<(), String>) {
    let entries = entries(suite);
    let failure = |entry: &Entry| test(entry).err().map(|cause| format!("{}: {cause}", entry.name));
    let failures: Vec<String> = entries.iter().filter_map(failure).collect();
    println!("{suite}: {} of {}", entries.len() - failures.len(), entries.len());
    assert!(!entries.is_empty() && failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
#[ignore = "needs WARRANT_RDF_TESTS"]
fn each_entailment_test_gets_its_verdict_with_a_checked_certificate() {
    for (edition, suite) in ENTAILMENT_SUITES {
        run(suite, |entry| {
            let expected = match (entry.result.is_some(), entry.is_positive) {
                (true, true) => Verdict::Entailed,
                (true, false) => Verdict::NotEntailed,
                (false, true) => Verdict::Inconsistent,
                (false, false) => Verdict::Consistent,
            };
            require(expected, checked_verdict(&entry.action, entry.result.as_ref(), &entry.options(edition))?)
        });
    }
}

/// A valid file and its expected reading must entail each other.
fn read_as_expected(entry: &Entry, options: &Options) -> Result<(), String> {
    let expected = entry.result.as_ref().unwrap_or(&entry.action);
    require(Verdict::Entailed, checked_verdict(&entry.action, Some(expected), options)?)?;
    require(Verdict::Entailed, checked_verdict(expected, Some(&entry.action), options)?)
}

#[test]
#[ignore = "needs WARRANT_RDF_TESTS"]
fn valid_files_are_read_as_expected_and_no_invalid_one_in_silence() {
    let (present, absent): (Vec<_>, Vec<_>) =
        OTHER_SYNTAX_SUITES.into_iter().partition(|(_, suite)| checkout().join(suite).is_dir());
    absent.iter().for_each(|(_, suite)| println!("{suite}: not run, since this checkout lacks it"));
    for (edition, suite) in TURTLE_SUITES.into_iter().chain(present) {
        run(suite, |entry| {
            let options = entry.options(edition);
            if entry.is_positive {
                return read_as_expected(entry, &options);
            }
            let Ok(problem) = Problem::read([entry.action.clone()], None, &options) else { return Ok(()) };
            let is_told = problem.warnings().iter().any(|warning| warning.position().is_some());
            if is_told && !suite.contains("turtle") { Ok(()) } else { Err("this invalid file is read".to_owned()) }
        });
    }
}
