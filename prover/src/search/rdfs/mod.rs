//! The backward search: answers questions about what follows from stated facts, without computing their closure.
//!
//! A question walks the hierarchies from its bound end, and each walk is tabled and resumed by later questions.
//! The walks read `rdf:type` and the four schema properties from stated facts alone; `feedback` first states
//! whatever reaches those five in another way, so the walks stay complete when the schema is data.

mod explain;
mod feedback;
mod parked;
mod query;
pub mod rules;
mod walk;

pub use parked::Parked;

use crate::search::clock::{Clock, Result, Unknown};
use crate::search::engine::{Derivation, Derivations};
use crate::search::index::{End, Pair, Relation, Rows, TermBits};
use atomic_refcell::AtomicRefCell;
use hashbrown::HashMap;
use rules::Rules;
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};
use walk::{Start, Walk};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::SCHEMA_PROPERTIES;

/// Tables are only caches, so they are dropped when they hold this many entries.
const TABLE_ENTRIES: usize = 8 << 20;

/// A relation is packed if it has this many pairs, and this share of all the facts. The share keeps them few.
const SMALLEST_PACKED: usize = 1 << 15;
const MOST_PACKED: usize = 128;

/// Terms in order, without repeats.
pub type Set = Arc<[Term]>;

pub struct RdfsEngine<'a> {
    pub rules: Rules,
    pub clock: &'a Clock,
    /// The stated facts, by predicate.
    stated: Arc<BTreeMap<Term, Arc<Relation>>>,
    nothing: Arc<Relation>,
    indexes: Arc<Indexes>,
    tables: Tables,
    /// How the facts that were stated later follow from the first ones; `None` if no proof will be asked for.
    derivations: Option<Derivations>,
}

/// What is built from all the stated facts when it is first needed. Copies of an engine have it in common.
#[derive(Default)]
struct Indexes {
    /// For each term, the predicates of the stated facts that have it at each end, apart from the packed ones.
    predicates_at: [OnceLock<Rows>; 2],
    packed: OnceLock<Vec<(Term, Arc<Relation>)>>,
    universe: OnceLock<Set>,
    merged: Mutex<Merged>,
}

/// The facts of some predicates together with those of their subproperties.
#[derive(Default)]
struct Merged {
    relations: HashMap<Term, Arc<Relation>>,
    pair_count: usize,
}

type Table<Question, Answer> = RefCell<HashMap<Question, Arc<Answer>>>;

#[derive(Default)]
struct Tables {
    walks: Table<Start, AtomicRefCell<Walk>>,
    rows: Table<(Term, End, Term), [Term]>,
    merged: Table<Term, Relation>,
    signatures: Table<(Term, End), [query::Signature]>,
    entries: Cell<usize>,
}

impl<'a> RdfsEngine<'a> {
    /// An engine over the facts. With `explains`, it can say how its answers follow.
    pub fn new(
        rules: Rules,
        clock: &'a Clock,
        facts: impl IntoIterator<Item = Triple>,
        explains: bool,
    ) -> Result<Self> {
        let mut grouped: HashMap<Term, Vec<Pair>> = HashMap::new();
        facts.into_iter().for_each(|[s, p, o]| grouped.entry(p).or_default().push([s, o]));
        let mut engine = Self {
            rules,
            clock,
            stated: Arc::new(relations(grouped)),
            nothing: Arc::default(),
            indexes: Arc::default(),
            tables: Tables::default(),
            derivations: explains.then(Derivations::default),
        };
        // The indexes count in 32 bits.
        u32::try_from(engine.fact_count()).map_err(|_| Unknown::TooLarge)?;
        clock.tick(engine.fact_count())?;
        engine.feed_back()?;
        Ok(engine)
    }

    /// States more facts, each with the step that gives it from what already follows.
    pub fn extend(&mut self, steps: Vec<(Triple, Derivation)>) -> Result<()> {
        self.state(steps)?;
        self.feed_back()
    }

