//! The spare elements, which stand for all the values that the table does not list. SPEC.md says why these suffice.

use super::values::{datatypes_of, valued};
use crate::model::conditions::Finding;
use crate::model::table::{Assignment, Table};
use hashbrown::{HashMap, HashSet};
use std::collections::BTreeMap;
use warrant_format::Datatypes;
use warrant_format::internal::certificate::Element;
use warrant_format::internal::datatype::regions;
use warrant_format::internal::term::{Term, Triple};

/// The most variables that must be kept in mind at once while going through the premises of any rule.
const FOR_THE_RULES: usize = 6;

/// The elements of LV that no listed literal with a value denotes, by their datatypes and in order.
fn spares(t: &Table<'_>) -> BTreeMap<Datatypes, Vec<Element>> {
    let mut is_spare = t.is_literal_value.clone();
    valued(t).for_each(|(_, element)| is_spare[element as usize] = false);
    let mut by_region: BTreeMap<Datatypes, Vec<Element>> = BTreeMap::new();
    for element in (0..t.size).filter(|&element| is_spare[element as usize]) {
        by_region.entry(datatypes_of(t, element)).or_default().push(element);
    }
    by_region
}

fn region_of_each(spares: &BTreeMap<Datatypes, Vec<Element>>) -> HashMap<Element, Datatypes> {
    spares.iter().flat_map(|(&types, elements)| elements.iter().map(move |&element| (element, types))).collect()
}

/// No name denotes a spare, each spare is in a region, and each region that has an unlisted value has enough of them.
pub fn enough(t: &Table<'_>) -> Finding {
    let (spares, regions) = (spares(t), regions(t.problem.semantics));
    let region_of = region_of_each(&spares);
    if let Some((name, _)) = t.names().find(|(_, element)| region_of.contains_key(element)) {
        return Ok(Some(format!("{} denotes an element of LV that has no listed value", t.name(name))));
    }
    if let Some((types, stray)) = spares.iter().find(|(types, _)| regions.iter().all(|region| region.types != **types))
    {
        return Ok(Some(format!(
            "{} is in LV and in just the datatypes {types}, but no value is in just those",
            t.label(stray[0])
        )));
    }
    Ok(shortage(t, &spares, FOR_THE_RULES))
}

fn shortage(t: &Table<'_>, spares: &BTreeMap<Datatypes, Vec<Element>>, needed: usize) -> Option<String> {
    let mut listed: HashMap<Datatypes, HashSet<Element>> = HashMap::new();
    valued(t).for_each(|(name, element)| _ = listed.entry(t.values.types(name)).or_default().insert(element));
    regions(t.problem.semantics).into_iter().find_map(|region| {
        let (types, count) = (region.types, spares.get(&region.types).map_or(0, Vec::len));
        let is_all_listed = region.size == Some(listed.get(&types).map_or(0, HashSet::len) as u128);
        (count < needed && !is_all_listed)
            .then(|| format!("the unlisted values in just {types} need {needed} spare elements, and have {count}"))
    })
}

/// No triple tells the spares of a region apart. Every permutation is made of two: a swap and a rotation.
pub fn alike(t: &Table<'_>) -> Finding {
    let spares = spares(t);
    let region_of = region_of_each(&spares);
    let mut properties: Vec<Element> = t.extensions.keys().copied().collect();
    properties.sort_unstable();
    let triples = properties.into_iter().flat_map(|p| t.extension(p).pairs().iter().map(move |&[s, o]| [s, p, o]));
    for triple in triples.filter(|triple| triple.iter().any(|&element| t.is_literal_value[element as usize])) {
        for all in triple.iter().filter_map(|element| region_of.get(element)).map(|types| &spares[types]) {
            for rotated in [&all[..all.len().min(2)], all] {
                let image = |e: Element| rotated.binary_search(&e).map_or(e, |i| rotated[(i + 1) % rotated.len()]);
                let [s, p, o] = triple.map(image);
                if !t.contains(p, [s, o]) {
                    let [listed, missing] = [triple, [s, p, o]].map(|triple| triple.map(|e| t.label(e)).join(" "));
                    return Ok(Some(format!(
                        "the model has `{listed}` but not `{missing}`, which differs only in spares"
                    )));
                }
            }
        }
    }
    Ok(None)
}

/// No blank node of the premise is a spare, and there are spares for all the nodes that the core may keep apart.
pub fn enough_for_core(t: &Table<'_>, assignment: &Assignment, core: &[Triple]) -> Option<String> {
    let (terms, spares) = (&t.problem.terms, spares(t));
    let region_of = region_of_each(&spares);
    if let Some(node) = assignment.iter().filter(|(_, e)| region_of.contains_key(*e)).map(|(&node, _)| node).min() {
        return Some(format!("the assignment gives {} a spare element", t.name(node)));
    }
    // The spares are alike, so any two of a region show what holds of all.
    let relates_spares =
        |p: Term| spares.values().any(|all| all.len() > 1 && t.contains(t.element(p), [all[0], all[1]]));
    let apart = core.iter().filter(|&&[s, p, o]| terms.is_blank(s) && terms.is_blank(o) && relates_spares(p));
    let nodes: HashSet<Term> = apart.flat_map(|&[s, _, o]| [s, o]).collect();
    shortage(t, &spares, nodes.len())
}
