//! Reading graphs, covers and labels from the files that people have.
//!
//! A file is read as its author meant it, or refused with the cause and the option that settles
//! it. A guess that could be wrong leaves a note. No reader holds the whole text.
//!
//! Imports point one way: `attributes`, `covers`, `graphs`, `points`, `table`, `bytes`.

mod attributes;
mod bytes;
mod calendar;
mod covers;
mod graphs;
mod limits;
mod options;
mod points;
mod table;
mod totals;

pub(crate) use self::bytes::place::Place;
pub use self::bytes::source::Source;
pub use attributes::{AttributeTable, read_attributes};
pub use covers::cover::{CoverFile, read_cover, read_covers};
pub use covers::labels::{LabelFile, LabelRow, read_labels};
pub use covers::nodes::read_nodes;
pub use covers::previous::{PreviousFile, read_previous};
pub(crate) use covers::terms::{Annotation, read_terms};
pub(crate) use graphs::edge_list::frame::explain_columns;
pub use graphs::edge_list::frame::{EdgeColumns, choose_columns};
pub use graphs::edge_list::timed::{Series, WindowOptions, read_series};
#[cfg(feature = "mpi")]
pub(super) use graphs::part;
pub use graphs::read_graph;
pub(super) use graphs::{parsed::Reading, read as read_with_facts};
pub use options::{
    AnnotationFormat, AttributesLayout, CoverReadOptions, Decimal, Header, InputFormat,
    LabelReadOptions, Layout, NegativeWeights, PointOptions, ReadOptions, Separator, TextOptions,
    TimeUnit, UnknownNodes,
};
pub use points::{PointFile, read_point_positions, read_points};
pub(super) use table::read_rows;
