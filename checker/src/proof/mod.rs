//! Replays a proof: its steps in order, and then its ending.

mod derivation;
mod owl;
#[cfg(feature = "internal")]
mod queries;
mod rules;
mod side_conditions;
mod values;

pub use derivation::Derivation;
#[cfg(feature = "internal")]
pub use rules::Citations;

use crate::budget::Budget;
use crate::{Cause, Rejection, StepFault};
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Ending, Hypothesis, Proof, Rule, Step};
use warrant_format::internal::term::{Term, Triple};

/// Looking a triple up takes about as long as this many comparisons of elements.
const MAPPING_COST: usize = 8;

/// Verifies that the premise entails the goal or, without a goal, that it is inconsistent.
pub fn check(problem: &ProblemData, proof: &Proof) -> Result<(), Rejection> {
    let step_count = proof.all_steps().len();
    let nested =
        |&triple: &Triple| std::iter::successors(Some(triple), |triple| problem.terms.parts(triple[2])).count();
    let goal_size = problem.goal_triples().iter().map(nested).sum();
    let mut replay = Replay {
        problem,
        goal_size,
        derivation: Derivation::new(problem),
        steps: Vec::with_capacity(step_count),
        in_scope: HashSet::with_capacity(step_count),
        budget: Budget::new(step_count + goal_size),
    };
    replay.branch(proof, &[])
}

/// Why a proof, or one case of it, does not end as it says. Triples are spelt.
#[derive(Debug, thiserror::Error)]
enum EndingFault {
    #[error("{}", .0.describe(Rule::Premise))]
    Citation(StepFault),
    #[error("{}", .1.describe(*.0))]
    Rule(Rule, StepFault),
    #[error(transparent)]
    Values(#[from] values::ValueFault),
    #[error("a proof of inconsistency must end in a clash")]
    NoGoal,
    #[error("the goal triple `{triple}` needs a step `{needed}`, and there is none")]
    MissingStep { triple: String, needed: String },
    #[error("no step matches the goal triple `{triple}` under this mapping")]
    Unmatched { triple: String },
    #[error("it must map each of the goal's blank nodes once, and nothing else")]
    OtherNodes,
}

struct Replay<'a> {
    problem: &'a ProblemData,
    /// The goal's triples, and those in its triple terms.
    goal_size: usize,
    derivation: Derivation<'a>,
    /// The triple of each step so far; `None` once its branch has ended.
    steps: Vec<Option<Triple>>,
    in_scope: HashSet<Triple>,
    budget: Budget,
}

impl Replay<'_> {
    /// `cases` are the numbers of the cases that the proof is in, outermost first.
    fn branch(&mut self, proof: &Proof, cases: &[u32]) -> Result<(), Rejection> {
        let (first, mut added) = (self.steps.len(), Vec::new());
        for step in &proof.steps {
            self.step(step)?;
            if self.in_scope.insert(step.triple) {
                added.push(step.triple);
            }
        }
        self.ending(&proof.ending, cases)?;
        // What holds in one case is no longer known after it.
        if !cases.is_empty() {
            self.steps[first..first + proof.steps.len()].fill(None);
            for triple in &added {
                self.in_scope.remove(triple);
            }
        }
        Ok(())
    }

    fn step(&mut self, step: &Step) -> Result<(), Rejection> {
        let verified = self.cited(&step.from).and_then(|cited| self.derivation.step(step.triple, step.rule, &cited));
        self.steps.push(Some(step.triple));
        verified.map_err(|fault| {
            let reason = fault.describe(step.rule);
            Rejection::new(Cause::Step { number: self.steps.len() as u32, rule: step.rule, fault }, reason)
        })
    }

    fn ending(&mut self, ending: &Ending, cases: &[u32]) -> Result<(), Rejection> {
        let reject = |cause: Cause, fault: EndingFault| Rejection::new(cause, fault.to_string());
        let cited = |numbers: &[u32]| self.cited(numbers).map_err(EndingFault::Citation);
        match ending {
            Ending::Mapping(mapping) => {
                self.budget.spend(MAPPING_COST * self.goal_size)?;
                self.goal_is_reached(mapping).map_err(|fault| reject(Cause::Mapping(cases.to_vec()), fault))
            }
            Ending::Clash(from) => {
                let verified = cited(from).and_then(|cited| Ok(self.derivation.clash(&cited)?));
                verified.map_err(|fault| reject(Cause::Clash(cases.to_vec()), fault))
            }
            &Ending::RuleClash(rule, ref from) => {
                let verified = self.cited(from).and_then(|cited| self.derivation.owl_instance(None, rule, &cited));
                verified.map_err(|fault| reject(Cause::Clash(cases.to_vec()), EndingFault::Rule(rule, fault)))
            }
            Ending::Cases(from, branches) => {
                let hypotheses: Vec<Hypothesis> = branches.iter().map(|&(hypothesis, _)| hypothesis).collect();
                let verified = cited(from).and_then(|cited| Ok(self.derivation.split(&cited, &hypotheses)?));
                let subject = verified.map_err(|fault| reject(Cause::Cases(cases.to_vec()), fault))?;
                for ((hypothesis, branch), number) in branches.iter().zip(1..) {
                    self.derivation.assume(subject, *hypothesis);
                    self.branch(branch, &[cases, &[number]].concat())?;
                    self.derivation.discharge();
                }
                Ok(())
            }
        }
    }

    fn cited(&self, numbers: &[u32]) -> Result<Vec<Triple>, StepFault> {
        let triple = |&number: &u32| match (number as usize).checked_sub(1).and_then(|index| self.steps.get(index)) {
            Some(step) => step.ok_or(StepFault::OtherCase(number)),
            None => Err(StepFault::NotEarlier(number)),
        };
        numbers.iter().map(triple).collect()
    }

    fn goal_is_reached(&self, entries: &[(Term, Term)]) -> Result<(), EndingFault> {
        let (terms, speller) = (&self.problem.terms, self.problem.speller());
        let goal = self.problem.goal.as_ref().ok_or(EndingFault::NoGoal)?;
        let mapping: HashMap<Term, Term> = entries.iter().copied().collect();
        let mut nodes = HashSet::new();
        for &triple in goal {
            for term in triple {
                terms.visit(term, &mut |inner| {
                    if terms.is_blank(inner) {
                        nodes.insert(inner);
                    }
                });
            }
            match triple.map(|term| terms.substitute(term, &|node| mapping.get(&node).copied())) {
                [Some(s), Some(p), Some(o)] if self.in_scope.contains(&[s, p, o]) => {}
                [Some(s), Some(p), Some(o)] => {
                    let (needed, triple) = (speller.brief([s, p, o]), speller.brief(triple));
                    return Err(EndingFault::MissingStep { triple, needed });
                }
                _ => return Err(EndingFault::Unmatched { triple: speller.brief(triple) }),
            }
        }
        if entries.len() != nodes.len() {
            return Err(EndingFault::OtherNodes);
        }
        Ok(())
    }
}
