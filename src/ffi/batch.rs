//! Batch runs, and their handle.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::messages::coterie_messages;
use super::read::coterie_read_options;
use super::read_cover::coterie_cover_read_options;
use super::status::coterie_status;
use super::strings::Strings;
use super::table::coterie_table;
use crate::error::require_within;
use crate::evaluate::CompareOptions;
use crate::experiment::{Batch, BatchOptions, batch, write_batch};
use crate::postprocess::SizeLimits;
use crate::{DEFAULT_SEED, Error, Method, Result, io};

/// Aligned and rounded, for people.
pub const COTERIE_REPORT_FORMAT_TABLE: u32 = 0;
/// CSV of the rows.
pub const COTERIE_REPORT_FORMAT_CSV: u32 = 1;
/// JSON of the rows, the means and the warnings.
pub const COTERIE_REPORT_FORMAT_JSON: u32 = 2;

/// The scores of several methods on several cases.
pub struct coterie_batch {
    batch: Batch,
    cases: Strings,
    rows: coterie_table,
    errors: Strings,
    means: coterie_table,
    warnings: coterie_messages,
}

impl From<Batch> for coterie_batch {
    fn from(batch: Batch) -> Self {
        Self {
            cases: Strings::new(batch.cases.iter().map(|case| &case.name)),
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
    /// 1 tells representative and centroid the number of true communities. Default 0.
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
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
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

/// Row `case * method_count + method` has "nmi_max", "precision", "recall", "f_score", "seconds",
/// "nmi_lfk", "omega", "average_f1", "found_communities" and "true_communities", and with
/// `complexes` those scores of coterie_compare. They are NaN where the run failed.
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
