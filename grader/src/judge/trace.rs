//! How an answer was read and judged, line by line. It is kept only on request, and never bears on a mark.

use crate::exercise::Task;
use crate::notation::{Label, Line, Stance};
use std::sync::Arc;
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::Triple;
use warrant_prover::internal::Sketch;

/// How a whole submission was read.
pub struct Traced {
    /// For each question the problem that it was marked against, unless the student's own premise was lacking.
    pub tasks: Vec<Option<Arc<Task>>>,
    pub traces: Vec<Trace>,
}

/// One stretch of a document that was taken for an answer.
pub struct Trace {
    pub question: usize,
    pub lines: Vec<Line>,
    pub verdict: Option<Stance>,
    pub checked: Checked,
}

/// What the checker was asked about.
#[derive(Default)]
pub struct Checked {
    /// Whether it accepted the evidence as a whole.
    pub is_accepted: bool,
    pub derivation: Option<TracedDerivation>,
    pub interpretation: Option<TracedInterpretation>,
}

pub struct TracedDerivation {
    /// The question's problem, with the terms that the answer adds.
    pub problem: ProblemData,
    pub steps: Vec<TracedStep>,
    /// The triples that have been shown, outside any case.
    pub established: Vec<Triple>,
}

/// A step as its author gave it, so that nothing in it gives a correction away.
pub struct TracedStep {
    pub line: usize,
    pub label: Option<Label>,
    pub triple: Triple,
    pub rules: Vec<String>,
    pub cited_lines: Vec<Label>,
    pub cited_triples: Vec<Triple>,
    /// Whether the checker accepted it, and all that it rests on.
    pub is_established: bool,
}

/// An interpretation, as far as it is written.
pub struct TracedInterpretation {
    pub problem: ProblemData,
    pub sketch: Sketch,
    pub labels: Vec<String>,
}
