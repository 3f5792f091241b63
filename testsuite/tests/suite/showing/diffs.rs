//! The missing parts of a goal, as a diff of two releases.

use super::{shown, try_list};
use crate::random::for_cases;
use crate::support::{checked, entails, graph, written};
use proptest::prelude::*;
use proptest::sample::select;
use std::cell::Cell;
use warrant_prover::Format;

const SHACL: &str = "@prefix sh: <http://www.w3.org/ns/shacl#> .";

fn diff_as(format: Format, new: &str, old: &str) -> String {
    shown(&try_list("rdfs", &format!("{SHACL}{new}"), Some(graph(&format!("{SHACL}{old}")))).unwrap(), format)
}

/// The text after the headline, without the hints.
fn diff(new: &str, old: &str) -> String {
    let text = diff_as(Format::Text, new, old);
    let is_fixed = |line: &&str| line.starts_with("# Hint") || line.starts_with("# Each has a -");
    Vec::from_iter(text.lines().skip(1).filter(|line| !is_fixed(line))).join("\n").trim().to_owned()
}

#[test]
fn a_lost_expression_is_nested_and_led_by_its_name_however_the_file_spells_it() {
    let expected = "- :Tug rdfs:subClassOf [ owl:unionOf ( :Boat [ owl:onProperty :tows ; owl:hasValue 1 ] ) ] .";
    for old in [
        ":Tug rdfs:subClassOf [ owl:unionOf ( :Boat [ owl:onProperty :tows ; owl:hasValue 1 ] ) ] .",
        "_:r owl:onProperty :tows ; owl:hasValue 1 . _:b a rdf:List ; rdf:first _:r ; rdf:rest rdf:nil .
         _:a rdf:first :Boat ; rdf:rest _:b . _:u owl:unionOf _:a . :Tug rdfs:subClassOf _:u .",
    ] {
        assert_eq!(diff(":Tug a owl:Class .", old), expected);
    }
}

#[test]
fn parts_are_grouped_by_their_terms_and_say_what_became_of_those() {
    let old = ":B :p 1 . :A :p 2 . :C :p 3 . :B :q [] . [] a owl:Axiom ; owl:annotatedSource :A .
        [] a owl:AllDisjointClasses ; owl:members ( :C :D ) .";
    let expected = "- :A :p 2 .\n- [] a owl:Axiom ; owl:annotatedSource :A .\n\n\
        # The premise marks :B as deprecated.\n- :B :p 1 .\n- :B :q [] .\n\n\
        # The premise does not mention :C.\n- :C :p 3 .\n- [] a owl:AllDisjointClasses ; owl:members ( :C :D ) .";
    assert_eq!(diff(":A a owl:Class . :B owl:deprecated true .", old), expected);
}

#[test]
fn a_part_that_starts_with_a_blank_node_has_its_term_as_a_heading() {
    assert_eq!(diff(":A a owl:Class .", "[ :p 1 ] rdfs:subClassOf :A ."), "# :A\n- [] :p 1 ; rdfs:subClassOf :A .");
}

#[test]
fn a_changed_part_stands_beside_its_nearest_counterpart() {
    let some = |p: &str, c: &str| format!("[ owl:onProperty {p} ; owl:someValuesFrom {c} ]");
    let release = |parts: [String; 3]| format!(":Ferry rdfs:subClassOf {} .", parts.join(", "));
    let old = release([some(":carries", ":Car"), some(":has", ":Ramp"), some(":flies", ":Flag")]);
    let new = release([some(":has", ":Ramp"), some(":burns", ":Oil"), some(":carries", ":Van")]);
    let expected = [
        format!("- :Ferry rdfs:subClassOf {} .", some(":carries", ":Car")),
        format!("+ :Ferry rdfs:subClassOf {} .", some(":carries", ":Van")),
        format!("- :Ferry rdfs:subClassOf {} .", some(":flies", ":Flag")),
    ];
    assert_eq!(diff(&new, &old), expected.join("\n"));
    assert!(diff_as(Format::Html, &new, &old).contains("owl:someValuesFrom <mark>:Van</mark> ]"));

    for (new, old, counterpart) in [
        (":p rdfs:domain [ owl:unionOf ( :A :B ) ] .", ":p rdfs:domain :A .", Some("owl:unionOf ( :A :B )")),
        (":A owl:equivalentClass :B .", ":A rdfs:subClassOf :B .", Some("owl:equivalentClass :B")),
        (":A :note 'a large tug', 'a ferry' .", ":A :note 'a large tugg' .", Some("a large tug")),
        ("[] owl:members ( :B :C ) .", "[] owl:members ( :A :B :C ) .", Some("( :B :C )")),
        (":S sh:property [ sh:name 'n'@de ] .", ":S sh:property [ sh:name 'n'@en ] .", Some("@de")),
        (":a :b :c {| :since 2002 |} .", ":a :b :c {| :since 2001 |} .", Some("2002")),
        (":A :note 'Schlepper'@de .", ":A :note 'tug'@en .", None),
        (":A :note 'kept' .", ":A :note 'kept', 'lost' .", None),
        (":A :length 1 .", ":A :width 1 .", None),
    ] {
        let text = diff(new, old);
        let found = text.lines().find(|line| line.starts_with('+'));
        assert!(found.is_some() == counterpart.is_some(), "{text}");
        assert!(found.zip(counterpart).is_none_or(|(line, expected)| line.contains(expected)), "{text}");
    }
}

