//! Ego-splitting.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::overlap::EgosplitOptions;

/// The connected components of the neighbours.
pub const COTERIE_EGO_PARTITIONER_COMPONENTS: u32 = 0;
/// Louvain.
pub const COTERIE_EGO_PARTITIONER_LOUVAIN: u32 = 1;
/// Leiden.
pub const COTERIE_EGO_PARTITIONER_LEIDEN: u32 = 2;
/// Label propagation.
pub const COTERIE_EGO_PARTITIONER_LPA: u32 = 3;
/// The map equation.
pub const COTERIE_EGO_PARTITIONER_MAPEQ: u32 = 4;

/// Options of coterie_egosplit.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_egosplit_options {
    /// Set by coterie_egosplit_options_init.
    pub struct_size: usize,
    /// A COTERIE_EGO_PARTITIONER_ value: what divides the neighbours of each node. Default:
    /// components.
    pub ego_partitioner: u32,
    /// A COTERIE_PARTITIONER_ value: what divides the graph of personas. Default: mapeq.
    pub partitioner: u32,
    /// The resolution of that partitioner, if it is louvain, leiden or mapeq. From 0.001 to 1000;
    /// default 1.
    pub resolution: f64,
    /// The seed of the partitioners. Default 42.
    pub seed: u64,
}

impl Default for coterie_egosplit_options {
    fn default() -> Self {
        let EgosplitOptions { ego_partitioner, partitioner, resolution, seed, .. } =
            EgosplitOptions::default();
        let (ego_partitioner, partitioner) = (ego_partitioner as u32, partitioner as u32);
        Self { struct_size: size_of::<Self>(), ego_partitioner, partitioner, resolution, seed }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_egosplit_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_egosplit_options_init(
    options: *mut coterie_egosplit_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Ego-splitting: each node becomes one persona for each group of its neighbours, and has the
/// communities of its personas in a partition.
///
/// Communities of fewer than three nodes are left out. A strength is the share of the node's weight
/// that its personas there have. The result has the figure "personas". Cost: that of counting
/// triangles, and of the partitioners. Epasto, Lattanzi and Paes Leme, "Ego-splitting framework: from
/// non-overlapping to overlapping clusters", 2017. Example: examples_c/classics.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_egosplit(
    graph: *const coterie_graph,
    options: *const coterie_egosplit_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_egosplit_options { ego_partitioner, partitioner, resolution, seed, .. } =
            read_options(options, "options")?;
        let ego_partitioner = choose(ego_partitioner, "ego_partitioner")?;
        let partitioner = choose(partitioner, "partitioner")?;
        let options = options!(EgosplitOptions { ego_partitioner, partitioner, resolution, seed });
        detect_by(graph, control, result, options)
    })
}
