//! A scene as tables, for callers who draw on a device of their own.

use super::scene::{self, Anchor, HALO, Point, Scene};
use crate::community::Table;
use crate::memory;

/// A curve is exported as this many straight pieces.
const PIECES: u32 = 16;

choice! {
    /// What a mark is.
    pub enum Shape {
        /// A circle around one point.
        Circle = "circle",
        /// A filled polygon.
        Polygon = "polygon",
        /// A line through its points.
        Line = "line",
        /// A straight line for each two points.
        Segments = "segments",
        /// Text, whose point is on the baseline.
        Text = "text",
    }
}

/// The marks of a picture, from back to front on a white ground, in pixels from the top left.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Marks {
    /// The width and the height.
    pub size: [f64; 2],
    /// A row for each mark, with these columns.
    ///
    /// - `shape`: the number of a [`Shape`].
    /// - `points`: how many of [`Marks::points`] it takes.
    /// - `size`: the radius of a circle, or the height of text.
    /// - `stroke`: the width of its outline, or 0 if it is filled.
    /// - `dash`: the length of a dash and of a gap, or 0.
    /// - `anchor`: the share of a text's width that lies left of its point, on the baseline.
    /// - `red`, `green`, `blue` and `opacity`, from 0 to 255.
    pub marks: Table,
    /// The columns `x` and `y`, for one mark after another. A segment has two points.
    pub points: Table,
    /// The text of each mark, which is empty for other shapes.
    pub texts: Vec<String>,
}

const COLUMNS: [&str; 10] =
    ["shape", "points", "size", "stroke", "dash", "anchor", "red", "green", "blue", "opacity"];

impl Marks {
    pub(super) fn of(scene: &Scene) -> Self {
        let (mut points, mut texts) = (Vec::new(), memory::with_capacity(scene.marks.len()));
        let mut columns = COLUMNS.map(|_| memory::with_capacity(scene.marks.len()));
        for mark in &scene.marks {
            let start = points.len();
            let [shape, size, stroke, dash, anchor] = outline(&mark.shape, &mut points);
            let row = [shape, (points.len() - start) as f64, size, stroke, dash, anchor];
            let row = row.into_iter().chain(mark.colour.map(f64::from));
            columns.iter_mut().zip(row).for_each(|(column, value)| column.push(value));
            texts.push(match &mark.shape {
                scene::Shape::Text { text, .. } => memory::text(text),
                _ => String::new(),
            });
        }
        let mut all =
            Self { size: scene.size, marks: Table::default(), points: Table::default(), texts };
        COLUMNS.into_iter().zip(columns).for_each(|(name, column)| all.marks.push(name, column));
        for (axis, name) in ["x", "y"].into_iter().enumerate() {
            all.points.push(name, memory::collect(points.iter().map(|point| point[axis])));
        }
        all
    }
}

/// Adds the points of `shape`, and returns its number, size, stroke, dash and anchor.
fn outline(shape: &scene::Shape, all: &mut Vec<Point>) -> [f64; 5] {
    let mut add = |points: &[Point], shape: Shape, [size, stroke, dash, anchor]: [f64; 4]| {
        memory::reserve(all, points.len());
        all.extend_from_slice(points);
        [f64::from(shape as u8), size, stroke, dash, anchor]
    };
    match *shape {
        scene::Shape::Disc { centre, radius } => {
            add(&[centre], Shape::Circle, [radius, 0.0, 0.0, 0.0])
        }
        scene::Shape::Circle { centre, radius, width } => {
            add(&[centre], Shape::Circle, [radius, width, 0.0, 0.0])
        }
        scene::Shape::Polygon(ref points) => add(points, Shape::Polygon, [0.0, 0.0, 0.0, 0.0]),
        scene::Shape::Line { ref points, width, dash } => {
            add(points, Shape::Line, [0.0, width, dash, 0.0])
        }
        scene::Shape::Curve { points, width } => {
            let at = |t: f64| scene::on_curve(points, t);
            let points = (0..=PIECES).map(|piece| at(f64::from(piece) / f64::from(PIECES)));
            add(&Vec::from_iter(points), Shape::Line, [0.0, width, 0.0, 0.0])
        }
        scene::Shape::Segments { ref ends, width, dash } => {
            add(ends.as_flattened(), Shape::Segments, [0.0, width, dash, 0.0])
        }
        scene::Shape::Text { at, size, anchor, is_halo, .. } => {
            let anchor = match anchor {
                Anchor::Start => 0.0,
                Anchor::Middle => 0.5,
                Anchor::End => 1.0,
            };
            add(&[at], Shape::Text, [size, if is_halo { HALO * size } else { 0.0 }, 0.0, anchor])
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::scene::{INK, RED};
    use super::*;

    #[test]
    fn each_mark_has_its_row_points_and_text() {
        let mut scene = Scene::blank([90.0, 60.0], String::new());
        let points = [[0.0, 0.0], [8.0, 16.0], [16.0, 0.0]];
        scene.draw(scene::Shape::Curve { points, width: 2.0 }, RED, None);
        scene.text([5.0, 6.0], 12.0, Anchor::End, INK, "<a & b>");
        let Marks { marks, points, texts, .. } = Marks::of(&scene);
        assert_eq!(marks.column("shape").unwrap(), [2.0, 4.0]);
        assert_eq!(marks.column("points").unwrap(), [17.0, 1.0]);
        assert_eq!(marks.column("anchor").unwrap(), [0.0, 1.0]);
        assert_eq!(marks.column("red").unwrap(), [224.0, 34.0]);
        let [x, y] = ["x", "y"].map(|axis| points.column(axis).unwrap());
        assert_eq!([x[8], y[8], x[17], y[17]], [8.0, 8.0, 5.0, 6.0]);
        assert_eq!(texts, ["", "<a & b>"]);
    }
}
