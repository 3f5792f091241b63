//! Terms and triples as written, in Turtle's notation or that of description logic.

use crate::exercise::local_name;
use crate::language::{self, Role, Roles};
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, one_of, space0};
use nom::combinator::{map_opt, opt, verify};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use warrant_format::internal::limits;
use warrant_format::internal::token::{self, Scan};

pub type Parsed<'a, T> = IResult<&'a str, T, ()>;

/// A term before it is looked up.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Raw {
    Iri(String),
    Prefixed(String, String),
    /// A word without a prefix, or a sign such as `⊑`.
    Bare(String),
    /// `[]` has the empty label, and a node of nested Turtle one that starts with `[` and holds only on its line.
    Blank(String),
    Literal(String, RawSuffix),
    Number(String),
    Triple(Box<RawTriple>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RawSuffix {
    None,
    Language(String),
    Datatype(Box<Raw>),
}

pub type RawTriple = [Raw; 3];

impl Raw {
    pub fn bare(word: &str) -> Self {
        Raw::Bare(word.to_owned())
    }

    /// The last part of a name.
    pub fn local_name(&self) -> Option<&str> {
        match self {
            Raw::Iri(iri) => Some(local_name(iri)),
            Raw::Prefixed(_, local) | Raw::Bare(local) => Some(local),
            _ => None,
        }
    }

    /// Whether it is plainly RDF, as a word or a number is not.
    pub fn is_marked(&self) -> bool {
        !matches!(self, Raw::Bare(_) | Raw::Number(_) | Raw::Literal(..))
    }
}

impl std::fmt::Display for Raw {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Raw::Iri(iri) => write!(f, "<{iri}>"),
            Raw::Prefixed(prefix, local) => write!(f, "{prefix}:{local}"),
            Raw::Bare(word) | Raw::Number(word) => f.write_str(word),
            Raw::Blank(label) => write!(f, "_:{label}"),
            Raw::Literal(form, RawSuffix::None) => write!(f, "{form:?}"),
            Raw::Literal(form, RawSuffix::Language(tag)) => write!(f, "{form:?}@{tag}"),
            Raw::Literal(form, RawSuffix::Datatype(datatype)) => write!(f, "{form:?}^^{datatype}"),
            Raw::Triple(parts) => write!(f, "<<( {} {} {} )>>", parts[0], parts[1], parts[2]),
        }
    }
}

pub fn fail<'a, T>() -> Parsed<'a, T> {
    Err(nom::Err::Error(()))
}

/// One of Turtle's terminals.
fn scan<'a>(input: &'a str, terminal: fn(&'a [u8]) -> Scan<'a>) -> Parsed<'a, &'a str> {
    let (rest, token) = terminal(input.as_bytes()).map_err(|_| nom::Err::Error(()))?;
    Ok((&input[input.len() - rest.len()..], token::within(input, token)))
}

/// The parser, after any spaces.
pub fn spaced<'a, T>(
    parser: impl Parser<&'a str, Output = T, Error = ()>,
) -> impl Parser<&'a str, Output = T, Error = ()> {
    preceded(space0, parser)
}

pub fn term(input: &str) -> Parsed<'_, Raw> {
    nested_term(input, 0)
}

fn nested_term(input: &str, depth: usize) -> Parsed<'_, Raw> {
    let input = input.trim_start();
    match input.as_bytes() {
        [b'<', b'<', b'(', ..] if depth < limits::TRIPLE_TERM_NESTING => {
            let part = |input| nested_term(input, depth + 1);
            let (rest, (s, p, o, _)) = (part, part, part, spaced(tag(")>>"))).parse(&input[3..])?;
            Ok((rest, Raw::Triple(Box::new([s, p, o]))))
        }
        [b'_' | b'-', b':', ..] => verify(|rest| scan(rest, token::local_name), |label: &str| !label.is_empty())
            .map(|label| Raw::Blank(label.to_owned()))
            .parse(&input[2..]),
        [b'_', b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9', ..] => {
            // `_a` is a blank node without its colon, but `_a_` is Markdown's emphasis.
            let (rest, label) = scan(&input[1..], token::local_name)?;
            if label.ends_with('_') { fail() } else { Ok((rest, Raw::Blank(label.to_owned()))) }
        }
        [b'[', ..] => (char('['), spaced(char(']'))).map(|_| Raw::Blank(String::new())).parse(input),
        [b'"', ..] => literal(input),
        [b'0'..=b'9' | b'+' | b'-' | b'.', ..] => {
            scan(input, token::number).map(|(rest, form)| (rest, Raw::Number(form.to_owned())))
        }
        _ => name(input),
    }
}

