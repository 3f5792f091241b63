//! The lines of an interpretation: equations between names, elements and sets.

use super::term::{Parsed, Raw, fail, phrase, spaced, term};
use crate::language::Role;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{eof, not, opt, peek, recognize, value, verify};
use nom::multi::{many0, many1, separated_list0, separated_list1};
use nom::sequence::{delimited, preceded, terminated};

/// Brackets inside brackets in one expression.
const NESTING: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    /// IS, IL, or the interpretation itself.
    Denotation,
    /// β, which gives blank nodes their elements.
    Assignment,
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

/// How the last side of an equation stands to the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    /// It is a part of the first, as with `⊇` and `∈`.
    Within,
    /// It is outside the first, as with `∉`.
    Outside,
}

/// The last side says what the others are.
#[derive(Clone, Debug)]
pub struct Equation {
    pub sides: Vec<Expression>,
    pub relation: Relation,
    /// Whether it stands in a sentence, where it may only be a remark about the interpretation.
    pub in_prose: bool,
    /// Whether it follows "with", so that it means to change an interpretation that the sentence names.
    pub is_change: bool,
}

/// Whether the text after an equation changes what it says.
pub fn is_amended(rest: &str) -> bool {
    let rest = rest.trim_start_matches([' ', '(', ',']);
    // A single letter is an element, even where it is also a word for "or".
    let is_word = phrase(Role::Amendment)(rest).is_ok_and(|(after, _)| rest.len() - after.len() > 1);
    is_word || rest.starts_with(['{', '+', '¬', '…', '∪', '∩', '∖', '×', '=', '^'])
}

/// All the equations on a line, if that is all that it holds, and the remark at its end.
pub fn equations(line: &str) -> Option<(Vec<Equation>, &str)> {
    let and = recognize((phrase(Role::And), char(' '), not(equals)));
    let separator = many1(spaced(alt((tag(","), tag(";"), tag("|"), tag(". "), and))));
    let next = alt((value((), separator), value((), nom::character::complete::space1)));
    let conjunction = recognize(verify(phrase(Role::Conjunction), |found| !found.has(Role::But)));
    let remark = alt((eof, tag("("), tag("- "), tag("//"), tag("#"), tag("%"), conjunction));
    let end = (take_while(|c| matches!(c, ' ' | '.' | ',' | ';' | '|')), peek(remark));
    let (remark, found) = terminated(separated_list1(next, definition), end).parse(line).ok()?;
    (!is_amended(remark)).then(|| (found.concat(), remark))
}

/// One equation, or a table of them.
pub fn definition(input: &str) -> Parsed<'_, Vec<Equation>> {
    alt((table, equation, memberships)).parse(input)
}

fn equals(input: &str) -> Parsed<'_, &str> {
    spaced(alt((tag(":="), tag("="), tag("→"), tag("->")))).parse(input)
}

fn equation(input: &str) -> Parsed<'_, Vec<Equation>> {
    let side = |input| expression(input, 0);
    let (rest, first) = side(input)?;
    // `:Bee, :Insect = {b}` defines both.
    let (rest, also) = many0(preceded(spaced(char(',')), side)).parse(rest)?;
    if also.iter().chain([&first]).any(|side| !also.is_empty() && !is_interpreted_name(side)) {
        return fail();
    }
    let related = |sides: Vec<Expression>, relation: Relation| {
        vec![Equation { sides, relation, in_prose: false, is_change: false }]
    };
    let chain = many1(preceded(equals, alt((unbraced_set, side))));
    let described = preceded(spaced(char(':')), preceded(spaced(peek(one_of("{∅"))), side)).map(|set| vec![set]);
    let chain = alt((chain, described))
        .map(|others| related([vec![first.clone()], also.clone(), others].concat(), Relation::Equal));
    let includes = preceded(spaced(char('⊇')), side).map(|part| related(vec![first.clone(), part], Relation::Within));
    alt((chain, includes)).parse(rest)
}

fn is_interpreted_name(side: &Expression) -> bool {
    matches!(side, Expression::Atom(raw, model) if raw.is_marked() || model.is_some())
}

/// Members that run to the end of the line. Braces that are typed without a backslash vanish in LaTeX.
fn unbraced_set(input: &str) -> Parsed<'_, Expression> {
    let member = |input| operand(input, 1);
    let closed = (opt(spaced(one_of(".,"))), spaced(eof));
    let (rest, (opening, members, _)) =
        (opt(spaced(char('{'))), separated_list1(spaced(char(',')), member), closed).parse(input)?;
    let is_member = |member: &Expression| matches!(member, Expression::Pair(_) | Expression::Atom(_, None));
    let is_set = (members.len() > 1 || opening.is_some()) && members.iter().all(is_member);
    if is_set && !input.trim_end().ends_with(',') { Ok((rest, Expression::Set(members))) } else { fail() }
}

