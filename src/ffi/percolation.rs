//! Clique percolation.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::overlap::PercolationOptions;

/// Options of coterie_percolation.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_percolation_options {
    /// Set by coterie_percolation_options_init.
    pub struct_size: usize,
    /// The number of nodes in a clique. From 2 to 1000; default 4.
    pub clique_size: usize,
    /// Refuse a graph for which the search must keep more cliques of three or more nodes than
    /// this. Each takes about 24 bytes. At most 2,000,000,000; default 20,000,000.
    pub max_cliques: usize,
}

impl Default for coterie_percolation_options {
    fn default() -> Self {
        let PercolationOptions { clique_size, max_cliques, .. } = PercolationOptions::default();
        Self { struct_size: size_of::<Self>(), clique_size, max_cliques }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_percolation_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_percolation_options_init(
    options: *mut coterie_percolation_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Clique percolation: the unions of cliques that can be reached from each other by changing one node
/// at a time.
///
/// It reads no weights, and leaves out the nodes that are in no clique of that size. Past
/// `max_cliques` it fails with COTERIE_ERROR_LIMIT. Cost: that of counting triangles, and about linear
/// in the cliques that are kept. Palla, Derenyi, Farkas and Vicsek, "Uncovering the overlapping
/// community structure of complex networks in nature and society", 2005.
/// Example: examples_c/classics.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_percolation(
    graph: *const coterie_graph,
    options: *const coterie_percolation_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_percolation_options { clique_size, max_cliques, .. } =
            read_options(options, "options")?;
        let options = options!(PercolationOptions { clique_size, max_cliques });
        detect_by(graph, control, result, options)
    })
}
