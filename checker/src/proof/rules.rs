//! The rules, one row each. SPEC.md, "Rules", has the same table in words.

use super::side_conditions::{self, Judge};
use crate::regimes::{AxiomGroup, RuleGroup};
use warrant_format::Semantics;
use warrant_format::internal::certificate::Rule::{self, *};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::*;

/// The variables of the patterns. No table of terms grows large enough to hold these numbers.
pub const VARIABLES: [(Term, &str); 5] = [(P, "?p"), (U, "?u"), (X, "?x"), (Y, "?y"), (Z, "?z")];
const P: Term = Term(u32::MAX);
const U: Term = Term(u32::MAX - 1);
const X: Term = Term(u32::MAX - 2);
const Y: Term = Term(u32::MAX - 3);
const Z: Term = Term(u32::MAX - 4);

const SC: Term = SUB_CLASS_OF;
const SP: Term = SUB_PROPERTY_OF;

/// A rule, the semantics that have it, and what it allows.
pub struct Row {
    pub rule: Rule,
    pub applies: fn(Semantics) -> bool,
    pub form: Form,
}

pub enum Form {
    /// From triples of these patterns, infer that one.
    Pattern(&'static [Triple], Triple),
    /// A rule with a side condition: how many steps it cites, and the function that judges it.
    Side(Citations, Judge),
}

/// How many steps a rule cites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Citations {
    /// This many.
    Exactly(usize),
    /// Any number.
    Any,
}

impl Form {
    pub fn citations(&self) -> Citations {
        match *self {
            Form::Pattern(from, _) => Citations::Exactly(from.len()),
            Form::Side(citations, _) => citations,
        }
    }
}

const fn rule(rule: Rule, applies: fn(Semantics) -> bool, from: &'static [Triple], infer: Triple) -> Row {
    Row { rule, applies, form: Form::Pattern(from, infer) }
}

const fn side(rule: Rule, applies: fn(Semantics) -> bool, cites: usize, judge: Judge) -> Row {
    Row { rule, applies, form: Form::Side(Citations::Exactly(cites), judge) }
}

const SIMPLE: fn(Semantics) -> bool = |s| RuleGroup::Simple.is_in(s);
const SIMPLE_2004: fn(Semantics) -> bool = |s| SIMPLE(s) && s.is_2004();
const RDF_AXIOMS: fn(Semantics) -> bool = |s| AxiomGroup::Rdf.is_in(s);
const RDFS_AXIOMS: fn(Semantics) -> bool = |s| AxiomGroup::Rdfs.is_in(s);
const RDF_2004: fn(Semantics) -> bool = |s| RuleGroup::Rdf.is_in(s) && s.is_2004();
const RDF_SINCE_1_1: fn(Semantics) -> bool = |s| RuleGroup::Rdf.is_in(s) && !s.is_2004();
const RDF_1_2: fn(Semantics) -> bool = |s| RuleGroup::Rdf.is_in(s) && s.is_1_2();
const RDFS: fn(Semantics) -> bool = |s| RuleGroup::Rdfs.is_in(s);
const RDFS_2004: fn(Semantics) -> bool = |s| RDFS(s) && s.is_2004();
const RDFS_SINCE_1_1: fn(Semantics) -> bool = |s| RDFS(s) && !s.is_2004();
const RDFS_BEFORE_1_2: fn(Semantics) -> bool = |s| RDFS(s) && !s.is_1_2();
const RDFS_1_2: fn(Semantics) -> bool = |s| RDFS(s) && s.is_1_2();
const SCHEMA: fn(Semantics) -> bool = |s| RuleGroup::Schema.is_in(s);
const WIDENING: fn(Semantics) -> bool = |s| RuleGroup::Widening.is_in(s);
const SIMPLIFIED: fn(Semantics) -> bool = |s| RuleGroup::Simplified.is_in(s);
const EXTENSIONAL: fn(Semantics) -> bool = |s| RuleGroup::Extensional.is_in(s);
const DATATYPES: fn(Semantics) -> bool = |s| RuleGroup::Values.is_in(s) && !s.datatypes().is_empty();
const DATATYPE_CLASSES: fn(Semantics) -> bool = |s| RuleGroup::Values.is_in(s) && !s.class_datatypes().is_empty();

