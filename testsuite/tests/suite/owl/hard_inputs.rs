//! Lists that fork or circle, values that the claim does not name, and inputs whose closure is far too large to build.

use super::{OWL, consistency, is_consistent};
use crate::support::{checked, entails};

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| line(n) + "\n").collect()
}

#[test]
fn a_list_has_every_reading_that_ends_in_nil_and_no_other() {
    let circle =
        "_:l rdf:first :p ; rdf:rest _:l, rdf:nil . :q owl:propertyChainAxiom _:l . :a :p :b . :b :p :c . :c :p :d .";
    assert!(entails(OWL, circle, ":a :q :b, :c, :d .") && !entails(OWL, circle, ":d :q :a ."));
    assert!(!entails(OWL, "_:l rdf:first :a ; rdf:rest _:l . :C owl:oneOf _:l .", ":a a :C ."));
    assert!(!entails(OWL, ":C owl:intersectionOf () . :a a :D .", ":a a :C ."));
    let fork = "_:l rdf:first :A ; rdf:rest ( :B ), ( :C ) . :x a :B, :C .";
    assert!(is_consistent(OWL, &format!("{fork} [] a owl:AllDisjointClasses ; owl:members _:l .")));
    assert!(entails(OWL, &format!("{fork} :E owl:intersectionOf _:l . :y a :A, :C ."), ":y a :E ."));
    assert!(!is_consistent(
        OWL,
        "_:l rdf:first :a ; rdf:rest _:l, rdf:nil . [] a owl:AllDifferent ; owl:members _:l ."
    ));
    assert!(is_consistent(
        OWL,
        "_:l rdf:first :a, :b ; rdf:rest () . :a owl:sameAs :b . [] a owl:AllDifferent ; owl:members _:l ."
    ));
    assert!(entails(OWL, "rdf:nil rdf:first :b ; rdf:rest () . :C owl:oneOf ( :a ) .", ":b a :C ."));
    // Two members in each of forty cells make 2^40 readings.
    let ladder = repeated(40, |n| format!(":l{n} rdf:first :p, :q ; rdf:rest :l{} .", n + 1))
        + ":l40 rdf:first :p ; rdf:rest () . :r owl:propertyChainAxiom :l0 . :K owl:hasKey :l0 . :a a :K ; :p :a ; :q :a . :b a :K ; :p :a .";
    assert!(entails(OWL, &ladder, ":a :r :a ; owl:sameAs :b .") && !entails(OWL, &ladder, ":a :r :c ."));
}

#[test]
fn the_rules_hold_of_literals_that_the_claim_does_not_name() {
    assert!(!is_consistent(OWL, "xsd:int rdfs:subClassOf xsd:string ."));
    assert!(is_consistent(OWL, "xsd:int rdfs:subClassOf xsd:long . :a a xsd:int, xsd:string ."));
    assert!(!is_consistent(OWL, "xsd:boolean rdfs:subClassOf [ owl:onProperty owl:sameAs ; owl:hasValue :a ] ."));
    assert!(!is_consistent(OWL, "owl:differentFrom a owl:TransitiveProperty ."));
    assert!(is_consistent(OWL, "owl:differentFrom a owl:SymmetricProperty ; rdfs:domain :C ; rdfs:subPropertyOf :p ."));
    let zero = "[ owl:intersectionOf ( xsd:nonNegativeInteger xsd:nonPositiveInteger ) ] rdfs:subClassOf [ owl:onProperty owl:sameAs ; owl:hasValue :a ] .";
    assert!(entails(OWL, zero, ":a owl:sameAs 0 .") && is_consistent(OWL, zero));
    assert!(entails(OWL, "", "[] a xsd:dateTimeStamp .") && !entails(OWL, "", "_:x owl:differentFrom _:x ."));
    let apart = |count: usize, class: &str| {
        repeated(count, |n| {
            format!("_:n{n} a {class} .") + &repeated(n, |m| format!("_:n{n} owl:differentFrom _:n{m} ."))
        })
    };
    assert!(entails(OWL, "", &apart(9, "xsd:double")) && entails(OWL, "", &apart(2, "xsd:boolean")));
    assert!(!entails(OWL, "", &apart(3, "xsd:boolean")));
    let bytes = repeated(125, |n| format!(":a :p {} .", n + 1));
    assert!(is_consistent(OWL, &bytes) && !entails(OWL, &bytes, ":a :p 127 ."));
}

