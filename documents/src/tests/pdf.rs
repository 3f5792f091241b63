use super::shown;
use crate::{Document, read_pdf};

/// A PDF with these pages. Its fonts are Courier, whose glyphs are 0.6 em wide, and Symbol.
fn read(pages: &[&str]) -> Document {
    read_annotated(pages, "")
}

/// The same with these annotations on each page.
fn read_annotated(pages: &[&str], annotations: &str) -> Document {
    let ids: String = (0..pages.len()).map(|page| format!("{} 0 R ", 3 + 2 * page)).collect();
    let font = |name| format!("<< /Type /Font /Subtype /Type1 /BaseFont /{name} >>");
    let resources = format!("<< /Font << /C {} /S {} >> >>", font("Courier"), font("Symbol"));
    let mut objects = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        format!("<< /Type /Pages /Kids [{ids}] /Count {} /MediaBox [0 0 600 800] >>", pages.len()),
    ];
    for content in pages {
        let next = objects.len() + 2;
        objects.push(format!(
            "<< /Type /Page /Parent 2 0 R /Resources {resources} /Annots [{annotations}] /Contents {next} 0 R >>"
        ));
        objects.push(format!("<< /Length {} >>\nstream\n{content}\nendstream", content.len()));
    }
    let body: String = objects.iter().zip(1..).map(|(object, id)| format!("{id} 0 obj\n{object}\nendobj\n")).collect();
    read_pdf(format!("%PDF-1.4\n{body}trailer\n<< /Root 1 0 R >>\n%%EOF").as_bytes()).unwrap()
}

fn sized(size: u32, x: u32, y: u32, text: &str) -> String {
    format!("BT /C {size} Tf {x} {y} Td ({text}) Tj ET ")
}

fn text(x: u32, y: u32, text: &str) -> String {
    sized(10, x, y, text)
}

fn rule(x: u32, y: u32, width: u32) -> String {
    format!("{x} {y} {width} 0.4 re f ")
}

fn lines(marks: &[String]) -> Vec<String> {
    shown(&read(&[&marks.concat()]).lines).iter().map(|line| line.trim().to_owned()).collect()
}

#[test]
fn rules_are_underscores_strikes_overlines_and_bars() {
    assert_eq!(lines(&[rule(100, 600, 3), text(103, 600, ":x")]), ["_:x"]);
    assert_eq!(lines(&[text(100, 600, "yes no"), rule(124, 603, 12)]), ["yes"]);
    assert_eq!(lines(&[text(100, 600, "a B"), rule(112, 608, 6)]), ["a ¬B"]);
    let bar = [text(100, 604, "aaa   bbb"), rule(100, 600, 54), text(118, 590, "ccc"), text(158, 598, "r")];
    assert_eq!(lines(&bar), ["aaa   bbb", "----- r", "ccc"]);
}

#[test]
fn scripts_nest_and_notes_stand_apart() {
    let marks = [text(100, 600, "Kiln"), sized(7, 124, 604, "I"), sized(5, 128, 603, "1"), sized(7, 104, 609, "xx")];
    assert_eq!(lines(&marks), ["xx", "Kiln^{I_{1}}"]);
}

#[test]
fn a_slash_over_a_relation_negates_it() {
    assert_eq!(lines(&[text(100, 600, "/"), r"BT /S 10 Tf 100 600 Td (\316) Tj ET".to_owned()]), ["∉"]);
}

#[test]
fn unseen_text_is_left_out_and_a_drawing_is_doubted() {
    let unseen = format!("q 3 Tr {} Q q 1 g {} Q ", text(100, 580, "no"), text(100, 560, "no"));
    let drawing = "100 400 m 150 450 l S ".to_owned();
    let marks = [text(100, 600, "yes"), unseen, sized(1, 100, 540, "no"), text(700, 520, "no"), drawing];
    assert_eq!(lines(&marks), ["yes", "?"]);
}

#[test]
fn furniture_goes_but_a_numbered_heading_stays() {
    let page = |number: &str| {
        let heading = sized(14, 100, 720, number);
        [text(100, 770, "Set four"), heading, text(100, 690, "some words"), text(297, 40, number)].concat()
    };
    assert_eq!(shown(&read(&[&page("1"), &page("2")]).lines), ["# 1", "some words", "# 2", "some words"]);
}

#[test]
fn columns_are_read_down_and_tables_across() {
    let wide = "a line that fills its column";
    let cell = |x, row: u32| text(x, 600 - 12 * row, if x == 100 { "left" } else { wide });
    let down: Vec<String> = [100, 320].into_iter().flat_map(|x| (0..5).map(move |row| cell(x, row))).collect();
    assert_eq!(lines(&down), [["left"; 5], [wide; 5]].concat());
    let across: Vec<String> = (0..5).map(|row| cell(100, row) + &cell(320, row)).collect();
    assert_eq!(lines(&across), vec![format!("left   {wide}"); 5]);
}

#[test]
fn a_scanned_page_doubts_the_document() {
    let scan = "600 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI";
    assert!(read(&[&text(100, 600, "yes"), scan]).doubt.is_some());
}

#[test]
fn what_is_held_but_not_drawn_is_doubted_in_its_place() {
    let page = [text(100, 700, "First"), text(100, 600, "Second")].concat();
    let doubts = |annotation: &str| {
        let lines = read_annotated(&[&page], &format!("<< /Rect [140 670 300 712] {annotation} >>")).lines;
        lines
            .into_iter()
            .filter(|line| line.is_undrawn)
            .map(|line| format!("{}: {}", line.number, line.doubt.unwrap()))
            .collect::<String>()
    };
    for (annotation, words) in [
        (
            r"/Subtype /FreeText /Contents (one\rtwo)",
            "2: there is a text box here that the file does not draw; it says: one / two",
        ),
        ("/Subtype /FreeText /Contents <FEFF0394>", "it says: Δ"),
        ("/Subtype /Widget /FT /Tx /V (typed)", "a form field here that the file does not draw; it says: typed"),
        ("/Subtype /Widget /Parent << /V (inherited) >>", "it says: inherited"),
        ("/Subtype /Widget /V (stale) /AP << >>", "it says: stale"),
        ("/Subtype /Widget /FT /Btn /V /Yes", "it says: Yes"),
        ("/Subtype /Text /Contents (sticky) /AP << >>", "a note here that the file does not draw; it says: sticky"),
        ("/Subtype /StrikeOut", "a mark here"),
        ("/Subtype /Ink", "a mark here"),
    ] {
        assert!(doubts(annotation).contains(words), "{annotation}: {}", doubts(annotation));
    }
    for silent in [
        "/Subtype /Link",
        "/Subtype /Widget /V ()",
        "/Subtype /Widget /V /Off",
        "/Subtype /Highlight",
        "/Subtype /Ink /F 2",
    ] {
        assert_eq!(doubts(silent), "", "{silent}");
    }
}
