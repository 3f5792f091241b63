//! The engine for RDFS and the regimes around it: answers questions about what follows from stated facts, without computing their closure.
//!
//! A question walks the hierarchies from its bound end, and each walk is tabled and resumed by later questions.
//! The walks read `rdf:type` and the four schema properties from stated facts alone; `feedback` first states
//! whatever reaches those five in another way, so the walks stay complete when the schema is data.

mod explain;
mod feedback;
mod interface;
mod parked;
mod query;
pub mod rules;
mod shortcuts;
mod walk;

use crate::search::clock::{Clock, Result, Unknown};
use crate::search::engine::{Derivations, Proofs, Set};
use crate::search::index::{End, Facts, Relation, Rows};
use atomic_refcell::AtomicRefCell;
use hashbrown::HashMap;
use rules::Rules;
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::sync::{Arc, Mutex, OnceLock};
use walk::{Start, Walk};
use warrant_format::internal::term::{Term, Triple};

/// Tables are only caches, so they are dropped when they hold this many entries.
const TABLE_ENTRIES: usize = 8 << 20;

pub struct RdfsEngine<'a> {
    rules: Rules,
    clock: &'a Clock,
    stated: Facts,
    indexes: Arc<Indexes>,
    tables: Tables,
    /// How the facts that were stated later follow from the first ones; `None` if no proof will be asked for.
    derivations: Option<Derivations>,
}

/// What is built from all the stated facts when it is first needed. Copies of an engine have it in common.
#[derive(Default)]
struct Indexes {
    /// For each term, the predicates of the stated facts that have it at each end, apart from the large ones.
    predicates_at: [OnceLock<Rows>; 2],
    large: OnceLock<Vec<(Term, Arc<Relation>)>>,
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
    pub fn new(rules: Rules, clock: &'a Clock, stated: Facts, proofs: Proofs) -> Result<Self> {
        // The indexes count in 32 bits.
        u32::try_from(stated.count()).map_err(|_| Unknown::TooLarge)?;
        clock.tick(stated.count())?;
        let derivations = (proofs == Proofs::Wanted).then(Derivations::default);
        let mut engine = Self { rules, clock, stated, indexes: Arc::default(), tables: Tables::default(), derivations };
        engine.feed_back()?;
        Ok(engine)
    }

    /// The predicates of the stated facts that have the term at this end, in order.
    fn predicates_at(&self, end: End, term: Term) -> Cow<'_, [Term]> {
        let small = self.stated.relations().filter(|(_, relation)| !relation.is_large());
        let entries = small.flat_map(|(p, relation)| relation.ends(end).map(move |term| [term, p]));
        let mut found =
            Cow::Borrowed(self.indexes.predicates_at[end as usize].get_or_init(|| Rows::new(entries)).get(term));
        let large = self.indexes.large.get_or_init(|| {
            self.stated
                .relations()
                .filter(|(_, relation)| relation.is_large())
                .map(|(p, all)| (p, all.clone()))
                .collect()
        });
        for &(p, _) in large.iter().filter(|(_, relation)| relation.has_at(end, term)) {
            let place = found.partition_point(|&earlier| earlier < p);
            found.to_mut().insert(place, p);
        }
        found
    }

    fn insert(&mut self, facts: impl IntoIterator<Item = Triple>) -> Result<()> {
        (self.tables, self.indexes) = Default::default();
        self.stated.extend(facts);
        // The indexes will be built again, from all the facts.
        self.clock.tick(self.stated.count())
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
