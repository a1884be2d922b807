//! A graph as the partitioners see it: the input, or its communities aggregated to nodes.

use std::borrow::Cow;

use super::moving::Nodes;
use super::objective::totals::plus;
use crate::graph::Csr;
use crate::{Graph, Partition, Run, memory};

/// Each node has `N` totals, from which a null model tells what weight to expect between nodes.
pub(crate) struct Level<'a, const N: usize = 1> {
    /// Symmetric, without self-loops. Rows need not be sorted, and may repeat a neighbour.
    pub(crate) links: Cow<'a, Csr>,
    /// Each node's totals in turn. A single one is its weighted degree, with twice the weight
    /// inside it.
    pub(crate) volumes: Vec<f64>,
    /// The sum of `volumes`: twice the weight of the graph.
    pub(crate) total_volume: f64,
}

impl<const N: usize> Level<'_, N> {
    pub(crate) fn node_count(&self) -> usize {
        self.volumes.len() / N
    }

    #[inline(always)]
    pub(super) fn totals(&self) -> &[[f64; N]] {
        self.volumes.as_chunks().0
    }

    pub(super) fn nodes(&self) -> Nodes<'_, N> {
        Nodes { links: &self.links, totals: self.totals(), first: 0 }
    }

    /// The totals of each of `count` communities, in turn.
    pub(crate) fn community_volumes(&self, labels: &[u32], count: usize) -> Vec<f64> {
        let mut volumes = memory::filled(count, [0.0; N]);
        for (&label, &totals) in labels.iter().zip(self.totals()) {
            volumes[label as usize] = plus(volumes[label as usize], totals);
        }
        volumes.into_flattened()
    }
}

impl Level<'static> {
    /// The graph of `links` alone.
    pub(crate) fn of_links(links: Csr) -> Self {
        let volumes = memory::collect((0..links.row_count()).map(|node| links.row_sum(node)));
        Self { links: Cow::Owned(links), total_volume: volumes.iter().sum(), volumes }
    }
}

impl<'a> Level<'a> {
    pub(crate) fn of(graph: &'a Graph, run: &Run) -> Self {
        let mut volumes = graph.adjacency().row_sums(run);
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
        let (offsets, indices) = (memory::copied(offsets), memory::copied(indices));
        Level::of_links(Csr { offsets, indices, weights: None })
    }
}

impl<const N: usize> Level<'_, N> {
    /// The weight that leaves each of `count` communities.
    pub(crate) fn community_cuts(&self, labels: &[u32], count: usize, run: &Run) -> Vec<f64> {
        let leaving = run.map(labels.len(), 1024, |node| {
            self.links.prefetch_values(node + 2, labels);
            let (label, mut cut) = (labels[node], 0.0);
            self.links.for_each(node, |other, weight| {
                cut += weight * f64::from(u8::from(labels[other as usize] != label));
            });
            cut
        });
        let mut cuts = memory::filled(count, 0.0);
        for (&label, cut) in labels.iter().zip(leaving) {
            cuts[label as usize] += cut;
        }
        cuts
    }
}

impl Level<'_> {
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
