//! The engine for OWL 2 RL.
//!
//! `compile` turns the schema into clauses, `program` wakes those that a question reaches backward, and this module
//! runs them forward, semi-naively, keeping one reason for each fact. Whatever can change the schema or make two terms
//! identical is settled first, so later questions only add facts.

mod builtin;
mod clashes;
mod compile;
mod explain;
mod identity;
mod instance;
mod interface;
mod join;
mod keys;
mod layer;
mod lists;
pub mod literals;
mod program;
mod rules;
mod store;
mod ways;

pub use clashes::RuleClash;
pub use explain::{Explainer, Recollection};
pub use interface::OwlEngine;
pub use rules::ANNOTATION_PROPERTIES;

use crate::search::clock::{Clock, Result, Unknown};
use builtin::{BuiltIn, Differences};
use hashbrown::{HashMap, HashSet};
use identity::Identity;
use join::{Atom, Join, Match};
use literals::Literals;
use program::{Need, Program};
use rules::{FIRST_AUXILIARY, INFERENCES, X, Y, variable_number};
use std::sync::Arc;
use store::{ClauseId, FactId, Reason, Store, Tier};
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::room;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::owl::{DIFFERENT_FROM, SAME_AS};

/// The predicates that pair a term with a transitive property which is walked from it, and to it.
const WALK_STARTS: [Term; 2] = [Term(FIRST_AUXILIARY), Term(FIRST_AUXILIARY + 1)];

/// The most facts that are kept: so many, and so many more for each stated one.
const BASE_FACTS: usize = 1 << 24;
const FACTS_PER_TRIPLE: usize = 32;

/// About what a fact takes, with its reason and its share of the indexes.
const BYTES_PER_FACT: usize = 96;

/// The stated facts and what has been derived from them so far. If the clock ends a task, the next one takes it up.
#[derive(Default)]
pub struct Reasoner {
    literals: Arc<Literals>,
    store: Store,
    identity: Identity,
    program: Program,
    built_in: BuiltIn,
    /// The next fact that the clauses have not had.
    next_fact: FactId,
    /// Facts of `owl:sameAs` whose terms are not yet one.
    unmerged: Vec<FactId>,
    /// Such facts between different values. They are clashes, and merging them would only breed more.
    refused: Vec<FactId>,
    /// The literal for each canonical term that is identical to a value without being its first literal.
    merged_values: HashMap<Term, Term>,
    transitive: HashSet<Term>,
    /// The names of the rules that are identical to another, or are declared transitive.
    redefined: HashSet<Term>,
    cell_predicates: HashMap<(Rule, Term), Term>,
    most_facts: usize,
    /// The number of facts for which there is known to be memory.
    room_for: usize,
    tabled: interface::Tabled,
}

/// What a clause gives, until the join that found it has ended.
struct Derived {
    triple: Triple,
    clause: ClauseId,
    found: [FactId; 5],
}

impl Reasoner {
    /// Settles the schema and the identities that follow from the stated facts.
    pub fn new(stated: &[Triple], literals: Arc<Literals>, clock: &Clock) -> Result<Self> {
        let most_facts = (BASE_FACTS + FACTS_PER_TRIPLE * stated.len()).min(FactId::MAX as usize / 8);
        let mut reasoner = Self { literals, most_facts, ..Self::default() };
        reasoner.charge(stated.len(), clock)?;
        reasoner.store = Store::new(stated.iter().copied());
        reasoner.next_fact = reasoner.store.count();
        reasoner.unmerged = reasoner.store.facts_of(SAME_AS);
        reasoner.add_datatype_axioms();
        reasoner.program.need_facts(SAME_AS, None, Tier::Implied);
        reasoner.run(clock)?;
        loop {
            let before = (reasoner.store.count(), reasoner.identity.links.len(), reasoner.program.clauses.len());
            reasoner.compile(clock)?;
            reasoner.need_schema(INFERENCES);
            reasoner.run(clock)?;
            if before == (reasoner.store.count(), reasoner.identity.links.len(), reasoner.program.clauses.len()) {
                reasoner.identity.forget_mentions();
                return Ok(reasoner);
            }
        }
    }

    /// The term in which the facts about this one are written.
    #[inline]
    pub fn canonical(&self, term: Term) -> Term {
        self.identity.canonical(term)
    }

