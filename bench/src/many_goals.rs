//! The table on many goals against one premise, from Rust and from Python.

use crate::generate::Workload::{self, Campus, Estate};
use crate::{Bench, goals, peers};
use anyhow::{Result, anyhow, ensure};
use fastrand::Rng;
use std::path::PathBuf;
use std::process::{Command, Stdio};

const GOALS: usize = 1000;
const LARGE: usize = 1_000_000;

/// A size at which owlrl ends within the default cap.
const PEERS_SIZE: usize = 20_000;

/// What a driver reports, in seconds.
struct Times {
    load: f64,
    entailed: f64,
    not_entailed: f64,
}

/// A premise and goals about it.
struct Questions {
    workload: Workload,
    size: usize,
    /// The drivers' arguments: the premise, the goals that follow, and those that do not.
    files: [PathBuf; 3],
}

pub fn table(bench: &Bench) -> Result<()> {
    let (large, small) = (questions(bench, Campus, LARGE)?, questions(bench, Campus, PEERS_SIZE)?);
    let (modules, missing): (Vec<&str>, Vec<&str>) = ["warrant_rdf", "rdflib", "owlrl"]
        .into_iter()
        .filter(|&module| module == "warrant_rdf" || bench.args.cap > 0)
        .partition(|module| peers::python_imports(module));
    let driver = bench.root.join("bench/many_goals.py");

    println!(
        "\n| library | workload | load and first goal | {GOALS} yes | in loads | {GOALS} no | in loads |\n|{}",
        "---|".repeat(7)
    );
    for questions in [&questions(bench, Estate, LARGE)?, &large] {
        let mut rust = bench.task("premise")?;
        rust.arg(questions.workload.regime());
        row(bench, "`Premise` in Rust", rust, questions, bench.args.runs)?;
    }
    for module in modules {
        if module == "warrant_rdf" {
            for questions in [&large, &small] {
                let mut python = Command::new("python3");
                python.arg(&driver).arg(module);
                row(bench, module, python, questions, bench.args.runs)?;
            }
        } else {
            let mut python = peers::capped(bench);
            python.arg("python3").arg(&driver).arg(module);
            row(bench, module, python, &small, 1)?;
        }
    }
    if !missing.is_empty() {
        println!("\nLeft out, since `python3` cannot import them: {}.", missing.join(", "));
    }
    Ok(())
}

fn questions(bench: &Bench, workload: Workload, full_size: usize) -> Result<Questions> {
    let (size, mut rng) = (full_size / bench.args.shrink, Rng::with_seed(bench.args.seed));
    let folder = bench.generated(workload, size)?;
    let files = ["premise.ttl", "entailed.txt", "not-entailed.txt"].map(|name| folder.join(name));
    // The load takes one more.
    let [entailed, not_entailed] = match workload {
        Estate => [goals::of_estate(size, GOALS + 1, true, &mut rng), goals::of_estate(size, GOALS, false, &mut rng)],
        _ => [goals::entailed(size, GOALS + 1, &mut rng), goals::not_entailed(size, GOALS, &mut rng)],
    };
    std::fs::write(&files[1], entailed)?;
    std::fs::write(&files[2], not_entailed)?;
    Ok(Questions { workload, size, files })
}

fn row(bench: &Bench, name: &str, mut driver: Command, questions: &Questions, runs: usize) -> Result<()> {
    driver.args(&questions.files).stderr(Stdio::inherit());
    let all: Option<Vec<Times>> = (0..runs.max(1)).map(|_| run(&mut driver)).collect::<Result<_>>()?;
    let Some(all) = all else {
        println!("| {name} | {} {} | over {} s | | | | |", questions.workload, questions.size, bench.args.cap);
        return Ok(());
    };
    let median = |part: fn(&Times) -> f64| {
        let mut seconds: Vec<f64> = all.iter().map(part).collect();
        seconds.sort_by(f64::total_cmp);
        seconds[seconds.len() / 2]
    };
    let load = median(|times| times.load);
    let cells = [median(|times| times.entailed), median(|times| times.not_entailed)]
        .map(|seconds| format!("{seconds:.3} s | {:.2}", seconds / load));
    println!("| {name} | {} {} | {load:.3} s | {} |", questions.workload, questions.size, cells.join(" | "));
    Ok(())
}

/// `None` if the cap ended it. A driver fails on a wrong verdict.
fn run(driver: &mut Command) -> Result<Option<Times>> {
    let output = driver.output()?;
    if output.status.code() == Some(peers::TIMED_OUT) {
        return Ok(None);
    }
    ensure!(output.status.success(), "{driver:?} ends with {}", output.status);
    let numbers =
        String::from_utf8(output.stdout)?.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
    let [load, entailed, not_entailed] =
        numbers.try_into().map_err(|_| anyhow!("{driver:?} must print three times"))?;
    Ok(Some(Times { load, entailed, not_entailed }))
}
