//! One fault has one review. Answers that are in doubt only because of one interpretation, or because of the student's
//! own premise, are reviewed with the first of them.

use super::mark::Basis;
use super::{Fault, Mark, Status};

pub fn join_reviews(marks: &mut [Mark]) {
    for index in 1..marks.len() {
        let (earlier, [mark, ..]) = marks.split_at_mut(index) else { continue };
        let Some(first) = earlier.iter().find(|first| first.reviewed_with.is_none() && shares_review(first, mark))
        else {
            continue;
        };
        let (shared, own): (Vec<Fault>, Vec<Fault>) = std::mem::take(&mut mark.faults)
            .into_iter()
            .partition(|fault| fault.needs_review && has_fault(first, fault));
        let what = if mark.basis == Some(Basis::OwnPremise) { "premise" } else { "interpretation" };
        let message = format!("this rests on the same {what} as question {}, and is reviewed with it", first.label);
        mark.faults = own;
        mark.faults.extend(shared.into_iter().next().map(|fault| Fault { message, line: None, ..fault }));
        mark.reviewed_with = Some(first.label.clone());
    }
}

fn shares_review(first: &Mark, mark: &Mark) -> bool {
    let mut doubts = mark.faults.iter().filter(|fault| fault.needs_review);
    let is_shared = mark.basis == Some(Basis::OwnPremise) || doubts.all(|fault| has_fault(first, fault));
    mark.basis.is_some() && first.basis == mark.basis && mark.status() == Status::NeedsReview && is_shared
}

/// Whether the mark is in doubt for the same reason.
fn has_fault(mark: &Mark, fault: &Fault) -> bool {
    let is_same = |own: &Fault| {
        own.cause == fault.cause && own.line == fault.line && (own.line.is_some() || own.message == fault.message)
    };
    mark.faults.iter().any(|own| own.needs_review && is_same(own))
}
