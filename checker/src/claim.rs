//! A verified claim: what it says, and whether it is about the graphs that the user has in mind.

use crate::renaming::{self, Extent, NotFound, Renaming};
use crate::{Cause, Rejection};
use hashbrown::HashSet;
use std::fmt;
use warrant_format::DEFAULT_BASE;
use warrant_format::internal::CertificateData;
use warrant_format::internal::ProblemReader;
use warrant_format::internal::prefixes::{Prefixes, Speller};
use warrant_format::internal::term::{Term, Terms, Triple};
use warrant_format::internal::text::{counted, excerpt, printable};
use warrant_format::{Certificate, Diagnostic, Options, Semantics, Source, Verdict};

/// How many triples of a graph `{}` shows.
const SHOWN_TRIPLES: usize = 20;

/// What a valid certificate establishes. `{}` shows the start of each graph, and `{:#}` all of it.
#[derive(Clone, Copy, Debug)]
pub struct Claim<'a> {
    certificate: &'a Certificate,
}

/// Why a claim could not be tied to graphs.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TieError {
    /// A graph could not be read.
    #[error(transparent)]
    Input(#[from] Diagnostic),
    /// The claim is about other graphs.
    #[error(transparent)]
    Rejected(#[from] Rejection),
}

impl<'a> Claim<'a> {
    pub(crate) fn new(certificate: &'a Certificate) -> Self {
        Self { certificate }
    }

    fn data(&self) -> &'a CertificateData {
        CertificateData::of(self.certificate)
    }

    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.certificate.verdict()
    }

    /// The semantics under which it holds.
    pub fn semantics(&self) -> Semantics {
        self.certificate.semantics()
    }

    /// The base IRI with which graphs are read.
    pub fn base(&self) -> &str {
        self.data().problem.base()
    }

    /// The verdict as a sentence.
    pub fn summary(&self) -> &'static str {
        match self.verdict() {
            Verdict::Entailed if self.certificate.is_vacuous() => "the premise is inconsistent, so it entails the goal",
            Verdict::Entailed => "the premise entails the goal",
            Verdict::NotEntailed => "the premise does not entail the goal",
            Verdict::Consistent => "the premise is consistent",
            _ => "the premise is inconsistent",
        }
    }

    /// Confirms that the verdict holds for these premises and this goal, and returns the warnings from reading them.
    /// Without premises only the goal is compared, and without a goal only the premises. Blank nodes may go by other
    /// labels than in the claim.
    ///
    /// The semantics and the base are the claim's; `options` says how else to read the graphs.
    pub fn is_about(
        &self,
        premises: impl IntoIterator<Item = Source>,
        goal: Option<Source>,
        options: &Options,
    ) -> Result<Vec<Diagnostic>, TieError> {
        let (claimed, semantics) = (&self.data().problem, self.semantics());
        // A base of the certificate's choosing could turn `<#subClassOf>` into a name with a meaning.
        let has_own_base = self.base() != options.base.as_deref().unwrap_or(DEFAULT_BASE);
        let mut options = options.clone();
        (options.regime, options.spec, options.base) = (semantics.regime(), None, Some(self.base().to_owned()));
        let mut premises = premises.into_iter().peekable();
        let has_premise = premises.peek().is_some();
        // A proof from part of the premise holds for all of it; a model of a part shows nothing.
        let extent = match self.verdict() {
            Verdict::Entailed | Verdict::Inconsistent => Extent::Part,
            _ => Extent::Whole,
        };
        let mut reader = ProblemReader::new(options, Some(claimed.terms.clone()))?;
        if extent == Extent::Part {
            reader.look_only_for(&claimed.premise);
        }
        let given = reader.read(premises, goal)?;

        if given.semantics.is_1_2() && !semantics.is_1_2() {
            let reason = format!("the graphs use RDF 1.2 syntax, but the claim is under {}", semantics.spec());
            return Err(Rejection::new(Cause::Claim, reason).into());
        }
        if let Some(unread) = given.unread().filter(|_| extent == Extent::Whole) {
            return Err(unread.clone().into());
        }
        if has_premise {
            tie(Cause::OtherPremise, &claimed.premise, &given.premise, extent, given.speller())?;
        }
        match (&claimed.goal, &given.goal) {
            (Some(claimed), Some(goal)) => tie(Cause::OtherGoal, claimed, goal, Extent::Whole, given.speller())?,
            (None, Some(_)) => {
                return Err(Rejection::new(Cause::OtherGoal, "the certificate is about consistency, not a goal").into());
            }
            (_, None) => {}
        }
        let base = format!(
            "any relative IRIs are read against the certificate's base <{}>; --base confirms it",
            excerpt(self.base())
        );
        Ok(given.warnings().iter().cloned().chain(has_own_base.then(|| Diagnostic::new("the graphs", base))).collect())
    }
}

