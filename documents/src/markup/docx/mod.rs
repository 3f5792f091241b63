//! Word's DOCX.

mod equation;
mod numbering;
mod styles;

use super::package::Package;
use super::tree::Element;
use super::writer::{Look, Writer};
use crate::characters::{is_private, of_symbol_font};
use crate::document::PICTURE;
use crate::{TextLine, Unreadable};
use numbering::Numbering;
use std::collections::HashMap;
use styles::Styles;

/// Word measures in twentieths of a point, and half an em is about this many.
const TWIPS_IN_SPACE: usize = 120;

pub fn lines(package: &mut Package) -> Result<Vec<TextLine>, Unreadable> {
    let main = target(package.part("_rels/.rels")?.as_ref(), "officeDocument");
    let main = main.unwrap_or_else(|| "word/document.xml".to_owned());
    let document = package.part(&main)?.filter(|root| root.name == "document").ok_or(Unreadable::OtherArchive)?;
    let (folder, file) = main.rsplit_once('/').unwrap_or(("", &main));
    let relationships = package.part(&format!("{folder}/_rels/{file}.rels"))?;
    let mut part = |kind: &str| {
        let path = target(relationships.as_ref(), kind).unwrap_or_else(|| format!("{kind}.xml"));
        let path = if path.starts_with('/') { path } else { format!("{folder}/{path}") };
        package.part(&path).map(Option::unwrap_or_default)
    };
    let (styles, numbering) = (part("styles")?, part("numbering")?);
    let (footnotes, endnotes) = (part("footnotes")?, part("endnotes")?);
    let notes = footnotes.elements().chain(endnotes.elements());
    let mut reader = DocxReader {
        styles: &Styles::new(&styles),
        numbering: Numbering::new(&numbering),
        notes: notes.filter_map(|note| Some(((note.name.as_str(), note.attribute("id")?), note))).collect(),
        asides: Vec::new(),
        is_in_aside: false,
    };
    let mut writer = Writer::default();
    reader.content(&document, DocxSurroundings::default(), &mut writer);
    Ok(writer.finish())
}

fn target(relationships: Option<&Element>, kind: &str) -> Option<String> {
    let is_of_kind = |link: &&Element| link.attribute("Type").is_some_and(|uri| uri.rsplit('/').next() == Some(kind));
    relationships?.elements().find(is_of_kind)?.attribute("Target").map(str::to_owned)
}

#[derive(Clone, Copy, Default)]
struct DocxSurroundings<'d> {
    paragraph_style: Option<&'d str>,
    look: Look,
    /// Whether the ground is coloured, so that white text shows.
    is_shaded: bool,
}

struct DocxReader<'d> {
    styles: &'d Styles<'d>,
    numbering: Numbering<'d>,
    notes: HashMap<(&'d str, &'d str), &'d Element>,
    /// Text boxes and notes, which are read after the paragraph that they are anchored in.
    asides: Vec<&'d Element>,
    is_in_aside: bool,
}

impl<'d> DocxReader<'d> {
    fn content(&mut self, parent: &'d Element, around: DocxSurroundings<'d>, writer: &mut Writer) {
        for element in parent.elements() {
            self.element(element, around, writer);
        }
    }

    fn element(&mut self, element: &'d Element, around: DocxSurroundings<'d>, writer: &mut Writer) {
        match element.name.as_str() {
            "del" | "moveFrom" | "pPr" | "rPr" | "sdtPr" | "instrText" => {}
            "p" => self.paragraph(element, around, writer),
            "tr" => self.row(element, around, writer),
            "r" => {
                let look = self.styles.look(element, around.paragraph_style, around.is_shaded);
                if !look.is_left_out {
                    self.content(element, DocxSurroundings { look, ..around }, writer);
                }
            }
            "t" => {
                let known = |c| if is_private(c) { of_symbol_font(c).unwrap_or(c) } else { c };
                writer.push(&element.text().replace('\n', " ").chars().map(known).collect::<String>(), around.look);
            }
            "tab" | "ptab" => writer.push("\t", around.look),
            "br" | "cr" => writer.end_line(),
            "noBreakHyphen" => writer.push("-", around.look),
            "sym" => writer.push(&symbol(element).to_string(), around.look),
            "oMath" => writer.push(&equation::text(element, self.styles), Look::default()),
            "oMathPara" => {
                for equation in element.all("oMath") {
                    self.element(equation, around, writer);
                    writer.end_line();
                }
            }
            // The alternatives say the same thing for different programs.
            "AlternateContent" => element.elements().take(1).for_each(|first| self.content(first, around, writer)),
            "drawing" | "pict" | "object" | "altChunk" | "contentPart" => self.drawing(element, writer),
            "footnoteReference" | "endnoteReference" if !self.is_in_aside => {
                let key = (element.name.trim_end_matches("Reference"), element.attribute("id").unwrap_or_default());
                self.asides.extend(self.notes.remove(&key));
            }
            _ => self.content(element, around, writer),
        }
    }

