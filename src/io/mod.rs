//! Reading and writing files.

mod case;
pub(crate) mod cluster;
mod edges;
mod figures;
mod graphml;
mod info;
mod levels;
mod output;
#[cfg(feature = "parquet")]
mod parquet;
mod positions;
mod propagation;
pub(crate) mod read;
pub(crate) mod sheet;
mod spelling;
pub(crate) mod text;
mod validation;
mod write;
pub(crate) mod xlsx;

pub use case::write_case;
pub use cluster::{write_clusters, write_top};
pub use edges::{EdgeFormat, write_edges};
#[doc(hidden)]
pub use figures::{json_object, json_rows};
pub use info::Info;
pub use levels::write_levels;
pub use output::write_file;
pub use positions::{PositionFile, read_positions};
pub use propagation::{write_propagation, write_propagation_parquet};
#[cfg(feature = "mpi")]
#[doc(hidden)]
pub use read::part::{Part, Peers, notes_on_names, read_part};
pub(crate) use read::{Annotation, Place, read_terms};
pub use read::{AttributeTable, AttributesLayout, read_attributes};
pub use read::{
    CoverFile, CoverReadOptions, Decimal, EdgeColumns, Header, InputFormat, LabelFile,
    LabelReadOptions, LabelRow, Layout, NegativeWeights, ReadOptions, Separator, Source,
    TextOptions, UnknownNodes, choose_columns, read_cover, read_covers, read_graph, read_labels,
};
pub use read::{PointFile, PointOptions, read_point_positions, read_points};
pub use read::{
    PreviousFile, Series, TimeUnit, WindowOptions, read_nodes, read_previous, read_series,
};
pub use spelling::{Spelling, spell};
pub use validation::{write_validation_json, write_validation_text};
pub use write::{Format, write_cover, write_detection};
