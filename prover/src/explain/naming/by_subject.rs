//! Triples that can be looked up by their subjects.

use hashbrown::HashSet;
use warrant_format::internal::term::{Term, Terms, Triple};

/// The most triples that describe one node. More are no longer something to read.
const DESCRIBING_TRIPLES: usize = 2000;

/// In order of their subjects, and otherwise as they were given, with no repeats.
#[derive(Clone, Debug)]
pub struct BySubject(Vec<Triple>);

impl BySubject {
    pub fn of_blank_nodes(terms: &Terms, graph: &[Triple]) -> Self {
        let mut triples: Vec<Triple> = graph.iter().copied().filter(|triple| terms.is_blank(triple[0])).collect();
        triples.sort_by_key(|triple| triple[0]);
        let mut seen = HashSet::with_capacity(triples.len());
        triples.retain(|&triple| seen.insert(triple));
        Self(triples)
    }

    pub fn about(&self, subject: Term) -> &[Triple] {
        let later = &self.0[self.0.partition_point(|triple| triple[0] < subject)..];
        &later[..later.partition_point(|triple| triple[0] == subject)]
    }

    /// The triples about a blank node, and about each blank node that those lead to. `None` if they are too many.
    pub fn description(&self, terms: &Terms, node: Term) -> Option<Vec<Triple>> {
        let (mut triples, mut open, mut seen) = (Vec::new(), vec![node], HashSet::new());
        while let Some(node) = open.pop() {
            if terms.is_blank(node) && seen.insert(node) {
                let about = Some(self.about(node)).filter(|about| triples.len() + about.len() <= DESCRIBING_TRIPLES)?;
                triples.extend(about);
                open.extend(about.iter().map(|triple| triple[2]));
            }
        }
        Some(triples)
    }
}
