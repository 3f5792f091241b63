//! The syntax of the simplified regime: each name is an individual, a class or a property, never two of these.

use crate::rdf::prefixes::Speller;
use crate::rdf::term::{Term, Triple};
use crate::rdf::vocab::{CLASS, DOMAIN, PROPERTY, RANGE, SCHEMA_PROPERTIES, SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE};
use crate::support::text::excerpt;
use hashbrown::HashMap;
use std::fmt;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    /// An element of the domain.
    Individual,
    /// A set of elements.
    Class,
    /// A set of pairs of elements.
    Property,
}

impl NameKind {
    /// The kind with its article.
    pub fn phrase(self) -> &'static str {
        match self {
            NameKind::Individual => "an individual",
            NameKind::Class => "a class",
            NameKind::Property => "a property",
        }
    }
}

/// Whether the term spells one of the triple forms, and so is no name.
pub fn is_reserved(term: Term) -> bool {
    [TYPE, CLASS, PROPERTY].contains(&term) || SCHEMA_PROPERTIES.contains(&term)
}

/// The kind of each place in the triple; `None` for a place that spells the form.
pub fn places([_, p, o]: Triple) -> [Option<NameKind>; 3] {
    use NameKind::{Class, Individual, Property};
    match (p, o) {
        (TYPE, CLASS) => [Some(Class), None, None],
        (TYPE, PROPERTY) => [Some(Property), None, None],
        (TYPE, _) => [Some(Individual), None, Some(Class)],
        (SUB_CLASS_OF, _) => [Some(Class), None, Some(Class)],
        (SUB_PROPERTY_OF, _) => [Some(Property), None, Some(Property)],
        (DOMAIN | RANGE, _) => [Some(Property), None, Some(Class)],
        _ => [Some(Individual), Some(Property), Some(Individual)],
    }
}

/// Why triples are not in the simplified language.
#[derive(Clone, Debug, thiserror::Error)]
pub enum KindError {
    /// The term cannot be of that kind at all.
    #[error("{name} is used as {used}, which the simplified regime does not allow")]
    NotAllowed {
        /// The term, spelt.
        name: String,
        /// Its use.
        used: NameUse,
    },
    /// The name has another kind already.
    #[error("{name} is used as {used} but as {earlier}; the simplified regime allows one kind")]
    TwoKinds {
        /// The name, spelt.
        name: String,
        /// Its use here.
        used: NameUse,
        /// The use that fixed its kind.
        earlier: NameUse,
    },
}

/// The kind that a triple gives a name, with that triple spelt.
#[derive(Clone, Debug)]
pub struct NameUse(NameKind, String);

impl fmt::Display for NameUse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in `{}`", self.0.phrase(), self.1)
    }
}

/// The kinds of the names seen so far, each with the triple that fixed it.
#[derive(Clone, Debug, Default)]
pub struct Kinds(HashMap<Term, (NameKind, Triple)>);

impl Kinds {
    /// The kinds that the triples fix, or why they are not in the simplified language.
    pub fn of<'t>(triples: impl IntoIterator<Item = &'t Triple>, speller: Speller<'_>) -> Result<Self, KindError> {
        let mut kinds = Self::default();
        triples.into_iter().try_for_each(|&triple| kinds.add(triple, speller))?;
        Ok(kinds)
    }

    /// The kind of a name.
    pub fn get(&self, term: Term) -> Option<NameKind> {
        self.0.get(&term).map(|&(kind, _)| kind)
    }

    /// Records the kinds that the triple fixes, or says why it cannot be read in the simplified regime.
    pub fn add(&mut self, triple: Triple, speller: Speller<'_>) -> Result<(), KindError> {
        for (term, kind) in triple.into_iter().zip(places(triple)) {
            let Some(kind) = kind else { continue };
            let (name, used) = (|| excerpt(&speller.term(term)), || NameUse(kind, speller.brief(triple)));
            let terms = speller.terms;
            let fits = terms.is_iri(term) || kind == NameKind::Individual && terms.parts(term).is_none();
            if !fits || is_reserved(term) {
                return Err(KindError::NotAllowed { name: name(), used: used() });
            }
            let &mut (earlier, there) = self.0.entry(term).or_insert((kind, triple));
            if earlier != kind {
                let earlier = NameUse(earlier, speller.brief(there));
                return Err(KindError::TwoKinds { name: name(), used: used(), earlier });
            }
        }
        Ok(())
    }
}
