//! The facts in the order in which they were found, each with its reason, and a table of them for each predicate.
//!
//! A fact is *seen* once the clauses have had their turn with it. Joins find only seen facts, which is what makes the
//! evaluation semi-naive.

use super::layer::{Cursor, Entry, Layer};
use super::rules::FIRST_AUXILIARY;
use crate::search::index::{End, Pair};
use hashbrown::HashMap;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::{Term, Triple};

pub use super::layer::FactId;

pub type TableId = u32;
pub type ClauseId = u32;

/// How far a fact is from those that carry the meaning. A premise of a rule reads the tiers up to the one it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Tier {
    Basic,
    /// A domain, range or equivalence that gives nothing which the basic schema does not.
    Implied,
    /// A pair in the transitive closure of the lower tiers. There may be quadratically many.
    Transitive,
    /// A fact that has been written again with other terms. It is kept only for proofs.
    Replaced,
}

#[derive(Clone, Copy, Debug)]
pub enum Reason {
    Stated,
    /// Its one support, with terms replaced by identical ones.
    Rewritten,
    /// A rule of table 8.
    Outright(Rule),
    /// The engine's own note of where a walk starts.
    WalkStart,
    /// eq-ref, for the term at this place of its one support.
    Reflexive(u8),
    /// The supports match the clause's body.
    Clause(ClauseId),
    /// The supports are all the premises of prp-key.
    Key,
}

struct Derivation {
    reason: Reason,
    supports_start: u32,
}

#[derive(Default)]
pub struct Store {
    triples: Vec<Triple>,
    /// Of the facts after the stated ones.
    derivations: Vec<Derivation>,
    tiers: Vec<Tier>,
    supports: Vec<FactId>,
    tables: Vec<Table>,
    table_ids: HashMap<Term, TableId>,
    seen: FactId,
}

#[derive(Default)]
struct Table {
    /// The transitive tier lies apart, so that a walk along the lower ones need not step over it.
    layers: [Layer; 2],
}

/// The seen facts of one predicate that have given ends.
#[derive(Clone, Copy, Default)]
pub struct Candidates<'s> {
    only: Option<Entry>,
    cursors: [Cursor<'s>; 2],
}

impl<'s> Candidates<'s> {
    /// At least their number.
    #[inline]
    pub fn count(&self) -> usize {
        usize::from(self.only.is_some()) + self.cursors[0].left() + self.cursors[1].left()
    }

    /// The facts, with some that are replaced or of too high a tier.
    #[inline]
    pub fn entries(self) -> impl Iterator<Item = Entry> + 's {
        self.only.into_iter().chain(self.cursors[0]).chain(self.cursors[1])
    }
}

impl Table {
    fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.layers.iter().flat_map(Layer::entries)
    }

    #[inline]
    fn find(&self, pair: Pair) -> Option<FactId> {
        self.layers[0].find(pair).or_else(|| self.layers[1].find(pair))
    }
}

impl Store {
    /// A store in which these facts are seen. They may have repeats.
    pub fn new(stated: impl Iterator<Item = Triple>) -> Self {
        let mut store = Self::default();
        store.triples.reserve(stated.size_hint().0);
        for triple in stated {
            let table = store.table_id(triple[1]);
            store.push(table, triple, Tier::Basic);
        }
        store.seen = store.count();
        store.tables.iter_mut().for_each(|table| table.layers[0].see_all());
        store
    }

    pub fn count(&self) -> FactId {
        self.triples.len() as FactId
    }

    pub fn triple(&self, fact: FactId) -> Triple {
        self.triples[fact as usize]
    }

    #[inline]
    pub fn tier(&self, fact: FactId) -> Tier {
        self.tiers[fact as usize]
    }

    pub fn stated_count(&self) -> FactId {
        (self.triples.len() - self.derivations.len()) as FactId
    }

    pub fn reason(&self, fact: FactId) -> Reason {
        fact.checked_sub(self.stated_count()).map_or(Reason::Stated, |index| self.derivations[index as usize].reason)
    }

    pub fn supports(&self, fact: FactId) -> &[FactId] {
        let Some(index) = fact.checked_sub(self.stated_count()).map(|index| index as usize) else { return &[] };
        let end = self.derivations.get(index + 1).map_or(self.supports.len(), |next| next.supports_start as usize);
        &self.supports[self.derivations[index].supports_start as usize..end]
    }

