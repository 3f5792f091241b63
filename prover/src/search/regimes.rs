//! How the prover goes about each regime, and how far its search can be trusted there.

use crate::search::clock::{Clock, Result, Unknown};
use crate::search::engine::{Engine, Proofs};
use crate::search::index::Facts;
use crate::search::rdfs::RdfsEngine;
use crate::search::rdfs::rules::RuleGroup::{self, *};
use crate::search::rdfs::rules::Rules;
use warrant_format::internal::{ExhaustiveRegime, RegimeProperties};
use warrant_format::{Regime, Semantics};

pub struct Strategy {
    engine: EngineChoice,
    /// Whether a goal that the engine does not derive is sure not to follow, once the datatypes have left neither a
    /// clash nor a choice. `Premise` and `--all` then say no without a model, so no checker stands behind this.
    pub rules_are_complete: bool,
    pub schema: SchemaMeaning,
    /// Whether a model's tables must hold the schema triple of every inclusion that is true in it, even by accident.
    pub lists_inclusions: bool,
    /// The regimes that a hint may suggest for a goal that does not follow, the weakest first.
    pub stronger: &'static [Regime],
    /// A regime that is suggested beside this one, if the graphs are in its language and the goal follows there too.
    pub fragment: Option<Regime>,
}

/// An engine, with what it needs to know of the regime.
enum EngineChoice {
    Rdfs(&'static [RuleGroup]),
    /// That of `owl`, which has evidence of its own and is never started from here.
    Owl,
}

/// How the truth of a triple of the four schema properties is tied to its inclusion.
pub enum SchemaMeaning {
    None,
    OnlyIf,
    IfAndOnlyIf,
}

impl Strategy {
    pub fn of(semantics: Semantics) -> &'static Self {
        match semantics.exhaustive_regime() {
            ExhaustiveRegime::Simple => &Self {
                engine: EngineChoice::Rdfs(&[]),
                rules_are_complete: true,
                schema: SchemaMeaning::None,
                lists_inclusions: false,
                stronger: &[Regime::Rdf, Regime::Rdfs, Regime::Extensional],
                fragment: None,
            },
            ExhaustiveRegime::Rdf => &Self {
                engine: EngineChoice::Rdfs(&[Predicates]),
                rules_are_complete: true,
                schema: SchemaMeaning::None,
                lists_inclusions: false,
                stronger: &[Regime::Rdfs, Regime::Extensional],
                fragment: None,
            },
            ExhaustiveRegime::Rdfs => &Self {
                engine: EngineChoice::Rdfs(&[Predicates, Schema, Resources]),
                rules_are_complete: true,
                schema: SchemaMeaning::OnlyIf,
                lists_inclusions: false,
                stronger: &[Regime::Extensional],
                fragment: None,
            },
            ExhaustiveRegime::Simplified => &Self {
                engine: EngineChoice::Rdfs(&[Schema, Widening, Simplified]),
                rules_are_complete: false,
                schema: SchemaMeaning::IfAndOnlyIf,
                lists_inclusions: false,
                stronger: &[Regime::Rdfs, Regime::Extensional],
                fragment: None,
            },
            ExhaustiveRegime::Extensional => &Self {
                engine: EngineChoice::Rdfs(&[Predicates, Schema, Resources, Widening, Extensional]),
                rules_are_complete: false,
                schema: SchemaMeaning::IfAndOnlyIf,
                lists_inclusions: true,
                stronger: &[],
                fragment: Some(Regime::Simplified),
            },
            ExhaustiveRegime::OwlRl => &Self {
                engine: EngineChoice::Owl,
                rules_are_complete: true,
                schema: SchemaMeaning::OnlyIf,
                lists_inclusions: false,
                stronger: &[],
                fragment: None,
            },
        }
    }
}

/// The regime's engine, over these facts.
pub fn start_engine(semantics: Semantics, clock: &Clock, facts: Facts, proofs: Proofs) -> Result<Box<dyn Engine + '_>> {
    Ok(match Strategy::of(semantics).engine {
        EngineChoice::Rdfs(groups) => {
            Box::new(RdfsEngine::new(Rules::new(groups, semantics.spec()), clock, facts, proofs)?)
        }
        EngineChoice::Owl => return Err(Unknown::Bug),
    })
}
