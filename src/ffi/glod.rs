//! GLOD.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::overlap::GlodOptions;

/// Expand the seeds whose centre is in no community yet.
pub const COTERIE_SEEDS_UNCOVERED: u32 = 0;
/// Expand every distinct seed.
pub const COTERIE_SEEDS_ALL: u32 = 1;

/// Options of coterie_glod.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_glod_options {
    /// Set by coterie_glod_options_init.
    pub struct_size: usize,
    /// A COTERIE_SEEDS_ value. Default uncovered.
    pub seeds: u32,
    /// The exponent of the volume in a community's fitness; higher gives smaller communities.
    /// Above 0; default 0.8.
    pub alpha: f64,
    /// The Jaccard index at which two communities merge. Above 0 and at most 1; default 1/3.
    pub merge_threshold: f64,
    /// Take only this many centres, those of highest degree. Default 0: all.
    pub max_seeds: usize,
    /// Once the work has become heavy, how many more large communities may grow through one node;
    /// a warning says if that held any back. Default 8. There is no limit under `max_seeds` or
    /// with 0, which can take quadratic time.
    pub max_revisits: usize,
}

impl Default for coterie_glod_options {
    fn default() -> Self {
        let GlodOptions { alpha, merge_threshold, seeds, max_seeds, max_revisits, .. } =
            GlodOptions::default();
        let (struct_size, seeds) = (size_of::<Self>(), seeds as u32);
        Self { struct_size, seeds, alpha, merge_threshold, max_seeds, max_revisits }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_glod_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_glod_options_init(
    options: *mut coterie_glod_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// GLOD: overlapping communities grown node by node from seeds of triangles, then merged.
///
/// It reads no weights. A node may be in no community, which coterie_cover_memberships shows as an
/// empty row. The figures are "shen_modularity", "lazar_modularity" and "nicosia_modularity".
/// Cost: that of counting triangles, then about linear in the edges of the communities grown.
/// Song, Zheng, Shi and Wang, "GLOD: The local greedy expansion method for overlapping community
/// detection in dynamic provenance networks", 2023. Example: examples_c/glod.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_glod(
    graph: *const coterie_graph,
    options: *const coterie_glod_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_glod_options { seeds, alpha, merge_threshold, max_seeds, max_revisits, .. } =
            read_options(options, "options")?;
        let seeds = choose(seeds, "seeds")?;
        let options =
            options!(GlodOptions { alpha, merge_threshold, seeds, max_seeds, max_revisits });
        detect_by(graph, control, result, options)
    })
}
