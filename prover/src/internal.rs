//! What this crate lends to its command and to the grader. It is no part of the stable API, and may change in any release.

pub use crate::evidence::model::{Completion, Sketch, complete};
pub use crate::evidence::survey::Reasons;
pub use crate::explain::Listing;
pub use crate::explain::hints::nearest_name;
pub use crate::explain::naming::{LABEL_MARKS, Labelling, written_labels};
pub use crate::render::{InferredTriples, rule_meaning, sketch_figure};

use crate::evidence::inferred::{self, Inferred};
use crate::evidence::{decide, proof};
use crate::explain::full_owl::{self, Negative};
use crate::explain::naming::Naming;
use crate::search::clock::{Clock, Limits, Unknown};
use crate::{Answer, Premise, render};
use std::io::{self, Write};
use warrant_format::internal::CertificateData;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::Proof;
use warrant_format::{Diagnostic, Problem, Source};

/// The `prove` command.
#[cfg(feature = "cli")]
pub mod command {
    pub use crate::command::*;
}

/// A proof of the goal without a clash or a case split, or `None` if the goal has none and is not entailed.
/// This builds no model, and gives up after a fixed amount of work.
pub fn search_for_proof(problem: &mut ProblemData) -> Result<Option<Proof>, Unknown> {
    let clock = Clock::new(&Limits::default(), problem.premise.len());
    let work = 1_000_000 + 64 * problem.premise.len() as u64;
    let draft =
        clock.within(work, || decide::direct_proof(problem, problem.semantics, &clock))?.ok_or(Unknown::TooLarge)?;
    Ok(draft.map(|draft| proof::finish(problem, draft)))
}

/// As [`crate::prove`], with a choice of the labels that the answer shows.
pub fn prove_with_labels(problem: Problem, labelling: Labelling, limits: &Limits) -> Result<Answer, Unknown> {
    let problem = ProblemData::open(problem);
    let clock = Clock::new(limits, problem.triple_count());
    crate::answer(problem, labelling, &clock)
}

/// The answer with a model that has up to `merges` elements fewer than usual, if the evidence is a model.
pub fn with_smaller_model(mut problem: ProblemData, merges: usize, limits: &Limits) -> Result<Answer, Unknown> {
    let clock = Clock::new(limits, problem.triple_count());
    let decision = decide::decide_merging(&mut problem, merges, &clock)?;
    crate::explained(problem, decision, Labelling::default(), &clock)
}

/// Decides the problem, and finds every reason for the verdict.
pub fn list_all(problem: Problem, labelling: Labelling, limits: &Limits) -> Result<Listing, Unknown> {
    let problem = ProblemData::open(problem);
    let clock = Clock::new(limits, problem.triple_count());
    Listing::new(problem, labelling, &clock)
}

/// What follows from the premise of a problem without a goal or, as the inner error, the proof of its clash.
pub fn list_inferred(
    problem: Problem,
    labelling: Labelling,
    limits: &Limits,
) -> Result<Result<InferredTriples, Answer>, Unknown> {
    let mut problem = ProblemData::open(problem);
    let clock = Clock::new(limits, problem.triple_count());
    let naming = Naming::new(&problem, labelling);
    Ok(match inferred::inferred(&mut problem, &clock)? {
        Inferred::Clash(draft) => Err(crate::proved(problem, draft, naming)),
        Inferred::Triples(triples, is_complete) => {
            let notes = full_owl::notes(&problem, &naming, Negative::MoreAnswers, &clock)?;
            Ok(InferredTriples { problem, triples, is_complete, notes })
        }
    })
}

/// The problem for a list about the premise. A variable of the goal may be a predicate.
pub fn problem_for_list(premise: &Premise, goal: Option<Source>) -> Result<Problem, Diagnostic> {
    let mut reader = premise.reader().clone();
    reader.allow_variable_predicates();
    reader.read([], goal).map(ProblemData::seal)
}

/// The problem that the goal poses to the premise, with its answer if there is one.
pub fn pose(
    premise: &Premise,
    goal: Option<Source>,
    limits: &Limits,
) -> Result<(ProblemData, Result<Answer, Unknown>), Diagnostic> {
    let problem = premise.problem(goal)?;
    let answer = premise.decide(problem.clone(), limits).and_then(|reply| reply.into_answer(limits));
    Ok((problem, answer))
}

/// An answer for a certificate that was made elsewhere, so that it can be written as text.
pub fn answer_of(mut certificate: CertificateData) -> Answer {
    certificate.problem.prefixes = certificate.problem.prefixes.with_standard();
    let naming = Naming::new(&certificate.problem, Labelling::default());
    Answer::new(certificate, naming)
}

/// Writes the text form with the blank-node mapping in place of se1 and se2 steps.
pub fn write_text_with_mapping(answer: &Answer, mut out: impl Write) -> io::Result<()> {
    render::text(answer, false, render::Extent::Whole, &mut out)
}
