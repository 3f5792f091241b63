//! Text in two columns. A table is drawn row by row, but a column is drawn to its foot before the next one starts.

use super::page::{Glyph, extent};
use std::collections::HashSet;

/// A column, with the `x` at which the right one starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Column {
    Only,
    Left(f64),
    Right(f64),
}

/// Takes the glyphs in the order of drawing.
pub fn in_reading_order(mut glyphs: Vec<Glyph>, page_width: f64) -> Vec<(Column, Vec<Glyph>)> {
    let mut parts = Vec::new();
    while let Some((start, turn, end)) = (1..glyphs.len()).find_map(|turn| columns_at(&glyphs, turn, page_width)) {
        let rest = glyphs.split_off(end);
        let right = glyphs.split_off(turn);
        let left = glyphs.split_off(start);
        let gutter = extent(&right).0;
        parts.extend([(Column::Only, glyphs), (Column::Left(gutter), left), (Column::Right(gutter), right)]);
        glyphs = rest;
    }
    parts.push((Column::Only, glyphs));
    parts
}

/// Where the left column starts, where the right one starts and where it ends, if the text turns to it at `turn`.
fn columns_at(glyphs: &[Glyph], turn: usize, page_width: f64) -> Option<(usize, usize, usize)> {
    let (before, after) = glyphs.split_at(turn);
    let (last, first) = (before.last()?, after.first()?);
    if last.baseline - first.baseline < 3.0 * last.size {
        return None;
    }
    // A centred page number stands in the gutter, and belongs to neither column.
    let right = &after[..after.iter().take_while(|glyph| glyph.left > 0.499 * page_width).count()];
    let (gutter, right_end) = extent(right);
    let start = turn - before.iter().rev().take_while(|glyph| glyph.left < gutter - glyph.size).count();
    let left_lines = line_count(&before[start..]);
    // A column of reasons is narrow, and has a line for each line beside it.
    let is_wide = right_end - gutter > 0.22 * page_width;
    let is_uneven = left_lines > 12 && left_lines.abs_diff(line_count(right)) > 3;
    let is_column = gutter < 0.62 * page_width && left_lines >= 4 && (is_wide || is_uneven);
    is_column.then_some((start, turn, turn + right.len()))
}

fn line_count(glyphs: &[Glyph]) -> usize {
    glyphs.iter().map(|glyph| (glyph.baseline / 6.0) as i64).collect::<HashSet<_>>().len()
}