/// A step is valid if one of its rule's rows that applies allows it.
#[rustfmt::skip]
pub static RULES: &[Row] = &[
    rule(Rdf1,   RDF_2004,        &[[U, P, X]],                      [P, TYPE, PROPERTY]),
    rule(Rdfs2,  SCHEMA,          &[[P, DOMAIN, Z], [U, P, X]],      [U, TYPE, Z]),
    rule(Rdfs3,  SCHEMA,          &[[P, RANGE, Z], [U, P, X]],       [X, TYPE, Z]),
    rule(Rdfs4a, RDFS_BEFORE_1_2, &[[U, P, X]],                      [U, TYPE, RESOURCE]),
    rule(Rdfs4b, RDFS_BEFORE_1_2, &[[U, P, X]],                      [X, TYPE, RESOURCE]),
    rule(Rdfs5,  SCHEMA,          &[[X, SP, Y], [Y, SP, Z]],         [X, SP, Z]),
    rule(Rdfs6,  RDFS,            &[[P, TYPE, PROPERTY]],            [P, SP, P]),
    rule(Rdfs7,  SCHEMA,          &[[P, SP, Z], [U, P, X]],          [U, Z, X]),
    rule(Rdfs8,  RDFS,            &[[X, TYPE, CLASS]],               [X, SC, RESOURCE]),
    rule(Rdfs9,  SCHEMA,          &[[X, SC, Y], [Z, TYPE, X]],       [Z, TYPE, Y]),
    rule(Rdfs10, RDFS,            &[[X, TYPE, CLASS]],               [X, SC, X]),
    rule(Rdfs11, SCHEMA,          &[[X, SC, Y], [Y, SC, Z]],         [X, SC, Z]),
    rule(Rdfs12, RDFS,            &[[P, TYPE, MEMBERSHIP_PROPERTY]], [P, SP, MEMBER]),
    rule(Rdfs13, RDFS,            &[[X, TYPE, DATATYPE]],            [X, SC, LITERAL]),

    rule(Ext1, WIDENING,    &[[P, DOMAIN, X], [X, SC, Y]],    [P, DOMAIN, Y]),
    rule(Ext2, WIDENING,    &[[P, RANGE, X], [X, SC, Y]],     [P, RANGE, Y]),
    rule(Ext3, WIDENING,    &[[P, DOMAIN, X], [U, SP, P]],    [U, DOMAIN, X]),
    rule(Ext4, WIDENING,    &[[P, RANGE, X], [U, SP, P]],     [U, RANGE, X]),
    rule(Ext5, EXTENSIONAL, &[[TYPE, SP, P], [P, DOMAIN, X]], [RESOURCE, SC, X]),
    rule(Ext6, EXTENSIONAL, &[[SC, SP, P], [P, DOMAIN, X]],   [CLASS, SC, X]),
    rule(Ext7, EXTENSIONAL, &[[SP, SP, P], [P, DOMAIN, X]],   [PROPERTY, SC, X]),
    rule(Ext8, EXTENSIONAL, &[[SC, SP, P], [P, RANGE, X]],    [CLASS, SC, X]),
    rule(Ext9, EXTENSIONAL, &[[SP, SP, P], [P, RANGE, X]],    [PROPERTY, SC, X]),
    rule(ExtResource, EXTENSIONAL, &[[P, TYPE, PROPERTY]],    [P, DOMAIN, RESOURCE]),
    rule(ExtResource, EXTENSIONAL, &[[P, TYPE, PROPERTY]],    [P, RANGE, RESOURCE]),

    rule(Reflexivity, SIMPLIFIED, &[], [X, SC, X]),
    rule(Reflexivity, SIMPLIFIED, &[], [P, SP, P]),
    rule(Declaration, SIMPLIFIED, &[], [X, TYPE, CLASS]),
    rule(Declaration, SIMPLIFIED, &[], [P, TYPE, PROPERTY]),

    side(Premise,     SIMPLE,           0, side_conditions::premise),
    side(Se1,         SIMPLE,           1, side_conditions::se1),
    side(Se2,         SIMPLE,           1, side_conditions::se2),
    side(Lg,          SIMPLE_2004,      1, side_conditions::lg),
    side(Gl,          SIMPLE_2004,      1, side_conditions::gl),
    side(RdfAx,       RDF_AXIOMS,       0, side_conditions::rdf_axiom),
    side(RdfsAx,      RDFS_AXIOMS,      0, side_conditions::rdfs_axiom),
    side(Rdf2,        RDF_2004,         1, side_conditions::rdf2),
    side(RdfD1,       RDF_SINCE_1_1,    1, side_conditions::rdf_d1),
    side(GRdfD1,      RDF_SINCE_1_1,    1, side_conditions::grdf_d1),
    side(RdfD1a,      RDF_1_2,          0, side_conditions::rdf_d1a),
    side(RdfD2,       RDF_SINCE_1_1,    1, side_conditions::rdf_d2),
    side(Rdfs1,       RDFS_2004,        1, side_conditions::rdfs1_of_2004),
    side(Rdfs1,       RDFS_SINCE_1_1,   0, side_conditions::datatype),
    side(Rdfs4,       RDFS_1_2,         1, side_conditions::rdfs4),
    side(Rdfs14,      RDFS_1_2,         1, side_conditions::rdfs14),
    side(Rdfs14a,     RDFS_1_2,         0, side_conditions::rdfs14a),
    side(Proposition, RDFS_1_2,         1, side_conditions::proposition),
    side(Denotes,     RDFS_SINCE_1_1,   0, side_conditions::denotes),
    side(Datatype,    RDFS_2004,        0, side_conditions::datatype),
    side(Value,       DATATYPE_CLASSES, 0, side_conditions::value),
    side(Equal,       DATATYPES,        1, side_conditions::equal),
    side(Assumption,  DATATYPE_CLASSES, 0, side_conditions::assumption),
    side(ExtSubspace, EXTENSIONAL,      0, side_conditions::ext_subspace),
    Row { rule: Subspace, applies: DATATYPE_CLASSES, form: Form::Side(Citations::Any, side_conditions::subspace) },
];
