//! The communities of a series of graphs.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::detect::{coterie_settings, settings_arg};
use super::graph::{coterie_graph, graph_arg};
use super::picture::{coterie_picture, coterie_plot_options, plot_options};
use super::result::coterie_result;
use super::status::coterie_status;
use super::table::coterie_table;
use super::update::{coterie_previous, coterie_update_options, update_arguments};
use crate::community::Table;
use crate::dynamic::{Event, Track, TrackOptions};
use crate::graph::Csr;
use crate::{io, memory};

/// A new community that is no part of a merge or a split.
pub const COTERIE_EVENT_KIND_BIRTH: u32 = 0;
/// A community ends, and its members go to no one other.
pub const COTERIE_EVENT_KIND_DEATH: u32 = 1;
/// Most members of each of several communities are now in one.
pub const COTERIE_EVENT_KIND_MERGE: u32 = 2;
/// Several communities each have most of their members from one.
pub const COTERIE_EVENT_KIND_SPLIT: u32 = 3;
/// A community continues with notably more members.
pub const COTERIE_EVENT_KIND_GROWTH: u32 = 4;
/// A community continues with notably fewer.
pub const COTERIE_EVENT_KIND_SHRINKAGE: u32 = 5;

/// Both tables in JSON and xlsx, and the events in the other formats.
pub const COTERIE_TRACK_TABLE_AUTO: u32 = 0;
/// A row for each event.
pub const COTERIE_TRACK_TABLE_EVENTS: u32 = 1;
/// A row for each community of each node at each step.
pub const COTERIE_TRACK_TABLE_MEMBERSHIPS: u32 = 2;

/// The communities of a series of graphs, and what happened to them. It keeps no graph.
pub struct coterie_track {
    track: Track,
    events: OnceBox<coterie_table>,
    communities: OnceBox<Csr>,
}

impl From<Track> for coterie_track {
    fn from(track: Track) -> Self {
        Self { track, events: OnceBox::new(), communities: OnceBox::new() }
    }
}

/// Options of coterie_track_new.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_track_options {
    /// Set by coterie_track_options_init.
    pub struct_size: usize,
    /// Growth and shrinkage are events from this share of the size at the last event. Default 0.2.
    pub min_change: f64,
}

impl Default for coterie_track_options {
    fn default() -> Self {
        Self { struct_size: size_of::<Self>(), min_change: TrackOptions::default().min_change }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_track_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_track_options_init(
    options: *mut coterie_track_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Starts a track: without steps, or with the optional `previous` result as a step called
/// "previous".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_track_new(
    previous: *const coterie_previous,
    options: *const coterie_track_options,
    track: *mut *mut coterie_track,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let options =
            options!(TrackOptions { min_change: read_options(options, "options")?.min_change });
        let (previous, track) = (optional_handle(previous, "previous")?, out(track, "track")?);
        let started = match previous {
            Some(old) => Track::resume(old.names.clone(), old.found.clone(), &options)?,
            None => Track::new(&options)?,
        };
        track.give(started.into());
        Ok(())
    })
}

/// A longer track, whose last step has the communities of `graph` and is called `step_name`.
///
/// They are the coterie_update of the step before, in which those of the `fixed` nodes that had
/// communities keep them. A first graph is searched afresh. So is one that has nothing to do with
/// the graph before it, with a warning. `track` stays as it is, and shares its steps with `longer`;
/// each must be freed. Cost: that of the update. Example: examples_c/track.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_track_advance(
    track: *const coterie_track,
    step_name: *const c_char,
    graph: *const coterie_graph,
    fixed_count: usize,
    fixed: *const u32,
    options: *const coterie_update_options,
    control: *const coterie_control,
    longer: *mut *mut coterie_track,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (mut track, name) =
            (handle(track, "track")?.track.clone(), text(step_name, "step_name")?);
        let (graph, longer) = (graph_arg(graph)?, out(longer, "longer")?);
        let (method, options) = update_arguments(fixed_count, fixed, options)?;
        run(control, |run| track.advance(name, graph, &method, &options, run).map(drop))?;
        longer.give(track.into());
        Ok(())
    })
}

