//! The rules of OWL 2 RL, as in OWL 2 Profiles, section 4.3, each cut into the premises that are schema and the rest.
//!
//! Twelve rules have no row. `identity` stands for eq-sym, eq-trans and the three of eq-rep, `builtin` gives eq-ref and
//! what table 8 concludes, and `clashes` looks for eq-diff1 and dt-not-type.

use warrant_format::internal::certificate::Rule::{self, *};
use warrant_format::internal::datatype::Cardinality;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::owl::*;
use warrant_format::internal::vocab::{COMMENT, DOMAIN, IS_DEFINED_BY, LABEL, RANGE, SEE_ALSO};
use warrant_format::internal::vocab::{SUB_CLASS_OF as SC, SUB_PROPERTY_OF as SP, TYPE as A};

/// Terms end below this number, and the engine's own predicates start here.
pub const FIRST_AUXILIARY: u32 = 1 << 31;

/// Variables start here.
const FIRST_VARIABLE: u32 = 3 << 30;

pub const fn variable(number: usize) -> Term {
    Term(FIRST_VARIABLE + number as u32)
}

/// The variable's number, if the slot holds one.
#[inline]
pub fn variable_number(slot: Term) -> Option<usize> {
    slot.0.checked_sub(FIRST_VARIABLE).map(|number| number as usize)
}

/// How many variables the rows have.
pub const VARIABLES: usize = 12;
pub const C: Term = variable(0);
const D: Term = variable(1);
pub const P: Term = variable(2);
const Q: Term = variable(3);
pub const U: Term = variable(4);
pub const X: Term = variable(5);
pub const Y: Term = variable(6);
pub const Z: Term = variable(7);
/// The first cell of a list, a member of it, and a later member.
pub const L: Term = variable(8);
pub const M: Term = variable(9);
pub const N: Term = variable(10);
/// A literal whose value is the row's cardinality.
pub const COUNT: Term = variable(11);

pub struct OwlRow {
    pub rule: Rule,
    /// The first premises. Each match of them gives clauses for the others.
    pub schema: &'static [Triple],
    pub body: Body,
    /// With none, the rule concludes `false`.
    pub conclusions: &'static [Triple],
}

