//! How a line was read, in words.

use crate::judge::{Trace, TracedStep};
use crate::notation::{
    Equation, Expression, Function, Item, Line, Lookalike, Raw, Relation, Stance, Step, Verdicts, defines_domain,
};
use warrant_format::internal::ProblemData;
use warrant_format::internal::text::printable;

/// A step that was judged.
pub fn of_step(step: &TracedStep, problem: &ProblemData) -> String {
    let speller = problem.speller();
    let mut words = step.label.map_or("a step".to_owned(), |label| format!("step {label}"));
    words += &format!(": {}", speller.brief(step.triple));
    match step.rules.join(" and ").as_str() {
        "" => {}
        "premise" | "given" => return words + ", a premise",
        rules => words += &format!(", by {}", printable(rules)),
    }
    let quoted = step.cited_triples.iter().map(|&triple| format!("`{}`", speller.brief(triple)));
    let cited: Vec<String> = step.cited_lines.iter().map(ToString::to_string).chain(quoted).collect();
    if !cited.is_empty() {
        words += &format!(" from {}", cited.join(" and "));
    }
    words
}

/// Any other line.
pub fn of_line(line: &Line, trace: &Trace) -> String {
    let listed = |numbers: &[u32]| numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(" and ");
    let words = match &line.item {
        Item::Step(step) => of_mention(step),
        Item::Equations(equations) => {
            let is_interpretation = trace.checked.interpretation.is_some();
            equations.iter().map(|equation| of_equation(equation, is_interpretation)).collect::<Vec<_>>().join("; ")
        }
        Item::Clash(cited) if cited.is_empty() => "a clash".to_owned(),
        Item::Clash(cited) => format!("a clash in {}", listed(cited)),
        Item::Cases(cited) => format!("cases on {}", listed(cited)),
        Item::Case(_) => "a case".to_owned(),
        Item::EndOfCases => "the end of the cases".to_owned(),
        Item::Prefix(prefix, iri) => format!("the prefix {prefix}: for <{iri}>"),
        Item::Certificate => "a certificate".to_owned(),
        Item::Unreadable(Lookalike::Step(_)) => "something like a step".to_owned(),
        Item::Unreadable(Lookalike::Equation) => "something like an equation".to_owned(),
        Item::Unreadable(Lookalike::Anything) => "something that cannot be read".to_owned(),
        Item::Restated => "a copy of the question".to_owned(),
        Item::Prose | Item::Comment => of_prose(line, trace.verdict).to_owned(),
        Item::PartOfStep => "part of the step under it".to_owned(),
        Item::TableHead => "the head of a table".to_owned(),
    };
    printable(&words).into_owned()
}

/// Triples that were not judged as a step.
fn of_mention(step: &Step) -> String {
    let triples: Vec<String> = step.triples.iter().map(|[s, p, o]| format!("{s} {p} {o}")).collect();
    format!("a mention of {}", triples.join(" and "))
}

/// A line counts as the verdict only if the whole answer was read as giving that one.
fn of_prose(line: &Line, verdict: Option<Stance>) -> &'static str {
    match Verdicts::of(&line.clauses).stance().filter(|&stance| Some(stance) == verdict) {
        Some(Stance::Yes) => "the verdict yes",
        Some(Stance::No) => "the verdict no",
        Some(Stance::Underivable) => "the verdict that it follows, but cannot be derived",
        None => "a remark",
    }
}

fn of_equation(equation: &Equation, is_interpretation: bool) -> String {
    let Some((value, heads)) = equation.sides.split_last() else { return "an equation".to_owned() };
    let names: Vec<String> = heads.iter().filter_map(name_in).map(Raw::to_string).collect();
    let is_blank = heads.iter().filter_map(name_in).all(|name| matches!(name, Raw::Blank(_)));
    let names = names.join(" and ");
    match (equation.relation, value) {
        _ if defines_domain(equation) => "the domain".to_owned(),
        _ if names.is_empty() => "an equation".to_owned(),
        (_, Expression::Atom(term, _)) if is_blank && !is_interpretation => format!("the mapping of {names} to {term}"),
        _ if equation.in_prose => format!("a remark about {names}"),
        (Relation::Within, _) => format!("part of the set of {names}"),
        (Relation::Outside, _) => format!("what is outside the set of {names}"),
        (_, Expression::Set(members)) if members.iter().any(|member| matches!(member, Expression::Pair(_))) => {
            format!("the pairs of {names}")
        }
        (_, Expression::Pair(_)) => format!("the pairs of {names}"),
        (_, Expression::Atom(element, _)) => format!("the meaning of {names}, which is {element}"),
        (_, Expression::Call(Function::Denotation | Function::Assignment, _)) => format!("the meaning of {names}"),
        _ => format!("the set of {names}"),
    }
}

fn name_in(side: &Expression) -> Option<&Raw> {
    match side {
        Expression::Atom(name, _) => Some(name),
        Expression::Call(_, argument) => name_in(argument),
        _ => None,
    }
}
