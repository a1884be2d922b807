//! How every view shows the sides, signs, directions and layers of a graph.

use std::cmp::Reverse;

use super::scene::*;
use crate::graph::{GraphKind, Layer, Side};
use crate::{Choice, Graph, memory, sort};

const NEGATIVE: Colour = [0xc8, 0x1e, 0x32, 255];

/// Dark enough for thin lines, and none grey, which stands for the remaining layers.
const LAYER_COLOURS: [u32; 8] =
    [0x1f4fd8, 0xe8590c, 0x12923b, 0xc2189b, 0x00a5b8, 0xb08800, 0x5b2a86, 0x111111];

/// Half the side of a square, over the radius of the disc that has its area.
const HALF_SIDE: f64 = 0.886;

/// An entry of a legend, for any view.
pub(super) type KindKey = (fn(Point) -> Shape, Colour, String);

/// The edges between two nodes in each layer that counts, with the layer's place among all.
pub(super) fn counted_layers(
    graph: &Graph,
) -> impl Iterator<Item = (usize, impl Iterator<Item = (u32, u32, f64)> + Clone)> {
    let counts = |(_, layer): &(usize, &Layer)| layer.weight() > 0.0;
    let layers = graph.layers().iter().enumerate().filter(counts);
    layers.map(|(index, layer)| (index, layer.edges().filter(|edge| edge.0 != edge.1)))
}

/// Whether its edges have signs, directions or layers, which [`Graph::edges`] lacks.
pub(super) fn has_styled_edges(graph: &Graph) -> bool {
    graph.kinds().any(|kind| !matches!(kind, GraphKind::Undirected | GraphKind::Bipartite))
}

/// Such as "90 arcs (12 negative) in 3 layers".
pub(super) fn edge_detail(graph: &Graph) -> String {
    if !has_styled_edges(graph) {
        return counted(graph.edge_count(), "edge", "edges");
    }
    let edges = || counted_layers(graph).flat_map(|layer| layer.1);
    let mut detail = match graph.is(GraphKind::Directed) {
        true => counted(edges().count(), "arc", "arcs"),
        false => counted(edges().count(), "edge", "edges"),
    };
    if graph.is(GraphKind::Signed) {
        detail += &format!(" ({} negative)", grouped(edges().filter(|it| it.2 < 0.0).count()));
    }
    if graph.is(GraphKind::Layered) {
        detail += &format!(" in {}", counted(counted_layers(graph).count(), "layer", "layers"));
    }
    detail
}

/// The mark of a node: a disc, or on the right side of a two-mode graph a square of the same area.
#[derive(Clone, Copy)]
pub(super) struct NodeMark {
    centre: Point,
    radius: f64,
    is_square: bool,
}

impl NodeMark {
    pub(super) fn new(graph: &Graph, node: u32, centre: Point, radius: f64) -> Self {
        let is_square = graph.sides().is_some_and(|sides| sides[node as usize] == Side::Right);
        Self { centre, radius, is_square }
    }

    pub(super) fn whole(self) -> Shape {
        match self.is_square {
            true => Shape::Polygon(self.corners(0..4).collect()),
            false => Shape::Disc { centre: self.centre, radius: self.radius },
        }
    }

    /// The part between two turns.
    pub(super) fn slice(self, [from, to]: [f64; 2]) -> Shape {
        if !self.is_square {
            return Shape::sector(self.centre, self.radius, [from, to]);
        }
        let [first, last] = [from, to].map(|turn| (4.0 * turn - 0.5).ceil() as i32);
        let ends = [self.rim(to), self.centre, self.rim(from)];
        Shape::Polygon(self.corners(first..last).chain(ends).collect())
    }

    pub(super) fn outline(self, width: f64) -> Shape {
        match self.is_square {
            // It runs on past its start, so that every corner is a joint.
            true => Shape::Line { points: self.corners(0..6).collect(), width, dash: 0.0 },
            false => Shape::Circle { centre: self.centre, radius: self.radius, width },
        }
    }

    /// Corners of the square, which count clockwise from the top right.
    fn corners(self, numbers: std::ops::Range<i32>) -> impl Iterator<Item = Point> {
        numbers.map(move |corner| self.rim((f64::from(corner) + 0.5) / 4.0))
    }

    fn rim(self, turn: f64) -> Point {
        let [x, y] = around([0.0; 2], 1.0, turn);
        around(self.centre, HALF_SIDE * self.radius / x.abs().max(y.abs()), turn)
    }
}

/// A line for the description of a node of a two-mode graph.
pub(super) fn side_remark(graph: &Graph, node: u32) -> String {
    graph.sides().map_or(String::new(), |all| format!("\nside: {}", all[node as usize].name()))
}

