//! How alike the neighbourhoods of the two ends of each edge are.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::{Csr, Graph, Places};
use crate::run::PerThread;
use crate::{Result, Run, memory};

const NODES_PER_TASK: usize = 128;

/// A row that is this many times as long as another is searched, and not read through.
pub(crate) const HUB_RATIO: usize = 16;

/// The edges of a graph, weighted by the cosine of their ends' closed neighbourhoods.
///
/// A node's vector has the weight of each of its edges, and the largest of those for the node
/// itself. Without weights the cosine is `(triangles + 2) / sqrt((degree + 1) (degree' + 1))`.
pub(crate) struct Cosines {
    /// The graph's adjacency, with weights from 0 to 1.
    pub(crate) links: Csr,
    /// Whether each entry lies on a triangle.
    pub(crate) on_triangle: Vec<bool>,
}

impl Cosines {
    /// Each edge is worked out from its end of higher degree and costs the lower degree, so a hub
    /// costs no more than its edges.
    pub(crate) fn of(graph: &Graph, run: &Run) -> Result<Self> {
        let (node_count, adjacency) = (graph.node_count(), graph.adjacency());
        run.stage("comparing neighbourhoods", node_count)?;
        let scales = run.map(node_count, 4096, |node| scale(graph, node as u32));

        // The bits of an `f32`, which is negative on a triangle.
        let signed = memory::collect(adjacency.indices.iter().map(|_| AtomicU32::new(0)));
        let compare = |node: u32, arcs: &Arcs, own: Range<usize>, places: &Places| {
            let (first, own_weights) =
                (adjacency.offsets[node as usize], adjacency.row_weights(node as usize));
            let (unit, length) = scales[node as usize];
            for at in own {
                adjacency.prefetch_rows(&arcs.ends, at);
                if let Some(&later) = arcs.ends.get(at + 6) {
                    memory::prefetch(&scales, later as usize);
                    memory::prefetch(&signed, adjacency.offsets[later as usize]);
                }
                let (other, place) = (arcs.ends[at] as usize, arcs.places[at] as usize);
                let (other_unit, other_length) = scales[other];
                // `back` is the place of `node` among the neighbours of `other`.
                let (mut triangles, mut product, mut back, mut weight) = (0, 0.0, 0, 1.0);
                if let Some(own_weights) = own_weights {
                    weight = own_weights[place];
                    adjacency.for_each(other, |third, far_weight| {
                        back += usize::from(third < node);
                        if let Some(place) = places.get(third) {
                            triangles += 1;
                            product += own_weights[place as usize] / unit * far_weight;
                        }
                    });
                } else {
                    for &third in adjacency.row(other) {
                        back += usize::from(third < node);
                        triangles += u32::from(places.has(third));
                    }
                    product = triangles.into();
                }
                let product = (product + weight) / other_unit + weight / unit;
                let cosine = (product / (length * other_length)) as f32;
                let bits = if triangles > 0 { -cosine } else { cosine }.to_bits();
                signed[first + place].store(bits, Relaxed);
                signed[adjacency.offsets[other] + back].store(bits, Relaxed);
            }
        };
        let scratch = PerThread::new(run);
        run.try_for_each((0..node_count).step_by(NODES_PER_TASK), |first| {
            let nodes = first as u32..node_count.min(first + NODES_PER_TASK) as u32;
            let fresh = || (Places::new(node_count), Arcs::default());
            _ = scratch.with(fresh, |(places, arcs)| {
                arcs.list(graph, nodes.clone());
                let spans = arcs.offsets.windows(2).map(|ends| ends[0]..ends[1]);
                nodes.zip(spans).filter(|(_, own)| !own.is_empty()).try_for_each(|(node, own)| {
                    places.of(graph.neighbors(node), |places| compare(node, arcs, own, places));
                    run.check()
                })
            });
            _ = run.advance(NODES_PER_TASK);
        })?;

        let values = || signed.iter().map(|bits| f32::from_bits(bits.load(Relaxed)));
        let (weights, (offsets, indices, on_triangle)) = run.join(
            || memory::collect(values().map(|value| value.abs().into())),
            || {
                let on_triangle = memory::collect(values().map(f32::is_sign_negative));
                (
                    memory::copied(&adjacency.offsets),
                    memory::copied(&adjacency.indices),
                    on_triangle,
                )
            },
        );
        Ok(Self { links: Csr { offsets, indices, weights: Some(weights) }, on_triangle })
    }

