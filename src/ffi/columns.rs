//! Choosing the columns of a data frame.

use std::ffi::c_char;

use super::boundary::*;
use super::messages::coterie_messages;
use super::read::coterie_read_options;
use super::status::coterie_status;
use crate::io::{self, EdgeColumns};

/// The columns of a table that hold its edges.
pub struct coterie_columns {
    columns: EdgeColumns,
    notes: coterie_messages,
}

/// Chooses the columns of a data frame by the rule for files, or refuses with the message that such
/// a file would get.
///
/// `names` is optional: the name of each column. `cells` has the first `row_count` rows as text,
/// one row after another, with "" for a missing value; 200 rows are enough. Of `options`, only
/// source_column, target_column, weight_column, layer_column, bipartite and signed_weights count.
/// Example: examples_c/info.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_columns_choose(
    column_count: usize,
    names: *const *const c_char,
    row_count: usize,
    cells: *const *const c_char,
    options: *const coterie_read_options,
    columns: *mut *mut coterie_columns,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let names = texts(names, if names.is_null() { 0 } else { column_count }, "names")?;
        let cells = texts(cells, row_count.saturating_mul(column_count), "cells")?;
        let (options, out) =
            (read_options(options, "options")?.decode()?, out(columns, "columns")?);
        let columns = io::read::explain_columns(column_count, &names, &cells, &options)?;
        out.give(coterie_columns { notes: coterie_messages::new(&columns.messages), columns });
        Ok(())
    })
}

/// Releases a choice of columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_columns_free(columns: *mut coterie_columns) {
    // SAFETY: the header's rules.
    unsafe { free(columns) }
}

/// The columns, counted from 0. `weighted` is 1 if there is a column of weights; else it and
/// `weight` are 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_columns_taken(
    columns: *const coterie_columns,
    source: *mut usize,
    target: *mut usize,
    weighted: *mut u32,
    weight: *mut usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let columns = &handle(columns, "columns")?.columns;
        let (source, target) = (out(source, "source")?, out(target, "target")?);
        let (weighted, weight) = (out(weighted, "weighted")?, out(weight, "weight")?);
        source.set(columns.source);
        target.set(columns.target);
        weighted.set(columns.weight.is_some().into());
        weight.set(columns.weight.unwrap_or(0));
        Ok(())
    })
}

/// The column that layer_column names, counted from 0. Without that option, both outputs are 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_columns_layer(
    columns: *const coterie_columns,
    layered: *mut u32,
    layer: *mut usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let taken = handle(columns, "columns")?.columns.layer;
        let (layered, layer) = (out(layered, "layered")?, out(layer, "layer")?);
        layered.set(taken.is_some().into());
        layer.set(taken.unwrap_or(0));
        Ok(())
    })
}

/// What was guessed, or left aside.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_columns_notes(
    columns: *const coterie_columns,
    count: *mut usize,
    notes: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(columns, "columns")?.notes.pointers(), count, notes, "notes") })
}

/// The same notes as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_columns_messages(
    columns: *const coterie_columns,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(columns, "columns")?.notes, messages, "messages") })
}
