//! Guided label propagation: from the labels of a few nodes to every node's affinity to each.
//!
//! ```
//! use coterie::graph::{EdgeList, GraphOptions, Names};
//! use coterie::guided::{PropagateOptions, Seeds, propagate};
//! use coterie::{Graph, Runner};
//!
//! let mut edges = EdgeList::new();
//! (0..3).for_each(|node| edges.push(node, node + 1, 1.0));
//! let seeds = Seeds::new(&["left", "right"], [(0, 0), (3, 1)])?;
//! let found = Runner::new().run(|run| {
//!     let graph = Graph::build(Names::indices(4), edges, &GraphOptions::default(), run)?;
//!     propagate(&graph, &seeds, &PropagateOptions::default(), run)
//! })?;
//! assert_eq!(found.dominant_label(1), Some("left"));
//! # Ok::<(), coterie::Error>(())
//! ```

use std::io::{self, Write};

pub use coterie_core::guided::*;

use crate::community::Table;
use crate::io::sheet::{Cell, Column, Sheet};
use crate::memory;
use crate::report::TableFormat;

/// Writes the tables `labels`, `pairs` and `figures`, or as CSV or Parquet the first alone.
///
/// If there are several summaries, each row starts with the name that its summary comes with,
/// under `run`.
pub fn write_summary(
    out: &mut dyn Write,
    summaries: &[(&str, &Summary)],
    format: TableFormat,
) -> io::Result<()> {
    let figures = memory::collect(summaries.iter().map(|(_, summary)| {
        let mut table = Table::default();
        summary.figures.iter().for_each(|(name, value)| table.push(name, vec![value]));
        table
    }));
    let tables: [(_, Vec<&Table>); 3] = [
        ("labels", summaries.iter().map(|(_, summary)| &summary.per_label).collect()),
        ("pairs", summaries.iter().map(|(_, summary)| &summary.pairs).collect()),
        ("figures", figures.iter().collect()),
    ];
    let rows = tables.each_ref().map(|(_, parts)| {
        let own = |(run, part): (usize, &&Table)| (0..part.row_count()).map(move |row| (run, row));
        memory::collect(parts.iter().enumerate().flat_map(own))
    });
    let sheets = tables.iter().zip(&rows).map(|((name, parts), rows)| {
        let label =
            move |row: usize, label: usize| Cell::Text(&summaries[rows[row].0].1.labels[label]);
        let mut columns = Vec::new();
        if summaries.len() > 1 {
            columns.push(Column::new("run", move |row| Cell::Text(summaries[rows[row].0].0)));
        }
        if *name == "labels" {
            columns.push(Column::new("label", move |row| label(row, rows[row].1)));
        }
        for (name, _) in parts.iter().take(1).flat_map(|part| part.columns()) {
            columns.push(Column::new(name, move |row| {
                let value =
                    parts[rows[row].0].column(name).map_or(f64::NAN, |all| all[rows[row].1]);
                if matches!(name, "from" | "to") {
                    label(row, value as usize)
                } else {
                    Cell::Number(value)
                }
            }));
        }
        Sheet { name, rows: rows.len(), columns }
    });
    format.write(out, &sheets.collect::<Vec<_>>())
}
