//! One instance of each rule: the prover finds it, the checker accepts it, and every way of bending it is rejected.

use super::naive::Triple;
use super::{OWL, consistency};
use crate::random::turtle;
use crate::support::{accepted, assert_rejected, checked, json, prefixes};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use warrant_format::internal::certificate::is_owl_rule;
use warrant_format::{Rule, Verdict};

/// `rule: premises ⊢ conclusion`, where `( x y )` stands for the first cell of a list and then its four triples.
const INSTANCES: &str = r#"
eq-ref: :a :p :b ⊢ :p owl:sameAs :p
eq-sym: :a owl:sameAs :b ⊢ :b owl:sameAs :a
eq-trans: :a owl:sameAs :b . :b owl:sameAs :c ⊢ :a owl:sameAs :c
eq-rep-s: :a owl:sameAs :b . :a :p :c ⊢ :b :p :c
eq-rep-p: :p owl:sameAs :q . :a :p :c ⊢ :a :q :c
eq-rep-o: :c owl:sameAs :b . :a :p :c ⊢ :a :p :b
eq-diff1: :a owl:sameAs :b . :a owl:differentFrom :b ⊢
eq-diff2: :x rdf:type owl:AllDifferent . :x owl:members ( :a :b ) . :a owl:sameAs :b ⊢
eq-diff3: :x rdf:type owl:AllDifferent . :x owl:distinctMembers ( :a :b ) . :a owl:sameAs :b ⊢
prp-ap: ⊢ owl:priorVersion rdf:type owl:AnnotationProperty
prp-dom: :p rdfs:domain :C . :a :p :b ⊢ :a rdf:type :C
prp-rng: :p rdfs:range :C . :a :p :b ⊢ :b rdf:type :C
prp-fp: :p rdf:type owl:FunctionalProperty . :a :p :b . :a :p :c ⊢ :b owl:sameAs :c
prp-ifp: :p rdf:type owl:InverseFunctionalProperty . :a :p :c . :b :p :c ⊢ :a owl:sameAs :b
prp-irp: :p rdf:type owl:IrreflexiveProperty . :a :p :a ⊢
prp-symp: :p rdf:type owl:SymmetricProperty . :a :p :b ⊢ :b :p :a
prp-asyp: :p rdf:type owl:AsymmetricProperty . :a :p :b . :b :p :a ⊢
prp-trp: :p rdf:type owl:TransitiveProperty . :a :p :b . :b :p :c ⊢ :a :p :c
prp-spo1: :p rdfs:subPropertyOf :q . :a :p :b ⊢ :a :q :b
prp-spo2: :r owl:propertyChainAxiom ( :p :q ) . :a :p :b . :b :q :c ⊢ :a :r :c
prp-eqp1: :p owl:equivalentProperty :q . :a :p :b ⊢ :a :q :b
prp-eqp2: :p owl:equivalentProperty :q . :a :q :b ⊢ :a :p :b
prp-pdw: :p owl:propertyDisjointWith :q . :a :p :b . :a :q :b ⊢
prp-adp: :x rdf:type owl:AllDisjointProperties . :x owl:members ( :p :q ) . :a :p :b . :a :q :b ⊢
prp-inv1: :p owl:inverseOf :q . :a :p :b ⊢ :b :q :a
prp-inv2: :p owl:inverseOf :q . :a :q :b ⊢ :b :p :a
prp-key: :C owl:hasKey ( :p :q ) . :a rdf:type :C . :a :p :c . :a :q :d . :b rdf:type :C . :b :p :c . :b :q :d ⊢ :a owl:sameAs :b
prp-npa1: :x owl:sourceIndividual :a . :x owl:assertionProperty :p . :x owl:targetIndividual :b . :a :p :b ⊢
prp-npa2: :x owl:sourceIndividual :a . :x owl:assertionProperty :p . :x owl:targetValue "v" . :a :p "v" ⊢
cls-thing: ⊢ owl:Thing rdf:type owl:Class
cls-nothing1: ⊢ owl:Nothing rdf:type owl:Class
cls-nothing2: :a rdf:type owl:Nothing ⊢
cls-int1: :E owl:intersectionOf ( :C :D ) . :a rdf:type :C . :a rdf:type :D ⊢ :a rdf:type :E
cls-int2: :E owl:intersectionOf ( :C :D ) . :a rdf:type :E ⊢ :a rdf:type :D
cls-uni: :E owl:unionOf ( :C :D ) . :a rdf:type :D ⊢ :a rdf:type :E
cls-com: :C owl:complementOf :D . :a rdf:type :C . :a rdf:type :D ⊢
cls-svf1: :R owl:someValuesFrom :C . :R owl:onProperty :p . :a :p :b . :b rdf:type :C ⊢ :a rdf:type :R
cls-svf2: :R owl:someValuesFrom owl:Thing . :R owl:onProperty :p . :a :p :b ⊢ :a rdf:type :R
cls-avf: :R owl:allValuesFrom :C . :R owl:onProperty :p . :a rdf:type :R . :a :p :b ⊢ :b rdf:type :C
cls-hv1: :R owl:hasValue :b . :R owl:onProperty :p . :a rdf:type :R ⊢ :a :p :b
cls-hv2: :R owl:hasValue :b . :R owl:onProperty :p . :a :p :b ⊢ :a rdf:type :R
cls-maxc1: :R owl:maxCardinality "0"^^xsd:integer . :R owl:onProperty :p . :a rdf:type :R . :a :p :b ⊢
cls-maxc2: :R owl:maxCardinality "01"^^xsd:int . :R owl:onProperty :p . :a rdf:type :R . :a :p :b . :a :p :c ⊢ :b owl:sameAs :c
cls-maxqc1: :R owl:maxQualifiedCardinality "0"^^xsd:integer . :R owl:onProperty :p . :R owl:onClass :C . :a rdf:type :R . :a :p :b . :b rdf:type :C ⊢
cls-maxqc2: :R owl:maxQualifiedCardinality "0"^^xsd:integer . :R owl:onProperty :p . :R owl:onClass owl:Thing . :a rdf:type :R . :a :p :b ⊢
cls-maxqc3: :R owl:maxQualifiedCardinality "1"^^xsd:integer . :R owl:onProperty :p . :R owl:onClass :C . :a rdf:type :R . :a :p :b . :b rdf:type :C . :a :p :c . :c rdf:type :C ⊢ :b owl:sameAs :c
cls-maxqc4: :R owl:maxQualifiedCardinality "1"^^xsd:integer . :R owl:onProperty :p . :R owl:onClass owl:Thing . :a rdf:type :R . :a :p :b . :a :p :c ⊢ :b owl:sameAs :c
cls-oo: :C owl:oneOf ( :a :b ) ⊢ :b rdf:type :C
cax-sco: :C rdfs:subClassOf :D . :a rdf:type :C ⊢ :a rdf:type :D
cax-eqc1: :C owl:equivalentClass :D . :a rdf:type :C ⊢ :a rdf:type :D
cax-eqc2: :C owl:equivalentClass :D . :a rdf:type :D ⊢ :a rdf:type :C
cax-dw: :C owl:disjointWith :D . :a rdf:type :C . :a rdf:type :D ⊢
cax-adc: :x rdf:type owl:AllDisjointClasses . :x owl:members ( :C :D ) . :a rdf:type :C . :a rdf:type :D ⊢
scm-cls: :C rdf:type owl:Class ⊢ owl:Nothing rdfs:subClassOf :C
scm-sco: :C rdfs:subClassOf :D . :D rdfs:subClassOf :E ⊢ :C rdfs:subClassOf :E
scm-eqc1: :C owl:equivalentClass :D ⊢ :D rdfs:subClassOf :C
scm-eqc2: :C rdfs:subClassOf :D . :D rdfs:subClassOf :C ⊢ :C owl:equivalentClass :D
scm-op: :p rdf:type owl:ObjectProperty ⊢ :p rdfs:subPropertyOf :p
scm-dp: :p rdf:type owl:DatatypeProperty ⊢ :p owl:equivalentProperty :p
scm-spo: :p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :r ⊢ :p rdfs:subPropertyOf :r
scm-eqp1: :p owl:equivalentProperty :q ⊢ :q rdfs:subPropertyOf :p
scm-eqp2: :p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :p ⊢ :p owl:equivalentProperty :q
scm-dom1: :p rdfs:domain :C . :C rdfs:subClassOf :D ⊢ :p rdfs:domain :D
scm-dom2: :q rdfs:domain :C . :p rdfs:subPropertyOf :q ⊢ :p rdfs:domain :C
scm-rng1: :p rdfs:range :C . :C rdfs:subClassOf :D ⊢ :p rdfs:range :D
scm-rng2: :q rdfs:range :C . :p rdfs:subPropertyOf :q ⊢ :p rdfs:range :C
scm-hv: :R owl:hasValue :a . :R owl:onProperty :p . :S owl:hasValue :a . :S owl:onProperty :q . :p rdfs:subPropertyOf :q ⊢ :R rdfs:subClassOf :S
scm-svf1: :R owl:someValuesFrom :C . :R owl:onProperty :p . :S owl:someValuesFrom :D . :S owl:onProperty :p . :C rdfs:subClassOf :D ⊢ :R rdfs:subClassOf :S
scm-svf2: :R owl:someValuesFrom :C . :R owl:onProperty :p . :S owl:someValuesFrom :C . :S owl:onProperty :q . :p rdfs:subPropertyOf :q ⊢ :R rdfs:subClassOf :S
scm-avf1: :R owl:allValuesFrom :C . :R owl:onProperty :p . :S owl:allValuesFrom :D . :S owl:onProperty :p . :C rdfs:subClassOf :D ⊢ :R rdfs:subClassOf :S
scm-avf2: :R owl:allValuesFrom :C . :R owl:onProperty :p . :S owl:allValuesFrom :C . :S owl:onProperty :q . :p rdfs:subPropertyOf :q ⊢ :S rdfs:subClassOf :R
scm-int: :E owl:intersectionOf ( :C :D ) ⊢ :E rdfs:subClassOf :D
scm-uni: :E owl:unionOf ( :C :D ) ⊢ :D rdfs:subClassOf :E
"#;

