//! A scene as SVG.

use std::fmt::Display;
use std::io::{self, Write};

use super::scene::{Anchor, HALO, Mark, Point, Scene, Shape};
use crate::io::text::xml_escaped;
use crate::memory;

/// Lines darken each other only if they are in different paths, and a viewer slows down with each
/// path. So the segments of a mark are dealt out to up to this many.
const PATHS: usize = 24;

/// Bytes whose growth can fail gracefully.
pub(super) struct Buffer(pub(super) Vec<u8>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        memory::reserve(&mut self.0, bytes.len());
        self.0.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn collected(write: impl FnOnce(&mut Buffer) -> io::Result<()>) -> Vec<u8> {
    let mut buffer = Buffer(Vec::new());
    write(&mut buffer).expect("a buffer takes everything");
    buffer.0
}

/// A length, to a hundredth of a pixel.
pub(super) fn short(length: f64) -> impl Display {
    (length * 100.0).round() / 100.0
}

fn joined(points: &[Point]) -> String {
    let pairs: Vec<_> = points.iter().map(|&[x, y]| format!("{},{}", short(x), short(y))).collect();
    pairs.join(" ")
}

pub(super) fn write(out: &mut Buffer, scene: &Scene) -> io::Result<()> {
    let ([width, height], [across, down]) = (scene.size, scene.output);
    writeln!(
        out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{across}\" height=\"{down}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{}\" fill=\"none\" \
         font-family=\"'Noto Sans', Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>",
        xml_escaped(&scene.title)
    )?;
    scene.marks.iter().try_for_each(|mark| write_mark(out, mark, scene))?;
    out.write_all(b"</svg>\n")
}

fn write_mark(out: &mut Buffer, mark: &Mark, scene: &Scene) -> io::Result<()> {
    let (element, paint) = match &mark.shape {
        Shape::Segments { ends, width, dash } => {
            let paths = ends.len().div_ceil(8).min(PATHS);
            return (0..paths).try_for_each(|path| {
                out.write_all(b"<path d=\"")?;
                for ends in ends.iter().skip(path).step_by(paths) {
                    let [[a, b], [c, d]] = ends.map(|end| end.map(short));
                    write!(out, "M{a},{b} {c},{d}")?;
                }
                write!(out, r#"" stroke-width="{}""#, short(*width))?;
                write_dash(out, *dash)?;
                write_paint(out, "stroke", mark)?;
                out.write_all(b"/>\n")
            });
        }
        &Shape::Circle { centre: [x, y], radius, width } => {
            let [x, y, radius, width] = [x, y, radius, width].map(short);
            write!(out, r#"<circle cx="{x}" cy="{y}" r="{radius}" stroke-width="{width}""#)?;
            ("circle", "stroke")
        }
        &Shape::Disc { centre: [x, y], radius } => {
            write!(out, r#"<circle cx="{}" cy="{}" r="{}""#, short(x), short(y), short(radius))?;
            ("circle", "fill")
        }
        Shape::Polygon(points) => {
            write!(out, r#"<polygon points="{}""#, joined(points))?;
            ("polygon", "fill")
        }
        Shape::Line { points, width, dash } => {
            write!(out, r#"<path d="M{}" stroke-width="{}""#, joined(points), short(*width))?;
            write_dash(out, *dash)?;
            ("path", "stroke")
        }
        Shape::Curve { points, width } => {
            let (start, rest) = (joined(&points[..1]), joined(&points[1..]));
            write!(out, r#"<path d="M{start}Q{rest}" stroke-width="{}""#, short(*width))?;
            ("path", "stroke")
        }
        &Shape::Text { at: [x, y], size, anchor, is_halo, .. } => {
            let halo = short(HALO * size);
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let (x, y, size) = (short(x), short(y), short(size));
            write!(out, r#"<text x="{x}" y="{y}" font-size="{size}" text-anchor="{anchor}""#)?;
            if is_halo {
                write!(out, r#" stroke-width="{halo}" aria-hidden="true""#)?;
            }
            ("text", if is_halo { "stroke" } else { "fill" })
        }
    };
    write_paint(out, paint, mark)?;
    match (&mark.shape, mark.subject) {
        (Shape::Text { text, .. }, _) => writeln!(out, ">{}</text>", xml_escaped(text)),
        (_, Some(subject)) if paint == "fill" => {
            let description = xml_escaped(&scene.subjects[subject.0].0);
            writeln!(out, "><title>{description}</title></{element}>")
        }
        _ => out.write_all(b"/>\n"),
    }
}

fn write_dash(out: &mut Buffer, dash: f64) -> io::Result<()> {
    if dash > 0.0 { write!(out, r#" stroke-dasharray="{dash}""#) } else { Ok(()) }
}

fn write_paint(out: &mut Buffer, paint: &str, mark: &Mark) -> io::Result<()> {
    let [red, green, blue, opacity] = mark.colour;
    write!(out, r##" {paint}="#{red:02x}{green:02x}{blue:02x}""##)?;
    if opacity < 255 {
        write!(out, r#" {paint}-opacity="{}""#, short(f64::from(opacity) / 255.0))?;
    }
    mark.subject.map_or(Ok(()), |subject| write!(out, r#" data-subject="{}""#, subject.0))
}
