//! What a page holds beside its drawing instructions: text boxes, form fields, notes and marks. A viewer draws these
//! itself if the file gives them no appearance, so the reader may not have seen what the student did.

use super::page::{Glyph, Undrawn};
use hayro_interpret::TransformExt;
use hayro_interpret::hayro_syntax::object::{self, Array, Dict, Name, Stream};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::kurbo::Rect;

/// The flags of an annotation that no viewer shows.
const HIDDEN: u32 = 1 << 1 | 1 << 5;

/// How many of a field's ancestors are asked for its value.
const FIELD_DEPTH: usize = 8;

/// How many annotations of a page are looked at, and how many characters of each are quoted.
const MOST_ANNOTATIONS: usize = 1000;
const QUOTED: usize = 2000;

pub fn undrawn(page: &Page<'_>, glyphs: &[Glyph]) -> Vec<Undrawn> {
    let Some(annotations) = page.raw().get::<Array<'_>>("Annots") else { return Vec::new() };
    let transform = page.initial_transform(true).to_kurbo();
    let placed = |annotation: Dict<'_>| {
        let corners = annotation.get::<object::Rect>("Rect");
        let area =
            corners.map_or(Rect::ZERO, |own| transform.transform_rect_bbox(Rect::new(own.x0, own.y0, own.x1, own.y1)));
        let shows_text = glyphs.iter().any(|glyph| area.contains(glyph.centre()));
        Some(Undrawn { area, why: what_is_missed(&annotation, shows_text)? })
    };
    let is_shown = |annotation: &Dict<'_>| annotation.get::<u32>("F").unwrap_or(0) & HIDDEN == 0;
    annotations.iter::<Dict<'_>>().filter(is_shown).filter_map(placed).take(MOST_ANNOTATIONS).collect()
}

/// `shows_text` is whether any text was drawn in its place.
fn what_is_missed(annotation: &Dict<'_>, shows_text: bool) -> Option<String> {
    let kind = annotation.get::<Name<'_>>("Subtype");
    let has_appearance = annotation.contains_key("AP");
    let (what, text) = match kind.as_ref().map_or("", Name::as_str) {
        "Link" | "Popup" => return None,
        "FreeText" | "Widget" if has_appearance && shows_text => return None,
        "Widget" => ("a form field", value(annotation, has_appearance)?),
        "FreeText" => ("a text box", text_of(annotation, "Contents").or_else(|| text_of(annotation, "RC"))?),
        "FileAttachment" => return Some("there is an attached file here, which is not read".to_owned()),
        "Highlight" | "Underline" | "Squiggly" => ("a note", text_of(annotation, "Contents")?),
        _ => match text_of(annotation, "Contents") {
            Some(text) => ("a note", text),
            None => return (!has_appearance).then(|| "there is a mark here that the file does not draw".to_owned()),
        },
    };
    let lines: Vec<&str> = text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty()).collect();
    let quoted: String = lines.join(" / ").chars().take(QUOTED).collect();
    Some(format!("there is {what} here that the file does not draw; it says: {quoted}"))
}

/// What is typed into a field, or the state of a box that is ticked but not drawn so.
fn value(widget: &Dict<'_>, has_appearance: bool) -> Option<String> {
    let fields = std::iter::successors(Some(widget.clone()), |field| field.get::<Dict<'_>>("Parent"));
    let field = fields.take(FIELD_DEPTH).find(|field| field.contains_key("V"))?;
    let state = || field.get::<Name<'_>>("V").map(|state| state.as_str().to_owned());
    let choices =
        || Some(field.get::<Array<'_>>("V")?.iter::<object::String<'_>>().map(|one| decoded(one.as_bytes())).collect());
    text_of(&field, "V").or_else(|| state().filter(|state| state != "Off" && !has_appearance)).or_else(choices)
}

fn text_of(dictionary: &Dict<'_>, key: &str) -> Option<String> {
    let in_stream = || Some(decoded(&dictionary.get::<Stream<'_>>(key)?.decoded().ok()?));
    let text = dictionary.get::<object::String<'_>>(key).map(|text| decoded(text.as_bytes())).or_else(in_stream)?;
    (!text.trim().is_empty()).then_some(text)
}

/// A PDF's own encoding agrees with Windows-1252 on the letters. Any other has a byte order mark.
fn decoded(bytes: &[u8]) -> String {
    encoding_rs::WINDOWS_1252.decode(bytes).0.into_owned()
}
