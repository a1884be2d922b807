//! Community detection for graphs that outgrow one machine.
//!
//! One `coordinator`, N `partition`s and K `aggregator`s exchange typed `message`s. Each is an
//! `async` function, and so a state machine, that knows only its `mailbox`. A `host` runs some of the
//! roles over a transport: `threads` inside one process, or `mpi` across machines.
//!
//! Imports point one way: transports, `host`, the roles, their work, `mailbox`, `message`, values.

mod aggregator;
mod balance;
mod committer;
mod coordinator;
mod host;
mod job;
mod mailbox;
mod message;
mod method;
mod mover;
#[cfg(feature = "mpi")]
#[doc(hidden)]
pub mod mpi;
mod node_set;
mod numbering;
mod outcome;
mod overlap;
mod partition;
mod reduce;
mod replicated;
mod routing;
mod share;
#[cfg(test)]
mod simulation;
mod subscribers;
mod threads;
mod vectors;
#[cfg(any(feature = "mpi", test))]
mod wire;

use crate::graph::GraphOptions;
use crate::partition::LouvainOptions;
use crate::{Detection, Graph, Result, Run};
use job::{Job, Method};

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
    let DistributedLouvainOptions { resolution, seed, partitions, aggregators } = *options;
    run.reported(graph.check_plain("louvain across partitions"))?;
    let method = Method::Louvain { resolution, seed };
    let job = Job::new(method, partitions, aggregators, GraphOptions::default())?;
    run.stage("distributed Louvain", 0)?;
    Ok(threads::run(graph, &job, run)?.detection)
}

/// Proptest settings that give the same cases on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(42);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
