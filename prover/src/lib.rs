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
use warrant_format::certificate::Evidence;
use warrant_format::{Certificate, Problem};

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
