//! Whether a class expression, a data range or a property is one that OWL 2 RL allows in its place.

use crate::explain::cautions::owl_name;
use hashbrown::HashMap;
use warrant_format::internal::ProblemData;
use warrant_format::internal::datatype::{Cardinality, Meaning, TermSet, datatype_of, meaning};
use warrant_format::internal::term::{Suffix, Term, TermKind, Triple};
use warrant_format::internal::vocab::owl::*;
use warrant_format::internal::vocab::{self, FIRST, LITERAL, NIL, REST};

/// Deeper expressions are not looked into.
const NESTING: usize = 200;

/// The names of OWL that build an expression, but are in no rule.
const OTHER_CONSTRUCTORS: &str = "minCardinality cardinality minQualifiedCardinality qualifiedCardinality onDataRange \
    onProperties hasSelf onDatatype withRestrictions datatypeComplementOf";

/// The place of a class expression in an inclusion.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    Sub,
    Super,
}

/// Why something lies outside the profile.
#[derive(Clone, Copy)]
pub enum Excess {
    Anywhere(Term),
    OnSide(Term, Side),
    LargeCardinality,
    Malformed,
    BuiltInName(Term),
    Datatype(Term),
    Literal(Term),
    AnnotationWithAxiom(Term),
    TwoKinds(Term),
    /// In a goal: anything but a class, a property or identity of named individuals.
    NoAssertion,
}

pub type Fit = Result<(), Excess>;

/// What a name is used as, as bits.
pub type Kinds = u8;
pub const AS_CLASS: Kinds = 1;
pub const AS_PROPERTY: Kinds = 2;
pub const AS_DATATYPE: Kinds = 4;
pub const AS_ANNOTATION: Kinds = 8;
/// A property with an axiom, with individuals as its values, and with literals.
pub const IN_AXIOM: Kinds = 16;
pub const TO_OBJECTS: Kinds = 32;
pub const TO_DATA: Kinds = 64;

pub struct Expressions<'p> {
    problem: &'p ProblemData,
    /// The predicates and objects that build each expression and each cell of a list.
    parts: HashMap<Term, Vec<[Term; 2]>>,
    /// `None` while the expression is being looked into.
    judged: HashMap<(Term, Side), Option<Fit>>,
    depth: usize,
    /// By term number.
    pub kinds: Vec<Kinds>,
    /// The individuals that expressions have named since this was last emptied.
    pub individuals: Vec<Term>,
}

/// Whether the predicate builds an expression or a list.
pub fn is_constructor(problem: &ProblemData, predicate: Term) -> bool {
    match predicate {
        FIRST | REST | INTERSECTION_OF | UNION_OF | COMPLEMENT_OF | ONE_OF | ON_PROPERTY | ON_CLASS => true,
        SOME_VALUES_FROM | ALL_VALUES_FROM | HAS_VALUE | MAX_CARDINALITY | MAX_QUALIFIED_CARDINALITY => true,
        _ => owl_name(&problem.terms, predicate)
            .is_some_and(|name| OTHER_CONSTRUCTORS.split_whitespace().any(|x| x == name)),
    }
}

impl<'p> Expressions<'p> {
    /// The expressions that these triples build.
    pub fn new(problem: &'p ProblemData, triples: impl Iterator<Item = Triple>) -> Self {
        let mut parts: HashMap<Term, Vec<[Term; 2]>> = HashMap::new();
        triples.for_each(|[s, p, o]| parts.entry(s).or_default().push([p, o]));
        for parts in parts.values_mut() {
            parts.sort_unstable();
            parts.dedup();
        }
        let kinds = vec![0; problem.terms.count()];
        Self { problem, parts, judged: HashMap::new(), depth: 0, kinds, individuals: Vec::new() }
    }

    pub fn is_built_in(&self, term: Term) -> bool {
        let namespaces = [vocab::RDF, vocab::RDFS, vocab::XSD, vocab::OWL];
        matches!(self.problem.terms.kind(term), TermKind::Iri(iri) if namespaces.iter().any(|n| iri.starts_with(n)))
    }

    pub fn is_data_range(&self, term: Term) -> bool {
        let terms = &self.problem.terms;
        term.0 < vocab::DATATYPE_COUNT
            || [LITERAL, PLAIN_LITERAL].contains(&term)
            || self.kinds[term.index()] & AS_DATATYPE != 0
            || matches!(terms.kind(term), TermKind::Iri(iri) if iri.starts_with(vocab::XSD))
            || matches!(owl_name(terms, term), Some("real" | "rational"))
    }

    pub fn members(&self, head: Term) -> Result<Vec<Term>, Excess> {
        let (mut members, mut cell) = (Vec::new(), head);
        while cell != NIL {
            match self.parts.get(&cell).map(Vec::as_slice) {
                Some(&[[FIRST, member], [REST, rest]]) if members.len() < self.parts.len() => {
                    members.push(member);
                    cell = rest;
                }
                _ => return Err(Excess::Malformed),
            }
        }
        if members.is_empty() { Err(Excess::Malformed) } else { Ok(members) }
    }

    pub fn property(&mut self, term: Term, kinds: Kinds) -> Fit {
        self.kinds[term.index()] |= AS_PROPERTY | IN_AXIOM | kinds;
        match term {
            _ if self.kinds[term.index()] & AS_ANNOTATION != 0 => Err(Excess::AnnotationWithAxiom(term)),
            _ if self.is_built_in(term) => Err(Excess::BuiltInName(term)),
            _ if self.problem.terms.is_literal(term) => Err(Excess::Malformed),
            _ => Ok(()),
        }
    }

