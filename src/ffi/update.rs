//! Updating a result as its graph changes.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::graph::{coterie_graph, graph_arg};
use super::messages::coterie_messages;
use super::read::optional_text;
use super::read_cover::coterie_cover_read_options;
use super::result::coterie_result;
use super::status::coterie_status;
use crate::dynamic::{UpdateOptions, numbered_result, update};
use crate::graph::Names;
use crate::io::{self, Source};
use crate::method::{Settings, Value};
use crate::overlap::AutoOptions;
use crate::partition::{LeidenOptions, Objective};
use crate::postprocess::SizeLimits;
use crate::{Choice, Detection, Method, Result, memory};

/// An earlier result with the ids of its nodes, which is all that an update needs of the old graph.
pub struct coterie_previous {
    pub(super) names: Names,
    pub(super) found: Detection,
    notes: coterie_messages,
}

impl coterie_previous {
    /// `labels` runs beside `numbers`, or is empty.
    fn new(ids: &[&str], numbers: &[i64], labels: &[&str], next: usize) -> Result<Self> {
        // The graph that is updated decides whether spellings of a number are one node.
        let (names, nodes) = Names::from_literal_text(ids)?;
        let mut found = numbered_result(names.len(), &nodes, numbers, next)?;
        let (ascending, mut own) =
            (found.numbers(), memory::filled(found.cover.community_count(), ""));
        for (&number, label) in numbers.iter().zip(labels).rev().filter(|it| !it.1.is_empty()) {
            own[ascending.partition_point(|&it| i64::from(it) < number)] = label;
        }
        found.cover.set_text_labels(|community| Some(own[community]));
        Ok(Self { names, found, notes: Default::default() })
    }
}

/// Options of coterie_update and coterie_track_advance. One that the method lacks must be left at
/// its default.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_update_options {
    /// Set by coterie_update_options_init.
    pub struct_size: usize,
    /// Optional: "auto", which is the default, "cohesive", "leiden" or "louvain".
    pub method: *const c_char,
    /// For Leiden and Louvain, a COTERIE_OBJECTIVE_ value. Default: modularity.
    pub objective: u32,
    /// For auto: 1 leaves out the nodes that probably belong to no community. Default 0.
    pub drop_background: u32,
    /// As in the method's own options. Default 1.
    pub resolution: f64,
    /// For auto, as in its own options. Default 1.
    pub effort: f64,
    /// Drives every random choice. Default 42.
    pub seed: u64,
    /// The number of communities of a first step. An update keeps that scale, not that number.
    /// Default 0: any number.
    pub communities: usize,
    /// For Leiden: the most passes of a first step. Default 2.
    pub iterations: usize,
    /// The fewest members of a community. Default 0: no limit.
    pub min_size: usize,
    /// The most members of a community. Default 0: no limit.
    pub max_size: usize,
}

impl Default for coterie_update_options {
    fn default() -> Self {
        let AutoOptions { effort, seed, resolution, communities, .. } = AutoOptions::default();
        Self {
            struct_size: size_of::<Self>(),
            method: std::ptr::null(),
            objective: 0,
            drop_background: 0,
            resolution,
            effort,
            seed,
            communities,
            iterations: LeidenOptions::default().iterations,
            min_size: 0,
            max_size: 0,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers and nullable pointers.
unsafe impl Options for coterie_update_options {}

/// The arguments of an update, whose pointers must be NULL or valid.
pub(super) unsafe fn update_arguments(
    fixed_count: usize,
    fixed: *const u32,
    options: *const coterie_update_options,
) -> Result<(Method, UpdateOptions)> {
    // SAFETY: the contract is the same.
    let (given, fixed) =
        unsafe { (read_options(options, "options")?, array(fixed, fixed_count, "fixed")?) };
    // SAFETY: the contract covers the strings of the options.
    let name = unsafe { optional_text(given.method, "method")? };
    let usual = coterie_update_options::default().values()?;
    let mut values = given.values()?.to_vec();
    values.retain(|value| !usual.contains(value));
    let values = values.iter().map(|(name, value)| (*name, value));
    let method = Settings::new(name.as_deref().unwrap_or("auto"), values)?.method;
    method.check_can_update()?;
    let sizes = options!(SizeLimits { min_size: given.min_size, max_size: given.max_size });
    Ok((method, options!(UpdateOptions { fixed: memory::copied(fixed), sizes })))
}

impl coterie_update_options {
    fn values(&self) -> Result<[(&'static str, Value); 7]> {
        Ok([
            ("objective", choose::<Objective>(self.objective, "objective")?.name().into()),
            ("drop_background", Value::Switch(flag(self.drop_background, "drop_background")?)),
            ("resolution", Value::Number(self.resolution)),
            ("effort", Value::Number(self.effort)),
            ("seed", Value::Integer(self.seed)),
            ("communities", Value::Integer(self.communities as u64)),
            ("iterations", Value::Integer(self.iterations as u64)),
        ])
    }
}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_update_options_init(
    options: *mut coterie_update_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// A new graph: `graph` without the edges of the optional `removed`, and then with the nodes and
/// edges of the optional `added`.
///
/// Nodes are matched by id, so new ones can change the indices of the old. An added edge that is
/// there already gets the new weight. A node stays when its last edge goes. An edge to be removed
/// must be there, and changes to a directed graph must be directed. Cost: that of building the
/// graph from arrays. The new graph knows its changes, which makes coterie_update quick.
/// Example: examples_c/update.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_edit(
    graph: *const coterie_graph,
    added: *const coterie_graph,
    removed: *const coterie_graph,
    control: *const coterie_control,
    edited: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, edited) = (graph_arg(graph)?, out(edited, "edited")?);
        let added = optional_handle(added, "added")?.map(|added| &added.graph);
        let removed = optional_handle(removed, "removed")?.map(|removed| &removed.graph);
        edited.give(run(control, |run| graph.edited(added, removed, run))?.into());
        Ok(())
    })
}

/// Copies what was `found` in `graph`, for an update. Both may then be freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_previous_from_result(
    graph: *const coterie_graph,
    found: *const coterie_result,
    previous: *mut *mut coterie_previous,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (names, found) = (graph_arg(graph)?.names(), handle(found, "found")?.to_detection());
        let previous = out(previous, "previous")?;
        found.cover.check_nodes("found", names.len())?;
        previous.give(coterie_previous { names: names.clone(), found, notes: Default::default() });
        Ok(())
    })
}

