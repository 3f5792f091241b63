//! The order in which the search renames nodes.

use super::graph::Graph;
use hashbrown::HashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use warrant_format::internal::term::Term;

/// A node that waits for its turn. The greatest goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    expected_candidates: Reverse<usize>,
    /// When its neighbour had its turn, or 0. Going on from the latest one shows up a wrong choice soonest.
    reached_at: usize,
    /// A node with more facts fits in fewer places, so it chooses first.
    fact_count: usize,
    node: Term,
}

/// The claimed nodes, always going on with one that is likely to have the fewest candidates.
pub fn most_constrained_first(claimed: &Graph, given: &Graph) -> Vec<Term> {
    let waiting = |node: Term, candidates: usize, reached_at: usize| Waiting {
        expected_candidates: Reverse(candidates),
        reached_at,
        fact_count: claimed.fact_count(node),
        node,
    };
    let mut queue = BinaryHeap::new();
    for node in claimed.nodes() {
        let rarest_role = claimed.facts_about(node).map(|(role, _)| given.players(role).count()).min();
        queue.push(waiting(node, rarest_role.unwrap_or(0), 0));
    }
    let (mut order, mut has_had_turn) = (Vec::new(), HashSet::new());
    while let Some(Waiting { node, .. }) = queue.pop() {
        if !has_had_turn.insert(node) {
            continue;
        }
        order.push(node);
        for (role, fact) in claimed.facts_about(node) {
            let neighbours = fact.nodes.iter().filter(|&neighbour| !has_had_turn.contains(neighbour));
            queue.extend(neighbours.map(|&neighbour| waiting(neighbour, given.fan_out(role), order.len())));
        }
    }
    order
}
