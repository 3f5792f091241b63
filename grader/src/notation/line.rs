//! What one line of an answer is.

use super::Lexicon;
use super::equation::{Equation, equations};
use super::label::{Label, label};
use super::reason::reason;
use super::step::{self, Step};
use super::term::{Parsed, Raw, spaced, term};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::char;
use nom::combinator::opt;
use nom::multi::separated_list1;
use nom::sequence::preceded;

/// What an answer says about the question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stance {
    Yes,
    No,
    /// The goal follows, but the allowed rules cannot derive it.
    Underivable,
}

#[derive(Clone, Debug)]
pub enum Assumed {
    Value(Raw),
    Types(Vec<Raw>),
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
    Certificate(String),
    /// It looks like a step or an equation, and cannot be read. It may have a label.
    Unreadable(Option<Label>),
    Prose(String),
}

/// An item with its line in the file, from 1.
#[derive(Clone, Debug)]
pub struct Line {
    pub number: usize,
    pub item: Item,
}

/// Words that may lead into an equation.
const LEADS: &[&str] = &[
    "let",
    "where",
    "with",
    "and",
    "take",
    "define",
    "then",
    "set",
    "the",
    "mapping",
    "map",
    "interpretation",
    "model",
    "except",
];

impl Item {
    /// Reads a tidied line.
    pub fn read(text: &str, lexicon: Lexicon<'_>) -> Self {
        if text.is_empty() || text.starts_with("//") {
            return Item::Prose(String::new());
        }
        let body = label(text).map_or(text, |(body, _)| body);
        if text.starts_with('#') && body == text {
            // A heading may state the verdict; a comment that quotes triples may not be taken for steps.
            let heading = text.trim_start_matches(['#', ' ']);
            return match step::read(heading, lexicon) {
                Some(Item::Step(step)) if step.label.is_some() && !step.rules.is_empty() && !step.in_prose => {
                    Item::Step(step)
                }
                _ => Item::Prose(if heading.split(' ').count() <= 3 { heading.to_owned() } else { String::new() }),
            };
        }
        if let Some(item) = keyword_line(body, lexicon) {
            return item;
        }
        let has_sign = text.contains(['=', '→', '⊇', '∈', '{']) || text.contains("->");
        if let Some(found) = has_sign.then(|| equations(text).or_else(|| equations(without_lead(body)))).flatten() {
            let is_reasoned = text.contains('∈')
                && !reason(text.rsplit('∈').next().unwrap_or_default(), lexicon.aliases).rules.is_empty();
            if !is_reasoned {
                return Item::Equations(found);
            }
        }
        if let Some(found) = table_row(text, lexicon) {
            return Item::Equations(found);
        }
        match step::read(text, lexicon) {
            Some(item) => item,
            None if text.contains('{') && looks_like_equation(&text.replacen('|', "=", 1), lexicon) => {
                Item::Unreadable(None)
            }
            None if looks_like_equation(without_lead(body), lexicon) => Item::Unreadable(None),
            None => Item::Prose(body.to_owned()),
        }
    }
}

/// The text without the words that lead into an equation, such as `Let` or `Counter-model:`.
fn without_lead(mut text: &str) -> &str {
    let before_sign = text.split(['=', '{', '→']).next().unwrap_or_default();
    if let Some(colon) = before_sign.rfind(": ").filter(|&colon| !before_sign[colon + 1..].trim().is_empty()) {
        text = text[colon + 1..].trim_start();
    }
    while let Some((_, rest)) = text.split_once(' ').filter(|(word, _)| LEADS.contains(&word.to_lowercase().as_str())) {
        text = rest.trim_start();
    }
    text
}

/// Whether the text starts with something that an interpretation defines.
fn starts_with_subject(text: &str, lexicon: Lexicon<'_>) -> bool {
    term(text).is_ok_and(|(_, first)| match first {
        Raw::Bare(word) => {
            (lexicon.is_name)(&word)
                || ["Δ", "domain", "Domain", "IR", "IP", "IS", "IEXT", "ICEXT"].contains(&word.as_str())
        }
        first => first.is_marked(),
    })
}

