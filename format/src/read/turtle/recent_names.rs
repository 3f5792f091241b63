//! The terms of the prefixed names that were read lately, which saves expanding and interning them again.

use crate::rdf::term::Term;
use hashbrown::DefaultHashBuilder;
use std::hash::BuildHasher;

const MOST_SLOTS: usize = 2048;

/// Each name has one slot, where it replaces any other.
pub struct RecentNames<'a> {
    slots: Vec<Slot<'a>>,
    hasher: DefaultHashBuilder,
    /// Counts the changes of prefixes. A slot from before the latest is void.
    age: u32,
}

#[derive(Clone, Copy, Default)]
struct Slot<'a> {
    spelling: &'a str,
    term: Term,
    namespace_bytes: usize,
    age: u32,
}

impl<'a> RecentNames<'a> {
    pub fn new(text_bytes: usize) -> Self {
        let count = (text_bytes / 32).next_power_of_two().min(MOST_SLOTS);
        Self { slots: vec![Slot::default(); count], hasher: DefaultHashBuilder::default(), age: 1 }
    }

    /// The term, and the length of its namespace.
    #[inline]
    pub fn get(&self, spelling: &str) -> Option<(Term, usize)> {
        let slot = &self.slots[self.place(spelling)];
        (slot.age == self.age && slot.spelling == spelling).then_some((slot.term, slot.namespace_bytes))
    }

    #[inline]
    pub fn set(&mut self, spelling: &'a str, term: Term, namespace_bytes: usize) {
        let place = self.place(spelling);
        self.slots[place] = Slot { spelling, term, namespace_bytes, age: self.age };
    }

    /// To be called when a prefix changes its meaning.
    pub fn forget(&mut self) {
        self.age += 1;
    }

    #[inline]
    fn place(&self, spelling: &str) -> usize {
        self.hasher.hash_one(spelling.as_bytes()) as usize & (self.slots.len() - 1)
    }
}
