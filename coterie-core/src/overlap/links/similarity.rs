//! The similarities of adjacent edges, reduced to one merge for each arc.
//!
//! The edges from a *keystone* to `i` and to `j` are as similar as `i` and `j`. Nodes take their turn
//! by index. One pass over the two-step paths from `i` compares it with all earlier nodes. Each of
//! its keystones then adds it to a single-linkage clustering of its own neighbours, by Sibson's SLINK
//! (1973), which needs only that row of similarities.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

use crate::run::PerThread;
use crate::{Graph, Result, Run, memory};

/// Similarities are rounded to multiples of one over this, so that the order of a sum breaks no tie.
const LEVELS: f64 = 1e12;

/// A task compares about this many pairs, and the rows of this many tasks are held at once.
const PAIRS_PER_TASK: usize = 1 << 14;
const TASKS_PER_BATCH: usize = 32;

/// A similarity as a whole number from 1. Below all of them is 0, for "not joined".
pub(super) fn level(similarity: f64) -> u64 {
    (similarity * LEVELS + 0.5) as i64 as u64 + 1
}

pub(super) fn similarity(level: u64) -> f64 {
    (level - 1) as f64 / LEVELS
}

/// Two edges that are in one cluster from a level down.
#[derive(Clone, Copy)]
pub(super) struct Merge {
    pub(super) level: u64,
    pub(super) edges: [u32; 2],
}

/// Merges that give the same single-linkage clustering as all pairs of adjacent edges do.
pub(super) fn spanning_merges(
    graph: &Graph,
    reverse: &[u32],
    edge_of: &[u32],
    run: &Run,
) -> Result<Vec<Merge>> {
    let (adjacency, vectors) = (graph.adjacency(), Vectors::of(graph, reverse, run));
    let tasks = tasks(graph, reverse);
    run.stage("comparing edges", tasks.len())?;
    let trees = Trees {
        levels: memory::collect(reverse.iter().map(|_| AtomicU64::new(0))),
        partners: memory::collect(reverse.iter().map(|_| AtomicU32::new(0))),
    };
    let (products, copies) = (PerThread::new(run), PerThread::new(run));
    let mut rows = vec![Vec::new(); TASKS_PER_BATCH];
    for batch in tasks.chunks(TASKS_PER_BATCH) {
        run.try_for_each(batch.iter().zip(&mut rows), |(nodes, rows)| {
            rows.clear();
            let zeros = || memory::filled(graph.node_count(), 0.0);
            products.with(zeros, |all| nodes.clone().for_each(|it| vectors.compare(it, all, rows)));
        })?;
        // Each keystone is in one share, and gets its rows in order however many shares there are.
        let shares = run.threads().min(batch.len());
        run.try_for_each(0..shares, |share| {
            copies.with(Vec::new, |copy| {
                for (nodes, rows) in batch.iter().zip(&rows) {
                    let mut rows = &rows[..];
                    let arcs = adjacency.offsets[nodes.start]..adjacency.offsets[nodes.end];
                    for (&keystone, &length) in
                        adjacency.indices[arcs.clone()].iter().zip(&reverse[arcs])
                    {
                        let row = rows.split_off(..length as usize).expect("each arc has its row");
                        if (keystone >> 3) % shares as u32 == share as u32 {
                            let copy = memory::at_least(copy, row.len());
                            trees.add(adjacency.offsets[keystone as usize], row, copy);
                        }
                    }
                }
            });
        })?;
        run.advance(batch.len())?;
    }

    let mut merges = memory::with_capacity(reverse.len());
    for arcs in (0..graph.node_count()).map(|keystone| adjacency.span(keystone)) {
        for arc in arcs.start..arcs.end.saturating_sub(1) {
            let partner = arcs.start + trees.partners[arc].load(Relaxed) as usize;
            let level = trees.levels[arc].load(Relaxed);
            merges.push(Merge { level, edges: [edge_of[arc], edge_of[partner]] });
        }
    }
    Ok(merges)
}

/// Runs of nodes with about equal numbers of pairs.
fn tasks(graph: &Graph, reverse: &[u32]) -> Vec<Range<usize>> {
    let (mut tasks, mut first, mut pairs) = (Vec::new(), 0, 0);
    for node in 0..graph.node_count() {
        let earlier = &reverse[graph.adjacency().span(node)];
        pairs += earlier.iter().map(|&count| count as usize + 1).sum::<usize>();
        if pairs >= PAIRS_PER_TASK || node + 1 == graph.node_count() {
            memory::push(&mut tasks, first..node + 1);
            (first, pairs) = (node + 1, 0);
        }
    }
    tasks
}

