//! The oracle gap, and its handle.

use std::ffi::c_char;

use super::batch::coterie_batch;
use super::boundary::*;
use super::control::{coterie_control, run};
use super::cover::{coterie_cover, cover_arg};
use super::graph::{coterie_graph, graph_arg};
use super::picture::coterie_picture;
use super::read::coterie_read_options;
use super::read_cover::coterie_cover_read_options;
use super::representative::{coterie_representative_options, representative_options};
use super::status::coterie_status;
use super::table::coterie_table;
use crate::error::require_within;
use crate::experiment::{BatchOptions, Oracle, OracleOptions, oracle, oracle_batch};

/// The gap is small and the NMI is high.
pub const COTERIE_VERDICT_GOOD: u32 = 0;
/// The gap is large: blame selection (Part 3).
pub const COTERIE_VERDICT_SELECTION: u32 = 1;
/// The gap is small, but the NMI is low: blame the base partition or the scan (Parts 1 and 2).
pub const COTERIE_VERDICT_CANDIDATES: u32 = 2;

/// Every candidate of a scan, scored against a truth.
pub struct coterie_oracle {
    oracle: Oracle,
    figures: coterie_table,
    candidates: coterie_table,
}

/// Options of coterie_oracle_run.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_oracle_options {
    /// Set by coterie_oracle_options_init.
    pub struct_size: usize,
    /// The "gap_ratio" from which selection is to blame. Default 0.05.
    pub large_gap: f64,
    /// The "nmi_oracle" below which the candidates are to blame. Default 0.8.
    pub low_nmi: f64,
    /// 1 tells the method the number of true communities. Default 1.
    pub tell_count: u32,
    /// Must be 0.
    pub reserved: u32,
}

impl Default for coterie_oracle_options {
    fn default() -> Self {
        let OracleOptions { tell_count, large_gap, low_nmi } = OracleOptions::default();
        Self {
            struct_size: size_of::<Self>(),
            large_gap,
            low_nmi,
            tell_count: tell_count.into(),
            reserved: 0,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_oracle_options {}

impl coterie_oracle_options {
    fn decode(self) -> crate::Result<OracleOptions> {
        require_within("reserved", self.reserved, 0..=0)?;
        let Self { large_gap, low_nmi, .. } = self;
        Ok(OracleOptions { tell_count: flag(self.tell_count, "tell_count")?, large_gap, low_nmi })
    }
}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_oracle_options_init(
    options: *mut coterie_oracle_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Runs the representative-node method with the options `method`, and scores each of its
/// candidates against `truth`, to show how much better a perfect choice of threshold would do.
///
/// With `tell_count`, a `communities` of 0 in `method` stands for the number of true communities.
/// Cost: the method, then a pass over the nodes for each candidate. Example: examples_c/oracle.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_oracle_run(
    graph: *const coterie_graph,
    truth: *const coterie_cover,
    method: *const coterie_representative_options,
    options: *const coterie_oracle_options,
    control: *const coterie_control,
    result: *mut *mut coterie_oracle,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, truth) = (graph_arg(graph)?, cover_arg(truth, "truth")?);
        let (method, result) = (representative_options(method, "method")?, out(result, "result")?);
        let options = read_options(options, "options")?.decode()?;
        let oracle = run(control, |run| oracle(graph, truth, &method, &options, run))?;
        let (figures, candidates) = ((&oracle.figures).into(), oracle.candidates.clone().into());
        result.give(coterie_oracle { oracle, figures, candidates });
        Ok(())
    })
}

/// coterie_oracle_run on each case that coterie_batch_run would find under `folder`.
///
/// The result is a batch of one method. Its rows have the columns of coterie_oracle_figures and
/// "verdict", a COTERIE_VERDICT_ value. Example: examples_c/oracle_batch.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_oracle_batch_run(
    folder: *const c_char,
    method: *const coterie_representative_options,
    graph_reading: *const coterie_read_options,
    truth_reading: *const coterie_cover_read_options,
    options: *const coterie_oracle_options,
    control: *const coterie_control,
    result: *mut *mut coterie_batch,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (folder, method) =
            (file_path(folder, "folder")?, representative_options(method, "method")?);
        let (options, result) =
            (read_options(options, "options")?.decode()?, out(result, "result")?);
        let read = read_options(graph_reading, "graph_reading")?.decode()?;
        let truth = read_options(truth_reading, "truth_reading")?.decode()?;
        let reading = BatchOptions { read, truth, ..BatchOptions::default() };
        result.give(
            run(control, |run| oracle_batch(folder, &method, &options, &reading, run))?.into(),
        );
        Ok(())
    })
}

/// Releases an oracle and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_oracle_free(oracle: *mut coterie_oracle) {
    // SAFETY: the header's rules.
    unsafe { free(oracle) }
}

/// One row of "nmi_oracle" (the best candidate's), "nmi_selected", "gap", "gap_ratio", "nmi_base",
/// "threshold_oracle" and "threshold_selected". With no candidate, each NMI is that of the base
/// partition and the thresholds are NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_oracle_figures(
    oracle: *const coterie_oracle,
    figures: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(oracle, "oracle")?.figures, figures, "figures") })
}

/// The table of coterie_result_candidates, with "nmi_max", "precision", "recall", "f_score" and
/// "best", which is 1 in one row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_oracle_candidates(
    oracle: *const coterie_oracle,
    candidates: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(oracle, "oracle")?.candidates, candidates, "candidates") })
}

/// What to blame, as a COTERIE_VERDICT_ value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_oracle_verdict(
    oracle: *const coterie_oracle,
    verdict: *mut u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        out(verdict, "verdict")?.set(handle(oracle, "oracle")?.oracle.verdict as u32);
        Ok(())
    })
}

/// The communities of the candidate in one row of the table. Cost: a pass over the nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_oracle_cover(
    oracle: *const coterie_oracle,
    candidate: usize,
    control: *const coterie_control,
    cover: *mut *mut coterie_cover,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (oracle, cover) = (&handle(oracle, "oracle")?.oracle, out(cover, "cover")?);
        let found = run(control, |run| {
            run.stage("building the cover", 0)?;
            oracle.cover(candidate, run)
        })?;
        cover.give(found.into());
        Ok(())
    })
}

/// Writes each candidate under the ids of `graph`, and index.csv, which lists them, into `folder`,
/// which is made if need be.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_oracle_export(
    oracle: *const coterie_oracle,
    graph: *const coterie_graph,
    folder: *const c_char,
    control: *const coterie_control,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (oracle, graph) = (&handle(oracle, "oracle")?.oracle, graph_arg(graph)?);
        let folder = file_path(folder, "folder")?;
        run(control, |run| oracle.export(folder, graph.names(), run))
    })
}

/// Draws NMI, AffStab, Mem and Sep against the threshold, with the selected and the best candidate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_oracle_picture(
    oracle: *const coterie_oracle,
    picture: *mut *mut coterie_picture,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        out(picture, "picture")?.give(handle(oracle, "oracle")?.oracle.picture().into());
        Ok(())
    })
}
