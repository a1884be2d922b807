//! The row of link communities in the table of methods.

use super::{LinksOptions, links};
use crate::message::option;
use crate::method::options::Row;
use crate::method::{Algorithm, MethodInfo};
use crate::{Detection, Graph, Message, Result, Run};

option_table!(LinksOptions {
    similarity: Row::new(
        "S",
        "Join the edges that are at least this similar; by default the cut is at the highest \
         partition density"
    )
    .within(0.0, 1.0),
    max_pairs: Row::new("N", "Refuse a graph with more pairs of adjacent edges; 0 is no limit"),
});

impl Algorithm for LinksOptions {
    const ROWS: &[MethodInfo] =
        &[MethodInfo::overlapping::<Self>("links", "Overlapping, by clustering the edges")];

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        links(graph, self, run)
    }

    fn leaves_nodes_out(&self) -> bool {
        true
    }

    fn advice(&self) -> Option<Message> {
        Some(message!("", "a higher ", option("similarity"), " or "))
    }
}
