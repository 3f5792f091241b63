//! `check` and `check-verified` judge the same certificates. `.ci/run` builds both, and runs these tests.

mod comparison;
mod derivations;
mod spellings;

use crate::mutants::mutate;
use crate::outside::{ontologies, real};
use crate::random::{Case, for_cases, tame, turtle, wild};
use crate::support::{checked, json, kept_certificates, options, try_checked};
use crate::w3c::{ENTAILMENT_SUITES, entries};
use comparison::Comparison;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};
use warrant_format::{Problem, Source};
use warrant_prover::{Limits, prove};

fn certificate(semantics: &str, premise: Source, goal: Option<Source>) -> String {
    let problem = Problem::read([premise], goal, &options(semantics)).unwrap();
    prove(problem, &Limits::default()).unwrap().certificate().to_json()
}

#[test]
#[ignore = "needs both commands, and a run of the tests with WARRANT_KEEP"]
fn the_checkers_agree_on_all_that_the_other_tests_forge() {
    let comparison = Comparison::new("forgeries");
    for file in std::fs::read_dir(kept_certificates().expect("WARRANT_KEEP names no folder")).unwrap() {
        comparison.judge(std::fs::read_to_string(file.unwrap().path()).unwrap());
    }
    comparison.report([20, 200, 200]);
}

fn default_case() -> impl Strategy<Value = (&'static str, Case)> {
    (select(&["simple", "rdf", "rdfs", "rdfs"][..]), prop_oneof![3 => wild("1.1"), 1 => tame()])
}

/// Takes a pair out of an extension, or puts one in.
fn bend_an_extension(certificate: &mut Value, (property, pair, kind): (Index, Index, u8)) {
    let Some(tables) = certificate.pointer_mut("/model/interpretation") else { return };
    let size = tables["IR"].as_u64().unwrap() as usize;
    let mut extensions: Vec<&mut Value> = tables["IEXT"].as_object_mut().unwrap().values_mut().collect();
    if extensions.is_empty() {
        return;
    }
    let chosen = property.index(extensions.len());
    let (pairs, cell) = (extensions[chosen].as_array_mut().unwrap(), pair.index(size * size));
    match kind % 2 == 0 && !pairs.is_empty() {
        true => drop(pairs.remove(pair.index(pairs.len()))),
        false => pairs.push(json!([cell / size, cell % size])),
    }
}

#[test]
#[ignore = "needs both commands"]
fn the_checkers_agree_on_random_certificates_and_their_mutants() {
    let (proved, bent) = (Comparison::new("random problems"), Comparison::new("their mutants"));
    let changes = prop::collection::vec((any::<Index>(), any::<Index>(), 0..5u8), 3);
    for_cases(2000, (default_case(), 0..5, changes), |((regime, case), kind, changes)| {
        let (mut premise, goal) = (turtle(&case.premise), turtle(&case.goal));
        // Few random goals follow, so some are put into the premise.
        if kind == 1 {
            premise += &goal;
        }
        let original = json(&try_checked(regime, &premise, (kind > 0).then_some(&goal)).unwrap());
        assert_eq!(proved.judge(&original), 0, "what prove writes without options is inside the fragment");
        for (index, &change) in changes.iter().enumerate() {
            let mut mutant = original.clone();
            match index == 0 && original["model"].is_object() {
                true => bend_an_extension(&mut mutant, change),
                false => mutate(&mut mutant, change),
            }
            bent.judge(mutant);
        }
    });
    proved.report([2000, 0, 0]);
    bent.report([200, 1000, 500]);
}

#[test]
#[ignore = "needs both commands"]
fn the_checkers_agree_on_refutations_with_case_splits() {
    // Odd cycles have no two-colouring, and only a split shows that.
    let comparison = Comparison::new("refutations with splits");
    let edges = prop::collection::vec((0..7, 0..7), 5..14);
    for_cases(150, (edges, prop::collection::vec(any::<Index>(), 4)), |(edges, places)| {
        let goal: String = edges.iter().filter(|(x, y)| x != y).map(|(x, y)| format!("_:{x} :e _:{y} .")).collect();
        let original = json(&checked("simple", ":a :e :b . :b :e :a .", &goal));
        comparison.judge(&original);
        let Some(tree) = original.pointer("/model/refutation/tree").and_then(Value::as_array) else { return };
        for pair in places.chunks(2) {
            let (at, other) = (pair[0].index(tree.len()), pair[1].index(tree.len()));
            let (mut shorter, mut swapped) = (tree.clone(), tree.clone());
            shorter.remove(at);
            swapped.swap(at, other);
            for tree in [shorter, swapped] {
                let mut mutant = original.clone();
                mutant["model"]["refutation"]["tree"] = tree.into();
                comparison.judge(mutant);
            }
        }
    });
    comparison.report([150, 100, 0]);
}

#[test]
#[ignore = "needs both commands"]
fn a_proof_of_100_000_steps_is_verified() {
    let chain: String = (0..50_000).map(|level| format!(":C{level} rdfs:subClassOf :C{} .\n", level + 1)).collect();
    let proof = json(&checked("rdfs", &format!(":x a :C0 . {chain}"), ":x a :C50000 ."));
    assert!(proof["proof"]["steps"].as_array().unwrap().len() > 100_000);
    assert_eq!(Comparison::new("a long proof").judge(proof), 0);
}

#[test]
#[ignore = "needs both commands and WARRANT_ONTOLOGIES"]
fn outside_models_of_ontologies_are_verified() {
    let comparison = Comparison::new("ontologies");
    for file in ontologies() {
        for goal in [None, Some(Source::inline("goal", "rdfs:Class rdfs:subClassOf rdf:Property"))] {
            comparison.judge(certificate("rdfs", real(file), goal));
        }
    }
    comparison.report([8, 0, 0]);
}

#[test]
#[ignore = "needs both commands and WARRANT_RDF_TESTS"]
fn outside_w3c_tests_get_the_same_judgement() {
    let (as_set, by_default) = (Comparison::new("W3C, as set"), Comparison::new("W3C, with the default datatypes"));
    for (edition, suite) in ENTAILMENT_SUITES {
        for entry in entries(suite) {
            let semantics = format!("{} {edition}", entry.regime);
            let proved = |semantics: &str| certificate(semantics, entry.action.clone(), entry.result.clone());
            as_set.judge(proved(&format!("{semantics} {}", entry.datatypes)));
            if edition == "1.1" {
                assert_eq!(by_default.judge(proved(&semantics)), 0);
            }
        }
    }
    as_set.report([20, 0, 0]);
    by_default.report([48, 0, 0]);
}
