//! The neighbourhoods that communities start from.

use crate::graph::{Oriented, Places};
use crate::run::PerThread;
use crate::{Graph, Result, Run, memory};

/// The nodes with a neighbour, best seeds first.
///
/// The order is that of the conductance of their closed neighbourhoods, but a node inside a better
/// seed's neighbourhood comes after all that are not. The locally minimal neighbourhoods of Gleich
/// and Seshadhri (2012) are so among the first.
pub(super) fn ranked(graph: &Graph, run: &Run) -> Result<Vec<u32>> {
    let (oriented, places) = (Oriented::of(graph, run), PerThread::new(run));
    let conductances = run.map_uneven(graph.node_count(), |node| {
        let (neighbors, mut inner) = (graph.neighbors(node as u32), 0);
        if run.check().is_ok() {
            let count = |it: &mut _| oriented.edges_among(neighbors, it, |_, _, _| inner += 1);
            places.with(|| Places::new(graph.node_count()), count);
        }
        let volume = neighbors.len() + neighbors.iter().map(|&it| graph.degree(it)).sum::<usize>();
        let cut = volume - 2 * (inner + neighbors.len());
        match volume.min(2 * graph.edge_count() - volume) {
            // A community of two nodes would be left out.
            _ if neighbors.len() < 2 => f64::INFINITY,
            0 => 1.0,
            smaller => cut as f64 / smaller as f64,
        }
    });
    run.check()?;
    let key = |node: u32| (conductances[node as usize].to_bits(), node);
    let mut order = memory::collect(graph.linked_nodes().map(key));
    order.sort_unstable();
    let (mut is_taken, mut seeds, mut rest) =
        (memory::filled(graph.node_count(), false), memory::with_capacity(order.len()), Vec::new());
    for (_, node) in order {
        if is_taken[node as usize] {
            memory::push(&mut rest, node);
        } else {
            graph.neighbors(node).iter().for_each(|&other| is_taken[other as usize] = true);
            seeds.push(node);
        }
    }
    seeds.extend(rest);
    Ok(seeds)
}