/// The rules of table 8: a premise, and a goal or none for a clash; the rule's triple, and some that it does not allow.
const ABOUT_DATATYPES: [(&str, &str, &str, &str, &[&str]); 5] = [
    (
        "dt-type1",
        "",
        "rdf:PlainLiteral a rdfs:Datatype .",
        "rdfs:Literal rdf:type rdfs:Datatype",
        &["xsd:date rdf:type rdfs:Datatype", "xsd:int rdf:type rdfs:Class"],
    ),
    (
        "dt-type2",
        ":a :p 7 .",
        ":a :p [ a xsd:byte ] .",
        "\"v\"@en rdf:type rdf:PlainLiteral",
        &[
            "\"v\"@en rdf:type xsd:string",
            "\"300\"^^xsd:byte rdf:type xsd:byte",
            "\"2000\"^^xsd:gYear rdf:type rdfs:Literal",
            "\"v\" :p xsd:string",
        ],
    ),
    (
        "dt-eq",
        ":a :p 7 .",
        ":a :p 7.0 .",
        "\"v@EN\"^^rdf:PlainLiteral owl:sameAs \"v\"@en",
        &[
            "\"7\"^^xsd:int owl:sameAs \"7\"^^xsd:float",
            "\"x\"^^xsd:int owl:sameAs \"x\"^^xsd:int",
            "\"v\" owl:differentFrom \"v\"",
        ],
    ),
    (
        "dt-diff",
        ":a :p 7, 8 .",
        ":a :p [ owl:differentFrom 8 ] .",
        "\"0\"^^xsd:float owl:differentFrom \"-0\"^^xsd:float",
        &[
            "\"7\"^^xsd:int owl:differentFrom \"07\"^^xsd:byte",
            "\"a\"^^:T owl:differentFrom \"b\"^^:T",
            ":a owl:differentFrom \"v\"",
            "\"v\" owl:sameAs \"w\"",
        ],
    ),
    (
        "dt-not-type",
        ":p rdfs:range xsd:byte . :a :p 300 .",
        "",
        "\"x\"^^xsd:int rdf:type rdfs:Literal",
        &[
            "\"7\"^^xsd:integer rdf:type xsd:byte",
            "\"v\" rdf:type xsd:date",
            "\"v\"^^:T rdf:type xsd:int",
            ":a rdf:type xsd:int",
        ],
    ),
];

