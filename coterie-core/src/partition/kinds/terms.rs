//! The modularity of any kind of graph, as links and a vector of totals for each node.
//!
//! Each sign of each layer is one term: the weight inside communities, less a product of their
//! totals. An undirected term has one total, the strength, which multiplies itself. A directed or
//! two-mode term has two, of what leaves and what arrives, which multiply each other.

use std::borrow::Cow;

use crate::graph::csr::Slots;
use crate::graph::{Csr, EdgeList, GraphKind, Tally};
use crate::partition::Level;
use crate::partition::objective::NullModel;
use crate::{Graph, Partition, Result, Run, memory};

/// One place in the vector of totals.
#[derive(Clone, Copy)]
pub(in crate::partition) struct Column {
    /// The column that it is multiplied by.
    pub(in crate::partition) partner: u32,
    /// The weight that is expected for each unit of that product. A negative term has a negative one.
    pub(in crate::partition) rate: f64,
}

pub(crate) struct Terms<'a> {
    /// Symmetric, of either sign, without self-loops. A row may repeat a neighbour.
    links: Cow<'a, Csr>,
    /// A row for each node, with its total in each column where it has one.
    pub(in crate::partition) totals: Csr,
    pub(in crate::partition) columns: Vec<Column>,
    /// Twice the weight of the self-loops.
    loops: f64,
    /// The weight that makes a modularity of 1.
    unit: f64,
}

impl<'a> Terms<'a> {
    /// For a graph of any kind but undirected.
    pub(crate) fn of(graph: &'a Graph, run: &Run) -> Result<Self> {
        let (is_layered, is_signed) = (graph.is(GraphKind::Layered), graph.is(GraphKind::Signed));
        let layers = graph.layers().iter().filter(|layer| layer.weight() > 0.0);
        let layers = memory::collect(layers.map(|layer| {
            let volume = || 2.0 * layer.edges().map(|edge| edge.2.abs()).sum::<f64>();
            (&layer.edges, if is_layered { layer.weight() / volume() } else { 1.0 })
        }));
        let is_crosswise = graph.is(GraphKind::Bipartite) || graph.is(GraphKind::Directed);
        let is_adjacency = !(is_layered || is_signed || graph.is(GraphKind::Directed));
        let links = is_adjacency.then(|| graph.adjacency());
        let mut terms = Self::new(graph.node_count(), &layers, is_crosswise, links, run);
        if is_layered {
            terms.unit = 1.0;
            // Where most edges are in several layers, merging them makes every sweep shorter.
            if terms.links.indices.len() > 4 * graph.edge_count() {
                let alone = Partition::from_labels(memory::collect(graph.nodes()));
                terms.links = Cow::Owned(terms.summed().aggregate(&alone, run)?.links.into_owned());
            }
        }
        Ok(terms)
    }

    /// From lists of edges, each with a factor for its weights. `links` may have their sum already.
    pub(crate) fn new(
        node_count: usize,
        layers: &[(&EdgeList, f64)],
        is_crosswise: bool,
        links: Option<&'a Csr>,
        run: &Run,
    ) -> Self {
        let links =
            || links.map_or_else(|| Cow::Owned(mirrored(node_count, layers)), Cow::Borrowed);
        let (links, (totals, columns)) =
            run.join(links, || totals(node_count, layers, is_crosswise));
        let own = |&(edges, factor): &(&EdgeList, f64)| {
            edges.rows().filter(|row| row.0 == row.1).map(|row| 2.0 * factor * row.2).sum::<f64>()
        };
        let unit = (0..node_count).map(|node| totals.row_sum(node)).sum();
        Self { links, totals, columns, loops: layers.iter().map(own).sum(), unit }
    }

