//! Whether a graph has more triangles than a random one with the same degrees.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::CLEAR_EVIDENCE;
use super::math::rough_ln;
use crate::bits::BitSet;
use crate::overlap::misfit::Misfit;
use crate::run::PerThread;
use crate::{Cover, DEFAULT_SEED, Graph, Result, Run};

const NODES_PER_TASK: usize = 256;

/// A sample of the edges shows groups that are loose but common. A tight one may be the only one,
/// so it takes a look at every edge.
pub(super) fn exceed_chance(graph: &Graph, run: &Run) -> Result<bool> {
    let sample = Misfit::of_cover(graph, &Cover::empty(graph.node_count()), DEFAULT_SEED, run);
    Ok(!sample.outside.is_chance() || has_tight_edge(graph, run)?)
}

/// Whether the ends of some edge have more common neighbours than chance would give those of any.
fn has_tight_edge(graph: &Graph, run: &Run) -> Result<bool> {
    let arcs = 2.0 * graph.edge_count() as f64;
    let squares: f64 = graph.nodes().map(|node| (graph.degree(node) as f64).powi(2)).sum();
    let (per_degrees, bar) = (squares / (arcs * arcs), (0.5 * arcs).ln() + CLEAR_EVIDENCE);
    // By Chernoff's bound on the tail of a Poisson distribution.
    let is_surprising =
        |count: f64, mean: f64| count > mean && count * rough_ln(count / mean) - count + mean > bar;

    let (is_found, scratch) = (AtomicBool::new(false), PerThread::new(run));
    let look_around = |node: u32, neighbors: &mut BitSet| {
        let (own, rank) = (graph.neighbors(node), graph.degree_rank(node));
        neighbors.insert_all(own);
        // The end of higher degree reads the shorter row.
        let is_tight = own.iter().filter(|&&other| graph.degree_rank(other) < rank).any(|&other| {
            let theirs = graph.neighbors(other);
            let mean = per_degrees * own.len() as f64 * theirs.len() as f64;
            is_surprising(theirs.len() as f64 - 1.0, mean)
                && is_surprising(neighbors.count_among(theirs).into(), mean)
        });
        neighbors.clear(own);
        is_tight
    };
    run.try_for_each((0..graph.node_count()).step_by(NODES_PER_TASK), |first| {
        let mut nodes = first as u32..graph.node_count().min(first + NODES_PER_TASK) as u32;
        let any = |marks: &mut BitSet| nodes.any(|node| look_around(node, marks));
        if !is_found.load(Relaxed) && scratch.with(|| BitSet::new(graph.node_count()), any) {
            is_found.store(true, Relaxed);
        }
    })?;
    Ok(is_found.into_inner())
}
