//! Strings, each stored once and numbered in order of arrival.
//!
//! On a large graph a lookup in the table mostly waits for memory. A certificate and its graphs name their terms in
//! much the same order, so each lookup first tries the key that arrived after one that was found lately.

use hashbrown::{DefaultHashBuilder, HashTable, hash_table::Entry};
use std::hash::{BuildHasher, Hasher};

/// After this many wrong guesses in a row, guessing starts again from the key just found.
const PATIENCE: u8 = 16;

#[derive(Clone, Debug)]
pub struct Keys {
    text: String,
    starts: Vec<usize>,
    /// Apart from the text, so that they stay in the cache.
    first_bytes: Vec<u8>,
    /// Half a key's hash, so that growing the table reads no text, and the key's number.
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    guess: u32,
    wrong_guesses: u8,
}

impl Keys {
    pub fn new() -> Self {
        Self {
            text: String::new(),
            starts: vec![0],
            first_bytes: Vec::new(),
            table: HashTable::with_capacity(256),
            hasher: DefaultHashBuilder::default(),
            guess: 0,
            wrong_guesses: 0,
        }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.first_bytes.len()
    }

    /// The length of all the keys together.
    pub fn text_bytes(&self) -> usize {
        self.text.len()
    }

    #[inline]
    pub fn get(&self, number: u32) -> &str {
        &self.text[self.starts[number as usize]..self.starts[number as usize + 1]]
    }

    #[inline]
    pub fn first_byte(&self, number: u32) -> u8 {
        self.first_bytes[number as usize]
    }

    pub fn find(&self, key: &str) -> Option<u32> {
        let hash = self.hash(key.as_bytes());
        self.table.find(spread(hash), |&(h, number)| h == hash && self.get(number) == key).map(|&(_, number)| number)
    }

    /// Writes the pieces at the end of the text, and takes them back if the key was there already.
    #[inline]
    pub fn intern(&mut self, pieces: &[&str]) -> u32 {
        let (start, count) = (self.text.len(), self.count() as u32);
        pieces.iter().for_each(|piece| self.text.push_str(piece));
        let (text, starts) = (self.text.as_bytes(), &self.starts);
        let is_key = |number: u32| text[starts[number as usize]..starts[number as usize + 1]] == text[start..];
        if self.guess < count && is_key(self.guess) {
            self.text.truncate(start);
            (self.guess, self.wrong_guesses) = (self.guess + 1, 0);
            return self.guess - 1;
        }
        let hash = self.hash(&text[start..]);
        match self.table.entry(spread(hash), |&(h, number)| h == hash && is_key(number), |&(h, _)| spread(h)) {
            Entry::Occupied(entry) => {
                let (_, number) = *entry.get();
                self.text.truncate(start);
                self.wrong_guesses += 1;
                if self.wrong_guesses == PATIENCE {
                    (self.guess, self.wrong_guesses) = (number + 1, 0);
                }
                number
            }
            Entry::Vacant(entry) => {
                entry.insert((hash, count));
                self.first_bytes.push(text.get(start).copied().unwrap_or_default());
                self.starts.push(text.len());
                count
            }
        }
    }

    fn hash(&self, key: &[u8]) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(key);
        hasher.finish() as u32
    }
}

/// The table reads both the lowest and the highest bits of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn guessing_never_changes_a_number() {
        // Keys that start one another, read twice in order, then backward, then scattered among new ones.
        let order = (0..300).chain(0..300).chain((0..300).rev()).chain((0..3000).map(|n| n * n % 701));
        let (mut keys, mut plain) = (Keys::new(), std::collections::HashMap::new());
        for n in order {
            let (key, next) = (format!("k{n}"), plain.len() as u32);
            let number = keys.intern(&["k", &key[1..]]);
            assert_eq!((keys.get(number), keys.find(&key)), (key.as_str(), Some(number)));
            assert_eq!(number, *plain.entry(key).or_insert(next));
        }
        assert_eq!((keys.count(), keys.find("k")), (plain.len(), None));
    }
}
