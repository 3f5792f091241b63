//! The counter-models of small problems.

use crate::random::{for_cases, tame, turtle};
use crate::support::{PREFIXES, checked, faults, written};
use std::cell::Cell;
use warrant_format::Verdict;
use warrant_grader::Exercise;
use warrant_prover::Format;

/// Whether a line such as `:a = :b = e1` gives two names one element.
fn shares_an_element(text: &str) -> bool {
    text.lines().any(|line| line.starts_with(':') && line.matches(" = ").count() > 1)
}

#[test]
fn each_name_has_an_element_to_itself() {
    let models = Cell::new(0);
    for semantics in ["simple", "rdfs 1.1", "rdfs 2004", "extensional", "owl-rl"] {
        for_cases(100, tame(), |case| {
            let answer = checked(semantics, &turtle(&case.premise), &turtle(&case.goal));
            let text = written(&answer, Format::Text);
            assert!(!shares_an_element(&text), "{semantics}\n{text}");
            models.update(|count| count + usize::from(answer.verdict() == Verdict::NotEntailed));
        });
    }
    assert!(models.get() > 100, "{models:?}");
    let text = written(&checked("rdfs", ":carl :hasChild :ann, [] .", ":ann a :Parent ."), Format::Text);
    assert!(text.contains(":hasChild = {(e1, e2), (e1, e3)}"), "{text}");
}

#[test]
fn a_bound_on_the_domain_merges_no_more_than_it_must() {
    for most in 1..=5 {
        let question =
            format!("premise_text = '''{PREFIXES} :a :p :b . :c :p :d .'''\ngoal = ':a a :C'\nmax_domain = {most}");
        let exercise = Exercise::from_toml("a.toml", &format!("[[question]]\n{question}")).unwrap();
        let solutions = exercise.solutions();
        let domain = solutions.lines().find(|line| line.starts_with("domain = ")).unwrap();
        assert_eq!(domain.split(',').count(), most.min(4), "{solutions}");
        assert!(exercise.warnings().is_empty() && faults(&exercise.grade_text("a.txt", &solutions)).is_empty());
    }
}
