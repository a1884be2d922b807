//! The report of a cover, and the annotations that it can take.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::cover::{coterie_cover, cover_arg};
use super::graph::{coterie_graph, graph_arg};
use super::labels::coterie_label_read_options;
use super::messages::coterie_messages;
use super::status::coterie_status;
use super::strings::Strings;
use super::table::coterie_table;
use crate::error::require_within;
use crate::graph::Csr;
use crate::report::{self, Annotations, Report, ReportOptions};
use crate::{Result, io};

/// GMT if the name ends in .gmt, GAF if the content is, else a table.
pub const COTERIE_ANNOTATION_FORMAT_AUTO: u32 = 0;
/// A row for each term: its name, a description and its nodes, with tabs between them.
pub const COTERIE_ANNOTATION_FORMAT_GMT: u32 = 1;
/// A row for each node and term.
pub const COTERIE_ANNOTATION_FORMAT_TABLE: u32 = 2;
/// The Gene Ontology's annotation file.
pub const COTERIE_ANNOTATION_FORMAT_GAF: u32 = 3;

/// A community is compared with every node of the graph.
pub const COTERIE_BACKGROUND_GRAPH: u32 = 0;
/// It is compared with the nodes that have a term.
pub const COTERIE_BACKGROUND_ANNOTATED: u32 = 1;

/// Aligned and rounded, with long lists cut short, for people.
pub const COTERIE_TABLE_FORMAT_TABLE: u32 = 0;
/// CSV in which text that a spreadsheet would run as a formula has an apostrophe in front.
pub const COTERIE_TABLE_FORMAT_CSV: u32 = 1;
/// An object with an array of rows for each table.
pub const COTERIE_TABLE_FORMAT_JSON: u32 = 2;
/// A workbook with a sheet for each table.
pub const COTERIE_TABLE_FORMAT_XLSX: u32 = 3;
/// CSV with all text exactly as given.
pub const COTERIE_TABLE_FORMAT_CSV_RAW: u32 = 4;
/// Parquet, with typed columns and lists. It needs the cargo feature `parquet`.
pub const COTERIE_TABLE_FORMAT_PARQUET: u32 = 5;

/// Every table in JSON and xlsx, and the communities in the other formats.
pub const COTERIE_REPORT_TABLE_AUTO: u32 = 0;
/// A row for each community.
pub const COTERIE_REPORT_TABLE_COMMUNITIES: u32 = 1;
/// A row for each node.
pub const COTERIE_REPORT_TABLE_NODES: u32 = 2;
/// A row for each enriched term of each community.
pub const COTERIE_REPORT_TABLE_ENRICHMENT: u32 = 3;
/// A row for each attribute that marks each community.
pub const COTERIE_REPORT_TABLE_MARKERS: u32 = 4;
/// A row for each community and each layer that has an edge inside it.
pub const COTERIE_REPORT_TABLE_LAYERS: u32 = 5;

/// The terms of each node of one graph.
pub struct coterie_annotations {
    annotations: Annotations,
    notes: coterie_messages,
}

impl From<Annotations> for coterie_annotations {
    fn from(annotations: Annotations) -> Self {
        Self { notes: coterie_messages::new(annotations.messages()), annotations }
    }
}

/// Annotations from `count` pairs: the node of `graph` with `ids[i]` has `terms[i]`.
///
/// A repeat counts once. Ids that the graph lacks are left out with a note; if none is left, it is
/// COTERIE_ERROR_INPUT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_annotations_new(
    graph: *const coterie_graph,
    count: usize,
    ids: *const *const c_char,
    terms: *const *const c_char,
    annotations: *mut *mut coterie_annotations,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, output) = (graph_arg(graph)?, out(annotations, "annotations")?);
        let pairs = texts(ids, count, "ids")?.into_iter().zip(texts(terms, count, "terms")?);
        output.give(Annotations::new(graph.names(), pairs)?.into());
        Ok(())
    })
}

/// The same from a file in a COTERIE_ANNOTATION_FORMAT_ format.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_annotations_read(
    path: *const c_char,
    graph: *const coterie_graph,
    format: u32,
    options: *const coterie_label_read_options,
    control: *const coterie_control,
    annotations: *mut *mut coterie_annotations,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (source, names) =
            (io::Source::file(file_path(path, "path")?), graph_arg(graph)?.names());
        let (format, options) =
            (choose(format, "format")?, read_options(options, "options")?.decode()?);
        let output = out(annotations, "annotations")?;
        let read =
            run(control, |run| report::read_annotations(&source, names, format, &options, run));
        output.give(read?.into());
        Ok(())
    })
}

