//! A graph as the partitioners see it: the input, or its communities collapsed to nodes.

use std::borrow::Cow;

use rayon::prelude::*;

use crate::graph::{Csr, Tally};
use crate::run::PerThread;
use crate::{Graph, Partition, Result, Run, memory};

/// The nodes whose neighbours' labels are fetched together, so that their cache misses overlap.
pub(super) const GROUP: usize = 12;

pub(crate) struct Level<'a> {
    /// Symmetric, without self-loops. Rows need not be sorted.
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

    /// The graph whose nodes are the communities of `partition`.
    pub(crate) fn collapse(&self, partition: &Partition, run: &Run) -> Result<Level<'static>> {
        let (labels, count) = (partition.labels(), partition.community_count());
        let (members, volumes) =
            rayon::join(|| partition.members(), || self.community_volumes(labels, count));
        let links = &*self.links;
        let scratch = PerThread::<(Tally, Vec<u32>)>::new(run);
        let per_part = count.div_ceil(64).clamp(1, 2048);
        let collapsed = Csr::from_parts(count, per_part, run, |communities, part| {
            let start = members.offsets[communities.start];
            let nodes = &members.indices[start..members.offsets[communities.end]];
            let degrees: usize = nodes.iter().map(|&node| links.span(node as usize).len()).sum();
            let most = degrees.min(communities.len().saturating_mul(count));
            part.indices = memory::with_capacity(most + 1);
            let mut weights = memory::with_capacity(most + 1);
            scratch.with(Default::default, |(tally, around)| {
                let (mut groups, mut later) = (nodes.chunks(GROUP), nodes.iter().skip(GROUP));
                let mut taken = 0;
                for community in communities {
                    let degrees =
                        members.row(community).iter().map(|&v| links.span(v as usize).len());
                    let first = members.offsets[community] - start;
                    tally.add_all((degrees.sum::<usize>() + 1).min(count), |adder| {
                        adder.add(community as u32, 0.0);
                        for (place, &node) in (first..).zip(members.row(community)) {
                            if place % GROUP == 0 {
                                later
                                    .by_ref()
                                    .take(GROUP)
                                    .for_each(|&node| links.prefetch_row(node as usize));
                                links.gather(groups.next().unwrap_or_default(), labels, around);
                                taken = 0;
                            }
                            let degree = links.span(node as usize).len();
                            adder.add_row(
                                &around[taken..taken + degree],
                                links.row_weights(node as usize),
                            );
                            taken += degree;
                        }
                    });
                    part.indices.extend_from_slice(&tally.keys()[1..]);
                    weights.extend_from_slice(&tally.sums()[1..]);
                    part.end_row();
                }
            });
            part.weights = Some(weights);
        })?;
        Ok(Level { links: Cow::Owned(collapsed), volumes, total_volume: self.total_volume })
    }

    /// The connected pieces of the groups of nodes that `together` says belong together.
    pub(crate) fn components(&self, together: impl Fn(u32, u32) -> bool) -> Partition {
        let mut labels = memory::filled(self.node_count(), u32::MAX);
        let mut pending = Vec::new();
        for root in 0..self.node_count() as u32 {
            if labels[root as usize] == u32::MAX {
                labels[root as usize] = root;
                pending.push(root);
            }
            while let Some(node) = pending.pop() {
                for &other in self.links.row(node as usize) {
                    if labels[other as usize] == u32::MAX && together(node, other) {
                        labels[other as usize] = root;
                        memory::push(&mut pending, other);
                    }
                }
            }
        }
        Partition::from_labels_below(labels.len(), labels)
    }
}
