//! The graph, and how to build one.

mod attributes;
mod build;
pub(crate) mod changes;
pub(crate) mod cosines;
pub(crate) mod csr;
mod derive;
mod edit;
#[doc(hidden)]
pub mod id_list;
mod kind;
mod lookalikes;
mod names;
mod parts;
mod places;
pub(crate) mod projection;
pub(crate) mod repeats;
mod sides;
mod structure;
mod tally;
mod triangles;
#[doc(hidden)]
pub mod whole_number;

pub use attributes::{Attribute, AttributeKind, Attributes};
pub use build::{EdgeList, GraphOptions};
#[doc(hidden)]
pub use build::{check_total_weight, light_edges, zero_weights};
#[doc(hidden)]
pub use csr::Csr;
pub use kind::GraphKind;
pub use names::{Names, NodeId};
pub(crate) use places::Places;
pub use repeats::Repeats;
pub use sides::Side;
pub use structure::{Declared, Layer};
#[doc(hidden)]
pub use tally::{Tally, each_weighted};
pub(crate) use triangles::Oriented;

use std::sync::Arc;

use crate::message::Messages;
use crate::{Error, Message, Result};

/// The most nodes that a graph can have.
pub const MAX_NODES: usize = i32::MAX as usize;

/// The most edge rows that a graph can be built from.
pub const MAX_EDGES: u64 = 1 << 40;

/// One number for an edge, whichever way round its ends are given.
#[inline]
pub(crate) fn edge_key([u, v]: [u32; 2]) -> u64 {
    u64::from(u.min(v)) << 32 | u64::from(u.max(v))
}

/// An immutable weighted graph. Nodes are the indices `0..node_count()`, in the order of their ids.
///
/// Community detection reads a graph as undirected, unless it was built as another [`GraphKind`].
/// Then [`Graph::layers`] has its edges, and [`Graph::edges`] the positive ones, summed over the
/// layers. A directed graph keeps its arcs in any case, for the methods that follow them.
#[derive(Debug)]
pub struct Graph {
    names: Names,
    /// Symmetric, with sorted rows, positive weights and no self-loops.
    adjacency: Csr,
    /// `(node, weight)`, sorted.
    self_loops: Vec<(u32, f64)>,
    /// Outgoing, then incoming, self-loops included.
    arcs: Option<[Csr; 2]>,
    structure: Option<structure::Structure>,
    /// Shared with its samples.
    attributes: Option<Arc<Attributes>>,
    total_weight: f64,
    max_weight: f64,
    notes: Messages,
    /// How it was built, which the graphs that are derived from it inherit.
    options: GraphOptions,
    /// Tells it from every other graph of the process.
    instance: u64,
    /// The instance that it was edited from, and the changes, if they are few.
    edit: Option<(u64, changes::Changes)>,
    /// Whether it joins points to their nearest neighbours. Derived graphs inherit this too.
    is_of_points: bool,
    /// Where those points lie, if they have two dimensions.
    positions: Option<Vec<[f64; 2]>>,
}

/// Graphs are equal by what they hold, whatever options led to it.
impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        let Self { names, adjacency, self_loops, arcs, notes, structure, .. } = other;
        (&self.names, &self.adjacency, &self.self_loops, &self.arcs, &self.notes)
            == (names, adjacency, self_loops, arcs, notes)
            && self.structure == *structure
            && self.attributes == other.attributes
    }
}

impl Graph {
    /// The number of nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.adjacency.row_count()
    }

    /// The number of undirected edges, without self-loops.
    pub fn edge_count(&self) -> usize {
        self.adjacency.indices.len() / 2
    }

    /// The ids of the nodes.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// Whether any edge between two nodes has a weight other than 1.
    pub fn is_weighted(&self) -> bool {
        self.adjacency.weights.is_some()
    }

    /// Whether the graph keeps the direction of its edges.
    pub fn is_directed(&self) -> bool {
        self.arcs.is_some()
    }

    /// Whether it was built from points, by [`neighbors::graph`](crate::neighbors::graph).
    pub fn is_of_points(&self) -> bool {
        self.is_of_points
    }

    /// The x and y of each node, if it was built from points of two dimensions.
    pub fn positions(&self) -> Option<&[[f64; 2]]> {
        self.positions.as_deref()
    }

    pub(crate) fn set_points(&mut self, positions: Option<Vec<[f64; 2]>>) {
        (self.is_of_points, self.positions) = (true, positions);
    }

    /// The options that it was built with.
    pub fn options(&self) -> &GraphOptions {
        &self.options
    }

    /// What was done to the input that its owner may not expect, such as summing repeated rows.
    pub fn notes(&self) -> &[String] {
        self.notes.texts()
    }

    /// The same notes as data.
    pub fn messages(&self) -> &[Message] {
        self.notes.all()
    }

    /// The other nodes that `node` is joined to, ascending. Panics if there is no such node.
    #[inline]
    pub fn neighbors(&self, node: u32) -> &[u32] {
        self.adjacency.row(node as usize)
    }

    /// [`Graph::neighbors`] with the weight of each edge.
    #[inline]
    pub fn edges(&self, node: u32) -> impl ExactSizeIterator<Item = (u32, f64)> + Clone {
        self.adjacency.entries(node as usize)
    }

    /// The nodes that have a self-loop, ascending, each with its weight.
    pub fn self_loops(&self) -> &[(u32, f64)] {
        &self.self_loops
    }

    #[doc(hidden)]
    pub fn nodes(&self) -> std::ops::Range<u32> {
        0..self.node_count() as u32
    }

    /// The nodes that have a neighbour, ascending.
    #[doc(hidden)]
    pub fn linked_nodes(&self) -> impl Iterator<Item = u32> {
        self.nodes().filter(|&node| self.degree(node) > 0)
    }

    #[doc(hidden)]
    pub fn adjacency(&self) -> &Csr {
        &self.adjacency
    }

    /// The outgoing and incoming arcs of a directed graph, self-loops included.
    #[doc(hidden)]
    pub fn arcs(&self) -> Option<&[Csr; 2]> {
        self.arcs.as_ref()
    }

    /// The number of neighbours.
    #[inline]
    #[doc(hidden)]
    pub fn degree(&self, node: u32) -> usize {
        self.adjacency.span(node as usize).len()
    }

    /// The weight of a node's edges to other nodes.
    #[inline]
    #[doc(hidden)]
    pub fn strength(&self, node: u32) -> f64 {
        self.adjacency.row_sum(node as usize)
    }

    /// The weight of all edges, self-loops included, each counted once. Twice this is finite.
    pub(crate) fn total_weight(&self) -> f64 {
        self.total_weight
    }

    /// The largest weight between two nodes, or 0 if there is no such edge.
    #[doc(hidden)]
    pub fn max_weight(&self) -> f64 {
        self.max_weight
    }

    #[doc(hidden)]
    pub fn add_note(&mut self, note: impl Into<Message>) {
        self.notes.push(note);
    }
}

#[doc(hidden)]
pub fn check_node_count(count: usize) -> Result<()> {
    if count > MAX_NODES {
        return Err(Error::Limit(format!("{count} nodes are more than the limit of {MAX_NODES}")));
    }
    Ok(())
}

#[doc(hidden)]
pub fn check_edge_count(count: usize) -> Result<()> {
    if count as u64 > MAX_EDGES {
        return Err(Error::Limit(format!("{count} edges are more than the limit of {MAX_EDGES}")));
    }
    Ok(())
}
