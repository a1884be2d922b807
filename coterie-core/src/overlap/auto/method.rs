//! The default method's row in the table of methods.

use super::{AutoOptions, auto, resume};
use crate::method::options::Row;
use crate::method::{Algorithm, GraphKind, MethodInfo, Start};
use crate::{Choice, Detection, Graph, Result, Run};

/// The hierarchy has this option too.
pub(in crate::overlap) const EFFORT: Row =
    Row::new("X", "Scales the time spent; more is a little more accurate on noisy graphs")
        .within(0.01, 100.0);

option_table!(AutoOptions {
    scale: Row::new("SCALE", "How large the communities are"),
    resolution: Row::RESOLUTION.within(1e-3, 1e3),
    communities: Row::COMMUNITIES,
    effort: EFFORT,
    drop_background: Row::switch("Leave out the nodes that probably belong to no community"),
    seed: Row::SEED,
});

impl Algorithm for AutoOptions {
    const ROWS: &[MethodInfo] =
        &[MethodInfo::overlapping::<Self>("auto", "Overlapping, with nothing to tune")
            .taking(GraphKind::ALL)];

    const UPDATE: Option<fn(&Self, &Graph, Start, &Run) -> Result<Detection>> =
        Some(|options, graph, start, run| {
            resume(graph, options, start.earlier, &start.previous.figures, run)
        });

    const UPDATES_NEARBY: bool = true;

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        auto(graph, self, run)
    }

    fn leaves_nodes_out(&self) -> bool {
        self.drop_background
    }
}