    /// The terms that are not canonical, in order.
    pub fn aliases(&self) -> impl Iterator<Item = Term> {
        self.identity.aliases()
    }

    pub fn literals(&self) -> &Arc<Literals> {
        &self.literals
    }

    /// The first literal with the value of this canonical term, if it has one.
    pub fn value(&self, term: Term) -> Option<Term> {
        self.merged_values.get(&term).copied().or_else(|| self.literals.types(term).map(|_| term))
    }

    pub fn is_transitive(&self, property: Term) -> bool {
        self.transitive.contains(&property)
    }

    /// Derives all that the clauses give, and all that matches the patterns with these predicates besides.
    pub fn close(&mut self, predicates: &[Term], clock: &Clock) -> Result<()> {
        let heads = self.program.clauses.iter().map(|clause| clause.head[1]).filter(|p| p.0 < FIRST_AUXILIARY);
        for predicate in heads.collect::<Vec<_>>() {
            self.program.need_facts(predicate, None, Tier::Implied);
            self.program.need(Need::Closure(predicate));
        }
        predicates.iter().try_for_each(|&predicate| self.ask([X, predicate, Y], clock))?;
        self.run(clock)
    }

    /// The triples that have been derived or stated, in canonical terms, perhaps with repeats.
    pub fn triples(&self) -> impl Iterator<Item = Triple> {
        (0..self.store.count()).filter(|&fact| self.store.is_current(fact)).map(|fact| self.store.triple(fact))
    }

    /// Derives all that matches the pattern, apart from what dt-diff gives directly.
    fn ask(&mut self, pattern: Triple, clock: &Clock) -> Result<()> {
        let atom = self.atom(pattern, Tier::Transitive);
        self.need(atom);
        self.run(clock)
    }

    fn need(&mut self, Atom { pattern: pattern @ [s, p, o], reads, .. }: Atom) {
        let ends = [s, o].map(|slot| Some(slot).filter(|&slot| variable_number(slot).is_none()));
        self.program.need_facts(p, ends[1], reads);
        self.need_built_in(pattern);
        if reads < Tier::Transitive || self.program.is_needed(Need::Closure(p)) {
            return;
        }
        match ends.into_iter().zip(WALK_STARTS).find_map(|(end, starts)| Some([end?, starts, p])) {
            Some(start) => {
                self.program.need(Need::Walks(p));
                self.add(start, Tier::Basic, Reason::WalkStart, &[]);
            }
            None => self.program.need(Need::Closure(p)),
        }
    }

    /// A rule, unlike a question, must have the facts of dt-diff written out.
    fn need_for_rule(&mut self, atom: Atom) {
        self.need(atom);
        if atom.pattern[1] == self.canonical(DIFFERENT_FROM) {
            self.need_differences(if atom.reads == Tier::Transitive { Differences::All } else { Differences::Circle });
        }
    }

    #[inline]
    fn add(&mut self, triple: Triple, tier: Tier, reason: Reason, supports: &[FactId]) {
        let triple = triple.map(|term| self.canonical(term));
        let added = self.store.add(triple, tier, reason, supports);
        if triple[1] == SAME_AS && triple[0] != triple[2] {
            self.unmerged.extend(added);
        }
    }

    /// Accounts for facts that are about to be added.
    fn charge(&mut self, facts: usize, clock: &Clock) -> Result<()> {
        let count = self.store.count() as usize + facts;
        if count > self.most_facts {
            return Err(Unknown::TooMuchWork);
        }
        if count > self.room_for {
            if !room::has_room(BYTES_PER_FACT * (facts + count / 2)) {
                return Err(Unknown::OutOfMemory);
            }
            self.room_for = count + count / 4 + (1 << 16);
        }
        clock.tick(1 + facts)
    }

    /// Applies the woken clauses until nothing new follows.
    fn run(&mut self, clock: &Clock) -> Result<()> {
        let mut derived = Vec::new();
        loop {
            if let Some(&clause) = self.program.woken.front() {
                self.start(clause, &mut derived, clock)?;
                self.program.woken.pop_front();
            } else if self.next_fact < self.store.count() {
                self.propagate(self.next_fact, &mut derived, clock)?;
                self.next_fact += 1;
            } else if !self.unmerged.is_empty() {
                self.merge();
            } else {
                self.add_built_in(clock)?;
                if self.next_fact == self.store.count() {
                    return Ok(());
                }
            }
        }
    }

