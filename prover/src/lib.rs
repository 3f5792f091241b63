#![doc = include_str!("../README.md")]

pub use answer::{Answer, Format};
pub use clock::{Limits, Unknown};

// The hidden items serve the grader. They are no part of the stable API.
#[doc(hidden)]
pub use hints::nearest_name;
#[doc(hidden)]
pub use model::{Completion, Sketch, complete};

mod answer;
mod clock;
mod context;
mod datatypes;
mod decide;
mod engine;
mod hints;
mod index;
mod matcher;
mod model;
mod proof;
mod render;
mod rules;

use clock::Clock;
use decide::{Decision, Failures};
use warrant_format::certificate::{Evidence, Proof};
use warrant_format::{Certificate, Problem};

/// A proof of the goal without a clash or a case split, or `None` if the goal has none and is not entailed.
/// This builds no model, and gives up after a fixed amount of work.
#[doc(hidden)]
pub fn search_for_proof(problem: &mut Problem) -> Result<Option<Proof>, Unknown> {
    let clock = Clock::new(&Limits::default());
    let work = 1_000_000 + 64 * problem.premise.len() as u64;
    let draft =
        clock.within(work, || decide::direct_proof(problem, problem.semantics, &clock))?.ok_or(Unknown::TooLarge)?;
    Ok(draft.map(|draft| proof::finish(problem, draft)))
}

/// Decides whether the premise entails the goal or, if the problem has no goal, whether it is consistent.
pub fn prove(mut problem: Problem, limits: &Limits) -> Result<Answer, Unknown> {
    let clock = Clock::new(limits);
    let (evidence, failures, hints) = match decide::decide(&mut problem, &clock)? {
        Decision::Proved(draft) => {
            (Evidence::Proof(proof::finish(&mut problem, draft)), Failures::default(), Vec::new())
        }
        Decision::Refuted(model, failures) => {
            let hints = hints::hints(&mut problem, &failures, &clock);
            (Evidence::Model(model), failures, hints)
        }
    };
    Ok(Answer::new(Certificate::new(problem, evidence), failures.cores, hints))
}
