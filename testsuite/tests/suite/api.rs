//! What a program can read from certificates and rejections without looking at any wording.

use crate::support::{checked, json, keep};
use warrant_checker::{Cause, StepFault};
use warrant_format::inspect::{Assumption, Conclusion, TermValue};
use warrant_format::{Certificate, Rule, Source};

const PREMISE: &str = ":Dog rdfs:subClassOf :Animal . :rex a :Dog ; :says 'woof'@en .";

fn cause_after(semantics: &str, goal: &str, change: impl Fn(&mut serde_json::Value)) -> Cause {
    let mut forged = json(&checked(semantics, PREMISE, goal));
    change(&mut forged);
    let forged = forged.to_string();
    keep(&forged);
    let certificate = Certificate::read(Source::text("forged.json", forged)).unwrap();
    warrant_checker::check(&certificate).unwrap_err().cause().clone()
}

#[test]
fn a_proof_gives_its_steps_and_its_mapping() {
    let answer = checked("rdfs", PREMISE, "_:x a :Animal ; :says _:y .");
    let certificate = answer.certificate();
    let inference = certificate.steps().find(|step| step.rule() == Rule::Rdfs9).unwrap();
    assert_eq!(inference.triple().to_string(), ":rex rdf:type :Animal");
    assert!(inference.cited().len() == 2 && inference.cited().iter().all(|&cited| cited < inference.number()));
    let Conclusion::Mapping(mapping) = certificate.proof().unwrap().conclusion() else { panic!("no mapping") };
    assert_eq!(mapping[0].1.value(), TermValue::Iri("http://example.org/ns#rex"));
    assert!(matches!(mapping[1].1.value(), TermValue::Literal { form: "woof", language: Some("en"), .. }));
    assert!(certificate.model().is_none() && certificate.problem().goal().len() == 2);
}

#[test]
fn the_steps_of_cases_are_numbered_on() {
    let premise = ":a :v true ; :next :b . :b :v :x ; :next :c . :c :v false . :x a xsd:boolean .";
    let answer = checked("rdf 1.1 xsd:boolean", premise, "[ :v true ; :next [ :v false ] ] .");
    let proof = answer.certificate().proof().unwrap();
    let Conclusion::Cases(_, cases) = proof.conclusion() else { panic!("no cases") };
    assert!(cases.len() == 2 && cases.iter().all(|(assumed, _)| matches!(assumed, Assumption::Value(_))));
    let by_case = proof.steps().chain(cases.iter().flat_map(|(_, case)| case.steps()));
    assert!(
        by_case
            .map(|step| (step.number(), step.triple()))
            .eq(answer.certificate().steps().map(|s| (s.number(), s.triple())))
    );
}

#[test]
fn a_model_gives_its_sets_in_either_form() {
    for semantics in ["rdfs", "simplified"] {
        let answer = checked(semantics, PREMISE, ":rex a :Cat .");
        let model = answer.certificate().model().unwrap();
        let rex = model.denotations().find(|(name, _)| name.to_string() == ":rex").unwrap().1;
        assert!(model.members("http://example.org/ns#Animal").contains(&rex));
        assert!(!model.members("http://example.org/ns#Cat").contains(&rex));
        assert!(model.pairs("http://example.org/ns#says").iter().any(|pair| pair[0] == rex && pair[1] < model.size()));
        assert_eq!(
            model.failing_triples().map(|triple| triple.to_string()).collect::<Vec<_>>(),
            [":rex rdf:type :Cat"]
        );
    }
}

#[test]
fn a_rejection_has_a_typed_cause() {
    let cause = cause_after("rdfs", ":rex a :Animal .", |json| {
        json["proof"]["steps"][2]["triple"] = ":rex rdf:type :Dog".into()
    });
    let Cause::Step { number: 3, rule: Rule::Rdfs9, fault: StepFault::Conclusion { expected, found, .. }, .. } = cause
    else {
        panic!("{cause:?}")
    };
    assert_eq!([&expected[2], &found[2]], [":Animal", ":Dog"]);
    let cause = cause_after("rdfs", ":rex a :Animal .", |json| json["proof"]["steps"][2]["from"][0] = 3.into());
    assert!(matches!(cause, Cause::Step { fault: StepFault::NotEarlier(3), .. }), "{cause:?}");
    let emptied = |json: &mut serde_json::Value| json["model"]["structure"]["classes"][":Dog"] = serde_json::json!([]);
    assert_eq!(cause_after("simplified", ":rex a :Cat .", emptied), Cause::PremiseFalse);
}

#[test]
fn an_assignment_stays_inside_a_structures_domain() {
    let outside = |json: &mut serde_json::Value| {
        json["model"]["assignment"] = serde_json::json!({"_:n": json["model"]["structure"]["domain"]})
    };
    assert_eq!(cause_after("simplified", ":rex a :Cat .", outside), Cause::Tables);
}
