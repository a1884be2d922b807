//! What surrounds a network: the heading above and the legend below.

use crate::memory;
use crate::render::kinds::KindKey;
use crate::render::layout::bounds;
use crate::render::options::PlotOptions;
use crate::render::scene::*;

const WIDTH: f64 = 1000.0;

/// A narrower picture is drawn at this width and scaled down.
const LEAST_WIDTH: f64 = 600.0;

const ASPECT: f64 = 1.35;
const MARGIN: f64 = 24.0;
const KEY_SIZE: f64 = 13.0;
const KEY_LINE: f64 = 22.0;

/// What an entry of the legend shows.
#[derive(Clone, Copy)]
pub(in crate::render) enum Symbol {
    Dot(Colour),
    Pie([Colour; 2]),
    Ring(Colour),
    /// A pale dot and a full one.
    Shades,
    /// A small dot and a large one.
    Sizes,
    Line(f64),
    Tag,
    /// Any shape, around a point.
    Drawn(fn(Point) -> Shape, Colour),
}

impl Symbol {
    fn draw(self, scene: &mut Scene, [x, y]: Point, subject: Option<Subject>) {
        let mut dot = |aside: f64, radius, colour| {
            scene.draw(Shape::Disc { centre: [x + aside, y], radius }, colour, subject);
        };
        match self {
            Self::Dot(colour) => dot(0.0, 6.0, colour),
            Self::Pie([left, right]) => {
                dot(0.0, 6.0, left);
                scene.draw(Shape::wedge([x, y], 6.0, 0.5), right, None);
            }
            Self::Ring(colour) => {
                scene.draw(Shape::Circle { centre: [x, y], radius: 6.0, width: 2.0 }, colour, None);
            }
            Self::Shades => {
                dot(-10.0, 5.0, paled(MUTED, 0.2));
                dot(2.0, 5.0, MUTED);
            }
            Self::Sizes => {
                dot(-11.0, 3.0, MUTED);
                dot(1.0, 6.5, MUTED);
            }
            Self::Tag => {
                for (half, colour) in [(6.5, MUTED), (5.0, WHITE)] {
                    scene.draw(
                        Shape::rectangle([x - half, y - half], [x + half, y + half]),
                        colour,
                        None,
                    );
                }
            }
            Self::Drawn(shape, colour) => scene.draw(shape([x, y]), colour, None),
            Self::Line(width) => {
                scene.draw(Shape::line([x - 12.0, y], [x + 7.0, y], width), GREY, None);
            }
        }
    }
}

pub(in crate::render) type Entry = (Symbol, String, Option<Subject>);

pub(super) fn entries(keys: Vec<KindKey>) -> Vec<Entry> {
    keys.into_iter()
        .map(|(shape, colour, text)| (Symbol::Drawn(shape, colour), text, None))
        .collect()
}

/// A scene whose height is not yet known.
pub(in crate::render) struct Frame<'a> {
    pub(in crate::render) scene: Scene,
    /// The corners of the room between heading and legend.
    pub(in crate::render) area: [Point; 2],
    options: &'a PlotOptions,
}

impl<'a> Frame<'a> {
    /// The width and, if the user chose it, the height, before any scaling down.
    fn size(options: &PlotOptions) -> (f64, Option<f64>) {
        let asked = if options.width == 0 { WIDTH } else { options.width as f64 };
        let width = asked.max(LEAST_WIDTH);
        let is_fixed = options.width > 0 && options.height > 0;
        (width, is_fixed.then(|| options.height as f64 * width / asked))
    }

    /// About how much wider than high the area will be.
    pub(in crate::render) fn aspect(options: &PlotOptions) -> f64 {
        let (width, height) = Self::size(options);
        height.map_or(ASPECT, |height| (width / (height - 130.0).max(100.0)).clamp(0.3, 3.0))
    }

    pub(in crate::render) fn new(title: &str, detail: &str, options: &'a PlotOptions) -> Self {
        let (width, _) = Self::size(options);
        let mut scene = Scene::blank([width, 0.0], title.into());
        let mut top = MARGIN;
        if !title.is_empty() {
            for (text, y, size, colour) in [(title, 34.0, 21.0, INK), (detail, 56.0, 13.5, MUTED)] {
                let size = ((width - 2.0 * MARGIN) / text_width(text, 1.0)).min(size);
                scene.text([MARGIN, y], size, Anchor::Start, colour, text);
            }
            top = 78.0;
        }
        let area = [[MARGIN, top], [width - MARGIN, top + (width - 2.0 * MARGIN) / ASPECT]];
        Self { scene, area, options }
    }

    /// Leaves room for `groups` of a legend and `more` below the area, if the height is fixed.
    pub(in crate::render) fn reserve(&mut self, groups: &[Vec<Entry>], more: f64) {
        if let (_, Some(height)) = Self::size(self.options) {
            let below = self.flow(groups).1 + more + MARGIN;
            self.area[1][1] = (height - below).max(self.area[0][1] + 150.0);
        }
    }

    /// Scales `places` to lie `inset` inside the area. Only a layout of ours may be stretched.
    pub(in crate::render) fn fit(&mut self, places: &[Point], inset: f64) -> Vec<Point> {
        let [low, high] = bounds(places.iter().map(|&at| (at, 0.0)));
        let extent = [0, 1].map(|i| (high[i] - low[i]).max(1e-150));
        let is_given = self.options.positions.is_some();
        if is_given && Self::size(self.options).1.is_none() {
            let width = self.area[1][0] - self.area[0][0];
            self.area[1][1] = self.area[0][1] + width * (extent[1] / extent[0]).clamp(0.25, 1.2);
        }
        let [first, last] = self.area;
        let scales = [0, 1].map(|i| (last[i] - first[i] - 2.0 * inset).max(1.0) / extent[i]);
        let most = scales[0].min(scales[1]) * if is_given { 1.0 } else { 1.3 };
        memory::collect(places.iter().map(|at| {
            let offset = |i: usize| (at[i] - low[i].midpoint(high[i])) * scales[i].min(most);
            [0, 1].map(|i| first[i].midpoint(last[i]) + offset(i))
        }))
    }

    /// The place of each entry, from the top of the legend, and its height. A group starts a line.
    fn flow(&self, groups: &[Vec<Entry>]) -> (Vec<Point>, f64) {
        let (mut places, mut y) = (Vec::new(), 8.0);
        for group in groups {
            let mut x = f64::INFINITY;
            for (_, text, _) in group {
                let width = 42.0 + 1.08 * text_width(text, KEY_SIZE);
                if x + width > self.area[1][0] + 16.0 {
                    (x, y) = (MARGIN, y + KEY_LINE);
                }
                places.push([x + 14.0, y]);
                x += width;
            }
        }
        (places, y)
    }

    /// Draws the legend, `more` below the area, which settles the height.
    pub(in crate::render) fn finish(mut self, groups: &[Vec<Entry>], more: f64) -> Scene {
        let (places, height) = self.flow(groups);
        let top = self.area[1][1] + more;
        for (&[x, y], (symbol, text, subject)) in places.iter().zip(groups.iter().flatten()) {
            symbol.draw(&mut self.scene, [x, top + y], *subject);
            let at = [x + 12.0, top + y + 0.36 * KEY_SIZE];
            self.scene.text(at, KEY_SIZE, Anchor::Start, INK, text.as_str());
        }
        self.scene.size[1] = (top + height + MARGIN).round();
        self.scene
    }
}
