//! A single fact, such as `rex^I ∉ Dog^I`, that keeps an interpretation from being a model whatever the rest of it is.

use super::Findings;
use super::answer::Answer;
use super::names::Names;
use crate::exercise::{Task, confirmed};
use crate::notation::{Equation, Expression, Relation};
use warrant_format::Verdict;
use warrant_format::internal::simplified::Kinds;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::TYPE;
use warrant_format::internal::{ProblemData, RegimeProperties};
use warrant_prover::Unknown;

/// How many facts of one answer are tried.
const MOST_FACTS: usize = 8;

/// Whether the answer denies something that the premise entails, as the checker confirms, and says nothing else of it.
pub fn falsifies_premise(answer: &Answer<'_>, findings: &mut Findings) -> bool {
    let mut names = answer.names();
    let equations: Vec<&Equation> = answer.own.equations().map(|(_, equation)| equation).collect();
    let stands_alone =
        |equation: &&&Equation| equations.iter().filter(|other| other.sides[0] == equation.sides[0]).count() == 1;
    let denied: Vec<Vec<Triple>> = equations
        .iter()
        .filter(stands_alone)
        .take(MOST_FACTS)
        .filter_map(|equation| denied(equation, &mut names))
        .collect();
    denied.into_iter().flatten().any(|triple| {
        is_entailed(&names.problem, triple).unwrap_or_else(|unknown| {
            if unknown == Unknown::Bug {
                findings.report_bug();
            }
            false
        })
    })
}

fn is_entailed(like: &ProblemData, triple: Triple) -> Result<bool, Unknown> {
    // A student may deny what no goal could say, such as that a literal is in a class.
    let is_well_kinded = || Kinds::of(like.premise.iter().chain([&triple]), like.speller()).is_ok();
    if !like.terms.is_legal(triple) || like.semantics.separates_kinds() && !is_well_kinded() {
        return Ok(false);
    }
    let answer = Task::prove(like.asking(like.premise.clone(), vec![triple]))?;
    if answer.verdict() == Verdict::Entailed { confirmed(answer).map(|_| true) } else { Ok(false) }
}

/// The triples that the equation makes false.
fn denied(equation: &Equation, names: &mut Names<'_>) -> Option<Vec<Triple>> {
    let [set, Expression::Set(members)] = &equation.sides[..] else { return None };
    // The regime decides what the built-in sets hold, so a student cannot take anything out of them.
    let set = name(set, names).filter(|set| !set.is_vocabulary())?;
    match (equation.relation, &members[..]) {
        (Relation::Outside, [Expression::Pair(ends)]) => {
            Some(vec![[name(&ends[0], names)?, set, name(&ends[1], names)?]])
        }
        (Relation::Outside, [member]) => Some(vec![[name(member, names)?, TYPE, set]]),
        (Relation::Equal, []) => {
            let [x, y] = ["x", "y"].map(|label| names.problem.terms.blank("any-", label));
            Some(vec![if names.vocabulary.properties.contains(&set) { [x, set, y] } else { [x, TYPE, set] }])
        }
        _ => None,
    }
}

/// The name of the premise that an expression interprets.
fn name(expression: &Expression, names: &mut Names<'_>) -> Option<Term> {
    match expression {
        Expression::Atom(raw, _) => {
            names.remarks.clear();
            let term = names.term(raw);
            (names.vocabulary.is_in_premise(term) && !names.problem.terms.is_blank(term) && names.remarks.is_empty())
                .then_some(term)
        }
        Expression::Call(_, argument) => name(argument, names),
        _ => None,
    }
}
