//! Telling structure from noise, by whether communities foresee edges that they were not found on.

use super::affinity::{Compact, joined};
use crate::graph::EdgeList;
use crate::partition::Terms;
use crate::{DEFAULT_SEED, Partition, Result, Run, memory, random};

/// One edge in this many is held out.
const ONE_IN: u64 = 5;

/// How many standard deviations above chance the held-out weight inside communities must be.
const DEVIATIONS: f64 = 4.0;

fn is_held_out(u: u32, v: u32) -> bool {
    random::of_edge(DEFAULT_SEED, u, v).is_multiple_of(ONE_IN)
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

/// Louvain's communities of the nodes below `node_count`, by the signed modularity of `edges`.
fn louvain(node_count: usize, edges: &EdgeList, run: &Run) -> Result<Partition> {
    let terms = Terms::new(node_count, &[(edges, 1.0)], false, None, run);
    Ok(terms.levels(1.0, None, DEFAULT_SEED, &run.silent())?.pop().expect("there is a level"))
}

/// `partition` of the whole graph, on the nodes of `layer`.
fn within(layer: &Compact, partition: &Partition) -> Partition {
    Partition::from_labels(memory::collect(
        layer.nodes.iter().map(|&node| partition.labels()[node as usize]),
    ))
}

/// 1 for each layer whose held-out edges are foreseen by the communities of all layers or by its own,
/// or whose edges follow the communities of such layers, and 0 for the others. If no layer passes,
/// all get 1.
pub(super) fn layer_weights(node_count: usize, layers: &[Compact], run: &Run) -> Result<Vec<f64>> {
    let equal = memory::filled(layers.len(), 1.0);
    let known = joined(layers, &equal, &|u, v| !is_held_out(u, v));
    let (together, mut weights) =
        (louvain(node_count, &known, run)?, memory::with_capacity(layers.len()));
    drop(known);
    for layer in layers {
        let part = |is_held: bool| {
            let mut part = EdgeList::new();
            for (u, v, weight) in layer.edges.rows() {
                if is_held_out(layer.nodes[u as usize], layer.nodes[v as usize]) == is_held {
                    part.push(u, v, weight);
                }
            }
            part
        };
        let held_out = part(true);
        let passes = foresees(&within(layer, &together), &held_out)
            || foresees(&louvain(layer.nodes.len(), &part(false), run)?, &held_out);
        weights.push(f64::from(u8::from(passes)));
    }
    if !(weights.contains(&0.0) && weights.contains(&1.0)) {
        return Ok(equal);
    }
    let found = louvain(node_count, &joined(layers, &weights, &|_, _| true), run)?;
    for (weight, layer) in weights.iter_mut().zip(layers).filter(|it| *it.0 == 0.0) {
        *weight = f64::from(u8::from(foresees(&within(layer, &found), &layer.edges)));
    }
    Ok(weights)
}
