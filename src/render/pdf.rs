//! A scene as a PDF of one page, with the used part of each font embedded.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use ab_glyph::{Font, GlyphId};
use flate2::{Compression, bufread::ZlibEncoder};
use subsetter::GlyphRemapper;

use super::fonts::{Face, Fonts, Typesetter};
use super::scene::{HALO, Mark, Point, Scene, Shape};
use super::svg::{Buffer, collected, short};
use crate::{Error, Result, random};

/// A pixel is a 96th of an inch, and a point a 72nd.
const POINTS: f64 = 0.75;

/// How far the controls of a cubic quarter circle lie from its ends, in radii.
const KAPPA: f64 = 0.552_284_75;

/// What a page uses of one face.
#[derive(Default)]
struct Used {
    numbers: GlyphRemapper,
    /// By its new number, each glyph and the character that it stands for.
    glyphs: BTreeMap<u16, (GlyphId, char)>,
}

struct Page<'a> {
    typesetter: Typesetter<'a>,
    used: Vec<Used>,
    opacities: BTreeSet<u8>,
}

pub(super) fn encode(scene: &Scene, fonts: &Fonts) -> Result<Vec<u8>> {
    let used = fonts.faces.iter().map(|_| Used::default()).collect();
    let mut page = Page { typesetter: fonts.typesetter(), used, opacities: BTreeSet::new() };
    let [width, height] = scene.output.map(|length| length * POINTS);
    let content = collected(|out| {
        let (scale, [left, top]) = scene.placement();
        let [scale, left, top] = [scale, left, top].map(|length| length * POINTS);
        writeln!(out, "1 g 0 0 {width} {height} re f 1 j")?;
        writeln!(out, "{scale:.6} 0 0 -{scale:.6} {left:.3} {:.3} cm", height - top)?;
        scene.marks.iter().try_for_each(|mark| page.mark(out, mark))
    });
    let mut subsets = Vec::new();
    for (face, used) in fonts.faces.iter().zip(&page.used) {
        let refused = |error| {
            let name = &face.name;
            Error::Input(format!(
                "the font {name} cannot go into a PDF ({error}); write .svg or .png"
            ))
        };
        subsets.push(subsetter::subset(&face.data, face.index, &used.numbers).map_err(refused)?);
    }
    Ok(collected(|out| {
        out.write_all(b"%PDF-1.6\n%\xe2\xe3\xcf\xd3\n")?;
        let mut file = File { out, offsets: Vec::new() };
        let mut resources = String::from("/Font <<");
        for (index, (face, subset)) in fonts.faces.iter().zip(&subsets).enumerate() {
            resources += &format!(" /F{index} {} 0 R", page.font(&mut file, index, face, subset)?);
        }
        resources += " >> /ExtGState <<";
        for &opacity in &page.opacities {
            let share = f64::from(opacity) / 255.0;
            resources += &format!(" /A{opacity} << /ca {share:.3} /CA {share:.3} >>");
        }
        let content = file.stream("", &content)?;
        let (leaf, tree) = (content + 1, content + 2);
        file.object(&format!(
            "/Type /Page /Parent {tree} 0 R /MediaBox [0 0 {width} {height}] \
             /Contents {content} 0 R /Resources << {resources} >> >>"
        ))?;
        file.object(&format!("/Type /Pages /Kids [{leaf} 0 R] /Count 1"))?;
        let root = file.object(&format!("/Type /Catalog /Pages {tree} 0 R"))?;
        let info =
            file.object(&format!("/Title <FEFF{}> /Producer (Coterie)", utf16(&scene.title)))?;
        file.finish(&format!("/Root {root} 0 R /Info {info} 0 R"))
    }))
}

fn utf16(text: &str) -> String {
    text.encode_utf16().map(|unit| format!("{unit:04X}")).collect()
}

/// Writes points and then an operator.
fn step(out: &mut Buffer, points: &[Point], operator: &str) -> io::Result<()> {
    points.iter().try_for_each(|&[x, y]| write!(out, "{} {} ", short(x), short(y)))?;
    writeln!(out, "{operator}")
}

