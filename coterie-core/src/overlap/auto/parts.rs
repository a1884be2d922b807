//! The parts of a graph that are analysed apart, so that one component cannot spoil another.
//!
//! Modularity and both models compare with a random graph of the same total weight. A heavy
//! component raises that total, and every other then looks like a single tight community.

use crate::graph::{Csr, EdgeList, GraphOptions, Names};
use crate::partition::Level;
use crate::{Graph, Partition, Result, Run, memory, sort};

/// A component with fewer edges has too few to show communities of its own.
const MIN_EDGES: usize = 50;

/// Less than this share of a volume hardly changes what chance would give.
const NEGLIGIBLE_SHARE: f64 = 0.1;

/// The part of each node. From the heaviest down, a component is a part if it has a notable share of
/// the volume or the nodes that are not yet in one. The rest are one more, or join the first if
/// they are negligible beside it.
pub(in crate::overlap) fn parts(graph: &Graph, run: &Run) -> Partition {
    // All points have like weights, and a cloud that is analysed alone falls into pieces.
    if graph.is_of_points() {
        return Partition::from_labels(memory::filled(graph.node_count(), 0));
    }
    let level = Level::of(graph, run);
    let components = level.components(run);
    let (count, sizes) = (components.community_count(), components.sizes());
    if count < 2 {
        return components;
    }
    let (mut volumes, mut arcs) = (memory::filled(count, 0.0), memory::filled(count, 0));
    for (node, &component) in graph.nodes().zip(components.labels()) {
        volumes[component as usize] += graph.strength(node);
        arcs[component as usize] += graph.degree(node);
    }
    let mut order = memory::collect((0..count).filter(|&at| arcs[at] >= 2 * MIN_EDGES));
    sort::by(&mut order, |&a, &b| volumes[b].total_cmp(&volumes[a]));

    let rest = count as u32;
    let mut labels = memory::filled(count, rest);
    let (mut volume, mut nodes) = (volumes.iter().sum::<f64>(), graph.node_count() as f64);
    for &component in &order {
        let size = sizes[component] as f64;
        if volumes[component] > NEGLIGIBLE_SHARE * volume || size > NEGLIGIBLE_SHARE * nodes {
            labels[component] = component as u32;
            (volume, nodes) = (volume - volumes[component], nodes - size);
        }
    }
    let first = order.into_iter().find(|&component| labels[component] != rest);
    if let Some(first) = first.filter(|&first| volume < NEGLIGIBLE_SHARE * volumes[first]) {
        labels.iter_mut().filter(|label| **label == rest).for_each(|label| *label = first as u32);
    }
    components.merged(&Partition::from_labels_below(count + 1, labels), run)
}

/// `level` with volumes under which modularity expects edges only within each of `parts`.
pub(in crate::overlap) fn balanced<'a>(mut level: Level<'a>, parts: &Partition) -> Level<'a> {
    if parts.community_count() > 1 {
        let totals = level.community_volumes(parts.labels(), parts.community_count());
        for (volume, &part) in level.volumes.iter_mut().zip(parts.labels()).filter(|v| *v.0 > 0.0) {
            *volume *= level.total_volume.sqrt() / totals[part as usize].sqrt();
        }
    }
    level
}

/// What `find` makes of the graph and the nodes of each of `parts`. Threads gain more by taking a
/// part each than by sharing one, so only a part that would keep the others waiting is shared.
pub(super) fn each<T: Send>(
    graph: &Graph,
    parts: &Partition,
    run: &Run,
    find: impl Fn(&Graph, &[u32], &Run) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let members = parts.members();
    let arcs =
        |part: usize| members.row(part).iter().map(|&node| graph.degree(node)).sum::<usize>();
    let mut order = Vec::from_iter((0..members.row_count()).map(|part| (arcs(part), part)));
    sort::by_key(&mut order, |&(arcs, _)| std::cmp::Reverse(arcs));
    let mut left = 2 * graph.edge_count();
    let is_shared = |&&(arcs, _): &&(usize, usize)| {
        left -= arcs;
        arcs * (run.threads() - 1) > left || run.threads() == 1
    };
    let (shared, others) = order.split_at(order.iter().take_while(is_shared).count());
    let one = |&(_, part): &(usize, usize), run: &Run| {
        let nodes = members.row(part);
        Ok((part, find(&subgraph(graph, nodes, run)?, nodes, run)?))
    };
    let mut found = shared.iter().map(|part| one(part, run)).collect::<Result<Vec<_>>>()?;
    if !others.is_empty() {
        run.stage("analysing the components", others.len())?;
        found.extend(run.side_by_side(others.len(), |at, own| {
            let found = one(&others[at], own)?;
            run.advance(1).map(|()| found)
        })?);
    }
    sort::by_key(&mut found, |it| it.0);
    Ok(found.into_iter().map(|it| it.1).collect())
}

/// The graph of `nodes`, which ascend and have no edge to any other, in units of its largest weight.
fn subgraph(graph: &Graph, nodes: &[u32], run: &Run) -> Result<Graph> {
    let mut places = memory::filled(graph.node_count(), u32::MAX);
    nodes.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
    let loops = graph.self_loops().iter().map(|&(node, weight)| (node, node, weight));
    let rows = nodes
        .iter()
        .flat_map(|&u| graph.edges(u).filter(move |edge| edge.0 > u).map(move |(v, w)| (u, v, w)))
        .chain(loops.filter(|row| places[row.0 as usize] != u32::MAX));
    let unit = rows.clone().fold(0.0, |unit, row| row.2.max(unit));
    let mut edges = EdgeList::new();
    for (u, v, weight) in rows {
        edges.push(places[u as usize], places[v as usize], (weight / unit).max(f64::MIN_POSITIVE));
    }
    Graph::build(Names::indices(nodes.len()), edges, &GraphOptions::default(), &run.silent())
}

/// A row of communities for each node, from such rows for each of `parts`.
pub(super) fn joined(parts: &Partition, covers: &[&Csr]) -> Csr {
    // For each part: its next row, and the number of its first community.
    let (mut cursors, mut count) = (Vec::new(), 0);
    for cover in covers {
        cursors.push((0, count));
        count += cover.index_bound() as u32;
    }
    let mut rows = Csr::with_capacity(parts.node_count(), parts.node_count());
    for &part in parts.labels() {
        let (row, first) = &mut cursors[part as usize];
        covers[part as usize].for_each(*row, |own, strength| rows.push(*first + own, strength));
        rows.end_row();
        *row += 1;
    }
    rows
}
