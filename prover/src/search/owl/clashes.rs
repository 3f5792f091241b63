//! Looks for instances of the rules that conclude `false`.

use super::Reasoner;
use super::builtin::Differences;
use super::compile::Setting;
use super::join::{Atom, Join, Match};
use super::lists::{List, Place};
use super::program::{ListUse, Source};
use super::rules::{Body, CONSTRAINTS, M, N, U, X, Y};
use super::store::{FactId, Tier};
use crate::search::clock::{Clock, Result};
use hashbrown::HashMap;
use std::collections::BTreeMap;
use std::sync::Arc;
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::TYPE;
use warrant_format::internal::vocab::owl::{DIFFERENT_FROM, SAME_AS};

/// A place in a list, with the fact by which its member has what the members must not share.
type Holder = (Place, Option<FactId>);

/// An instance of a rule that concludes `false`.
pub struct RuleClash(pub(super) Conflict);

pub enum Conflict {
    /// The facts match the premises after the schema and the list, unless the only such premise is an identity.
    Row(Source, Vec<FactId>),
    /// The fact says that a term is different from an identical one.
    SelfDifferent(FactId),
    /// The fact says that terms with these different values are identical.
    Values(FactId, [Term; 2]),
    /// The fact puts this literal in this datatype.
    Outsider(FactId, [Term; 2]),
}

impl Reasoner {
    /// Up to `most` clashes. With none, the stated facts have a model.
    pub fn clashes(&mut self, most: usize, clock: &Clock) -> Result<Vec<RuleClash>> {
        let mut found = self.identity_conflicts(clock)?;
        self.need_schema(CONSTRAINTS);
        self.run(clock)?;
        for row in CONSTRAINTS {
            for setting in self.settings(row, clock)? {
                match row.body {
                    _ if found.len() >= most => break,
                    Body::TwoMembers(premises) => {
                        self.member_conflicts(&setting, premises[0], most, &mut found, clock)?
                    }
                    Body::Plain(premises) => self.plain_conflicts(&setting, premises, most, &mut found, clock)?,
                    Body::Member(_) | Body::Classes | Body::Chain | Body::Key => {}
                }
            }
        }
        if found.len() < most {
            found.extend(self.outsiders(clock)?);
        }
        Ok(found.into_iter().take(most).map(RuleClash).collect())
    }

    /// eq-diff1.
    fn identity_conflicts(&mut self, clock: &Clock) -> Result<Vec<Conflict>> {
        let values = |&fact: &FactId| {
            let [s, _, o] = self.store.triple(fact).map(|term| self.value(self.canonical(term)));
            Some(Conflict::Values(fact, [s?, o?]))
        };
        let mut found: Vec<Conflict> = self.refused.iter().filter_map(values).collect();
        if self.transitive.contains(&self.canonical(DIFFERENT_FROM)) {
            self.need_differences(Differences::Circle);
        }
        self.ask([X, DIFFERENT_FROM, Y], clock)?;
        let differences = self.store.matching(self.canonical(DIFFERENT_FROM), [None; 2]);
        found.extend(
            differences.filter(|entry| entry.pair[0] == entry.pair[1]).map(|e| Conflict::SelfDifferent(e.fact)),
        );
        Ok(found)
    }

    /// The atoms for the patterns, with all that matches them derived.
    fn derived_atoms(&mut self, patterns: impl Iterator<Item = Triple>, clock: &Clock) -> Result<Vec<Atom>> {
        let atoms: Vec<Atom> = patterns.map(|pattern| self.atom(pattern, Tier::Transitive)).collect();
        atoms.iter().for_each(|&atom| self.need_for_rule(atom));
        self.run(clock).map(|()| atoms)
    }

    fn plain_conflicts(
        &mut self,
        Setting { bound, source }: &Setting,
        premises: &[Triple],
        most: usize,
        found: &mut Vec<Conflict>,
        clock: &Clock,
    ) -> Result<()> {
        let atoms = self.derived_atoms(premises.iter().map(|&premise| bound.apply(premise)), clock)?;
        let mut visit = |matched: &Match| {
            found.push(Conflict::Row(source.clone(), matched.supports[..atoms.len()].to_vec()));
            Ok(found.len() >= most)
        };
        // With no variable to wait for, the join ends at the first match that `visit` calls enough.
        Join { store: &self.store, clock, atoms: &atoms, enough: &[0] }
            .complete(&mut Match::default(), &mut visit)
            .map(drop)
    }