/// Requires the claimed triples to be part of the given graph, or the whole of it, up to the labels of blank nodes.
fn tie(
    graph: Cause,
    claimed: &[Triple],
    given: &[Triple],
    extent: Extent,
    speller: Speller<'_>,
) -> Result<(), TieError> {
    let Some(as_labelled) = difference(claimed, given, extent) else { return Ok(()) };
    let terms = speller.terms;
    let describe = |difference: Difference| match difference {
        Difference::OnlyClaimed(t) => {
            format!("the certificate has `{}`, which the given {graph} lacks", speller.brief(t))
        }
        Difference::OnlyGiven(t) => {
            format!("the given {graph} has `{}`, which the certificate lacks", speller.brief(t))
        }
    };
    let ground = |triples: &[Triple]| -> Vec<Triple> {
        triples.iter().copied().filter(|triple| triple.iter().all(|&term| terms.is_ground(term))).collect()
    };
    if let Some(beyond_renaming) = difference(&ground(claimed), &ground(given), extent) {
        return Err(Rejection::new(graph.clone(), describe(beyond_renaming)).into());
    }
    let (cause, outcome) = match renaming::find(terms, claimed, given, extent) {
        Ok(renaming) if fits_renamed(terms, claimed, given, extent, &renaming) => return Ok(()),
        Ok(_) | Err(NotFound::Impossible) => (graph.clone(), "no renaming of blank nodes makes them fit"),
        Err(NotFound::OutOfMemory) => {
            let error =
                Diagnostic::new(&format!("the given {graph}"), "there is not enough memory to rename its blank nodes");
            return Err(error.with_hint("prove it again from these files, and no renaming is needed").into());
        }
        Err(NotFound::OutOfWork) => (
            Cause::Limit,
            "the search for a renaming of blank nodes reached its limit of 2^25 steps and 256 for each triple; prove it again from these files",
        ),
    };
    Err(Rejection::new(cause, format!("{}, and {outcome}", describe(as_labelled))).into())
}

/// Whether the renaming is one to one, gives only blank nodes, and leaves no difference.
fn fits_renamed(terms: &Terms, claimed: &[Triple], given: &[Triple], extent: Extent, renaming: &Renaming) -> bool {
    let images: HashSet<Term> = renaming.values().copied().collect();
    let rename = |triple: &Triple| {
        let [s, p, o] = triple.map(|term| terms.substitute(term, &|node| renaming.get(&node).copied()));
        Some([s?, p?, o?])
    };
    let renamed: Option<Vec<Triple>> = claimed.iter().map(rename).collect();
    images.len() == renaming.len()
        && images.iter().all(|&image| terms.is_blank(image))
        && renamed.is_some_and(|renamed| difference(&renamed, given, extent).is_none())
}

/// A triple that keeps a claim from being about a graph.
enum Difference {
    OnlyClaimed(Triple),
    OnlyGiven(Triple),
}

/// The plain comparison of two sets of triples.
fn difference(claimed: &[Triple], given: &[Triple], extent: Extent) -> Option<Difference> {
    if claimed == given {
        return None;
    }
    match first_missing(claimed, given) {
        Some(triple) => Some(Difference::OnlyClaimed(triple)),
        None if extent == Extent::Whole => first_missing(given, claimed).map(Difference::OnlyGiven),
        None => None,
    }
}

fn first_missing(wanted: &[Triple], available: &[Triple]) -> Option<Triple> {
    let mut missing: HashSet<Triple> = wanted.iter().copied().collect();
    for triple in available {
        missing.remove(triple);
    }
    wanted.iter().copied().find(|triple| missing.contains(triple))
}

impl fmt::Display for Claim<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let problem = &self.data().problem;
        // The certificate's own prefixes could make one IRI look like another.
        let speller = Speller { terms: &problem.terms, prefixes: &Prefixes::standard() };
        writeln!(f, "claim: {}\nunder: {}\nbase: <{}>", self.summary(), self.semantics(), printable(self.base()))?;
        for (part, triples) in [("premise", Some(&*problem.premise)), ("goal", problem.goal.as_ref())] {
            let Some(triples) = triples else { continue };
            writeln!(f, "{part}: {}", counted(triples.len(), "triple"))?;
            let shown = if f.alternate() { triples.len() } else { triples.len().min(SHOWN_TRIPLES) };
            for &triple in &triples[..shown] {
                writeln!(f, "  {} .", if f.alternate() { speller.triple(triple) } else { speller.brief(triple) })?;
            }
            if shown < triples.len() {
                writeln!(f, "  … and {} more", triples.len() - shown)?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_forged_renaming_does_not_pass() {
        let mut terms = Terms::new(true);
        let [x, y, a, b] = ["x", "y", "a", "b"].map(|label| terms.blank("", label));
        let (p, name) = (terms.iri("a:p"), terms.iri("a:name"));
        let fits = |given: &[Triple], extent: Extent, renaming: &[(Term, Term)]| {
            fits_renamed(&terms, &[[x, p, y]], given, extent, &renaming.iter().copied().collect())
        };
        assert!(fits(&[[a, p, b]], Extent::Whole, &[(x, a), (y, b)]));
        assert!(!fits(&[[a, p, b]], Extent::Part, &[(x, b), (y, a)]), "the wrong way round");
        assert!(!fits(&[[a, p, a]], Extent::Whole, &[(x, a), (y, a)]), "two nodes made one");
        assert!(!fits(&[[a, p, name]], Extent::Whole, &[(x, a), (y, name)]), "a node made a name");
        assert!(!fits(&[[a, p, y]], Extent::Whole, &[(x, a)]), "a node left out");
        assert!(!fits(&[[a, p, b], [b, p, a]], Extent::Whole, &[(x, a), (y, b)]), "only a part");
    }
}
