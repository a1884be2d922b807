//! Writing the edges of a graph.

use std::io::{self, Write};

use super::text::{csv_id, json_number, spaced_id};
use crate::Graph;

choice! {
    /// A layout for rows of source, target and weight.
    pub enum EdgeFormat {
        /// With spaces between the fields, and no header.
        EdgeList = "edge-list",
        /// With commas and a header. An id that a spreadsheet would run as a formula gets an
        /// apostrophe in front.
        Csv = "csv",
    }
}

/// Writes each arc of a directed graph, or each edge of another once, with its weight.
pub fn write_edges(out: &mut dyn Write, graph: &Graph, format: EdgeFormat) -> io::Result<()> {
    let is_csv = format == EdgeFormat::Csv;
    if is_csv {
        out.write_all(b"source,target,weight\n")?;
    }
    let mut row = |ends: [u32; 2], weight: f64| {
        for id in ends.map(|node| graph.names().id(node)) {
            if is_csv { csv_id(out, id, false) } else { spaced_id(out, id) }?;
            out.write_all(if is_csv { b"," } else { b" " })?;
        }
        json_number(out, weight)?;
        out.write_all(b"\n")
    };
    let arcs = graph.arcs().map(|[outgoing, _]| outgoing);
    for source in graph.nodes() {
        for (target, weight) in arcs.unwrap_or(graph.adjacency()).entries(source as usize) {
            if arcs.is_some() || source < target {
                row([source, target], weight)?;
            }
        }
    }
    let mut loops = graph.self_loops().iter().filter(|_| arcs.is_none());
    loops.try_for_each(|&(node, weight)| row([node; 2], weight))
}
