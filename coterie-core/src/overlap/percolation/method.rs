//! The row of clique percolation in the table of methods.

use super::{PercolationOptions, percolation};
use crate::message::option;
use crate::method::options::Row;
use crate::method::{Algorithm, MethodInfo};
use crate::{Detection, Graph, Message, Result, Run};

option_table!(PercolationOptions {
    clique_size: Row::new("K", "The number of nodes in a clique").within(2.0, 1000.0),
    max_cliques: Row::new("N", "Refuse a graph for which more cliques than this must be kept")
        .within(0.0, 2e9),
});

impl Algorithm for PercolationOptions {
    const ROWS: &[MethodInfo] = &[MethodInfo::overlapping::<Self>(
        "percolation",
        "Overlapping, by chains of cliques that differ in one node",
    )];

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        percolation(graph, self, run)
    }

    fn leaves_nodes_out(&self) -> bool {
        true
    }

    fn advice(&self) -> Option<Message> {
        Some(message!("", "a higher ", option("clique_size"), " or "))
    }
}
