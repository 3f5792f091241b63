//! Judges an interpretation: asks the checker what holds in it.

use super::Findings;
use super::components::components;
use super::names::Names;
use super::written::Written;
use crate::exercise::Progress;
use crate::exercise::{ModelForm, Question, QuestionKind, RegimeHandling};
use crate::judge::Cause;
use warrant_checker::Rejection;
use warrant_checker::internal::{Assignment, Table};
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::Element;
use warrant_format::internal::simplified::places;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::text::counted;
use warrant_prover::Unknown;
use warrant_prover::internal::{Completion, complete};

/// How many false premise triples are reported.
const FALSE_TRIPLES_SHOWN: usize = 5;

/// What comes between a fault of the whole interpretation and the number of the line to look at.
pub const SEE_LINE: &str = " (see line ";

pub fn judge(question: &Question, written: &Written, names: &mut Names<'_>, findings: &mut Findings) -> Progress {
    // A line that could not be used leaves holes, and what they break is not a fault of its own.
    if !findings.are_only_misspellings() {
        return Progress::None;
    }
    let (kind, problem) = (question.kind, &mut names.problem);
    let verdict = written.assess(problem, Completion::Full).and_then(|assessment| match kind {
        // Sets that defy a schema triple of the premise are no interpretation once that triple is added.
        QuestionKind::NonModel if !assessment.violations.is_empty() => {
            written.assess(problem, Completion::WithoutPremise)
        }
        _ => Ok(assessment),
    });
    match verdict {
        Ok(assessment) => {
            let progress = assessment.report(kind, problem, findings);
            match size_objection(question, written.domain_size(problem)) {
                Some(why) => findings.fault(None, Cause::DomainSize, why),
                None => return progress,
            }
            if progress == Progress::Complete { Progress::Interpretation(1.0) } else { progress }
        }
        Err(why) => {
            findings.review(None, Cause::Unreadable, format!("the interpretation could not be evaluated: {why}"));
            Progress::None
        }
    }
}

fn size_objection(question: &Question, size: usize) -> Option<String> {
    let (least, most) = (*question.domain_size.start(), *question.domain_size.end());
    let bound = match size {
        _ if size < least => format!("at least {least}"),
        _ if size > most => format!("at most {most}"),
        _ => return None,
    };
    Some(format!("the domain has {}, and the question asks for {bound}", counted(size, "element")))
}

/// Why nothing can be said of an interpretation.
#[derive(Debug, thiserror::Error)]
enum Unevaluated {
    #[error(transparent)]
    NotCompleted(#[from] Unknown),
    #[error("{}", .0.reason())]
    Refused(#[from] Rejection),
}

impl Written {
    fn assess(&self, problem: &mut ProblemData, completion: Completion) -> Result<Assessment, Unevaluated> {
        let (model, numbers) = match RegimeHandling::of(problem.semantics).model_form {
            ModelForm::Structure => self.structure(problem),
            ModelForm::Sketch => complete(problem, &self.sketch, completion)?,
            ModelForm::Unread => return Err(Unknown::Bug.into()),
        };
        let mut table = Table::new(problem, &model.world, 0)?;
        table.labels = Some(numbers.iter().copied().zip(self.labels.iter().cloned()).collect());
        Ok(self.evaluate(problem, &table, model.assignment.iter().copied().collect())?)
    }

    /// The error is the checker's, when the work runs out.
    fn evaluate(
        &self,
        problem: &ProblemData,
        table: &Table<'_>,
        assignment: Assignment,
    ) -> Result<Assessment, Rejection> {
        let (speller, free) = (problem.speller(), Assignment::new());
        let mut assessment = Assessment { violations: table.violations().collect(), ..Assessment::default() };
        if let Some(limit) =
            assessment.violations.iter().find(|violation| *violation.cause() == warrant_checker::Cause::Limit)
        {
            return Err(limit.clone());
        }
        for part in components(&problem.terms, &problem.premise) {
            // The author's own assignment is only a suggestion: any that works makes the part true.
            if part.iter().all(|&triple| table.holds(triple, &assignment)) || table.satisfy(&part)?.is_some() {
                continue;
            }
            assessment.false_count += part.len();
            assessment.false_parts.push(match part[..] {
                [triple] if triple.iter().all(|&term| problem.terms.is_ground(term)) => (
                    self.line_of(triple),
                    format!("the premise `{}` is false: {}", speller.brief(triple), table.why_false(triple, &free)),
                ),
                _ => (
                    None,
                    format!("no elements for the blank nodes make the premise true in `{}`", in_brief(problem, &part)),
                ),
            });
        }
        let mut witnesses = Vec::new();
        for part in components(&problem.terms, problem.goal_triples()) {
            let Some(found) = table.satisfy(&part)? else { return Ok(assessment) };
            witnesses.extend(found);
        }
        witnesses.sort_unstable();
        let witness =
            |&(node, element): &(Term, Element)| format!("{} as {}", speller.term(node), table.label(element));
        assessment.goal_witness = Some(witnesses.iter().take(8).map(witness).collect::<Vec<_>>().join(", "));
        Ok(assessment)
    }

    /// The line that defines the set which must grow for the triple to be true.
    fn line_of(&self, triple: Triple) -> Option<usize> {
        let place = if places(triple)[1].is_some() { 1 } else { 2 };
        self.lines.get(&triple[place]).copied()
    }
}

fn in_brief(problem: &ProblemData, triples: &[Triple]) -> String {
    let shown: Vec<String> = triples.iter().take(4).map(|&triple| problem.speller().brief(triple)).collect();
    shown.join(" . ") + if triples.len() > 4 { " …" } else { "" }
}

/// What the checker finds in an interpretation.
#[derive(Default)]
struct Assessment {
    violations: Vec<Rejection>,
    false_parts: Vec<(Option<usize>, String)>,
    false_count: usize,
    /// If the goal is true, the elements for its blank nodes.
    goal_witness: Option<String>,
}

impl Assessment {
    /// Reports every way in which it fails, together.
    fn report(self, kind: QuestionKind, problem: &ProblemData, findings: &mut Findings) -> Progress {
        for violation in &self.violations {
            findings.fault(
                None,
                Cause::Condition,
                format!("this breaks the {}: {}", violation.place(), violation.reason()),
            );
        }
        let share = 1.0 - (self.false_count + self.violations.len()) as f64 / problem.premise.len().max(1) as f64;
        if kind == QuestionKind::NonModel {
            if self.false_parts.is_empty() {
                findings.fault(
                    None,
                    Cause::PremiseTrue,
                    "the premise is true in this interpretation, so it is a model",
                );
            }
            return if self.violations.is_empty() && !self.false_parts.is_empty() {
                Progress::Complete
            } else {
                Progress::None
            };
        }
        let is_model = self.violations.is_empty() && self.false_parts.is_empty();
        // The faults are of the interpretation as a whole; the line only says where to look.
        for (line, why) in self.false_parts.into_iter().take(FALSE_TRIPLES_SHOWN) {
            findings.fault(
                None,
                Cause::PremiseFalse,
                why + &line.map(|line| format!("{SEE_LINE}{line})")).unwrap_or_default(),
            );
        }
        match self.goal_witness.filter(|_| problem.goal.is_some()) {
            Some(witness) => {
                let with = if witness.is_empty() { String::new() } else { format!(", with {witness}") };
                findings.fault(None, Cause::GoalTrue, format!("the goal is true in this interpretation{with}"));
                Progress::None
            }
            None if is_model => Progress::Complete,
            None => Progress::Interpretation(share.max(0.0)),
        }
    }
}
