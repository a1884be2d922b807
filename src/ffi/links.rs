//! Link communities.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::overlap::LinksOptions;

/// In place of a similarity: cut at the highest partition density.
pub const COTERIE_CUT_BY_DENSITY: f64 = -1.0;

/// Options of coterie_links.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_links_options {
    /// Set by coterie_links_options_init.
    pub struct_size: usize,
    /// Join the edges that are at least this similar, from 0 to 1. The default,
    /// COTERIE_CUT_BY_DENSITY, cuts at the highest partition density.
    pub similarity: f64,
    /// Refuse a graph with more pairs of adjacent edges than this, for the time that they take.
    /// Default 4,000,000,000; 0 is no limit.
    pub max_pairs: u64,
}

impl Default for coterie_links_options {
    fn default() -> Self {
        let LinksOptions { similarity, max_pairs, .. } = LinksOptions::default();
        let similarity = similarity.unwrap_or(COTERIE_CUT_BY_DENSITY);
        Self { struct_size: size_of::<Self>(), similarity, max_pairs }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_links_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_links_options_init(
    options: *mut coterie_links_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Link communities: groups of edges, of which a node has those of its edges.
///
/// Edges that share a node are joined by single linkage on the likeness of their other ends' closed
/// neighbourhoods: Jaccard's index or, with weights, Tanimoto's. An edge that stays alone is in no
/// community. A strength is the share of the node's weight on the community's edges. The figures are
/// "similarity" and "partition_density", and coterie_result_edges has each edge's community.
///
/// Cost: memory linear in the edges, and time in the sum of the squared degrees. Past `max_pairs` it
/// fails at once with COTERIE_ERROR_LIMIT. Ahn, Bagrow and Lehmann, "Link communities reveal
/// multiscale complexity in networks", 2010. Example: examples_c/links.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_links(
    graph: *const coterie_graph,
    options: *const coterie_links_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_links_options { similarity, max_pairs, .. } = read_options(options, "options")?;
        let similarity = (similarity != COTERIE_CUT_BY_DENSITY).then_some(similarity);
        let options = options!(LinksOptions { similarity, max_pairs });
        detect_by(graph, control, result, options)
    })
}

/// Each edge of a result of coterie_links, and its community in the cover or COTERIE_NO_LABEL.
///
/// The edges are ordered by source and then by target, which is the higher node. For the other
/// methods `count` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_edges(
    result: *const coterie_result,
    count: *mut usize,
    sources: *mut *const u32,
    targets: *mut *const u32,
    labels: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let edges = &handle(result, "result")?.detection.edges;
        let (sources, targets) = (out(sources, "sources")?, out(targets, "targets")?);
        lend(&edges.labels, count, labels, "labels")?;
        sources.set(edges.sources.as_ptr());
        targets.set(edges.targets.as_ptr());
        Ok(())
    })
}
