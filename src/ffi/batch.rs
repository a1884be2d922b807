//! Batch runs, and their handle.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::messages::coterie_messages;
use super::picture::coterie_picture;
use super::read::{coterie_read_options, optional_text};
use super::read_cover::coterie_cover_read_options;
use super::status::coterie_status;
use super::strings::Strings;
use super::table::coterie_table;
use crate::error::require_within;
use crate::evaluate::CompareOptions;
use crate::experiment::{Batch, BatchOptions, batch, write_batch};
use crate::io::CoverReadOptions;
use crate::postprocess::SizeLimits;
use crate::{DEFAULT_SEED, Error, Method, Result, io};

/// Aligned and rounded, for people.
pub const COTERIE_REPORT_FORMAT_TABLE: u32 = 0;
/// CSV of the rows.
pub const COTERIE_REPORT_FORMAT_CSV: u32 = 1;
/// JSON of the rows, the means and the warnings.
pub const COTERIE_REPORT_FORMAT_JSON: u32 = 2;
/// The tables for people, in Markdown.
pub const COTERIE_REPORT_FORMAT_MARKDOWN: u32 = 3;
/// The same as LaTeX's tabular, which needs no package.
pub const COTERIE_REPORT_FORMAT_LATEX: u32 = 4;

/// The mean share of a labelled node's edges that go to nodes in none of its true communities.
pub const COTERIE_AGAINST_MIXING: u32 = 0;
/// The share of the nodes that are in several true communities.
pub const COTERIE_AGAINST_OVERLAP: u32 = 1;
/// The mean number of communities of those nodes, or 1 if there are none.
pub const COTERIE_AGAINST_MEMBERSHIPS: u32 = 2;

/// The scores of several methods on several cases.
pub struct coterie_batch {
    batch: Batch,
    cases: Strings,
    methods: Strings,
    rows: coterie_table,
    errors: Strings,
    means: coterie_table,
    warnings: coterie_messages,
}

impl From<Batch> for coterie_batch {
    fn from(batch: Batch) -> Self {
        Self {
            cases: Strings::new(batch.cases.iter().map(|case| &case.name)),
            methods: Strings::new(batch.names()),
            rows: batch.rows.clone().into(),
            errors: Strings::new(batch.errors.iter().map(|error| error.as_deref().unwrap_or(""))),
            means: batch.means.clone().into(),
            warnings: coterie_messages::new(&batch.messages),
            batch,
        }
    }
}

/// Options of coterie_batch_run.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_batch_options {
    /// Set by coterie_batch_options_init.
    pub struct_size: usize,
    /// The seed of every method. Default 42.
    pub seed: u64,
    /// 1 tells representative, centroid and bigclam the number of true communities. Default 0.
    pub tell_count: u32,
    /// Must be 0.
    pub reserved: u32,
    /// 1 for a truth that labels only some nodes: removes the others, then the found communities
    /// that repeat or have fewer than three nodes. Default 0.
    pub labelled_only: u32,
    /// 1 adds the scores for protein complexes, for which no node is removed. Default 0.
    pub complexes: u32,
    /// The fewest members of a community, as in coterie_postprocess. Default 0: no limit.
    pub min_size: usize,
    /// The most members of a community. Default 0: no limit.
    pub max_size: usize,
    /// How often each method runs on each case, with seeds that count up from `seed`. From 1 to
    /// 10,000; default 1.
    pub runs: usize,
    /// Optional: a folder of other programs' covers, to be scored beside the methods. A run is
    /// PROGRAM/CASE.txt, with any ending, or each file in PROGRAM/CASE/.
    pub covers: *const c_char,
    /// A COTERIE_LAYOUT_ value: how those covers are laid out.
    pub layout: u32,
    /// A COTERIE_UNKNOWN_NODES_ value: what to make of their ids that the graph lacks.
    pub unknown_nodes: u32,
}

