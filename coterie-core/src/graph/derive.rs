//! Graphs that are made from another. All come from [`Graph::derive`], which alone decides what
//! they inherit.

use super::{Csr, EdgeList, Graph, GraphOptions, Names, Places};
use crate::{Error, Result, Run, memory};

/// The edges of a derived graph.
pub(super) enum Derived<'a> {
    /// Rows like those that the original was built from, and to be treated as they were.
    Rows(EdgeList, &'a Run<'a>),
    /// Undirected edges, whose weights are final.
    Edges(EdgeList, &'a Run<'a>),
    /// The same as an adjacency matrix and self-loops, which need no sorting.
    Sorted(Csr, Vec<(u32, f64)>),
}

impl Graph {
    pub(super) fn derive(&self, names: Names, edges: Derived) -> Result<Self> {
        let undirected = GraphOptions { repeats: self.options.repeats, ..Default::default() };
        let derived = match edges {
            Derived::Rows(rows, run) => Self::build(names, rows, &self.options, run),
            Derived::Edges(edges, run) => Self::build(names, edges, &undirected, run),
            Derived::Sorted(adjacency, loops) => Self::new(names, adjacency, loops, undirected),
        };
        Ok(Self { is_of_points: self.is_of_points, ..derived? })
    }

    /// An unnamed graph of the same kinds, with the self-loops, and the edges for whose lower and
    /// higher end `keeps` holds.
    pub(crate) fn sample(&self, keeps: &dyn Fn(u32, u32) -> bool, run: &Run) -> Result<Self> {
        if self.structure.is_some() {
            return self.structured_sample(&|u, v| u == v || keeps(u, v), run);
        }
        let mut edges = EdgeList::with_capacity(self.edge_count() + self.self_loops.len());
        for u in self.nodes() {
            let kept = self.edges(u).filter(|&(v, _)| v > u && keeps(u, v));
            kept.for_each(|(v, weight)| edges.push(u, v, weight));
        }
        self.self_loops.iter().for_each(|&(node, weight)| edges.push(node, node, weight));
        let sample = self.with_edges(Names::indices(self.node_count()), edges, run)?;
        Ok(Self { attributes: self.attributes.clone(), ..sample })
    }

    /// The unnamed subgraph of `nodes`, over their places in that list, for dividing a community.
    pub(crate) fn induced(&self, nodes: &[u32], run: &Run) -> Result<Self> {
        run.reported(self.check_plain("dividing one community"))?;
        if self.attributes.is_some() {
            return Err(Error::argument("attributes", "cannot be used within one community"));
        }
        let mut edges = EdgeList::new();
        Places::new(self.node_count()).of(nodes, |places| {
            let between = nodes.iter().flat_map(|&u| self.edges(u).map(move |(v, w)| (u, v, w)));
            let loops = self.self_loops.iter().map(|&(node, weight)| (node, node, weight));
            for (u, v, weight) in between.filter(|edge| edge.0 < edge.1).chain(loops) {
                if let Some((u, v)) = places.get(u).zip(places.get(v)) {
                    edges.push(u, v, weight);
                }
            }
        });
        self.with_edges(Names::indices(nodes.len()), edges, run)
    }

    /// A plain undirected graph, such as a part of this one. `edges` has each edge once.
    #[doc(hidden)]
    pub fn with_edges(&self, names: Names, edges: EdgeList, run: &Run) -> Result<Self> {
        self.derive(names, Derived::Edges(edges, run))
    }

    /// If all edges have one weight other than 1, an undirected, unnamed copy in units of it.
    pub(crate) fn without_equal_weights(&self) -> Option<Self> {
        let Csr { offsets, indices, .. } = &self.adjacency;
        let unit = self.adjacency.common_weight().filter(|_| self.is_weighted())?;
        let (offsets, indices) = (memory::copied(offsets), memory::copied(indices));
        let loops = self.self_loops.iter().map(|&(node, weight)| (node, weight / unit));
        self.unnamed(Csr { offsets, indices, weights: None }, memory::collect(loops))
    }

    /// An undirected, unnamed copy without the self-loops, unless there are none.
    pub(crate) fn without_self_loops(&self) -> Option<Self> {
        self.self_loops.first().and_then(|_| self.unnamed(self.adjacency.clone(), Vec::new()))
    }

    /// None if the weights would add up to more, or less, than methods can work with.
    fn unnamed(&self, adjacency: Csr, self_loops: Vec<(u32, f64)>) -> Option<Self> {
        self.derive(Names::indices(self.node_count()), Derived::Sorted(adjacency, self_loops)).ok()
    }
}
