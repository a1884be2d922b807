//! Graphs whose nodes have attributes.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::graph::{coterie_graph, graph_arg};
use super::labels::coterie_label_read_options;
use super::status::coterie_status;
use crate::io::{self, AttributeTable};

/// Told from the content.
pub const COTERIE_ATTRIBUTES_LAYOUT_AUTO: u32 = 0;
/// A row is a node, one attribute and perhaps its value.
pub const COTERIE_ATTRIBUTES_LAYOUT_LONG: u32 = 1;
/// A row is a node and its value in each column.
pub const COTERIE_ATTRIBUTES_LAYOUT_WIDE: u32 = 2;
/// A row is a node and all its words or tags.
pub const COTERIE_ATTRIBUTES_LAYOUT_LISTS: u32 = 3;

/// A copy of `graph` whose nodes have attributes, from a table with a row for each of `ids`.
///
/// The methods "auto" and "leiden" take the attributes as evidence, and give the figure
/// "attribute_trust", from 0 to 1. Other methods, and updates, refuse such a graph. A report has
/// each community's markers, and pictures name communities by them.
///
/// `numbers` has one column after another, each of `id_count` values, where NaN is missing. So has
/// `texts`, where "" and "NA" are missing, and a cell may list several tags with ";" between them.
/// A text is the attribute "name=text", or just "text" in a column whose name is "".
///
/// Ids that `graph` lacks become nodes without edges, which can change the indices of the others.
/// If it has none of them, that is COTERIE_ERROR_INPUT. The notes of the new graph are about the
/// attributes, which replace any that `graph` had. Cost: about linear in the edges and the cells.
/// Example: examples_c/attributes.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_with_attributes(
    graph: *const coterie_graph,
    id_count: usize,
    ids: *const *const c_char,
    number_count: usize,
    number_names: *const *const c_char,
    numbers: *const f64,
    text_count: usize,
    text_names: *const *const c_char,
    texts: *const *const c_char,
    control: *const coterie_control,
    attributed: *mut *mut coterie_graph,
) -> coterie_status {
    use super::boundary::texts as strings;
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, output) = (graph_arg(graph)?, out(attributed, "attributed")?);
        let ids = strings(ids, id_count, "ids")?;
        let number_names = strings(number_names, number_count, "number_names")?;
        let text_names = strings(text_names, text_count, "text_names")?;
        let numbers = array(numbers, id_count.saturating_mul(number_count), "numbers")?;
        let texts = strings(texts, id_count.saturating_mul(text_count), "texts")?;
        let made = run(control, |run| {
            let mut table = AttributeTable::new(ids)?;
            for (name, column) in number_names.iter().zip(numbers.chunks(id_count.max(1))) {
                table.add_numbers(name, column).and_then(|()| run.check())?;
            }
            for (name, column) in text_names.iter().zip(texts.chunks(id_count.max(1))) {
                table.add_texts(name, column).and_then(|()| run.check())?;
            }
            table.attach(graph, run)
        });
        output.give(made?.into());
        Ok(())
    })
}

/// coterie_graph_with_attributes for the `count` entries of a sparse matrix, such as one of words.
///
/// The node `ids[rows[i]]` has the attribute `names[columns[i]]`, with the value `values[i]`.
/// `values` is optional: without it each is 1. NaN is no entry, and repeated counts are summed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_with_sparse_attributes(
    graph: *const coterie_graph,
    id_count: usize,
    ids: *const *const c_char,
    name_count: usize,
    names: *const *const c_char,
    count: usize,
    rows: *const u32,
    columns: *const u32,
    values: *const f64,
    control: *const coterie_control,
    attributed: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, output) = (graph_arg(graph)?, out(attributed, "attributed")?);
        let (ids, names) = (texts(ids, id_count, "ids")?, texts(names, name_count, "names")?);
        let (rows, columns) = (array(rows, count, "rows")?, array(columns, count, "columns")?);
        let values = optional_array(values, count, "values")?;
        let made = run(control, |run| {
            let mut table = AttributeTable::new(ids)?;
            table.add_entries(&names, rows, columns, values)?;
            table.attach(graph, run)
        });
        output.give(made?.into());
        Ok(())
    })
}

/// coterie_graph_with_attributes for a file, whose rows have a COTERIE_ATTRIBUTES_LAYOUT_ layout.
///
/// A label_column in `options` is the only one that is read, or in a long table that of the
/// attributes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_attributes_read(
    path: *const c_char,
    graph: *const coterie_graph,
    attributes_layout: u32,
    options: *const coterie_label_read_options,
    control: *const coterie_control,
    attributed: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, source) = (graph_arg(graph)?, io::Source::file(file_path(path, "path")?));
        let layout = choose(attributes_layout, "attributes_layout")?;
        let (options, output) =
            (read_options(options, "options")?.decode()?, out(attributed, "attributed")?);
        let made = run(control, |run| {
            io::read_attributes(&source, graph.names(), layout, &options, run)?.attach(graph, run)
        });
        output.give(made?.into());
        Ok(())
    })
}
