//! Speaker-listener label propagation.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::overlap::SlpaOptions;

/// Options of coterie_slpa.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_slpa_options {
    /// Set by coterie_slpa_options_init.
    pub struct_size: usize,
    /// How often each node listens. From 1 to 10,000; default 100.
    pub iterations: usize,
    /// A node keeps the labels that fill at least this share of its memory, and always the most
    /// frequent. From 0 to 1; default 0.1.
    pub threshold: f64,
    /// Chooses the order of the listeners, and what the speakers say. Default 42.
    pub seed: u64,
}

impl Default for coterie_slpa_options {
    fn default() -> Self {
        let SlpaOptions { iterations, threshold, seed, .. } = SlpaOptions::default();
        Self { struct_size: size_of::<Self>(), iterations, threshold, seed }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_slpa_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_slpa_options_init(
    options: *mut coterie_slpa_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Speaker-listener label propagation: each node remembers the labels that it heard most from its
/// neighbours.
///
/// A community is a connected set of nodes that keep one label, unless it lies inside another. A
/// strength is the share of the node's memory that the label fills. Cost: for each iteration, time
/// linear in the edges and four bytes a node. Xie, Szymanski and Liu, "SLPA: Uncovering overlapping
/// communities in social networks via a speaker-listener interaction dynamic process", 2011.
/// Example: examples_c/classics.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_slpa(
    graph: *const coterie_graph,
    options: *const coterie_slpa_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_slpa_options { iterations, threshold, seed, .. } =
            read_options(options, "options")?;
        let options = options!(SlpaOptions { iterations, threshold, seed });
        detect_by(graph, control, result, options)
    })
}
