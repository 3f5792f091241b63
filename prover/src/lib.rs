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
use evidence::owl::survey::is_about_datatypes;
use evidence::proof::{self, Draft};
use explain::full_owl::{self, Negative};
use explain::hints::Leads;
use explain::naming::{Labelling, Naming};
use explain::other_semantics;
use search::clock::Clock;
use warrant_format::Problem;
use warrant_format::internal::certificate::{Ending, Evidence};
use warrant_format::internal::{CertificateData, ProblemData};

/// Decides whether the premise entails the goal or, if the problem has no goal, whether it is consistent.
pub fn prove(problem: Problem, limits: &Limits) -> Result<Answer, Unknown> {
    internal::prove_with_labels(problem, Labelling::default(), limits)
}

fn answer(mut problem: ProblemData, labelling: Labelling, clock: &Clock) -> Result<Answer, Unknown> {
    let decision = decide::decide(&mut problem, clock)?;
    explained(problem, decision, labelling, clock)
}

fn explained(
    mut problem: ProblemData,
    decision: Decision,
    labelling: Labelling,
    clock: &Clock,
) -> Result<Answer, Unknown> {
    let naming = Naming::new(&problem, labelling);
    match decision {
        Decision::Proved(draft) => Ok(proved(problem, draft, naming)),
        Decision::Refuted(..) if problem.unread().is_some() => Err(Unknown::PartlyRead),
        Decision::Refuted(model, failures) => {
            // The trials copy the problem.
            problem.terms.share();
            let leads = Leads::of_failures(&problem, &failures, other_semantics::for_no(&problem, clock)?);
            let parts = failures.whole_parts();
            let negative = if problem.goal.is_some() {
                Negative::Goal(&failures.cores, parts.as_deref())
            } else {
                Negative::Clash
            };
            let notes = full_owl::notes(&problem, &naming, negative, clock)?;
            let mut answer = Answer::new(CertificateData::new(problem, Evidence::Model(model)), naming);
            (answer.failures, answer.leads, answer.notes) = (failures, Some(leads), notes);
            Ok(answer)
        }
    }
}

fn proved(mut problem: ProblemData, draft: Draft, naming: Naming) -> Answer {
    let proof = proof::finish(&mut problem, draft);
    let needs_datatypes = matches!(proof.ending, Ending::RuleClash(last, _)
        if proof.steps.iter().map(|step| step.rule).chain([last]).any(is_about_datatypes));
    let mut answer = Answer::new(CertificateData::new(problem, Evidence::Proof(proof)), naming);
    answer.notes.extend(needs_datatypes.then(|| render::DATATYPE_NOTE.to_owned()));
    answer
}
