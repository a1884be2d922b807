//! Edge lists: which columns to take, parsing them, and testing the result.

pub(super) mod columns;
pub(super) mod doubts;
mod ends;
pub(in crate::io::read) mod frame;
mod node_table;
pub(super) mod parse;
mod preamble;
mod sample;
mod signs;
pub(in crate::io::read) mod timed;
pub(super) mod weight;

use self::columns::Columns;
use super::parsed::ParsedGraph;
use crate::Result;
use crate::io::read::bytes::stream::Stream;
use crate::io::read::options::ReadOptions;
use crate::io::read::table::head::Head;

pub(super) fn read(stream: &mut Stream, head: &Head, options: &ReadOptions) -> Result<ParsedGraph> {
    let columns = Columns::find(stream, head, options)?;
    let (mut rows, mut names) = parse::parse(stream, head.dialect, &columns, (0, 1))?;
    doubts::about_comments(stream, &columns, &rows, &names, options)?;
    doubts::about_edges(stream, &columns, &rows, &names)?;
    if options.graph.bipartite {
        names.separate_sides(&mut rows.edges)?.into_iter().for_each(|note| stream.note(note));
    }
    let mut weights = columns.weights;
    (weights.negatives, weights.zeros) = (rows.negatives, rows.zeros);
    Ok(ParsedGraph {
        names,
        edges: rows.edges,
        mutual: rows.mutual,
        directed: columns.directed || rows.says_directed,
        weights,
        first_row: rows.first_block.map_or(0, |(_, row)| row),
        facts: columns.facts,
        strict: false,
        layers: rows.layers,
        left_count: None,
    })
}
