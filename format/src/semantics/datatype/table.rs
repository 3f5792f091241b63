//! The values of all literals in a term table, worked out once.

use super::{Datatypes, Meaning, Value, meaning};
use crate::rdf::term::{Suffix, Term, TermKind, Terms};
use crate::semantics::Semantics;
use hashbrown::HashMap;

/// What the semantics fixes about a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixed {
    /// It denotes a value: the same as this, the first literal with that value. These recognised datatypes hold it.
    Value(Term, Datatypes),
    /// It is an ill-typed literal.
    IllTyped,
    /// Nothing.
    Nothing,
}

/// What the semantics fixes about each term that the table held when this was made.
#[derive(Clone, Debug)]
pub struct Values {
    /// For each term, its place in `kinds`. There are only a few dozen of those, and a dump has millions of terms.
    kind_of: Vec<u8>,
    kinds: Vec<ValueKind>,
    /// For each literal with the value of an earlier one, the first such.
    firsts: HashMap<Term, Term>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ValueKind {
    Nothing,
    IllTyped,
    /// A value that these recognised datatypes hold.
    Value(Datatypes),
}

impl Values {
    /// Works out the value of every literal.
    pub fn new(terms: &Terms, semantics: Semantics) -> Self {
        let mut values =
            Self { kind_of: vec![0; terms.count()], kinds: vec![ValueKind::Nothing], firsts: HashMap::new() };
        let literals = || terms.all().filter(|&term| terms.is_literal(term));
        let has_datatype = |term: Term| matches!(terms.kind(term), TermKind::Literal(_, Suffix::Datatype(_)));
        // Literals without a datatype differ from each other, so only the others need to be remembered.
        let mut first: HashMap<Value<'_>, Term> = HashMap::new();
        let mut earlier_untyped: HashMap<Term, Term> = HashMap::new();
        for typed in [true, false] {
            for term in literals().filter(|&term| has_datatype(term) == typed) {
                let kind = match meaning(terms, term, semantics) {
                    Meaning::Value(value) => {
                        let types = value.types_among(semantics.datatypes());
                        match if typed { Some(*first.entry(value).or_insert(term)) } else { first.get(&value).copied() }
                        {
                            Some(equal) if equal < term => values.firsts.insert(term, equal),
                            Some(equal) if equal > term => earlier_untyped.insert(equal, term),
                            _ => None,
                        };
                        ValueKind::Value(types)
                    }
                    Meaning::IllTyped => ValueKind::IllTyped,
                    Meaning::Opaque => ValueKind::Nothing,
                };
                values.set_kind(term, kind);
            }
        }
        values.firsts.values_mut().for_each(|equal| *equal = earlier_untyped.get(equal).copied().unwrap_or(*equal));
        values.firsts.extend(earlier_untyped);
        values
    }

    /// Each kind of value is one of the 50 or so finest regions, so the number of kinds fits in a byte.
    fn set_kind(&mut self, term: Term, kind: ValueKind) {
        let place = self.kinds.iter().position(|&known| known == kind).unwrap_or_else(|| {
            self.kinds.push(kind);
            self.kinds.len() - 1
        });
        self.kind_of[term.index()] = place as u8;
    }

    #[inline]
    fn kind(&self, term: Term) -> ValueKind {
        self.kind_of.get(term.index()).map_or(ValueKind::Nothing, |&place| self.kinds[usize::from(place)])
    }

    /// What is fixed about the term.
    #[inline]
    pub fn get(&self, term: Term) -> Fixed {
        match self.kind(term) {
            ValueKind::Nothing => Fixed::Nothing,
            ValueKind::IllTyped => Fixed::IllTyped,
            ValueKind::Value(types) => Fixed::Value(self.firsts.get(&term).copied().unwrap_or(term), types),
        }
    }

    /// The first literal with the term's value, if it has one.
    #[inline]
    pub fn value(&self, term: Term) -> Option<Term> {
        match self.get(term) {
            Fixed::Value(first, _) => Some(first),
            _ => None,
        }
    }

    /// The recognised datatypes that hold the term's value.
    #[inline]
    pub fn types(&self, term: Term) -> Datatypes {
        match self.kind(term) {
            ValueKind::Value(types) => types,
            _ => Datatypes::NONE,
        }
    }

    /// Whether the term is an ill-typed literal.
    #[inline]
    pub fn is_ill_typed(&self, term: Term) -> bool {
        self.kind(term) == ValueKind::IllTyped
    }
}
