//! Which columns of a table hold the ids and the coordinates, as its first rows show.

use crate::io::read::bytes::cells::{Schema, Type};
use crate::io::read::bytes::stream::{Place, listed, shown};
use crate::io::read::options::{Header, PointOptions};
use crate::io::read::table::column::{Column, Kind};
use crate::io::read::table::head::{Row, column_names, counts_rows, given_column};
use crate::io::read::table::number::{is_fraction, is_number};
use crate::io::read::table::words;
use crate::message::{choice, option, text};
use crate::{Message, Result, memory};

/// With fewer rows, numbers that count up may as well be coordinates.
const MIN_COUNTED_ROWS: usize = 5;

/// What the last word in the name of a column of ids may be.
const ID_WORDS: &str = "id ids index barcode barcodes name names";

pub(super) struct Columns {
    pub(super) has_header: bool,
    /// One for each column, or none.
    pub(super) names: Vec<String>,
    pub(super) width: usize,
    pub(super) id: Option<usize>,
    pub(super) coordinates: Vec<usize>,
    pub(super) notes: Vec<Message>,
}

/// The first rows, and what the file says about them.
pub(super) struct Sample<'a> {
    pub(super) place: Place<'a>,
    /// At least one.
    pub(super) rows: &'a [Row],
    pub(super) schema: &'a Schema,
    /// The names in a comment above the rows, where NumPy puts them.
    pub(super) commented: Option<Row>,
}

impl Columns {
    pub(super) fn find(sample: Sample, header: Header, options: &PointOptions) -> Result<Self> {
        let Sample { place, rows, schema, commented } = sample;
        let mut notes = Vec::new();
        let has_header = match header {
            Header::Auto if numbers_columns(rows) => {
                let advice = choice(place.name("header"), Header::No);
                notes.push(message!(
                    "header_guess",
                    "took the first row, which counts from 0, for a header; ",
                    advice,
                    " reads it as a point"
                ));
                true
            }
            Header::Auto => is_header(rows),
            header => header == Header::Yes,
        };
        let data = &rows[usize::from(has_header)..];
        let commented =
            commented.filter(|row| header == Header::Auto && !row.filled().any(is_number));
        let named = if has_header { rows.first() } else { commented.as_ref() };
        let names = named.map(|row| column_names(row, data)).unwrap_or_default();
        let width = if has_header { names.len() } else { names.len().max(rows[0].width) };
        let mut columns =
            Self { has_header, names, width, id: None, coordinates: Vec::new(), notes };
        let table = Table { place, names: &columns.names, width, rows: data, schema };

        let chosen = options.columns.as_deref().map(|list| table.listed(list)).transpose()?;
        let is_free = |at: &usize| chosen.as_ref().is_none_or(|chosen| !chosen.contains(at));
        let id = match options.id_column.as_deref() {
            Some(name) if name.eq_ignore_ascii_case("none") => None,
            Some(name) => Some(table.given(name, "id_column")?),
            None => table.ids(&is_free),
        };
        if id == Some(0) && options.id_column.is_none() && table.only_counts(0) && place.graph {
            columns.notes.push(message!(
                "ids_guess",
                "took the first column, which counts the rows, for ids; ",
                text("id_column", "none"),
                " makes it a coordinate"
            ));
        }
        columns.id = id;
        columns.coordinates = match chosen {
            Some(chosen) => chosen,
            None => table.coordinates(id, &mut columns.notes)?,
        };
        Ok(columns)
    }

    /// A column for a message: its name, or else its number.
    pub(super) fn title(&self, column: usize) -> String {
        title(&self.names, column)
    }
}

fn title(names: &[String], column: usize) -> String {
    let name = names.get(column).filter(|name| !name.is_empty());
    name.map_or_else(|| (column + 1).to_string(), |name| shown(name))
}

/// Whether a field stands for a number, though perhaps for one that no point may have.
fn is_numeric(field: &str) -> bool {
    is_number(field) || words::is_missing(field) || field.parse::<f64>().is_ok()
}

/// Whether the first row has words above numbers, an empty corner, or the name of a column of ids.
fn is_header(rows: &[Row]) -> bool {
    let (first, rest) = (&rows[0], &rows[1..]);
    let heads_numbers = |(at, name): (usize, &String)| {
        !is_numeric(name) && rest.iter().take(5).any(|row| is_number(row.get(at)))
    };
    // One word among real numbers is a bad value.
    let words = first.fields.iter().enumerate().filter(|&field| heads_numbers(field)).count();
    words > first.filled().filter(|field| is_fraction(field)).count()
        || !first.filled().any(is_numeric)
        || first.get(0).is_empty() && counts_rows(rest, 0)
        || !is_numeric(first.get(0)) && names_ids(first.get(0))
        || first.get(0).is_empty() && rest.iter().all(|row| !is_numeric(row.get(0)))
}

/// Whether the first row is `0, 1, 2`, as pandas names the columns of an array.
fn numbers_columns(rows: &[Row]) -> bool {
    let counts = (0..).zip(&rows[0].fields).all(|(n, name)| name.parse() == Ok(n));
    let has_fractions = || rows[1..].iter().flat_map(Row::filled).any(is_fraction);
    counts && rows.len() > 1 && (rows[0].width > 3 || rows[0].width > 1 && has_fractions())
}

fn names_ids(name: &str) -> bool {
    let is_last = |word: &String| words::has(ID_WORDS, word);
    words::is_key(name) && words::label_rank(name).is_none()
        || words::split(name).last().is_some_and(is_last)
}

struct Table<'a> {
    place: Place<'a>,
    names: &'a [String],
    width: usize,
    rows: &'a [Row],
    schema: &'a Schema,
}

