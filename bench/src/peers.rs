//! The peers: oxttl as the unit of time, and other reasoners.

use crate::generate::Workload;
use crate::measure::once;
use crate::{Bench, lead, tables};
use anyhow::{Result, anyhow, ensure};
use sophia_api::source::TripleSource;
use sophia_reasoner::ReasonableGraph;
use sophia_reasoner::d_entailment::Nothing;
use sophia_reasoner::ruleset::{Rdfs, RuleSet, Simple};
use std::path::Path;
use std::process::Command;

/// `timeout` exits with this when it has stopped the command.
pub const TIMED_OUT: i32 = 124;

/// A reasoner that materialises a quadratic closure would otherwise take all of the machine's memory.
const MEMORY_CAP_KIB: u64 = 12 << 20;

const SMALL_ESTATE: usize = 5000;

/// Only the rules that the workloads need, which favours Nemo.
const NEMO_RULES: &str = "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
triple(?u, rdf:type, ?c) :- triple(?p, rdfs:domain, ?c), triple(?u, ?p, ?x) .
triple(?x, rdf:type, ?c) :- triple(?p, rdfs:range, ?c), triple(?u, ?p, ?x) .
triple(?u, ?q, ?x) :- triple(?p, rdfs:subPropertyOf, ?q), triple(?u, ?p, ?x) .
triple(?u, rdf:type, ?d) :- triple(?c, rdfs:subClassOf, ?d), triple(?u, rdf:type, ?c) .
";

const NEMO_DRIVER: &str = "import sys, nmo_python
engine = nmo_python.NemoEngine(nmo_python.load_string(open(sys.argv[1]).read()))
engine.reason()
sys.exit(0 if any(True for _ in engine.result('goal')) else 1)";

/// Parses the file with oxttl on one thread.
pub fn each_triple(path: &Path, mut visit: impl FnMut(oxrdf::Triple)) -> Result<()> {
    let bytes = std::fs::read(path)?;
    if path.extension().is_some_and(|extension| extension == "nq") {
        return Ok(oxttl::NQuadsParser::new()
            .for_slice(&bytes)
            .try_for_each(|quad| quad.map(|quad| visit(quad.into())))?);
    }
    Ok(oxttl::TurtleParser::new().for_slice(&bytes).try_for_each(|triple| triple.map(&mut visit))?)
}

/// Exits as `prove` does: 0 for yes, 1 for no.
pub fn sophia(regime: &str, premise: &Path, goal: &Path) -> Result<()> {
    fn entails<R: RuleSet>(premise: &str, goal: &str) -> Option<bool> {
        let graph: ReasonableGraph<Nothing, R> =
            sophia_turtle::parser::turtle::parse_str(premise).collect_triples().ok()?;
        graph.entails_triples(sophia_turtle::parser::turtle::parse_str(goal)).ok()
    }
    let (premise, goal) = (std::fs::read_to_string(premise)?, std::fs::read_to_string(goal)?);
    let decide = if regime == "simple" { entails::<Simple> } else { entails::<Rdfs> };
    // It recurses on the size of its input.
    let worker = std::thread::Builder::new().stack_size(4 << 30).spawn(move || decide(&premise, &goal))?;
    let answer = worker.join().map_err(|_| anyhow!("sophia_reasoner panicked"))?;
    std::process::exit(answer.map_or(2, |yes| i32::from(!yes)))
}

pub fn python_imports(module: &str) -> bool {
    Command::new("python3")
        .args(["-c", &format!("import {module}")])
        .output()
        .is_ok_and(|output| output.status.success())
}

/// The goal's triples, with variables for its blank nodes.
fn patterns(goal: &Path) -> Result<Vec<[String; 3]>> {
    let mut patterns = Vec::new();
    let spell = |term: String| term.strip_prefix("_:").map_or(term.clone(), |label| format!("?n{label}"));
    each_triple(goal, |t| {
        patterns.push([t.subject.to_string(), t.predicate.to_string(), t.object.to_string()].map(spell))
    })?;
    Ok(patterns)
}

/// Prints the goal as a SPARQL query.
pub fn query(goal: &Path) -> Result<()> {
    let triples: Vec<String> = patterns(goal)?.iter().map(|terms| terms.join(" ")).collect();
    println!("ASK {{ {} }}", triples.join(" . "));
    Ok(())
}

