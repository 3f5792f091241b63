//! A premise, perhaps a goal, and a semantics.

use super::{Options, Places, ProblemReader, Source, turtle};
use crate::rdf::prefixes::{Prefixes, Speller};
use crate::rdf::term::{Term, Terms, Triple};
use crate::semantics::Semantics;
use crate::support::diagnostic::Diagnostic;
use std::sync::Arc;

/// Does the premise entail the goal? Without a goal: is the premise consistent?
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    data: ProblemData,
}

impl Problem {
    /// Reads and merges the premises, keeping their blank nodes apart, and reads the goal.
    pub fn read(
        premises: impl IntoIterator<Item = Source>,
        goal: Option<Source>,
        options: &Options,
    ) -> Result<Self, Diagnostic> {
        ProblemData::read(premises, goal, options).map(ProblemData::seal)
    }

    /// The semantics, with the edition settled.
    pub fn semantics(&self) -> Semantics {
        self.data.semantics
    }

    /// The base IRI that the inputs were read with.
    pub fn base(&self) -> &str {
        self.data.base()
    }

    /// What the user should know about how the inputs were read.
    pub fn warnings(&self) -> &[Diagnostic] {
        self.data.warnings()
    }
}

/// What a [`Problem`] holds, open to the crates that reason about it.
#[derive(Clone, Debug)]
pub struct ProblemData {
    /// The table of every term in the graphs, and in any evidence about them.
    pub terms: Terms,
    /// The merged premises.
    pub premise: Arc<Vec<Triple>>,
    /// `None` asks whether the premise is consistent.
    pub goal: Option<Vec<Triple>>,
    /// How the goal was written.
    pub goal_form: GoalForm,
    /// The inputs' prefixes.
    pub prefixes: Prefixes,
    /// What the question is asked under.
    pub semantics: Semantics,
    /// Where the premises state their triples, if the options asked for that.
    pub places: Places,
    pub(crate) base: String,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) unread: Option<Diagnostic>,
}

/// What a goal says besides its triples. It shapes lists of answers and text, and never a verdict.
#[derive(Clone, Debug, Default)]
pub struct GoalForm {
    /// Whether it was typed as an argument, and is no file.
    pub is_inline: bool,
    /// Whether it has `?x` for `_:x`.
    pub has_variables: bool,
    /// The variables that a query selects, in its order. `None` asks for every labelled blank node.
    pub selected: Option<Vec<Term>>,
}

impl ProblemData {
    /// As [`Problem::read`].
    pub fn read(
        premises: impl IntoIterator<Item = Source>,
        goal: Option<Source>,
        options: &Options,
    ) -> Result<Self, Diagnostic> {
        ProblemReader::new(options.clone(), None)?.read(premises, goal)
    }

    /// Looks inside a problem.
    pub fn of(problem: &Problem) -> &Self {
        &problem.data
    }

    /// Takes a problem apart.
    pub fn open(problem: Problem) -> Self {
        problem.data
    }

    /// The problem with these contents.
    pub fn seal(self) -> Problem {
        Problem { data: self }
    }

    /// Another question over the same terms, under the same semantics.
    pub fn asking(&self, premise: Arc<Vec<Triple>>, goal: Vec<Triple>) -> Self {
        Self {
            terms: self.terms.clone(),
            premise,
            goal: Some(goal),
            goal_form: GoalForm::default(),
            prefixes: self.prefixes.clone(),
            semantics: self.semantics,
            places: Places::default(),
            base: self.base.clone(),
            warnings: Vec::new(),
            unread: self.unread.clone(),
        }
    }

    /// The base IRI that the inputs were read with.
    pub fn base(&self) -> &str {
        &self.base
    }

    /// What the user should know about how the inputs were read.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The part of a premise that could not be read, unless the user allowed that. More triples keep a proof valid, but
    /// no verdict that needs the whole premise may be given or confirmed.
    pub fn unread(&self) -> Option<&Diagnostic> {
        self.unread.as_ref()
    }

    /// Spells terms with the inputs' prefixes.
    pub fn speller(&self) -> Speller<'_> {
        Speller { terms: &self.terms, prefixes: &self.prefixes }
    }

    /// Interns an IRI, resolved against the base if it is relative.
    pub fn iri(&mut self, reference: &str) -> Term {
        self.terms.iri(&turtle::resolve(&self.base, reference.into()))
    }

    /// How many triples the premise and the goal have together.
    pub fn triple_count(&self) -> usize {
        self.premise.len() + self.goal_triples().len()
    }

    /// The goal's triples; none for a question of consistency.
    pub fn goal_triples(&self) -> &[Triple] {
        self.goal.as_deref().unwrap_or_default()
    }
}