    /// Whether the fact is a triple that holds now, and none of the engine's own.
    pub fn is_current(&self, fact: FactId) -> bool {
        self.tier(fact) != Tier::Replaced && self.triple(fact)[1].0 < FIRST_AUXILIARY
    }

    #[inline]
    pub fn table_id(&mut self, predicate: Term) -> TableId {
        *self.table_ids.entry(predicate).or_insert_with(|| {
            self.tables.push(Table::default());
            self.tables.len() as TableId - 1
        })
    }

    #[inline]
    pub fn find_table(&self, predicate: Term) -> Option<TableId> {
        self.table_ids.get(&predicate).copied()
    }

    /// All the facts that have had this predicate.
    pub fn facts_of(&self, predicate: Term) -> Vec<FactId> {
        let table = self.find_table(predicate).map(|table| &self.tables[table as usize]);
        table.into_iter().flat_map(Table::entries).map(|entry| entry.fact).collect()
    }

    pub fn find(&self, [s, p, o]: Triple) -> Option<FactId> {
        self.tables[self.find_table(p)? as usize].find([s, o])
    }

    /// Adds the fact, unless it is known. A rewritten one also takes the place of the same of a higher tier, which
    /// may have rested on it.
    #[inline]
    pub fn add(
        &mut self,
        triple @ [s, p, o]: Triple,
        tier: Tier,
        reason: Reason,
        supports: &[FactId],
    ) -> Option<FactId> {
        let (id, table_id) = (self.count(), self.table_id(p));
        if let Some(known) = self.tables[table_id as usize].find([s, o]) {
            if !matches!(reason, Reason::Rewritten) || self.tier(known) <= tier {
                return None;
            }
            self.retire(known);
        }
        self.push(table_id, triple, tier);
        self.derivations.push(Derivation { reason, supports_start: self.supports.len() as u32 });
        self.supports.extend_from_slice(supports);
        Some(id)
    }

    #[inline]
    fn push(&mut self, table: TableId, triple: Triple, tier: Tier) {
        let entry = Entry { pair: [triple[0], triple[2]], fact: self.count() };
        self.tables[table as usize].layers[usize::from(tier == Tier::Transitive)].push(entry);
        self.triples.push(triple);
        self.tiers.push(tier);
    }

    /// Takes the fact out of use, and returns the tier that it had.
    pub fn retire(&mut self, fact: FactId) -> Tier {
        std::mem::replace(&mut self.tiers[fact as usize], Tier::Replaced)
    }

    /// Lets joins find the fact, which is the next one or is seen already, and returns its table.
    #[inline]
    pub fn see(&mut self, fact: FactId) -> TableId {
        let table = self.table_id(self.triple(fact)[1]);
        self.tables[table as usize].layers.iter_mut().for_each(|layer| layer.see(fact));
        self.seen = fact + 1;
        table
    }

    #[inline]
    pub fn candidates(&self, table: TableId, ends: [Option<Term>; 2], reads: Tier) -> Candidates<'_> {
        let table = &self.tables[table as usize];
        let from = match ends {
            [Some(s), Some(o)] => {
                let fact = table.find([s, o]).filter(|&fact| fact < self.seen);
                return Candidates { only: fact.map(|fact| Entry { pair: [s, o], fact }), ..Candidates::default() };
            }
            [Some(s), None] => Some((End::Subject, s)),
            [None, Some(o)] => Some((End::Object, o)),
            [None, None] => None,
        };
        let closure = if reads == Tier::Transitive { table.layers[1].cursor(from) } else { Cursor::default() };
        Candidates { only: None, cursors: [table.layers[0].cursor(from), closure] }
    }

    /// The seen facts of the predicate that have these ends.
    pub fn matching(&self, predicate: Term, ends: [Option<Term>; 2]) -> impl Iterator<Item = Entry> {
        let candidates = self.find_table(predicate).map(|table| self.candidates(table, ends, Tier::Transitive));
        candidates.unwrap_or_default().entries().filter(|entry| self.tier(entry.fact) != Tier::Replaced)
    }
}
