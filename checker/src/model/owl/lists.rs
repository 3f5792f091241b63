//! All the readings of a list at once. A list may fork or run in a circle, and each path to `rdf:nil` is a reading.

use super::join::{Join, STATE_COST};
use crate::Rejection;
use crate::model::relation::End;
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::certificate::Element;
use warrant_format::internal::vocab::{FIRST, NIL, REST};

/// The cells that lie on a reading, with the first one first. There are none if there is no reading.
pub struct List(pub Vec<Cell>);

pub struct Cell {
    pub members: Vec<Element>,
    /// The positions of the cells that may follow.
    pub next: Vec<usize>,
    /// Whether a reading may end with this cell.
    pub is_last: bool,
}

impl List {
    pub fn read(join: &Join<'_>, head: Element) -> Result<Self, Rejection> {
        let [first, rest, nil] = [FIRST, REST, NIL].map(|name| join.table.element(name));
        let (mut elements, mut positions, mut cells) = (vec![head], HashMap::<_, _>::from([(head, 0)]), Vec::new());
        while let Some(&element) = elements.get(cells.len()) {
            let members = join.partners(first, End::Subject, element)?;
            let rests = if members.is_empty() { Vec::new() } else { join.partners(rest, End::Subject, element)? };
            let position = |&following: &Element| {
                *positions.entry(following).or_insert_with(|| {
                    elements.push(following);
                    elements.len() - 1
                })
            };
            cells.push(Cell { members, is_last: rests.contains(&nil), next: rests.iter().map(position).collect() });
        }
        Ok(Self::without_dead_ends(cells))
    }

    fn without_dead_ends(cells: Vec<Cell>) -> Self {
        let mut earlier: Vec<Vec<usize>> = vec![Vec::new(); cells.len()];
        for (position, cell) in cells.iter().enumerate() {
            cell.next.iter().for_each(|&next| earlier[next].push(position));
        }
        let mut open: Vec<usize> = (0..cells.len()).filter(|&position| cells[position].is_last).collect();
        let mut is_live = vec![false; cells.len()];
        while let Some(position) = open.pop() {
            if !std::mem::replace(&mut is_live[position], true) {
                open.extend(&earlier[position]);
            }
        }
        // Every cell is reached from the first, so that one is live if any is.
        let renumbered: HashMap<usize, usize> = (0..cells.len()).filter(|&old| is_live[old]).zip(0..).collect();
        let relinked = |(cell, _): (Cell, bool)| Cell {
            next: cell.next.iter().filter_map(|next| renumbered.get(next).copied()).collect(),
            ..cell
        };
        Self(cells.into_iter().zip(is_live).filter(|&(_, is_live)| is_live).map(relinked).collect())
    }

    /// Whether there is at most one way through the cells.
    pub fn is_straight(&self) -> bool {
        self.0.iter().all(|cell| cell.next.len() + usize::from(cell.is_last) == 1)
    }

    /// Each member, with the position of its cell.
    pub fn members(&self) -> impl Iterator<Item = (usize, Element)> {
        self.0
            .iter()
            .enumerate()
            .flat_map(|(position, cell)| cell.members.iter().map(move |&member| (position, member)))
    }

    /// Follows every reading. `step` takes a state past one member, and `finish` sees the states after a last cell.
    pub fn walk<State: Clone + Eq + std::hash::Hash, Found>(
        &self,
        join: &Join<'_>,
        start: State,
        mut step: impl FnMut(&State, Element) -> Result<Vec<State>, Rejection>,
        mut finish: impl FnMut(&State) -> Option<Found>,
    ) -> Result<Option<Found>, Rejection> {
        let (mut open, mut seen) = (Vec::from_iter(self.0.first().map(|cell| (cell, start))), HashSet::new());
        while let Some((cell, state)) = open.pop() {
            for &member in &cell.members {
                for after in step(&state, member)? {
                    if let Some(found) = cell.is_last.then(|| finish(&after)).flatten() {
                        return Ok(Some(found));
                    }
                    join.table.budget.spend(STATE_COST * cell.next.len())?;
                    let unseen = cell.next.iter().filter(|&&next| seen.insert((next, after.clone())));
                    open.extend(unseen.map(|&next| (&self.0[next], after.clone())));
                }
            }
        }
        Ok(None)
    }
}
