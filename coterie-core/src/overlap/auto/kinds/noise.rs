//! Telling structure from noise, by whether communities foresee edges that they were not found on.

use super::affinity::{Compact, joined, plain};
use crate::graph::EdgeList;
use crate::partition::{Level, Terms};
use crate::{DEFAULT_SEED, Partition, Result, Run, memory, random};

/// One edge in this many is held out.
const ONE_IN: u64 = 5;

/// How many standard deviations above chance the held-out weight inside communities must be.
const DEVIATIONS: f64 = 4.0;

fn is_held_out(u: u32, v: u32) -> bool {
    let pair = u64::from(u.min(v)) << 32 | u64::from(u.max(v));
    random::hash(DEFAULT_SEED, pair).is_multiple_of(ONE_IN)
}

/// Whether the communities of `found` hold clearly more of the positive
/// `edges`, and less of the negative ones, than they would if the ends were paired at random.
fn foresees(found: &Partition, edges: &EdgeList) -> bool {
    let (labels, count) = (found.labels(), found.community_count());
    let ends = edges
        .rows()
        .map(|(u, v, weight)| ([u, v].map(|node| labels[node as usize] as usize), weight));
    let (mut volumes, mut totals) = (memory::filled(count, [0.0; 2]), [0.0; 2]);
    for (ends, weight) in ends.clone() {
        let sign = usize::from(weight < 0.0);
        ends.iter().for_each(|&label| volumes[label][sign] += weight.abs());
        totals[sign] += 2.0 * weight.abs();
    }
    let (mut excess, mut variance) = (0.0, 0.0);
    for ([a, b], weight) in ends {
        let sign = usize::from(weight < 0.0);
        let chance = (volumes[a][sign] + volumes[b][sign]) / (2.0 * totals[sign]);
        excess += weight * (f64::from(u8::from(a == b)) - chance);
        variance += weight * weight * chance * (1.0 - chance);
    }

    excess > DEVIATIONS * variance.sqrt()
}

/// Louvain's communities of the nodes below `node_count`, by the signed modularity of `layers`.
fn louvain(node_count: usize, layers: &[(&EdgeList, f64)], run: &Run) -> Result<Partition> {
    let terms = Terms::new(node_count, layers, false, None, run);
    Ok(terms.levels(1.0, None, DEFAULT_SEED, &run.silent())?.pop().expect("there is a level"))
}

/// Whether communities of a layer are more than noise.
fn has_structure(layer: &Compact, run: &Run) -> Result<bool> {
    let [mut known, mut held_out] = [EdgeList::new(), EdgeList::new()];
    for (u, v, weight) in layer.edges.rows() {
        if is_held_out(u, v) { &mut held_out } else { &mut known }.push(u, v, weight);
    }
    let found = louvain(layer.nodes.len(), &[(&known, 1.0)], run)?;
    Ok(foresees(&found, &held_out))
}

/// 0 for each layer that neither has structure of its own nor follows that of the layers that do,
/// and 1 for the others. If none has any, they may still have some together, and all get 1.
pub(super) fn layer_weights(node_count: usize, layers: &[Compact], run: &Run) -> Result<Vec<f64>> {
    let mut weights = memory::with_capacity(layers.len());
    for layer in layers {
        weights.push(f64::from(u8::from(has_structure(layer, run)?)));
    }
    if !(weights.contains(&0.0) && weights.contains(&1.0)) {
        return Ok(memory::filled(layers.len(), 1.0));
    }
    let clear = plain(node_count, joined(layers, &weights), run)?;
    let found = Level::of(&clear, run).cores(1.0, DEFAULT_SEED, &run.silent())?;
    for (weight, layer) in weights.iter_mut().zip(layers).filter(|it| *it.0 == 0.0) {
        let labels = layer.nodes.iter().map(|&node| found.labels()[node as usize]);
        let follows = foresees(&Partition::from_labels(memory::collect(labels)), &layer.edges);
        *weight = f64::from(u8::from(follows));
    }
    Ok(weights)
}
