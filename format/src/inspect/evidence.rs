//! Proofs and models. SPEC.md says what they mean.

use super::term::{TermRef, TripleRef, triples};
use crate::Datatypes;
use crate::certificate::{Ending, Hypothesis, Model, Proof, Rule, Step, World};
use crate::rdf::term::Term;
use crate::rdf::vocab::TYPE;
use crate::read::ProblemData;
use std::fmt;

/// A proof, or one case of it.
#[derive(Clone, Copy)]
pub struct ProofRef<'a> {
    problem: &'a ProblemData,
    proof: &'a Proof,
    first_number: u32,
}

/// One rule instance.
#[derive(Clone, Copy)]
pub struct StepRef<'a> {
    problem: &'a ProblemData,
    step: &'a Step,
    number: u32,
}

/// How a proof or a case ends.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Conclusion<'a> {
    /// With these terms for its blank nodes, each goal triple is a step.
    Mapping(Vec<(TermRef<'a>, TermRef<'a>)>),
    /// The steps with these numbers cannot all be true.
    Clash(&'a [u32]),
    /// The steps with these numbers give one term some datatypes, and each value that they leave has a case.
    Cases(&'a [u32], Vec<(Assumption<'a>, ProofRef<'a>)>),
}

/// What a case assumes about the term that is split on.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Assumption<'a> {
    /// It denotes this literal's value.
    Value(TermRef<'a>),
    /// Its value lies in all of these datatypes.
    Types(Datatypes),
}

/// A model of the premise. Its elements are numbered from 0.
#[derive(Clone, Copy)]
pub struct ModelRef<'a> {
    problem: &'a ProblemData,
    model: &'a Model,
}

impl<'a> ProofRef<'a> {
    pub(super) fn new(problem: &'a ProblemData, proof: &'a Proof) -> Self {
        Self { problem, proof, first_number: 1 }
    }

    fn numbered(self, steps: impl IntoIterator<Item = &'a Step>) -> impl Iterator<Item = StepRef<'a>> {
        steps.into_iter().zip(self.first_number..).map(move |(step, number)| StepRef {
            problem: self.problem,
            step,
            number,
        })
    }

    pub(super) fn all_steps(self) -> impl Iterator<Item = StepRef<'a>> {
        self.numbered(self.proof.all_steps())
    }

    /// The steps before the conclusion.
    pub fn steps(self) -> impl Iterator<Item = StepRef<'a>> {
        self.numbered(&self.proof.steps)
    }

    /// The rule that concludes `false`, where the proof ends in a clash that names one.
    pub fn clash_rule(self) -> Option<Rule> {
        if let Ending::RuleClash(rule, _) = self.proof.ending { Some(rule) } else { None }
    }

    /// What follows from the steps.
    pub fn conclusion(self) -> Conclusion<'a> {
        let term = |term: Term| TermRef::new(self.problem, term);
        match &self.proof.ending {
            Ending::Mapping(mapping) => {
                Conclusion::Mapping(mapping.iter().map(|&(node, image)| (term(node), term(image))).collect())
            }
            Ending::Clash(cited) | Ending::RuleClash(_, cited) => Conclusion::Clash(cited),
            Ending::Cases(cited, branches) => {
                let mut first_number = self.first_number + self.proof.steps.len() as u32;
                let mut cases = Vec::new();
                for (hypothesis, proof) in branches {
                    let assumption = match *hypothesis {
                        Hypothesis::Value(literal) => Assumption::Value(term(literal)),
                        Hypothesis::Types(types) => Assumption::Types(types),
                    };
                    cases.push((assumption, ProofRef { problem: self.problem, proof, first_number }));
                    first_number += proof.all_steps().len() as u32;
                }
                Conclusion::Cases(cited, cases)
            }
        }
    }
}

impl<'a> StepRef<'a> {
    /// Its number, from 1. The numbers run on through all cases.
    pub fn number(self) -> u32 {
        self.number
    }

    /// What it concludes.
    pub fn triple(self) -> TripleRef<'a> {
        TripleRef::new(self.problem, self.step.triple)
    }

    /// Its justification.
    pub fn rule(self) -> Rule {
        self.step.rule
    }

    /// The numbers of the steps that it cites, in the order of the rule's premises.
    pub fn cited(self) -> &'a [u32] {
        &self.step.from
    }
}

impl<'a> ModelRef<'a> {
    pub(super) fn new(problem: &'a ProblemData, model: &'a Model) -> Self {
        Self { problem, model }
    }

    /// The number of elements.
    pub fn size(self) -> u32 {
        self.model.world.size()
    }

    /// The element of each listed name, and of each blank node of the premise. In the simplified regime, classes and
    /// properties have none.
    pub fn denotations(self) -> impl Iterator<Item = (TermRef<'a>, u32)> {
        let names = match &self.model.world {
            World::Interpretation(tables) => &tables.names,
            World::Structure(structure) => &structure.individuals,
        };
        names.iter().chain(&self.model.assignment).map(|&(term, element)| (TermRef::new(self.problem, term), element))
    }

    /// The elements in the class with this IRI.
    pub fn members(self, class: &str) -> Vec<u32> {
        let Some(class) = self.problem.terms.find_iri(class) else { return Vec::new() };
        match &self.model.world {
            World::Structure(structure) => entry(&structure.classes, class).cloned().unwrap_or_default(),
            World::Interpretation(tables) => {
                let element = entry(&tables.names, class);
                self.pairs_of(TYPE).iter().filter(|pair| Some(&pair[1]) == element).map(|pair| pair[0]).collect()
            }
        }
    }

    /// The pairs of elements in the property with this IRI.
    pub fn pairs(self, property: &str) -> &'a [[u32; 2]] {
        self.problem.terms.find_iri(property).map_or(&[], |property| self.pairs_of(property))
    }

    fn pairs_of(self, property: Term) -> &'a [[u32; 2]] {
        let pairs = match &self.model.world {
            World::Structure(structure) => entry(&structure.properties, property),
            World::Interpretation(tables) => {
                entry(&tables.names, property).and_then(|&element| entry(&tables.extensions, element))
            }
        };
        pairs.map_or(&[], Vec::as_slice)
    }

    /// Goal triples that cannot be true together in the model; none for a question of consistency.
    pub fn failing_triples(self) -> impl ExactSizeIterator<Item = TripleRef<'a>> {
        triples(self.problem, self.model.refutation.as_ref().map_or(&[], |refutation| &refutation.core))
    }
}

fn entry<K: PartialEq, V>(entries: &[(K, V)], key: K) -> Option<&V> {
    entries.iter().find(|(own, _)| *own == key).map(|(_, value)| value)
}

impl fmt::Debug for ProofRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.steps()).entry(&self.conclusion()).finish()
    }
}

impl fmt::Debug for StepRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}. {} - {} {:?}", self.number, self.triple(), self.rule(), self.cited())
    }
}

impl fmt::Debug for ModelRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.denotations()).finish()
    }
}
