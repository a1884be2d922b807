//! What a picture is made of, in pixels from the top left.

use std::f64::consts::TAU;

use crate::memory;

pub(super) type Point = [f64; 2];

/// Red, green, blue and opacity.
pub(super) type Colour = [u8; 4];

pub(super) const INK: Colour = [0x22, 0x22, 0x22, 255];
pub(super) const MUTED: Colour = [0x66, 0x66, 0x66, 255];
pub(super) const GREY: Colour = [0xaa, 0xaa, 0xaa, 255];
pub(super) const RULE: Colour = [0xe4, 0xe4, 0xe4, 255];
pub(super) const WHITE: Colour = [255; 4];
pub(super) const RED: Colour = [0xe0, 0x1b, 0x1b, 255];

/// From the colour-blind-safe sets of Okabe and Ito and of Tol, without the hues that could pass
/// for [`RED`].
pub(super) const PALETTE: [Colour; 5] = [
    [0x00, 0x72, 0xb2, 255],
    [0xdd, 0xb9, 0x3c, 255],
    [0x44, 0xaa, 0x99, 255],
    [0x33, 0x22, 0x88, 255],
    [0x56, 0xb4, 0xe9, 255],
];

pub(super) fn faded([red, green, blue, _]: Colour, opacity: f64) -> Colour {
    [red, green, blue, (opacity * 255.0) as u8]
}

/// An opaque shade, from white at 0 to the colour itself at 1.
pub(super) fn paled([red, green, blue, _]: Colour, strength: f64) -> Colour {
    [red, green, blue, 255]
        .map(|channel| 255 - (f64::from(255 - channel) * strength.min(1.0)) as u8)
}

/// The colour of text that can be read on `ground`.
pub(super) fn ink_on([red, green, blue, _]: Colour) -> Colour {
    let brightness = 0.299 * f64::from(red) + 0.587 * f64::from(green) + 0.114 * f64::from(blue);
    if brightness > 140.0 { INK } else { WHITE }
}

/// The width of the stroke behind a name, over the size of its letters.
pub(super) const HALO: f64 = 0.25;

/// The point at `distance` from `centre`, a share `turn` of the way clockwise from the top.
pub(super) fn around([x, y]: Point, distance: f64, turn: f64) -> Point {
    let (sin, cos) = (turn * TAU).sin_cos();
    [x + distance * sin, y - distance * cos]
}

/// The point at `t`, from 0 to 1, of a quadratic curve.
pub(super) fn on_curve([a, b, c]: [Point; 3], t: f64) -> Point {
    [0, 1].map(|i| (1.0 - t) * ((1.0 - t) * a[i] + 2.0 * t * b[i]) + t * t * c[i])
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Debug)]
pub(super) enum Shape {
    Disc {
        centre: Point,
        radius: f64,
    },
    /// The outline of a disc.
    Circle {
        centre: Point,
        radius: f64,
        width: f64,
    },
    Polygon(Vec<Point>),
    /// Many straight lines, dashed like a [`Shape::Line`].
    Segments {
        ends: Vec<[Point; 2]>,
        width: f64,
        dash: f64,
    },
    /// Dashed if `dash`, the length of a dash and of a gap, is above 0.
    Line {
        points: Vec<Point>,
        width: f64,
        dash: f64,
    },
    /// A quadratic curve.
    Curve {
        points: [Point; 3],
        width: f64,
    },
    /// `at` is on the baseline. A halo is the outline of the letters.
    Text {
        at: Point,
        size: f64,
        anchor: Anchor,
        text: String,
        is_halo: bool,
    },
}

impl Shape {
    pub(super) fn line(from: Point, to: Point, width: f64) -> Self {
        Self::Line { points: vec![from, to], width, dash: 0.0 }
    }

    pub(super) fn rectangle([left, top]: Point, [right, bottom]: Point) -> Self {
        Self::Polygon(vec![[left, top], [right, top], [right, bottom], [left, bottom]])
    }

    pub(super) fn diamond(centre: Point, radius: f64) -> Self {
        Self::Polygon([0.0, 0.25, 0.5, 0.75].map(|turn| around(centre, radius, turn)).to_vec())
    }

    pub(super) fn cross(centre: Point, radius: f64) -> Self {
        let arm = |turn: f64| {
            [(0.25, -0.125), (1.0, -0.028), (1.0, 0.028)]
                .map(|(reach, aside)| around(centre, reach * radius, turn + aside))
        };
        Self::Polygon([0.125, 0.375, 0.625, 0.875].map(arm).concat())
    }

    /// A share of a disc, clockwise from the top.
    pub(super) fn wedge(centre: Point, radius: f64, share: f64) -> Self {
        Self::sector(centre, radius, [0.0, share])
    }

    /// The part of a disc between two turns.
    pub(super) fn sector(centre: Point, radius: f64, [from, to]: [f64; 2]) -> Self {
        let steps = ((to - from) * (4.0 * radius).clamp(20.0, 64.0)).ceil().max(1.0);
        let turn = |step: u32| from + (to - from) * f64::from(step) / steps;
        let rim = (0..=steps as u32).map(|step| around(centre, radius, turn(step)));
        Self::Polygon(rim.chain([centre]).collect())
    }
}

/// Something that a reader can point at. All its shapes light up together.
#[derive(Clone, Copy, Debug)]
pub(super) struct Subject(pub(super) usize);

