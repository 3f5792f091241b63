//! An engine between questions, when it has no clock and may move to another thread.

use super::{Derivations, Indexes, RdfsEngine, Tables};
use crate::search::clock::Clock;
use crate::search::index::Relation;
use crate::search::rdfs::rules::Rules;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;
use warrant_format::internal::term::Term;

/// A clone has the facts and their indexes in common with the original, and tables of its own.
#[derive(Clone)]
pub struct Parked {
    rules: Rules,
    stated: Arc<BTreeMap<Term, Arc<Relation>>>,
    indexes: Arc<Indexes>,
    tables: Tables,
    derivations: Option<Derivations>,
}

impl RdfsEngine<'_> {
    pub fn park(self) -> Parked {
        let Self { rules, stated, indexes, tables, derivations, .. } = self;
        Parked { rules, stated, indexes, tables, derivations }
    }
}

impl Parked {
    pub fn resume(self, clock: &Clock) -> RdfsEngine<'_> {
        let Self { rules, stated, indexes, tables, derivations } = self;
        RdfsEngine { rules, clock, stated, nothing: Arc::default(), indexes, tables, derivations }
    }
}

impl Clone for Tables {
    fn clone(&self) -> Self {
        // Later questions take a walk further, so each copy needs its own.
        let walks = self.walks.borrow().iter().map(|(&start, walk)| (start, Arc::new((**walk).clone()))).collect();
        Self {
            walks: RefCell::new(walks),
            rows: self.rows.clone(),
            merged: self.merged.clone(),
            signatures: self.signatures.clone(),
            entries: self.entries.clone(),
        }
    }
}
