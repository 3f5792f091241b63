//! Valid proofs, bent into proofs of false claims. None may be accepted.

use crate::mutants::mutate;
use crate::random::{any_case, for_cases, turtle};
use crate::support::{accepted, assert_rejected, checked, graph, json, proved, try_checked};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value, json};
use std::cell::Cell;
use warrant_format::{Options, Verdict};

const PREMISE: &str = ":C rdfs:subClassOf :D . _:n a :C . :b :p _:n .";
const GOAL: &str = "_:x a :D . :b :p _:x .";

/// A certificate of entailment. A step is `triple; rule; cited steps`; `premise` steps make up the premise.
pub fn proof(semantics: &str, goal: &[&str], steps: &[&str], ending: Value) -> Value {
    let mut certificate = json(&checked(semantics, "", ""));
    let count = Cell::new(0);
    certificate["prefixes"] = json(&checked("simple", "", ":a :p :b ."))["prefixes"].clone();
    certificate["premise"] = steps.iter().filter_map(|step| step.strip_suffix("; premise")).collect();
    certificate["goal"] = json!(goal);
    certificate["proof"] = branch(&count, steps, ending);
    certificate
}

fn branch(count: &Cell<u32>, steps: &[&str], mut ending: Value) -> Value {
    let step = |text: &&str| {
        let parts: Vec<&str> = text.split("; ").collect();
        let from: Vec<u32> =
            parts.get(2).map_or(Vec::new(), |from| from.split(' ').map(|n| n.parse().unwrap()).collect());
        count.update(|count| count + 1);
        json!({"id": count.get(), "triple": parts[0], "rule": parts[1], "from": from})
    };
    ending["steps"] = steps.iter().map(step).collect();
    ending
}

/// The steps, offered as a proof of the empty goal, so that only their own validity matters.
fn steps(semantics: &str, steps: &[&str]) -> Value {
    proof(semantics, &[], steps, json!({"mapping": {}}))
}

fn bent(change: impl Fn(&mut Value)) -> Value {
    let mut certificate = json(&checked("rdfs", PREMISE, GOAL));
    assert_eq!(
        certificate["proof"]["steps"][2],
        json!({"id": 3, "triple": "_:p1.n rdf:type :D", "rule": "rdfs9", "from": [2, 1]})
    );
    change(&mut certificate);
    certificate
}

#[test]
fn a_step_must_be_an_instance_of_its_rule() {
    let step = |field: &'static str, value: Value| bent(move |c| c["proof"]["steps"][2][field] = value.clone());
    assert_rejected(
        step("rule", json!("rdfs11")),
        "step 3 (rdfs11): rdfs11 needs `:D rdfs:subClassOf ?z` as its premise 2",
    );
    assert_rejected(
        step("from", json!([1, 2])),
        "needs `?x rdfs:subClassOf ?y` as its premise 1, found `_:p1.n rdf:type :C`",
    );
    assert_rejected(step("from", json!([2])), "needs 2 cited steps, found 1");
    assert_rejected(step("from", json!([2, 3])), "cites step 3, which is not an earlier step");
    assert_rejected(step("from", json!([2, 4])), "cites step 4, which is not an earlier step");
    assert_rejected(step("from", json!([2, 0])), "cites step 0");
    assert_rejected(step("triple", json!(":b rdf:type :D")), "gives `_:p1.n rdf:type :D` here");
    assert_rejected(bent(|c| c["regime"] = json!("rdf")), "rdfs9 is not a rule under regime rdf");
    assert_rejected(bent(|c| c["premise"] = json!([])), "step 1 (premise)");
}

