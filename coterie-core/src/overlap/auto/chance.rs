//! Whether a graph divides better than chance, where the model's evidence cannot tell.
//!
//! Description length is a strict test: it fails small graphs, such as the karate club, whose
//! structure is real. So the best modularity is compared with that of shuffled copies.

use rand::RngExt;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

use super::activity::activities;
use crate::graph::{Csr, edge_key};
use crate::overlap::LEAST_STRENGTH;
use crate::partition::Level;
use crate::{DEFAULT_SEED, Graph, Result, Run, memory, random};

/// How many standard deviations above the copies' mean the graph's modularity must be.
const DEVIATIONS: f64 = 4.0;

/// It must also be this much above. Noise that is not quite independent, as in a matrix of
/// correlations, gains less, however many deviations that is.
const MIN_GAIN: f64 = 0.05;

/// The edges of all copies together, and the most copies. Copies of a larger graph differ by far
/// less than [`MIN_GAIN`], unless a few weights outweigh the rest.
const EDGE_BUDGET: usize = 100_000;
const MAX_COPIES: usize = 30;

/// From this many copies on, the test ends once more of them would hardly change its verdict.
const ENOUGH_COPIES: usize = 5;

/// Each pass offers every edge a swap, until there have been this many swaps for each edge.
const MOST_PASSES: usize = 3;
const ENOUGH_SWAPS: f64 = 0.75;

/// Compares the graph's 2-core with copies that have the same degrees and, roughly, strengths. The
/// trees that hang from it are left out: they divide well, but so does any tree.
pub(super) fn beats_chance(graph: &Graph, run: &Run) -> Result<bool> {
    run.stage("comparing with chance", 0)?;
    let run = &run.silent();
    let level = |pairs: &[[u32; 2]], weights: Option<&[f64]>| {
        let arcs = pairs.iter().enumerate().flat_map(|(place, &[u, v])| {
            let weight = weights.map_or(1.0, |weights| weights[place]);
            [(u, v, weight), (v, u, weight)]
        });
        Level::of_links(Csr::from_entries(graph.node_count(), arcs, weights.is_some()))
    };
    let (pairs, mut weights) = two_core(graph);
    if pairs.is_empty() {
        return Ok(false);
    }
    let core = level(&pairs, weights.as_deref());
    // An edge keeps how far its weight is from the expected one, in standard deviations of a count.
    let activities = weights.as_ref().map(|_| activities(&core.links, run)).unwrap_or_default();
    let expected = |[u, v]: [u32; 2]| activities[u as usize] * activities[v as usize];
    let mut residuals =
        memory::collect(weights.iter().flatten().zip(&pairs).map(|(weight, &pair)| {
            let mean = expected(pair).max(f64::MIN_POSITIVE);
            (weight - mean) / mean.sqrt()
        }));
    // Shuffling is one thread's work, so another finds the graph's own modularity meanwhile.
    let shuffled = || Shuffler::new(&pairs).rewired(run);
    let (own, shuffler) = run
        .fitted_to(pairs.len())
        .join(|| core.louvain_modularity(DEFAULT_SEED, &run.alone()), shuffled);
    let (own, mut shuffler) = (own?, shuffler?);
    if own <= MIN_GAIN {
        return Ok(false);
    }
    let copies = (EDGE_BUDGET / pairs.len()).clamp(1 + usize::from(weights.is_some()), MAX_COPIES);
    drop((core, pairs));

    let mut scores = Vec::new();
    loop {
        let Shuffler { pairs, rng, .. } = &mut shuffler;
        residuals.shuffle(rng);
        for ((weight, &pair), residual) in weights.iter_mut().flatten().zip(&*pairs).zip(&residuals)
        {
            *weight = (expected(pair) + residual * expected(pair).sqrt()).max(0.0);
        }
        scores.push(level(pairs, weights.as_deref()).louvain_modularity(DEFAULT_SEED, run)?);
        let (bar, error) = bar(&scores);
        let is_settled = scores.len() >= ENOUGH_COPIES && (own - bar).abs() > 2.0 * error;
        if is_settled || scores.len() == copies {
            return Ok(own > bar);
        }
        shuffler = shuffler.rewired(run)?;
    }
}

