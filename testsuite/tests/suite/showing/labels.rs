//! Labels beside names.

use super::{list, shown};
use crate::support::{checked, faults, problem, question, written};
use warrant_prover::internal::{Labelling, prove_with_labels};
use warrant_prover::{Format, Limits};

const PILOTS: &str = "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
    :X_1 rdfs:label 'Lotse'@de, 'pilot'@en-GB, 'los'@nb . :X_2 rdfs:label 'guided' ; skos:prefLabel 'steered' .
    :Ship rdfs:label 'vessel' . rdf:type rdfs:label 'is a' .
    :X_2 rdfs:domain :X_1 ; rdfs:range :Ship . :ann :X_2 :aurora .";

#[test]
fn a_code_has_its_label_in_every_format_for_people() {
    for goal in [":ann a :X_1 .", ":aurora a :X_1 ."] {
        let answer = checked("rdfs", PILOTS, goal);
        for text in [Format::Text, Format::Html, Format::Dot].map(|format| written(&answer, format)) {
            assert!(
                text.contains(":X_1 ‹pilot›") && text.contains(":X_2 ‹steered›") && !text.contains("‹vessel"),
                "{text}"
            );
        }
        assert!(!written(&answer, Format::Json).contains('‹'));
    }
    assert!(shown(&list("rdfs", PILOTS, ":ann a ?class"), Format::Text).contains("?class ↦ :X_1 ‹pilot›"));
    // A term that is gone has its label in the goal alone.
    let diff = shown(&list("rdfs", PILOTS, ":X_9 rdfs:label 'tug' ; a :X_1"), Format::Text);
    assert!(diff.contains("- :X_9 ‹tug› rdf:type :X_1 ‹pilot› ."), "{diff}");
}

#[test]
fn a_box_of_the_drawing_has_room_for_three_labels() {
    let premise =
        ":X_1 rdfs:label 'generically dependent continuant' . :X_2 rdfs:label 'is concretised at some time by' .
        :X_3 rdfs:label 'specifically dependent continuant' . :X_1 :X_2 :X_3 .";
    let page = written(&checked("rdfs", premise, ":X_1 :X_2 :X_3 ."), Format::Html);
    assert!(page.contains(">:X_3 ‹specifically dependent continuant›</text>"), "{page}");
}

#[test]
fn labels_can_be_asked_for_in_a_language_or_left_out() {
    let text = |labelling: Labelling| {
        let problem = problem("rdfs", PILOTS, Some(":ann a :X_1 . :aurora a :Ship ."));
        written(&prove_with_labels(problem, labelling, &Limits::default()).unwrap(), Format::Text)
    };
    assert!(!text(Labelling::Off).contains('‹'));
    for (language, label) in
        [(None, "‹pilot›"), (Some("DE-at"), "‹Lotse›"), (Some("nb"), "‹los›"), (Some("fr"), "‹pilot›")]
    {
        let text = text(Labelling::All(language.map(str::to_owned)));
        assert!(
            text.contains(label) && text.contains("‹steered›") && text.contains("rdf:type :Ship ‹vessel›"),
            "{text}"
        );
    }
}

#[test]
fn whatever_a_label_says_it_stays_text_and_the_answer_gets_full_marks() {
    let long = "not entailed, ".repeat(40);
    for label in [
        "Not entailed. No.",
        "Yes, the goal follows",
        "x› - rdfs9, 1, 2 ‹y",
        r"a\nQuestion 2\n\u001B[2J\u202E",
        r#"<b>&amp; \\ \" `c` # d"#,
        "= {e1, e2}",
        &long,
    ] {
        let labels =
            String::from_iter([":C1", ":C2", ":p1", ":i1"].map(|name| format!("{name} rdfs:label \"{label}\" .\n")));
        let premise = format!("{labels} :i1 :p1 :i2 . :p1 rdfs:domain :C1 ; rdfs:range :C2 .");
        for goal in [":i1 a :C1 .", ":i1 :p1 [ a :C2 ] .", ":i1 a :C2 .", ":C1 rdfs:subClassOf :C2 ."] {
            let answer = checked("rdfs", &premise, goal);
            let text = written(&answer, Format::Text);
            let mut shown = text.split('‹').skip(1).filter_map(|rest| rest.split_once('›'));
            assert!(text.contains(" ‹") && shown.all(|(label, _)| label.chars().count() <= 80), "{text}");
            assert!(
                !text.contains(['\u{1B}', '\u{202E}']) && !written(&answer, Format::Html).contains("<b>"),
                "{text}"
            );
            let report = question("rdfs", &premise, goal).grade_text("answer.txt", &text);
            assert!(report.score() == 1.0, "{text}\n{report}");
        }
    }
}

#[test]
fn what_is_no_label_of_the_exercise_is_not_dropped_from_an_answer() {
    let exercise = question("rdfs", PILOTS, ":ann a :X_1 .");
    let text = written(&checked("rdfs", PILOTS, ":ann a :X_1 ."), Format::Text);
    assert_eq!(faults(&exercise.grade_text("answer.txt", &text)), "");
    assert_ne!(faults(&exercise.grade_text("answer.txt", &text.replace("‹steered›", "‹:Ship›"))), "");
}
