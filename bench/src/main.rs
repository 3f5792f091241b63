//! Times Warrant's commands beside their peers, and prints the tables of docs/performance.md.

mod classroom;
mod dump;
mod generate;
mod goals;
mod lead;
mod many_goals;
mod measure;
mod owl_workloads;
mod pdf;
mod peers;
mod premise;
mod scale;
mod tables;
mod verified;

use anyhow::{Result, ensure};
use clap::{Parser, Subcommand};
use generate::Workload;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Parser)]
struct Args {
    /// How often each command is run; the median counts
    #[arg(long, default_value_t = 5)]
    runs: usize,
    /// How long a reasoner among the peers may take, in seconds; 0 leaves them out
    #[arg(long, default_value_t = 30)]
    cap: u32,
    /// The seed of the generators
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Take each workload from DIR/NAME-SIZE/{premise,yes,no}.ttl where that exists, instead of generating it
    #[arg(long, value_name = "DIR")]
    workloads: Option<PathBuf>,
    /// Turtle or N-Quads files, each of which must entail a shuffled, relabelled copy of itself
    #[arg(long, value_name = "FILE", num_args = 1..)]
    graphs: Vec<PathBuf>,
    /// Measure only the small problems: start-up, and marking a class
    #[arg(long)]
    small: bool,
    /// Measure only the dumps, and many goals against one premise
    #[arg(long, conflicts_with = "small")]
    scale: bool,
    /// Measure only the comparison with sparq
    #[arg(long, conflicts_with_all = ["small", "scale"])]
    sparq: bool,
    /// Measure only check-verified, on a long proof and on a model of each of --graphs; run verified/build first
    #[arg(long, conflicts_with_all = ["small", "scale", "sparq"])]
    verified: bool,
    /// Divide the sizes of --scale by this, to try the benchmark itself
    #[arg(long, hide = true, default_value = "1")]
    shrink: NonZeroUsize,
    /// Time the commands in this folder instead of building them
    #[arg(long, hide = true, value_name = "DIR")]
    commands: Option<PathBuf>,
    #[command(subcommand)]
    task: Option<Task>,
}

/// What the benchmark runs as a process of its own: to time it, or to keep its memory out of later measurements.
#[derive(Subcommand)]
enum Task {
    #[command(hide = true)]
    Generate { workload: Workload, size: usize, seed: u64, folder: PathBuf },
    #[command(hide = true)]
    Dump {
        triples: usize,
        seed: u64,
        #[arg(long)]
        named_graphs: bool,
    },
    #[command(hide = true)]
    Premise { regime: String, premise: PathBuf, entailed: PathBuf, not_entailed: PathBuf },
    #[command(hide = true)]
    Shuffle { graph: PathBuf, copy: PathBuf },
    #[command(hide = true)]
    Oxttl { graph: PathBuf },
    #[command(hide = true)]
    Sophia { regime: String, premise: PathBuf, goal: PathBuf },
    #[command(hide = true)]
    Query { goal: PathBuf },
    #[command(hide = true)]
    NemoProgram { regime: String, premise: PathBuf, goal: PathBuf },
}

/// Where things are, and how to measure.
struct Bench {
    args: Args,
    root: PathBuf,
    scratch: PathBuf,
}

impl Bench {
    fn warrant(&self, name: &str) -> Command {
        Command::new(self.args.commands.clone().unwrap_or_else(|| self.root.join("target/release")).join(name))
    }

    fn task(&self, name: &str) -> Result<Command> {
        let mut command = Command::new(std::env::current_exe()?);
        command.arg(name);
        Ok(command)
    }

    /// The folder with the workload's files.
    fn workload(&self, workload: Workload, size: usize) -> Result<PathBuf> {
        let name = format!("{workload}-{size}");
        if let Some(given) =
            self.args.workloads.as_ref().map(|folder| folder.join(&name)).filter(|folder| folder.is_dir())
        {
            return Ok(given);
        }
        self.generated(workload, size)
    }

    /// The folder with the workload's files as the benchmark's own generator writes them.
    fn generated(&self, workload: Workload, size: usize) -> Result<PathBuf> {
        let (folder, numbers) = (
            self.scratch.join(format!("{workload}-{size}")),
            [size as u64, self.args.seed].map(|number| number.to_string()),
        );
        ensure!(
            self.task("generate")?.arg(workload.to_string()).args(numbers).arg(&folder).status()?.success(),
            "generating failed"
        );
        Ok(folder)
    }
}

fn main() -> Result<()> {
    let args = Args::parse();
    match &args.task {
        Some(Task::Generate { workload, size, seed, folder }) => generate::write(*workload, *size, *seed, folder),
        Some(Task::Dump { triples, seed, named_graphs }) => dump::print(*triples, *seed, *named_graphs),
        Some(Task::Premise { regime, premise, entailed, not_entailed }) => {
            premise::time(regime, premise, entailed, not_entailed)
        }
        Some(Task::Shuffle { graph, copy }) => generate::shuffled_copy(graph, copy),
        Some(Task::Oxttl { graph }) => peers::each_triple(graph, |triple| drop(std::hint::black_box(triple))),
        Some(Task::Sophia { regime, premise, goal }) => peers::sophia(regime, premise, goal),
        Some(Task::NemoProgram { regime, premise, goal }) => peers::nemo_program(regime, premise, goal),
        Some(Task::Query { goal }) => peers::query(goal),
        None => run(args),
    }
}

fn run(args: Args) -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let is_fair = std::env::current_exe()?.parent().is_some_and(|folder| folder.ends_with("peers"));
    if !is_fair {
        eprintln!(
            "warning: the peers run without link-time optimisation; use `cargo run --profile peers -p warrant-bench`"
        );
    }
    if args.commands.is_none() {
        let build =
            Command::new("cargo").args(["build", "--release", "--target-dir", "target"]).current_dir(&root).status()?;
        ensure!(build.success(), "building Warrant failed");
    }
    let bench = Bench { args, scratch: root.join("target/bench"), root };
    std::fs::create_dir_all(&bench.scratch)?;
    if bench.args.verified {
        return verified::table(&bench);
    }
    let is_full = !bench.args.small && !bench.args.scale && !bench.args.sparq;
    if is_full || bench.args.sparq {
        lead::table(&bench)?;
    }
    if is_full {
        tables::workloads(&bench)?;
        peers::table(&bench)?;
        tables::growth(&bench)?;
        tables::large_goals(&bench)?;
    }
    if is_full || bench.args.scale {
        scale::table(&bench)?;
        many_goals::table(&bench)?;
    }
    if is_full || bench.args.small {
        classroom::table(&bench)?;
    }
    Ok(())
}
