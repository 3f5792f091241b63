//! The Turtle reader, with oxttl as a second opinion.

use crate::random::for_cases;
use crate::support::{PREFIXES, graph, options};
use oxrdf::dataset::CanonicalizationAlgorithm;
use proptest::prelude::*;
use std::cell::Cell;
use warrant_format::internal::ProblemData;
use warrant_format::internal::prefixes::{Prefixes, Speller};
use warrant_format::{DEFAULT_BASE, Options, Problem, Source};

/// The graph that oxttl reads, with canonical blank nodes.
pub fn second_opinion(text: &str) -> Option<oxrdf::Graph> {
    let parser = oxttl::TurtleParser::new().with_base_iri(DEFAULT_BASE).unwrap();
    let mut graph: oxrdf::Graph = parser.for_slice(text).collect::<Result<_, _>>().ok()?;
    graph.canonicalize(CanonicalizationAlgorithm::Unstable);
    Some(graph)
}

pub fn as_n_triples(problem: &Problem) -> String {
    let problem = ProblemData::of(problem);
    let speller = Speller { terms: &problem.terms, prefixes: &Prefixes::default() };
    problem.premise.iter().map(|&triple| speller.triple(triple) + " .\n").collect()
}

pub fn node(is_subject: bool) -> BoxedStrategy<String> {
    let names = prop::sample::select(
        &[":a", ":b.c", ":é\\,%41", ":", "<x#y>", "<http://e/\\u0041>", "_:n", "_:n.1", "[]", "()"][..],
    );
    let literals = prop::sample::select(
        &["1", "-.5", "1.e3", "true", "'a'@en-GB", "\"\\t\\\"\"^^:T", "'''x\n''y'''", "\"\"", "'r'@ar--rtl"][..],
    );
    let leaf = if is_subject { names.boxed() } else { prop_oneof![names, literals].boxed() };
    let nested = |inner: BoxedStrategy<String>| {
        let forms = [
            "[ :p {} ; a {} ; ]",
            "( {} {} )",
            "<< :s :p {} ~ :r >>",
            "<<( _:n a {} )>>",
            "[ :p {} {| :q {} |} ~ , 2 ]",
        ];
        // oxttl 0.2 refuses a long string inside `<< >>`, which the grammar allows.
        let is_comparable =
            |(form, object, _): &(&str, String, String)| !(form.starts_with("<<") && object.starts_with("'''"));
        (prop::sample::select(forms.to_vec()), inner.clone(), inner)
            .prop_filter("oxttl", is_comparable)
            .prop_map(|(form, a, b)| form.replacen("{}", &a, 1).replacen("{}", &b, 1))
    };
    leaf.prop_map(str::to_owned).prop_recursive(3, 12, 2, nested).boxed()
}

#[test]
fn random_documents_are_read_as_oxttl_reads_them() {
    let (tried, accepted) = (Cell::new(0), Cell::new(0));
    let statement =
        (node(true), node(false), node(false)).prop_map(|(s, a, b)| format!("{s} :p {a},{b} # note\n; .\n"));
    for_cases(1500, prop::collection::vec(statement, 1..3), |statements| {
        let ours = Problem::read([graph(&statements.concat())], None, &Options::default()).ok();
        tried.update(|count| count + 1);
        accepted.update(|count| count + u32::from(ours.is_some()));
        assert_eq!(
            ours.map(|problem| second_opinion(&as_n_triples(&problem)).unwrap()),
            second_opinion(&(PREFIXES.to_owned() + &statements.concat()))
        );
    });
    let valid = 1500 * u64::from(accepted.get()) / tried.get();
    assert!((200..1400).contains(&valid), "{valid} in 1500 documents are valid");
}

#[test]
fn errors_show_the_place_the_text_and_the_fix() {
    let error =
        |semantics: &str, text: &str| Problem::read([graph(text)], None, &options(semantics)).unwrap_err().to_string();
    let missing_dot = "test.ttl:5:9: expected `.`, `;` or `,`, found `:c`\n  5 | :a :p :b\n    |         ^\n  help: a `.` is probably missing here";
    assert_eq!(error("rdfs", ":a :p :b\n:c :p :d ."), missing_dot);
    for (semantics, text, expected) in [
        ("rdfs", ":a a foaf:Person .", "`@prefix foaf: <http://xmlns.com/foaf/0.1/> .`"),
        ("rdfs", ":a :p “v” .", "a curly quotation mark (U+201C)"),
        ("rdfs", ":a\u{A0}:p :b .", "a no-break space (U+00A0)"),
        ("rdfs", ":a :p \"v\n.", "test.ttl:5:7: this string has no closing quotation mark"),
        ("rdfs", ":a :p \"\\q\" .", "test.ttl:5:8: this escape does not stand for a character"),
        ("rdfs", ":a :p <a b> .", "an IRI cannot hold a space"),
        ("rdfs", ":a :p Dog .", "a name needs a prefix"),
        ("rdfs", "{ :a :p :b } => { :b :p :a } .", "N3 formulas"),
        ("rdfs", ":a :p \u{1B}[2J .", "\\u001B[2J"),
        ("rdfs 1.1", ":a :p :b {| :q :c |} .", "RDF 1.2 syntax"),
        (
            "simplified",
            ":a a :C .\n:C :p :b .",
            "test.ttl:6:8: :C is used as an individual in `:C :p :b` but as a class in `:a rdf:type :C`",
        ),
    ] {
        assert!(error(semantics, text).contains(expected), "{}", error(semantics, text));
    }
}

#[test]
fn any_number_of_threads_reads_the_same_terms_in_the_same_order() {
    // Long strings with statement ends inside them, and a prefix that changes, both defeat a thread's guess.
    let block = |i: usize| match i {
        40_000 => "@prefix : <http://example.org/other#> .\n".to_owned(),
        20_000..25_000 => format!(":s{i} :text \"\"\"{}\"\"\" .\n", ":fake :triple :here .\n".repeat(12)),
        _ => format!(":s{i} :p [ :q ( {i} _:n{} ) ], <<( [] :r \"v{}\" )>> .\n", i % 97, i % 1000),
    };
    let text = PREFIXES.to_owned() + &(0..90_000).map(block).collect::<String>();
    let read = |threads: usize| {
        let mut options = Options::default();
        options.threads = threads;
        let problem = Problem::read([Source::text("large.ttl", text.clone())], None, &options).unwrap();
        (as_n_triples(&problem), ProblemData::open(problem).premise)
    };
    let alone = read(1);
    assert!([2, 3, 5].into_iter().all(|threads| read(threads) == alone));
}
