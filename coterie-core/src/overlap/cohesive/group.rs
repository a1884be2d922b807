//! From a community of the Potts model to a group: adding shared members, and judging the result.

use crate::graph::cosines::Cosines;
use crate::graph::{Csr, Tally};
use crate::memory;

/// Paths and stars are found in any sparse graph. So a group with most of its weight on edges that
/// close no triangle needs this much cohesiveness.
const LEAST_COHESIVENESS_WITHOUT_TRIANGLES: f64 = 0.25;

/// A shared member with this many times more edges than the core has neighbours is a hub. It may
/// be in a great many groups, so only its edges to those neighbours are looked up.
const HUB: usize = 16;

/// What is known of a group.
#[derive(Clone, Copy)]
pub(super) struct Score {
    /// The share of its members' weight that stays inside.
    pub(super) cohesiveness: f64,
    /// Decides among near-duplicates: the cohesiveness, times the factor by which the density
    /// exceeds that of the best outsider's ties. Not negative.
    pub(super) rank: f64,
}

/// The rules for the groups of one density.
pub(super) struct Judge<'a> {
    pub(super) cosines: &'a Cosines,
    /// Each node's sum of cosines.
    pub(super) strengths: &'a [f64],
    pub(super) density: f64,
    /// The weight that the third node of a pair must have to it.
    pub(super) least_tie: f64,
    pub(super) min_cohesiveness: f64,
}

/// A group with the weight and the edges that each node has to it. Its members come first.
#[derive(Default)]
pub(super) struct Scratch {
    members: Vec<u32>,
    ties: Tally,
    edges: Vec<u32>,
    /// The core and its neighbours.
    nearby: Vec<u32>,
    /// The weight inside that lies on triangles, from both ends.
    on_triangles: f64,
}

impl Judge<'_> {
    /// Completes `core`. If that is a cohesive group, appends it to `rows` and returns its score.
    pub(super) fn group(
        &self,
        core: &[u32],
        scratch: &mut Scratch,
        rows: &mut Csr,
    ) -> Option<Score> {
        if core.len() < 2 {
            return None;
        }
        scratch.members.clear();
        scratch.nearby.clear();
        memory::reserve(&mut scratch.members, core.len());
        scratch.members.extend(core);
        scratch.measure(self.cosines);
        self.complete(scratch);
        if scratch.members.len() < 3 {
            return None;
        }
        if scratch.members.len() > core.len() {
            scratch.members.sort_unstable();
            memory::reserve(&mut scratch.nearby, scratch.ties.keys().len());
            scratch.nearby.extend(scratch.ties.keys());
            scratch.measure(self.cosines);
        }

        let Scratch { members, ties, on_triangles, .. } = scratch;
        let (own, others) = ties.sums().split_at(members.len());
        let (size, inside) = (members.len() as f64, own.iter().sum::<f64>());
        let volume: f64 = members.iter().map(|&node| self.strengths[node as usize]).sum();
        let (cohesiveness, density) = ((inside / volume).min(1.0), inside / (size * (size - 1.0)));
        let outsider = others.iter().copied().fold(0.0, f64::max) / size;
        let least = match 2.0 * *on_triangles < inside {
            true => self.min_cohesiveness.max(LEAST_COHESIVENESS_WITHOUT_TRIANGLES),
            false => self.min_cohesiveness,
        };
        // Where an outsider belongs better than the members do, this is a fragment of a group.
        (cohesiveness >= least && density >= outsider).then(|| {
            for (&node, weight) in members.iter().zip(own) {
                // The allowance keeps rounding from making equal members differ.
                let strength = weight * size / inside;
                rows.push(node, if strength > 1.0 - 1e-9 { 1.0 } else { strength.max(1e-9) });
            }
            rows.end_row();
            Score { cohesiveness, rank: cohesiveness * density / outsider.max(1e-3 * density) }
        })
    }

    /// Adds the nodes that have an edge to every member and would keep the density up, wherever
    /// else they belong. A pair takes its closest neighbour instead.
    fn complete(&self, Scratch { members, ties, edges, .. }: &mut Scratch) {
        let size = members.len();
        let outsiders = ties.iter().zip(&*edges).skip(size);
        if size == 2 {
            let closest =
                outsiders.map(|(tie, _)| tie).reduce(|a, b| if b.1 > a.1 { b } else { a });
            members.extend(closest.filter(|tie| tie.1 > self.least_tie).map(|tie| tie.0));
            return;
        }
        for ((node, weight), &edges) in outsiders {
            if edges as usize == size && weight > self.density * size as f64 {
                memory::push(members, node);
            }
        }
    }
}

impl Scratch {
    fn measure(&mut self, Cosines { links, on_triangle }: &Cosines) {
        let Self { members, ties, edges, nearby, .. } = self;
        let weights = links.weights.as_deref().unwrap_or_default();
        let is_hub = |degree: usize| !nearby.is_empty() && degree > HUB * nearby.len();
        let degrees = members.iter().map(|&node| links.span(node as usize).len());
        let arcs: usize = degrees.map(|all| if is_hub(all) { nearby.len() } else { all }).sum();
        let most = (members.len() + arcs).min(links.row_count());
        edges.clear();
        memory::reserve(edges, most);
        edges.resize(most, 0);
        let mut on_triangles = 0.0;
        ties.add_all(most, |adder| {
            members.iter().for_each(|&node| _ = adder.add(node, 0.0));
            let mut add = |arc: usize| {
                let place = adder.add(links.indices[arc], weights[arc]);
                edges[place] += 1;
                let counts = (place < members.len()) & on_triangle[arc];
                on_triangles += weights[arc] * f64::from(u8::from(counts));
            };
            for (place, &node) in members.iter().enumerate() {
                links.prefetch_rows(members, place);
                let (span, row) = (links.span(node as usize), links.row(node as usize));
                if is_hub(row.len()) {
                    let found = nearby.iter().filter_map(|other| row.binary_search(other).ok());
                    found.for_each(|place| add(span.start + place));
                } else {
                    span.for_each(&mut add);
                }
            }
        });
        self.on_triangles = on_triangles;
    }
}
