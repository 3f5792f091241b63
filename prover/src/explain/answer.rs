//! A verdict with its certificate and its explanation.

use super::hints::{Leads, Reach};
use super::naming::{Namer, Naming};
use crate::evidence::failures::Failures;
use petgraph::graph::{DiGraph, NodeIndex};
use warrant_format::inspect::StepRef;
use warrant_format::internal::certificate::Evidence;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::{CertificateData, RegimeProperties};
use warrant_format::{Certificate, Verdict};

/// A proof of up to this many steps keeps only the prefixes that it uses.
const SHORT_PROOF: usize = 1000;

/// The prover's answer to a problem.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) certificate: Certificate,
    pub(crate) failures: Failures,
    /// `None` if the evidence is a proof.
    pub(crate) leads: Option<Leads>,
    pub(crate) notes: Vec<String>,
    naming: Naming,
}

impl Answer {
    pub(crate) fn new(mut certificate: CertificateData, naming: Naming) -> Self {
        let problem = &mut certificate.problem;
        // Vocabularies declare dozens of prefixes, which would bury a short proof.
        if let Evidence::Proof(proof) = &certificate.evidence
            && proof.steps.len() <= SHORT_PROOF
        {
            let steps = proof.all_steps().into_iter().map(|step| step.triple);
            let triples: Vec<Triple> = steps.chain(problem.goal_triples().iter().copied()).collect();
            problem.prefixes = problem.prefixes.used_by(&problem.terms, problem.terms.occurring_in(&triples));
        }
        let (failures, leads, notes) = Default::default();
        Self { certificate: certificate.seal(), failures, leads, notes, naming }
    }

    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.certificate.verdict()
    }

    /// The certificate.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// The steps of the proof and of all its cases, as a graph without cycles; `None` if the evidence is a model.
    ///
    /// Step `n` has the node index `n - 1`. An edge leads from a step to one that cites it, and its weight says which
    /// of that rule's premises it is, from 0.
    pub fn proof_graph(&self) -> Option<DiGraph<StepRef<'_>, usize>> {
        self.certificate.proof()?;
        let mut graph = DiGraph::new();
        for step in self.certificate.steps() {
            let node = graph.add_node(step);
            for (premise, &number) in step.cited().iter().enumerate() {
                graph.add_edge(NodeIndex::new(number as usize - 1), node, premise);
            }
        }
        Some(graph)
    }

    /// Sentences that belong with a verdict under `owl-rl`. For a no or "consistent" they say why full OWL might answer
    /// otherwise, and there are none where it cannot. For a clash they say if it needs the rules about datatypes.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// What is added to "does not follow", where a no is only about some rules.
    pub(crate) fn by_which_rules(&self) -> &'static str {
        if self.certificate.semantics().has_owl() { " by the OWL 2 RL rules" } else { "" }
    }

    /// For a goal that does not follow, what may be behind that; for a consistent premise, what was not checked.
    ///
    /// For a very large premise, the hints that take a pass over it are only in the text and the page.
    pub fn hints(&self) -> &[String] {
        self.hints_within(Reach::Quick)
    }

    pub(crate) fn hints_within(&self, reach: Reach) -> &[String] {
        self.leads.as_ref().map_or(&[], |leads| leads.hints(&self.data().problem, self.namer(), reach))
    }

    pub(crate) fn data(&self) -> &CertificateData {
        CertificateData::of(&self.certificate)
    }

    pub(crate) fn namer(&self) -> Namer<'_> {
        self.naming.namer(&self.data().problem)
    }

    pub(crate) fn spell(&self, term: Term) -> String {
        self.namer().term(term)
    }
}
