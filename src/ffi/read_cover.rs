//! Reading covers from files.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::cover::coterie_cover;
use super::graph::{coterie_graph, graph_arg};
use super::labels::coterie_label_read_options;
use super::status::coterie_status;
use crate::graph::{EdgeList, GraphOptions};
use crate::io::{self, CoverReadOptions, Source};
use crate::{Graph, Result};

/// Told from the content and the graph.
pub const COTERIE_LAYOUT_AUTO: u32 = 0;
/// A row is the members of a community.
pub const COTERIE_LAYOUT_COVER: u32 = 1;
/// A row is a node, then its communities.
pub const COTERIE_LAYOUT_MEMBERSHIP: u32 = 2;
/// A row is the name of a community, then members of it.
pub const COTERIE_LAYOUT_NAMED: u32 = 3;

/// Skip them with a note, unless the file seems to be for another graph.
pub const COTERIE_UNKNOWN_NODES_AUTO: u32 = 0;
/// Skip them with a note.
pub const COTERIE_UNKNOWN_NODES_SKIP: u32 = 1;
/// Refuse the file.
pub const COTERIE_UNKNOWN_NODES_ERROR: u32 = 2;

/// How to read a cover file. By default, all that can be is told from the content.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_cover_read_options {
    /// Set by coterie_cover_read_options_init.
    pub struct_size: usize,
    /// A COTERIE_LAYOUT_ value.
    pub layout: u32,
    /// A COTERIE_UNKNOWN_NODES_ value: what to make of ids that the graph lacks.
    pub unknown_nodes: u32,
    /// A COTERIE_SEPARATOR_ value. As in coterie_read_options.
    pub separator: u32,
    /// A COTERIE_HEADER_ value. As in coterie_read_options.
    pub header: u32,
    /// As in coterie_read_options.
    pub no_comments: u32,
    /// As in coterie_read_options.
    pub encoding: *const c_char,
    /// Optional: the column of node ids, by name or by number from "1".
    pub node_column: *const c_char,
    /// Optional: the column, or the GraphML attribute, that holds the communities.
    pub label_column: *const c_char,
    /// As in coterie_read_options.
    pub member: *const c_char,
    /// 1 takes NA and -1 for labels. Default 0: they mean no community.
    pub keep_na: u32,
    /// Must be 0.
    pub reserved: u32,
}

impl Default for coterie_cover_read_options {
    fn default() -> Self {
        Self {
            struct_size: size_of::<Self>(),
            layout: 0,
            unknown_nodes: 0,
            separator: 0,
            header: 0,
            no_comments: 0,
            encoding: std::ptr::null(),
            node_column: std::ptr::null(),
            label_column: std::ptr::null(),
            member: std::ptr::null(),
            keep_na: 0,
            reserved: 0,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only integers and nullable pointers.
unsafe impl Options for coterie_cover_read_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_read_options_init(
    options: *mut coterie_cover_read_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

impl coterie_cover_read_options {
    /// Its pointers must be NULL or valid.
    pub(super) unsafe fn decode(self) -> Result<CoverReadOptions> {
        let Self {
            struct_size,
            separator,
            header,
            no_comments,
            encoding,
            node_column,
            label_column,
            ..
        } = self;
        let table = coterie_label_read_options {
            struct_size,
            separator,
            header,
            no_comments,
            encoding,
            node_column,
            label_column,
            member: self.member,
            keep_na: self.keep_na,
        };
        crate::error::require_within("reserved", self.reserved, 0..=0)?;
        Ok(CoverReadOptions {
            // SAFETY: the contract is the same.
            table: unsafe { table.decode()? },
            layout: choose(self.layout, "layout")?,
            unknown_nodes: choose(self.unknown_nodes, "unknown_nodes")?,
        })
    }
}

/// Reads a cover of the nodes of `graph`, such as a ground truth, from a file in any layout or any
/// COTERIE_FORMAT_.
///
/// coterie_cover_notes lists the guesses that were made. Cost: O(k log k) for k memberships.
/// Example: examples_c/read.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_read(
    path: *const c_char,
    graph: *const coterie_graph,
    options: *const coterie_cover_read_options,
    control: *const coterie_control,
    cover: *mut *mut coterie_cover,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (source, names) = (Source::file(file_path(path, "path")?), graph_arg(graph)?.names());
        let (options, cover) = (read_options(options, "options")?.decode()?, out(cover, "cover")?);
        cover.give(run(control, |run| io::read_cover(&source, names, &options, run))?.into());
        Ok(())
    })
}

/// Reads two covers that come without a graph, so that one can be scored against the other.
///
/// Their nodes are all the ids that either file names. `nodes` receives those as a graph without
/// edges. Cost: as for coterie_cover_read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_read_pair(
    found_path: *const c_char,
    truth_path: *const c_char,
    found_options: *const coterie_cover_read_options,
    truth_options: *const coterie_cover_read_options,
    control: *const coterie_control,
    nodes: *mut *mut coterie_graph,
    found: *mut *mut coterie_cover,
    truth: *mut *mut coterie_cover,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let paths = [file_path(found_path, "found_path")?, file_path(truth_path, "truth_path")?];
        let sources = paths.map(Source::file);
        let found_options = read_options(found_options, "found_options")?.decode()?;
        let truth_options = read_options(truth_options, "truth_options")?.decode()?;
        let (nodes, outputs) = (out(nodes, "nodes")?, [out(found, "found")?, out(truth, "truth")?]);
        let (graph, files) = run(control, |run| {
            let files = [(&sources[0], &found_options), (&sources[1], &truth_options)];
            let (names, files) = io::read_covers(&files, run)?;
            Ok((Graph::build(names, EdgeList::new(), &GraphOptions::default(), run)?, files))
        })?;
        let covers: Vec<coterie_cover> = files.into_iter().map(Into::into).collect();
        nodes.give(graph.into());
        outputs.into_iter().zip(covers).for_each(|(output, cover)| output.give(cover));
        Ok(())
    })
}
