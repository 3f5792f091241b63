//! An index from terms to lists of terms, in three flat arrays.

use super::bits::{TermBits, place};
use super::{Pair, is_dense};
use warrant_format::internal::term::Term;

/// Among more terms than this, the empty rows would take more memory than their speed is worth.
const MOST_UNRANKED: usize = 1 << 20;

/// For each key, a sorted list of terms without repeats.
#[derive(Clone, Debug)]
pub struct Rows {
    keys: Ranks,
    /// Empty if each key has one value.
    starts: Vec<u32>,
    values: Vec<Term>,
}

impl Rows {
    /// The rows of `[key, value]` entries.
    pub fn new(entries: impl Iterator<Item = Pair> + Clone) -> Self {
        let (count, bound) =
            entries.clone().fold((0, 0), |(count, bound), [key, _]| (count + 1, bound.max(key.index() + 1)));
        if is_dense(count, bound / 8) {
            Self::with_keys(&TermBits::of(entries.clone().map(|[key, _]| key)), entries, count)
        } else {
            Self::by_sorting(entries.collect())
        }
    }

    fn by_sorting(mut entries: Vec<Pair>) -> Self {
        entries.sort_unstable();
        entries.dedup();
        let (mut keys, mut starts) = (Vec::new(), vec![0]);
        for row in entries.chunk_by(|a, b| a[0] == b[0]) {
            keys.push(row[0][0]);
            starts.push(starts[starts.len() - 1] + row.len() as u32);
        }
        Self { keys: Ranks::Sorted(keys), starts, values: entries.into_iter().map(|[_, value]| value).collect() }
    }

    /// The rows of `count` entries, whose keys are just these.
    pub fn with_keys(keys: &TermBits, entries: impl Iterator<Item = Pair> + Clone, count: usize) -> Self {
        let (keys, key_count) = Ranks::of_set(keys, count);
        let rank = |key: Term| keys.of(key).unwrap_or_default();
        let mut values = vec![Term(0); count];
        if key_count == count && matches!(keys, Ranks::Counted(_)) {
            entries.for_each(|[key, value]| values[rank(key)] = value);
            return Self { keys, starts: Vec::new(), values };
        }
        let mut starts = vec![0u32; key_count + 2];
        entries.clone().for_each(|[key, _]| starts[rank(key) + 2] += 1);
        (2..starts.len()).for_each(|index| starts[index] += starts[index - 1]);
        entries.for_each(|[key, value]| {
            let next = &mut starts[rank(key) + 1];
            values[*next as usize] = value;
            *next += 1;
        });
        starts.pop();
        // Sort each row, and close the gaps that its repeats leave.
        let (mut read, mut written) = (0, 0);
        for end in &mut starts[1..] {
            if *end as usize > read + 1 {
                values[read..*end as usize].sort_unstable();
            }
            let row_start = written;
            for index in read..*end as usize {
                if written == row_start || values[written - 1] != values[index] {
                    values[written] = values[index];
                    written += 1;
                }
            }
            (read, *end) = (*end as usize, written as u32);
        }
        values.truncate(written);
        values.shrink_to_fit();
        Self { keys, starts, values }
    }

    #[inline]
    pub fn get(&self, key: Term) -> &[Term] {
        let Some(position) = self.keys.of(key) else { return &[] };
        match self.starts.get(position..position + 2) {
            _ if self.starts.is_empty() => &self.values[position..=position],
            Some(&[start, end]) => &self.values[start as usize..end as usize],
            _ => &[],
        }
    }
}

/// The position of each term of a set among the others.
#[derive(Clone, Debug)]
enum Ranks {
    Sorted(Vec<Term>),
    /// For each 32 terms: which are members, and how many members come before them.
    Counted(Vec<[u32; 2]>),
    /// So many terms are members that each has a row, and its number is its position.
    All,
}

impl Ranks {
    /// The ranks, and the number of positions.
    fn of_set(set: &TermBits, entries: usize) -> (Self, usize) {
        let mut count = 0;
        let with_count = |bits: u32| {
            count += bits.count_ones();
            [bits, count - bits.count_ones()]
        };
        let blocks = set.words().iter().copied().map(with_count).collect();
        let bound = 32 * set.words().len();
        let is_dense = (count as usize) < entries && bound <= MOST_UNRANKED && 3 * count as usize > bound;
        if is_dense { (Self::All, bound) } else { (Self::Counted(blocks), count as usize) }
    }

    #[inline]
    fn of(&self, term: Term) -> Option<usize> {
        match self {
            Self::Sorted(terms) => terms.binary_search(&term).ok(),
            Self::All => Some(term.index()),
            Self::Counted(blocks) => {
                let (word, bit) = place(term);
                let &[bits, before] = blocks.get(word)?;
                (bits & bit != 0).then(|| (before + (bits & (bit - 1)).count_ones()) as usize)
            }
        }
    }
}
