//! A scene as pixels.

use std::io::{self, Write};

use ab_glyph::{Font, OutlineCurve};
use tiny_skia::{
    FillRule, IntSize, LineJoin, Paint, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};

use super::fonts::{Fonts, Glyph, Typesetter};
use super::scene::{Colour, HALO, Point, Scene, Shape};
use crate::{Error, Result, memory};

/// Pixels to a unit of the scene: enough for print, and for dense screens.
const SCALE: f64 = 2.0;

pub(super) fn encode(scene: &Scene, fonts: &Fonts) -> Result<Vec<u8>> {
    let typesetter = fonts.typesetter();
    let [width, height] = scene.output.map(|length| (length * SCALE) as u32);
    let white = memory::filled(4 * width as usize * height as usize, 255);
    let pixmap = IntSize::from_wh(width, height).and_then(|size| Pixmap::from_vec(white, size));
    let mut pixmap = pixmap.expect("a scene has an area");
    let (scale, corner) = scene.placement();
    let (scale, [left, top]) = (SCALE * scale, corner.map(|length| SCALE * length));
    let transform = Transform::from_scale(scale as f32, scale as f32);
    let transform = transform.post_translate(left as f32, top as f32);
    for mark in &scene.marks {
        if let Shape::Segments { ends, width, dash } = &mark.shape {
            for ends in ends {
                let ends = ends.map(|[x, y]| [left + scale * x, top + scale * y]);
                segment(&mut pixmap, ends, scale * width, scale * dash, mark.colour);
            }
            continue;
        }
        let mut builder = PathBuilder::new();
        let stroke = trace(&mut builder, &mark.shape, &typesetter);
        let Some(path) = builder.finish() else { continue };
        let mut paint = Paint::default();
        let [red, green, blue, opacity] = mark.colour;
        paint.set_color_rgba8(red, green, blue, opacity);
        match stroke {
            Some(stroke) => pixmap.stroke_path(&path, &paint, &stroke, transform, None),
            None => pixmap.fill_path(&path, &paint, FillRule::Winding, transform, None),
        }
    }
    let mut file = Buffer::default();
    match compress(&pixmap, &mut file) {
        _ if file.is_short => Err(Error::OutOfMemory("could not hold the PNG file".into())),
        Ok(()) => Ok(file.bytes),
        Err(error) => Err(Error::Internal(error.to_string())),
    }
}

/// Blends in a straight line, one step along its longer axis at a time. The general stroker would
/// take most of the time of a large network.
fn segment(pixmap: &mut Pixmap, [a, b]: [Point; 2], width: f64, dash: f64, colour: Colour) {
    let sizes = [pixmap.width() as usize, pixmap.height() as usize];
    let along = usize::from((a[1] - b[1]).abs() > (a[0] - b[0]).abs());
    let across = 1 - along;
    let [a, b] = if a[along] < b[along] { [a, b] } else { [b, a] };
    let slope = (b[across] - a[across]) / (b[along] - a[along]);
    let half = width / 2.0 * slope.hypot(1.0);
    let dash = dash / slope.hypot(1.0);
    let (strides, pixels) = ([4, 4 * sizes[0]], pixmap.data_mut());
    for step in a[along].round() as usize..(b[along].round() as usize).min(sizes[along]) {
        if dash > 0.0 && ((step as f64 + 0.5 - a[along]) / dash) as usize % 2 == 1 {
            continue;
        }
        let middle = a[across] + slope * (step as f64 + 0.5 - a[along]);
        let (low, high) = (middle - half, middle + half);
        for cell in low as usize..(high as usize + 1).min(sizes[across]) {
            let covered = high.min(cell as f64 + 1.0) - low.max(cell as f64);
            let share = (covered * f64::from(colour[3]) * 257.0) as i32;
            let pixel = &mut pixels[step * strides[along] + cell * strides[across]..][..3];
            for (old, new) in pixel.iter_mut().zip(colour) {
                let change = ((i32::from(new) - i32::from(*old)) * share.max(0) + (1 << 15)) >> 16;
                *old = (i32::from(*old) + change) as u8;
            }
        }
    }
}

