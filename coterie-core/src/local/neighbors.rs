//! Where a query gets a node's edges: from a graph, or once each from a callback.

use rustc_hash::FxHashMap;

use crate::graph::Csr;
use crate::{Error, Graph, Result, memory};

type Fetch<'a> = Box<dyn FnMut(u32, &mut Vec<(u32, f64)>) -> Result<()> + 'a>;

pub(super) enum NeighborSource<'a> {
    Graph(&'a Graph),
    Lazy(Fetched<'a>),
}

/// The answers so far, in the form that a graph would hold them.
pub(super) struct Fetched<'a> {
    fetch: Fetch<'a>,
    rows: Csr,
    row_of: FxHashMap<u32, usize>,
    answer: Vec<(u32, f64)>,
}

impl<'a> NeighborSource<'a> {
    pub(super) fn lazy(fetch: Fetch<'a>) -> Self {
        let rows = Csr::with_capacity(0, 0);
        Self::Lazy(Fetched { fetch, rows, row_of: FxHashMap::default(), answer: Vec::new() })
    }

    pub(super) fn graph(&self) -> Option<&'a Graph> {
        match self {
            Self::Graph(graph) => Some(graph),
            Self::Lazy(_) => None,
        }
    }

    /// The rows that hold the edges of `node`, and which row it is.
    #[inline]
    pub(super) fn edges(&mut self, node: u32) -> Result<(&Csr, usize)> {
        match self {
            Self::Graph(graph) => Ok((graph.adjacency(), node as usize)),
            Self::Lazy(fetched) => fetched.row(node).map(|row| (&fetched.rows, row)),
        }
    }
}

impl Fetched<'_> {
    fn row(&mut self, node: u32) -> Result<usize> {
        if let Some(&row) = self.row_of.get(&node) {
            return Ok(row);
        }
        let Self { fetch, rows, row_of, answer } = self;
        answer.clear();
        fetch(node, answer)?;
        let mut strength = 0.0;
        for &(other, weight) in answer.iter() {
            strength += weight;
            if weight < 0.0 || !strength.is_finite() {
                return Err(Error::Input(format!(
                    "the edge from node {node} to node {other} has weight {weight:?}, but weights \
                     must be at least 0 and have a finite sum"
                )));
            }
        }
        answer.retain(|&(other, weight)| other != node && weight > 0.0);
        answer.sort_unstable_by_key(|&(other, weight)| (other, weight.to_bits()));
        for same in answer.chunk_by(|a, b| a.0 == b.0) {
            rows.push(same[0].0, same.iter().map(|edge| edge.1).sum());
        }
        rows.end_row();
        memory::reserve_entries(row_of, 1);
        row_of.insert(node, rows.row_count() - 1);
        Ok(rows.row_count() - 1)
    }
}
