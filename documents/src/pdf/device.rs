//! Runs a PDF's drawing instructions, and notes what they leave visible.

use super::fonts::{Family, Font, Fonts};
use super::page::{Glyph, Page, Rule};
use super::{annotations, symbols};
use crate::{SizeLimit, Unreadable};
use hayro_interpret::font::{self, GlyphRun, PositionedGlyph};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::Pdf;
use hayro_interpret::kurbo::{Affine, BezPath, ParamCurve, PathSeg, Point, Rect, Shape};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, InterpreterWarning, Paint, SoftMask, TransformExt, interpret_page,
};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

const PAGES: usize = 500;
/// The most glyphs and shapes on one page.
const MARKS: usize = 50_000;
/// Glyphs are measured in thousandths of an em.
const EM: f64 = 1000.0;
const SMALLEST_TEXT: f64 = 2.5;
const THICKEST_RULE: f64 = 2.2;

type Colour = [u8; 4];
const WHITE: Colour = [u8::MAX; 4];

pub fn pages(bytes: &[u8]) -> Result<Vec<Page>, Unreadable> {
    let pdf = Pdf::new(bytes.to_vec()).map_err(|_| Unreadable::DamagedPdf)?;
    if pdf.pages().len() > PAGES {
        return Err(Unreadable::TooLarge(SizeLimit::Pages));
    }
    let has_unread_font = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&has_unread_font);
    let warning_sink = Arc::new(move |warning| {
        flag.fetch_or(matches!(warning, InterpreterWarning::UnsupportedFont), Ordering::Relaxed);
    });
    let settings = InterpreterSettings { warning_sink, ..InterpreterSettings::default() };
    let (cache, mut fonts, mut pages) = (InterpreterCache::new(), Fonts::default(), Vec::new());
    for source in pdf.pages().iter() {
        let (width, height) = source.render_dimensions();
        let paper = Rect::new(0.0, 0.0, width.into(), height.into());
        let context =
            || Context::new(source.initial_transform(true).to_kurbo(), paper, &cache, pdf.xref(), settings.clone());
        fonts.learn(source.resources(), &mut context(), 0);
        has_unread_font.store(false, Ordering::Relaxed);
        let mut recorder = Recorder::new(paper, &mut fonts);
        interpret_page(source, &mut context(), &mut recorder);
        if recorder.marks > MARKS {
            return Err(Unreadable::TooLarge(SizeLimit::PageContent));
        }
        let undrawn = annotations::undrawn(source, &recorder.page.glyphs);
        pages.push(Page { has_unread_font: has_unread_font.load(Ordering::Relaxed), undrawn, ..recorder.page });
    }
    Ok(pages)
}

struct Recorder<'f> {
    page: Page,
    fonts: &'f mut Fonts,
    paper: Rect,
    clips: Vec<Rect>,
    /// The opacity of each open group, and whether it blends with what is under it.
    groups: Vec<(f32, bool)>,
    /// Painted areas, in order. A picture has no one colour.
    backgrounds: Vec<(Rect, Option<Colour>)>,
    follows_space: bool,
    marks: usize,
}

impl<'f> Recorder<'f> {
    fn new(paper: Rect, fonts: &'f mut Fonts) -> Self {
        let page = Page { width: paper.width(), height: paper.height(), ..Page::default() };
        let (clips, groups, backgrounds) = (Vec::new(), Vec::new(), Vec::new());
        Self { page, fonts, paper, clips, groups, backgrounds, follows_space: false, marks: 0 }
    }

    /// Counts one more mark, and tells whether it is within the limit.
    fn has_room(&mut self) -> bool {
        self.marks += 1;
        self.marks <= MARKS
    }

    fn clip(&self) -> Rect {
        self.clips.last().copied().unwrap_or(self.paper)
    }

