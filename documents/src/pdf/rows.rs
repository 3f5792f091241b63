//! Gathers glyphs into rows, each with its raised and lowered text.

use super::page::{AXIS, Glyph, Rule, extent};

/// A gap of this many ems parts cells or formulas, rather than words.
pub const WIDE_GAP: f64 = 0.9;

#[derive(Clone, Debug)]
pub struct Row {
    /// From left to right.
    pub glyphs: Vec<Glyph>,
    pub baseline: f64,
    pub size: f64,
    /// The height at which it is read, which is its baseline unless it was moved.
    pub place: f64,
}

impl Row {
    pub fn at(place: f64, mut glyphs: Vec<Glyph>) -> Self {
        glyphs.sort_by(|a, b| a.left.total_cmp(&b.left));
        let main = glyphs.iter().find(|glyph| !glyph.is_script);
        let (baseline, size) = main.map_or((place, 1.0), |glyph| (glyph.baseline, glyph.size));
        Self { glyphs, baseline, size, place }
    }

    pub fn insert(&mut self, glyph: Glyph) {
        self.glyphs.insert(self.glyphs.partition_point(|other| other.left < glyph.left), glyph);
    }

    pub fn spanned_by(&self, rule: &Rule) -> impl Iterator<Item = &Glyph> {
        self.glyphs.iter().filter(move |glyph| rule.spans(glyph))
    }

    /// Whether the run would be printed on this row's own glyphs.
    fn collides_with(&self, run: &[Glyph]) -> bool {
        let (left, right) = extent(run);
        self.glyphs.iter().any(|glyph| !glyph.is_script && (left..right).contains(&glyph.middle()))
    }

    /// How far the run is from the glyph of this row that it is a superscript or subscript of.
    fn distance_as_script(&self, run: &[Glyph], rules: &[Rule]) -> Option<f64> {
        let first = run.first()?;
        let rise = (self.baseline - first.baseline) / self.size;
        if first.size > 0.93 * self.size || !(-0.5..0.72).contains(&rise) || self.collides_with(run) {
            return None;
        }
        let base = self.glyphs.iter().find(|base| {
            let is_larger = first.size < 0.93 * base.size || base.is_script;
            is_larger && (-0.3..0.45).contains(&((first.left - base.right) / self.size))
        })?;
        let is_fraction_bar = |rule: &Rule| {
            (self.baseline - AXIS * self.size - rule.y).abs() < 0.1 * self.size
                && rule.spans(first)
                && !rule.spans(base)
        };
        let is_shifted = rise.abs() > 0.08 || base.is_script && first.size < 0.93 * base.size;
        (is_shifted && !rules.iter().any(is_fraction_bar)).then_some(rise.abs())
    }
}

/// Takes the glyphs in the order of drawing.
pub fn of(glyphs: Vec<Glyph>, rules: &[Rule]) -> Vec<Row> {
    let mut runs: Vec<&[Glyph]> = glyphs.chunk_by(continues).collect();
    // Large text is placed first, so that small text can find what it belongs to.
    runs.sort_by(|a, b| b[0].size.total_cmp(&a[0].size));
    let mut rows: Vec<Row> = Vec::new();
    for run in runs {
        let (baseline, size) = (run[0].baseline, run[0].size);
        let hosts =
            rows.iter().enumerate().filter_map(|(index, row)| Some((index, row.distance_as_script(run, rules)?)));
        let host = hosts.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index);
        let is_level = |row: &Row| {
            let offset = (row.baseline - baseline).abs() / row.size;
            offset < 0.05 || offset < 0.28 && !row.collides_with(run)
        };
        match host.or_else(|| rows.iter().position(is_level)) {
            Some(index) => {
                for glyph in run {
                    rows[index].insert(Glyph { is_script: host.is_some(), ..glyph.clone() });
                }
            }
            None => rows.push(Row { glyphs: run.to_vec(), baseline, size, place: baseline }),
        }
    }
    rows
}

fn continues(last: &Glyph, next: &Glyph) -> bool {
    let gap = (next.left - last.right) / last.size;
    (last.baseline - next.baseline).abs() < 0.05 * last.size
        && (last.size - next.size).abs() < 0.03 * last.size
        && (-0.4..0.55).contains(&gap)
}

/// The parts of a row between its wide gaps.
pub fn phrases(glyphs: &[Glyph]) -> impl DoubleEndedIterator<Item = &[Glyph]> {
    glyphs.chunk_by(|last, next| next.left - last.right < WIDE_GAP * last.size.max(next.size))
}