#[test]
fn identity_hierarchies_and_transitive_properties_are_walked_and_not_closed() {
    let aliases = repeated(20_000, |n| format!(":n{n} owl:sameAs :n{0} . :t{n} :before :t{0} .", n + 1))
        + ":before a owl:TransitiveProperty . :n0 :before :t0 . :t20000 :before :end .";
    assert!(entails(OWL, &aliases, ":n20000 :before :end ."));
    for goal in [":end :before :n20000 .", ":t900 :before :t100 ."] {
        assert!(checked(OWL, &aliases, goal).certificate().model().unwrap().size() < 300);
    }
    let taxonomy = repeated(20_000, |n| format!(":C{n} rdfs:subClassOf :C{} .", n + 1)) + ":x a :C5 .";
    assert!(entails(OWL, &taxonomy, ":x a :C20000 . :C0 rdfs:subClassOf :C20000 ."));
    assert!(!entails(OWL, &taxonomy, ":C900 rdfs:subClassOf :C100 ."));
}

#[test]
fn a_common_value_or_a_long_list_is_not_quadratic() {
    let many = |line: &dyn Fn(usize) -> String| repeated(15_000, line);
    let keyed = many(&|n| format!(":x{n} a :C ; :country :no ; :id {n} ."))
        + ":C owl:hasKey ( :country :id ) . :y a :C ; :country :no ; :id 7 .";
    assert!(entails(OWL, &keyed, ":y owl:sameAs :x7 ."));
    let shared = many(&|n| format!(":x{n} :mailbox :none .")) + ":mailbox a owl:InverseFunctionalProperty .";
    assert!(entails(OWL, &shared, ":x1 owl:sameAs :x14000 .") && is_consistent(OWL, &shared));
    let names = many(&|n| format!(":x{n}"));
    let listed = format!("[] a owl:AllDifferent ; owl:members ( {names} ) . :C owl:oneOf ( {names} ) .");
    assert!(is_consistent(OWL, &listed) && !is_consistent(OWL, &format!("{listed} :x9 owl:sameAs :x14999 .")));
    let zipper = many(&|n| format!(":a{n} :next :a{0} . :b{n} :next :b{0} .", n + 1))
        + ":next a owl:FunctionalProperty . :a0 owl:sameAs :b0 .";
    assert!(entails(OWL, &zipper, ":a15000 owl:sameAs :b15000 ."));
    let labelled = many(&|n| format!(":x{n} rdfs:label 'x{n}' ."))
        + "owl:differentFrom rdfs:domain owl:Thing ; rdfs:range owl:Thing .";
    assert!(!entails(OWL, &labelled, ":x1 rdfs:label _:a, _:b . _:a owl:differentFrom _:b ."));
}

#[test]
fn a_model_has_a_block_for_each_kind_of_individual_and_splits_those_that_clash() {
    let rooms = repeated(500, |n| format!(":r{n} a :Room ; :in :f{} . :s{n} a :Sensor ; :in :r{n} .", n % 10))
        + ":Room owl:disjointWith :Sensor .";
    let size = |premise: &str| consistency(OWL, premise).certificate().model().unwrap().size();
    let empty = size("");
    assert!(size(&rooms) < empty + 12);
    let ring =
        repeated(500, |n| format!(":r{n} :nextTo :r{} .", (n + 1) % 500)) + ":nextTo a owl:IrreflexiveProperty .";
    assert!(size(&format!("{rooms} {ring}")) < empty + 530);
}
