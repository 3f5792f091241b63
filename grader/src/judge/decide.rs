//! Finds what an answer offers in support of which verdict, and has that judged. Whether the result is certain is
//! settled in `certainty`.

use super::answer::{Answer, Passage};
use super::mark::Basis;
use super::reuse::Layers;
use super::{Cause, Fault, Findings, certificate, derivation, model};
use crate::exercise::{Derivable, NoNeeds, Progress, QuestionKind, Stated};
use crate::language::{self, Role};
use crate::notation::{Item, Lookalike, Stance, Verdicts, defines_domain};

/// An explanation with no more words than this is hardly more than its verdict.
const BARE_VERDICT: usize = 6;

/// How far the answer gets, and what it says of the goal.
pub struct Outcome<'a> {
    pub progress: Progress,
    pub offer: Offer,
    pub verdicts: Verdicts,
    /// The verdict that it states, or else the one that its evidence is for.
    pub stance: Option<Stance>,
    pub stated: Stated,
    /// Whether it firmly states the wrong verdict, and offers nothing for the right one.
    pub is_lost_cause: bool,
    /// Whether it rightly says that the goal is in the premise.
    pub is_goal_given: bool,
    /// The answers whose lines were judged. Its own come last.
    pub passages: Vec<Passage<'a>>,
    /// The interpretation that it rests on.
    pub basis: Option<Basis>,
    /// The right verdict, for a student who argues for the wrong one. It gives the answer away.
    pub revelation: Option<Fault>,
}

/// What an answer offers in support.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Offer {
    Certificate,
    Derivation,
    Interpretation,
    Words,
}

pub fn judge<'a>(answer: &'a Answer<'a>, findings: &mut Findings) -> Outcome<'a> {
    let kind = answer.own.question.kind;
    let has_goal = matches!(kind, QuestionKind::Derive | QuestionKind::Decide);
    let verdicts = if has_goal { answer.verdicts() } else { Verdicts::default() };
    let is_goal_given = has_goal && answer.says_goal_is_given();
    let decider = Decider { answer, verdicts, stance: verdicts.stance(), is_goal_given, layers: Layers::of(answer) };
    let mut offer = if decider.is_verdict_enough() { Offer::Words } else { decider.offer() };
    let mut progress = match offer {
        _ if decider.is_verdict_enough() => Progress::Complete,
        Offer::Certificate => certificate::judge(answer, findings),
        Offer::Derivation => decider.derivation(&mut offer, findings),
        Offer::Interpretation => decider.interpretation(findings),
        Offer::Words => decider.words(findings),
    };
    if progress != Progress::Complete
        && has_goal
        && matches!(offer, Offer::Derivation | Offer::Words)
        && let Some(accepted) = derivation::as_told(answer, findings)
    {
        (*findings, progress, offer) = (accepted, Progress::Complete, Offer::Derivation);
    }

    let stated = match decider.stance.map(|stance| decider.is_right(stance)) {
        _ if kind != QuestionKind::Decide => Stated::NotAsked,
        None => Stated::Nothing,
        Some(true) => Stated::Right,
        Some(false) => Stated::Wrong,
    };
    let implied = match offer {
        Offer::Derivation => Some(Stance::Yes),
        Offer::Interpretation if kind == QuestionKind::Decide => Some(Stance::No),
        _ => None,
    };
    let is_consistent = implied.is_none_or(|implied| decider.stance == Some(implied));
    Outcome {
        progress,
        offer,
        verdicts,
        stance: decider.stance.or(implied),
        stated,
        is_lost_cause: decider.is_firmly_wrong() && is_consistent && !decider.may_mean_underivable(),
        is_goal_given,
        revelation: decider.revelation(offer, findings).filter(|_| progress != Progress::Complete),
        basis: (offer == Offer::Interpretation).then_some(Basis::Interpretation(decider.layers.first)),
        passages: if offer == Offer::Interpretation { decider.layers.passages } else { vec![answer.own] },
    }
}

struct Decider<'a> {
    answer: &'a Answer<'a>,
    verdicts: Verdicts,
    stance: Option<Stance>,
    is_goal_given: bool,
    layers: Layers<'a>,
}

