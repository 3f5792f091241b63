//! Triples that can be looked up by their subjects.

use hashbrown::HashSet;
use warrant_format::internal::term::{Term, Terms, Triple};

/// The most triples that describe one node. More are no longer something to read.
const DESCRIBING_TRIPLES: usize = 2000;

/// In order of their subjects, and otherwise as they were given, with no repeats.
#[derive(Clone, Debug)]
pub struct BySubject(Vec<Triple>);

impl BySubject {
    pub fn new(triples: impl Iterator<Item = Triple>) -> Self {
        let mut numbered: Vec<(Triple, usize)> = triples.zip(0..).collect();
        numbered.sort_unstable();
        numbered.dedup_by_key(|&mut (triple, _)| triple);
        numbered.sort_unstable_by_key(|&(triple, position)| (triple[0], position));
        Self(numbered.into_iter().map(|(triple, _)| triple).collect())
    }

    pub fn of_blank_nodes(terms: &Terms, graph: &[Triple]) -> Self {
        Self::new(graph.iter().copied().filter(|triple| terms.is_blank(triple[0])))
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
