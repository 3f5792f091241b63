//! The text of one row, with its spaces, cells and scripts.

use super::page::Glyph;
use super::rows::WIDE_GAP;
use hayro_interpret::kurbo::Rect;

/// A gap of this many ems parts words.
pub const WORD_GAP: f64 = 0.14;

/// Scripts of scripts are followed this deep.
const SCRIPT_DEPTH: usize = 4;

pub fn text(glyphs: &[Glyph], uprights: &[Rect]) -> String {
    spell(glyphs, uprights, 0)
}

fn spell(glyphs: &[Glyph], uprights: &[Rect], depth: usize) -> String {
    let mut text = String::new();
    // The last glyph on the baseline, and where the text ends with its scripts.
    let (mut base, mut end): (Option<&Glyph>, f64) = (None, f64::NEG_INFINITY);
    for group in glyphs.chunk_by(|last, next| last.is_script && next.is_script) {
        let first = &group[0];
        match base {
            Some(base) if first.is_script => text.push_str(&scripts(group, base, depth)),
            _ => {
                text.push_str(base.map_or("", |base| separator(base, end, first, uprights)));
                text.extend(group.iter().map(|glyph| glyph.text.as_str()));
                base = Some(first);
            }
        }
        end = group.iter().map(|glyph| glyph.right).fold(end, f64::max);
    }
    text
}

fn separator(last: &Glyph, end: f64, next: &Glyph, uprights: &[Rect]) -> &'static str {
    let gap = (next.left - end) / last.size.max(next.size);
    let is_between =
        |upright: &Rect| (end..next.left).contains(&upright.x0) && (upright.y0..upright.y1).contains(&next.centre().y);
    if gap < WORD_GAP && !(next.follows_space && gap > 0.05) {
        ""
    } else if uprights.iter().any(is_between) {
        " | "
    } else if gap < WIDE_GAP {
        " "
    } else {
        "   "
    }
}

/// The subscript and then the superscript of `base`.
fn scripts(glyphs: &[Glyph], base: &Glyph, depth: usize) -> String {
    let size = glyphs.iter().map(|glyph| glyph.size).fold(0.0, f64::max);
    // A subscript may stand right under a superscript, so only the order of drawing tells what follows what.
    let mut glyphs = glyphs.to_vec();
    glyphs.sort_by_key(|glyph| glyph.order);
    let (mut lowered, mut raised, mut is_raised) = (Vec::new(), Vec::new(), true);
    for mut glyph in glyphs {
        let is_outer = glyph.size > 0.93 * size;
        if is_outer {
            is_raised = glyph.baseline < base.baseline;
        }
        glyph.is_script = !is_outer && depth < SCRIPT_DEPTH;
        if is_raised { raised.push(glyph) } else { lowered.push(glyph) }
    }
    let mut text = String::new();
    for (mark, glyphs) in [('_', lowered), ('^', raised)] {
        match spell(&glyphs, &[], depth + 1).as_str() {
            "" => {}
            primes if primes.chars().all(|c| c == '′') => text.push_str(&primes.replace('′', "'")),
            script => text.push_str(&format!("{mark}{{{script}}}")),
        }
    }
    text
}
