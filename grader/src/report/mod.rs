//! Marks and feedback, and the forms in which they are written.

mod earlier_reading;
mod feedback;
mod fingerprint;
mod html;
mod json;
mod marks;
mod originals;
mod page_data;
mod table;

pub use crate::judge::Status;
pub(crate) use fingerprint::digest;
pub use html::html;
pub use marks::Marks;
pub(crate) use originals::EMBEDDED_FILE_BYTES;
pub use table::csv;
pub(crate) use table::{as_text, write_row};

use crate::judge::{Fault, Mark};
use crate::submission::{Original, Student, Submission};
use std::fmt;
use warrant_documents::{Document, TextLine};
use warrant_format::internal::text::printable;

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
    pub(crate) originals: Vec<Original>,
    /// Why some files could not be read.
    pub(crate) problems: Vec<String>,
}

impl Report {
    pub(crate) fn new(submission: &Submission, marks: Vec<Mark>) -> Self {
        Self {
            student: submission.student.clone(),
            marks,
            documents: submission.documents.clone(),
            originals: submission.originals.clone(),
            problems: submission.problems.clone(),
        }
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
        self.marks.iter().flat_map(Mark::standing_faults)
    }

    /// How the submission stands.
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

    fn document_of(&self, mark: &Mark) -> Option<&Document> {
        self.documents.get(mark.document?)
    }

    /// The name of the file that holds the answer, as the student knows it.
    fn file_of(&self, mark: &Mark) -> Option<&str> {
        let document = self.document_of(mark)?;
        let original = self.originals.iter().find(|original| original.document == mark.document);
        Some(original.map_or(&document.name, |original| &original.name))
    }

    /// The lines of the answer that are not blank.
    fn lines_of(&self, mark: &Mark) -> Vec<&TextLine> {
        let Some(document) = self.document_of(mark) else { return Vec::new() };
        let lines = mark.lines.iter().filter_map(|&position| document.lines.get(position));
        lines.filter(|line| !line.text.trim().is_empty()).collect()
    }

    /// The line that a fault or a note is about.
    fn line_of(&self, mark: &Mark, number: Option<usize>) -> Option<&TextLine> {
        let number = number?;
        let lines = &self.document_of(mark)?.lines;
        lines.get(lines.partition_point(|line| line.number < number)).filter(|line| line.number == number)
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
            [only] if self.documents.len() <= 1 => {
                self.remarks(only).iter().try_for_each(|line| writeln!(f, "  {line}"))
            }
            _ => self.feedback().iter().try_for_each(|line| writeln!(f, "  {line}")),
        }
    }
}
