//! A line as its writer meant it, which may be a part of a line of the file, or several.

use super::equation::Equation;
use super::words::Clause;
use super::{Item, Marker, Step};
use crate::language::Roles;
use std::ops::Range;

/// How `prove` starts a comment that suggests something.
const HINT: &str = "Hint:";

#[derive(Clone, Debug)]
pub struct Line {
    /// The number of its first line in the file, and the positions of all of them in the document.
    pub number: usize,
    pub positions: Range<usize>,
    pub indent: usize,
    /// Its level, if it is a heading.
    pub heading: Option<usize>,
    pub marker: Option<Marker>,
    /// The tidied text after the marker.
    pub text: String,
    pub item: Item,
    /// The words and signs that the item does not account for.
    pub unexplained: String,
    /// Its text as prose, unless it is all notation.
    pub clauses: Vec<Clause>,
}

impl Line {
    /// Whether it is a step or an equation and nothing else, and has no other reading.
    pub fn is_plain(&self) -> bool {
        let has_one_reading = match &self.item {
            Item::Step(step) => step.is_plain,
            Item::Equations(found) => found.iter().all(|equation| !equation.in_prose),
            Item::Unreadable(_) | Item::Prose | Item::Comment => false,
            _ => true,
        };
        has_one_reading && self.unexplained.is_empty()
    }

    /// Whether the student may be speaking in it, rather than writing notation or copying.
    pub fn is_speech(&self) -> bool {
        let is_hint = matches!(self.item, Item::Comment) && self.text.starts_with(HINT);
        !self.clauses.is_empty() && !matches!(self.item, Item::Restated) && !is_hint
    }

    /// Whether one of its words has one of the roles.
    pub fn has(&self, roles: impl Into<Roles>) -> bool {
        let roles = roles.into();
        self.clauses.iter().any(|clause| clause.has(roles))
    }

    pub fn step(&self) -> Option<&Step> {
        if let Item::Step(step) = &self.item { Some(step) } else { None }
    }

    /// Whether its equations, if any, stand among words.
    pub fn is_sentence(&self) -> bool {
        let before_sign = self.text.split(['=', '∈', '∉', '→']).next().unwrap_or_default();
        count_words(before_sign) > 2 || self.equations().iter().all(|equation| equation.in_prose)
    }

    pub fn equations(&self) -> &[Equation] {
        if let Item::Equations(found) = &self.item { found } else { &[] }
    }
}

fn count_words(text: &str) -> usize {
    let is_word =
        |token: &str| token.len() > 1 && token.chars().all(char::is_alphabetic) && !matches!(token, "true" | "false");
    text.split(' ').filter(|token| is_word(token.trim_matches([',', '.', '(', ')']).trim_end_matches(':'))).count()
}
