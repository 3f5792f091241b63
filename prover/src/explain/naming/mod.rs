//! How terms are written for people: with their labels, and with blank nodes nested as in Turtle.

mod labels;

pub use labels::{LABEL_MARKS, Labelling, written_labels};

use labels::Labels;
use std::sync::{Arc, OnceLock};
use warrant_format::internal::ProblemData;
use warrant_format::internal::prefixes::{Prefixes, Speller};
use warrant_format::internal::term::{Term, Terms, Triple};
use warrant_format::internal::text::shortened;

/// How many characters of a term a sentence has room for, besides its label.
const NAME_CHARACTERS: usize = 100;

/// What the inputs say about their terms. It is taken before a proof cuts the premise down.
#[derive(Clone, Debug)]
pub struct Naming {
    prefixes: Prefixes,
    premise: Arc<Vec<Triple>>,
    labelling: Labelling,
    /// It takes a pass over the premise, which most certificates can do without.
    labels: OnceLock<Labels>,
}

impl Naming {
    pub fn new(problem: &ProblemData, labelling: Labelling) -> Self {
        let (prefixes, premise) = (problem.prefixes.familiar(), problem.premise.clone());
        Self { prefixes, premise, labelling, labels: OnceLock::new() }
    }

    /// The problem is the one that this was made for, or has its goal and all its terms.
    pub fn namer<'a>(&'a self, problem: &'a ProblemData) -> Namer<'a> {
        Namer { terms: &problem.terms, problem, naming: self }
    }
}

/// Writes terms for people.
#[derive(Clone, Copy)]
pub struct Namer<'a> {
    pub terms: &'a Terms,
    problem: &'a ProblemData,
    naming: &'a Naming,
}

impl<'a> Namer<'a> {
    /// Spells terms without their labels.
    pub fn speller(self) -> Speller<'a> {
        Speller { terms: self.terms, prefixes: &self.naming.prefixes }
    }

    /// The whole term, with its label.
    pub fn term(self, term: Term) -> String {
        self.labelled(term, self.speller().term(term))
    }

    pub fn triple(self, triple: Triple) -> String {
        triple.map(|term| self.term(term)).join(" ")
    }

    /// The term for a sentence, cut if it is long.
    pub fn name(self, term: Term) -> String {
        self.labelled(term, shortened(&self.speller().term(term), NAME_CHARACTERS))
    }

    /// The triple for a sentence, in backticks, which set it off.
    pub fn quoted(self, triple: Triple) -> String {
        format!("`{}`", triple.map(|term| self.name(term)).join(" "))
    }

    fn labelled(self, term: Term, spelling: String) -> String {
        let Naming { premise, labelling, labels, .. } = self.naming;
        let labels = || labels.get_or_init(|| Labels::new(self.terms, [premise, self.problem.goal_triples()]));
        match labelling.label(self.terms, term, labels) {
            Some(label) => format!("{spelling} {label}"),
            None => spelling,
        }
    }
}