impl Table<'_> {
    fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    fn is_text(&self, column: usize) -> bool {
        let words = || self.rows.iter().filter(|row| !is_numeric(row.get(column))).count();
        let numbers = || self.rows.iter().filter(|row| is_number(row.get(column))).count();
        match self.schema.of(column) {
            Type::Number => false,
            Type::Unknown => Some(words()).is_some_and(|words| words > 0 && words >= numbers()),
            _ => true,
        }
    }

    fn is_whole(&self, column: usize) -> bool {
        Column::of(self.rows, column).kind() == Kind::Whole
    }

    /// Whether it is what pandas and R write for the names of the rows.
    fn is_index(&self, column: usize) -> bool {
        let name = self.name(column);
        column < self.schema.index.len()
            || column == 0
                && !self.names.is_empty()
                && (name.is_empty() || name.len() > 1 && words::is_row_number(name))
    }

    fn counts(&self, column: usize) -> bool {
        self.width > 1 && self.rows.len() >= MIN_COUNTED_ROWS && counts_rows(self.rows, column)
    }

    /// Whether nothing but its counting speaks for a column of ids.
    fn only_counts(&self, column: usize) -> bool {
        self.counts(column) && !self.is_index(column) && !names_ids(self.name(column))
    }

    /// The column of ids: by its name, as the names of the rows, or for having a value for each row.
    fn ids(&self, is_free: &dyn Fn(&usize) -> bool) -> Option<usize> {
        let could_be = |at: usize| self.is_text(at) || self.is_whole(at);
        let is_key = |at: usize| Column::of(self.rows, at).is_key();
        let is_named = |at: usize| names_ids(self.name(at)) && could_be(at);
        let has_names =
            |at: usize| self.is_index(at) && could_be(at) && !counts_rows(self.rows, at);
        let signs: [&dyn Fn(usize) -> bool; 5] = [
            &has_names,
            &|at| is_named(at) && (is_key(at) || words::same(self.name(at), "id")),
            &|at| {
                at < 2
                    && self.schema.of(at) != Type::Nested
                    && self.is_text(at)
                    && is_key(at)
                    && (at == 0 || self.counts(0))
            },
            &|at| at == 0 && (self.counts(at) || self.is_index(at) && could_be(at)),
            &|at| self.rows.len() >= MIN_COUNTED_ROWS && self.is_text(at) && is_key(at),
        ];
        signs.iter().find_map(|sign| (0..self.width).filter(is_free).find(|&at| sign(at)))
    }

    /// The columns of numbers, without those that number or label the points.
    fn coordinates(&self, id: Option<usize>, notes: &mut Vec<Message>) -> Result<Vec<usize>> {
        let (mut coordinates, mut texts, mut labels) = (Vec::new(), Vec::new(), Vec::new());
        for at in (0..self.width).filter(|&at| Some(at) != id) {
            let name = self.name(at);
            let is_label = || {
                words::label_rank(name).is_some()
                    || words::same(name, "target")
                    || names_ids(name)
                    || self.is_index(at)
            };
            let kind = match self.is_text(at) {
                true => &mut texts,
                false if is_label() && self.is_whole(at) => &mut labels,
                false => &mut coordinates,
            };
            memory::push(kind, at);
        }
        let titles = |columns: &[usize]| {
            let titles = columns.iter().take(20).map(|&at| title(self.names, at));
            titles.collect::<Vec<_>>().join(", ")
        };
        let lists = texts.iter().find(|&&at| self.schema.of(at) == Type::Nested);
        if let Some(&at) = lists {
            return Err(self.place.whole(message!(
                "nested_column",
                "the column ",
                title(self.names, at),
                " holds lists; save them as a .npy file, or choose other columns with ",
                option("point_columns")
            )));
        } else if coordinates.is_empty() && !self.rows.is_empty() {
            let first = listed(self.rows[0].fields.iter());
            let problem = format!("no column holds coordinates; the first row is {first}");
            return Err(self.place.at(self.rows[0].line, problem));
        }
        if !texts.is_empty() && self.place.graph {
            notes.push(message!("text_columns", "columns of text were left out: ", titles(&texts)));
        }
        if !labels.is_empty() && self.place.graph {
            notes.push(message!(
                "label_columns",
                "columns that are named as labels or ids were left out: ",
                titles(&labels),
                "; ",
                option("point_columns"),
                " chooses the coordinates"
            ));
        }
        Ok(coordinates)
    }

    fn given(&self, name: &str, flag: &'static str) -> Result<usize> {
        let column = given_column(Some(name), self.names, flag, self.place)?.unwrap_or_default();
        // A number counts the file's columns, from which those of an index have been moved.
        let column = if name.parse::<usize>().is_ok() { self.schema.moved(column) } else { column };
        let width = self.width;
        match column < width {
            true => Ok(column),
            false => Err(self.place.whole(message!(
                "unknown_column",
                option(flag),
                " names column {name}, but the file has {width}"
            ))),
        }
    }

    /// The columns of a list such as `x,y`, `2-31` or `PC1:PC30`, in order and each once.
    fn listed(&self, list: &str) -> Result<Vec<usize>> {
        let mut is_chosen = memory::filled(self.width, false);
        for item in list.split(',').map(str::trim) {
            let is_name = self.names.iter().any(|name| name == item);
            let range = item.split_once(':').or_else(|| item.split_once('-'));
            let (first, last) = range.filter(|_| !is_name).unwrap_or((item, item));
            let [first, last] = [first, last].map(|name| self.given(name, "point_columns"));
            let (first, last) = (first?, last?);
            is_chosen[first.min(last)..=first.max(last)].fill(true);
        }
        Ok(memory::collect((0..self.width).filter(|&at| is_chosen[at])))
    }
}
