//! One weighted graph of the edges and the attributes.

use super::Evidence;
use super::components::{Vector, WIDTH, add, dot, unit};
use super::features::{NODES_PER_PART, cosine};
use crate::graph::{Csr, EdgeList, GraphOptions, Names, Repeats};
use crate::neighbors::{NeighborOptions, Points, nearest};
use crate::{Graph, Result, Run, memory};

/// An edge's weight is multiplied by `exp` of this times the cosine of its ends.
const CONTRAST: f64 = 3.0;

/// The share of the weight that goes to nearest neighbours, at full trust.
const NEIGHBOR_SHARE: f64 = 0.6;

/// A node has `sqrt(n) / 2` nearest neighbours, up to this many.
const MAX_NEIGHBORS: usize = 60;

/// In a large graph the nodes have only this many together, but each has a few.
const ALL_NEIGHBORS: usize = 400_000;
const FEW_NEIGHBORS: usize = 4;

pub(crate) struct Joined {
    /// Plain and unnamed, with the total weight of the original and without self-loops.
    pub(crate) graph: Graph,
    /// Each node's own components, mixed with those of the nodes around it.
    pub(super) places: Vec<Vector>,
}

impl Evidence {
    /// The edges of `graph`, heavier where their ends are alike, and edges from each node to those
    /// that are most like it.
    pub(crate) fn joined(&self, graph: &Graph, run: &Run) -> Result<Joined> {
        run.stage("joining edges and attributes", 0)?;
        let wanted = (graph.node_count().isqrt() / 2).clamp(1, MAX_NEIGHBORS);
        let neighbors = wanted.min(FEW_NEIGHBORS.max(ALL_NEIGHBORS / graph.node_count()));
        // A large graph has more topics than there are components. So its features themselves weigh
        // the edges, and its few neighbours count for less.
        let sharpened = (neighbors < wanted).then(|| self.sharpened(graph, run)).transpose()?;
        let share = NEIGHBOR_SHARE * self.trust * (neighbors as f64 / wanted as f64).sqrt();
        let links = sharpened.as_ref().unwrap_or(graph.adjacency());
        let places = self.places(links, run)?;
        let (mut edges, mut total) = (EdgeList::with_capacity(graph.edge_count()), 0.0);
        for u in graph.nodes() {
            links.prefetch_values(u as usize + 2, &places);
            for (v, weight) in links.entries(u as usize).filter(|edge| edge.0 > u) {
                let cosine = f64::from(dot(&places[u as usize], &places[v as usize]));
                let weight = weight * (CONTRAST * cosine).exp();
                edges.push(u, v, weight);
                total += weight;
            }
            run.check()?;
        }
        let scale = (1.0 - share) * graph.total_weight() / total;
        let weights = edges.weights.get_or_insert_with(|| memory::filled(edges.pairs.len(), 1.0));
        weights.iter_mut().for_each(|weight| *weight *= scale);

        let nodes = memory::collect(graph.nodes().filter(|&u| places[u as usize] != [0.0; WIDTH]));
        let values = memory::collect(nodes.iter().map(|&node| places[node as usize]));
        let points = Points::by_rows(values.as_flattened(), WIDTH)?;
        let options = NeighborOptions { neighbors, is_rough: true, ..Default::default() };
        let found = nearest(&points, &options, run)?;
        drop(values);
        let weight = share * graph.total_weight() / (nodes.len() * found.per_point()) as f64;
        for (point, &node) in nodes.iter().enumerate() {
            found.of(point).for_each(|(other, _)| edges.push(node, nodes[other as usize], weight));
        }
        let options = GraphOptions { repeats: Repeats::Sum, ..Default::default() };
        let graph = Graph::build(Names::indices(places.len()), edges, &options, &run.silent())?;
        Ok(Joined { graph, places })
    }

    /// The edges, each times the square of its ends' cosine among all features plus the mean cosine.
    fn sharpened(&self, graph: &Graph, run: &Run) -> Result<Csr> {
        let size = (graph.node_count(), 2 * graph.edge_count());
        let mut links = Csr::from_parts(size, NODES_PER_PART, run, |nodes, links| {
            for u in nodes.map(|node| node as u32) {
                let others = graph.neighbors(u);
                let cosines = others.iter().enumerate().map(|(place, &v)| {
                    self.rows.prefetch_rows(others, place);
                    cosine(&self.rows, [u, v])
                });
                links.push_row(others.iter().copied(), cosines);
            }
        })?;
        let cosines = links.weights.get_or_insert_default();
        let mean = (cosines.iter().sum::<f64>() / cosines.len() as f64).max(1e-6);
        for (cosine, (_, weight)) in
            cosines.iter_mut().zip(graph.nodes().flat_map(|u| graph.edges(u)))
        {
            *cosine = weight * (1.0 + *cosine / mean).powi(2);
        }
        Ok(links)
    }

    /// The mean over two steps of a random walk, plus the node's own as far as that is trusted.
    fn places(&self, links: &Csr, run: &Run) -> Result<Vec<Vector>> {
        let step = |vectors: &[Vector]| {
            run.map(vectors.len(), NODES_PER_PART, |node| {
                let mut sum = vectors[node];
                links.prefetch_values(node + 2, vectors);
                // The node itself counts as much as its mean neighbour.
                let degree = links.span(node).len() as f64;
                let mean = links.row_sum(node) / degree;
                links.for_each(node, |other, weight| {
                    add(&mut sum, (weight / mean) as f32, &vectors[other as usize]);
                });
                sum.map(|value| value / (degree + 1.0) as f32)
            })
        };
        let mut places = step(&step(&self.vectors));
        let (mut sums, mut count) = ([0.0; WIDTH], 0.0);
        for place in places.iter().filter(|&place| *place != [0.0; WIDTH]) {
            sums.iter_mut().zip(place).for_each(|(sum, &value)| *sum += f64::from(value));
            count += 1.0;
        }
        let mean = sums.map(|sum| (sum / count) as f32);
        let parts = places.chunks_mut(NODES_PER_PART).zip(self.vectors.chunks(NODES_PER_PART));
        run.try_for_each(parts, |(places, own)| {
            for (place, own) in places.iter_mut().zip(own).filter(|it| *it.0 != [0.0; WIDTH]) {
                add(place, -1.0, &mean);
                *place = unit(*place);
                add(place, self.trust as f32, own);
                *place = unit(*place);
            }
        })?;
        Ok(places)
    }
}
