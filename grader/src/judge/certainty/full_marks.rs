//! What stands between evidence that the checker accepts and full marks.

use super::{MISPLACED, Reservation, unsettling};
use crate::assign::Doubt;
use crate::judge::answer::Answer;
use crate::judge::decide::{Offer, Outcome};
use crate::notation::Stance;

pub(super) fn reservation(answer: &Answer<'_>, outcome: &Outcome<'_>, placement: Option<Doubt>) -> Option<Reservation> {
    let verdicts = outcome.verdicts;
    let says_otherwise = match answer.task.is_entailed() {
        Some(true) => verdicts.says_no() || outcome.offer == Offer::Derivation && verdicts.says_underivable(),
        Some(false) => verdicts.says_yes(),
        None => verdicts.stance().is_some_and(|stance| (stance == Stance::No) == (outcome.offer == Offer::Derivation)),
    };
    if says_otherwise {
        return Some(Reservation::new(None, "the evidence is right, but the words give the other verdict"));
    }
    // Where the words are all that there is, nothing else vouches for their reading.
    if outcome.offer == Offer::Words && !verdicts.is_understood() && verdicts.stance().is_some() {
        return Some(Reservation::new(
            None,
            "the verdict seems right, but is not stated in words that are all understood",
        ));
    }
    let only_refers = outcome.offer == Offer::Interpretation && answer.own.equations().next().is_none();
    if only_refers && answer.task.goal.is_some() && !verdicts.says_no() {
        return Some(Reservation::new(None, "the answer points to a counter-model, but gives no verdict"));
    }
    if outcome.offer == Offer::Words
        && outcome.stance == Some(Stance::No)
        && let Some(reservation) = unsettling::qualified_no(answer)
    {
        return Some(reservation);
    }
    if let Some(line) = answer.own.lines.iter().find(|line| line.item.is_work() && line.text.contains('\u{FFFD}')) {
        return Some(Reservation::new(Some(line.number), "a sign here could not be read"));
    }
    if placement == Some(Doubt::Placement) && !outcome.offer.shows_its_question() {
        return Some(Reservation::new(None, MISPLACED));
    }
    if let Some(why) = placement.and_then(Doubt::of_words_elsewhere) {
        return Some(Reservation::new(None, why));
    }
    let changed_interpretation = || unsettling::continuation(answer).or_else(|| unsettling::affirmed_goal(answer));
    unsettling::retraction(answer)
        .or_else(|| unsettling::sentence(answer, outcome))
        .or_else(|| (outcome.offer == Offer::Interpretation).then(changed_interpretation)?)
}
