//! Covers at several scales.

use super::boundary::*;
use super::control::coterie_control;
use super::cover::coterie_cover;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::overlap::HierarchyOptions;

/// Options of coterie_hierarchy.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_hierarchy_options {
    /// Set by coterie_hierarchy_options_init.
    pub struct_size: usize,
    /// The level that is the result's cover, from 0 for the finest. Default SIZE_MAX: the one that
    /// coterie_auto finds.
    pub level: usize,
    /// As for coterie_auto. From 0.01 to 100; default 1.
    pub effort: f64,
    /// Drives the searches. Default 42.
    pub seed: u64,
}

impl Default for coterie_hierarchy_options {
    fn default() -> Self {
        let HierarchyOptions { effort, seed, .. } = HierarchyOptions::default();
        Self { struct_size: size_of::<Self>(), level: usize::MAX, effort, seed }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_hierarchy_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_hierarchy_options_init(
    options: *mut coterie_hierarchy_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Overlapping communities at up to six scales, from small tight groups to a few large camps.
///
/// The result's cover is one level, which the figure "level" names. coterie_result_hierarchy_size
/// and coterie_result_hierarchy_cover give them all. A graph without clear structure has no level,
/// no community and a warning. Cost: up to twice that of coterie_auto on large graphs. The method
/// is defined in docs/hierarchy.md. Example: examples_c/hierarchy.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_hierarchy(
    graph: *const coterie_graph,
    options: *const coterie_hierarchy_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_hierarchy_options { level, effort, seed, .. } =
            read_options(options, "options")?;
        let level = (level != usize::MAX).then_some(level);
        detect_by(graph, control, result, options!(HierarchyOptions { level, effort, seed }))
    })
}

/// The number of levels in a result of coterie_hierarchy or coterie_detect_resolutions, and 0 for any other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_hierarchy_size(
    result: *const coterie_result,
    count: *mut usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        out(count, "count")?.set(handle(result, "result")?.detection.hierarchy.len());
        Ok(())
    })
}

/// The communities of one level of a hierarchy. Level 0 is the finest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_hierarchy_cover(
    result: *const coterie_result,
    level: usize,
    cover: *mut *const coterie_cover,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let result = handle(result, "result")?;
        item(&result.detection.hierarchy, level, "level")?;
        lend_part(&result.cover.levels[level], cover, "cover")
    })
}

/// The communities of the next level that a community lies in: first the one with the most of its
/// members, then any other with more than half. At the top level there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_hierarchy_parents(
    result: *const coterie_result,
    level: usize,
    community: usize,
    count: *mut usize,
    parents: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let level = item(&handle(result, "result")?.detection.hierarchy, level, "level")?;
        let rows = level.parent_rows();
        item(&rows.offsets[1..], community, "community")?;
        lend(rows.row(community), count, parents, "parents")
    })
}