fn polyline(out: &mut Buffer, points: &[Point]) -> io::Result<()> {
    let mut steps = points.iter().enumerate();
    steps.try_for_each(|(index, &point)| step(out, &[point], if index == 0 { "m" } else { "l" }))
}

fn circle(out: &mut Buffer, [x, y]: Point, radius: f64) -> io::Result<()> {
    step(out, &[[x + radius, y]], "m")?;
    [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]].into_iter().try_for_each(|[cos, sin]| {
        let turned =
            |[a, b]: Point| [x + radius * (a * cos - b * sin), y + radius * (a * sin + b * cos)];
        step(out, &[[1.0, KAPPA], [KAPPA, 1.0], [0.0, 1.0]].map(turned), "c")
    })
}

impl Page<'_> {
    fn mark(&mut self, out: &mut Buffer, mark: &Mark) -> io::Result<()> {
        let [red, green, blue, _] = mark.colour.map(|channel| f64::from(channel) / 255.0);
        let colour = format!("{red:.3} {green:.3} {blue:.3}");
        self.opacities.insert(mark.colour[3]);
        writeln!(out, "q /A{} gs {colour} rg {colour} RG", mark.colour[3])?;
        match &mark.shape {
            &Shape::Disc { centre, radius } => {
                circle(out, centre, radius).and(writeln!(out, "f"))?
            }
            &Shape::Circle { centre, radius, width } => {
                writeln!(out, "{} w", short(width))?;
                circle(out, centre, radius).and(writeln!(out, "s"))?;
            }
            Shape::Polygon(points) => polyline(out, points).and(writeln!(out, "f"))?,
            Shape::Line { points, width, dash } => {
                let dash = if *dash > 0.0 { dash.to_string() } else { String::new() };
                writeln!(out, "{} w [{dash}] 0 d", short(*width))?;
                polyline(out, points).and(writeln!(out, "S"))?;
            }
            Shape::Segments { ends, width, dash } => {
                writeln!(out, "{} w", short(*width))?;
                if *dash > 0.0 {
                    writeln!(out, "[{dash}] 0 d")?;
                }
                ends.iter().try_for_each(|ends| polyline(out, ends).and(writeln!(out, "S")))?;
            }
            &Shape::Curve { points: [start, control, end], width } => {
                let towards = |from: Point| [0, 1].map(|i| (from[i] + 2.0 * control[i]) / 3.0);
                writeln!(out, "{} w", short(width))?;
                step(out, &[start], "m")?;
                step(out, &[towards(start), towards(end), end], "c S")?;
            }
            Shape::Text { at, size, anchor, text, is_halo } => {
                if *is_halo {
                    writeln!(out, "/Span << /ActualText () >> BDC {} w 1 Tr", short(HALO * size))?;
                }
                writeln!(out, "BT")?;
                let glyphs = self.typesetter.set(text, *at, *size, *anchor);
                for run in glyphs.chunk_by(|a, b| a.face == b.face) {
                    let (face, used) = (run[0].face, &mut self.used[run[0].face]);
                    write!(out, "/F{face} {:.3} Tf 1 0 0 -1 ", size.max(0.001))?;
                    step(out, &[run[0].at], "Tm <")?;
                    for glyph in run {
                        let number = used.numbers.remap(glyph.id.0);
                        used.glyphs.insert(number, (glyph.id, glyph.character));
                        write!(out, "{number:04X}")?;
                    }
                    writeln!(out, "> Tj")?;
                }
                writeln!(out, "ET{}", if *is_halo { " EMC" } else { "" })?;
            }
        }
        writeln!(out, "Q")
    }

    /// Writes a composite font whose codes are the numbers of the subset's glyphs.
    fn font(&self, file: &mut File, index: usize, face: &Face, subset: &[u8]) -> io::Result<usize> {
        let glyphs = &self.used[index].glyphs;
        let digest = glyphs.values().fold(0, |sum, glyph| random::hash(sum, glyph.0.0.into()));
        let tag = digest.to_le_bytes().map(|byte| char::from(b'A' + byte % 26));
        let plain = face.name.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '-');
        let name: String = tag.into_iter().take(6).chain(['+']).chain(plain).collect();
        let (key, kind, about) = match subset.starts_with(b"OTTO") {
            true => ("FontFile3", "CIDFontType0", "/Subtype /OpenType".into()),
            false => (
                "FontFile2",
                "CIDFontType2 /CIDToGIDMap /Identity",
                format!("/Length1 {}", subset.len()),
            ),
        };
        let program = file.stream(&about, subset)?;
        let font = &self.typesetter.0[index];
        let [ascent, descent] = [font.ascent_unscaled(), font.descent_unscaled()]
            .map(|length| (1000.0 * f64::from(length) / self.typesetter.units(index)).round());
        let descriptor = file.object(&format!(
            "/Type /FontDescriptor /FontName /{name} /Flags 4 /ItalicAngle 0 /StemV 80 \
             /FontBBox [-1000 {descent} 2000 {ascent}] /Ascent {ascent} /Descent {descent} \
             /CapHeight 714 /{key} {program} 0 R"
        ))?;
        let (mut widths, mut characters) = (String::new(), String::new());
        for (number, &(id, character)) in glyphs {
            widths +=
                &format!("{number} [{}] ", short(1000.0 * self.typesetter.advance(index, id)));
            let code = utf16(&if id.0 == 0 { '\u{fffd}' } else { character }.to_string());
            characters += &format!("1 beginbfchar <{number:04X}> <{code}> endbfchar\n");
        }
        let descendant = file.object(&format!(
            "/Type /Font /Subtype /{kind} /BaseFont /{name} /FontDescriptor {descriptor} 0 R \
             /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> /W [{widths}]"
        ))?;
        let unicode = format!(
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n\
             /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n\
             /CMapName /Adobe-Identity-UCS def /CMapType 2 def\n\
             1 begincodespacerange <0000> <FFFF> endcodespacerange\n{characters}\
             endcmap CMapName currentdict /CMap defineresource pop end end"
        );
        let unicode = file.stream("", unicode.as_bytes())?;
        file.object(&format!(
            "/Type /Font /Subtype /Type0 /BaseFont /{name} /Encoding /Identity-H \
             /DescendantFonts [{descendant} 0 R] /ToUnicode {unicode} 0 R"
        ))
    }
}

