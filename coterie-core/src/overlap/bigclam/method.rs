//! BigCLAM's row in the table of methods.

use super::{BigclamOptions, bigclam};
use crate::message::option;
use crate::method::options::Row;
use crate::method::{Algorithm, MethodInfo};
use crate::{Detection, Graph, Message, Result, Run};

option_table!(BigclamOptions {
    communities: Row::new("K", "Fit this many communities; 0 chooses on held-out edges"),
    iterations: Row::new("N", "The most sweeps in one fit").within(1.0, 1e6),
    seed: Row::SEED,
});

impl Algorithm for BigclamOptions {
    const ROWS: &[MethodInfo] = &[MethodInfo::overlapping::<Self>(
        "bigclam",
        "Overlapping, by fitting each node's affiliations",
    )];

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        bigclam(graph, self, run)
    }

    fn leaves_nodes_out(&self) -> bool {
        true
    }

    fn hint_count(&mut self, count: usize) -> Option<bool> {
        self.communities = count;
        Some(true)
    }

    fn advice(&self) -> Option<Message> {
        Some(message!("", "more ", option("communities"), " or "))
    }
}
