//! Reading graphs from files.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::graph::{coterie_graph, coterie_graph_options};
use super::points::coterie_points_options;
use super::status::coterie_status;
use crate::io::{self, PointOptions, ReadOptions, Source, TextOptions};
use crate::{Error, Result};

/// Told from the content.
pub const COTERIE_INPUT_FORMAT_AUTO: u32 = 0;
/// One edge per row.
pub const COTERIE_INPUT_FORMAT_EDGE_LIST: u32 = 1;
/// An adjacency, correlation or incidence matrix, with or without names.
pub const COTERIE_INPUT_FORMAT_MATRIX: u32 = 2;
/// Matrix Market, coordinate or array.
pub const COTERIE_INPUT_FORMAT_MATRIX_MARKET: u32 = 3;
/// Pajek's .net and .paj.
pub const COTERIE_INPUT_FORMAT_PAJEK: u32 = 4;
/// The Graph Modelling Language.
pub const COTERIE_INPUT_FORMAT_GML: u32 = 5;
/// GraphML.
pub const COTERIE_INPUT_FORMAT_GRAPHML: u32 = 6;
/// The adjacency lists of METIS.
pub const COTERIE_INPUT_FORMAT_METIS: u32 = 7;
/// Gephi's GEXF.
pub const COTERIE_INPUT_FORMAT_GEXF: u32 = 8;
/// Cytoscape's simple interaction format.
pub const COTERIE_INPUT_FORMAT_SIF: u32 = 9;
/// The GDF of GUESS and Gephi.
pub const COTERIE_INPUT_FORMAT_GDF: u32 = 10;
/// UCINET's DL.
pub const COTERIE_INPUT_FORMAT_DL: u32 = 11;
/// The format of the Large Graph Layout.
pub const COTERIE_INPUT_FORMAT_LGL: u32 = 12;
/// Graphviz's DOT.
pub const COTERIE_INPUT_FORMAT_DOT: u32 = 13;
/// Lists of nodes and links in JSON.
pub const COTERIE_INPUT_FORMAT_NODE_LINK: u32 = 14;
/// The Trivial Graph Format.
pub const COTERIE_INPUT_FORMAT_TGF: u32 = 15;
/// A node, then its neighbours, on each line.
pub const COTERIE_INPUT_FORMAT_ADJACENCY_LIST: u32 = 16;

/// Told from the content.
pub const COTERIE_SEPARATOR_AUTO: u32 = 0;
/// Any run of spaces and tabs.
pub const COTERIE_SEPARATOR_SPACE: u32 = 1;
/// One tab.
pub const COTERIE_SEPARATOR_TAB: u32 = 2;
/// One comma.
pub const COTERIE_SEPARATOR_COMMA: u32 = 3;
/// One semicolon.
pub const COTERIE_SEPARATOR_SEMICOLON: u32 = 4;
/// One vertical bar.
pub const COTERIE_SEPARATOR_PIPE: u32 = 5;

/// Told from the content.
pub const COTERIE_HEADER_AUTO: u32 = 0;
/// The first row names the columns.
pub const COTERIE_HEADER_YES: u32 = 1;
/// The first row is data.
pub const COTERIE_HEADER_NO: u32 = 2;

/// Told from the content.
pub const COTERIE_DECIMAL_AUTO: u32 = 0;
/// 1,234.5
pub const COTERIE_DECIMAL_POINT: u32 = 1;
/// 1.234,5
pub const COTERIE_DECIMAL_COMMA: u32 = 2;

/// Refuse the file.
pub const COTERIE_NEGATIVE_WEIGHTS_ERROR: u32 = 0;
/// Drop the edge and keep its nodes.
pub const COTERIE_NEGATIVE_WEIGHTS_DROP: u32 = 1;
/// Take the absolute value.
pub const COTERIE_NEGATIVE_WEIGHTS_ABSOLUTE: u32 = 2;

