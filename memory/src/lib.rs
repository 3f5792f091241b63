#![doc = include_str!("../README.md")]

mod allocator;
mod system;

pub use allocator::{ExitWhenShort, reserve};

/// A smaller need is not worth asking about.
pub const SMALL_BYTES: usize = 8 << 20;

/// What the work between two questions may need.
const MARGIN: usize = 16 << 20;

/// Whether this many more bytes can be had, as far as the system tells.
pub fn has_room(bytes: usize) -> bool {
    let wanted = bytes.saturating_add(MARGIN);
    bytes < SMALL_BYTES || can_allocate(wanted) && system::is_free(wanted)
}

/// Whether tables of this size can go on growing. A table doubles its addresses at once, but fills them by and by.
pub fn can_grow(bytes: usize) -> bool {
    can_allocate(bytes.saturating_add(MARGIN)) && system::is_free(bytes / 4 + MARGIN)
}

/// Whether the allocator grants this many bytes.
pub fn can_allocate(bytes: usize) -> bool {
    let mut trial: Vec<u8> = Vec::new();
    let is_granted = reserve(&mut trial, bytes).is_ok();
    std::hint::black_box(trial);
    is_granted
}
