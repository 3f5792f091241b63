//! The mark for one question.

use super::Fault;
use crate::exercise::Question;
use crate::notation::Stance;
use serde::Serialize;

/// How an answer, or a whole submission, stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// No fault.
    Correct,
    /// A fault, and the mark is final.
    Faulty,
    /// A person must look, and the mark is only what could be established.
    NeedsReview,
}

/// What a marks file says about an answer.
#[derive(Clone, Debug)]
pub(crate) enum Ruling {
    /// The teacher has set the score, in place of `judged_score`.
    Decided { comment: String, judged_score: f64 },
    /// The teacher decided on work that has changed since, and must look again.
    Outdated,
}

/// A piece of work that several answers can share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis {
    /// The student's own premise, which could not be read.
    OwnPremise,
    /// The interpretation that is first defined in the passage with this place in the submission.
    Interpretation(usize),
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
    /// Where the answer is: which of the submission's documents, and the positions of the lines in it.
    pub document: Option<usize>,
    pub lines: Vec<usize>,
    /// What the answer was read as saying of the goal.
    pub verdict: Option<Stance>,
    /// The score that a reviewer is offered. It is `score` where nothing is in doubt.
    pub proposed: f64,
    /// Whether it builds on another answer, so that its own lines do not tell what it is worth.
    pub leans_on_others: bool,
    /// The work that other answers may rest on too.
    pub basis: Option<Basis>,
    /// The label of the question in whose review this one is decided.
    pub reviewed_with: Option<String>,
    pub ruling: Option<Ruling>,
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
            lines: Vec::new(),
            verdict: None,
            proposed: score,
            leans_on_others: false,
            basis: None,
            reviewed_with: None,
            ruling: None,
        }
    }

    pub fn status(&self) -> Status {
        match self.ruling {
            Some(Ruling::Decided { .. }) if self.score >= self.max_score => Status::Correct,
            Some(Ruling::Decided { .. }) => Status::Faulty,
            Some(Ruling::Outdated) => Status::NeedsReview,
            None => self.judged_status(),
        }
    }

    /// How the answer stands without the teacher's ruling.
    pub fn judged_status(&self) -> Status {
        self.faults
            .iter()
            .map(|fault| if fault.needs_review { Status::NeedsReview } else { Status::Faulty })
            .max()
            .unwrap_or(Status::Correct)
    }

    /// The faults to report. A decision settles every doubt, and full marks overrule every fault.
    pub fn standing_faults(&self) -> impl Iterator<Item = &Fault> {
        self.faults.iter().filter(|fault| match self.ruling {
            Some(Ruling::Decided { .. }) => !fault.needs_review && self.score < self.max_score,
            _ => true,
        })
    }

    pub fn decide(&mut self, score: f64, comment: &str) {
        self.ruling = Some(Ruling::Decided { comment: comment.to_owned(), judged_score: self.score });
        self.score = score;
    }

    /// The teacher's comment, which may be empty, if the teacher has set the score.
    pub fn comment(&self) -> Option<&str> {
        match &self.ruling {
            Some(Ruling::Decided { comment, .. }) => Some(comment),
            _ => None,
        }
    }

    /// The score without the teacher's ruling.
    pub fn judged_score(&self) -> f64 {
        match self.ruling {
            Some(Ruling::Decided { judged_score, .. }) => judged_score,
            _ => self.score,
        }
    }

    pub fn is_outdated(&self) -> bool {
        matches!(self.ruling, Some(Ruling::Outdated))
    }

    /// Sends the answer back to review, because it is no longer the one that the teacher decided on.
    pub fn reopen(&mut self) {
        self.ruling = Some(Ruling::Outdated);
    }
}
