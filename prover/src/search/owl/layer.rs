//! The pairs of one predicate in the order in which they were found. An index is built when it is first asked for, and
//! kept up from then on.

use crate::search::index::{End, NumberMap, Pair};
use hashbrown::HashMap;
use std::cell::OnceCell;
use warrant_format::internal::term::Term;

pub type FactId = u32;

/// A row of up to this many entries is searched faster than a large hash table.
const LONGEST_SEARCHED: u32 = 8;

#[derive(Clone, Copy)]
pub struct Entry {
    pub pair: Pair,
    pub fact: FactId,
}

#[derive(Default)]
pub struct Layer {
    entries: Vec<Entry>,
    seen: usize,
    /// The seen entries, by each end.
    rows: [OnceCell<RowIndex>; 2],
    /// All the entries.
    pairs: OnceCell<PairIndex>,
}

/// For each term, a linked list of its entries, the latest first. Positions count from 1 here.
#[derive(Default)]
struct RowIndex {
    heads: NumberMap<u32>,
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    next: u32,
    /// The length of the list from this entry on.
    length: u32,
}

impl RowIndex {
    #[inline]
    fn length(&self, position: u32) -> u32 {
        position.checked_sub(1).map_or(0, |index| self.links[index as usize].length)
    }

    /// Lists the next entry under the key, and returns how many are listed there.
    #[inline]
    fn push(&mut self, key: Term) -> u32 {
        let next = std::mem::replace(self.heads.entry(key.0), self.links.len() as u32 + 1);
        let length = self.length(next) + 1;
        self.links.push(Link { next, length });
        length
    }

    #[inline]
    fn row<'s>(&'s self, key: Term, entries: &'s [Entry]) -> Cursor<'s> {
        let position = self.heads.get(key.0);
        Cursor { entries, links: Some(&self.links), position, left: self.length(position) }
    }
}

/// Finds a pair under its later term. That is seldom a class or a container, so its row is mostly short.
#[derive(Default)]
struct PairIndex {
    rows: RowIndex,
    in_long_rows: HashMap<Pair, FactId>,
}

impl PairIndex {
    #[inline]
    fn push(&mut self, Entry { pair, fact }: Entry, entries: &[Entry]) {
        let key = pair[0].max(pair[1]);
        match self.rows.push(key).checked_sub(LONGEST_SEARCHED + 1) {
            None => {}
            Some(0) => self.rows.row(key, entries).for_each(|e| _ = self.in_long_rows.entry(e.pair).or_insert(e.fact)),
            Some(_) => _ = self.in_long_rows.insert(pair, fact),
        }
    }

    #[inline]
    fn find(&self, pair: Pair, entries: &[Entry]) -> Option<FactId> {
        let mut row = self.rows.row(pair[0].max(pair[1]), entries);
        match row.left <= LONGEST_SEARCHED {
            true => row.find(|entry| entry.pair == pair).map(|entry| entry.fact),
            false => self.in_long_rows.get(&pair).copied(),
        }
    }
}

/// The entries of one layer that a join goes through, replaced facts among them.
#[derive(Clone, Copy, Default)]
pub struct Cursor<'s> {
    entries: &'s [Entry],
    /// Without links, the entries are taken in order.
    links: Option<&'s [Link]>,
    position: u32,
    left: u32,
}

impl Cursor<'_> {
    #[inline]
    pub fn left(&self) -> usize {
        self.left as usize
    }
}

impl Iterator for Cursor<'_> {
    type Item = Entry;

    #[inline]
    fn next(&mut self) -> Option<Entry> {
        self.left = self.left.checked_sub(1)?;
        let index = self.position as usize - 1;
        self.position = self.links.map_or(self.position + 1, |links| links[index].next);
        Some(self.entries[index])
    }
}

impl Layer {
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    #[inline]
    pub fn push(&mut self, entry: Entry) {
        self.entries.push(entry);
        if let Some(pairs) = self.pairs.get_mut() {
            pairs.push(entry, &self.entries);
        }
    }

    /// To be called before there is a cursor.
    pub fn see_all(&mut self) {
        self.seen = self.entries.len();
    }

    /// Lets cursors find the fact, if it is the next one here.
    #[inline]
    pub fn see(&mut self, fact: FactId) {
        if let Some(&Entry { pair, .. }) = self.entries.get(self.seen).filter(|entry| entry.fact == fact) {
            self.seen += 1;
            for (index, key) in self.rows.iter_mut().zip(pair) {
                index.get_mut().into_iter().for_each(|index| _ = index.push(key));
            }
        }
    }

    /// The latest fact with this pair, seen or not.
    #[inline]
    pub fn find(&self, pair: Pair) -> Option<FactId> {
        self.entries.first()?;
        let pairs = self.pairs.get_or_init(|| {
            let mut pairs = PairIndex::default();
            self.entries.iter().for_each(|&entry| pairs.push(entry, &self.entries));
            pairs
        });
        pairs.find(pair, &self.entries)
    }

    /// The seen entries that have this term at this end, or all of them.
    #[inline]
    pub fn cursor(&self, from: Option<(End, Term)>) -> Cursor<'_> {
        let Some((end, term)) = from.filter(|_| self.seen > 0) else {
            return Cursor { entries: &self.entries, links: None, position: 1, left: self.seen as u32 };
        };
        let index = self.rows[end as usize].get_or_init(|| {
            let mut index = RowIndex::default();
            self.entries[..self.seen].iter().for_each(|entry| _ = index.push(entry.pair[end as usize]));
            index
        });
        index.row(term, &self.entries)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_latest_fact_of_a_pair_is_found_in_short_rows_and_in_long_ones() {
        let (mut layer, mut latest) = (Layer::default(), HashMap::new());
        for fact in 0..600 {
            let pair = [Term(fact * fact % 23), Term(fact * 7 % 17)];
            assert_eq!(layer.find(pair), latest.insert(pair, fact));
            layer.push(Entry { pair, fact });
            assert!(latest.iter().all(|(&pair, &fact)| layer.find(pair) == Some(fact)));
        }
    }
}
