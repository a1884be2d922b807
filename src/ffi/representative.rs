//! The representative-node method in one call, and its options.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::{coterie_graph, graph_arg};
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::overlap::RepresentativeOptions;
use crate::{Error, Partition, Result, memory};

/// Compare a node with the member that is most tied to each community.
pub const COTERIE_VARIANT_REPRESENTATIVE: u32 = 0;
/// Compare a node with the mean of each community's members.
pub const COTERIE_VARIANT_CENTROID: u32 = 1;

/// Sparse or dense, by the density of the graph.
pub const COTERIE_MODE_AUTO: u32 = 0;
/// Cosines and the membership filter.
pub const COTERIE_MODE_SPARSE: u32 = 1;
/// Edge weights and the cliff filter.
pub const COTERIE_MODE_DENSE: u32 = 2;

/// Run all four partitioners and keep one result. Ties go to the earliest below.
pub const COTERIE_PARTITIONER_ALL: u32 = 0;
/// Louvain.
pub const COTERIE_PARTITIONER_LOUVAIN: u32 = 1;
/// Leiden.
pub const COTERIE_PARTITIONER_LEIDEN: u32 = 2;
/// Label propagation.
pub const COTERIE_PARTITIONER_LPA: u32 = 3;
/// The two-level map equation.
pub const COTERIE_PARTITIONER_MAPEQ: u32 = 4;

/// Code length in sparse mode, unless it finds no structure; otherwise modularity.
pub const COTERIE_CRITERION_AUTO: u32 = 0;
/// The highest modularity.
pub const COTERIE_CRITERION_MODULARITY: u32 = 1;
/// The shortest map-equation length.
pub const COTERIE_CRITERION_CODE_LENGTH: u32 = 2;
/// The highest mean weight between two members of a community.
pub const COTERIE_CRITERION_DENSITY: u32 = 3;
/// The highest mean normalised mutual information with the other partitions.
pub const COTERIE_CRITERION_AGREEMENT: u32 = 4;

/// As `bottom` or `top`: the default of the mode in use.
pub const COTERIE_THRESHOLD_BY_MODE: f64 = -1.0;

/// Options of coterie_representative and of its parts. Give every part the same ones.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_representative_options {
    /// Set by coterie_representative_options_init.
    pub struct_size: usize,
    /// Keep the partition whose community count is nearest to this, with a warning if it is far.
    /// Default 0: not known.
    pub communities: usize,
    /// A COTERIE_VARIANT_ value. Default: representative.
    pub variant: u32,
    /// A COTERIE_MODE_ value. Default: auto.
    pub mode: u32,
    /// A COTERIE_PARTITIONER_ value. Default: all.
    pub partitioner: u32,
    /// A COTERIE_CRITERION_ value, which chooses the partition where `communities` is 0.
    /// Default: auto.
    pub criterion: u32,
    /// The density, 2 edges / (nodes (nodes - 1)), from which the auto mode is dense. Default 0.25.
    pub dense_from: f64,
    /// The lowest threshold, from 0 to 1. Default COTERIE_THRESHOLD_BY_MODE: 0.30 sparse, 0.01 dense.
    pub bottom: f64,
    /// The highest threshold, from 0 to 1. Default COTERIE_THRESHOLD_BY_MODE: 0.50 sparse, 0.99 dense.
    pub top: f64,
    /// The distance between thresholds, from 0.0001 to 1. Default 0.01.
    pub step: f64,
    /// The membership filter drops a community with a smaller share than this. Default 0.05.
    pub min_membership: f64,
    /// The quantile of stability that a sound candidate reaches. Default 0.5.
    pub stability_quantile: f64,
    /// The quantile of membership that a sound candidate reaches. Default 0.25.
    pub membership_quantile: f64,
    /// Numbers that are no further apart than this are equal. At most 0.001; default 1e-12.
    pub tolerance: f64,
    /// The seed of the partitioners. Default 42.
    pub seed: u64,
    /// 1 to try every fifth threshold, then only those within five steps of the best. Default 0.
    pub adaptive: u32,
    /// 1 (the default) to divide dense mode's weights by the largest, if that exceeds 1.
    pub scale_weights: u32,
    /// Where the cliff filter finds no gap: 1 (the default) keeps every community, 0 only one.
    pub keep_ties: u32,
    /// Must be 0.
    pub reserved: u32,
    /// 1 to divide dense mode's weights by the largest whatever it is. Default 0.
    pub always_scale: u32,
    /// Must be 0.
    pub reserved2: u32,
}

