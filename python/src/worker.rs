//! Does work on a thread of its own, so that other Python threads run meanwhile and Ctrl-C is heard.

use crate::errors::Failure;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// How long a signal may go unheard.
const TICK: Duration = Duration::from_millis(50);

/// As much as the commands have on their main thread.
const STACK_BYTES: usize = 8 << 20;

/// Set once nobody waits for the result any more.
pub type Stop = Arc<AtomicBool>;

/// The result of the work, or the exception of a signal handler. Each call starts a thread, since a pool would not
/// survive a fork.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Stop) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let (stop, (sender, mut receiver)) = (Stop::default(), mpsc::sync_channel(1));
    let workers_stop = stop.clone();
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || drop(sender.send(work(workers_stop))))?;
    loop {
        // A receiver may cross to where the GIL is released only by a unique borrow.
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(TICK)) {
            Ok(result) => return result.map_err(|failure| failure.into_exception(py)),
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| stop.store(true, Ordering::Relaxed))?
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("Warrant failed, through a defect of its own"));
            }
        }
    }
}
