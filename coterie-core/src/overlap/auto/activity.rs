//! Weights against what the strengths of their ends would give by chance.

use crate::graph::Csr;
use crate::{Graph, Run, memory};

/// Each round roughly halves the error of the activities.
const ROUNDS: usize = 4;

/// A factor for each node, such that the products at the ends of its edges sum to about its strength.
/// Such a product is the weight that an edge would have if there were no communities.
pub(super) fn activities(links: &Csr, run: &Run) -> Vec<f64> {
    let strengths = links.row_sums(run);
    let mut factors = memory::filled(links.row_count(), 1.0f64);
    for _ in 0..ROUNDS {
        factors = run.map(links.row_count(), 1024, |node| {
            let others: f64 = links.row(node).iter().map(|&v| factors[v as usize]).sum();
            let wanted = strengths[node] / others.max(f64::MIN_POSITIVE);
            wanted.sqrt() * factors[node].sqrt()
        });
    }
    factors
}

/// How well a cover explains a weighted graph: the nats that it saves in saying where an edge lies,
/// and where a unit of weight does, against chance with the same degrees and strengths.
pub(super) fn explained(graph: &Graph, memberships: &Csr, run: &Run) -> f64 {
    saving(graph, memberships, false, run) + saving(graph, memberships, true, run)
}

/// The block model's mean log-likelihood ratio, with an edge counted once or by its weight.
fn saving(graph: &Graph, memberships: &Csr, by_weight: bool, run: &Run) -> f64 {
    let of = |node: u32| memberships.row(node as usize);
    let strength = |node| if by_weight { graph.strength(node) } else { graph.degree(node) as f64 };
    let total: f64 = graph.nodes().map(strength).sum();
    let mut volumes = memory::filled(memberships.index_bound(), 0.0);
    for node in graph.nodes() {
        let share = strength(node) / total / of(node).len() as f64;
        of(node).iter().for_each(|&community| volumes[community as usize] += share);
    }
    // The mean, over the edges, of a function of how much likelier the communities make each.
    let mean = |term: &(dyn Fn(f64) -> f64 + Sync)| {
        let sums = run.map(graph.node_count(), 256, |u| {
            let u = u as u32;
            let edge = |(v, weight): (u32, f64)| {
                let shared = of(u).iter().filter(|community| of(v).contains(community));
                let ratio = |&community: &u32| volumes[community as usize].max(1e-300).recip();
                let ratio = shared.map(ratio).sum::<f64>() / (of(u).len() * of(v).len()) as f64;
                term(ratio) * if by_weight { weight } else { 1.0 }
            };
            graph.edges(u).filter(|edge| edge.0 > u).map(edge).sum::<f64>()
        });
        2.0 * sums.iter().sum::<f64>() / total
    };
    let outside = mean(&|ratio| f64::from(u8::from(ratio == 0.0)));
    let by_chance: f64 = volumes.iter().map(|volume| volume * volume).sum();
    let mixing = (outside / (1.0 - by_chance).max(1e-9)).clamp(1e-9, 1.0);
    mean(&|ratio| (mixing + (1.0 - mixing) * ratio).ln())
}
