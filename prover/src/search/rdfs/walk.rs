//! Tabled walks through a hierarchy. Each takes one stated edge at a time, so a chain of depth n costs n.

use super::RdfsEngine;
use crate::search::clock::Result;
use crate::search::index::{End, Relation, normalise};
use atomic_refcell::AtomicRefCell;
use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::SUB_CLASS_OF;

/// From this many edges at one term, most lead to terms that are visited or queued, and looking is cheaper than queueing.
const MANY_EDGES: usize = 8;

/// What a walk answers, which is its key in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Start {
    /// What a term reaches in a hierarchy from this end of its edges: upward from the subject, downward from the object.
    Node(Term, End, Term),
    /// The classes of a term.
    Types(Term),
    /// The classes that hold a property's subjects or objects.
    Signature(Term, End),
}

/// How a walk reached a term.
#[derive(Clone, Copy, Debug)]
pub struct Visit {
    /// The number of rule applications, roughly.
    pub cost: u32,
    /// The term before it; itself for a seed.
    pub previous: Term,
}

/// A cheapest-first search that can stop and go on.
#[derive(Clone)]
pub struct Walk {
    edges: Arc<Relation>,
    from: End,
    visits: HashMap<Term, Visit>,
    /// The visited terms, cheapest first.
    pub order: Vec<Term>,
    frontier: BinaryHeap<Reverse<(u32, Term, Term)>>,
    /// The best cost and previous term with which each term was queued from one with many edges.
    queued: HashMap<Term, (u32, Term)>,
}

/// What one run of a walk did.
#[derive(Default)]
struct Effort {
    /// The terms taken from the frontier, each of which may have become a table entry.
    dequeued: usize,
    edges_read: usize,
}

impl Walk {
    /// A walk from seeds, each with its cost.
    pub fn new(edges: &Arc<Relation>, from: End, seeds: impl IntoIterator<Item = (Term, u32)>) -> Self {
        let frontier = seeds.into_iter().map(|(seed, cost)| Reverse((cost, seed, seed))).collect();
        Self { edges: edges.clone(), from, visits: HashMap::new(), order: Vec::new(), frontier, queued: HashMap::new() }
    }

    pub fn visit(&self, term: Term) -> Option<Visit> {
        self.visits.get(&term).copied()
    }

    /// Goes on until the target is visited or, without one, to the end.
    fn run(&mut self, target: Option<Term>) -> Effort {
        let mut effort = Effort::default();
        if target.is_some_and(|target| self.visits.contains_key(&target)) {
            return effort;
        }
        while let Some(Reverse((cost, term, previous))) = self.frontier.pop() {
            effort.dequeued += 1;
            let Entry::Vacant(entry) = self.visits.entry(term) else { continue };
            entry.insert(Visit { cost, previous });
            self.order.push(term);
            let row = self.edges.row(self.from, term);
            effort.edges_read += row.len();
            for &next in row {
                if row.len() >= MANY_EDGES {
                    if self.visits.contains_key(&next) {
                        continue;
                    }
                    let best = self.queued.entry(next).or_insert((u32::MAX, term));
                    if *best <= (cost + 1, term) {
                        continue;
                    }
                    *best = (cost + 1, term);
                }
                self.frontier.push(Reverse((cost + 1, next, term)));
            }
            if Some(term) == target {
                break;
            }
        }
        effort
    }
}

impl RdfsEngine<'_> {
    /// The tabled walk, run until it visits the target or, without one, to the end.
    pub(super) fn walk(&self, start: Start, target: Option<Term>) -> Result<Arc<AtomicRefCell<Walk>>> {
        let tabled = self.tables.walks.borrow().get(&start).cloned();
        let walk = match tabled {
            Some(walk) => walk,
            None => {
                let walk = Arc::new(AtomicRefCell::new(self.begin(start)?));
                self.note_entries(16)?;
                self.tables.walks.borrow_mut().insert(start, walk.clone());
                walk
            }
        };
        // A walk that is being read has been run to its end.
        if let Ok(mut unfinished) = walk.try_borrow_mut() {
            let effort = unfinished.run(target);
            self.note_entries(effort.dequeued)?;
            self.clock.tick(effort.edges_read)?;
        }
        self.clock.tick(1)?;
        Ok(walk)
    }

    pub(super) fn reaches(&self, start: Start, target: Term) -> Result<bool> {
        Ok(self.walk(start, Some(target))?.borrow().visit(target).is_some())
    }

    /// Everything that the walk visits, cheapest first.
    pub(super) fn reached(&self, start: Start) -> Result<Vec<Term>> {
        let order = self.walk(start, None)?.borrow().order.clone();
        self.clock.tick(order.len())?;
        Ok(order)
    }

    /// What the seeds reach together, without a table.
    pub(super) fn reached_from(
        &self,
        hierarchy: Term,
        from: End,
        seeds: impl IntoIterator<Item = Term>,
    ) -> Result<Vec<Term>> {
        let mut seeds: Vec<Term> = seeds.into_iter().collect();
        self.clock.tick(seeds.len())?;
        normalise(&mut seeds);
        let mut walk = Walk::new(self.edges(hierarchy), from, seeds.into_iter().map(|seed| (seed, 0)));
        let effort = walk.run(None);
        self.clock.tick(1 + effort.dequeued + effort.edges_read)?;
        Ok(walk.order)
    }

    /// The stated edges of a hierarchy or a signature, where the rules give them a meaning.
    pub(super) fn edges(&self, schema_property: Term) -> &Arc<Relation> {
        if self.rules.schema { self.stated.of(schema_property) } else { self.stated.empty_relation() }
    }

    fn begin(&self, start: Start) -> Result<Walk> {
        let upward = |seeds: Vec<(Term, u32)>| Walk::new(self.edges(SUB_CLASS_OF), End::Subject, seeds);
        Ok(match start {
            Start::Node(hierarchy, from, term) => Walk::new(self.edges(hierarchy), from, [(term, 0)]),
            Start::Types(term) => upward(self.seeds(term)?.into_iter().map(|seed| (seed.class, seed.cost)).collect()),
            Start::Signature(property, end) => {
                upward(self.signatures(property, end)?.iter().map(|s| (s.class, s.cost)).collect())
            }
        })
    }
}
