//! Reads a PDF as a person does: from where its glyphs and rules stand on the page.

mod annotations;
mod bars;
mod columns;
mod compose;
mod device;
mod fences;
mod fonts;
mod furniture;
mod layout;
mod page;
mod rows;
mod rules;
mod spelling;
mod symbols;

use super::{Document, Unreadable};
use layout::{Line, PageLines};
use page::Page;

/// The lines of a PDF. The library may panic, loop or run out of stack on a damaged file, so `grade` runs this in a
/// process of its own.
pub fn read_pdf(bytes: &[u8]) -> Result<Document, Unreadable> {
    let pages = device::pages(bytes)?;
    if pages.iter().all(|page| page.glyphs.is_empty()) {
        return Err(Unreadable::Scan);
    }
    let doubt = pages.iter().zip(1..).find_map(|(page, number)| Some(format!("page {number} {}", page.doubt()?)));
    let body_size = layout::body_size(&pages);
    let mut pages: Vec<PageLines> = pages.into_iter().map(lines_of).collect();
    furniture::remove(&mut pages, body_size);
    Ok(Document { name: String::new(), lines: layout::text_lines(pages, body_size), doubt })
}

fn lines_of(mut page: Page) -> PageLines {
    let rules = rules::joined(&page);
    let glyphs = compose::composed(fences::joined(std::mem::take(&mut page.glyphs)));
    let mut lines = Vec::new();
    for (column, glyphs) in columns::in_reading_order(glyphs, page.width) {
        let mut rows = rows::of(glyphs, &rules);
        rules::add_underscores(&mut rows, &rules);
        rules::remove_struck_text(&mut rows, &rules);
        let (inferences, other_rules) = bars::take_inferences(&mut rows, &rules, page.width);
        rules::add_overlines(&mut rows, &other_rules);
        rows.extend(inferences);
        fences::place(&mut rows);
        rows.retain(|row| !row.glyphs.is_empty());
        rows.sort_by(|a, b| a.place.total_cmp(&b.place));
        lines.extend(rows.iter().map(|row| Line::of(row, column, &page.uprights)));
    }
    PageLines { width: page.width, height: page.height, lines, pictures: page.pictures, undrawn: page.undrawn }
}
