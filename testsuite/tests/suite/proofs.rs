//! What answers look like: short proofs, small models, and explanations.

use crate::support::{checked, entails, json, problem, try_checked, written};
use std::time::Duration;
use warrant_prover::petgraph::{Direction, algo};
use warrant_prover::{Format, Limits, Unknown, prove};

/// The rules of the proof, in order, without the premises.
fn rules(semantics: &str, premise: &str, goal: &str) -> String {
    let certificate = json(&checked(semantics, premise, goal));
    let rules = certificate["proof"]["steps"].as_array().unwrap().iter().map(|step| step["rule"].as_str().unwrap());
    rules.filter(|&rule| rule != "premise").collect::<Vec<_>>().join(" ")
}

#[test]
fn proofs_are_as_short_as_a_model_answer() {
    let chain = ":A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :C rdfs:subClassOf :D .";
    assert_eq!(rules("rdfs", &format!("{chain} :A rdfs:subClassOf :D . :x a :A ."), ":x a :D ."), "rdfs9");
    assert_eq!(rules("rdfs", &format!("{chain} :x a :A ; :p :y . :p rdfs:domain :D ."), ":x a :D ."), "rdfs2");
    assert_eq!(rules("rdfs", &format!("{chain} :x a :A . :y a :D . :z a :B ."), "[] a :D ."), "");
    assert_eq!(
        rules("rdfs", &format!("{chain} :x a :A . :y a :A . :z a :A ."), ":x a :D . :y a :D . :z a :D ."),
        "rdfs11 rdfs11 rdfs9 rdfs9 rdfs9"
    );
    assert_eq!(rules("rdfs", &format!("{chain} :x a :A ."), ":x a :D, :C ."), "rdfs9 rdfs9 rdfs9");
    assert_eq!(rules("rdfs", ":x :p :y .", ":y a rdfs:Resource . :p a rdf:Property ."), "rdfs4b rdfD2");
}

#[test]
fn proofs_of_2004_use_legal_triples_where_the_rules_allow() {
    assert_eq!(rules("rdfs 2004", ":a :p 'v' .", ":a :p [ a rdfs:Literal ] ."), "lg rdfs1");
    assert_eq!(
        rules("rdfs 2004", ":a :p 'v' . :p rdfs:range rdfs:Class .", "[] rdfs:subClassOf 'v' ."),
        "lg rdfs3 rdfs10 gl"
    );
    let blank_predicate = checked("rdfs 2004", ":a :p :b . :p rdfs:subPropertyOf [ rdfs:domain :C ] .", ":a a :C .");
    let text = written(&blank_predicate, Format::Text);
    assert!(text.contains("# Line ") && text.contains("is a generalised triple, which the 2004 rules do not allow"));
}

#[test]
fn values_are_split_on_and_replaced() {
    let integers = "rdfs 1.1 xsd:integer,xsd:nonNegativeInteger,xsd:nonPositiveInteger,xsd:negativeInteger,xsd:byte";
    assert!(entails(integers, ":v a xsd:nonNegativeInteger, xsd:nonPositiveInteger . :a :p :v .", ":a :p 0 ."));
    let either_sign = "xsd:nonNegativeInteger rdfs:subClassOf :C . :v a xsd:integer .";
    assert!(entails(integers, &format!("{either_sign} xsd:negativeInteger rdfs:subClassOf :C ."), ":v a :C ."));
    assert!(!entails(integers, either_sign, ":v a :C ."));
    assert!(entails(integers, "xsd:integer rdfs:subClassOf xsd:byte .", ":any :thing :follows ."));
    // Three booleans cannot all differ.
    let pigeons = ":a a xsd:boolean ; :p :b, :c . :b a xsd:boolean ; :p :c . :c a xsd:boolean .";
    assert!(entails("rdf 1.1 xsd:boolean", pigeons, "_:x :p _:x .") && !entails("rdf", pigeons, "_:x :p _:x ."));
    let every_byte: String = (-128..128).map(|n| format!(":a :p {n} . ")).collect();
    assert!(entails("rdf 1.1 all", &format!("{every_byte} :v a xsd:byte ."), ":a :p :v ."));
    assert!(!entails(
        "rdf 1.1 all",
        &format!("{} :v a xsd:byte .", every_byte.replace(":a :p 77 . ", "")),
        ":a :p :v ."
    ));
}

#[test]
fn past_a_limit_the_answer_is_unknown() {
    let every_short: String = (0..65536).map(|n| format!(":a :p {n} . ")).collect();
    let answer = try_checked(
        "rdf 1.1 xsd:integer,xsd:unsignedShort",
        &format!("{every_short} :v a xsd:unsignedShort ."),
        Some(":a :p :v ."),
    );
    assert_eq!(answer.unwrap_err(), Unknown::TooManyCases);

    let mut limits = Limits::default();
    limits.timeout = Some(Duration::ZERO);
    assert_eq!(prove(problem("rdfs", ":a :p :b .", Some(":b :p :a .")), &limits).unwrap_err(), Unknown::Timeout);
}

