//! What a person reads: proofs, clashes, the nearest ways to a yes, and the lists.

use super::{OWL, WITHOUT_DATATYPES, consistency, inferred, is_consistent, listed};
use crate::support::{checked, graph, options, problem, proved, written};
use warrant_format::{Problem, Verdict};
use warrant_grader::Exercise;
use warrant_prover::Format;

/// The text, with single spaces.
fn text(premise: &str, goal: &str) -> Vec<String> {
    let text = written(&checked(OWL, premise, goal), Format::Text);
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

const GAUGES: &str = ":DuctGauge owl:equivalentClass _:both . _:both owl:intersectionOf ( :Gauge _:air ) .
    _:air owl:onProperty :reads ; owl:hasValue :Air . :g1 a :Gauge ; :reads :Air . :g2 a :Gauge .";

#[test]
fn a_restriction_and_a_list_are_one_line_each() {
    let expected = [
        "Entailed.",
        "1. _:both owl:intersectionOf ( :Gauge _:air ) - premise",
        "2. :g1 rdf:type :Gauge - premise",
        "3. _:air owl:hasValue :Air ; owl:onProperty :reads - premise",
        "4. :g1 :reads :Air - premise",
        "5. :g1 rdf:type _:air - cls-hv2, 3, 4",
        "6. :g1 rdf:type _:both - cls-int1, 1, 2, 5",
        "7. :DuctGauge owl:equivalentClass _:both - premise",
        "8. :g1 rdf:type :DuctGauge - cax-eqc2, 7, 6",
    ];
    assert_eq!(text(GAUGES, ":g1 a :DuctGauge ."), expected);
    let answer = checked(OWL, GAUGES, ":g1 a :DuctGauge .");
    for format in [Format::Html, Format::Dot] {
        assert!(
            written(&answer, format).contains("( :Gauge _:air )") && !written(&answer, format).contains("rdf:rest")
        );
    }
}

#[test]
fn a_proof_keeps_the_names_of_the_files() {
    let premise = ":a owl:sameAs :b . :b owl:sameAs :c . :c :p :d . :p rdfs:domain :C .";
    assert_eq!(text(premise, ":c a :C .").len(), 4);
    assert_eq!(text(premise, ":b a :C .").last().unwrap(), "6. :b rdf:type :C - eq-rep-s, 5, 3");
    assert_eq!(checked(OWL, premise, "[] a :C .").certificate().steps().count(), 3);
}

#[test]
fn a_no_says_what_a_rule_still_lacks() {
    let lines = text(GAUGES, ":g2 a :DuctGauge .").join("\n");
    assert!(lines.contains("It would follow from `:g2 :reads :Air`"), "{lines}");
    assert!(lines.contains(":Gauge = {e2, e3}") && !lines.contains("xsd:") && lines.lines().count() < 20, "{lines}");
}

#[test]
fn a_clash_names_its_rule_and_its_places_and_says_if_it_needs_datatypes() {
    let mut with_places = options(OWL);
    with_places.keeps_places = true;
    let premise = graph(":A owl:disjointWith :B .\n:x a :A, :B .");
    let answer = proved(Problem::read([premise], None, &with_places).unwrap()).unwrap();
    assert_eq!(
        answer.summary(),
        "by cax-dw, :x would be in both :A and :B, which are disjoint (3 steps, from test.ttl:5, test.ttl:6)"
    );
    assert!(written(&answer, Format::Text).contains("Clash: cax-dw, 1, 2, 3") && answer.notes().is_empty());
    for premise in [":p rdfs:range xsd:int . :a :p 'v' .", ":p a owl:FunctionalProperty . :a :p 1, 2 ."] {
        assert!(consistency(OWL, premise).notes()[0].contains("--datatypes none"));
        assert!(is_consistent(WITHOUT_DATATYPES, premise));
    }
}

#[test]
fn an_ill_typed_literal_gets_a_warning_and_clashes_only_in_a_datatype() {
    let premise = ":a :p 'ten'^^xsd:int .";
    assert!(is_consistent(OWL, premise) && !is_consistent(OWL, &format!("{premise} :p rdfs:range rdfs:Literal .")));
    let warnings = problem(OWL, premise, None).warnings().to_vec();
    assert!(warnings[0].message().contains("ill-typed") && warnings[0].position().is_some(), "{warnings:?}");
    assert!(problem(WITHOUT_DATATYPES, premise, None).warnings().is_empty());
}

#[test]
fn all_lists_each_clash_once_and_each_triple_with_a_wrong_value() {
    let premise = ":p a owl:AsymmetricProperty . :a :p :b . :b :p :a . :n rdfs:range xsd:int . :m rdfs:range xsd:int .
        :a :n 'v' . :b :n 'v' ; :m 'v' . :f a owl:FunctionalProperty . :a :f 1, 2 . :b :f 2, 3 .";
    let mut rules: Vec<String> =
        listed(OWL, premise, None).iter().map(|line| line["rule"].as_str().unwrap().to_owned()).collect();
    rules.sort();
    assert_eq!(rules, ["dt-not-type", "dt-not-type", "dt-not-type", "eq-diff1", "eq-diff1", "prp-asyp"]);
}

#[test]
fn inferred_works_under_every_regime() {
    let premise = ":p rdfs:subPropertyOf :q . :q rdfs:domain :A . :A rdfs:subClassOf :B . :a :p 1 .";
    let common = [":a :q \"1\"^^xsd:integer", ":a rdf:type :A", ":a rdf:type :B"];
    let widened = [&common[..], &[":p rdfs:domain :A", ":p rdfs:domain :B", ":q rdfs:domain :B"]].concat();
    for (semantics, expected) in [
        ("simple", &[][..]),
        ("rdf", &[]),
        ("rdfs", &common),
        ("rdfs 2004", &common),
        ("rdfs 1.2", &common),
        ("simplified", &widened),
        ("extensional", &widened),
        (OWL, &widened),
    ] {
        assert_eq!(inferred(semantics, premise).unwrap(), expected, "{semantics}");
    }
    assert_eq!(inferred("rdfs", ":a rdf:_2 :b .").unwrap(), [":a rdfs:member :b"]);
    assert_eq!(inferred("rdfs", ":p rdfs:range xsd:string . :a :p 'v'@en ."), None);
    assert_eq!(inferred(OWL, ":a a owl:Nothing ."), None);
}

#[test]
fn other_editions_and_the_grader_refuse_the_regime_clearly() {
    let refusal =
        |semantics: &str, premise: &str| Problem::read([graph(premise)], None, &options(semantics)).unwrap_err();
    assert!(refusal("owl-rl 2004", "").to_string().contains("owl-rl has no edition 2004"));
    let error = refusal(OWL, ":a :p <<( :a :p :b )>> .");
    assert!(error.position().is_some() && error.hint().unwrap().contains("RDF 1.1 only"), "{error}");
    let error = Exercise::single(vec![graph("")], graph(":a :p :b ."), &options(OWL)).unwrap_err();
    assert!(error.message().contains("owl-rl cannot be marked"), "{error}");
    assert_eq!(checked(OWL, "", "rdf:type a rdf:Property .").verdict(), Verdict::NotEntailed);
}
