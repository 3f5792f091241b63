//! What is visible on one page. Lengths are in points, and `y` grows downward.

use hayro_interpret::kurbo::{Point, Rect};

/// Stands for a glyph whose meaning the file does not give.
pub const UNKNOWN: &str = "\u{FFFD}";

/// How far above the baseline fraction bars and tall brackets are centred, in ems.
pub const AXIS: f64 = 0.25;

#[derive(Clone, Debug, Default)]
pub struct Glyph {
    pub text: String,
    pub left: f64,
    pub right: f64,
    pub baseline: f64,
    /// The font's size, which is the length of an em.
    pub size: f64,
    /// Its place in the order of drawing.
    pub order: usize,
    pub is_bold: bool,
    /// Whether it is raised or lowered beside larger text.
    pub is_script: bool,
    /// Whether a space was drawn just before it. TeX draws none, and leaves only a gap.
    pub follows_space: bool,
    /// The top and bottom of a tall bracket, or of a piece of one.
    pub reach: Option<(f64, f64)>,
}

impl Glyph {
    pub fn middle(&self) -> f64 {
        self.left.midpoint(self.right)
    }

    pub fn centre(&self) -> Point {
        Point::new(self.middle(), self.baseline - AXIS * self.size)
    }
}

/// A horizontal line.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub left: f64,
    pub right: f64,
    pub y: f64,
    /// Whether it meets a vertical line, as in a table or a box.
    pub is_border: bool,
}

impl Rule {
    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn spans(&self, glyph: &Glyph) -> bool {
        (self.left..=self.right).contains(&glyph.middle())
    }
}

/// Something that a viewer shows, or offers, although the file does not draw it.
#[derive(Debug)]
pub struct Undrawn {
    pub area: Rect,
    pub why: String,
}

#[derive(Debug, Default)]
pub struct Page {
    pub width: f64,
    pub height: f64,
    pub glyphs: Vec<Glyph>,
    pub rules: Vec<Rule>,
    /// Vertical lines.
    pub uprights: Vec<Rect>,
    /// Images, drawings and slanted text.
    pub pictures: Vec<Rect>,
    pub undrawn: Vec<Undrawn>,
    /// Whether invisible text was left out, which over a picture is a program's guess at a scan.
    pub has_invisible_text: bool,
    pub has_unread_font: bool,
}

impl Page {
    /// Why the page as a whole was not read.
    pub fn doubt(&self) -> Option<&'static str> {
        // A scan may have a page number or a stamp printed on it.
        let has_no_text = self.glyphs.len() < 40;
        let pictured: f64 = self.pictures.iter().map(Rect::area).sum();
        let is_picture = pictured > 0.3 * self.width * self.height || self.pictures.len() > 100;
        if is_picture && (has_no_text || self.has_invisible_text) {
            Some("is a scan or a drawing, which is not read")
        } else {
            self.has_unread_font.then_some("has a font that could not be read")
        }
    }
}

/// The left and right ends of some glyphs.
pub fn extent<'g>(glyphs: impl IntoIterator<Item = &'g Glyph>) -> (f64, f64) {
    let widen = |(left, right): (f64, f64), glyph: &Glyph| (left.min(glyph.left), right.max(glyph.right));
    glyphs.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), widen)
}
