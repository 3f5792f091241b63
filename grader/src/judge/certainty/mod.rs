//! The one place where a mark becomes final. The judges say what they found on the reading that they had; this module
//! asks whether that reading was the whole answer. If it was not, a person decides.

mod full_marks;
mod loss;
mod second_look;
mod unsettling;

use super::answer::Answer;
use super::decide::{Offer, Outcome};
use super::mark::Basis;
use super::{Cause, Fault, Findings, Mark};
use crate::assign::Doubt;
use crate::exercise::{Exercise, Progress, Question, prompt};
use crate::language::{self, Role};
use crate::notation::{Item, plain_words};
use warrant_documents::TextLine;
use warrant_prover::Unknown;

/// Why the reading of an answer is not certain.
struct Reservation {
    line: Option<usize>,
    why: String,
}

impl Reservation {
    fn new(line: Option<usize>, why: impl Into<String>) -> Self {
        Self { line, why: why.into() }
    }
}

/// What is known of an answer apart from its own lines.
#[derive(Clone, Copy, Default)]
pub struct Surroundings<'a> {
    /// Why its lines may not be the whole answer to its question.
    pub placement: Option<Doubt>,
    /// One of its lines in which something could not be seen, such as a picture.
    pub doubtful_line: Option<&'a TextLine>,
    /// Why parts of the submission could not be read.
    pub unread: &'a [String],
    /// Why the student's own premise is not as the question needs it.
    pub premise_fault: Option<&'a Fault>,
}

/// Turns what the judges found into a mark.
pub fn mark(
    exercise: &Exercise,
    answer: &Answer<'_>,
    outcome: &Outcome<'_>,
    findings: &mut Findings,
    around: Surroundings<'_>,
) -> Mark {
    let question = answer.own.question;
    let progress = settle(answer, outcome, findings, around);
    // Rounding down keeps a faulty answer short of full marks however few the points.
    let share = exercise.rubric.share(progress, outcome.stated);
    let earned = (question.points * share * 100.0 + 1e-6).floor() / 100.0;
    let score = if findings.faults.is_empty() && progress == Progress::Complete { question.points } else { earned };
    let proposed = if findings.is_likely_right && findings.needs_review() { question.points } else { score };

    let revelations = outcome.revelation.iter().filter(|_| !exercise.exam && !findings.is_likely_right).cloned();
    let mut faults: Vec<Fault> =
        findings.faults.drain(..).chain(revelations).map(|fault| fault.disclosed(!exercise.exam)).collect();
    faults.sort_by_key(|fault| fault.line.unwrap_or(usize::MAX));
    // Nothing is established against a premise that was only guessed.
    let score = if around.premise_fault.is_some() { 0.0 } else { score };
    Mark {
        notes: std::mem::take(&mut findings.notes),
        verdict: outcome.stance,
        proposed,
        basis: basis(around).or(outcome.basis),
        ..Mark::new(question, score, faults)
    }
}

/// The mark for a question whose answer was not found, or could not be judged. `lead` is a line where it may stand.
pub fn unanswered(question: &Question, lead: Option<usize>, around: Surroundings<'_>) -> Mark {
    let mut findings = Findings::default();
    match lead {
        Some(line) => {
            findings.review(Some(line), Cause::Ambiguous, "no answer to this question was found, but it may be here")
        }
        None => findings.fault(None, Cause::NoAnswer, "there is no answer"),
    }
    if let Some(fault) = around.premise_fault {
        findings.faults = vec![fault.clone()];
    }
    add_what_was_not_seen(&mut findings, around);
    Mark { basis: basis(around), ..Mark::new(question, 0.0, findings.faults) }
}

fn basis(around: Surroundings<'_>) -> Option<Basis> {
    around.premise_fault.map(|_| Basis::OwnPremise)
}

