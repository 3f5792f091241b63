//! Random derivations with the rules that the prover seldom or never writes.

use super::comparison::Comparison;
use crate::forged_proofs::proof;
use crate::random::for_cases;
use crate::support::judged;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::collections::BTreeSet;

/// Each with the number of steps that it cites.
const RULES: &[(&str, usize)] = &[
    ("se1", 1),
    ("se2", 1),
    ("rdfD1", 1),
    ("GrdfD1", 1),
    ("rdfD2", 1),
    ("equal", 1),
    ("subspace", 1),
    ("rdfs4a", 1),
    ("rdfs4b", 1),
    ("value", 0),
    ("denotes", 0),
    ("rdfs1", 0),
    ("rdfax", 0),
];
const SUBJECTS: &[&str] = &[":a", "_:n", "xsd:string", "rdf:_2"];
const OBJECTS: &[&str] = &[
    ":a",
    "_:n",
    "xsd:string",
    "rdf:langString",
    "\"v\"",
    "\"v\"@en",
    "\"\\u0000\"",
    "\"v\"^^rdf:langString",
    "\"v\"^^:T",
];
const CLASSES: &[&str] = &["xsd:string", "rdf:langString", "rdfs:Resource", "rdf:Property", "rdfs:Datatype"];

/// What those rules could make of the triple, rightly or not.
fn conclusions(step: &str) -> Vec<String> {
    let [s, p, o] = step.split("; ").next().unwrap().split(' ').collect::<Vec<_>>().try_into().unwrap();
    let nodes = ["_:1", "_:2", "_:n"];
    let replaced = nodes.iter().flat_map(|node| [format!("{node} {p} {o}"), format!("{s} {p} {node}")]);
    let things = [s, p, o, "\"v\""].into_iter().chain(nodes);
    let typed = things.flat_map(|x| CLASSES.iter().map(move |class| format!("{x} rdf:type {class}")));
    replaced.chain(typed).chain([format!("{s} {p} {o}")]).collect()
}

#[test]
#[ignore = "needs both commands"]
fn the_checkers_agree_on_random_derivations_and_clashes() {
    let (comparison, used) = (Comparison::new("random derivations"), RefCell::new(BTreeSet::new()));
    let premise = prop::collection::vec([select(SUBJECTS), select(&[":p", "rdf:type"][..]), select(OBJECTS)], 1..4);
    let moves = prop::collection::vec((select(RULES), any::<[Index; 3]>()), 8);
    let regime = select(&["simple", "rdf", "rdfs", "rdfs"][..]);
    for_cases(200, (regime, premise, moves), |(regime, premise, moves)| {
        let mut steps: Vec<String> = premise.iter().map(|triple| triple.join(" ") + "; premise").collect();
        let with_ending = |steps: &[String], ending: Value| {
            proof(regime, &[], &steps.iter().map(String::as_str).collect::<Vec<_>>(), ending)
        };
        for ((rule, citations), [cited, choice, other]) in moves {
            let cited = cited.index(steps.len());
            let reason = if citations == 0 { rule.to_owned() } else { format!("{rule}; {}", cited + 1) };
            let start = with_ending(&[&steps[..], &[format!(":a :a :a; {reason}")]].concat(), json!({"mapping": {}}));
            let concluding = |triple: &String| {
                let mut certificate = start.clone();
                certificate["proof"]["steps"][steps.len()]["triple"] = json!(triple);
                certificate
            };
            let (valid, invalid): (Vec<String>, Vec<String>) = conclusions(&steps[cited])
                .into_iter()
                .partition(|triple| judged(concluding(triple).to_string()).is_ok());
            for triple in valid.iter().chain([choice.get(&invalid), other.get(&invalid)]) {
                comparison.judge(concluding(triple));
            }
            if !valid.is_empty() {
                used.borrow_mut().insert(rule);
                steps.push(format!("{}; {reason}", choice.get(&valid)));
            }
            let ids = if citations == 0 { vec![cited + 1, steps.len()] } else { vec![steps.len()] };
            let mut clash = with_ending(&steps, json!({ "clash": ids }));
            clash["inconsistent_premise"] = json!(true);
            comparison.judge(clash);
        }
    });
    comparison.report([1000, 1000, 0]);
    assert_eq!(used.borrow().len(), RULES.len());
}
