//! The picture handle, and the pictures of a graph.

use std::ffi::c_char;

use super::boundary::*;
use super::clusters::coterie_clusters;
use super::control::{coterie_control, run};
use super::cover::{coterie_cover, cover_arg};
use super::graph::{coterie_graph, graph_arg};
use super::messages::coterie_messages;
use super::propagate::coterie_propagation;
use super::status::coterie_status;
use super::strings::Strings;
use super::table::coterie_table;
use crate::error::require_within;
use crate::render::{self, Picture, PictureFormat, PlotOptions, plot};
use crate::{Choice, Result, memory};

/// Draw the network; a hierarchy for several levels; and beside a truth, nodes while they can be
/// told apart, else communities.
pub const COTERIE_VIEW_AUTO: u32 = 0;
/// Draw each membership of each node on rings, up to 200,000.
pub const COTERIE_VIEW_NODES: u32 = 1;
/// Draw the largest communities as discs, above a histogram of them all.
pub const COTERIE_VIEW_COMMUNITIES: u32 = 2;
/// Draw nodes and edges. Past 20,000 nodes or 400,000 edges, draw the network of the communities.
pub const COTERIE_VIEW_NETWORK: u32 = 3;
/// Draw the communities of each level, joined to those that share their members.
pub const COTERIE_VIEW_HIERARCHY: u32 = 4;

/// Name the nodes whose names fit, the best connected first.
pub const COTERIE_LABELS_AUTO: u32 = 0;
/// Name all nodes.
pub const COTERIE_LABELS_ALL: u32 = 1;
/// Name none.
pub const COTERIE_LABELS_NONE: u32 = 2;

/// Vector graphics.
pub const COTERIE_PICTURE_FORMAT_SVG: u32 = 0;
/// Pixels. A library built without the png feature refuses it.
pub const COTERIE_PICTURE_FORMAT_PNG: u32 = 1;
/// One page that needs no network, to search, click and zoom.
pub const COTERIE_PICTURE_FORMAT_HTML: u32 = 2;
/// Vector graphics with their fonts. A library built without the png feature refuses it.
pub const COTERIE_PICTURE_FORMAT_PDF: u32 = 3;

/// A circle around one point.
pub const COTERIE_SHAPE_CIRCLE: u32 = 0;
/// A filled polygon.
pub const COTERIE_SHAPE_POLYGON: u32 = 1;
/// A line through its points.
pub const COTERIE_SHAPE_LINE: u32 = 2;
/// A straight line for each two points.
pub const COTERIE_SHAPE_SEGMENTS: u32 = 3;
/// Text, whose point is on the baseline.
pub const COTERIE_SHAPE_TEXT: u32 = 4;

/// A finished layout, which can be had in any format.
pub struct coterie_picture {
    picture: Picture,
    encoded: [OnceBox<Vec<u8>>; PictureFormat::ALL.len()],
    warnings: [OnceBox<coterie_messages>; PictureFormat::ALL.len()],
    marks: OnceBox<([f64; 2], coterie_table, coterie_table, Strings)>,
}

impl coterie_picture {
    fn messages(&self, format: u32) -> Result<&coterie_messages> {
        let format = choose::<PictureFormat>(format, "format")?;
        let build = || coterie_messages::new(&self.picture.messages(format));
        Ok(cached(&self.warnings[format as usize], build))
    }
}

impl From<Picture> for coterie_picture {
    fn from(picture: Picture) -> Self {
        Self {
            picture,
            encoded: Default::default(),
            warnings: Default::default(),
            marks: OnceBox::new(),
        }
    }
}

/// Options of coterie_plot and of the other pictures of a graph.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_plot_options {
    /// Set by coterie_plot_options_init.
    pub struct_size: usize,
    /// A COTERIE_VIEW_ value. Default COTERIE_VIEW_AUTO.
    pub view: u32,
    /// Must be 0.
    pub reserved: u32,
    /// Optional text for the title. If it is empty, a network has no heading.
    pub title: *const c_char,
    /// Chooses among the layouts of a network. Default 42.
    pub seed: u64,
    /// In pixels, from 100 to 5,000. Default 0: what the view needs.
    pub width: usize,
    /// The same. Default 0: in proportion to the width.
    pub height: usize,
    /// The height of the names, in pixels, from 2 to 72. Default 12.
    pub label_size: f64,
    /// Optional colours for the communities, such as "#0072b2,#e69f00".
    pub colors: *const c_char,
    /// A COTERIE_LABELS_ value. Default auto.
    pub labels: u32,
    /// Must be 0.
    pub reserved2: u32,
    /// The level that a view of one level shows. Default 0, the finest.
    pub level: usize,
}

