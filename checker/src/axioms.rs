//! The axiomatic triples.

use crate::regimes::{AxiomGroup, definition};
use warrant_format::Semantics;
use warrant_format::internal::term::{Term, Terms, Triple};
use warrant_format::internal::vocab::*;

/// Each property of the vocabulary with its domain and range.
const SIGNATURES: [(Term, Term, Term); 16] = [
    (TYPE, RESOURCE, CLASS),
    (DOMAIN, PROPERTY, CLASS),
    (RANGE, PROPERTY, CLASS),
    (SUB_PROPERTY_OF, PROPERTY, PROPERTY),
    (SUB_CLASS_OF, CLASS, CLASS),
    (SUBJECT, STATEMENT, RESOURCE),
    (PREDICATE, STATEMENT, RESOURCE),
    (OBJECT, STATEMENT, RESOURCE),
    (MEMBER, RESOURCE, RESOURCE),
    (FIRST, LIST, RESOURCE),
    (REST, LIST, LIST),
    (SEE_ALSO, RESOURCE, RESOURCE),
    (IS_DEFINED_BY, RESOURCE, RESOURCE),
    (COMMENT, RESOURCE, LITERAL),
    (LABEL, RESOURCE, LITERAL),
    (VALUE, RESOURCE, RESOURCE),
];

const HIERARCHY: [Triple; 6] = [
    [ALT, SUB_CLASS_OF, CONTAINER],
    [BAG, SUB_CLASS_OF, CONTAINER],
    [SEQ, SUB_CLASS_OF, CONTAINER],
    [MEMBERSHIP_PROPERTY, SUB_CLASS_OF, PROPERTY],
    [IS_DEFINED_BY, SUB_PROPERTY_OF, SEE_ALSO],
    [DATATYPE, SUB_CLASS_OF, CLASS],
];

/// The axioms of the semantics, with those of `rdf:_1` and of each `rdf:_n` among the names.
pub fn all(semantics: Semantics, terms: &Terms, names: impl Iterator<Item = Term>) -> Vec<Triple> {
    let membership: Vec<Term> = names.filter(|&name| terms.is_membership_property(name)).chain([MEMBER_1]).collect();
    let of_group = |group: &AxiomGroup| match group {
        AxiomGroup::Rdf => rdf(semantics, &membership),
        AxiomGroup::Rdfs => rdfs(semantics, &membership),
    };
    definition(semantics).axioms.iter().flat_map(of_group).collect()
}

/// The RDF axioms, with those of the given `rdf:_n`.
pub fn rdf(semantics: Semantics, membership: &[Term]) -> Vec<Triple> {
    let mut properties = vec![TYPE, SUBJECT, PREDICATE, OBJECT, FIRST, REST, VALUE];
    properties.extend(semantics.is_1_2().then_some(REIFIES));
    properties.extend(membership);
    properties.into_iter().map(|p| [p, TYPE, PROPERTY]).chain([[NIL, TYPE, LIST]]).collect()
}

/// The RDFS axioms, with those of the given `rdf:_n`.
pub fn rdfs(semantics: Semantics, membership: &[Term]) -> Vec<Triple> {
    let mut axioms = HIERARCHY.to_vec();
    axioms.extend(SIGNATURES.into_iter().flat_map(|(p, domain, range)| [[p, DOMAIN, domain], [p, RANGE, range]]));
    for &n in membership {
        axioms.extend([[n, TYPE, MEMBERSHIP_PROPERTY], [n, DOMAIN, RESOURCE], [n, RANGE, RESOURCE]]);
    }
    if semantics.is_2004() {
        axioms.extend([[XML_LITERAL, TYPE, DATATYPE], [XML_LITERAL, SUB_CLASS_OF, LITERAL]]);
    }
    if semantics.is_1_2() {
        axioms.extend([
            [REIFIES, DOMAIN, RESOURCE],
            [REIFIES, RANGE, PROPOSITION],
            [PROPOSITION, SUB_CLASS_OF, RESOURCE],
        ]);
    }
    axioms
}
