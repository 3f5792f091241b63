//! A set of triples, as a relation for each predicate.

use super::{NumberMap, Pair, Relation};
use std::collections::BTreeMap;
use std::sync::Arc;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::SCHEMA_PROPERTIES;

/// A relation is large if it has this many pairs, and this share of all the facts. The share keeps them few.
const SMALLEST_LARGE: usize = 1 << 15;
const MOST_LARGE: usize = 128;

/// The commonest predicates of a graph are mostly among its first terms.
const FIRST_TERMS: usize = 512;

/// A clone has the relations in common with the original, until one of them is added to.
#[derive(Clone)]
pub struct Facts {
    relations: Arc<BTreeMap<Term, Arc<Relation>>>,
    nothing: Arc<Relation>,
}

/// The pairs of each predicate.
struct Groups {
    pairs: Vec<(Term, Vec<Pair>)>,
    /// Each predicate's place in `pairs`, counted from 1.
    places: NumberMap<u32>,
}

impl Groups {
    #[inline]
    fn place(&mut self, predicate: Term) -> usize {
        match self.places.get(predicate.0) {
            0 => self.open(predicate),
            place => place as usize - 1,
        }
    }

    #[inline]
    fn of(&mut self, predicate: Term) -> &mut Vec<Pair> {
        let place = self.place(predicate);
        &mut self.pairs[place].1
    }

    /// Lists that grow side by side leave gaps in the memory, which add up on a dump.
    fn reserve_for(&mut self, triples: &[Triple]) {
        let mut counts: Vec<usize> = Vec::new();
        for triple in triples {
            let place = self.place(triple[1]);
            if counts.len() <= place {
                counts.resize(place + 1, 0);
            }
            counts[place] += 1;
        }
        self.pairs.iter_mut().zip(counts).for_each(|((_, pairs), count)| pairs.reserve_exact(count));
    }

    #[cold]
    fn open(&mut self, predicate: Term) -> usize {
        self.pairs.push((predicate, Vec::new()));
        *self.places.entry(predicate.0) = self.pairs.len() as u32;
        self.pairs.len() - 1
    }
}

impl Facts {
    pub fn new(triples: impl IntoIterator<Item = Triple>) -> Self {
        Self::joined(&[], triples)
    }

    /// The facts of both. Those in a slice are taken much faster.
    pub fn joined(first: &[Triple], more: impl IntoIterator<Item = Triple>) -> Self {
        let mut groups = Groups { pairs: Vec::new(), places: NumberMap::with_array(FIRST_TERMS) };
        more.into_iter().for_each(|[s, p, o]| groups.of(p).push([s, o]));
        groups.reserve_for(first);
        first.iter().for_each(|&[s, p, o]| groups.of(p).push([s, o]));
        let grouped = groups.pairs;
        let least = SMALLEST_LARGE.max(grouped.iter().map(|group| group.1.len()).sum::<usize>() / MOST_LARGE);
        // An engine adds to the schema, which would only make it forget its ends again.
        let relation = |(p, pairs): (Term, Vec<Pair>)| match pairs.len() >= least && !SCHEMA_PROPERTIES.contains(&p) {
            true => (p, Arc::new(Relation::large(pairs))),
            false => (p, Arc::new(Relation::new(pairs))),
        };
        Self { relations: Arc::new(grouped.into_iter().map(relation).collect()), nothing: Arc::default() }
    }

    pub fn extend(&mut self, triples: impl IntoIterator<Item = Triple>) {
        let relations = Arc::make_mut(&mut self.relations);
        for [s, p, o] in triples {
            Arc::make_mut(relations.entry(p).or_default()).push([s, o]);
        }
    }

    /// The relation of a predicate that has any facts.
    pub fn get(&self, predicate: Term) -> Option<&Arc<Relation>> {
        self.relations.get(&predicate)
    }

    /// The relation of any predicate.
    pub fn of(&self, predicate: Term) -> &Arc<Relation> {
        self.get(predicate).unwrap_or(&self.nothing)
    }

    /// The relation of a predicate without facts.
    pub fn empty_relation(&self) -> &Arc<Relation> {
        &self.nothing
    }

    pub fn contains(&self, [s, p, o]: Triple) -> bool {
        self.of(p).contains([s, o])
    }

    /// Each predicate with its relation, in order.
    pub fn relations(&self) -> impl Iterator<Item = (Term, &Arc<Relation>)> + Clone {
        self.relations.iter().map(|(&predicate, relation)| (predicate, relation))
    }

    /// The predicates, in order.
    pub fn predicates(&self) -> impl Iterator<Item = Term> {
        self.relations.keys().copied()
    }

    /// The triples, perhaps with repeats.
    pub fn triples(&self) -> impl Iterator<Item = Triple> {
        self.relations().flat_map(|(p, relation)| relation.pairs().map(move |[s, o]| [s, p, o]))
    }

    pub fn count(&self) -> usize {
        self.relations.values().map(|relation| relation.size()).sum()
    }
}
