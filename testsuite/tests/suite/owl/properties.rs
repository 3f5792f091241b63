//! Verdicts, `--all` and `--inferred` against a naive closure, on random ontologies.

use super::naive::{Closure, LITERALS, Triple};
use super::random::ontology;
use super::{OWL, WITHOUT_DATATYPES, inferred, is_consistent, listed};
use crate::random::{Case, for_cases, turtle};
use crate::support::{checked, entails, graph, options, written};
use proptest::prelude::*;
use std::cell::Cell;
use std::collections::BTreeSet;
use warrant_format::{Certificate, Source, Verdict};
use warrant_prover::{Format, Limits, Premise};

/// The naive closure has only part of table 8, which a wild ontology could tell.
fn with_closure() -> impl Strategy<Value = (&'static str, Case)> {
    prop_oneof![
        (Just(OWL), ontology(0)),
        (Just(WITHOUT_DATATYPES), ontology(0)),
        (Just(WITHOUT_DATATYPES), ontology(20))
    ]
}

fn is_literal(term: &str) -> bool {
    term.starts_with('"')
}

#[test]
fn verdicts_are_those_of_the_naive_closure() {
    let tally = [Cell::new(0), Cell::new(0), Cell::new(0)];
    for_cases(500, with_closure(), |(semantics, Case { premise, goal })| {
        let (closure, text) = (Closure::of(&premise, semantics == OWL, &[]), turtle(&premise));
        assert_eq!(is_consistent(semantics, &text), !closure.has_clash);
        let follows = !closure.matches(&goal, Default::default()).is_empty();
        assert_eq!(entails(semantics, &text, &turtle(&goal)), follows || closure.has_clash);
        tally[if closure.has_clash { 2 } else { usize::from(follows) }].update(|count| count + 1);
        let own = |triple: &&Triple| triple[0].starts_with(':') && !is_literal(triple[1]) && !premise.contains(triple);
        let derived: Vec<Triple> = closure.triples.iter().filter(own).copied().collect();
        assert!(entails(semantics, &text, &turtle(&derived)));
    });
    assert!(tally.iter().all(|count| count.get() >= 25), "{tally:?}");
}

#[test]
fn all_lists_the_answers_of_the_naive_closure() {
    let answered = Cell::new(0);
    for_cases(500, with_closure(), |(semantics, Case { premise, goal })| {
        let (closure, goal) = (Closure::of(&premise, semantics == OWL, &[]), [["_:g1", goal[0][1], "_:g2"]]);
        let lines = listed(semantics, &turtle(&premise), Some(&turtle(&goal)));
        if closure.has_clash {
            return assert!(!lines.is_empty() && lines.iter().all(|line| line["rule"].is_string()));
        }
        // Of the literals of one value only one is listed.
        let value =
            |term: &str| LITERALS.iter().find(|x| semantics == OWL && x[0] == term).map_or(term, |x| x[1]).to_owned();
        let is_input = |term: &&str| premise.iter().chain(&goal).flatten().any(|known| known == term);
        let matches = closure.matches(&goal, Default::default());
        let answers =
            matches.iter().map(|bound| [bound["_:g1"], bound["_:g2"]]).filter(|pair| pair.iter().all(is_input));
        let expected: BTreeSet<[String; 2]> = answers.map(|pair| pair.map(value)).collect();
        let mappings = lines.iter().filter_map(|line| line.get("mapping"));
        let mut found =
            Vec::from_iter(mappings.map(|x| ["_:g.g1", "_:g.g2"].map(|node| value(x[node].as_str().unwrap()))));
        found.sort();
        assert_eq!(found, Vec::from_iter(expected));
        assert_eq!(lines.iter().any(|line| line.get("missing").is_some()), matches.is_empty());
        answered.update(|count| count + usize::from(!found.is_empty()));
    });
    assert!(answered.get() >= 150, "{answered:?}");
}

fn is_trivial([s, p, o]: Triple) -> bool {
    let reflexive =
        ["owl:sameAs", "rdfs:subClassOf", "rdfs:subPropertyOf", "owl:equivalentClass", "owl:equivalentProperty"];
    s == o && reflexive.contains(&p)
        || o == "owl:Thing" && ["rdf:type", "rdfs:subClassOf", "rdfs:domain", "rdfs:range"].contains(&p)
        || [s, p] == ["owl:Nothing", "rdfs:subClassOf"]
        || [p, o] == ["rdf:type", "owl:Class"]
}

