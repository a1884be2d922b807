//! The handle of a table of nodes and labels, as read from a file.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::graph::{coterie_graph, graph_arg};
use super::messages::coterie_messages;
use super::read::{optional_text, text_options};
use super::status::coterie_status;
use super::strings::Strings;
use crate::io::{self, LabelFile, LabelReadOptions, Source};
use crate::{Graph, Result, memory};

/// Rows of a node id and a label, such as the seeds of label propagation.
pub struct coterie_labels {
    ids: Strings,
    labels: Strings,
    lines: Vec<usize>,
    notes: coterie_messages,
}

impl From<LabelFile> for coterie_labels {
    fn from(LabelFile { rows, messages, .. }: LabelFile) -> Self {
        Self {
            ids: Strings::new(rows.iter().map(|row| &row.id)),
            labels: Strings::new(rows.iter().map(|row| &row.label)),
            lines: memory::collect(rows.iter().map(|row| row.line as usize)),
            notes: coterie_messages::new(&messages),
        }
    }
}

/// How to read a table of nodes and labels. By default, all is told from the content.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_label_read_options {
    /// Set by coterie_label_read_options_init.
    pub struct_size: usize,
    /// A COTERIE_SEPARATOR_ value. As in coterie_read_options.
    pub separator: u32,
    /// A COTERIE_HEADER_ value. As in coterie_read_options.
    pub header: u32,
    /// As in coterie_read_options.
    pub no_comments: u32,
    /// 1 takes NA, NULL and their like for labels. Default 0: they are missing values.
    pub keep_na: u32,
    /// As in coterie_read_options.
    pub encoding: *const c_char,
    /// Optional: the column of node ids, by name or by number from "1".
    pub node_column: *const c_char,
    /// Optional: the column of labels.
    pub label_column: *const c_char,
    /// As in coterie_read_options.
    pub member: *const c_char,
}

impl Default for coterie_label_read_options {
    fn default() -> Self {
        Self {
            struct_size: size_of::<Self>(),
            separator: 0,
            header: 0,
            no_comments: 0,
            keep_na: 0,
            encoding: std::ptr::null(),
            node_column: std::ptr::null(),
            label_column: std::ptr::null(),
            member: std::ptr::null(),
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only integers and nullable pointers.
unsafe impl Options for coterie_label_read_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_label_read_options_init(
    options: *mut coterie_label_read_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

impl coterie_label_read_options {
    /// Its pointers must be NULL or valid.
    pub(super) unsafe fn decode(self) -> Result<LabelReadOptions> {
        // SAFETY: the contract is the same.
        unsafe {
            Ok(LabelReadOptions {
                text: text_options(
                    self.encoding,
                    self.member,
                    self.separator,
                    self.header,
                    self.no_comments,
                )?,
                node_column: optional_text(self.node_column, "node_column")?,
                label_column: optional_text(self.label_column, "label_column")?,
                keep_na: flag(self.keep_na, "keep_na")?,
                flag_prefix: "",
            })
        }
    }
}

/// Reads rows of a node id and its label, which is any text. Rows without a label are skipped.
///
/// `graph` is optional. Its ids help to tell a header from a row; rows are not checked against
/// them. Cost: linear in the file. Example: examples_c/read.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_labels_read(
    path: *const c_char,
    graph: *const coterie_graph,
    options: *const coterie_label_read_options,
    control: *const coterie_control,
    labels: *mut *mut coterie_labels,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (source, labels) = (Source::file(file_path(path, "path")?), out(labels, "labels")?);
        let names = (!graph.is_null()).then(|| graph_arg(graph).map(Graph::names)).transpose()?;
        let options = read_options(options, "options")?.decode()?;
        labels.give(run(control, |run| io::read_labels(&source, names, &options, run))?.into());
        Ok(())
    })
}

/// Releases a table of labels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_labels_free(labels: *mut coterie_labels) {
    // SAFETY: the header's rules.
    unsafe { free(labels) }
}

/// The rows in the order of the file: each one's node id, its label, and its line from 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_labels_rows(
    labels: *const coterie_labels,
    count: *mut usize,
    ids: *mut *const *const c_char,
    values: *mut *const *const c_char,
    lines: *mut *const usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (table, ids, values) =
            (handle(labels, "labels")?, out(ids, "ids")?, out(values, "values")?);
        lend(&table.lines, count, lines, "lines")?;
        ids.set(table.ids.pointers().as_ptr());
        values.set(table.labels.pointers().as_ptr());
        Ok(())
    })
}

/// What was done to the file that its owner may not expect, such as skipping a title.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_labels_notes(
    labels: *const coterie_labels,
    count: *mut usize,
    notes: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(labels, "labels")?.notes.pointers(), count, notes, "notes") })
}

/// The same notes as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_labels_messages(
    labels: *const coterie_labels,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(labels, "labels")?.notes, messages, "messages") })
}
