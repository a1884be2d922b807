//! What every role knows from the start.

use crate::error::require_within;
use crate::graph::GraphOptions;
use crate::overlap::{Criterion, Mode, Partitioner, RepresentativeOptions};
use crate::partition::check_resolution;
use crate::{Error, Result};

/// Each partition exchanges messages with every other, so their number is bounded.
pub(super) const MAX_ROLES: usize = 1024;

/// With fewer arcs than this, a partition would spend longer on messages than on moves.
const MIN_ARCS_PER_PARTITION: u64 = 100_000;

/// What a job finds.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "mpi"), expect(unreachable_pub))]
pub enum Method {
    /// Disjoint communities, with every level.
    Louvain {
        /// Above 1 gives smaller communities, below 1 larger ones.
        resolution: f64,
        /// Chooses the order in which nodes are visited.
        seed: u64,
    },
    /// Overlapping communities, in sparse mode. A base partition is passed apart from the options.
    #[cfg_attr(not(any(feature = "mpi", test)), expect(dead_code))]
    Representative(RepresentativeOptions),
}

#[derive(Clone, Debug)]
pub(super) struct Job {
    pub(super) method: Method,
    pub(super) partitions: usize,
    pub(super) aggregators: usize,
    /// How rows become the graph.
    pub(super) graph: GraphOptions,
    pub(super) min_arcs_per_partition: u64,
}

impl Job {
    /// No `aggregators` stands for as many as partitions.
    pub(super) fn new(
        method: Method,
        partitions: usize,
        aggregators: usize,
        graph: GraphOptions,
    ) -> Result<Self> {
        match &method {
            Method::Louvain { resolution, .. } => check_resolution(*resolution)?,
            Method::Representative(options) => check_representative(options)?,
        }
        require_within("partitions", partitions, 1..=MAX_ROLES)?;
        require_within("aggregators", aggregators, 0..=MAX_ROLES)?;
        graph.check()?;
        let kinds = [
            ("bipartite", graph.bipartite),
            ("signed", graph.signed),
            ("use_direction", graph.use_direction),
        ];
        if let Some(&(name, _)) = kinds.iter().find(|kind| kind.1) {
            return Err(crate::Error::argument(name, "cannot be used in a distributed job"));
        }
        Ok(Self {
            method,
            partitions,
            aggregators: if aggregators == 0 { partitions } else { aggregators },
            graph,
            min_arcs_per_partition: MIN_ARCS_PER_PARTITION,
        })
    }

    pub(super) fn seed(&self) -> u64 {
        match &self.method {
            Method::Louvain { seed, .. } => *seed,
            Method::Representative(options) => options.seed,
        }
    }
}

fn check_representative(options: &RepresentativeOptions) -> Result<()> {
    options.check()?;
    options.thresholds(false)?;
    let (name, problem) = match options {
        RepresentativeOptions { mode: Mode::Dense, .. } => ("mode", "must be auto or sparse"),
        RepresentativeOptions { partitioner: Partitioner::Leiden | Partitioner::Lpa, .. } => {
            ("partitioner", "must be all, mapeq or louvain")
        }
        RepresentativeOptions { criterion: Criterion::Auto, communities: 0, .. } => return Ok(()),
        RepresentativeOptions { communities: 0, .. } => ("criterion", "must be auto"),
        _ => ("communities", "cannot be asked for"),
    };
    Err(Error::argument(name, format!("{problem} across ranks")))
}
