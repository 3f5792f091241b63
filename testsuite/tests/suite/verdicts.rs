//! Random problems: each verdict agrees with an oracle, and each certificate, yes or no, is checked.

use crate::oracle::{by_closure, has_counter_model};
use crate::random::{Case, about_values, any_case, for_cases, tame, turtle, wild};
use crate::support::{assert_no_bug, checked, entails, json, try_checked};
use proptest::prelude::*;
use serde_json::Value;
use std::cell::Cell;
use warrant_format::Verdict;

const NUMBERS: &str = "xsd:boolean,xsd:integer,xsd:byte";

/// Counts yes and no, so that a test fails if its generator stops giving both.
#[derive(Default)]
struct Tally([Cell<u32>; 2]);

impl Tally {
    fn add(&self, entailed: bool) {
        self.0[usize::from(entailed)].update(|count| count + 1);
    }

    fn assert_mixed(&self) {
        let [no, yes] = [self.0[0].get(), self.0[1].get()];
        assert!(no * 40 > yes && yes * 40 > no, "{yes} yes and {no} no");
    }
}

/// Every step must be cited, end a branch, or be an instance of the goal, of which there are at most two here.
fn assert_no_unused_steps(certificate: &Value) {
    let proof = &certificate["proof"];
    let (Some(steps), true) = (proof["steps"].as_array(), proof["cases"].is_null()) else { return };
    let cited: Vec<&Value> =
        steps.iter().map(|step| &step["from"]).chain([&proof["clash"]]).filter_map(Value::as_array).flatten().collect();
    // An lg step may serve only to allocate its node.
    let uncited = steps.iter().filter(|step| !cited.contains(&&step["id"]) && step["rule"] != "lg").count();
    assert!(
        uncited <= if proof["clash"].is_null() { certificate["goal"].as_array().unwrap().len() } else { 0 },
        "{certificate:#}"
    );
}

fn agrees_with_closure(semantics: &str, count: u32, cases: BoxedStrategy<Case>) {
    let tally = Tally::default();
    for_cases(count, cases, |case| {
        let answer = try_checked(semantics, &turtle(&case.premise), Some(&turtle(&case.goal)));
        let Some(entailed) = by_closure(semantics, &case) else { return };
        let answer = answer.unwrap();
        assert_eq!(answer.verdict() == Verdict::Entailed, entailed, "{semantics}");
        assert_no_unused_steps(&json(&answer));
        tally.add(entailed);
    });
    tally.assert_mixed();
}

#[test]
fn rdfs_agrees_with_a_forward_closure() {
    agrees_with_closure("rdfs 1.1", 3000, wild(""));
    agrees_with_closure("rdfs 1.1", 500, tame());
}

#[test]
fn each_standard_regime_and_edition_agrees_with_a_forward_closure() {
    for regime in ["simple", "rdf", "rdfs"] {
        for spec in ["2004", "1.1", "1.2"] {
            for semantics in [format!("{regime} {spec}"), format!("{regime} {spec} {NUMBERS}")] {
                let without_triple_terms = semantics.replace("1.2", "");
                agrees_with_closure(
                    &semantics,
                    300,
                    prop_oneof![3 => wild(&without_triple_terms), 1 => tame()].boxed(),
                );
            }
        }
    }
}

#[test]
fn case_splits_agree_with_trying_every_value() {
    agrees_with_closure(&format!("rdf 1.1 {NUMBERS}"), 1000, about_values());
    agrees_with_closure(&format!("rdfs 2004 {NUMBERS}"), 500, about_values());
}

#[test]
fn simplified_agrees_with_small_structures() {
    for semantics in ["simplified 1.1", "simplified 2004 xsd:integer", "simplified 1.2 all"] {
        let tally = Tally::default();
        for_cases(300, tame(), |case| {
            let answer = checked(semantics, &turtle(&case.premise), &turtle(&case.goal));
            let numbers = semantics.contains("xsd:") || semantics.contains("all");
            let refutable = (1..=2).any(|size| has_counter_model(&case, size, numbers));
            // Three elements are too many to search in every case, so those models rest on the checker alone.
            match json(&answer)["model"]["structure"]["domain"].as_u64() {
                None => assert!(!refutable, "proved, but there is a counter-model"),
                Some(size) => assert!(refutable || size > 2, "a counter-model that the search does not find"),
            }
            tally.add(answer.verdict() == Verdict::Entailed);
        });
        tally.assert_mixed();
    }
}

#[test]
fn extensional_decides_the_simplified_language_as_simplified_does() {
    let tally = Tally::default();
    for_cases(400, (tame(), prop::sample::select(&["2004", "1.1", "1.2 xsd:integer"][..])), |(case, spec)| {
        let (premise, goal) = (turtle(&case.premise), turtle(&case.goal));
        let [extensional, simplified] =
            ["extensional", "simplified"].map(|regime| checked(&format!("{regime} {spec}"), &premise, &goal).verdict());
        // Being reflexive takes being known as a class or property, which the simplified regime takes for granted.
        assert!(extensional == simplified || case.goal.iter().any(|triple| triple[0] == triple[2]));
        tally.add(extensional == Verdict::Entailed);
    });
    tally.assert_mixed();
}

