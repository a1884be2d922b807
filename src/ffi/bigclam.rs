//! BigCLAM.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::overlap::BigclamOptions;

/// Options of coterie_bigclam.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_bigclam_options {
    /// Set by coterie_bigclam_options_init.
    pub struct_size: usize,
    /// The number of communities to fit. Default 0: the number that best predicts held-out edges.
    pub communities: usize,
    /// The most sweeps over the nodes in one fit. From 1 to 1,000,000; default 100.
    pub iterations: usize,
    /// Chooses the order of the nodes, and the edges that are held out. Default 42.
    pub seed: u64,
}

impl Default for coterie_bigclam_options {
    fn default() -> Self {
        let BigclamOptions { communities, iterations, seed, .. } = BigclamOptions::default();
        Self { struct_size: size_of::<Self>(), communities, iterations, seed }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_bigclam_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_bigclam_options_init(
    options: *mut coterie_bigclam_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// BigCLAM: the affiliations of nodes with communities that make the edges most likely.
///
/// It reads no weights. A strength is the probability of an edge between two nodes with that
/// affiliation, and a node is a member where it reaches the graph's density. Communities of fewer than
/// three nodes are left out. The figures are "fitted_communities" and "log_likelihood". If the number
/// was chosen, the candidates have "communities" and "held_out_likelihood".
///
/// Cost: memory linear in the edges, and for each sweep the edges times the affiliations of a node.
/// Yang and Leskovec, "Overlapping community detection at scale: a nonnegative matrix factorization
/// approach", 2013. Example: examples_c/classics.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_bigclam(
    graph: *const coterie_graph,
    options: *const coterie_bigclam_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_bigclam_options { communities, iterations, seed, .. } =
            read_options(options, "options")?;
        let options = options!(BigclamOptions { communities, iterations, seed });
        detect_by(graph, control, result, options)
    })
}
