#![doc = include_str!("../README.md")]

pub use claim::{Claim, TieError};
pub use rejection::{Cause, Rejection, StepFault};

#[doc(hidden)]
pub mod internal;

mod axioms;
mod budget;
mod claim;
#[cfg(feature = "cli")]
mod command;
mod model;
mod owl_rules;
mod proof;
mod regimes;
mod rejection;
mod renaming;

use warrant_format::internal::CertificateData;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::Evidence;
use warrant_format::internal::simplified::Kinds;
use warrant_format::{Certificate, Verdict};

/// Verifies the certificate's evidence, and returns the claim that it establishes.
pub fn check(certificate: &Certificate) -> Result<Claim<'_>, Rejection> {
    let data = CertificateData::of(certificate);
    let problem = &data.problem;
    let reject = |reason: String| Rejection::new(Cause::Claim, reason);
    let graphs = || problem.premise.iter().chain(problem.goal_triples());
    if let Some(&triple) = graphs().find(|&&triple| !problem.terms.is_legal(triple)) {
        return Err(reject(format!("`{}` is not an RDF triple", problem.speller().brief(triple))));
    }
    if problem.semantics.separates_kinds() {
        Kinds::of(graphs(), problem.speller()).map_err(|error| reject(error.to_string()))?;
    }
    let vacuous = match (data.verdict, &data.evidence, problem.goal.is_some()) {
        (Verdict::Entailed, Evidence::Proof(proof), true) => {
            proof::check(problem, proof).map(|()| proof.only_clashes())?
        }
        (Verdict::Inconsistent, Evidence::Proof(proof), false) => proof::check(problem, proof).map(|()| false)?,
        (Verdict::NotEntailed, Evidence::Model(model), true) | (Verdict::Consistent, Evidence::Model(model), false) => {
            model::check(problem, model).map(|()| false)?
        }
        (verdict, evidence, has_goal) => {
            let evidence = if matches!(evidence, Evidence::Proof(_)) { "proof" } else { "model" };
            let goal = if has_goal { "with" } else { "without" };
            return Err(reject(format!("a {evidence} {goal} a goal cannot show the verdict \"{verdict}\"")));
        }
    };
    if vacuous != data.inconsistent_premise {
        return Err(reject(format!("`inconsistent_premise` must be {vacuous} for this evidence")));
    }
    Ok(Claim::new(certificate))
}
