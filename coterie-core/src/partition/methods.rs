//! The rows of the four partitioners in the table of methods.

use super::mapeq::KINDS as MAPEQ_KINDS;
use super::resume::resume;
use super::{LeidenOptions, LouvainOptions, LpaOptions, MapeqOptions};
use super::{leiden, louvain, lpa, mapeq};
use crate::method::options::Row;
use crate::method::{Algorithm, GraphKind, MethodInfo, Start};
use crate::{Choice, Detection, Graph, Result, Run};

/// Louvain across partitions has this option too.
pub(crate) const RESOLUTION: Row = Row::RESOLUTION.within(0.0, 1e9);

const OBJECTIVE: Row = Row::new(
    "OBJECTIVE",
    "What is maximised; with cpm, the constant Potts model, the resolution is the least weight per \
     pair of members",
);

const ITERATIONS: Row = Row::new("N", "The most passes or sweeps").within(1.0, 1e6);

option_table!(LouvainOptions {
    resolution: RESOLUTION,
    communities: Row::COMMUNITIES,
    objective: OBJECTIVE,
    seed: Row::SEED,
});

impl Algorithm for LouvainOptions {
    const ROWS: &[MethodInfo] =
        &[MethodInfo::disjoint::<Self>("louvain", "Disjoint, by modularity")
            .taking(GraphKind::OF_EDGES)];

    const UPDATE: Option<fn(&Self, &Graph, Start, &Run) -> Result<Detection>> =
        Some(|options, graph, start, run| resume(graph, options, start.earlier, run));

    const UPDATES_NEARBY: bool = true;

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        louvain(graph, self, run)
    }
}

option_table!(LeidenOptions {
    resolution: RESOLUTION,
    communities: Row::COMMUNITIES,
    objective: OBJECTIVE,
    iterations: ITERATIONS,
    seed: Row::SEED,
});

impl Algorithm for LeidenOptions {
    const ROWS: &[MethodInfo] =
        &[MethodInfo::disjoint::<Self>("leiden", "Disjoint and connected, by modularity")
            .taking(GraphKind::ALL)];

    const UPDATE: Option<fn(&Self, &Graph, Start, &Run) -> Result<Detection>> =
        Some(|options, graph, start, run| {
            let Self { resolution, seed, objective, communities, .. } = *options;
            let options = LouvainOptions { resolution, seed, objective, communities };
            resume(graph, &options, start.earlier, run)
        });

    const UPDATES_NEARBY: bool = true;

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        leiden(graph, self, run)
    }
}

option_table!(LpaOptions { iterations: ITERATIONS, seed: Row::SEED });

impl Algorithm for LpaOptions {
    const ROWS: &[MethodInfo] =
        &[MethodInfo::disjoint::<Self>("lpa", "Disjoint, by label propagation")];

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        lpa(graph, self, run)
    }
}

option_table!(MapeqOptions {
    resolution: Row::RESOLUTION.within(1e-3, 1e3),
    communities: Row::COMMUNITIES,
    iterations: ITERATIONS,
    seed: Row::SEED,
});

impl Algorithm for MapeqOptions {
    const ROWS: &[MethodInfo] =
        &[MethodInfo::disjoint::<Self>("mapeq", "Disjoint, by the two-level map equation")
            .taking(MAPEQ_KINDS)];

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        mapeq(graph, self, run)
    }
}
