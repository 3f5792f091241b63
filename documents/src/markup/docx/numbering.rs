//! The labels that Word computes for list items and headings.

use super::styles::is_on;
use crate::markup::tree::Element;
use crate::numerals::numeral;
use std::collections::{HashMap, HashSet};

const LEVELS: usize = 9;
const LONGEST_LABEL: usize = 100;

pub struct Item<'d> {
    pub label: String,
    pub depth: usize,
    /// The paragraph properties that its level gives it.
    pub properties: Option<&'d Element>,
}

pub struct Numbering<'d> {
    lists: HashMap<&'d str, &'d Element>,
    definitions: HashMap<&'d str, &'d Element>,
    /// The definitions that others borrow, by the name of their style.
    lent: HashMap<&'d str, &'d Element>,
    /// Lists of one definition count on from each other, unless one overrides its start.
    counters: HashMap<&'d str, [Option<usize>; LEVELS]>,
    begun: HashSet<(&'d str, usize)>,
}

impl<'d> Numbering<'d> {
    pub fn new(part: &'d Element) -> Self {
        let by_id = |name, id| part.all(name).filter_map(|element| Some((element.attribute(id)?, element))).collect();
        Self {
            lists: by_id("num", "numId"),
            definitions: by_id("abstractNum", "abstractNumId"),
            lent: part.all("abstractNum").filter_map(|lender| Some((lender.value("styleLink")?, lender))).collect(),
            counters: HashMap::new(),
            begun: HashSet::new(),
        }
    }

    /// Counts a paragraph of a list. One that states no depth has that of its style.
    pub fn next(&mut self, list_id: &'d str, depth: Option<&str>, style: Option<&str>) -> Option<Item<'d>> {
        let list = *self.lists.get(list_id)?;
        let definition = *self.definitions.get(list.value("abstractNumId")?)?;
        let definition =
            definition.value("numStyleLink").and_then(|name| self.lent.get(name).copied()).unwrap_or(definition);
        let of_style =
            || definition.all("lvl").find(|level| style.is_some() && level.value("pStyle") == style)?.number("ilvl");
        let depth = depth.and_then(|depth| depth.parse().ok()).or_else(of_style).unwrap_or(0).min(LEVELS - 1);

        let at = |parent: &'d Element, name, depth| parent.all(name).find(|level| level.number("ilvl") == Some(depth));
        let level =
            |depth| at(list, "lvlOverride", depth).and_then(|own| own.child("lvl")).or(at(definition, "lvl", depth));
        let restart = |depth| at(list, "lvlOverride", depth)?.child("startOverride")?.number("val");
        let start = |depth| restart(depth).or_else(|| level(depth)?.child("start")?.number("val")).unwrap_or(1);

        let counters = self.counters.entry(definition.attribute("abstractNumId")?).or_default();
        if self.begun.insert((list_id, depth)) && restart(depth).is_some() {
            counters[depth] = None;
        }
        counters[depth] = Some(counters[depth].map_or(start(depth), |last| last.saturating_add(1)));
        for (other, counter) in counters.iter_mut().enumerate() {
            let restarts_after = level(other).and_then(|level| level.child("lvlRestart")?.number("val"));
            if other < depth {
                counter.get_or_insert(start(other));
            } else if other > depth && restarts_after.is_none_or(|level| depth < level) {
                *counter = None;
            }
        }

        let own = level(depth)?;
        let mut label: String = own.value("lvlText").unwrap_or_default().chars().take(LONGEST_LABEL).collect();
        for (other, counter) in counters.iter().enumerate() {
            let format = level(other).and_then(|level| level.value("numFmt")).filter(|_| !is_on(own.child("isLgl")));
            label = label.replace(&format!("%{}", other + 1), &formatted(counter.unwrap_or(1), format));
        }
        if own.value("numFmt") == Some("bullet") && !label.trim().is_empty() {
            label = "-".to_owned();
        }
        Some(Item { label, depth, properties: own.child("pPr") })
    }
}

fn formatted(number: usize, format: Option<&str>) -> String {
    match format {
        Some("none") => String::new(),
        Some("lowerLetter") => numeral(number, 'a'),
        Some("upperLetter") => numeral(number, 'A'),
        Some("lowerRoman") => numeral(number, 'i'),
        Some("upperRoman") => numeral(number, 'I'),
        _ => number.to_string(),
    }
}
