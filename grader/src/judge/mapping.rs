//! The mapping of a goal's blank nodes, as equations or in words.

use crate::exercise::Lexicon;
use crate::language::Role;
use crate::notation::{Expression, Item, Line, Mention, NEGATIVE, Raw, claims};

/// The left and right side of `_:x ↦ term`.
pub fn as_mapping(sides: &[Expression]) -> Option<(&Raw, &Raw)> {
    match sides {
        [Expression::Atom(node @ Raw::Blank(_), None), Expression::Atom(term, None)] => Some((node, term)),
        [Expression::Call(_, argument), Expression::Atom(term, None)] => match &**argument {
            Expression::Atom(node @ Raw::Blank(_), None) => Some((node, term)),
            _ => None,
        },
        _ => None,
    }
}

/// What a line says of blank nodes: the term of one, or a term that one stands for.
pub fn stated(line: &Line, lexicon: &Lexicon) -> Vec<Mention> {
    let pairs = line.equations().iter().filter_map(|equation| as_mapping(&equation.sides));
    let mut found: Vec<Mention> = pairs.map(|(node, term)| Mention::Mapping(node.clone(), term.clone())).collect();
    if matches!(line.item, Item::Prose) && (line.text.contains("_:") || line.has(Role::Witness)) {
        let asserted =
            claims(&line.text, lexicon).into_iter().filter(|claim| !claim.roles.has(NEGATIVE.with(Role::Supposition)));
        found.extend(asserted.flat_map(|claim| claim.mentions));
    }
    found
}
