//! Sets of datatypes.

use crate::rdf::term::{Suffix, Term};
use crate::rdf::vocab;
use crate::support::named::UnknownName;
use std::fmt;
use std::str::FromStr;

/// The members that only `owl-rl` has. Their bits follow those of the other datatypes.
const OWL_ONLY: [Term; 2] = [vocab::owl::PLAIN_LITERAL, vocab::LITERAL];

/// The bits that stand for datatypes.
const MEMBERS: u64 = (1 << (vocab::DATATYPE_COUNT as usize + OWL_ONLY.len())) - 1;

/// A set of supported datatypes. It parses from `all`, from `none`, or from comma-separated prefixed names and full IRIs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Datatypes(u64);

impl Datatypes {
    /// No datatype.
    pub const NONE: Self = Self(0);

    /// No datatype, and none of those that a regime recognises by default but can do without. This is `none`.
    pub const WITHOUT_DEFAULTS: Self = Self(1 << 63);

    /// Every datatype that this build supports under every regime.
    pub fn all() -> Self {
        let unsupported = if cfg!(feature = "html") { 0 } else { 1 << vocab::HTML.0 };
        Self(((1 << vocab::DATATYPE_COUNT) - 1) & !unsupported)
    }

    /// The datatypes of OWL 2 RL.
    pub(crate) fn of_owl_rl() -> Self {
        Self::of(super::owl::OF_OWL_RL)
    }

    /// The prefixed names of the members.
    pub fn names(self) -> impl Iterator<Item = String> {
        self.iter().map(vocab::prefixed_name)
    }

    /// Whether there are no members.
    pub fn is_empty(self) -> bool {
        self.0 & MEMBERS == 0
    }

    /// Whether every member of the other set is in this one.
    pub fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// The members that are not in the other set.
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// The members of either set.
    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The members of both sets.
    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// The member with this prefixed name or IRI.
    pub(crate) fn named(self, name: &str) -> Result<Term, UnknownName> {
        let iri = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(name);
        let found = self.iter().find(|&d| Self::with_iri(iri) == Some(d) || vocab::prefixed_name(d) == name);
        found.ok_or_else(|| UnknownName::new("datatype", name, self.names()))
    }

    /// The datatype of the literals that end in this IRI.
    pub(super) fn with_iri(iri: &str) -> Option<Term> {
        let (namespace, local) = iri.split_at(iri.rfind('#')? + 1);
        let datatypes = &vocab::NAMES[..vocab::DATATYPE_COUNT as usize];
        let position = datatypes.iter().position(|&(n, l)| l == local && n == namespace);
        let is_plain_literal = || local == "PlainLiteral" && namespace == vocab::RDF;
        position.map(|index| Term(index as u32)).or_else(|| is_plain_literal().then_some(vocab::owl::PLAIN_LITERAL))
    }
}

/// The supported datatype of a literal that ends in this suffix, as RDF 1.1 assigns it.
pub fn datatype_of(suffix: Suffix<'_>) -> Option<Term> {
    match suffix {
        Suffix::None => Some(vocab::STRING),
        Suffix::Language(tag) if tag.contains("--") => Some(vocab::DIR_LANG_STRING),
        Suffix::Language(_) => Some(vocab::LANG_STRING),
        Suffix::Datatype(iri) => Datatypes::with_iri(iri),
    }
}

/// [`Datatypes`] as a set of terms. This is a trait so that the numbers of terms stay out of the stable API.
pub trait TermSet: Copy {
    /// The set of those terms that are datatypes.
    fn of(terms: &[Term]) -> Self;

    /// Whether the term is a member.
    fn contains(self, term: Term) -> bool;

    /// The set with the term in it, if that is a datatype.
    fn with(self, term: Term) -> Self;

    /// The members, in order.
    fn iter(self) -> impl Iterator<Item = Term>;
}

/// The term's bit; none if it is no datatype.
#[inline]
fn bit(term: Term) -> u64 {
    match term.0 < vocab::DATATYPE_COUNT {
        true => 1 << term.0,
        false => (vocab::DATATYPE_COUNT..).zip(OWL_ONLY).find(|entry| entry.1 == term).map_or(0, |entry| 1 << entry.0),
    }
}

impl TermSet for Datatypes {
    fn of(terms: &[Term]) -> Self {
        Self(terms.iter().fold(0, |bits, &term| bits | bit(term)))
    }

    fn contains(self, term: Term) -> bool {
        self.0 & bit(term) != 0
    }

    fn with(self, term: Term) -> Self {
        self.union(Self::of(&[term]))
    }

    fn iter(self) -> impl Iterator<Item = Term> {
        let without_lowest = |&bits: &u64| Some(bits & bits.wrapping_sub(1));
        let rests = std::iter::successors(Some(self.0 & MEMBERS), without_lowest).take_while(|&bits| bits != 0);
        rests.map(|bits| match bits.trailing_zeros().checked_sub(vocab::DATATYPE_COUNT) {
            Some(index) => OWL_ONLY[index as usize],
            None => Term(bits.trailing_zeros()),
        })
    }
}

impl FromStr for Datatypes {
    type Err = UnknownName;

    fn from_str(list: &str) -> Result<Self, UnknownName> {
        if list.trim() == "none" {
            return Ok(Self::WITHOUT_DEFAULTS);
        }
        let mut names = list.split(',').map(str::trim).filter(|name| !name.is_empty());
        names.try_fold(Self::NONE, |set, name| match name {
            "all" => Ok(Self::all()),
            _ => Ok(set.with(Self::all().named(name)?)),
        })
    }
}

impl fmt::Display for Datatypes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let beyond_owl = self.without(Self::of_owl_rl());
        match self.iter().count() as u32 {
            0 => f.write_str("no datatype"),
            _ if *self == Self::of_owl_rl() => f.write_str("the datatypes of OWL 2 RL"),
            _ if self.includes(Self::of_owl_rl()) => write!(f, "the datatypes of OWL 2 RL and {beyond_owl}"),
            vocab::DATATYPE_COUNT => f.write_str("all datatypes"),
            _ => f.write_str(&self.names().collect::<Vec<_>>().join(", ")),
        }
    }
}
