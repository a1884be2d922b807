//! Whether a graph divides better than chance, where the model's evidence cannot tell.
//!
//! Description length is a strict test: it fails small graphs, such as the karate club, whose
//! structure is real. So the best modularity is compared with that of shuffled copies.

use rand::RngExt;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

use super::activity::activities;
use crate::graph::{EdgeList, GraphOptions, Names};
use crate::partition::Level;
use crate::{DEFAULT_SEED, Error, Graph, Result, Run, memory, random};

/// How many standard deviations above the copies' mean the graph's modularity must be.
const DEVIATIONS: f64 = 4.0;

/// It must also be this much above. Noise that is not quite independent, as in a matrix of
/// correlations, gains less, however many deviations that is.
const MIN_GAIN: f64 = 0.05;

/// The edges of all copies together, and the most copies.
const EDGE_BUDGET: usize = 200_000;
const MAX_COPIES: usize = 30;

/// Enough for all but one edge in 400 to have been offered a swap.
const SWAPS_PER_EDGE: usize = 3;

/// Compares the graph's 2-core with copies that have the same degrees and, roughly, strengths. The
/// trees that hang from it are left out: they divide well, but so does any tree.
pub(super) fn beats_chance(graph: &Graph, run: &Run) -> Result<bool> {
    run.stage("comparing with chance", 0)?;
    let run = &run.silent();
    let build = |edges: EdgeList| {
        Graph::build(Names::indices(graph.node_count()), edges, &GraphOptions::default(), run)
    };
    let modularity = |graph: &Graph| {
        let found = Level::of(graph, run).louvain(1.0, DEFAULT_SEED, run)?;
        Result::Ok(found.figures.get("modularity").unwrap_or_default())
    };
    let core = build(two_core(graph))?;
    let own = modularity(&core)?;
    if own <= MIN_GAIN {
        return Ok(false);
    }

    // An edge keeps how far its weight is from the expected one, in standard deviations of a count.
    let activities = activities(&core, run);
    let expected = |[u, v]: [u32; 2]| activities[u as usize] * activities[v as usize];
    let (mut pairs, mut residuals) = (memory::with_capacity(core.edge_count()), Vec::new());
    for u in core.nodes() {
        for (v, weight) in core.edges(u).filter(|edge| edge.0 > u) {
            pairs.push([u, v]);
            if core.is_weighted() {
                let mean = expected([u, v]).max(f64::MIN_POSITIVE);
                memory::push(&mut residuals, (weight - mean) / mean.sqrt());
            }
        }
    }
    let copies = (EDGE_BUDGET / core.edge_count()).clamp(2, MAX_COPIES);
    let (mut rng, mut scores) = (random::stream(DEFAULT_SEED, 0), Vec::new());
    for _ in 0..copies {
        rewire(&mut pairs, &mut rng, run)?;
        residuals.shuffle(&mut rng);
        let mut copy = EdgeList::with_capacity(pairs.len());
        for (place, &pair) in pairs.iter().enumerate() {
            let weight = |residual: &f64| expected(pair) + residual * expected(pair).sqrt();
            copy.push(pair[0], pair[1], residuals.get(place).map_or(1.0, weight).max(0.0));
        }
        scores.push(modularity(&build(copy)?)?);
    }
    let mean = scores.iter().sum::<f64>() / copies as f64;
    let squares: f64 = scores.iter().map(|score| (score - mean).powi(2)).sum();
    Ok(own > mean + (DEVIATIONS * (squares / (copies - 1) as f64).sqrt()).max(MIN_GAIN))
}

/// The edges that are left once no node has only one, in units of the largest weight among them.
fn two_core(graph: &Graph) -> EdgeList {
    let mut degrees = memory::collect(graph.nodes().map(|node| graph.degree(node) as u32));
    for mut node in graph.nodes() {
        while degrees[node as usize] == 1 {
            degrees[node as usize] = 0;
            let left = graph.neighbors(node).iter().find(|&&other| degrees[other as usize] > 0);
            node = *left.expect("it has one edge left");
            degrees[node as usize] -= 1;
        }
    }
    let is_left = |node: u32| degrees[node as usize] > 0;
    let rows = graph.nodes().filter(|&u| is_left(u)).flat_map(|u| {
        graph.edges(u).filter(move |&(v, _)| v > u && is_left(v)).map(move |(v, w)| (u, v, w))
    });
    let (unit, mut edges) = (rows.clone().fold(0.0, |unit, row| row.2.max(unit)), EdgeList::new());
    rows.for_each(|(u, v, weight)| edges.push(u, v, weight / unit));
    edges
}

/// Swaps the ends of random pairs of edges, which keeps every degree.
fn rewire(pairs: &mut [[u32; 2]], rng: &mut random::Rng, run: &Run) -> Result<()> {
    let key = |[u, v]: [u32; 2]| u64::from(u.min(v)) << 32 | u64::from(u.max(v));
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
    Ok(())
}
