//! Small dense groups.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::overlap::CohesiveOptions;

/// Options of coterie_cohesive.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_cohesive_options {
    /// Set by coterie_cohesive_options_init.
    pub struct_size: usize,
    /// Scales the densities at which groups are sought: above 1 gives smaller, tighter groups.
    /// From 0.001 to 50; default 1.
    pub resolution: f64,
    /// Leave out groups that keep less than this share of their members' weight inside. From 0 to
    /// 1; default 0.05.
    pub min_cohesiveness: f64,
    /// Chooses the order in which nodes are visited. Default 42.
    pub seed: u64,
}

impl Default for coterie_cohesive_options {
    fn default() -> Self {
        let CohesiveOptions { resolution, min_cohesiveness, seed, .. } = CohesiveOptions::default();
        Self { struct_size: size_of::<Self>(), resolution, min_cohesiveness, seed }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_cohesive_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cohesive_options_init(
    options: *mut coterie_cohesive_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Small dense groups of three or more nodes, such as protein complexes. They may overlap and nest,
/// but no two have a Jaccard index above 0.75. Other nodes are in no community.
///
/// A strength is the member's weight inside the group over the members' mean, and at most 1. The
/// result has the column "cohesiveness". Cost: that of counting triangles, and of four runs of
/// Louvain. The method is defined in docs/cohesive.md. Example: examples_c/cohesive.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cohesive(
    graph: *const coterie_graph,
    options: *const coterie_cohesive_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_cohesive_options { resolution, min_cohesiveness, seed, .. } =
            read_options(options, "options")?;
        let options = options!(CohesiveOptions { resolution, min_cohesiveness, seed });
        detect_by(graph, control, result, options)
    })
}