#[derive(Clone, Copy)]
pub enum Body {
    Plain(&'static [Triple]),
    /// The list `L`, and these for one member `M`.
    Member(&'static [Triple]),
    /// The list `L`, and these for a member `M` and a later member `N`.
    TwoMembers(&'static [Triple]),
    /// The list `L`, and `Y` in each member.
    Classes,
    /// The list `L`, and a path from `X` to `Y` through its members.
    Chain,
    /// The list `L`, and `X` and `Y` in `C` with a common value for each member.
    Key,
}

impl OwlRow {
    pub fn cardinality(&self) -> Option<Cardinality> {
        match self.rule {
            ClsMaxc1 | ClsMaxqc1 | ClsMaxqc2 => Some(Cardinality::Zero),
            ClsMaxc2 | ClsMaxqc3 | ClsMaxqc4 => Some(Cardinality::One),
            _ => None,
        }
    }
}

const FALSE: &[Triple] = &[];

const fn row(rule: Rule, schema: &'static [Triple], body: &'static [Triple], conclusions: &'static [Triple]) -> OwlRow {
    OwlRow { rule, schema, body: Body::Plain(body), conclusions }
}

const fn list(rule: Rule, schema: &'static [Triple], body: Body, conclusions: &'static [Triple]) -> OwlRow {
    OwlRow { rule, schema, body, conclusions }
}

pub const ANNOTATION_PROPERTIES: &[Triple] = &[
    [LABEL, A, ANNOTATION_PROPERTY],
    [COMMENT, A, ANNOTATION_PROPERTY],
    [SEE_ALSO, A, ANNOTATION_PROPERTY],
    [IS_DEFINED_BY, A, ANNOTATION_PROPERTY],
    [DEPRECATED, A, ANNOTATION_PROPERTY],
    [VERSION_INFO, A, ANNOTATION_PROPERTY],
    [PRIOR_VERSION, A, ANNOTATION_PROPERTY],
    [BACKWARD_COMPATIBLE_WITH, A, ANNOTATION_PROPERTY],
    [INCOMPATIBLE_WITH, A, ANNOTATION_PROPERTY],
];

const ON: Term = ON_PROPERTY;
const SOME: Term = SOME_VALUES_FROM;
const ALL: Term = ALL_VALUES_FROM;
const MAX: Term = MAX_CARDINALITY;
const MAXQ: Term = MAX_QUALIFIED_CARDINALITY;
const EQC: Term = EQUIVALENT_CLASS;
const EQP: Term = EQUIVALENT_PROPERTY;

/// The rules that give triples. Where two give the same, the earlier one is used, so those about individuals come first.
#[rustfmt::skip]
pub static INFERENCES: &[OwlRow] = &[
    row(PrpAp,   &[],                                    &[],                     ANNOTATION_PROPERTIES),
    row(PrpDom,  &[[P, DOMAIN, C]],                      &[[X, P, Y]],            &[[X, A, C]]),
    row(PrpRng,  &[[P, RANGE, C]],                       &[[X, P, Y]],            &[[Y, A, C]]),
    row(PrpFp,   &[[P, A, FUNCTIONAL_PROPERTY]],         &[[X, P, Y], [X, P, Z]], &[[Y, SAME_AS, Z]]),
    row(PrpIfp,  &[[P, A, INVERSE_FUNCTIONAL_PROPERTY]], &[[X, P, Z], [Y, P, Z]], &[[X, SAME_AS, Y]]),
    row(PrpSymp, &[[P, A, SYMMETRIC_PROPERTY]],          &[[X, P, Y]],            &[[Y, P, X]]),
    row(PrpTrp,  &[[P, A, TRANSITIVE_PROPERTY]],         &[[X, P, Y], [Y, P, Z]], &[[X, P, Z]]),
    row(PrpSpo1, &[[P, SP, Q]],                          &[[X, P, Y]],            &[[X, Q, Y]]),
    list(PrpSpo2, &[[P, PROPERTY_CHAIN_AXIOM, L]],       Body::Chain,             &[[X, P, Y]]),
    row(PrpEqp1, &[[P, EQP, Q]],                         &[[X, P, Y]],            &[[X, Q, Y]]),
    row(PrpEqp2, &[[P, EQP, Q]],                         &[[X, Q, Y]],            &[[X, P, Y]]),
    row(PrpInv1, &[[P, INVERSE_OF, Q]],                  &[[X, P, Y]],            &[[Y, Q, X]]),
    row(PrpInv2, &[[P, INVERSE_OF, Q]],                  &[[X, Q, Y]],            &[[Y, P, X]]),
    list(PrpKey, &[[C, HAS_KEY, L]],                     Body::Key,               &[[X, SAME_AS, Y]]),

    row(ClsThing,    &[],                                &[],                        &[[THING, A, CLASS]]),
    row(ClsNothing1, &[],                                &[],                        &[[NOTHING, A, CLASS]]),
    list(ClsInt1,    &[[C, INTERSECTION_OF, L]],         Body::Classes,              &[[Y, A, C]]),
    list(ClsInt2,    &[[C, INTERSECTION_OF, L]],         Body::Member(&[[Y, A, C]]), &[[Y, A, M]]),
    list(ClsUni,     &[[C, UNION_OF, L]],                Body::Member(&[[Y, A, M]]), &[[Y, A, C]]),
    row(ClsSvf1,     &[[X, SOME, C], [X, ON, P]],        &[[U, P, Y], [Y, A, C]],    &[[U, A, X]]),
    row(ClsSvf2,     &[[X, SOME, THING], [X, ON, P]],    &[[U, P, Y]],               &[[U, A, X]]),
    row(ClsAvf,      &[[X, ALL, C], [X, ON, P]],         &[[U, A, X], [U, P, Y]],    &[[Y, A, C]]),
    row(ClsHv1,      &[[X, HAS_VALUE, Y], [X, ON, P]],   &[[U, A, X]],               &[[U, P, Y]]),
    row(ClsHv2,      &[[X, HAS_VALUE, Y], [X, ON, P]],   &[[U, P, Y]],               &[[U, A, X]]),
    row(ClsMaxc2,    &[[X, MAX, COUNT], [X, ON, P]],                        &[[U, A, X], [U, P, Y], [U, P, Z]],                       &[[Y, SAME_AS, Z]]),
    row(ClsMaxqc3,   &[[X, MAXQ, COUNT], [X, ON, P], [X, ON_CLASS, C]],     &[[U, A, X], [U, P, Y], [Y, A, C], [U, P, Z], [Z, A, C]], &[[Y, SAME_AS, Z]]),
    row(ClsMaxqc4,   &[[X, MAXQ, COUNT], [X, ON, P], [X, ON_CLASS, THING]], &[[U, A, X], [U, P, Y], [U, P, Z]],                       &[[Y, SAME_AS, Z]]),
    list(ClsOo,      &[[C, ONE_OF, L]],                  Body::Member(&[]),          &[[M, A, C]]),

    row(CaxSco,  &[[C, SC, D]],  &[[X, A, C]], &[[X, A, D]]),
    row(CaxEqc1, &[[C, EQC, D]], &[[X, A, C]], &[[X, A, D]]),
    row(CaxEqc2, &[[C, EQC, D]], &[[X, A, D]], &[[X, A, C]]),

    row(ScmCls,  &[], &[[C, A, CLASS]],              &[[C, SC, C], [C, EQC, C], [C, SC, THING], [NOTHING, SC, C]]),
    row(ScmSco,  &[], &[[X, SC, Y], [Y, SC, Z]],     &[[X, SC, Z]]),
    row(ScmEqc1, &[], &[[C, EQC, D]],                &[[C, SC, D], [D, SC, C]]),
    row(ScmEqc2, &[], &[[C, SC, D], [D, SC, C]],     &[[C, EQC, D]]),
    row(ScmOp,   &[], &[[P, A, OBJECT_PROPERTY]],    &[[P, SP, P], [P, EQP, P]]),
    row(ScmDp,   &[], &[[P, A, DATATYPE_PROPERTY]],  &[[P, SP, P], [P, EQP, P]]),
    row(ScmSpo,  &[], &[[X, SP, Y], [Y, SP, Z]],     &[[X, SP, Z]]),
    row(ScmEqp1, &[], &[[P, EQP, Q]],                &[[P, SP, Q], [Q, SP, P]]),
    row(ScmEqp2, &[], &[[P, SP, Q], [Q, SP, P]],     &[[P, EQP, Q]]),
    row(ScmDom1, &[], &[[P, DOMAIN, C], [C, SC, D]], &[[P, DOMAIN, D]]),
    row(ScmDom2, &[], &[[Q, DOMAIN, C], [P, SP, Q]], &[[P, DOMAIN, C]]),
    row(ScmRng1, &[], &[[P, RANGE, C], [C, SC, D]],  &[[P, RANGE, D]]),
    row(ScmRng2, &[], &[[Q, RANGE, C], [P, SP, Q]],  &[[P, RANGE, C]]),
    row(ScmHv,   &[[C, HAS_VALUE, Y], [C, ON, P]], &[[D, HAS_VALUE, Y], [D, ON, Q], [P, SP, Q]], &[[C, SC, D]]),
    row(ScmSvf1, &[[C, SOME, Y], [C, ON, P]],      &[[D, SOME, Z], [D, ON, P], [Y, SC, Z]],      &[[C, SC, D]]),
    row(ScmSvf2, &[[C, SOME, Y], [C, ON, P]],      &[[D, SOME, Y], [D, ON, Q], [P, SP, Q]],      &[[C, SC, D]]),
    row(ScmAvf1, &[[C, ALL, Y], [C, ON, P]],       &[[D, ALL, Z], [D, ON, P], [Y, SC, Z]],       &[[C, SC, D]]),
    row(ScmAvf2, &[[C, ALL, Y], [C, ON, P]],       &[[D, ALL, Y], [D, ON, Q], [P, SP, Q]],       &[[D, SC, C]]),
    list(ScmInt, &[[C, INTERSECTION_OF, L]],       Body::Member(&[]),                            &[[C, SC, M]]),
    list(ScmUni, &[[C, UNION_OF, L]],              Body::Member(&[]),                            &[[M, SC, C]]),
];

/// The rules that conclude `false`. Nothing follows from them, so they are tried last, and only when that is asked for.
#[rustfmt::skip]
pub static CONSTRAINTS: &[OwlRow] = &[
    list(EqDiff2, &[[X, A, ALL_DIFFERENT], [X, MEMBERS, L]],           Body::TwoMembers(&[[M, SAME_AS, N]]),      FALSE),
    list(EqDiff3, &[[X, A, ALL_DIFFERENT], [X, DISTINCT_MEMBERS, L]],  Body::TwoMembers(&[[M, SAME_AS, N]]),      FALSE),
    row(CaxDw,    &[[C, DISJOINT_WITH, D]],                            &[[X, A, C], [X, A, D]],                   FALSE),
    list(CaxAdc,  &[[X, A, ALL_DISJOINT_CLASSES], [X, MEMBERS, L]],    Body::TwoMembers(&[[U, A, M], [U, A, N]]), FALSE),
    row(ClsCom,   &[[C, COMPLEMENT_OF, D]],                            &[[X, A, C], [X, A, D]],                   FALSE),
    row(ClsNothing2, &[],                                              &[[X, A, NOTHING]],                        FALSE),
    row(ClsMaxc1,  &[[X, MAX, COUNT], [X, ON, P]],                        &[[U, A, X], [U, P, Y]],                FALSE),
    row(ClsMaxqc1, &[[X, MAXQ, COUNT], [X, ON, P], [X, ON_CLASS, C]],     &[[U, A, X], [U, P, Y], [Y, A, C]],     FALSE),
    row(ClsMaxqc2, &[[X, MAXQ, COUNT], [X, ON, P], [X, ON_CLASS, THING]], &[[U, A, X], [U, P, Y]],                FALSE),
    row(PrpNpa1,  &[[X, SOURCE_INDIVIDUAL, U], [X, ASSERTION_PROPERTY, P], [X, TARGET_INDIVIDUAL, Y]], &[[U, P, Y]], FALSE),
    row(PrpNpa2,  &[[X, SOURCE_INDIVIDUAL, U], [X, ASSERTION_PROPERTY, P], [X, TARGET_VALUE, Y]],      &[[U, P, Y]], FALSE),
    row(PrpPdw,   &[[P, PROPERTY_DISJOINT_WITH, Q]],                   &[[X, P, Y], [X, Q, Y]],                   FALSE),
    list(PrpAdp,  &[[X, A, ALL_DISJOINT_PROPERTIES], [X, MEMBERS, L]], Body::TwoMembers(&[[U, M, Y], [U, N, Y]]), FALSE),
    row(PrpIrp,   &[[P, A, IRREFLEXIVE_PROPERTY]],                     &[[X, P, X]],                              FALSE),
    row(PrpAsyp,  &[[P, A, ASYMMETRIC_PROPERTY]],                      &[[X, P, Y], [Y, P, X]],                   FALSE),
];
