//! A report's tables, as sheets.

use std::io::{self, Write};

use super::Report;
use crate::community::Table;
use crate::io::sheet::{self, Cell, Column, Kind, Sheet};
use crate::io::xlsx;
use crate::{Choice, Graph, memory, sort};

choice! {
    /// A layout for tables of text and numbers.
    pub enum TableFormat {
        /// Aligned and rounded, with long lists cut short, for people.
        Table = "table",
        /// Text that a spreadsheet would run as a formula gets an apostrophe in front.
        Csv = "csv",
        /// An object with an array of rows for each table.
        Json = "json",
        /// A workbook with a sheet for each table.
        Xlsx = "xlsx",
        /// CSV with all text exactly as given.
        CsvRaw = "csv-raw",
        /// Typed columns and lists, with all text exactly as given.
        Parquet = "parquet",
    }
}

choice! {
    /// Which tables of a report to write.
    pub enum ReportTable {
        /// All of them in JSON and xlsx, and the communities in the other formats.
        Auto = "auto",
        /// A row for each community.
        Communities = "communities",
        /// A row for each node.
        Nodes = "nodes",
        /// A row for each enriched term of each community.
        Enrichment = "enrichment",
        /// A row for each attribute that marks each community.
        Markers = "markers",
        /// A row for each community and each layer that has an edge inside it.
        Layers = "layers",
    }
}

impl TableFormat {
    /// CSV and Parquet have room for only the first sheet.
    pub(crate) fn write(self, out: &mut dyn Write, sheets: &[Sheet]) -> io::Result<()> {
        match self {
            Self::Table => sheet::write_aligned(out, sheets),
            Self::Csv | Self::CsvRaw => sheet::write_csv(out, &sheets[0], self == Self::CsvRaw),
            Self::Json => sheet::write_json(out, sheets),
            Self::Parquet => sheet::write_parquet(out, &sheets[0]),
            Self::Xlsx => xlsx::write(out, sheets),
        }
    }
}

/// Writes a report under the ids of its `graph`.
pub fn write_report(
    out: &mut dyn Write,
    graph: &Graph,
    report: &Report,
    table: ReportTable,
    format: TableFormat,
) -> io::Result<()> {
    report.check_graph(graph).map_err(io::Error::other)?;
    let mut all = vec![ReportTable::Communities, ReportTable::Nodes];
    all.extend((!report.terms.is_empty()).then_some(ReportTable::Enrichment));
    all.extend((!report.attributes.is_empty()).then_some(ReportTable::Markers));
    all.extend((!report.layer_names.is_empty()).then_some(ReportTable::Layers));
    let chosen = match (table, format) {
        (ReportTable::Auto, TableFormat::Json | TableFormat::Xlsx) => &all[..],
        (ReportTable::Auto, _) => &all[..1],
        _ => std::slice::from_ref(&table),
    };
    let places = &report.memberships.0.indices;
    let numbers = memory::collect(places.iter().map(|&it| report.cover.number(it as usize)));
    let sheet = |&table| sheet(graph, (report, &numbers), table, format);
    let sheets: Vec<_> = chosen.iter().map(sheet).collect();
    format.write(out, &sheets)
}

/// `memberships` has the number of each community of each node in turn.
fn sheet<'a>(
    graph: &'a Graph,
    (report, memberships): (&'a Report, &'a [u32]),
    table: ReportTable,
    format: TableFormat,
) -> Sheet<'a> {
    let names = graph.names();
    let (numbers, mut columns): (&Table, Vec<Column>) = match table {
        ReportTable::Layers => {
            let number = |name, row: usize| report.layers.column(name).map_or(0.0, |all| all[row]);
            let name = move |row| Cell::Text(&report.layer_names[number("layer", row) as usize]);
            let community =
                Column::new("community", move |row| Cell::Number(number("community", row)));
            (&report.layers, vec![community, Column::new("layer", name).of(Kind::Text)])
        }
        ReportTable::Nodes => (
            &report.nodes,
            vec![
                Column::ids("node", names, |row| row as u32),
                Column::new("communities", |row| Cell::Numbers(report.memberships.of(row as u32))),
            ],
        ),
        ReportTable::Enrichment => {
            let number =
                |name, row: usize| report.enrichment.column(name).map_or(0.0, |all| all[row]);
            let text = move |all: &'a [String], row| Cell::Text(&all[number("term", row) as usize]);
            let mut columns = vec![
                Column::new("community", move |row| Cell::Number(number("community", row))),
                Column::new("term", move |row| text(&report.terms, row)).of(Kind::Text),
            ];
            if report.descriptions.iter().any(|description| !description.is_empty()) {
                columns.push(
                    Column::new("description", move |row| text(&report.descriptions, row))
                        .of(Kind::Text),
                );
            }
            (&report.enrichment, columns)
        }
        ReportTable::Markers => {
            let number = |name, row: usize| report.markers.column(name).map_or(0.0, |all| all[row]);
            let name = move |row| Cell::Text(&report.attributes[number("attribute", row) as usize]);
            let community =
                Column::new("community", move |row| Cell::Number(number("community", row)));
            (&report.markers, vec![community, Column::new("attribute", name).of(Kind::Text)])
        }
        _ => {
            let mut columns = vec![
                Column::new("community", |row| Cell::Number(row as f64)),
                Column::new("size", |row| Cell::Number(report.cover.members(row).len() as f64)),
                Column::id_lists("members", names, |row| report.cover.members(row)),
                Column::id_lists("overlapping", names, |row| report.overlapping(row)),
                Column::id_lists("central", names, |row| report.central(row)),
            ];
            if !report.terms.is_empty() || !report.attributes.is_empty() {
                columns.push(Column::new("name", |row| Cell::Text(&report.names[row])));
            }
            (&report.communities, columns)
        }
    };
    let rest = Column::all_of(numbers).filter(|new| columns.iter().all(|old| old.name != new.name));
    columns.extend(rest.collect::<Vec<_>>());
    if let Some(place) = columns.iter().position(|column| column.name == "side") {
        columns.splice(place..=place, Column::sides(graph, |row| row as u32));
    }
    let cover = &report.cover;
    columns.extend(match (table, numbers.column("community")) {
        (ReportTable::Nodes, _) => {
            let own = |row| Cell::Numbers(&memberships[report.memberships.0.span(row)]);
            Some(Column::new("numbers", own).of(Kind::Integers))
        }
        (ReportTable::Layers, None) => None,
        (_, places) => {
            Column::text_labels(cover, move |row| places.map_or(row, |all| all[row] as usize))
        }
    });
    // Programs get the numbers whenever there are any, and people only where they say something.
    let is_renumbered = (0..cover.community_count()).any(|it| cover.number(it) as usize != it);
    if !(is_renumbered || cover.has_numbers() && format != TableFormat::Table) {
        columns.retain(|column| !column.name.starts_with("number"));
    }
    if format == TableFormat::Table {
        let early = ["node", "community", "communities", "number", "numbers", "label"];
        sort::by_key(&mut columns, |column| !early.contains(&column.name));
    }
    if format == TableFormat::Table && table == ReportTable::Communities {
        // On a terminal, the long lists come last.
        let late = ["name", "central", "overlapping", "members"];
        sort::by_key(&mut columns, |column| late.iter().position(|&name| name == column.name));
    }
    Sheet { name: table.name(), rows: numbers.row_count(), columns }
}