/// Prints the program with which Nemo decides the goal.
pub fn nemo_program(regime: &str, premise: &Path, goal: &Path) -> Result<()> {
    let body: Vec<String> = patterns(goal)?.iter().map(|terms| format!("triple({})", terms.join(", "))).collect();
    let (rules, premise) = (if regime == "simple" { "" } else { NEMO_RULES }, premise.display());
    print!(
        "{rules}@import triple :- turtle {{ resource = \"{premise}\" }} .\ngoal(1) :- {} .\n@export goal :- csv {{}} .\n",
        body.join(", ")
    );
    Ok(())
}

/// A shell that runs its further arguments under the caps on memory and time.
pub fn capped(bench: &Bench) -> Command {
    let script = format!("ulimit -v {MEMORY_CAP_KIB} && exec timeout {} \"$@\"", bench.args.cap);
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, "sh"]);
    shell
}

/// Another reasoner. Each exits as `prove` does: 0 for yes, 1 for no.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reasoner {
    Sparq,
    Sophia,
    Nemo,
    Reasonable,
    Owlrl,
}

impl Reasoner {
    pub const ALL: [Self; 5] = [Self::Sparq, Self::Sophia, Self::Nemo, Self::Reasonable, Self::Owlrl];

    pub fn name(self) -> &'static str {
        ["sparq", "sophia_reasoner", "Nemo", "reasonable", "owlrl"][self as usize]
    }

    pub fn is_available(self, bench: &Bench) -> bool {
        bench.args.cap > 0
            && match self {
                Self::Sophia => true,
                Self::Nemo => python_imports("nmo_python"),
                _ => python_imports(self.name()),
            }
    }

    fn takes(self, regime: &str) -> bool {
        match self {
            Self::Sparq => true,
            Self::Sophia | Self::Nemo => regime != "owl-rl",
            Self::Reasonable | Self::Owlrl => regime == "owl-rl",
        }
    }

    /// The command that decides the goal, under the caps.
    pub fn command(self, bench: &Bench, regime: &str, premise: &Path, goal: &Path) -> Result<Command> {
        let (mut command, written) = (capped(bench), bench.scratch.join(format!("{}.txt", self.name())));
        let write = |task: &mut Command| {
            ensure!(once(task, Some(&written))?.0 == Some(0), "{task:?} failed");
            Ok(&written)
        };
        match self {
            Self::Sophia => command.arg(std::env::current_exe()?).args(["sophia", regime]).args([premise, goal]),
            Self::Nemo => {
                let program = write(bench.task("nemo-program")?.arg(regime).args([premise, goal]))?;
                command.args(["python3", "-c", NEMO_DRIVER]).arg(program)
            }
            Self::Sparq | Self::Reasonable | Self::Owlrl => {
                let query = write(bench.task("query")?.arg(goal))?;
                command
                    .arg("python3")
                    .arg(bench.root.join("bench/peer.py"))
                    .args([self.name(), regime])
                    .args([premise, query])
            }
        };
        Ok(command)
    }

    /// How it does on the workload's two goals, from one run of each. If the first fails, the second is left out.
    fn outcome(self, bench: &Bench, regime: &str, folder: &Path) -> Result<String> {
        let mut cells = Vec::new();
        for (goal, right_code) in [("yes.ttl", 0), ("no.ttl", 1)].into_iter().filter(|_| self.takes(regime)) {
            let mut command = self.command(bench, regime, &folder.join("premise.ttl"), &folder.join(goal))?;
            let (code, cost) = once(&mut command, None)?;
            cells.push(match code {
                Some(code) if code == right_code => cost.to_string(),
                Some(TIMED_OUT) => format!("over {} s", bench.args.cap),
                Some(0 | 1) => "wrong".to_owned(),
                _ => "fails".to_owned(),
            });
            if code != Some(right_code) {
                break;
            }
        }
        Ok(cells.join("; "))
    }
}

/// Prints how each reasoner does on each workload, and on an estate small enough for all to finish.
pub fn table(bench: &Bench) -> Result<()> {
    let reasoners: Vec<Reasoner> = Reasoner::ALL.into_iter().filter(|reasoner| reasoner.is_available(bench)).collect();
    let names: String = reasoners.iter().map(|reasoner| format!(" {} |", reasoner.name())).collect();
    println!("\n| yes; no |{names}\n|{}", "---|".repeat(1 + reasoners.len()));
    for (workload, size) in tables::LARGE.into_iter().chain([(Workload::Estate, SMALL_ESTATE)]) {
        let folder = bench.workload(workload, size)?;
        print!("| {workload} {size} |");
        for &reasoner in &reasoners {
            match reasoner == Reasoner::Sparq && lead::COMPARED.contains(&(workload, size)) {
                true => print!(" see above |"),
                false => print!(" {} |", reasoner.outcome(bench, workload.regime(), &folder)?),
            }
        }
        println!();
    }
    Ok(())
}
