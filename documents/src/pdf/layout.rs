//! Spells what the whole document shows about a line: its indent, whether it is a heading, and whether it is full.

use super::columns::Column;
use super::page::{Glyph, Page, UNKNOWN, Undrawn, extent};
use super::rows::{Row, phrases};
use super::spelling::{self, WORD_GAP};
use crate::TextLine;
use crate::characters::{BULLETS, is_label};
use crate::document::{BAR, LONGEST_BOLD_HEADING, PICTURE, UNKNOWN_SYMBOL, indent};
use hayro_interpret::kurbo::Rect;
use std::collections::BTreeMap;

pub struct PageLines {
    pub width: f64,
    pub height: f64,
    pub lines: Vec<Line>,
    pub pictures: Vec<Rect>,
    pub undrawn: Vec<Undrawn>,
}

/// A row with its text spelt.
pub struct Line {
    pub text: String,
    pub left: f64,
    pub baseline: f64,
    pub size: f64,
    pub is_bold: bool,
    right: f64,
    first_word_width: f64,
    column: Column,
    /// Whether it ends, after a wide gap, in what looks like an equation's number.
    ends_in_number: bool,
}

impl Line {
    pub fn of(row: &Row, column: Column, uprights: &[Rect]) -> Self {
        let (left, right) = extent(&row.glyphs);
        let mut sizes: Vec<f64> = row.glyphs.iter().filter(|glyph| !glyph.is_script).map(|glyph| glyph.size).collect();
        sizes.sort_by(f64::total_cmp);
        let mut letters = row.glyphs.iter().filter(|glyph| glyph.text.contains(char::is_alphanumeric)).peekable();
        let in_word = |last: &Glyph, next: &Glyph| next.left - last.right < WORD_GAP * last.size;
        let first_word = row.glyphs.chunk_by(in_word).next().unwrap_or_default();
        let mut from_right = phrases(&row.glyphs).rev();
        let number = from_right.next().filter(|last| is_equation_number(&spelling::text(last, &[])));
        Self {
            text: spelling::text(&row.glyphs, uprights),
            left,
            right,
            baseline: row.baseline,
            size: sizes.get(sizes.len() / 2).copied().unwrap_or(row.size),
            is_bold: letters.peek().is_some() && letters.all(|glyph| glyph.is_bold),
            first_word_width: extent(first_word).1 - left,
            column,
            ends_in_number: number.is_some() && from_right.next().is_some(),
        }
    }
}

fn is_equation_number(text: &str) -> bool {
    text.starts_with('(') && text.ends_with(')') && is_label(text)
}

/// Sizes are compared in half points.
fn size_class(size: f64) -> i64 {
    (size * 2.0).round() as i64
}

/// The size of ordinary text: the largest that much of the document is set in, since listings are often smaller.
pub fn body_size(pages: &[Page]) -> f64 {
    let mut counts: BTreeMap<i64, usize> = BTreeMap::new();
    for glyph in pages.iter().flat_map(|page| &page.glyphs) {
        *counts.entry(size_class(glyph.size)).or_default() += 1;
    }
    let most = counts.values().copied().max().unwrap_or_default();
    counts.iter().rfind(|(_, count)| **count * 2 > most).map_or(10.0, |(class, _)| *class as f64 / 2.0)
}

/// What all pages have in common.
struct Measures {
    left: f64,
    /// The right margin, where several lines end just on it.
    justified_right: Option<f64>,
    body_size: f64,
    /// From the largest down.
    heading_sizes: Vec<i64>,
}

impl Measures {
    fn of(pages: &[PageLines], body_size: f64) -> Self {
        let lines = || pages.iter().flat_map(|page| &page.lines);
        let left = lines().map(|line| line.left).fold(f64::INFINITY, f64::min);
        let mirrored = pages.first().map_or(0.0, |page| page.width - left);
        let mut ends: Vec<f64> = lines().map(|line| line.right).filter(|right| *right > 0.93 * mirrored).collect();
        ends.sort_by(f64::total_cmp);
        let justified_right = ends.chunk_by(|a, b| b - a < 0.1).rfind(|same| same.len() >= 3).map(|same| same[0]);
        let mut heading_sizes: Vec<i64> =
            lines().filter(|line| line.size > 1.08 * body_size).map(|line| size_class(line.size)).collect();
        heading_sizes.sort_by(|a, b| b.cmp(a));
        heading_sizes.dedup();
        Self { left, justified_right, body_size, heading_sizes }
    }

    fn margins(&self, column: Column, page_width: f64) -> (f64, f64) {
        let right = self.justified_right.unwrap_or(page_width - self.left);
        match column {
            Column::Only => (self.left, right),
            Column::Left(gutter) => (self.left, gutter - self.body_size),
            Column::Right(gutter) => (gutter, right),
        }
    }

