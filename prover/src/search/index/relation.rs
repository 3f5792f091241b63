//! A set of pairs, with an index from each end that is built when it is first asked for.

use super::{End, Pair, Rows, TermBits, has};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};
use warrant_format::internal::term::Term;

/// A packed relation is searched from the object this often before that is worth an index.
const SCANS_BEFORE_INDEX: u32 = 8;

/// The pairs are either listed or packed. A packed relation is only its index by subject, which takes no more room
/// than the list would, and knows the terms at each end.
#[derive(Clone, Debug, Default)]
pub struct Relation {
    listed: Vec<Pair>,
    packed: Option<Arc<Packed>>,
    rows: [OnceLock<Rows>; 2],
    size: usize,
}

#[derive(Debug)]
struct Packed {
    by_subject: Rows,
    ends: [TermBits; 2],
    scans: AtomicU32,
}

impl Relation {
    pub fn new(pairs: Vec<Pair>) -> Self {
        Self { size: pairs.len(), listed: pairs, ..Self::default() }
    }

    pub fn packed(pairs: &[Pair]) -> Self {
        let ends = End::BOTH.map(|end| TermBits::of(pairs.iter().map(|pair| pair[end as usize])));
        Self::with_ends(ends, pairs.iter().copied(), pairs.len())
    }

    /// The relation with the pairs of all the parts. It is packed if one of them is.
    pub fn union(parts: &[&Self]) -> Self {
        let pairs = parts.iter().flat_map(|part| part.pairs());
        if !parts.iter().any(|part| part.is_packed()) {
            return Self::new(pairs.collect());
        }
        let ends = End::BOTH.map(|end| {
            let mut terms = TermBits::of(parts.iter().flat_map(|part| &part.listed).map(|pair| pair[end as usize]));
            parts.iter().flat_map(|part| &part.packed).for_each(|packed| terms.include(&packed.ends[end as usize]));
            terms
        });
        Self::with_ends(ends, pairs, parts.iter().map(|part| part.size).sum())
    }

    fn with_ends(ends: [TermBits; 2], pairs: impl Iterator<Item = Pair> + Clone, size: usize) -> Self {
        let by_subject = Rows::with_keys(&ends[End::Subject as usize], pairs, size);
        Self { packed: Some(Arc::new(Packed { by_subject, ends, scans: AtomicU32::new(0) })), size, ..Self::default() }
    }

    pub fn is_packed(&self) -> bool {
        self.packed.is_some()
    }

    pub fn push(&mut self, pair: Pair) {
        if let Some(packed) = self.packed.take() {
            self.listed = packed.by_subject.entries().collect();
        }
        self.listed.push(pair);
        (self.rows, self.size) = (Default::default(), self.size + 1);
    }

    /// How many pairs it was given, with any repeats.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The pairs, in no order and perhaps with repeats.
    pub fn pairs(&self) -> impl Iterator<Item = Pair> + Clone {
        self.listed.iter().copied().chain(self.packed.iter().flat_map(|packed| packed.by_subject.entries()))
    }

    /// The terms that are paired with `term` at that end.
    #[inline]
    pub fn row(&self, end: End, term: Term) -> &[Term] {
        match (&self.packed, end) {
            (Some(packed), End::Subject) => packed.by_subject.get(term),
            _ => self.rows[end as usize].get_or_init(|| self.index(end)).get(term),
        }
    }

    /// The first term of that row.
    pub fn first_partner(&self, end: End, term: Term) -> Option<Term> {
        match (&self.packed, end, self.rows[end as usize].get()) {
            (Some(packed), End::Object, None) if packed.scans.fetch_add(1, Ordering::Relaxed) < SCANS_BEFORE_INDEX => {
                packed.by_subject.first_key_with(term)
            }
            _ => self.row(end, term).first().copied(),
        }
    }

    pub fn contains(&self, [s, o]: Pair) -> bool {
        has(self.row(End::Subject, s), o)
    }

    /// Whether some pair has the term at this end.
    #[inline]
    pub fn has_at(&self, end: End, term: Term) -> bool {
        match &self.packed {
            Some(packed) => packed.ends[end as usize].contains(term),
            None => !self.row(end, term).is_empty(),
        }
    }

    /// The terms at one end, in no order and perhaps with repeats.
    pub fn ends(&self, end: End) -> impl Iterator<Item = Term> + Clone {
        let packed = self.packed.iter().flat_map(move |packed| packed.ends[end as usize].iter());
        self.listed.iter().map(move |pair| pair[end as usize]).chain(packed)
    }

    fn index(&self, end: End) -> Rows {
        let turned = |[s, o]: Pair| end.pair(s, o);
        match &self.packed {
            Some(packed) => {
                Rows::with_keys(&packed.ends[end as usize], packed.by_subject.entries().map(turned), self.size)
            }
            None => Rows::new(self.listed.iter().copied().map(turned)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn a_packed_relation_answers_as_a_listed_one() {
        for spread in [1, 7, 5000] {
            let pairs: Vec<Pair> = (0..900).map(|n| [Term(n * n % 101 * spread), Term(n * 31 % 64)]).collect();
            let parts = [
                Relation::packed(&pairs[..400]),
                Relation::new(pairs[400..500].to_vec()),
                Relation::packed(&pairs[500..]),
            ];
            let (mut listed, mut packed) = (Relation::new(pairs.clone()), Relation::union(&parts.each_ref()));
            for object in (0..70).step_by(6).map(Term) {
                assert_eq!(packed.first_partner(End::Object, object), listed.row(End::Object, object).first().copied());
            }
            for round in 0..2 {
                assert_eq!(packed.is_packed(), round == 0);
                assert_eq!(BTreeSet::from_iter(packed.pairs()), BTreeSet::from_iter(listed.pairs()));
                for (end, term) in End::BOTH.into_iter().flat_map(|end| (0..110).map(move |n| (end, Term(n * spread))))
                {
                    let partners = listed.pairs().filter(|pair| pair[end as usize] == term);
                    let expected = Vec::from_iter(BTreeSet::from_iter(partners.map(|pair| pair[end.other() as usize])));
                    assert_eq!((packed.row(end, term), listed.row(end, term)), (&expected[..], &expected[..]));
                    assert_eq!(packed.has_at(end, term), !expected.is_empty());
                    assert_eq!(packed.ends(end).any(|found| found == term), !expected.is_empty());
                }
                [&mut listed, &mut packed].into_iter().for_each(|relation| relation.push([Term(0), Term(99)]));
            }
        }
    }
}
