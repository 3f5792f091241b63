//! The table on dumps: a small campus, and millions of triples that its goal does not need.

use crate::generate::Workload::Campus;
use crate::measure::{Cost, Job, medians, once};
use crate::{Bench, dump};
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const CAMPUS_SIZE: usize = 3000;
const FILE_TRIPLES: usize = 12_000_000;
const PIPED_TRIPLES: [usize; 2] = [10_000_000, 100_000_000];
const SYNTAX_TRIPLES: usize = 2_000_000;

struct Scale<'a> {
    bench: &'a Bench,
    campus: PathBuf,
    /// Holds the dumps, which take gigabytes, until the table is done.
    folder: PathBuf,
}

pub fn table(bench: &Bench) -> Result<()> {
    let scale = Scale { bench, campus: bench.generated(Campus, CAMPUS_SIZE)?, folder: bench.scratch.join("dumps") };
    std::fs::create_dir_all(&scale.folder)?;
    println!("\n| campus {CAMPUS_SIZE} and a dump | time | figure |\n|---|---|---|");
    let outcome = scale.file().and_then(|()| scale.pipe()).and_then(|()| scale.syntaxes());
    std::fs::remove_dir_all(&scale.folder)?;
    outcome
}

impl Scale<'_> {
    fn file(&self) -> Result<()> {
        let triples = self.size(FILE_TRIPLES);
        let (dump, proof) = (self.written("large.nt", triples, false)?, self.folder.join("proof.json"));
        let mut check = self.bench.warrant("check");
        check.args(["--expect", "entailed"]).arg(&proof).args(self.graphs(&dump));
        let jobs = [
            Job { command: self.prove(&dump), exit_code: 0, output: Some(&proof) },
            Job { command: check, exit_code: 0, output: None },
        ];
        let [prove, check] = medians(jobs, self.bench.args.runs)?;
        let bytes = prove.megabytes * 1e6 / triples as f64;
        println!("| `prove`, {triples} triples | {:.2} s | {bytes:.1} bytes a triple at the peak |", prove.seconds);
        println!("| `check` of that proof | {:.2} s | {:.0} MB at the peak |", check.seconds, check.megabytes);
        Ok(std::fs::remove_file(dump)?)
    }

    fn pipe(&self) -> Result<()> {
        let row = |triples: usize| {
            let Cost { seconds, megabytes } = self.piped(triples)?;
            let each = seconds * 1e9 / triples as f64;
            println!(
                "| {triples} triples through a pipe | {seconds:.2} s | {each:.0} ns a triple, {megabytes:.0} MB |"
            );
            anyhow::Ok(each)
        };
        let [fewer, more] = PIPED_TRIPLES.map(|triples| self.size(triples));
        let (fewer, more) = (row(fewer)?, row(more)?);
        println!("| time per triple in the longer pipe, relative to the shorter | | {:.2} |", more / fewer);
        Ok(())
    }

    fn piped(&self, triples: usize) -> Result<Cost> {
        let mut writer = self.generator(triples, false)?.stdout(Stdio::piped()).spawn()?;
        let pipe = writer.stdout.take().context("the generator has no pipe")?;
        // The command is dropped with its end of the pipe, so that a writer without a reader fails instead of waiting.
        let (code, cost) = once(self.prove(Path::new("-")).stdin(pipe), None)?;
        let is_whole = writer.wait()?.success();
        ensure!(code == Some(0), "`prove` on {triples} triples through a pipe exits with {code:?}");
        ensure!(is_whole, "`prove` did not get the whole dump");
        Ok(cost)
    }

    fn syntaxes(&self) -> Result<()> {
        let triples = self.size(SYNTAX_TRIPLES);
        let dumps = [
            self.written("same.nt", triples, false)?,
            self.written("same.nq", triples, false)?,
            self.written("named.nq", triples, true)?,
        ];
        let jobs = dumps.map(|dump| Job { command: self.prove(&dump), exit_code: 0, output: None });
        let [plain, same, named] = medians(jobs, self.bench.args.runs)?.map(|cost| cost.seconds);
        println!("| {triples} triples as .nt | {plain:.2} s | |");
        println!("| the same bytes as .nq | {same:.2} s | {:.2} times .nt |", same / plain);
        println!("| with a graph name on each line | {named:.2} s | {:.2} times .nt |", named / plain);
        Ok(())
    }

    fn size(&self, triples: usize) -> usize {
        dump::exact_size(triples / self.bench.args.shrink)
    }

    fn graphs(&self, dump: &Path) -> [PathBuf; 3] {
        [self.campus.join("premise.ttl"), dump.to_owned(), self.campus.join("yes.ttl")]
    }

    fn prove(&self, dump: &Path) -> Command {
        let mut command = self.bench.warrant("prove");
        command.args(self.graphs(dump));
        command
    }

    fn generator(&self, triples: usize, named_graphs: bool) -> Result<Command> {
        let mut command = self.bench.task("dump")?;
        command
            .args([triples.to_string(), self.bench.args.seed.to_string()])
            .args(named_graphs.then_some("--named-graphs"));
        Ok(command)
    }

    fn written(&self, name: &str, triples: usize, named_graphs: bool) -> Result<PathBuf> {
        let path = self.folder.join(name);
        let (code, _) = once(&mut self.generator(triples, named_graphs)?, Some(&path))?;
        ensure!(code == Some(0), "{} cannot be written", path.display());
        // Otherwise the disk would still be taking it while the commands are timed.
        std::fs::File::open(&path)?.sync_all()?;
        Ok(path)
    }
}