    fn heading_level(&self, line: &Line, is_full: bool) -> Option<usize> {
        let by_size = self.heading_sizes.iter().position(|class| *class == size_class(line.size));
        let is_short = line.text.chars().count() <= LONGEST_BOLD_HEADING && !is_full;
        let by_weight = (line.is_bold && is_short).then_some(self.heading_sizes.len());
        let may_be_heading = line.text.contains(char::is_alphanumeric) && !line.text.contains(" | ");
        by_size.or(by_weight).filter(|_| may_be_heading).map(|rank| (rank + 1).min(6))
    }

    fn text_line(&self, line: &Line, next: Option<&Line>, page_width: f64) -> TextLine {
        let (left, right) = self.margins(line.column, page_width);
        let is_numbered = line.ends_in_number && (line.right - right).abs() < 1.5 * line.size;
        let is_full = !is_numbered
            && next.is_some_and(|next| {
                let is_bar = line.text.starts_with(BAR) || next.text.starts_with(BAR);
                let is_adjacent = !is_bar && next.baseline - line.baseline < 2.2 * line.size;
                is_adjacent && line.right + 0.35 * line.size + next.first_word_width > right
            });
        let text = match line.text.rsplit_once("   ").filter(|_| is_numbered) {
            Some((equation, number)) => format!("{number} {equation}"),
            None => with_plain_label(&line.text),
        };
        let spaces = ((line.left - left) / (0.5 * self.body_size)).round() as usize;
        let text = match self.heading_level(line, is_full) {
            Some(level) => format!("{} {text}", "#".repeat(level)),
            None => indent(spaces) + &text,
        };
        let doubt = text.contains(UNKNOWN).then(|| UNKNOWN_SYMBOL.to_owned());
        TextLine { text, is_full, doubt, ..TextLine::default() }
    }
}

/// Spells a bullet as `-`, and leaves one space after a bullet or a label.
fn with_plain_label(text: &str) -> String {
    let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
    if let Some(item) = text.strip_prefix(BULLETS) {
        format!("- {}", item.trim_start())
    } else if is_label(first) && !rest.is_empty() {
        format!("{first} {}", rest.trim_start())
    } else {
        text.to_owned()
    }
}

pub fn text_lines(pages: Vec<PageLines>, body_size: f64) -> Vec<TextLine> {
    let measures = Measures::of(&pages, body_size);
    let mut all = Vec::new();
    for (index, page) in pages.iter().enumerate() {
        let next_page = pages.get(index + 1).and_then(|next| next.lines.first());
        let spell = |(at, line)| measures.text_line(line, page.lines.get(at + 1).or(next_page), page.width);
        let lines = with_doubts(page.lines.iter().enumerate().map(spell).collect(), page);
        all.extend(lines.into_iter().map(|line| TextLine { page: Some(index + 1), ..line }));
    }
    all.into_iter().zip(1..).map(|(line, number)| TextLine { number, ..line }).collect()
}

/// Doubts the lines that a picture touches, or else adds an empty line in its place. What is not drawn gets such a line
/// too.
fn with_doubts(mut lines: Vec<TextLine>, page: &PageLines) -> Vec<TextLine> {
    let is_in_column = |line: &Line, area: Rect| match line.column {
        Column::Only => true,
        Column::Left(gutter) => area.x0 < gutter,
        Column::Right(gutter) => area.x1 > gutter,
    };
    let place_under = |area: Rect, height: &dyn Fn(&Line) -> f64| {
        let above = page.lines.iter().rposition(|line| is_in_column(line, area) && line.baseline <= height(line));
        above.map_or(0, |index| index + 1)
    };
    let mut added: Vec<Vec<TextLine>> = vec![Vec::new(); lines.len() + 1];
    for &picture in &page.pictures {
        let mut is_placed = false;
        for (line, text) in page.lines.iter().zip(&mut lines) {
            if is_in_column(line, picture) && picture.y0 < line.baseline && picture.y1 > line.baseline - 0.7 * line.size
            {
                text.doubt = Some(PICTURE.to_owned());
                is_placed = true;
            }
        }
        if !is_placed {
            added[place_under(picture, &|_| picture.y0)] =
                vec![TextLine { doubt: Some(PICTURE.to_owned()), ..TextLine::default() }];
        }
    }
    for Undrawn { area, why } in &page.undrawn {
        // A field goes with a label that stands beside its first line.
        let place = place_under(*area, &|line| area.y1.min(area.y0 + 1.5 * line.size));
        added[place].push(TextLine { doubt: Some(why.clone()), is_undrawn: true, ..TextLine::default() });
    }
    let mut lines = lines.into_iter();
    added.into_iter().flat_map(|before| before.into_iter().chain(lines.next())).collect()
}
