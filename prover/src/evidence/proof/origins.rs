//! The premise and the given facts, indexed by canonical subject.

use crate::search::groundwork::{Given, Groundwork};
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, Triple};

/// Both lists are sorted by subject, and otherwise keep their order.
pub struct Origins {
    positions: Vec<(Term, u32)>,
    given: Vec<(Term, Given)>,
}

impl Origins {
    pub fn new(problem: &ProblemData, groundwork: &Groundwork) -> Self {
        let subject = |triple: &Triple| groundwork.canonical(triple[0]);
        let mut positions: Vec<(Term, u32)> = problem.premise.iter().map(subject).zip(0..).collect();
        let mut given: Vec<(Term, Given)> =
            groundwork.given(&problem.terms).map(|given| (subject(&given.triple), given)).collect();
        positions.sort_by_key(|&(subject, _)| subject);
        given.sort_by_key(|&(subject, _)| subject);
        Self { positions, given }
    }

    /// The triples of the premise with this subject, and then the given facts.
    pub fn about<'a>(&'a self, subject: Term, premise: &'a [Triple]) -> impl Iterator<Item = Given> + 'a {
        let stated = under(&self.positions, subject).map(|position| Given::premise(premise[position as usize]));
        stated.chain(under(&self.given, subject))
    }
}

fn under<T: Copy>(sorted: &[(Term, T)], key: Term) -> impl Iterator<Item = T> {
    let rest = &sorted[sorted.partition_point(|entry| entry.0 < key)..];
    rest.iter().take_while(move |entry| entry.0 == key).map(|entry| entry.1)
}
