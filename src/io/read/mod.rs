//! Reading graphs, covers and labels from the files that people have.
//!
//! A file is read as its author meant it, or refused with the cause and the option that settles
//! it. A guess that could be wrong leaves a note. No reader holds the whole text.

mod clean_row;
mod cover;
mod cover_json;
mod cover_rows;
mod declared;
mod doubts;
mod edge_columns;
mod edge_list;
mod encoding;
mod format;
mod gml;
mod graphml;
mod head;
mod ids;
mod label_columns;
mod labels;
mod layout;
mod limits;
mod matrix;
mod matrix_market;
mod metis;
mod network;
mod number;
mod options;
mod pajek;
#[cfg(feature = "mpi")]
pub(super) mod part;
mod preamble;
mod rows;
mod source;
mod stream;
mod words;

pub use cover::{CoverFile, read_cover, read_covers};
pub use labels::{LabelFile, LabelRow, read_labels};
pub use options::{
    CoverReadOptions, Decimal, Header, InputFormat, LabelReadOptions, Layout, NegativeWeights,
    ReadOptions, Separator, TextOptions, UnknownNodes,
};
pub use source::Source;

use self::edge_columns::Columns;
use self::format::Format;
use self::stream::{Place, Stream};
use crate::{Graph, Result, Run};

/// Reads a graph in any of the formats of [`InputFormat`].
pub fn read_graph(source: &Source, options: &ReadOptions, run: &Run) -> Result<Graph> {
    let mut stream = Stream::open(Place { source, prefix: "" }, &options.text, run)?;
    let network = match Format::of(&mut stream, options)? {
        Format::EdgeList(head) => {
            let columns = Columns::find(&mut stream, &head, options)?;
            edge_list::read(&mut stream, head.dialect, &columns)
        }
        Format::Matrix(head, shape) => matrix::read(&mut stream, &head, shape, options),
        Format::MatrixMarket => matrix_market::read(&mut stream, options),
        Format::Pajek => pajek::read(&mut stream, options),
        Format::Gml => gml::read(&mut stream, options),
        Format::Graphml => graphml::read(&mut stream, options),
        Format::Metis => metis::read(&mut stream, options),
    };
    network?.build(stream, options)
}

/// Visits the line and the fields of every row of a plain table, and returns the notes.
pub(crate) fn read_rows(
    source: &Source,
    prefix: &'static str,
    options: &TextOptions,
    run: &Run,
    visit: impl FnMut(u64, &[std::borrow::Cow<str>]) -> Result<()>,
) -> Result<Vec<String>> {
    let mut stream = Stream::open(Place { source, prefix }, options, run)?;
    let dialect = head::Head::read(&mut stream, options)?.dialect;
    rows::each_row(&mut stream, dialect, visit)?;
    Ok(stream.into_notes())
}
