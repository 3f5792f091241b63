//! The facts in the order in which they were found, each with its reason, and a table of them for each predicate.
//!
//! A fact is *seen* once the clauses have had their turn with it. Joins find only seen facts, which is what makes the
//! evaluation semi-naive. An index is built when it is first asked for, and kept up from then on.

use super::rules::FIRST_AUXILIARY;
use crate::search::index::{End, Pair};
use hashbrown::HashMap;
use std::cell::OnceCell;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::{Term, Triple};

pub type FactId = u32;
pub type TableId = u32;
pub type ClauseId = u32;

/// Ends a linked list.
const NO_ENTRY: u32 = u32::MAX;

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

#[derive(Clone, Copy)]
pub struct Entry {
    pub pair: Pair,
    pub fact: FactId,
}

struct Fact {
    triple: Triple,
    reason: Reason,
    supports_start: u32,
}

#[derive(Default)]
pub struct Store {
    facts: Vec<Fact>,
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
    set: OnceCell<HashMap<Pair, FactId>>,
}

#[derive(Default)]
struct Layer {
    entries: Vec<Entry>,
    seen: usize,
    indexes: [OnceCell<RowIndex>; 2],
}

/// For each term, a linked list of the seen entries that have it at one end, and their number.
#[derive(Default)]
struct RowIndex {
    heads: HashMap<Term, [u32; 2]>,
    next: Vec<u32>,
}

impl RowIndex {
    fn push(&mut self, key: Term) {
        let [head, count] = self.heads.entry(key).or_insert([NO_ENTRY, 0]);
        self.next.push(std::mem::replace(head, self.next.len() as u32));
        *count += 1;
    }
}

/// The entries of one layer that a join goes through, replaced facts among them.
#[derive(Clone, Copy, Default)]
pub struct Cursor<'s> {
    entries: &'s [Entry],
    /// Without links, the entries are taken in order.
    links: Option<&'s [u32]>,
    position: u32,
    left: u32,
}

impl Iterator for Cursor<'_> {
    type Item = Entry;

    #[inline]
    fn next(&mut self) -> Option<Entry> {
        self.left = self.left.checked_sub(1)?;
        let position = self.position as usize;
        self.position = self.links.map_or(self.position + 1, |links| links[position]);
        Some(self.entries[position])
    }
}

impl Layer {
    #[inline]
    fn cursor(&self, from: Option<(End, Term)>) -> Cursor<'_> {
        let Some((end, term)) = from.filter(|_| self.seen > 0) else {
            return Cursor { entries: &self.entries, links: None, position: 0, left: self.seen as u32 };
        };
        let index = self.indexes[end as usize].get_or_init(|| {
            let mut index = RowIndex::default();
            self.entries[..self.seen].iter().for_each(|entry| index.push(entry.pair[end as usize]));
            index
        });
        let [position, left] = index.heads.get(&term).copied().unwrap_or_default();
        Cursor { entries: &self.entries, links: Some(&index.next), position, left }
    }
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
        usize::from(self.only.is_some()) + self.cursors[0].left as usize + self.cursors[1].left as usize
    }

    /// The facts, with some that are replaced or of too high a tier.
    #[inline]
    pub fn entries(self) -> impl Iterator<Item = Entry> + 's {
        self.only.into_iter().chain(self.cursors[0]).chain(self.cursors[1])
    }
}

impl Table {
    fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.layers.iter().flat_map(|layer| &layer.entries)
    }

    fn set(&self) -> &HashMap<Pair, FactId> {
        self.set.get_or_init(|| {
            let mut set = HashMap::with_capacity(self.layers[0].entries.len());
            self.entries().for_each(|entry| _ = set.entry(entry.pair).or_insert(entry.fact));
            set
        })
    }
}

impl Store {
    /// A store in which these facts are seen. They may have repeats.
    pub fn new(stated: impl Iterator<Item = Triple>) -> Self {
        let mut store = Self::default();
        store.facts.reserve(stated.size_hint().0);
        for triple in stated {
            let table = store.table_id(triple[1]);
            store.push(table, triple, Tier::Basic, Reason::Stated, &[]);
        }
        store.seen = store.count();
        store.tables.iter_mut().for_each(|table| table.layers[0].seen = table.layers[0].entries.len());
        store
    }

    pub fn count(&self) -> FactId {
        self.facts.len() as FactId
    }

    pub fn triple(&self, fact: FactId) -> Triple {
        self.facts[fact as usize].triple
    }

    #[inline]
    pub fn tier(&self, fact: FactId) -> Tier {
        self.tiers[fact as usize]
    }

    pub fn reason(&self, fact: FactId) -> Reason {
        self.facts[fact as usize].reason
    }

    pub fn supports(&self, fact: FactId) -> &[FactId] {
        let end = self.facts.get(fact as usize + 1).map_or(self.supports.len(), |next| next.supports_start as usize);
        &self.supports[self.facts[fact as usize].supports_start as usize..end]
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
        self.tables[self.find_table(p)? as usize].set().get(&[s, o]).copied()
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
        let table = &mut self.tables[table_id as usize];
        table.set();
        let known = table.set.get_mut()?.entry([s, o]).or_insert(id);
        if *known != id {
            if !matches!(reason, Reason::Rewritten) || self.tiers[*known as usize] <= tier {
                return None;
            }
            self.tiers[std::mem::replace(known, id) as usize] = Tier::Replaced;
        }
        self.push(table_id, triple, tier, reason, supports);
        Some(id)
    }

    #[inline]
    fn push(&mut self, table: TableId, triple: Triple, tier: Tier, reason: Reason, supports: &[FactId]) {
        let entry = Entry { pair: [triple[0], triple[2]], fact: self.count() };
        self.tables[table as usize].layers[usize::from(tier == Tier::Transitive)].entries.push(entry);
        self.facts.push(Fact { triple, reason, supports_start: self.supports.len() as u32 });
        self.tiers.push(tier);
        self.supports.extend_from_slice(supports);
    }

    /// Takes the fact out of use, and returns the tier that it had.
    pub fn retire(&mut self, fact: FactId) -> Tier {
        std::mem::replace(&mut self.tiers[fact as usize], Tier::Replaced)
    }

    /// Lets joins find the fact, which is the next one or is seen already, and returns its table.
    #[inline]
    pub fn see(&mut self, fact: FactId) -> TableId {
        let table = self.table_id(self.triple(fact)[1]);
        for layer in &mut self.tables[table as usize].layers {
            if let Some(&Entry { pair, .. }) = layer.entries.get(layer.seen).filter(|entry| entry.fact == fact) {
                layer.seen += 1;
                for (index, key) in layer.indexes.iter_mut().zip(pair) {
                    index.get_mut().into_iter().for_each(|index| index.push(key));
                }
            }
        }
        self.seen = fact + 1;
        table
    }

    #[inline]
    pub fn candidates(&self, table: TableId, ends: [Option<Term>; 2], reads: Tier) -> Candidates<'_> {
        let table = &self.tables[table as usize];
        let from = match ends {
            [Some(s), Some(o)] => {
                let fact = table.set().get(&[s, o]).copied().filter(|&fact| fact < self.seen);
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
