//! What an answer to a question can be recognised by.

use crate::exercise::{Question, QuestionKind, Task, local_name};
use crate::notation::{Clause, Raw, RawTriple, clauses, is_among, path_of, plain_words};
use warrant_format::internal::term::{Term, TermKind};

/// A triple by the local names of its terms, in lower case. All blank nodes are alike.
pub type Shape = [String; 3];

pub struct Target<'a> {
    pub label: &'a str,
    /// The numbers in the label, and the question's place in the exercise, from 1.
    pub path: Vec<u32>,
    pub ordinal: u32,
    pub kind: QuestionKind,
    pub goal: Vec<Shape>,
    /// The goal's own names, and the words of the question, in lower case.
    pub names: Vec<String>,
    pub words: Vec<String>,
}

/// A larger goal is not recognised by its triples.
const MOST_GOAL_TRIPLES: usize = 32;

/// One word for the several that a built-in predicate goes by.
fn predicate(word: String) -> String {
    match word.as_str() {
        "a" => "type",
        "⊑" | "sc" | "sp" | "subclassof" | "subpropertyof" => "sub",
        "dom" => "domain",
        "rg" | "rng" | "ran" => "range",
        _ => return word,
    }
    .to_owned()
}

pub fn shape(triple: &RawTriple) -> Shape {
    let word = |raw: &Raw| match raw {
        Raw::Literal(form, _) | Raw::Number(form) => form.to_lowercase(),
        _ => raw.local_name().unwrap_or_default().to_lowercase(),
    };
    [word(&triple[0]), predicate(word(&triple[1])), word(&triple[2])]
}

/// The words of a text in lower case, with the signs that tell a model from a non-model.
pub fn lower_words(text: &str) -> Vec<String> {
    let signs = text.matches(['⊨', '⊭']);
    plain_words(text).chain(signs).map(str::to_lowercase).collect()
}

impl<'a> Target<'a> {
    /// Without a task, the question is known only by its label and its words.
    pub fn new(question: &'a Question, index: usize, task: Option<&Task>) -> Self {
        let (mut goal, mut names) = (Vec::new(), Vec::new());
        if let Some(task) = task.filter(|task| task.problem.goal_triples().len() <= MOST_GOAL_TRIPLES) {
            let terms = &task.problem.terms;
            let word = |term: Term| match terms.kind(term) {
                TermKind::Iri(iri) => local_name(iri).to_lowercase(),
                TermKind::Literal(form, _) => form.to_lowercase(),
                _ => String::new(),
            };
            goal.extend(task.problem.goal_triples().iter().map(|&[s, p, o]| [word(s), predicate(word(p)), word(o)]));
            let own = task.vocabulary.in_goal.iter().filter(|term| terms.is_iri(**term) && !term.is_vocabulary());
            names.extend(own.map(|&term| word(term)));
        }
        Self {
            label: &question.label,
            path: path_of(&question.label).unwrap_or_default(),
            ordinal: index as u32 + 1,
            kind: question.kind,
            goal,
            names,
            words: lower_words(question.text.as_deref().unwrap_or_default()),
        }
    }

    /// Whether the triples are the goal and nothing else.
    pub fn is_goal(&self, shapes: &[Shape]) -> bool {
        self.is_within(shapes) && shapes.iter().all(|shape| self.goal.contains(shape))
    }

    /// Whether all of the goal is among the triples.
    pub fn is_within(&self, shapes: &[Shape]) -> bool {
        !self.goal.is_empty() && self.goal.iter().all(|wanted| shapes.contains(wanted))
    }

    /// Whether the triple is one of the goal's, or could stand for one that has blank nodes.
    pub fn is_met_by(&self, shape: &Shape) -> bool {
        self.goal
            .iter()
            .any(|wanted| wanted.iter().zip(shape).all(|(wanted, found)| wanted.is_empty() || wanted == found))
    }

    /// Whether the text says "a model" or `I ⊨ G` where a model is asked for, or the opposite for a non-model.
    pub fn is_asked_for_in(&self, text: &str) -> bool {
        let sign = match self.kind {
            QuestionKind::Model => "⊨",
            QuestionKind::NonModel => "⊭",
            _ => return false,
        };
        let is_denial = |clause: &Clause<'_>| clause.is_negated() || clause.has("non nonmodel");
        let says_it = |clause: &Clause<'_>| {
            clause.has("model modell nonmodel satisfies satisfy satisfying oppfyller")
                && is_denial(clause) == (sign == "⊭")
        };
        if text.len() < 60 && matches!(&clauses(text)[..], [only] if says_it(only) && !only.has("counter")) {
            return true;
        }
        let is_graph = |word: &str| is_among(word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'), "g γ");
        text.contains(sign)
            && clauses(text).iter().any(|clause| clause.find(sign).is_some_and(|at| is_graph(clause.word(at + 1))))
    }

    /// The share of the question's words that are among these.
    pub fn share_of_wording(&self, words: &[String]) -> f64 {
        let found = self.words.iter().filter(|word| words.contains(word)).count();
        if self.words.len() < 3 { 0.0 } else { found as f64 / self.words.len() as f64 }
    }

    /// Whether the text is the question's wording, and adds nothing.
    pub fn is_copied_in(&self, text: &str) -> bool {
        if self.words.is_empty() {
            return false;
        }
        let words = lower_words(text);
        words.iter().all(|word| self.words.contains(word)) && self.share_of_wording(&words) > 0.6
    }
}