#[test]
fn a_long_list_shows_only_the_members_that_differ() {
    let members: String = (0..30).map(|number| format!(":m{number} ")).collect();
    let text = diff(&format!(":A sh:in ( :new {members}) ."), &format!(":A sh:in ( {members} :old ) ."));
    let expected = "- :A sh:in ( :old …30 that both have… ) .\n+ :A sh:in ( :new …30 that both have… ) .\n\
        # Only the goal has :old. Only the premise has :new.";
    assert_eq!(text, expected);
}

#[test]
fn a_part_that_differs_only_in_form_is_set_apart() {
    let (order, direction) =
        (Some("only in the order of a list:"), Some("only in the direction of a symmetric axiom:"));
    for (new, old, heading) in [
        ("[] owl:members ( :B :A ) .", "[] owl:members ( :A :B ) .", order),
        (":C owl:unionOf ( [ :p :B ] :D [ :p :A ] ) .", ":C owl:unionOf ( [ :p :A ] [ :p :B ] :D ) .", order),
        (":p :d _:u . :q :d _:u . _:u sh:in ( 2 1 ) .", ":p :d _:u . :q :d _:u . _:u sh:in ( 1 2 ) .", order),
        (":B owl:disjointWith :A .", ":A owl:disjointWith :B .", direction),
        (":q owl:inverseOf :p .", ":p owl:inverseOf :q .", direction),
        ("[ :p :B ] owl:equivalentClass :A .", ":A owl:equivalentClass [ :p :B ] .", direction),
        (
            "[ owl:oneOf (2 1) ] owl:equivalentClass :A .",
            ":A owl:equivalentClass [ owl:oneOf (1 2) ] .",
            Some("list and the"),
        ),
        (":A rdfs:label 'tug'@en .", ":A rdfs:label 'tug' .", Some("only in the language tag")),
        // In these the order or the direction is the meaning.
        (":r owl:propertyChainAxiom ( :q :p ) .", ":r owl:propertyChainAxiom ( :p :q ) .", None),
        (":S sh:path ( :q :p ) .", ":S sh:path ( :p :q ) .", None),
        (":B rdfs:subClassOf :A .", ":A rdfs:subClassOf :B .", None),
        // And these differ in more.
        (":C owl:unionOf ( :B :A ) .", ":C owl:unionOf ( :A :B :A ) .", None),
        (":S sh:property [ sh:in ( 2 1 ) ; sh:maxCount 0 ] .", ":S sh:property [ sh:in ( 1 2 ) ] .", None),
        ("[ :p :B ; :q :C ] owl:equivalentClass :A .", ":A owl:equivalentClass [ :p :B ] .", None),
        (":p :d [ sh:in ( 2 1 ) ] . :q :d [ sh:in ( 2 1 ) ] .", ":p :d _:u . :q :d _:u . _:u sh:in ( 1 2 ) .", None),
    ] {
        let text = diff(new, old);
        assert_eq!(text.contains(heading.unwrap_or("only in")), heading.is_some(), "{text}");
    }
}

#[test]
fn a_list_that_may_be_a_sequence_shows_its_new_order() {
    let expected = "- :A :at ( 51 0 ) .\n+ :A :at ( 0 51 ) .\n\
        # This differs from the premise only in the order of a list, which may matter here.";
    assert_eq!(diff(":A :at ( 0 51 ) .", ":A :at ( 51 0 ) ."), expected);
}

#[test]
fn a_shuffled_list_is_told_from_one_with_other_members() {
    let member = select(vec![":A", ":B", ":C", "1", "[ :p :A ]", "[ :p :B ]", "[ owl:unionOf ( :A :C ) ]"]);
    let lists =
        prop::collection::vec(member.clone(), 2..6).prop_flat_map(|old| (Just(old.clone()), Just(old).prop_shuffle()));
    let reordered = Cell::new(0);
    for_cases(200, (lists, prop::option::of(member)), |((old, mut new), replacement)| {
        let is_permutation = replacement.is_none_or(|other| std::mem::replace(&mut new[0], other) == other);
        let [old_text, new_text] = [&old, &new].map(|members| format!(":X owl:unionOf ( {} ) .", members.join(" ")));
        let is_set_apart = diff(&new_text, &old_text).contains("only in the order");
        assert_eq!(is_set_apart, is_permutation && old != new, "{old_text}\n{new_text}");
        reordered.update(|count| count + usize::from(is_set_apart));
    });
    assert!(reordered.get() > 40, "{reordered:?}");
}

