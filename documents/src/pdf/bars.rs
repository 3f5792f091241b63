//! Inference bars: a rule with premises over it, a conclusion under it, and perhaps a rule's name beside it.

use super::page::{Glyph, Rule, extent};
use super::rows::{Row, phrases};
use super::rules::{fits, rise};
use crate::document::BAR;

/// Takes each inference out of the rows, and gives it as rows of its own, with the rules that are not bars.
/// A tree is given one inference at a time, so a conclusion appears again among the next premises.
pub fn take_inferences(rows: &mut [Row], rules: &[Rule], page_width: f64) -> (Vec<Row>, Vec<Rule>) {
    let (mut bars, mut others) = (Vec::new(), Vec::new());
    for rule in rules {
        match Bar::at(rule, rows, rules, page_width) {
            Some(bar) => bars.push(bar),
            None => others.push(*rule),
        }
    }
    let mut inferences: Vec<Row> = Vec::new();
    for bar in &bars {
        // It is read after any text that stands level with the bar, such as its number.
        let place = bar.rule.y + 0.6 * rows[bar.conclusion].size;
        let copy = |index: usize| Row::at(place, rows[index].spanned_by(&bar.rule).cloned().collect());
        let (premises, conclusion) = (bar.premises.map(copy), copy(bar.conclusion));
        let is_last_conclusion = |premises: &Row| {
            inferences.last().is_some_and(|last| {
                last.baseline == premises.baseline && extent(&last.glyphs) == extent(&premises.glyphs)
            })
        };
        inferences.extend(premises.filter(|premises| !is_last_conclusion(premises)));
        let mut line = take_name(rows, bar, &bars);
        let (left, size) = (bar.rule.left, conclusion.size);
        let text = if line.is_empty() { BAR.to_owned() } else { format!("{BAR} ") };
        let right = line.first().map_or(left, |first| first.left);
        line.insert(0, Glyph { text, left, right, baseline: bar.rule.y, size, ..Glyph::default() });
        inferences.extend([Row { glyphs: line, baseline: bar.rule.y, size, place }, conclusion]);
    }
    for bar in &bars {
        for index in bar.premises.into_iter().chain([bar.conclusion]) {
            rows[index].glyphs.retain(|glyph| !bar.rule.spans(glyph));
        }
    }
    (inferences, others)
}

/// A bar, and the indices of the rows over and under it.
struct Bar {
    rule: Rule,
    premises: Option<usize>,
    conclusion: usize,
}

impl Bar {
    fn at(rule: &Rule, rows: &[Row], rules: &[Rule], page_width: f64) -> Option<Self> {
        let nearest = |rises: std::ops::Range<f64>| {
            let near = (0..rows.len()).filter(|&index| rises.contains(&rise(rule, &rows[index])));
            near.filter(|&index| rows[index].spanned_by(rule).next().is_some())
                .min_by(|&a, &b| rise(rule, &rows[a]).abs().total_cmp(&rise(rule, &rows[b]).abs()))
        };
        let (premises, conclusion) = (nearest(-1.1..-0.1), nearest(0.55..1.6)?);
        let (over, under) = (premises.map(|index| &rows[index]), &rows[conclusion]);
        let em = under.size;
        if rule.is_border || rule.width() < 2.0 * em || !stands_alone(rule, under) {
            return None;
        }
        let margins = |row: &Row| {
            let (left, right) = extent(row.spanned_by(rule));
            ((left - rule.left) / em, (rule.right - right) / em)
        };
        let is_centred = |row: &Row| (margins(row).0 - margins(row).1).abs() < 0.5;
        let fills = |row: &Row| margins(row).0 + margins(row).1 < 1.6;
        let cells = phrases(&under.spanned_by(rule).cloned().collect::<Vec<_>>()).count();
        let has_twin = rules.iter().any(|other| {
            other.y != rule.y && (other.left - rule.left).abs() < 0.5 && (other.right - rule.right).abs() < 0.5
        });
        let is_bar = match over {
            // The rules of a table are all as long as each other, and have several cells between them.
            _ if has_twin && cells > 1 => false,
            Some(over) if stands_alone(rule, over) => {
                let is_underline = fits(rule, over) && rise(rule, over) > -0.22 && !is_centred(under);
                let is_stack = cells == 1 && rule.width() < 0.5 * page_width && (0.3..0.7).contains(&margins(under).0);
                // In a tree of fractions, the names of the rules above put the premises off centre.
                let is_in_tree = rules.iter().any(|inner| {
                    inner.left > rule.left && inner.right < rule.right && (0.55..1.6).contains(&rise(inner, over))
                });
                !is_underline && (is_centred(under) && (is_centred(over) || fills(under) || is_in_tree) || is_stack)
            }
            Some(_) => false,
            None => !has_twin && is_centred(under) && fills(under) && !fits(rule, under),
        };
        is_bar.then_some(Self { rule: *rule, premises, conclusion })
    }
}

/// Whether the row's text stops at the rule's ends, rather than running on as a sentence does.
fn stands_alone(rule: &Rule, row: &Row) -> bool {
    let (left, right) = extent(row.spanned_by(rule));
    let is_neighbour = |glyph: &Glyph| glyph.right > left - 0.45 * row.size && glyph.left < right + 0.45 * row.size;
    row.glyphs.iter().all(|glyph| rule.spans(glyph) || !is_neighbour(glyph))
}

/// Takes the text just right of the bar or, failing that, a word just left of it.
fn take_name(rows: &mut [Row], bar: &Bar, bars: &[Bar]) -> Vec<Glyph> {
    let (rule, em) = (&bar.rule, rows[bar.conclusion].size);
    let is_right = |phrase: &[Glyph]| (-0.1..2.2).contains(&((extent(phrase).0 - rule.right) / em));
    let is_left = |phrase: &[Glyph]| {
        let letters = phrase.iter().filter(|glyph| glyph.text.chars().all(char::is_alphabetic)).count();
        (-0.1..0.7).contains(&((rule.left - extent(phrase).1) / em)) && letters >= 2 && phrase.len() <= 10
    };
    for is_name in [&is_right as &dyn Fn(&[Glyph]) -> bool, &is_left] {
        for (index, row) in rows.iter_mut().enumerate().filter(|(_, row)| (-0.15..0.6).contains(&rise(rule, row))) {
            let is_formula = |glyph: &Glyph| {
                bars.iter().any(|bar| (bar.conclusion == index || bar.premises == Some(index)) && bar.rule.spans(glyph))
            };
            let free: Vec<Glyph> = row.glyphs.iter().filter(|glyph| !is_formula(glyph)).cloned().collect();
            if let Some(name) = phrases(&free).find(|phrase| is_name(phrase)) {
                let (left, right) = extent(name);
                row.glyphs.retain(|glyph| !(left..=right).contains(&glyph.middle()));
                return name.to_vec();
            }
        }
    }
    Vec::new()
}
