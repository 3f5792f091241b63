//! Copies of one engine, for questions from any thread.

use crate::search::clock::Clock;
use crate::search::engine::{Engine, ParkedEngine};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub struct Engines {
    original: Mutex<Box<dyn ParkedEngine>>,
    /// The copies that no question is using, with the tables that earlier ones left.
    used: Mutex<Vec<Box<dyn ParkedEngine>>>,
}

impl Engines {
    pub fn new(engine: Box<dyn Engine + '_>) -> Self {
        Self { original: Mutex::new(engine.park()), used: Mutex::default() }
    }

    /// A copy whose tables are as they were at the start.
    pub fn unused<'c>(&self, clock: &'c Clock) -> Box<dyn Engine + 'c> {
        lock(&self.original).copy().resume(clock)
    }

    /// Runs the task on a copy that keeps its tables for later tasks.
    pub fn with_used<T>(&self, clock: &Clock, task: impl FnOnce(&dyn Engine) -> T) -> T {
        let parked = lock(&self.used).pop();
        let engine = parked.map_or_else(|| self.unused(clock), |parked| parked.resume(clock));
        let result = task(&*engine);
        lock(&self.used).push(engine.park());
        result
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
