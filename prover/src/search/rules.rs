//! Each semantics as data: which groups of rules the search uses, and the axioms it starts from.

use crate::search::regimes::{EngineChoice, Strategy};
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::*;
use warrant_format::{Semantics, Spec};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RuleGroup {
    /// Every predicate is a property.
    Predicates,
    /// rdfs2, 3, 5, 7, 9 and 11.
    Schema,
    /// Subjects and objects are resources. With that come rdfs6, 8, 10, 12 and 13.
    Resources,
    /// ext1 to ext4.
    Widening,
    /// ext5 to ext9, and ext-resource.
    Extensional,
    /// Reflexivity and declarations hold of any name.
    Simplified,
}

/// Whether each [`RuleGroup`] is in force, with the rules' names where those depend on the edition.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub predicates: Option<Rule>,
    pub schema: bool,
    /// The rule for a subject, and that for an object.
    pub resources: Option<[Rule; 2]>,
    pub widening: bool,
    pub extensional: bool,
    pub simplified: bool,
}

impl Rules {
    pub fn of(semantics: Semantics) -> Self {
        let EngineChoice::Rdfs(groups) = Strategy::of(semantics).engine;
        let spec = semantics.spec();
        let predicates = if spec == Spec::Rdf2004 { Rule::Rdf1 } else { Rule::RdfD2 };
        let resources = if spec == Spec::Rdf12 { [Rule::Rdfs4; 2] } else { [Rule::Rdfs4a, Rule::Rdfs4b] };
        Self {
            predicates: groups.contains(&RuleGroup::Predicates).then_some(predicates),
            schema: groups.contains(&RuleGroup::Schema),
            resources: groups.contains(&RuleGroup::Resources).then_some(resources),
            widening: groups.contains(&RuleGroup::Widening),
            extensional: groups.contains(&RuleGroup::Extensional),
            simplified: groups.contains(&RuleGroup::Simplified),
        }
    }

    /// Whether the RDFS vocabulary has its meaning.
    pub fn has_rdfs(self) -> bool {
        self.resources.is_some()
    }

    /// Whether triples of this predicate follow other than through subproperties.
    pub fn infers(self, predicate: Term) -> bool {
        match predicate {
            TYPE => self.schema || self.predicates.is_some(),
            SUB_CLASS_OF | SUB_PROPERTY_OF => self.schema,
            DOMAIN | RANGE => self.widening,
            _ => false,
        }
    }
}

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

/// ext5 to ext9: if a superproperty of this property has this kind of signature, that class is under the signature.
pub const VOCABULARY_WIDENING: [(Rule, Term, Term, Term); 5] = [
    (Rule::Ext5, TYPE, DOMAIN, RESOURCE),
    (Rule::Ext6, SUB_CLASS_OF, DOMAIN, CLASS),
    (Rule::Ext7, SUB_PROPERTY_OF, DOMAIN, PROPERTY),
    (Rule::Ext8, SUB_CLASS_OF, RANGE, CLASS),
    (Rule::Ext9, SUB_PROPERTY_OF, RANGE, PROPERTY),
];

/// rdfs12 and rdfs13: each member of the class has this property to that object.
pub const MEMBER_RULES: [(Rule, Term, Term, Term); 2] =
    [(Rule::Rdfs12, MEMBERSHIP_PROPERTY, SUB_PROPERTY_OF, MEMBER), (Rule::Rdfs13, DATATYPE, SUB_CLASS_OF, LITERAL)];
