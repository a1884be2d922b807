//! How many neighbours the two ends of each edge share.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::bits::BitSet;
use crate::run::PerThread;
use crate::{Graph, Result, Run, memory};

const NODES_PER_TASK: usize = 64;

/// How many edges ahead the row of the other end starts to load.
const LOOKAHEAD: usize = 8;

/// An edge at a `position` in the row of `node`.
#[derive(Clone, Copy, Default)]
struct Edge {
    node: u32,
    position: u32,
    other: u32,
}

/// A graph with the number of triangles on each edge.
pub(super) struct Triangles<'a> {
    pub(super) graph: &'a Graph,
    /// Beside the graph's adjacency.
    counts: Vec<u32>,
    /// Each node's degree, or `u8::MAX` for any above. An array of bytes stays in the cache.
    degrees: Vec<u8>,
}

impl<'a> Triangles<'a> {
    /// Each edge is counted from its end of higher degree and costs the lower degree, so a hub
    /// costs no more than its edges.
    pub(super) fn count(graph: &'a Graph, run: &Run) -> Result<Self> {
        let (node_count, adjacency) = (graph.node_count(), graph.adjacency());
        run.stage("counting triangles", node_count)?;
        let counts = memory::collect(adjacency.indices.iter().map(|_| AtomicU32::new(0)));
        let words = node_count.div_ceil(64);
        let bits_of = |node: u32| {
            let mut bits = BitSet::new(node_count);
            bits.insert_all(graph.neighbors(node));
            bits
        };
        // A row of bits that is no larger than the list is also faster to intersect.
        let dense = run.map_uneven(node_count, |node| {
            (graph.degree(node as u32) >= 2 * words).then(|| Box::new(bits_of(node as u32)))
        });
        let degrees = memory::collect(
            graph.nodes().map(|node| graph.degree(node).try_into().unwrap_or(u8::MAX)),
        );
        let list_lesser = |node: u32, edges: &mut Vec<Edge>| {
            let (own, mut count) = ((degrees[node as usize], node), edges.len());
            memory::reserve(edges, graph.degree(node));
            edges.resize(count + graph.degree(node), Edge::default());
            for (position, &other) in (0..).zip(graph.neighbors(node)) {
                edges[count] = Edge { node, position, other };
                count += usize::from((own.0 == u8::MAX) | ((degrees[other as usize], other) < own));
            }
            edges.truncate(count);
        };
        let count_on = |edges: &[Edge], marks: &mut BitSet| {
            let mut marked: &[u32] = &[];
            for (place, &Edge { node, position, other }) in edges.iter().enumerate() {
                if let Some(later) = edges.get(place + 2 * LOOKAHEAD) {
                    memory::prefetch(&adjacency.offsets, later.other as usize);
                }
                if let Some(soon) = edges.get(place + LOOKAHEAD) {
                    let span = adjacency.span(soon.other as usize);
                    memory::prefetch(&adjacency.indices, span.start);
                    memory::prefetch(&adjacency.indices, span.end - 1);
                    memory::prefetch(&counts, span.start.midpoint(span.end));
                }
                let (neighbors, others) = (graph.neighbors(node), graph.neighbors(other));
                if (others.len(), other) > (neighbors.len(), node) {
                    continue;
                }
                if !std::ptr::eq(marked, neighbors) {
                    marks.clear(std::mem::replace(&mut marked, neighbors));
                    marks.insert_all(marked);
                }
                let bits = if others.len() >= 2 * words { &dense[other as usize] } else { &None };
                let shared = match bits {
                    Some(bits) => bits.count_shared(marks),
                    None => marks.count_among(others),
                };
                if shared > 0 {
                    let back = others.partition_point(|&third| third < node);
                    counts[adjacency.offsets[node as usize] + position as usize]
                        .store(shared, Relaxed);
                    counts[adjacency.offsets[other as usize] + back].store(shared, Relaxed);
                }
            }
            marks.clear(marked);
        };
        let scratch = PerThread::new(run);
        run.try_for_each((0..node_count).step_by(NODES_PER_TASK), |first| {
            let nodes = first..node_count.min(first + NODES_PER_TASK);
            scratch.with(
                || (BitSet::new(node_count), Vec::new()),
                |(marks, edges)| {
                    edges.clear();
                    nodes.clone().for_each(|node| list_lesser(node as u32, edges));
                    count_on(edges, marks);
                },
            );
            _ = run.advance(nodes.len());
        })?;
        // The two types have one layout, so this reuses the allocation.
        Ok(Self { graph, counts: counts.into_iter().map(AtomicU32::into_inner).collect(), degrees })
    }

    /// The graph's degree of `node`, for less.
    #[inline(always)]
    pub(super) fn degree(&self, node: u32) -> usize {
        match self.degrees[node as usize] {
            u8::MAX => self.graph.degree(node),
            degree => degree.into(),
        }
    }

    /// The count of each edge of `node`, in the order of its neighbours.
    #[inline]
    pub(super) fn of(&self, node: u32) -> &[u32] {
        &self.counts[self.graph.adjacency().span(node as usize)]
    }

    /// The neighbours that share a neighbour with `centre`. With it, they are its seed.
    pub(super) fn companions(&self, centre: u32) -> impl Iterator<Item = u32> {
        let edges = self.graph.neighbors(centre).iter().zip(self.of(centre));
        edges.filter(|&(_, &shared)| shared > 0).map(|(&other, _)| other)
    }
}
