//! Louvain's second row in the table of methods, which the options that only it has select.

use super::job::MAX_ROLES;
use super::{DistributedLouvainOptions, distributed_louvain};
use crate::method::options::Row;
use crate::method::{Algorithm, MethodInfo};
use crate::partition::methods::RESOLUTION;
use crate::{Detection, Graph, Result, Run};

option_table!(DistributedLouvainOptions {
    resolution: RESOLUTION,
    partitions: Row::new(
        "N",
        "Run the roles of coterie-mpi on threads, with the nodes in N shares"
    )
    .within(1.0, MAX_ROLES as f64),
    aggregators: Row::new(
        "K",
        "The roles that sum the edges between communities; 0 is as many as partitions"
    )
    .within(0.0, MAX_ROLES as f64),
    seed: Row::SEED,
});

impl Algorithm for DistributedLouvainOptions {
    const ROWS: &[MethodInfo] = &[MethodInfo::disjoint::<Self>(
        "louvain",
        "Disjoint, by modularity, as roles that exchange messages",
    )];

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        distributed_louvain(graph, self, run)
    }
}