/// A row of two cells: a name, and what it means.
fn table_row(text: &str, lexicon: Lexicon<'_>) -> Option<Vec<Equation>> {
    let (name, meaning) =
        text.split_once('|').filter(|(name, meaning)| !meaning.contains('|') && starts_with_subject(name, lexicon))?;
    equations(&format!("{name} = {meaning}"))
}

fn looks_like_equation(text: &str, lexicon: Lexicon<'_>) -> bool {
    let Some((left, right)) = text.split_once('=').filter(|(_, right)| !right.starts_with('>')) else { return false };
    let defines = starts_with_subject(left, lexicon) || left.contains('^') || right.trim_start().starts_with('{');
    // With an inclusion in it, the line checks the interpretation and does not define it.
    left.split_whitespace().count() <= 2 && defines && !right.contains('⊑')
}

fn keyword_line(text: &str, lexicon: Lexicon<'_>) -> Option<Item> {
    let starts = |word: &str| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let numbers = || reason(text, lexicon.aliases).numbers;
    if ["clash", "xml clash", "datatype clash", "contradiction", "⊥"].into_iter().any(starts) && !text.contains('"') {
        return Some(Item::Clash(numbers()));
    }
    if starts("cases on ") {
        return Some(Item::Cases(numbers()));
    }
    if starts("end of cases") {
        return Some(Item::EndOfCases);
    }
    alt((case, prefix)).parse(text).ok().map(|(_, item)| item)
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

impl Stance {
    /// What a line of prose says, and whether it says so outright rather than in passing.
    pub fn of(prose: &str) -> Option<(Stance, bool)> {
        // A table's first column is often headed "No.".
        let is_table_header = prose.contains('|')
            || prose.starts_with("No. ") && ["Triple", "Rule", "Statement"].iter().any(|word| prose.contains(word));
        if prose.is_empty() || prose.ends_with('?') || is_table_header {
            return None;
        }
        let lower = prose
            .to_lowercase()
            .replace("n't", " not")
            .replace("cannot", "can not")
            .replace('⊭', " not entailed ")
            .replace('⊨', " entails ");
        let lower = lower
            .split_once(": ")
            .filter(|(lead, _)| ["answer", "verdict", "conclusion"].contains(lead))
            .map_or(&*lower, |(_, rest)| rest);
        let words: Vec<&str> = lower.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        let is_negated =
            |index: usize| words[index.saturating_sub(3)..index].iter().any(|word| matches!(*word, "not" | "never"));
        let find = |stems: &[&str]| words.iter().position(|word| stems.iter().any(|stem| word.starts_with(stem)));
        let follows = find(&["entail", "follow", "implie", "imply"])
            .filter(|&index| words[index] != "following" && words[index.saturating_sub(1)] != "as");

        let first_word = lower.split([',', '.', ':', '!', ';', '-', '(']).next().unwrap_or_default().trim();
        let outright = [("yes", true), ("true", true), ("no", false), ("false", false)]
            .into_iter()
            .find(|&(word, _)| word == first_word);
        let says = outright.map(|(_, yes)| yes).or(follows.map(|index| !is_negated(index)));
        let is_underivable = find(&["deriv", "prov"]).is_some_and(is_negated)
            || find(&["underiv"]).is_some()
            || lower.contains("no derivation");
        let stance = match says {
            Some(true) if is_underivable => return Some((Stance::Underivable, true)),
            Some(true) => Stance::Yes,
            Some(false) => Stance::No,
            None if lower.contains("counter") && !lower.contains("no counter") => Stance::No,
            None if is_underivable => return Some((Stance::Underivable, false)),
            None => return None,
        };
        Some((
            stance,
            outright.is_some()
                || follows.is_some() && words.len() <= 6 && find(&["if", "whether", "suppose", "assum"]).is_none(),
        ))
    }
}
