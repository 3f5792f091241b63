//! What the system says is left.

/// Linux grants addresses that it has no memory for, so its own figures are read too.
pub fn is_free(bytes: usize) -> bool {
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
}
