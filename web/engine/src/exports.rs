//! What `web/src/worker.ts` calls. A request and then its outcome pass through one buffer, as UTF-8.

use std::cell::RefCell;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Makes room for a request of this many bytes.
#[unsafe(no_mangle)]
extern "C" fn warrant_reserve(length: usize) {
    BUFFER.set(vec![0; length]);
}

/// Where the buffer now starts.
#[unsafe(no_mangle)]
extern "C" fn warrant_buffer() -> *mut u8 {
    BUFFER.with_borrow_mut(Vec::as_mut_ptr)
}

/// Replaces the request by its outcome, and gives the length of that.
#[unsafe(no_mangle)]
extern "C" fn warrant_call() -> usize {
    let outcome = crate::call(&String::from_utf8_lossy(&BUFFER.take())).into_bytes();
    let length = outcome.len();
    BUFFER.set(outcome);
    length
}
