//! The last steps for any cover: the nodes that belong nowhere, and the representatives.

use crate::graph::{Csr, Places};
use crate::overlap::LEAST_STRENGTH;
use crate::partition::count::Components;
use crate::run::PerThread;
use crate::{Graph, Partition, Run, memory};

/// Gives each node without a community the strongest of the nearest node that has one. Components
/// in which none has become communities.
pub(super) fn with_every_node(graph: &Graph, memberships: Csr) -> Csr {
    const NONE: u32 = u32::MAX;
    if graph.nodes().all(|node| !memberships.row(node as usize).is_empty()) {
        return memberships;
    }
    let mut labels = memory::collect(
        graph.nodes().map(|node| strongest(&memberships, node).map_or(NONE, |best| best.0)),
    );
    let mut queue = memory::with_capacity(labels.len());
    queue.extend(graph.nodes().filter(|&node| labels[node as usize] != NONE));
    let mut unused = memberships.index_bound() as u32;
    let (mut next, mut roots) = (0, graph.nodes());
    while next < labels.len() {
        if next == queue.len() {
            let root = roots.find(|&node| labels[node as usize] == NONE).expect("a node is left");
            labels[root as usize] = unused;
            queue.push(root);
            unused += 1;
        }
        for &other in graph.neighbors(queue[next]) {
            if labels[other as usize] == NONE {
                labels[other as usize] = labels[queue[next] as usize];
                queue.push(other);
            }
        }
        next += 1;
    }
    let mut rows = Csr::with_capacity(labels.len(), labels.len());
    for (node, &label) in graph.nodes().zip(&labels) {
        memberships.for_each(node as usize, |community, chance| rows.push(community, chance));
        if memberships.row(node as usize).is_empty() {
            rows.push(label, if graph.degree(node) == 0 { 1.0 } else { LEAST_STRENGTH });
        }
        rows.end_row();
    }
    rows
}

/// Puts all small components in one community, as a remainder that nobody is likely to belong to.
pub(super) fn with_small_components_pooled(memberships: &Csr, components: &Components) -> Csr {
    let (mut rows, mut pool) =
        (Csr::with_capacity(memberships.row_count(), memberships.indices.len()), None);
    for (node, &component) in components.partition.labels().iter().enumerate() {
        if components.is_small[component as usize] {
            rows.push(*pool.get_or_insert(memberships.row(node)[0]), LEAST_STRENGTH);
        } else {
            memberships.for_each(node, |community, chance| rows.push(community, chance));
        }
        rows.end_row();
    }
    rows
}

/// Leaves out the nodes without an edge, and those whose every membership is likelier wrong than right.
pub(super) fn without_background(graph: &Graph, memberships: &Csr) -> Csr {
    let mut rows = Csr::with_capacity(graph.node_count(), memberships.indices.len());
    for node in graph.nodes() {
        if graph.degree(node) > 0 && strongest(memberships, node).is_some_and(|best| best.1 >= 0.5)
        {
            memberships.for_each(node as usize, |community, chance| rows.push(community, chance));
        }
        rows.end_row();
    }
    rows
}

/// A node's strongest community, with its strength.
pub(super) fn strongest(memberships: &Csr, node: u32) -> Option<(u32, f64)> {
    memberships.entries(node as usize).reduce(|a, b| if b.1 > a.1 + 1e-9 { b } else { a })
}

/// The partition that has each node in its strongest community.
pub(in crate::overlap) fn base(memberships: &Csr) -> Partition {
    Partition::from_labels(strongest_labels(memberships))
}

/// Each node's strongest community, under its own number, or 0 if it has none.
pub(super) fn strongest_labels(memberships: &Csr) -> Vec<u32> {
    let label = |node| strongest(memberships, node).map_or(0, |best| best.0);
    memory::collect((0..memberships.row_count() as u32).map(label))
}

/// Each community's member with the most weight inside it, less that outside.
pub(super) fn representatives(graph: &Graph, members: &Csr, run: &Run) -> Vec<u32> {
    let places = PerThread::<Places>::new(run);
    run.map_uneven(members.row_count(), |community| {
        let nodes = members.row(community);
        let best = |places: &Places| {
            let (mut best, mut to_beat) = (0, f64::NEG_INFINITY);
            for (place, &node) in nodes.iter().enumerate() {
                graph.adjacency().prefetch_rows(nodes, place);
                let signed = |(other, weight): (u32, f64)| {
                    weight * (2.0 * f64::from(u8::from(places.has(other))) - 1.0)
                };
                let margin: f64 = graph.edges(node).map(signed).sum();
                if margin > to_beat {
                    // The allowance keeps rounding from breaking a tie.
                    (best, to_beat) = (node, margin + 1e-9 * graph.strength(node));
                }
            }
            best
        };
        places.with(|| Places::new(graph.node_count()), |places| places.of(nodes, best))
    })
}
