//! A posterior predictive check: does a cover explain the graph's triangles?
//!
//! Under both models, edges are independent given the communities. So the ends of an edge have no
//! more neighbours in common than two nodes that the model would join as readily. Where they do,
//! the graph has structure that the cover lacks.

use std::ops::Range;

use rand::RngExt;

use crate::bits::BitSet;
use crate::graph::Csr;
use crate::graph::cosines::HUB_RATIO;
use crate::run::PerThread;
use crate::{Cover, Graph, Run, memory, random};

/// The edges that are looked at, which fixes the standard error at about 0.01.
const SAMPLES: usize = 8192;
const SAMPLES_PER_TASK: usize = 128;

/// The draws in which an edge must find a pair to be compared with.
const ATTEMPTS: usize = 64;

/// An excess must pass this by two standard errors to refute a cover, since no fit is perfect.
const TOLERANCE: f64 = 0.02;

/// An excess that passes this by three standard errors is gross.
const GROSS: f64 = 0.05;

/// A fit makes progress while each round leaves at most this share of the excess. One that finds a
/// node's seven communities one at a time leaves five sixths in its second round.
const MOST_LEFT: f64 = 0.85;

/// How badly a cover explains a graph.
#[derive(Clone, Copy, Debug)]
pub(super) struct Misfit {
    /// For the edges that no community holds: communities are missing, or there are larger ones.
    pub(super) outside: Excess,
    /// For the edges that one community holds: there are smaller ones inside.
    pub(super) inside: Excess,
}

/// How much more often the ends of an edge have more common neighbours than a like pair, than they
/// have fewer: 0 or a little less for the true cover, and at most 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Excess {
    pub(super) mean: f64,
    error: f64,
    /// The share of the sampled edges that it is about.
    share: f64,
}

impl Excess {
    pub(super) fn is_sure(self) -> bool {
        self.mean - 2.0 * self.error > TOLERANCE
    }

    /// Whether it is beyond both chance and what a rough fit leaves.
    pub(super) fn is_gross(self) -> bool {
        self.mean - 3.0 * self.error > GROSS
    }

    /// Whether it is surely not gross, on edges enough to tell.
    pub(super) fn is_slight(self) -> bool {
        self.share > GROSS && self.mean + 2.0 * self.error < GROSS
    }

    /// Whether chance can account for all of it.
    pub(super) fn is_chance(self) -> bool {
        self.mean <= 3.0 * self.error
    }

    /// Whether it is there on most of all edges.
    pub(super) fn is_prevalent(self) -> bool {
        self.mean * self.share > 0.5
    }
}

