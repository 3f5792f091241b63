//! The rules of OWL 2 RL, as in OWL 2 Profiles, section 4.3, with their premises in that order. Both steps and models
//! are held to this table. The five rules about datatypes have no patterns, so `proof` and `model` each state them.

use warrant_format::internal::certificate::Rule::{self, *};
use warrant_format::internal::datatype::Cardinality;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::owl::*;
use warrant_format::internal::vocab::{COMMENT, DOMAIN, IS_DEFINED_BY, LABEL, RANGE, SEE_ALSO};
use warrant_format::internal::vocab::{SUB_CLASS_OF as SC, SUB_PROPERTY_OF as SP, TYPE as A};

/// The variable with this number. No table of terms grows large enough to hold it.
pub const fn variable(number: usize) -> Term {
    Term(u32::MAX - number as u32)
}

/// The variable's number, if the slot holds one.
pub fn variable_number(slot: Term) -> Option<usize> {
    (slot.0 > i32::MAX as u32).then_some((u32::MAX - slot.0) as usize)
}

pub const VARIABLE_NAMES: [&str; 13] = ["?c", "?d", "?p", "?q", "?u", "?x", "?y", "?z", "?l", "?m", "?n", "0", "1"];
pub const C: Term = variable(0);
const D: Term = variable(1);
pub const P: Term = variable(2);
const Q: Term = variable(3);
pub const U: Term = variable(4);
pub const X: Term = variable(5);
pub const Y: Term = variable(6);
const Z: Term = variable(7);
/// The first cell of the list, a member of the list, and a later member.
pub const L: Term = variable(8);
pub const M: Term = variable(9);
pub const N: Term = variable(10);
/// These two stand only for a literal of that value.
pub const CARDINALITIES: [(Term, Cardinality); 2] = [(ZERO, Cardinality::Zero), (ONE, Cardinality::One)];
const ZERO: Term = variable(11);
const ONE: Term = variable(12);

pub struct OwlRule {
    pub rule: Rule,
    /// The premises before the list, or all of them.
    pub premises: &'static [Triple],
    /// What the rule asks of the members of the list `L`, if it has one.
    pub list: Option<Members>,
    /// Any one of these may be inferred. With none, the rule concludes `false`.
    pub conclusions: &'static [Triple],
}

