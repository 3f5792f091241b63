//! HTML, as a course platform's editor or a word processor saves it.

mod parse;
mod style;

use super::mathml;
use super::tree::{Element, Node};
use super::writer::{Look, Position, Writer};
use crate::document::PICTURE;
use crate::numerals::numeral;
use crate::{TextLine, Unreadable};
use style::{Style, StyleSheet};

const BLOCKS: [&str; 24] = [
    "address",
    "article",
    "aside",
    "blockquote",
    "caption",
    "center",
    "dd",
    "details",
    "div",
    "dl",
    "dt",
    "figcaption",
    "figure",
    "footer",
    "header",
    "hr",
    "li",
    "main",
    "nav",
    "p",
    "pre",
    "section",
    "summary",
    "table",
];
const LEFT_OUT: [&str; 9] = ["del", "head", "noscript", "s", "script", "strike", "style", "template", "title"];

/// The classes of what MathJax draws beside a formula's source.
const DRAWN_FORMULAS: [&str; 5] = ["MathJax", "MathJax_Preview", "MathJax_Display", "MathJax_CHTML", "MathJax_SVG"];

pub fn lines(html: &str) -> Result<Vec<TextLine>, Unreadable> {
    let root = parse::tree(html)?;
    let mut sheet = StyleSheet::default();
    sheet.add_rules_in(&root);
    let mut writer = Writer::default();
    HtmlReader { sheet }.content(&root, HtmlSurroundings::default(), &mut writer);
    Ok(writer.finish())
}

#[derive(Clone, Copy, Default)]
struct HtmlSurroundings {
    look: Look,
    keeps_spaces: bool,
    is_on_colour: bool,
    list_depth: usize,
}

impl HtmlSurroundings {
    fn inside(mut self, name: &str, style: &Style) -> Self {
        let value = |property| style.get(property).map(String::as_str);
        self.keeps_spaces |= name == "pre" || value("white-space").is_some_and(|how| how.starts_with("pre"));
        self.is_on_colour |= value("background").or(value("background-color")).is_some_and(|c| !style::is_white(c));
        self.look.is_bold |= ["b", "strong"].contains(&name);
        if let Some(weight) = value("font-weight") {
            self.look.is_bold = ["bold", "600", "700"].contains(&weight);
        }
        if let Some(colour) = value("color") {
            self.look.is_left_out = style::is_white(colour) && !self.is_on_colour;
        }
        self
    }
}

struct HtmlReader {
    sheet: StyleSheet,
}

impl HtmlReader {
    fn content(&self, parent: &Element, around: HtmlSurroundings, writer: &mut Writer) {
        for node in &parent.children {
            match node {
                Node::Element(element) => self.element(element, around, writer),
                Node::Text(text) if around.keeps_spaces || is_pasted_text(text) => writer.push(text, around.look),
                Node::Text(text) => writer.push_collapsed(text, around.look),
            }
        }
    }

    /// The element's style, unless it is no part of what is read.
    fn shown(&self, element: &Element) -> Option<Style> {
        let style = self.sheet.style_of(element);
        let is_hidden = element.attribute("hidden").is_some() || style::is_left_out(&style);
        (!is_hidden && !LEFT_OUT.contains(&element.name.as_str())).then_some(style)
    }

    fn element(&self, element: &Element, outer: HtmlSurroundings, writer: &mut Writer) {
        let name = element.name.as_str();
        if name == "script" && element.attribute("type").is_some_and(|kind| kind.starts_with("math/tex")) {
            return push_latex(&element.text(), outer, writer);
        }
        let Some(style) = self.shown(element) else { return };
        let around = outer.inside(name, &style);
        let has_class = |wanted: &str| element.attribute("class").unwrap_or_default().split(' ').any(|c| c == wanted);
        match (name, style.get("vertical-align").map(String::as_str)) {
            _ if DRAWN_FORMULAS.into_iter().any(has_class) => {}
            _ if name == "mjx-container" || has_class("katex") => match element.find("math") {
                Some(formula) => writer.push(&mathml::text(formula), around.look),
                None => writer.doubt(PICTURE),
            },
            ("math", _) => writer.push(&mathml::text(element), around.look),
            // Canvas shows an equation as a picture, and keeps its LaTeX beside it.
            ("img", _) => match element.attribute("data-equation-content") {
                Some(latex) => push_latex(latex, around, writer),
                None => writer.doubt(PICTURE),
            },
            ("svg" | "canvas" | "object" | "embed" | "iframe" | "video" | "audio", _) => writer.doubt(PICTURE),
            ("br", _) => writer.end_line(),
            ("sup", _) | ("span", Some("super")) => self.script(element, Position::Raised, around, writer),
            ("sub", _) | ("span", Some("sub")) => self.script(element, Position::Lowered, around, writer),
            ("ol" | "ul", _) => self.list(element, &style, around, writer),
            ("tr", _) => self.row(element, around, writer),
            ("h1" | "h2" | "h3" | "h4" | "h5" | "h6", _) => {
                writer.end_line();
                writer.heading = name[1..].parse().ok();
                self.content(element, around, writer);
                writer.end_paragraph();
            }
            _ if BLOCKS.contains(&name) => {
                writer.end_line();
                self.content(element, around, writer);
                writer.end_line();
            }
            _ => self.content(element, around, writer),
        }
    }

