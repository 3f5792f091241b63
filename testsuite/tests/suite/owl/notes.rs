//! A no says when full OWL might answer otherwise, and only then.

use super::{OWL, WITHOUT_DATATYPES, consistency};
use crate::support::{PREFIXES, checked, graph, options, proved, written};
use warrant_format::{Problem, Source, Verdict};
use warrant_prover::Format;

fn notes(premise: &str, goal: &str) -> String {
    let answer = checked(OWL, premise, goal);
    assert_eq!(answer.verdict(), Verdict::NotEntailed, "{premise}");
    answer.notes().join("\n")
}

const IN_THE_PROFILE: &str = "
    <urn:onto> a owl:Ontology ; owl:versionInfo '1' ; :creator :someone ; :issued '2020-01-01'^^xsd:date .
    :A a owl:Class ; rdfs:label 'A' ; :seeAlso :p ; rdfs:subClassOf owl:Thing, [ owl:complementOf :D ] ,
        [ a owl:Restriction ; owl:onProperty [ owl:inverseOf :p ] ; owl:allValuesFrom :B ] ,
        [ owl:onProperty :q ; owl:maxQualifiedCardinality 1 ; owl:onClass :B ] .
    [ owl:unionOf ( :B [ owl:oneOf ( :x ) ] [ owl:onProperty :p ; owl:someValuesFrom owl:Thing ] ) ] rdfs:subClassOf :C .
    :E owl:equivalentClass [ owl:intersectionOf ( :A [ owl:onProperty :age ; owl:hasValue 7 ] ) ] ; owl:hasKey ( :age ) .
    :age a owl:FunctionalProperty ; rdfs:range xsd:integer . :p owl:propertyChainAxiom ( :p :q ) .
    [] a owl:AllDifferent ; owl:members ( :x :y ) . [] a owl:Axiom ; owl:annotatedSource :A ; rdfs:comment 'why' .
    :x a :A, owl:NamedIndividual, owl:Thing ; :p :y ; :age 8 .";

#[test]
fn a_no_about_individuals_inside_the_profile_has_no_note() {
    for goal in [
        ":x a :E .",
        ":y :p :x .",
        ":x owl:sameAs :y .",
        ":x :age 7 .",
        ":stranger a :A .",
        ":x a :E . :A rdfs:subClassOf :E .",
    ] {
        assert_eq!(notes(IN_THE_PROFILE, goal), "", "{goal}");
    }
    assert!(consistency(OWL, IN_THE_PROFILE).notes().is_empty());
}

#[test]
fn each_kind_of_triple_outside_the_profile_is_named() {
    for (axiom, reason) in [
        (":p rdfs:domain [ owl:unionOf ( :A :B ) ] .", "`:p rdfs:domain […]` uses owl:unionOf as a superclass"),
        (":F owl:unionOf ( :A :B ) .", "uses owl:unionOf as a superclass"),
        (":A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B ] .", "owl:someValuesFrom as a superclass"),
        (":F owl:equivalentClass [ owl:onProperty :p ; owl:allValuesFrom :B ] .", "owl:allValuesFrom as a subclass"),
        (":x a [ owl:onProperty :p ; owl:minCardinality 1 ] .", "uses owl:minCardinality"),
        (":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 2 ] .", "neither 0 nor 1"),
        (":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 'one' ] .", "neither 0 nor 1"),
        ("owl:Thing rdfs:subClassOf :C .", "owl:Thing as a subclass"),
        (":p a owl:ReflexiveProperty .", "uses owl:ReflexiveProperty"),
        (":F owl:disjointUnionOf ( :A :B ) .", "uses owl:disjointUnionOf"),
        (":F owl:intersectionOf _:l . _:l rdf:first :A ; rdf:rest _:l .", "not well formed"),
        ("_:r owl:complementOf _:r . :F rdfs:subClassOf _:r .", "owl:complementOf as a subclass"),
        (":born rdfs:range xsd:date .", "the datatype xsd:date"),
        (":y :age '1/2'^^owl:rational .", "whose value the rules do not know"),
        (":name rdfs:subPropertyOf rdfs:label .", "the annotation property rdfs:label"),
        (":r rdfs:subPropertyOf rdf:type .", "the built-in name rdf:type"),
        (":A a :Species .", ":A, which the premise treats as two different kinds"),
        (":y :p 'v' .", ":p, which the premise treats as two different kinds"),
        ("<urn:onto> owl:imports <urn:other> .", "<urn:other> is named by owl:imports, but is not among the premises."),
    ] {
        let premise = format!("{IN_THE_PROFILE} {axiom}");
        for found in [notes(&premise, ":y a :D ."), consistency(OWL, &premise).notes().join("\n")] {
            assert!(found.contains("full OWL") && found.contains(reason), "{axiom}: {found}");
        }
    }
    assert!(checked(WITHOUT_DATATYPES, ":x :p 1 .", ":x :p 1.0 .").notes()[0].contains("full OWL"));
}

#[test]
fn a_goal_that_is_no_assertion_is_named() {
    for goal in [":x :q [] .", ":y a owl:Thing .", ":z owl:sameAs :z .", ":C rdfs:subClassOf :A .", ":A a :B ."] {
        assert!(notes(IN_THE_PROFILE, goal).contains("it might follow.\nThe goal's `"), "{goal}");
    }
}

