//! What the edges say about the attributes: which of them matter, and how far all can be trusted.

use super::features::shared;
use crate::graph::Csr;
use crate::{DEFAULT_SEED, Graph, Run, memory, random};

/// The most edges that are looked at, for learning and for testing together.
const MAX_EDGES: usize = 40_000;

/// The pairs of unjoined nodes that edges are compared with: this many, or one for each edge.
const MIN_PAIRS: usize = 4000;

/// A feature's own correlation counts for half once it lies on this many edges.
const PRIOR_EDGES: f64 = 200.0;

/// Chance gives this many standard deviations once in 2,000 times.
const DEVIATIONS: f64 = 3.3;

/// The paths of two edges from which the transitivity is estimated.
const PATHS: u64 = 20_000;

/// The edges, or a sample of them, in a random order and with their ends in a random order. Where
/// most pairs are joined, only the weights say anything, so edges below the mean are left out.
pub(super) fn sampled_edges(graph: &Graph) -> Vec<[u32; 2]> {
    let is_dense = 4.0 * graph.edge_count() as f64 > (graph.node_count() as f64).powi(2);
    let weights = graph.adjacency().weights.as_deref().filter(|_| is_dense);
    let least = weights.map_or(0.0, |all| 0.999 * all.iter().sum::<f64>() / all.len() as f64);
    let bar = (MAX_EDGES as f64 / graph.edge_count() as f64 * u64::MAX as f64) as u64;
    let mut drawn = Vec::new();
    for u in graph.nodes() {
        for (v, _) in graph.edges(u).filter(|&(v, weight)| v > u && weight >= least) {
            let draw = random::of_edge(DEFAULT_SEED, u, v);
            if draw <= bar {
                memory::push(
                    &mut drawn,
                    (draw, if draw.is_multiple_of(2) { [u, v] } else { [v, u] }),
                );
            }
        }
    }
    crate::sort::all(&mut drawn);
    memory::collect(drawn.into_iter().map(|(_, edge)| edge))
}

/// A factor for each feature: the root of its correlation across `edges`, which is Newman's
/// assortativity. Those of rare features are shrunk towards that of all features together.
pub(super) fn relevance(rows: &Csr, features: usize, edges: &[[u32; 2]]) -> Vec<f64> {
    #[derive(Clone, Default)]
    struct Moments {
        ends: f64,
        sum: f64,
        squares: f64,
        products: f64,
    }
    let mut all = memory::filled(features, Moments::default());
    for &edge in edges {
        for end in edge {
            rows.for_each(end as usize, |feature, weight| {
                let own = &mut all[feature as usize];
                (own.ends, own.sum) = (own.ends + 1.0, own.sum + weight);
                own.squares += weight * weight;
            });
        }
        shared(rows, edge, |feature, product| all[feature as usize].products += 2.0 * product);
    }
    let ends = 2.0 * edges.len().max(1) as f64;
    let covariance = |it: &Moments| (it.products - it.sum * it.sum / ends).max(0.0);
    let variance = |it: &Moments| (it.squares - it.sum * it.sum / ends).max(1e-9);
    let usual = all.iter().map(covariance).sum::<f64>() / all.iter().map(variance).sum::<f64>();
    memory::collect(all.iter().map(|it| {
        let (own, seen) = (covariance(it) / variance(it), it.ends / 2.0);
        ((seen * own + PRIOR_EDGES * usual.max(1e-9)) / (seen + PRIOR_EDGES)).sqrt()
    }))
}

/// How much more alike the ends of edges are than those of random pairs with the same degrees.
#[derive(Clone, Copy, Default)]
pub(super) struct Agreement {
    /// The chance that the edge's are, less the chance that the pair's are: `2 AUC - 1`.
    pub(super) size: f64,
    /// Whether Mann and Whitney's test rules out chance. As both samples have the same nodes, the
    /// test errs on the side of caution.
    pub(super) is_clear: bool,
}

pub(super) fn agreement(
    edges: &[[u32; 2]],
    likeness: &(dyn Fn([u32; 2]) -> f64 + Sync),
    run: &Run,
) -> Agreement {
    // The edges are in a random order, so a shift pairs their ends at random.
    let count = edges.len();
    let shifts = MIN_PAIRS.div_ceil(count.max(1)).min(count.saturating_sub(1));
    let pairs = (0..=shifts).flat_map(|shift| {
        (0..count).map(move |at| ([edges[at][0], edges[(at + shift) % count][1]], shift == 0))
    });
    let pairs = memory::collect(pairs.filter(|([u, v], _)| u != v));
    // Rounded, so that equal cosines are ties however they were summed.
    let score = |at: usize| ((likeness(pairs[at].0) * 1e5).round() as i64, pairs[at].1);
    let mut scores = run.map(pairs.len(), 256, score);
    scores.sort_unstable();
    let (mut below, mut wins, mut ties) = (0.0, 0.0, 0.0);
    for same in scores.chunk_by(|a, b| a.0 == b.0) {
        let (size, joined) = (same.len() as f64, same.iter().filter(|it| it.1).count() as f64);
        wins += joined * (below + (size - joined) / 2.0);
        (below, ties) = (below + size - joined, ties + size.powi(3) - size);
    }
    let (product, all) = (count as f64 * below, scores.len() as f64);
    if product == 0.0 {
        return Agreement::default();
    }
    let variance = product / 12.0 * (all + 1.0 - ties / (all * (all - 1.0)));
    let excess = wins - product / 2.0;
    Agreement { size: 2.0 * excess / product, is_clear: excess > DEVIATIONS * variance.sqrt() }
}

/// The share of the paths of two edges whose ends are joined, from a sample.
pub(super) fn transitivity(graph: &Graph) -> f64 {
    let mut total = 0.0;
    let reached = memory::collect(graph.nodes().map(|node| {
        total += graph.degree(node) as f64 * (graph.degree(node) as f64 - 1.0);
        total
    }));
    let is_closed = |path: &u64| {
        let middle = reached.partition_point(|&sum| sum <= total * *path as f64 / PATHS as f64);
        let around = graph.neighbors(middle as u32);
        let draw = |index, count: usize| (random::hash(*path, index) % count as u64) as usize;
        let first = draw(0, around.len());
        let second = (first + 1 + draw(1, around.len() - 1)) % around.len();
        graph.neighbors(around[first]).binary_search(&around[second]).is_ok()
    };
    (0..PATHS).filter(|_| total > 0.0).filter(is_closed).count() as f64 / PATHS as f64
}