    /// A literal whose value the rules know, or would know no better in full OWL.
    pub fn literal(&self, term: Term) -> Fit {
        let (terms, semantics) = (&self.problem.terms, self.problem.semantics);
        let TermKind::Literal(_, suffix) = terms.kind(term) else { return Ok(()) };
        let has_value = || matches!(meaning(terms, term, semantics), Meaning::Value(_));
        let is_known = match suffix {
            Suffix::Datatype(_) => datatype_of(suffix).is_some() && has_value(),
            _ => !semantics.datatypes().is_empty(),
        };
        if is_known { Ok(()) } else { Err(Excess::Literal(term)) }
    }

    pub fn data_range(&mut self, term: Term) -> Fit {
        match self.parts.get(&term).map(Vec::as_slice) {
            None if self.problem.semantics.datatypes().contains(term) => Ok(()),
            None => Err(Excess::Datatype(term)),
            Some(&[[INTERSECTION_OF, head]]) => {
                let is_unknown = |member: &Term| !self.problem.semantics.datatypes().contains(*member);
                self.members(head)?.into_iter().find(is_unknown).map_or(Ok(()), |member| Err(Excess::Datatype(member)))
            }
            Some(parts) => Err(Excess::Anywhere(parts[parts.len() - 1][0])),
        }
    }

    pub fn class(&mut self, term: Term, side: Side) -> Fit {
        match term {
            NOTHING => Ok(()),
            // The profile leaves these out, but they say nothing.
            THING | vocab::RESOURCE if side == Side::Super => Ok(()),
            THING => Err(Excess::OnSide(THING, side)),
            _ if self.is_data_range(term) => Err(Excess::Datatype(term)),
            _ if self.is_built_in(term) => Err(Excess::BuiltInName(term)),
            _ if self.problem.terms.is_literal(term) => Err(Excess::Malformed),
            _ if self.problem.terms.is_blank(term) => self.definition(term, side),
            _ => {
                self.kinds[term.index()] |= AS_CLASS;
                Ok(())
            }
        }
    }

    /// Whether the expression that the term's own triples build may stand on this side.
    pub fn definition(&mut self, term: Term, side: Side) -> Fit {
        if let Some(&fit) = self.judged.get(&(term, side)) {
            return fit.unwrap_or(Err(Excess::Malformed));
        }
        self.judged.insert((term, side), None);
        self.depth += 1;
        let parts = self.parts.get(&term).cloned().unwrap_or_default();
        let fit = if self.depth > NESTING { Err(Excess::Malformed) } else { self.built_by(&parts, side) };
        self.depth -= 1;
        self.judged.insert((term, side), Some(fit));
        fit
    }

    /// The parts are in the order of the vocabulary's constants.
    fn built_by(&mut self, parts: &[[Term; 2]], side: Side) -> Fit {
        if let Some(&[other, _]) = parts.iter().find(|[predicate, _]| !predicate.is_constant()) {
            return Err(Excess::Anywhere(other));
        }
        match (parts, side) {
            (&[[INTERSECTION_OF, head]], _) | (&[[UNION_OF, head]], Side::Sub) => {
                self.members(head)?.into_iter().try_for_each(|member| self.class(member, side))
            }
            (&[[ONE_OF, head]], Side::Sub) => self.members(head).map(|members| self.individuals.extend(members)),
            (&[[COMPLEMENT_OF, class]], Side::Super) => self.class(class, Side::Sub),
            (&[[ON_PROPERTY, p], [HAS_VALUE, value]], _) => {
                self.individuals.push(value);
                self.property(p, if self.problem.terms.is_literal(value) { TO_DATA } else { TO_OBJECTS })?;
                self.literal(value)
            }
            (&[[ON_PROPERTY, p], [SOME_VALUES_FROM, filler]], Side::Sub)
            | (&[[ON_PROPERTY, p], [ALL_VALUES_FROM, filler]], Side::Super) => self.values(p, filler, side),
            (&[[ON_PROPERTY, p], [MAX_CARDINALITY, count]], Side::Super) => self.property(p, 0).and(self.count(count)),
            (&[[ON_PROPERTY, p], [ON_CLASS, filler], [MAX_QUALIFIED_CARDINALITY, count]], Side::Super) => {
                self.values(p, filler, Side::Sub).and(self.count(count))
            }
            (&[[constructor @ (UNION_OF | ONE_OF | COMPLEMENT_OF), _]], _)
            | (&[[ON_PROPERTY, _], [constructor @ (SOME_VALUES_FROM | ALL_VALUES_FROM | MAX_CARDINALITY), _]], _)
            | (&[[ON_PROPERTY, _], [ON_CLASS, _], [constructor @ MAX_QUALIFIED_CARDINALITY, _]], _) => {
                Err(Excess::OnSide(constructor, side))
            }
            _ => Err(Excess::Malformed),
        }
    }

    /// A property with the class or the data range of its values.
    pub fn values(&mut self, property: Term, filler: Term, side: Side) -> Fit {
        match filler {
            _ if self.is_data_range(filler) => self.property(property, TO_DATA).and(self.data_range(filler)),
            THING => self.property(property, TO_OBJECTS),
            vocab::RESOURCE if side == Side::Super => self.property(property, 0),
            _ => self.property(property, TO_OBJECTS).and(self.class(filler, side)),
        }
    }

    fn count(&self, count: Term) -> Fit {
        Cardinality::of(&self.problem.terms, count).map(drop).ok_or(Excess::LargeCardinality)
    }
}