impl Misfit {
    /// Checks the edges of `nodes`. `members` has a row for each community, and `communities_of`
    /// gives the same cover by node.
    pub(super) fn of<'a>(
        graph: &Graph,
        nodes: &[u32],
        members: &Csr,
        communities_of: impl Fn(u32) -> &'a [u32] + Sync,
        seed: u64,
        run: &Run,
    ) -> Self {
        // The one community that holds both, if any; nothing where there are several.
        let holder = |u: u32, v: u32| {
            let theirs = communities_of(v);
            let mut shared =
                communities_of(u).iter().filter(|community| theirs.contains(community));
            let first = shared.next().copied();
            shared.next().is_none().then_some(first)
        };
        let (own, inner) = (Arcs::new(graph, nodes), Arcs::new(graph, &members.indices));
        let count = own.ends[nodes.len()];
        let samples = SAMPLES.min(count / 2);
        let compare = |sample: usize, marked: &mut Marked| {
            let mut draws = random::stream(seed, sample as u64);
            let (u, v) = own.arc(
                0..nodes.len(),
                draws.random_range(sample * count / samples..(sample + 1) * count / samples),
            );
            let kind = holder(u, v)?;
            let (arcs, places) = match kind {
                Some(community) => (&inner, members.span(community as usize)),
                None => (&own, 0..nodes.len()),
            };
            let range = arcs.ends[places.start]..arcs.ends[places.end];
            let (_, w) = (0..ATTEMPTS)
                .map(|_| arcs.arc(places.clone(), draws.random_range(range.clone())))
                .find(|&(x, w)| {
                    w != u && w != v && holder(x, w) == Some(kind) && holder(u, w) == Some(kind)
                })?;
            let [real, like] = marked.common_neighbors(graph, u, [v, w]);
            Some((kind.is_some(), real.cmp(&like)))
        };
        let (scratch, mut outcomes) = (PerThread::new(run), memory::filled(samples, None));
        run.for_each(outcomes.chunks_mut(SAMPLES_PER_TASK).enumerate(), |(task, slots)| {
            let fresh = || Marked { node: None, neighbors: BitSet::new(graph.node_count()) };
            scratch.with(fresh, |marked| {
                for (sample, slot) in (task * SAMPLES_PER_TASK..).zip(slots) {
                    *slot = compare(sample, marked);
                }
            });
        });
        let [outside, inside] = [false, true].map(|is_inside| {
            let (mut count, mut sum, mut squares) = (0.0, 0.0, 0.0);
            for &(_, order) in outcomes.iter().flatten().filter(|outcome| outcome.0 == is_inside) {
                let sign = f64::from(order as i8);
                (count, sum, squares) = (count + 1.0, sum + sign, squares + sign * sign);
            }
            let (share, count) = (count / samples.max(1) as f64, f64::max(count, 1.0));
            Excess { mean: sum / count, error: f64::sqrt(squares) / count, share }
        });
        Self { outside, inside }
    }

    /// Checks all edges against `cover`.
    pub(super) fn of_cover(graph: &Graph, cover: &Cover, seed: u64, run: &Run) -> Self {
        let (nodes, memberships) = (memory::collect(graph.nodes()), cover.memberships());
        Self::of(graph, &nodes, cover.rows(), |node| memberships.of(node), seed, run)
    }

    /// The same, but with no excess outside if less than `share` of the edges are there.
    pub(super) fn ignoring_outside_below(mut self, share: f64) -> Self {
        if self.outside.share < share {
            self.outside.mean = 0.0;
        }
        self
    }

    /// The larger excess.
    pub(super) fn worst(self) -> f64 {
        self.outside.mean.max(self.inside.mean)
    }

    /// Whether no excess is above the tolerance, and all edges together surely have none.
    pub(super) fn confirms(self) -> bool {
        let both = [self.outside, self.inside];
        let mean: f64 = both.iter().map(|it| it.share * it.mean).sum();
        let variance: f64 = both.iter().map(|it| (it.share * it.error).powi(2)).sum();
        self.worst() <= TOLERANCE && mean + 2.0 * variance.sqrt() <= 0.0
    }

    /// Whether the cover is surely short of the truth.
    pub(super) fn refutes(self) -> bool {
        self.outside.is_sure() || self.inside.is_sure()
    }

    /// Whether each sure excess, summed over its edges, is well below what it was `before`.
    pub(super) fn improves_on(self, before: Self) -> bool {
        [(self.outside, before.outside), (self.inside, before.inside)].iter().all(|(now, then)| {
            !now.is_sure() || now.mean * now.share <= MOST_LEFT * then.mean * then.share
        })
    }
}

/// The arcs of a list of nodes, numbered from 0.
struct Arcs<'a> {
    graph: &'a Graph,
    nodes: &'a [u32],
    /// The number of arcs before each node, and of all.
    ends: Vec<usize>,
}

impl<'a> Arcs<'a> {
    fn new(graph: &'a Graph, nodes: &'a [u32]) -> Self {
        let mut ends = memory::with_capacity(nodes.len() + 1);
        ends.push(0);
        nodes.iter().for_each(|&node| ends.push(ends[ends.len() - 1] + graph.degree(node)));
        Self { graph, nodes, ends }
    }

    /// The arc of this number, which is that of a node at one of `places`.
    fn arc(&self, places: Range<usize>, number: usize) -> (u32, u32) {
        let place = places.start + self.ends[places].partition_point(|&end| end <= number) - 1;
        let node = self.nodes[place];
        (node, self.graph.neighbors(node)[number - self.ends[place]])
    }
}

/// The neighbours of the last node that was looked at, which is often the next one too.
struct Marked {
    node: Option<u32>,
    neighbors: BitSet,
}

impl Marked {
    /// How many neighbours `node` has in common with each of `others`.
    fn common_neighbors(&mut self, graph: &Graph, node: u32, others: [u32; 2]) -> [u32; 2] {
        let (own, theirs) = (graph.neighbors(node), others.map(|other| graph.neighbors(other)));
        if self.node != Some(node) {
            self.node.replace(node).inspect(|&last| self.neighbors.clear(graph.neighbors(last)));
            self.neighbors.insert_all(own);
        }
        theirs.map(|theirs| match theirs.len() > HUB_RATIO * own.len() {
            true => own.iter().filter(|third| theirs.binary_search(third).is_ok()).count() as u32,
            false => self.neighbors.count_among(theirs),
        })
    }
}
