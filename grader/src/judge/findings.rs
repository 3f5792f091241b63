//! What there is to say about one answer, and how sure it is.

use super::trace::Checked;
use super::{Cause, Fault};
use warrant_prover::Unknown;

const MOST_NOTES: usize = 20;

#[derive(Default)]
pub struct Findings {
    pub faults: Vec<Fault>,
    pub notes: Vec<(Option<usize>, String)>,
    /// Whether the answer deserves full marks if its doubts are settled in the student's favour.
    pub is_likely_right: bool,
    /// For the trace. The judge writes it and never reads it.
    pub checked: Checked,
}

impl Findings {
    pub fn fault(&mut self, line: Option<usize>, cause: Cause, message: impl Into<String>) {
        self.faults.push(cause.fault(message).at(line));
    }

    pub fn review(&mut self, line: Option<usize>, cause: Cause, message: impl Into<String>) {
        self.faults.push(Fault { needs_review: true, ..cause.fault(message).at(line) });
    }

    /// Hands the answer over because the prover has met a bug, which must cost the student nothing.
    pub fn report_bug(&mut self) {
        self.review(None, Cause::Unreadable, Unknown::Bug.to_string());
    }

    pub fn needs_review(&self) -> bool {
        self.faults.iter().any(|fault| fault.needs_review)
    }

    /// Records that the faults which pass the test might be none on another reading.
    pub fn admit(&mut self, other_reading: &'static str, applies: impl Fn(&Fault) -> bool) {
        for fault in self.faults.iter_mut().filter(|fault| applies(fault)) {
            fault.other_reading.get_or_insert(other_reading);
        }
    }

    /// Whether every fault so far, if any, is a misspelling, which leaves the rest of the answer fit to judge.
    pub fn are_only_misspellings(&self) -> bool {
        self.faults.iter().all(|fault| fault.cause == Cause::Misspelt)
    }

    pub fn note(&mut self, line: Option<usize>, note: &str) {
        if self.notes.len() < MOST_NOTES && self.notes.iter().all(|(_, earlier)| earlier != note) {
            self.notes.push((line, note.to_owned()));
        }
    }
}
