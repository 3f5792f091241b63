//! A set of pairs, with an index from each end that is built when it is first asked for.

use super::{End, Pair, Rows, TermBits, has, normalise};
use std::borrow::Cow;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};
use warrant_format::internal::term::Term;

/// A large relation is scanned this often before that is worth an index. A proof asks about only a few of its pairs.
const SCANS_BEFORE_INDEX: u32 = 24;

#[derive(Clone, Debug, Default)]
pub struct Relation {
    /// The pairs of a relation that is not large.
    listed: Vec<Pair>,
    large: Option<Arc<Large>>,
    rows: [OnceLock<Rows>; 2],
    size: usize,
}

/// A large relation knows the terms at each end, which lets it answer most questions without an index.
#[derive(Debug, Default)]
struct Large {
    /// A union has these in common with its parts.
    lists: Vec<Arc<Vec<Pair>>>,
    ends: [TermBits; 2],
    scans: AtomicU32,
}

impl Large {
    fn add(&mut self, pairs: Vec<Pair>) {
        for &[s, o] in &pairs {
            self.ends[End::Subject as usize].insert(s);
            self.ends[End::Object as usize].insert(o);
        }
        self.lists.push(Arc::new(pairs));
    }

    fn into_relation(self) -> Relation {
        let size = self.lists.iter().map(|list| list.len()).sum();
        Relation { large: Some(Arc::new(self)), size, ..Relation::default() }
    }
}

impl Relation {
    pub fn new(pairs: Vec<Pair>) -> Self {
        Self { size: pairs.len(), listed: pairs, ..Self::default() }
    }

    pub fn large(pairs: Vec<Pair>) -> Self {
        let mut large = Large::default();
        large.add(pairs);
        large.into_relation()
    }

    /// The relation with the pairs of all the parts. It is large if one of them is.
    pub fn union(parts: &[&Self]) -> Self {
        let listed = parts.iter().flat_map(|part| &part.listed).copied().collect();
        if !parts.iter().any(|part| part.is_large()) {
            return Self::new(listed);
        }
        let mut union = Large::default();
        union.add(listed);
        for part in parts.iter().flat_map(|part| &part.large) {
            union.lists.extend_from_slice(&part.lists);
            union.ends.iter_mut().zip(&part.ends).for_each(|(terms, more)| terms.include(more));
        }
        union.into_relation()
    }

    pub fn is_large(&self) -> bool {
        self.large.is_some()
    }

    pub fn push(&mut self, pair: Pair) {
        let mut pairs = if self.is_large() { self.pairs().collect() } else { std::mem::take(&mut self.listed) };
        pairs.push(pair);
        *self = Self::new(pairs);
    }

    /// How many pairs it was given, with any repeats.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The pairs, in no order and perhaps with repeats.
    pub fn pairs(&self) -> impl Iterator<Item = Pair> + Clone {
        self.lists().flatten().copied()
    }

    fn lists(&self) -> impl Iterator<Item = &[Pair]> + Clone {
        let shared = self.large.as_ref().map_or(&[][..], |large| &large.lists);
        std::iter::once(&self.listed[..]).chain(shared.iter().map(|list| &list[..]))
    }

    /// The terms that are paired with `term` at that end.
    #[inline]
    pub fn row(&self, end: End, term: Term) -> &[Term] {
        match self.rows[end as usize].get() {
            Some(rows) => rows.get(term),
            None if self.large.as_ref().is_some_and(|large| !large.ends[end as usize].contains(term)) => &[],
            None => self.rows[end as usize].get_or_init(|| self.index(end)).get(term),
        }
    }