/// Releases annotations and all that was borrowed from them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_annotations_free(annotations: *mut coterie_annotations) {
    // SAFETY: the header's rules.
    unsafe { free(annotations) }
}

/// What was done to the input that its owner may not expect.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_annotations_notes(
    annotations: *const coterie_annotations,
    count: *mut usize,
    notes: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(annotations, "annotations")?.notes.pointers(), count, notes, "notes")
    })
}

/// The same notes as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_annotations_messages(
    annotations: *const coterie_annotations,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(annotations, "annotations")?.notes, messages, "messages") })
}

/// Options of coterie_report_new.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_report_options {
    /// Set by coterie_report_options_init.
    pub struct_size: usize,
    /// How many of the most central members to list. Default 3.
    pub central: usize,
    /// How many of its most enriched terms, or of its markers, name a community. Default 3.
    pub terms: usize,
    /// The largest corrected p-value of an enriched term or a marker. Default 0.05.
    pub max_q: f64,
    /// A COTERIE_BACKGROUND_ value. Default the graph.
    pub background: u32,
    /// Must be 0.
    pub reserved: u32,
}

impl Default for coterie_report_options {
    fn default() -> Self {
        let ReportOptions { central, terms, max_q, background } = ReportOptions::default();
        let (struct_size, background) = (size_of::<Self>(), background as u32);
        Self { struct_size, central, terms, max_q, background, reserved: 0 }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_report_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_options_init(
    options: *mut coterie_report_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Tables that describe a cover.
pub struct coterie_report {
    report: Report,
    communities: coterie_table,
    nodes: coterie_table,
    layers: coterie_table,
    layer_names: Strings,
    enrichment: coterie_table,
    markers: coterie_table,
    attributes: Strings,
    terms: Strings,
    names: Strings,
    warnings: coterie_messages,
}

impl From<Report> for coterie_report {
    fn from(report: Report) -> Self {
        Self {
            communities: coterie_table::copied(&report.communities),
            nodes: coterie_table::copied(&report.nodes),
            layers: coterie_table::copied(&report.layers),
            layer_names: Strings::new(&report.layer_names),
            enrichment: coterie_table::copied(&report.enrichment),
            markers: coterie_table::copied(&report.markers),
            attributes: Strings::new(&report.attributes),
            terms: Strings::new(&report.terms),
            names: Strings::new(&report.names),
            warnings: coterie_messages::new(&report.messages),
            report,
        }
    }
}

/// Describes each community of `cover` and each node of `graph`.
///
/// The optional `stability` has a value from 0 to 1 for each community. With the optional
/// `annotations`, every community is tested for every term by the hypergeometric test, and all
/// p-values together are corrected by the method of Benjamini and Hochberg. Cost: about linear in
/// the edges and the annotations of all members. Example: examples_c/report.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_new(
    graph: *const coterie_graph,
    cover: *const coterie_cover,
    stability: *const f64,
    annotations: *const coterie_annotations,
    options: *const coterie_report_options,
    control: *const coterie_control,
    report: *mut *mut coterie_report,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, cover, output) =
            (graph_arg(graph)?, cover_arg(cover, "cover")?, out(report, "report")?);
        let stability = optional_array(stability, cover.community_count(), "stability")?;
        let annotations = (!annotations.is_null()).then(|| handle(annotations, "annotations"));
        let annotations = annotations.transpose()?.map(|given| &given.annotations);
        let given @ coterie_report_options { central, terms, max_q, .. } =
            read_options(options, "options")?;
        require_within("reserved", given.reserved, 0..=0)?;
        let background = choose(given.background, "background")?;
        let options = ReportOptions { central, terms, max_q, background };
        let made =
            run(control, |run| report::report(graph, cover, stability, annotations, &options, run));
        output.give(made?.into());
        Ok(())
    })
}

/// Releases a report and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_free(report: *mut coterie_report) {
    // SAFETY: the header's rules.
    unsafe { free(report) }
}

/// A row for each community: "size", "density", "conductance" and "node_cut" (NaN without an inner
/// edge); "stability" if it was given; and with annotations the "q_value" of its best term, or NaN.
/// "number" is that of coterie_cover_numbers.
///
/// A two-mode graph adds the members on the "left" and the "right"; a signed one the weights
/// "negative_inside" and "negative_outside"; and one whose direction is used the "weight_out" and
/// "weight_in" of the positive arcs that leave and arrive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_communities(
    report: *const coterie_report,
    communities: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend_part(&handle(report, "report")?.communities, communities, "communities")
    })
}

