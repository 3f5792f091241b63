//! Goes backward from a triple that does not follow, to single triples that would make it follow.

use super::OwlEngine;
use super::join::{Join, Match};
use super::rules::{FIRST_AUXILIARY, variable_number};
use crate::search::clock::Result;
use crate::search::engine::Consequences;
use crate::search::index::End;
use warrant_format::internal::term::{Term, Triple};

/// How many triples are gone back from, and how many are taken from one clause.
const EXPANDED: usize = 24;
const FROM_A_CLAUSE: usize = 2;

impl OwlEngine<'_> {
    /// The nearest triples that pass `is_addable`, of which each would give the missing one. The search goes on
    /// through the others, such as being in a class that has no name.
    pub fn ways_to(&self, missing: Triple, is_addable: impl Fn(Triple) -> bool) -> Result<Vec<Triple>> {
        let (mut ways, mut reached) = (Vec::new(), vec![missing]);
        for index in 0..EXPANDED {
            let Some(&triple) = reached.get(index) else { break };
            for premise in self.lacking_premises(triple)? {
                let is_own = premise[1].0 >= FIRST_AUXILIARY;
                let list = if !is_own && is_addable(premise) { &mut ways } else { &mut reached };
                if premise != missing && !list.contains(&premise) {
                    list.push(premise);
                }
            }
        }
        Ok(ways)
    }

    /// For the clauses that could give the triple, the premises that are all that one of them lacks.
    fn lacking_premises(&self, triple: Triple) -> Result<Vec<Triple>> {
        // This wakes those clauses, and so derives their other premises.
        self.holds(triple, End::Subject)?;
        let (reasoner, mut lacking) = (self.reasoner.borrow(), Vec::new());
        self.clock().tick(reasoner.program.clauses.len() / 16)?;
        for clause in reasoner.program.clauses.iter().filter(|clause| clause.head[1] == triple[1] && !clause.is_walk) {
            let mut bound = Match::default();
            if !clause.head.iter().zip(triple).all(|(&slot, term)| bound.bind(slot, term)) {
                continue;
            }
            for (position, atom) in clause.body.iter().enumerate() {
                let most = lacking.len() + FROM_A_CLAUSE;
                let mut visit = |found: &Match| {
                    let premise = found.apply(atom.pattern);
                    let is_whole = premise.iter().all(|&slot: &Term| variable_number(slot).is_none());
                    lacking.extend((is_whole && reasoner.store.find(premise).is_none()).then_some(premise));
                    Ok(lacking.len() == most)
                };
                let join = Join { store: &reasoner.store, clock: self.clock(), atoms: &clause.body, enough: &[0] };
                join.complete(&mut bound.leaving_out(position), &mut visit)?;
            }
        }
        Ok(lacking)
    }
}
