//! Properties of the marks.

use crate::random::{any_case, for_cases, turtle};
use crate::support::{checked, faults, question, try_checked, written};
use proptest::prelude::*;
use proptest::sample::Index;
use std::cell::Cell;
use warrant_format::Verdict;
use warrant_prover::{Answer, Format};

/// Counts the cases that a property tests and those that it skips for want of an answer, so that skipping cannot pass.
#[derive(Default)]
struct Coverage {
    answered: Cell<u32>,
    unknown: Cell<u32>,
}

impl Coverage {
    fn answer(&self, semantics: &str, premise: &str, goal: &str) -> Option<Answer> {
        let answer = try_checked(semantics, premise, Some(goal)).ok();
        let tally = if answer.is_some() { &self.answered } else { &self.unknown };
        tally.update(|count| count + 1);
        answer
    }

    fn assert_nearly_all_answered(&self) {
        let (answered, unknown) = (self.answered.get(), self.unknown.get());
        assert!(answered > 20 * unknown, "{answered} answered and {unknown} unknown");
    }
}

#[test]
fn the_provers_answers_get_full_marks_in_every_semantics() {
    let coverage = Coverage::default();
    for_cases(2000, any_case(), |(semantics, case)| {
        let (premise, goal) = (turtle(&case.premise), turtle(&case.goal));
        let Some(answer) = coverage.answer(&semantics, &premise, &goal) else { return };
        let exercise = question(&semantics, &premise, &goal);
        for text in [written(&answer, Format::Text), written(&answer, Format::Json)] {
            let report = exercise.grade_text("answer.txt", &text);
            assert!(report.score() == 1.0, "{semantics}\n{premise}⊨ {goal}\n{text}\n{report}");
        }
    });
    coverage.assert_nearly_all_answered();
}

#[test]
fn a_model_in_which_no_name_of_the_goal_denotes_still_shows_a_domain() {
    let text = written(&checked("rdfs 2004", "", ":a :p true ."), Format::Text);
    assert!(text.contains(":a = undefined") && text.contains("\ndomain "), "{text}");
    assert_eq!(question("rdfs 2004", "", ":a :p true .").grade_text("answer.txt", &text).score(), 1.0, "{text}");
}

#[test]
fn the_text_of_a_folded_model_gets_full_marks() {
    let padding: String = (0..90)
        .map(|i| format!(":n{i} :link :n{} ; :size {i} . :K{i} rdfs:subClassOf :K{} .\n", i + 1, i / 2))
        .collect();
    let coverage = Coverage::default();
    for_cases(150, any_case(), |(semantics, case)| {
        let (premise, goal) = (turtle(&case.premise) + &padding, turtle(&case.goal));
        let Some(answer) = coverage.answer(&semantics, &premise, &goal) else { return };
        let text = written(&answer, Format::Text);
        let report = question(&semantics, &premise, &goal).grade_text("answer.txt", &text);
        assert!(report.score() == 1.0, "{semantics}\n{}⊨ {goal}\n{text}\n{report}", turtle(&case.premise));
    });
    coverage.assert_nearly_all_answered();
}

/// Drops or repeats a line, or replaces one word by another of the text.
fn mutated(text: &str, (target, source, kind): (Index, Index, u8)) -> String {
    let mut parts: Vec<&str> = if kind < 2 {
        text.split_inclusive('\n').collect()
    } else {
        text.split_inclusive([' ', '\n', '{', '(']).collect()
    };
    if !parts.is_empty() {
        let (place, donor) = (target.index(parts.len()), parts[source.index(parts.len())]);
        parts[place] = if kind % 2 == 0 { "" } else { donor };
    }
    parts.concat()
}

