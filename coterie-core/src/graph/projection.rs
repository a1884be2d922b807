//! One side of a bipartite graph, joined by shared neighbours.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::csr::split_rows;
use super::{Csr, Graph, Tally};
use crate::message::option;
use crate::run::PerThread;
use crate::{Error, Result, Run, headroom, memory};

const ROWS_PER_TASK: usize = 64;

/// The graph on one side, in which an edge weighs the number of neighbours that its ends share.
pub(crate) struct Projection {
    /// The node of the whole graph behind each row, ascending.
    pub(crate) nodes: Vec<u32>,
    /// Symmetric, with no self-loops. Rows are in a fixed order, but not sorted.
    pub(crate) adjacency: Csr,
    /// Components that are missing, because nothing tells which of their sides is meant.
    pub(crate) components_left_out: usize,
}

/// Projects `graph` onto the side that `anchors` are on. Fails past `max_edges`, before it has
/// taken the memory for them.
pub(crate) fn project(
    graph: &Graph,
    anchors: &[u32],
    max_edges: usize,
    run: &Run,
) -> Result<Projection> {
    run.stage("finding the two sides", 0)?;
    let (nodes, components_left_out) = match side_by_direction(graph, anchors) {
        Some(nodes) => (nodes, 0),
        None => side_by_colouring(graph, anchors, run)?,
    };
    let mut rows = memory::filled(graph.node_count(), 0u32);
    nodes.iter().zip(0..).for_each(|(&node, row)| rows[node as usize] = row);

    let hubs = nodes.iter().flat_map(|&node| graph.neighbors(node));
    let hub = hubs.max_by_key(|&&hub| graph.degree(hub)).copied();
    let hub_degree = hub.map_or(0, |hub| graph.degree(hub));
    let too_large = || -> Result<()> {
        let hub = graph.names().id(hub.unwrap_or(0));
        let message = message!(
            "projection_too_large",
            "the projection has more than {max_edges} edges; raise ",
            option("max_edges"),
            ", or remove hubs such as \"{hub}\", which joins {hub_degree} nodes"
        );
        run.reported(Err(Error::explained(Error::Limit, message)))
    };
    if (hub_degree as u128) * (hub_degree.saturating_sub(1) as u128) / 2 > max_edges as u128 {
        too_large()?;
    }

    let tallies = PerThread::new(run);
    // False once the job is cancelled.
    let count_shared = |node: u32, tally: &mut Tally| {
        let paths: usize = graph.neighbors(node).iter().map(|&hub| graph.degree(hub)).sum();
        tally.add_all(paths.min(nodes.len()), |adder| {
            let others = graph.neighbors(node).iter().flat_map(|&hub| graph.neighbors(hub));
            others.filter(|&&other| other != node).for_each(|&other| _ = adder.add(other, 1.0));
        });
        run.advance(1).is_ok()
    };

    run.stage("sizing the projection", nodes.len())?;
    let mut offsets = memory::filled(nodes.len() + 1, 0);
    let entries = AtomicUsize::new(0);
    let is_too_large = || entries.load(Relaxed) / 2 > max_edges;
    let tasks = offsets[1..].chunks_mut(ROWS_PER_TASK).zip(nodes.chunks(ROWS_PER_TASK));
    run.try_for_each(tasks, |(sizes, nodes)| {
        tallies.with(Tally::default, |tally| {
            for (size, &node) in sizes.iter_mut().zip(nodes) {
                if is_too_large() || !count_shared(node, tally) {
                    break;
                }
                *size = tally.keys().len();
                entries.fetch_add(*size, Relaxed);
            }
        });
    })?;
    if is_too_large() {
        too_large()?;
    }
    (1..offsets.len()).for_each(|row| offsets[row] += offsets[row - 1]);
    let entries = entries.into_inner();
    let purpose = format_args!("a projection of {} edges", entries / 2);
    headroom::require(entries as u128 * (size_of::<u32>() + size_of::<f64>()) as u128, purpose)?;

    run.stage("projecting", nodes.len())?;
    let (mut indices, mut weights) = (memory::filled(entries, 0), memory::filled(entries, 0.0));
    let tasks = split_rows(&offsets, &mut indices, ROWS_PER_TASK)
        .into_iter()
        .zip(split_rows(&offsets, &mut weights, ROWS_PER_TASK))
        .zip(nodes.chunks(ROWS_PER_TASK));
    run.try_for_each(tasks, |(((_, indices), (_, weights)), nodes)| {
        let mut slots = indices.iter_mut().zip(weights);
        tallies.with(Tally::default, |tally| {
            for &node in nodes {
                if !count_shared(node, tally) {
                    break;
                }
                for ((other, shared), (index, weight)) in tally.iter().zip(&mut slots) {
                    (*index, *weight) = (rows[other as usize], shared);
                }
            }
        });
    })?;
    let adjacency = Csr { offsets, indices, weights: Some(weights) };
    Ok(Projection { nodes, adjacency, components_left_out })
}

