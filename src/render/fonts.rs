//! The fonts of PNG and PDF files: the built-in one, and the system's for what it lacks.

use std::borrow::Cow;
use std::collections::BTreeSet;

use ab_glyph::{Font, FontRef, GlyphId};
use fontdb::{Database, FaceInfo, Style};

use super::scene::{Anchor, Point, Scene, Shape};
use crate::memory;
use crate::sort;

/// A font file and the place of one face in it.
#[derive(Debug)]
pub(super) struct Face {
    pub(super) name: String,
    pub(super) data: Cow<'static, [u8]>,
    pub(super) index: u32,
}

#[derive(Debug)]
pub(super) struct Fonts {
    pub(super) faces: Vec<Face>,
    pub(super) warnings: Vec<crate::Message>,
}

impl Fonts {
    /// The system's fonts are opened only if the scene needs them.
    pub(super) fn for_scene(scene: &Scene) -> Self {
        let data = notosans::REGULAR_TTF;
        let mut faces = vec![Face { name: "NotoSans-Regular".into(), data: data.into(), index: 0 }];
        let mut missing = BTreeSet::new();
        for mark in &scene.marks {
            if let Shape::Text { text, .. } = &mark.shape {
                missing.extend(text.chars().filter(|&character| is_visible(character)));
            }
        }
        let unshaped = missing.iter().copied().find(|&character| needs_shaping(character));
        take_covered(&mut missing, data, 0);
        if !missing.is_empty() {
            let mut system = Database::new();
            system.load_system_fonts();
            let mut candidates: Vec<&FaceInfo> = system.faces().collect();
            sort::by_key(&mut candidates, |face| {
                let name = &face.post_script_name;
                let is_plain = face.style == Style::Normal && !face.monospaced;
                (!is_plain, face.weight.0.abs_diff(400), name.contains("Serif"), name.len(), name)
            });
            for face in candidates {
                system.with_face_data(face.id, |data, index| {
                    if !missing.is_empty() && take_covered(&mut missing, data, index) {
                        let name = face.post_script_name.clone();
                        faces.push(Face { name, data: memory::copied(data).into(), index });
                    }
                });
            }
        }
        let mut warnings = Vec::new();
        if !missing.is_empty() {
            let some: String = missing.iter().take(8).collect();
            let others = if missing.len() > 8 { " and others" } else { "" };
            warnings.push(message!("missing_font", "no installed font has {some:?}{others}, so empty boxes are drawn; install one, such as \
                 Noto Sans CJK for Chinese, Japanese and Korean, or write .svg or .html"));
        }
        warnings.extend(unshaped.map(|character| {
            message!(
                "unshaped_script",
                "the script of {character:?} is drawn letter by letter from the left; write .svg \
                 or .html to have it joined and ordered"
            )
        }));
        Self { faces, warnings }
    }

    pub(super) fn typesetter(&self) -> Typesetter<'_> {
        let parse = |face| {
            let Face { data, index, .. }: &Face = face;
            FontRef::try_from_slice_and_index(data, *index).expect("it was parsed before")
        };
        Typesetter(self.faces.iter().map(parse).collect())
    }
}

/// Removes the characters that a face has outlines for, and says whether there were any.
fn take_covered(missing: &mut BTreeSet<char>, data: &[u8], index: u32) -> bool {
    let Ok(font) = FontRef::try_from_slice_and_index(data, index) else { return false };
    let before = missing.len();
    missing.retain(|&character| glyph_of(&font, character).is_none());
    missing.len() < before
}

fn glyph_of(font: &FontRef, character: char) -> Option<GlyphId> {
    let is_drawn = |glyph: &GlyphId| character.is_whitespace() || font.outline(*glyph).is_some();
    Some(font.glyph_id(character)).filter(|glyph| glyph.0 != 0 && is_drawn(glyph))
}

fn is_visible(character: char) -> bool {
    !character.is_control()
        && !matches!(character, '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}')
}

/// The scripts that run from the right, and those of South and Southeast Asia.
fn needs_shaping(character: char) -> bool {
    matches!(character, '\u{590}'..='\u{109f}' | '\u{1780}'..='\u{18af}' | '\u{fb1d}'..='\u{fdff}')
}

/// One character, set.
pub(super) struct Glyph {
    pub(super) character: char,
    pub(super) face: usize,
    pub(super) id: GlyphId,
    /// Where it starts on the baseline.
    pub(super) at: Point,
}

/// The faces of [`Fonts`], parsed.
pub(super) struct Typesetter<'a>(pub(super) Vec<FontRef<'a>>);

impl Typesetter<'_> {
    /// The units of a face in one em.
    pub(super) fn units(&self, face: usize) -> f64 {
        self.0[face].units_per_em().unwrap_or(1000.0).into()
    }

    /// The width of a glyph in ems.
    pub(super) fn advance(&self, face: usize, id: GlyphId) -> f64 {
        f64::from(self.0[face].h_advance_unscaled(id)) / self.units(face)
    }

    pub(super) fn set(&self, text: &str, [x, y]: Point, size: f64, anchor: Anchor) -> Vec<Glyph> {
        let mut width = 0.0;
        let visible = text.chars().filter(|&character| is_visible(character));
        let mut glyphs = memory::collect(visible.map(|character| {
            let mut fonts = self.0.iter().enumerate();
            let found = fonts.find_map(|(face, font)| Some((face, glyph_of(font, character)?)));
            let (face, id) = found.unwrap_or((0, GlyphId(0)));
            let at = [x + width, y];
            width += size * self.advance(face, id);
            Glyph { character, face, id, at }
        }));
        let shift = match anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => width / 2.0,
            Anchor::End => width,
        };
        glyphs.iter_mut().for_each(|glyph| glyph.at[0] -= shift);
        glyphs
    }
}
