//! Writing every level of a result.

use std::io::{self, Write};

use super::sheet::{self, Cell, Column, Sheet};
use super::text::joined;
use super::write::Format;
use crate::community::{Table, Tree};
use crate::graph::Names;
use crate::{Cover, Detection, Graph};

/// Writes the [table of levels](Detection::level_table) under the ids of `graph`, as Parquet or
/// else as CSV.
pub fn write_levels(
    out: &mut dyn Write,
    graph: &Graph,
    found: &Detection,
    format: Format,
) -> io::Result<()> {
    found.cover.check_nodes("cover", graph.node_count()).map_err(io::Error::other)?;
    let table = found.level_table();
    let column = |name| table.column(name).unwrap_or_default();
    let (nodes, numbers) = (column("node"), column("community"));
    let mut columns = vec![Column::ids("node", graph.names(), |row| nodes[row] as u32)];
    columns.extend(typed(&table).skip(1));
    let named = found.tree.as_ref().map_or(&found.cover, Tree::branches);
    if let Some(all) = found.columns.column("stability") {
        // Only the communities of the cover have been measured.
        let (own, levels) = (found.cover.numbers(), column("level"));
        let level = found.figures.get("level").filter(|_| found.tree.is_none());
        columns.push(Column::new("stability", move |row| {
            let place = own.binary_search(&(numbers[row] as u32)).ok();
            let place = place.filter(|_| level.is_none_or(|level| level == levels[row]));
            place.map_or(Cell::EMPTY, |place| Cell::Number(all[place]))
        }));
    }
    let ascending = named.numbers();
    let place = move |row: usize| ascending.partition_point(|&it| f64::from(it) < numbers[row]);
    columns.extend(Column::text_labels(named, place));
    format.write_table(out, &Sheet { name: "levels", rows: table.row_count(), columns })
}

fn typed(table: &Table) -> impl Iterator<Item = Column<'_>> {
    table.columns().map(|(name, values)| match name {
        "leaf" | "changed" => Column::new(name, |row| Cell::Flag(values[row] == 1.0)),
        _ => Column::new(name, |row| Cell::Number(values[row])),
    })
}

/// A JSON array with an object for each branch.
pub(super) fn write_branches(out: &mut dyn Write, names: &Names, tree: &Tree) -> io::Result<()> {
    let (table, branches): (_, &Cover) = (tree.table(), tree.branches());
    let mut columns = Vec::from_iter(typed(&table));
    columns.extend(Column::text_labels(branches, |row| row));
    columns.push(Column::id_lists("members", names, |row| branches.members(row)));
    let sheet = Sheet { name: "branches", rows: table.row_count(), columns };
    out.write_all(b"[")?;
    joined(out, ",", 0..sheet.rows, |out, row| sheet::write_json_row(out, &sheet, row))?;
    out.write_all(b"\n]")
}
