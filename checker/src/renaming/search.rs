//! Renames one node after another. At a dead end it jumps back to the latest choice that had a part in it.

use super::graph::{Fact, Facts, Graph, Role};
use super::{NotFound, Renaming, order};
use hashbrown::HashMap;
use std::collections::BTreeSet;
use warrant_format::internal::term::Term;

/// A list of given facts that holds every candidate for a node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Pool {
    /// A fact for each node that plays this role.
    Players(Role),
    /// The facts in which this node, the image of a neighbour, plays this role.
    Beside(Role, Term),
}

/// The choice of an image for one node. Choices are known by their depth.
struct Choice {
    pool: Pool,
    /// Where the candidate stands in each fact of the pool.
    position: usize,
    /// The pool is read in a circle from here.
    start: usize,
    tried: usize,
    /// The earlier choices that have ruled out a candidate.
    culprits: BTreeSet<usize>,
}

struct Embedding<'a> {
    claimed: &'a Graph,
    given: &'a Graph,
    order: Vec<Term>,
    depths: HashMap<Term, usize>,
    /// The image of the node at each depth so far.
    images: Vec<Term>,
    /// The depth at which each image was taken.
    taken_at: HashMap<Term, usize>,
    /// Where each pool last gave an image. Going on from there spares alike nodes a walk over those that are taken.
    resume_at: HashMap<Pool, usize>,
    work_left: usize,
}

/// A one-to-one renaming under which each claimed fact is a given one.
pub fn embed(claimed: &Graph, given: &Graph, budget: usize) -> Result<Renaming, NotFound> {
    let order = order::most_constrained_first(claimed, given);
    let embedding = Embedding {
        claimed,
        given,
        depths: order.iter().copied().zip(0..).collect(),
        order,
        images: Vec::new(),
        taken_at: HashMap::new(),
        resume_at: HashMap::new(),
        work_left: budget,
    };
    embedding.run()
}

impl<'a> Embedding<'a> {
    fn run(mut self) -> Result<Renaming, NotFound> {
        let mut made: Vec<Choice> = Vec::new();
        while let Some(&node) = self.order.get(made.len()) {
            let mut choice = self.open_choice(node)?;
            while !self.take_next_candidate(&mut choice)? {
                let mut culprits = choice.culprits;
                let latest = culprits.pop_last().ok_or(NotFound::Impossible)?;
                self.spend(culprits.len())?;
                for image in self.images.drain(latest..) {
                    self.taken_at.remove(&image);
                }
                made.truncate(latest + 1);
                choice = made.swap_remove(latest);
                choice.culprits.extend(culprits);
            }
            made.push(choice);
        }
        Ok(self.order.into_iter().zip(self.images).collect())
    }

    /// The choice for the next node, from the smallest pool that holds its candidates.
    fn open_choice(&mut self, node: Term) -> Result<Choice, NotFound> {
        let (mut pools, mut culprits) = (Vec::new(), BTreeSet::new());
        for (own_role, fact) in self.claimed.facts_about(node) {
            self.spend(fact.nodes.len())?;
            pools.push((Pool::Players(own_role), own_role.position));
            for (role, neighbour) in fact.cast() {
                if let Some(image) = self.image(neighbour) {
                    pools.push((Pool::Beside(role, image), own_role.position));
                    culprits.insert(self.depths[&neighbour]);
                }
            }
        }
        let smallest = pools.into_iter().min_by_key(|&(pool, _)| self.facts_in(pool).count());
        let (pool, position) = smallest.ok_or(NotFound::Impossible)?;
        let start = self.resume_at.get(&pool).copied().unwrap_or(0);
        Ok(Choice { pool, position, start, tried: 0, culprits })
    }

    /// Gives the next node an image that fits, if the choice has one left.
    fn take_next_candidate(&mut self, choice: &mut Choice) -> Result<bool, NotFound> {
        let (depth, pool) = (self.images.len(), self.facts_in(choice.pool));
        while choice.tried < pool.count() {
            let index = (choice.start + choice.tried) % pool.count();
            let candidate = pool.get(index).nodes[choice.position];
            choice.tried += 1;
            if !self.fits(self.order[depth], candidate)? {
                continue;
            }
            if let Some(&rival) = self.taken_at.get(&candidate) {
                choice.culprits.insert(rival);
                continue;
            }
            self.images.push(candidate);
            self.taken_at.insert(candidate, depth);
            self.resume_at.insert(choice.pool, index + 1);
            return Ok(true);
        }
        Ok(false)
    }

    /// Whether the candidate plays each of the node's roles as often, and has each fact that is now fully renamed.
    fn fits(&mut self, node: Term, candidate: Term) -> Result<bool, NotFound> {
        for (role, fact) in self.claimed.facts_about(node) {
            self.spend(fact.nodes.len())?;
            if self.given.played_by(role, candidate).count() < self.claimed.played_by(role, node).count() {
                return Ok(false);
            }
            let image = |&other: &Term| if other == node { Some(candidate) } else { self.image(other) };
            if let Some(nodes) = fact.nodes.iter().map(image).collect()
                && !self.given.contains(&Fact { shape: fact.shape, nodes })
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn image(&self, node: Term) -> Option<Term> {
        self.images.get(self.depths[&node]).copied()
    }

    fn facts_in(&self, pool: Pool) -> Facts<'a> {
        match pool {
            Pool::Players(role) => self.given.players(role),
            Pool::Beside(role, node) => self.given.played_by(role, node),
        }
    }

    fn spend(&mut self, work: usize) -> Result<(), NotFound> {
        self.work_left = self.work_left.checked_sub(work).ok_or(NotFound::OutOfWork)?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::graph::Shape;
    use super::*;

    fn cycle(length: u32) -> Graph {
        let edge = |from| Fact { shape: Shape::Triple(0), nodes: [Term(from), Term((from + 1) % length)].into() };
        Graph::new((0..length).map(edge).collect())
    }

    #[test]
    fn running_out_of_work_is_not_taken_for_an_answer() {
        assert_eq!(embed(&cycle(20), &cycle(21), 100_000), Err(NotFound::Impossible));
        assert_eq!(embed(&cycle(20), &cycle(21), 100), Err(NotFound::OutOfWork));
    }
}