/// `x ∈ C` or `x ∉ C`. The set may be spelt out after it, as in `x ∉ C = {y}`.
fn memberships(input: &str) -> Parsed<'_, Vec<Equation>> {
    let side = |input| expression(input, 0);
    let sign = spaced(alt((value(Relation::Within, char('∈')), value(Relation::Outside, char('∉')))));
    let (rest, (member, relation, set, spelt_out)) = (side, sign, side, opt(preceded(equals, side))).parse(input)?;
    let mut found = vec![Equation {
        sides: vec![set.clone(), Expression::Set(vec![member])],
        relation,
        in_prose: false,
        is_change: false,
    }];
    found.extend(spelt_out.map(|value| Equation {
        sides: vec![set, value],
        relation: Relation::Equal,
        in_prose: true,
        is_change: false,
    }));
    Ok((rest, found))
}

/// `IS = {:pat → p, …}`, with or without the braces and the commas.
fn table(input: &str) -> Parsed<'_, Vec<Equation>> {
    let entries = || many1(terminated(equation, opt(spaced(one_of(",;")))));
    let body = alt((delimited(spaced(char('{')), entries(), spaced(char('}'))), entries()));
    let (rest, (function, _, entries)) = (spaced(function), spaced(one_of("=:")), body).parse(input)?;
    let mut entries = entries.concat();
    for entry in &mut entries {
        entry.sides[0] = call(function, entry.sides[0].clone());
    }
    Ok((rest, entries))
}

/// An assignment takes a blank node, which people write without its `_:`.
fn call(function: Function, argument: Expression) -> Expression {
    let argument = match (function, argument) {
        (
            Function::Assignment,
            Expression::Atom(Raw::Bare(label) | Raw::Number(label) | Raw::Prefixed(_, label), None),
        ) => Expression::Atom(Raw::Blank(label), None),
        (_, argument) => argument,
    };
    Expression::Call(function, Box::new(argument))
}

fn function(input: &str) -> Parsed<'_, Function> {
    let (rest, name) = take_while1(|c: char| c.is_alphanumeric() || c == '_')(input)?;
    match name.replace('_', "").trim_end_matches(|c: char| c.is_ascii_digit()).to_uppercase().as_str() {
        "IS" | "IL" | "I" | "J" | "M" | "A" => Ok((rest, Function::Denotation)),
        "Β" | "BETA" | "B" | "Μ" | "MU" | "Σ" | "SIGMA" => Ok((rest, Function::Assignment)),
        "IEXT" | "EXT" => Ok((rest, Function::Pairs)),
        "ICEXT" | "CEXT" => Ok((rest, Function::Members)),
        _ => fail(),
    }
}

fn expression(input: &str, depth: usize) -> Parsed<'_, Expression> {
    let operator = spaced(alt((
        value(Operator::Product, alt((tag("×"), tag("x "), tag("X ")))),
        value(Operator::Union, alt((tag("∪"), tag("U "), recognize(phrase(Role::Union))))),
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
        Some('[') if depth == 0 && term(input).is_err() => items("]").map(Expression::Set).parse(characters.as_str()),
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
            Ok((rest, (function, _))) => {
                terminated(inner, spaced(char(')'))).map(|argument| call(function, argument)).parse(rest)
            }
            Err(_) => atom(input),
        },
    }
}

fn atom(input: &str) -> Parsed<'_, Expression> {
    let (rest, raw) = match term(input)? {
        // An element such as `2kg`.
        (rest, Raw::Number(_)) if rest.starts_with(char::is_alphabetic) => {
            let after = rest.trim_start_matches(char::is_alphanumeric);
            (after, Raw::bare(&input[..input.len() - after.len()]))
        }
        // An element such as `a'`.
        (rest, Raw::Bare(word)) if rest.starts_with('\'') => (&rest[1..], Raw::Bare(word + "'")),
        found => found,
    };
    let (after, model) = superscript(rest);
    // `b^{I,β}` is the element of a blank node.
    if rest[..rest.len() - after.len()].ends_with('β') && matches!(&raw, Raw::Bare(word) if word.len() <= 2) {
        return Ok((after, call(Function::Assignment, Expression::Atom(raw, None))));
    }
    let rest = after;
    let atom = |model: Option<String>| Expression::Atom(raw.clone(), model);
    let square = |atom: Expression| Expression::Operations(Box::new(atom.clone()), vec![(Operator::Product, atom)]);
    Ok(match (&raw, model.as_deref()) {
        (Raw::Bare(word), None) if matches!(word.as_str(), "Ø" | "ø" | "emptyset") => {
            (rest, Expression::Set(Vec::new()))
        }
        (_, Some("2")) => (rest, square(atom(None))),
        _ => (rest, atom(model)),
    })
}

/// `^I`, `^I_1` or `^I^1`, as `I1`. A variable assignment after a comma, as in `^I,β`, is dropped.
fn superscript(input: &str) -> (&str, Option<String>) {
    let name = || take_while1(|c: char| c.is_alphanumeric() || matches!(c, '_' | '\'' | '^'));
    let name = alt((name(), delimited(char('('), name(), char(')'))));
    let assignment = (alt((tag(",β"), tag(", β"))), take_while(|c: char| c.is_ascii_digit() || c == '_'));
    let found: Parsed<'_, &str> = delimited(spaced(char('^')), name, opt(assignment)).parse(input);
    found.map_or((input, None), |(rest, name)| (rest, Some(name.replace(['_', '^'], ""))))
}
