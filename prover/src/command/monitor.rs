//! A thread beside the work: it draws the progress bar, and keeps the time limit outside the search.

use crate::Unknown;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Work that ends sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Reading,
    Searching,
    Writing,
    Done,
}

struct State {
    stage: Stage,
    is_timed: bool,
    bar: Option<ProgressBar>,
}

/// Dropping it clears the bar.
pub struct Monitor(Arc<Mutex<State>>);

impl Monitor {
    pub fn start(timeout: Option<Duration>, quiet: bool) -> Self {
        let state = Arc::new(Mutex::new(State { stage: Stage::Reading, is_timed: true, bar: None }));
        let draws = !quiet && io::stderr().is_terminal();
        if draws || timeout.is_some() {
            let (state, start) = (state.clone(), Instant::now());
            // Without the thread there is no bar, and the search still keeps the time limit.
            let _ = std::thread::Builder::new().spawn(move || {
                loop {
                    std::thread::sleep(TICK);
                    let mut state = lock(&state);
                    if state.is_timed && timeout.is_some_and(|timeout| start.elapsed() >= timeout) {
                        state.clear();
                        std::process::exit(super::give_up(Unknown::Timeout, quiet).into());
                    }
                    if draws && start.elapsed() >= PATIENCE {
                        state.draw(start.elapsed());
                    }
                }
            });
        }
        Self(state)
    }

    pub fn enter(&self, stage: Stage) {
        let mut state = lock(&self.0);
        // On a terminal the bar would mix with the output.
        state.stage = if stage == Stage::Writing && io::stdout().is_terminal() { Stage::Done } else { stage };
        if state.stage == Stage::Done {
            state.clear();
        }
    }

    /// Lets the work go on to its end, however long that takes.
    pub fn lift_time_limit(&self) {
        lock(&self.0).is_timed = false;
    }

    /// Takes the bar away while something else is written.
    pub fn interrupt(&self, write: impl FnOnce()) {
        let mut state = lock(&self.0);
        state.clear();
        write();
    }
}

impl Drop for Monitor {
    fn drop(&mut self) {
        self.lift_time_limit();
        self.enter(Stage::Done);
    }
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

impl State {
    fn draw(&mut self, elapsed: Duration) {
        let Some(message) = ["reading", "searching", "writing"].get(self.stage as usize) else { return };
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{spinner} [{bar:24}] {msg} {elapsed}")
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::with_draw_target(Some(6), ProgressDrawTarget::stderr())
                .with_style(style.progress_chars("=> "))
                .with_elapsed(elapsed)
        });
        // A search has no known length, so the bar shows the stage: it stands in the middle of that third.
        bar.set_position(2 * self.stage as u64 + 1);
        bar.set_message(*message);
        bar.tick();
    }

    fn clear(&mut self) {
        self.bar.take().iter().for_each(ProgressBar::finish_and_clear);
    }
}
