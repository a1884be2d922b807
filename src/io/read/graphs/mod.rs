//! The graph formats.

mod adjacency;
mod declared;
mod dl;
mod dot;
pub(super) mod edge_list;
mod entities;
mod format;
mod gdf;
mod gexf;
mod gml;
pub(super) mod graphml;
mod layers;
mod matrix;
mod matrix_market;
mod matrix_shape;
mod metis;
mod multiline;
mod node_link;
mod pajek;
pub(super) mod parsed;
#[cfg(feature = "mpi")]
pub(crate) mod part;
mod point_table;
mod signature;
mod xml;

use self::format::Format;
use self::parsed::Reading;
use super::bytes::source::Source;
use super::bytes::stream::{Place, Stream};
use super::options::{InputFormat, ReadOptions};
use crate::{Graph, Result, Run};

/// Reads a graph in any of the formats of [`InputFormat`].
pub fn read_graph(source: &Source, options: &ReadOptions, run: &Run) -> Result<Graph> {
    Ok(run.reported(read(source, options, run))?.0)
}

/// Also tells how the file was read.
pub(crate) fn read(source: &Source, options: &ReadOptions, run: &Run) -> Result<(Graph, Reading)> {
    options.check()?;
    if let Some(own) = &options.points {
        let file = super::points::read(Place::of_graph(source), options, run)?;
        let reading = Reading { facts: file.facts(), first_rows: Vec::new() };
        return Ok((file.into_graph(&own.search, &options.graph, run)?, reading));
    }
    let mut opened = Stream::open(Place::of_graph(source), &options.text, run)?;
    let options = &opened.settle_graph(options);
    let stream = &mut opened;
    let (format, network) = match Format::of(stream, options)? {
        Format::EdgeList(head) => {
            let read = edge_list::read(stream, &head, options).and_then(|graph| {
                point_table::check(stream.place, &graph, options).map(|()| graph)
            });
            (InputFormat::EdgeList, read.map_err(|error| point_table::advised(error, &head)))
        }
        Format::Matrix(head, shape) => {
            let read = matrix::read(stream, &head, shape, options);
            (InputFormat::Matrix, read.map_err(|error| point_table::advised(error, &head)))
        }
        Format::Other(format) => {
            let read = match format {
                InputFormat::MatrixMarket => matrix_market::read,
                InputFormat::Pajek => pajek::read,
                InputFormat::Gml => gml::read,
                InputFormat::Graphml => graphml::read,
                InputFormat::Metis => metis::read,
                InputFormat::Gexf => gexf::read,
                InputFormat::Sif => adjacency::read_sif,
                InputFormat::Gdf => gdf::read,
                InputFormat::Dl => dl::read,
                InputFormat::Lgl => adjacency::read_lgl,
                InputFormat::Dot => dot::read,
                InputFormat::NodeLink => node_link::read,
                InputFormat::Tgf => adjacency::read_tgf,
                InputFormat::AdjacencyList => adjacency::read_lists,
                InputFormat::Auto | InputFormat::EdgeList | InputFormat::Matrix => {
                    unreachable!("a table comes with its first rows")
                }
            };
            (format, read(stream, options))
        }
    };
    network?.build(format, opened, options)
}
