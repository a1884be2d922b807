//! The first rows of a table of edges, under the names of its columns.

use std::fmt::Display;

use crate::Result;
use crate::io::read::bytes::stream::{Place, listed, shown};
use crate::io::read::table::column::Column;
use crate::io::read::table::head::Row;

pub(super) const END_FLAGS: &str = "--source-column and --target-column";
pub(super) const COLUMN_FLAGS: &str = "--source-column, --target-column and --weight-column";

/// What the format that a table belongs to says about its columns.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Convention {
    None,
    /// Two ends, a weight and a time.
    Konect,
    /// BioGRID's and MITAB's: a dash is no id, and scores are not on one scale.
    Interactions,
}

pub(super) struct Sample<'a> {
    pub(super) place: Place<'a>,
    /// Empty without a header.
    pub(super) names: &'a [String],
    pub(super) rows: &'a [Row],
    pub(super) convention: Convention,
    /// What was guessed, or left aside.
    pub(super) notes: Vec<String>,
}

impl<'a> Sample<'a> {
    pub(super) fn new(place: Place<'a>, names: &'a [String], rows: &'a [Row]) -> Self {
        let is_mitab = |row: &Row| row.width >= 11 && row.filled().any(|f| f.contains("MI:0"));
        let is_interactions = rows.first().is_some_and(is_mitab)
            || names.first().is_some_and(|name| {
                name.contains("BioGRID Interaction") || name.contains("ID(s) interactor")
            });
        let convention = if is_interactions { Convention::Interactions } else { Convention::None };
        Self { place, names, rows, convention, notes: Vec::new() }
    }

    pub(super) fn column(&self, column: usize) -> Column<'a> {
        Column::of(self.rows, column)
    }

    pub(super) fn name(&self, column: usize) -> &'a str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// A column for a message: its name, or else its number.
    pub(super) fn title(&self, column: usize) -> String {
        match self.name(column) {
            "" => (column + 1).to_string(),
            name => shown(name),
        }
    }

    /// The number of columns that every row has.
    pub(super) fn width(&self) -> usize {
        self.rows.iter().map(|row| row.width).min().unwrap_or(0)
    }

    /// Stops, and shows the columns.
    pub(super) fn doubt<T>(&self, problem: impl Display) -> Result<T> {
        let columns = match (self.names, self.rows.first()) {
            ([], Some(row)) => format!("the first row is {}", listed(row.fields.iter())),
            (names, _) => format!("the columns are {}", listed(names.iter())),
        };
        let line = self.rows.first().map_or(0, |row| row.line);
        Err(self.place.at(line, format_args!("{problem} ({columns})")))
    }
}