    fn script(&self, element: &Element, position: Position, around: HtmlSurroundings, writer: &mut Writer) {
        if around.look.position == Position::Level {
            self.content(element, HtmlSurroundings { look: Look { position, ..around.look }, ..around }, writer);
        } else {
            writer.push(if position == Position::Raised { "^{" } else { "_{" }, around.look);
            self.content(element, around, writer);
            writer.push("}", around.look);
        }
    }

    fn list(&self, list: &Element, style: &Style, outer: HtmlSurroundings, writer: &mut Writer) {
        writer.end_paragraph();
        let numerals = match style.get("list-style-type").map(String::as_str) {
            Some("lower-alpha" | "lower-latin") => Some('a'),
            Some("upper-alpha" | "upper-latin") => Some('A'),
            Some("lower-roman") => Some('i'),
            Some("upper-roman") => Some('I'),
            Some("decimal") => Some('1'),
            _ if list.name == "ul" => None,
            _ => list.attribute("type").unwrap_or("1").chars().next(),
        };
        let is_reversed = list.attribute("reversed").is_some();
        let mut number = list.number("start").unwrap_or(if is_reversed { list.all("li").count() } else { 1 });
        let (around, outer_indent) = (HtmlSurroundings { list_depth: outer.list_depth + 1, ..outer }, writer.indent);
        for node in &list.children {
            writer.indent = 4 * outer.list_depth;
            match node {
                Node::Element(item) if item.name == "li" => {
                    let style = self.sheet.style_of(item);
                    let is_set = |property, value: &str| style.get(property).is_some_and(|own| own == value);
                    if item.attribute("hidden").is_some() || is_set("display", "none") {
                        continue;
                    }
                    number = item.number("value").unwrap_or(number);
                    if !is_set("list-style-type", "none") {
                        writer.add_label(&numerals.map_or("-".to_owned(), |style| numeral(number, style) + "."));
                    }
                    number = if is_reversed { number.saturating_sub(1) } else { number.saturating_add(1) };
                    self.element(item, around, writer);
                }
                Node::Element(other) => self.element(other, around, writer),
                Node::Text(text) => writer.push_collapsed(text, around.look),
            }
            writer.end_paragraph();
        }
        writer.indent = outer_indent;
    }

    fn row(&self, row: &Element, around: HtmlSurroundings, writer: &mut Writer) {
        let read = |cell| {
            let mut cell_writer = Writer::for_cell();
            self.element(cell, around, &mut cell_writer);
            cell_writer
        };
        writer.add_row(row.elements().map(read).collect());
    }
}

fn push_latex(latex: &str, around: HtmlSurroundings, writer: &mut Writer) {
    let rows: Vec<String> = latex.replace('\n', " ").split("\\\\").map(|row| format!("${row}$")).collect();
    writer.push(&rows.join("\n"), around.look);
}

/// Editors put line ends between tags, but plain text pasted into a page has no other line ends.
fn is_pasted_text(text: &str) -> bool {
    text.trim().contains('\n') && text.trim().lines().skip(1).all(starts_a_line)
}

/// Whether the text starts like a step or an equation rather than like the rest of a wrapped line.
fn starts_a_line(text: &str) -> bool {
    let text = text.trim_start();
    let after_number = text.trim_start_matches(|c: char| c.is_ascii_digit());
    text.is_empty() || text.contains('=') || after_number != text && after_number.starts_with(['.', ')'])
}
