//! Turns each match of a rule's schema into clauses, whose predicates and classes are constants.

use super::join::{Atom, Join, Match};
use super::lists::List;
use super::program::{Clause, ListUse, Source};
use super::rules::{Body, COUNT, FIRST_AUXILIARY, INFERENCES, L, M, OwlRow, X, Y, Z, variable_number};
use super::store::Tier;
use super::{Reasoner, WALK_STARTS};
use crate::search::clock::{Clock, Result};
use hashbrown::HashSet;
use std::sync::Arc;
use warrant_format::internal::certificate::Rule::{self, *};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::{FIRST, REST, SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE, owl};

/// A match of a rule's schema.
pub struct Setting {
    pub bound: Match,
    pub source: Source,
}

impl Reasoner {
    /// Asks for all that the schema premises of the rows read. What they then match is in [`Self::settings`].
    pub(super) fn need_schema(&mut self, rows: &[OwlRow]) {
        let cells = [[X, FIRST, Y], [X, REST, Y]];
        for &pattern in rows.iter().flat_map(|row| row.schema).chain(&cells) {
            let atom = self.named_atom(pattern, Tier::Basic);
            self.need_for_rule(atom);
        }
    }

    pub(super) fn settings(&mut self, row: &'static OwlRow, clock: &Clock) -> Result<Vec<Setting>> {
        let atoms: Vec<Atom> = row.schema.iter().map(|&pattern| self.named_atom(pattern, Tier::Basic)).collect();
        let matches = Join { store: &self.store, clock, atoms: &atoms, enough: &[] }.all_matches()?;
        clock.tick(SETTING_COST * matches.len())?;
        let setting = |bound: Match| {
            let is_count = |&&(literal, count): &&(Term, _)| {
                Some(count) == row.cardinality() && Some(self.canonical(literal)) == bound.get(COUNT)
            };
            let count = match row.cardinality() {
                Some(_) => Some(self.literals.cardinalities.iter().find(is_count)?.0),
                None => None,
            };
            let schema = bound.supports[..atoms.len()].to_vec();
            Some(Setting { bound, source: Source { row, conclusion: 0, schema, count, list: ListUse::None } })
        };
        Ok(matches.into_iter().filter_map(setting).collect())
    }

    /// Adds the clauses of the schema as it now stands.
    pub(super) fn compile(&mut self, clock: &Clock) -> Result<()> {
        self.note_transitive_properties();
        for row in INFERENCES {
            for setting in self.settings(row, clock)? {
                match row.body {
                    Body::Plain(premises) => self.add_clauses(&setting, premises),
                    Body::Member(premises) => self.add_member_clauses(setting, premises, clock)?,
                    Body::Classes | Body::Chain => self.add_cell_clauses(setting, clock)?,
                    Body::Key => self.apply_key(&setting, clock)?,
                    Body::TwoMembers(_) => {}
                }
            }
        }
        Ok(())
    }

    fn note_transitive_properties(&mut self) {
        let class = Some(self.canonical(owl::TRANSITIVE_PROPERTY));
        let hierarchies = [SUB_CLASS_OF, SUB_PROPERTY_OF].map(|name| self.canonical(name));
        let declared = self.store.matching(self.canonical(TYPE), [None, class]).map(|entry| entry.pair[0]);
        self.transitive = declared.chain(hierarchies).collect();

        let mut used = HashSet::new();
        let shared = (0..owl::END).map(|name| self.canonical(Term(name))).filter(|&term| !used.insert(term));
        self.redefined = shared.chain(self.transitive.iter().copied().filter(|p| !hierarchies.contains(p))).collect();
    }

    pub(super) fn atom(&mut self, pattern: Triple, reads: Tier) -> Atom {
        let pattern = pattern.map(|slot| self.canonical(slot));
        Atom { pattern, table: self.store.table_id(pattern[1]), reads }
    }

    /// An atom whose predicate is a name of the rules. It may skip the higher tiers only while that name has no
    /// meaning besides its own.
    fn named_atom(&mut self, pattern: Triple, reads: Tier) -> Atom {
        let is_redefined = self.redefined.contains(&self.canonical(pattern[1]));
        self.atom(pattern, if is_redefined { Tier::Transitive } else { reads })
    }

    fn add_clauses(&mut self, Setting { bound, source }: &Setting, premises: &[Triple]) {
        let rule = source.row.rule;
        for (conclusion, &pattern) in source.row.conclusions.iter().enumerate() {
            let head = bound.apply(pattern).map(|slot| self.canonical(slot));
            let source = Source { conclusion, ..source.clone() };
            if matches!(rule, PrpTrp | ScmSco | ScmSpo) {
                return self.add_transitivity(head[1], source);
            }
            let atom = |(position, &premise): (usize, &Triple)| {
                let reads = tier_read(rule, position, self.transitive.contains(&head[1]));
                match variable_number(premise[1]) {
                    Some(_) => self.atom(bound.apply(premise), reads),
                    None => self.named_atom(bound.apply(premise), reads),
                }
            };
            let body = premises.iter().enumerate().map(atom).collect();
            self.program.add(Clause::new(head, body, tier_given(rule), source));
        }
    }