fn name(input: &str) -> Parsed<'_, Raw> {
    if input.starts_with('<') {
        let (rest, iri) = scan(input, token::iri)?;
        // People put a prefixed name in angle brackets too.
        if let Ok(("", prefixed @ Raw::Prefixed(..))) = name(iri)
            && !iri.starts_with("urn:")
        {
            return Ok((rest, prefixed));
        }
        let iri =
            token::unescape_iri(iri).filter(|iri| token::is_absolute(iri) && iri.contains('/') || !iri.contains(','));
        return iri.map_or_else(fail, |iri| Ok((rest, Raw::Iri(iri.into_owned()))));
    }
    let (rest, word) = scan(input, token::prefix)?;
    match rest.strip_prefix(':').map(|after| scan(after, token::local_name)) {
        Some(Ok((rest, local))) if !local.is_empty() => {
            // In `:rex a :Dog: yes` the last colon is punctuation.
            let local = local.strip_suffix(':').unwrap_or(local);
            Ok((rest, Raw::Prefixed(word.to_owned(), local.to_owned())))
        }
        _ if word.is_empty() => fail(),
        _ => Ok((rest, Raw::bare(word))),
    }
}

fn literal(input: &str) -> Parsed<'_, Raw> {
    let (rest, form) = scan(input, token::string)?;
    let form = token::unescape(form).map_or_else(|_| form.replace("\\_", "_"), |form| form.into_owned());
    let language = (|rest| scan(rest, token::language)).map(|tag| RawSuffix::Language(tag.to_owned()));
    let datatype = preceded(tag("^^"), name).map(|datatype| RawSuffix::Datatype(Box::new(datatype)));
    let (rest, suffix) = opt(alt((language, datatype))).parse(rest)?;
    Ok((rest, Raw::Literal(form, suffix.unwrap_or(RawSuffix::None))))
}

/// A triple in any notation.
pub fn triple(input: &str) -> Parsed<'_, RawTriple> {
    let comma = || spaced(opt(char(',')));
    let in_brackets = delimited(spaced(one_of("(⟨<")), (term, comma(), term, comma(), term), spaced(one_of(")⟩>")));
    let inclusion = (term, spaced(alt((tag("⊑"), tag("<=")))), term).map(|(s, _, o)| [s, Raw::bare("⊑"), o]);
    let membership = (term, spaced(tag("∈")), term).map(|(s, _, o)| [s, Raw::bare("a"), o]);
    // A table may give each term a cell.
    let cell = || spaced(opt(char('|')));
    let plain = (term, cell(), term, cell(), term);
    let in_order = alt((plain, in_brackets)).map(|(s, _, p, _, o)| [s, p, o]);
    alt((applied, inclusion, membership, in_words, in_order)).parse(input)
}

/// The phrases that stand for a built-in predicate between its subject and its object, and those that stand first.
const INFIXES: [(Role, &str); 5] = [
    (Role::IsA, "a"),
    (Role::IsSubclassOf, "sc"),
    (Role::IsSubpropertyOf, "sp"),
    (Role::HasDomain, "dom"),
    (Role::HasRange, "rg"),
];
const OPENINGS: [(Role, &str); 2] = [(Role::DomainOf, "dom"), (Role::RangeOf, "rg")];

/// A word or a phrase of any language that has one of the roles.
pub fn phrase<'a>(roles: impl Into<Roles>) -> impl Fn(&'a str) -> Parsed<'a, Roles> {
    let roles = roles.into();
    move |input| match language::strip_phrase(input, roles) {
        Some((found, rest)) if !rest.starts_with(':') || rest[1..].starts_with(' ') => Ok((rest, found)),
        _ => fail(),
    }
}

/// `x is a C`, `C is a subclass of D`, or `the range of p is C`.
fn in_words(input: &str) -> Parsed<'_, RawTriple> {
    let predicate = |table: &'static [(Role, &str)]| {
        let roles = table.iter().fold(Roles::default(), |roles, &(role, _)| roles.with(role));
        map_opt(phrase(roles), |found: Roles| {
            table.iter().find(|(role, _)| found.has(*role)).map(|(_, word)| Raw::bare(word))
        })
    };
    let infixed = (term, predicate(&INFIXES), term).map(|(s, p, o)| [s, p, o]);
    let opened = (predicate(&OPENINGS), term, phrase(Role::Is), term).map(|(p, s, _, o)| [s, p, o]);
    alt((infixed, opened)).parse(input)
}

/// `C(x)`, `p(x, y)`, `dom(p, C)` or `rg(p, C)`.
fn applied(input: &str) -> Parsed<'_, RawTriple> {
    let arguments = (term, opt(preceded(spaced(char(',')), term)));
    let (rest, (name, (first, second))) =
        (term, delimited(spaced(char('(')), arguments, spaced(char(')')))).parse(input)?;
    match (name, second) {
        (Raw::Number(_) | Raw::Literal(..), _) => fail(),
        (name, Some(second)) => Ok((rest, [first, name, second])),
        (name, None) => Ok((rest, [first, Raw::bare("a"), name])),
    }
}
