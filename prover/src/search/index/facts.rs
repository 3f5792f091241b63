//! A set of triples, as a relation for each predicate.

use super::{Pair, Relation};
use hashbrown::HashMap;
use std::collections::BTreeMap;
use std::sync::Arc;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::SCHEMA_PROPERTIES;

/// A relation is packed if it has this many pairs, and this share of all the facts. The share keeps them few.
const SMALLEST_PACKED: usize = 1 << 15;
const MOST_PACKED: usize = 128;

/// A clone has the relations in common with the original, until one of them is added to.
#[derive(Clone)]
pub struct Facts {
    relations: Arc<BTreeMap<Term, Arc<Relation>>>,
    nothing: Arc<Relation>,
}

impl Facts {
    pub fn new(triples: impl IntoIterator<Item = Triple>) -> Self {
        let mut grouped: HashMap<Term, Vec<Pair>> = HashMap::new();
        triples.into_iter().for_each(|[s, p, o]| grouped.entry(p).or_default().push([s, o]));
        let least = SMALLEST_PACKED.max(grouped.values().map(Vec::len).sum::<usize>() / MOST_PACKED);
        // An engine adds to the schema, which would only unpack it again.
        let relation = |(p, pairs): (Term, Vec<Pair>)| match pairs.len() >= least && !SCHEMA_PROPERTIES.contains(&p) {
            true => (p, Arc::new(Relation::packed(&pairs))),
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