/// An earlier result from `count` memberships: `ids[i]` is in the community `numbers[i]`.
///
/// New communities are numbered from `next_number`, or from above the highest of `numbers` if that
/// is more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_previous_new(
    count: usize,
    ids: *const *const c_char,
    numbers: *const i64,
    next_number: usize,
    previous: *mut *mut coterie_previous,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (ids, numbers) = (texts(ids, count, "ids")?, array(numbers, count, "numbers")?);
        out(previous, "previous")?.give(coterie_previous::new(&ids, numbers, &[], next_number)?);
        Ok(())
    })
}

/// coterie_previous_new for communities that also have text labels, which an update hands on.
///
/// `text_labels` runs beside `numbers`. A community has the first that is not empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_previous_with_labels(
    count: usize,
    ids: *const *const c_char,
    numbers: *const i64,
    text_labels: *const *const c_char,
    next_number: usize,
    previous: *mut *mut coterie_previous,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (ids, numbers) = (texts(ids, count, "ids")?, array(numbers, count, "numbers")?);
        let (labels, previous) =
            (texts(text_labels, count, "text_labels")?, out(previous, "previous")?);
        previous.give(coterie_previous::new(&ids, numbers, &labels, next_number)?);
        Ok(())
    })
}

/// Reads an earlier result from a file in any layout or any COTERIE_FORMAT_.
///
/// The ids of the present `graph` only help to tell the layout. A community's number is its label,
/// its "number" in JSON, or else its line from 0. Cost: as for coterie_cover_read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_previous_read(
    path: *const c_char,
    graph: *const coterie_graph,
    options: *const coterie_cover_read_options,
    control: *const coterie_control,
    previous: *mut *mut coterie_previous,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (source, present) = (Source::file(file_path(path, "path")?), graph_arg(graph)?.names());
        let options = read_options(options, "options")?.decode()?;
        let previous = out(previous, "previous")?;
        let file = run(control, |run| io::read_previous(&source, present, &options, run))?;
        let notes = coterie_messages::new(&file.messages);
        previous.give(coterie_previous { names: file.names, found: file.found, notes });
        Ok(())
    })
}

/// A copy of `previous` that is known to be the result of `graph`, with the options that its update
/// will have. An update to a graph that coterie_graph_edit makes from that one then works only near
/// the changes. What coterie_previous_from_result gives knows its graph already.
///
/// It fails with COTERIE_ERROR_INPUT if `previous` was read from a file that records another graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_previous_with_graph(
    previous: *const coterie_previous,
    graph: *const coterie_graph,
    declared: *mut *mut coterie_previous,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (previous, graph) = (handle(previous, "previous")?, graph_arg(graph)?);
        let (declared, mut found) = (out(declared, "declared")?, previous.found.clone());
        if !found.declare_graph(graph) {
            return Err(crate::Error::Input("the previous result is of another graph".into()));
        }
        let (names, notes) = (previous.names.clone(), Default::default());
        declared.give(coterie_previous { names, found, notes });
        Ok(())
    })
}

/// Releases an earlier result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_previous_free(previous: *mut coterie_previous) {
    // SAFETY: the header's rules.
    unsafe { free(previous) }
}

/// What was done to the file that an earlier result was read from.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_previous_notes(
    previous: *const coterie_previous,
    count: *mut usize,
    notes: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(previous, "previous")?.notes.pointers(), count, notes, "notes") })
}

/// The same notes as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_previous_messages(
    previous: *const coterie_previous,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(previous, "previous")?.notes, messages, "messages") })
}

/// The communities of `graph`, from the `previous` result of an earlier graph.
///
/// Nodes are matched by id; new and vanished ones are fine. Only what clearly no longer fits is
/// changed, and the `fixed` nodes of `graph` keep just the communities that they had. A community
/// that continues keeps its number, and a new one gets a number that has not been used. The numbers
/// ascend, and are the column "number" of coterie_result_columns; the first unused one is the
/// figure "next_number". A result of an unrelated graph is refused with COTERIE_ERROR_INPUT.
///
/// If coterie_graph_edit made `graph` from the graph of `previous`, with changes to at most a twentieth
/// of its edges, and the options are the same, it works only near the changes.
///
/// Cost: a few passes over the edges. docs/tracking.md has the rules. Example: examples_c/update.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_update(
    graph: *const coterie_graph,
    previous: *const coterie_previous,
    fixed_count: usize,
    fixed: *const u32,
    options: *const coterie_update_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, coterie_previous { names, found, .. }) =
            (graph_arg(graph)?, handle(previous, "previous")?);
        let (method, options) = update_arguments(fixed_count, fixed, options)?;
        let result = out(result, "result")?;
        let found = run(control, |run| update(graph, &method, names, found, &options, run))?;
        // The limits may have given way to fixed nodes.
        let sizes = if options.fixed.is_empty() { options.sizes } else { SizeLimits::default() };
        result.give(coterie_result::found_by(found, method, sizes));
        Ok(())
    })
}