/// Numbers objects from 1 as they are written, and remembers where each starts.
struct File<'a> {
    out: &'a mut Buffer,
    offsets: Vec<usize>,
}

impl File<'_> {
    fn start(&mut self, entries: &str) -> io::Result<usize> {
        self.offsets.push(self.out.0.len());
        writeln!(self.out, "{} 0 obj\n<< {entries} >>", self.offsets.len())?;
        Ok(self.offsets.len())
    }

    fn object(&mut self, entries: &str) -> io::Result<usize> {
        let number = self.start(entries)?;
        self.out.write_all(b"endobj\n").map(|()| number)
    }

    fn stream(&mut self, entries: &str, bytes: &[u8]) -> io::Result<usize> {
        let packed = collected(|out| {
            io::copy(&mut ZlibEncoder::new(bytes, Compression::new(3)), out).map(drop)
        });
        let number =
            self.start(&format!("{entries} /Filter /FlateDecode /Length {}", packed.len()))?;
        self.out.write_all(b"stream\n")?;
        self.out.write_all(&packed)?;
        self.out.write_all(b"\nendstream\nendobj\n").map(|()| number)
    }

    fn finish(self, entries: &str) -> io::Result<()> {
        let (start, size) = (self.out.0.len(), self.offsets.len() + 1);
        writeln!(self.out, "xref\n0 {size}\n0000000000 65535 f ")?;
        self.offsets.iter().try_for_each(|offset| writeln!(self.out, "{offset:010} 00000 n "))?;
        writeln!(self.out, "trailer\n<< /Size {size} {entries} >>\nstartxref\n{start}\n%%EOF")
    }
}