/// A row for each node: "degree", "strength", "memberships" and "participation".
///
/// A two-mode graph adds the "side", 0 for left and 1 for right; a signed one "negative_strength";
/// and one whose direction is used "out_strength" and "in_strength".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_nodes(
    report: *const coterie_report,
    nodes: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(report, "report")?.nodes, nodes, "nodes") })
}

/// A row for each community and each layer that has an edge inside it: "community", "layer" (a place
/// in coterie_report_layer_names), the positive "weight_inside", the "layer_share" that this is of
/// the whole layer's, and for a signed graph "negative_inside". Without layers it has no columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_layers(
    report: *const coterie_report,
    layers: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(report, "report")?.layers, layers, "layers") })
}

/// The names of the graph's layers, if it has any.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_layer_names(
    report: *const coterie_report,
    count: *mut usize,
    names: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(report, "report")?.layer_names.pointers(), count, names, "names")
    })
}

/// A row for each enriched term of each community, best first: "community", "term" (a place in
/// coterie_report_terms), "count", "size", "term_size", "background", "fold", "p_value" and
/// "q_value", and the community's "number". Without annotations it has no columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_enrichment(
    report: *const coterie_report,
    enrichment: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(report, "report")?.enrichment, enrichment, "enrichment") })
}

/// The terms that some node of the graph has, in byte order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_terms(
    report: *const coterie_report,
    count: *mut usize,
    terms: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(report, "report")?.terms.pointers(), count, terms, "terms") })
}

/// A row for each marker of each community, with the largest effect first: "community", "attribute"
/// (a place in coterie_report_attributes), "effect", "share_inside", "share_outside", "mean_inside",
/// "mean_outside", "p_value" and "q_value". If the graph has no attributes, it has no columns.
///
/// The effect is Cliff's delta for a number, whose test is Mann and Whitney's. For any other
/// attribute it is the difference of the shares, and the test is the hypergeometric one. The
/// p-values are optimistic where the attributes helped to find the communities.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_markers(
    report: *const coterie_report,
    markers: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(report, "report")?.markers, markers, "markers") })
}

/// The names of the graph's attributes, in byte order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_attributes(
    report: *const coterie_report,
    count: *mut usize,
    attributes: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(report, "report")?.attributes.pointers(), count, attributes, "attributes")
    })
}

/// Each community's best terms, or else its best markers, with "; " between them. Without
/// annotations or attributes there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_names(
    report: *const coterie_report,
    count: *mut usize,
    names: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(report, "report")?.names.pointers(), count, names, "names") })
}

/// The pointers must be NULL or valid.
unsafe fn lend_members(
    rows: &Csr,
    count: *mut usize,
    offsets: *mut *const usize,
    members: *mut *const u32,
) -> Result<()> {
    // SAFETY: the contract is the same.
    let (count, offsets, members) = unsafe {
        (out(count, "community_count")?, out(offsets, "offsets")?, out(members, "members")?)
    };
    count.set(rows.row_count());
    offsets.set(rows.offsets.as_ptr());
    members.set(rows.indices.as_ptr());
    Ok(())
}

/// The members of each community that have the most edge weight inside it, best first. Those of
/// community c are `members[offsets[c]]` up to `members[offsets[c + 1] - 1]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_central(
    report: *const coterie_report,
    community_count: *mut usize,
    offsets: *mut *const usize,
    members: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend_members(&handle(report, "report")?.report.central, community_count, offsets, members)
    })
}

/// The members of each community that are also in another, ascending, laid out in the same way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_overlapping(
    report: *const coterie_report,
    community_count: *mut usize,
    offsets: *mut *const usize,
    members: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend_members(
            &handle(report, "report")?.report.overlapping,
            community_count,
            offsets,
            members,
        )
    })
}

/// What the user should know before trusting the tables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_warnings(
    report: *const coterie_report,
    count: *mut usize,
    warnings: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(report, "report")?.warnings.pointers(), count, warnings, "warnings")
    })
}

/// The same warnings as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_messages(
    report: *const coterie_report,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(report, "report")?.warnings, messages, "messages") })
}

/// Writes the COTERIE_REPORT_TABLE_ `table` in a COTERIE_TABLE_FORMAT_ format, under the ids of the
/// report's `graph`. The file at `path` is replaced whole or not at all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_report_write(
    report: *const coterie_report,
    graph: *const coterie_graph,
    table: u32,
    format: u32,
    path: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (report, graph) = (&handle(report, "report")?.report, graph_arg(graph)?);
        let (table, format) = (choose(table, "table")?, choose(format, "format")?);
        report.check_graph(graph)?;
        let path = file_path(path, "path")?;
        io::write_file(path, |file| report::write_report(file, graph, report, table, format))
    })
}