impl Decider<'_> {
    fn is_right(&self, stance: Stance) -> bool {
        self.answer.task.is_entailed() == Some(stance != Stance::No)
    }

    fn is_firmly_wrong(&self) -> bool {
        let is_known = self.answer.task.is_entailed().is_some();
        is_known && self.verdicts.is_firm() && self.stance.is_some_and(|stance| !self.is_right(stance))
    }

    fn has(&self, lookalike: fn(Lookalike) -> bool) -> bool {
        self.answer.own.lines.iter().any(|line| matches!(line.item, Item::Unreadable(found) if lookalike(found)))
    }

    fn offer(&self) -> Offer {
        let own = self.answer.own;
        let has_steps = own.steps().next().is_some() || self.has(|found| matches!(found, Lookalike::Step(Some(_))));
        let has_domain = own.equations().any(|(_, equation)| defines_domain(equation));
        let has_model = self.layers.has_definitions() || self.has(|found| found == Lookalike::Equation);
        let infers = own.steps().any(|step| step.infers());
        match (own.question.kind, self.stance) {
            _ if own.lines.iter().any(|line| matches!(line.item, Item::Certificate)) => Offer::Certificate,
            (QuestionKind::Model | QuestionKind::NonModel, _) if has_model || own.equations().next().is_some() => {
                Offer::Interpretation
            }
            (QuestionKind::Model | QuestionKind::NonModel, _) => Offer::Words,
            (QuestionKind::Decide, Some(Stance::No)) if has_model => Offer::Interpretation,
            (QuestionKind::Decide, None)
                if has_model && !infers && (has_domain || !has_steps || self.layers.is_reuse()) =>
            {
                Offer::Interpretation
            }
            (QuestionKind::Decide, Some(_)) if has_domain && !infers => Offer::Interpretation,
            // What a no derives on the way is part of its explanation.
            (QuestionKind::Decide, Some(Stance::No)) if self.is_right(Stance::No) && !self.verdicts.says_yes() => {
                Offer::Words
            }
            (_, Some(Stance::Underivable)) if !infers => Offer::Words,
            _ if has_steps => Offer::Derivation,
            _ => Offer::Words,
        }
    }

    /// Whether the answer says no, rightly, where that is all that the exercise asks.
    fn is_verdict_enough(&self) -> bool {
        let question = self.answer.own.question;
        let is_right_no = self.stance == Some(Stance::No) && self.is_right(Stance::No) && self.verdicts.is_understood();
        question.kind == QuestionKind::Decide && question.no_needs == NoNeeds::Verdict && is_right_no
    }

    fn report_unreadable(&self, matters: fn(Lookalike) -> bool, findings: &mut Findings) {
        for line in
            self.answer.own.lines.iter().filter(|line| matches!(line.item, Item::Unreadable(found) if matters(found)))
        {
            findings.review(
                Some(line.number),
                Cause::Unreadable,
                "this looks like part of the answer, but cannot be read",
            );
        }
    }

    /// Steps that do not reach the goal are no more than part of the words of a no.
    fn derivation(&self, offer: &mut Offer, findings: &mut Findings) -> Progress {
        let mut own = Findings::default();
        self.report_unreadable(|found| found != Lookalike::Equation, &mut own);
        let progress = derivation::judge(self.answer, &mut own);
        let is_plainly_short =
            own.faults.iter().any(|fault| fault.cause == Cause::GoalNotReached) && !own.needs_review();
        let is_only_words = match self.stance.filter(|_| progress != Progress::Complete) {
            Some(Stance::Underivable) => self.answer.own.question.accepts_underivable,
            Some(Stance::No) if !is_plainly_short => {
                findings.review(None, Cause::Ambiguous, "the answer says no, beside steps that may derive the goal");
                return Progress::None;
            }
            stance => stance == Some(Stance::No),
        };
        if is_only_words {
            *offer = Offer::Words;
            return self.words(findings);
        }
        *findings = own;
        progress
    }

    fn interpretation(&self, findings: &mut Findings) -> Progress {
        self.report_unreadable(|found| !matches!(found, Lookalike::Step(_)), findings);
        let progress = model::judge(self.answer, &self.layers, findings);
        if self.answer.own.question.kind != QuestionKind::Decide || progress == Progress::Complete {
            return progress;
        }
        if self.is_firmly_wrong() && self.stance != Some(Stance::No) {
            findings.fault(
                None,
                Cause::WrongVerdict,
                "the answer says that the goal follows, but gives an interpretation",
            );
        }
        if self.answer.task.is_entailed() == Some(true) { Progress::None } else { progress }
    }

    /// An answer in which nothing was read as evidence.
    fn words(&self, findings: &mut Findings) -> Progress {
        let (own, task) = (self.answer.own, self.answer.task);
        let wanted = match (own.question.kind, self.stance) {
            (QuestionKind::Model | QuestionKind::NonModel, _) => "an interpretation",
            (QuestionKind::Decide, Some(Stance::No)) => "a counter-model",
            (QuestionKind::Decide, None) => "a derivation or a counter-model",
            _ => "a derivation",
        };
        let says_nothing = own.lines.iter().enumerate().all(|(index, line)| {
            let is_heading =
                index == 0 && !line.item.is_work() && (line.text.is_empty() || line.heading.is_some() && own.has_title);
            let is_cue = line.text.strip_suffix(':').is_some_and(|word| language::is(word, Role::Answer));
            is_heading || is_cue || matches!(line.item, Item::Restated | Item::TableHead)
        });
        let needs_no_step = self.is_goal_given || task.problem.goal_triples().is_empty();
        match self.stance {
            None if says_nothing && self.verdicts.yes.or(self.verdicts.no).is_none() && !own.has_title => {
                findings.fault(None, Cause::NoAnswer, "there is no answer")
            }
            Some(Stance::Underivable) => return self.underivable(findings),
            Some(Stance::Yes) if task.is_entailed() == Some(true) && needs_no_step => return Progress::Complete,
            Some(_) if self.is_firmly_wrong() && !self.may_mean_underivable() => {
                findings.fault(None, Cause::NoEvidence, format!("the verdict needs {wanted}"))
            }
            Some(Stance::No) if self.is_right(Stance::No) && own.question.no_needs != NoNeeds::CounterModel => {
                findings.review(
                    None,
                    Cause::NoEvidence,
                    "the verdict is right, and a person must judge the explanation",
                );
                findings.is_likely_right =
                    own.lines.iter().map(|line| line.text.split(' ').count()).sum::<usize>() > BARE_VERDICT;
            }
            Some(_) => {
                findings.review(None, Cause::NoEvidence, format!("the verdict needs {wanted}, and none was read"))
            }
            None if self.verdicts.says_yes() => findings.review(None, Cause::Ambiguous, "the answer argues both ways"),
            None => {
                self.report_unreadable(|_| true, findings);
                if findings.faults.is_empty() {
                    findings.review(
                        None,
                        Cause::NoEvidence,
                        format!("there is text, but nothing in it could be read as {wanted}"),
                    );
                }
            }
        }
        Progress::None
    }

    /// Whether "no, it cannot be derived" is true of the rules, though the goal follows.
    fn may_mean_underivable(&self) -> bool {
        let (task, question) = (self.answer.task, self.answer.own.question);
        self.verdicts.underivable.is_some()
            && task.is_entailed() == Some(true)
            && !matches!(task.derivable(question), Derivable::Yes(_))
    }

    fn underivable(&self, findings: &mut Findings) -> Progress {
        let (task, question) = (self.answer.task, self.answer.own.question);
        let fault = Cause::WrongVerdict.fault("\"entailed, but not derivable\" is not accepted here");
        match (task.is_entailed(), task.derivable(question)) {
            (Some(true), Derivable::No) if question.accepts_underivable => return Progress::Complete,
            (_, Derivable::Bug) => findings.report_bug(),
            (None, _) | (_, Derivable::Undetermined) => {
                findings.review(None, Cause::NoEvidence, "whether the allowed rules can derive the goal is not known")
            }
            (Some(true), Derivable::Yes(_)) => {
                findings.faults.push(fault.with_hint("the allowed rules do derive the goal".to_owned()))
            }
            _ => findings.faults.push(fault),
        }
        Progress::None
    }

    fn revelation(&self, offer: Offer, findings: &Findings) -> Option<Fault> {
        let argues_yes = match (self.stance, offer) {
            (Some(stance), _) => stance != Stance::No,
            (None, Offer::Derivation) => true,
            (None, _) if findings.faults.iter().any(|fault| fault.cause == Cause::GoalTrue) => false,
            _ => return None,
        };
        let is_wrong = self.answer.task.is_entailed() == Some(!argues_yes);
        (is_wrong && self.answer.own.question.kind == QuestionKind::Decide).then(|| {
            Cause::WrongVerdict.fault(match argues_yes {
                true => "the goal does not follow, so the answer needs a counter-model",
                false => "the goal does follow, so there is no counter-model",
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::Exercise;
    use std::sync::Arc;
    use warrant_format::{Options, Source};
    use warrant_prover::Unknown;

    #[test]
    fn a_bug_in_the_prover_is_shown_and_costs_no_marks() {
        let premise = Source::inline("premise", "@prefix : <a:> . :rex a :Dog . :Dog rdfs:subClassOf :Pet .");
        let goal = Source::inline("goal", "<a:rex> a <a:Pet>");
        let mut exercise = Exercise::single(vec![premise], goal, &Options::default()).unwrap();
        let right = exercise.solutions();
        Arc::get_mut(exercise.tasks[0].as_mut().unwrap()).unwrap().answer = Err(Unknown::Bug);
        assert!(exercise.solutions().contains(&Unknown::Bug.to_string()));
        for (text, status) in [(right.clone(), "correct"), (right.replace("rdfs9", "rdfs7"), "needs-review")] {
            let report = exercise.grade_text("answer.txt", &text).to_json();
            assert!(report.contains(&Unknown::Bug.to_string()), "{report}");
            let report: serde_json::Value = serde_json::from_str(&report).unwrap();
            assert_eq!(report["questions"][0]["status"], status);
        }
    }
}
