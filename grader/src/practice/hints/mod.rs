//! Hints for an answer as it stands, from the gentlest on. They come from the prover, and bear on no mark.

mod derivation;
mod interpretation;

use super::{AnswerStatus, LineStatus, Practice, Work};
use crate::exercise::{Derivable, NoNeeds, Question, QuestionKind, Task};
use crate::judge::Trace;
use crate::notation::Stance;
use warrant_prover::Unknown;

impl Practice {
    /// The hints for the question at this position. There are none in an exam, or for an answer with full marks.
    pub fn hints(&self, work: Work<'_>, index: usize) -> Vec<String> {
        let Some(question) = self.exercise.questions.get(index).filter(|_| !self.exercise.exam) else {
            return Vec::new();
        };
        let judged = self.judge(work);
        let Some(task) = &judged.traced.tasks[index] else {
            return vec!["This question is about your own graph, so start with that.".to_owned()];
        };
        let marked = self.marked(&judged, index);
        if marked.status == AnswerStatus::Correct {
            return Vec::new();
        }
        let failing = marked.lines.iter().find(|line| line.status == LineStatus::Fails);
        let first = failing.map(|line| format!("Line {} does not hold. Start with the note beside it.", line.line));
        first.into_iter().chain(toward_answer(question, task, judged.trace(index))).collect()
    }
}

fn toward_answer(question: &Question, task: &Task, trace: Option<&Trace>) -> Vec<String> {
    let derived = trace.and_then(|trace| trace.checked.derivation.as_ref());
    let interpreted = trace.and_then(|trace| trace.checked.interpretation.as_ref());
    match (question.kind, task.is_entailed()) {
        (QuestionKind::Model | QuestionKind::NonModel, _) => interpretation::hints(question, task, interpreted),
        (QuestionKind::Derive, Some(false)) => {
            vec!["The goal does not follow, so ask your teacher about it.".to_owned()]
        }
        _ if task.has_met_bug() => hints_after_bug(),
        (_, None) => vec!["The prover could not decide this question, so it has no hints to give.".to_owned()],
        (_, Some(true)) if question.accepts_underivable && matches!(task.derivable(question), Derivable::No) => vec![
            "Whether the goal follows, and whether the allowed rules derive it, are two questions.".to_owned(),
            "The goal is true in every model of the premise. See whether an allowed rule can conclude it.".to_owned(),
            "Say that it is entailed, but not derivable with the allowed rules.".to_owned(),
        ],
        (kind, Some(is_entailed)) => {
            let mut hints = Vec::new();
            let right = if is_entailed { Stance::Yes } else { Stance::No };
            if kind == QuestionKind::Decide && trace.and_then(|trace| trace.verdict) != Some(right) {
                hints.push("Can the premise be true while the goal is false? Try to derive the goal.".to_owned());
                hints.push(verdict(question, is_entailed).to_owned());
            }
            hints.extend(match is_entailed {
                true => derivation::hints(question, task, derived),
                false => interpretation::hints(question, task, interpreted),
            });
            hints
        }
    }
}

fn hints_after_bug() -> Vec<String> {
    vec![format!("There are no hints: {}.", Unknown::Bug)]
}

fn verdict(question: &Question, is_entailed: bool) -> &'static str {
    match question.no_needs {
        _ if is_entailed => "The goal follows, so say yes and derive it.",
        NoNeeds::CounterModel => "The goal does not follow, so say no and give a counter-model.",
        NoNeeds::Explanation => "The goal does not follow, so say no and explain why. A counter-model does that.",
        NoNeeds::Verdict => "The goal does not follow, so say no.",
    }
}