impl Default for coterie_batch_options {
    fn default() -> Self {
        let tell_count = BatchOptions::default().tell_count.into();
        Self {
            struct_size: size_of::<Self>(),
            seed: DEFAULT_SEED,
            tell_count,
            reserved: 0,
            labelled_only: 0,
            complexes: 0,
            min_size: 0,
            max_size: 0,
            runs: 1,
            covers: std::ptr::null(),
            layout: 0,
            unknown_nodes: 0,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers and a pointer.
unsafe impl Options for coterie_batch_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_options_init(
    options: *mut coterie_batch_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Runs and scores methods on each pair of network and truth under `folder`, in parallel.
///
/// A case is network.dat beside community.dat, or NAME.edges beside NAME.truth; docs/evaluation.md
/// has the other names. `methods` are named as for the command, such as "auto" or "leiden", and run
/// with their default options. A case that fails is recorded and does not stop the rest.
/// Example: examples_c/batch.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_run(
    folder: *const c_char,
    method_count: usize,
    methods: *const *const c_char,
    graph_reading: *const coterie_read_options,
    truth_reading: *const coterie_cover_read_options,
    options: *const coterie_batch_options,
    control: *const coterie_control,
    result: *mut *mut coterie_batch,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (folder, result) = (file_path(folder, "folder")?, out(result, "result")?);
        let given = read_options(options, "options")?;
        require_within("reserved", given.reserved, 0..=0)?;
        let unknown = |name| Error::argument("methods", format!("there is no method {name:?}"));
        let method = |name| Method::from_name(name, given.seed).ok_or_else(|| unknown(name));
        let methods = texts(methods, method_count, "methods")?.into_iter().map(method);
        let methods = methods.collect::<Result<Vec<_>>>()?;
        let options = BatchOptions {
            runs: given.runs,
            covers: optional_text(given.covers, "covers")?.map(Into::into),
            found: CoverReadOptions {
                layout: choose(given.layout, "layout")?,
                unknown_nodes: choose(given.unknown_nodes, "unknown_nodes")?,
                ..Default::default()
            },
            tell_count: flag(given.tell_count, "tell_count")?,
            read: read_options(graph_reading, "graph_reading")?.decode()?,
            truth: read_options(truth_reading, "truth_reading")?.decode()?,
            sizes: options!(SizeLimits { min_size: given.min_size, max_size: given.max_size }),
            compare: options!(CompareOptions {
                labelled_only: flag(given.labelled_only, "labelled_only")?,
                complexes: flag(given.complexes, "complexes")?,
                ..Default::default()
            }),
        };
        result.give(run(control, |run| batch(folder, &methods, &options, run))?.into());
        Ok(())
    })
}

/// Releases a batch and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_free(batch: *mut coterie_batch) {
    // SAFETY: the header's rules.
    unsafe { free(batch) }
}

/// The name of each case, which is its path from the folder, in order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_cases(
    batch: *const coterie_batch,
    count: *mut usize,
    cases: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(batch, "batch")?.cases.pointers(), count, cases, "cases") })
}

/// The name of each method, and then of each other program whose covers were scored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_methods(
    batch: *const coterie_batch,
    count: *mut usize,
    methods: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(batch, "batch")?.methods.pointers(), count, methods, "methods") })
}

/// Row `case * method_count + method` has "nmi_max", "precision", "recall", "f_score", "seconds",
/// "nmi_lfk", "omega", "average_f1", "found_communities" and "true_communities", and with
/// `complexes` those scores of coterie_compare. They are NaN where the run failed.
///
/// The methods are those of coterie_batch_methods. With several `runs` or with `covers`, the scores
/// are means over the runs. Then follow "runs", the standard deviation of each as "nmi_max_sd" and
/// so on, and the case's "mixing", "overlap" and "memberships".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_rows(
    batch: *const coterie_batch,
    rows: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(batch, "batch")?.rows, rows, "rows") })
}

/// For each row, why it failed, or an empty string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_errors(
    batch: *const coterie_batch,
    count: *mut usize,
    errors: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(batch, "batch")?.errors.pointers(), count, errors, "errors") })
}

/// A row for each method: "cases", the number that all methods finished, and the means over those.
/// A standard deviation is that of this mean from one run to the next.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_means(
    batch: *const coterie_batch,
    means: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(batch, "batch")?.means, means, "means") })
}

/// Files that were passed over, and what the readers and methods warned of.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_warnings(
    batch: *const coterie_batch,
    count: *mut usize,
    warnings: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(batch, "batch")?.warnings.pointers(), count, warnings, "warnings")
    })
}

/// The same warnings as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_messages(
    batch: *const coterie_batch,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(batch, "batch")?.warnings, messages, "messages") })
}

/// Draws each method's NMI against a COTERIE_AGAINST_ property of the cases that all finished. Cases
/// that nearly agree in it share a point, whose bar is the standard deviation over them and their
/// runs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_picture(
    batch: *const coterie_batch,
    against: u32,
    picture: *mut *mut coterie_picture,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (batch, against) = (&handle(batch, "batch")?.batch, choose(against, "against")?);
        out(picture, "picture")?.give(batch.picture(against).into());
        Ok(())
    })
}

/// Writes a report in a COTERIE_REPORT_FORMAT_ format. The file at `path` is replaced whole or not
/// at all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_batch_write(
    batch: *const coterie_batch,
    format: u32,
    path: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (batch, format) = (&handle(batch, "batch")?.batch, choose(format, "format")?);
        io::write_file(file_path(path, "path")?, |file| write_batch(file, batch, format))
    })
}
