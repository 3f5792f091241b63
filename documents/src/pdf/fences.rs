//! Tall brackets, and the rows that stand between them.

use super::page::{AXIS, Glyph, UNKNOWN};
use super::rows::Row;
use super::symbols::{BRACE_TIP, EXTENDER};

pub fn may_be_tall(text: &str) -> bool {
    ["{", "}", "⎧", "⎫", "⎛", "⎞", "⎡", "⎤", EXTENDER].contains(&text)
}

/// Makes one glyph of the pieces of each tall bracket, and sets it on the line at its middle.
pub fn joined(glyphs: Vec<Glyph>) -> Vec<Glyph> {
    let mut joined: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    for glyph in glyphs.into_iter().filter(|glyph| glyph.text != BRACE_TIP) {
        if let Some(last) = joined.last_mut()
            && let (Some(whole), Some(piece)) = (last.reach, glyph.reach)
            && (last.left - glyph.left).abs() < 0.2 * glyph.size
            && (last.text == EXTENDER || [EXTENDER, "|"].contains(&glyph.text.as_str()))
            && piece.0 < whole.1 + glyph.size
            && whole.0 < piece.1 + glyph.size
        {
            last.reach = Some((whole.0.min(piece.0), whole.1.max(piece.1)));
            if last.text == EXTENDER {
                last.text = glyph.text;
            }
        } else {
            joined.push(glyph);
        }
    }
    for glyph in &mut joined {
        let Some((top, bottom)) = glyph.reach else { continue };
        glyph.baseline = top.midpoint(bottom) + AXIS * glyph.size;
        let whole = match glyph.text.as_str() {
            "⎧" => "{",
            "⎫" => "}",
            "⎛" => "(",
            "⎞" => ")",
            "⎡" => "[",
            "⎤" => "]",
            EXTENDER => UNKNOWN,
            _ => continue,
        };
        glyph.text = whole.to_owned();
    }
    joined
}

/// Moves each tall `{`, with what is before it, above its rows, and the `}` with what is after it below them.
pub fn place(rows: &mut Vec<Row>) {
    let tall = |text: &str| -> Vec<Glyph> {
        let glyphs = rows.iter().flat_map(|row| &row.glyphs);
        glyphs.filter(|glyph| glyph.reach.is_some() && glyph.text == text).cloned().collect()
    };
    let (openers, closers) = (tall("{"), tall("}"));
    for opener in openers {
        let Some((top, bottom)) = opener.reach else { continue };
        let matches = |closer: &&Glyph| {
            closer.left > opener.left && closer.reach.is_some_and(|reach| (reach.0 - top).abs() < 1.0)
        };
        let closer = closers.iter().filter(matches).min_by(|a, b| a.left.total_cmp(&b.left));
        let end = closer.map_or(f64::INFINITY, |closer| closer.left);
        let is_beside = |row: &Row| (top..bottom + 0.1 * opener.size).contains(&row.place);
        let is_inside = |glyph: &Glyph| (opener.right..end).contains(&glyph.middle());
        if rows.iter().filter(|row| is_beside(row) && row.glyphs.iter().any(is_inside)).count() < 2 {
            continue;
        }
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for row in rows.iter_mut().filter(|row| is_beside(row)) {
            before.extend(row.glyphs.extract_if(.., |glyph| glyph.middle() < opener.right));
            after.extend(row.glyphs.extract_if(.., |glyph| glyph.middle() >= end));
        }
        if closer.is_none() {
            // A list of cases has no closing brace of its own.
            after.push(Glyph { text: "}".to_owned(), ..opener.clone() });
        }
        rows.push(Row::at(top, before));
        rows.push(Row::at(bottom + 0.1 * opener.size, after));
    }
}
