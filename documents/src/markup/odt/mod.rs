//! OpenDocument text, as LibreOffice saves it.

mod styles;

use super::mathml;
use super::package::Package;
use super::tree::{Element, Node};
use super::writer::{Look, Writer};
use crate::document::PICTURE;
use crate::{TextLine, Unreadable};
use std::collections::HashMap;
use styles::{Counters, Styles};

/// The longest run of spaces that is kept.
const SPACES: usize = 40;

pub fn lines(content: &Element, package: &mut Package) -> Result<Vec<TextLine>, Unreadable> {
    let body = content.child("body").and_then(|body| body.child("text")).ok_or(Unreadable::OtherArchive)?;
    let shared = package.part("styles.xml")?.unwrap_or_default();
    let mut reader = OdtReader {
        styles: Styles::new(&shared, content),
        package,
        outline: Counters::default(),
        lists: Vec::new(),
        list_by_name: HashMap::new(),
        last_list_of_style: HashMap::new(),
        asides: Vec::new(),
    };
    let mut writer = Writer::default();
    reader.blocks(body, OdtSurroundings::default(), &mut writer)?;
    Ok(writer.finish())
}

#[derive(Clone, Copy, Default)]
struct OdtSurroundings<'d> {
    look: Look,
    /// How many lists are open.
    depth: usize,
    /// The index of the open list's counters.
    list: usize,
    list_style: Option<&'d str>,
    is_in_cell: bool,
}

struct OdtReader<'d> {
    styles: Styles<'d>,
    package: &'d mut Package,
    outline: Counters,
    lists: Vec<Counters>,
    list_by_name: HashMap<&'d str, usize>,
    last_list_of_style: HashMap<Option<&'d str>, usize>,
    /// Text boxes and notes, which are read after the paragraph that they are anchored in.
    asides: Vec<&'d Element>,
}

type Outcome = Result<(), Unreadable>;

impl<'d> OdtReader<'d> {
    fn blocks(&mut self, parent: &'d Element, around: OdtSurroundings<'d>, writer: &mut Writer) -> Outcome {
        parent.elements().try_for_each(|element| self.element(element, around, writer))
    }

    fn inline(&mut self, parent: &'d Element, around: OdtSurroundings<'d>, writer: &mut Writer) -> Outcome {
        let look = self.styles.look(parent.attribute("style-name"), around.look, around.is_in_cell);
        for node in &parent.children {
            match node {
                Node::Text(text) => writer.push_collapsed(text, look),
                Node::Element(element) => self.element(element, OdtSurroundings { look, ..around }, writer)?,
            }
        }
        Ok(())
    }

    fn element(&mut self, element: &'d Element, around: OdtSurroundings<'d>, writer: &mut Writer) -> Outcome {
        match element.name.as_str() {
            "annotation" | "tracked-changes" | "hidden-text" | "number" | "table-of-content" | "title" | "desc" => {}
            "section" if element.attribute("display") == Some("none") => {}
            "p" | "h" => self.paragraph(element, around, writer)?,
            "list" => self.list(element, around, writer)?,
            "table-row" => {
                let mut cells = Vec::new();
                for cell in element.all("table-cell") {
                    let mut cell_writer = Writer::for_cell();
                    self.blocks(
                        cell,
                        OdtSurroundings { is_in_cell: true, ..OdtSurroundings::default() },
                        &mut cell_writer,
                    )?;
                    cells.push(cell_writer);
                }
                writer.add_row(cells);
            }
            "s" => writer.push(&" ".repeat(element.number("c").unwrap_or(1).min(SPACES)), around.look),
            "tab" => writer.push("\t", around.look),
            "line-break" => writer.end_line(),
            "note" => self.asides.extend(element.child("note-body")),
            "frame" => self.frame(element, around, writer)?,
            "custom-shape" | "g" | "line" | "connector" | "rect" | "ellipse" | "circle" | "path" | "polygon"
            | "polyline" => writer.doubt(PICTURE),
            "section" | "table" | "table-rows" | "table-header-rows" => self.blocks(element, around, writer)?,
            _ => self.inline(element, around, writer)?,
        }
        Ok(())
    }

