//! How terms are written for people: with their labels, and with blank nodes nested as in Turtle.

mod by_subject;
mod labels;
mod nesting;
mod turtle;

pub use by_subject::BySubject;
pub use labels::{LABEL_MARKS, Labelling, written_labels};
pub use nesting::{Node, Statement};

use super::wording::cut_line;
use hashbrown::HashSet;
use labels::Labels;
use std::sync::{Arc, OnceLock};
use warrant_format::internal::ProblemData;
use warrant_format::internal::prefixes::{GOAL_SCOPE, Prefixes, Speller};
use warrant_format::internal::term::{Term, TermKind, Terms, Triple};
use warrant_format::internal::text::shortened;
use warrant_format::internal::vocab::{FIRST, NIL, OWL, REST};

/// How many characters of a term a sentence has room for, besides its label.
const NAME_CHARACTERS: usize = 100;

/// How many it has for what stands in the brackets of a blank node.
const DESCRIPTION_CHARACTERS: usize = 140;

/// A goal of up to this many triples was probably written by hand.
const HANDWRITTEN_TRIPLES: usize = 30;

/// What the inputs say about their terms. It is taken before a proof cuts the premise down.
#[derive(Clone, Debug)]
pub struct Naming {
    prefixes: Prefixes,
    premise: Arc<Vec<Triple>>,
    labelling: Labelling,
    /// Whether a blank node keeps its label in nested Turtle, as one should that a person chose.
    keeps_labels: bool,
    writes_variables: bool,
    // Each of these takes a pass over the premise, which most certificates can do without.
    labels: OnceLock<Labels>,
    blank_nodes: OnceLock<BySubject>,
}

impl Naming {
    pub fn new(problem: &ProblemData, labelling: Labelling) -> Self {
        let keeps_labels = problem.goal_triples().len() <= HANDWRITTEN_TRIPLES;
        let (prefixes, premise) = (problem.prefixes.familiar(), problem.premise.clone());
        Self {
            prefixes,
            premise,
            labelling,
            keeps_labels,
            writes_variables: false,
            labels: OnceLock::new(),
            blank_nodes: OnceLock::new(),
        }
    }

    /// For a list. It writes `?x` if the goal does, which no derivation may. A goal's file is most likely an ontology,
    /// whose labels a program chose.
    pub fn for_list(mut self, problem: &ProblemData) -> Self {
        self.prefixes.declare("owl", OWL);
        let form = &problem.goal_form;
        Self { writes_variables: form.has_variables, keeps_labels: form.is_inline || form.has_variables, ..self }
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
        self.labelled(term, self.spelling(term))
    }

    pub fn triple(self, triple: Triple) -> String {
        triple.map(|term| self.term(term)).join(" ")
    }

    /// The term for a sentence, cut if it is long. A blank node that has no label in its file is given in brackets.
    pub fn name(self, term: Term) -> String {
        match self.terms.kind(term) {
            TermKind::Blank(label) if self.is_anonymous(term) && label.starts_with(GOAL_SCOPE) => "[]".to_owned(),
            TermKind::Blank(_) if self.is_anonymous(term) => self.described(term),
            _ => self.labelled(term, shortened(&self.spelling(term), NAME_CHARACTERS)),
        }
    }

    /// An answer: each node of the goal, as the goal writes it, with its term.
    pub fn mapping(self, answer: &[(Term, Term)]) -> String {
        let pair = |&(node, term): &(Term, Term)| format!("{} ↦ {}", self.term(node), self.value(term));
        Vec::from_iter(answer.iter().map(pair)).join(", ")
    }

    /// The whole term, or what is said of a blank node that has no label in its file.
    pub fn value(self, term: Term) -> String {
        if self.is_anonymous(term) { self.name(term) } else { self.term(term) }
    }

    /// Whether the term is a blank node whose label the reader made up.
    pub fn is_anonymous(self, term: Term) -> bool {
        let TermKind::Blank(label) = self.terms.kind(term) else { return false };
        let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let is_scope = |scope: &str| scope == GOAL_SCOPE || scope.strip_prefix('p').is_some_and(is_number);
        label.split_once('-').is_some_and(|(scope, number)| is_scope(scope) && is_number(number))
    }

    /// The triples as statements of nested Turtle.
    pub fn statements(self, triples: &[Triple]) -> Vec<Statement> {
        let Naming { keeps_labels, .. } = *self.naming;
        let cells: HashSet<Term> = triples.iter().filter(|t| matches!(t[1], FIRST | REST)).map(|t| t[0]).collect();
        let is_chosen = |node: Term| self.problem.goal_form.is_inline || !cells.contains(&node);
        nesting::statements(self.terms, triples, &|node| keeps_labels && !self.is_anonymous(node) && is_chosen(node))
    }

    /// A blank node of the premise, by what is said of it.
    fn described(self, node: Term) -> String {
        let Naming { premise, blank_nodes, .. } = self.naming;
        let about = blank_nodes.get_or_init(|| BySubject::of_blank_nodes(self.terms, premise));
        let Some(triples) = about.description(self.terms, node) else { return "[ … ]".to_owned() };
        // As the object of a triple, the node gets its brackets.
        let triples = [&[[NIL, NIL, node]], &triples[..]].concat();
        let statements = nesting::statements(self.terms, &triples, &|_| false);
        let whole = self.flat(&statements[0].properties[0].1);
        match cut_line(&whole, DESCRIPTION_CHARACTERS) {
            cut if cut == whole => whole,
            cut => cut + if whole.starts_with('(') { " )" } else { " ]" },
        }
    }

    /// The triple for a sentence, in backticks, which set it off.
    pub fn quoted(self, triple: Triple) -> String {
        format!("`{}`", triple.map(|term| self.name(term)).join(" "))
    }

    fn spelling(self, term: Term) -> String {
        match self.terms.kind(term) {
            TermKind::Blank(label)
                if self.naming.writes_variables
                    && let Some((GOAL_SCOPE, name)) = label.split_once('.') =>
            {
                format!("?{name}")
            }
            _ => self.speller().term(term),
        }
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