#[test]
fn an_axiom_that_passes_its_test_is_said_to_follow_in_full_owl() {
    for (premise, goal, why) in [
        (
            ":A owl:disjointWith :B .",
            ":B owl:disjointWith :A .",
            "`_:new1 rdf:type :B` and `_:new1 rdf:type :A` the rules give a clash",
        ),
        (
            ":A rdfs:subClassOf :B, :C . :D owl:intersectionOf ( :B :C ) .",
            ":A rdfs:subClassOf :D .",
            "give `_:new1 rdf:type :D`",
        ),
        (
            ":A rdfs:subClassOf :B, :C .",
            ":A rdfs:subClassOf [ a owl:Class ; owl:intersectionOf ( :B :C ) ] .",
            "from `_:new1 rdf:type :A`",
        ),
        (":p owl:inverseOf :q .", ":q owl:inverseOf :p .", ", and from `_:new2 :p _:new1`"),
        (":p owl:inverseOf :q . :q rdfs:range :A .", ":p rdfs:domain :A .", "give `_:new1 rdf:type :A`"),
        (":a a :A . :b a :B . :A owl:disjointWith :B .", ":a owl:differentFrom :b .", "from `:a owl:sameAs :b`"),
        (":p owl:propertyChainAxiom ( :p :p ) .", ":p a owl:TransitiveProperty .", "give `_:new1 :p _:new3`"),
        (":p owl:inverseOf :q . :q a owl:InverseFunctionalProperty .", ":p a owl:FunctionalProperty .", "owl:sameAs"),
        (":a a :A . :A owl:disjointWith :B .", ":a a [ owl:unionOf ( :A :B ) ] .", "its class expression"),
    ] {
        let found = notes(premise, goal);
        assert!(found.starts_with("The goal does follow in full OWL") && found.contains(why), "{goal}: {found}");
    }
    for (premise, goal) in [
        (":A owl:disjointWith :B .", ":B owl:disjointWith :A, :C ."),
        (":p rdfs:subPropertyOf :q .", ":p owl:equivalentProperty :q ."),
        (":A a owl:Class .", ":A rdfs:subClassOf _:x . _:x owl:complementOf _:x ; owl:oneOf ( :a ) ."),
    ] {
        assert!(notes(premise, goal).contains("might follow"), "{goal}");
    }
}

#[test]
fn the_note_is_in_every_form_with_the_nearest_triple_first_and_its_place() {
    let premise = ":far rdfs:range [ owl:unionOf ( :X :Y ) ] .\n:p rdfs:domain [ owl:unionOf ( :A :B ) ] .\n:x :p :y .";
    let mut with_places = options(OWL);
    with_places.keeps_places = true;
    let answer = proved(Problem::read([graph(premise)], Some(graph(":x a :C .")), &with_places).unwrap()).unwrap();
    let line = PREFIXES.lines().count() + 2;
    assert!(answer.notes()[1].starts_with(&format!("`:p rdfs:domain […]` (test.ttl:{line})")), "{:?}", answer.notes());
    assert!(answer.summary().ends_with("does not follow by the OWL 2 RL rules"));
    for format in [Format::Text, Format::Html, Format::Dot] {
        assert!(written(&answer, format).contains("in full OWL it might follow"));
    }
}

#[test]
fn an_import_is_named_unless_it_is_among_the_premises() {
    let importer = || graph("<urn:a> a owl:Ontology ; owl:imports <http://example.org/b#> .");
    for semantics in [OWL, "rdfs"] {
        let said = |premises: Vec<Source>| {
            let answer =
                proved(Problem::read(premises, Some(graph(":x a :C .")), &options(semantics)).unwrap()).unwrap();
            [answer.notes(), answer.hints()].concat().concat()
        };
        assert!(said(vec![importer()]).contains("<http://example.org/b#>"));
        assert_eq!(said(vec![importer(), graph("<http://example.org/b> a owl:Ontology .")]), "");
    }
}

#[test]
fn under_another_regime_a_no_names_the_flag_if_the_rules_would_give_the_goal() {
    let hints = |semantics: &str, premise: &str, goal: &str| checked(semantics, premise, goal).hints().join("\n");
    let inverse = ":p owl:inverseOf :q . :a :p :b .";
    assert!(hints("rdfs", inverse, ":b :q :a .").starts_with("the goal does follow with --regime owl-rl"));
    assert!(hints("simple 2004", inverse, ":b :q :a .").contains("--regime owl-rl --spec 1.1"));
    assert!(!hints("rdfs", inverse, ":a :q :b .").contains("owl-rl"));
    let widened = hints("rdfs", ":p rdfs:domain :A . :A rdfs:subClassOf :B .", ":p rdfs:domain :B .");
    assert!(widened.contains("--regime extensional") && widened.contains("--regime owl-rl"), "{widened}");
    let large = String::from_iter((0..20_001).map(|n| format!(":a{n} :p :b .\n"))) + inverse;
    assert!(hints("rdfs", &large, ":b :q :a7 .").contains("--regime owl-rl"));
    assert_eq!(consistency("rdfs", ":a a owl:Nothing .").hints()[0], "the premise has a clash with --regime owl-rl");
}
