//! The table on small problems: start-up, and marking a class.

use crate::Bench;
use crate::measure::{Job, medians};
use anyhow::Result;
use std::path::{Path, PathBuf};
use std::process::Command;

const SUBMISSIONS: usize = 1000;
const PDFS: usize = 200;
const PAGES: usize = 4;

/// The regime and the goal of each question. Six goals follow and four do not.
const QUESTIONS: [(&str, &str); 10] = [
    ("rdfs", ":ingrid a :Sailor"),
    ("rdfs", ":aurora a :Vessel"),
    ("rdfs", "[] :worksOn [ a :Ship ]"),
    ("rdfs", ":Ferry rdfs:subClassOf :Vessel . :ingrid :worksOn :aurora"),
    ("rdfs", ":aurora a :Sailor"),
    ("rdfs", ":Vessel rdfs:subClassOf :Ship"),
    ("simple", "[] :commands [ a :Ferry ]"),
    ("simplified", ":commands rdfs:range :Vessel"),
    ("simplified", ":ingrid a :Ferry"),
    ("simplified", ":worksOn rdfs:range :Ship"),
];

pub fn table(bench: &Bench) -> Result<()> {
    println!("\n| small problem | time |\n|---|---|");
    let prove = |example: &str, regime: &str, exit_code: i32| {
        let (mut command, folder) = (bench.warrant("prove"), bench.root.join("examples").join(example));
        command.args(["--regime", regime]).args([folder.join("premise.ttl"), folder.join("goal.ttl")]);
        Job { command, exit_code, output: None }
    };
    let idle = Job { command: Command::new("true"), exit_code: 0, output: None };
    let jobs = [idle, prove("harbour", "rdfs", 0), prove("lovers", "rdfs", 1), prove("lovers", "extensional", 1)];
    let names = ["`true`, for comparison", "`prove` on harbour: yes", "`prove` on lovers: no", "the same, extensional"];
    for (name, cost) in names.into_iter().zip(medians(jobs, 20 * bench.args.runs)?) {
        println!("| {name} | {:.1} ms |", cost.seconds * 1e3);
    }

    let (exercise, class) = class(bench)?;
    let mut command = bench.warrant("grade");
    command.args(["--format", "json"]).args([&exercise, &class]);
    let [cost] = medians([Job { command, exit_code: 1, output: None }], bench.args.runs)?;
    println!("| `grade` on {SUBMISSIONS} submissions of {} questions | {:.2} s |", QUESTIONS.len(), cost.seconds);

    let mut command = bench.warrant("grade");
    command.args(["--format", "json"]).args([exercise, as_pdfs(bench, &class)?]);
    let [cost] = medians([Job { command, exit_code: 1, output: None }], bench.args.runs)?;
    println!("| `grade` on {PDFS} PDFs of {PAGES} pages | {:.2} s |", cost.seconds);
    Ok(())
}

/// A folder with the first submissions of the class as PDFs.
fn as_pdfs(bench: &Bench, class: &Path) -> Result<PathBuf> {
    let folder = bench.scratch.join("pdfs");
    std::fs::create_dir_all(&folder)?;
    for student in 0..PDFS {
        let text = std::fs::read_to_string(class.join(format!("{student}.txt")))?;
        std::fs::write(folder.join(format!("{student}.pdf")), crate::pdf::of_text(&text, PAGES))?;
    }
    Ok(folder)
}

/// An exercise, and submissions made from its model answers with each line that has something to spoil spoilt 8% of the time.
fn class(bench: &Bench) -> Result<(PathBuf, PathBuf)> {
    let (exercise, class) = (bench.scratch.join("exercise.toml"), bench.scratch.join("class"));
    let questions =
        QUESTIONS.map(|(regime, goal)| format!("[[question]]\nregime = '{regime}'\ngoal = '{goal}'\n")).concat();
    std::fs::write(
        &exercise,
        format!("premise = '{}'\n{questions}", bench.root.join("examples/course/port.ttl").display()),
    )?;
    let solutions = String::from_utf8(bench.warrant("grade").arg(&exercise).arg("--solutions").output()?.stdout)?;
    let mistakes = [
        ("rdfs9", "rdfs11"),
        ("rdfs7", "rdfs2"),
        (":Ship", ":Shipp"),
        (":aurora", ":ingrid"),
        ("{e1}", "{}"),
        (", 1", ""),
    ];
    let mut rng = fastrand::Rng::with_seed(bench.args.seed);
    std::fs::create_dir_all(&class)?;
    for student in 0..SUBMISSIONS {
        let spoil = |line: &str| match rng
            .choice(mistakes.iter().filter(|(right, _)| line.contains(right)).collect::<Vec<_>>())
        {
            Some((right, wrong)) if rng.f64() < 0.08 => line.replacen(right, wrong, 1),
            _ => line.to_owned(),
        };
        std::fs::write(
            class.join(format!("{student}.txt")),
            solutions.split_inclusive('\n').map(spoil).collect::<String>(),
        )?;
    }
    Ok((exercise, class))
}