/// Leaves to a person whatever is not certain, and returns the progress that stands.
pub fn settle(
    answer: &Answer<'_>,
    outcome: &Outcome<'_>,
    findings: &mut Findings,
    around: Surroundings<'_>,
) -> Progress {
    let is_accepted = outcome.progress == Progress::Complete && findings.faults.is_empty();
    if is_accepted {
        findings.is_likely_right = true;
        if let Some(Reservation { line, why }) = full_marks::reservation(answer, outcome, around.placement) {
            findings.review(line, Cause::Ambiguous, why);
        }
    } else {
        loss::weigh(answer, outcome, findings);
        if let Some(why) = placement_doubt(around.placement, findings).or_else(|| work_inside_question(answer)) {
            findings.review(None, Cause::Ambiguous, why);
        }
    }
    // Full marks rest on the checker alone, so they can stand without the prover.
    if answer.task.has_met_bug() && findings.faults.is_empty() {
        findings.note(None, &Unknown::Bug.to_string());
    } else if answer.task.has_met_bug() {
        findings.report_bug();
    }
    findings.faults.extend(around.premise_fault.cloned());
    add_what_was_not_seen(findings, around);
    if outcome.progress == Progress::Complete && findings.needs_review() { Progress::None } else { outcome.progress }
}

/// What is missing or wrong may be mended in a part that could not be read. Words that are not drawn may also take back
/// what is right.
fn add_what_was_not_seen(findings: &mut Findings, around: Surroundings<'_>) {
    let on_line =
        around.doubtful_line.and_then(|line| Some(Cause::Unreadable.fault(line.doubt.as_ref()?).at(Some(line.number))));
    let unseen: Vec<Fault> =
        on_line.into_iter().chain(around.unread.iter().map(|why| Cause::Unreadable.fault(why))).collect();
    let has_unread_words = around.doubtful_line.is_some_and(|line| line.is_undrawn);
    if has_unread_words || !findings.faults.is_empty() && !unseen.is_empty() {
        findings.faults.retain(|fault| fault.cause != Cause::NoAnswer);
        findings.faults.extend(unseen);
    }
}

const MISPLACED: &str = "this may be the answer to another question";

fn placement_doubt(doubt: Option<Doubt>, findings: &Findings) -> Option<&'static str> {
    match doubt? {
        Doubt::Placement => Some(MISPLACED),
        doubt @ (Doubt::Border | Doubt::Correction) => doubt.of_words_elsewhere(),
        Doubt::Extent => findings
            .faults
            .iter()
            .any(|fault| fault.line.is_none())
            .then_some("the answer may go on in the work that follows it"),
        Doubt::Mixture => Some("there are two pieces of work here, and one may be a draft or another answer"),
    }
}

/// Whether the copy of the question has words that the question, as the answer sheet prints it, lacks.
fn work_inside_question(answer: &Answer<'_>) -> Option<&'static str> {
    let mut copied = answer.own.lines.iter().filter(|line| matches!(line.item, Item::Restated)).peekable();
    copied.peek()?;
    let printed = prompt(answer.own.question, Some(answer.task)).join(" ");
    let is_new = |word: &&str| !printed.contains(word) && !language::is(word, Role::Task);
    let new_words: Vec<&str> = copied.flat_map(|line| plain_words(&line.text)).filter(is_new).collect();
    let has_answer = answer.own.lines.iter().any(|line| line.item.is_work()) || answer.own.prose_words() > 1;
    let is_work = |word: &&str| word.starts_with(['Δ']) || word.starts_with("rdfs") && word.len() > "rdfs".len();
    let has_work = !new_words.is_empty() && !has_answer || new_words.iter().any(is_work);
    has_work.then_some("part of the answer may be inside the copy of the question")
}

impl Doubt {
    /// Why words outside the answer may be about it, which puts full marks in doubt as much as a loss.
    fn of_words_elsewhere(self) -> Option<&'static str> {
        match self {
            Doubt::Border => Some("the words between this answer and the one beside it may belong to either"),
            Doubt::Correction => Some("a later line seems to correct this answer"),
            Doubt::Placement | Doubt::Extent | Doubt::Mixture => None,
        }
    }
}

impl Offer {
    /// Whether the evidence itself shows which question it answers.
    fn shows_its_question(self) -> bool {
        matches!(self, Offer::Derivation | Offer::Certificate)
    }
}
