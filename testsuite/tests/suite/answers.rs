//! The notations that students use, and what the grader says about their mistakes.

use crate::support::{faults, question};
use warrant_grader::Exercise;

const PREMISE: &str = ":Ferry rdfs:subClassOf :Ship . :Ship rdfs:subClassOf :Vessel . :aurora a :Ferry .
    :commands rdfs:subPropertyOf :worksOn . :worksOn rdfs:domain :Sailor . :ingrid :commands :aurora .";

/// Each case is the expected faults on one line, and then the answer. A blank line with `---` separates cases.
#[track_caller]
fn assert_cases(exercise: &Exercise, cases: &str) {
    let mut wrong = Vec::new();
    for case in cases.trim().split("\n---") {
        let (expected, answer) = case.trim_start_matches(['-', ' ']).split_once('\n').unwrap();
        let report = exercise.grade_text("answer.txt", answer);
        if faults(&report) != expected.trim_start_matches("ok")
            || (report.score() == report.max_score()) != (expected == "ok")
        {
            wrong.push(format!("expected `{expected}`, found `{}` for\n{answer}\n{report}", faults(&report)));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn derivations_are_read_in_every_notation() {
    assert_cases(&question("rdfs", PREMISE, ":aurora a :Ship ."), include_str!("answers/notations.txt"));
}

#[test]
fn each_faulty_line_is_reported_once_with_its_cause() {
    assert_cases(&question("rdfs", PREMISE, ":aurora a :Vessel ."), include_str!("answers/mistakes.txt"));
}

#[test]
fn blank_nodes_keep_their_side_conditions_under_any_labels() {
    let exercise = question(
        "rdfs 2004",
        ":aurora :name 'Aurora' ; :crew [ :rank :Mate ] . :name rdfs:range :Name .",
        "_:s :name [ a :Name ] ; :crew [] .",
    );
    assert_cases(&exercise, include_str!("answers/blank-nodes.txt"));
}

#[test]
fn interpretations_are_read_in_every_notation() {
    let premise =
        ":ingrid :commands :aurora . :commands rdfs:domain :Sailor ; rdfs:range :Ship . :Ferry rdfs:subClassOf :Ship .";
    assert_cases(&question("simplified", premise, ":aurora a :Ferry ."), include_str!("answers/interpretations.txt"));
}

#[test]
fn the_built_in_vocabulary_is_completed_and_the_students_sets_are_not() {
    let premise = ":ingrid :commands :aurora ; :name 'Ingrid' . :commands rdfs:domain :Sailor . :Captain rdfs:subClassOf :Sailor .";
    assert_cases(&question("rdfs", premise, ":ingrid a :Captain ."), include_str!("answers/completion.txt"));
}

#[test]
fn the_textbook_form_works_in_the_simple_regime() {
    let cases = "ok\nNo.\nIR = {o, k}   IP = {f}   LV = {}\nIS(:oslo) = o, IS(:kiel) = k, IS(:to) = f\nIEXT(f) = {<o, k>, <k, o>}
--- ok\nIR = {1, 2}\nIP = {3}\nIS = {:oslo ↦ 1, :kiel ↦ 2, :to ↦ 3}\nIEXT = {3 ↦ {⟨1, 2⟩, ⟨2, 1⟩}}
--- goal-true\nIR = {o}\nIP = {o}\nIS(:oslo) = IS(:kiel) = IS(:to) = o\nIEXT(o) = {(o, o)}";
    assert_cases(&question("simple", ":oslo :to :kiel . :kiel :to :oslo .", "_:x :to _:x ."), cases);
}

#[test]
fn feedback_says_what_to_do() {
    let exercise = question("rdfs", PREMISE, ":aurora a :Vessel .");
    let feedback = |answer: &str| exercise.grade_text("answer.txt", answer).to_string();
    let skipped = "1. :aurora a :Ferry - P\n2. :Ship rdfs:subClassOf :Vessel - P\n3. :aurora a :Vessel - rdfs9, 1, 2";
    assert!(
        feedback(skipped).contains("a step is missing: `:aurora rdf:type :Ship` by rdfs9, then"),
        "{}",
        feedback(skipped)
    );
    assert!(
        feedback(skipped).contains("rdfs9 needs `?z rdf:type :Ship` as its premise 2, found `:aurora rdf:type :Ferry`")
    );
    assert!(feedback("1. :aurora a :Fery - P").contains(":Fery is misspelt: the name is :Ferry"));

    let mut exam = question("rdfs", PREMISE, ":aurora a :Vessel .");
    exam.set_exam();
    let report = exam.grade_text("answer.txt", skipped);
    assert_eq!(faults(&report), "3:invalid-step");
    assert!(
        !report.to_string().contains(":aurora rdf:type :Ship")
            && !exam.grade_text("answer.txt", "No.").to_string().contains("does follow")
    );
}

#[test]
fn an_ambiguous_bare_name_needs_review() {
    let exercise = question("simple", ":a :p <http://example.com/a> .", ":a :p <http://example.com/a> .");
    assert!(exercise.grade_text("answer.txt", "1. a p a - P").needs_review());
}
