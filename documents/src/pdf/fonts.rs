//! Which font a glyph is from. The interpreter does not name a Type 1 font, so each one is shown to it beforehand.

use hayro_interpret::font::{Glyph, GlyphRun, OutlineGlyph};
use hayro_interpret::hayro_syntax::content::TypedIter;
use hayro_interpret::hayro_syntax::object::{Dict, Name, Stream};
use hayro_interpret::hayro_syntax::page::Resources;
use hayro_interpret::kurbo::BezPath;
use hayro_interpret::{
    BlendMode, CacheKey, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, SoftMask, interpret,
};
use std::collections::{HashMap, HashSet};

/// How deep forms inside forms are searched for fonts.
const FORM_DEPTH: usize = 4;

/// TeX's fonts for mathematics give their own meanings to character codes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Family {
    #[default]
    Text,
    MathItalic,
    MathSymbols,
    MathExtension,
    AmsSymbols,
    /// Pieces of slanted lines and circles.
    Drawing,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Font {
    pub family: Family,
    pub is_bold: bool,
}

impl Font {
    fn named(name: &str) -> Self {
        let name = name.rsplit('+').next().unwrap_or(name).to_ascii_lowercase();
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        let family = if has(&["cmmi", "mathitalic", "txmi", "pxmi", "mathmi"]) {
            Family::MathItalic
        } else if has(&["cmsy", "cmbsy", "mathsymbols"]) {
            Family::MathSymbols
        } else if has(&["cmex", "mathextension", "txex", "pxex"]) {
            Family::MathExtension
        } else if has(&["msbm"]) {
            Family::AmsSymbols
        } else if has(&["line10", "linew10", "lcircle", "xyatip", "xybtip", "xydash"]) {
            Family::Drawing
        } else {
            Family::Text
        };
        let is_bold = has(&["bold", "black", "demi", "-medi", "cmbx", "cmb10", "cmssbx", "sfbx", "sfsx", "sfbi"]);
        Self { family, is_bold }
    }
}

#[derive(Default)]
pub struct Fonts {
    of_glyph: HashMap<u128, Font>,
    seen: HashSet<u128>,
    /// The font that is being shown.
    current: Font,
}

impl Fonts {
    pub fn learn<'a>(&mut self, resources: &Resources<'a>, context: &mut Context<'a>, depth: usize) {
        for key in resources.fonts.keys() {
            let Some(font) = resources.get_font(&key) else { continue };
            let is_type_1 = font.get::<Name<'_>>("Subtype").is_some_and(|subtype| subtype.as_str() == "Type1");
            if is_type_1 && self.seen.insert(font.cache_key()) {
                self.current =
                    font.get::<Name<'_>>("BaseFont").map(|name| Font::named(name.as_str())).unwrap_or_default();
                let key: String = key.iter().map(|byte| format!("#{byte:02x}")).collect();
                let codes: String = (0..=u8::MAX).map(|code| format!("{code:02x}")).collect();
                let specimen = format!("BT /{key} 1 Tf <{codes}> Tj ET");
                interpret(TypedIter::new(specimen.as_bytes()), resources, context, self);
            }
        }
        for key in resources.x_objects.keys() {
            let form = resources.x_objects.get::<Stream<'_>>(&key);
            let Some(inner) = form.and_then(|form| form.dict().get::<Dict<'_>>("Resources")) else { continue };
            if depth < FORM_DEPTH && self.seen.insert(inner.cache_key()) {
                self.learn(&Resources::new(inner), context, depth + 1);
            }
        }
    }

    pub fn of(&mut self, glyph: &OutlineGlyph) -> Font {
        *self.of_glyph.entry(glyph.identifier().cache_key()).or_insert_with(|| {
            let name = glyph.font_data().and_then(|data| data.postscript_name);
            Font::named(&name.unwrap_or_default())
        })
    }
}

impl Device<'_> for Fonts {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, '_>, _: DrawProps<'_>, _: &DrawMode) {
        for glyph in run.glyphs() {
            if let Glyph::Outline(glyph) = &**glyph {
                self.of_glyph.insert(glyph.identifier().cache_key(), self.current);
            }
        }
    }
    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'_>, _: &DrawMode) {}
    fn draw_image(&mut self, _: Image<'_, '_>, _: ImageDrawProps<'_>) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'_>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
