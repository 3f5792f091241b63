//! Which rules, axioms and conditions each regime has. It has none but those in its row.

use warrant_format::Semantics;
use warrant_format::internal::{ExhaustiveRegime, RegimeProperties};

/// A group of the rows in `proof/rules.rs`. The edition selects among a group's rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RuleGroup {
    /// Quoting the premise, and allocating blank nodes.
    Simple,
    /// What the recognised datatypes give. With these come the endings in a clash and in cases.
    Values,
    Rdf,
    /// Applying and chaining the four schema properties.
    Schema,
    /// The other rules of RDFS.
    Rdfs,
    /// Widening a domain or a range, and handing it down to a subproperty.
    Widening,
    Extensional,
    Simplified,
    /// The rows of `owl_rules.rs`, and the rules about datatypes that go with them.
    Owl,
}

/// A set of axiomatic triples in `axioms.rs`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AxiomGroup {
    Rdf,
    Rdfs,
}

/// A group of the rows in `model/conditions.rs`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ConditionGroup {
    /// Which names denote, and which literals denote the same.
    Names,
    /// What the set LV holds.
    LiteralValues,
    Rdf,
    Rdfs,
    Extensional,
    /// Those of `model/owl/`.
    Owl,
}

pub struct Definition {
    pub rules: &'static [RuleGroup],
    pub axioms: &'static [AxiomGroup],
    pub conditions: &'static [ConditionGroup],
}

pub fn definition(semantics: Semantics) -> &'static Definition {
    use {AxiomGroup as A, ConditionGroup as C, RuleGroup as R};
    match semantics.exhaustive_regime() {
        ExhaustiveRegime::Simple => {
            &Definition { rules: &[R::Simple, R::Values], axioms: &[], conditions: &[C::Names, C::LiteralValues] }
        }
        ExhaustiveRegime::Rdf => &Definition {
            rules: &[R::Simple, R::Values, R::Rdf],
            axioms: &[A::Rdf],
            conditions: &[C::Names, C::LiteralValues, C::Rdf],
        },
        ExhaustiveRegime::Rdfs => &Definition {
            rules: &[R::Simple, R::Values, R::Rdf, R::Schema, R::Rdfs],
            axioms: &[A::Rdf, A::Rdfs],
            conditions: &[C::Names, C::LiteralValues, C::Rdf, C::Rdfs],
        },
        // A structure has no tables for the schema, so `model/structure.rs` works them out and there are none to test.
        ExhaustiveRegime::Simplified => &Definition {
            rules: &[R::Simple, R::Values, R::Schema, R::Widening, R::Simplified],
            axioms: &[],
            conditions: &[C::Names],
        },
        ExhaustiveRegime::Extensional => &Definition {
            rules: &[R::Simple, R::Values, R::Rdf, R::Schema, R::Rdfs, R::Widening, R::Extensional],
            axioms: &[A::Rdf, A::Rdfs],
            conditions: &[C::Names, C::LiteralValues, C::Rdf, C::Rdfs, C::Extensional],
        },
        ExhaustiveRegime::OwlRl => &Definition { rules: &[R::Simple, R::Owl], axioms: &[], conditions: &[C::Owl] },
    }
}

impl RuleGroup {
    pub fn is_in(self, semantics: Semantics) -> bool {
        definition(semantics).rules.contains(&self)
    }
}

impl AxiomGroup {
    pub fn is_in(self, semantics: Semantics) -> bool {
        definition(semantics).axioms.contains(&self)
    }
}

impl ConditionGroup {
    pub fn is_in(self, semantics: Semantics) -> bool {
        definition(semantics).conditions.contains(&self)
    }
}