#[test]
fn the_mapping_must_reach_the_whole_goal() {
    assert_rejected(bent(|c| c["proof"]["steps"] = json!([])), "needs a step");
    assert_rejected(bent(|c| c["goal"][1] = json!(":b :q _:g.x")), "needs a step `:b :q _:p1.n`");
    assert_rejected(bent(|c| c["proof"]["mapping"] = json!({})), "no step matches");
    assert_rejected(bent(|c| c["proof"]["mapping"]["_:g.y"] = json!(":b")), "and nothing else");
    assert_rejected(bent(|_| ()).to_string().replace(r#""mapping":{"#, r#""mapping":{"_:g.x":":b","#), "duplicate key");
    // A goal node with the label of a premise node is still a variable, with one value.
    let confused = [":a :p _:n; premise", ":b :p _:m; premise"];
    assert_rejected(
        proof("simple", &[":a :p _:n", ":b :p _:n"], &confused, json!({"mapping": {"_:n": "_:m"}})),
        "needs a step",
    );
    assert_rejected(proof("simple", &[":a :p _:n"], &confused, json!({"mapping": {}})), "no step matches");
}

#[test]
fn a_certificate_is_tied_to_its_own_graphs_only() {
    let certificate = accepted(bent(|_| ())).unwrap();
    let claim = warrant_checker::check(&certificate).unwrap();
    let tie = |premise: &str, goal: &str| {
        claim.is_about([graph(premise)], Some(graph(goal)), &Options::default()).map_err(|e| e.to_string())
    };
    assert!(tie(&format!("{PREMISE} :more :p :b ."), GOAL).is_ok());
    assert!(
        tie(":C rdfs:subClassOf :D . _:n a :C . :b :p _:m .", GOAL)
            .unwrap_err()
            .contains("which the given premise lacks")
    );
    assert!(tie(PREMISE, &format!("{GOAL} :b a :D .")).unwrap_err().contains("which the certificate lacks"));
    assert!(tie(&format!("{PREMISE} :b :p <<( :b :p :b )>> ."), GOAL).unwrap_err().contains("1.2"));
}

#[test]
fn the_form_is_strict() {
    for (change, expected) in [
        ((|c| c["format"] = json!(3)) as fn(&mut Value), "unknown format version 3"),
        (|c| c["format"] = json!(2), "format 2 has no regime rdfs"),
        (|c| c["note"] = json!("x"), "unknown field `note`"),
        (|c| c["proof"]["steps"][0]["rule"] = json!("rdfs99"), "unknown rule `rdfs99`"),
        (|c| c["proof"]["steps"][0]["id"] = json!(7), "step 1 has the id 7"),
        (|c| c["proof"]["steps"][0] = json!([1, ":a :p :b", "premise"]), "expected an object"),
        (|c| c["datatypes"] = json!(["xsd:QName"]), "unknown datatype"),
        (|c| c["datatypes"] = json!([]), "which the regime requires"),
        (|c| c["goal"] = Value::Null, "expected a list"),
        (|c| c["goal"][0] = json!(":a _:p :b"), "is not an RDF triple"),
        (|c| c["goal"][0] = json!("<a> :p :b"), "not an absolute IRI"),
        (|c| c["verdict"] = json!("not-entailed"), "cannot show the verdict"),
        (|c| c["inconsistent_premise"] = json!(true), "must be false"),
        (|c| c["proof"]["clash"] = json!([1]), "exactly one of"),
    ] {
        assert_rejected(bent(change), expected);
    }
    let mut inconsistent = bent(|c| c["verdict"] = json!("inconsistent"));
    inconsistent.as_object_mut().unwrap().remove("goal");
    assert_rejected(inconsistent, "must end in a clash");
}

/// For each rule with a side condition: the semantics, valid steps, and last steps that must fail after them.
#[test]
fn side_conditions_hold() {
    let table: &[(&str, &[&str], &[&str])] = &[
        (
            "simple",
            &[
                ":a :p :b; premise",
                ":a :q _:n; premise",
                ":a :p _:1; se1; 1",
                "_:2 :p _:1; se2; 3",
                "_:2 :q _:n; se2; 2",
            ],
            &[
                "_:1 :p _:1; se2; 3",
                ":a :p _:n; se1; 1",
                ":a :p :c; se1; 1",
                ":b :p _:3; se1; 1",
                ":a :q _:1; se1; 2",
                ":a :p _:1; lg; 1",
            ],
        ),
        (
            "rdfs 2004",
            &[
                ":a :p \"v\"; premise",
                ":a :p :b; premise",
                ":a :p _:1; lg; 1",
                "_:1 rdf:type rdfs:Literal; rdfs1; 1",
                ":a :p \"v\"; gl; 3",
            ],
            &[
                ":a :p _:2; lg; 2",
                ":a :p \"w\"; gl; 3",
                "_:2 rdf:type rdfs:Literal; rdfs1; 2",
                "_:1 rdf:type rdf:XMLLiteral; rdf2; 1",
                ":z rdf:type rdfs:Resource; denotes",
            ],
        ),
        (
            "rdfs 1.1",
            &[
                "rdf:_9 rdf:type rdf:Property; rdfax",
                "rdf:_9 rdfs:domain rdfs:Resource; rdfsax",
                ":a :p \"v\"; premise",
                ":a :p _:1; rdfD1; 3",
                "_:1 rdf:type xsd:string; rdfD1; 3",
            ],
            &[
                "rdf:_09 rdf:type rdf:Property; rdfax",
                ":a rdf:type rdfs:Class; rdfsax",
                "rdf:reifies rdf:type rdf:Property; rdfax",
                "xsd:int rdf:type rdfs:Datatype; rdfs1",
                ":a rdf:type xsd:string; rdfD1; 3",
                "\"v\" rdf:type rdf:langString; GrdfD1; 3",
                ":a rdf:type rdf:Property; rdfD2; 3",
                "\"x\"^^:T rdf:type rdfs:Resource; denotes",
                "_:2 rdf:type xsd:string; rdfD1a",
                ":a rdf:type xsd:string; assumption",
                "xsd:string rdfs:subClassOf xsd:string; ext-subspace",
            ],
        ),
        (
            "rdfs 1.2",
            &[
                ":a :p <<( :b :q :c )>>; premise",
                ":q rdf:type rdf:Property; rdfD2; 1",
                ":c rdf:type rdfs:Resource; rdfs4; 1",
                ":a :p _:1; rdfs14; 1",
                "_:1 rdf:type rdfs:Proposition; rdfs14; 1",
                "_:2 rdf:type rdfs:Proposition; rdfs14a",
                "_:3 rdf:type xsd:string; rdfD1a",
                "<<( :c :q :c )>> rdf:type rdfs:Proposition; proposition; 2",
            ],
            &[
                ":b rdf:type rdf:Property; rdfD2; 1",
                ":a rdf:type rdfs:Proposition; rdfs14; 1",
                "_:3 rdf:type rdf:langString; rdfD1a",
                "_:1 rdf:type rdfs:Proposition; rdfs14a",
                ":b :q :c; rdfs14; 1",
                "<<( :c :c :c )>> rdf:type rdfs:Proposition; proposition; 2",
                "<<( _:9 :q :c )>> rdf:type rdfs:Proposition; proposition; 2",
                ":a :p _:2; se1; 1",
            ],
        ),
        (
            "extensional 1.1 xsd:byte,xsd:integer",
            &[
                ":a rdf:type xsd:byte; premise",
                ":a rdf:type xsd:integer; subspace; 1",
                "\"7\"^^xsd:integer rdf:type xsd:byte; value",
                "\"07\"^^xsd:byte rdf:type xsd:byte; equal; 3",
                "xsd:byte rdfs:subClassOf xsd:integer; ext-subspace",
            ],
            &[
                ":a rdf:type xsd:byte; subspace; 2",
                ":a rdf:type xsd:long; subspace; 1",
                ":a rdf:type xsd:byte; subspace",
                "\"300\"^^xsd:integer rdf:type xsd:byte; value",
                "\"7\"^^xsd:int rdf:type xsd:byte; equal; 3",
                "\"8\"^^xsd:byte rdf:type xsd:byte; equal; 3",
                "xsd:integer rdfs:subClassOf xsd:byte; ext-subspace",
            ],
        ),
        (
            "simplified",
            &[":a rdf:type :C; premise", ":D rdfs:subClassOf :D; reflexivity", ":C rdf:type rdfs:Class; declaration"],
            &[
                ":a rdfs:subClassOf :a; reflexivity",
                ":C rdfs:subClassOf :D; reflexivity",
                ":a rdf:type rdfs:Resource; rdfs4a; 1",
                ":C rdf:type rdf:Property; declaration",
            ],
        ),
    ];
    for &(semantics, valid, invalid) in table {
        accepted(steps(semantics, valid)).unwrap();
        for last in invalid {
            assert_rejected(steps(semantics, &[valid, &[last]].concat()), &format!("step {} (", valid.len() + 1));
        }
    }
}

#[test]
fn a_clash_must_be_one() {
    let clash = |semantics: &str, premises: &[&str]| {
        let steps: Vec<String> = premises.iter().map(|triple| format!("{triple}; premise")).collect();
        let cited: Vec<usize> = (1..=steps.len()).collect();
        let mut certificate = proof(
            semantics,
            &[":no :such :thing"],
            &steps.iter().map(String::as_str).collect::<Vec<_>>(),
            json!({"clash": cited}),
        );
        certificate["inconsistent_premise"] = json!(true);
        accepted(certificate).is_ok()
    };
    let (byte, string, bad) = (":a rdf:type xsd:byte", ":a rdf:type xsd:string", ":a :p \"x\"^^xsd:byte");
    assert!(
        clash("rdf 1.1 all", &[byte, string])
            && clash("simple 1.1 all", &[bad])
            && clash("rdf", &["xsd:string rdf:type xsd:string"])
    );
    assert!(
        !clash("rdf", &[byte, string])
            && !clash("simple 1.1 all", &[byte, string])
            && !clash("rdf", &[bad])
            && !clash("rdfs 2004 all", &[bad])
    );
    assert!(
        !clash("rdf 1.1 all", &[byte, ":b rdf:type xsd:string"])
            && !clash("rdf 1.1 all", &[byte, ":a rdf:type xsd:integer"])
            && !clash("rdf", &[])
    );
}

#[test]
fn cases_must_cover_every_value_and_keep_to_themselves() {
    let valid = json(&checked("rdf 1.1 xsd:boolean", ":a :p true, false . :v a xsd:boolean .", ":a :p :v ."));
    let bent = |change: fn(&mut Vec<Value>)| {
        let mut certificate = valid.clone();
        change(certificate["proof"]["cases"]["branches"].as_array_mut().unwrap());
        certificate
    };
    assert_rejected(bent(|branches| drop(branches.pop())), "leave out values of xsd:boolean");
    assert_rejected(bent(|branches| branches[1]["value"] = json!("\"1\"^^xsd:boolean")), "leave out values");
    assert_rejected(bent(|branches| branches[1]["value"] = json!(":a")), "a case needs a well-typed literal");
    assert_rejected(bent(|branches| branches[1]["proof"]["steps"][1]["from"] = json!([2])), "belongs to another case");
    assert_rejected(bent(|branches| branches[1]["proof"]["steps"] = json!([])), "mapping in case 2");
    assert_rejected(
        bent(|branches| branches[1]["proof"]["steps"][0]["triple"] = json!(":a :p \"true\"^^xsd:boolean")),
        "step 5 (equal)",
    );
}

/// Whatever the checker accepts, the prover must find no checked evidence against.
fn assert_sound(certificate: &Value) -> bool {
    let Ok(certificate) = accepted(certificate) else { return false };
    if let Ok(answer) = proved(certificate.problem()) {
        assert_eq!(certificate.verdict(), answer.verdict(), "{}", certificate.to_json());
    }
    true
}

#[test]
fn no_mutant_of_a_certificate_shows_a_false_claim() {
    let (survivors, mutations) = (Cell::new(0), prop::collection::vec((any::<Index>(), any::<Index>(), 0..5u8), 12));
    for_cases(500, (any_case(), mutations), |((semantics, case), mutations)| {
        let Ok(answer) = try_checked(&semantics, &turtle(&case.premise), Some(&turtle(&case.goal))) else { return };
        for pair in mutations.chunks(2) {
            let mut certificate = json(&answer);
            for &mutation in pair {
                mutate(&mut certificate, mutation);
                survivors.update(|count| count + u32::from(assert_sound(&certificate)));
            }
        }
    });
    assert!(survivors.get() > 50, "the mutants must sometimes be valid, or they test only the reader");
}

/// Evidence from a neighbouring problem is the likeliest to fit a problem with the opposite verdict.
#[test]
fn no_problem_takes_both_a_proof_and_a_counter_model() {
    let attempts = Cell::new(0);
    for_cases(700, (any_case(), any_case()), |((semantics, case), (other_semantics, _))| {
        let (premise, goal) = (turtle(&case.premise), turtle(&case.goal));
        let Ok(own) = try_checked(&semantics, &premise, Some(&goal)).map(|answer| json(&answer)) else { return };
        let transfers = !other_semantics.starts_with("simplified")
            && (other_semantics.contains("1.2") || !(premise.clone() + &goal).contains("<<"));
        let neighbours = [
            (&semantics, premise.clone() + &goal.replace("_:", "_:g")),
            (&semantics, turtle(&case.premise[case.premise.len().min(1)..])),
            (if transfers { &other_semantics } else { &semantics }, premise.clone()),
        ];
        for (semantics, premise) in neighbours {
            let Ok(answer) = try_checked(semantics, &premise, Some(&goal)) else { continue };
            if (answer.verdict() == Verdict::Entailed) == (own["verdict"] == "entailed") {
                continue;
            }
            let mut forged = json(&answer);
            ["regime", "spec", "datatypes"].iter().for_each(|&field| forged[field] = own[field].clone());
            forged["prefixes"] = json(&checked("simple", "", ":a :p :b ."))["prefixes"].clone();
            forged["premise"] =
                json(&checked("simple", &turtle(&case.premise), ":no :such :triple ."))["premise"].clone();
            assert!(accepted(&forged).is_err(), "{forged:#}");
            attempts.update(|count| count + 1);
        }
    });
    assert!(attempts.get() > 300);
}

#[test]
fn rdf_d1_types_a_literal_even_where_that_looks_like_a_replacement() {
    let start =
        ["rdf:type rdfs:range \"v\"; premise", ":a rdf:type \"v\"; premise", "\"v\" rdf:type \"v\"; rdfs3; 1 2"];
    let then = |last: &str| steps("rdfs", &[&start[..], &[last]].concat());
    accepted(then("\"v\" rdf:type xsd:string; rdfD1; 3")).unwrap();
    assert_rejected(then("\"v\" rdf:type rdf:langString; rdfD1; 3"), "step 4");
}

#[test]
fn rdfs14_replaces_a_triple_term_at_any_depth() {
    let premise = ":a :p <<( :a :p <<( :b :q :c )>> )>>; premise";
    assert!(accepted(steps("rdfs 1.2", &[premise, ":a :p <<( :a :p _:n )>>; rdfs14; 1"])).is_ok());
    assert_rejected(steps("rdfs 1.2", &[premise, ":a :p <<( :a :q _:n )>>; rdfs14; 1"]), "step 2");
}
