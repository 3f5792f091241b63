//! Every reason instead of the first: the lists agree with the naive closure.

use crate::oracle::by_closure;
use crate::random::{Case, Triple, about_values, for_cases, tame, turtle, wild};
use crate::support::{graph, options};
use proptest::prelude::*;
use serde_json::Value;
use std::cell::Cell;
use std::collections::BTreeSet;
use warrant_format::{Problem, Verdict};
use warrant_prover::Limits;

const NAMESPACES: [(&str, &str); 4] = [
    (":", "http://example.org/ns#"),
    ("rdf:", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs:", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd:", "http://www.w3.org/2001/XMLSchema#"),
];

/// The verdict and the JSON lines, with terms spelt as the random cases spell them.
fn listed(semantics: &str, premise: &str, goal: Option<&str>) -> (Verdict, Vec<Value>) {
    let mut options = options(semantics);
    options.keeps_places = true;
    let problem = Problem::read([graph(premise)], goal.map(graph), &options).unwrap();
    let listing = warrant_prover::internal::list_all(problem, Default::default(), &Limits::default()).unwrap();
    let mut bytes = Vec::new();
    listing.write(warrant_prover::Format::Json, &mut bytes).unwrap();
    let mut text = String::from_utf8(bytes).unwrap().replace("_:g.", "_:");
    for (prefix, namespace) in NAMESPACES {
        let mut pieces = text.split(&format!("<{namespace}")).map(str::to_owned).collect::<Vec<_>>().into_iter();
        let first = pieces.next().unwrap();
        text = pieces.fold(first, |text, piece| text + prefix + &piece.replacen('>', "", 1));
    }
    for (form, datatype) in
        [("7", "integer"), ("07", "integer"), ("300", "integer"), ("true", "boolean"), ("false", "boolean")]
    {
        text = text.replace(&format!("\\\"{form}\\\"^^xsd:{datatype}"), form);
    }
    (listing.verdict(), text.lines().map(|line| serde_json::from_str(line).unwrap()).collect())
}

fn is_blank(term: &str) -> bool {
    term.starts_with("_:")
}

/// The sets of triples that blank nodes join.
fn parts(goal: &[Triple]) -> Vec<Vec<Triple>> {
    let mut parts: Vec<Vec<Triple>> = Vec::new();
    for &triple in goal.iter().collect::<BTreeSet<_>>() {
        let is_joined =
            |part: &Vec<Triple>| part.as_flattened().iter().any(|term| is_blank(term) && triple.contains(term));
        let (joined, apart): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_joined);
        parts = [apart, vec![[joined.concat(), vec![triple]].concat()]].concat();
    }
    parts
}

fn follows(semantics: &str, premise: &[Triple], goal: &[Triple]) -> Option<bool> {
    by_closure(semantics, &Case { premise: premise.to_vec(), goal: goal.to_vec() })
}

#[test]
fn the_missing_parts_are_those_that_the_closure_lacks() {
    let several = Cell::new(0);
    let numbers = "rdfs 1.1 xsd:boolean,xsd:integer,xsd:byte";
    for (semantics, cases) in [("rdfs 1.1", wild("")), ("rdfs 2004", tame()), (numbers, about_values())] {
        for_cases(300, (cases.clone(), cases), |(case, other)| {
            let goal = [case.goal, other.goal].concat();
            let mut expected = BTreeSet::new();
            for part in parts(&goal) {
                let Some(follows) = follows(semantics, &case.premise, &part) else { return };
                expected
                    .extend((!follows).then(|| part.iter().map(|triple| triple.join(" ")).collect::<BTreeSet<_>>()));
            }
            let (verdict, lines) = listed(semantics, &turtle(&case.premise), Some(&turtle(&goal)));
            let missing: Vec<BTreeSet<String>> =
                lines.iter().filter_map(|line| serde_json::from_value(line["missing"].clone()).ok()).collect();
            assert_eq!(verdict == Verdict::Entailed, expected.is_empty());
            assert_eq!(missing.len(), expected.len());
            assert_eq!(BTreeSet::from_iter(missing), expected);
            several.update(|count| count + usize::from(expected.len() > 1));
        });
    }
    assert!(several.get() > 200, "{several:?}");
}

