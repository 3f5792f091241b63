//! Marks and feedback, and the forms in which they are written.

mod fault;
mod html;
mod platforms;
mod table;
mod worksheet;

pub use fault::{Cause, Fault};
pub use html::html;
pub use platforms::{gradescope, prairielearn};
pub use table::csv;
pub use worksheet::{Columns, fill_worksheet};

use crate::exercise::Question;
use crate::submission::{Document, Student, Submission};
use serde::Serialize;
use std::fmt;
use std::ops::RangeInclusive;
use warrant_format::text::printable;

/// How an answer, or a whole submission, stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// No fault.
    Correct,
    /// A fault, and the mark is final.
    Faulty,
    /// A person must look, and the mark is only what could be established.
    NeedsReview,
}

/// The mark for one question.
#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub label: String,
    pub score: f64,
    pub max_score: f64,
    pub faults: Vec<Fault>,
    /// Remarks that cost nothing, each with its line.
    pub notes: Vec<(Option<usize>, String)>,
    /// Where the answer is: which of the submission's documents, and which lines.
    pub document: Option<usize>,
    pub lines: Option<RangeInclusive<usize>>,
}

impl Mark {
    pub fn new(question: &Question, score: f64, faults: Vec<Fault>) -> Self {
        Self {
            label: question.label.clone(),
            score,
            max_score: question.points,
            faults,
            notes: Vec::new(),
            document: None,
            lines: None,
        }
    }

    pub fn status(&self) -> Status {
        self.faults
            .iter()
            .map(|fault| if fault.needs_review { Status::NeedsReview } else { Status::Faulty })
            .max()
            .unwrap_or(Status::Correct)
    }

    /// One line for each fault and note.
    pub fn feedback(&self) -> Vec<String> {
        let placed =
            |line: Option<usize>, text: &str| line.map_or(text.to_owned(), |line| format!("line {line}: {text}"));
        let notes = self.notes.iter().map(|(line, note)| placed(*line, &format!("note: {}", printable(note))));
        self.faults.iter().map(|fault| placed(fault.line, &fault.message)).chain(notes).collect()
    }
}

/// `2/3`, or what is known so far of a mark that needs review.
pub(crate) fn score_in_words(status: Status, score: f64, max_score: f64) -> String {
    match status {
        Status::NeedsReview if score > 0.0 => format!("needs review (at least {score}/{max_score})"),
        Status::NeedsReview => format!("needs review (out of {max_score})"),
        _ => format!("{score}/{max_score}"),
    }
}

/// The marks and feedback for one submission. `{}` writes them as text.
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) student: Student,
    pub(crate) marks: Vec<Mark>,
    pub(crate) documents: Vec<Document>,
}

impl Report {
    pub(crate) fn new(submission: &Submission, marks: Vec<Mark>) -> Self {
        Self { student: submission.student.clone(), marks, documents: submission.documents.clone() }
    }

    /// The points earned. If the submission needs review, these are the ones that could be established.
    pub fn score(&self) -> f64 {
        rounded(self.marks.iter().map(|mark| mark.score).sum())
    }

    /// The points of all questions.
    pub fn max_score(&self) -> f64 {
        rounded(self.marks.iter().map(|mark| mark.max_score).sum())
    }

    /// Whether a person must look at it.
    pub fn needs_review(&self) -> bool {
        self.status() == Status::NeedsReview
    }

    /// All faults, by question and line. There are none exactly when every answer is right.
    pub fn faults(&self) -> impl Iterator<Item = &Fault> {
        self.marks.iter().flat_map(|mark| &mark.faults)
    }

    /// The report as one line of JSON.
    pub fn to_json(&self) -> String {
        use serde_json::json;
        let file = |mark: &Mark| mark.document.map(|index| &self.documents[index].name);
        let fault = |(mark, f): (&Mark, &Fault)| json!({"question": f.question, "line": f.line, "message": f.message, "cause": f.cause(), "file": file(mark)});
        let question = |mark: &Mark| {
            let notes: Vec<_> = mark.notes.iter().map(|(line, note)| json!({"line": line, "message": note})).collect();
            json!({"question": mark.label, "score": mark.score, "max_score": mark.max_score, "status": mark.status(), "notes": notes})
        };
        let faults: Vec<_> =
            self.marks.iter().flat_map(|mark| mark.faults.iter().map(move |f| (mark, f))).map(fault).collect();
        let report = json!({
            "file": self.student.path, "student": self.student.name, "id": self.student.id, "late": self.student.is_late,
            "score": self.score(), "max_score": self.max_score(), "status": self.status(),
            "questions": self.marks.iter().map(question).collect::<Vec<_>>(), "faults": faults,
        });
        // serde_json leaves C1 controls and direction marks as they are, and a terminal would act on them.
        printable(&report.to_string()).into_owned()
    }

    /// How the submission stands.
    #[doc(hidden)]
    pub fn status(&self) -> Status {
        self.marks.iter().map(Mark::status).max().unwrap_or(Status::Correct)
    }

    /// The score from 0 to 1.
    pub(crate) fn share(&self) -> f64 {
        if self.max_score() > 0.0 {
            self.score() / self.max_score()
        } else {
            f64::from(self.status() == Status::Correct)
        }
    }

    /// Each question's mark, and under it the feedback.
    pub(crate) fn feedback(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for mark in &self.marks {
            let file = mark
                .document
                .filter(|_| self.documents.len() > 1)
                .map(|index| format!(" (in {})", printable(&self.documents[index].name)));
            lines.push(format!(
                "Question {}: {}{}",
                mark.label,
                score_in_words(mark.status(), mark.score, mark.max_score),
                file.unwrap_or_default()
            ));
            lines.extend(mark.feedback().into_iter().map(|line| format!("  {line}")));
        }
        lines
    }
}

fn rounded(points: f64) -> f64 {
    (points * 1e6).round() / 1e6 + 0.0
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{}: {}",
            printable(&self.student.name),
            score_in_words(self.status(), self.score(), self.max_score())
        )?;
        match &self.marks[..] {
            [only] if self.documents.len() <= 1 => only.feedback().iter().try_for_each(|line| writeln!(f, "  {line}")),
            _ => self.feedback().iter().try_for_each(|line| writeln!(f, "  {line}")),
        }
    }
}
