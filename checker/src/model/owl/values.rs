//! The rules about datatypes, for the literals that the table lists.

use crate::model::conditions::Finding;
use crate::model::table::{NOTHING, Table};
use hashbrown::HashMap;
use warrant_format::Datatypes;
use warrant_format::internal::certificate::Element;
use warrant_format::internal::datatype::{Cardinality, TermSet};
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::DATATYPE;
use warrant_format::internal::vocab::owl::DIFFERENT_FROM;

/// The listed literals that have a value, with their elements.
pub fn valued<'t>(t: &'t Table<'_>) -> impl Iterator<Item = (Term, Element)> + 't {
    t.names().filter(|&(name, _)| t.values.value(name).is_some())
}

pub fn datatypes_of(t: &Table<'_>, element: Element) -> Datatypes {
    let recognised = t.problem.semantics.datatypes().iter();
    recognised.filter(|&datatype| t.is_a(element, datatype)).fold(Datatypes::NONE, Datatypes::with)
}

/// Every value that the goal or a rule names is listed, and LV holds the listed values.
pub fn listed_values(t: &Table<'_>) -> Finding {
    let (terms, has_values) = (&t.problem.terms, !t.problem.semantics.datatypes().is_empty());
    let in_goal = terms.occurring_in(t.problem.goal_triples()).into_iter().filter(|&x| t.values.value(x).is_some());
    if let Some(name) = in_goal.chain(has_values.then_some(DIFFERENT_FROM)).find(|&name| t.element(name) == NOTHING) {
        return Ok(Some(format!("{} is not interpreted", t.name(name))));
    }
    let is_listed = |count: &Cardinality| valued(t).any(|(name, _)| Cardinality::of(terms, name) == Some(*count));
    if let Some(count) = [Cardinality::Zero, Cardinality::One].iter().find(|count| has_values && !is_listed(count)) {
        return Ok(Some(format!("no listed literal has the value {}, which the rules name", count.form())));
    }
    let outside = valued(t).find(|&(_, element)| !t.is_literal_value[element as usize]);
    Ok(outside.map(|(name, _)| format!("{} must denote an element in LV", t.name(name))))
}

/// Different elements of LV are `owl:differentFrom` each other without being listed so.
pub fn different_values(t: &Table<'_>) -> Finding {
    let mut first: HashMap<Element, Term> = HashMap::new();
    Ok(valued(t).find_map(|(literal, element)| {
        let other = *first.entry(element).or_insert(literal);
        (t.values.value(other) != t.values.value(literal))
            .then(|| format!("{} and {} have different values but denote one element", t.name(other), t.name(literal)))
    }))
}

pub fn datatypes(t: &Table<'_>) -> Finding {
    let missing = t.problem.semantics.datatypes().iter().find(|&datatype| !t.is_a(t.element(datatype), DATATYPE));
    Ok(missing.map(|datatype| format!("{} must be in the class {}", t.name(datatype), t.name(DATATYPE))))
}

pub fn members(t: &Table<'_>) -> Finding {
    Ok(valued(t).find_map(|(literal, element)| {
        let missing = t.values.types(literal).iter().find(|&datatype| !t.is_a(element, datatype))?;
        Some(format!("{} must be in the class {}", t.name(literal), t.name(missing)))
    }))
}

pub fn outsiders(t: &Table<'_>) -> Finding {
    let mut fixed = t.names().filter(|&(name, _)| t.values.value(name).is_some() || t.values.is_ill_typed(name));
    Ok(fixed.find_map(|(literal, element)| {
        let excess = datatypes_of(t, element).without(t.values.types(literal)).iter().next()?;
        Some(format!("{} is in the class {}, which lacks its value", t.name(literal), t.name(excess)))
    }))
}