#[test]
fn every_semantics_gives_checked_answers_and_is_rarely_unknown() {
    let (tally, unknown) = (Tally::default(), Cell::new(0));
    for_cases(2500, (any_case(), any::<bool>()), |((semantics, case), asks_goal)| {
        match try_checked(&semantics, &turtle(&case.premise), asks_goal.then(|| turtle(&case.goal)).as_deref()) {
            Ok(answer) => {
                answer.failing_parts().iter().for_each(|part| assert_no_bug(&part.reasons().concat()));
                tally.add(matches!(answer.verdict(), Verdict::Entailed | Verdict::Inconsistent));
            }
            Err(_) => {
                let is_listed_gap = semantics.starts_with("extensional")
                    || semantics.contains("1.2")
                    || semantics.matches(' ').count() > 1;
                assert!(is_listed_gap && semantics.starts_with(['r', 'e']), "{semantics}");
                unknown.update(|count| count + 1);
            }
        }
    });
    tally.assert_mixed();
    assert!(unknown.get() * 25 < tally.0[0].get() + tally.0[1].get(), "{} unknown", unknown.get());
}

/// Padding pushes a problem past the size at which the prover folds its models and stops shortening proofs.
#[test]
fn unrelated_triples_change_no_verdict() {
    let padding: String =
        (0..160).map(|i| format!(":n{i} :link :n{} . :K{i} rdfs:subClassOf :K{} .\n", i + 1, i / 2)).collect();
    let mentions_padding = |case: &Case| {
        case.premise
            .iter()
            .chain(&case.goal)
            .any(|t| t[0].starts_with("rdf") || t[1] == "rdfs:subClassOf" && t[0].starts_with('_'))
    };
    for_cases(400, any_case(), |(semantics, case)| {
        let (premise, goal) = (turtle(&case.premise), turtle(&case.goal));
        let [plain, padded] =
            [premise.clone(), premise + &padding].map(|premise| try_checked(&semantics, &premise, Some(&goal)));
        match [plain, padded].map(|answer| answer.ok().map(|answer| answer.verdict())) {
            [Some(Verdict::Entailed), padded] => assert_eq!(padded, Some(Verdict::Entailed)),
            [Some(_), Some(Verdict::Entailed)] => {
                assert!(mentions_padding(&case) || case.goal.iter().any(|t| t[0].starts_with('_')))
            }
            [Some(_), None] => assert!(semantics.starts_with("extensional") || semantics.matches(' ').count() > 1),
            _ => {}
        }
    });
}

/// Datatypes with the least and the greatest of their values. Those that hold no integers get stretches of their own.
const VALUE_SPACES: [(&str, i128, i128); 19] = [
    ("decimal", -UNBOUNDED - 1, UNBOUNDED + 1),
    ("integer", -UNBOUNDED, UNBOUNDED),
    ("nonNegativeInteger", 0, UNBOUNDED),
    ("positiveInteger", 1, UNBOUNDED),
    ("nonPositiveInteger", -UNBOUNDED, 0),
    ("negativeInteger", -UNBOUNDED, -1),
    ("long", i64::MIN as i128, i64::MAX as i128),
    ("int", i32::MIN as i128, i32::MAX as i128),
    ("short", i16::MIN as i128, i16::MAX as i128),
    ("byte", i8::MIN as i128, i8::MAX as i128),
    ("unsignedLong", 0, u64::MAX as i128),
    ("unsignedInt", 0, u32::MAX as i128),
    ("unsignedShort", 0, u16::MAX as i128),
    ("unsignedByte", 0, u8::MAX as i128),
    ("boolean", 2 * UNBOUNDED, 2 * UNBOUNDED),
    ("float", 3 * UNBOUNDED, 3 * UNBOUNDED),
    ("double", 4 * UNBOUNDED, 4 * UNBOUNDED),
    ("string", 5 * UNBOUNDED, 6 * UNBOUNDED),
    ("token", 5 * UNBOUNDED, 5 * UNBOUNDED),
];
const UNBOUNDED: i128 = 1 << 100;

#[test]
fn one_datatype_as_a_bound_entails_just_those_that_hold_its_values() {
    for property in ["rdfs:range", "rdfs:domain", "rdfs:subClassOf"] {
        for (inner, least, greatest) in VALUE_SPACES {
            for (outer, outer_least, outer_greatest) in VALUE_SPACES.into_iter().filter(|space| space.0 != inner) {
                let [premise, goal] = [inner, outer].map(|datatype| format!(":x {property} xsd:{datatype} ."));
                let is_included = outer_least <= least && greatest <= outer_greatest;
                assert_eq!(entails("extensional 1.1 all", &premise, &goal), is_included, "{premise} ⊨ {goal}");
            }
        }
    }
}

#[test]
fn an_inclusion_is_refuted_by_whichever_data_value_is_left() {
    for (premise, goal) in [
        (":p rdfs:domain xsd:byte ; rdfs:range xsd:nonNegativeInteger .", ":p rdfs:range xsd:positiveInteger ."),
        (
            ":p rdfs:domain xsd:boolean ; rdfs:range xsd:boolean . :q rdfs:range xsd:boolean .",
            ":p rdfs:subPropertyOf :q .",
        ),
        (":C rdfs:subClassOf xsd:boolean . :a :p true ; :q false . :p rdfs:range :D .", ":C rdfs:subClassOf :D ."),
        (":C rdfs:subClassOf xsd:integer . xsd:long rdfs:subClassOf :D .", ":C rdfs:subClassOf :D ."),
        (":p rdfs:range xsd:integer .", ":p rdfs:range [ rdfs:subClassOf xsd:long ] ."),
    ] {
        assert!(!entails("extensional 1.1 all", premise, goal), "{premise} ⊨ {goal}");
    }
}
