//! From the engine's answers to the proof in a certificate.

mod draft;
mod legal;
mod number;
mod origins;
mod shorten;

pub use draft::{Draft, DraftEnding, Drafter};
pub use origins::Origins;

use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Ending, Proof, Rule};
use warrant_format::internal::term::Triple;

/// The most triples in a problem of classroom size.
const SMALL_PREMISE: usize = 300;
const SMALL_GOAL: usize = 30;

/// Whether the problem is of classroom size, where the shortest proof is worth looking for.
pub fn is_small(problem: &ProblemData) -> bool {
    has_small_premise(problem) && problem.goal_triples().len() <= SMALL_GOAL
}

pub fn has_small_premise(problem: &ProblemData) -> bool {
    problem.premise.len() <= SMALL_PREMISE
}

/// Numbers the draft's steps, and cuts the problem's premise down to the triples that they use.
pub fn finish(problem: &mut ProblemData, draft: Draft) -> Proof {
    let mut proof = number::number(problem, draft);
    if problem.semantics.is_2004() {
        proof = legal::with_legal_triples(problem, proof);
    }
    let mut used: Vec<Triple> =
        proof.all_steps().iter().filter(|step| step.rule == Rule::Premise).map(|step| step.triple).collect();
    // Only the branches of a case split can repeat a premise.
    if matches!(proof.ending, Ending::Cases(..)) {
        let mut seen = hashbrown::HashSet::new();
        used.retain(|&triple| seen.insert(triple));
    }
    problem.premise = used.into();
    proof
}
