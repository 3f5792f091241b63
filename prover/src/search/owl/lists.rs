//! All the readings of a list at once. A list may fork or run in a circle, and each path to `rdf:nil` is a reading.

use super::Reasoner;
use super::store::FactId;
use crate::search::clock::{Clock, Result};
use hashbrown::HashMap;
use std::collections::VecDeque;
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::{FIRST, NIL, REST};

/// The cells that lie on a reading, with the first one first. There are none if there is no reading.
pub struct List(pub Vec<Cell>);

pub struct Cell {
    pub node: Term,
    /// The objects of `rdf:first`, each with its fact.
    pub members: Vec<(Term, FactId)>,
    /// The position of each cell that may follow, or `None` for the end, with the fact that says so.
    pub rests: Vec<(Option<usize>, FactId)>,
}

/// A cell's position, and the fact that gives one of its members.
pub type Place = (usize, FactId);

/// The facts for `rdf:first` and `rdf:rest` of each cell in one reading, and where the chosen places are in it.
#[derive(Default)]
pub struct Reading {
    pub cells: Vec<[FactId; 2]>,
    pub chosen: Vec<usize>,
}

impl Reasoner {
    pub(super) fn list(&self, head: Term, clock: &Clock) -> Result<List> {
        let objects = |node: Term, predicate: Term| -> Vec<(Term, FactId)> {
            let entries = self.store.matching(self.canonical(predicate), [Some(node), None]);
            let mut objects: Vec<(Term, FactId)> = entries.map(|entry| (entry.pair[1], entry.fact)).collect();
            objects.sort_unstable();
            objects.dedup_by_key(|object| object.0);
            objects
        };
        let (mut nodes, mut positions, mut cells) = (vec![head], HashMap::<_, _>::from([(head, 0)]), Vec::new());
        while let Some(&node) = nodes.get(cells.len()) {
            let (members, mut rests) = (objects(node, FIRST), Vec::new());
            for (rest, fact) in objects(node, REST).into_iter().filter(|_| !members.is_empty()) {
                rests.extend((rest == self.canonical(NIL)).then_some((None, fact)));
                let position = *positions.entry(rest).or_insert_with(|| {
                    nodes.push(rest);
                    nodes.len() - 1
                });
                rests.push((Some(position), fact));
            }
            clock.tick(4 * (1 + members.len() + rests.len()))?;
            cells.push(Cell { node, members, rests });
        }
        Ok(List::without_dead_ends(cells))
    }
}

impl List {
    fn without_dead_ends(mut cells: Vec<Cell>) -> Self {
        let (mut earlier, mut open): (Vec<Vec<usize>>, _) = (vec![Vec::new(); cells.len()], Vec::new());
        for (position, cell) in cells.iter().enumerate() {
            for &(rest, _) in &cell.rests {
                rest.map_or(&mut open, |next| &mut earlier[next]).push(position);
            }
        }
        let mut is_live = vec![false; cells.len()];
        while let Some(position) = open.pop() {
            if !std::mem::replace(&mut is_live[position], true) {
                open.extend(&earlier[position]);
            }
        }
        let renumbered: HashMap<usize, usize> = (0..cells.len()).filter(|&old| is_live[old]).zip(0..).collect();
        for cell in &mut cells {
            cell.rests.retain(|(rest, _)| rest.is_none_or(|next| is_live[next]));
            cell.rests.iter_mut().for_each(|(rest, _)| *rest = rest.map(|next| renumbered[&next]));
        }
        Self(cells.into_iter().zip(is_live).filter_map(|(cell, is_live)| is_live.then_some(cell)).collect())
    }

    /// Each member with its place.
    pub fn members(&self) -> impl Iterator<Item = (Term, Place)> {
        let cells = self.0.iter().enumerate();
        cells.flat_map(|(position, cell)| cell.members.iter().map(move |&(member, fact)| (member, (position, fact))))
    }

    /// Whether there is at most one way through the cells.
    pub fn is_straight(&self) -> bool {
        self.0.iter().all(|cell| cell.rests.len() == 1)
    }

    /// A shortest reading that has these places in this order, if there is one.
    pub fn reading(&self, places: &[Place]) -> Option<Reading> {
        let mut reading = Reading::default();
        let &(first, _) = places.first()?;
        if first != 0 {
            reading.cells = self.route(0, Some(first))?;
        }
        for (index, &(position, member)) in places.iter().enumerate() {
            let mut onward = self.route(position, places.get(index + 1).map(|next| next.0))?;
            onward[0][0] = member;
            reading.chosen.push(reading.cells.len());
            reading.cells.extend(onward);
        }
        Some(reading)
    }

    /// The cells that a shortest path leaves, of which there is at least one, on its way to a cell or to the end.
    fn route(&self, from: usize, to: Option<usize>) -> Option<Vec<[FactId; 2]>> {
        let mut came_by: HashMap<Option<usize>, (usize, FactId)> = HashMap::new();
        let mut open = VecDeque::from([from]);
        while !came_by.contains_key(&to) {
            let position = open.pop_front()?;
            for &(rest, fact) in &self.0[position].rests {
                if came_by.try_insert(rest, (position, fact)).is_ok() {
                    open.extend(rest);
                }
            }
        }
        let back = |&(position, _): &(usize, FactId)| (position != from).then(|| came_by[&Some(position)]);
        let left = std::iter::successors(Some(came_by[&to]), back);
        let mut cells: Vec<[FactId; 2]> = left.map(|(position, rest)| [self.0[position].members[0].1, rest]).collect();
        cells.reverse();
        Some(cells)
    }
}
