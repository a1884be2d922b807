//! Each node's profile: its edges as a sparse row, with a column for each neighbour, layer and direction.
//!
//! Nodes of one community have like profiles on every kind of graph, even where they have no more
//! edges among themselves than with others. `refine` moves nodes by that likeness.

mod refine;

pub(crate) use refine::{Centroids, MAX_PER_COLUMN, Products};

use crate::graph::csr::Slots;
use crate::graph::{Csr, EdgeList, GraphKind};
use crate::{Graph, memory};

pub(crate) struct Profiles {
    /// A row for each node, of unit length unless it is empty.
    pub(crate) rows: Csr,
    /// The same by column.
    columns: Csr,
}

impl Profiles {
    /// From rows that are of unit length or 0.
    pub(crate) fn of_rows(rows: Csr) -> Self {
        Self { columns: rows.transposed(rows.index_bound()), rows }
    }

    /// From `layers` of edges without self-loops, each with how much it counts. They have the nodes
    /// and the kinds of `graph`. In a two-mode graph only the left side has profiles. In any other, a
    /// node counts as its own neighbour.
    pub(crate) fn of(graph: &Graph, layers: &mut dyn Iterator<Item = (EdgeList, f64)>) -> Self {
        let mut columns = Csr::with_capacity(0, 0);
        let mut places = memory::filled(graph.node_count(), u32::MAX);
        // The end of an edge whose profile it is in, for each group of columns.
        let groups: &[&[usize]] = match graph {
            _ if graph.is(GraphKind::Bipartite) => &[&[0]],
            _ if graph.is(GraphKind::Directed) => &[&[0], &[1]],
            _ => &[&[0, 1]],
        };
        let mut squares = memory::filled(graph.node_count(), 0.0);
        for (edges, weight) in layers {
            let first = columns.indices.len();
            for ends in groups {
                let mut part =
                    by_column(&edges, ends, !graph.is(GraphKind::Bipartite), &mut places);
                favour_rare(&mut part, &mut squares);
                memory::reserve(&mut columns.offsets, part.row_count());
                columns.append(&mut part);
            }
            scale_rows(&mut columns, first, weight, &mut squares);
        }
        scale_rows(&mut columns, 0, 1.0, &mut squares);

        Self { rows: columns.transposed(graph.node_count()), columns }
    }
}

/// A row for each node at the far end of an edge, with the nodes at its `ends`. `places` is all
/// `u32::MAX` before and after.
fn by_column(edges: &EdgeList, ends: &[usize], has_self: bool, places: &mut [u32]) -> Csr {
    let cells = || {
        edges
            .rows()
            .flat_map(|(u, v, w)| ends.iter().map(move |&end| ([v, u][end], [u, v][end], w)))
    };
    let (mut heads, mut sizes) = (Vec::new(), vec![0]);
    cells().for_each(|(head, ..)| {
        if places[head as usize] == u32::MAX {
            places[head as usize] = heads.len() as u32;
            memory::push(&mut heads, head);
            memory::push(&mut sizes, usize::from(has_self));
        }
        sizes[places[head as usize] as usize + 1] += 1;
    });
    let size = sizes.iter().sum();
    let mut slots = Slots::from_sizes(sizes);
    let (mut indices, mut weights) = (memory::filled(size, 0), memory::filled(size, 0.0));
    let own = edges.rows().map(|row| row.2.abs()).sum::<f64>() / edges.pairs.len() as f64;
    let own = heads.iter().filter(|_| has_self).map(|&head| (head, head, own));
    own.chain(cells()).for_each(|(head, node, weight)| {
        let slot = slots.next(places[head as usize]);
        (indices[slot], weights[slot]) = (node, weight);
    });
    heads.iter().for_each(|&head| places[head as usize] = u32::MAX);
    Csr { offsets: slots.into_offsets(), indices, weights: Some(weights) }
}

/// Multiplies each column by how rare it is among the nodes that have any. `marks` is all 0 before
/// and after.
fn favour_rare(columns: &mut Csr, marks: &mut [f64]) {
    let Csr { offsets, indices, weights: Some(cells) } = columns else { return };
    let mut is_new = |node: u32| std::mem::replace(&mut marks[node as usize], 1.0) == 0.0;
    let nodes = indices.iter().filter(|&&node| is_new(node)).count() as f64;
    indices.iter().for_each(|&node| marks[node as usize] = 0.0);
    for ends in offsets.windows(2) {
        let rarity = (nodes / (ends[1] - ends[0]) as f64).ln_1p();
        cells[ends[0]..ends[1]].iter_mut().for_each(|cell| *cell *= rarity);
    }
}

/// Gives each node's cells from the `first` on this `length`. `squares` is all 0 before and after.
fn scale_rows(columns: &mut Csr, first: usize, length: f64, squares: &mut [f64]) {
    let (nodes, Some(cells)) = (&columns.indices[first..], &mut columns.weights) else { return };
    nodes
        .iter()
        .zip(&cells[first..])
        .for_each(|(&node, cell)| squares[node as usize] += cell * cell);
    for (&node, cell) in nodes.iter().zip(&mut cells[first..]) {
        *cell *= length / squares[node as usize].sqrt().max(f64::MIN_POSITIVE);
    }
    nodes.iter().for_each(|&node| squares[node as usize] = 0.0);
}
