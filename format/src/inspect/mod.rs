//! Reads the terms, steps and models of problems and certificates. Each type here borrows from the one that it shows.

mod evidence;
mod term;

pub use evidence::{Assumption, Conclusion, ModelRef, ProofRef, StepRef};
pub use term::{TermRef, TermValue, TripleRef};

use crate::certificate::{CertificateData, Evidence};
use crate::rdf::term::Triple;
use crate::read::ProblemData;
use crate::{Certificate, Problem};

impl ProblemData {
    /// The public view of triples over this problem's terms.
    pub fn inspect<'a>(&'a self, triples: &'a [Triple]) -> impl ExactSizeIterator<Item = TripleRef<'a>> {
        term::triples(self, triples)
    }
}

impl Problem {
    /// The triples of the merged premises.
    pub fn premise(&self) -> impl ExactSizeIterator<Item = TripleRef<'_>> {
        let problem = ProblemData::of(self);
        term::triples(problem, &problem.premise)
    }

    /// The triples of the goal; none for a question of consistency.
    pub fn goal(&self) -> impl ExactSizeIterator<Item = TripleRef<'_>> {
        let problem = ProblemData::of(self);
        term::triples(problem, problem.goal_triples())
    }
}

impl Certificate {
    /// A copy of the problem that the claim is about. For a proof that was read from JSON, its premise has only the
    /// triples that the proof uses.
    pub fn problem(&self) -> Problem {
        CertificateData::of(self).problem.clone().seal()
    }

    /// The proof, for "entailed" and "inconsistent".
    pub fn proof(&self) -> Option<ProofRef<'_>> {
        let data = CertificateData::of(self);
        match &data.evidence {
            Evidence::Proof(proof) => Some(ProofRef::new(&data.problem, proof)),
            Evidence::Model(_) => None,
        }
    }

    /// The model, for "not-entailed" and "consistent".
    pub fn model(&self) -> Option<ModelRef<'_>> {
        let data = CertificateData::of(self);
        match &data.evidence {
            Evidence::Proof(_) => None,
            Evidence::Model(model) => Some(ModelRef::new(&data.problem, model)),
        }
    }

    /// The steps of the proof and of all its cases, in the order of their numbers; none for a model.
    pub fn steps(&self) -> impl Iterator<Item = StepRef<'_>> {
        self.proof().into_iter().flat_map(ProofRef::all_steps)
    }
}
