//! Partitions at a fine and at a coarse scale, for graphs that have communities at many.
//!
//! `separation` compares partitions of different scales, and `overlap` turns one into a cover.

mod overlap;
mod separation;

use std::borrow::Cow;

pub(super) use overlap::overlapping;
use separation::Profile;

use crate::graph::cosines::Cosines;
use crate::partition::{Level, MapeqOptions};
use crate::{Graph, Partition, Result, Run};

/// The map equation's resolution at the fine scale. Above 1, it breaks up the stars around hubs.
pub(super) const FINE_RESOLUTION: f64 = 1.15;

/// The passes of the map equation. More change little but the time.
const ITERATIONS: usize = 2;

/// One graph, as the partitioners see it at each scale.
pub(super) struct Scales<'a> {
    pub(super) graph: &'a Graph,
    /// The graph as it is.
    pub(super) plain: Level<'a>,
    /// Each weight times the cosine of its ends' neighbourhoods, which brings out small groups.
    pub(super) similar: Level<'a>,
    pub(super) seed: u64,
}

impl<'a> Scales<'a> {
    pub(super) fn new(graph: &'a Graph, seed: u64, run: &Run) -> Result<Self> {
        let mut links = Cosines::of(graph, run)?.links;
        if let (Some(cosines), Some(weights)) = (&mut links.weights, &graph.adjacency().weights) {
            for (cosine, weight) in cosines.iter_mut().zip(weights) {
                *cosine = (*cosine * (weight / graph.max_weight())).max(f64::MIN_POSITIVE);
            }
        }
        let volumes = links.row_sums(run);
        let similar =
            Level { total_volume: volumes.iter().sum(), volumes, links: Cow::Owned(links) };
        Ok(Self { graph, plain: Level::of(graph, run), similar, seed })
    }

    /// The map equation's modules of the graph of similarities.
    pub(super) fn fine(&self, run: &Run) -> Result<Partition> {
        let options = MapeqOptions {
            resolution: FINE_RESOLUTION,
            iterations: ITERATIONS,
            seed: self.seed,
            ..Default::default()
        };
        Ok(self.similar.map_levels(&options, run)?.0.pop().expect("there is a level"))
    }

    /// Leiden's communities.
    pub(super) fn coarse(&self, resolution: f64, run: &Run) -> Result<Partition> {
        Ok(self.plain.leiden(resolution, self.seed, run)?.pop().expect("there is a level"))
    }

    /// `partition`, merged wherever that separates its communities better.
    pub(super) fn merged(&self, partition: Partition, run: &Run) -> Result<Partition> {
        separation::merged(&self.plain, partition, self.graph.edge_count(), run)
    }

    pub(super) fn profile(&self, partition: &Partition, run: &Run) -> Profile {
        Profile::of(&self.plain, partition, self.graph.edge_count(), run)
    }
}
