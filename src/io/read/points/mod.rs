//! Tables of points: a row for each, with its coordinates and perhaps an id.

mod columns;
mod npy;
mod rows;

use super::bytes::source::Source;
use super::bytes::stream::{Opened, Place, Stream, shown};
use super::options::{PointOptions, ReadOptions, TextOptions};
use crate::graph::{GraphOptions, Names};
use crate::message::{option, text, texts};
use crate::neighbors::{self, NeighborOptions, Points, Values};
use crate::{Error, Graph, Message, Result, Run, memory};

/// What was found out about a file, each under the name of the option that would say so.
type Facts = Vec<(&'static str, String)>;

enum Coordinates {
    Single(Vec<f32>),
    Double(Vec<f64>),
}

/// What a file holds, in its own order.
struct Parsed {
    coordinates: Coordinates,
    count: usize,
    is_by_columns: bool,
    /// The name of each dimension, or none.
    headings: Vec<String>,
    /// The ids and the node of each row, if the file has ids.
    ids: Option<(Names, Vec<u32>)>,
    facts: Facts,
    messages: Vec<Message>,
}

/// Points as read from a file.
pub struct PointFile {
    parsed: Parsed,
    source: Source,
    dimensions: usize,
    /// The row of each node, if the file has ids.
    rows: Option<Vec<u32>>,
}

/// Reads a table of points from text, Parquet, a workbook or a NumPy array.
///
/// Of `options` it takes `text`, `decimal`, and the columns of `points`. Without a column of ids,
/// the points are numbered from 0.
pub fn read_points(source: &Source, options: &ReadOptions, run: &Run) -> Result<PointFile> {
    run.reported(read(Place::of_graph(source), options, run))
}

/// Reads where to draw each node of a graph of points. The file is a table of points too, whose
/// columns `x` and `y`, or else first two, are the places. Without ids, it has the rows in the order
/// of the graph's own table. Also returns the notes.
pub fn read_point_positions(
    source: &Source,
    graph: &Names,
    options: &TextOptions,
    run: &Run,
) -> Result<(Vec<[f64; 2]>, Vec<String>)> {
    let place = Place { source, prefix: "positions-", graph: false };
    let options = &ReadOptions { text: options.clone(), ..ReadOptions::default() };
    run.reported(read(place, options, run).and_then(|file| file.positions(place, graph)))
}

pub(super) fn read(place: Place, options: &ReadOptions, run: &Run) -> Result<PointFile> {
    for (name, is_given) in [
        ("source_column", options.source_column.is_some()),
        ("target_column", options.target_column.is_some()),
        ("weight_column", options.weight_column.is_some()),
        ("layer_column", options.layer_column.is_some()),
        ("bipartite", options.graph.bipartite),
        ("signed", options.graph.signed),
        ("input_format", options.input_format != Default::default()),
    ] {
        if is_given {
            let problem = message!("clashing_options", "cannot be used with ", option("points"));
            return Err(Error::explained(|text| Error::argument(name, text), problem));
        }
    }
    let own = options.points.clone().unwrap_or_default();
    own.search.check()?;
    let parsed = match Stream::open_or_array(place, &options.text, run)? {
        Opened::Stream(stream) => rows::read(*stream, options, &own)?,
        Opened::Array(bytes) => {
            if let PointOptions { id_column: Some(_), .. } | PointOptions { columns: Some(_), .. } =
                own
            {
                return Err(
                    place.whole("a NumPy array is read whole, and has no columns to choose")
                );
            }
            npy::read(place, bytes, run)?
        }
    };
    if parsed.count == 0 {
        return Err(place.whole(message!("no_points", "the file has no points")));
    }
    let rows = parsed.ids.as_ref().map(|(names, nodes)| {
        neighbors::rows_of_nodes(nodes).map_err(|row| {
            let id = shown(&names.id(nodes[row]).to_string());
            let advice = place.graph.then(|| {
                let none = text("id_column", "none");
                message!(
                    "",
                    "; ",
                    option("id_column"),
                    " names other ids, and ",
                    none,
                    " numbers the rows"
                )
            });
            place.whole(message!("repeated_id", "several rows have the id {id}", advice))
        })
    });
    let dimensions = match &parsed.coordinates {
        Coordinates::Single(values) => values.len(),
        Coordinates::Double(values) => values.len(),
    } / parsed.count;
    Ok(PointFile { rows: rows.transpose()?, dimensions, parsed, source: place.source.clone() })
}

impl PointFile {
    /// The points, in the order of their ids.
    pub fn points(&self) -> Result<Points<'_>> {
        let values = match &self.parsed.coordinates {
            Coordinates::Single(values) => Values::F32(values),
            Coordinates::Double(values) => Values::F64(values),
        };
        let points = match self.parsed.is_by_columns {
            true => Points::by_columns(values, self.dimensions)?,
            false => Points::by_rows(values, self.dimensions)?,
        };
        self.rows.as_ref().map_or(Ok(points), |rows| points.in_order(rows))
    }

    /// The graph of their nearest neighbours, which also has the notes on the file.
    pub fn into_graph(
        mut self,
        options: &NeighborOptions,
        building: &GraphOptions,
        run: &Run,
    ) -> Result<Graph> {
        let names = match self.parsed.ids.take() {
            Some((names, nodes)) => names.listed_as(nodes),
            None => Names::indices(self.parsed.count),
        };
        let graph = neighbors::graph(&self.points()?, names, options, building, run);
        let mut graph = graph.map_err(|error| error.limit_in(&self.source))?;
        self.parsed.messages.iter().for_each(|note| graph.add_note(note.clone()));
        Ok(graph)
    }

    pub(super) fn facts(&self) -> Facts {
        let mut facts = vec![("input_format", "points".to_owned())];
        facts.extend(self.parsed.facts.iter().cloned());
        facts.push(("dimensions", self.dimensions.to_string()));
        facts
    }

    fn positions(&self, place: Place, graph: &Names) -> Result<(Vec<[f64; 2]>, Vec<String>)> {
        let (points, count) = (self.points()?, self.parsed.count);
        let named = |name| self.parsed.headings.iter().position(|it| it.eq_ignore_ascii_case(name));
        let (x, y) = named("x").zip(named("y")).unwrap_or((0, 1));
        if self.dimensions < 2 {
            return Err(place.whole("a position needs two numbers, and the rows have one"));
        }
        let at = |point: usize| [points.get(point, x), points.get(point, y)];
        let mut positions = memory::filled(graph.len(), [0.0; 2]);
        match &self.parsed.ids {
            None if count != graph.len() => {
                let problem = format!("{count} rows without ids, for {} points", graph.len());
                return Err(place.whole(problem));
            }
            None => (0..count).for_each(|row| {
                positions[graph.listed(row).map_or(row, |node| node as usize)] = at(row);
            }),
            Some((names, _)) => {
                for (node, position) in (0..).zip(&mut positions) {
                    let id = graph.id(node).to_string();
                    let missing =
                        || place.whole(format!("no position for the point {}", shown(&id)));
                    *position = at(names.find(&id).ok_or_else(missing)? as usize);
                }
            }
        }
        Ok((positions, texts(&self.parsed.messages)))
    }
}
