//! The roles on MPI. Rank `r` hosts partition `r` and aggregator `r`; rank 0 also coordinates.
//!
//! Everything runs on the calling thread, so MPI may have been started at any thread level. This
//! module is public only for `coterie-mpi`; it is no part of the Rust API.

mod agreement;
mod transport;

use std::ops::ControlFlow;

use mpi::topology::SimpleCommunicator;
use mpi::traits::*;

pub use agreement::{agree, gather};
pub use transport::Traffic;

use super::host;
pub use super::job::Method;
use super::job::{Job, MAX_ROLES};
use super::numbering::Rows;
pub use super::outcome::LevelWork;
use super::outcome::Outcome;
use super::partition::Input;
use crate::graph::id_list::IdList;
use crate::graph::{EdgeList, GraphOptions, Names};
use crate::{Detection, Error, Graph, Partition, Result, memory};
use transport::Ranks;

/// What rank 0 gets.
pub struct Found {
    /// The ids of all nodes and the notes on the input, without the edges.
    pub nodes: Graph,
    /// The number of edges, without self-loops.
    pub edge_count: usize,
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
    /// Checks the options. No `aggregators` stands for one per rank.
    pub fn new(
        ranks: &SimpleCommunicator,
        method: Method,
        aggregators: usize,
        graph: GraphOptions,
    ) -> Result<Self> {
        let partitions = ranks.size() as usize;
        if partitions > MAX_ROLES {
            let problem = format!("{partitions} ranks are more than the limit of {MAX_ROLES}");
            return Err(Error::Limit(problem));
        }
        Job::new(method, partitions, aggregators, graph).map(Self)
    }

    /// Takes note of whether the file says that its rows are arcs.
    pub fn directed_if(mut self, directed: bool) -> Self {
        self.0.graph.directed |= directed;
        self
    }
}

/// Gives the base partition of the nodes with these ids.
pub type GivenBase<'a> = &'a mut dyn FnMut(&Names) -> Result<Partition>;

/// Finds the communities of the graph that the rows of all `ranks` make together. Every rank must
/// call it, and if one fails, all do.
///
/// The communicator must carry no other messages. `ids` ascend, in one order on all ranks. Only rank
/// 0's `base` is called. `observer` is called about every 50 ms.
pub fn detect(
    ranks: &SimpleCommunicator,
    Plan(job): &Plan,
    (ids, edges): (IdList, EdgeList),
    base: Option<GivenBase>,
    observer: &mut dyn FnMut() -> ControlFlow<()>,
) -> Result<Option<Found>> {
    let same_options = check_same_options(ranks, job);
    let mut transport = agree(
        ranks,
        memory::catch(|| {
            same_options?;
            edges.check(ids.len())?;
            Ok(Ranks::new(ranks, observer))
        }),
    )?;
    let mut rows = Some(Rows { ids, edges });
    let input = |_| Input::Rows(rows.take().expect("a rank hosts one partition"));
    let place = (ranks.rank() as usize, job.partitions);
    let outcome = memory::catch(|| host::run(job, place, input, base, &mut transport));
    let (outcome, traffic) = transport.finish(outcome);
    let found = |Outcome { detection, names, edge_count, notes, work }| {
        Ok(Found {
            nodes: Graph::without_edges(names, notes)?,
            edge_count,
            detection,
            work,
            traffic,
        })
    };
    agree(ranks, memory::catch(|| outcome?.map(found).transpose()))
}

/// Roles that disagree on the options would wait for messages that never come.
fn check_same_options(ranks: &SimpleCommunicator, job: &Job) -> Result<()> {
    let own = format!("{job:?}");
    if gather(ranks, own.as_bytes())[0] != own.as_bytes() {
        return Err(Error::Input("the options differ from those of rank 0".into()));
    }
    Ok(())
}
