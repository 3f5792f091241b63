//! A set of pairs, with an index from each end that is built when it is first asked for.

use super::{End, Pair, Rows, TermBits, has};
use std::sync::OnceLock;
use warrant_format::internal::term::Term;

/// The pairs are either listed or packed. A packed relation is only its index by subject, which takes no more room
/// than the list would, and knows the terms at each end.
#[derive(Clone, Debug, Default)]
pub struct Relation {
    listed: Vec<Pair>,
    /// The objects, if it is packed.
    packed_objects: Option<TermBits>,
    rows: [OnceLock<Rows>; 2],
    size: usize,
}

impl Relation {
    pub fn new(pairs: Vec<Pair>) -> Self {
        Self { size: pairs.len(), listed: pairs, ..Self::default() }
    }

    /// The relation of `size` pairs.
    pub fn packed(pairs: impl Iterator<Item = Pair> + Clone, size: usize) -> Self {
        let packed_objects = Some(TermBits::of(pairs.clone().map(|[_, object]| object)));
        Self { listed: Vec::new(), packed_objects, rows: [Rows::new(pairs).into(), OnceLock::new()], size }
    }

    pub fn is_packed(&self) -> bool {
        self.packed_objects.is_some()
    }

    pub fn push(&mut self, pair: Pair) {
        if self.is_packed() {
            self.listed = self.pairs().collect();
        }
        self.listed.push(pair);
        (self.packed_objects, self.rows, self.size) = (None, Default::default(), self.size + 1);
    }

    /// How many pairs it was given, with any repeats.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The pairs, in no order and perhaps with repeats.
    pub fn pairs(&self) -> impl Iterator<Item = Pair> + Clone {
        self.listed.iter().copied().chain(self.packing().into_iter().flat_map(Rows::entries))
    }

    /// The terms that are paired with `term` at that end.
    #[inline]
    pub fn row(&self, end: End, term: Term) -> &[Term] {
        let build = || Rows::new(self.pairs().map(|[s, o]| end.pair(s, o)));
        self.rows[end as usize].get_or_init(build).get(term)
    }

    pub fn contains(&self, [s, o]: Pair) -> bool {
        has(self.row(End::Subject, s), o)
    }

    /// Whether some pair has the term at this end.
    #[inline]
    pub fn has_at(&self, end: End, term: Term) -> bool {
        match (end, self.packing(), &self.packed_objects) {
            (End::Subject, Some(rows), _) => rows.has_key(term),
            (End::Object, _, Some(objects)) => objects.contains(term),
            _ => !self.row(end, term).is_empty(),
        }
    }

    /// The terms at one end, in no order and perhaps with repeats.
    pub fn ends(&self, end: End) -> impl Iterator<Item = Term> + Clone {
        let subjects = self.packing().filter(|_| end == End::Subject).into_iter().flat_map(Rows::keys);
        let objects = self.packed_objects.iter().filter(move |_| end == End::Object).flat_map(TermBits::iter);
        self.listed.iter().map(move |pair| pair[end as usize]).chain(subjects).chain(objects)
    }

    fn packing(&self) -> Option<&Rows> {
        self.rows[End::Subject as usize].get().filter(|_| self.is_packed())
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
            let (mut listed, mut packed) = (Relation::new(pairs.clone()), Relation::packed(pairs.into_iter(), 900));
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
