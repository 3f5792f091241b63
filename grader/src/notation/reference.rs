//! The names that students give their interpretations, and the ways in which they point back to one.

use super::marker::path_of;
use super::words::{Clause, WordKind};
use crate::language::{Role, Roles};

/// The words that stand before the number of a question.
const LABEL_WORDS: Roles = Roles::of(&[Role::Question, Role::Part]);

/// How an answer points to an earlier interpretation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reference {
    Name(String),
    /// The numbers of the question whose answer has it.
    Question(Vec<u32>),
    /// "The same model", "the interpretation above".
    Previous,
}

/// `I`, `M1`, `I_2` or `J'`, as it is compared. `G` and `Γ` are graphs.
fn as_model_name(word: &str) -> Option<String> {
    let index = word.strip_prefix(|c: char| c.is_ascii_uppercase() && c != 'G')?;
    index.chars().all(|c| c.is_ascii_digit() || c == '\'' || c == '_').then(|| word.replace('_', ""))
}

/// The names that clauses give to the interpretation beside them.
pub fn given_names(clauses: &[Clause]) -> Vec<String> {
    let mut names = Vec::new();
    for clause in clauses {
        let called = clause.find(Role::Called);
        for (place, word) in clause.words.iter().enumerate() {
            let is_named = clause.is_before(place, [Role::Model, Role::Makes])
                || matches!(clause.written(place + 1), "⊨" | "⊭")
                || called.is_some_and(|verb| verb < place)
                || clause.words.len() == 1;
            names.extend(as_model_name(&word.written).filter(|_| is_named));
        }
    }
    names
}

/// Everything in the clauses that may point to an earlier interpretation.
pub fn references(clauses: &[Clause]) -> Vec<Reference> {
    let may_cite_question = clauses.iter().any(|clause| clause.has([Role::Model, Role::Same]));
    let mut found = Vec::new();
    for (index, clause) in clauses.iter().enumerate().filter(|(_, clause)| !clause.is_question) {
        for (place, word) in clause.words.iter().enumerate() {
            let is_word_too = word.roles != Roles::default();
            let is_name = !is_word_too
                || clause.written_before(place) == "^" && place > 1 && clause.words[place - 2].kind == WordKind::Name
                || clause.is_before(place, [Role::BeforeName, Role::Model])
                    && !clause.is_at(place + 1, Role::AfterSpeaker)
                || clause.is_at(place + 1, Role::AfterName)
                || matches!(clause.written(place + 1), "⊨" | "⊭");
            found.extend(as_model_name(&word.written).filter(|_| is_name).map(Reference::Name));
        }
        found.extend(question_number(&clauses[index..]).filter(|_| may_cite_question).map(Reference::Question));
        if clause.has(Role::Model) && clause.has(Role::PointsBack) || clause.has(Role::SameAsBefore) {
            found.push(Reference::Previous);
        }
    }
    found
}

/// The numbers in "question 3", "Q3", "from 1a" or "part 1, number 2", which start in the first of the clauses.
fn question_number(clauses: &[Clause]) -> Option<Vec<u32>> {
    let clause = clauses.first()?;
    let (place, mut path) = clause.words.iter().enumerate().find_map(|(place, word)| {
        let is_led = clause.is_before(place, LABEL_WORDS.with([Role::In, Role::Same, Role::BeforeName]));
        let number = word.written.strip_prefix(['q', 'Q']).or(is_led.then_some(&word.written))?;
        let is_letter = number.len() == 1 && clause.is_before(place, LABEL_WORDS);
        Some((place, path_of(number).filter(|_| number.starts_with(|c: char| c.is_ascii_digit()) || is_letter)?))
    })?;
    let mut following = clauses.iter().flat_map(|clause| &clause.words).skip(place + 1);
    if let (Some(word), Some(number)) = (following.next(), following.next())
        && word.roles.has(LABEL_WORDS.with(Role::Number))
    {
        path.extend(path_of(&number.written).unwrap_or_default());
    }
    Some(path)
}
