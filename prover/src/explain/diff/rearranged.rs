//! Finds the parts that the premise has with a list in another order, or with a symmetric axiom the other way round.
//! The lists of both are sorted, and the matcher looks for the part among the stated triples.

use super::Variation;
use crate::explain::naming::BySubject;
use crate::search::clock::{Clock, Limits, Result};
use crate::search::index::{Facts, Relation, TermBits};
use crate::search::matcher::{Matcher, Outcome, Target, View, mix};
use hashbrown::{HashMap, HashSet};
use std::sync::Arc;
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, TermKind, Terms, Triple};
use warrant_format::internal::vocab::owl::*;
use warrant_format::internal::vocab::{FIRST, LIST, NIL, OWL, REST, TYPE};

const SHACL: &str = "http://www.w3.org/ns/shacl#";

/// The properties whose lists stand for sets.
const SETS_OF_OWL: [&str; 8] = [
    "unionOf",
    "intersectionOf",
    "oneOf",
    "members",
    "distinctMembers",
    "disjointUnionOf",
    "hasKey",
    "withRestrictions",
];
const SETS_OF_SHACL: [&str; 7] = ["in", "or", "and", "xone", "languageIn", "ignoredProperties", "alternativePath"];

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

/// How many of a part's matches are searched for one that has nothing besides the part.
const MATCHES: usize = 8;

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

    let in_premise = if predicates.iter().next().is_some() { sizes(terms, &problem.premise) } else { HashMap::new() };
    let clock = Clock::new(&Limits::default(), problem.triple_count());
    let is_in = |target: &Stated, part: &[Triple]| {
        let matcher = Matcher { terms, target, clock: &clock };
        let outcome = clock.within(WORK + WORK_PER_TRIPLE * part.len() as u64, || matcher.solve(part, &[], MATCHES));
        let Ok(Some(Outcome::Matched(solutions))) = outcome else { return false };
        let in_part = sizes(terms, part);
        let has_no_more =
            |&(node, image): &(Term, Term)| terms.is_blank(image) && in_part.get(&node) == in_premise.get(&image);
        solutions.iter().any(|solution| solution.iter().all(has_no_more))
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

/// How much is said of each blank node. A symmetric axiom counts for both its ends.
fn sizes(terms: &Terms, graph: &[Triple]) -> HashMap<Term, usize> {
    let has_node = |triple: &&Triple| terms.is_blank(triple[0]) || SYMMETRIC.contains(&triple[1]);
    let mut sizes = HashMap::new();
    for &[s, p, o] in HashSet::<&Triple>::from_iter(graph.iter().filter(has_node).filter(|t| t[1..] != [TYPE, LIST])) {
        let ends = [s].into_iter().chain(SYMMETRIC.contains(&p).then_some(o));
        ends.for_each(|node| *sizes.entry(node).or_default() += 1);
    }
    sizes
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

/// Whether the part has a list whose order may mean something, for all that Warrant knows.
pub fn has_list_of_unknown_kind(terms: &Terms, part: &[Triple]) -> bool {
    let is_known = |property: Term| {
        let TermKind::Iri(iri) = terms.kind(property) else { return false };
        let is_among =
            |namespace: &str, names: &[&str]| iri.strip_prefix(namespace).is_some_and(|local| names.contains(&local));
        property == REST
            || is_among(OWL, &SETS_OF_OWL)
            || is_among(SHACL, &SETS_OF_SHACL)
            || needs_order(terms, property)
    };
    let cells: HashSet<Term> = part.iter().filter(|triple| triple[1] == FIRST).map(|triple| triple[0]).collect();
    part.iter().any(|&[_, p, o]| cells.contains(&o) && !is_known(p))
}

/// Whether the order of this property's lists is part of their meaning: in a chain, a path of SHACL, or arguments.
fn needs_order(terms: &Terms, property: Term) -> bool {
    let TermKind::Iri(iri) = terms.kind(property) else { return true };
    let is_path = |local: &str| local == "path" || local.ends_with("Path") && local != "alternativePath";
    matches!(property, PROPERTY_CHAIN_AXIOM | FIRST)
        || iri.strip_prefix(SHACL).is_some_and(is_path)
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
