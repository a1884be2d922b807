//! The description of a graph.

use std::ffi::{CString, c_char};
use std::io::Write;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::graph::{coterie_graph, graph_arg};
use super::messages::coterie_messages;
use super::read::coterie_read_options;
use super::status::coterie_status;
use super::strings::Strings;
use super::table::coterie_table;
use crate::io::{Info, Source};

/// What a graph is like, and how its file was read.
pub struct coterie_info {
    names: Strings,
    values: Strings,
    ends: [Strings; 2],
    weights: Vec<f64>,
    figures: coterie_table,
    notes: coterie_messages,
    text: CString,
    json: CString,
}

impl From<Info> for coterie_info {
    fn from(info: Info) -> Self {
        let written = |write: fn(&Info, &mut dyn Write) -> std::io::Result<()>| {
            let mut bytes = Vec::new();
            // Writing to memory cannot fail.
            let _ = write(&info, &mut bytes);
            c_string(&String::from_utf8_lossy(&bytes))
        };
        Self {
            names: Strings::new(info.facts.iter().map(|fact| fact.0)),
            values: Strings::new(info.facts.iter().map(|fact| &fact.1)),
            ends: [0, 1].map(|end| Strings::new(info.first_edges.iter().map(|edge| &edge.0[end]))),
            weights: info.first_edges.iter().map(|edge| edge.1).collect(),
            figures: (&info.figures).into(),
            notes: coterie_messages::new(&info.messages),
            text: written(Info::write_text),
            json: written(Info::write_json),
        }
    }
}

/// Reads a file as coterie_graph_read does, and describes it and its graph.
///
/// Cost: linear in the file. Example: examples_c/info.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_read_info(
    path: *const c_char,
    options: *const coterie_read_options,
    control: *const coterie_control,
    info: *mut *mut coterie_info,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (source, info) = (Source::file(file_path(path, "path")?), out(info, "info")?);
        let options = read_options(options, "options")?.decode()?;
        info.give(run(control, |run| Info::read(&source, &options, run))?.into());
        Ok(())
    })
}

/// Describes a graph in memory. There are no facts about a file, and no first edges.
///
/// Cost: O(n + m).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_info(
    graph: *const coterie_graph,
    control: *const coterie_control,
    info: *mut *mut coterie_info,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, info) = (graph_arg(graph)?, out(info, "info")?);
        info.give(run(control, |run| Info::of(graph, run))?.into());
        Ok(())
    })
}

/// Releases a description.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_info_free(info: *mut coterie_info) {
    // SAFETY: the header's rules.
    unsafe { free(info) }
}

/// How the file was read: input_format, encoding and, where they apply, packing, member,
/// source_column, target_column, weight_column, header and separator. Later releases may add some.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_info_facts(
    info: *const coterie_info,
    count: *mut usize,
    names: *mut *const *const c_char,
    values: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (info, values) = (handle(info, "info")?, out(values, "values")?);
        lend(info.names.pointers(), count, names, "names")?;
        values.set(info.values.pointers().as_ptr());
        Ok(())
    })
}

/// The first few edges of the file, before repeats were merged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_info_first_edges(
    info: *const coterie_info,
    count: *mut usize,
    sources: *mut *const *const c_char,
    targets: *mut *const *const c_char,
    weights: *mut *const f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let info = handle(info, "info")?;
        let (sources, targets) = (out(sources, "sources")?, out(targets, "targets")?);
        lend(&info.weights, count, weights, "weights")?;
        sources.set(info.ends[0].pointers().as_ptr());
        targets.set(info.ends[1].pointers().as_ptr());
        Ok(())
    })
}

/// A borrowed table of one row: nodes, edges, self_loops, directed, weighted, components,
/// largest_component, isolated_nodes, and the min_, median_, mean_ and max_ of degree and weight.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_info_figures(
    info: *const coterie_info,
    figures: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(info, "info")?.figures, figures, "figures") })
}

/// The same as coterie_graph_notes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_info_notes(
    info: *const coterie_info,
    count: *mut usize,
    notes: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(info, "info")?.notes.pointers(), count, notes, "notes") })
}

/// The same notes as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_info_messages(
    info: *const coterie_info,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(info, "info")?.notes, messages, "messages") })
}

/// All of it as `coterie info` prints it: for people, and as JSON.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_info_text(
    info: *const coterie_info,
    text: *mut *const c_char,
    json: *mut *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (info, text, json) = (handle(info, "info")?, out(text, "text")?, out(json, "json")?);
        text.set(info.text.as_ptr());
        json.set(info.json.as_ptr());
        Ok(())
    })
}
