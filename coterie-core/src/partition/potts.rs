//! The constant Potts model (Traag, Van Dooren and Nesterov, 2011).
//!
//! It charges the same for every pair of nodes in a community. That is modularity on a level whose
//! nodes all have one volume, so the same moves and the same refinement optimise it.

use std::borrow::Cow;

use super::Level;
use crate::graph::Csr;
use crate::{Partition, Run, memory};

choice! {
    /// What Louvain and Leiden maximise.
    pub enum Objective {
        /// The weight inside communities, less what their degrees lead one to expect.
        Modularity = "modularity",
        /// The constant Potts model: the weight inside communities, less the resolution for each
        /// pair of their members.
        Cpm = "cpm",
    }
}

impl<'a> Level<'a> {
    /// The level on which modularity is the constant Potts model of `links`, and the resolution
    /// that stands for a density of 1 there.
    pub(crate) fn potts(links: &'a Csr) -> (Self, f64) {
        let nodes = links.row_count().max(1) as f64;
        let mean = (0..links.row_count()).map(|node| links.row_sum(node)).sum::<f64>() / nodes;
        // Tolerances are relative to volumes, which must so be near the strengths. Sums of a power
        // of two are exact.
        let volume = match mean.is_normal() {
            true => f64::from_bits(mean.to_bits() & f64::INFINITY.to_bits()),
            false => 1.0,
        };
        let volumes = memory::filled(links.row_count(), volume);
        let level = Self { links: Cow::Borrowed(links), volumes, total_volume: nodes * volume };
        (level, nodes / volume)
    }

    /// The model's value for `partition` of the input graph, in units of weight.
    pub(super) fn potts_quality(&self, partition: &Partition, density: f64, run: &Run) -> f64 {
        let members = partition.members();
        let term = |(community, (volume, cut)): (usize, (f64, f64))| {
            let size = members.span(community).len() as f64;
            (volume - cut - density * size * (size - 1.0)) / 2.0
        };
        self.community_weights(partition, run).enumerate().map(term).sum()
    }
}
