//! Why the triples of a clash cannot all be true, in words.

use crate::explain::naming::Namer;
use warrant_format::Semantics;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::datatype;
use warrant_format::internal::term::{Term, Triple};

/// Why the cited triples, which are about `subject`, cannot all be true.
pub fn describe_clash(namer: Namer<'_>, semantics: Semantics, subject: Term, cited: &[Triple]) -> String {
    let spell = |term: Term| namer.name(term);
    let is_ill_typed = |term: Term| datatype::meaning(namer.terms, term, semantics) == datatype::Meaning::IllTyped;
    let mut ill_typed = None;
    namer.terms.visit(cited[0][2], &mut |term| {
        if is_ill_typed(term) {
            ill_typed.get_or_insert(term);
        }
    });
    match (ill_typed, cited) {
        (Some(literal), _) => format!("{} is ill-typed", spell(literal)),
        (_, [[_, _, one], [_, _, other], ..]) => {
            format!("{} would be in both {} and {}, which share no value", spell(subject), spell(*one), spell(*other))
        }
        _ if is_ill_typed(subject) => {
            format!("{} is ill-typed, so it cannot be in {}", spell(subject), spell(cited[0][2]))
        }
        _ => format!("{} is not a value of {}", spell(subject), spell(cited[0][2])),
    }
}

/// What a clash that needs table 8 of OWL's rules is told with.
pub const DATATYPE_NOTE: &str = "This rests on the rules about datatypes, which --datatypes none leaves out.";

/// Why the premises of a rule that concludes `false` cannot all be true. The last ones are about the offender.
pub fn describe_rule_clash(namer: Namer<'_>, semantics: Semantics, rule: Rule, cited: &[Triple]) -> String {
    let spell = |triple: &Triple| triple.map(|term| namer.name(term));
    let mut from_the_end = cited.iter().rev().map(spell);
    let ([x, p, y], [u, q, v]) = (from_the_end.next().unwrap_or_default(), from_the_end.next().unwrap_or_default());
    let why = match rule {
        Rule::DtNotType => match datatype::meaning(namer.terms, cited[0][0], semantics) {
            datatype::Meaning::IllTyped => format!("{x} is ill-typed, so it cannot be in {y}"),
            _ => format!("{x} is not a value of {y}"),
        },
        Rule::EqDiff1 | Rule::EqDiff2 | Rule::EqDiff3 if x == y => format!("{x} would be different from itself"),
        Rule::EqDiff1 | Rule::EqDiff2 | Rule::EqDiff3 => format!("{x} and {y} would be both the same and different"),
        Rule::CaxDw | Rule::CaxAdc => format!("{x} would be in both {v} and {y}, which are disjoint"),
        Rule::ClsCom => format!("{x} would be in both {y} and its complement {v}"),
        Rule::ClsNothing2 => format!("{x} would be in {y}, which is empty"),
        Rule::PrpIrp => format!("{p} is irreflexive, but would relate {x} to itself"),
        Rule::PrpAsyp => format!("{p} is asymmetric, but would hold both ways between {u} and {v}"),
        Rule::PrpPdw | Rule::PrpAdp => format!("{q} and {p} are disjoint, but both would relate {x} to {y}"),
        Rule::PrpNpa1 | Rule::PrpNpa2 => format!("`{x} {p} {y}` is denied by a negative property assertion"),
        Rule::ClsMaxqc1 => format!("{u} may have no value of {q} in {y}, but would have {v}"),
        _ => format!("{x} may have no value of {p}, but would have {y}"),
    };
    format!("by {rule}, {why}")
}
