//! Looks for the goal among the lines of a derivation. Its blank nodes may go by any labels.

use super::matching::{Mapping, Matching, best_matching};
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, Triple};

/// How the lines come to the goal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// They state it, or an instance of it under the mapping that the answer gives.
    Stated,
    /// They state an instance of it, under a mapping that the answer does not give.
    Instance,
    Short,
}

pub fn blank_nodes(problem: &ProblemData) -> Vec<Term> {
    let terms = &problem.terms;
    terms.occurring_in(problem.goal_triples()).into_iter().filter(|&term| terms.is_blank(term)).collect()
}

/// `witnesses` are terms that the answer gives for blank nodes, without saying for which.
pub fn search(problem: &ProblemData, available: &[Triple], stated: &Mapping, witnesses: &[Term]) -> (Reach, Matching) {
    let (terms, goal) = (&problem.terms, problem.goal_triples());
    let is_whole = |matching: &Matching| !matching.matches.contains(&None);
    let relabelled =
        |fixed: Mapping| best_matching(terms, goal, available, fixed, &|_| true, &|term| terms.is_blank(term));
    let as_stated = relabelled(stated.clone());
    if is_whole(&as_stated) {
        return (Reach::Stated, as_stated);
    }
    if let Some(unaided) = (!stated.is_empty()).then(|| relabelled(Mapping::new())).filter(is_whole) {
        return (Reach::Stated, unaided);
    }
    let instance =
        |fixed: Mapping| Some(best_matching(terms, goal, available, fixed, &|_| true, &|_| true)).filter(is_whole);
    let is_witness = |term: Term| witnesses.contains(&term) || terms.is_blank(term);
    let witnessed =
        || Some(best_matching(terms, goal, available, stated.clone(), &|_| true, &is_witness)).filter(is_whole);
    let completed =
        if witnesses.is_empty() { (!stated.is_empty()).then(|| instance(stated.clone())) } else { Some(witnessed()) };
    match completed.flatten() {
        Some(completed) => (Reach::Stated, completed),
        None => instance(Mapping::new()).map_or((Reach::Short, as_stated), |found| (Reach::Instance, found)),
    }
}
