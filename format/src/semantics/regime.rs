//! The regimes, and what every crate must know of each.
//!
//! The checker, the prover and the grader each have one such table more, for what only they know. Other code asks a
//! table for a property and never compares regimes, so a new regime compiles only when each table has its row.

use super::{Semantics, Spec};
use crate::support::named::named_enum;

named_enum! {
    /// An entailment regime.
    #[derive(Default)]
    #[non_exhaustive]
    Regime, "regime" {
        /// No vocabulary has a special meaning.
        Simple = "simple",
        /// The RDF vocabulary and datatypes.
        Rdf = "rdf",
        /// RDF Schema.
        #[default]
        Rdfs = "rdfs",
        /// The description-logic reading: classes are sets and properties are relations.
        Simplified = "simplified",
        /// RDF Schema with "if and only if" in the conditions on its four schema properties.
        Extensional = "extensional",
        /// The 78 rules of OWL 2 RL, and nothing else.
        OwlRl = "owl-rl",
    }
}

/// [`Regime`] without `#[non_exhaustive]`, so that the tables of other crates need no wildcard.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum ExhaustiveRegime {
    Simple,
    Rdf,
    Rdfs,
    Simplified,
    Extensional,
    OwlRl,
}

/// A version of the certificate's JSON. Each regime has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum CertificateFormat {
    One = 1,
    Two = 2,
}

/// The built-in names that have their standard conditions and axioms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BuiltIn {
    Nothing,
    Rdf,
    RdfAndRdfs,
    /// Those in the rules of OWL 2 RL, which have no other conditions and no axioms.
    OwlRules,
}

/// Which datatypes are recognised without being asked for.
#[derive(Clone, Copy)]
pub(super) enum RequiredDatatypes {
    None,
    /// Those that the edition requires of an RDF interpretation.
    OfRdf,
    /// Those of OWL 2 RL, unless none at all are wanted.
    OfOwlRl,
}

pub(super) struct Properties {
    pub built_in: BuiltIn,
    pub datatypes: RequiredDatatypes,
    separates_kinds: bool,
}

impl Regime {
    #[inline]
    pub(super) fn properties(self) -> Properties {
        let (built_in, datatypes, separates_kinds) = match self {
            Regime::Simple => (BuiltIn::Nothing, RequiredDatatypes::None, false),
            Regime::Rdf => (BuiltIn::Rdf, RequiredDatatypes::OfRdf, false),
            Regime::Rdfs => (BuiltIn::RdfAndRdfs, RequiredDatatypes::OfRdf, false),
            Regime::Simplified => (BuiltIn::Nothing, RequiredDatatypes::None, true),
            Regime::Extensional => (BuiltIn::RdfAndRdfs, RequiredDatatypes::OfRdf, false),
            Regime::OwlRl => (BuiltIn::OwlRules, RequiredDatatypes::OfOwlRl, false),
        };
        Properties { built_in, datatypes, separates_kinds }
    }
}

/// What the other crates may ask of a [`Semantics`] beyond its public methods.
pub trait RegimeProperties {
    /// The regime, for a crate's table to match on.
    fn exhaustive_regime(self) -> ExhaustiveRegime;

    /// Whether each name is an individual, a class or a property, and never two of these. Then only individuals
    /// denote elements, and a model is a `Structure`.
    fn separates_kinds(self) -> bool;

    /// Whether the rules of OWL 2 RL are what gives names their meaning.
    fn has_owl(self) -> bool;

    /// Whether the regime is defined for this edition.
    fn has_edition(self, spec: Spec) -> bool;

    /// The format in which its claims are written.
    fn certificate_format(self) -> CertificateFormat;
}

impl RegimeProperties for Semantics {
    #[inline]
    fn exhaustive_regime(self) -> ExhaustiveRegime {
        match self.regime {
            Regime::Simple => ExhaustiveRegime::Simple,
            Regime::Rdf => ExhaustiveRegime::Rdf,
            Regime::Rdfs => ExhaustiveRegime::Rdfs,
            Regime::Simplified => ExhaustiveRegime::Simplified,
            Regime::Extensional => ExhaustiveRegime::Extensional,
            Regime::OwlRl => ExhaustiveRegime::OwlRl,
        }
    }

    #[inline]
    fn separates_kinds(self) -> bool {
        self.regime.properties().separates_kinds
    }

    #[inline]
    fn has_owl(self) -> bool {
        self.regime.properties().built_in == BuiltIn::OwlRules
    }

    fn has_edition(self, spec: Spec) -> bool {
        !self.has_owl() || spec == Spec::Rdf11
    }

    fn certificate_format(self) -> CertificateFormat {
        if self.has_owl() { CertificateFormat::Two } else { CertificateFormat::One }
    }
}
