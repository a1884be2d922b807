//! Writing the result of guided label propagation.

use std::io::{self, Write};

use super::Format;
use super::sheet::{Cell, Column, Kind, Sheet};
use crate::community::Propagation;
use crate::{Graph, memory};

/// Writes CSV with a row for each node: `node_id`, `<label>_prob` for each label, `dominant_label`
/// (empty where there is none), `confidence`, `reachable` and, if it was asked for, `is_seed`.
///
/// `results` are of the same graph and labels. If there are several, each row ends with the name
/// that its result comes with, under `direction`. Unless `raw`, text that a spreadsheet would run
/// as a formula gets an apostrophe in front.
pub fn write_propagation(
    out: &mut dyn Write,
    graph: &Graph,
    results: &[(&str, &Propagation)],
    raw: bool,
) -> io::Result<()> {
    write(out, graph, results, if raw { Format::CsvRaw } else { Format::Csv })
}

/// Writes the columns of [`write_propagation`] as Parquet. There must be at least one result.
pub fn write_propagation_parquet(
    out: &mut (dyn Write + Send),
    graph: &Graph,
    results: &[(&str, &Propagation)],
) -> io::Result<()> {
    if results.is_empty() {
        return Err(io::Error::other("there is no result to write"));
    }
    write(out, graph, results, Format::Parquet)
}

fn write(
    out: &mut dyn Write,
    graph: &Graph,
    results: &[(&str, &Propagation)],
    format: Format,
) -> io::Result<()> {
    let titles = memory::collect(check_alike(graph, results)?.iter().map(|l| format!("{l}_prob")));
    // The result that has a row of the table, and its own row.
    let at = |mut row: usize| {
        let mut rest = results;
        while row >= rest[0].1.nodes.len() {
            (row, rest) = (row - rest[0].1.nodes.len(), &rest[1..]);
        }
        (rest[0].1, row, rest[0].0)
    };
    let column = |name, cell: fn(&Propagation, usize) -> Cell<'_>| {
        Column::new(name, move |row| cell(at(row).0, at(row).1))
    };
    let mut columns =
        vec![Column::ids("node_id", graph.names(), move |row| at(row).0.nodes[at(row).1])];
    for (label, title) in titles.iter().enumerate() {
        let score = move |row| Cell::Real(at(row).0.row(at(row).1)[label]);
        memory::push(&mut columns, Column::new(title, score));
    }
    columns.extend([
        column("dominant_label", |it, row| it.dominant_label(row).map_or(Cell::EMPTY, Cell::Text))
            .of(Kind::Text),
        column("confidence", |it, row| Cell::Real(it.confidence[row])),
        column("reachable", |it, row| Cell::Flag(it.reachable[row])).of(Kind::Flag),
    ]);
    if results.iter().any(|(_, result)| result.seed_column) {
        columns.push(column("is_seed", |it, row| Cell::Flag(it.is_seed[row])).of(Kind::Flag));
    }
    if results.len() > 1 {
        columns.push(Column::new("direction", move |row| Cell::Text(at(row).2)).of(Kind::Text));
    }
    let rows = results.iter().map(|(_, result)| result.nodes.len()).sum();
    format.write_table(out, &Sheet { name: "propagation", rows, columns })
}

/// Refuses results of another graph, or that differ in their labels. Returns those.
fn check_alike<'a>(graph: &Graph, results: &[(&str, &'a Propagation)]) -> io::Result<&'a [String]> {
    let labels = results.first().map_or(&[][..], |(_, result)| &result.labels);
    for (_, result) in results {
        result.check_graph(graph).map_err(io::Error::other)?;
        if result.labels != labels {
            return Err(io::Error::other("the results differ in their labels"));
        }
    }
    Ok(labels)
}