    fn paragraph(&mut self, paragraph: &'d Element, around: DocxSurroundings<'d>, writer: &mut Writer) {
        let own = paragraph.child("pPr");
        let style = own.and_then(|own| own.value("pStyle"));
        let properties: Vec<&Element> = own.into_iter().chain(self.styles.properties(style, "pPr")).collect();
        let mark = own.and_then(|own| own.child("rPr"));
        let is_gone =
            mark.is_some_and(|mark| ["del", "moveFrom", "vanish"].iter().any(|how| styles::is_on(mark.child(how))));
        let is_shaded = around.is_shaded || properties.iter().any(|properties| styles::is_shaded(properties));
        let around = DocxSurroundings { paragraph_style: style, is_shaded, ..around };
        if is_gone {
            // Without its mark it has no number, and what is left of it runs on into the next paragraph.
            return self.content(paragraph, around, writer);
        }

        let numbered = |name| properties.iter().find_map(|properties| properties.child("numPr")?.value(name));
        let item = numbered("numId").and_then(|list| self.numbering.next(list, numbered("ilvl"), style));
        let level_properties = item.as_ref().and_then(|item| item.properties);
        let indents = own.into_iter().chain(level_properties).chain(properties.iter().copied());
        let by_depth = item.as_ref().map_or(0, |item| 4 * item.depth);
        writer.indent = indents.filter_map(|properties| properties.child("ind")).next().map_or(by_depth, spaces);
        writer.heading = self.styles.heading_level(style, &properties);
        writer.add_label(item.as_ref().map_or("", |item| &item.label));

        let count = writer.line_count();
        self.content(paragraph, around, writer);
        writer.end_paragraph();
        if writer.line_count() == count {
            writer.add_blank_line();
        }
        let was_in_aside = std::mem::replace(&mut self.is_in_aside, true);
        for aside in std::mem::take(&mut self.asides) {
            self.content(aside, DocxSurroundings { is_shaded: true, ..DocxSurroundings::default() }, writer);
        }
        self.is_in_aside = was_in_aside;
        writer.indent = 0;
    }

    fn row(&mut self, row: &'d Element, around: DocxSurroundings<'d>, writer: &mut Writer) {
        if row.child("trPr").is_some_and(|properties| properties.child("del").is_some()) {
            return;
        }
        let mut cells = Vec::new();
        for cell in row.elements().filter(|cell| cell.find("p").is_some()) {
            let is_shaded = around.is_shaded || cell.child("tcPr").is_some_and(styles::is_shaded);
            let mut cell_writer = Writer::for_cell();
            self.content(cell, DocxSurroundings { is_shaded, ..around }, &mut cell_writer);
            cells.push(cell_writer);
        }
        writer.add_row(cells);
    }

    fn drawing(&mut self, drawing: &'d Element, writer: &mut Writer) {
        let text_box = drawing.find("txbxContent");
        let is_more_than_text = ["wgp", "wpc", "group", "pic"].iter().any(|name| drawing.find(name).is_some());
        let is_divider = drawing.child("rect").is_some_and(|shape| shape.attribute("hr").is_some());
        if text_box.is_none() && !is_divider || is_more_than_text {
            writer.doubt(PICTURE);
        }
        self.asides.extend(text_box);
    }
}

/// How far in a paragraph's first line starts.
fn spaces(indent: &Element) -> usize {
    let twips = |name| indent.number(name).unwrap_or_default();
    twips("left").max(twips("start")).saturating_sub(twips("hanging")) / TWIPS_IN_SPACE
}

fn symbol(element: &Element) -> char {
    let code = element.attribute("char").and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?));
    let known = match (element.attribute("font"), code) {
        (Some("Symbol"), Some(code)) => of_symbol_font(code),
        // Word makes these of a typed `-->` and `==>`.
        (Some("Wingdings"), Some('\u{F0E0}')) => Some('→'),
        (Some("Wingdings"), Some('\u{F0E8}' | '\u{F0F0}')) => Some('⇒'),
        (_, code) => code.filter(|code| *code > '\u{FF}'),
    };
    known.unwrap_or(char::REPLACEMENT_CHARACTER)
}
