//! What the sides, signs, directions and layers of a graph add to a report.

use crate::community::{Memberships, Table};
use crate::evaluate::common;
use crate::graph::{GraphKind, Layer, Side};
use crate::{Choice, Cover, Graph, Result, Run, memory, sort};

/// The edges between two nodes, in the layers that count.
fn edges(graph: &Graph) -> impl Iterator<Item = (u32, u32, f64)> {
    let layers = graph.layers().iter().filter(|layer| layer.weight() > 0.0);
    layers.flat_map(Layer::edges).filter(|edge| edge.0 != edge.1)
}

/// Appends the columns of the graph's kinds to a table with a row for each community.
pub(crate) fn add_community_columns(
    table: &mut Table,
    graph: &Graph,
    cover: &Cover,
    run: &Run,
) -> Result<()> {
    if let Some(sides) = graph.sides() {
        for &side in Side::ALL {
            let count = |all: &[u32]| all.iter().filter(|&&v| sides[v as usize] == side).count();
            table.push(side.name(), memory::collect(cover.communities().map(|c| count(c) as f64)));
        }
    }
    if !graph.is(GraphKind::Signed) && !graph.is(GraphKind::Directed) {
        return Ok(());
    }
    let memberships = cover.memberships();
    let [mut inside, mut outside, mut leaving, mut arriving] =
        [(); 4].map(|()| memory::filled(cover.community_count(), 0.0));
    for (source, target, weight) in edges(graph) {
        run.check()?;
        let (from, to) = (memberships.of(source), memberships.of(target));
        for (own, other, arcs) in [(from, to, &mut leaving), (to, from, &mut arriving)] {
            let crossed = if weight < 0.0 { &mut outside } else { arcs };
            let left = own.iter().filter(|community| other.binary_search(community).is_err());
            left.for_each(|&community| crossed[community as usize] += weight.abs());
        }
        if weight < 0.0 {
            common(from, to).for_each(|community| inside[community as usize] -= weight);
        }
    }
    if graph.is(GraphKind::Signed) {
        table.push("negative_inside", inside);
        table.push("negative_outside", outside);
    }
    if graph.is(GraphKind::Directed) {
        table.push("weight_out", leaving);
        table.push("weight_in", arriving);
    }
    Ok(())
}

/// The same for a table with a row for each node.
pub(super) fn add_node_columns(table: &mut Table, graph: &Graph) {
    if let Some(sides) = graph.sides() {
        table.push("side", memory::collect(sides.iter().map(|&side| f64::from(side as u8))));
    }
    let sum = |sign: f64, ends: &[usize]| {
        let mut sums = memory::filled(graph.node_count(), 0.0);
        for (u, v, weight) in edges(graph).filter(|edge| sign * edge.2 > 0.0) {
            ends.iter().for_each(|&end| sums[[u, v][end] as usize] += weight.abs());
        }
        sums
    };
    if graph.is(GraphKind::Signed) {
        table.push("negative_strength", sum(-1.0, &[0, 1]));
    }
    if graph.is(GraphKind::Directed) {
        table.push("out_strength", sum(1.0, &[0]));
        table.push("in_strength", sum(1.0, &[1]));
    }
}

/// A row for each community and each layer that has an edge inside it, or no columns if the graph
/// is not layered.
pub(super) fn layers(
    graph: &Graph,
    memberships: &Memberships,
    community_count: usize,
    run: &Run,
) -> Result<Table> {
    let mut table = Table::default();
    if !graph.is(GraphKind::Layered) {
        return Ok(table);
    }
    // The positive and the negative weight inside each community, in the layer at hand.
    let mut sums = memory::filled(community_count, [0.0; 2]);
    let (mut rows, mut met) = (Vec::new(), Vec::new());
    for (index, layer) in graph.layers().iter().enumerate() {
        let mut total = 0.0;
        for (u, v, weight) in layer.edges().filter(|edge| edge.0 != edge.1) {
            run.check()?;
            total += weight.max(0.0);
            for community in common(memberships.of(u), memberships.of(v)).map(|c| c as usize) {
                if sums[community] == [0.0; 2] {
                    memory::push(&mut met, community);
                }
                sums[community][usize::from(weight < 0.0)] += weight.abs();
            }
        }
        for community in met.drain(..) {
            let [positive, negative] = std::mem::take(&mut sums[community]);
            let row = [community as f64, index as f64, positive, positive / total, negative];
            memory::push(&mut rows, row);
        }
    }
    sort::by_key(&mut rows, |row| (row[0] as usize, row[1] as usize));
    let names = ["community", "layer", "weight_inside", "layer_share", "negative_inside"];
    let shown = names.len() - usize::from(!graph.is(GraphKind::Signed));
    for (column, &name) in names[..shown].iter().enumerate() {
        table.push(name, memory::collect(rows.iter().map(|row| row[column])));
    }
    Ok(table)
}
