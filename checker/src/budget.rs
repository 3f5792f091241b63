//! Keeps checking near-linear: the loops that are not linear by themselves draw on one budget.

use crate::{Cause, Rejection};
use std::cell::Cell;
use warrant_format::internal::limits;

pub struct Budget(Cell<u64>);

impl Budget {
    /// The budget for a certificate with this many entries.
    pub fn new(entries: usize) -> Self {
        Self(Cell::new(limits::check_work(entries)))
    }

    pub fn spend(&self, work: usize) -> Result<(), Rejection> {
        let left = self.0.get().checked_sub(work as u64);
        self.0.set(left.unwrap_or(0));
        left.map(drop).ok_or_else(|| {
            Rejection::new(
                Cause::Limit,
                "checking this takes more work than its size allows: 2^26 comparisons, and 64 for each entry",
            )
        })
    }
}