    /// That row, for a question that may be the only one.
    pub fn one_row(&self, end: End, term: Term) -> Cow<'_, [Term]> {
        if !self.prefers_scan(end, term) {
            return Cow::Borrowed(self.row(end, term));
        }
        let mut row = Vec::new();
        self.pairs().filter(|pair| pair[end as usize] == term).for_each(|pair| row.push(pair[end.other() as usize]));
        normalise(&mut row);
        Cow::Owned(row)
    }

    #[inline]
    pub fn contains(&self, pair @ [s, o]: Pair) -> bool {
        match self.prefers_scan(End::Subject, s) {
            true => self.lists().any(|list| list.contains(&pair)),
            false => has(self.row(End::Subject, s), o),
        }
    }

    /// Whether some pair has the term at this end.
    #[inline]
    pub fn has_at(&self, end: End, term: Term) -> bool {
        match &self.large {
            Some(large) => large.ends[end as usize].contains(term),
            None => !self.row(end, term).is_empty(),
        }
    }

    /// The terms at one end, in no order and perhaps with repeats.
    pub fn ends(&self, end: End) -> impl Iterator<Item = Term> + Clone {
        let marked = self.large.iter().flat_map(move |large| large.ends[end as usize].iter());
        self.listed.iter().map(move |pair| pair[end as usize]).chain(marked)
    }

    /// Adds those terms to the set.
    pub fn add_ends(&self, end: End, set: &mut TermBits) {
        match &self.large {
            Some(large) => set.include(&large.ends[end as usize]),
            None => self.ends(end).for_each(|term| set.insert(term)),
        }
    }

    #[inline]
    fn prefers_scan(&self, end: End, term: Term) -> bool {
        self.large.as_ref().filter(|_| self.rows[end as usize].get().is_none()).is_some_and(|large| {
            large.ends[end as usize].contains(term) && large.scans.fetch_add(1, Ordering::Relaxed) < SCANS_BEFORE_INDEX
        })
    }

    fn index(&self, end: End) -> Rows {
        let turned = self.pairs().map(move |[s, o]| end.pair(s, o));
        match &self.large {
            Some(large) => Rows::with_keys(&large.ends[end as usize], turned, self.size()),
            None => Rows::new(turned),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn a_large_relation_with_one_pair_for_each_subject_has_rows_of_one() {
        let relation = Relation::large((0..200).rev().map(|n| [Term(2 * n), Term(n % 7)]).collect());
        for n in 0..250 {
            assert_eq!(relation.row(End::Subject, Term(2 * n)), &[Term(n % 7)][..usize::from(n < 200)]);
            assert_eq!(relation.row(End::Subject, Term(2 * n + 1)), []);
        }
    }

    #[test]
    fn a_large_relation_answers_as_a_small_one() {
        for spread in [1, 7, 5000] {
            let pairs: Vec<Pair> = (0..900).map(|n| [Term(n * n % 101 * spread), Term(n * 31 % 64)]).collect();
            let parts = [
                Relation::large(pairs[..400].to_vec()),
                Relation::new(pairs[400..500].to_vec()),
                Relation::large(pairs[500..].to_vec()),
            ];
            let (mut small, mut large) = (Relation::new(pairs.clone()), Relation::union(&parts.each_ref()));
            for object in (0..70).step_by(6).map(Term) {
                assert_eq!(large.one_row(End::Object, object), small.row(End::Object, object));
                assert_eq!(large.contains([Term(spread), object]), pairs.contains(&[Term(spread), object]));
            }
            for round in 0..2 {
                assert_eq!(large.is_large(), round == 0);
                assert_eq!(BTreeSet::from_iter(large.pairs()), BTreeSet::from_iter(small.pairs()));
                for (end, term) in End::BOTH.into_iter().flat_map(|end| (0..110).map(move |n| (end, Term(n * spread))))
                {
                    let partners = small.pairs().filter(|pair| pair[end as usize] == term);
                    let expected = Vec::from_iter(BTreeSet::from_iter(partners.map(|pair| pair[end.other() as usize])));
                    assert_eq!((large.row(end, term), small.row(end, term)), (&expected[..], &expected[..]));
                    assert_eq!(large.has_at(end, term), !expected.is_empty());
                    assert_eq!(large.ends(end).any(|found| found == term), !expected.is_empty());
                }
                [&mut small, &mut large].into_iter().for_each(|relation| relation.push([Term(0), Term(99)]));
            }
        }
    }
}
