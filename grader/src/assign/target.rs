//! What an answer to a question can be recognised by.

use crate::exercise::{Lexicon, Question, QuestionKind, Task, local_name};
use crate::language::{self, Role};
use crate::notation::{Clause, Line, Raw, RawTriple, is_graph_name, leading_triples, path_of, plain_words};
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

/// A longer line that speaks of a model is a sentence, and no caption over one.
const LONGEST_CAPTION: usize = 60;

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

/// The triples that open a line as a heading does: a colon, a question mark or a verdict follows them, and then a remark
/// in any language.
pub fn heading_goal(line: &Line, lexicon: &Lexicon) -> Option<Vec<Shape>> {
    let (mut shapes, mut rest) = (Vec::new(), line.text.as_str());
    if !line.is_speech() || line.step().is_some_and(|step| step.has_reason() && line.unexplained.is_empty()) {
        return None;
    }
    while let Some((after, triples)) = leading_triples(rest.trim_start_matches([' ', '.']), lexicon) {
        shapes.extend(triples.iter().map(shape));
        rest = after;
    }
    let has_colon = line.text[..line.text.len() - rest.len()].ends_with(':')
        || rest.trim_start_matches([' ', '.']).starts_with(": ");
    let remark = rest.trim_start_matches([' ', '.', '-', '→', '⇒', '(', '=', '>']);
    let has_verdict =
        remark.starts_with(['?', '✓', '✗']) || language::strip_phrase(remark, [Role::Yes, Role::No]).is_some();
    (!shapes.is_empty() && (has_colon || has_verdict)).then_some(shapes)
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
    pub fn is_asked_for_in(&self, line: &Line) -> bool {
        let sign = match self.kind {
            QuestionKind::Model => "⊨",
            QuestionKind::NonModel => "⊭",
            _ => return false,
        };
        let says_it = |clause: &Clause| {
            clause.has([Role::Satisfies, Role::NonModel])
                && clause.is_negated() == (sign == "⊭")
                && !clause.has(Role::CounterModel)
        };
        let is_formula =
            |clause: &Clause| clause.find_sign(sign).is_some_and(|at| is_graph_name(clause.written(at + 1)));
        line.text.len() < LONGEST_CAPTION && matches!(&line.clauses[..], [only] if says_it(only))
            || line.clauses.iter().any(is_formula)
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
