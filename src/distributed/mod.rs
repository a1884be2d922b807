//! Louvain for graphs that outgrow one machine.
//!
//! One `coordinator`, N `partition`s and K `aggregator`s exchange typed `message`s. Each is a state
//! machine that knows nothing of how they travel. A `host` runs some of the roles over a transport:
//! `threads` inside one process, or `mpi` across machines.

mod aggregator;
mod balance;
mod coordinator;
mod host;
mod ledger;
mod message;
mod mover;
#[cfg(feature = "mpi")]
#[doc(hidden)]
pub mod mpi;
mod node_set;
mod numbering;
mod partition;
mod reduce;
mod replicated;
mod share;
#[cfg(test)]
mod simulation;
mod threads;
#[cfg(any(feature = "mpi", test))]
mod wire;

use crate::error::require_within;
use crate::graph::Repeats;
use crate::partition::LouvainOptions;
use crate::{Detection, Graph, Result, Run};

/// Each partition exchanges messages with every other, so their number is bounded.
const MAX_ROLES: usize = 1024;

/// With fewer arcs than this, a partition would spend longer on messages than on moves.
const LEAST_ARCS_PER_PARTITION: u64 = 100_000;

/// Options of [`distributed_louvain`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DistributedLouvainOptions {
    /// Above 1 gives smaller communities, below 1 larger ones. Default 1.
    pub resolution: f64,
    /// Chooses the order in which nodes are visited.
    pub seed: u64,
    /// How many roles share the nodes and their edges. Default 4.
    pub partitions: usize,
    /// How many roles sum the edges between communities. Default 0: as many as partitions.
    pub aggregators: usize,
}

impl Default for DistributedLouvainOptions {
    fn default() -> Self {
        let LouvainOptions { resolution, seed, .. } = LouvainOptions::default();
        Self { resolution, seed, partitions: 4, aggregators: 0 }
    }
}

/// The Louvain method by roles that share nothing but messages, on the threads of `run`.
///
/// The result has every level and the figure `modularity`. It never depends on the number of
/// threads, and with whole-number weights not on the numbers of partitions and aggregators either.
pub fn distributed_louvain(
    graph: &Graph,
    options: &DistributedLouvainOptions,
    run: &Run,
) -> Result<Detection> {
    let job = Job::new(options, Repeats::default())?;
    run.stage("distributed Louvain", 0)?;
    Ok(threads::run(graph, &job, run)?.into_detection())
}

/// What every role knows from the start.
#[derive(Clone, Copy, Debug)]
struct Job {
    resolution: f64,
    seed: u64,
    partitions: usize,
    aggregators: usize,
    repeats: Repeats,
    least_arcs_per_partition: u64,
}

impl Job {
    fn new(options: &DistributedLouvainOptions, repeats: Repeats) -> Result<Self> {
        let DistributedLouvainOptions { resolution, seed, partitions, aggregators } = *options;
        crate::partition::check_resolution(resolution)?;
        require_within("partitions", partitions, 1..=MAX_ROLES)?;
        require_within("aggregators", aggregators, 0..=MAX_ROLES)?;
        Ok(Self {
            resolution,
            seed,
            partitions,
            aggregators: if aggregators == 0 { partitions } else { aggregators },
            repeats,
            least_arcs_per_partition: LEAST_ARCS_PER_PARTITION,
        })
    }
}