/// The answer is the prover's for a neighbouring problem with the opposite verdict, so it argues for a false claim.
#[test]
fn no_mutated_answer_to_a_false_claim_gets_full_marks() {
    let (tried, mutations) = (Cell::new(0), prop::collection::vec((any::<Index>(), any::<Index>(), 0..4u8), 6));
    for_cases(600, (any_case(), mutations), |((semantics, case), mutations)| {
        let (premise, goal) = (turtle(&case.premise), turtle(&case.goal));
        let Ok(truth) = try_checked(&semantics, &premise, Some(&goal)).map(|answer| answer.verdict()) else { return };
        let neighbour = if truth == Verdict::Entailed {
            turtle(&case.premise[..case.premise.len() / 2])
        } else {
            premise.clone() + &goal.replace("_:", "_:g")
        };
        let Some(answer) =
            try_checked(&semantics, &neighbour, Some(&goal)).ok().filter(|answer| answer.verdict() != truth)
        else {
            return;
        };
        let (exercise, mut text) = (question(&semantics, &premise, &goal), written(&answer, Format::Text));
        for mutation in mutations {
            let report = exercise.grade_text("answer.txt", &text);
            assert!(report.score() < 1.0 && !faults(&report).is_empty(), "{semantics}\n{premise}⊨ {goal}\n{text}");
            text = mutated(&text, mutation);
            tried.update(|count| count + 1);
        }
    });
    assert!(tried.get() > 1500);
}

#[test]
fn equations_that_interpret_nothing_are_no_counter_model() {
    let exercise = question("simple", "", "_:x a xsd:boolean .");
    for answer in ["_:x ↦ _:y", "rdf:type ↦ _:y", "No.\n_:x = e1", "No.\nS = {1, 2}"] {
        let report = exercise.grade_text("answer.txt", answer);
        assert_eq!(
            report.score(),
            if answer.starts_with("No") { exercise.grade_text("a.txt", "No.").score() } else { 0.0 }
        );
        assert!(report.to_string().contains("neither a domain nor an extension"), "{answer}\n{report}");
    }
    assert_eq!(exercise.grade_text("answer.txt", "No.\ndomain = {1}").score(), 1.0);
}

const CHAIN: &str = ":x a :A . :A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :C rdfs:subClassOf :D . :D rdfs:subClassOf :E . :x :p :y .";

#[test]
fn credit_follows_progress_and_padding_earns_none() {
    let exercise = question("rdfs", CHAIN, ":x a :E .");
    let score = |answer: &str| exercise.grade_text("answer.txt", answer).score();
    let half = "1. :x a :A - P\n2. :A rdfs:subClassOf :B - P\n3. :x a :B - rdfs9, 1, 2\n4. :B rdfs:subClassOf :C - P\n5. :x a :C - rdfs9, 3, 4\n";
    let padding = "20. :x :p :y - P\n21. :p a rdf:Property - rdfD2, 20\n22. :y a rdfs:Resource - rdfs4b, 20\n23. :p rdfs:subPropertyOf :p - rdfs6, 21\n";
    assert_eq!([score(half), score(&format!("{half}{padding}")), score(padding)], [0.5, 0.5, 0.0]);
    for copied in
        ["1. :x a :E - P", "Yes\n:x a :E", "1. :x a :E - rdfs9, 1, 1", "1. :x a :E - P\n2. :x a :E - rdfs9, 1, 1"]
    {
        assert_eq!([score(copied), score(&format!("{padding}{copied}"))], [0.0, 0.0], "{copied}");
    }

    let right = written(&checked("rdfs", CHAIN, ":x a :E ."), Format::Text);
    assert_eq!(score(&right.replacen("rdfs9", "rdfs11", 1)), 0.87);
    let late_start =
        "1. :x a :B - P\n2. :B rdfs:subClassOf :C - P\n3. :x a :C - rdfs9, 1, 2\n4. :C rdfs:subClassOf :D - P
        5. :x a :D - rdfs9, 3, 4\n6. :D rdfs:subClassOf :E - P\n7. :x a :E - rdfs9, 5, 6";
    assert_eq!(score(late_start), 0.75);
}

#[test]
fn a_certificate_must_be_about_the_question() {
    let exercise = question("rdfs", CHAIN, ":x a :E .");
    for (semantics, premise, goal) in
        [("rdfs", CHAIN, ":x a :B ."), ("rdfs", ":x a :E .", ":x a :E ."), ("extensional", CHAIN, ":x a :E .")]
    {
        let json = written(&checked(semantics, premise, goal), Format::Json);
        assert_eq!(faults(&exercise.grade_text("proof.json", &json)), "1:other-claim");
    }
    assert!(exercise.grade_text("proof.json", "{\"format\": 1, \"verdict\": ").needs_review());
}
