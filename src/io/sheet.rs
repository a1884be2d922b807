//! Tables of text, lists and numbers, for people, as CSV and as JSON.

use std::io::{self, Write};

use super::text::{csv_text, joined, json_array, json_id, json_number, json_text, spaced_id};
use crate::community::Table;
use crate::graph::{Names, NodeId};
use crate::memory;

/// For people, a list is cut after about this many characters.
const LONGEST_LIST: usize = 40;

#[derive(Clone, Copy)]
pub(crate) enum Cell<'a> {
    /// NaN is an empty cell.
    Number(f64),
    Flag(bool),
    Text(&'a str),
    Id(NodeId<'a>),
    Nodes(&'a Names, &'a [u32]),
    Numbers(&'a [u32]),
}

impl Cell<'_> {
    /// The cell as text. A list has spaces between its items, and ends with the number that it
    /// leaves out once it is past `longest` bytes.
    pub(super) fn text(self, longest: usize) -> String {
        let (items, names) = match self {
            Self::Number(value) if value.is_nan() => return String::new(),
            Self::Number(value) if value != 0.0 && !(1e-5..1e16).contains(&value.abs()) => {
                return format!("{value:e}");
            }
            Self::Number(value) => return value.to_string(),
            Self::Flag(flag) => return flag.to_string(),
            Self::Text(text) | Self::Id(NodeId::Text(text)) => return memory::text(text),
            Self::Id(id) => return id.to_string(),
            Self::Nodes(names, nodes) => (nodes, Some(names)),
            Self::Numbers(numbers) => (numbers, None),
        };
        let (mut text, mut item) = (String::new(), Vec::new());
        for (index, &number) in items.iter().enumerate() {
            item.clear();
            let id = names.map_or(NodeId::Integer(number.into()), |names| names.id(number));
            spaced_id(&mut item, id).expect("a vector takes everything");
            if index > 0 && text.len() + item.len() >= longest {
                memory::push_str(&mut text, &format!(" (and {} more)", items.len() - index));
                break;
            }
            memory::push_str(&mut text, if index > 0 { " " } else { "" });
            memory::push_str(&mut text, &String::from_utf8_lossy(&item));
        }
        text
    }
}

pub(crate) struct Column<'a> {
    pub(crate) name: &'static str,
    /// Takes a row.
    pub(super) cell: Box<dyn Fn(usize) -> Cell<'a> + 'a>,
}

impl<'a> Column<'a> {
    pub(crate) fn new(name: &'static str, cell: impl Fn(usize) -> Cell<'a> + 'a) -> Self {
        Self { name, cell: Box::new(cell) }
    }

    pub(crate) fn all_of(table: &'a Table) -> impl Iterator<Item = Self> {
        table.columns().map(|(name, values)| Self::new(name, |row| Cell::Number(values[row])))
    }
}

pub(crate) struct Sheet<'a> {
    pub(crate) name: &'static str,
    pub(crate) rows: usize,
    pub(crate) columns: Vec<Column<'a>>,
}

/// Unless `raw`, what a spreadsheet would run as a formula gets an apostrophe in front.
pub(crate) fn write_csv(out: &mut dyn Write, sheet: &Sheet, raw: bool) -> io::Result<()> {
    joined(out, ",", &sheet.columns, |out, column| out.write_all(column.name.as_bytes()))?;
    for row in 0..sheet.rows {
        writeln!(out)?;
        joined(out, ",", &sheet.columns, |out, column| {
            csv_text(out, &(column.cell)(row).text(usize::MAX), raw)
        })?;
    }
    writeln!(out)
}

/// An object with an array of rows under the name of each sheet.
pub(crate) fn write_json(out: &mut dyn Write, sheets: &[Sheet]) -> io::Result<()> {
    out.write_all(b"{\n")?;
    joined(out, ",\n", sheets, |out, sheet| {
        write!(out, "\"{}\": [", sheet.name)?;
        joined(out, ",", 0..sheet.rows, |out, row| write_json_row(out, sheet, row))?;
        out.write_all(b"\n]")
    })?;
    out.write_all(b"\n}\n")
}

fn write_json_row(out: &mut dyn Write, sheet: &Sheet, row: usize) -> io::Result<()> {
    out.write_all(b"\n  {")?;
    joined(out, ", ", &sheet.columns, |out, column| {
        write!(out, "\"{}\": ", column.name)?;
        match (column.cell)(row) {
            Cell::Number(value) => json_number(out, value),
            Cell::Flag(flag) => write!(out, "{flag}"),
            Cell::Text(text) => json_text(out, text),
            Cell::Id(id) => json_id(out, id),
            Cell::Nodes(names, all) => json_array(out, all, |out, &v| json_id(out, names.id(v))),
            Cell::Numbers(all) => json_array(out, all, |out, number| write!(out, "{number}")),
        }
    })?;
    out.write_all(b"}")
}

/// Each sheet in columns, with an empty line between two.
pub(crate) fn write_aligned(out: &mut dyn Write, sheets: &[Sheet]) -> io::Result<()> {
    joined(out, "\n", sheets, |out, sheet| {
        let cells = |column: &Column<'_>| {
            memory::collect((0..sheet.rows).map(|row| match (column.cell)(row) {
                Cell::Number(value) => Some(value),
                _ => None,
            }))
        };
        let mut columns = Vec::new();
        for column in &sheet.columns {
            let numbers = cells(column);
            let is_whole =
                numbers.iter().flatten().all(|value| value.is_nan() || value.fract() == 0.0);
            let shown = (0..sheet.rows).map(|row| match numbers[row] {
                Some(value) if value.is_nan() => "-".into(),
                Some(value) if column.name.ends_with("_value") => format!("{value:.2e}"),
                Some(value) if !is_whole => format!("{value:.4}"),
                // Users' text must not move the cursor.
                _ => (column.cell)(row).text(LONGEST_LIST).replace(char::is_control, "\u{fffd}"),
            });
            let texts = memory::collect([column.name.to_owned()].into_iter().chain(shown));
            let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
            columns.push((texts, width.min(200), numbers.iter().all(Option::is_some)));
        }
        (0..=sheet.rows).try_for_each(|line| {
            let padded = columns.iter().map(|(texts, width, is_numeric)| match is_numeric {
                true => format!("{:>width$}  ", texts[line]),
                false => format!("{:width$}  ", texts[line]),
            });
            writeln!(out, "{}", padded.collect::<String>().trim_end())
        })
    })
}
