//! The table on `check-verified`, beside `check`.

use crate::Bench;
use crate::generate::Workload::Taxonomy;
use crate::measure::{Job, medians, once};
use anyhow::{Result, ensure};
use std::process::Command;

/// The proof has two steps for each level.
const DEPTH: usize = 50_000;

pub fn table(bench: &Bench) -> Result<()> {
    println!("| certificate | size | `check` | `check-verified` |\n|---|---|---|---|");
    let folder = bench.generated(Taxonomy, DEPTH)?;
    let files = [folder.join("premise.ttl"), folder.join("yes.ttl")];
    row(bench, &format!("the proof of taxonomy {DEPTH}"), bench.warrant("prove").args(files))?;
    for graph in &bench.args.graphs {
        let name = graph.file_name().unwrap_or_default().display();
        row(bench, &format!("a model of {name}"), bench.warrant("prove").arg("--consistency").arg(graph))?;
    }
    Ok(())
}

fn row(bench: &Bench, name: &str, prove: &mut Command) -> Result<()> {
    let certificate = bench.scratch.join("verified.json");
    let (code, _) = once(prove, Some(&certificate))?;
    ensure!(code == Some(0), "`prove` exits with {code:?} for {name}");
    let jobs = [bench.warrant("check"), Command::new(bench.root.join("verified/check-verified"))].map(|mut command| {
        command.arg(&certificate);
        Job { command, exit_code: 0, output: None }
    });
    let [check, verified] =
        medians(jobs, bench.args.runs)?.map(|cost| format!("{:.2} s, {:.0} MB", cost.seconds, cost.megabytes));
    println!("| {name} | {:.1} MB | {check} | {verified} |", std::fs::metadata(&certificate)?.len() as f64 / 1e6);
    Ok(())
}