/// `Pixmap::encode_png` would copy the pixels, and abort where there is no room for that. They are
/// all opaque, so they need no conversion.
fn compress(pixmap: &Pixmap, file: &mut Buffer) -> Result<(), ::png::EncodingError> {
    let mut encoder = ::png::Encoder::new(file, pixmap.width(), pixmap.height());
    encoder.set_color(::png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    let mut rows = writer.stream_writer()?;
    rows.write_all(pixmap.data())?;
    rows.finish()?;
    writer.finish()
}

/// Notes a lack of memory instead of unwinding, because the encoder also writes as it is dropped.
#[derive(Default)]
struct Buffer {
    bytes: Vec<u8>,
    is_short: bool,
}

impl Write for Buffer {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        self.is_short = self.is_short || self.bytes.try_reserve(more.len()).is_err();
        if !self.is_short {
            self.bytes.extend_from_slice(more);
        }
        Ok(more.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Adds a shape to `path`, and returns its stroke unless it is filled.
fn trace(path: &mut PathBuilder, shape: &Shape, typesetter: &Typesetter) -> Option<Stroke> {
    let stroke = |width: f64, dash: f64| Stroke {
        width: width as f32,
        line_join: LineJoin::Round,
        dash: StrokeDash::new(vec![dash as f32; 2], 0.0),
        ..Stroke::default()
    };
    match shape {
        &Shape::Disc { centre: [x, y], radius } => {
            path.push_circle(x as f32, y as f32, radius as f32)
        }
        &Shape::Circle { centre: [x, y], radius, width } => {
            path.push_circle(x as f32, y as f32, radius as f32);
            return Some(stroke(width, 0.0));
        }
        Shape::Segments { .. } => {}
        Shape::Polygon(points) => trace_points(path, points),
        Shape::Line { points, width, dash } => {
            trace_points(path, points);
            return Some(stroke(*width, *dash));
        }
        Shape::Curve { points: [start, control, end], width } => {
            path.move_to(start[0] as f32, start[1] as f32);
            path.quad_to(control[0] as f32, control[1] as f32, end[0] as f32, end[1] as f32);
            return Some(stroke(*width, 0.0));
        }
        Shape::Text { at, size, anchor, text, is_halo } => {
            trace_text(path, &typesetter.set(text, *at, *size, *anchor), *size, typesetter);
            return is_halo.then(|| stroke(HALO * size, 0.0));
        }
    }
    None
}

fn trace_points(path: &mut PathBuilder, points: &[Point]) {
    for &[x, y] in points {
        let step = if path.is_empty() { PathBuilder::move_to } else { PathBuilder::line_to };
        step(path, x as f32, y as f32);
    }
}

fn trace_text(path: &mut PathBuilder, glyphs: &[Glyph], size: f64, typesetter: &Typesetter) {
    for &Glyph { face, id, at: [x, y], .. } in glyphs {
        let (font, scale) = (&typesetter.0[face], (size / typesetter.units(face)) as f32);
        let place =
            |point: ab_glyph::Point| (x as f32 + scale * point.x, y as f32 - scale * point.y);
        let mut pen = None;
        for curve in font.outline(id).map(|outline| outline.curves).unwrap_or_default() {
            // Every piece is drawn as a cubic curve.
            let towards = |from: ab_glyph::Point, to: ab_glyph::Point| {
                ab_glyph::point((from.x + 2.0 * to.x) / 3.0, (from.y + 2.0 * to.y) / 3.0)
            };
            let points = match curve {
                OutlineCurve::Line(start, end) => [start, start, end, end],
                OutlineCurve::Quad(start, c, end) => {
                    [start, towards(start, c), towards(end, c), end]
                }
                OutlineCurve::Cubic(start, first, second, end) => [start, first, second, end],
            };
            let [start, first, second, end] = points.map(place);
            if pen.replace(end) != Some(start) {
                path.move_to(start.0, start.1);
            }
            path.cubic_to(first.0, first.1, second.0, second.1, end.0, end.1);
        }
    }
}
