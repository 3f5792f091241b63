//! Asks ahead whether memory will last, since a process that runs out is ended without a word of why.

use crate::support::limits;

/// A table that grows is asked about again after this many bytes.
const STEP: usize = 8 << 20;

/// What the work in between may need.
const MARGIN: usize = 16 << 20;

/// Watches tables of terms and triples as they grow.
#[derive(Clone, Debug, Default)]
pub struct Room {
    steps_granted: usize,
}

impl Room {
    /// Why tables that hold this many bytes, terms and triples cannot go on growing, if they cannot.
    #[inline]
    pub fn refusal(&mut self, bytes: usize, terms: usize, triples: usize) -> Option<String> {
        if terms.max(triples) > limits::ITEMS {
            return Some(format!("there are more triples or terms than the limit of {}", limits::ITEMS));
        }
        if bytes / STEP <= self.steps_granted {
            return None;
        }
        self.steps_granted = bytes / STEP;
        // A table doubles its addresses at once, but fills them only by and by.
        let fits = can_allocate(bytes + MARGIN) && is_free(bytes / 4 + MARGIN);
        (!fits).then(|| format!("there is not enough memory to go on, with {} MiB read in", bytes >> 20))
    }
}

/// Whether this many more bytes can be had, as far as the system tells.
pub fn has_room(bytes: usize) -> bool {
    bytes < STEP || can_allocate(bytes + MARGIN) && is_free(bytes + MARGIN)
}

/// Whether the allocator grants this many bytes.
pub fn can_allocate(bytes: usize) -> bool {
    let mut trial: Vec<u8> = Vec::new();
    let is_granted = trial.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(trial);
    is_granted
}

/// Linux grants addresses that it has no memory for, so its own figures are read too.
fn is_free(bytes: usize) -> bool {
    let read = |path: &str| std::fs::read_to_string(path).unwrap_or_default();
    let (machine, process) = (read("/proc/meminfo"), read("/proc/self/status"));
    free_bytes(&machine, &process, &read("/sys/fs/cgroup/memory.max")).is_none_or(|free| bytes as u64 <= free)
}

fn free_bytes(machine: &str, process: &str, container_limit: &str) -> Option<u64> {
    let field = |text: &str, name: &str| {
        let kibibytes = text.lines().find_map(|line| line.strip_prefix(name))?.split_whitespace().next()?;
        kibibytes.parse::<u64>().ok().map(|kibibytes| kibibytes.saturating_mul(1024))
    };
    let in_memory = field(machine, "MemAvailable:")?;
    let in_container = match (container_limit.trim().parse::<u64>(), field(process, "RssAnon:")) {
        (Ok(limit), Some(used)) => limit.saturating_sub(used),
        _ => u64::MAX,
    };
    Some(in_memory.min(in_container).saturating_add(field(machine, "SwapFree:").unwrap_or(0)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tighter_of_machine_and_container_counts() {
        let (machine, process) = ("MemTotal: 9 kB\nMemAvailable:   8 kB\nSwapFree: 1 kB\n", "RssAnon:\t 1 kB\n");
        assert_eq!(free_bytes(machine, process, "max\n"), Some(9 << 10));
        assert_eq!(free_bytes(machine, process, "4096\n"), Some(4 << 10));
        assert_eq!(free_bytes("", "", ""), None);
    }

    #[test]
    fn tables_beyond_the_numbers_or_the_memory_are_refused() {
        assert_eq!(Room::default().refusal(STEP, 1000, 1000), None);
        assert!(Room::default().refusal(0, 0, limits::ITEMS + 1).unwrap().contains("limit"));
        assert!(Room::default().refusal(usize::MAX / 2, 7, 9).unwrap().contains("not enough memory"));
    }
}
