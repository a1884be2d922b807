//! Whether a graph divides better than chance, where the model's evidence cannot tell.
//!
//! Description length is a strict test: it fails small graphs, such as the karate club, whose
//! structure is real. So the best modularity is compared with that of shuffled copies.

use rand::RngExt;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

use crate::graph::{EdgeList, GraphOptions, Names};
use crate::partition::Level;
use crate::{Error, Graph, Result, Run, memory, random};

/// How many standard deviations above the copies' mean the graph's modularity must be.
const DEVIATIONS: f64 = 4.0;

/// The least deviation, as a share of the mean. A large graph gets too few copies to measure it.
const LEAST_DEVIATION: f64 = 0.01;

/// The edges of all copies together, and the most copies.
const EDGE_BUDGET: usize = 200_000;
const MOST_COPIES: usize = 30;

/// Enough for all but one edge in 400 to have been offered a swap.
const SWAPS_PER_EDGE: usize = 3;

pub(super) fn beats_chance(graph: &Graph, seed: u64, run: &Run) -> Result<bool> {
    let modularity = |graph: &Graph| {
        let found = Level::of(graph, run).louvain(1.0, seed, run)?;
        Result::Ok(found.figures.get("modularity").unwrap_or_default())
    };
    let mut edges = EdgeList::with_capacity(graph.edge_count());
    for node in graph.nodes() {
        graph
            .edges(node)
            .filter(|edge| edge.0 > node)
            .for_each(|(other, weight)| edges.push(node, other, weight));
    }
    let copies = (EDGE_BUDGET / graph.edge_count().max(1)).clamp(2, MOST_COPIES);
    let mut rng = random::stream(seed, 0);
    let mut scores = Vec::new();
    for _ in 0..copies {
        rewire(&mut edges, &mut rng, run)?;
        let mut copy = EdgeList {
            pairs: memory::copied(&edges.pairs),
            weights: edges.weights.as_deref().map(memory::copied),
        };
        graph.self_loops().iter().for_each(|&(node, weight)| copy.push(node, node, weight));
        scores.push(modularity(&Graph::build(
            Names::indices(graph.node_count()),
            copy,
            &GraphOptions::default(),
            run,
        )?)?);
    }
    let mean = scores.iter().sum::<f64>() / copies as f64;
    let deviation = (scores.iter().map(|score| (score - mean).powi(2)).sum::<f64>()
        / (copies - 1) as f64)
        .sqrt();
    Ok(modularity(graph)? > mean + DEVIATIONS * deviation.max(LEAST_DEVIATION * mean) + 1e-9)
}

/// Swaps the ends of random pairs of edges, which keeps every degree, and deals out the weights.
fn rewire(edges: &mut EdgeList, rng: &mut random::Rng, run: &Run) -> Result<()> {
    let key = |[u, v]: [u32; 2]| u64::from(u.min(v)) << 32 | u64::from(u.max(v));
    let pairs = &mut edges.pairs;
    let mut present = FxHashSet::default();
    // With room to spare, removing and inserting never makes the set grow.
    present.try_reserve(2 * pairs.len() + 2).map_err(|why| Error::OutOfMemory(why.to_string()))?;
    present.extend(pairs.iter().copied().map(key));
    for first in (0..SWAPS_PER_EDGE).flat_map({
        let count = pairs.len();
        move |_| 0..count
    }) {
        let second = rng.random_range(0..pairs.len());
        let ([a, b], [c, d]) = (pairs[first], pairs[second]);
        let new = if rng.random() { [[a, d], [c, b]] } else { [[a, c], [d, b]] };
        if new.iter().all(|&pair| pair[0] != pair[1] && !present.contains(&key(pair)))
            && first != second
        {
            for (place, pair) in [first, second].into_iter().zip(new) {
                present.remove(&key(std::mem::replace(&mut pairs[place], pair)));
                present.insert(key(pair));
            }
        }
        run.check()?;
    }
    if let Some(weights) = &mut edges.weights {
        weights.shuffle(rng);
    }
    Ok(())
}
