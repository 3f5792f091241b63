//! Sets and relations of terms. An index is built when it is first asked for.

mod bits;
mod facts;
mod number_map;
mod relation;
mod rows;

pub use bits::TermBits;
pub use facts::Facts;
pub use number_map::NumberMap;
pub use relation::Relation;
pub use rows::Rows;

use petgraph::graph::DiGraph;
use petgraph::visit::Visitable;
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
    let set = TermBits::of(terms.drain(..));
    terms.extend(set.iter());
}

/// Whether a sorted list holds the term.
pub fn has(sorted: &[Term], term: Term) -> bool {
    sorted.binary_search(&term).is_ok()
}
