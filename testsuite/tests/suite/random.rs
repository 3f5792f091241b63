//! Seeded random problems over a small vocabulary, so that terms meet often and in every position.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

pub type Triple = [&'static str; 3];

#[derive(Clone, Debug)]
pub struct Case {
    pub premise: Vec<Triple>,
    pub goal: Vec<Triple>,
}

pub fn turtle(triples: &[Triple]) -> String {
    triples.iter().map(|triple| triple.join(" ") + " .\n").collect()
}

/// Runs a test on `count` cases. `WARRANT_CASES` multiplies the count, for a longer hunt.
pub fn for_cases<S: Strategy>(count: u32, strategy: S, test: impl Fn(S::Value)) {
    let factor = std::env::var("WARRANT_CASES").map_or(1, |factor| factor.parse().unwrap());
    let config = Config { cases: count * factor, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&strategy, |case| {
        test(case);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

const NAMES: &[&str] = &[":a", ":b", ":p", ":q"];
const BLANKS: &[&str] = &["_:x", "_:y"];
const SCHEMA: &[&str] = &["rdf:type", "rdfs:subClassOf", "rdfs:subPropertyOf", "rdfs:domain", "rdfs:range"];
const BUILT_IN: &[&str] = &[
    "rdfs:Resource",
    "rdfs:Class",
    "rdf:Property",
    "rdfs:Literal",
    "rdfs:Datatype",
    "rdfs:ContainerMembershipProperty",
    "rdfs:member",
    "rdf:_2",
    "rdf:XMLLiteral",
    "rdfs:Proposition",
];
const DATATYPES: &[&str] = &["xsd:string", "rdf:langString", "xsd:boolean", "xsd:integer", "xsd:byte"];
const LITERALS: &[&str] = &[
    "\"v\"",
    "\"v\"@en",
    "7",
    "\"07\"^^xsd:byte",
    "300",
    "true",
    "false",
    "\"x\"^^:T",
    "\"<\"^^rdf:XMLLiteral",
    "\"ok\"^^rdf:XMLLiteral",
];
const TRIPLE_TERMS: &[&str] = &[
    "<<( :a :p :b )>>",
    "<<( _:x :q 7 )>>",
    "<<( :a :q \"07\"^^xsd:byte )>>",
    "<<( _:y :p _:x )>>",
    "<<( :b :p <<( _:x :q 7 )>> )>>",
];

/// Draws from each pool with its weight.
fn term(pools: &[(u32, &'static [&'static str])]) -> impl Strategy<Value = &'static str> + use<> {
    proptest::strategy::Union::new_weighted(
        pools.iter().filter(|pool| pool.0 > 0).map(|&(w, pool)| (w, select(pool))).collect(),
    )
}

/// Problems with the schema vocabulary, literals and blank nodes wherever Turtle allows them.
pub fn wild(semantics: &str) -> BoxedStrategy<Case> {
    let (triple_terms, datatypes) =
        (u32::from(semantics.contains("1.2")), if semantics.contains("xsd:") { 4 } else { 1 });
    let triple = |blanks: u32| {
        let subject = term(&[(8, NAMES), (blanks, BLANKS), (2, SCHEMA), (1, BUILT_IN), (1, DATATYPES)]);
        let predicate = term(&[(4, &[":p", ":q"]), (8, SCHEMA), (1, &["rdf:_2", "rdfs:member", "rdfs:label"])]);
        let pools = [(8, NAMES), (blanks, BLANKS), (2, SCHEMA), (3, BUILT_IN), (datatypes, DATATYPES), (3, LITERALS)];
        [subject, predicate, term(&[&pools[..], &[(2 * triple_terms, TRIPLE_TERMS)]].concat())]
    };
    cases(triple(2), triple(12))
}

/// Problems in the language of the simplified regime. They are ordinary problems in the other regimes too.
pub fn tame() -> BoxedStrategy<Case> {
    let triple = |blanks: u32| {
        let individual = || term(&[(4, &[":a", ":b"]), (blanks, BLANKS)]);
        let (class, property) = (|| term(&[(1, &[":C", ":D", ":E"])]), || term(&[(1, &[":p", ":q"])]));
        prop_oneof![
            [individual(), property(), term(&[(4, &[":a", ":b"]), (blanks, BLANKS), (1, &["7", "07"])])],
            [individual(), term(&[(1, &["rdf:type"])]), class()],
            [class(), term(&[(1, &["rdfs:subClassOf"])]), class()],
            [property(), term(&[(1, &["rdfs:subPropertyOf"])]), property()],
            [property(), term(&[(1, &["rdfs:domain", "rdfs:range"])]), class()],
        ]
    };
    cases(triple(1), triple(6))
}

/// Problems about things whose values the datatypes nearly fix.
pub fn about_values() -> BoxedStrategy<Case> {
    let triple = |blanks: u32| {
        let thing = || term(&[(4, &[":a", ":b"]), (blanks, BLANKS)]);
        let class = || term(&[(2, &[":C"]), (3, &["xsd:boolean"]), (1, &["xsd:byte", "xsd:integer"])]);
        prop_oneof![
            3 => [thing(), term(&[(1, &[":p"])]), term(&[(4, &["true", "false"]), (3, &[":a", ":b"]), (blanks, BLANKS), (1, &["7"])])],
            2 => [thing(), term(&[(1, &["rdf:type"])]), class()],
            1 => [term(&[(1, &[":p"])]), term(&[(1, &["rdfs:domain", "rdfs:range"])]), class()],
        ]
    };
    cases(triple(0), triple(2))
}

fn cases(
    premise: impl Strategy<Value = Triple> + 'static,
    goal: impl Strategy<Value = Triple> + 'static,
) -> BoxedStrategy<Case> {
    let (premise, goal) = (prop::collection::vec(premise, 0..9), prop::collection::vec(goal, 1..3));
    (premise, goal).prop_map(|(premise, goal)| Case { premise, goal }).boxed()
}

/// A semantics of every regime and edition, with and without more datatypes, and problems for it.
pub fn any_case() -> BoxedStrategy<(String, Case)> {
    let regimes = select(&["simple", "rdf", "rdfs", "simplified", "extensional"][..]);
    let datatypes = select(&["", "", " xsd:boolean,xsd:integer,xsd:byte", " all"][..]);
    let semantics =
        (regimes, select(&["2004", "1.1", "1.2"][..]), datatypes).prop_map(|(r, s, d)| format!("{r} {s}{d}"));
    let with_case = |semantics: String| {
        let case = if semantics.starts_with("simplified") {
            tame()
        } else {
            prop_oneof![wild(&semantics), tame(), about_values()].boxed()
        };
        (Just(semantics), case)
    };
    semantics.prop_flat_map(with_case).boxed()
}