pub struct Instance {
    pub rule: &'static str,
    pub premises: Vec<Triple>,
    pub conclusion: Option<Triple>,
}

fn triples(text: &'static str) -> Vec<Triple> {
    let of_one = |text: &'static str| match text.split_whitespace().collect::<Vec<_>>()[..] {
        [s, p, "(", one, other, ")"] => {
            vec![
                [s, p, ":l"],
                [":l", "rdf:first", one],
                [":l", "rdf:rest", ":m"],
                [":m", "rdf:first", other],
                [":m", "rdf:rest", "rdf:nil"],
            ]
        }
        [s, p, o] => vec![[s, p, o]],
        _ => Vec::new(),
    };
    text.split(" . ").flat_map(of_one).collect()
}

pub fn instances() -> impl Iterator<Item = Instance> {
    INSTANCES.trim().lines().map(|line| {
        let (rule, (premises, conclusion)) =
            line.split_once(": ").map(|(a, b)| (a, b.split_once('⊢').unwrap())).unwrap();
        Instance { rule, premises: triples(premises), conclusion: triples(conclusion).pop() }
    })
}

/// The fields of a claim under `owl-rl`, with all prefixes.
pub fn claim(semantics: &str) -> Value {
    let mut certificate = json(&checked(semantics, "", ""));
    prefixes().for_each(|(prefix, iri)| certificate["prefixes"][prefix] = json!(iri));
    certificate
}

