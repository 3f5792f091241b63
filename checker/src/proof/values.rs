//! Reasoning about data values: clashes, equal values and case splits.

use super::derivation::Derivation;
use crate::regimes::RuleGroup;
use hashbrown::HashSet;
use warrant_format::internal::certificate::Hypothesis;
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::{LITERAL, TYPE, XML_LITERAL};
use warrant_format::{Datatypes, Semantics};

/// Why cited triples give no clash, or no split into cases. Terms and triples are spelt.
#[derive(Debug, thiserror::Error)]
pub enum ValueFault {
    #[error("there is no reasoning about data values under {0}")]
    NotInRegime(Semantics),
    #[error("at least one step must be cited")]
    NothingCited,
    #[error("needed {subject} with a recognised datatype, found `{found}`")]
    NotATyping { subject: String, found: String },
    #[error("no clash: {subject} can be in {types}")]
    NoClash { subject: String, types: Datatypes },
    #[error("a case needs a well-typed literal of a recognised datatype, or recognised datatypes")]
    UnrecognisedCase,
    #[error("the cases for {subject} leave out values of {types}")]
    CasesLeaveOut { subject: String, types: Datatypes },
}

impl Derivation<'_> {
    /// Verifies that the cited triples cannot all be true.
    pub fn clash(&self, cited: &[Triple]) -> Result<(), ValueFault> {
        self.require_value_rules()?;
        let (semantics, terms) = (self.semantics, self.speller.terms);
        let is_ill_typed = |term: Term| self.values.is_ill_typed(term);
        if let &[triple @ [subject, p, class]] = cited {
            let holds_only_values = class == LITERAL && semantics.has_rdfs()
                || class == XML_LITERAL && semantics.has_rdf()
                || semantics.class_datatypes().contains(class);
            let clashes = match semantics.is_2004() {
                true => is_ill_typed(self.origin(subject)) && p == TYPE && holds_only_values,
                false => triple.into_iter().any(|term| terms.contains(term, is_ill_typed)),
            };
            if clashes {
                return Ok(());
            }
        }
        let (subject, types) = self.typed_subject(cited)?;
        let term = self.origin(subject);
        let possible = match self.values.value(term) {
            Some(_) => self.values.types(term).includes(types),
            None => !semantics.datatypes().contains(term) && self.regions.iter().any(|r| r.types.includes(types)),
        };
        if possible { Err(ValueFault::NoClash { subject: self.name(subject), types }) } else { Ok(()) }
    }

    /// Verifies that the hypotheses cover every value that the cited types allow. Returns the term that is split on.
    pub fn split(&self, cited: &[Triple], hypotheses: &[Hypothesis]) -> Result<Term, ValueFault> {
        self.require_value_rules()?;
        let (subject, types) = self.typed_subject(cited)?;
        let (mut values, mut assumed) = (HashSet::new(), Vec::new());
        for &hypothesis in hypotheses {
            match hypothesis {
                Hypothesis::Value(literal) if !self.values.types(literal).is_empty() => {
                    values.extend(self.values.value(literal))
                }
                Hypothesis::Types(types) if self.semantics.datatypes().includes(types) => assumed.push(types),
                _ => return Err(ValueFault::UnrecognisedCase),
            }
        }
        for region in self.regions.iter().filter(|region| region.types.includes(types)) {
            let listed = values.iter().filter(|&&value| self.values.types(value) == region.types).count();
            if region.size != Some(listed as u128) && !assumed.iter().any(|&types| region.types.includes(types)) {
                return Err(ValueFault::CasesLeaveOut { subject: self.name(subject), types: region.types });
            }
        }
        Ok(subject)
    }

    fn require_value_rules(&self) -> Result<(), ValueFault> {
        if RuleGroup::Values.is_in(self.semantics) { Ok(()) } else { Err(ValueFault::NotInRegime(self.semantics)) }
    }

    /// Enters a case. The hypothesis must have passed [`Self::split`].
    pub fn assume(&mut self, subject: Term, hypothesis: Hypothesis) {
        self.hypotheses.push((subject, hypothesis));
    }

    /// Leaves the innermost case.
    pub fn discharge(&mut self) {
        self.hypotheses.pop();
    }

    /// The one subject that all cited triples, at least one, give recognised datatypes, and those datatypes.
    pub(super) fn typed_subject(&self, cited: &[Triple]) -> Result<(Term, Datatypes), ValueFault> {
        let &[subject, ..] = cited.first().ok_or(ValueFault::NothingCited)?;
        let types = cited.iter().try_fold(Datatypes::NONE, |types, &triple @ [s, p, class]| {
            if s == subject && p == TYPE && self.semantics.class_datatypes().contains(class) {
                return Ok(types.with(class));
            }
            Err(ValueFault::NotATyping { subject: self.name(subject), found: self.speller.brief(triple) })
        })?;
        Ok((subject, types))
    }

    /// Whether the datatype is recognised and holds every value that all of `types` hold.
    pub(super) fn implies(&self, types: Datatypes, datatype: Term) -> bool {
        self.semantics.datatypes().contains(datatype)
            && self.regions.iter().all(|region| !region.types.includes(types) || region.types.contains(datatype))
    }

    /// Whether the terms denote one thing, by their values and the enclosing cases.
    pub(super) fn denote_the_same(&self, a: Term, b: Term) -> bool {
        // Only a literal that a recognised datatype holds is sure to denote, so only such a one may be put in.
        let value = |term: Term| {
            let assumed = self.hypotheses.iter().rev().find_map(|&(subject, hypothesis)| match hypothesis {
                Hypothesis::Value(literal) if subject == term => Some(literal),
                _ => None,
            });
            Some(assumed.unwrap_or(term))
                .filter(|&t| !self.values.types(t).is_empty())
                .and_then(|t| self.values.value(t))
        };
        let parts = self.speller.terms.parts(a).zip(self.speller.terms.parts(b));
        a == b
            || value(a).is_some_and(|v| value(b) == Some(v))
            || parts.is_some_and(|(a, b)| a.into_iter().zip(b).all(|(a, b)| self.denote_the_same(a, b)))
    }
}