    /// Asks for the clause's premises, and applies it to the facts that have been seen.
    fn start(&mut self, id: ClauseId, derived: &mut Vec<Derived>, clock: &Clock) -> Result<()> {
        let clause = &self.program.clauses[id as usize];
        // Transitivity makes the paths that it reads.
        let highest = if clause.tier == Tier::Transitive { Tier::Implied } else { Tier::Transitive };
        for atom in clause.body.clone() {
            self.need_for_rule(Atom { reads: atom.reads.min(highest), ..atom });
        }
        self.apply(id, &mut Match::default(), derived, clock)?;
        self.keep(derived, clock)?;
        self.program.start(id);
        Ok(())
    }

    /// Applies the clauses to one more fact, together with those before it.
    fn propagate(&mut self, fact: FactId, derived: &mut Vec<Derived>, clock: &Clock) -> Result<()> {
        let table = self.store.see(fact);
        let (triple @ [s, _, o], tier) = (self.store.triple(fact), self.store.tier(fact));
        for (id, position) in self.program.triggers(table, triple) {
            clock.tick(1)?;
            let atom = &self.program.clauses[id as usize].body[position];
            let mut partial = Match::default();
            if tier <= atom.reads && partial.extend(position, atom, [s, o], fact) {
                self.apply(id, &mut partial, derived, clock)?;
            }
        }
        self.keep(derived, clock)
    }

    #[inline]
    fn apply(&self, id: ClauseId, partial: &mut Match, derived: &mut Vec<Derived>, clock: &Clock) -> Result<()> {
        let clause = &self.program.clauses[id as usize];
        let join = Join { store: &self.store, clock, atoms: &clause.body, enough: &clause.enough };
        let mut visit = |found: &Match| {
            let triple = found.apply(clause.head);
            if triple[0] == triple[2] && clause.equates() {
                return Ok(false);
            }
            if derived.len() == derived.capacity() && derived.len() >= BASE_FACTS / 16 {
                self.make_room(derived)?;
            }
            derived.push(Derived { triple, clause: id, found: found.supports });
            Ok(true)
        };
        join.complete(partial, &mut visit).map(drop)
    }

    /// One join may find the same triple very often, so a long list loses its repeats before it grows.
    #[cold]
    fn make_room(&self, derived: &mut Vec<Derived>) -> Result<()> {
        let mut seen = HashSet::new();
        derived.retain(|found| self.store.find(found.triple).is_none() && seen.insert(found.triple));
        match derived.len() {
            count if count + self.store.count() as usize > self.most_facts => Err(Unknown::TooMuchWork),
            count if !room::has_room(BYTES_PER_FACT * count) => Err(Unknown::OutOfMemory),
            count => {
                derived.reserve(count);
                Ok(())
            }
        }
    }

    #[inline]
    fn keep(&mut self, derived: &mut Vec<Derived>, clock: &Clock) -> Result<()> {
        self.charge(derived.len(), clock)?;
        for Derived { triple, clause, found } in derived.drain(..) {
            let (tier, atoms) =
                (self.program.clauses[clause as usize].tier, &self.program.clauses[clause as usize].body);
            self.add(triple, tier, Reason::Clause(clause), &found[..atoms.len()]);
        }
        Ok(())
    }

    /// Makes the terms of the unmerged facts one, and writes each fact about a term that has lost out again.
    fn merge(&mut self) {
        let mut losers = Vec::new();
        for fact in std::mem::take(&mut self.unmerged) {
            let [s, _, o] = self.store.triple(fact).map(|term| self.canonical(term));
            match [s, o].map(|term| self.value(term)) {
                _ if s == o => {}
                [Some(_), Some(_)] => self.refused.push(fact),
                [one, other] => {
                    let [kept, lost] = self.identity.join(s, o, fact);
                    self.merged_values.extend(one.or(other).map(|value| (kept, value)));
                    losers.push(lost);
                }
            }
        }
        for fact in self.identity.facts_with(&losers, &self.store) {
            let tier = self.store.retire(fact);
            if tier != Tier::Replaced {
                self.add(self.store.triple(fact), tier, Reason::Rewritten, &[fact]);
            }
        }
    }
}