/// A proof of the empty goal that quotes the premises, and then has one step or a clash.
fn proof(claim: &Value, rule: &str, premises: &[Triple], conclusion: Option<Triple>) -> Value {
    let (mut certificate, from) = (claim.clone(), Vec::from_iter(1..=premises.len()));
    let mut steps: Vec<Value> =
        premises.iter().zip(1..).map(|(x, id)| json!({"id": id, "triple": x.join(" "), "rule": "premise"})).collect();
    steps.extend(
        conclusion.map(|x| json!({"id": premises.len() + 1, "triple": x.join(" "), "rule": rule, "from": from})),
    );
    certificate["premise"] = premises.iter().map(|triple| triple.join(" ")).collect();
    certificate["inconsistent_premise"] = json!(conclusion.is_none());
    certificate["proof"] = match conclusion {
        Some(_) => json!({"steps": steps, "mapping": {}}),
        None => json!({"steps": steps, "clash": {"rule": rule, "from": from}}),
    };
    certificate
}

fn rules_used(premise: &str, goal: &str) -> BTreeSet<String> {
    let answer = if goal.is_empty() { consistency(OWL, premise) } else { checked(OWL, premise, goal) };
    assert_eq!(answer.verdict(), if goal.is_empty() { Verdict::Inconsistent } else { Verdict::Entailed }, "{premise}");
    let proof = answer.certificate().proof().unwrap();
    assert_eq!(proof.clash_rule().is_some(), goal.is_empty());
    proof.steps().map(|step| step.rule()).chain(proof.clash_rule()).map(|rule| rule.to_string()).collect()
}

#[test]
fn every_rule_has_an_instance_here() {
    let tested: BTreeSet<&str> = instances().map(|x| x.rule).chain(ABOUT_DATATYPES.map(|row| row.0)).collect();
    assert_eq!(tested, Rule::ALL.iter().filter(|&&rule| is_owl_rule(rule)).map(|rule| rule.name()).collect());
    assert_eq!(tested.len(), 78);
}

#[test]
fn the_prover_uses_each_rule_and_needs_each_premise() {
    for Instance { rule, premises, conclusion } in instances() {
        let goal = turtle(conclusion.as_slice());
        assert!(rules_used(&turtle(&premises), &goal).contains(rule), "{rule}");
        for left_out in 0..premises.len() {
            let fewer = turtle(&[&premises[..left_out], &premises[left_out + 1..]].concat());
            let answer = if goal.is_empty() { consistency(OWL, &fewer) } else { checked(OWL, &fewer, &goal) };
            assert!(answer.certificate().model().is_some(), "{rule} without premise {left_out}");
        }
    }
    for (rule, premise, goal, ..) in ABOUT_DATATYPES {
        assert!(rules_used(premise, goal).contains(rule), "{rule}");
    }
}

#[test]
fn a_step_is_rejected_when_any_term_or_citation_that_matters_is_changed() {
    let claim = claim(OWL);
    for Instance { rule, premises, conclusion } in instances() {
        accepted(proof(&claim, rule, &premises, conclusion)).unwrap_or_else(|error| panic!("{error}"));
        let rejects =
            |premises: &[Triple], conclusion| assert_rejected(proof(&claim, rule, premises, conclusion), rule);
        let all: Vec<Triple> = premises.iter().copied().chain(conclusion).collect();
        for (index, place) in (0..all.len()).flat_map(|index| (0..3).map(move |place| (index, place))) {
            let term = all[index][place];
            let is_free = term.starts_with(':') && all.as_flattened().iter().filter(|&&x| x == term).count() == 1;
            let mut bent = all.clone();
            bent[index][place] = ":other";
            if !is_free {
                rejects(&bent[..premises.len()], conclusion.map(|_| bent[premises.len()]));
            }
        }
        for index in 0..premises.len() {
            rejects(&[&premises[..index], &premises[index + 1..]].concat(), conclusion);
        }
        rejects(&[&premises[..], &[[":a", ":p", ":b"]]].concat(), conclusion);
        rejects(&premises, if conclusion.is_some() { None } else { Some([":a", ":p", ":b"]) });
        if premises.len() > 1 {
            rejects(&[&premises[1..], &premises[..1]].concat(), conclusion);
        }
    }
}

