//! The invented classes in `testsuite/classes`. No answer may be marked against its label, and each hand-in has a
//! snapshot of how its lines were read.

use crate::support::{path, statuses};
use std::path::Path;
use warrant_grader::Exercise;
use warrant_grader::internal::practice::transcript;

/// Returns how many of the right and the wrong answers there are, and how many of those were decided.
fn mark_class(folder: &Path, harm: &mut Vec<String>) -> (usize, usize) {
    let exercise = Exercise::load(folder.join("exercise.toml")).unwrap();
    let (mut labelled, mut decided) = (0, 0);
    for line in std::fs::read_to_string(folder.join("labels.txt")).unwrap().lines() {
        let [name, labels] = line.split(' ').take(2).collect::<Vec<_>>()[..] else { panic!("{line}") };
        let (report, text) = transcript(&exercise, name, std::fs::read(folder.join(name)).unwrap());
        assert_eq!(labels.len(), statuses(&report).len(), "{line}");
        for (index, (label, status)) in labels.chars().zip(statuses(&report).chars()).enumerate() {
            if matches!((label, status), ('R', '-') | ('W', '+') | ('P', '-')) {
                harm.push(format!("{}/{name}: question {} is {label}, but {status}", folder.display(), index + 1));
            }
            labelled += usize::from(label != 'P');
            decided += usize::from(label != 'P' && status != '?');
        }
        insta::with_settings!({snapshot_path => folder.join("read"), prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(name, text);
        });
    }
    (labelled, decided)
}

#[test]
fn no_answer_of_an_invented_class_is_marked_wrongly_and_most_are_decided() {
    let (mut harm, mut labelled, mut decided) = (Vec::new(), 0, 0);
    let entries = std::fs::read_dir(path("testsuite/classes")).unwrap().map(|entry| entry.unwrap().path());
    for folder in entries.filter(|entry| entry.is_dir()) {
        let (own_labelled, own_decided) = mark_class(&folder, &mut harm);
        println!("{}: {own_decided} of {own_labelled} decided", folder.display());
        (labelled, decided) = (labelled + own_labelled, decided + own_decided);
    }
    assert!(harm.is_empty(), "{}", harm.join("\n"));
    assert!(labelled > 0 && decided * 100 >= labelled * 60, "{decided} of {labelled} decided");
}
