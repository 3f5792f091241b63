//! Sets and relations of terms. An index is built when it is first asked for.

use petgraph::graph::DiGraph;
use petgraph::visit::Visitable;
use std::sync::OnceLock;
use warrant_format::internal::term::Term;

/// A subject and an object.
pub type Pair = [Term; 2];

/// The bit set in which petgraph's traversals mark numbered nodes.
pub type Visited = <DiGraph<(), ()> as Visitable>::Map;

/// One end of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    Subject = 0,
    Object = 1,
}

impl End {
    pub const BOTH: [End; 2] = [End::Subject, End::Object];

    pub fn other(self) -> End {
        End::BOTH[1 - self as usize]
    }

    /// The pair with `here` at this end and `there` at the other.
    pub fn pair(self, here: Term, there: Term) -> Pair {
        if self == End::Subject { [here, there] } else { [there, here] }
    }
}

/// Whether so many terms, all below `bound`, are better handled by direct addressing than by sorting.
fn is_dense(count: usize, bound: usize) -> bool {
    count > 64 && count * 16 > bound
}

/// Sorts the terms and drops repeats.
pub fn normalise(terms: &mut Vec<Term>) {
    let bound = terms.iter().max().map_or(0, |term| term.index() + 1);
    // A bitmap takes a sixty-fourth of the room of a direct index, so it pays sooner.
    if !is_dense(terms.len(), bound / 16) {
        terms.sort_unstable();
        return terms.dedup();
    }
    let mut words = vec![0u64; bound.div_ceil(64)];
    terms.drain(..).for_each(|term| words[term.index() / 64] |= 1 << (term.0 % 64));
    for (index, mut word) in words.into_iter().enumerate() {
        while word != 0 {
            terms.push(Term(index as u32 * 64 + word.trailing_zeros()));
            word &= word - 1;
        }
    }
}

/// Whether a sorted list holds the term.
pub fn has(sorted: &[Term], term: Term) -> bool {
    sorted.binary_search(&term).is_ok()
}

/// For each key, a sorted list of terms without repeats.
#[derive(Clone, Debug, Default)]
pub struct Rows {
    /// The keys in order, or `None` if a key's number is its position.
    keys: Option<Vec<Term>>,
    starts: Vec<u32>,
    values: Vec<Term>,
}

impl Rows {
    /// The rows of `[key, value]` entries.
    pub fn new(entries: impl Iterator<Item = Pair> + Clone) -> Self {
        let (count, bound) =
            entries.clone().fold((0, 0), |(count, bound), [key, _]| (count + 1, bound.max(key.index() + 1)));
        if is_dense(count, bound) {
            Self::by_counting(entries, count, bound)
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
        Self { keys: Some(keys), starts, values: entries.into_iter().map(|[_, value]| value).collect() }
    }

    fn by_counting(entries: impl Iterator<Item = Pair> + Clone, count: usize, bound: usize) -> Self {
        let (mut starts, mut values) = (vec![0u32; bound + 2], vec![Term(0); count]);
        entries.clone().for_each(|[key, _]| starts[key.index() + 2] += 1);
        (2..starts.len()).for_each(|index| starts[index] += starts[index - 1]);
        entries.for_each(|[key, value]| {
            values[starts[key.index() + 1] as usize] = value;
            starts[key.index() + 1] += 1;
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
        Self { keys: None, starts, values }
    }

    #[inline]
    pub fn get(&self, key: Term) -> &[Term] {
        let position = self.keys.as_ref().map_or(Some(key.index()), |keys| keys.binary_search(&key).ok());
        match position.and_then(|position| self.starts.get(position..position + 2)) {
            Some(&[start, end]) => &self.values[start as usize..end as usize],
            _ => &[],
        }
    }
}

/// A set of pairs.
#[derive(Clone, Debug, Default)]
pub struct Relation {
    pairs: Vec<Pair>,
    rows: [OnceLock<Rows>; 2],
}

impl Relation {
    pub fn new(pairs: Vec<Pair>) -> Self {
        Self { pairs, rows: Default::default() }
    }

    pub fn push(&mut self, pair: Pair) {
        self.pairs.push(pair);
        self.rows = Default::default();
    }

    /// The pairs, in no order and perhaps with repeats.
    pub fn pairs(&self) -> &[Pair] {
        &self.pairs
    }

    /// The terms that are paired with `term` at that end.
    #[inline]
    pub fn row(&self, end: End, term: Term) -> &[Term] {
        let build = || Rows::new(self.pairs.iter().map(|&[s, o]| end.pair(s, o)));
        self.rows[end as usize].get_or_init(build).get(term)
    }

    pub fn contains(&self, [s, o]: Pair) -> bool {
        has(self.row(End::Subject, s), o)
    }

    /// The terms at one end, in no order and perhaps with repeats.
    pub fn ends(&self, end: End) -> impl Iterator<Item = Term> + Clone {
        self.pairs.iter().map(move |pair| pair[end as usize])
    }
}
