//! Matches patterns against the seen facts. The pattern with the fewest candidates goes next, so no plan is needed.

use super::rules::{VARIABLES, variable_number};
use super::store::{Candidates, FactId, Store, TableId, Tier};
use crate::search::clock::{Clock, Result};
use crate::search::index::Pair;
use warrant_format::internal::term::{Term, Triple};

/// The most patterns in a join.
const MOST_ATOMS: usize = 5;

/// A pattern whose predicate is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Atom {
    pub pattern: Triple,
    pub table: TableId,
    pub reads: Tier,
}

/// A set of variables, by their numbers.
pub type Variables = u16;

pub fn variables_of(pattern: Triple) -> Variables {
    pattern.into_iter().filter_map(variable_number).fold(0, |set, number| set | 1 << number)
}

/// A match, whole or in part.
#[derive(Clone, Copy, Default)]
pub struct Match {
    terms: [Term; VARIABLES],
    bound: Variables,
    /// The fact for each atom that is matched.
    pub supports: [FactId; MOST_ATOMS],
    /// A bit for each atom that is matched or left out.
    done: u8,
}

impl Match {
    #[inline]
    pub fn get(&self, slot: Term) -> Option<Term> {
        match variable_number(slot) {
            Some(number) => (self.bound & 1 << number != 0).then(|| self.terms[number]),
            None => Some(slot),
        }
    }

    /// Binds the slot if it is open, and says whether it then holds the term.
    #[inline]
    pub fn bind(&mut self, slot: Term, term: Term) -> bool {
        if let Some(number) = variable_number(slot).filter(|number| self.bound & 1 << number == 0) {
            (self.terms[number], self.bound) = (term, self.bound | 1 << number);
        }
        self.get(slot) == Some(term)
    }

    /// The pattern with the terms of the bound variables put in.
    #[inline]
    pub fn apply(&self, pattern: Triple) -> Triple {
        pattern.map(|slot| self.get(slot).unwrap_or(slot))
    }

    /// Matches one more atom, and says whether the pair fits. If not, the match is of no further use.
    #[inline]
    pub fn extend(&mut self, index: usize, atom: &Atom, [s, o]: Pair, fact: FactId) -> bool {
        (self.supports[index], self.done) = (fact, self.done | 1 << index);
        self.bind(atom.pattern[0], s) && self.bind(atom.pattern[2], o)
    }

    pub fn leaving_out(mut self, index: usize) -> Self {
        self.done |= 1 << index;
        self
    }
}

pub struct Join<'j> {
    pub store: &'j Store,
    pub clock: &'j Clock,
    pub atoms: &'j [Atom],
    /// Once all the variables of one of these sets are bound, one way to go on is enough.
    pub enough: &'j [Variables],
}

impl Join<'_> {
    /// Visits the ways to complete the match, which it uses up. `visit` says whether it had a use for one, and so does the result.
    pub fn complete(&self, partial: &mut Match, visit: &mut impl FnMut(&Match) -> Result<bool>) -> Result<bool> {
        let mut best: Option<(usize, Candidates<'_>)> = None;
        for (index, atom) in self.atoms.iter().enumerate().filter(|(index, _)| partial.done & 1 << index == 0) {
            let ends = [atom.pattern[0], atom.pattern[2]].map(|slot| partial.get(slot));
            let candidates = self.store.candidates(atom.table, ends, atom.reads);
            if candidates.count() == 0 {
                return Ok(false);
            }
            if best.is_none_or(|(_, fewest)| candidates.count() < fewest.count()) {
                best = Some((index, candidates));
            }
        }
        let Some((index, candidates)) = best else { return visit(partial) };
        let (atom, mut is_used) = (&self.atoms[index], false);
        let wants_one = self.enough.iter().any(|set| set & !partial.bound == 0);
        let before = (partial.bound, partial.done);
        for entry in candidates.entries() {
            self.clock.tick(1)?;
            (partial.bound, partial.done) = before;
            if self.store.tier(entry.fact) <= atom.reads && partial.extend(index, atom, entry.pair, entry.fact) {
                is_used |= self.complete(partial, visit)?;
                if is_used && wants_one {
                    break;
                }
            }
        }
        Ok(is_used)
    }

    pub fn all_matches(&self) -> Result<Vec<Match>> {
        let mut matches = Vec::new();
        self.complete(&mut Match::default(), &mut |found| {
            matches.push(*found);
            Ok(true)
        })?;
        // An index lists the latest fact first, and what was stated first should be used first.
        matches.sort_by_key(|found| found.supports);
        Ok(matches)
    }
}
