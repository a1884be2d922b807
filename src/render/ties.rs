//! The ties between whole communities, with their signs, directions and layers.

use std::collections::BTreeSet;

use super::kinds::{KindKey, LineStyles, barbs, counted_layers, has_styled_edges};
use super::layout::squared;
use super::scene::*;
use crate::community::Memberships;
use crate::evaluate::common;
use crate::graph::GraphKind;
use crate::{Graph, Result, Run, memory, sort};

/// A tie is drawn as up to this many straight pieces.
const PIECES: u32 = 48;

/// All the edges from one community to another.
#[derive(Clone, Copy, Default)]
struct Sum {
    /// The positive weight less the negative.
    net: f64,
    /// The layer with the most weight of either sign, and that weight.
    layer: usize,
    most: f64,
}

/// The heaviest ties among a few hundred communities.
pub(super) struct Ties<'a> {
    /// Each from one community to another, with the heaviest last.
    drawn: Vec<(usize, usize, Sum)>,
    is_directed: bool,
    styles: LineStyles<'a>,
}

impl<'a> Ties<'a> {
    /// The `each` heaviest ties of either sign that leave each of `communities`, unless the graph's
    /// edges are plain. An edge counts once, and not at all if its ends share a community.
    pub(super) fn new(
        graph: &'a Graph,
        communities: &[&[u32]],
        memberships: &Memberships,
        each: usize,
        run: &Run,
    ) -> Result<Option<Self>> {
        if !has_styled_edges(graph) {
            return Ok(None);
        }
        let (count, is_directed) = (communities.len(), graph.is(GraphKind::Directed));
        let mut home = memory::filled(graph.node_count(), None);
        for (place, members) in (0u32..).zip(communities) {
            members.iter().for_each(|&node| _ = home[node as usize].get_or_insert(place));
        }
        let pair = |from: usize, to: usize| match is_directed || from < to {
            true => from * count + to,
            false => to * count + from,
        };
        let mut sums = memory::filled(count * count, Sum::default());
        // For each pair, the last layer that had an edge there, and its weight so far.
        let mut latest = memory::filled(count * count, (0, 0.0));
        for (layer, edges) in counted_layers(graph) {
            for (u, v, weight) in edges {
                run.check()?;
                let (Some(from), Some(to)) = (home[u as usize], home[v as usize]) else { continue };
                if common(memberships.of(u), memberships.of(v)).next().is_some() {
                    continue;
                }
                let at = pair(from as usize, to as usize);
                let so_far = weight.abs() + if latest[at].0 == layer { latest[at].1 } else { 0.0 };
                latest[at] = (layer, so_far);
                sums[at].net += weight;
                if so_far > sums[at].most {
                    (sums[at].layer, sums[at].most) = (layer, so_far);
                }
            }
        }
        let mut chosen = BTreeSet::new();
        for (from, sign) in (0..count).flat_map(|from| [(from, 1.0), (from, -1.0)]) {
            let pairs = (0..count).map(|to| pair(from, to));
            let mut own: Vec<_> = pairs.filter(|&at| sign * sums[at].net > 0.0).collect();
            sort::by_key(&mut own, |&at| (sums[at].net.abs().to_bits(), at));
            chosen.extend(own.into_iter().rev().take(each));
        }
        let mut drawn =
            memory::collect(chosen.iter().map(|at| (at / count, at % count, sums[*at])));
        sort::by_key(&mut drawn, |&(from, to, sum)| (sum.net.abs().to_bits(), from, to));
        let styles = LineStyles::new(graph, drawn.iter().map(|tie| (tie.2.layer, tie.2.net < 0.0)));
        Ok(Some(Self { drawn, is_directed, styles }))
    }

    /// Draws each tie between the rims of its communities, whose centres and radii `disc` gives.
    /// `bend` gives the control point of the curve between two centres.
    pub(super) fn draw(
        &self,
        scene: &mut Scene,
        disc: &dyn Fn(usize) -> (Point, f64),
        bend: &dyn Fn(Point, Point) -> Point,
    ) {
        let heaviest = self.drawn.last().map_or(1.0, |tie| tie.2.net.abs());
        for &(from, to, Sum { net, layer, .. }) in &self.drawn {
            let ((start, start_radius), (end, end_radius)) = (disc(from), disc(to));
            // An arc keeps to its own side, clear of the one that comes back.
            let (bent, aside) = (bend(start, end), if self.is_directed { 0.12 } else { 0.0 });
            let control =
                [bent[0] + aside * (start[1] - end[1]), bent[1] + aside * (end[0] - start[0])];
            let at = |t: f64| on_curve([start, control, end], t);
            let first = crossing(|t| squared(at(t), start) > start_radius.powi(2));
            let last = crossing(|t| squared(at(t), end) < end_radius.powi(2));
            let (width, is_negative) = (1.0 + 5.0 * (net.abs() / heaviest), net < 0.0);
            let colour = faded(self.styles.colour(layer, is_negative).unwrap_or(MUTED), 0.6);
            let (tip, mut stop) = (at(last), last);
            if self.is_directed {
                let length = (7.0 + 2.2 * width).min(squared(at(first), tip).sqrt().max(4.0));
                stop = crossing(|t| t > last || squared(at(t), tip) < (0.9 * length).powi(2));
                let [left, right] = barbs(at(stop), tip, length);
                scene.draw(Shape::Polygon(vec![tip, left, right]), faded(colour, 0.85), None);
            }
            if first < stop {
                let step = (stop - first) / f64::from(PIECES);
                let points = (0..=PIECES).map(|piece| at(first + step * f64::from(piece)));
                let dash = if is_negative { (3.0 + width).round() } else { 0.0 };
                scene.draw(Shape::Line { points: points.collect(), width, dash }, colour, None);
            }
        }
    }

    /// [`Ties::draw`] along straight lines. They belong above the discs, since an arrow that came out
    /// from behind one would seem to start there.
    pub(super) fn draw_straight(&self, scene: &mut Scene, disc: &dyn Fn(usize) -> (Point, f64)) {
        self.draw(scene, disc, &|from, to| [0, 1].map(|i| from[i].midpoint(to[i])));
    }

    pub(super) fn keys(&self) -> Vec<KindKey> {
        self.styles.keys("more negative weight than positive", "the way the arcs run", "most in ")
    }
}

/// Where, from 0 to 1, `is_past` comes to hold.
fn crossing(is_past: impl Fn(f64) -> bool) -> f64 {
    let (mut low, mut high) = (0.0f64, 1.0);
    for _ in 0..16 {
        let middle = low.midpoint(high);
        *(if is_past(middle) { &mut high } else { &mut low }) = middle;
    }
    high
}