/// The sources or the targets, if no node is both and the anchors are all of one kind. Unlike a
/// colouring, this also settles the components without an anchor.
fn side_by_direction(graph: &Graph, anchors: &[u32]) -> Option<Vec<u32>> {
    let [outgoing, incoming] = graph.arcs()?;
    let has = |arcs: &Csr, node: u32| !arcs.span(node as usize).is_empty();
    if graph.nodes().any(|node| has(outgoing, node) && has(incoming, node)) {
        return None;
    }
    let own = match [outgoing, incoming].map(|arcs| anchors.iter().any(|&node| has(arcs, node))) {
        [true, false] => outgoing,
        [false, true] => incoming,
        _ => return None,
    };
    let mut kept = memory::collect(graph.nodes().map(|node| has(own, node)));
    anchors.iter().for_each(|&anchor| kept[anchor as usize] = true);
    Some(memory::collect(graph.nodes().filter(|&node| kept[node as usize])))
}

/// The nodes at an even distance from an anchor, and the number of components without one.
fn side_by_colouring(graph: &Graph, anchors: &[u32], run: &Run) -> Result<(Vec<u32>, usize)> {
    let id = |node| graph.names().id(node);
    let not_bipartite = |why: String| Error::Input(format!("the graph is not bipartite: {why}"));
    if let Some(&(node, _)) = graph.self_loops().first() {
        return Err(not_bipartite(format!("\"{}\" has a self-loop", id(node))));
    }
    // For each node, where its search began, and whether it is on the side of that root.
    let mut colours: Vec<Option<(u32, bool)>> = memory::filled(graph.node_count(), None);
    let mut stack = Vec::new();
    let mut colour_from = |root: u32, colours: &mut [Option<(u32, bool)>]| {
        colours[root as usize] = Some((root, true));
        stack.push((root, true));
        while let Some((node, side)) = stack.pop() {
            run.check()?;
            for &other in graph.neighbors(node) {
                match colours[other as usize] {
                    None => {
                        colours[other as usize] = Some((root, !side));
                        memory::push(&mut stack, (other, !side));
                    }
                    Some((_, other_side)) if other_side == side => {
                        let edge = format!("the edge from \"{}\" to \"{}\"", id(node), id(other));
                        return Err(not_bipartite(format!("{edge} closes an odd cycle")));
                    }
                    Some(_) => {}
                }
            }
        }
        Ok(())
    };
    for &anchor in anchors {
        match colours[anchor as usize] {
            None => colour_from(anchor, &mut colours)?,
            Some((_, true)) => {}
            Some((root, false)) => {
                let both = format!("\"{}\" and \"{}\"", id(root), id(anchor));
                return Err(Error::Input(format!(
                    "{both} both have labels, but are on opposite sides of the bipartite graph"
                )));
            }
        }
    }
    let on_side = |&node: &u32| matches!(colours[node as usize], Some((_, true)));
    let nodes = memory::collect(graph.nodes().filter(on_side));
    let mut left_out = 0;
    for node in graph.nodes() {
        if colours[node as usize].is_none() {
            colour_from(node, &mut colours)?;
            left_out += 1;
        }
    }
    Ok((nodes, left_out))
}
