//! What the matcher, `evidence` and `explain` may ask of an engine. `regimes` says which engine a regime has.

mod copies;
mod derivations;

pub use copies::Engines;
pub use derivations::{Derivation, Derivations, Inference, LineId};

use crate::search::clock::{Clock, Result};
use crate::search::index::{End, Facts, Pair, Relation};
use std::sync::Arc;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::TYPE;

/// Terms in order, without repeats.
pub type Set = Arc<[Term]>;

/// Answers questions about what follows from some facts by a regime's rules. Both engines do.
pub trait Consequences {
    /// The clock that its work is charged to.
    fn clock(&self) -> &Clock;

    /// The facts that it was given, and any that it has derived and keeps.
    fn stated(&self) -> &Facts;

    /// The terms of the stated facts. No triple that follows has any other, unless it holds of every name.
    fn universe(&self) -> &Set;

    /// Whether the triple follows. The search starts at `from`, so questions that share that end share their work.
    fn holds(&self, triple: Triple, from: End) -> Result<bool>;

    /// The terms that follow as partners of `term` at this end of the predicate.
    fn row(&self, predicate: Term, end: End, term: Term) -> Result<Set>;

    /// Whether [`Consequences::row`] would need no search.
    fn is_row_at_hand(&self, predicate: Term, end: End, term: Term) -> bool;

    /// All that follows of the predicate, if that can be listed at about the cost of the stated facts.
    fn finite_relation(&self, predicate: Term) -> Result<Option<Arc<Relation>>>;

    /// All the pairs that follow of the predicate, in order. This can be quadratic.
    fn pairs(&self, predicate: Term) -> Result<Vec<Pair>>;

    /// The members of a class.
    fn members(&self, class: Term) -> Result<Set> {
        self.row(TYPE, End::Object, class)
    }

    /// The term and all that lies above it (from the subject end) or below it in a hierarchy.
    fn cone(&self, hierarchy: Term, from: End, term: Term) -> Result<Vec<Term>>;
}

/// What the evidence of the regimes around RDFS asks besides, to split on values and to guess models from the schema.
pub trait Engine: Consequences {
    /// The properties whose terms at this end are in one of the classes, by a domain or a range.
    fn feeders(&self, classes: &[Term], end: End) -> Result<Vec<Term>>;

    /// The classes that hold a property's terms at this end.
    fn bounds(&self, property: Term, end: End) -> Result<Vec<Term>>;

    // More facts.

    /// States more facts, each with the step that gives it from what already follows.
    fn extend(&mut self, steps: Vec<Inference>) -> Result<()>;

    /// States more facts that need no justification.
    fn suppose(&mut self, facts: Vec<Triple>) -> Result<()>;

    // Proofs.

    /// How the stated facts that it was not given at the start follow.
    fn derivations(&self) -> Derivations;

    /// Adds the steps that give the triple, which must follow, from stated facts.
    /// Steps are shared between triples that have the same term at the end `from`.
    fn explain(&self, triple: Triple, from: End, out: &mut Derivations) -> Result<()>;

    /// Single steps that give one of a proof's `lines` from `line`, alone or with other lines or premise triples.
    fn shortcuts(&self, line: Triple, lines: &[Triple], premise: &[Triple]) -> Vec<Inference>;

    fn park(self: Box<Self>) -> Box<dyn ParkedEngine>;
}

/// An engine between questions, when it has no clock and may move to another thread.
pub trait ParkedEngine: Send {
    /// A copy that answers as this one would, whatever this one is asked later.
    fn copy(&self) -> Box<dyn ParkedEngine>;

    fn resume<'c>(self: Box<Self>, clock: &'c Clock) -> Box<dyn Engine + 'c>;
}

/// Whether an engine will be asked how its answers follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Proofs {
    Wanted,
    Unwanted,
}
