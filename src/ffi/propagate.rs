//! Guided label propagation, and the handle of its result.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::graph::{coterie_graph, graph_arg};
use super::messages::coterie_messages;
use super::seeds::coterie_seeds;
use super::status::coterie_status;
use super::strings::Strings;
use super::table::coterie_table;
use crate::community::Propagation;
use crate::guided::{self, PropagateOptions};
use crate::io::{self, Format};
use crate::{Error, Result, memory};

/// A node of a directed graph takes after the nodes that it points to.
pub const COTERIE_DIRECTION_OUT: u32 = 0;
/// It takes after the nodes that point to it.
pub const COTERIE_DIRECTION_IN: u32 = 1;

/// Stands for the label of a node that no seed's influence reached.
pub const COTERIE_NO_LABEL: u32 = 0xffff_ffff;

/// Options of coterie_propagate, and of each propagation that coterie_validate runs.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_propagate_options {
    /// Set by coterie_propagate_options_init.
    pub struct_size: usize,
    /// The share of a node's score that comes from its neighbours, between 0 and 1. Default 0.85.
    pub alpha: f64,
    /// Stop once no score changes by as much as this; 0 never stops early. Default 1e-6.
    pub tolerance: f64,
    /// The most iterations. Default 100.
    pub iterations: usize,
    /// A COTERIE_DIRECTION_ value, of no effect on an undirected or projected graph. Default out.
    pub direction: u32,
    /// 1 returns the scores as they are, instead of scaling each row to sum to 1. Default 0.
    pub raw_scores: u32,
    /// 1 gives every label the same total weight, however many seeds it has. Default 0.
    pub balance: u32,
    /// 1 leaves out the seeds that are not in the graph, instead of failing. Default 0.
    pub skip_unknown: u32,
    /// 1 first projects the graph onto the seeds' side, where an edge weighs the number of
    /// neighbours that its ends share. The result then has rows for that side only. Default 0.
    pub bipartite: u32,
    /// The most edges that the projection may have. Default 50,000,000.
    pub max_edges: usize,
    /// A node whose likeliest label has a smaller share of its scores gets none. From 0 to 1;
    /// default 0. coterie_validate takes no notice of it.
    pub min_confidence: f64,
    /// 1 makes coterie_propagation_write add the column is_seed. Default 0.
    pub seed_column: u32,
    /// Must be 0.
    pub reserved: u32,
    /// 1 scales each label's scores so that their sum follows its number of seeds, and not how well
    /// connected those are: class-mass normalisation. With `balance`, the sums are equal. Default 0.
    pub class_mass: u32,
    /// Must be 0.
    pub reserved2: u32,
}