#[test]
fn a_classroom_counter_model_is_the_one_a_person_would_draw() {
    for regime in ["rdfs", "simplified", "extensional"] {
        let answer = checked(
            regime,
            ":romeo :loves :juliet . :loves rdfs:domain :Lover ; rdfs:range :Beloved .",
            ":Lover rdfs:subClassOf :Beloved .",
        );
        let text = written(&answer, Format::Text);
        let lines: Vec<&str> = text.lines().filter(|line| !line.starts_with('#')).collect();
        let expected = [
            "Not entailed.",
            "domain = {e1, e2}",
            ":romeo = e1",
            ":juliet = e2",
            ":Lover = {e1}",
            ":Beloved = {e2}",
            ":loves = {(e1, e2)}",
        ];
        assert_eq!(lines, expected, "{regime}");
    }
}

#[test]
fn a_no_names_the_triples_that_cannot_hold_together() {
    let answer =
        checked("simple", ":a :p :b . :c :q :d ; :r :d .", "_:x :p _:y . _:y :q _:z ; :r _:w . :a :p :b . :b :p :a .");
    let text = written(&answer, Format::Text);
    assert!(text.contains("does not follow:\n#   :b :p :a .\n"), "{text}");
    assert!(text.contains("\n# These goal triples cannot hold together:\n#   _:x :p _:y .\n#   _:y :"), "{text}");
    assert_eq!(text.matches("\n#   ").count(), 3);
}

#[test]
fn hints_name_the_likely_cause() {
    let hints = |semantics: &str, premise: &str, goal: &str| checked(semantics, premise, goal).hints().join("\n");
    assert_eq!(
        hints("rdfs", ":a a :Person .", ":a a :Preson ."),
        ":Preson is not in the premise; did you mean :Person?"
    );
    assert!(
        hints("rdfs", ":a a :Person .", ":a a <https://example.org/ns#Person> .").ends_with("did you mean :Person?")
    );
    assert_eq!(
        hints("rdfs", ":C rdfs:subClassOf :D .", ":D rdfs:subClassOf :C ."),
        "the link runs the other way: `:C rdfs:subClassOf :D` holds"
    );
    assert_eq!(
        hints("simple", ":C rdfs:subClassOf :D . :a a :C .", ":a a :D ."),
        "the goal does follow with --regime rdfs, or with --regime owl-rl"
    );
    assert_eq!(
        hints("rdfs", ":a :p 7 .", ":a :p 7.0 ."),
        "the goal does follow with --datatypes xsd:integer,xsd:decimal, or with --regime owl-rl"
    );
    assert_eq!(hints("rdfs", ":a :p :b .", ":b :p :a ."), "");
}

#[test]
fn users_text_stays_text_in_every_format() {
    let premise = r#":a :p "</pre><script>alert(1)</script> \u001B[31m \" \\N &lt;" ."#;
    for goal in [premise, ":a :p :b ."] {
        let answer = checked("rdfs", premise, goal);
        let [text, html, dot, json] =
            [Format::Text, Format::Html, Format::Dot, Format::Json].map(|format| written(&answer, format));
        assert!([&text, &html, &dot, &json].iter().all(|output| !output.contains('\u{1B}')));
        assert!(html.contains("&lt;script&gt;alert") && !html.contains("<script>alert") && !html.contains("src="));
        assert!(dot.contains(r#"\\\" \\\\N &amp;lt;"#), "{dot}");
    }
}

#[test]
fn a_long_proof_is_folded_on_the_page() {
    let chain: String = (0..300).map(|i| format!(":C{i} rdfs:subClassOf :C{} . ", i + 1)).collect();
    let page = written(&checked("rdfs", &format!("{chain} :x a :C0 ."), ":x a :C300 ."), Format::Html);
    assert_eq!((page.matches("<g class=\"node").count(), page.matches("<tr>").count()), (41, 601));
    assert!(page.contains("steps 1 to 561") && page.contains("<summary>Lines 401 to 600</summary>"));
}

#[test]
fn the_graph_of_a_proof_has_the_steps_and_citations_of_all_its_cases() {
    let answer = checked("rdf 1.1 xsd:boolean", ":a :p true, false . :x a xsd:boolean .", ":a :p :x .");
    let graph = answer.proof_graph().unwrap();
    assert_eq!(graph.node_count(), answer.certificate().steps().count());
    assert!(graph.edge_count() >= 2 && !algo::is_cyclic_directed(&graph));
    for edge in graph.raw_edges() {
        assert_eq!(graph[edge.target()].cited()[edge.weight], graph[edge.source()].number());
    }
    for node in graph.node_indices() {
        assert_eq!(graph.edges_directed(node, Direction::Incoming).count(), graph[node].cited().len());
    }
    assert_eq!(written(&answer, Format::Dot).matches(" -> ").count(), graph.edge_count());
    assert!(checked("rdfs", ":a :p :b .", ":b :p :a .").proof_graph().is_none());
}