    /// The links, with one volume for each node: the sum of its totals.
    pub(crate) fn summed(&self) -> Level<'_> {
        self.level(|_| 0)
    }

    fn level<const N: usize>(&self, place: impl Fn(u32) -> usize) -> Level<'_, N> {
        let mut volumes = memory::filled(self.totals.row_count(), [0.0; N]);
        for (node, sums) in volumes.iter_mut().enumerate() {
            self.totals.for_each(node, |column, total| sums[place(column)] += total);
        }
        let volumes = volumes.into_flattened();
        Level { links: Cow::Borrowed(&self.links), total_volume: volumes.iter().sum(), volumes }
    }

    /// Whether [`Terms::paired`] holds the whole null model.
    pub(in crate::partition) fn fits_a_pair(&self) -> bool {
        self.columns.len() <= 2
    }

    /// The links with two totals for each node, and their null model at resolution 1. More columns
    /// than two are pooled by their sign, which is near enough for Leiden's refinement.
    pub(in crate::partition) fn paired(&self) -> (Level<'_, 2>, NullModel<2>) {
        let mut rates = [[0.0; 2]; 2];
        if self.fits_a_pair() {
            for (row, column) in rates.iter_mut().zip(&self.columns) {
                row[column.partner as usize] = column.rate;
            }
            return (self.level(|column| column as usize), NullModel(rates));
        }
        let level = self.level(|column| usize::from(self.columns[column as usize].rate < 0.0));
        for (at, sign) in [1.0, -1.0].into_iter().enumerate() {
            let volume: f64 = level.totals().iter().map(|totals| totals[at]).sum();
            rates[at][at] = if volume > 0.0 { sign / volume } else { 0.0 };
        }
        (level, NullModel(rates))
    }

    /// The modularity of `partition`.
    pub(crate) fn modularity(&self, partition: &Partition, resolution: f64, run: &Run) -> f64 {
        let labels = partition.labels();
        let inside = run.map(labels.len(), 4096, |node| {
            let mut inside = 0.0;
            self.links.for_each(node, |other, weight| {
                inside += weight * f64::from(u8::from(labels[other as usize] == labels[node]));
            });
            inside
        });
        let (totals, mut expected) = (self.community_totals(partition), 0.0);
        let mut dense = memory::filled(self.columns.len(), 0.0);
        for community in 0..totals.row_count() {
            totals.for_each(community, |column, total| dense[column as usize] = total);
            totals.for_each(community, |column, total| {
                let Column { partner, rate } = self.columns[column as usize];
                expected += rate * total * dense[partner as usize];
            });
            totals.row(community).iter().for_each(|&column| dense[column as usize] = 0.0);
        }
        let gain = inside.iter().sum::<f64>() + self.loops - resolution * expected;
        if self.unit > 0.0 { gain / self.unit } else { 0.0 }
    }

    /// A row of totals for each community.
    pub(in crate::partition) fn community_totals(&self, partition: &Partition) -> Csr {
        let (members, mut tally) = (partition.members(), Tally::default());
        let (mut rows, width) = (Csr::with_capacity(members.row_count(), 0), self.columns.len());
        for community in 0..members.row_count() {
            let nodes = members.row(community).iter().map(|&node| node as usize);
            let most = nodes.clone().map(|node| self.totals.span(node).len()).sum();
            tally.add_rows(width, most, |sums| {
                nodes.for_each(|node| {
                    sums.add(self.totals.row(node), self.totals.row_weights(node))
                });
            });
            rows.push_row(tally.keys().iter().copied(), tally.sums().iter().copied());
        }
        rows
    }
}

/// Each edge under both of its ends.
fn mirrored(node_count: usize, layers: &[(&EdgeList, f64)]) -> Csr {
    let pairs = layers.iter().flat_map(|layer| &layer.0.pairs).filter(|[u, v]| u != v);
    let mut slots = Slots::count(node_count, pairs.clone().flatten().copied());
    let mut indices = memory::filled(2 * pairs.count(), 0);
    let is_weighted =
        layers.iter().any(|(edges, factor)| edges.weights.is_some() || *factor != 1.0);
    let mut weights = is_weighted.then(|| memory::filled(indices.len(), 0.0));
    for &(edges, factor) in layers {
        for (u, v, weight) in edges.rows().filter(|row| row.0 != row.1) {
            for (slot, other) in [(slots.next(u), v), (slots.next(v), u)] {
                indices[slot] = other;
                weights.iter_mut().for_each(|weights| weights[slot] = factor * weight);
            }
        }
    }
    Csr { offsets: slots.into_offsets(), indices, weights }
}

/// A row of totals for each node, and their columns. The cost is that of the edges, however many
/// layers there are.
fn totals(
    node_count: usize,
    layers: &[(&EdgeList, f64)],
    is_crosswise: bool,
) -> (Csr, Vec<Column>) {
    let (mut by_column, mut columns) = (Csr::with_capacity(0, 0), Vec::new());
    let (mut sums, mut touched) = (memory::filled(node_count, 0.0), Vec::new());
    let groups: &[&[usize]] = if is_crosswise { &[&[0], &[1]] } else { &[&[0, 1]] };
    for (&(edges, factor), sign) in layers.iter().flat_map(|it| [(it, 1.0), (it, -1.0)]) {
        let rows = edges.rows().map(|(u, v, w)| ([u, v], sign * w)).filter(|row| row.1 > 0.0);
        let (weight, first) = (rows.clone().map(|row| row.1).sum::<f64>(), columns.len());
        for (place, ends) in groups.iter().enumerate().filter(|_| weight > 0.0) {
            for (pair, weight) in rows.clone() {
                for node in ends.iter().map(|&end| pair[end]) {
                    if sums[node as usize] == 0.0 {
                        memory::push(&mut touched, node);
                    }
                    sums[node as usize] += weight;
                }
            }
            for node in touched.drain(..) {
                by_column.push(node, factor * std::mem::take(&mut sums[node as usize]));
            }
            by_column.end_row();
            let partner = (first + groups.len() - 1 - place) as u32;
            let rate = sign / (ends.len() as f64 * factor * weight);
            memory::push(&mut columns, Column { partner, rate });
        }
    }
    (by_column.transposed(node_count), columns)
}
