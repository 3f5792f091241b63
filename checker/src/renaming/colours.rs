//! Colour refinement. A node's colour sums up its surroundings, so a renaming onto a whole graph keeps colours.

use super::graph::{Fact, Shape};
use hashbrown::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use warrant_format::internal::term::Term;

type Colouring = HashMap<Term, u64>;

/// Adds each node's colour to its graph as a fact. Refining ends when it tells no more nodes apart, or at the budget.
pub fn add(claimed: &mut Vec<Fact>, given: &mut Vec<Fact>, budget: usize) {
    let work_per_round: usize = claimed.iter().chain(&*given).map(|fact| fact.nodes.len()).sum();
    let (mut claimed_colours, mut given_colours) = (Colouring::new(), Colouring::new());
    let mut colour_count = 0;
    for _ in 0..budget / work_per_round.max(1) {
        claimed_colours = refined(claimed, &claimed_colours);
        given_colours = refined(given, &given_colours);
        let new_count = claimed_colours.values().collect::<HashSet<_>>().len();
        if new_count == colour_count {
            break;
        }
        colour_count = new_count;
    }
    for (facts, colours) in [(claimed, claimed_colours), (given, given_colours)] {
        facts.extend(
            colours.into_iter().map(|(node, colour)| Fact { shape: Shape::Colour(colour), nodes: [node].into() }),
        );
    }
}

/// Colours each node by the roles that it plays, and the colours of the nodes that it plays them with.
fn refined(facts: &[Fact], colours: &Colouring) -> Colouring {
    let mut refined = Colouring::with_capacity(colours.len());
    for fact in facts {
        let mut fact_hasher = DefaultHasher::new();
        for node in &fact.nodes {
            colours.get(node).hash(&mut fact_hasher);
        }
        for (role, node) in fact.cast() {
            let mut hasher = fact_hasher.clone();
            role.hash(&mut hasher);
            // A sum does not depend on the order of the facts.
            let colour = refined.entry(node).or_default();
            *colour = colour.wrapping_add(hasher.finish());
        }
    }
    refined
}
