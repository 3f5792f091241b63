//! What a line of a derivation is called.

use super::term::{Parsed, spaced};
use crate::language::{self, Role};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{alphanumeric1, char, digit1, one_of, space0, space1, u32 as number};
use nom::combinator::{eof, map_opt, not, opt, peek, recognize, verify};
use nom::sequence::{delimited, preceded, terminated};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Number(u32),
    /// A letter, a Roman numeral, or a letter with a number such as `P1`: in lower case, padded with zeros.
    Tag([u8; 5]),
}

impl Label {
    /// The tag that the word spells, if it has the form of one.
    pub fn tag(word: &str) -> Option<Self> {
        let word = word.to_ascii_lowercase();
        let (first, rest) = word.as_bytes().split_first()?;
        let fits = first.is_ascii_alphabetic() && rest.iter().all(u8::is_ascii_digit)
            || word.bytes().all(|b| b"ivx".contains(&b));
        (fits && word.len() <= 5)
            .then(|| Label::Tag(std::array::from_fn(|index| word.as_bytes().get(index).copied().unwrap_or(0))))
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Label::Number(number) => write!(f, "{number}"),
            Label::Tag(bytes) => f.write_str(String::from_utf8_lossy(bytes).trim_end_matches('\0')),
        }
    }
}

/// `3.`, `3)`, `3:`, `(3)`, `[3]`, `Step 3`, a table's cell, or a tag such as `(iii)` or `P1.`.
pub fn label(input: &str) -> Parsed<'_, Label> {
    let line_word = verify(take_while1(char::is_alphabetic), |word: &str| language::is(word, Role::Line));
    let word = alt((line_word, tag("L"), terminated(tag("#"), peek(digit1))));
    let mark = alt((recognize((one_of(".):"), not(peek(digit1)))), space1, eof, recognize(char('|'))));
    let named = || map_opt(alphanumeric1, Label::tag);
    let bracketed =
        terminated(delimited(one_of("(["), alt((number.map(Label::Number), named())), one_of(")]")), opt(char('.')));
    let numbered = delimited(opt(word), spaced(number), mark).map(Label::Number);
    // `P1` needs no punctuation, since it is no word.
    let indexed = map_opt(recognize((one_of("PpTtFfGg"), digit1)), Label::tag);
    let indexed = terminated(indexed, (space1, not(one_of("⊨⊭=,"))));
    let (rest, label) =
        alt((bracketed, numbered, indexed, terminated(named(), (one_of(".):"), space1)))).parse(input)?;
    // In `1:rex a :Dog` the colon is the name's.
    let keeps_colon = input[..input.len() - rest.len()].ends_with(':') && rest.starts_with(char::is_alphanumeric);
    let rest = if keeps_colon { &input[input.len() - rest.len() - 1..] } else { rest };
    Ok((preceded(spaced(opt(char('|'))), space0).parse(rest)?.0, label))
}
