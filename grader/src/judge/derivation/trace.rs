//! The trace of a derivation that has been judged.

use super::Judged;
use crate::judge::resolve::{Cited, Written};
use crate::judge::trace::{TracedDerivation, TracedStep};
use warrant_format::internal::ProblemData;

/// A step that the answer itself has, with its line in the file and its position among the judged lines.
pub struct OwnStep {
    pub line: usize,
    pub written: Written,
    pub position: usize,
}

pub fn traced(problem: &ProblemData, lines: &[Judged], own_steps: Vec<OwnStep>) -> TracedDerivation {
    // A slip that the judge can mend for partial credit is still not what the checker accepted.
    let mut holds: Vec<bool> = Vec::new();
    for line in lines {
        holds.push(!line.is_gap && !line.is_faulty && line.rests_on.iter().all(|&earlier| holds[earlier]));
    }
    let established = lines.iter().zip(&holds).filter(|&(line, &holds)| holds && line.is_established);
    TracedDerivation {
        problem: problem.clone(),
        steps: own_steps.into_iter().map(|step| traced_step(step.line, step.written, holds[step.position])).collect(),
        established: established.map(|(line, _)| line.triple).collect(),
    }
}

fn traced_step(line: usize, written: Written, is_established: bool) -> TracedStep {
    let (mut cited_lines, mut cited_triples) = (Vec::new(), Vec::new());
    for cited in written.cited {
        match cited {
            Cited::Line(label) => cited_lines.push(label),
            Cited::Triple(triple) => cited_triples.push(triple),
            Cited::Above => {}
        }
    }
    let rules = written.rules.into_iter().map(|(name, _)| name).collect();
    TracedStep { line, label: written.label, triple: written.triple, rules, cited_lines, cited_triples, is_established }
}
