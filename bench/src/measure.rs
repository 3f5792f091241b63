//! Whole-process time and peak memory.

use anyhow::{Result, ensure};
use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.*} s, {:.0} MB", if self.seconds < 1.0 { 3 } else { 2 }, self.seconds, self.megabytes)
    }
}

/// A command, the exit code that shows it got the right answer, and where its output goes.
pub struct Job<'a> {
    pub command: Command,
    pub exit_code: i32,
    pub output: Option<&'a Path>,
}

/// Runs the command once. Returns its exit code, if it has one.
pub fn once(command: &mut Command, output: Option<&Path>) -> Result<(Option<i32>, Cost)> {
    command.stdout(output.map(File::create).transpose()?.map_or(Stdio::null(), Stdio::from)).stderr(Stdio::null());
    let start = Instant::now();
    let usage = command.spawn()?.wait4()?;
    Ok((
        usage.status.code(),
        Cost { seconds: start.elapsed().as_secs_f64(), megabytes: usage.rusage.maxrss as f64 / 1e6 },
    ))
}

/// The median cost of each job. The jobs take turns, so that a slow spell of the machine hits them alike.
pub fn medians<const N: usize>(mut jobs: [Job<'_>; N], runs: usize) -> Result<[Cost; N]> {
    let mut costs: [Vec<Cost>; N] = std::array::from_fn(|_| Vec::new());
    for _ in 0..runs.max(1) {
        for (job, costs) in jobs.iter_mut().zip(&mut costs) {
            let (code, cost) = once(&mut job.command, job.output)?;
            ensure!(code == Some(job.exit_code), "{:?} exits with {code:?}", job.command);
            costs.push(cost);
        }
    }
    Ok(costs.map(|mut costs| {
        costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        costs[costs.len() / 2]
    }))
}
