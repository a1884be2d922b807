//! The default method.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::error::require_within;
use crate::overlap::AutoOptions;

/// The communities of a model that fits the graph, and otherwise fine or medium ones.
pub const COTERIE_SCALE_AUTO: u32 = 0;
/// Small tight groups, by the map equation on weights that favour ends with common neighbours.
pub const COTERIE_SCALE_FINE: u32 = 1;
/// Leiden's communities.
pub const COTERIE_SCALE_MEDIUM: u32 = 2;
/// A few large camps, merged from the medium communities.
pub const COTERIE_SCALE_COARSE: u32 = 3;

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
    /// Find about this many times as many communities as the method would by itself. From 0.001 to
    /// 1000; default 1.
    pub resolution: f64,
    /// Find this many communities. Small components are together in one more, with a warning. At
    /// most the number of nodes; default 0: any number.
    pub communities: usize,
    /// 1 leaves out the nodes that probably belong to no community. Default 0.
    pub drop_background: u32,
    /// Must be 0.
    pub reserved: u32,
    /// A COTERIE_SCALE_ value. Default COTERIE_SCALE_AUTO.
    pub scale: u32,
    /// Must be 0.
    pub reserved2: u32,
}

impl Default for coterie_auto_options {
    fn default() -> Self {
        let AutoOptions { effort, seed, resolution, communities, drop_background, scale, .. } =
            AutoOptions::default();
        let (struct_size, drop_background) = (size_of::<Self>(), drop_background.into());
        Self {
            struct_size,
            effort,
            seed,
            resolution,
            communities,
            drop_background,
            reserved: 0,
            scale: scale as u32,
            reserved2: 0,
        }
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
/// It fits two statistical models and checks them against the graph; where neither holds, it
/// picks the fine or the medium scale. docs/auto.md explains it. Every node is in at most 12
/// communities and, unless the background is dropped, in at least one. A membership's strength is
/// its probability. The result has representatives, the base partition, and the figures "mixing"
/// (the share of edges that ignore the communities), "evidence" (the bits that the cover saves in
/// describing the graph), "clear_structure" (1, or 0 with a warning where chance would give as good
/// a result), "model" (1 for the block model, 2 for the affiliation model, 3 for groups that only
/// signs or directions show, 0 for none) and "scale" (the COTERIE_SCALE_ value of the cover, or 0 if
/// it is at none of the three). The graph may be bipartite, signed, directed or layered.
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
        let coterie_auto_options {
            effort,
            seed,
            resolution,
            communities,
            drop_background,
            reserved,
            scale,
            reserved2,
            ..
        } = read_options(options, "options")?;
        require_within("reserved", reserved, 0..=0)?;
        require_within("reserved2", reserved2, 0..=0)?;
        let scale = choose(scale, "scale")?;
        let drop_background = flag(drop_background, "drop_background")?;
        let options =
            options!(AutoOptions { effort, seed, resolution, communities, drop_background, scale });
        detect_by(graph, control, result, options)
    })
}
