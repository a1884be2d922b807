//! The row of cohesive groups in the table of methods.

use super::resume::resume;
use super::{CohesiveOptions, cohesive};
use crate::method::options::Row;
use crate::method::{Algorithm, MethodInfo, Start};
use crate::{Detection, Graph, Result, Run};

option_table!(CohesiveOptions {
    resolution: Row::RESOLUTION.within(1e-3, 50.0),
    min_cohesiveness: Row::new(
        "SHARE",
        "Leave out groups that keep less than this share of their weight inside"
    )
    .within(0.0, 1.0),
    seed: Row::SEED,
});

impl Algorithm for CohesiveOptions {
    const ROWS: &[MethodInfo] = &[MethodInfo::overlapping::<Self>(
        "cohesive",
        "Small dense groups that may overlap and nest, such as protein complexes",
    )];

    const UPDATE: Option<fn(&Self, &Graph, Start, &Run) -> Result<Detection>> = Some(resume);

    const UPDATES_NEARBY: bool = true;

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        cohesive(graph, self, run)
    }

    fn leaves_nodes_out(&self) -> bool {
        true
    }
}