/// How to read a graph file. By default, all that can be is told from the content.
///
/// An error names the field that settles it as the command's flag: --weight-column for
/// `weight_column`. coterie_spell rewrites that.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_read_options {
    /// Set by coterie_read_options_init.
    pub struct_size: usize,
    /// As in coterie_graph_options. A file that says it is directed is believed in any case.
    pub directed: u32,
    /// A COTERIE_REPEATS_ value. As in coterie_graph_options.
    pub repeats: u32,
    /// A COTERIE_INPUT_FORMAT_ value.
    pub input_format: u32,
    /// A COTERIE_SEPARATOR_ value: what stands between fields.
    pub separator: u32,
    /// A COTERIE_HEADER_ value.
    pub header: u32,
    /// 1 reads rows that start with # or % as data. Default 0.
    pub no_comments: u32,
    /// A COTERIE_DECIMAL_ value: the decimal mark of weights.
    pub decimal: u32,
    /// A COTERIE_NEGATIVE_WEIGHTS_ value. By default they are an error.
    pub negative_weights: u32,
    /// Optional: such as "windows-1252" or "gbk". A byte-order mark overrules it.
    pub encoding: *const c_char,
    /// Optional: the column of each edge's first node, by name or by number from "1".
    pub source_column: *const c_char,
    /// Optional: the column of each edge's second node.
    pub target_column: *const c_char,
    /// Optional: the column or attribute that holds the weights. "none" ignores them.
    pub weight_column: *const c_char,
    /// As in coterie_graph_options.
    pub min_weight: f64,
    /// Optional: the file to read in a zip archive, or the sheet in a workbook.
    pub member: *const c_char,
    /// 1 skips lines that start with # or % even where they look like edges. Default 0.
    pub skip_comments: u32,
    /// Must be 0.
    pub reserved: u32,
    /// 1 reads a table of points, and builds their graph as coterie_graph_from_points does. Default 0.
    pub points: u32,
    /// A COTERIE_METRIC_ value. As in coterie_points_options.
    pub metric: u32,
    /// As in coterie_points_options.
    pub neighbors: usize,
    /// Optional: the column of the points' ids. "none" numbers them from 0.
    pub id_column: *const c_char,
    /// Optional: the columns of their coordinates, such as "x,y", "2-31" or "PC1:PC30".
    pub point_columns: *const c_char,
    /// As in coterie_points_options.
    pub exact: u32,
    /// Must be 0.
    pub reserved_after_exact: u32,
    /// 1 makes the two columns, or the rows and columns of a matrix, the sides of a two-mode graph,
    /// even where they share ids. Default 0.
    pub bipartite: u32,
    /// As in coterie_graph_options.
    pub signed_weights: u32,
    /// As in coterie_graph_options.
    pub use_direction: u32,
    /// Must be 0.
    pub reserved_after_use_direction: u32,
    /// Optional: the column or attribute that says which of several relations an edge belongs to.
    pub layer_column: *const c_char,
    /// Optional: how much layers count, such as "work=2,lunch=0.5". The others count 1.
    pub layer_weights: *const c_char,
}

