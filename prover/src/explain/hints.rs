//! Hints about a goal that does not follow: a near-identical name, or a reversed link.

use super::Answer;
use crate::evidence::failures::Failures;
use crate::search::index::has;
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, TermKind, Terms, Triple};
use warrant_format::internal::text::excerpt;
use warrant_format::internal::vocab;

/// How many of the goal's unknown names are compared with all those of the premise.
const NAMES_COMPARED: usize = 5;

pub fn goal_hints(answer: &Answer) -> Vec<String> {
    let mut hints = misspellings(&answer.data().problem, &answer.failures);
    let reversed =
        |&[s, p, o]: &Triple| format!("the link runs the other way: {} follows", answer.namer().quoted([o, p, s]));
    hints.extend(answer.failures.reversed.iter().map(reversed));
    hints
}

/// The candidate whose IRI is nearly that of `name`: the same but for case or namespace, or a slip or two away.
pub fn nearest_name(terms: &Terms, name: Term, candidates: impl Iterator<Item = Term>) -> Option<Term> {
    let split = |term: Term| match terms.kind(term) {
        TermKind::Iri(iri) => Some(iri.split_at(iri.rfind(['#', '/', ':']).map_or(0, |index| index + 1))),
        _ => None,
    };
    let (namespace, local) = split(name).filter(|(_, local)| local.len() <= 100)?;
    let slips = match local.chars().count() {
        ..=3 => 0,
        4..=7 => 1,
        _ => 2,
    };
    let distance = |candidate: Term| match split(candidate)? {
        (other, theirs) if theirs.eq_ignore_ascii_case(local) => Some(usize::from(other != namespace)),
        (other, theirs) if slips > 0 && other == namespace && theirs.len().abs_diff(local.len()) <= slips => {
            Some(strsim::osa_distance(local, theirs)).filter(|&distance| distance <= slips).map(|distance| distance + 1)
        }
        _ => None,
    };
    candidates
        .filter(|&candidate| candidate != name)
        .filter_map(|candidate| Some((distance(candidate)?, candidate)))
        .min()
        .map(|(_, term)| term)
}

fn misspellings(problem: &ProblemData, failures: &Failures) -> Vec<String> {
    let (terms, namer) = (&problem.terms, problem.speller());
    let known = terms.occurring_in(&problem.premise);
    let failing = terms.occurring_in(&failures.cores.concat());
    let unknown = failing.into_iter().filter(|&name| terms.is_iri(name) && !name.is_vocabulary() && !has(&known, name));
    let hint = |name: Term| {
        let near = nearest_name(terms, name, known.iter().copied().chain((0..vocab::COUNT).map(Term)))?;
        let [name, near] = [name, near].map(|term| excerpt(&namer.term(term)));
        Some(format!("{name} is not in the premise; did you mean {near}?"))
    };
    unknown.take(NAMES_COMPARED).filter_map(hint).collect()
}
