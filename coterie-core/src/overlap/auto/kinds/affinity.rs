//! Weights that say how strongly two nodes belong together, from those of a graph of any kind.

use crate::graph::csr::Slots;
use crate::graph::{EdgeList, GraphOptions, Layer, Names};
use crate::{Graph, Result, Run, memory};

/// The edges of one layer without its self-loops, over the nodes that have any. Whatever is done to
/// it so costs only as much as its edges, however many layers there are.
pub(super) struct Compact {
    pub(super) edges: EdgeList,
    /// The node of the whole graph behind each, ascending.
    pub(super) nodes: Vec<u32>,
}

impl Compact {
    /// `places` is all `u32::MAX` before and after.
    fn of(layer: &Layer, places: &mut [u32]) -> Self {
        let (mut edges, mut nodes) = (EdgeList::with_capacity(layer.edges().len()), Vec::new());
        for (u, v, weight) in layer.edges().filter(|edge| edge.0 != edge.1) {
            edges.push(u, v, weight);
            for node in [u, v] {
                if std::mem::replace(&mut places[node as usize], 0) == u32::MAX {
                    memory::push(&mut nodes, node);
                }
            }
        }
        nodes.sort_unstable();
        nodes.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
        edges.pairs.as_flattened_mut().iter_mut().for_each(|end| *end = places[*end as usize]);
        nodes.iter().for_each(|&node| places[node as usize] = u32::MAX);
        Self { edges, nodes }
    }

    /// Each edge, over the nodes of the whole graph.
    pub(super) fn rows(&self) -> impl Iterator<Item = (u32, u32, f64)> + Clone {
        self.edges.rows().map(|(u, v, w)| (self.nodes[u as usize], self.nodes[v as usize], w))
    }

    pub(super) fn whole(&self) -> EdgeList {
        let mut edges = self.copy().edges;
        edges.pairs.as_flattened_mut().iter_mut().for_each(|end| *end = self.nodes[*end as usize]);
        edges
    }

    pub(super) fn copy(&self) -> Self {
        let (pairs, weights) =
            (memory::copied(&self.edges.pairs), self.edges.weights.as_deref().map(memory::copied));
        Self { edges: EdgeList { pairs, weights }, nodes: memory::copied(&self.nodes) }
    }

    /// Takes `log(1 + w / median)` for each weight, so that a few large counts do not decide all.
    fn damped(mut self) -> Self {
        let Some(weights) = &mut self.edges.weights else { return self };
        let mut sizes = memory::collect(weights.iter().map(|weight| weight.abs()));
        let median = nth_largest(&mut sizes, weights.len().div_ceil(2));
        for weight in weights {
            let size = (weight.abs() / median).clamp(1e-100, 1e100);
            *weight = (size.ln_1p() / std::f64::consts::LN_2).copysign(*weight);
        }
        self
    }

    /// Divides each weight by the root of the product of its ends' strengths.
    pub(super) fn discount_hubs(&mut self) {
        let mut strengths = memory::filled(self.nodes.len(), 0.0);
        for (u, v, weight) in self.edges.rows() {
            [u, v].iter().for_each(|&node| strengths[node as usize] += weight.abs());
        }
        let discounted =
            |(u, v, w): (u32, u32, f64)| w / (strengths[u as usize] * strengths[v as usize]).sqrt();
        self.edges.weights = Some(memory::collect(self.edges.rows().map(discounted)));
    }

    /// Keeps each node's heaviest edges of either sign, as many as the root of the number of nodes
    /// and those that tie with the last. An edge that only one end keeps counts half.
    pub(super) fn sparsify(&mut self, run: &Run) {
        let (count, rows) = (self.nodes.len(), self.edges.rows());
        let most = ((count as f64).sqrt()).ceil() as usize;
        let lists = |(u, v, w): (u32, u32, f64)| [u, v].map(|node| 2 * node + u32::from(w < 0.0));
        let mut sizes = memory::filled(2 * count + 1, 0);
        rows.clone().flat_map(lists).for_each(|list| sizes[list as usize + 1] += 1);
        if self.edges.weights.is_none() || sizes.iter().all(|&size| size <= most) {
            return;
        }
        let (mut slots, mut weights) =
            (Slots::from_sizes(sizes), memory::filled(2 * rows.len(), 0.0));
        for row in rows.clone() {
            lists(row).into_iter().for_each(|list| weights[slots.next(list)] = row.2.abs());
        }
        let offsets = slots.into_offsets();
        let bars =
            run.map(2 * count, 256, |list| match &weights[offsets[list]..offsets[list + 1]] {
                own if own.len() > most => {
                    nth_largest(&mut memory::copied(own), most) * (1.0 - 1e-9)
                }
                _ => 0.0,
            });
        let mut kept = EdgeList::new();
        for row @ (u, v, weight) in rows {
            let keepers =
                lists(row).iter().filter(|&&list| weight.abs() >= bars[list as usize]).count();
            if keepers > 0 {
                kept.push(u, v, weight * keepers as f64 / 2.0);
            }
        }
        self.edges = kept;
    }
}

/// `rank` counts from 1.
fn nth_largest(values: &mut [f64], rank: usize) -> f64 {
    *values.select_nth_unstable_by(rank - 1, |a, b| b.total_cmp(a)).1
}

/// The layers of `graph`, with their weights damped.
pub(super) fn layers(graph: &Graph) -> Vec<Compact> {
    let mut places = memory::filled(graph.node_count(), u32::MAX);
    memory::collect(graph.layers().iter().map(|layer| Compact::of(layer, &mut places).damped()))
}

/// The edges of the `layers` that `keeps` accepts. Each layer is scaled to a total in proportion to
/// its weight, and the mean of all edges stays.
pub(super) fn joined(
    layers: &[Compact],
    weights: &[f64],
    keeps: &impl Fn(u32, u32) -> bool,
) -> EdgeList {
    let used = layers.iter().zip(weights).filter(|it| *it.1 > 0.0 && !it.0.nodes.is_empty());
    let mut edges = EdgeList::with_capacity(used.clone().map(|it| it.0.edges.pairs.len()).sum());
    let total = |layer: &Compact| layer.edges.rows().map(|row| row.2.abs()).sum::<f64>();
    let [all, shares] =
        used.clone().fold([0.0; 2], |sums, it| [sums[0] + total(it.0), sums[1] + it.1]);
    for (layer, weight) in used {
        let factor = weight / shares * (all / total(layer));
        layer
            .rows()
            .filter(|row| keeps(row.0, row.1))
            .for_each(|(u, v, weight)| edges.push(u, v, factor * weight));
    }
    edges
}

/// The plain graph of the positive `edges`. Layers add up, and of two opposite arcs the heavier counts.
pub(super) fn plain(node_count: usize, mut edges: EdgeList, run: &Run) -> Result<Graph> {
    edges.weights.iter_mut().flatten().for_each(|weight| *weight = weight.max(0.0));

    let graph =
        Graph::build(Names::indices(node_count), edges, &GraphOptions::default(), &run.silent())?;
    Ok(graph.without_equal_weights().unwrap_or(graph))
}
