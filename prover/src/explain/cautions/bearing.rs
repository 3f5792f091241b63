//! Which names bear on the goal: those on a path from a failing triple's subject to what is claimed of it, when
//! slips are read as they were meant and OWL's axioms as plain links. This is a guess, and only chooses hints.

use super::names::{Names, owl_name};
use crate::search::index::{End, Pair, Relation};
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::*;

/// How many members of a list are followed. This also ends a list that runs in a circle.
const LIST_MEMBERS: usize = 100;

#[derive(Default)]
pub struct Bearing {
    /// The subjects and objects of the failing triples, and their own predicates.
    pub named: HashSet<Term>,
    /// What the subjects lead to.
    pub known: HashSet<Term>,
    /// What leads to the claimed classes and properties.
    pub wanted: HashSet<Term>,
}

impl Bearing {
    pub fn new(problem: &ProblemData, failing: &[Triple], names: &Names) -> Self {
        if failing.is_empty() {
            return Self::default();
        }
        let terms = &problem.terms;
        let named = failing.as_flattened().iter().copied().filter(|term| !term.is_vocabulary()).collect();
        let (mut starts, mut targets) = (Vec::new(), Vec::new());
        // For each subject, the partners with which its triples count; `None` is any.
        let mut partners: HashMap<Term, Vec<Option<Term>>> = HashMap::new();
        for &[s, p, o] in failing {
            let p = names.meant(p);
            let is_schema = SCHEMA_PROPERTIES.contains(&p);
            targets.push(if p == TYPE || is_schema { o } else { p });
            starts.push(s);
            if !is_schema {
                partners.entry(s).or_default().push(Some(o).filter(|&o| p != TYPE && terms.is_iri(o)));
            }
        }
        let is_open = failing.iter().any(|triple| terms.is_blank(triple[0]));
        let mut links = links(problem, names);
        let mut used = HashSet::new();
        for &[s, p, o] in problem.premise.iter() {
            let counts = |x: Term, y: Term| {
                is_open || partners.get(&x).is_some_and(|all| all.iter().any(|z| z.is_none_or(|z| z == y)))
            };
            match names.meant(p) {
                TYPE if is_open || partners.contains_key(&s) => used.insert(o),
                p if !p.is_vocabulary() && (counts(s, o) || counts(o, s)) => used.insert(p),
                _ => false,
            };
        }
        // A variable predicate asks for anything that the subject has.
        if failing.iter().any(|triple| terms.is_blank(triple[1])) {
            targets.extend(&used);
        }
        starts.extend(used);
        let slips = names.slips.keys().map(|&term| [term, names.meant(term)]);
        links.extend(names.twins.iter().copied().chain(slips).flat_map(|[x, y]| [[x, y], [y, x]]));
        let links = Relation::new(links);
        Self { named, known: reach(&links, End::Subject, starts), wanted: reach(&links, End::Object, targets) }
    }

    /// Whether a link from the one to the other would help.
    pub fn joins(&self, from: Term, to: Term) -> bool {
        self.known.contains(&from) && self.wanted.contains(&to)
    }

    pub fn is_on_path(&self, term: Term) -> bool {
        self.joins(term, term)
    }
}

/// Pairs in which having the first class or property may lead to having the second.
fn links(problem: &ProblemData, names: &Names) -> Vec<Pair> {
    let (mut links, mut lists, mut cells) = (Vec::new(), Vec::new(), HashMap::new());
    for &[s, p, o] in problem.premise.iter() {
        match names.meant(p) {
            SUB_CLASS_OF | SUB_PROPERTY_OF | DOMAIN | RANGE => links.push([s, o]),
            FIRST | REST => drop(cells.insert((s, p), o)),
            _ => match owl_name(&problem.terms, p).unwrap_or_default() {
                "equivalentClass" | "equivalentProperty" | "inverseOf" | "sameAs" => links.extend([[s, o], [o, s]]),
                "onProperty" => links.extend([[s, o], [o, s]]),
                "allValuesFrom" => links.push([s, o]),
                "intersectionOf" => lists.push((s, o, true)),
                "unionOf" | "disjointUnionOf" | "oneOf" | "propertyChainAxiom" => lists.push((s, o, false)),
                _ => {}
            },
        }
    }
    for (owner, head, both_ways) in lists {
        let spine = std::iter::successors(Some(head), |&cell| cells.get(&(cell, REST)).copied()).take(LIST_MEMBERS);
        for &member in spine.filter_map(|cell| cells.get(&(cell, FIRST))) {
            links.push([member, owner]);
            links.extend(both_ways.then_some([owner, member]));
        }
    }
    links
}

/// The terms, and all that the links lead to from them.
pub fn reach(links: &Relation, from: End, mut open: Vec<Term>) -> HashSet<Term> {
    let mut reached = HashSet::new();
    while let Some(term) = open.pop() {
        if reached.insert(term) {
            open.extend(links.row(from, term));
        }
    }
    reached
}
