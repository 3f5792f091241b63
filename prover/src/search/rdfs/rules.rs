//! The groups of rules that this engine can apply.

use warrant_format::Spec;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::*;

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
    pub fn new(groups: &[RuleGroup], spec: Spec) -> Self {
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
