//! The conditions on names, literals and datatypes.

use super::conditions::Finding;
use super::table::{NOTHING, Table};
use hashbrown::{HashMap, HashSet};
use warrant_format::Datatypes;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::Element;
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::datatype::datatype_of;
use warrant_format::internal::datatype::regions;
use warrant_format::internal::simplified::is_reserved;
use warrant_format::internal::term::{Suffix, Term, TermKind};
use warrant_format::internal::vocab::XML_LITERAL;

/// Each name in the claim is listed if it must denote, and no name is listed that cannot.
pub fn names(t: &Table<'_>) -> Finding {
    let (problem, semantics) = (t.problem, t.problem.semantics);
    let cannot_denote = |name: Term| t.values.is_ill_typed(name) && !semantics.is_2004();
    let must_denote = |name: Term| match problem.terms.kind(name) {
        TermKind::Blank(_) | TermKind::Triple(_) => false,
        _ if semantics.separates_kinds() => !cannot_denote(name) && !is_reserved(name),
        TermKind::Literal(..) => !t.values.types(name).is_empty(),
        TermKind::Iri(_) => !semantics.is_2004() || semantics.has_rdf() && problem.terms.is_membership_property(name),
    };
    let in_claim =
        [&problem.premise, problem.goal_triples()].into_iter().flat_map(|graph| problem.terms.occurring_in(graph));
    let built_in =
        semantics.class_datatypes().iter().chain((semantics.is_2004() && semantics.has_rdf()).then_some(XML_LITERAL));
    if let Some(name) =
        in_claim.filter(|&name| must_denote(name)).chain(built_in).find(|&name| t.element(name) == NOTHING)
    {
        return Ok(Some(format!("{} is not interpreted", t.name(name))));
    }
    Ok(t.names()
        .find(|&(name, _)| cannot_denote(name))
        .map(|(name, _)| format!("{} is ill-typed, so it denotes nothing", t.name(name))))
}

/// Literals of equal value denote one element.
pub fn equal_values(t: &Table<'_>) -> Finding {
    let mut first: HashMap<Term, Term> = HashMap::new();
    for (literal, element) in t.names() {
        let Some(value) = t.values.value(literal) else { continue };
        let other = *first.entry(value).or_insert(literal);
        if t.element(other) != element {
            return Ok(Some(format!(
                "{} and {} have one value but denote two elements",
                t.name(other),
                t.name(literal)
            )));
        }
    }
    Ok(None)
}

/// In 2004, LV holds the values of plain and well-typed literals, and nothing that an ill-typed one denotes.
pub fn literals_2004(t: &Table<'_>) -> Finding {
    let in_lv = |element: Element| t.is_literal_value[element as usize];
    for (literal, element) in t.names() {
        let TermKind::Literal(_, suffix) = t.problem.terms.kind(literal) else { continue };
        let well_typed = t.values.value(literal).is_some();
        let is_xml = matches!(suffix, Suffix::Datatype(_)) && datatype_of(suffix) == Some(XML_LITERAL);
        let class = if (well_typed || t.values.is_ill_typed(literal)) && in_lv(element) != well_typed {
            "LV"
        } else if is_xml && t.problem.semantics.has_rdf() && t.is_a(element, XML_LITERAL) != well_typed {
            "the class rdf:XMLLiteral"
        } else {
            continue;
        };
        let must = if well_typed { "must" } else { "is ill-typed, so it must not" };
        return Ok(Some(format!("{} {must} denote an element in {class}", t.name(literal))));
    }
    let outside = (0..t.size).find(|&element| !in_lv(element) && !datatypes_of(t, element).is_empty());
    Ok(outside.map(|element| format!("{} is a data value, so it must be in LV", t.label(element))))
}

/// A literal's element is in just the datatypes that hold its value, and a datatype's own element is in none.
pub fn value_spaces(t: &Table<'_>) -> Finding {
    let recognised = t.problem.semantics.datatypes();
    let mut fixed = t.names().filter(|&(name, _)| t.values.value(name).is_some() || recognised.contains(name));
    Ok(fixed.find(|&(name, element)| datatypes_of(t, element) != t.values.types(name)).map(|(name, element)| {
        let (needed, found) = (t.values.types(name), datatypes_of(t, element));
        format!("{} must be in these recognised datatypes: {needed}; {} is in: {found}", t.name(name), t.label(element))
    }))
}

/// The elements in datatypes can share out the values: each region has an element, and each element a value.
pub fn regions_are_filled(t: &Table<'_>) -> Finding {
    let regions = regions(t.problem.semantics);
    let (mut listed_values, mut has_listed_value) = (HashSet::new(), vec![false; t.size as usize]);
    let mut needed: HashMap<Datatypes, u128> = regions.iter().map(|region| (region.types, 0)).collect();
    for (literal, element) in t.names().filter(|&(name, _)| !t.values.types(name).is_empty()) {
        has_listed_value[element as usize] = true;
        *needed.entry(t.values.types(literal)).or_default() +=
            u128::from(listed_values.insert(t.values.value(literal)));
    }
    for element in 0..t.size {
        let types = datatypes_of(t, element);
        match needed.get_mut(&types) {
            Some(count) => *count += u128::from(!has_listed_value[element as usize]),
            None if types.is_empty() => {}
            None => {
                return Ok(Some(format!(
                    "{} is in just the datatypes {types}, but no value is in just those",
                    t.label(element)
                )));
            }
        }
    }
    let propositions: Vec<(Element, Datatypes)> = t.proposition_elements().map(|e| (e, datatypes_of(t, e))).collect();
    for region in &regions {
        let (count, types) = (needed[&region.types], region.types);
        if count == 0 {
            return Ok(Some(format!("no element stands for the values that are in just {types}")));
        }
        let Some(size) = region.size else { continue };
        if count > size {
            return Ok(Some(format!("the elements in just {types} need {count} values, and there are only {size}")));
        }
        // IT is injective, so a folded proposition may stand for infinitely many resources.
        if let Some(&(element, _)) = propositions.iter().find(|&&(_, held_by)| held_by == types) {
            return Ok(Some(format!(
                "{} is a value of IT, so it cannot be among the {size} values of {types}",
                t.label(element)
            )));
        }
    }
    Ok(None)
}

fn datatypes_of(t: &Table<'_>, element: Element) -> Datatypes {
    let recognised = t.problem.semantics.class_datatypes().iter();
    recognised.filter(|&datatype| t.is_a(element, datatype)).fold(Datatypes::NONE, Datatypes::with)
}
