//! The lines of an interpretation: equations between names, elements and sets.

use super::term::{Parsed, Raw, fail, spaced, term};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{eof, opt, peek, value};
use nom::multi::{many0, many1, separated_list0, separated_list1};
use nom::sequence::{delimited, preceded, terminated};

/// Brackets inside brackets in one expression.
const NESTING: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    /// IS, IL, or an assignment to blank nodes.
    Denotation,
    /// IEXT.
    Pairs,
    /// ICEXT.
    Members,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Product,
    Union,
    Intersection,
    Difference,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expression {
    /// A name or an element, with the interpretation's name if it has that as a superscript.
    Atom(Raw, Option<String>),
    Call(Function, Box<Expression>),
    Set(Vec<Expression>),
    Pair(Box<[Expression; 2]>),
    /// Products bind tighter; the rest go from left to right.
    Operations(Box<Expression>, Vec<(Operator, Expression)>),
}

/// All sides are equal, and the last says to what.
#[derive(Clone, Debug)]
pub struct Equation {
    pub sides: Vec<Expression>,
    /// Whether the last side is only a part of the first, as with `⊇` and `∈`.
    pub adds: bool,
}

/// All the equations on a line, if that is all that it holds, apart from a remark at its end.
pub fn equations(line: &str) -> Option<Vec<Equation>> {
    let separator = many1(spaced(alt((tag(","), tag(";"), tag("|"), tag("and "), tag("where ")))));
    let next = alt((value((), separator), value((), nom::character::complete::space1)));
    let remark =
        alt((eof, tag("("), tag("- "), tag("//"), tag("#"), tag("%"), tag("since "), tag("because "), tag("so ")));
    let end = (take_while(|c| matches!(c, ' ' | '.' | ',' | ';' | '|')), remark);
    let (remark, found) =
        terminated(separated_list1(next, alt((table, equation.map(|one| vec![one])))), end).parse(line).ok()?;
    // A remark that changes the set is part of the definition.
    let changes = ["without", "except", "minus", "plus", "apart", "also", "{"]
        .iter()
        .any(|word| remark.split(' ').next().is_some_and(|first| first.starts_with(word)));
    (!changes).then(|| found.concat())
}

fn equals(input: &str) -> Parsed<'_, &str> {
    spaced(alt((tag(":="), tag("="), tag("→"), tag("->"), tag("|->")))).parse(input)
}

fn equation(input: &str) -> Parsed<'_, Equation> {
    let side = |input| expression(input, 0);
    let (rest, first) = side(input)?;
    let chain = many1(preceded(equals, side));
    let described = preceded(spaced(char(':')), preceded(spaced(peek(one_of("{∅"))), side)).map(|set| vec![set]);
    let chain =
        alt((chain, described)).map(|others| Equation { sides: [vec![first.clone()], others].concat(), adds: false });
    let includes =
        preceded(spaced(char('⊇')), side).map(|part| Equation { sides: vec![first.clone(), part], adds: true });
    let member = preceded(spaced(char('∈')), side)
        .map(|set| Equation { sides: vec![set, Expression::Set(vec![first.clone()])], adds: true });
    alt((chain, includes, member)).parse(rest)
}

/// `IS = {:pat → p, …}`, with or without the braces.
fn table(input: &str) -> Parsed<'_, Vec<Equation>> {
    let entries = || separated_list1(spaced(one_of(",;")), equation);
    let body = alt((delimited(spaced(char('{')), entries(), spaced(char('}'))), entries()));
    let (rest, (function, _, mut entries)) = (spaced(function), spaced(one_of("=:")), body).parse(input)?;
    for entry in &mut entries {
        entry.sides[0] = Expression::Call(function, Box::new(entry.sides[0].clone()));
    }
    Ok((rest, entries))
}

fn function(input: &str) -> Parsed<'_, Function> {
    let (rest, name) = take_while1(|c: char| c.is_alphanumeric() || c == '_')(input)?;
    match name.replace('_', "").trim_end_matches(|c: char| c.is_ascii_digit()).to_uppercase().as_str() {
        "IS" | "IL" | "I" | "A" | "Β" => Ok((rest, Function::Denotation)),
        "IEXT" | "EXT" => Ok((rest, Function::Pairs)),
        "ICEXT" | "CEXT" => Ok((rest, Function::Members)),
        _ => fail(),
    }
}

fn expression(input: &str, depth: usize) -> Parsed<'_, Expression> {
    let operator = spaced(alt((
        value(Operator::Product, alt((tag("×"), tag("x ")))),
        value(Operator::Union, alt((tag("∪"), tag("U "), tag_no_case("union ")))),
        value(Operator::Intersection, tag("∩")),
        value(Operator::Difference, alt((tag("∖"), terminated(tag("-"), spaced(peek(char('{'))))))),
    )));
    let operand = |input| operand(input, depth);
    let (rest, (first, others)) = (operand, many0((operator, operand))).parse(input)?;
    Ok((rest, if others.is_empty() { first } else { Expression::Operations(Box::new(first), others) }))
}

fn operand(input: &str, depth: usize) -> Parsed<'_, Expression> {
    if depth == NESTING {
        return fail();
    }
    let (input, inner) = (input.trim_start(), |input| expression(input, depth + 1));
    let items = |close: &'static str| {
        terminated(separated_list0(spaced(one_of(",;")), inner), (spaced(opt(char(','))), spaced(one_of(close))))
    };
    let mut characters = input.chars();
    match characters.next() {
        Some('{') => items("}").map(Expression::Set).parse(characters.as_str()),
        Some('∅') => Ok((characters.as_str(), Expression::Set(Vec::new()))),
        Some('(' | '⟨' | '<') if term(input).is_err() => {
            let (rest, found) = items(")⟩>").parse(characters.as_str())?;
            match <[Expression; 2]>::try_from(found) {
                Ok(pair) => Ok((rest, Expression::Pair(Box::new(pair)))),
                Err(mut others) if others.len() == 1 => Ok((superscript(rest).0, others.remove(0))),
                Err(_) => fail(),
            }
        }
        _ => match (function, char('(')).parse(input) {
            Ok((rest, (function, _))) => terminated(inner, spaced(char(')')))
                .map(|argument| Expression::Call(function, Box::new(argument)))
                .parse(rest),
            Err(_) => atom(input),
        },
    }
}

fn atom(input: &str) -> Parsed<'_, Expression> {
    let (rest, raw) = term(input)?;
    let (rest, model) = superscript(rest);
    let atom = |model: Option<String>| Expression::Atom(raw.clone(), model);
    let square = |atom: Expression| Expression::Operations(Box::new(atom.clone()), vec![(Operator::Product, atom)]);
    Ok(match (&raw, model.as_deref()) {
        (Raw::Bare(word), None) if ["Ø", "ø", "empty", "emptyset"].contains(&word.as_str()) => {
            (rest, Expression::Set(Vec::new()))
        }
        (_, Some("2")) => (rest, square(atom(None))),
        _ => (rest, atom(model)),
    })
}

/// `^I`, `^I_1` or `^I1`, without the underscore. A variable assignment after a comma, as in `^I,β`, is dropped.
fn superscript(input: &str) -> (&str, Option<String>) {
    let name = take_while1(|c: char| c.is_alphanumeric() || matches!(c, '_' | '\''));
    let found: Parsed<'_, &str> = delimited(char('^'), name, opt(alt((tag(",β"), tag(", β"))))).parse(input);
    found.map_or((input, None), |(rest, name)| (rest, Some(name.replace('_', ""))))
}
