//! What one line of an answer is.

use super::definition;
use super::equation::Equation;
use super::label::{Label, label};
use super::reason::reason;
use super::step::{self, Step};
use super::term::{Parsed, Raw, phrase, spaced, term};
use crate::exercise::Lexicon;
use crate::language::Role;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::char;
use nom::combinator::opt;
use nom::multi::separated_list1;
use nom::sequence::preceded;

#[derive(Clone, Debug)]
pub enum Assumed {
    Value(Raw),
    Types(Vec<Raw>),
}

/// What a line that cannot be read looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookalike {
    Step(Option<Label>),
    Equation,
    /// It is too long, or broken JSON.
    Anything,
}

#[derive(Clone, Debug)]
pub enum Item {
    Step(Step),
    Equations(Vec<Equation>),
    /// The cited lines contradict each other.
    Clash(Vec<u32>),
    Cases(Vec<u32>),
    Case(Assumed),
    EndOfCases,
    Prefix(String, String),
    Certificate,
    Unreadable(Lookalike),
    Prose,
    /// A remark after `#`, as the prover writes them.
    Comment,
    /// The premises or the reason of a step that stands on another line.
    PartOfStep,
    /// The question, copied out.
    Restated,
    /// The row that names a table's columns.
    TableHead,
}

/// What a line is, and what of it that leaves out.
#[derive(Clone, Debug)]
pub struct Reading {
    pub item: Item,
    /// The words and signs that the item does not account for. If there are none, the line is explained whole.
    pub unexplained: String,
}

impl Reading {
    pub fn whole(item: Item) -> Self {
        Self { item, unexplained: String::new() }
    }

    /// An item that accounts for none of its text.
    pub fn none(item: Item, text: &str) -> Self {
        Self { item, unexplained: text.to_owned() }
    }

    /// An item that leaves the rest unexplained, unless that is only punctuation.
    pub fn partial(item: Item, rest: &str) -> Self {
        Self::none(item, if rest.chars().all(is_punctuation) { "" } else { rest.trim() })
    }

    /// Reads a tidied line.
    pub fn of(text: &str, lexicon: &Lexicon) -> Self {
        let body = label(text).map_or(text, |(body, _)| body);
        if let Some(reading) = keyword_line(body, lexicon).or_else(|| definition::read_whole(text, lexicon)) {
            return reading;
        }
        // `x^I ∈ C^I` speaks of an interpretation, where `x ∈ C` may be a triple.
        let is_semantic = body.replace("^^", "").contains('^') && body.contains(['∈', '∉', '=', '⊑']);
        let is_sure = |step: &Step| step.infers() || !is_semantic && (step.has_reason() || !body.contains('='));
        let as_step = step::read(text, lexicon);
        let reading = match as_step.as_ref().map(|reading| &reading.item) {
            Some(Item::Step(step)) if is_sure(step) => as_step,
            Some(Item::Step(_)) => definition::read_in_sentence(body, lexicon),
            _ => definition::read_in_sentence(body, lexicon).or(as_step),
        };
        reading.unwrap_or_else(|| Self::none(Item::Prose, body))
    }
}

/// Whether the sign only parts or groups what stands around it.
pub fn is_punctuation(sign: char) -> bool {
    " .,;:()[]<>-|+/#%'=_→⇒⊨∧✓∎□·".contains(sign)
}

impl Item {
    /// Whether it is part of a derivation or an interpretation, or looks like it.
    pub fn is_work(&self) -> bool {
        !matches!(
            self,
            Item::Prose | Item::Comment | Item::PartOfStep | Item::Restated | Item::TableHead | Item::Prefix(..)
        )
    }
}

/// The lines that `prove` writes besides steps. Their keywords are notation, and the same in every language.
fn keyword_line(text: &str, lexicon: &Lexicon) -> Option<Reading> {
    let starts = |word: &str| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let is_clash = ["xml clash", "datatype clash", "⊥"].into_iter().any(starts) || phrase(Role::Clash)(text).is_ok();
    let item = if is_clash && !text.contains('"') {
        Item::Clash(reason(text, lexicon).numbers)
    } else if starts("cases on ") {
        Item::Cases(reason(text, lexicon).numbers)
    } else if starts("end of cases") {
        Item::EndOfCases
    } else {
        alt((case, prefix)).parse(text).ok()?.1
    };
    Some(Reading::whole(item))
}

fn case(input: &str) -> Parsed<'_, Item> {
    let value = preceded(spaced(char('=')), term).map(Assumed::Value);
    let types =
        preceded(spaced(alt((tag("in "), tag("∈")))), separated_list1(spaced(char(',')), term)).map(Assumed::Types);
    preceded((tag_no_case("case "), term), alt((value, types))).map(Item::Case).parse(input)
}

fn prefix(input: &str) -> Parsed<'_, Item> {
    let (rest, _) = (opt(char('@')), tag_no_case("prefix ")).parse(input)?;
    match rest.split_once(':').map(|(prefix, rest)| (prefix, term(rest))) {
        Some((prefix, Ok((rest, Raw::Iri(iri))))) => Ok((rest, Item::Prefix(prefix.trim().to_owned(), iri))),
        _ => super::term::fail(),
    }
}
