//! The why-not, as data.

use super::{Answer, why_not};
use warrant_format::inspect::TripleRef;
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::Triple;

/// Goal triples that cannot hold together, or one that does not follow.
#[derive(Clone, Debug)]
pub struct FailingPart<'a> {
    problem: &'a ProblemData,
    triples: &'a [Triple],
    reasons: Vec<String>,
}

impl<'a> FailingPart<'a> {
    /// The triples.
    pub fn triples(&self) -> impl ExactSizeIterator<Item = TripleRef<'a>> + use<'a> {
        self.problem.inspect(self.triples)
    }

    /// Sentences on what the premise does give, and on what would make this part follow.
    pub fn reasons(&self) -> &[String] {
        &self.reasons
    }
}

impl Answer {
    /// For a goal that does not follow, its first few parts that fail. Each call searches for their reasons anew.
    pub fn failing_parts(&self) -> Vec<FailingPart<'_>> {
        let problem = &self.data().problem;
        self.failures
            .cores
            .iter()
            .zip(why_not(self))
            .map(|(triples, reasons)| FailingPart { problem, triples, reasons })
            .collect()
    }
}
