#![doc = include_str!("../README.md")]

pub use explain::{Answer, FailingPart};
/// The version of petgraph that [`Answer::proof_graph`] uses.
pub use petgraph;
pub use premise::{AskError, Premise, Reply};
pub use render::Format;
pub use search::clock::{Limits, Unknown};

#[doc(hidden)]
pub mod internal;

// The layers. Each imports only those before it.
mod search;

mod evidence;

mod explain;

mod render;

mod premise;

#[cfg(feature = "cli")]
mod command;

use evidence::decide::{self, Decision};
use evidence::proof;
use explain::hints;
use search::clock::Clock;
use warrant_format::Problem;
use warrant_format::internal::certificate::Evidence;
use warrant_format::internal::{CertificateData, ProblemData};

/// Decides whether the premise entails the goal or, if the problem has no goal, whether it is consistent.
pub fn prove(problem: Problem, limits: &Limits) -> Result<Answer, Unknown> {
    let problem = ProblemData::open(problem);
    let clock = Clock::new(limits, problem.triple_count());
    answer(problem, &clock)
}

fn answer(mut problem: ProblemData, clock: &Clock) -> Result<Answer, Unknown> {
    match decide::decide(&mut problem, clock)? {
        Decision::Proved(draft) => {
            let proof = proof::finish(&mut problem, draft);
            Ok(Answer::new(CertificateData::new(problem, Evidence::Proof(proof))))
        }
        Decision::Refuted(..) if problem.unread().is_some() => Err(Unknown::PartlyRead),
        Decision::Refuted(model, failures) => {
            let stronger = hints::stronger_semantics(&mut problem, clock)?;
            let mut answer = Answer::new(CertificateData::new(problem, Evidence::Model(model)));
            (answer.failures, answer.stronger) = (failures, stronger);
            Ok(answer)
        }
    }
}
