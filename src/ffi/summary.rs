//! The summary of a propagation.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::graph::{coterie_graph, graph_arg};
use super::propagate::coterie_propagation;
use super::status::coterie_status;
use super::table::coterie_table;
use crate::guided::{Summary, summarize, write_summary};
use crate::io;

/// The size of each label of a propagation, and how much the labels mix.
pub struct coterie_summary {
    summary: Summary,
    labels: coterie_table,
    pairs: coterie_table,
    figures: coterie_table,
}

/// Sums up a propagation over `graph`. Labels are numbered as in coterie_propagation_labels.
///
/// Edges count by their weight, and only if both ends have a label. After a projection, they are
/// those of the projection. Cost: a pass over the edges. Example: examples_c/summary.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_summary_new(
    graph: *const coterie_graph,
    propagation: *const coterie_propagation,
    control: *const coterie_control,
    summary: *mut *mut coterie_summary,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, result) = (graph_arg(graph)?, &handle(propagation, "propagation")?.result);
        let output = out(summary, "summary")?;
        let summary = run(control, |run| summarize(graph, result, run))?;
        let [labels, pairs] = [&summary.per_label, &summary.pairs].map(coterie_table::copied);
        output.give(coterie_summary { labels, pairs, figures: (&summary.figures).into(), summary });
        Ok(())
    })
}

/// Releases a summary and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_summary_free(summary: *mut coterie_summary) {
    // SAFETY: the header's rules.
    unsafe { free(summary) }
}

/// A row for each label: "nodes", their "share" of all, "seeds", "mean_confidence", and "within",
/// the share of the weight of its edges that stays in it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_summary_labels(
    summary: *const coterie_summary,
    labels: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(summary, "summary")?.labels, labels, "labels") })
}

/// A row for each two labels that an edge joins: "from", "to" and their "share" of the weight. In
/// an undirected graph, "from" is at most "to".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_summary_pairs(
    summary: *const coterie_summary,
    pairs: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(summary, "summary")?.pairs, pairs, "pairs") })
}

/// One row: the share of the weight "between" labels; "expected_between", that share if edges
/// joined labels at random; "segregation", which is 1 - between / expected_between and equals
/// Newman's assortativity coefficient; the share of all weight that is "counted"; and the number of
/// "unlabelled" nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_summary_figures(
    summary: *const coterie_summary,
    figures: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(summary, "summary")?.figures, figures, "figures") })
}

/// Writes the three tables in a COTERIE_TABLE_FORMAT_ format, or as CSV the labels alone. The file
/// at `path` is replaced whole or not at all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_summary_write(
    summary: *const coterie_summary,
    format: u32,
    path: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (summary, format) = (&handle(summary, "summary")?.summary, choose(format, "format")?);
        io::write_file(file_path(path, "path")?, |file| {
            write_summary(file, &[("", summary)], format)
        })
    })
}
