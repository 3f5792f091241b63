//! The engine as the rest of the prover sees it.

use super::RdfsEngine;
use super::explain::Explainer;
use super::parked::ParkedRdfsEngine;
use super::query::signature_property;
use super::shortcuts::shortcuts;
use super::walk::Start;
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::engine::{Consequences, Derivations, Engine, Inference, ParkedEngine, Set};
use crate::search::index::{End, Facts, Pair, Relation, TermBits, normalise};
use std::sync::Arc;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::{CLASS, PROPERTY, SUB_PROPERTY_OF};

/// The most pairs that are listed for one property.
const PAIR_LIMIT: usize = 16 << 20;

impl Consequences for RdfsEngine<'_> {
    fn clock(&self) -> &Clock {
        self.clock
    }

    fn stated(&self) -> &Facts {
        &self.stated
    }

    fn universe(&self) -> &Set {
        self.indexes.universe.get_or_init(|| {
            let ends = self.stated.relations().flat_map(|(_, relation)| End::BOTH.map(|end| relation.ends(end)));
            TermBits::of(ends.flatten().chain(self.stated.predicates())).iter().collect()
        })
    }

    fn holds(&self, triple: Triple, from: End) -> Result<bool> {
        Ok(self.source_property(triple, from)?.is_some())
    }

    fn row(&self, predicate: Term, end: End, term: Term) -> Result<Set> {
        if let Some(row) = self.tables.rows.borrow().get(&(predicate, end, term)) {
            return Ok(row.clone());
        }
        let mut row = self.merged(predicate)?.row(end, term).to_vec();
        for inferred in self.inferred_under(predicate)? {
            self.inferred_row(inferred, end, term, &mut row)?;
        }
        self.clock.tick(row.len())?;
        normalise(&mut row);
        let row: Set = row.into();
        self.note_entries(row.len() + 4)?;
        self.tables.rows.borrow_mut().insert((predicate, end, term), row.clone());
        Ok(row)
    }

    fn is_row_at_hand(&self, predicate: Term, end: End, term: Term) -> bool {
        self.tables.rows.borrow().contains_key(&(predicate, end, term))
    }

    fn finite_relation(&self, predicate: Term) -> Result<Option<Arc<Relation>>> {
        self.inferred_under(predicate)?.is_empty().then(|| self.merged(predicate)).transpose()
    }

    fn pairs(&self, predicate: Term) -> Result<Vec<Pair>> {
        let mut pairs = self.merged(predicate)?.pairs().collect::<Vec<_>>();
        for inferred in self.inferred_under(predicate)? {
            let objects = match inferred {
                _ if !self.rules.has_rdfs() => self.schema_terms(),
                SUB_PROPERTY_OF => self.members(PROPERTY)?.to_vec(),
                _ => self.members(CLASS)?.to_vec(),
            };
            for object in objects {
                pairs.extend(self.row(inferred, End::Object, object)?.iter().map(|&subject| [subject, object]));
                if pairs.len() > PAIR_LIMIT {
                    return Err(Unknown::TooLarge);
                }
            }
        }
        self.clock.tick(pairs.len())?;
        pairs.sort_unstable();
        pairs.dedup();
        Ok(pairs)
    }

    fn cone(&self, hierarchy: Term, from: End, term: Term) -> Result<Vec<Term>> {
        self.reached(Start::Node(hierarchy, from, term))
    }
}

impl Engine for RdfsEngine<'_> {
    fn feeders(&self, classes: &[Term], end: End) -> Result<Vec<Term>> {
        let signatures = self.edges(signature_property(end));
        self.reached_from(
            SUB_PROPERTY_OF,
            End::Object,
            classes.iter().flat_map(|&c| signatures.row(End::Object, c)).copied(),
        )
    }

    fn bounds(&self, property: Term, end: End) -> Result<Vec<Term>> {
        self.reached(Start::Signature(property, end))
    }

    fn extend(&mut self, steps: Vec<Inference>) -> Result<()> {
        self.state(steps)?;
        self.feed_back()
    }

    fn suppose(&mut self, facts: Vec<Triple>) -> Result<()> {
        self.insert(facts)?;
        self.feed_back()
    }

    fn derivations(&self) -> Derivations {
        self.derivations.clone().unwrap_or_default()
    }

    fn explain(&self, triple: Triple, from: End, out: &mut Derivations) -> Result<()> {
        Explainer { engine: self, from, out }.explain(triple)
    }

    fn shortcuts(&self, line: Triple, lines: &[Triple], premise: &[Triple]) -> Vec<Inference> {
        shortcuts(line, lines, premise, self.rules)
    }

    fn park(self: Box<Self>) -> Box<dyn ParkedEngine> {
        Box::new(ParkedRdfsEngine::new(*self))
    }
}