impl Default for coterie_plot_options {
    fn default() -> Self {
        let PlotOptions { view, seed, width, height, label_size, labels, level, .. } =
            PlotOptions::default();
        let (title, colors) = (std::ptr::null(), std::ptr::null());
        let (view, labels) = (view as u32, labels as u32);
        Self {
            struct_size: size_of::<Self>(),
            view,
            reserved: 0,
            title,
            seed,
            width,
            height,
            label_size,
            colors,
            labels,
            reserved2: 0,
            level,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers and nullable pointers.
unsafe impl Options for coterie_plot_options {}

/// The options of a picture of this many nodes. The pointers must be NULL or valid.
pub(super) unsafe fn plot_options(
    options: *const coterie_plot_options,
    node_count: usize,
    positions: *const f64,
) -> Result<PlotOptions> {
    // SAFETY: the contract is the same.
    unsafe {
        let given = read_options(options, "options")?;
        require_within("reserved", given.reserved, 0..=0)?;
        require_within("reserved2", given.reserved2, 0..=0)?;
        let optional = |at: *const c_char, name| {
            (!at.is_null()).then(|| text(at, name).map(memory::text)).transpose()
        };
        let positions = optional_array(positions, 2 * node_count, "positions")?;
        Ok(PlotOptions {
            view: choose(given.view, "view")?,
            title: optional(given.title, "title")?,
            seed: given.seed,
            width: given.width,
            height: given.height,
            labels: choose(given.labels, "labels")?,
            label_size: given.label_size,
            colors: optional(given.colors, "colors")?,
            level: given.level,
            positions: positions.map(|all| memory::collect(all.chunks(2).map(|at| [at[0], at[1]]))),
            names: Vec::new(),
            top_first: false,
        })
    }
}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_plot_options_init(
    options: *mut coterie_plot_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Draws `found`, beside the optional `truth`. Both are covers of the nodes of `graph`.
///
/// Without a truth it is coterie_plot_levels of one level. With one, each found community lies at
/// the place of the true one that it matches best. A found membership that is not true is red, and a
/// true one that was missed is crossed out. Cost: about linear in the edges and memberships.
/// Example: examples_c/plot.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_plot(
    graph: *const coterie_graph,
    found: *const coterie_cover,
    truth: *const coterie_cover,
    options: *const coterie_plot_options,
    control: *const coterie_control,
    picture: *mut *mut coterie_picture,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, found) = (graph_arg(graph)?, cover_arg(found, "found")?);
        let truth = (!truth.is_null()).then(|| cover_arg(truth, "truth")).transpose()?;
        let options = plot_options(options, graph.node_count(), std::ptr::null())?;
        let picture = out(picture, "picture")?;
        picture.give(run(control, |run| plot(graph, found, truth, &options, run))?.into());
        Ok(())
    })
}

/// Draws from 1 to 64 covers of the nodes of `graph`, finest first: one as a network, and several
/// as a hierarchy, whose page also has the network at each level.
///
/// The optional `positions` has x and then y for each node, with y upward, in place of a seeded
/// force-directed layout. The optional `names` has one, which may be empty, for each community of
/// the level in `options`. Cost: O(edges + nodes log nodes) for each of a few hundred steps.
/// Example: examples_c/network.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_plot_levels(
    graph: *const coterie_graph,
    level_count: usize,
    levels: *const *const coterie_cover,
    positions: *const f64,
    names: *const *const c_char,
    options: *const coterie_plot_options,
    control: *const coterie_control,
    picture: *mut *mut coterie_picture,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, picture) = (graph_arg(graph)?, out(picture, "picture")?);
        let levels =
            array(levels, level_count, "levels")?.iter().map(|&level| cover_arg(level, "levels"));
        let levels = levels.collect::<Result<Vec<_>>>()?;
        let mut options = plot_options(options, graph.node_count(), positions)?;
        if let Some(named) = levels.get(options.level).filter(|_| !names.is_null()) {
            let names = texts(names, named.community_count(), "names")?;
            options.names = memory::collect(names.into_iter().map(memory::text));
        }
        picture
            .give(run(control, |run| render::plot_levels(graph, &levels, &options, run))?.into());
        Ok(())
    })
}

