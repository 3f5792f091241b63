//! prp-key. A join would be quadratic in the things that share one value, so they are sorted into groups instead.

use super::Reasoner;
use super::compile::Setting;
use super::rules::{C, X, Y};
use super::store::{FactId, Reason, Tier};
use crate::search::clock::{Clock, Result, Unknown};
use hashbrown::HashSet;
use std::collections::BTreeMap;
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::TYPE;
use warrant_format::internal::vocab::owl::SAME_AS;

/// A value that a group has in common, with the facts of the cell that names the property.
#[derive(Clone, Copy)]
struct Shared {
    cell: [FactId; 2],
    property: Term,
    value: Term,
    /// The position of what the group had in common before.
    earlier: Option<usize>,
}

impl Reasoner {
    /// Equates the members of the class that agree on the key. Facts that it asks for here count in the next round.
    pub(super) fn apply_key(&mut self, setting: &Setting, clock: &Clock) -> Result<()> {
        let (list, class) = (self.list_of(setting, clock)?, setting.bound.get(C).ok_or(Unknown::Bug)?);
        if list.0.is_empty() {
            return Ok(());
        }
        for pattern in list.members().map(|(property, _)| [X, property, Y]).chain([[X, TYPE, class]]) {
            let atom = self.atom(pattern, Tier::Transitive);
            self.need_for_rule(atom);
        }
        let members = self.store.matching(self.canonical(TYPE), [None, Some(class)]).map(|entry| entry.pair[0]);
        let mut open = vec![(0, Vec::from_iter(members), None)];
        let (mut seen, mut trail) = (HashSet::new(), Vec::<Shared>::new());
        while let Some((position, group, earlier)) = open.pop() {
            for &(property, first) in &list.0[position].members {
                for (value, group) in self.by_value(&group, property, clock)? {
                    for &(next, rest) in &list.0[position].rests {
                        clock.tick(group.len())?;
                        if !seen.insert((next, group.clone())) {
                            continue;
                        }
                        trail.push(Shared { cell: [first, rest], property, value, earlier });
                        match next {
                            Some(next) => open.push((next, group.clone(), Some(trail.len() - 1))),
                            None => self.equate(&group, class, setting.source.schema[0], &trail, clock)?,
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// The values of the property that two or more of the group have, each with those that have it.
    fn by_value(&self, group: &[Term], property: Term, clock: &Clock) -> Result<BTreeMap<Term, Vec<Term>>> {
        let mut groups: BTreeMap<Term, Vec<Term>> = BTreeMap::new();
        for &member in group {
            clock.tick(1)?;
            for entry in self.store.matching(property, [Some(member), None]) {
                clock.tick(2)?;
                groups.entry(entry.pair[1]).or_default().push(member);
            }
        }
        groups.values_mut().for_each(crate::search::index::normalise);
        groups.retain(|_, group| group.len() > 1);
        Ok(groups)
    }

    /// Makes the first of the group identical to each other one, for the reasons that end the trail.
    fn equate(&mut self, group: &[Term], class: Term, key: FactId, trail: &[Shared], clock: &Clock) -> Result<()> {
        let back = std::iter::successors(trail.last(), |shared| shared.earlier.map(|earlier| &trail[earlier]));
        let mut shared: Vec<&Shared> = back.collect();
        shared.reverse();
        for &other in &group[1..] {
            clock.tick(4 * shared.len())?;
            let mut supports = vec![key];
            supports.extend(shared.iter().flat_map(|shared| shared.cell));
            for subject in [group[0], other] {
                let values = shared.iter().map(|shared| [subject, shared.property, shared.value]);
                for triple in [[subject, self.canonical(TYPE), class]].into_iter().chain(values) {
                    supports.push(self.store.find(triple).ok_or(Unknown::Bug)?);
                }
            }
            self.add([group[0], SAME_AS, other], Tier::Basic, Reason::Key, &supports);
        }
        Ok(())
    }
}
