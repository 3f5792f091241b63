//! Looks for a renaming of blank nodes under which a claim's triples are among the given ones.
//!
//! Nothing here is trusted: `claim` verifies whatever this finds.

mod colours;
mod graph;
mod order;
mod search;

use graph::{Graph, Shapes};
use hashbrown::HashMap;
use warrant_format::internal::term::{Term, Terms, Triple};
use warrant_format::internal::{limits, room};

/// What the search needs for each triple with a blank node, in either graph.
const BYTES_PER_TRIPLE: usize = 350;

/// A given blank node for each claimed one.
pub type Renaming = HashMap<Term, Term>;

/// How much of the given graph the claimed triples must be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Part,
    Whole,
}

/// Why no renaming was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotFound {
    /// There is none.
    Impossible,
    /// The search used up its budget.
    OutOfWork,
    /// The machine has too little memory left for the search.
    OutOfMemory,
}

/// A one-to-one renaming that fits the triples with blank nodes. The other triples play no part.
pub fn find(terms: &Terms, claimed: &[Triple], given: &[Triple], extent: Extent) -> Result<Renaming, NotFound> {
    let has_blank_node = |triple: &&Triple| !triple.iter().all(|&term| terms.is_ground(term));
    let count = claimed.iter().chain(given).filter(has_blank_node).count();
    if !room::has_room(count.saturating_mul(BYTES_PER_TRIPLE)) {
        return Err(NotFound::OutOfMemory);
    }
    let budget = limits::renaming_work(claimed.len() + given.len());
    let mut shapes = Shapes::default();
    let (mut claimed, mut given) = (shapes.facts(terms, claimed), shapes.facts(terms, given));
    if extent == Extent::Whole {
        if claimed.len() != given.len() {
            return Err(NotFound::Impossible);
        }
        colours::add(&mut claimed, &mut given, budget / 8);
    }
    let (claimed, given) = (Graph::new(claimed), Graph::new(given));
    if claimed.roles().any(|(role, players)| players > given.players(role).count()) {
        return Err(NotFound::Impossible);
    }
    search::embed(&claimed, &given, budget)
}
