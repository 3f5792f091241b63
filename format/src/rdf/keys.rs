//! Strings, each stored once and numbered in order of arrival.
//!
//! On a large graph a lookup in the table mostly waits for memory. A certificate and its graphs name their terms in
//! much the same order, so each lookup first tries the key that arrived after one that was found lately.

use hashbrown::{DefaultHashBuilder, HashTable, hash_table::Entry};
use std::hash::{BuildHasher, Hasher};
use std::ops::Range;

/// After this many wrong guesses in a row, guessing starts again from the key just found.
const PATIENCE: u8 = 16;

/// How many keys of another kind a guess may step over.
const MOST_SKIPPED: usize = 3;

/// A table of fewer keys stays in the cache.
const CACHED_KEYS: usize = 1 << 14;

#[derive(Clone, Debug)]
pub struct Keys {
    text: String,
    starts: Starts,
    /// Apart from the text, so that they stay in the cache.
    first_bytes: Vec<u8>,
    /// Half a key's hash, so that growing the table reads no text, and the key's number.
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    guess: u32,
    wrong_guesses: u8,
    scratch: String,
}

/// Where each key starts in the text, in four bytes a key.
#[derive(Clone, Debug)]
struct Starts {
    low_bits: Vec<u32>,
    /// For each 4 GiB of text, the first position in `low_bits` that lies beyond it.
    wraps: Vec<usize>,
}

impl Default for Starts {
    fn default() -> Self {
        Self { low_bits: vec![0], wraps: Vec::new() }
    }
}

impl Starts {
    fn push(&mut self, offset: usize) {
        self.wraps.resize((offset as u64 >> 32) as usize, self.low_bits.len());
        self.low_bits.push(offset as u32);
    }

    #[inline]
    fn range(&self, number: u32) -> Range<usize> {
        let offset = |position: usize| {
            let high_bits = self.wraps.iter().take_while(|&&wrap| wrap <= position).count() as u64;
            (high_bits << 32 | u64::from(self.low_bits[position])) as usize
        };
        offset(number as usize)..offset(number as usize + 1)
    }
}

impl Keys {
    pub fn new() -> Self {
        Self {
            text: String::new(),
            starts: Starts::default(),
            first_bytes: Vec::new(),
            table: HashTable::with_capacity(256),
            hasher: DefaultHashBuilder::default(),
            guess: 0,
            wrong_guesses: 0,
            scratch: String::new(),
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
        &self.text[self.starts.range(number)]
    }

    #[inline]
    pub fn first_byte(&self, number: u32) -> u8 {
        self.first_bytes[number as usize]
    }

    pub fn find(&self, key: &str) -> Option<u32> {
        let hash = self.hash(key.as_bytes());
        self.table.find(spread(hash), |&(h, number)| h == hash && self.get(number) == key).map(|&(_, number)| number)
    }

    /// The number of the key that the pieces spell.
    #[inline]
    pub fn intern(&mut self, pieces: &[&str]) -> u32 {
        if let [key] = pieces {
            return self.intern_whole(key);
        }
        let mut key = std::mem::take(&mut self.scratch);
        key.clear();
        pieces.iter().for_each(|piece| key.push_str(piece));
        let number = self.intern_whole(&key);
        self.scratch = key;
        number
    }

    fn intern_whole(&mut self, key: &str) -> u32 {
        let (count, text, starts) = (self.count() as u32, self.text.as_bytes(), &self.starts);
        let is_key = |number: u32| text[starts.range(number)] == *key.as_bytes();
        // A model lists the IRIs apart from the literals, so the guess skips keys of another kind.
        let is_alike = |&number: &u32| self.first_bytes.get(number as usize) == key.as_bytes().first();
        if count as usize >= CACHED_KEYS
            && let Some(guess) = (self.guess..count).take(MOST_SKIPPED + 1).find(is_alike)
            && is_key(guess)
        {
            (self.guess, self.wrong_guesses) = (guess + 1, 0);
            return guess;
        }
        let hash = self.hash(key.as_bytes());
        match self.table.entry(spread(hash), |&(h, number)| h == hash && is_key(number), |&(h, _)| spread(h)) {
            Entry::Occupied(entry) => {
                let (_, number) = *entry.get();
                self.wrong_guesses += 1;
                if self.wrong_guesses == PATIENCE {
                    (self.guess, self.wrong_guesses) = (number + 1, 0);
                }
                number
            }
            Entry::Vacant(entry) => {
                entry.insert((hash, count));
                self.text.push_str(key);
                self.first_bytes.push(key.bytes().next().unwrap_or_default());
                self.starts.push(self.text.len());
                count
            }
        }
    }

    /// Reads what looking these keys up will read, and changes nothing. A lookup waits for memory four times in a row;
    /// in short loops over many keys, the processor overlaps those waits.
    pub fn warm_up<'k>(&self, keys: impl Iterator<Item = &'k str>) {
        if self.count() < CACHED_KEYS {
            return;
        }
        let hashes: Vec<u32> = keys.map(|key| self.hash(key.as_bytes())).collect();
        let entry = |&hash: &u32| self.table.iter_hash(spread(hash)).next();
        let entries: Vec<&(u32, u32)> = hashes.iter().filter_map(entry).collect();
        let numbers: Vec<u32> = entries.iter().map(|&&(_, number)| number).collect();
        let starts: Vec<usize> = numbers.iter().map(|&number| self.starts.range(number).start).collect();
        let first_bytes = starts.iter().filter_map(|&start| self.text.as_bytes().get(start));
        std::hint::black_box(first_bytes.fold(0, |sum, byte| sum ^ byte));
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
    #[cfg(target_pointer_width = "64")]
    fn offsets_go_on_beyond_four_gibibytes() {
        let (mut starts, offsets) = (Starts::default(), [0, 7, (1 << 32) - 1, 1 << 32, (1 << 32) + 5, (3 << 32) + 1]);
        offsets[1..].iter().for_each(|&offset| starts.push(offset));
        assert!((0..5).all(|number| starts.range(number as u32) == (offsets[number]..offsets[number + 1])));
    }

    #[test]
    fn guessing_never_changes_a_number() {
        // Keys that start one another, read twice in order, then backward, then scattered among new ones.
        let order = (0..20_000).chain(0..300).chain((0..300).rev()).chain((0..3000).map(|n| n * n % 30_011));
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