/// Draws the cluster of a query over `graph` among its best 150 neighbours. Sources have a ring, and
/// a node's size follows its rank. The optional `positions` is as in coterie_plot_levels.
/// Example: examples_c/top.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_plot_cluster(
    graph: *const coterie_graph,
    clusters: *const coterie_clusters,
    query: usize,
    positions: *const f64,
    options: *const coterie_plot_options,
    control: *const coterie_control,
    picture: *mut *mut coterie_picture,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, picture) = (graph_arg(graph)?, out(picture, "picture")?);
        let cluster = item(&handle(clusters, "clusters")?.clusters, query, "query")?;
        let options = plot_options(options, graph.node_count(), positions)?;
        picture
            .give(run(control, |run| render::plot_cluster(graph, cluster, &options, run))?.into());
        Ok(())
    })
}

/// Draws each node of `graph` in the colour of its label, the paler the less sure. Seeds have a
/// ring. The optional `positions` is as in coterie_plot_levels. Example: examples_c/summary.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_plot_propagation(
    graph: *const coterie_graph,
    propagation: *const coterie_propagation,
    positions: *const f64,
    options: *const coterie_plot_options,
    control: *const coterie_control,
    picture: *mut *mut coterie_picture,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, result) = (graph_arg(graph)?, &handle(propagation, "propagation")?.result);
        let (options, picture) =
            (plot_options(options, graph.node_count(), positions)?, out(picture, "picture")?);
        picture.give(
            run(control, |run| render::plot_propagation(graph, result, &options, run))?.into(),
        );
        Ok(())
    })
}

/// Releases a picture and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_picture_free(picture: *mut coterie_picture) {
    // SAFETY: the header's rules.
    unsafe { free(picture) }
}

/// The contents of a file in a COTERIE_PICTURE_FORMAT_ format. They do not end with a NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_picture_encode(
    picture: *const coterie_picture,
    format: u32,
    count: *mut usize,
    bytes: *mut *const u8,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (picture, format) =
            (handle(picture, "picture")?, choose::<PictureFormat>(format, "format")?);
        let cell = &picture.encoded[format as usize];
        let fresh = if cell.get().is_none() { picture.picture.encode(format)? } else { Vec::new() };
        lend(cached(cell, || fresh).as_slice(), count, bytes, "bytes")
    })
}

/// What the user should know about the picture in a COTERIE_PICTURE_FORMAT_ format, such as that no
/// installed font has some of its characters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_picture_warnings(
    picture: *const coterie_picture,
    format: u32,
    count: *mut usize,
    warnings: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(picture, "picture")?.messages(format)?.pointers(), count, warnings, "warnings")
    })
}

/// The same warnings as data, for a COTERIE_PICTURE_FORMAT_ format.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_picture_messages(
    picture: *const coterie_picture,
    format: u32,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend_part(handle(picture, "picture")?.messages(format)?, messages, "messages")
    })
}

/// What the picture is made of, for a caller who draws it: in pixels from the top left, and from back
/// to front on a white ground.
///
/// `marks` has a row, and `texts` a string, for each mark. Its columns are "shape", a COTERIE_SHAPE_
/// value; "points", how many rows of `points` it takes; "size", a radius or the height of text;
/// "stroke", the width of its outline or 0 if it is filled; "dash", the length of a dash or 0;
/// "anchor", the share of a text that lies left of its point; and "red", "green", "blue" and
/// "opacity", up to 255. `points` has the columns "x" and "y", for one mark after another.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_picture_scene(
    picture: *const coterie_picture,
    width: *mut f64,
    height: *mut f64,
    marks: *mut *const coterie_table,
    points: *mut *const coterie_table,
    count: *mut usize,
    texts: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let picture = handle(picture, "picture")?;
        let (width, height) = (out(width, "width")?, out(height, "height")?);
        let (marks, points) = (out(marks, "marks")?, out(points, "points")?);
        let (size, own_marks, own_points, own_texts) = cached(&picture.marks, || {
            let all = picture.picture.marks();
            (all.size, all.marks.into(), all.points.into(), Strings::new(&all.texts))
        });
        lend(own_texts.pointers(), count, texts, "texts")?;
        width.set(size[0]);
        height.set(size[1]);
        marks.set(own_marks);
        points.set(own_points);
        Ok(())
    })
}

/// Replaces the file at `path`, whole or not at all. It must end in .svg, .png, .pdf or .html.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_picture_write(
    picture: *const coterie_picture,
    path: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { handle(picture, "picture")?.picture.write(file_path(path, "path")?) })
}
