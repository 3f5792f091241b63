//! Horizontal lines that are part of the text: underscores, strokes through it, and overlines.

use super::page::{Glyph, Page, Rule, extent};
use super::rows::Row;
use super::symbols::BRACE_TIP;

/// The page's rules, with their pieces joined, and without the arms of horizontal braces.
pub fn joined(page: &Page) -> Vec<Rule> {
    let mut pieces = page.rules.clone();
    let level = |rule: &Rule| (rule.y * 4.0).round();
    pieces.sort_by(|a, b| level(a).total_cmp(&level(b)).then(a.left.total_cmp(&b.left)));
    let mut rules: Vec<Rule> = Vec::new();
    for piece in pieces {
        match rules.last_mut() {
            Some(last) if level(last) == level(&piece) && piece.left < last.right + 0.3 => {
                last.right = last.right.max(piece.right);
            }
            _ => rules.push(piece),
        }
    }
    let tips: Vec<&Glyph> = page.glyphs.iter().filter(|glyph| glyph.text == BRACE_TIP).collect();
    rules.retain(|rule| {
        !tips.iter().any(|tip| (tip.right - rule.left).abs() < 1.0 && (tip.baseline - rule.y).abs() < 3.0)
    });
    for rule in &mut rules {
        rule.is_border = page.uprights.iter().any(|upright| {
            let area = upright.inflate(1.0, 1.0);
            (area.y0..area.y1).contains(&rule.y) && area.x1 > rule.left && area.x0 < rule.right
        });
    }
    rules
}

/// How far above the row's baseline the rule is, in ems.
pub fn rise(rule: &Rule, row: &Row) -> f64 {
    (row.baseline - rule.y) / row.size
}

/// Whether the rule is just as long as the row's text over or under it.
pub fn fits(rule: &Rule, row: &Row) -> bool {
    let (left, right) = extent(row.spanned_by(rule));
    (left - rule.left).abs() < 0.15 * row.size && (right - rule.right).abs() < 0.25 * row.size
}

/// LaTeX draws `_` as a short rule on the baseline.
pub fn add_underscores(rows: &mut [Row], rules: &[Rule]) {
    for rule in rules.iter().filter(|rule| !rule.is_border) {
        let is_host = |row: &&mut Row| {
            (0.18..0.7).contains(&(rule.width() / row.size))
                && (-0.2..0.1).contains(&rise(rule, row))
                && row.spanned_by(rule).next().is_none()
        };
        if let Some(row) = rows.iter_mut().find(is_host) {
            let (baseline, size) = (row.baseline, row.size);
            let (left, right) = (rule.left - 0.06 * size, rule.right);
            row.insert(Glyph { text: "_".to_owned(), left, right, baseline, size, ..Glyph::default() });
        }
    }
}

pub fn remove_struck_text(rows: &mut [Row], rules: &[Rule]) {
    for row in rows {
        for rule in rules.iter().filter(|rule| !rule.is_border) {
            if (0.12..0.45).contains(&rise(rule, row)) {
                row.glyphs.retain(|glyph| !rule.spans(glyph));
            }
        }
    }
}

/// An overline is a complement, so it becomes `¬`.
pub fn add_overlines(rows: &mut [Row], rules: &[Rule]) {
    for rule in rules.iter().filter(|rule| !rule.is_border) {
        let is_underline = rows.iter().any(|row| (-0.22..0.1).contains(&rise(rule, row)) && fits(rule, row));
        let is_host = |row: &&mut Row| (0.45..1.15).contains(&rise(rule, row)) && fits(rule, row);
        let Some(row) = rows.iter_mut().find(is_host).filter(|_| !is_underline) else { continue };
        let mut covered: Vec<&mut Glyph> = row.glyphs.iter_mut().filter(|glyph| rule.spans(glyph)).collect();
        // A short rule over a number is the top of a table's first cell.
        if covered.iter().all(|glyph| glyph.text.chars().all(|c| c.is_ascii_digit())) {
            continue;
        }
        let is_compound = covered.iter().any(|glyph| glyph.text.contains(['∪', '∩', '⊔', '⊓', '∧', '∨']));
        if let Some(first) = covered.first_mut() {
            first.text.insert_str(0, if is_compound { "¬(" } else { "¬" });
        }
        if let Some(last) = covered.last_mut().filter(|_| is_compound) {
            last.text.push(')');
        }
    }
}
