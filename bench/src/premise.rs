//! Times the library's `Premise`, as `many_goals.py` times the Python libraries.

use anyhow::{Context, Result, ensure};
use std::path::Path;
use std::time::Instant;
use warrant_format::{Certificate, Options, Source, Verdict};
use warrant_prover::{Limits, Premise};

/// Prints the seconds for the load, which includes the first goal, for the other entailed goals with their
/// certificates, and for the verdicts on the goals that do not follow.
pub fn time(regime: &str, premise: &Path, entailed: &Path, not_entailed: &Path) -> Result<()> {
    let (entailed, not_entailed) = (std::fs::read_to_string(entailed)?, std::fs::read_to_string(not_entailed)?);
    let (first, further) = entailed.split_once('\n').context("there is no goal")?;
    let (mut options, limits) = (Options::default(), Limits::default());
    options.regime = regime.parse()?;
    options.threads = std::thread::available_parallelism()?.get();

    let start = Instant::now();
    let premise = Premise::read([Source::file(premise)], &options)?;
    let ask = |goal: &str| premise.ask(Source::inline("goal", goal), &limits);
    let certify = |goal: &str| anyhow::Ok(ask(goal)?.answer(&limits)?.certificate().to_json());
    let first_certificate = certify(first)?;
    let load = start.elapsed();

    let start = Instant::now();
    let certificates = further.lines().map(certify).collect::<Result<Vec<_>>>()?;
    let yes = start.elapsed();

    let start = Instant::now();
    for goal in not_entailed.lines() {
        ensure!(ask(goal)?.verdict() == Verdict::NotEntailed, "{goal} is said to follow");
    }
    let no = start.elapsed();

    for (goal, json) in entailed.lines().zip([first_certificate].into_iter().chain(certificates)) {
        let certificate = Certificate::read(Source::text("certificate", json))?;
        let claim = warrant_checker::check(&certificate)?;
        ensure!(claim.verdict() == Verdict::Entailed, "{goal} is said not to follow");
        claim.is_about([], Some(Source::inline("goal", goal)), &options)?;
    }
    println!("{} {} {}", load.as_secs_f64(), yes.as_secs_f64(), no.as_secs_f64());
    Ok(())
}
