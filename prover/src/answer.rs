//! A verdict with its certificate and its explanation.

use crate::render;
use std::io::{self, Write};
use warrant_format::certificate::Evidence;
use warrant_format::prefixes::{Prefixes, Speller};
use warrant_format::term::{Term, Triple};
use warrant_format::text::counted;
use warrant_format::{Certificate, Verdict};

/// How many triples of a failing set the one-line summary shows.
const SUMMARISED_TRIPLES: usize = 4;

/// A proof of up to this many steps keeps only the prefixes that it uses.
const SHORT_PROOF: usize = 1000;

/// A way to write an answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The certificate, for `check`.
    #[default]
    Json,
    /// A numbered derivation or an interpretation, as a student would write it and `grade` reads it.
    Text,
    /// One self-contained page with a drawing.
    Html,
    /// The drawing, for Graphviz.
    Dot,
}

/// The prover's answer to a problem.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) certificate: Certificate,
    /// Sets of goal triples, each of which cannot hold together.
    pub(crate) cores: Vec<Vec<Triple>>,
    hints: Vec<String>,
    /// The inputs' prefixes, set to spell terms as people do.
    prefixes: Prefixes,
}

impl Answer {
    pub(crate) fn new(mut certificate: Certificate, cores: Vec<Vec<Triple>>, hints: Vec<String>) -> Self {
        let problem = &mut certificate.problem;
        let prefixes = problem.prefixes.familiar();
        // Vocabularies declare dozens of prefixes, which would bury a short proof.
        if let Evidence::Proof(proof) = &certificate.evidence
            && proof.steps.len() <= SHORT_PROOF
        {
            let steps = proof.all_steps().into_iter().map(|step| step.triple);
            let triples: Vec<Triple> = steps.chain(problem.goal_triples().iter().copied()).collect();
            problem.prefixes = problem.prefixes.used_by(&problem.terms, problem.terms.occurring_in(&triples));
        }
        Self { certificate, cores, hints, prefixes }
    }

    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.certificate.verdict()
    }

    /// The certificate.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// For a goal that does not follow, what may be behind that.
    pub fn hints(&self) -> &[String] {
        &self.hints
    }

    /// The reason for the verdict, on one line.
    pub fn summary(&self) -> String {
        let model = match &self.certificate.evidence {
            Evidence::Proof(proof) => {
                let steps = counted(proof.all_steps().len(), "step");
                return match (self.verdict(), render::first_clash(self, proof)) {
                    (Verdict::Entailed, Some(clash)) if self.certificate.is_vacuous() => {
                        format!("but only because the premise is inconsistent: {clash} ({steps})")
                    }
                    (Verdict::Inconsistent, Some(clash)) => format!("{clash} ({steps})"),
                    _ => format!("proved in {steps}"),
                };
            }
            Evidence::Model(model) => model,
        };
        let Some(core) = model.refutation.as_ref().map(|refutation| &refutation.core) else {
            return format!("the premise has a model with {}", counted(model.world.size() as usize, "element"));
        };
        let mut shown: Vec<String> =
            core.iter().take(SUMMARISED_TRIPLES).map(|&triple| self.speller().brief(triple)).collect();
        shown
            .extend((core.len() > SUMMARISED_TRIPLES).then(|| format!("and {} more", core.len() - SUMMARISED_TRIPLES)));
        let others = if self.cores.len() > 1 { "; other parts of the goal fail too" } else { "" };
        match core.len() {
            1 => format!("{} does not follow{others}", shown[0]),
            _ => format!("these cannot hold together: {}{others}", shown.join(" . ")),
        }
    }

    /// Writes the answer. The same answer always gives the same bytes.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        match format {
            Format::Json => self.certificate.write_json(out),
            Format::Text => render::text(self, true, &mut out),
            Format::Html => render::html(self, &mut out),
            Format::Dot => render::dot(self, &mut out),
        }
    }

    /// An answer for a certificate that was made elsewhere, so that it can be written as text.
    #[doc(hidden)]
    pub fn of_certificate(mut certificate: Certificate) -> Self {
        certificate.problem.prefixes = certificate.problem.prefixes.with_standard();
        Self::new(certificate, Vec::new(), Vec::new())
    }

    /// Writes the text form with the blank-node mapping in place of se1 and se2 steps.
    #[doc(hidden)]
    pub fn write_text_with_mapping(&self, mut out: impl Write) -> io::Result<()> {
        render::text(self, false, &mut out)
    }

    pub(crate) fn speller(&self) -> Speller<'_> {
        Speller { terms: &self.certificate.problem.terms, prefixes: &self.prefixes }
    }

    pub(crate) fn spell(&self, term: Term) -> String {
        self.speller().term(term)
    }
}
