//! The certificate: a claim and the evidence for it. SPEC.md defines its JSON form.

pub mod evidence;
mod json_stream;
mod read;
mod read_evidence;
mod rule;
mod spelling;
mod wire;
mod write;

pub use evidence::*;
pub use rule::{Rule, is_owl_rule};

use crate::read::{ProblemData, Source};
use crate::semantics::Semantics;
use crate::support::diagnostic::Diagnostic;
use crate::support::named::named_enum;

named_enum! {
    /// What a certificate claims.
    #[non_exhaustive]
    Verdict, "verdict" {
        /// The premise entails the goal.
        Entailed = "entailed",
        /// The premise does not entail the goal.
        NotEntailed = "not-entailed",
        /// The premise has a model.
        Consistent = "consistent",
        /// The premise has no model.
        Inconsistent = "inconsistent",
    }
}

/// A claim with its evidence. Nothing about it is established until the checker has accepted it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certificate {
    data: CertificateData,
}

impl Certificate {
    /// Reads a certificate. This checks its form, not its evidence.
    pub fn read(source: Source) -> Result<Self, Diagnostic> {
        CertificateData::read(source, json_stream::WINDOW_BYTES).map(CertificateData::seal)
    }

    /// Writes the certificate as JSON. The same certificate always gives the same bytes.
    pub fn write_json(&self, out: impl std::io::Write) -> std::io::Result<()> {
        write::certificate(&self.data, out)
    }

    /// The certificate as JSON.
    pub fn to_json(&self) -> String {
        let mut bytes = Vec::new();
        // Writing to a vector cannot fail.
        let _ = self.write_json(&mut bytes);
        String::from_utf8(bytes).unwrap_or_default()
    }

    /// The verdict that it claims.
    pub fn verdict(&self) -> Verdict {
        self.data.verdict
    }

    /// The semantics that it claims the verdict under.
    pub fn semantics(&self) -> Semantics {
        self.data.problem.semantics
    }

    /// Whether it claims that the goal is entailed because the premise is inconsistent.
    pub fn is_vacuous(&self) -> bool {
        self.data.inconsistent_premise
    }
}

/// What a [`Certificate`] holds, open to the crates that make and check it.
#[derive(Clone, Debug)]
pub struct CertificateData {
    /// The graphs and the semantics of the claim.
    pub problem: ProblemData,
    /// What is claimed.
    pub verdict: Verdict,
    /// Whether the goal is claimed to follow only from a clash.
    pub inconsistent_premise: bool,
    /// What backs the claim.
    pub evidence: Evidence,
}

impl CertificateData {
    /// As [`Certificate::read`], taking the text in pieces of about this size. The result is the same for any.
    pub fn read(source: Source, piece_bytes: usize) -> Result<Self, Diagnostic> {
        read::certificate(source, piece_bytes.max(1))
    }

    /// Looks inside a certificate.
    pub fn of(certificate: &Certificate) -> &Self {
        &certificate.data
    }

    /// The certificate with these contents.
    pub fn seal(self) -> Certificate {
        Certificate { data: self }
    }

    /// The certificate for the verdict that this evidence supports.
    pub fn new(problem: ProblemData, evidence: Evidence) -> Self {
        let (verdict, inconsistent_premise) = match (&evidence, problem.goal.is_some()) {
            (Evidence::Proof(proof), true) => (Verdict::Entailed, proof.only_clashes()),
            (Evidence::Proof(_), false) => (Verdict::Inconsistent, false),
            (Evidence::Model(_), true) => (Verdict::NotEntailed, false),
            (Evidence::Model(_), false) => (Verdict::Consistent, false),
        };
        Self { problem, verdict, inconsistent_premise, evidence }
    }
}
