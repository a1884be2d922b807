//! The representative-node method, in parts that can each be run, read or replaced.
//!
//! | part | function | value |
//! | --- | --- | --- |
//! | 1 | [`choose_base`], then [`similarities`] | [`Base`], [`Similarities`] |
//! | 2 | [`scan()`] | [`Candidates`] |
//! | 3 | [`select()`], then [`finish`] | [`Selection`], [`Detection`] |
//!
//! [`cover_at`] gives the cover of any candidate. The formulas take one node or community at a time,
//! and no threads, so that `distributed` can apply them to a share of a graph.

mod base;
pub(crate) mod cosine;
pub(crate) mod cover;
pub(crate) mod filter;
mod method;
mod options;
#[doc(hidden)]
pub mod scan;
mod select;
pub(crate) mod similarity;

#[doc(hidden)]
pub use base::{Base, choose_base};
#[doc(hidden)]
pub use cover::{cover_at, finish};
pub use options::{Criterion, Mode, Partitioner, RepresentativeOptions, Variant};
#[doc(hidden)]
pub use scan::{Candidate, Candidates, scan};
#[doc(hidden)]
pub use select::{Selection, select};
#[doc(hidden)]
pub use similarity::{Similarities, similarities};

use crate::message::switch;
use crate::{Detection, Graph, Result, Run};

/// Weights below this reach only a tenth of dense mode's thresholds.
const SMALL_WEIGHT: f64 = 0.1;

/// Overlapping communities from a partition: a node joins each community whose representative, or
/// centroid, it resembles by more than a threshold, which a scan chooses. Self-loops are ignored.
///
/// The result has the base partition, the representatives, the candidates, and the figures
/// `threshold` (unless there was no candidate), `dense`, `base_communities` and `partitioner`
/// (its position in [`Partitioner`], unless the partition was supplied).
pub fn representative(
    graph: &Graph,
    options: &RepresentativeOptions,
    run: &Run,
) -> Result<Detection> {
    options.check()?;
    // A bad range should be refused before the partitioners have run.
    let bottom = options.thresholds(options.is_dense(graph))?[0];
    let base = choose_base(graph, options, run)?;
    let labels = base.partition.labels();
    let similarities = similarity::similarities_from(Some(bottom), graph, labels, options, run)?;
    let selection = select(&scan(&similarities, options, run)?, options)?;
    let mut detection = finish(&similarities, &selection, options, run)?;
    base.describe(&mut detection.figures);
    detection.warn_of(base.far_from(options.communities));
    let largest = graph.max_weight();
    let small = if selection.threshold().is_some() { SMALL_WEIGHT } else { 1.0 };
    if similarities.dense && !options.always_scale && 0.0 < largest && largest < small {
        detection.warn(message!(
            "small_weights",
            "dense mode compares the weights as they are with its thresholds, and the largest is \
             only {largest}, so overlap may be lost; ",
            switch("always_scale"),
            " divides them by it"
        ));
    }
    Ok(detection)
}
