//! The edges of a network that has signs, directions or layers.

use std::cmp::Reverse;

use super::nodes::{EDGE, edge_opacity, edge_width};
use crate::graph::GraphKind;
use crate::render::kinds::{KindKey, LineStyles, barbs, counted_layers, has_styled_edges};
use crate::render::scene::*;
use crate::{Graph, Result, Run, memory, random, sort};

/// How many positive and how many negative edges are drawn: so many for each node, or else the
/// second number if that is more. More would hide each other's dashes, arrowheads and colours.
const MAX_DRAWN: [(usize, usize); 2] = [(6, 2000), (2, 400)];

#[derive(Clone, Copy)]
struct Edge {
    ends: [u32; 2],
    layer: u32,
    is_negative: bool,
    /// Its width, over that of an edge in a layer without weights.
    heft: f64,
    /// How many edges of its sign and layer are heavier, at the end where they are fewest.
    rank: u32,
    /// Decides between equals.
    lot: u64,
}

pub(super) struct StyledEdges<'a> {
    graph: &'a Graph,
    /// Those between the same two nodes stand together.
    drawn: Vec<Edge>,
    count: usize,
    styles: LineStyles<'a>,
}

impl<'a> StyledEdges<'a> {
    /// Chooses the edges to draw, unless the graph's edges are plain.
    pub(super) fn new(graph: &'a Graph, run: &Run) -> Result<Option<Self>> {
        if !has_styled_edges(graph) {
            return Ok(None);
        }
        let (mut drawn, mut count) = (Vec::new(), 0);
        let mut heavier = memory::filled(graph.node_count(), 0);
        for (is_negative, (each, least)) in [false, true].into_iter().zip(MAX_DRAWN) {
            let (mut kept, limit) = (Vec::new(), least.max(each * graph.node_count()));
            for (layer, edges) in counted_layers(graph) {
                run.check()?;
                let sizes = edges.clone().map(|edge| edge.2.abs());
                let (low, high) = sizes.fold((f64::MAX, 0.0f64), |(a, b), w| (a.min(w), b.max(w)));
                let own =
                    edges.filter(|edge| (edge.2 < 0.0) == is_negative).map(|(u, v, weight)| {
                        let lot = random::hash(layer as u64, u64::from(u) << 32 | u64::from(v));
                        (Reverse(weight.abs().to_bits()), lot, [u, v])
                    });
                let mut own = memory::collect(own);
                sort::all(&mut own);
                for &(Reverse(weight), lot, ends) in &own {
                    let rank = heavier[ends[0] as usize].min(heavier[ends[1] as usize]);
                    ends.iter().for_each(|&end| heavier[end as usize] += 1);
                    let class = (f64::from_bits(weight) / high * 3.999).floor();
                    let heft = if low < high { 0.7 + 0.3 * class } else { 1.0 };
                    let layer = layer as u32;
                    memory::push(&mut kept, Edge { ends, layer, is_negative, heft, rank, lot });
                    if kept.len() == 4 * limit {
                        keep_best(&mut kept, limit);
                    }
                }
                own.iter().flat_map(|edge| edge.2).for_each(|end| heavier[end as usize] = 0);
                count += own.len();
            }
            keep_best(&mut kept, limit);
            memory::reserve(&mut drawn, kept.len());
            drawn.extend(kept);
        }
        sort::by_key(&mut drawn, |edge| (edge.pair(), edge.layer, edge.ends));
        let styles =
            LineStyles::new(graph, drawn.iter().map(|e| (e.layer as usize, e.is_negative)));
        Ok(Some(Self { graph, drawn, count, styles }))
    }

    pub(super) fn keys(&self) -> Vec<KindKey> {
        let mut keys = self.styles.keys("negative", "from source to target", "");
        if self.drawn.len() < self.count {
            let text = format!("{} drawn: the heaviest at each node", grouped(self.drawn.len()));
            keys.push((|[x, y]| Shape::line([x - 13.0, y], [x + 7.0, y], 1.0), GREY, text));
        }
        keys
    }

