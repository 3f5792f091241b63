//! The little of CSS that changes what is read: an element's own style, and rules for one class or one tag.

use crate::markup::tree::Element;
use std::collections::HashMap;

const PROPERTIES: [&str; 13] = [
    "background",
    "background-color",
    "color",
    "display",
    "font-size",
    "font-weight",
    "list-style-type",
    "opacity",
    "text-decoration",
    "text-decoration-line",
    "vertical-align",
    "visibility",
    "white-space",
];
const LONGEST_VALUE: usize = 60;

pub type Style = HashMap<&'static str, String>;

#[derive(Default)]
pub struct StyleSheet(HashMap<String, Style>);

impl StyleSheet {
    pub fn add_rules_in(&mut self, element: &Element) {
        if element.name == "style" && element.attribute("media") != Some("print") {
            self.add_rules(&element.text());
        }
        element.elements().for_each(|child| self.add_rules_in(child));
    }

    fn add_rules(&mut self, css: &str) {
        // Rules inside a block, such as `@media print`, do not always hold.
        let mut depth = 0usize;
        for rule in css.split('}') {
            if let Some((selectors, body)) = rule.split_once('{').filter(|(_, body)| depth == 0 && !body.contains('{'))
            {
                let style = declarations(body);
                for selector in selectors.split(',') {
                    self.0.entry(selector.trim().to_owned()).or_default().extend(style.clone());
                }
            }
            depth = (depth + rule.matches('{').count()).saturating_sub(1);
        }
    }

    pub fn style_of(&self, element: &Element) -> Style {
        let classes =
            element.attribute("class").unwrap_or_default().split_whitespace().map(|class| format!(".{class}"));
        let mut style = Style::new();
        for selector in std::iter::once(element.name.clone()).chain(classes) {
            style.extend(self.0.get(&selector).cloned().unwrap_or_default());
        }
        style.extend(declarations(element.attribute("style").unwrap_or_default()));
        style
    }
}

fn declarations(text: &str) -> Style {
    let declaration = |text: &str| {
        let (name, value) = text.split_once(':')?;
        let name = PROPERTIES.into_iter().find(|known| known.eq_ignore_ascii_case(name.trim()))?;
        let value = value.to_ascii_lowercase().replace("!important", "").replace(char::is_whitespace, "");
        Some((name, value.chars().take(LONGEST_VALUE).collect()))
    };
    text.split(';').filter_map(declaration).collect()
}

pub fn is_white(colour: &str) -> bool {
    ["white", "#fff", "#ffffff", "rgb(255,255,255)", "transparent"].contains(&colour)
}

/// Whether the element is not shown, or is struck out.
pub fn is_left_out(style: &Style) -> bool {
    let value = |name| style.get(name).map_or("", String::as_str);
    value("display") == "none"
        || value("visibility") == "hidden"
        || value("opacity").parse() == Ok(0.0)
        || ["0", "0px", "1px", "0pt", "1pt"].contains(&value("font-size"))
        || value("text-decoration").contains("line-through")
        || value("text-decoration-line").contains("line-through")
}
