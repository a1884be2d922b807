//! The row of ego-splitting in the table of methods.

use super::{EgosplitOptions, egosplit};
use crate::method::options::Row;
use crate::method::{Algorithm, MethodInfo};
use crate::{Detection, Graph, Result, Run};

option_table!(EgosplitOptions {
    ego_partitioner: Row::new("METHOD", "What divides the neighbours of each node"),
    partitioner: Row::new(
        "METHOD",
        "Which methods may supply the partition that the result comes from"
    ),
    resolution: Row::RESOLUTION.within(1e-3, 1e3),
    seed: Row::SEED,
});

impl Algorithm for EgosplitOptions {
    const ROWS: &[MethodInfo] = &[MethodInfo::overlapping::<Self>(
        "egosplit",
        "Overlapping, by splitting each node and partitioning the parts",
    )];

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        egosplit(graph, self, run)
    }

    fn leaves_nodes_out(&self) -> bool {
        true
    }
}