    /// `within` gives the colour of a community that two nodes share, which an edge has unless it is
    /// negative or in a layer.
    pub(super) fn draw(
        &self,
        scene: &mut Scene,
        (places, radii): (&[Point], &[f64]),
        within: &dyn Fn(u32, u32) -> Option<Colour>,
    ) {
        let (is_layered, width) = (self.graph.is(GraphKind::Layered), edge_width(self.drawn.len()));
        let mut lines = memory::with_capacity(self.drawn.len());
        for parallel in self.drawn.chunk_by(|a, b| a.pair() == b.pair()) {
            let [low, high] = parallel[0].pair().map(|end| end as usize);
            let (a, b, count) = (places[low], places[high], parallel.len() as f64);
            let length = (b[0] - a[0]).hypot(b[1] - a[1]);
            if length <= radii[low] + radii[high] {
                continue;
            }
            // They run side by side, each from rim to rim.
            let along = [0, 1].map(|i| (b[i] - a[i]) / length);
            let spacing = (2.4 * width).min(1.6 * radii[low].min(radii[high]) / count);
            for (place, edge) in parallel.iter().enumerate() {
                let aside = spacing * (place as f64 - (count - 1.0) / 2.0);
                let ends = edge.ends.map(|end| end as usize).map(|end| {
                    let reach = (radii[end].powi(2) - aside * aside).sqrt();
                    let (reach, [x, y]) = (if end == low { reach } else { -reach }, places[end]);
                    [
                        x + reach * along[0] - aside * along[1],
                        y + reach * along[1] + aside * along[0],
                    ]
                });
                let colour = match self.styles.colour(edge.layer as usize, edge.is_negative) {
                    None if !is_layered => within(edge.ends[0], edge.ends[1]),
                    colour => colour,
                };
                lines.push(((!edge.is_negative, colour, edge.heft.to_bits()), edge.lot, ends));
            }
        }
        // Negative edges lie lowest, and then the grey ones.
        sort::by_key(&mut lines, |line| (line.0, line.1));
        let typical = radii.iter().sum::<f64>() / radii.len() as f64;
        for alike in lines.chunk_by(|a, b| (a.0.0, a.0.1.is_some()) == (b.0.0, b.0.1.is_some())) {
            let (is_positive, colour, _) = alike[0].0;
            let ink = if is_positive && colour.is_some() { (0.08, 0.7) } else { (0.04, 0.6) };
            let opacity = edge_opacity(scene, alike.iter().map(|line| line.2), width, ink).max(0.1);
            let dash = if is_positive { 0.0 } else { (3.0 * width).round().max(3.0) };
            for same in alike.chunk_by(|a, b| a.0 == b.0) {
                let (_, colour, heft) = same[0].0;
                let (colour, width) = (colour.unwrap_or(EDGE), width * f64::from_bits(heft));
                let ends = memory::collect(same.iter().map(|line| line.2));
                scene.draw(Shape::Segments { ends, width, dash }, faded(colour, opacity), None);
                if self.graph.is(GraphKind::Directed) {
                    let length = (0.9 * typical).clamp(3.0, 9.0);
                    let head = |[tail, tip]: [Point; 2]| barbs(tail, tip, length).map(|b| [b, tip]);
                    let ends = memory::collect(same.iter().flat_map(|line| head(line.2)));
                    let colour = faded(colour, (2.0 * opacity).min(0.9));
                    scene.draw(Shape::Segments { ends, width, dash: 0.0 }, colour, None);
                }
            }
        }
    }
}

impl Edge {
    fn pair(&self) -> [u32; 2] {
        [self.ends[0].min(self.ends[1]), self.ends[0].max(self.ends[1])]
    }
}

fn keep_best(edges: &mut Vec<Edge>, limit: usize) {
    if edges.len() > limit {
        edges.select_nth_unstable_by_key(limit, |edge| (edge.rank, edge.lot));
        edges.truncate(limit);
    }
}
