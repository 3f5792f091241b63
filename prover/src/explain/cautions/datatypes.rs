//! Hints that datatypes which might change the verdict were not recognised.

use super::Case;
use super::bearing::reach;
use super::names::{Slip, owl_name};
use crate::explain::wording::listed;
use crate::search::index::{End, Pair, Relation, TermBits};
use std::collections::BTreeSet;
use warrant_format::Datatypes;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::datatype::{TermSet, datatype_of};
use warrant_format::internal::term::{Suffix, Term, TermKind, Triple};
use warrant_format::internal::text::shortened;
use warrant_format::internal::vocab::{self, CLASS, DATATYPE, DOMAIN, RANGE, SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE, owl};

const UNCHECKED: &str = "these datatypes are not recognised, so their values were neither checked nor compared";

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
    let ranges = if problem.goal.is_none() { foreign_ranges(case) } else { Vec::new() };
    let iri = |&term: &Term| if let TermKind::Iri(iri) = terms.kind(term) { Some(iri) } else { None };
    foreign
        .retain(|&datatype| Slip::of(datatype, problem).is_none() && !ranges.iter().any(|x| iri(x) == Some(datatype)));
    let known: Vec<Term> = known.intersection(Datatypes::all()).without(problem.semantics.datatypes()).iter().collect();
    let mut hints = Vec::new();
    if !ranges.is_empty() {
        let names = listed(ranges.iter().map(|&range| case.namer.name(range)));
        hints.push(format!(
            "these ranges are not recognised as datatypes, even with --datatypes all, so no literal was checked against them: {names}"
        ));
    }
    if !known.is_empty() {
        let names = listed(known.into_iter().map(vocab::prefixed_name));
        hints.push(format!("{UNCHECKED}: {names}; try --datatypes all"));
    }
    if !foreign.is_empty() {
        let names = listed(foreign.iter().map(|iri| format!("<{}>", shortened(iri, 100))));
        hints.push(format!("{UNCHECKED}, and --datatypes does not offer them: {names}"));
    }
    hints
}

/// The names that Warrant does not know as datatypes, and that are a range of literals or lie above one.
fn foreign_ranges(case: &Case<'_>) -> Vec<Term> {
    let (terms, premise) = (&case.problem.terms, &case.problem.premise);
    let links = |property: Term| premise.iter().filter(|t| t[1] == property).map(|&[s, _, o]| [s, o]).collect();
    let with_literals = premise.iter().filter(|triple| terms.is_literal(triple[2])).map(|triple| triple[1]);
    let above = Relation::new(links(SUB_PROPERTY_OF));
    let properties = reach(&above, End::Subject, TermBits::of(with_literals).iter().collect());
    let mut ranges: Vec<Pair> = links(RANGE);
    ranges.retain(|&[property, range]| properties.contains(&property) || is_standard_datatype(case, range));
    let starts = ranges.into_iter().map(|[_, range]| range).collect();
    let declared = |kind: Term| TermBits::of(premise.iter().filter(|t| t[1..] == [TYPE, kind]).map(|t| t[0]));
    let (classes, datatypes) = ([CLASS, owl::CLASS].map(declared), declared(DATATYPE));
    let is_foreign = |&term: &Term| match terms.is_iri(term) && !case.names.slips.contains_key(&term) {
        true if term.is_constant() => term == owl::PLAIN_LITERAL,
        true => datatypes.contains(term) || classes.iter().all(|declared| !declared.contains(term)),
        false => false,
    };
    let reached = reach(&Relation::new(links(SUB_CLASS_OF)), End::Subject, starts);
    TermBits::of(reached.into_iter().filter(is_foreign)).iter().collect()
}

/// Whether a W3C standard makes the name a datatype.
fn is_standard_datatype(case: &Case<'_>, term: Term) -> bool {
    let terms = &case.problem.terms;
    term == owl::PLAIN_LITERAL
        || matches!(owl_name(terms, term), Some("real" | "rational"))
        || matches!(terms.kind(term), TermKind::Iri(iri) if iri.starts_with(vocab::XSD))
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
