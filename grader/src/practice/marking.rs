//! The marks for a student's answers as they stand.

use super::hand_in::HandIn;
use super::lines::{Margin, MarkedLine};
use super::{Practice, Work};
use crate::exercise::Loaded;
use crate::judge::{self, Cause, Fault, Mark, SEE_LINE, Status, Trace, Traced};
use crate::report::Report;
use serde::Serialize;
use warrant_format::Diagnostic;
use warrant_format::internal::text::printable;
use warrant_prover::internal::sketch_figure;

/// A hand-in with its marks.
#[derive(Serialize)]
pub struct Marking {
    hand_in: String,
    score: f64,
    max_score: f64,
    /// Why the student's own premise cannot be read, if that is so.
    #[serde(skip)]
    pub own_premise_error: Option<Diagnostic>,
    questions: Vec<MarkedQuestion>,
}

/// The mark and the feedback for one answer.
#[derive(Serialize)]
pub struct MarkedQuestion {
    pub(super) status: AnswerStatus,
    score: f64,
    /// The faults and notes that belong to no line.
    remarks: Vec<String>,
    pub(super) lines: Vec<MarkedLine>,
    /// The interpretation as HTML, as far as it is written.
    drawing: Option<String>,
}

/// How an answer stands.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum AnswerStatus {
    /// Nothing is written.
    Empty,
    /// It has full marks.
    Correct,
    /// It has a fault, or is unfinished.
    Faulty,
    /// A person would have to look.
    NeedsReview,
}

/// A hand-in that the judge has been through.
pub(super) struct Judged {
    hand_in: HandIn,
    report: Report,
    pub traced: Traced,
}

impl Judged {
    /// How the text under the question's own heading was read.
    pub fn trace(&self, question: usize) -> Option<&Trace> {
        let start = self.hand_in.span(question).start;
        let starts_before = |trace: &&Trace| trace.lines.first().is_some_and(|line| line.number < start);
        self.traced.traces.iter().filter(|trace| trace.question == question).rfind(starts_before)
    }
}

impl Practice {
    /// Writes the hand-in, and marks it.
    pub fn mark(&self, work: Work<'_>) -> Marking {
        let judged = self.judge(work);
        let questions = (0..self.exercise.questions.len()).map(|index| self.marked(&judged, index)).collect();
        let own_premise_error = judged.traced.tasks.iter().position(Option::is_none).and_then(|index| {
            let own_premise = self.own_premise_source(work.own_premise);
            self.exercise.task(index, own_premise.as_ref(), &mut Loaded::default())?.err()
        });
        let (score, max_score) = (judged.report.score(), judged.report.max_score());
        Marking { hand_in: judged.hand_in.text, score, max_score, own_premise_error, questions }
    }

    pub(super) fn judge(&self, work: Work<'_>) -> Judged {
        let hand_in = HandIn::new(&self.exercise, work.answers);
        let submission = hand_in.submission(self.own_premise_name().zip(work.own_premise));
        let (marks, traced) = judge::traced_submission(&self.exercise, &submission);
        Judged { hand_in, report: Report::new(&submission, marks), traced }
    }

    pub(super) fn marked(&self, judged: &Judged, index: usize) -> MarkedQuestion {
        let (mark, span) = (&judged.report.marks[index], judged.hand_in.span(index));
        let mut margin = Margin::new(&judged.hand_in.text, span.clone());
        let has_task = judged.traced.tasks[index].is_some();
        for trace in &judged.traced.traces {
            match trace.question {
                question if question == index => margin.describe(trace),
                question => margin.disown(trace, &self.exercise.questions[question].label),
            }
        }
        let status = match mark.status() {
            _ if span.is_empty() && mark.score == 0.0 => AnswerStatus::Empty,
            Status::Correct => AnswerStatus::Correct,
            Status::Faulty => AnswerStatus::Faulty,
            Status::NeedsReview => AnswerStatus::NeedsReview,
        };
        // That an empty answer is empty goes without saying.
        let has_feedback = status != AnswerStatus::Empty || !has_task;
        let remarks = if has_feedback { self.place_feedback(mark, &judged.hand_in, &mut margin) } else { Vec::new() };
        let drawing = judged.trace(index).zip(judged.traced.tasks[index].as_ref()).and_then(|(trace, task)| {
            let written = trace.checked.interpretation.as_ref()?;
            let is_class = |name| task.vocabulary.classes.contains(&name);
            sketch_figure(&written.problem, &written.sketch, &written.labels, is_class)
        });
        MarkedQuestion { status, score: mark.score, remarks, lines: margin.into_lines(), drawing }
    }

    /// Puts each fault and note beside its line, and returns those that have none in this answer.
    fn place_feedback(&self, mark: &Mark, hand_in: &HandIn, margin: &mut Margin) -> Vec<String> {
        let with_origin = |message: &str, number: Option<usize>| match number.and_then(|at| hand_in.origin(at)) {
            Some((question, line)) => {
                format!("{message} (see line {line} of question {})", self.exercise.questions[question].label)
            }
            None => message.to_owned(),
        };
        let mut remarks = Vec::new();
        for fault in &mark.faults {
            let (message, number) = message_and_line(fault);
            if !number.is_some_and(|number| margin.blame(number, &message, fault.needs_review)) {
                remarks.push(with_origin(&message, number));
            }
        }
        for (number, note) in &mark.notes {
            let note = format!("note: {}", printable(note));
            if !number.is_some_and(|number| margin.annotate(number, &note)) {
                remarks.push(with_origin(&note, *number));
            }
        }
        remarks
    }
}

/// A fault's words for work in progress, and the line of the hand-in that it is on or points to.
fn message_and_line(fault: &Fault) -> (String, Option<usize>) {
    let pointer = || {
        let (message, number) = fault.message.strip_suffix(')')?.rsplit_once(SEE_LINE)?;
        Some((message.to_owned(), Some(number.parse().ok()?)))
    };
    let as_it_is = || (fault.message.clone(), fault.line);
    match fault.cause {
        Cause::PremiseFalse => pointer().unwrap_or_else(as_it_is),
        Cause::GoalNotReached => (fault.message.replacen("is not reached:", "is not reached yet:", 1), fault.line),
        _ => as_it_is(),
    }
}