/// A node's vector has the weight of each of its edges, and their mean for the node itself. Without
/// weights, Tanimoto's coefficient of two is Jaccard's index of the closed neighbourhoods.
struct Vectors<'a> {
    graph: &'a Graph,
    reverse: &'a [u32],
    /// In units of the largest, so that no product overflows.
    weights: Option<Vec<f64>>,
    means: Vec<f64>,
    /// The square of each one's length.
    squares: Vec<f64>,
}

impl<'a> Vectors<'a> {
    fn of(graph: &'a Graph, reverse: &'a [u32], run: &Run) -> Self {
        let (adjacency, unit) = (graph.adjacency(), graph.max_weight());
        let scaled = |all: &Vec<f64>| memory::collect(all.iter().map(|weight| weight / unit));
        let own = |node: usize| adjacency.entries(node).map(move |(_, weight)| weight / unit);
        let means = run.map(graph.node_count(), 4096, |node| {
            own(node).sum::<f64>() / own(node).len().max(1) as f64
        });
        let squares = run.map(graph.node_count(), 4096, |node| {
            own(node).chain([means[node]]).map(|weight| weight * weight).sum()
        });
        Self { graph, reverse, weights: adjacency.weights.as_ref().map(scaled), means, squares }
    }

    /// For each neighbour of `node`, appends the levels of `node` with that one's earlier neighbours.
    /// `products` is all 0 before and after.
    fn compare(&self, node: usize, products: &mut [f64], rows: &mut Vec<u64>) {
        let adjacency = self.graph.adjacency();
        let earlier = |arc: usize| {
            let start = adjacency.offsets[adjacency.indices[arc] as usize];
            start..start + self.reverse[arc] as usize
        };
        for arc in adjacency.span(node) {
            let (keystone, far) = (adjacency.indices[arc] as usize, earlier(arc));
            let others = adjacency.indices[far.clone()].iter();
            let weight = self.weights.as_ref().map_or(1.0, |weights| weights[arc]);
            match &self.weights {
                None => others.for_each(|&other| products[other as usize] += 1.0),
                Some(weights) => others
                    .zip(&weights[far])
                    .for_each(|(&other, far)| products[other as usize] += weight * far),
            }
            products[keystone] += weight * (self.means[node] + self.means[keystone]);
        }
        for arc in adjacency.span(node) {
            let others = &adjacency.indices[earlier(arc)];
            memory::reserve(rows, others.len());
            rows.extend(others.iter().map(|&other| {
                let product = products[other as usize];
                level(product / (self.squares[node] + self.squares[other as usize] - product))
            }));
        }
        for arc in adjacency.span(node) {
            products[adjacency.indices[arc] as usize] = 0.0;
            adjacency.indices[earlier(arc)].iter().for_each(|&it| products[it as usize] = 0.0);
        }
    }
}

/// For each arc from a keystone, the highest level at which it is joined to a later one, and the
/// place of the last in that cluster. Threads write to different keystones.
struct Trees {
    levels: Vec<AtomicU64>,
    partners: Vec<AtomicU32>,
}

impl Trees {
    /// Adds the next arc of the keystone whose arcs start at `first`, given its `row` of levels with
    /// the earlier ones. `copy` is as long.
    fn add(&self, first: usize, row: &[u64], copy: &mut [u64]) {
        let new = row.len();
        let (levels, partners) = (&self.levels[first..=first + new], &self.partners[first..]);
        copy.copy_from_slice(row);
        for (place, (level, partner)) in levels[..new].iter().zip(partners).enumerate() {
            let (old, old_partner, through) =
                (level.load(Relaxed), partner.load(Relaxed), copy[place]);
            let passed_on = &mut copy[old_partner as usize];
            *passed_on = old.min(through).max(*passed_on);
            level.store(old.max(through), Relaxed);
            partner.store(if through >= old { new as u32 } else { old_partner }, Relaxed);
        }
        for (level, partner) in levels[..new].iter().zip(partners) {
            let old = partner.load(Relaxed);
            let is_passed = level.load(Relaxed) <= levels[old as usize].load(Relaxed);
            partner.store(if is_passed { new as u32 } else { old }, Relaxed);
        }
    }
}
