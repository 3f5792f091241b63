//! Symbols that are printed as two glyphs, one on or against the other.

use super::page::{Glyph, UNKNOWN};
use super::symbols::{ARROW_TAIL, NEGATION};
use unicode_normalization::UnicodeNormalization;

/// How many glyphs back a repeated one is looked for. Text is printed twice to make it bold.
const REPEAT_DISTANCE: usize = 200;

/// Takes and gives the glyphs in the order of drawing.
pub fn composed(glyphs: Vec<Glyph>) -> Vec<Glyph> {
    let mut composed: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    for mut glyph in glyphs {
        if composed.iter().rev().take(REPEAT_DISTANCE).any(|earlier| is_repeat(earlier, &glyph)) {
            continue;
        }
        while let Some(text) = composed.last().and_then(|last| together(last, &glyph)) {
            let Some(last) = composed.pop() else { break };
            let (left, right) = (last.left.min(glyph.left), last.right.max(glyph.right));
            let base = if accent(&last.text).is_some() || is_slash(&last) { glyph } else { last };
            glyph = Glyph { text, left, right, ..base };
        }
        composed.push(glyph);
    }
    // A negation that found nothing to negate must not pass unseen.
    for glyph in composed.iter_mut().filter(|glyph| glyph.text == NEGATION) {
        glyph.text = UNKNOWN.to_owned();
    }
    composed
}

fn is_repeat(earlier: &Glyph, glyph: &Glyph) -> bool {
    let is_near = |a: f64, b: f64| (a - b).abs() < 0.06 * glyph.size;
    is_near(earlier.left, glyph.left) && is_near(earlier.baseline, glyph.baseline) && earlier.text == glyph.text
}

fn is_slash(glyph: &Glyph) -> bool {
    [NEGATION, "/", "⁄", "∕"].contains(&glyph.text.as_str())
}

fn together(first: &Glyph, second: &Glyph) -> Option<String> {
    let (em, gap) = (first.size.max(second.size), second.left - first.right);
    if (first.baseline - second.baseline).abs() > 0.45 * em || gap > 0.6 * em || second.right < first.left - 0.6 * em {
        return None;
    }
    let overlap = first.right.min(second.right) - first.left.max(second.left);
    let narrower = (first.right - first.left).min(second.right - second.left);
    let is_stacked = overlap > 0.5 * narrower && (first.size - second.size).abs() < 0.15 * em;
    let touches = gap < -0.05 * em;
    let text = match (first.text.as_str(), second.text.as_str()) {
        // TeX puts its slash before the relation, and Unicode after it.
        (base, NEGATION) if is_relation(base) && gap < 0.05 * em => return Some(negated(base)),
        (NEGATION, "|") => return None,
        (NEGATION, base) if gap < 0.3 * em => return Some(negated(base)),
        (_, base) if is_slash(first) && (is_stacked || touches && is_relation(base)) => return Some(negated(base)),
        (base, _) if is_slash(second) && second.text != NEGATION && (is_stacked || touches && is_relation(base)) => {
            return Some(negated(base));
        }
        ("|" | "∣", "=") if gap < 0.05 * em => "⊨",
        ("|" | "∣", "≠") if gap < 0.05 * em => "⊭",
        (ARROW_TAIL, "→" | "⟶") => "↦",
        (ARROW_TAIL, "−") => ARROW_TAIL,
        ("=", "⇒") if touches => "⇒",
        ("−", "→") if touches => "→",
        ("⇐", "⇒") if touches => "⇔",
        (one, other) if is_stacked => return accented(one, other).or_else(|| accented(other, one)),
        _ => return None,
    };
    Some(text.to_owned())
}

fn is_relation(text: &str) -> bool {
    text.starts_with(['=', '∈', '∋', '⊨', '⊧', '⊢', '⊂', '⊆', '⊇', '⊑', '≡', '→', '⇒', '↦', '∃'])
}

fn negated(base: &str) -> String {
    let text: String = format!("{}{NEGATION}", base.replace('⊧', "⊨")).nfc().collect();
    match base {
        _ if !text.contains(NEGATION) => text,
        // Unicode has no one character for it, so a person should look.
        _ => format!("¬{base}{UNKNOWN}"),
    }
}

fn accented(mark: &str, letter: &str) -> Option<String> {
    let combining = accent(mark).filter(|_| letter.chars().all(char::is_alphabetic) && accent(letter).is_none())?;
    Some(letter.replace('ı', "i").chars().chain([combining]).nfc().collect())
}

fn accent(text: &str) -> Option<char> {
    Some(match text {
        "`" => '\u{300}',
        "´" => '\u{301}',
        "ˆ" | "^" => '\u{302}',
        "˜" | "~" => '\u{303}',
        "¯" | "ˉ" => '\u{304}',
        "˘" => '\u{306}',
        "˙" => '\u{307}',
        "¨" => '\u{308}',
        "˚" => '\u{30A}',
        "˝" => '\u{30B}',
        "ˇ" => '\u{30C}',
        "¸" => '\u{327}',
        _ => return None,
    })
}
