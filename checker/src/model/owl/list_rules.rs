//! Tests the rules that read a list, for one instance of their premises before the list.

use super::join::{Bindings, Join, STATE_COST};
use super::lists::List;
use crate::Rejection;
use crate::model::conditions::Finding;
use crate::model::relation::End;
use crate::model::table::NOTHING;
use crate::owl_rules::{C, L, M, Members, N, OwlRule, U, X, Y};
use hashbrown::HashSet;
use std::collections::BTreeMap;
use std::rc::Rc;
use warrant_format::internal::certificate::Element;
use warrant_format::internal::term::Triple;
use warrant_format::internal::vocab::TYPE;

struct Instance<'i> {
    join: &'i Join<'i>,
    row: &'i OwlRule,
    bound: Bindings,
    list: List,
}

pub fn broken_instance(join: &Join<'_>, row: &OwlRule, members: Members, bound: Bindings) -> Finding {
    let list = List::read(join, join.element(L, bound).unwrap_or(NOTHING))?;
    if list.0.is_empty() {
        return Ok(None);
    }
    let instance = Instance { join, row, bound, list };
    match members {
        Members::One(premises) => instance.one_member(premises),
        Members::Two(premises) => instance.two_members(premises),
        Members::Classes => instance.classes(),
        Members::Chain => instance.chain(),
        Members::Key => instance.key(),
    }
}

impl Instance<'_> {
    fn false_conclusion(&self, bound: Bindings) -> Option<String> {
        self.join.false_conclusion(self.row.premises, self.row.conclusions, bound)
    }

    fn members_of(&self, class: Element) -> Result<Vec<Element>, Rejection> {
        self.join.partners(self.join.table.element(TYPE), End::Object, class)
    }

    fn one_member(&self, premises: &[Triple]) -> Finding {
        first_finding(self.list.members(), |(_, member)| {
            let visit = &mut |bound: Bindings| Ok(self.false_conclusion(bound));
            self.join.each_match(premises, self.row.conclusions, self.bound.with(M, member), visit)
        })
    }

    /// Two members break the rule if they have something in common: an instance, a pair or, as `owl:sameAs` is
    /// identity, themselves. So the cells are sorted by what they have, and no two members are compared.
    fn two_members(&self, premises: &[Triple]) -> Finding {
        let mut holders: Vec<([Option<Element>; 3], usize)> = Vec::new();
        for (position, member) in self.list.members() {
            self.join.each_match(&premises[..1], &[], self.bound.with(M, member), &mut |bound| {
                self.join.table.budget.spend(STATE_COST)?;
                holders.push(([U, Y, N].map(|slot| self.join.element(slot, bound)), position));
                Ok(None)
            })?;
        }
        holders.sort_unstable();
        holders.dedup();
        let is_straight = self.list.is_straight();
        first_finding(holders.chunk_by(|one, other| one.0 == other.0), |sharing| {
            let cells = sharing.iter().map(|holder| holder.1);
            let is_broken = if is_straight { sharing.len() > 1 } else { self.one_follows_another(cells.collect())? };
            let shared = || Vec::from_iter(sharing[0].0.iter().flatten().map(|&e| self.join.table.label(e)));
            Ok(is_broken.then(|| format!("two places of the list have {} in common", shared().join(" and "))))
        })
    }

    /// Whether some reading has these cells, which are in order, at two places.
    fn one_follows_another(&self, cells: Vec<usize>) -> Result<bool, Rejection> {
        let (mut open, mut seen) = (cells.clone(), HashSet::new());
        while let Some(cell) = open.pop() {
            let next = &self.list.0[cell].next;
            self.join.table.budget.spend(1 + next.len())?;
            if next.iter().any(|next| cells.binary_search(next).is_ok()) {
                return Ok(true);
            }
            open.extend(next.iter().filter(|&&next| seen.insert(next)));
        }
        Ok(false)
    }

    fn classes(&self) -> Finding {
        let table = self.join.table;
        let size = |class: &Element| table.extension_of(TYPE).row(End::Object, *class).len();
        // Every reading has the first cell, and that of a straight list has them all.
        let unavoidable = if self.list.is_straight() { &self.list.0[..] } else { &self.list.0[..1] };
        let smallest =
            unavoidable.iter().map(|cell| &cell.members).min_by_key(|classes| classes.iter().map(size).sum::<usize>());
        first_finding(smallest.into_iter().flatten(), |&class| {
            first_finding(self.members_of(class)?, |y| {
                let step = |_: &(), member: Element| {
                    table.budget.spend(1)?;
                    Ok(Vec::from_iter(table.contains(table.element(TYPE), [y, member]).then_some(())))
                };
                self.list.walk(self.join, (), step, |()| self.false_conclusion(self.bound.with(Y, y)))
            })
        })
    }

    /// A state is the two ends of a path so far.
    fn chain(&self) -> Finding {
        let step = |path: &Option<[Element; 2]>, property: Element| {
            let pairs = self.join.pairs(property, [path.map(|[_, end]| end), None])?;
            Ok(pairs.into_iter().map(|[x, y]| Some([path.map_or(x, |[start, _]| start), y])).collect())
        };
        let finish = |path: &Option<[Element; 2]>| path.and_then(|[x, y]| self.between(x, y));
        self.list.walk(self.join, None, step, finish)
    }

    /// A state is two or more members of the class that have shared a value of each property so far. Pairs of them
    /// would be quadratic where a value is common.
    fn key(&self) -> Finding {
        let mut members = self.members_of(self.join.element(C, self.bound).unwrap_or(NOTHING))?;
        members.sort_unstable();
        members.dedup();
        // A group is hashed once for each cell that may follow.
        let widest = self.list.0.iter().map(|cell| cell.next.len()).max().unwrap_or(0);
        let step = |group: &Rc<[Element]>, property: Element| {
            let mut by_value: BTreeMap<Element, Vec<Element>> = BTreeMap::new();
            for &member in group.iter() {
                for value in self.join.partners(property, End::Subject, member)? {
                    by_value.entry(value).or_default().push(member);
                }
            }
            by_value.values_mut().for_each(Vec::dedup);
            let groups: Vec<Rc<[Element]>> = by_value.into_values().filter(|g| g.len() > 1).map(Rc::from).collect();
            let sizes: usize = groups.iter().map(|group| group.len()).sum();
            self.join.table.budget.spend(sizes.saturating_mul(widest))?;
            Ok(groups)
        };
        self.list.walk(self.join, Rc::from(members), step, |group| self.between(group[0], group[1]))
    }

    fn between(&self, x: Element, y: Element) -> Option<String> {
        self.false_conclusion(self.bound.with(X, x).with(Y, y))
    }
}

fn first_finding<T>(items: impl IntoIterator<Item = T>, mut test: impl FnMut(T) -> Finding) -> Finding {
    items.into_iter().find_map(|item| test(item).transpose()).transpose()
}