/// coterie_track_advance for a `method` and its optional `settings`, as coterie_detect takes them.
/// A step has no stability.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_track_detect(
    track: *const coterie_track,
    step_name: *const c_char,
    graph: *const coterie_graph,
    method: *const c_char,
    settings: *const coterie_settings,
    control: *const coterie_control,
    longer: *mut *mut coterie_track,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (mut track, name) =
            (handle(track, "track")?.track.clone(), text(step_name, "step_name")?);
        let (graph, longer) = (graph_arg(graph)?, out(longer, "longer")?);
        let settings = settings_arg(method, settings)?;
        if settings.stability {
            return Err(crate::Error::argument("stability", "is no option of a track"));
        }
        let (method, options) = (&settings.method, settings.update_options());
        run(control, |run| track.advance(name, graph, method, &options, run).map(drop))?;
        longer.give(track.into());
        Ok(())
    })
}

/// Releases a track.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_track_free(track: *mut coterie_track) {
    // SAFETY: the header's rules.
    unsafe { free(track) }
}

/// A copy of the result of one step, counted from 0, over the nodes of that step's graph. Its
/// column "number" has the numbers that hold throughout the track.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_track_result(
    track: *const coterie_track,
    step: usize,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let step = item(handle(track, "track")?.track.steps(), step, "step")?;
        out(result, "result")?.give(step.found.clone().into());
        Ok(())
    })
}

/// A row for each event: the first "step" that shows it, its COTERIE_EVENT_KIND_ as "event", and
/// the summed sizes of its communities as "size_before" and "size_after".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_track_events(
    track: *const coterie_track,
    events: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let track = handle(track, "track")?;
        let column = |value: fn(&Event) -> usize| {
            memory::collect(track.track.events().map(|event| value(event) as f64))
        };
        let table = cached(&track.events, || {
            let mut table = Table::default();
            table.push("step", column(|event| event.step));
            table.push("event", column(|event| event.kind as usize));
            table.push("size_before", column(|event| event.size_before));
            table.push("size_after", column(|event| event.size_after));
            table.into()
        });
        lend_part(table, events, "events")
    })
}

/// The numbers of the communities of each event, as two rows: row 2e has those at the step before
/// event e, and row 2e + 1 those after. Row r is `numbers[offsets[r]]` up to
/// `numbers[offsets[r + 1] - 1]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_track_event_communities(
    track: *const coterie_track,
    row_count: *mut usize,
    offsets: *mut *const usize,
    numbers: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (track, count) = (handle(track, "track")?, out(row_count, "row_count")?);
        let (offsets, numbers) = (out(offsets, "offsets")?, out(numbers, "numbers")?);
        let rows = cached(&track.communities, || {
            let mut rows = Csr::with_capacity(0, 0);
            for side in track.track.events().flat_map(|event| [&event.before, &event.after]) {
                side.iter().for_each(|&number| rows.push(number, 1.0));
                rows.end_row();
            }
            rows
        });
        count.set(rows.row_count());
        offsets.set(rows.offsets.as_ptr());
        numbers.set(rows.indices.as_ptr());
        Ok(())
    })
}

/// Writes the COTERIE_TRACK_TABLE_ `table` in a COTERIE_TABLE_FORMAT_ format. The file at `path` is
/// replaced whole or not at all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_track_write(
    track: *const coterie_track,
    table: u32,
    format: u32,
    path: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let track = &handle(track, "track")?.track;
        let (table, format) = (choose(table, "table")?, choose(format, "format")?);
        io::write_file(file_path(path, "path")?, |file| track.write(file, table, format))
    })
}

/// Draws a column of communities for each step, joined by their shared members. Of `options`, the
/// title, the size, the labels and the colours count. Cost: linear in the memberships.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_track_plot(
    track: *const coterie_track,
    options: *const coterie_plot_options,
    control: *const coterie_control,
    picture: *mut *mut coterie_picture,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (track, picture) = (&handle(track, "track")?.track, out(picture, "picture")?);
        let options = plot_options(options, 0, std::ptr::null())?;
        picture.give(run(control, |run| track.plot(&options, run))?.into());
        Ok(())
    })
}