    fn shows(&self, colour: Option<Colour>, at: Point) -> bool {
        let under = self.backgrounds.iter().rev().find(|(area, _)| area.contains(at));
        let contrasts = match (colour, under.map_or(Some(WHITE), |(_, colour)| *colour)) {
            (Some(ink), Some(ground)) => (0..3).any(|channel| ink[channel].abs_diff(ground[channel]) > 16),
            _ => true,
        };
        let is_clear = colour.is_some_and(|[.., alpha]| alpha < 12) || self.groups.iter().any(|group| group.0 < 0.05);
        contrasts && !is_clear
    }

    fn add_glyph(&mut self, source: &PositionedGlyph<'_>, transform: Affine, colour: Option<Colour>) {
        let (font, advance) = match &**source {
            font::Glyph::Outline(glyph) => (self.fonts.of(glyph), glyph.advance_width()),
            font::Glyph::Type3(glyph) => (Font::default(), glyph.advance_width()),
        };
        let advance = f64::from(advance.unwrap_or(500.0));
        let stated = match source.as_unicode() {
            Some(BfString::Char(c)) => Some(c.to_string()),
            Some(BfString::String(text)) => Some(text),
            None if matches!(**source, font::Glyph::Type3(_)) => symbols::of_bitmap_font(source.char_code()),
            None => None,
        };
        let is_math = font.family != Family::Text || stated.iter().any(|text| text.contains(symbols::is_math_letter));
        let text = symbols::text(stated, source.char_code(), font.family, advance.abs() > 1.0);
        let ink = || match &**source {
            font::Glyph::Outline(glyph) => Some(transform.transform_rect_bbox(glyph.outline().bounding_box())),
            font::Glyph::Type3(_) => None,
        };
        if text.trim().is_empty() || text == super::page::UNKNOWN && ink().is_some_and(|ink| ink.is_zero_area()) {
            self.follows_space = true;
            return;
        }

        let [across, slope, lean, up, left, baseline] = transform.as_coeffs();
        let mut glyph = Glyph {
            text,
            left,
            right: left + across * advance,
            baseline,
            size: lean.hypot(up).min(up.abs().max(slope.abs())) * EM,
            order: self.marks,
            is_bold: font.is_bold,
            follows_space: std::mem::take(&mut self.follows_space),
            ..Glyph::default()
        };
        let is_in_view = self.clip().inflate(1.0, 1.0).contains(glyph.centre());
        if !(is_in_view && glyph.size >= SMALLEST_TEXT && self.shows(colour, glyph.centre())) {
            return;
        }
        if across <= 0.0 || slope.abs() > 0.05 * across {
            self.page.pictures.push(Rect::from_center_size(glyph.centre(), (glyph.size, glyph.size)));
            return;
        }
        if is_math && glyph.text.chars().all(char::is_alphabetic) {
            // TeX leaves room after a letter that leans out of its box, which is no space between words.
            glyph.right = ink().map_or(glyph.right, |ink| ink.x1.max(glyph.right));
        }
        if font.family == Family::MathExtension || super::fences::may_be_tall(&glyph.text) {
            let is_whole = font.family != Family::MathExtension && glyph.text.is_ascii();
            let ink = ink().filter(|ink| !is_whole || ink.height() > 1.5 * glyph.size || ink.height() > 30.0);
            glyph.reach = ink.map(|ink| (ink.y0, ink.y1));
        }
        self.page.glyphs.push(glyph);
    }

    /// A straight line, if it is horizontal or vertical, and else a drawing.
    fn add_line(&mut self, area: Rect) {
        if area.width().max(area.height()) < 1.0 {
            // The corner of a border, or a dot of a dotted line.
        } else if area.height() <= THICKEST_RULE && area.width() >= area.height() {
            self.page.rules.push(Rule { left: area.x0, right: area.x1, y: area.center().y, is_border: false });
        } else if area.width() <= THICKEST_RULE {
            self.page.uprights.push(area);
        } else {
            self.page.pictures.push(area);
        }
    }

