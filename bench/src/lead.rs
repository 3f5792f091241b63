//! The table that sets Warrant beside sparq, the fastest of the peers.

use crate::Bench;
use crate::generate::Workload::{self, Campus, Estate};
use crate::measure::{Job, medians};
use crate::peers::Reasoner;
use anyhow::Result;

pub const COMPARED: [(Workload, usize); 2] = [(Estate, 1_000_000), (Campus, 1_000_000)];

pub fn table(bench: &Bench) -> Result<()> {
    if !Reasoner::Sparq.is_available(bench) {
        println!("sparq is left out: `python3` cannot import it, or --cap is 0.");
        return Ok(());
    }
    println!("| work | sparq | `prove` | times faster | `check` | times faster |\n|{}", "---|".repeat(6));
    let output = bench.scratch.join("certificate.json");
    for (workload, size) in COMPARED {
        let (folder, regime) = (bench.workload(workload, size)?, workload.regime());
        let premise = folder.join("premise.ttl");
        for (answer, exit_code) in [("yes", 0), ("no", 1)] {
            let goal = folder.join(format!("{answer}.ttl"));
            let (mut prove, mut check) = (bench.warrant("prove"), bench.warrant("check"));
            prove.args(["--regime", regime]).args([&premise, &goal]);
            check.args([&output, &premise, &goal]);
            let jobs = [
                Job { command: Reasoner::Sparq.command(bench, regime, &premise, &goal)?, exit_code, output: None },
                Job { command: prove, exit_code, output: Some(&output) },
                Job { command: check, exit_code: 0, output: None },
            ];
            let [sparq, prove, check] = medians(jobs, bench.args.runs)?;
            let [prove, check] = [prove, check].map(|ours| format!("{ours} | {:.1}", sparq.seconds / ours.seconds));
            println!("| {workload} {size}, {answer} | {sparq} | {prove} | {check} |");
        }
        if workload == Estate {
            let (mut list, yes) = (bench.warrant("prove"), folder.join("yes.ttl"));
            list.args(["--regime", regime, "--inferred"]).arg(&premise);
            let jobs = [
                Job { command: Reasoner::Sparq.command(bench, regime, &premise, &yes)?, exit_code: 0, output: None },
                Job { command: list, exit_code: 0, output: Some(&output) },
            ];
            let [sparq, list] = medians(jobs, bench.args.runs)?;
            println!(
                "| {workload} {size}, `--inferred` | {sparq} | {list} | {:.1} | | |",
                sparq.seconds / list.seconds
            );
        }
    }
    Ok(())
}
