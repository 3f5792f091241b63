//! The engine without its clock.

use super::rules::Rules;
use super::{Indexes, RdfsEngine, Tables};
use crate::search::clock::Clock;
use crate::search::engine::{Derivations, Engine, ParkedEngine};
use crate::search::index::Facts;
use std::cell::RefCell;
use std::sync::Arc;

/// A clone has the facts and their indexes in common with the original, and tables of its own.
#[derive(Clone)]
pub struct ParkedRdfsEngine {
    rules: Rules,
    stated: Facts,
    indexes: Arc<Indexes>,
    tables: Tables,
    derivations: Option<Derivations>,
}

impl ParkedRdfsEngine {
    pub fn new(RdfsEngine { rules, stated, indexes, tables, derivations, .. }: RdfsEngine<'_>) -> Self {
        Self { rules, stated, indexes, tables, derivations }
    }
}

impl ParkedEngine for ParkedRdfsEngine {
    fn copy(&self) -> Box<dyn ParkedEngine> {
        Box::new(self.clone())
    }

    fn resume<'c>(self: Box<Self>, clock: &'c Clock) -> Box<dyn Engine + 'c> {
        let Self { rules, stated, indexes, tables, derivations } = *self;
        Box::new(RdfsEngine { rules, clock, stated, indexes, tables, derivations })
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