    /// States more facts that need no justification.
    pub fn suppose(&mut self, facts: impl IntoIterator<Item = Triple>) -> Result<()> {
        self.insert(facts)?;
        self.feed_back()
    }

    /// The stated facts of one predicate.
    pub fn stated(&self, predicate: Term) -> &Arc<Relation> {
        self.stated.get(&predicate).unwrap_or(&self.nothing)
    }

    pub fn is_stated(&self, [s, p, o]: Triple) -> bool {
        self.stated(p).contains([s, o])
    }

    /// The stated facts, perhaps with repeats.
    pub fn facts(&self) -> impl Iterator<Item = Triple> + Clone {
        self.stated.iter().flat_map(|(&p, relation)| relation.pairs().map(move |[s, o]| [s, p, o]))
    }

    pub fn fact_count(&self) -> usize {
        self.stated.values().map(|relation| relation.size()).sum()
    }

    /// The predicates of the stated facts, in order.
    pub fn predicates(&self) -> impl Iterator<Item = Term> {
        self.stated.keys().copied()
    }

    /// The terms of the stated facts.
    pub fn universe(&self) -> &Set {
        self.indexes.universe.get_or_init(|| {
            let ends = self.stated.values().flat_map(|relation| End::BOTH.map(|end| relation.ends(end))).flatten();
            TermBits::of(ends.chain(self.predicates())).iter().collect()
        })
    }

    /// The predicates of the stated facts that have the term at this end, in order.
    fn predicates_at(&self, end: End, term: Term) -> Cow<'_, [Term]> {
        let listed = self.stated.iter().filter(|(_, relation)| !relation.is_packed());
        let entries = listed.flat_map(|(&p, relation)| relation.ends(end).map(move |term| [term, p]));
        let mut found =
            Cow::Borrowed(self.indexes.predicates_at[end as usize].get_or_init(|| Rows::new(entries)).get(term));
        let packed = self.indexes.packed.get_or_init(|| {
            self.stated.iter().filter(|(_, relation)| relation.is_packed()).map(|(&p, all)| (p, all.clone())).collect()
        });
        for &(p, _) in packed.iter().filter(|(_, relation)| relation.has_at(end, term)) {
            let place = found.partition_point(|&earlier| earlier < p);
            found.to_mut().insert(place, p);
        }
        found
    }

    fn insert(&mut self, facts: impl IntoIterator<Item = Triple>) -> Result<()> {
        (self.tables, self.indexes) = Default::default();
        let stated = Arc::make_mut(&mut self.stated);
        for [s, p, o] in facts {
            Arc::make_mut(stated.entry(p).or_default()).push([s, o]);
        }
        // The indexes will be built again, from all the facts.
        self.clock.tick(self.fact_count())
    }

    /// Accounts for new table entries, which are also work.
    fn note_entries(&self, count: usize) -> Result<()> {
        let tables = &self.tables;
        tables.entries.set(tables.entries.get() + count);
        if tables.entries.get() > TABLE_ENTRIES {
            tables.entries.set(0);
            tables.walks.take();
            tables.rows.take();
            tables.merged.take();
            tables.signatures.take();
        }
        self.clock.tick(count)
    }
}

fn relations(grouped: HashMap<Term, Vec<Pair>>) -> BTreeMap<Term, Arc<Relation>> {
    let least = SMALLEST_PACKED.max(grouped.values().map(Vec::len).sum::<usize>() / MOST_PACKED);
    // Feedback adds to the schema, which would only unpack it again.
    let relation = |(p, pairs): (Term, Vec<Pair>)| match pairs.len() >= least && !SCHEMA_PROPERTIES.contains(&p) {
        true => (p, Arc::new(Relation::packed(&pairs))),
        false => (p, Arc::new(Relation::new(pairs))),
    };
    grouped.into_iter().map(relation).collect()
}
