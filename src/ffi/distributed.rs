//! Distributed Louvain on threads.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::distributed::DistributedLouvainOptions;

/// Options of coterie_distributed_louvain.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_distributed_louvain_options {
    /// Set by coterie_distributed_louvain_options_init.
    pub struct_size: usize,
    /// Above 1 gives smaller communities, below 1 larger ones. From 0; default 1.
    pub resolution: f64,
    /// Chooses the order in which nodes are visited. Default 42.
    pub seed: u64,
    /// How many roles share the nodes and their edges. From 1 to 1024; default 4.
    pub partitions: usize,
    /// How many roles sum the edges between communities, at most 1024. Default 0: as many as
    /// partitions.
    pub aggregators: usize,
}

impl Default for coterie_distributed_louvain_options {
    fn default() -> Self {
        let DistributedLouvainOptions { resolution, seed, partitions, aggregators, .. } =
            DistributedLouvainOptions::default();
        Self { struct_size: size_of::<Self>(), resolution, seed, partitions, aggregators }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_distributed_louvain_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_distributed_louvain_options_init(
    options: *mut coterie_distributed_louvain_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// The Louvain method by a coordinator, partitions and aggregators that share nothing but
/// messages. Here threads carry them, and no MPI is needed; coterie_mpi.h runs the same roles
/// across machines, to the same result. On one machine coterie_louvain is faster.
///
/// The result has every level and the figure "modularity". With whole-number weights it does not
/// depend on the numbers of partitions and aggregators. Cost: about linear in the edges, with a
/// second copy of them. Blondel, Guillaume, Lambiotte and Lefebvre, "Fast unfolding of communities
/// in large networks", 2008. Example: examples_c/distributed_louvain.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_distributed_louvain(
    graph: *const coterie_graph,
    options: *const coterie_distributed_louvain_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_distributed_louvain_options {
            resolution, seed, partitions, aggregators, ..
        } = read_options(options, "options")?;
        let options =
            options!(DistributedLouvainOptions { resolution, seed, partitions, aggregators });
        detect_by(graph, control, result, options)
    })
}