/// The modularity to beat, given that of the copies, and its standard error.
fn bar(scores: &[f64]) -> (f64, f64) {
    let (count, freedom) = (scores.len() as f64, (scores.len() - 1).max(1) as f64);
    let mean = scores.iter().sum::<f64>() / count;
    let deviation =
        (scores.iter().map(|score| (score - mean).powi(2)).sum::<f64>() / freedom).sqrt();
    let error = deviation * (count.recip() + DEVIATIONS.powi(2) / (2.0 * freedom)).sqrt();
    (mean + (DEVIATIONS * deviation).max(MIN_GAIN), error)
}

/// Multiplies the strength of each of `memberships` by the chance of a guess: the share of the
/// node's component that the community holds.
pub(super) fn weigh_as_guesses(memberships: &mut Csr, level: &Level, run: &Run) {
    let components = level.components(run);
    let (sizes, mut counts) = (components.sizes(), memory::filled(memberships.index_bound(), 0.0));
    memberships.indices.iter().for_each(|&community| counts[community as usize] += 1.0);
    let mut weighed = Csr::with_capacity(memberships.row_count(), memberships.indices.len());
    for (node, &component) in components.labels().iter().enumerate() {
        memberships.for_each(node, |community, strength| {
            let share = counts[community as usize] / sizes[component as usize] as f64;
            weighed.push(community, (strength * share).clamp(LEAST_STRENGTH, 1.0));
        });
        weighed.end_row();
    }
    *memberships = weighed;
}

/// The edges that are left once no node has only one, and their weights in units of the largest.
fn two_core(graph: &Graph) -> (Vec<[u32; 2]>, Option<Vec<f64>>) {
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
    let (mut pairs, mut weights) = (memory::with_capacity(graph.edge_count()), Vec::new());
    for u in graph.nodes().filter(|&u| is_left(u)) {
        for (v, weight) in graph.edges(u).filter(|&(v, _)| v > u && is_left(v)) {
            pairs.push([u, v]);
            if graph.is_weighted() {
                memory::push(&mut weights, weight);
            }
        }
    }
    let unit = weights.iter().copied().fold(0.0, f64::max);
    let differ = weights.iter().any(|&weight| weight != unit);
    weights.iter_mut().for_each(|weight| *weight /= unit);
    (pairs, differ.then_some(weights))
}

/// A copy of the edges, with their keys.
struct Shuffler {
    pairs: Vec<[u32; 2]>,
    present: FxHashSet<u64>,
    rng: random::Rng,
}

impl Shuffler {
    fn new(pairs: &[[u32; 2]]) -> Self {
        let mut present = FxHashSet::default();
        // With room to spare, removing and inserting never makes the set grow.
        memory::reserve_set(&mut present, 2 * pairs.len() + 2);
        present.extend(pairs.iter().copied().map(edge_key));
        Self { pairs: memory::copied(pairs), present, rng: random::stream(DEFAULT_SEED, 0) }
    }

    /// Swaps the ends of random pairs of edges, which keeps every degree.
    fn rewired(mut self, run: &Run) -> Result<Self> {
        let (Self { pairs, present, rng }, mut swaps) = (&mut self, 0);
        for _ in 0..MOST_PASSES {
            for first in 0..pairs.len() {
                let draw = rng.random::<u64>();
                let second = ((u128::from(draw) * pairs.len() as u128) >> 64) as usize;
                let ([a, b], other, flip) = (pairs[first], pairs[second], (draw & 1) as usize);
                // An edge that meets itself gives a loop or itself, and so stays.
                let new = [[a, other[flip]], [other[1 - flip], b]];
                if new.iter().all(|&pair| pair[0] != pair[1] && !present.contains(&edge_key(pair)))
                {
                    for (place, pair) in [first, second].into_iter().zip(new) {
                        present.remove(&edge_key(std::mem::replace(&mut pairs[place], pair)));
                        present.insert(edge_key(pair));
                    }
                    swaps += 1;
                }
                run.check()?;
            }
            if swaps as f64 >= ENOUGH_SWAPS * pairs.len() as f64 {
                break;
            }
        }
        Ok(self)
    }
}
