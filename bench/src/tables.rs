//! The tables on large problems. A unit is the time that oxttl takes only to parse the premise.

use crate::Bench;
use crate::generate::Workload::{self, *};
use crate::measure::{Cost, Job, medians};
use anyhow::{Result, ensure};
use std::path::Path;

/// What one question costs.
struct Costs {
    oxttl: Cost,
    prove: Cost,
    check: Cost,
}

impl Costs {
    fn in_units(&self, unit: f64) -> String {
        [self.prove, self.check]
            .map(|cost| cost.seconds / unit)
            .map(|units| format!("{units:.*}", if units < 0.1 { 3 } else { 2 }))
            .join(" | ")
    }
}

fn question(bench: &Bench, regime: &str, premise: &Path, goal: &Path, is_entailed: bool) -> Result<Costs> {
    let certificate = bench.scratch.join("certificate.json");
    let (mut oxttl, mut prove, mut check) = (bench.task("oxttl")?, bench.warrant("prove"), bench.warrant("check"));
    oxttl.arg(premise);
    prove.args(["--regime", regime]).args([premise, goal]);
    check.args([&certificate, premise, goal]);
    let jobs = [
        Job { command: oxttl, exit_code: 0, output: None },
        Job { command: prove, exit_code: i32::from(!is_entailed), output: Some(&certificate) },
        Job { command: check, exit_code: 0, output: None },
    ];
    let [oxttl, prove, check] = medians(jobs, bench.args.runs)?;
    Ok(Costs { oxttl, prove, check })
}

fn both_goals(bench: &Bench, workload: Workload, folder: &Path) -> Result<[Costs; 2]> {
    let ask = |goal: &str| {
        question(bench, workload.regime(), &folder.join("premise.ttl"), &folder.join(goal), goal == "yes.ttl")
    };
    Ok([ask("yes.ttl")?, ask("no.ttl")?])
}

/// The workloads at the sizes that the docs give.
pub const LARGE: [(Workload, usize); 6] = [
    (Campus, 1_000_000),
    (Taxonomy, 100_000),
    (Mirror, 100_000),
    (Colouring, 200),
    (Estate, 1_000_000),
    (Aliases, 100_000),
];

pub fn workloads(bench: &Bench) -> Result<()> {
    println!(
        "\n| workload | unit | prove yes | check yes | prove no | check no | prove yes, time and peak |\n|{}",
        "---|".repeat(7)
    );
    let mut campus_unit = None;
    for (workload, size) in LARGE {
        let folder = bench.workload(workload, size)?;
        let [yes, no] = both_goals(bench, workload, &folder)?;
        // A triangle takes no time to parse, so colouring borrows the first workload's unit.
        let first = *campus_unit.get_or_insert(yes.oxttl.seconds);
        let [unit, no_unit] = [&yes, &no].map(|costs| if workload == Colouring { first } else { costs.oxttl.seconds });
        println!(
            "| {workload} {size} | {unit:.2} s | {} | {} | {} |",
            yes.in_units(unit),
            no.in_units(no_unit),
            yes.prove
        );
    }
    Ok(())
}

pub fn growth(bench: &Bench) -> Result<()> {
    println!(
        "\n| ten times the size: time, memory | oxttl | prove yes | check yes | prove no | check no |\n|{}",
        "---|".repeat(6)
    );
    for (workload, size) in [
        (Campus, 100_000),
        (Taxonomy, 10_000),
        (Taxonomy, 100_000),
        (Mirror, 10_000),
        (Mirror, 100_000),
        (Estate, 100_000),
        (Estate, 1_000_000),
    ] {
        let costs = |size: usize| {
            let [yes, no] = both_goals(bench, workload, &bench.workload(workload, size)?)?;
            anyhow::Ok([yes.oxttl, yes.prove, yes.check, no.prove, no.check])
        };
        let ratio = |(small, large): (Cost, Cost)| {
            format!("{:.1}, {:.1}", large.seconds / small.seconds, large.megabytes / small.megabytes)
        };
        let ratios: Vec<String> = costs(size)?.into_iter().zip(costs(10 * size)?).map(ratio).collect();
        println!("| {workload} {size} to {} | {} |", 10 * size, ratios.join(" | "));
    }
    Ok(())
}

pub fn large_goals(bench: &Bench) -> Result<()> {
    println!("\n| large goal | unit | prove | check |\n|---|---|---|---|");
    let row = |name: &str, premise: &Path, goal: &Path| {
        let costs = question(bench, "rdfs", premise, goal, true)?;
        println!("| {name} | {:.3} s | {} |", costs.oxttl.seconds, costs.in_units(costs.oxttl.seconds));
        anyhow::Ok(())
    };
    let folder = bench.workload(Ground, 100_000)?;
    row("100,000 inferred triples", &folder.join("premise.ttl"), &folder.join("yes.ttl"))?;
    for graph in &bench.args.graphs {
        let copy = bench.scratch.join("copy.nt");
        ensure!(
            bench.task("shuffle")?.args([graph, &copy]).status()?.success(),
            "{} cannot be copied",
            graph.display()
        );
        row(&format!("a copy of {}", graph.file_name().unwrap_or_default().display()), graph, &copy)?;
    }
    Ok(())
}