    /// Browsers draw a bullet as a shape.
    fn add_bullet(&mut self, area: Rect) {
        let size = 3.0 * area.height();
        let (text, baseline) = ("•".to_owned(), area.center().y + 0.3 * size);
        let (left, right, order) = (area.x0, area.x1, self.marks);
        self.page.glyphs.push(Glyph { text, left, right, baseline, size, order, ..Glyph::default() });
    }

    fn add_background(&mut self, area: Rect, colour: Option<Colour>, props: &DrawProps<'_>) {
        let is_opaque = colour.is_some_and(|[.., alpha]| alpha == u8::MAX)
            && props.blend_mode == BlendMode::Normal
            && props.soft_mask.is_none()
            && self.groups.iter().all(|&(opacity, blends)| opacity >= 1.0 && !blends);
        if is_opaque {
            let count = self.page.glyphs.len();
            self.page.glyphs.retain(|glyph| !area.contains(glyph.centre()));
            if self.page.glyphs.len() < count {
                // Only the box of a shape or a clip is known, so some of that text may still show.
                self.page.pictures.push(area);
            }
        }
        self.backgrounds.push((area, colour.filter(|_| is_opaque)));
    }
}

fn colour_of(paint: &Paint<'_>) -> Option<Colour> {
    match paint {
        Paint::Color(colour) => Some(colour.to_rgba().to_rgba8()),
        Paint::Pattern(_) => None,
    }
}

/// An open path is measured as if it were closed, which holds only if it starts at the origin.
fn enclosed_area(path: &BezPath) -> f64 {
    let start = path.segments().next().map_or(Point::ZERO, |first| first.start());
    (Affine::translate(-start.to_vec2()) * path).area().abs()
}

fn is_square(segment: PathSeg) -> bool {
    let area = segment.bounding_box();
    area.width().min(area.height()) < 0.3
}

impl<'a> Device<'a> for Recorder<'_> {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        if matches!(mode, DrawMode::Invisible) {
            self.page.has_invisible_text = true;
            return;
        }
        let colour = colour_of(&props.paint);
        for glyph in run.glyphs() {
            if self.has_room() {
                self.add_glyph(glyph, props.transform * glyph.transform(), colour);
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let (path, colour) = (props.transform * path.clone(), colour_of(&props.paint));
        let whole = path.bounding_box();
        if path.segments().next().is_none() || !whole.overlaps(self.clip()) || !self.has_room() {
            return;
        }
        let area = whole.intersect(self.clip());
        let is_filled = !matches!(mode, DrawMode::Stroke(_));
        let is_thin = area.width().min(area.height()) <= THICKEST_RULE;
        let filled_share = enclosed_area(&path) / whole.area();
        let (is_box, is_round) = (filled_share > 0.9, filled_share > 0.7);
        let is_dot = (2.3..6.5).contains(&area.width()) && (area.width() - area.height()).abs() < 0.3;
        if is_filled && is_box && !is_thin && !is_dot {
            self.add_background(area, colour, &props);
        } else if !self.shows(colour, area.center()) {
            // It cannot be seen.
        } else if is_thin {
            self.add_line(area);
        } else if is_dot && is_round {
            self.add_bullet(area);
        } else if path.segments().all(is_square) || is_box {
            for side in path.segments().filter(|side| is_square(*side)) {
                if self.has_room() {
                    self.add_line(side.bounding_box());
                }
            }
        } else {
            self.page.pictures.push(area);
            if is_filled {
                self.backgrounds.push((area, None));
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixels = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let area = props.transform.transform_rect_bbox(pixels).intersect(self.clip());
        if self.has_room() && !area.is_zero_area() {
            // Some programs draw a rule as a stretched pixel.
            self.add_line(area);
            self.backgrounds.push((area, None));
        }
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.clips.push(self.clip().intersect(clip.path.bounding_box()));
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn push_transparency_group(&mut self, opacity: f32, mask: Option<SoftMask<'a>>, blend_mode: BlendMode) {
        self.groups.push((opacity, mask.is_some() || blend_mode != BlendMode::Normal));
    }

    fn pop_transparency_group(&mut self) {
        self.groups.pop();
    }
}
