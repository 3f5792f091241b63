//! OpenDocument's styles of text, paragraphs and lists.

use crate::markup::tree::Element;
use crate::markup::writer::{Look, Position};
use crate::numerals::numeral;
use std::collections::HashMap;

/// How far styles based on styles are followed. They may form a circle.
const ANCESTORS: usize = 16;
const LEVELS: usize = 10;
const LONGEST_AFFIX: usize = 50;

pub struct Styles<'d> {
    text: HashMap<&'d str, &'d Element>,
    lists: HashMap<&'d str, &'d Element>,
    /// How headings are numbered.
    pub outline: Option<&'d Element>,
}

impl<'d> Styles<'d> {
    pub fn new(shared: &'d Element, content: &'d Element) -> Self {
        let groups = [shared.child("styles"), content.child("automatic-styles")];
        let by_name = |kind| {
            let styles = groups.into_iter().flatten().flat_map(|group| group.all(kind));
            styles.filter_map(|style| Some((style.attribute("name")?, style))).collect()
        };
        Self { text: by_name("style"), lists: by_name("list-style"), outline: shared.find("outline-style") }
    }

    fn lineage(&self, name: Option<&str>) -> impl Iterator<Item = &'d Element> {
        let first = name.and_then(|name| self.text.get(name).copied());
        std::iter::successors(first, |style| self.text.get(style.attribute("parent-style-name")?).copied())
            .take(ANCESTORS)
    }

    fn property(&self, style: Option<&str>, group: &str, name: &str) -> Option<&'d str> {
        self.lineage(style).find_map(|style| style.child(group)?.attribute(name))
    }

    /// White text is kept in a cell or a box, which may be coloured.
    pub fn look(&self, style: Option<&str>, outer: Look, may_be_on_colour: bool) -> Look {
        let property = |name| self.property(style, "text-properties", name);
        let position = match property("text-position") {
            None => outer.position,
            Some(shift) if shift.starts_with("sub") || shift.starts_with('-') => Position::Lowered,
            Some(shift) if shift.starts_with('0') => Position::Level,
            Some(_) => Position::Raised,
        };
        let is_struck = property("text-line-through-style").is_some_and(|line| line != "none");
        let is_on_colour =
            may_be_on_colour || property("background-color").is_some_and(|c| c.starts_with('#') && c != "#ffffff");
        let is_white = property("color").is_some_and(|colour| colour.eq_ignore_ascii_case("#ffffff")) && !is_on_colour;
        let is_tiny = property("font-size").and_then(points).is_some_and(|size| size < 2.5);
        Look {
            position,
            is_bold: property("font-weight").map_or(outer.is_bold, |weight| weight == "bold"),
            is_left_out: outer.is_left_out || is_struck || is_white || is_tiny || property("display") == Some("none"),
        }
    }

    /// In spaces of half an em.
    pub fn indent(&self, style: Option<&str>) -> usize {
        let margin = self.property(style, "paragraph-properties", "margin-left").and_then(points);
        (margin.unwrap_or_default() / 6.0).round() as usize
    }

    pub fn list_style_of(&self, paragraph_style: Option<&str>) -> Option<&'d str> {
        self.lineage(paragraph_style).find_map(|style| style.attribute("list-style-name"))
    }

    pub fn list(&self, name: Option<&str>) -> Option<&'d Element> {
        self.lists.get(name?).copied()
    }
}

fn points(length: &str) -> Option<f64> {
    let units = [("pt", 1.0), ("in", 72.0), ("cm", 28.35), ("mm", 2.835)];
    units.into_iter().find_map(|(unit, scale)| Some(length.strip_suffix(unit)?.parse::<f64>().ok()? * scale))
}

/// The last number at each level of a list.
#[derive(Default)]
pub struct Counters([Option<usize>; LEVELS]);

impl Counters {
    /// Levels count from 1.
    pub fn restart(&mut self, level: usize) {
        self.0.iter_mut().skip(level - 1).for_each(|counter| *counter = None);
    }

    /// Counts an item, and gives its label.
    pub fn next(&mut self, style: Option<&Element>, level: usize, own_number: Option<usize>) -> String {
        let level = level.clamp(1, LEVELS);
        let style_at = |level| style?.elements().find(|style| style.number("level") == Some(level));
        let start = |level| style_at(level).and_then(|style| style.number("start-value")).unwrap_or(1);
        let following = self.0[level - 1].map_or(start(level), |last| last.saturating_add(1));
        self.0[level - 1] = Some(own_number.unwrap_or(following));
        self.restart(level + 1);

        let Some(own) = style_at(level) else { return String::new() };
        if own.name.ends_with("bullet") || own.name.ends_with("image") {
            return "-".to_owned();
        }
        let shown = own.number("display-levels").unwrap_or(1).clamp(1, level);
        let numeral_at = |level: usize| {
            let format = style_at(level)?.attribute("num-format")?.chars().next()?;
            Some(numeral(*self.0[level - 1].get_or_insert(start(level)), format))
        };
        let numerals: Vec<String> = (level + 1 - shown..=level).filter_map(numeral_at).collect();
        let affix = |name| own.attribute(name).unwrap_or_default().chars().take(LONGEST_AFFIX).collect::<String>();
        format!("{}{}{}", affix("num-prefix"), numerals.join("."), affix("num-suffix"))
    }
}
