//! The kernel: judges one step at a time, given the triples that it cites.

use super::rules::{Citations, Form, RULES, Row, VARIABLES};
use crate::StepFault;
use hashbrown::{HashMap, HashSet};
use std::cell::RefCell;
use warrant_format::Semantics;
use warrant_format::internal::ProblemData;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::{Hypothesis, Rule, is_owl_rule};
use warrant_format::internal::datatype::{Cardinality, Region, Values, regions};
use warrant_format::internal::prefixes::Speller;
use warrant_format::internal::simplified::Kinds;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::text::excerpt;

/// What a blank node that is not in the premise stands for, throughout the derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allocation {
    /// Whatever this term denotes.
    Term(Term),
    /// Some member of this class, which cannot be empty.
    MemberOf(Term),
}

/// The allocation that a valid step makes, if any, or why the step is not valid.
pub type Judgement = Result<Option<(Term, Allocation)>, StepFault>;

/// What is known between steps.
pub struct Derivation<'a> {
    pub(super) speller: Speller<'a>,
    pub(super) semantics: Semantics,
    pub(super) values: Values,
    /// What each cited term is as a cardinality. A literal may be long, and many steps may cite it.
    pub(super) cardinalities: RefCell<HashMap<Term, Option<Cardinality>>>,
    pub(super) regions: Vec<Region>,
    pub(super) premise: HashSet<Triple>,
    pub(super) hypotheses: Vec<(Term, Hypothesis)>,
    premise_terms: Vec<Term>,
    /// Each allocated node, with the term at the end of its chain of allocations.
    allocations: HashMap<Term, (Allocation, Term)>,
    kinds: Kinds,
}

impl<'a> Derivation<'a> {
    /// A derivation from the problem's premise with no steps yet.
    pub fn new(problem: &'a ProblemData) -> Self {
        let (speller, semantics) = (problem.speller(), problem.semantics);
        let kinds = semantics
            .separates_kinds()
            .then(|| Kinds::of(problem.premise.iter().chain(problem.goal_triples()), speller));
        Self {
            speller,
            semantics,
            values: Values::new(&problem.terms, semantics),
            cardinalities: RefCell::default(),
            regions: regions(semantics),
            premise: problem.premise.iter().copied().collect(),
            hypotheses: Vec::new(),
            premise_terms: problem.terms.occurring_in(&problem.premise),
            allocations: HashMap::new(),
            kinds: kinds.and_then(Result::ok).unwrap_or_default(),
        }
    }

    /// Verifies a step and records what it fixes.
    pub fn step(&mut self, triple: Triple, rule: Rule, cited: &[Triple]) -> Result<(), StepFault> {
        let allocation = self.judge(triple, rule, cited)?;
        if self.semantics.separates_kinds() {
            self.kinds.add(triple, self.speller).map_err(|error| StepFault::NotSimplified(error.to_string()))?;
        }
        if let Some((node, allocation)) = allocation {
            let origin = if let Allocation::Term(term) = allocation { self.origin(term) } else { node };
            self.allocations.insert(node, (allocation, origin));
        }
        Ok(())
    }

    /// Says whether the rule gives the triple from the cited ones, in that order. Nothing is recorded.
    pub fn judge(&self, triple: Triple, rule: Rule, cited: &[Triple]) -> Judgement {
        if is_owl_rule(rule) {
            return self.owl_instance(Some(triple), rule, cited).map(|()| None);
        }
        let mut fault = None;
        for row in self.rows(rule) {
            let judgement = match (&row.form, row.form.citations()) {
                (_, Citations::Exactly(expected)) if expected != cited.len() => {
                    Err(StepFault::CitationCount { expected, found: cited.len() })
                }
                (&Form::Pattern(from, infer), _) => self.instance(from, infer, cited, triple).map(|()| None),
                (Form::Side(_, judge), _) => judge(self, triple, cited),
            };
            match judgement {
                Ok(allocation) => return Ok(allocation),
                Err(reason) => fault = fault.or(Some(reason)),
            }
        }
        Err(fault.unwrap_or(StepFault::NoSuchRule(self.semantics)))
    }

    pub(super) fn rows(&self, rule: Rule) -> impl Iterator<Item = &'static Row> {
        RULES.iter().filter(move |row| row.rule == rule && (row.applies)(self.semantics))
    }

    fn instance(&self, from: &[Triple], infer: Triple, cited: &[Triple], triple: Triple) -> Result<(), StepFault> {
        let Err(Misfit { index, bound }) = bind(from.iter().zip(cited).chain([(&infer, &triple)])) else {
            return Ok(());
        };
        let spell = |slot: Term| match variable(slot) {
            Some(v) => bound[v].map_or(VARIABLES[v].1.to_owned(), |term| self.name(term)),
            None => self.name(slot),
        };
        Err(match from.get(index) {
            Some(pattern) => StepFault::Premise {
                position: index + 1,
                expected: pattern.map(spell).into(),
                found: self.names(cited[index]).into(),
            },
            None => StepFault::Conclusion { expected: infer.map(spell).into(), found: self.names(triple).into() },
        })
    }

    /// The side condition on blank nodes: not in the premise, and allocated to one thing only.
    pub(super) fn allocate(&self, node: Term, allocation: Allocation) -> Judgement {
        let fault = match self.allocations.get(&node) {
            _ if !self.speller.terms.is_blank(node) => "is not a blank node".to_owned(),
            _ if self.premise_terms.binary_search(&node).is_ok() => {
                "occurs in the premise, so it cannot be allocated".to_owned()
            }
            None if allocation == Allocation::Term(node) => "cannot be allocated to itself".to_owned(),
            None => return Ok(Some((node, allocation))),
            Some(&(earlier, _)) if earlier == allocation => return Ok(None),
            Some(&(earlier, _)) => {
                format!(
                    "is allocated to {}, so it cannot also stand for {}",
                    self.describe(earlier),
                    self.describe(allocation)
                )
            }
        };
        Err(StepFault::Allocation(format!("{} {fault}", self.name(node))))
    }

    /// The term that an allocated node stands for in the end; any other term itself.
    pub fn origin(&self, term: Term) -> Term {
        self.allocations.get(&term).map_or(term, |&(_, origin)| origin)
    }

    pub(super) fn name(&self, term: Term) -> String {
        excerpt(&self.speller.term(term))
    }

    pub(super) fn names(&self, triple: Triple) -> [String; 3] {
        triple.map(|term| self.name(term))
    }

    fn describe(&self, allocation: Allocation) -> String {
        match allocation {
            Allocation::Term(term) => self.name(term),
            Allocation::MemberOf(class) => format!("some member of {}", self.name(class)),
        }
    }
}

type Bindings = [Option<Term>; VARIABLES.len()];

pub(super) fn variable(slot: Term) -> Option<usize> {
    VARIABLES.iter().position(|&(variable, _)| variable == slot)
}

/// The first pattern that does not fit its triple, with the bindings before it.
pub(super) struct Misfit {
    index: usize,
    bound: Bindings,
}

/// The one matcher for all pattern rules.
pub(super) fn bind<'t>(pairs: impl Iterator<Item = (&'t Triple, &'t Triple)>) -> Result<Bindings, Misfit> {
    let mut bound = Bindings::default();
    for (index, (pattern, found)) in pairs.enumerate() {
        let before = bound;
        for (&slot, &term) in pattern.iter().zip(found) {
            let needed = match variable(slot) {
                Some(v) => *bound[v].get_or_insert(term),
                None => slot,
            };
            if needed != term {
                return Err(Misfit { index, bound: before });
            }
        }
    }
    Ok(bound)
}