#[test]
fn the_answers_are_the_terms_for_which_the_closure_has_the_goal() {
    let several = Cell::new(0);
    let goals: Vec<Vec<Triple>> = vec![
        vec![["_:x", "rdf:type", "_:y"]],
        vec![["_:x", "rdfs:subClassOf", "_:y"], ["_:y", "rdf:type", "rdfs:Class"]],
        vec![["_:x", ":p", "_:y"], ["_:y", "rdf:type", "_:hidden"]],
        vec![["_:x", "rdf:type", ":C"], ["_:y", "rdfs:subPropertyOf", ":q"]],
        vec![["_:hidden", "rdf:type", "_:x"], ["_:hidden", ":q", "_:y"]],
    ];
    for_cases(60, (tame(), tame(), prop::sample::select(goals)), |(case, other, goal)| {
        // The closure has no way to ask about a blank node of the premise.
        let premise: Vec<Triple> = [case.premise, other.premise]
            .concat()
            .into_iter()
            .filter(|triple| !triple.iter().any(|t| is_blank(t)))
            .collect();
        let terms: BTreeSet<&str> =
            [&premise[..], &goal].concat().into_iter().flatten().filter(|t| !is_blank(t)).collect();
        let mut expected = Vec::new();
        for (&x, &y) in terms.iter().flat_map(|x| terms.iter().map(move |y| (x, y))) {
            let value = |term| [("_:x", x), ("_:y", y)].iter().find(|pair| pair.0 == term).map_or(term, |pair| pair.1);
            let instance: Vec<Triple> = goal.iter().map(|triple| triple.map(value)).collect();
            if follows("rdfs 1.1", &premise, &instance).unwrap() {
                expected.push(serde_json::json!({"mapping": {"_:x": x, "_:y": y}}).to_string());
            }
        }
        let written = match &goal[..] {
            [["_:hidden", ..], _] => "[] a _:x ; :q _:y .".to_owned(),
            _ => turtle(&goal).replace("_:hidden", "[]"),
        };
        let (_, lines) = listed("rdfs 1.1", &turtle(&premise), Some(&written));
        let mut answers: Vec<String> =
            lines.iter().filter(|line| line["mapping"].is_object()).map(Value::to_string).collect();
        answers.sort();
        expected.sort();
        assert_eq!(answers, expected);
        several.update(|count| count + usize::from(expected.len() > 1));
    });
    assert!(several.get() > 12, "{several:?}");
}

#[test]
fn each_listed_clash_is_one_and_none_is_left_without_them() {
    let (semantics, several) = ("rdfs 1.1 xsd:boolean,xsd:integer,xsd:byte", Cell::new(0));
    let is_consistent = |premise: &[Triple]| !follows(semantics, premise, &[[":no", ":such", ":fact"]]).unwrap();
    for_cases(400, (about_values(), about_values()), |(case, other)| {
        let mut premise = [case.premise, other.premise].concat();
        let (verdict, lines) = listed(semantics, &turtle(&premise), None);
        assert_eq!(verdict == Verdict::Consistent, is_consistent(&premise));
        // Four lines of prefixes come first.
        let stated = |entry: &Value| premise[entry["line"].as_u64().unwrap() as usize - 5];
        let clashes: Vec<Vec<Triple>> =
            lines.iter().map(|line| line["clash"].as_array().unwrap().iter().map(stated).collect()).collect();
        assert!(clashes.iter().all(|clash| !is_consistent(clash)));
        // A thing may be in two datatypes for several reasons, of which one is listed. Every bad literal is.
        premise.retain(|triple| triple[1] != "rdf:type" && triple[1] != "rdfs:domain" && !triple[2].starts_with(':'));
        premise.retain(|triple| clashes.iter().all(|clash| clash[0] != *triple));
        assert!(is_consistent(&premise));
        several.update(|count| count + usize::from(clashes.len() > 1));
    });
    assert!(several.get() > 25, "{several:?}");
}

#[test]
fn a_bad_literal_is_listed_at_each_place_where_it_offends() {
    let premise = ":depth rdfs:range xsd:integer . :width rdfs:range xsd:integer .
        :a :depth 'n/a' .
        :b :depth 'n/a' ; :note 'n/a' .
        :c :width 'n/a' .
        :d :depth '1.5'^^xsd:integer .
        :d :depth '1.5'^^xsd:integer, 4 .";
    let (verdict, lines) = listed("rdfs 1.1 xsd:integer", premise, None);
    assert_eq!(verdict, Verdict::Inconsistent);
    let places = |line: &Value| line["clash"].as_array().unwrap().iter().map(|entry| entry["line"].clone()).collect();
    let places: Value = lines.iter().map(places).collect::<Vec<Value>>().into();
    assert_eq!(places, serde_json::json!([[6, 5], [7, 5], [8, 5], [9], [10]]));
    assert_eq!(lines[2]["clash"][0], serde_json::json!({"triple": ":c :width \"n/a\"", "file": "test.ttl", "line": 8}));
}
