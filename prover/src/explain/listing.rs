//! A verdict with all its reasons, and what helps a person to act on them.

use super::full_owl::{self, Negative};
use super::hints::{Leads, Reach, Shortfall};
use super::naming::{Labelling, Namer, Naming};
use super::other_semantics;
use crate::evidence::survey::{self, Answers, Reasons, has_variable_predicate};
use crate::search::clock::{Clock, Result};
use crate::search::matcher::Solution;
use warrant_format::Verdict;
use warrant_format::internal::ProblemData;

/// A verdict with all its reasons. Unlike an answer, it has no certificate.
pub struct Listing {
    /// What was asked.
    pub problem: ProblemData,
    /// The reasons.
    pub reasons: Reasons,
    /// Why OWL itself might answer otherwise.
    pub(crate) notes_on_owl: Vec<String>,
    /// `None` if there is a clash, or if the goal follows and asks for no answers.
    leads: Option<Leads>,
    naming: Naming,
}

impl Listing {
    pub(crate) fn new(mut problem: ProblemData, labelling: Labelling, clock: &Clock) -> Result<Self> {
        let reasons = survey::reasons(&mut problem, clock)?;
        let naming = Naming::new(&problem, labelling).for_list(&problem);
        // The trials copy the problem.
        problem.terms.share();
        let (negative, leads) = match &reasons {
            Reasons::Missing(parts, failures) => {
                let trials = match has_variable_predicate(&problem) {
                    true => other_semantics::for_answers(&problem, &naming, None, clock)?,
                    false => other_semantics::for_missing_parts(&problem, parts, clock)?,
                };
                (Negative::Goal(parts, Some(parts)), Leads::of_failures(&problem, failures, trials))
            }
            Reasons::Clashes(clashes) if clashes.is_empty() => {
                let trials = other_semantics::for_no(&problem, clock)?;
                (Negative::Clash, Leads::new(Shortfall::Clash, Vec::new(), trials))
            }
            Reasons::Answers(answers) if !answers.by_part.is_empty() => {
                let trials = other_semantics::for_answers(&problem, &naming, Some(answers), clock)?;
                (Negative::MoreAnswers, Leads::new(Shortfall::MoreAnswers, problem.goal_triples().to_vec(), trials))
            }
            Reasons::Clashes(_) | Reasons::Answers(_) => {
                return Ok(Self { problem, reasons, notes_on_owl: Vec::new(), leads: None, naming });
            }
        };
        let notes_on_owl = full_owl::notes(&problem, &naming, negative, clock)?;
        Ok(Self { problem, reasons, notes_on_owl, leads: Some(leads), naming })
    }

    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        match &self.reasons {
            Reasons::Missing(..) => Verdict::NotEntailed,
            _ if self.problem.goal.is_some() => Verdict::Entailed,
            Reasons::Clashes(clashes) if !clashes.is_empty() => Verdict::Inconsistent,
            _ => Verdict::Consistent,
        }
    }

    /// Whether the goal follows from a clash, so that the clashes are listed in place of answers.
    pub fn is_vacuous(&self) -> bool {
        self.problem.goal.is_some() && matches!(self.reasons, Reasons::Clashes(_))
    }

    /// Each of these answers, with its variables in the order in which the query selects them.
    pub fn rows<'a>(&'a self, answers: &'a Answers) -> impl Iterator<Item = Solution> + 'a {
        answers.iter(self.problem.goal_form.selected.as_deref())
    }

    /// What may be behind a missing part or a missing answer; for a consistent premise, what was not checked.
    pub fn hints(&self) -> &[String] {
        self.hints_within(Reach::Everything)
    }

    pub(crate) fn hints_within(&self, reach: Reach) -> &[String] {
        self.leads.as_ref().map_or(&[], |leads| leads.hints(&self.problem, self.namer(), reach))
    }

    pub(crate) fn namer(&self) -> Namer<'_> {
        self.naming.namer(&self.problem)
    }
}