impl Default for coterie_propagate_options {
    fn default() -> Self {
        let defaults = PropagateOptions::default();
        Self {
            struct_size: size_of::<Self>(),
            alpha: defaults.alpha,
            tolerance: defaults.tolerance,
            iterations: defaults.iterations,
            direction: defaults.direction as u32,
            raw_scores: defaults.raw_scores.into(),
            balance: defaults.balance.into(),
            skip_unknown: defaults.skip_unknown.into(),
            bipartite: defaults.bipartite.into(),
            max_edges: defaults.max_edges,
            min_confidence: defaults.min_confidence,
            seed_column: defaults.seed_column.into(),
            reserved: 0,
            class_mass: defaults.class_mass.into(),
            reserved2: 0,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_propagate_options {}

impl coterie_propagate_options {
    pub(super) fn decode(self) -> Result<PropagateOptions> {
        crate::error::require_within("reserved", self.reserved, 0..=0)?;
        crate::error::require_within("reserved2", self.reserved2, 0..=0)?;
        Ok(options!(PropagateOptions {
            alpha: self.alpha,
            iterations: self.iterations,
            tolerance: self.tolerance,
            direction: choose(self.direction, "direction")?,
            raw_scores: flag(self.raw_scores, "raw_scores")?,
            balance: flag(self.balance, "balance")?,
            skip_unknown: flag(self.skip_unknown, "skip_unknown")?,
            bipartite: flag(self.bipartite, "bipartite")?,
            max_edges: self.max_edges,
            min_confidence: self.min_confidence,
            seed_column: flag(self.seed_column, "seed_column")?,
            class_mass: flag(self.class_mass, "class_mass")?,
        }))
    }
}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagate_options_init(
    options: *mut coterie_propagate_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Every node's affinity to every label, as a row for each node.
pub struct coterie_propagation {
    pub(super) result: Propagation,
    labels: Strings,
    figures: coterie_table,
    history: coterie_table,
    warnings: coterie_messages,
}

impl From<Propagation> for coterie_propagation {
    fn from(mut result: Propagation) -> Self {
        Self {
            labels: Strings::new(&result.labels),
            figures: (&result.figures).into(),
            history: std::mem::take(&mut result.history).into(),
            warnings: coterie_messages::new(&result.messages),
            result,
        }
    }
}

/// Guided label propagation: from the labels of a few nodes to every node's affinity to each.
///
/// From F = Y, repeats F <- alpha P F + (1 - alpha) Y, where Y marks the seeds and P is the
/// adjacency matrix with each row divided by its sum. A call follows one direction. A run that
/// does not converge succeeds, with a warning. A seed that is not in the graph or has two labels,
/// and a label without a seed, are COTERIE_ERROR_INPUT.
///
/// Cost: O(labels x edges) for each iteration, and two arrays of nodes x labels doubles. If those
/// cannot be had, the call fails at once with COTERIE_ERROR_MEMORY. The random-walk form of Zhou,
/// Bousquet, Lal, Weston and Schoelkopf, "Learning with local and global consistency", 2004.
/// Example: examples_c/propagate.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagate(
    graph: *const coterie_graph,
    seeds: *const coterie_seeds,
    options: *const coterie_propagate_options,
    control: *const coterie_control,
    propagation: *mut *mut coterie_propagation,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, seeds) = (graph_arg(graph)?, &handle(seeds, "seeds")?.seeds);
        let options = read_options(options, "options")?.decode()?;
        let output = out(propagation, "propagation")?;
        output.give(run(control, |run| guided::propagate(graph, seeds, &options, run))?.into());
        Ok(())
    })
}

/// coterie_propagate on `count` graphs in parallel, such as the time slices of one network.
///
/// `graphs[i]` goes with `seeds[i]`; a handle may occur many times. The caller's array
/// `propagations` receives `count` handles, each to be released, or none if any graph fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagate_many(
    count: usize,
    graphs: *const *const coterie_graph,
    seeds: *const *const coterie_seeds,
    options: *const coterie_propagate_options,
    control: *const coterie_control,
    propagations: *mut *mut coterie_propagation,
) -> coterie_status {
    // SAFETY: the header's rules, by which `propagations` has room for `count` handles.
    guard(|| unsafe {
        let pairs = array(graphs, count, "graphs")?.iter().zip(array(seeds, count, "seeds")?);
        let options = read_options(options, "options")?.decode()?;
        let (mut inputs, mut outputs) =
            (memory::with_capacity(count), memory::with_capacity(count));
        for (index, (&graph, &seeds)) in pairs.enumerate() {
            inputs.push((&handle(graph, "graphs")?.graph, &handle(seeds, "seeds")?.seeds));
            outputs.push(out(propagations.wrapping_add(index), "propagations")?);
        }
        let results = run(control, |run| guided::propagate_many(&inputs, &options, run))?;
        let handles = memory::collect(results.into_iter().map(coterie_propagation::from));
        outputs.into_iter().zip(handles).for_each(|(output, handle)| output.give(handle));
        Ok(())
    })
}

/// Releases a propagation and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_free(propagation: *mut coterie_propagation) {
    // SAFETY: the header's rules.
    unsafe { free(propagation) }
}

/// The labels, in the order of the columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_labels(
    propagation: *const coterie_propagation,
    count: *mut usize,
    labels: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(propagation, "propagation")?.labels.pointers(), count, labels, "labels")
    })
}