    /// Two members conflict if they have something in common: an instance, a pair, or their identity. So the places of
    /// the list are sorted by what they have, and no two members are compared.
    fn member_conflicts(
        &mut self,
        setting: &Setting,
        pattern: Triple,
        most: usize,
        found: &mut Vec<Conflict>,
        clock: &Clock,
    ) -> Result<()> {
        let list = Arc::new(self.list_of(setting, clock)?);
        let mut holders: BTreeMap<[Option<Term>; 3], Vec<Holder>> = BTreeMap::new();
        for (member, place) in list.members() {
            if pattern[1] == SAME_AS {
                holders.entry([Some(member), None, None]).or_default().push((place, None));
                continue;
            }
            let of_member = pattern.map(|slot| if slot == M { member } else { slot });
            let atoms = self.derived_atoms([of_member].into_iter(), clock)?;
            for matched in (Join { store: &self.store, clock, atoms: &atoms, enough: &[] }).all_matches()? {
                let shared = [U, Y, N].map(|slot| matched.get(slot));
                holders.entry(shared).or_default().push((place, Some(matched.supports[0])));
            }
        }
        let is_straight = list.is_straight();
        for sharing in holders.values() {
            if found.len() >= most {
                break;
            }
            if let Some(pair) = in_one_reading(&list, is_straight, sharing, clock)? {
                let list = ListUse::Members(list.clone(), pair.map(|holder| holder.0).to_vec());
                let supports = pair.iter().filter_map(|holder| holder.1).collect();
                found.push(Conflict::Row(Source { list, ..setting.source.clone() }, supports));
            }
        }
        Ok(())
    }

    /// dt-not-type. What dt-type2 gives is no such clash, unless it makes two datatypes one.
    fn outsiders(&mut self, clock: &Clock) -> Result<Vec<Conflict>> {
        let (literals, mut found) = (self.literals.clone(), Vec::new());
        let ill_typed: HashMap<Term, Term> = literals.ill_typed.iter().map(|&x| (self.canonical(x), x)).collect();
        for datatype in literals.datatypes.iter() {
            let (typing, class) = (self.canonical(TYPE), self.canonical(datatype));
            if self.identity.size(class) > 1
                || self.transitive.contains(&typing)
                || typing == self.canonical(DIFFERENT_FROM)
            {
                self.derived_atoms([[X, typing, class]].into_iter(), clock)?;
            }
            self.program.need_facts(typing, Some(class), Tier::Implied);
            self.run(clock)?;
            for entry in self.store.matching(typing, [None, Some(class)]) {
                clock.tick(1)?;
                let is_outside =
                    |&literal: &Term| literals.types(literal).is_some_and(|types| !types.contains(datatype));
                let outsider = self.value(entry.pair[0]).filter(is_outside).or(ill_typed.get(&entry.pair[0]).copied());
                found.extend(outsider.map(|literal| Conflict::Outsider(entry.fact, [literal, datatype])));
            }
        }
        Ok(found)
    }
}

/// Two of the holders, which are in the order of the list, such that some reading has the one before the other.
fn in_one_reading<T: Copy>(
    list: &List,
    is_straight: bool,
    holders: &[(Place, T)],
    clock: &Clock,
) -> Result<Option<[(Place, T); 2]>> {
    if is_straight {
        return Ok(holders.iter().find(|later| later.0.0 != holders[0].0.0).map(|&later| [holders[0], later]));
    }
    for (&one, &other) in holders.iter().flat_map(|one| holders.iter().map(move |other| (one, other))) {
        clock.tick(4 * list.0.len())?;
        if list.reading(&[one.0, other.0]).is_some() {
            return Ok(Some([one, other]));
        }
    }
    Ok(None)
}
