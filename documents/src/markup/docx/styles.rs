//! Word's styles, from which paragraphs and runs inherit their properties.

use crate::markup::tree::Element;
use crate::markup::writer::{Look, Position};
use std::collections::HashMap;

/// How far styles based on styles are followed. They may form a circle.
const ANCESTORS: usize = 16;

pub struct Styles<'d>(HashMap<&'d str, &'d Element>);

impl<'d> Styles<'d> {
    pub fn new(part: &'d Element) -> Self {
        Self(part.all("style").filter_map(|style| Some((style.attribute("styleId")?, style))).collect())
    }

    fn lineage(&self, id: Option<&str>) -> impl Iterator<Item = &'d Element> {
        let first = id.and_then(|id| self.0.get(id).copied());
        std::iter::successors(first, |style| self.0.get(style.value("basedOn")?).copied()).take(ANCESTORS)
    }

    /// The `pPr` or `rPr` of a style and its ancestors, nearest first.
    pub fn properties(&self, id: Option<&str>, kind: &'static str) -> impl Iterator<Item = &'d Element> {
        self.lineage(id).filter_map(move |style| style.child(kind))
    }

    pub fn heading_level(&self, id: Option<&str>, properties: &[&Element]) -> Option<usize> {
        let of_name = |name: &str| match name.to_ascii_lowercase().as_str() {
            "title" => Some(1),
            name => name.strip_prefix("heading")?.trim().parse().ok(),
        };
        match properties.iter().find_map(|properties| properties.child("outlineLvl")?.number("val")) {
            // Level 9 is Word's mark for body text.
            Some(level) => (level < 9).then(|| level + 1),
            None => self.lineage(id).filter_map(|style| style.value("name")).chain(id).find_map(of_name),
        }
    }

    pub fn look(&self, run: &Element, paragraph_style: Option<&str>, is_on_colour: bool) -> Look {
        // A run in an equation has two sets of properties.
        let mut all: Vec<&Element> = run.all("rPr").collect();
        let style = all.iter().find_map(|own| own.value("rStyle"));
        for properties in self.properties(style, "rPr").chain(self.properties(paragraph_style, "rPr")) {
            all.push(properties);
        }
        let property = |name: &str| all.iter().find_map(|properties| properties.child(name));
        let value = |name: &str| property(name)?.attribute("val");
        let is_on_white = !is_on_colour && property("highlight").is_none() && !all.iter().any(|own| is_shaded(own));
        let is_white = value("color").is_some_and(|colour| colour.eq_ignore_ascii_case("FFFFFF"));
        let is_tiny = property("sz").and_then(|size| size.number("val")).is_some_and(|half_points| half_points < 5);
        let is_marked = ["vanish", "strike", "dstrike"].iter().any(|name| is_on(property(name)));
        let position = match value("vertAlign") {
            Some("superscript") => Position::Raised,
            Some("subscript") => Position::Lowered,
            _ => Position::Level,
        };
        Look { position, is_bold: is_on(property("b")), is_left_out: is_marked || is_tiny || is_white && is_on_white }
    }
}

pub fn is_on(switch: Option<&Element>) -> bool {
    switch.is_some_and(|switch| !matches!(switch.attribute("val"), Some("0" | "false" | "off")))
}

pub fn is_shaded(properties: &Element) -> bool {
    let fill = properties.child("shd").and_then(|shading| shading.attribute("fill"));
    fill.is_some_and(|fill| fill != "auto" && !fill.eq_ignore_ascii_case("FFFFFF"))
}
