//! The default method.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::Method;
use crate::overlap::AutoOptions;

/// Options of coterie_auto.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_auto_options {
    /// Set by coterie_auto_options_init.
    pub struct_size: usize,
    /// Scales the number of sweeps, and so the time. From 0.01 to 100; default 1.
    pub effort: f64,
    /// Drives the sampler. Default 42.
    pub seed: u64,
}

impl Default for coterie_auto_options {
    fn default() -> Self {
        let AutoOptions { effort, seed } = AutoOptions::default();
        Self { struct_size: size_of::<Self>(), effort, seed }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_auto_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_auto_options_init(
    options: *mut coterie_auto_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// The default method: finds overlapping communities, and needs to be told nothing about them.
///
/// It fits a statistical model by sampling; docs/auto.md explains it. Every node is in at least one
/// community and at most 12, and a membership's strength is its probability. The result has
/// representatives, the base partition, and the figures "mixing" (the share of edges that ignore
/// the communities), "evidence" (the bits that the communities save in describing the graph) and
/// "clear_structure" (1, or 0 with a warning where chance would give as good a result).
/// Cost: about linear in the edges. Example: examples_c/auto.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_auto(
    graph: *const coterie_graph,
    options: *const coterie_auto_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_auto_options { effort, seed, .. } = read_options(options, "options")?;
        let options = AutoOptions { effort, seed };
        detect_by(graph, control, result, Method::Auto(options))
    })
}
