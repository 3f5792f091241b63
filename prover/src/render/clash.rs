//! Why the triples of a clash cannot all be true, in words.

use warrant_format::Semantics;
use warrant_format::internal::datatype;
use warrant_format::internal::prefixes::Speller;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::text::excerpt;

/// Why the cited triples, which are about `subject`, cannot all be true.
pub fn describe_clash(speller: Speller<'_>, semantics: Semantics, subject: Term, cited: &[Triple]) -> String {
    let spell = |term: Term| excerpt(&speller.term(term));
    let is_ill_typed = |term: Term| datatype::meaning(speller.terms, term, semantics) == datatype::Meaning::IllTyped;
    let mut ill_typed = None;
    speller.terms.visit(cited[0][2], &mut |term| {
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
