//! The axiomatic triples.

use warrant_format::Semantics;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::*;

/// Subjects that share a predicate and an object.
type Group = (&'static [Term], Term, Term);

const RDF_AXIOMS: &[Group] =
    &[(&[TYPE, SUBJECT, PREDICATE, OBJECT, FIRST, REST, VALUE], TYPE, PROPERTY), (&[NIL], TYPE, LIST)];

const RDFS_AXIOMS: &[Group] = &[
    (&[TYPE, MEMBER, SEE_ALSO, IS_DEFINED_BY, COMMENT, LABEL, VALUE], DOMAIN, RESOURCE),
    (&[DOMAIN, RANGE, SUB_PROPERTY_OF], DOMAIN, PROPERTY),
    (&[SUB_CLASS_OF], DOMAIN, CLASS),
    (&[SUBJECT, PREDICATE, OBJECT], DOMAIN, STATEMENT),
    (&[FIRST, REST], DOMAIN, LIST),
    (&[TYPE, DOMAIN, RANGE, SUB_CLASS_OF], RANGE, CLASS),
    (&[SUB_PROPERTY_OF], RANGE, PROPERTY),
    (&[SUBJECT, PREDICATE, OBJECT, MEMBER, FIRST, SEE_ALSO, IS_DEFINED_BY, VALUE], RANGE, RESOURCE),
    (&[REST], RANGE, LIST),
    (&[COMMENT, LABEL], RANGE, LITERAL),
    (&[ALT, BAG, SEQ], SUB_CLASS_OF, CONTAINER),
    (&[MEMBERSHIP_PROPERTY], SUB_CLASS_OF, PROPERTY),
    (&[DATATYPE], SUB_CLASS_OF, CLASS),
    (&[IS_DEFINED_BY], SUB_PROPERTY_OF, SEE_ALSO),
];

const RDFS_2004_AXIOMS: &[Group] = &[(&[XML_LITERAL], TYPE, DATATYPE), (&[XML_LITERAL], SUB_CLASS_OF, LITERAL)];

const RDF_1_2_AXIOMS: &[Group] = &[(&[REIFIES], TYPE, PROPERTY)];

const RDFS_1_2_AXIOMS: &[Group] =
    &[(&[REIFIES], DOMAIN, RESOURCE), (&[REIFIES], RANGE, PROPOSITION), (&[PROPOSITION], SUB_CLASS_OF, RESOURCE)];

/// The axiomatic triples, with those of the given `rdf:_n`, each with the rule that states it.
pub fn axioms(semantics: Semantics, membership: &[Term]) -> Vec<(Triple, Rule)> {
    let (rdf, rdfs) = (semantics.has_rdf(), semantics.has_rdfs());
    let per_member: [(&[Term], _, _); 3] =
        [(membership, TYPE, MEMBERSHIP_PROPERTY), (membership, DOMAIN, RESOURCE), (membership, RANGE, RESOURCE)];
    let tables = [
        (rdf, Rule::RdfAx, RDF_AXIOMS),
        (rdf, Rule::RdfAx, &[(membership, TYPE, PROPERTY)]),
        (rdf && semantics.is_1_2(), Rule::RdfAx, RDF_1_2_AXIOMS),
        (rdfs, Rule::RdfsAx, RDFS_AXIOMS),
        (rdfs, Rule::RdfsAx, &per_member),
        (rdfs && semantics.is_2004(), Rule::RdfsAx, RDFS_2004_AXIOMS),
        (rdfs && semantics.is_1_2(), Rule::RdfsAx, RDFS_1_2_AXIOMS),
    ];
    let mut axioms = Vec::new();
    for (_, rule, groups) in tables.into_iter().filter(|&(applies, ..)| applies) {
        groups.iter().for_each(|&(subjects, p, o)| axioms.extend(subjects.iter().map(|&s| ([s, p, o], rule))));
    }
    axioms
}

/// Whether the axioms give the property this domain or range.
pub fn is_axiomatic_signature(triple: Triple) -> bool {
    RDFS_AXIOMS.iter().any(|&(subjects, p, o)| [p, o] == triple[1..] && subjects.contains(&triple[0]))
}