#[test]
fn the_rules_about_datatypes_go_by_values_and_are_gone_without_datatypes() {
    let [with, without] = [OWL, super::WITHOUT_DATATYPES].map(claim);
    let forged = |claim: &Value, rule: &str, triple: &'static str| match (rule, triples(triple)[0]) {
        // A premise cannot have a literal as its subject, so a range gives it its class.
        ("dt-not-type", [x, _, class]) => {
            let mut certificate =
                proof(claim, "prp-rng", &[[":p", "rdfs:range", class], [":a", ":p", x]], Some([x, "rdf:type", class]));
            certificate["proof"] =
                json!({"steps": certificate["proof"]["steps"], "clash": {"rule": rule, "from": [3]}});
            certificate["inconsistent_premise"] = json!(true);
            certificate
        }
        (_, triple) => proof(claim, rule, &[], Some(triple)),
    };
    for (rule, _, _, allowed, others) in ABOUT_DATATYPES {
        accepted(forged(&with, rule, allowed)).unwrap_or_else(|error| panic!("{error}"));
        assert_rejected(forged(&without, rule, allowed), rule);
        others.iter().for_each(|other| assert_rejected(forged(&with, rule, other), rule));
    }
}

#[test]
fn a_cardinality_counts_by_its_value_and_two_members_must_be_at_two_places() {
    let claim = claim(super::WITHOUT_DATATYPES);
    let instance = |rule: &str| instances().find(|instance| instance.rule == rule).unwrap();
    let Instance { mut premises, conclusion, .. } = instance("cls-maxc2");
    for (count, is_one) in [
        ("\"1.0\"^^xsd:decimal", true),
        ("\"+1\"^^xsd:byte", true),
        ("\"1\"", false),
        ("\"2\"^^xsd:int", false),
        ("\"1\"^^xsd:double", false),
        ("\"1\"^^xsd:negativeInteger", false),
    ] {
        premises[0][2] = count;
        assert_eq!(accepted(proof(&claim, "cls-maxc2", &premises, conclusion)).is_ok(), is_one, "{count}");
    }
    let mut premises = instance("eq-diff2").premises;
    for identity in [[":a", "owl:sameAs", ":a"], [":b", "owl:sameAs", ":a"]] {
        premises[6] = identity;
        assert_rejected(proof(&claim, "eq-diff2", &premises, None), "and then a later one");
    }
}

#[test]
fn the_two_formats_keep_their_own_regimes_rules_and_endings() {
    let Instance { rule, premises, conclusion } = instances().find(|instance| instance.rule == "cax-sco").unwrap();
    let [one, two] = ["rdfs", OWL].map(claim);
    assert_eq!([&one["format"], &two["format"]], [1, 2]);
    assert_rejected(proof(&one, rule, &premises, conclusion), "unknown rule `cax-sco`");
    assert_rejected(proof(&one, "cax-dw", &premises, None), "expected");
    assert_rejected(proof(&two, "rdfs9", &premises, conclusion), "rdfs9 is not a rule");
    assert_rejected(proof(&two, "rdfs9", &premises, None), "rdfs9 is");
    for (claim, field, value, error) in [
        (&one, "format", json!(2), "format 2 has no regime rdfs"),
        (&one, "datatypes", json!(["xsd:string", "rdf:langString", "rdfs:Literal"]), "unknown datatype"),
        (&two, "format", json!(3), "this release reads 1 and 2"),
        (&two, "spec", json!("1.2"), "has no spec 1.2"),
        (&two, "datatypes", json!(["xsd:string"]), "`datatypes` lacks"),
        (&two, "datatypes", json!(["rdfs:Literal"]), "`datatypes` lacks"),
        (&two, "proof", json!({"steps": [], "cases": {"from": [], "branches": []}}), "unknown field `cases`"),
        (&two, "proof", json!({"steps": [], "clash": []}), "expected"),
    ] {
        let mut certificate = claim.clone();
        certificate[field] = value;
        assert_rejected(certificate, error);
    }
}
