//! The result handle, which every detection method returns.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::cover::coterie_cover;
use super::graph::{coterie_graph, graph_arg};
use super::messages::coterie_messages;
use super::status::coterie_status;
use super::table::coterie_table;
use crate::method::Algorithm;
use crate::postprocess::SizeLimits;
use crate::{Cover, Detection, Graph, Method, Partition, Result, Run, io};

/// One community per line: ids separated by spaces, quoted where they need it.
pub const COTERIE_FORMAT_COVER: u32 = 0;
/// One node per line, then its communities.
pub const COTERIE_FORMAT_MEMBERSHIP: u32 = 1;
/// CSV of node, community, strength and any stability or text label; for a tree or several
/// resolutions, coterie_result_level_table. An id that a spreadsheet would run as a
/// formula gets an apostrophe in front.
pub const COTERIE_FORMAT_CSV: u32 = 2;
/// The same CSV with every id exactly as given, for programs.
pub const COTERIE_FORMAT_CSV_RAW: u32 = 3;
/// JSON, with everything that the result holds.
pub const COTERIE_FORMAT_JSON: u32 = 4;
/// The graph as GraphML, with the communities as node attributes, for Gephi and Cytoscape.
pub const COTERIE_FORMAT_GRAPHML: u32 = 5;
/// COTERIE_FORMAT_CSV with one more column: the share of its node that each membership holds.
pub const COTERIE_FORMAT_CSV_SHARES: u32 = 6;
/// The table of COTERIE_FORMAT_CSV as Parquet. Ids are integers if all are and none was given as
/// literal or typed text. It needs the cargo feature `parquet`.
pub const COTERIE_FORMAT_PARQUET: u32 = 7;
/// CSV of each edge's source, target and community. Unless the result is of coterie_links, an edge
/// has a row for each community that holds both its ends.
pub const COTERIE_FORMAT_CSV_EDGES: u32 = 8;

/// What a detection method found. The parts that a method lacks are empty.
pub struct coterie_result {
    /// Its cover has moved to `cover`.
    pub(super) detection: Detection,
    pub(super) cover: coterie_cover,
    pub(super) branches: OnceBox<(coterie_cover, coterie_table)>,
    figures: coterie_table,
    candidates: coterie_table,
    columns: coterie_table,
    warnings: coterie_messages,
    /// What would find it again. The parts of a method give results that have none.
    pub(super) origin: Option<(Method, SizeLimits)>,
}

impl From<Detection> for coterie_result {
    fn from(mut detection: Detection) -> Self {
        let cover = std::mem::replace(&mut detection.cover, Cover::empty(0));
        let of_tree = detection.tree.iter().flat_map(|it| (0..it.depth()).map(|at| it.level(at)));
        let levels = detection.hierarchy.iter().map(|level| level.cover().clone()).chain(of_tree);
        Self {
            cover: coterie_cover::with_levels(cover, levels),
            branches: OnceBox::new(),
            figures: (&detection.figures).into(),
            candidates: detection.candidates.clone().into(),
            columns: detection.columns.clone().into(),
            origin: None,
            warnings: coterie_messages::new(&detection.messages),
            detection,
        }
    }
}

impl coterie_result {
    /// A copy of all that the method returned.
    pub(super) fn to_detection(&self) -> Detection {
        options!(Detection { cover: self.cover.cover.clone(), ..self.detection.clone() })
    }

    /// What `method` found, within `sizes`.
    pub(super) fn found_by(detection: Detection, method: Method, sizes: SizeLimits) -> Self {
        Self { origin: Some((method, sizes)), ..detection.into() }
    }
}

/// The end of every detection function, whose own arguments these must be.
///
/// It takes the options, not a [`Method`], so that a static link needs no other method.
pub(super) unsafe fn detect_by(
    graph: *const coterie_graph,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
    method: impl Algorithm + Sync,
) -> Result<()> {
    // SAFETY: the header's rules.
    unsafe {
        let (graph, result) = (graph_arg(graph)?, out(result, "result")?);
        let found = run(control, |run| method.detect(graph, run))?;
        result.give(coterie_result::found_by(found, method.into(), SizeLimits::default()));
    }
    Ok(())
}

/// [`detect_by`] for a part of a method.
pub(super) unsafe fn detect(
    graph: *const coterie_graph,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
    method: impl FnOnce(&Graph, &Run) -> Result<Detection> + Send,
) -> Result<()> {
    // SAFETY: the header's rules.
    unsafe {
        let (graph, result) = (graph_arg(graph)?, out(result, "result")?);
        result.give(run(control, |run| method(graph, run))?.into());
    }
    Ok(())
}

/// Releases a result and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_free(result: *mut coterie_result) {
    // SAFETY: the header's rules.
    unsafe { free(result) }
}

/// The communities, in the order of their member lists or, after an update, of their numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_cover(
    result: *const coterie_result,
    cover: *mut *const coterie_cover,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(result, "result")?.cover, cover, "cover") })
}

/// The node that stands for each community, for the methods that name one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_representatives(
    result: *const coterie_result,
    count: *mut usize,
    nodes: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(&handle(result, "result")?.detection.representatives, count, nodes, "nodes")
    })
}

/// Each node's community in the partition that an overlapping method started from. These labels
/// number that partition, not the result's cover.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_base_partition(
    result: *const coterie_result,
    count: *mut usize,
    labels: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let base = handle(result, "result")?.detection.base.as_ref();
        lend(base.map_or(&[][..], Partition::labels), count, labels, "labels")
    })
}

/// The number of levels of a multi-level method.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_level_count(
    result: *const coterie_result,
    count: *mut usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        out(count, "count")?.set(handle(result, "result")?.detection.levels.len());
        Ok(())
    })
}

/// Each node's community at one level. Level 0 is the finest, and the last is the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_level(
    result: *const coterie_result,
    level: usize,
    count: *mut usize,
    labels: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let levels = &handle(result, "result")?.detection.levels;
        lend(item(levels, level, "level")?.labels(), count, labels, "labels")
    })
}

/// The method's scores and estimates, as a table of one row. Each method lists its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_figures(
    result: *const coterie_result,
    figures: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(result, "result")?.figures, figures, "figures") })
}

/// A row for each community, with the columns that the method lists, and "stability" after
/// coterie_postprocess was asked for it. It may have no columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_columns(
    result: *const coterie_result,
    columns: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(result, "result")?.columns, columns, "columns") })
}

/// The thresholds that a scan chose among, one to a row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_candidates(
    result: *const coterie_result,
    candidates: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(result, "result")?.candidates, candidates, "candidates") })
}

/// What the user should know before trusting the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_warnings(
    result: *const coterie_result,
    count: *mut usize,
    warnings: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(result, "result")?.warnings.pointers(), count, warnings, "warnings")
    })
}

/// The same warnings as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_messages(
    result: *const coterie_result,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(result, "result")?.warnings, messages, "messages") })
}

/// Writes a result under the ids of its `graph`, in a COTERIE_FORMAT_ format. The file at `path`
/// is replaced whole or not at all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_write(
    result: *const coterie_result,
    graph: *const coterie_graph,
    format: u32,
    path: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (detection, graph) = (handle(result, "result")?.to_detection(), graph_arg(graph)?);
        let (format, path) = (choose(format, "format")?, file_path(path, "path")?);
        detection.cover.check_nodes("result", graph.node_count())?;
        io::write_file(path, |file| io::write_detection(file, graph, &detection, format))
    })
}
