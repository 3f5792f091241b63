//! The names of a problem, by which its answers are read.

use hashbrown::{HashMap, HashSet};
use warrant_format::internal::ProblemData;
use warrant_format::internal::simplified::{NameKind, places};
use warrant_format::internal::term::{Term, TermKind};
use warrant_format::internal::vocab;

/// The names of a problem.
#[derive(Debug)]
pub struct Vocabulary {
    /// The terms of the premise and of the goal, each in order.
    pub in_premise: Vec<Term>,
    pub in_goal: Vec<Term>,
    /// The problem's own IRIs by local name.
    pub by_local_name: HashMap<String, Vec<Term>>,
    /// The premise's blank nodes by their labels in the files.
    pub by_label: HashMap<String, Term>,
    pub properties: HashSet<Term>,
    pub classes: HashSet<Term>,
}

pub fn local_name(iri: &str) -> &str {
    &iri[iri.rfind(['#', '/', ':']).map_or(0, |index| index + 1)..]
}

pub fn built_in(test: impl Fn(&str) -> bool) -> Vec<Term> {
    (0..).map(Term).zip(vocab::NAMES).filter(|(_, (_, local))| test(local)).map(|(term, _)| term).collect()
}

/// Whether the word is the local name of an RDF or RDFS name. A long one may have its capitals wrong.
pub fn is_built_in_name(word: &str) -> bool {
    let is_it = |&(namespace, local): &(&str, &str)| {
        local.eq_ignore_ascii_case(word) && (local == word || local.len() > 8) && namespace != vocab::XSD
    };
    vocab::NAMES.iter().any(is_it)
}

impl Vocabulary {
    pub fn new(problem: &ProblemData) -> Self {
        let (in_premise, in_goal) =
            (problem.terms.occurring_in(&problem.premise), problem.terms.occurring_in(problem.goal_triples()));
        let (mut by_local_name, mut by_label): (HashMap<String, Vec<Term>>, _) = (HashMap::new(), HashMap::new());
        for &term in in_premise.iter().chain(in_goal.iter().filter(|term| in_premise.binary_search(term).is_err())) {
            match problem.terms.kind(term) {
                TermKind::Iri(iri) if !term.is_vocabulary() => {
                    by_local_name.entry_ref(local_name(iri)).or_default().push(term)
                }
                TermKind::Blank(label) => {
                    _ = by_label.entry_ref(label.split_once('.').map_or(label, |(_, own)| own)).or_insert(term)
                }
                _ => {}
            }
        }
        let uses = problem
            .premise
            .iter()
            .chain(problem.goal_triples())
            .flat_map(|&triple| triple.into_iter().zip(places(triple)));
        let used_as = |wanted: NameKind| -> HashSet<Term> {
            uses.clone().filter(|&(_, kind)| kind == Some(wanted)).map(|(term, _)| term).collect()
        };
        let (properties, classes) = (used_as(NameKind::Property), used_as(NameKind::Class));
        Self { in_premise, in_goal, by_local_name, by_label, properties, classes }
    }

    /// Whether the word is the local name of one of the problem's names, or of a built-in one.
    pub fn knows(&self, word: &str) -> bool {
        self.by_local_name.contains_key(word) || is_built_in_name(word)
    }

    pub fn is_in_premise(&self, term: Term) -> bool {
        self.in_premise.binary_search(&term).is_ok()
    }

    pub fn is_in_goal(&self, term: Term) -> bool {
        self.in_goal.binary_search(&term).is_ok()
    }

    pub fn is_in_claim(&self, term: Term) -> bool {
        self.is_in_premise(term) || self.is_in_goal(term)
    }
}
