//! Graphs of the nearest neighbours of points.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::graph::coterie_graph;
use super::status::coterie_status;
use crate::graph::{GraphOptions, MAX_NODES, Names};
use crate::neighbors::{self, NeighborOptions, Points, Values};
use crate::{Error, Result};

/// The length of the straight line between two points.
pub const COTERIE_METRIC_EUCLIDEAN: u32 = 0;
/// One less the cosine of their angle.
pub const COTERIE_METRIC_COSINE: u32 = 1;
/// One less Pearson's correlation of their coordinates.
pub const COTERIE_METRIC_CORRELATION: u32 = 2;

/// One point after another, as in C and NumPy.
pub const COTERIE_ORDER_ROWS: u32 = 0;
/// One dimension after another, as in Fortran, R and Julia.
pub const COTERIE_ORDER_COLUMNS: u32 = 1;

choice! {
    enum Order {
        Rows = "rows",
        Columns = "columns",
    }
}

/// How points become a graph.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_points_options {
    /// Set by coterie_points_options_init.
    pub struct_size: usize,
    /// How many other points each is joined to. At least 1; default 15.
    pub neighbors: usize,
    /// A COTERIE_METRIC_ value: the distance between two points.
    pub metric: u32,
    /// 1 compares all pairs, however many points there are. Default 0.
    pub exact: u32,
    /// 1 also keeps an arc from each point to each of its neighbours. Default 0.
    pub directed: u32,
    /// Must be 0.
    pub reserved: u32,
}

impl Default for coterie_points_options {
    fn default() -> Self {
        Self {
            struct_size: size_of::<Self>(),
            neighbors: NeighborOptions::default().neighbors,
            metric: COTERIE_METRIC_EUCLIDEAN,
            exact: 0,
            directed: 0,
            reserved: 0,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_points_options {}

impl coterie_points_options {
    pub(super) fn decode(self) -> Result<NeighborOptions> {
        crate::error::require_within("reserved", self.reserved, 0..=0)?;
        let options = options!(NeighborOptions {
            neighbors: self.neighbors,
            metric: choose(self.metric, "metric")?,
            exact: flag(self.exact, "exact")?,
        });
        options.check().map(|()| options)
    }
}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_points_options_init(
    options: *mut coterie_points_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Builds the graph that joins each of `point_count` points to its nearest neighbours.
///
/// `coordinates` has `dimension_count` finite numbers for each point, and `order` is a
/// COTERIE_ORDER_ value that says how they lie. They are read where they are, and are not needed
/// after the call. While it lasts, the search takes 4 bytes for each of them.
///
/// `ids` is optional. Without it, point v is node v. Otherwise it has a distinct id for each point,
/// and the nodes are ordered as by coterie_graph_from_literal_ids.
///
/// An edge weighs less the longer it is beside the other edges of its ends (Zelnik-Manor and Perona,
/// 2004). Cost: O(n^2 d) for up to 10,000 points, which are searched exactly. More take close to
/// linear time, and get over 95% of their true neighbours. Example: examples_c/points.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_from_points(
    point_count: usize,
    dimension_count: usize,
    coordinates: *const f64,
    order: u32,
    ids: *const *const c_char,
    options: *const coterie_points_options,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let values =
            array(coordinates, point_count.saturating_mul(dimension_count), "coordinates")?;
        construct(table(values.into(), dimension_count, order)?, ids, options, control, graph)
    })
}

/// coterie_graph_from_points for coordinates in single precision. `order` is a COTERIE_ORDER_ value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_from_float_points(
    point_count: usize,
    dimension_count: usize,
    coordinates: *const f32,
    order: u32,
    ids: *const *const c_char,
    options: *const coterie_points_options,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let values =
            array(coordinates, point_count.saturating_mul(dimension_count), "coordinates")?;
        construct(table(values.into(), dimension_count, order)?, ids, options, control, graph)
    })
}

fn table(values: Values, dimension_count: usize, order: u32) -> Result<Points> {
    crate::error::require_within("dimension_count", dimension_count, 1..=MAX_NODES)?;
    match choose(order, "order")? {
        Order::Rows => Points::by_rows(values, dimension_count),
        Order::Columns => Points::by_columns(values, dimension_count),
    }
}

unsafe fn construct(
    points: Points,
    ids: *const *const c_char,
    options: *const coterie_points_options,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> Result<()> {
    // SAFETY: these are a constructor's own arguments, under the header's rules.
    unsafe {
        let (options, graph) = (read_options(options, "options")?, out(graph, "graph")?);
        let building = options!(GraphOptions { directed: flag(options.directed, "directed")? });
        let ids = (!ids.is_null()).then(|| texts(ids, points.count(), "ids")).transpose()?;
        let options = options.decode()?;
        let built = run(control, |run| {
            let Some(ids) = ids else {
                let names = Names::indices(points.count());
                return neighbors::graph(&points, names, &options, &building, run);
            };
            let (names, nodes) = Names::from_literal_text(&ids)?;
            let repeated =
                |row: usize| Error::argument("ids", format!("{:?} is there twice", ids[row]));
            let rows = neighbors::rows_of_nodes(&nodes).map_err(repeated)?;
            neighbors::graph(&points.in_order(&rows)?, names, &options, &building, run)
        })?;
        graph.give(built.into());
    }
    Ok(())
}
