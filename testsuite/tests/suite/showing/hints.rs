//! The hints of lists, and of "consistent".

use super::{list, shown, try_list};
use crate::support::{checked, try_checked, written};
use warrant_prover::Format;

#[test]
fn a_list_of_missing_parts_has_the_hints_of_a_single_answer() {
    for (premise, goal) in [
        (":x a :Cat . :Cat rdfs:subclassof :Pet .", ":x a :Pet ."),
        (":x a <https://example.org/ns#Cat> . :Cat rdfs:subClassOf :Pet .", ":x a :Pet ."),
        (":x a :Person .", ":x a :Preson, :Person ."),
        (":A rdfs:subClassOf :B .", ":B rdfs:subClassOf :A ."),
        (":V rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue :t ] . :v a :V .", "_:x :p _:y ."),
        (":x :age 03 .", ":x :age 3 ."),
        (":o owl:imports :other .", ":x a :Pet ."),
    ] {
        let (answer, listing) = (checked("rdfs", premise, goal), list("rdfs", premise, goal));
        assert!(!answer.hints().is_empty() && listing.hints() == answer.hints(), "{premise}: {:?}", listing.hints());
        assert!(shown(&listing, Format::Text).contains(&format!("# Hint: {}", answer.hints()[0])));
        assert!(listing.summary_with_hints().contains(&answer.hints()[0]));
    }
}

#[test]
fn a_list_of_answers_names_the_semantics_that_gives_more() {
    let known = ":a :p :b, 1 ; a :C .";
    for (semantics, more, goal, expected) in [
        (
            "rdfs",
            ":q owl:inverseOf :p . :c :q :a .",
            ":a :p ?x",
            "--regime owl-rl, such as `?x ↦ :c`, which rests on owl:inverseOf",
        ),
        ("rdfs", ":p a owl:TransitiveProperty . :b :p :c .", ":a :p ?x", "owl:TransitiveProperty"),
        ("rdfs", ":d owl:sameAs :a .", "?x a :C", "`?x ↦ :d`, which rests on owl:sameAs"),
        (
            "rdfs",
            ":p a owl:SymmetricProperty .",
            ":b ?p :a",
            "there are answers with --regime owl-rl, such as `?p ↦ :p`",
        ),
        ("simple", ":p rdfs:range :C .", "?x a :C", "more answers with --regime rdfs, such as `?x ↦ :b`"),
        ("rdfs", ":p rdfs:domain :C . :C rdfs:subClassOf :D .", ":p rdfs:domain ?x", "--regime extensional"),
        ("rdfs", ":c :p 01 .", "?x :p 1", "--datatypes xsd:integer, such as `?x ↦ :c`"),
        ("rdfs", ":C owl:disjointWith :C .", "?x a :C", "has a clash with --regime owl-rl"),
        (
            "rdfs",
            ":p a owl:ReflexiveProperty ; owl:inverseOf :q .",
            ":a :p ?x",
            "to owl:ReflexiveProperty; under OWL there",
        ),
        ("rdfs", ":D rdfs:subclassOf :C . :d a :D .", "?x a :C", "did you mean rdfs:subClassOf?"),
    ] {
        let hints = list(semantics, &format!("{known} {more}"), goal).hints().join("\n");
        assert!(hints.contains(expected), "{more}: {hints}");
    }
    for idle in [":q owl:inverseOf :p .", ":r a owl:TransitiveProperty . :a :r :c ."] {
        assert_eq!(list("rdfs", &format!("{known} {idle}"), ":a :p ?x").hints(), [""; 0], "{idle}");
    }
}

#[test]
fn consistent_names_each_range_that_it_did_not_recognise() {
    for (schema, range) in [
        (":p rdfs:range rdf:PlainLiteral .", "rdf:PlainLiteral"),
        (":p rdfs:range xsd:QName .", "xsd:QName"),
        (":p rdfs:range owl:rational .", "owl:rational"),
        (":p rdfs:range :Percent . :Percent a rdfs:Datatype .", ":Percent"),
        (":p rdfs:subPropertyOf :q . :q rdfs:range :wkt .", ":wkt"),
        (":p rdfs:range :Note . :Note a rdfs:Class ; rdfs:subClassOf rdf:PlainLiteral .", "rdf:PlainLiteral"),
    ] {
        let premise = format!("{schema} :a :p 12 .");
        let answer = try_checked("rdfs 1.1 all", &premise, None).unwrap();
        assert!(
            answer.summary_with_hints().ends_with(&format!("checked against them: {range}")),
            "{:?}",
            answer.hints()
        );
        assert_eq!(try_list("rdfs 1.1 all", &premise, None).unwrap().hints(), answer.hints());
    }
    let checked_ranges = ":p rdfs:range xsd:integer, rdfs:Literal . :a :p 12 ; :q :b . :q rdfs:range :Ship .";
    assert_eq!(try_checked("rdfs 1.1 all", checked_ranges, None).unwrap().hints(), [""; 0]);
    assert!(try_checked("rdfs", checked_ranges, None).unwrap().hints()[0].contains("xsd:integer; try --datatypes all"));
}

#[test]
fn a_page_shows_code_where_the_text_has_backticks() {
    let answer = checked("rdfs", ":x a :Cat ; :says 'a `b` c' .", ":x a :Pet ; :says 'd' .");
    let page = written(&answer, Format::Html);
    assert!(page.contains("would follow from <code>:Cat rdfs:subClassOf :Pet</code>"), "{page}");
    assert!(page.contains("<code>:x :says {&quot;a `b` c&quot;}</code>"), "{page}");
}