/// The premises after a list.
#[derive(Clone, Copy)]
pub enum Members {
    /// These, for some member `M`.
    One(&'static [Triple]),
    /// These, for a member `M` and a later member `N`.
    Two(&'static [Triple]),
    /// `Y a m`, for each member m.
    Classes,
    /// A path from `X` to `Y`, with one triple for each member as its predicate.
    Chain,
    /// `X a C` and `X m z` for each member m, and then the same of `Y` with the same objects.
    Key,
}

const FALSE: &[Triple] = &[];

const fn rule(rule: Rule, premises: &'static [Triple], conclusions: &'static [Triple]) -> OwlRule {
    OwlRule { rule, premises, list: None, conclusions }
}

const fn list(rule: Rule, premises: &'static [Triple], members: Members, conclusions: &'static [Triple]) -> OwlRule {
    OwlRule { rule, premises, list: Some(members), conclusions }
}

const ANNOTATION_PROPERTIES: &[Triple] = &[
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

const SAME: Term = SAME_AS;
const ON: Term = ON_PROPERTY;
const SOME: Term = SOME_VALUES_FROM;
const ALL: Term = ALL_VALUES_FROM;
const MAX: Term = MAX_CARDINALITY;
const MAXQ: Term = MAX_QUALIFIED_CARDINALITY;
const EQC: Term = EQUIVALENT_CLASS;
const EQP: Term = EQUIVALENT_PROPERTY;

/// The rules that make `owl:sameAs` a congruence. A model meets them by making it identity.
#[rustfmt::skip]
pub static EQUALITY: &[OwlRule] = &[
    rule(EqRef,   &[[X, P, Y]],                  &[[X, SAME, X], [P, SAME, P], [Y, SAME, Y]]),
    rule(EqSym,   &[[X, SAME, Y]],               &[[Y, SAME, X]]),
    rule(EqTrans, &[[X, SAME, Y], [Y, SAME, Z]], &[[X, SAME, Z]]),
    rule(EqRepS,  &[[X, SAME, Z], [X, P, Y]],    &[[Z, P, Y]]),
    rule(EqRepP,  &[[P, SAME, Z], [X, P, Y]],    &[[X, Z, Y]]),
    rule(EqRepO,  &[[Y, SAME, Z], [X, P, Y]],    &[[X, P, Z]]),
];

#[rustfmt::skip]
pub static OTHERS: &[OwlRule] = &[
    rule(EqDiff1, &[[X, SAME, Y], [X, DIFFERENT_FROM, Y]], FALSE),
    list(EqDiff2, &[[X, A, ALL_DIFFERENT], [X, MEMBERS, L]],          Members::Two(&[[M, SAME, N]]), FALSE),
    list(EqDiff3, &[[X, A, ALL_DIFFERENT], [X, DISTINCT_MEMBERS, L]], Members::Two(&[[M, SAME, N]]), FALSE),

    rule(PrpAp,   &[], ANNOTATION_PROPERTIES),
    rule(PrpDom,  &[[P, DOMAIN, C], [X, P, Y]],                                  &[[X, A, C]]),
    rule(PrpRng,  &[[P, RANGE, C], [X, P, Y]],                                   &[[Y, A, C]]),
    rule(PrpFp,   &[[P, A, FUNCTIONAL_PROPERTY], [X, P, Y], [X, P, Z]],          &[[Y, SAME, Z]]),
    rule(PrpIfp,  &[[P, A, INVERSE_FUNCTIONAL_PROPERTY], [X, P, Z], [Y, P, Z]],  &[[X, SAME, Y]]),
    rule(PrpIrp,  &[[P, A, IRREFLEXIVE_PROPERTY], [X, P, X]],                    FALSE),
    rule(PrpSymp, &[[P, A, SYMMETRIC_PROPERTY], [X, P, Y]],                      &[[Y, P, X]]),
    rule(PrpAsyp, &[[P, A, ASYMMETRIC_PROPERTY], [X, P, Y], [Y, P, X]],          FALSE),
    rule(PrpTrp,  &[[P, A, TRANSITIVE_PROPERTY], [X, P, Y], [Y, P, Z]],          &[[X, P, Z]]),
    rule(PrpSpo1, &[[P, SP, Q], [X, P, Y]],                                      &[[X, Q, Y]]),
    list(PrpSpo2, &[[P, PROPERTY_CHAIN_AXIOM, L]], Members::Chain,               &[[X, P, Y]]),
    rule(PrpEqp1, &[[P, EQP, Q], [X, P, Y]],                                     &[[X, Q, Y]]),
    rule(PrpEqp2, &[[P, EQP, Q], [X, Q, Y]],                                     &[[X, P, Y]]),
    rule(PrpPdw,  &[[P, PROPERTY_DISJOINT_WITH, Q], [X, P, Y], [X, Q, Y]],       FALSE),
    list(PrpAdp,  &[[X, A, ALL_DISJOINT_PROPERTIES], [X, MEMBERS, L]], Members::Two(&[[U, M, Y], [U, N, Y]]), FALSE),
    rule(PrpInv1, &[[P, INVERSE_OF, Q], [X, P, Y]],                              &[[Y, Q, X]]),
    rule(PrpInv2, &[[P, INVERSE_OF, Q], [X, Q, Y]],                              &[[Y, P, X]]),
    list(PrpKey,  &[[C, HAS_KEY, L]], Members::Key,                              &[[X, SAME, Y]]),
    rule(PrpNpa1, &[[X, SOURCE_INDIVIDUAL, U], [X, ASSERTION_PROPERTY, P], [X, TARGET_INDIVIDUAL, Y], [U, P, Y]], FALSE),
    rule(PrpNpa2, &[[X, SOURCE_INDIVIDUAL, U], [X, ASSERTION_PROPERTY, P], [X, TARGET_VALUE, Y], [U, P, Y]],      FALSE),

    rule(ClsThing,    &[],                                                       &[[THING, A, CLASS]]),
    rule(ClsNothing1, &[],                                                       &[[NOTHING, A, CLASS]]),
    rule(ClsNothing2, &[[X, A, NOTHING]],                                        FALSE),
    list(ClsInt1,     &[[C, INTERSECTION_OF, L]], Members::Classes,              &[[Y, A, C]]),
    list(ClsInt2,     &[[C, INTERSECTION_OF, L]], Members::One(&[[Y, A, C]]),    &[[Y, A, M]]),
    list(ClsUni,      &[[C, UNION_OF, L]],        Members::One(&[[Y, A, M]]),    &[[Y, A, C]]),
    rule(ClsCom,      &[[C, COMPLEMENT_OF, D], [X, A, C], [X, A, D]],            FALSE),
    rule(ClsSvf1,     &[[X, SOME, C], [X, ON, P], [U, P, Y], [Y, A, C]],         &[[U, A, X]]),
    rule(ClsSvf2,     &[[X, SOME, THING], [X, ON, P], [U, P, Y]],                &[[U, A, X]]),
    rule(ClsAvf,      &[[X, ALL, C], [X, ON, P], [U, A, X], [U, P, Y]],          &[[Y, A, C]]),
    rule(ClsHv1,      &[[X, HAS_VALUE, Y], [X, ON, P], [U, A, X]],               &[[U, P, Y]]),
    rule(ClsHv2,      &[[X, HAS_VALUE, Y], [X, ON, P], [U, P, Y]],               &[[U, A, X]]),
    rule(ClsMaxc1,    &[[X, MAX, ZERO], [X, ON, P], [U, A, X], [U, P, Y]],           FALSE),
    rule(ClsMaxc2,    &[[X, MAX, ONE], [X, ON, P], [U, A, X], [U, P, Y], [U, P, Z]], &[[Y, SAME, Z]]),
    rule(ClsMaxqc1,   &[[X, MAXQ, ZERO], [X, ON, P], [X, ON_CLASS, C], [U, A, X], [U, P, Y], [Y, A, C]], FALSE),
    rule(ClsMaxqc2,   &[[X, MAXQ, ZERO], [X, ON, P], [X, ON_CLASS, THING], [U, A, X], [U, P, Y]],        FALSE),
    rule(ClsMaxqc3,   &[[X, MAXQ, ONE], [X, ON, P], [X, ON_CLASS, C], [U, A, X], [U, P, Y], [Y, A, C], [U, P, Z], [Z, A, C]], &[[Y, SAME, Z]]),
    rule(ClsMaxqc4,   &[[X, MAXQ, ONE], [X, ON, P], [X, ON_CLASS, THING], [U, A, X], [U, P, Y], [U, P, Z]],                   &[[Y, SAME, Z]]),
    list(ClsOo,       &[[C, ONE_OF, L]], Members::One(&[]),                      &[[M, A, C]]),

    rule(CaxSco,  &[[C, SC, D], [X, A, C]],                        &[[X, A, D]]),
    rule(CaxEqc1, &[[C, EQC, D], [X, A, C]],                       &[[X, A, D]]),
    rule(CaxEqc2, &[[C, EQC, D], [X, A, D]],                       &[[X, A, C]]),
    rule(CaxDw,   &[[C, DISJOINT_WITH, D], [X, A, C], [X, A, D]],  FALSE),
    list(CaxAdc,  &[[X, A, ALL_DISJOINT_CLASSES], [X, MEMBERS, L]], Members::Two(&[[U, A, M], [U, A, N]]), FALSE),

    rule(ScmCls,  &[[C, A, CLASS]],                &[[C, SC, C], [C, EQC, C], [C, SC, THING], [NOTHING, SC, C]]),
    rule(ScmSco,  &[[X, SC, Y], [Y, SC, Z]],       &[[X, SC, Z]]),
    rule(ScmEqc1, &[[C, EQC, D]],                  &[[C, SC, D], [D, SC, C]]),
    rule(ScmEqc2, &[[C, SC, D], [D, SC, C]],       &[[C, EQC, D]]),
    rule(ScmOp,   &[[P, A, OBJECT_PROPERTY]],      &[[P, SP, P], [P, EQP, P]]),
    rule(ScmDp,   &[[P, A, DATATYPE_PROPERTY]],    &[[P, SP, P], [P, EQP, P]]),
    rule(ScmSpo,  &[[X, SP, Y], [Y, SP, Z]],       &[[X, SP, Z]]),
    rule(ScmEqp1, &[[P, EQP, Q]],                  &[[P, SP, Q], [Q, SP, P]]),
    rule(ScmEqp2, &[[P, SP, Q], [Q, SP, P]],       &[[P, EQP, Q]]),
    rule(ScmDom1, &[[P, DOMAIN, C], [C, SC, D]],   &[[P, DOMAIN, D]]),
    rule(ScmDom2, &[[Q, DOMAIN, C], [P, SP, Q]],   &[[P, DOMAIN, C]]),
    rule(ScmRng1, &[[P, RANGE, C], [C, SC, D]],    &[[P, RANGE, D]]),
    rule(ScmRng2, &[[Q, RANGE, C], [P, SP, Q]],    &[[P, RANGE, C]]),
    rule(ScmHv,   &[[C, HAS_VALUE, Y], [C, ON, P], [D, HAS_VALUE, Y], [D, ON, Q], [P, SP, Q]], &[[C, SC, D]]),
    rule(ScmSvf1, &[[C, SOME, Y], [C, ON, P], [D, SOME, Z], [D, ON, P], [Y, SC, Z]],           &[[C, SC, D]]),
    rule(ScmSvf2, &[[C, SOME, Y], [C, ON, P], [D, SOME, Y], [D, ON, Q], [P, SP, Q]],           &[[C, SC, D]]),
    rule(ScmAvf1, &[[C, ALL, Y], [C, ON, P], [D, ALL, Z], [D, ON, P], [Y, SC, Z]],             &[[C, SC, D]]),
    rule(ScmAvf2, &[[C, ALL, Y], [C, ON, P], [D, ALL, Y], [D, ON, Q], [P, SP, Q]],             &[[D, SC, C]]),
    list(ScmInt,  &[[C, INTERSECTION_OF, L]], Members::One(&[]), &[[C, SC, M]]),
    list(ScmUni,  &[[C, UNION_OF, L]],        Members::One(&[]), &[[M, SC, C]]),
];
