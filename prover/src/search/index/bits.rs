//! A set of terms, with a bit for each.

use warrant_format::internal::term::Term;

#[derive(Clone, Debug, Default)]
pub struct TermBits(Vec<u32>);

impl TermBits {
    pub fn of(terms: impl Iterator<Item = Term>) -> Self {
        let mut set = Self::default();
        terms.for_each(|term| set.insert(term));
        set
    }

    #[inline]
    pub fn insert(&mut self, term: Term) {
        let (word, bit) = place(term);
        if word >= self.0.len() {
            self.0.resize(word + 1, 0);
        }
        self.0[word] |= bit;
    }

    pub fn include(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }

    #[inline]
    pub fn contains(&self, term: Term) -> bool {
        let (word, bit) = place(term);
        self.0.get(word).is_some_and(|word| word & bit != 0)
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = Term> + Clone {
        Members { words: &self.0, next_word: 0, bits: 0 }
    }

    pub(super) fn words(&self) -> &[u32] {
        &self.0
    }
}

/// The word that holds the term, and its bit there.
#[inline]
pub(super) fn place(term: Term) -> (usize, u32) {
    (term.index() / 32, 1 << (term.0 % 32))
}

#[derive(Clone)]
struct Members<'s> {
    words: &'s [u32],
    next_word: usize,
    /// What is left of the word before that.
    bits: u32,
}

impl Iterator for Members<'_> {
    type Item = Term;

    #[inline]
    fn next(&mut self) -> Option<Term> {
        while self.bits == 0 {
            self.bits = *self.words.get(self.next_word)?;
            self.next_word += 1;
        }
        let bit = self.bits.trailing_zeros();
        self.bits &= self.bits - 1;
        Some(Term((self.next_word as u32 - 1) * 32 + bit))
    }
}
