//! Limits on the search, and the answer when one is reached.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How much work is done between two looks at the time.
const WORK_PER_LOOK: u64 = 1 << 14;

/// The work that a problem may take apart from matching blank nodes: this much, and this much more for each triple.
const BASE_BUDGET: u64 = 1 << 26;
const BUDGET_PER_TRIPLE: u64 = 1 << 12;

/// When to give up. Start from [`Limits::default`], which never does for lack of time.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Limits {
    /// How long the search may take.
    pub timeout: Option<Duration>,
    /// A flag that another thread may set to end the search.
    pub stop: Option<Arc<AtomicBool>>,
}

/// Why the prover has neither a proof nor a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unknown {
    /// The time ran out.
    #[error("the time limit was reached")]
    Timeout,
    /// The evidence would be beyond what `check` accepts.
    #[error("the certificate would be larger, or costlier to check, than the limits allow")]
    TooLarge,
    /// There are too many data values to try.
    #[error("the answer depends on more cases of data values than the budget allows")]
    TooManyCases,
    /// The problem is outside the part for which the prover is complete.
    #[error("no proof was found, and no counter-model: the rules are not complete for this kind of problem")]
    Incomplete,
    /// The search has used the work budget for a problem of this size.
    #[error("the search needs more work than the budget for a problem of this size allows")]
    TooMuchWork,
    /// The flag [`Limits::stop`] was set.
    #[error("the search was stopped")]
    Stopped,
    /// The machine has too little memory left.
    #[error("there is not enough memory to go on")]
    OutOfMemory,
    /// An invariant of the prover is broken, or the checker has rejected a certificate that the prover made.
    #[error("an internal test failed, which is a bug in Warrant; please report it, with the input and the options")]
    Bug,
    /// There is no proof, but some of the premise could not be read, and a lenient reading was not asked for.
    #[error("this answer needs the whole premise, and part of that could not be read")]
    PartlyRead,
}

pub type Result<T> = std::result::Result<T, Unknown>;

/// Counts work, which is the same in every run, and watches the time, which is not.
pub struct Clock {
    deadline: Option<Instant>,
    stop: Option<Arc<AtomicBool>>,
    work: Cell<u64>,
    next_look: Cell<u64>,
    /// The count of work at which the whole search ends.
    budget: Cell<u64>,
    /// The count of work at which the task in [`Clock::within`] ends.
    allowance: Cell<u64>,
}

impl Clock {
    /// A clock for a problem with this many triples.
    pub fn new(limits: &Limits, triples: usize) -> Self {
        Self {
            deadline: limits.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            stop: limits.stop.clone(),
            work: Cell::new(0),
            next_look: Cell::new(0),
            budget: Cell::new(BASE_BUDGET + BUDGET_PER_TRIPLE * triples as u64),
            allowance: Cell::new(u64::MAX),
        }
    }

    /// A clock for another problem, with a budget of its own and the same deadline.
    pub fn renewed(&self, triples: usize) -> Self {
        Self { deadline: self.deadline, stop: self.stop.clone(), ..Self::new(&Limits::default(), triples) }
    }

    pub fn work(&self) -> u64 {
        self.work.get()
    }

    #[inline]
    pub fn tick(&self, work: usize) -> Result<()> {
        self.work.set(self.work.get() + work as u64);
        if self.work.get() < self.next_look.get() { Ok(()) } else { self.look() }
    }

    #[cold]
    fn look(&self) -> Result<()> {
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Unknown::Timeout);
        }
        if self.stop.as_ref().is_some_and(|stop| stop.load(Ordering::Relaxed)) {
            return Err(Unknown::Stopped);
        }
        if self.work() >= self.budget.get() {
            return Err(Unknown::TooMuchWork);
        }
        if self.work() >= self.allowance.get() {
            return Err(Unknown::TooLarge);
        }
        self.next_look.set((self.work() + WORK_PER_LOOK).min(self.allowance.get()));
        Ok(())
    }

    /// Runs a task without charging the budget. Matching blank nodes is NP-complete, so no budget would suit it.
    pub fn off_budget<T>(&self, task: impl FnOnce() -> T) -> T {
        let (budget, before) = (self.budget.replace(u64::MAX), self.work());
        let result = task();
        self.budget.set(budget.saturating_add(self.work() - before));
        result
    }

    /// Runs a task that may be done without: `None` if it needs more than `work`, or has no answer.
    /// A bug is passed on, since doing without the task would hide it.
    pub fn within<T>(&self, work: u64, task: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        let outer = self.allowance.replace(self.work().saturating_add(work).min(self.allowance.get()));
        self.next_look.set(0);
        let result = task();
        self.allowance.set(outer);
        match result {
            Err(ended @ (Unknown::Timeout | Unknown::Stopped | Unknown::Bug)) => Err(ended),
            result => self.look().map(|()| result.ok()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_optional_task_may_fail_for_a_limit_but_not_for_a_bug() {
        let clock = Clock::new(&Limits::default(), 0);
        assert_eq!(clock.within(10, || Err::<(), _>(Unknown::Incomplete)), Ok(None));
        assert_eq!(clock.within(10, || clock.tick(11)), Ok(None));
        assert_eq!(clock.within(10, || Err::<(), _>(Unknown::Bug)), Err(Unknown::Bug));
    }
}
