//! An edge list with a column of times, as a series of graphs.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::graph::coterie_graph;
use super::messages::coterie_messages;
use super::read::{coterie_read_options, optional_text};
use super::status::coterie_status;
use super::strings::Strings;
use crate::error::require_within;
use crate::io::{self, Series, Source, WindowOptions};

/// Told from the size of the numbers.
pub const COTERIE_TIME_UNIT_AUTO: u32 = 0;
/// Seconds since 1970.
pub const COTERIE_TIME_UNIT_SECONDS: u32 = 1;
/// Milliseconds since 1970.
pub const COTERIE_TIME_UNIT_MILLISECONDS: u32 = 2;
/// Microseconds since 1970.
pub const COTERIE_TIME_UNIT_MICROSECONDS: u32 = 3;
/// Nanoseconds since 1970.
pub const COTERIE_TIME_UNIT_NANOSECONDS: u32 = 4;
/// Days since 1970, as R counts dates.
pub const COTERIE_TIME_UNIT_DAYS: u32 = 5;
/// Days since 30 December 1899, as spreadsheets count dates.
pub const COTERIE_TIME_UNIT_EXCEL: u32 = 6;
/// The year itself, such as 2024.
pub const COTERIE_TIME_UNIT_YEARS: u32 = 7;

/// The rows of a file in the order of their times, from which each step's graph is built on demand.
pub struct coterie_series {
    series: Series,
    steps: Strings,
    notes: coterie_messages,
}

/// How the rows of an edge list are dealt to steps.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_window_options {
    /// Set by coterie_window_options_init.
    pub struct_size: usize,
    /// Optional: the column of times, by name or by number from "1". Default "time". They are
    /// numbers, or dates such as 2024-03-01 and 2024-03-01T09:30:00Z.
    pub time_column: *const c_char,
    /// Optional: the time that a step holds, such as "5", "6h", "7d" or "3months". Default: a
    /// step for each different time.
    pub window: *const c_char,
    /// Optional: the time between the starts of two windows. Default: the window.
    pub stride: *const c_char,
    /// 1 has each step also hold all earlier rows. Default 0.
    pub cumulative: u32,
    /// Must be 0.
    pub reserved: u32,
    /// Optional: how dates are written: "dmy", "mdy", "ymd", or a pattern of strftime such as
    /// "%d/%m/%Y". Default: told from the whole column.
    pub time_format: *const c_char,
    /// A COTERIE_TIME_UNIT_ value: what times that are numbers count.
    pub time_unit: u32,
    /// Must be 0.
    pub reserved2: u32,
}

impl Default for coterie_window_options {
    fn default() -> Self {
        let (struct_size, none) = (size_of::<Self>(), std::ptr::null());
        Self {
            struct_size,
            time_column: none,
            window: none,
            stride: none,
            cumulative: 0,
            reserved: 0,
            time_format: none,
            time_unit: 0,
            reserved2: 0,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only integers and nullable pointers.
unsafe impl Options for coterie_window_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_window_options_init(
    options: *mut coterie_window_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Reads an edge list that has a column of times. Its other columns are told as coterie_graph_read
/// tells them. Cost: O(m log m) for m rows, all of which are kept. Example: examples_c/track.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_series_read(
    path: *const c_char,
    options: *const coterie_read_options,
    windows: *const coterie_window_options,
    control: *const coterie_control,
    series: *mut *mut coterie_series,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (source, output) = (Source::file(file_path(path, "path")?), out(series, "series")?);
        let (options, given) =
            (read_options(options, "options")?.decode()?, read_options(windows, "windows")?);
        require_within("reserved", given.reserved, 0..=0)?;
        require_within("reserved2", given.reserved2, 0..=0)?;
        let windows = WindowOptions {
            time_format: optional_text(given.time_format, "time_format")?,
            time_unit: choose(given.time_unit, "time_unit")?,
            time_column: optional_text(given.time_column, "time_column")?.unwrap_or("time".into()),
            window: optional_text(given.window, "window")?,
            stride: optional_text(given.stride, "stride")?,
            cumulative: flag(given.cumulative, "cumulative")?,
        };
        let series = run(control, |run| io::read_series(&source, &options, &windows, run))?;
        let (steps, notes) =
            (Strings::new(series.steps()), coterie_messages::new(series.messages()));
        output.give(coterie_series { series, steps, notes });
        Ok(())
    })
}

/// Releases a series. The graphs that were built from it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_series_free(series: *mut coterie_series) {
    // SAFETY: the header's rules.
    unsafe { free(series) }
}

/// The name of each step: the time at which its window starts. Empty windows are no steps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_series_steps(
    series: *const coterie_series,
    count: *mut usize,
    names: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(series, "series")?.steps.pointers(), count, names, "names") })
}

/// What was done to the input that its owner may not expect.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_series_notes(
    series: *const coterie_series,
    count: *mut usize,
    notes: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(series, "series")?.notes.pointers(), count, notes, "notes") })
}

/// The same notes as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_series_messages(
    series: *const coterie_series,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(series, "series")?.notes, messages, "messages") })
}

/// Builds the graph of one step, counted from 0, on the nodes that its rows name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_series_graph(
    series: *const coterie_series,
    step: usize,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (series, graph) = (&handle(series, "series")?.series, out(graph, "graph")?);
        graph.give(run(control, |run| series.graph(step, run))?.into());
        Ok(())
    })
}