    fn paragraph(&mut self, paragraph: &'d Element, around: OdtSurroundings<'d>, writer: &mut Writer) -> Outcome {
        let style = paragraph.attribute("style-name");
        if paragraph.name == "h" {
            let level = paragraph.number("outline-level").unwrap_or(1).max(1);
            writer.heading = Some(level);
            let is_numbered = around.depth == 0
                && paragraph.attribute("is-list-header") != Some("true")
                && self.styles.list_style_of(style) != Some("");
            if is_numbered {
                writer.add_label(&self.outline.next(self.styles.outline, level, paragraph.number("start-value")));
            }
        }
        writer.indent = if around.depth > 0 { 4 * (around.depth - 1) } else { self.styles.indent(style) };
        if around.depth > 0 && !writer.has_label() {
            writer.indent += 3;
        }
        let count = writer.line_count();
        self.inline(paragraph, around, writer)?;
        writer.end_paragraph();
        if writer.line_count() == count {
            writer.add_blank_line();
        }
        writer.indent = 0;
        for aside in std::mem::take(&mut self.asides) {
            self.blocks(aside, OdtSurroundings { is_in_cell: true, ..OdtSurroundings::default() }, writer)?;
        }
        Ok(())
    }

    fn list(&mut self, list: &'d Element, outer: OdtSurroundings<'d>, writer: &mut Writer) -> Outcome {
        let of_paragraph = || self.styles.list_style_of(list.find("p")?.attribute("style-name"));
        let list_style = list.attribute("style-name").or(outer.list_style).or_else(of_paragraph);
        let index = if outer.depth == 0 { self.counters_for(list, list_style) } else { outer.list };
        let around = OdtSurroundings { depth: outer.depth + 1, list: index, list_style, ..outer };
        // Some programs give a list inside another a style of its own, which says where it starts.
        let style = self.styles.list(list_style);
        if outer.depth > 0 && outer.list_style != list_style && list.attribute("continue-numbering") != Some("true") {
            self.lists[index].restart(around.depth);
        }
        for item in list.elements() {
            // An item that only holds a deeper list shows no label.
            if item.name == "list-item" && item.elements().next().is_none_or(|first| first.name != "list") {
                writer.add_label(&self.lists[index].next(style, around.depth, item.number("start-value")));
            }
            self.blocks(item, around, writer)?;
        }
        Ok(())
    }

    /// The index of the counters of the list that this one continues, or else of new ones.
    fn counters_for(&mut self, list: &'d Element, style: Option<&'d str>) -> usize {
        let continued = match (list.attribute("continue-list"), list.attribute("continue-numbering")) {
            (Some(name), _) => self.list_by_name.get(name).copied(),
            (None, Some("true")) => self.last_list_of_style.get(&style).copied(),
            _ => None,
        };
        let index = continued.unwrap_or(self.lists.len());
        self.lists.resize_with(self.lists.len().max(index + 1), Counters::default);
        self.list_by_name.extend(list.attribute("id").map(|name| (name, index)));
        self.last_list_of_style.insert(style, index);
        index
    }

    fn frame(&mut self, frame: &'d Element, around: OdtSurroundings<'d>, writer: &mut Writer) -> Outcome {
        let object = frame.child("object");
        let embedded = match object.and_then(|object| object.attribute("href")) {
            Some(folder) => self.package.part(&format!("{}/content.xml", folder.trim_end_matches('/')))?,
            None => None,
        };
        let formula = embedded.as_ref().filter(|root| root.name == "math").or(object.and_then(|own| own.child("math")));
        match (formula, frame.child("text-box")) {
            (Some(formula), _) => writer.push(&mathml::text(formula), around.look),
            (None, Some(text_box)) if frame.attribute("anchor-type") == Some("page") => {
                self.blocks(text_box, around, writer)?;
            }
            (None, Some(text_box)) => self.asides.push(text_box),
            (None, None) => writer.doubt(PICTURE),
        }
        Ok(())
    }
}
