//! Where a random walk that follows the arcs spends its steps.

use super::Terms;
use crate::graph::EdgeList;
use crate::{Graph, Result, Run, memory};

/// The chance that the walk jumps to a random arc, which it always does from a node that none leaves.
const TELEPORTATION: f64 = 0.15;

/// The visits are settled when a step moves less than this share of them.
const TOLERANCE: f64 = 1e-6;

/// The arcs of a directed graph, each weighted by its share of the walk's steps. Jumps are not
/// counted as steps (Lambiotte and Rosvall, 2012).
pub(in crate::partition) fn flow(graph: &Graph, run: &Run) -> Result<Terms<'static>> {
    let [outgoing, incoming] = graph.arcs().expect("the graph is directed");
    let (count, strengths) = (graph.node_count(), outgoing.row_sums(run));
    let total: f64 = strengths.iter().sum();
    // A node's visits for each unit of weight that leaves it. Where none leaves, the walk jumps at once.
    let (mut rates, mut change) = (memory::filled(count, total.recip()), 1.0);
    while change > TOLERANCE && total > 0.0 {
        run.check()?;
        let followed = run.map(count, 2048, |node| {
            let mut arriving = 0.0;
            incoming.for_each(node, |source, weight| arriving += weight * rates[source as usize]);
            if strengths[node] > 0.0 { (1.0 - TELEPORTATION) * arriving } else { 0.0 }
        });
        let jumps = (1.0 - followed.iter().sum::<f64>()) / total;
        change = 0.0;
        for ((rate, followed), &strength) in
            rates.iter_mut().zip(followed).zip(&strengths).filter(|it| *it.1 > 0.0)
        {
            let old = std::mem::replace(rate, jumps + followed / strength);
            change += (*rate - old).abs() * strength;
        }
    }
    let arcs = &graph.layers()[0].edges;
    let steps = memory::collect(arcs.rows().map(|(source, _, w)| w * rates[source as usize]));
    let arcs = EdgeList { pairs: memory::copied(&arcs.pairs), weights: Some(steps) };
    Ok(Terms::new(count, &[(&arcs, 1.0)], true, None, run))
}