    /// A path grows by one step at a time: forward from the start of a walk, backward from its end, or everywhere.
    fn add_transitivity(&mut self, property: Term, source: Source) {
        let [path, step] = [Tier::Transitive, Tier::Implied];
        for (reads, start) in [([path, step], Some((X, 0))), ([step, path], Some((Z, 1))), ([path, step], None)] {
            let mut body = vec![self.atom([X, property, Y], reads[0]), self.atom([Y, property, Z], reads[1])];
            body.extend(start.map(|(slot, end)| self.atom([slot, WALK_STARTS[end], property], Tier::Basic)));
            let (head, is_walk) = ([X, property, Z], start.is_some());
            self.program.add(Clause { is_walk, ..Clause::new(head, body, Tier::Transitive, source.clone()) });
        }
    }

    pub(super) fn list_of(&self, setting: &Setting, clock: &Clock) -> Result<List> {
        setting.bound.get(L).map_or(Ok(List(Vec::new())), |head| self.list(head, clock))
    }

    fn add_member_clauses(&mut self, setting: Setting, premises: &[Triple], clock: &Clock) -> Result<()> {
        let list = Arc::new(self.list_of(&setting, clock)?);
        for (member, place) in list.members() {
            let source = Source { list: ListUse::Members(list.clone(), vec![place]), ..setting.source.clone() };
            let mut bound = setting.bound;
            bound.bind(M, member);
            self.add_clauses(&Setting { bound, source }, premises);
        }
        Ok(())
    }

    /// Each later cell has a predicate of its own, for what holds of the list from there on. So a clause is about one
    /// cell, however long the list is and however many readings it has.
    fn add_cell_clauses(&mut self, setting: Setting, clock: &Clock) -> Result<()> {
        let (list, row) = (self.list_of(&setting, clock)?, setting.source.row);
        let is_chain = matches!(row.body, Body::Chain);
        let from_cell = |reasoner: &mut Self, position: usize, [x, y]: [Term; 2]| {
            let next = Term(FIRST_AUXILIARY + (WALK_STARTS.len() + reasoner.cell_predicates.len()) as u32);
            let predicate = *reasoner.cell_predicates.entry((row.rule, list.0[position].node)).or_insert(next);
            if is_chain { [x, predicate, y] } else { [Y, predicate, Y] }
        };
        for (member, (position, first)) in list.members() {
            clock.tick(SETTING_COST * list.0[position].rests.len())?;
            for &(next, rest) in &list.0[position].rests {
                let own = if is_chain { [X, member, if next.is_some() { Z } else { Y }] } else { [Y, TYPE, member] };
                let patterns = [Some(own), next.map(|next| from_cell(self, next, [Z, Y]))].into_iter().flatten();
                let body: Vec<Atom> = patterns.map(|pattern| self.atom(pattern, Tier::Transitive)).collect();
                let whole = (position == 0).then(|| setting.bound.apply(row.conclusions[0]).map(|x| self.canonical(x)));
                for head in whole.into_iter().chain([from_cell(self, position, [X, Y])]) {
                    let source = Source { list: ListUse::Cell([first, rest]), ..setting.source.clone() };
                    self.program.add(Clause::new(head, body.clone(), Tier::Basic, source));
                }
            }
        }
        Ok(())
    }
}

/// Making a clause is about as much work as looking at this many facts.
const SETTING_COST: usize = 16;

fn tier_given(rule: Rule) -> Tier {
    match rule {
        ScmEqc2 | ScmEqp2 | ScmDom1 | ScmDom2 | ScmRng1 | ScmRng2 => Tier::Implied,
        _ => Tier::Basic,
    }
}

/// The highest tier that can give the rule anything new through its premise at this position of the body.
fn tier_read(rule: Rule, position: usize, concludes_transitive: bool) -> Tier {
    match rule {
        // A path starts and ends with a step.
        PrpDom | PrpRng | ClsSvf2 => Tier::Implied,
        // The copies of the steps make the same paths.
        PrpSpo1 | PrpEqp1 | PrpEqp2 | PrpInv1 | PrpInv2 | PrpSymp if concludes_transitive => Tier::Implied,
        ScmEqc1 | ScmEqp1 => Tier::Basic,
        // These go along a hierarchy step by step.
        ScmDom1 | ScmDom2 | ScmRng1 | ScmRng2 => [Tier::Implied, Tier::Basic][position],
        _ => Tier::Transitive,
    }
}