/// The node of each row, ascending: every node, or with `bipartite` those on the seeds' side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_nodes(
    propagation: *const coterie_propagation,
    count: *mut usize,
    nodes: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(&handle(propagation, "propagation")?.result.nodes, count, nodes, "nodes")
    })
}

/// Rows x labels probabilities, with the labels of a row side by side. A row without a dominant
/// label is uniform, or with `raw_scores` all 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_probabilities(
    propagation: *const coterie_propagation,
    count: *mut usize,
    probabilities: *mut *const f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(
            &handle(propagation, "propagation")?.result.probabilities,
            count,
            probabilities,
            "probabilities",
        )
    })
}

/// The position of each row's likeliest label, the first among equals. It is COTERIE_NO_LABEL for a
/// node with no path to a seed, farther from every seed than there were iterations, or below
/// `min_confidence`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_dominant(
    propagation: *const coterie_propagation,
    count: *mut usize,
    labels: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(&handle(propagation, "propagation")?.result.dominant, count, labels, "labels")
    })
}

/// The largest probability of each row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_confidence(
    propagation: *const coterie_propagation,
    count: *mut usize,
    confidence: *mut *const f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(
            &handle(propagation, "propagation")?.result.confidence,
            count,
            confidence,
            "confidence",
        )
    })
}

/// For each row, 1 if its node has a path to a seed, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_reachable(
    propagation: *const coterie_propagation,
    count: *mut usize,
    reachable: *mut *const u8,
) -> coterie_status {
    // SAFETY: the header's rules. A `bool` is one byte, 0 or 1.
    guard(|| unsafe {
        let marks = &handle(propagation, "propagation")?.result.reachable;
        lend(marks, count, reachable.cast::<*const bool>(), "reachable")
    })
}

/// For each row, 1 if its node is a seed, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_is_seed(
    propagation: *const coterie_propagation,
    count: *mut usize,
    is_seed: *mut *const u8,
) -> coterie_status {
    // SAFETY: the header's rules. A `bool` is one byte, 0 or 1.
    guard(|| unsafe {
        lend(&handle(propagation, "propagation")?.result.is_seed, count, is_seed.cast(), "is_seed")
    })
}

/// One row: "iterations", "change" (the last), "converged" (1 or 0), "seeds", "unreachable" (nodes
/// with no path to a seed), "unlabelled" (nodes with no dominant label) and "seedless_components".
/// With `min_confidence`, "uncertain" counts those of the unlabelled nodes that are below it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_figures(
    propagation: *const coterie_propagation,
    figures: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(propagation, "propagation")?.figures, figures, "figures") })
}

/// A row for each iteration: its largest "change", and "changed_labels", the number of nodes whose
/// dominant label it changed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_history(
    propagation: *const coterie_propagation,
    history: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(propagation, "propagation")?.history, history, "history") })
}

/// What the user should know before trusting the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_warnings(
    propagation: *const coterie_propagation,
    count: *mut usize,
    warnings: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(propagation, "propagation")?.warnings.pointers(), count, warnings, "warnings")
    })
}

/// The same warnings as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_messages(
    propagation: *const coterie_propagation,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend_part(&handle(propagation, "propagation")?.warnings, messages, "messages")
    })
}

/// Writes a propagation under the ids of its `graph`, as COTERIE_FORMAT_CSV, COTERIE_FORMAT_CSV_RAW
/// or COTERIE_FORMAT_PARQUET. The file at `path` is replaced whole or not at all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_propagation_write(
    propagation: *const coterie_propagation,
    graph: *const coterie_graph,
    format: u32,
    path: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (result, graph) = (&handle(propagation, "propagation")?.result, graph_arg(graph)?);
        let format = choose(format, "format")?;
        if !matches!(format, Format::Csv | Format::CsvRaw | Format::Parquet) {
            return Err(Error::argument("format", "must be csv, csv-raw or parquet"));
        }
        result.check_graph(graph)?;
        io::write_file(file_path(path, "path")?, |file| match format {
            Format::Parquet => io::write_propagation_parquet(file, graph, &[("", result)]),
            _ => io::write_propagation(file, graph, &[("", result)], format == Format::CsvRaw),
        })
    })
}
