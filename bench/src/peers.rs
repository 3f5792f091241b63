//! The peers: oxttl as the unit of time, and two reasoners.

use crate::Bench;
use crate::measure::once;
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

/// Whether `python3` can import Nemo's bindings, from the package nemo-python.
pub fn has_nemo() -> bool {
    python_imports("nmo_python")
}

pub fn python_imports(module: &str) -> bool {
    Command::new("python3")
        .args(["-c", &format!("import {module}")])
        .output()
        .is_ok_and(|output| output.status.success())
}

/// Prints the program with which Nemo decides the goal.
pub fn nemo_program(regime: &str, premise: &Path, goal: &Path) -> Result<()> {
    let mut body = Vec::new();
    let spell = |term: String| term.strip_prefix("_:").map_or(term.clone(), |label| format!("?n{label}"));
    each_triple(goal, |t| {
        body.push(format!("triple({}, {}, {})", spell(t.subject.to_string()), t.predicate, spell(t.object.to_string())))
    })?;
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

/// How a reasoner does on the workload's two goals, from one run of each. If the first fails, the second is left out.
pub fn outcome(bench: &Bench, name: &str, regime: &str, folder: &Path) -> Result<String> {
    let mut cells = Vec::new();
    for (goal, right_code) in [("yes.ttl", 0), ("no.ttl", 1)] {
        let (premise, goal, mut command) = (folder.join("premise.ttl"), folder.join(goal), capped(bench));
        if name == "Nemo" {
            let program = bench.scratch.join("program.rls");
            let (code, _) = once(bench.task("nemo-program")?.arg(regime).args([premise, goal]), Some(&program))?;
            ensure!(code == Some(0), "writing Nemo's program failed");
            command.args(["python3", "-c", NEMO_DRIVER]).arg(program);
        } else {
            command.arg(std::env::current_exe()?).args(["sophia", regime]).args([premise, goal]);
        }
        let (code, cost) = once(&mut command, None)?;
        cells.push(match code {
            Some(code) if code == right_code => format!("{:.1} s, {:.0} MB", cost.seconds, cost.megabytes),
            Some(TIMED_OUT) => format!("over {} s", bench.args.cap),
            _ => "fails".to_owned(),
        });
        if code != Some(right_code) {
            break;
        }
    }
    Ok(cells.join("; "))
}
