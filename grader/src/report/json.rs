//! A report as JSON.

use super::Report;
use crate::judge::{Fault, Mark};
use crate::notation::Stance;
use serde_json::{Value, json};
use warrant_format::internal::text::printable;

/// What the answer was read as saying of the goal.
pub(super) fn verdict(mark: &Mark) -> Option<&'static str> {
    mark.verdict.map(|stance| match stance {
        Stance::Yes => "yes",
        Stance::No => "no",
        Stance::Underivable => "underivable",
    })
}

impl Report {
    /// The report as one line of JSON.
    pub fn to_json(&self) -> String {
        let questions: Vec<Value> = self.marks.iter().map(|mark| self.question_as_json(mark)).collect();
        let faults: Vec<Value> = self
            .marks
            .iter()
            .flat_map(|mark| mark.standing_faults().map(move |fault| self.fault_as_json(mark, fault)))
            .collect();
        let report = json!({
            "file": self.student.path, "student": self.student.name, "id": self.student.id, "late": self.student.is_late,
            "score": self.score(), "max_score": self.max_score(), "status": self.status(),
            "questions": questions, "faults": faults,
        });
        // serde_json leaves C1 controls and direction marks as they are, and a terminal would act on them.
        printable(&report.to_string()).into_owned()
    }

    fn page_of(&self, mark: &Mark, line: Option<usize>) -> Option<usize> {
        self.line_of(mark, line)?.page
    }

    fn question_as_json(&self, mark: &Mark) -> Value {
        let note = |(line, note): &(Option<usize>, String)| json!({"line": line, "page": self.page_of(mark, *line), "message": note});
        json!({
            "question": mark.label, "score": mark.score, "max_score": mark.max_score, "status": mark.status(),
            "notes": mark.notes.iter().map(note).collect::<Vec<_>>(),
            "proposed": mark.proposed, "verdict": verdict(mark),
            "reviewed_with": mark.reviewed_with,
            "reviewed": mark.comment().is_some(), "comment": mark.comment().filter(|comment| !comment.is_empty()),
        })
    }

    fn fault_as_json(&self, mark: &Mark, fault: &Fault) -> Value {
        json!({
            "question": fault.question, "file": self.file_of(mark), "line": fault.line,
            "page": self.page_of(mark, fault.line), "cause": fault.cause(), "message": fault.message,
        })
    }
}
