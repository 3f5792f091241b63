//! The commands' last resort, for a need of memory that no estimate foresaw.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::collections::TryReserveError;
use std::io::Write;

/// The commands' exit code for input that they cannot take.
const EXIT_CODE: i32 = 2;

thread_local! {
    /// Whether this thread is in [`reserve`], which can handle a failure.
    static IS_ASKING: Cell<bool> = const { Cell::new(false) };
}

/// As [`Vec::try_reserve`], which under [`ExitWhenShort`] would end the process.
pub fn reserve(bytes: &mut Vec<u8>, more: usize) -> Result<(), TryReserveError> {
    IS_ASKING.set(true);
    let outcome = bytes.try_reserve(more);
    IS_ASKING.set(false);
    outcome
}

/// The system's allocator, except that a failure ends the process with an error message and exit code 2.
pub struct ExitWhenShort;

#[allow(unsafe_code)]
// SAFETY: each method passes its arguments to `System` and returns what that returns, or does not return.
unsafe impl GlobalAlloc for ExitWhenShort {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's duties are the same for `System`.
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: as above, and every block came from `System`.
        granted(unsafe { System.realloc(block, layout, new_size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() && !IS_ASKING.get() {
        refuse();
    }
    block
}

/// Nothing here allocates.
#[cold]
fn refuse() -> ! {
    let _ = std::io::stderr().write_all(b"error: there is not enough memory to go on\n");
    std::process::exit(EXIT_CODE)
}
