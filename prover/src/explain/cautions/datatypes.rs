//! Hints that datatypes which might change the verdict were not recognised.

use super::Case;
use super::names::Slip;
use crate::explain::wording::listed;
use std::collections::BTreeSet;
use warrant_format::Datatypes;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::datatype::{TermSet, datatype_of};
use warrant_format::internal::term::{Suffix, Term, TermKind, Triple};
use warrant_format::internal::text::shortened;
use warrant_format::internal::vocab::{self, DOMAIN, RANGE, SUB_CLASS_OF, TYPE};

pub fn hints(case: &Case<'_>) -> Vec<String> {
    let (problem, terms) = (case.problem, &case.problem.terms);
    if problem.semantics.separates_kinds() {
        return Vec::new();
    }
    let objects: Vec<Term> = match problem.goal {
        None => problem.premise.iter().filter_map(|&triple| value_or_class(case, triple)).collect(),
        Some(_) => case.failing.iter().flat_map(|&triple| compared(case, triple)).collect(),
    };
    let (mut known, mut foreign) = (Datatypes::NONE, BTreeSet::new());
    for term in objects {
        match terms.kind(term) {
            TermKind::Literal(_, suffix @ Suffix::Datatype(iri)) => match datatype_of(suffix) {
                Some(datatype) if datatype.is_vocabulary() => known = known.with(datatype),
                _ => drop(foreign.insert(iri)),
            },
            _ => known = known.with(term),
        }
    }
    foreign.retain(|iri| Slip::of(iri, problem).is_none());
    let known: Vec<Term> = known.intersection(Datatypes::all()).without(problem.semantics.datatypes()).iter().collect();
    let mut hints = Vec::new();
    if !known.is_empty() {
        let names = listed(known.into_iter().map(vocab::prefixed_name));
        hints
            .push(format!("not recognised, so values were neither checked nor compared: {names}; try --datatypes all"));
    }
    if !foreign.is_empty() {
        let names = listed(foreign.iter().map(|iri| format!("<{}>", shortened(iri, 100))));
        hints.push(format!("not recognised, and beyond what --datatypes offers: {names}"));
    }
    hints
}

/// The triple's object, if that is a literal or is used as a class.
fn value_or_class(case: &Case<'_>, [_, p, o]: Triple) -> Option<Term> {
    (case.problem.terms.is_literal(o) || matches!(p, TYPE | SUB_CLASS_OF | DOMAIN | RANGE)).then_some(o)
}

/// The object of a failing triple and, for a literal, those of the premise whose value might be the same.
fn compared(case: &Case<'_>, triple @ [s, _, o]: Triple) -> Vec<Term> {
    let terms = &case.problem.terms;
    if !terms.is_literal(o) {
        return value_or_class(case, triple).into_iter().collect();
    }
    let is_rival = |&&[x, p, y]: &&Triple| {
        (x == s || terms.is_blank(s)) && terms.is_literal(y) && case.bearing.wanted.contains(&p)
    };
    let mut rivals: Vec<Term> = case.problem.premise.iter().filter(is_rival).map(|triple| triple[2]).collect();
    rivals.extend((!rivals.is_empty()).then_some(o));
    rivals
}
