//! The rows of the representative-node method and its centroid variant in the table of methods.

use super::{Mode, Partitioner, RepresentativeOptions, representative};
use crate::message::option;
use crate::method::options::Row;
use crate::method::{Algorithm, MethodInfo};
use crate::{Detection, Graph, Message, Result, Run};

const fn share(placeholder: &'static str, help: &'static str) -> Row {
    Row::new(placeholder, help).within(0.0, 1.0)
}

option_table!(RepresentativeOptions {
    variant: Row::new("VARIANT", "What a node is compared with, which the method's name says too"),
    communities: Row::new("K", "Start from the partition that is nearest to this many; 0 is any"),
    base_partition: Row::new("FILE", "Start from this partition"),
    partitioner: Row::new(
        "METHOD",
        "Which methods may supply the partition that the result comes from"
    ),
    criterion: Row::new(
        "CRITERION",
        "How to choose among their partitions, given no number of communities"
    ),
    mode: Row::new(
        "MODE",
        "Which similarity, filter and selection rule to use; auto goes by density"
    ),
    dense_from: share("D", "The density from which the auto mode is dense"),
    bottom: share("T", "The lowest threshold; by default 0.30 in sparse and 0.01 in dense mode"),
    top: share("T", "The highest threshold; by default 0.50 in sparse and 0.99 in dense mode"),
    adaptive: Row::switch("Try every fifth threshold, then only those around the best"),
    min_membership: share(
        "SHARE",
        "Sparse: drop a community with a smaller share of a node's weight"
    ),
    stability_quantile: share(
        "P",
        "Sparse: the quantile of stability that a sound candidate reaches"
    ),
    membership_quantile: share(
        "P",
        "Sparse: the quantile of membership that a sound candidate reaches"
    ),
    step: Row::new("T", "The distance between thresholds").within(1e-4, 1.0),
    scale_weights: Row::switch("Dense: divide the weights by the largest, if that exceeds 1"),
    always_scale: Row::switch("Dense: divide the weights by the largest whatever it is"),
    keep_ties: Row::switch("Dense: a node whose similarities are all equal keeps every community"),
    tolerance: Row::new("E", "Numbers that are no further apart than this are equal")
        .within(0.0, 1e-3),
    seed: Row::SEED,
});

impl Algorithm for RepresentativeOptions {
    const ROWS: &[MethodInfo] = &[
        MethodInfo::overlapping::<Self>(
            "representative",
            "Overlapping, by likeness to each community's representative node",
        ),
        MethodInfo::overlapping::<Self>(
            "centroid",
            "Overlapping, by likeness to each community's mean",
        )
        .with("variant", "centroid"),
    ];

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        representative(graph, self, run)
    }

    fn hint_count(&mut self, count: usize) -> Option<bool> {
        self.communities = count;
        Some(self.base_partition.is_none() && self.partitioner == Partitioner::All)
    }

    fn exact_count(&self) -> Option<usize> {
        None
    }

    /// The resample is a little less dense, which must not change the mode.
    fn prepare_rerun(&mut self, graph: &Graph) {
        self.mode = if self.is_dense(graph) { Mode::Dense } else { Mode::Sparse };
    }

    fn advice(&self) -> Option<Message> {
        Some(message!("", "leiden as the ", option("partitioner"), " or "))
    }
}
