//! A graph as the partitioners see it: the input, or its communities aggregated to nodes.

use std::borrow::Cow;

use rayon::prelude::*;

use crate::graph::Csr;
use crate::{Graph, Partition, Run, memory};

pub(crate) struct Level<'a> {
    /// Symmetric, without self-loops. Rows need not be sorted, and may repeat a neighbour.
    pub(crate) links: Cow<'a, Csr>,
    /// Each node's weighted degree, with twice the weight inside it.
    pub(crate) volumes: Vec<f64>,
    /// The sum of `volumes`: twice the weight of the graph.
    pub(crate) total_volume: f64,
}

impl<'a> Level<'a> {
    pub(crate) fn of(graph: &'a Graph, _run: &Run) -> Self {
        let nodes = graph.nodes().into_par_iter().with_min_len(1 << 14);
        let mut volumes = memory::par_collect(nodes.map(|node| graph.strength(node)));
        graph
            .self_loops()
            .iter()
            .for_each(|&(node, weight)| volumes[node as usize] += 2.0 * weight);
        Self {
            links: Cow::Borrowed(graph.adjacency()),
            volumes,
            total_volume: 2.0 * graph.total_weight(),
        }
    }

    /// The same links, each of weight 1, without self-loops.
    pub(crate) fn unweighted(&self) -> Level<'static> {
        let Csr { offsets, indices, .. } = &*self.links;
        let links = Csr {
            offsets: memory::copied(offsets),
            indices: memory::copied(indices),
            weights: None,
        };
        let volumes = memory::collect((0..self.node_count()).map(|node| links.row_sum(node)));
        Level { links: Cow::Owned(links), volumes, total_volume: indices.len() as f64 }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.volumes.len()
    }

    /// The volume of each of `count` communities.
    pub(crate) fn community_volumes(&self, labels: &[u32], count: usize) -> Vec<f64> {
        let mut totals = memory::filled(count, 0.0);
        labels
            .iter()
            .zip(&self.volumes)
            .for_each(|(&label, volume)| totals[label as usize] += volume);
        totals
    }

    /// The weight that leaves each of `count` communities.
    pub(crate) fn community_cuts(&self, labels: &[u32], count: usize, _run: &Run) -> Vec<f64> {
        let leaving = labels.par_iter().with_min_len(1024).enumerate().map(|(node, &label)| {
            self.links.prefetch_values(node + 2, labels);
            let mut cut = 0.0;
            self.links.for_each(node, |other, weight| {
                cut += weight * f64::from(u8::from(labels[other as usize] != label));
            });
            cut
        });
        let mut cuts = memory::filled(count, 0.0);
        for (&label, cut) in labels.iter().zip(memory::par_collect(leaving)) {
            cuts[label as usize] += cut;
        }
        cuts
    }

    /// The volume of each community, and the weight that leaves it.
    pub(crate) fn community_weights(
        &self,
        partition: &Partition,
        run: &Run,
    ) -> impl Iterator<Item = (f64, f64)> {
        let (labels, count) = (partition.labels(), partition.community_count());
        let cuts = self.community_cuts(labels, count, run);
        self.community_volumes(labels, count).into_iter().zip(cuts)
    }
}