/// What the explorer opens when a subject is clicked.
#[derive(Clone, Copy, Debug)]
pub(super) enum Target {
    Nothing,
    Node(u32),
    /// A listing, and one of its communities.
    Community(usize, usize),
}

#[derive(Debug)]
pub(super) struct Mark {
    pub(super) shape: Shape,
    pub(super) colour: Colour,
    pub(super) subject: Option<Subject>,
}

/// Marks on a white ground, from back to front.
#[derive(Debug)]
pub(super) struct Scene {
    pub(super) size: Point,
    /// The size of the file, in whose middle the scene lies as large as it fits.
    pub(super) output: Point,
    pub(super) title: String,
    pub(super) marks: Vec<Mark>,
    /// What there is to say about each subject.
    pub(super) subjects: Vec<(String, Target)>,
}

impl Scene {
    pub(super) fn blank(size: Point, title: String) -> Self {
        Self { size, output: size, title, marks: Vec::new(), subjects: Vec::new() }
    }

    /// The scale of the scene in its file, and where its top left corner lies there.
    #[cfg(feature = "png")]
    pub(super) fn placement(&self) -> (f64, Point) {
        let scale = (self.output[0] / self.size[0]).min(self.output[1] / self.size[1]);
        (scale, [0, 1].map(|i| (self.output[i] - scale * self.size[i]) / 2.0))
    }

    /// An empty scene under a title and a line of detail.
    pub(super) fn new(size: Point, title: String, detail: String) -> Self {
        let mut scene = Self::blank(size, title.clone());
        let fitting = (size[0] / text_width(&title, 1.0)).min(28.0);
        scene.text([size[0] / 2.0, 42.0], fitting, Anchor::Middle, INK, title);
        scene.text([size[0] / 2.0, 70.0], 17.0, Anchor::Middle, MUTED, detail);
        scene
    }

    pub(super) fn subject(&mut self, description: String) -> Subject {
        self.subject_for(description, Target::Nothing)
    }

    pub(super) fn subject_for(&mut self, description: String, target: Target) -> Subject {
        memory::push(&mut self.subjects, (description, target));
        Subject(self.subjects.len() - 1)
    }

    pub(super) fn draw(&mut self, shape: Shape, colour: Colour, subject: Option<Subject>) {
        memory::push(&mut self.marks, Mark { shape, colour, subject });
    }

    pub(super) fn text(
        &mut self,
        at: Point,
        size: f64,
        anchor: Anchor,
        colour: Colour,
        text: impl Into<String>,
    ) {
        self.draw(
            Shape::Text { at, size, anchor, text: text.into(), is_halo: false },
            colour,
            None,
        );
    }

    /// Text whose middle is at a point.
    pub(super) fn label(
        &mut self,
        [x, y]: Point,
        size: f64,
        colour: Colour,
        text: impl Into<String>,
    ) {
        self.text([x, y + 0.36 * size], size, Anchor::Middle, colour, text);
    }

    /// A label with a white rim, which keeps it legible over lines.
    pub(super) fn haloed(&mut self, [x, y]: Point, size: f64, colour: Colour, text: &str) {
        let (at, anchor) = ([x, y + 0.36 * size], Anchor::Middle);
        let halo = Shape::Text { at, size, anchor, text: text.into(), is_halo: true };
        self.draw(halo, faded(WHITE, 0.85), None);
        self.label([x, y], size, colour, text);
    }

    /// A centred row of symbols with their meanings, along the bottom.
    pub(super) fn legend(&mut self, keys: &[Key]) {
        let width = |key: &Key| key_width(key.2);
        let y = self.size[1] - 26.0;
        let mut x = (self.size[0] - keys.iter().map(width).sum::<f64>()) / 2.0 + 30.0;
        for key @ &(symbol, colour, meaning) in keys {
            self.draw(symbol([x, y]), colour, None);
            self.text([x + 20.0, y + 0.36 * KEY_SIZE], KEY_SIZE, Anchor::Start, INK, meaning);
            x += width(key);
        }
    }
}

/// An entry of a legend: its symbol at a point, its colour and its meaning.
pub(super) type Key<'a> = (&'a dyn Fn(Point) -> Shape, Colour, &'a str);

const KEY_SIZE: f64 = 16.0;

/// The room that an entry with this meaning takes in [`Scene::legend`].
pub(super) fn key_width(meaning: &str) -> f64 {
    60.0 + text_width(meaning, KEY_SIZE)
}

/// An estimate that holds for the usual sans-serif fonts.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let ems = text.chars().map(|character| match character {
        ' ' | 'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '(' | ')' => 0.28,
        'f' | 'r' | 't' | '-' => 0.38,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 0.9,
        '\u{2e80}'.. | '…' => 1.0,
        _ if character.is_uppercase() => 0.67,
        _ => 0.58,
    });
    size * ems.fold(0.0, |sum, em| sum + em)
}

/// At most `most` characters of `text`, on one line.
pub(super) fn shortened(text: &str, most: usize) -> String {
    let plain = text.chars().map(|character| if character.is_control() { ' ' } else { character });
    match text.chars().nth(most) {
        Some(_) => plain.take(most - 1).chain(['…']).collect(),
        None => plain.collect(),
    }
}

/// A number of things, such as "1 node" or "12,000 nodes".
pub(super) fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{} {}", grouped(count), if count == 1 { one } else { several })
}

pub(super) fn grouped(count: usize) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}