impl Default for coterie_read_options {
    fn default() -> Self {
        Self {
            struct_size: size_of::<Self>(),
            directed: 0,
            repeats: 0,
            input_format: 0,
            separator: 0,
            header: 0,
            no_comments: 0,
            decimal: 0,
            negative_weights: 0,
            encoding: std::ptr::null(),
            source_column: std::ptr::null(),
            target_column: std::ptr::null(),
            weight_column: std::ptr::null(),
            min_weight: 0.0,
            member: std::ptr::null(),
            skip_comments: 0,
            reserved: 0,
            points: 0,
            metric: 0,
            neighbors: coterie_points_options::default().neighbors,
            id_column: std::ptr::null(),
            point_columns: std::ptr::null(),
            exact: 0,
            reserved_after_exact: 0,
            bipartite: 0,
            signed_weights: 0,
            use_direction: 0,
            reserved_after_use_direction: 0,
            layer_column: std::ptr::null(),
            layer_weights: std::ptr::null(),
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers and nullable pointers.
unsafe impl Options for coterie_read_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_read_options_init(
    options: *mut coterie_read_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// A text field of an options struct, which must be NULL or valid.
pub(super) unsafe fn optional_text(
    field: *const c_char,
    name: &'static str,
) -> Result<Option<String>> {
    // SAFETY: the contract is the same.
    (!field.is_null()).then(|| unsafe { text(field, name) }.map(crate::memory::text)).transpose()
}

/// The fields that all options of reading share. The pointers must be NULL or valid.
pub(super) unsafe fn text_options(
    encoding: *const c_char,
    member: *const c_char,
    separator: u32,
    header: u32,
    no_comments: u32,
) -> Result<TextOptions> {
    Ok(TextOptions {
        // SAFETY: the contract is the same.
        encoding: unsafe { optional_text(encoding, "encoding")? },
        // SAFETY: the contract is the same.
        member: unsafe { optional_text(member, "member")? },
        separator: choose(separator, "separator")?,
        header: choose(header, "header")?,
        no_comments: flag(no_comments, "no_comments")?,
    })
}

impl coterie_read_options {
    /// Its pointers must be NULL or valid.
    pub(super) unsafe fn decode(self) -> Result<ReadOptions> {
        let Self {
            directed, repeats, min_weight, bipartite, signed_weights, use_direction, ..
        } = self;
        let reserved = self.reserved_after_use_direction;
        crate::error::require_within("reserved_after_use_direction", reserved, 0..=0)?;
        crate::error::require_within("reserved", self.reserved, 0..=0)?;
        // SAFETY: the contract is the same.
        unsafe {
            Ok(ReadOptions {
                graph: coterie_graph_options {
                    directed,
                    repeats,
                    min_weight,
                    bipartite,
                    signed_weights,
                    use_direction,
                    ..Default::default()
                }
                .decode()?,
                text: text_options(
                    self.encoding,
                    self.member,
                    self.separator,
                    self.header,
                    self.no_comments,
                )?,
                input_format: choose(self.input_format, "input_format")?,
                source_column: optional_text(self.source_column, "source_column")?,
                target_column: optional_text(self.target_column, "target_column")?,
                weight_column: optional_text(self.weight_column, "weight_column")?,
                layer_column: optional_text(self.layer_column, "layer_column")?,
                layer_weights: optional_text(self.layer_weights, "layer_weights")?
                    .map_or(Ok(Vec::new()), |text| ReadOptions::parse_layer_weights(&text))
                    .map_err(|problem| crate::Error::argument("layer_weights", problem))?,
                decimal: choose(self.decimal, "decimal")?,
                negative_weights: choose(self.negative_weights, "negative_weights")?,
                skip_comments: flag(self.skip_comments, "skip_comments")?,
                points: self.decode_points()?,
                ..Default::default()
            })
        }
    }

    /// Its pointers must be NULL or valid.
    unsafe fn decode_points(self) -> Result<Option<PointOptions>> {
        let Self { neighbors, metric, exact, .. } = self;
        crate::error::require_within("reserved_after_exact", self.reserved_after_exact, 0..=0)?;
        let search = coterie_points_options { neighbors, metric, exact, ..Default::default() };
        let options = PointOptions {
            search: search.decode()?,
            // SAFETY: the contract is the same.
            id_column: unsafe { optional_text(self.id_column, "id_column")? },
            // SAFETY: the contract is the same.
            columns: unsafe { optional_text(self.point_columns, "point_columns")? },
        };
        match flag(self.points, "points")? {
            true => Ok(Some(options)),
            false if options == PointOptions::default() => Ok(None),
            false => Err(Error::argument("points", "is needed for the options of points")),
        }
    }
}

/// Reads a graph from a file or a named pipe, plain or packed, or from a folder of Parquet files, in
/// any format of docs/formats.md.
///
/// An ambiguous file is refused with COTERIE_ERROR_INPUT. coterie_graph_notes lists the guesses
/// that were made. Cost: linear in the file, which is streamed unless it is zip, xlsx or Parquet.
/// Example: examples_c/read.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_read(
    path: *const c_char,
    options: *const coterie_read_options,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (source, graph) = (Source::file(file_path(path, "path")?), out(graph, "graph")?);
        let options = read_options(options, "options")?.decode()?;
        graph.give(run(control, |run| io::read_graph(&source, &options, run))?.into());
        Ok(())
    })
}