impl Default for coterie_representative_options {
    fn default() -> Self {
        let defaults = RepresentativeOptions::default();
        Self {
            struct_size: size_of::<Self>(),
            communities: defaults.communities,
            variant: defaults.variant as u32,
            mode: defaults.mode as u32,
            partitioner: defaults.partitioner as u32,
            criterion: defaults.criterion as u32,
            dense_from: defaults.dense_from,
            bottom: defaults.bottom.unwrap_or(COTERIE_THRESHOLD_BY_MODE),
            top: defaults.top.unwrap_or(COTERIE_THRESHOLD_BY_MODE),
            step: defaults.step,
            min_membership: defaults.min_membership,
            stability_quantile: defaults.stability_quantile,
            membership_quantile: defaults.membership_quantile,
            tolerance: defaults.tolerance,
            seed: defaults.seed,
            adaptive: defaults.adaptive.into(),
            scale_weights: defaults.scale_weights.into(),
            keep_ties: defaults.keep_ties.into(),
            reserved: 0,
            always_scale: defaults.always_scale.into(),
            reserved2: 0,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_representative_options {}

/// The options behind an argument, which must be NULL or valid.
pub(super) unsafe fn representative_options(
    options: *const coterie_representative_options,
    name: &'static str,
) -> Result<RepresentativeOptions> {
    // SAFETY: the contract is the same.
    let given = unsafe { read_options(options, name)? };
    for (name, value) in [("reserved", given.reserved), ("reserved2", given.reserved2)] {
        if value != 0 {
            return Err(Error::argument(name, "must be 0"));
        }
    }
    let threshold = |value| Some(value).filter(|&value| value != COTERIE_THRESHOLD_BY_MODE);
    Ok(options!(RepresentativeOptions {
        variant: choose(given.variant, "variant")?,
        mode: choose(given.mode, "mode")?,
        dense_from: given.dense_from,
        base_partition: None,
        partitioner: choose(given.partitioner, "partitioner")?,
        communities: given.communities,
        criterion: choose(given.criterion, "criterion")?,
        scale_weights: flag(given.scale_weights, "scale_weights")?,
        always_scale: flag(given.always_scale, "always_scale")?,
        bottom: threshold(given.bottom),
        top: threshold(given.top),
        step: given.step,
        adaptive: flag(given.adaptive, "adaptive")?,
        min_membership: given.min_membership,
        keep_ties: flag(given.keep_ties, "keep_ties")?,
        stability_quantile: given.stability_quantile,
        membership_quantile: given.membership_quantile,
        tolerance: given.tolerance,
        seed: given.seed,
    }))
}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_representative_options_init(
    options: *mut coterie_representative_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// The representative-node method: overlapping communities from a partition. A node joins each
/// community whose representative, or centroid, it resembles by more than a threshold, which a
/// scan chooses. Self-loops are ignored.
///
/// The result has the base partition, a representative for each community, and the candidates as
/// in coterie_selection_table. A strength is the community's share of the node's weight to its
/// communities. The figures are "threshold", "dense" (0 or 1), "base_communities" and "partitioner"
/// (a COTERIE_PARTITIONER_ value). If no threshold gives an overlapping node, the result is the
/// base partition, with a warning and no "threshold".
///
/// Cost: that of the four partitioners; the rest is about linear in the edges. The method is
/// defined in docs/representative.md. Examples: examples_c/representative.c, examples_c/centroid.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_representative(
    graph: *const coterie_graph,
    options: *const coterie_representative_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let options = representative_options(options, "options")?;
        detect_by(graph, control, result, options)
    })
}

/// coterie_representative from your own base partition: `labels` has any number for each of the
/// graph's `node_count` nodes. No partitioner runs, and there is no figure "partitioner".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_representative_from_partition(
    graph: *const coterie_graph,
    node_count: usize,
    labels: *const u32,
    options: *const coterie_representative_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let mut options = representative_options(options, "options")?;
        let labels = labels_arg(graph, node_count, labels)?;
        options.base_partition = Some(Partition::from_labels(memory::copied(labels)));
        detect_by(graph, control, result, options)
    })
}

/// A label for each node of `graph`. Both pointers must be NULL or valid.
pub(super) unsafe fn labels_arg<'a>(
    graph: *const coterie_graph,
    node_count: usize,
    labels: *const u32,
) -> Result<&'a [u32]> {
    // SAFETY: the contract is the same.
    unsafe {
        expect_count("node_count", node_count, graph_arg(graph)?.node_count())?;
        array(labels, node_count, "labels")
    }
}

/// Refuses a wrong length before any array of that length is looked at.
pub(super) fn expect_count(name: &'static str, given: usize, actual: usize) -> Result<()> {
    if given == actual {
        return Ok(());
    }
    Err(Error::argument(name, format!("is {given}, but there are {actual}")))
}
