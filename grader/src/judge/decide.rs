//! Weighs an answer's evidence against its words, and decides or hands over.
//!
//! Marks are lost only for a fault that was read with certainty. Full marks need evidence that the checker accepts, and
//! no words that contradict it. All else goes to a person.

use super::answer::Answer;
use super::reuse::Layers;
use super::{Cause, Findings, certificate, derivation, model};
use crate::exercise::{Derivable, NoNeeds, Progress, QuestionKind, Stated};
use crate::notation::{Item, Lookalike, Stance, Verdicts, clauses, defines_domain};
use warrant_prover::Unknown;

/// How far the answer gets, and what it says of the goal.
pub struct Outcome {
    pub progress: Progress,
    pub stated: Stated,
    pub stance: Option<Stance>,
}

/// What an answer offers in support.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Offer {
    Certificate,
    Derivation,
    Interpretation,
    Words,
}

pub fn judge(answer: &Answer<'_>, findings: &mut Findings) -> Outcome {
    let kind = answer.own.question.kind;
    let verdicts = if matches!(kind, QuestionKind::Derive | QuestionKind::Decide) {
        answer.verdicts()
    } else {
        Verdicts::default()
    };
    let decider = Decider { answer, verdicts, stance: verdicts.stance(), layers: Layers::of(answer) };
    let offer = decider.offer();
    let mut progress = match offer {
        _ if decider.is_verdict_enough() => Progress::Complete,
        Offer::Certificate => certificate::judge(answer, findings),
        Offer::Derivation => decider.derivation(findings),
        Offer::Interpretation => decider.interpretation(findings),
        Offer::Words => decider.words(findings),
    };
    if progress == Progress::Complete
        && let Some((line, why)) = decider.objection_to_full_marks(offer)
    {
        findings.review(line, Cause::Ambiguous, why);
        (progress, findings.is_likely_right) = (Progress::None, true);
    }
    // A misspelt name was read by a guess, so it alone takes no marks.
    if findings.are_only_misspellings() && !findings.faults.is_empty() {
        findings.doubt(|_| true);
        findings.is_likely_right = true;
    }
    decider.tell_the_truth(offer, progress, findings);
    // Full marks rest on the checker alone, so they can stand without the prover.
    if answer.task.has_met_bug() && findings.faults.is_empty() {
        findings.note(None, &Unknown::Bug.to_string());
    } else if answer.task.has_met_bug() {
        findings.report_bug();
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
    Outcome { progress, stated, stance: decider.stance.or(implied) }
}

struct Decider<'a> {
    answer: &'a Answer<'a>,
    verdicts: Verdicts,
    stance: Option<Stance>,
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
        let is_right_no = self.stance == Some(Stance::No) && self.is_right(Stance::No) && self.verdicts.is_firm();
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

    fn derivation(&self, findings: &mut Findings) -> Progress {
        let mut own = Findings::default();
        self.report_unreadable(|found| found != Lookalike::Equation, &mut own);
        let progress = derivation::judge(self.answer, &mut own);
        let is_complete = progress == Progress::Complete;
        if !is_complete && self.stance == Some(Stance::Underivable) && self.answer.own.question.accepts_underivable {
            return self.words(findings);
        }
        if !is_complete && self.stance == Some(Stance::No) {
            if own.faults.iter().all(|fault| fault.cause != Cause::GoalNotReached) || own.needs_review() {
                findings.review(None, Cause::Ambiguous, "the answer says no, beside steps that may derive the goal");
                return Progress::None;
            }
            return self.words(findings);
        }
        *findings = own;
        let argues_yes =
            self.verdicts.says_yes() || findings.faults.iter().all(|fault| fault.cause != Cause::GoalNotReached);
        if self.is_firmly_wrong() && self.answer.own.question.kind == QuestionKind::Decide {
            // No reading of a derivation makes a false goal follow.
        } else if self.answer.task.is_entailed() != Some(true) && (!argues_yes || self.verdicts.no.is_some()) {
            // The steps may show how far one gets, on the way to a no in words that were not understood.
            let may_be_no = self.answer.own.prose_words() > 0 || self.answer.own.has_title;
            findings.doubt(|_| may_be_no);
        } else if self.answer.argues_in_words() || self.has(|found| found == Lookalike::Equation) {
            // Without a single rule, the triples may only be what an argument in words is about.
            let infers = self.answer.own.steps().any(|step| step.infers());
            findings.doubt(|fault| fault.cause == Cause::GoalNotReached || !infers);
        }
        if self.verdicts.underivable.is_some() || self.verdicts.no.is_some() && self.verdicts.yes.is_some() {
            findings.doubt(|_| true);
        }
        progress
    }

    fn interpretation(&self, findings: &mut Findings) -> Progress {
        let question = self.answer.own.question;
        self.report_unreadable(|found| !matches!(found, Lookalike::Step(_)), findings);
        let progress = model::judge(self.answer, &self.layers, findings);
        if question.kind != QuestionKind::Decide || progress == Progress::Complete {
            return progress;
        }
        let is_entailed = self.answer.task.is_entailed() == Some(true);
        if self.is_firmly_wrong() && self.stance != Some(Stance::No) {
            findings.fault(
                None,
                Cause::WrongVerdict,
                "the answer says that the goal follows, but gives an interpretation",
            );
        } else if !self.is_firmly_wrong() {
            // The interpretation may only illustrate a yes, or an explanation that is all the exercise asks for.
            let may_illustrate = is_entailed && !self.verdicts.is_firm() || self.verdicts.yes.is_some();
            let has_derivation = self.answer.own.steps().any(|step| step.has_reason());
            let is_optional = !is_entailed && question.no_needs != NoNeeds::CounterModel;
            findings.doubt(|_| may_illustrate || is_optional || is_entailed && has_derivation);
        }
        if is_entailed { Progress::None } else { progress }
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
            is_heading || matches!(line.item, Item::Restated) || line.text.eq_ignore_ascii_case("answer:")
        });
        match self.stance {
            None if says_nothing && self.verdicts.yes.or(self.verdicts.no).is_none() && !own.has_title => {
                findings.fault(None, Cause::NoAnswer, "there is no answer")
            }
            Some(Stance::Underivable) => return self.underivable(findings),
            Some(Stance::Yes) if task.is_entailed() == Some(true) && self.needs_no_step() => return Progress::Complete,
            Some(_) if self.is_firmly_wrong() && !self.may_mean_underivable() => {
                findings.fault(None, Cause::NoEvidence, format!("the verdict needs {wanted}"))
            }
            Some(Stance::No) if self.is_right(Stance::No) && own.question.no_needs != NoNeeds::CounterModel => {
                findings.review(
                    None,
                    Cause::NoEvidence,
                    "the verdict is right, and a person must judge the explanation",
                );
                findings.is_likely_right = own.lines.iter().map(|line| line.text.split(' ').count()).sum::<usize>() > 6;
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

    /// Whether the goal is empty, or is in the premise and the answer says so.
    fn needs_no_step(&self) -> bool {
        let problem = &self.answer.task.problem;
        let says_so = self.answer.own.speech().flat_map(|line| clauses(&line.text)).any(|clause| {
            let is_in_graph =
                clause.has_phrase(&["in the graph", "of the graph", "in g", "in γ", "i grafen", "im graphen"]);
            let is_quoted = is_in_graph || clause.has("premise premises premiss given stated states asserted");
            is_quoted && !clause.is_negated() && clause.asserts() && !clause.has("from by follows entails entailed")
        });
        problem.goal_triples().is_empty()
            || says_so && problem.goal_triples().iter().all(|goal| problem.premise.contains(goal))
    }

    fn underivable(&self, findings: &mut Findings) -> Progress {
        let (task, question) = (self.answer.task, self.answer.own.question);
        let mut fault = Cause::WrongVerdict.fault("\"entailed, but not derivable\" is not accepted here");
        // Words such as "one cannot conclude more" may stand beside an argument that the goal does follow.
        fault.needs_review =
            task.is_entailed() == Some(true) && self.answer.own.prose_words() > 16 || self.verdicts.no.is_some();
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

    /// What in the words goes against evidence that the checker accepts.
    fn objection_to_full_marks(&self, offer: Offer) -> Option<(Option<usize>, &'static str)> {
        let says_otherwise = match self.answer.task.is_entailed() {
            _ if self.is_verdict_enough() => false,
            Some(true) => self.verdicts.says_no() || offer == Offer::Derivation && self.verdicts.says_underivable(),
            Some(false) => self.verdicts.says_yes(),
            None => self.stance.is_some_and(|stance| (stance == Stance::No) == (offer == Offer::Derivation)),
        };
        if says_otherwise {
            return Some((None, "the evidence is right, but the words give the other verdict"));
        }
        if let Some(line) = self.answer.retraction() {
            return Some((Some(line), "the evidence is right, but this seems to take it back"));
        }
        let garbled = self.answer.own.lines.iter().find(|line| line.item.is_work() && line.text.contains('\u{FFFD}'));
        garbled.map(|line| (Some(line.number), "a sign here could not be read"))
    }

    /// Tells a student who argues for the wrong verdict which is right.
    fn tell_the_truth(&self, offer: Offer, progress: Progress, findings: &mut Findings) {
        let shows_goal_true = findings.faults.iter().any(|fault| fault.cause == Cause::GoalTrue);
        let argues_yes = match (self.stance, offer) {
            (Some(stance), _) => stance != Stance::No,
            (None, Offer::Derivation) => true,
            (None, _) if shows_goal_true => false,
            _ => return,
        };
        let is_wrong = self.answer.task.is_entailed() == Some(!argues_yes) && progress != Progress::Complete;
        if is_wrong && self.answer.own.question.kind == QuestionKind::Decide && !findings.is_likely_right {
            findings.revelations.push(Cause::WrongVerdict.fault(match argues_yes {
                true => "the goal does not follow, so the answer needs a counter-model",
                false => "the goal does follow, so there is no counter-model",
            }));
        }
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
