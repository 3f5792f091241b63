//! What a derivation may take over from the answers before it.

use super::told::Told;
use super::{Judge, narrative, numbers};
use crate::judge::answer::{Answer, Passage};
use crate::judge::diagnosis::Diagnosis;
use crate::judge::names::Names;
use crate::judge::resolve::{Entry, Written, resolve};
use crate::notation::{Label, Line, RawTriple};
use hashbrown::HashSet;
use warrant_format::internal::certificate::Step;

/// The labels of a list of premises: letters, if the list stands before all the answers, or else such as `P1`.
pub(super) fn earlier_tags(answer: &Answer<'_>) -> HashSet<Label> {
    let tags = answer.earlier.iter().flat_map(|passage| {
        let is_preamble =
            passage.own_path.is_empty() && !passage.has_title && !passage.steps().any(|step| step.infers());
        let is_listed =
            move |label: &Label| matches!(label, Label::Tag([_, second, ..]) if is_preamble || second.is_ascii_digit());
        passage.steps().filter_map(|step| step.label).filter(is_listed)
    });
    tags.collect()
}

/// The numbers of the answer's lines that repeat what a step of an earlier answer infers.
pub(super) fn lines_shown_earlier(answer: &Answer<'_>) -> HashSet<usize> {
    let inferences = answer.earlier.iter().flat_map(|passage| passage.steps()).filter(|step| step.infers());
    let shown: HashSet<&RawTriple> = inferences.flat_map(|step| &step.triples).collect();
    let repeats =
        |line: &&Line| line.step().is_some_and(|step| step.triples.iter().any(|triple| shown.contains(triple)));
    answer.own.lines.iter().filter(repeats).map(|line| line.number).collect()
}

/// The steps of the earlier answers, each answer's apart.
pub(super) fn lemmas(answer: &Answer<'_>, names: &mut Names<'_>) -> Vec<Vec<Written>> {
    let tags = earlier_tags(answer);
    let step = |(_, entry): (usize, Entry)| if let Entry::Step(step) = entry { Some(step) } else { None };
    let steps_of = |&passage: &Passage<'_>| {
        let told =
            Told::of(passage, names).and_then(|told| narrative::entries(&told, answer.own.question, &names.problem));
        let by_lines = resolve(passage.lines, &tags, names).entries;
        told.into_iter().flatten().chain(by_lines).filter_map(step).collect()
    };
    answer.earlier.iter().map(steps_of).collect()
}

impl Judge<'_> {
    /// Takes over the valid steps of earlier answers. Their numbers stay in force only where the student counts on.
    pub(super) fn adopt(&mut self, lemmas: Vec<Vec<Written>>) -> Vec<Step> {
        let mut steps = Vec::new();
        for written in lemmas.iter().flatten() {
            self.last_line += 1;
            let (cited, complaint) = self.cited(written, &mut steps);
            let (_, Diagnosis { fault, instance }) = self.best_reading(written, &cited, complaint);
            let allocates = written
                .triple
                .iter()
                .any(|&term| self.problem.terms.is_blank(term) && !self.answer.task.vocabulary.is_in_premise(term));
            match instance.filter(|_| fault.is_none() && !allocates) {
                Some((rule, from)) => {
                    let position = self.record(
                        Step { triple: written.triple, rule, from: numbers(&from) },
                        false,
                        false,
                        &mut steps,
                    );
                    self.label(position, written.label, false);
                    self.shown.insert(written.triple, position);
                }
                None => drop(written.label.map(|label| self.by_label.remove(&label))),
            }
        }
        let number = |label: &Label| if let Label::Number(number) = label { Some(*number) } else { None };
        let first_own = self.all_labels.iter().filter_map(number).min();
        let (tags, own_labels) = (earlier_tags(self.answer), &self.all_labels);
        let last_earlier = lemmas.iter().flatten().rev().find_map(|written| number(&written.label?));
        let counts_on = last_earlier.zip(first_own).is_some_and(|(theirs, own)| theirs < own);
        let is_counted_on = |label: &Label| counts_on && number(label) < first_own && number(label).is_some();
        self.by_label.retain(|label, _| is_counted_on(label) || tags.contains(label) && !own_labels.contains(label));
        self.visible.clear();
        self.last_line = 0;
        steps
    }
}