    /// The rows of only `nodes`, which ascend. The other rows are empty.
    pub(crate) fn of_rows(graph: &Graph, nodes: &[u32], run: &Run) -> Result<Self> {
        let (adjacency, scratch) = (graph.adjacency(), PerThread::new(run));
        let scales = graph
            .is_weighted()
            .then(|| run.map(graph.node_count(), 4096, |it| scale(graph, it as u32)));
        let scale = |node: u32| {
            scales.as_ref().map_or_else(|| scale(graph, node), |all| all[node as usize])
        };
        let rows = run.try_map(nodes.len(), |at| {
            run.check()?;
            let (own, (unit, length)) = (graph.neighbors(nodes[at]), scale(nodes[at]));
            let weight = |node: u32, place: usize| {
                adjacency.row_weights(node as usize).map_or(1.0, |all| all[place])
            };
            let compare = |place: usize, places: &Places| {
                adjacency.prefetch_rows(own, place);
                let (other, mut product, mut triangles) = (own[place], 0.0, 0);
                let mut add = |near: usize, far: usize| {
                    product += weight(nodes[at], near) / unit * weight(other, far);
                    triangles += 1;
                };
                let theirs = graph.neighbors(other);
                if theirs.len() > HUB_RATIO * own.len() {
                    let found = own.iter().map(|third| theirs.binary_search(third)).enumerate();
                    found.for_each(|(near, far)| far.into_iter().for_each(|far| add(near, far)));
                } else {
                    for (far, &third) in theirs.iter().enumerate().filter(|it| places.has(*it.1)) {
                        add(places.place(third) as usize, far);
                    }
                }
                let (weight, (other_unit, other_length)) = (weight(nodes[at], place), scale(other));
                let product = (product + weight) / other_unit + weight / unit;
                (f64::from((product / (length * other_length)) as f32), triangles > 0)
            };
            let row =
                |places: &Places| memory::collect((0..own.len()).map(|at| compare(at, places)));
            Ok(scratch.with(|| Places::new(graph.node_count()), |places| places.of(own, row)))
        })?;
        let (mut links, mut on_triangle) = (Csr::with_capacity(graph.node_count(), 0), Vec::new());
        for (&node, row) in nodes.iter().zip(rows) {
            links.offsets.resize(node as usize + 1, links.indices.len());
            links.push_row(graph.neighbors(node).iter().copied(), row.iter().map(|it| it.0));
            row.iter().for_each(|it| memory::push(&mut on_triangle, it.1));
        }
        links.offsets.resize(graph.node_count() + 1, links.indices.len());
        Ok(Self { links, on_triangle })
    }
}

/// The largest weight of a node's edges, and the length of its vector in that unit, in which no
/// length overflows or vanishes.
fn scale(graph: &Graph, node: u32) -> (f64, f64) {
    let Some(weights) = graph.adjacency().row_weights(node as usize) else {
        return (1.0, (graph.degree(node) as f64 + 1.0).sqrt());
    };
    let unit = weights.iter().copied().fold(0.0, f64::max);
    (unit, weights.iter().fold(1.0, |sum, w| sum + (w / unit).powi(2)).sqrt())
}

/// The arcs from some nodes to their neighbours of lower degree. As one list they can be loaded
/// ahead across the ends of rows, which are mostly short.
#[derive(Default)]
struct Arcs {
    /// Where each node's arcs start.
    offsets: Vec<usize>,
    ends: Vec<u32>,
    /// The place of each in its node's row.
    places: Vec<u32>,
}

impl Arcs {
    fn list(&mut self, graph: &Graph, nodes: Range<u32>) {
        let room = nodes.clone().map(|node| graph.degree(node)).sum();
        let ends = memory::at_least(&mut self.ends, room);
        let places = memory::at_least(&mut self.places, room);
        self.offsets.clear();
        self.offsets.push(0);
        let mut count = 0;
        for node in nodes {
            let own = graph.degree_rank(node);
            for (&other, place) in graph.neighbors(node).iter().zip(0..) {
                (ends[count], places[count]) = (other, place);
                count += usize::from(graph.degree_rank(other) <= own);
            }
            self.offsets.push(count);
        }
        self.ends.truncate(count);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Runner;
    use crate::graph::{EdgeList, GraphOptions, Names};

    #[test]
    fn cosines_are_those_of_the_vectors() {
        let pairs = [(0, 1), (0, 2), (1, 2), (2, 3), (1, 4), (2, 4)];
        for weights in [[1.0; 6], [0.5, 2.0, 1.0, 3.0, 0.25, 4.0]] {
            let (mut edges, mut vectors) = (EdgeList::new(), [[0.0f64; 5]; 5]);
            for ((u, v), weight) in pairs.into_iter().zip(weights) {
                edges.push(u as u32, v as u32, weight);
                (vectors[u][v], vectors[v][u]) = (weight, weight);
            }
            (0..5).for_each(|u| vectors[u][u] = vectors[u].into_iter().fold(0.0, f64::max));
            let dot =
                |u: usize, v: usize| (0..5).map(|k| vectors[u][k] * vectors[v][k]).sum::<f64>();
            let build =
                |run: &Run| Graph::build(Names::indices(5), edges, &GraphOptions::default(), run);
            let graph = Runner::new().run(build).unwrap();
            let found = Runner::new().run(|run| Cosines::of(&graph, run)).unwrap();
            let some = Runner::new().run(|run| Cosines::of_rows(&graph, &[1, 3], run)).unwrap();
            for u in 0..5 {
                assert!(some.links.entries(u).eq(found.links.entries(u).filter(|_| u % 2 == 1)));
                for ((v, cosine), arc) in found.links.entries(u).zip(found.links.span(u)) {
                    let v = v as usize;
                    assert!((cosine - dot(u, v) / (dot(u, u) * dot(v, v)).sqrt()).abs() < 1e-6);
                    assert_eq!(found.on_triangle[arc], u != 3 && v != 3);
                }
            }
        }
    }
}