/// The shape of each side of a two-mode graph, with the number of its nodes.
pub(super) fn side_keys(graph: &Graph) -> Vec<KindKey> {
    let Some(sides) = graph.sides() else { return Vec::new() };
    let text = |side: Side| {
        let count = sides.iter().filter(|&&other| other == side).count();
        format!("{} side ({})", side.name(), grouped(count))
    };
    let disc = |centre| NodeMark { centre, radius: 6.0, is_square: false }.whole();
    let square = |centre| NodeMark { centre, radius: 6.0, is_square: true }.whole();
    vec![(disc, MUTED, text(Side::Left)), (square, MUTED, text(Side::Right))]
}

/// The colours of the lines of one picture.
pub(super) struct LineStyles<'a> {
    graph: &'a Graph,
    /// The layers that have a colour of their own, and how many others are drawn.
    coloured: Vec<(usize, Colour)>,
    others: usize,
    has_negative: bool,
}

impl<'a> LineStyles<'a> {
    /// `lines` has the layer of each line, and whether it is negative.
    pub(super) fn new(graph: &'a Graph, lines: impl Iterator<Item = (usize, bool)>) -> Self {
        let (mut counts, mut has_negative) = (memory::filled(graph.layers().len(), 0usize), false);
        for (layer, is_negative) in lines {
            counts[layer] += usize::from(graph.is(GraphKind::Layered));
            has_negative |= is_negative;
        }
        let mut drawn = memory::collect((0..counts.len()).filter(|&layer| counts[layer] > 0));
        let others = drawn.len().saturating_sub(LAYER_COLOURS.len());
        sort::by_key(&mut drawn, |&layer| (Reverse(counts[layer]), layer));
        drawn.truncate(LAYER_COLOURS.len());
        sort::all(&mut drawn);
        // While there is a colour for every layer, each has the same in every picture.
        let are_few = counts.len() <= LAYER_COLOURS.len();
        let coloured = drawn.into_iter().enumerate().map(|(place, layer)| {
            (layer, (LAYER_COLOURS[if are_few { layer } else { place }] << 8 | 255).to_be_bytes())
        });
        Self { graph, coloured: coloured.collect(), others, has_negative }
    }

    /// The colour of a line, unless its layer and its sign leave that to the view.
    pub(super) fn colour(&self, layer: usize, is_negative: bool) -> Option<Colour> {
        match self.graph.is(GraphKind::Layered) {
            true => self.coloured.iter().find(|it| it.0 == layer).map(|it| it.1),
            false => is_negative.then_some(NEGATIVE),
        }
    }

    /// What dashes, arrowheads and colours mean. `layer_words` stand before the name of a layer.
    pub(super) fn keys(&self, negative: &str, arrow: &str, layer_words: &str) -> Vec<KindKey> {
        fn line([x, y]: Point, width: f64, dash: f64) -> Shape {
            Shape::Line { points: vec![[x - 13.0, y], [x + 7.0, y]], width, dash }
        }
        let mut keys: Vec<KindKey> = Vec::new();
        if self.has_negative {
            let colour = if self.graph.is(GraphKind::Layered) { MUTED } else { NEGATIVE };
            keys.push((|at| line(at, 1.8, 4.0), colour, negative.into()));
        }
        if self.graph.is(GraphKind::Directed) {
            let symbol = |[x, y]: Point| {
                let [tail, tip] = [[x - 13.0, y], [x + 7.0, y]];
                let [left, right] = barbs(tail, tip, 8.0);
                let ends = vec![[tail, tip], [left, tip], [right, tip]];
                Shape::Segments { ends, width: 1.4, dash: 0.0 }
            };
            keys.push((symbol, MUTED, arrow.into()));
        }
        for &(layer, colour) in &self.coloured {
            let name = shortened(self.graph.layers()[layer].name().unwrap_or_default(), 32);
            keys.push((|at| line(at, 2.5, 0.0), colour, format!("{layer_words}{name}")));
        }
        if self.others > 0 {
            let text = counted(self.others, "other layer", "other layers");
            keys.push((|at| line(at, 2.5, 0.0), GREY, text));
        }
        keys
    }
}

/// The back corners of an arrowhead of this length, on a line from `tail` to `tip`.
pub(super) fn barbs(tail: Point, tip: Point, length: f64) -> [Point; 2] {
    let back = (tail[0] - tip[0]).atan2(tip[1] - tail[1]) / std::f64::consts::TAU;
    [-0.065, 0.065].map(|aside| around(tip, length, back + aside))
}

/// Makes a scene higher by the rows that `keys` need below its legend.
pub(super) fn extend_legend(scene: &mut Scene, keys: &[KindKey]) {
    let mut row: Vec<Key> = Vec::new();
    for (index, (symbol, colour, text)) in keys.iter().enumerate() {
        row.push((symbol, *colour, text));
        let texts = row.iter().map(|key| key.2).chain(keys.get(index + 1).map(|key| &*key.2));
        if index + 1 == keys.len() || texts.map(key_width).sum::<f64>() > scene.size[0] {
            scene.size[1] += 28.0;
            scene.legend(&std::mem::take(&mut row));
        }
    }
}
