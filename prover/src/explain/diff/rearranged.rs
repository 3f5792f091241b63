//! Finds the parts that the premise has with a list in another order, or with a symmetric axiom the other way round.
//! The lists of both are sorted, and the matcher looks for the part among the stated triples.

use super::Variation;
use crate::explain::naming::BySubject;
use crate::search::clock::{Clock, Limits, Result};
use crate::search::index::{Facts, Relation, TermBits};
use crate::search::matcher::{Matcher, Target, View, mix};
use hashbrown::{HashMap, HashSet};
use std::sync::Arc;
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, TermKind, Terms, Triple};
use warrant_format::internal::vocab::owl::*;
use warrant_format::internal::vocab::{FIRST, NIL, REST, TYPE};

const SYMMETRIC: [Term; 8] = [
    EQUIVALENT_CLASS,
    DISJOINT_WITH,
    COMPLEMENT_OF,
    EQUIVALENT_PROPERTY,
    PROPERTY_DISJOINT_WITH,
    INVERSE_OF,
    SAME_AS,
    DIFFERENT_FROM,
];

/// The work that looking for one part may take: so much, and so much more for each of its triples.
const WORK: u64 = 200_000;
const WORK_PER_TRIPLE: u64 = 1000;

/// For each part, how the premise has it otherwise, if it does.
pub fn find(problem: &ProblemData, parts: &[&[Triple]]) -> Vec<Option<Variation>> {
    let terms = &problem.terms;
    let has_list = |part: &[Triple]| part.iter().any(|triple| triple[1] == REST);
    let has_symmetry = |part: &[Triple]| part.iter().any(|triple| SYMMETRIC.contains(&triple[1]));
    let candidates = parts.iter().filter(|part| has_list(part) || has_symmetry(part));
    let predicates = TermBits::of(candidates.flat_map(|part| part.iter().map(|triple| triple[1])));
    let stated: Vec<Triple> = problem.premise.iter().copied().filter(|triple| predicates.contains(triple[1])).collect();
    let turned = || stated.iter().filter(|triple| SYMMETRIC.contains(&triple[1])).map(|&[s, p, o]| [o, p, s]);
    let sorted = if predicates.contains(REST) { with_sorted_lists(terms, &problem.premise) } else { Vec::new() };
    let sorted: Vec<Triple> = sorted.into_iter().filter(|triple| predicates.contains(triple[1])).collect();
    let in_any_order = Stated(Facts::new(sorted.iter().copied()));
    let either_way = Stated(Facts::new(stated.iter().copied().chain(turned())));
    let both = Stated(Facts::new(sorted.iter().copied().chain(turned())));

    let clock = Clock::new(&Limits::default(), problem.triple_count());
    let is_in = |target: &Stated, part: &[Triple]| {
        let matcher = Matcher { terms, target, clock: &clock };
        clock.within(WORK + WORK_PER_TRIPLE * part.len() as u64, || matcher.fails(part)) == Ok(Some(false))
    };
    let variation = |&part: &&[Triple]| {
        let sorted = has_list(part).then(|| with_sorted_lists(terms, part));
        match (sorted, has_symmetry(part)) {
            (Some(sorted), _) if is_in(&in_any_order, &sorted) => Some(Variation::Order),
            (_, true) if is_in(&either_way, part) => Some(Variation::Direction),
            (Some(sorted), true) if is_in(&both, &sorted) => Some(Variation::OrderAndDirection),
            _ => None,
        }
    };
    parts.iter().map(variation).collect()
}

/// Triples as they stand, with nothing inferred.
struct Stated(Facts);

impl Target for Stated {
    fn constant(&self, term: Term) -> Term {
        term
    }

    fn relation(&self, predicate: Term) -> Result<View<'_>> {
        Ok(View::Listed(self.0.of(predicate).clone()))
    }

    fn parts(&self, _: usize) -> Arc<Relation> {
        Arc::default()
    }
}

/// Whether the order of this property's lists is part of their meaning: in a chain, a path of SHACL, or arguments.
fn needs_order(terms: &Terms, property: Term) -> bool {
    let TermKind::Iri(iri) = terms.kind(property) else { return true };
    let is_path = |local: &str| local == "path" || local.ends_with("Path") && local != "alternativePath";
    matches!(property, PROPERTY_CHAIN_AXIOM | FIRST)
        || iri.strip_prefix("http://www.w3.org/ns/shacl#").is_some_and(is_path)
        || ["http://www.w3.org/2002/07/owl#onProperties", "http://www.w3.org/2003/11/swrl#arguments"].contains(&iri)
}

/// The graph with the members of each list in an order that depends only on what they are.
fn with_sorted_lists(terms: &Terms, graph: &[Triple]) -> Vec<Triple> {
    let about = BySubject::of_blank_nodes(terms, graph);
    let only = |cell: Term, predicate: Term| {
        let mut objects = about.about(cell).iter().filter(|triple| triple[1] == predicate).map(|triple| triple[2]);
        objects.next().filter(|_| objects.next().is_none())
    };
    let leads_to_list = |&&[_, p, o]: &&Triple| p != REST && terms.is_blank(o) && only(o, FIRST).is_some();
    let (ordered, free): (Vec<&Triple>, _) = graph.iter().filter(leads_to_list).partition(|t| needs_order(terms, t[1]));
    // A cell is visited once, which also ends a list that runs in a circle.
    let mut visited: HashSet<Term> = ordered.iter().map(|triple| triple[2]).collect();
    let mut sorted_members: HashMap<Term, Term> = HashMap::new();
    for &[_, _, head] in free {
        let (mut cells, mut members, mut cell) = (Vec::new(), Vec::new(), head);
        while let Some((first, rest)) = only(cell, FIRST).zip(only(cell, REST)).filter(|_| visited.insert(cell)) {
            cells.push(cell);
            members.push(first);
            cell = rest;
        }
        if cell == NIL {
            members.sort_by_cached_key(|&member| sorting_key(terms, &about, member));
            sorted_members.extend(cells.into_iter().zip(members));
        }
    }
    let member = |cell: Term| sorted_members.get(&cell).copied();
    graph.iter().map(|&[s, p, o]| [s, p, if p == FIRST { member(s).unwrap_or(o) } else { o }]).collect()
}

/// A name sorts by itself, and a blank node by what is said of it, in any order and whatever types it is declared to have.
fn sorting_key(terms: &Terms, about: &BySubject, member: Term) -> (Option<Term>, u64) {
    let ground = |term: Term| Some(term).filter(|&term| !terms.is_blank(term));
    let hash = |[_, p, o]: Triple| mix(mix(1, p.0.into()), ground(o).map_or(u64::MAX, |o| o.0.into()));
    let said = about.description(terms, member).into_iter().flatten().filter(|triple| triple[1] != TYPE);
    (ground(member), said.map(hash).fold(0, u64::wrapping_add))
}
