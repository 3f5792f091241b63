//! The marks file: a teacher's decisions, which settle reviews and override marks.

use super::Report;
use super::fingerprint::{digest, words_of};
use crate::exercise::{Exercise, Lexicon};
use crate::judge::Mark;
use crate::submission::Student;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use warrant_format::internal::json_error;
use warrant_format::{Diagnostic, Source};

pub(super) const FORMAT: u64 = 1;

#[derive(Deserialize)]
struct Version {
    format: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File<'a> {
    #[serde(rename = "format")]
    _format: u64,
    exercise: String,
    #[serde(borrow)]
    decisions: Vec<&'a RawValue>,
}

/// The score that the teacher gives to one student's answer to one question.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Decision {
    student: String,
    id: Option<String>,
    question: String,
    /// Of the answer that the teacher saw.
    fingerprint: String,
    score: f64,
    #[serde(default)]
    comment: String,
}

/// The platform's number, which outlasts a change of name, or else the name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Identity<'a> {
    Id(&'a str),
    Name(&'a str),
}

impl<'a> Identity<'a> {
    fn of(student: &'a Student) -> Self {
        student.id.as_deref().map_or(Self::Name(student.short_name()), Self::Id)
    }
}

/// Why a decision does not fit the exercise.
#[derive(Debug, thiserror::Error)]
enum MisfitDecision {
    #[error("the exercise has no question {0}")]
    NoQuestion(String),
    #[error("the score {score} for {subject} is not between 0 and {points}")]
    OutOfRange { score: f64, subject: String, points: f64 },
}

impl Decision {
    fn identity(&self) -> Identity<'_> {
        self.id.as_deref().map_or(Identity::Name(&self.student), Identity::Id)
    }

    fn subject(&self) -> String {
        format!("question {} of {}", self.question, self.student)
    }

    fn check_against(&self, exercise: &Exercise) -> Result<(), MisfitDecision> {
        let question = exercise.questions.iter().find(|question| question.label == self.question);
        let points = question.ok_or_else(|| MisfitDecision::NoQuestion(self.question.clone()))?.points;
        if (0.0..=points).contains(&self.score) {
            Ok(())
        } else {
            Err(MisfitDecision::OutOfRange { score: self.score, subject: self.subject(), points })
        }
    }
}

/// The decisions in a marks file. The default has none.
#[derive(Debug, Default)]
pub struct Marks {
    file: String,
    /// The title of the exercise that it was saved for, if that is not this one's.
    other_title: Option<String>,
    pub(super) decisions: Vec<Decision>,
    lexicon: Arc<Lexicon>,
}

impl Marks {
    /// Reads a marks file, and checks that every decision fits the exercise.
    pub fn read(source: Source, exercise: &Exercise) -> Result<Self, Diagnostic> {
        let (name, text) = source.into_text()?;
        let malformed = |error| json_error(&name, &text, "not a marks file", &error);
        let Version { format } = serde_json::from_str(&text).map_err(malformed)?;
        if format != FORMAT {
            return Err(Diagnostic::new(
                &name,
                format!("it has format {format}, and this release reads only {FORMAT}"),
            ));
        }
        let file: File<'_> = serde_json::from_str(&text).map_err(malformed)?;
        let (mut decisions, mut seen) = (Vec::new(), BTreeSet::new());
        for raw in file.decisions {
            // A raw value is a slice of the text, so its address gives its place.
            let offset = raw.get().as_ptr().addr().saturating_sub(text.as_ptr().addr());
            let error = |cause: String| Diagnostic::new(&name, cause).at(&text, offset);
            let decision: Decision = serde_json::from_str(raw.get()).map_err(|cause| {
                let cause = cause.to_string();
                error(format!("not a decision: {}", cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause)))
            })?;
            decision.check_against(exercise).map_err(|misfit| error(misfit.to_string()))?;
            let who = decision.id.clone().unwrap_or_else(|| decision.student.clone());
            if !seen.insert((who, decision.question.clone(), decision.fingerprint.clone())) {
                return Err(error(format!("{} is decided twice", decision.subject())));
            }
            decisions.push(decision);
        }
        let other_title = Some(file.exercise).filter(|title| *title != exercise.title);
        Ok(Self { file: name, other_title, decisions, lexicon: exercise.lexicon.clone() })
    }

    /// Sets the scores that the teacher decided. Returns a warning for each decision that could not be applied. Those
    /// that are applied take the fingerprints that their answers have now.
    pub fn apply(&mut self, reports: &mut [Report]) -> Vec<Diagnostic> {
        let mut by_student: BTreeMap<Identity<'_>, Vec<usize>> = BTreeMap::new();
        for (index, decision) in self.decisions.iter().enumerate() {
            by_student.entry(decision.identity()).or_default().push(index);
        }
        let own: Vec<Vec<usize>> = reports
            .iter()
            .map(|report| by_student.get(&Identity::of(&report.student)).cloned().unwrap_or_default())
            .collect();

        let mut unused: BTreeSet<usize> = (0..self.decisions.len()).collect();
        let mut warnings = Vec::from_iter(self.other_title.iter().map(|title| format!("it was saved for `{title}`")));
        let mut renewed = Vec::new();
        for (report, own) in reports.iter_mut().zip(&own) {
            for &index in own {
                let decision = &self.decisions[index];
                let Some(position) = report.marks.iter().position(|mark| mark.label == decision.question) else {
                    continue;
                };
                let mark = &report.marks[position];
                let is_same = report.has_fingerprint(mark, &decision.fingerprint);
                // A decision on the answer as it stands goes before one on other lines.
                if is_same || mark.comment().is_none() && report.has_stretch(mark, &decision.fingerprint, &self.lexicon)
                {
                    if !is_same && words_differ(report, mark, decision) {
                        warnings.push(format!(
                            "the decision on {} is applied, but the answer is now taken to have other lines",
                            decision.subject()
                        ));
                    }
                    renewed.push((index, report.fingerprint(mark)));
                    report.marks[position].decide(decision.score, &decision.comment);
                    unused.remove(&index);
                }
            }
        }
        renewed.into_iter().for_each(|(index, fingerprint)| self.decisions[index].fingerprint = fingerprint);

        for index in unused {
            let decision = &self.decisions[index];
            let mut outcome = "matches no submission, and is not applied";
            for (report, _) in reports.iter_mut().zip(&own).filter(|(_, own)| own.contains(&index)) {
                outcome = "is about an earlier answer, and is not applied";
                let is_open = |mark: &&mut Mark| mark.label == decision.question && mark.comment().is_none();
                if let Some(mark) = report.marks.iter_mut().find(is_open) {
                    mark.reopen();
                    outcome = "is about an answer that has changed since, so the answer is back in review";
                }
            }
            warnings.push(format!("the decision on {} {outcome}", decision.subject()));
        }
        warnings.into_iter().map(|warning| Diagnostic::new(&self.file, warning)).collect()
    }
}

fn words_differ(report: &Report, mark: &Mark, decision: &Decision) -> bool {
    digest(words_of(report.lines_of(mark), &mark.label)) != decision.fingerprint
}
