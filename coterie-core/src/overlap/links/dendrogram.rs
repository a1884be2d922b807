//! The single-linkage dendrogram of the edges, and where to cut it.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::similarity::{Merge, level, similarity};
use crate::community::NO_LABEL;
use crate::{Graph, Result, Run, memory};

/// Partition densities that are closer than this are equal.
const TIE: f64 = 1e-12;

const NODES_PER_TASK: usize = 1024;
const MERGES_PER_CHECK: usize = 1 << 16;

/// A cluster is known by one of its edges. A step attaches the smaller of two to the larger, so
/// the way from any edge to its cluster is short.
pub(super) struct Dendrogram {
    /// For each edge, the edge that it was attached to, and in which step; `u32::MAX` is never.
    attached: Vec<(u32, u32)>,
    /// The larger and the smaller cluster of each step.
    steps: Vec<Merge>,
    /// An order of the edges in which every cluster is a run.
    positions: Vec<u32>,
}

/// The clusters after some steps.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) steps: usize,
    pub(super) similarity: f64,
    pub(super) density: f64,
}

impl Dendrogram {
    pub(super) fn new(edge_count: usize, mut merges: Vec<Merge>, run: &Run) -> Result<Self> {
        merges.sort_unstable_by_key(|merge| Reverse(merge.level));
        let mut all = Self {
            attached: memory::filled(edge_count, (0, u32::MAX)),
            steps: memory::with_capacity(edge_count),
            positions: memory::filled(edge_count, 0),
        };
        let mut sizes = memory::filled(edge_count, 1u32);
        for part in merges.chunks(MERGES_PER_CHECK) {
            run.check()?;
            for (place, &Merge { level, edges }) in part.iter().enumerate() {
                for later in part.get(place + 8).iter().flat_map(|merge| merge.edges) {
                    memory::prefetch(&all.attached, later as usize);
                }
                let [a, b] = edges.map(|edge| all.cluster(edge, u32::MAX) as usize);
                if a != b {
                    let (large, small) = if sizes[a] >= sizes[b] { (a, b) } else { (b, a) };
                    all.attached[small] = (large as u32, all.steps.len() as u32);
                    all.positions[small] = sizes[large];
                    sizes[large] += sizes[small];
                    all.steps.push(Merge { level, edges: [large as u32, small as u32] });
                }
            }
        }
        for &Merge { edges: [large, small], .. } in all.steps.iter().rev() {
            all.positions[small as usize] += all.positions[large as usize];
        }
        Ok(all)
    }

    /// The cluster of an edge after so many `steps`.
    #[inline]
    fn cluster(&self, mut edge: u32, steps: u32) -> u32 {
        while self.attached[edge as usize].1 < steps {
            edge = self.attached[edge as usize].0;
        }
        edge
    }

    /// The step that joins two different edges of one component.
    fn joining_step(&self, mut a: u32, mut b: u32) -> u32 {
        loop {
            if self.attached[a as usize].1 > self.attached[b as usize].1 {
                (a, b) = (b, a);
            }
            let step;
            (a, step) = self.attached[a as usize];
            if a == b {
                return step;
            }
        }
    }

    /// How many nodes the two clusters of each step share. Since both are runs of positions, they
    /// share a node just if the step joins two edges that follow each other among that node's.
    fn shared_nodes(&self, graph: &Graph, edge_of: &[u32], run: &Run) -> Result<Vec<AtomicU32>> {
        let shared = memory::collect(self.steps.iter().map(|_| AtomicU32::new(0)));
        run.try_for_each((0..graph.node_count()).step_by(NODES_PER_TASK), |first| {
            let mut own = Vec::new();
            for node in first..graph.node_count().min(first + NODES_PER_TASK) {
                let edges = &edge_of[graph.adjacency().span(node)];
                own.clear();
                memory::reserve(&mut own, edges.len());
                own.extend(edges.iter().map(|&edge| (self.positions[edge as usize], edge)));
                own.sort_unstable();
                for pair in own.windows(2) {
                    shared[self.joining_step(pair[0].1, pair[1].1) as usize].fetch_add(1, Relaxed);
                }
            }
        })?;
        Ok(shared)
    }

    /// The cut at the `given` similarity, or else the coarsest with the highest partition density.
    pub(super) fn cut(
        &self,
        graph: &Graph,
        edge_of: &[u32],
        given: Option<f64>,
        run: &Run,
    ) -> Result<Cut> {
        let shared = self.shared_nodes(graph, edge_of, run)?;
        let term = |[edges, nodes]: [u32; 2]| {
            let (edges, nodes) = (f64::from(edges), f64::from(nodes));
            2.0 * edges * (edges - nodes + 1.0) / ((nodes - 2.0) * (nodes - 1.0)).max(1.0)
        };
        // The edges and the nodes of each cluster.
        let mut counts = memory::filled(self.attached.len(), [1, 2]);
        let mut best = Cut { steps: 0, similarity: 1.0, density: 0.0 };
        let (mut steps, mut sum, lowest) = (0, 0.0, given.map_or(0, level));
        let levels = self.steps.chunk_by(|a, b| a.level == b.level);
        for merges in levels.take_while(|merges| merges[0].level >= lowest) {
            for &Merge { edges, .. } in merges {
                let [a, b] = edges.map(|cluster| counts[cluster as usize]);
                let both = [a[0] + b[0], a[1] + b[1] - shared[steps].load(Relaxed)];
                counts[edges[0] as usize] = both;
                sum += term(both) - term(a) - term(b);
                steps += 1;
            }
            let density = sum.max(0.0) / self.attached.len() as f64;
            if given.is_some() || density >= best.density - TIE {
                best = Cut { steps, similarity: similarity(merges[0].level), density };
            }
        }
        Ok(Cut { similarity: given.unwrap_or(best.similarity), ..best })
    }

    /// A label for each edge that is not alone after so many `steps`, and the number of labels.
    pub(super) fn labels(&self, steps: usize, run: &Run) -> (Vec<u32>, u32) {
        let cluster = |edge: usize| self.cluster(edge as u32, steps as u32);
        let mut labels = run.map(self.attached.len(), 1 << 14, cluster);
        let (mut numbers, mut count) = (memory::filled(labels.len(), NO_LABEL), 0);
        for (edge, &cluster) in (0..).zip(&labels) {
            if cluster != edge && numbers[cluster as usize] == NO_LABEL {
                numbers[cluster as usize] = count;
                count += 1;
            }
        }
        labels.iter_mut().for_each(|label| *label = numbers[*label as usize]);
        (labels, count)
    }
}
