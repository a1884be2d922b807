//! The edges among the neighbours of a node, at a cost that hubs do not make quadratic.

use super::{Csr, Graph, Places};
use crate::{Run, memory};

/// Each edge once, in the row of its end of lower [rank](Graph::degree_rank). No row is longer
/// than the square root of twice the number of edges.
pub(crate) struct Oriented(Csr);

impl Graph {
    /// Orders the nodes by degree, and equals by index.
    #[inline]
    pub(crate) fn degree_rank(&self, node: u32) -> u64 {
        (self.degree(node) as u64) << 32 | u64::from(node)
    }

    /// For each arc from `u` to `v`, the place of `u` among the neighbours of `v`.
    pub(crate) fn reverse_places(&self) -> Vec<u32> {
        let mut seen = memory::filled(self.node_count(), 0);
        memory::collect(self.adjacency().indices.iter().map(|&other| {
            seen[other as usize] += 1;
            seen[other as usize] - 1
        }))
    }
}

impl Oriented {
    pub(crate) fn of(graph: &Graph, run: &Run) -> Self {
        let ranks = run.map(graph.node_count(), 1 << 14, |node| graph.degree_rank(node as u32));
        let mut rows = Csr::with_capacity(graph.node_count(), graph.edge_count());
        for (node, &own) in ranks.iter().enumerate() {
            graph.adjacency().for_each(node, |other, weight| {
                if ranks[other as usize] > own {
                    rows.push(other, weight);
                }
            });
            rows.end_row();
        }
        Self(rows)
    }

    /// The neighbours of higher rank, by index.
    #[inline]
    pub(crate) fn later(&self, node: u32) -> &[u32] {
        self.0.row(node as usize)
    }

    /// Calls `visit` once for each edge between two of `nodes`, with their places and its weight.
    #[inline]
    pub(crate) fn edges_among(
        &self,
        nodes: &[u32],
        places: &mut Places,
        mut visit: impl FnMut(u32, u32, f64),
    ) {
        places.of(nodes, |places| {
            for (first, &node) in nodes.iter().enumerate() {
                self.0.prefetch_rows(nodes, first);
                self.0.for_each(node as usize, |other, weight| {
                    if let Some(second) = places.get(other) {
                        visit(first as u32, second, weight);
                    }
                });
            }
        });
    }
}
