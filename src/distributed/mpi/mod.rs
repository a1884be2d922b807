//! The roles on MPI. Rank `r` hosts partition `r` and aggregator `r`; rank 0 also coordinates.
//!
//! Everything runs on the calling thread, so MPI may have been started at any thread level. This
//! module is public only for `coterie-mpi`; it is no part of the Rust API.

mod agreement;
mod transport;

use std::ops::ControlFlow;

use mpi::collective::SystemOperation;
use mpi::topology::SimpleCommunicator;
use mpi::traits::*;

pub use agreement::agree;
pub use transport::Traffic;

pub use super::coordinator::LevelWork;
use super::numbering::Rows;
use super::partition::Input;
use super::{DistributedLouvainOptions, Job, MAX_ROLES, host};
use crate::graph::{EdgeList, GraphOptions, Names, Repeats};
use crate::{Detection, Error, Graph, Result, memory};
use transport::Ranks;

/// What rank 0 gets.
pub struct Found {
    /// The ids of all nodes and the notes on the input, without the edges.
    pub nodes: Graph,
    /// The communities.
    pub detection: Detection,
    /// The size of each level.
    pub work: Vec<LevelWork>,
    /// What all ranks sent to other ranks.
    pub traffic: Traffic,
}

/// The options of a job on `ranks`, once they are known to be valid.
pub struct Plan(Job);

impl Plan {
    /// Checks the options, whose `partitions` is replaced by the number of ranks.
    pub fn new(
        ranks: &SimpleCommunicator,
        options: &DistributedLouvainOptions,
        repeats: Repeats,
    ) -> Result<Self> {
        let partitions = ranks.size() as usize;
        if partitions > MAX_ROLES {
            let problem = format!("{partitions} ranks are more than the limit of {MAX_ROLES}");
            return Err(Error::Limit(problem));
        }
        Job::new(&DistributedLouvainOptions { partitions, ..*options }, repeats).map(Self)
    }
}

/// Louvain on the graph that the rows of all `ranks` make together. Every rank must call it, and if
/// one fails, all do.
///
/// The communicator must carry no other messages. `names` are integers. `observer` is called about
/// every 50 ms.
pub fn louvain(
    ranks: &SimpleCommunicator,
    Plan(job): &Plan,
    (names, edges): (Names, EdgeList),
    observer: &mut dyn FnMut() -> ControlFlow<()>,
) -> Result<Option<Found>> {
    let same_options = check_same_options(ranks, job);
    let mut transport = agree(
        ranks,
        memory::catch(|| {
            same_options?;
            edges.check(names.len())?;
            Ok(Ranks::new(ranks, observer))
        }),
    )?;
    let mut rows = Some(Rows { names, edges });
    let input = |_| Input::Rows(rows.take().expect("a rank hosts one partition"));
    let place = (ranks.rank() as usize, job.partitions);
    let outcome = memory::catch(|| host::run(job, place, input, &mut transport));
    let (outcome, sent) = transport.finish(outcome);

    let mut traffic = Traffic::default();
    ranks.all_reduce_into(
        sent.0.as_flattened(),
        traffic.0.as_flattened_mut(),
        SystemOperation::sum(),
    );
    agree(
        ranks,
        memory::catch(|| {
            Ok(outcome?.map(|mut outcome| {
                let notes = outcome
                    .repeated
                    .notes(&GraphOptions { repeats: job.repeats, ..Default::default() });
                let names = outcome.names.take().unwrap_or(Names::indices(0));
                let work = outcome.work.clone();
                let detection = outcome.into_detection();
                Found { nodes: Graph::without_edges(names, notes), detection, work, traffic }
            }))
        }),
    )
}

/// Roles that disagree on the options would wait for messages that never come.
fn check_same_options(ranks: &SimpleCommunicator, job: &Job) -> Result<()> {
    let own = [job.resolution.to_bits(), job.seed, job.aggregators as u64, job.repeats as u64];
    let mut first = own;
    ranks.process_at_rank(0).broadcast_into(&mut first[..]);
    if own != first {
        return Err(Error::Input("the options differ from those of rank 0".into()));
    }
    Ok(())
}
