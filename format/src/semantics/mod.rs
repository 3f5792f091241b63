//! Which semantics a claim is made under.

pub mod datatype;
mod regime;
pub mod simplified;

pub use regime::{CertificateFormat, ExhaustiveRegime, Regime, RegimeProperties};

use crate::rdf::vocab;
use crate::support::named::named_enum;
use datatype::{Datatypes, TermSet};
use regime::{BuiltIn, RequiredDatatypes};
use std::fmt;

named_enum! {
    /// An edition of the RDF semantics.
    #[non_exhaustive]
    Spec, "spec" {
        /// RDF Semantics, 2004.
        Rdf2004 = "2004",
        /// RDF 1.1 Semantics.
        Rdf11 = "1.1",
        /// RDF 1.2 Semantics.
        Rdf12 = "1.2",
    }
}

/// A regime, an edition and the recognised datatypes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Semantics {
    regime: Regime,
    spec: Spec,
    datatypes: Datatypes,
}

impl Semantics {
    /// The semantics that recognises `extra` besides the datatypes that the regime requires.
    pub fn new(regime: Regime, spec: Spec, extra: Datatypes) -> Self {
        let wants_defaults = !extra.includes(Datatypes::WITHOUT_DEFAULTS);
        let extra = extra.intersection(Datatypes::all());
        let required = match regime.properties().datatypes {
            RequiredDatatypes::None => Datatypes::NONE,
            RequiredDatatypes::OfOwlRl if wants_defaults || !extra.is_empty() => Datatypes::of_owl_rl(),
            RequiredDatatypes::OfOwlRl => Datatypes::NONE,
            RequiredDatatypes::OfRdf => match spec {
                // Without a datatype map, 2004 has its own weaker conditions on XML literals.
                Spec::Rdf2004 if extra.is_empty() => Datatypes::NONE,
                Spec::Rdf2004 => Datatypes::of(&[vocab::XML_LITERAL]),
                Spec::Rdf11 => Datatypes::of(&[vocab::STRING, vocab::LANG_STRING]),
                Spec::Rdf12 => Datatypes::of(&[vocab::STRING, vocab::LANG_STRING, vocab::DIR_LANG_STRING]),
            },
        };
        Self { regime, spec, datatypes: required.union(extra) }
    }

    /// The regime.
    pub fn regime(self) -> Regime {
        self.regime
    }

    /// The edition.
    pub fn spec(self) -> Spec {
        self.spec
    }

    /// All recognised datatypes, the required ones included.
    pub fn datatypes(self) -> Datatypes {
        self.datatypes
    }

    /// Whether the RDF conditions and axioms apply.
    #[inline]
    pub fn has_rdf(self) -> bool {
        matches!(self.regime.properties().built_in, BuiltIn::Rdf | BuiltIn::RdfAndRdfs)
    }

    /// Whether the RDFS conditions and axioms apply.
    #[inline]
    pub fn has_rdfs(self) -> bool {
        self.regime.properties().built_in == BuiltIn::RdfAndRdfs
    }

    /// Whether the edition is that of 2004.
    pub fn is_2004(self) -> bool {
        self.spec == Spec::Rdf2004
    }

    /// Whether the edition is RDF 1.2.
    pub fn is_1_2(self) -> bool {
        self.spec == Spec::Rdf12
    }

    /// Whether the regime is the simplified one.
    pub fn is_simplified(self) -> bool {
        self.regime == Regime::Simplified
    }

    /// Whether the regime is the extensional one.
    pub fn is_extensional(self) -> bool {
        self.regime == Regime::Extensional
    }

    /// The datatypes whose class extension is exactly their value space.
    pub fn class_datatypes(self) -> Datatypes {
        if self.has_rdf() { self.datatypes } else { Datatypes::NONE }
    }
}

impl fmt::Display for Semantics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "regime {}, spec {}, recognising {}", self.regime, self.spec, self.datatypes)
    }
}
