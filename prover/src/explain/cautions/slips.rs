//! Hints about slips of the pen: wrong names, near-identical names, and the wrong hierarchy.

use super::Case;
use super::names::Slip;
use hashbrown::HashSet;
use warrant_format::internal::term::{Suffix, Term, TermKind, Triple};
use warrant_format::internal::text::shortened;
use warrant_format::internal::vocab::{self, SCHEMA_PROPERTIES, SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE};

/// In a premise of up to this many triples, a sure slip is worth a hint even if it is far from the goal.
const SMALL_PREMISE: usize = 200;

/// How many hints of one kind are given.
const OF_A_KIND: usize = 3;

pub fn hints(case: &Case<'_>) -> Vec<String> {
    [wrong_names(case), twins(case), wrong_hierarchies(case)].map(first_few).concat()
}

fn first_few(mut hints: Vec<String>) -> Vec<String> {
    let more = hints.len().saturating_sub(OF_A_KIND);
    hints.truncate(OF_A_KIND);
    if let Some(last) = hints.last_mut().filter(|_| more > 0) {
        *last += &format!(" (and {more} more of this kind)");
    }
    hints
}

/// The failing triples, and those of the premise that may matter to them.
fn suspects<'c>(case: &'c Case<'_>) -> impl Iterator<Item = Triple> + 'c {
    let (bearing, premise) = (case.bearing, &case.problem.premise);
    let matters = move |&[s, p, o]: &Triple| {
        let meant = case.names.meant(p);
        let is_structural = meant == TYPE || SCHEMA_PROPERTIES.contains(&meant);
        match case.problem.goal {
            _ if premise.len() <= SMALL_PREMISE => true,
            None => meant != p && is_structural || case.problem.terms.is_literal(o),
            Some(_) if is_structural => bearing.joins(s, o),
            Some(_) => bearing.named.contains(&s) && bearing.wanted.contains(&p),
        }
    };
    case.failing.iter().copied().chain(premise.iter().copied().filter(matters))
}

fn wrong_names(case: &Case<'_>) -> Vec<String> {
    let (mut seen, mut hints, terms) = (HashSet::new(), Vec::new(), &case.problem.terms);
    let mut datatypes = HashSet::new();
    for term in suspects(case).flatten() {
        let hint = match (terms.kind(term), case.names.slips.get(&term)) {
            (TermKind::Iri(iri), Some(slip)) if seen.insert(iri) => Some(sentence(case, iri, slip)),
            (TermKind::Literal(_, Suffix::Datatype(iri)), _) if datatypes.insert(iri) => {
                Slip::of(iri, case.problem).filter(|_| seen.insert(iri)).map(|slip| sentence(case, iri, &slip))
            }
            _ => None,
        };
        hints.extend(hint);
    }
    hints
}

fn sentence(case: &Case<'_>, iri: &str, slip: &Slip) -> String {
    let (terms, full) = (&case.problem.terms, shortened(iri, 120));
    let is_built_in = [vocab::RDF, vocab::RDFS, vocab::XSD].iter().any(|namespace| iri.starts_with(namespace));
    let written = terms.find_iri(iri).filter(|_| is_built_in).map_or(format!("<{full}>"), |x| case.namer.name(x));
    match *slip {
        Slip::Bracketed(_) => {
            format!("<{full}> is a whole IRI, not a prefixed name; write {full} without the brackets")
        }
        Slip::Misspelt(None) => format!("{written} is not a term of RDF or RDFS, so it was given no meaning"),
        Slip::Misspelt(Some(meant)) => {
            let namespace = vocab::NAMES.get(meant.index()).map_or("", |name| name.0);
            let place = if is_built_in { String::new() } else { format!(", in the namespace <{namespace}>") };
            format!("{written} is not a term of RDF, RDFS or XSD; did you mean {}{place}?", vocab::prefixed_name(meant))
        }
    }
}

fn twins(case: &Case<'_>) -> Vec<String> {
    let (bearing, is_small) = (case.bearing, case.problem.premise.len() <= SMALL_PREMISE);
    let iri = |term: Term| if let TermKind::Iri(iri) = case.problem.terms.kind(term) { iri } else { "" };
    let hint = |&pair: &[Term; 2]| {
        let bears = pair.iter().any(|&term| bearing.named.contains(&term) || bearing.is_on_path(term));
        if iri(pair[0]).len() != iri(pair[1]).len() {
            let [one, other] = pair.map(|term| shortened(iri(term), 120));
            let hint = format!("<{one}> and <{other}> are different names: one has http, the other https");
            return (bears || is_small).then_some(hint);
        }
        // A name of the goal alone has its hint already.
        let in_premise = pair.iter().all(|term| case.names.uses[term.index()].in_premise);
        let [one, other] = pair.map(|term| case.namer.name(term));
        let bears = bears || is_small && case.problem.goal.is_none();
        (bears && in_premise).then(|| format!("{one} and {other} are different names: they differ only in case"))
    };
    case.names.twins.iter().filter_map(hint).collect()
}

fn wrong_hierarchies(case: &Case<'_>) -> Vec<String> {
    let hint = |triple @ [s, p, o]: Triple| {
        let ends = [s, o].map(|term| case.names.uses[term.index()]);
        let (properties, classes) = (ends.iter().any(|end| end.as_property), ends.iter().any(|end| end.as_class));
        let (kind, link) = match p {
            SUB_CLASS_OF if properties && !classes => ("properties", "rdfs:subPropertyOf"),
            SUB_PROPERTY_OF if classes && !properties => ("classes", "rdfs:subClassOf"),
            _ => return None,
        };
        Some(format!("{} links {kind}; did you mean {link}?", case.namer.quoted(triple)))
    };
    suspects(case).filter_map(hint).collect()
}
