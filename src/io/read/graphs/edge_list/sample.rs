//! The first rows of a table of edges, under the names of its columns.

use crate::io::read::bytes::cells::Schema;
use crate::io::read::bytes::stream::{Place, listed, shown};
use crate::io::read::table::column::Column;
use crate::io::read::table::head::Row;
use crate::io::read::table::words;
use crate::message::option;
use crate::{Message, Result};

pub(super) fn end_options() -> Message {
    message!("", option("source_column"), " and ", option("target_column"))
}

pub(super) fn column_options() -> Message {
    message!(
        "",
        option("source_column"),
        ", ",
        option("target_column"),
        " and ",
        option("weight_column")
    )
}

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
    pub(super) schema: Schema,
    pub(super) convention: Convention,
    /// Whether the ends were taken for their place, under a header that does not name them.
    pub(super) is_by_position: bool,
    /// What was guessed, or left aside.
    pub(super) notes: Vec<Message>,
}

impl<'a> Sample<'a> {
    pub(super) fn new(place: Place<'a>, names: &'a [String], rows: &'a [Row]) -> Self {
        let is_mitab = |row: &Row| row.width >= 11 && row.filled().any(|f| f.contains("MI:0"));
        let is_interactions = rows.first().is_some_and(is_mitab)
            || names.first().is_some_and(|name| words::heads_interactions(name));
        let convention = if is_interactions { Convention::Interactions } else { Convention::None };
        Self {
            place,
            names,
            rows,
            schema: Schema::default(),
            convention,
            is_by_position: false,
            notes: Vec::new(),
        }
    }

    pub(super) fn column(&self, column: usize) -> Column<'a> {
        let mut values = Column::of(self.rows, column);
        values.declared = self.schema.of(column);
        values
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
    pub(super) fn doubt<T>(&self, problem: Message) -> Result<T> {
        let columns = match (self.names, self.rows.first()) {
            ([], Some(row)) => format!("the first row is {}", listed(row.fields.iter())),
            (names, _) => format!("the columns are {}", listed(names.iter())),
        };
        let line = self.rows.first().map_or(0, |row| row.line);
        Err(self.place.at(line, message!(problem.code(), problem, " ({columns})")))
    }
}