#[test]
fn inferred_lists_the_naive_closure_without_the_stated_and_the_trivial() {
    let lines = Cell::new(0);
    for_cases(500, with_closure(), |(semantics, Case { premise, .. })| {
        let [closure, axiomatic] = [&premise[..], &[]].map(|premise| Closure::of(premise, semantics == OWL, &[]));
        let is_written = |&&triple: &&Triple| {
            let [s, p, o] = triple;
            let is_known = !is_literal(o) || premise.as_flattened().contains(&o);
            let is_news = !premise.contains(&triple) && !axiomatic.triples.contains(&triple) && !is_trivial(triple);
            !is_literal(s) && !is_literal(p) && is_known && is_news
        };
        let expected: BTreeSet<String> =
            closure.triples.iter().filter(is_written).map(|triple| triple.join(" ")).collect();
        let mut found = inferred(semantics, &turtle(&premise));
        let has_other_datatype = |line: &String| {
            let class = line.split_once(" rdf:type ").map_or("", |parts| parts.1);
            (class.starts_with("xsd:") || class.ends_with("Literal")) && !["xsd:integer", "xsd:string"].contains(&class)
        };
        found.iter_mut().for_each(|found| found.retain(|line| !has_other_datatype(line)));
        lines.update(|count| count + found.as_ref().map_or(0, Vec::len));
        assert_eq!(found, (!closure.has_clash).then(|| Vec::from_iter(expected)));
    });
    assert!(lines.get() >= 1500, "{lines:?}");
}

#[test]
fn wild_ontologies_with_datatypes_get_checked_answers_in_every_form() {
    for_cases(300, ontology(15), |Case { premise, goal }| {
        let answer = checked(OWL, &turtle(&premise), &turtle(&goal));
        for format in [Format::Text, Format::Html, Format::Dot] {
            assert!(written(&answer, format).contains("ntailed"));
        }
    });
}

/// The verdict of the loaded premise, whose text this is, once its certificate has been checked against both graphs.
fn checked_reply(loaded: &Premise, premise: &str, goal: &str) -> Verdict {
    let reply = loaded.ask(graph(goal), &Limits::default()).unwrap();
    let json = reply.answer(&Limits::default()).unwrap().certificate().to_json();
    let certificate = Certificate::read(Source::text("certificate", json)).unwrap();
    let claim = warrant_checker::check(&certificate).unwrap();
    claim.is_about([graph(premise)], Some(graph(goal)), &options(OWL)).unwrap();
    assert_eq!(claim.verdict(), reply.verdict());
    reply.verdict()
}

#[test]
fn a_loaded_premise_tells_new_values_from_new_spellings() {
    let premise = ":n owl:sameAs 5 . :a :p 'old' . ".to_owned() + &":e :s :f .\n".repeat(300);
    let loaded = Premise::read([graph(&premise)], &options(OWL)).unwrap();
    for (goal, follows) in [
        (":a :p 'new' .", false),
        (":a :p 'ten'^^xsd:int .", false),
        (":n owl:sameAs '05'^^xsd:int .", true),
        (":n owl:differentFrom '05'^^xsd:int .", false),
        (":n owl:differentFrom 77 .", true),
        ("[] owl:sameAs 77, '077'^^xsd:int .", true),
        ("[] owl:sameAs 77, 78 .", false),
        ("[] owl:sameAs 77 ; a xsd:byte .", true),
        ("[] owl:sameAs 777 ; a xsd:byte .", false),
        ("[] a xsd:double .", true),
    ] {
        assert_eq!(checked_reply(&loaded, &premise, goal) == Verdict::Entailed, follows, "{goal}");
    }
}

#[test]
fn folded_models_and_loaded_premises_give_the_same_verdicts() {
    // Copies of the assertions about other individuals make the premise large enough to fold and to prepare.
    let copy = |premise: &[Triple], number: usize| {
        let renamed = |term: &str| {
            if [":a", ":b", ":c", ":d"].contains(&term) { format!("{term}{number}") } else { term.to_owned() }
        };
        String::from_iter(premise.iter().map(|triple| triple.map(renamed).join(" ") + " .\n"))
    };
    let refuted = Cell::new(0);
    for_cases(150, prop_oneof![ontology(0), ontology(10)], |Case { premise, goal }| {
        let assertions: Vec<Triple> = premise
            .iter()
            .copied()
            .filter(|triple| triple[0].len() == 2 && triple[0] >= ":a" && triple[0] <= ":d")
            .collect();
        let large = turtle(&premise)
            + &String::from_iter((0..4).map(|number| copy(&assertions, number)))
            + &":e :s :f .\n".repeat(300);
        let (answer, loaded) =
            (checked(OWL, &large, &turtle(&goal)), Premise::read([graph(&large)], &options(OWL)).unwrap());
        loaded.ask(graph(&turtle(&premise)), &Limits::default()).unwrap();
        assert_eq!(checked_reply(&loaded, &large, &turtle(&goal)), answer.verdict());
        refuted.update(|count| count + usize::from(answer.verdict() == Verdict::NotEntailed));
    });
    assert!(refuted.get() >= 40, "{refuted:?}");
}
