//! Any method by its name, with options by their names.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::cover::{coterie_cover, cover_arg};
use super::graph::{coterie_graph, graph_arg};
use super::result::coterie_result;
use super::status::coterie_status;
use super::update::coterie_previous;
use crate::method::{Settings, Value};
use crate::{Error, Result, memory};

/// Options by name, for any method. Setting one checks its name and type; whether the method has it,
/// and its range, are checked when it is used.
///
/// Unlike other handles it changes, so one thread must not set an option while another uses it.
#[derive(Default)]
pub struct coterie_settings {
    values: Vec<(String, Value)>,
}

/// The arguments `method` and `settings`, which must be NULL or valid.
pub(super) unsafe fn settings_arg(
    method: *const c_char,
    settings: *const coterie_settings,
) -> Result<Settings> {
    // SAFETY: the contract is the same.
    let (method, given) =
        unsafe { (text(method, "method")?, optional_handle(settings, "settings")?) };
    let values = given.iter().flat_map(|given| &given.values);
    let settings = Settings::new(method, values.map(|(name, value)| (&name[..], value)))?;
    settings.check().map(|()| settings)
}

/// The body of each setter, whose own arguments these must be.
unsafe fn set(settings: *mut coterie_settings, name: *const c_char, value: Value) -> Result<()> {
    // SAFETY: the contract is the same.
    let (settings, name) = unsafe { (handle_mut(settings, "settings")?, text(name, "name")?) };
    Settings::check_option(name, &value)?;
    let name = memory::text(name);
    memory::reserve(&mut settings.values, 1);
    settings.values.retain(|(earlier, _)| *earlier != name);
    settings.values.push((name, value));
    Ok(())
}

/// Makes settings in which every option has its default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_settings_new(
    settings: *mut *mut coterie_settings,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { out(settings, "settings").map(|out| out.give(coterie_settings::default())) })
}

/// Releases settings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_settings_free(settings: *mut coterie_settings) {
    // SAFETY: the header's rules.
    unsafe { free(settings) }
}

/// Sets a number, such as "resolution". A whole one also serves as an integer or a switch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_settings_set_number(
    settings: *mut coterie_settings,
    name: *const c_char,
    number: f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        if number.is_nan() {
            return Err(Error::argument("number", format!("is NaN for {}", text(name, "name")?)));
        }
        set(settings, name, Value::Number(number))
    })
}

/// Sets an integer such as "seed", a switch to 0 or 1, or a choice to one of its constants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_settings_set_integer(
    settings: *mut coterie_settings,
    name: *const c_char,
    integer: u64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { set(settings, name, Value::Integer(integer)) })
}

/// Sets a choice by its name, such as "objective" to "cpm".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_settings_set_text(
    settings: *mut coterie_settings,
    name: *const c_char,
    choice: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { set(settings, name, Value::Text(memory::text(text(choice, "choice")?))) })
}

/// Sets a list: the nodes of "fixed", or each node's label in "base_partition".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_settings_set_list(
    settings: *mut coterie_settings,
    name: *const c_char,
    count: usize,
    items: *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        set(settings, name, Value::List(memory::copied(array(items, count, "items")?)))
    })
}

/// Fails as coterie_detect would on an unknown `method`, an option that it lacks, or a value of the
/// wrong type or out of range. A caller can so refuse bad options before it reads a large graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_detect_check(
    method: *const c_char,
    settings: *const coterie_settings,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { settings_arg(method, settings).map(drop) })
}

/// Finds the communities of `graph` by the `method` with this name, such as "auto" or "leiden".
///
/// The optional `settings` hold the method's own options, and those of every method: "min_size",
/// "max_size", "stability" and "resamples" as for coterie_postprocess, and "seed". With an optional
/// `previous` result, that is updated as by coterie_update, and "fixed" may list nodes. An option that
/// the method lacks is an error. coterie_methods_new lists the methods and their options.
///
/// Cost: that of the method. A static link with this function holds every method; one with only
/// typed functions, such as coterie_leiden, holds only those. Example: examples_c/detect.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_detect(
    graph: *const coterie_graph,
    method: *const c_char,
    settings: *const coterie_settings,
    previous: *const coterie_previous,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, settings) = (graph_arg(graph)?, settings_arg(method, settings)?);
        let previous = optional_handle(previous, "previous")?.map(|it| (&it.names, &it.found));
        let result = out(result, "result")?;
        let found = run(control, |run| settings.detect(graph, previous, run))?;
        let sizes = settings.strict_sizes();
        result.give(coterie_result::found_by(found, settings.method, sizes));
        Ok(())
    })
}

/// coterie_detect for each of `count` graphs, which are spread over the threads. It is the fast way
/// to cluster many small graphs, and gives the same results as a call for each.
///
/// `results` has room for `count` results, and the caller frees each. If one graph fails, none is set,
/// and the error names the first that did. Example: examples_c/detect.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_detect_many(
    count: usize,
    graphs: *const *const coterie_graph,
    method: *const c_char,
    settings: *const coterie_settings,
    control: *const coterie_control,
    results: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (handles, settings) =
            (array(graphs, count, "graphs")?, settings_arg(method, settings)?);
        let mut graphs = memory::with_capacity(count);
        for &graph in handles {
            handle(graph, "graphs")?;
            graphs.push(graph_arg(graph)?);
        }
        if count > 0 {
            out(results, "results")?;
        }
        let found = run(control, |run| settings.detect_many(&graphs, run))?;
        let (mut pointers, sizes) = (memory::with_capacity(count), settings.strict_sizes());
        let result =
            |found| Box::new(coterie_result::found_by(found, settings.method.clone(), sizes));
        pointers
            .extend(memory::collect(found.into_iter().map(result)).into_iter().map(Box::into_raw));
        fill(results, &pointers, "results")
    })
}

/// coterie_detect at each of several `resolutions`, as the levels of one hierarchy.
///
/// Level 0 has the highest resolution, and each level is what a call of its own finds. The result's
/// cover is that of the first in the list, whose level is the figure "level".
/// coterie_result_candidates has a row for each level, with its "resolution", its number of
/// "communities" and any "modularity". Example: examples_c/within.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_detect_resolutions(
    graph: *const coterie_graph,
    method: *const c_char,
    settings: *const coterie_settings,
    resolution_count: usize,
    resolutions: *const f64,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, settings) = (graph_arg(graph)?, settings_arg(method, settings)?);
        let resolutions = array(resolutions, resolution_count, "resolutions")?;
        let result = out(result, "result")?;
        result
            .give(run(control, |run| settings.detect_resolutions(graph, resolutions, run))?.into());
        Ok(())
    })
}

/// Divides the `community` of the cover `within` that has this number, by running coterie_detect on
/// its subgraph, and keeps the others.
///
/// The largest part keeps the number and any text label, and the others get unused numbers. The
/// column "parent" is `community` for each part, and NaN for the rest. Example: examples_c/within.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_detect_within(
    graph: *const coterie_graph,
    within: *const coterie_cover,
    community: usize,
    method: *const c_char,
    settings: *const coterie_settings,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, settings) = (graph_arg(graph)?, settings_arg(method, settings)?);
        let (within, result) = (cover_arg(within, "within")?, out(result, "result")?);
        result.give(
            run(control, |run| settings.detect_within(graph, within, community, run))?.into(),
        );
        Ok(())
    })
}