/// Shared nodes, circles, forks and broken lists must all come out as the graph that went in.
#[test]
fn the_nested_turtle_is_the_goal_again() {
    let node = || select(vec!["_:a", "_:b", "_:c", "_:d", ":x"]);
    let object =
        prop_oneof![3 => node(), 1 => select(vec!["rdf:nil", "'v'", "( _:a :x )", "[ :p _:b ]", "<<( _:c :p 1 )>>"])];
    let triple = (node(), select(vec![":p", "a", "rdf:first", "rdf:rest"]), object);
    let nested = Cell::new(0);
    for_cases(1000, prop::collection::vec(triple, 1..8), |triples| {
        let goal: String = triples.iter().map(|(s, p, o)| format!("{s} {p} {o} .\n")).collect();
        let text = shown(&try_list("simple 1.2", "", Some(graph(&goal))).unwrap(), Format::Text);
        let turtle = Vec::from_iter(text.lines().filter_map(|line| line.strip_prefix("- "))).join("\n");
        // A list without its end has no such spelling, and one without a member gets more than it had.
        if turtle.contains('…') || turtle.contains(" [] ") && turtle.contains("( ") {
            return;
        }
        assert!(entails("simple 1.2", &turtle, &goal) && entails("simple 1.2", &goal, &turtle), "{goal}\n{turtle}");
        nested.update(|count| count + usize::from(turtle.contains("[ ") || turtle.contains(" ( ")));
    });
    assert!(nested.get() > 300, "{nested:?}");
}

#[test]
fn deep_nesting_and_a_long_broken_list_are_written_whole() {
    let deep = format!(":a :p {}:end{} .", "[ :p ".repeat(3000), " ]".repeat(3000));
    assert_eq!(diff(":a :q 1 .", &deep).matches(":p ").count(), 3001);
    let cells: String = (0..3000).map(|i| format!("_:c{i} rdf:first {i} ; rdf:rest _:c{} .\n", i + 1)).collect();
    let text = diff(":a :q 1 .", &format!(":a :p _:c0 . {cells} _:c3000 rdf:first 1, 2 ."));
    assert_eq!(text.matches("rdf:first").count(), 3002);
}

#[test]
fn a_long_diff_starts_with_its_counts() {
    let release =
        |text: &str, kind: &str| String::from_iter((0..20).map(|i| format!(":c{i} :note '{text} {i}' ; a {kind} .")));
    let (new, old) = (release("new", ":A"), release("old", ":A, :B"));
    let text = diff(&new, &old);
    assert!(text.starts_with("# Of these, 20 are lost; 20 are changed."), "{text}");
    assert!(text.contains("#      20       0  rdf:type :B\n") && text.contains("#       0      20  :note\n"), "{text}");
    assert!(diff_as(Format::Html, &new, &old).contains("<tr><td>:note</td><td>0</td><td>20</td></tr>"));
}

#[test]
fn a_single_answer_nests_its_failing_part_and_describes_the_premises_nodes() {
    let premise = ":Ferry rdfs:subClassOf [ owl:onProperty :carries ; owl:hasValue :cars ] .";
    let text = written(&checked("rdfs", premise, ":Ferry rdfs:subClassOf :Ship ."), Format::Text);
    assert!(text.contains("`:Ferry rdfs:subClassOf [ owl:onProperty :carries ; owl:hasValue :cars ]`"), "{text}");
    let answer = checked("rdfs", ":A owl:unionOf ( :B :C :D ) .", ":A owl:unionOf ( :B :E :D ) .");
    for text in [written(&answer, Format::Text), answer.summary()] {
        assert!(text.contains(":A owl:unionOf ( :B :E … )") && !text.contains("_:g-"), "{text}");
    }
}

#[test]
fn users_text_stays_text_in_a_list() {
    let hostile = r#"'<script>a</script> \u001B[2J `b` "'"#;
    let premise = format!(":C1 rdfs:label {hostile} ; :p {hostile}, [ :p {hostile} ] . :p rdfs:range rdf:langString .");
    let consistent = premise.replace("rdf:langString", ":Any");
    for (premise, goal) in
        [(&consistent, Some(":C1 :p 1, [ :p :C1 ] .")), (&consistent, Some("?x :p ?y .")), (&premise, None)]
    {
        let listing = try_list("rdfs", premise, goal.map(graph)).unwrap();
        let (text, page) = (shown(&listing, Format::Text), shown(&listing, Format::Html));
        assert!(text.contains("<script>a") && !text.contains('\u{1B}'), "{text}");
        assert!(!page.contains("<script>a") && !page.contains("<code>b") && page.contains("&lt;script&gt;a"), "{page}");
    }
}
