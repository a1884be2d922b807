//! The row of speaker-listener propagation in the table of methods.

use super::{SlpaOptions, slpa};
use crate::method::options::Row;
use crate::method::{Algorithm, MethodInfo};
use crate::{Detection, Graph, Result, Run};

option_table!(SlpaOptions {
    iterations: Row::new("N", "How often each node listens").within(1.0, 1e4),
    threshold: Row::new("SHARE", "A node keeps the labels that fill this share of its memory")
        .within(0.0, 1.0),
    seed: Row::SEED,
});

impl Algorithm for SlpaOptions {
    const ROWS: &[MethodInfo] = &[MethodInfo::overlapping::<Self>(
        "slpa",
        "Overlapping, by speaker-listener label propagation",
    )];

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        slpa(graph, self, run)
    }
}
