//! Tables of text, lists and numbers, for people, as CSV, as JSON and as Parquet.

use std::io::{self, Write};

use super::text::{
    csv_id, csv_text, joined, json_array, json_id, json_number, json_text, spaced_id,
};
use crate::community::Table;
use crate::graph::{Names, NodeId};
use crate::{Choice, Cover, Graph, memory};

/// For people, a list is cut after about this many characters.
const LONGEST_LIST: usize = 40;

/// The columns of numbers that count or name something, in any table. The others hold measures,
/// whose type must not change with whether they happen to be whole.
const WHOLE_COLUMNS: &[&str] = &[
    "background",
    "community",
    "count",
    "degree",
    "left",
    "level",
    "memberships",
    "nodes",
    "number",
    "parent",
    "position",
    "query",
    "right",
    "seeds",
    "size",
    "size_after",
    "size_before",
    "step",
    "term_size",
];

/// The type of a column, in a format that has types.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Number,
    Integer,
    Flag,
    Text,
    Integers,
    Texts,
}

#[derive(Clone, Copy)]
pub(crate) enum Cell<'a> {
    /// NaN is an empty cell, in a column of any kind.
    Number(f64),
    /// A number that keeps its `.0` in CSV, where a reader that guesses types from the first rows
    /// could settle on integers.
    Real(f64),
    /// A number that CSV writes without an exponent, however small it is.
    Decimal(f64),
    Flag(bool),
    Text(&'a str),
    Id(NodeId<'a>),
    Nodes(&'a Names, &'a [u32]),
    Numbers(&'a [u32]),
}

impl Cell<'_> {
    pub(crate) const EMPTY: Self = Self::Number(f64::NAN);

    /// The cell as text. A list has spaces between its items, and ends with the number that it
    /// leaves out once it is past `longest` bytes.
    pub(super) fn text(self, longest: usize) -> String {
        let (items, names) = match self {
            Self::Number(value) | Self::Decimal(value) if value.is_nan() => return String::new(),
            Self::Number(value) if value != 0.0 && !(1e-5..1e16).contains(&value.abs()) => {
                return format!("{value:e}");
            }
            Self::Number(value) | Self::Real(value) | Self::Decimal(value) => {
                return value.to_string();
            }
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
    pub(crate) name: &'a str,
    /// Takes a row.
    pub(super) cell: Box<dyn Fn(usize) -> Cell<'a> + 'a>,
    /// Its kind if no cell tells.
    #[cfg_attr(not(feature = "parquet"), allow(dead_code))]
    pub(super) when_empty: Kind,
}

impl<'a> Column<'a> {
    pub(crate) fn new(name: &'a str, cell: impl Fn(usize) -> Cell<'a> + 'a) -> Self {
        let when_empty = if WHOLE_COLUMNS.contains(&name) { Kind::Integer } else { Kind::Number };
        Self { name, cell: Box::new(cell), when_empty }
    }

    /// For a column of anything but numbers, so that it has its type in a table without rows too.
    pub(crate) fn of(self, when_empty: Kind) -> Self {
        Self { when_empty, ..self }
    }

    /// The ids of the nodes that `node` gives.
    pub(crate) fn ids(name: &'a str, names: &'a Names, node: impl Fn(usize) -> u32 + 'a) -> Self {
        let kind = if names.are_text() { Kind::Text } else { Kind::Integer };
        Self::new(name, move |row| Cell::Id(names.id(node(row)))).of(kind)
    }

    /// The same for a list of nodes in each row.
    pub(crate) fn id_lists(
        name: &'a str,
        names: &'a Names,
        nodes: impl Fn(usize) -> &'a [u32] + 'a,
    ) -> Self {
        let kind = if names.are_text() { Kind::Texts } else { Kind::Integers };
        Self::new(name, move |row| Cell::Nodes(names, nodes(row))).of(kind)
    }

    /// For a two-mode graph, the `side` of the nodes that `node` gives, and if their ids were marked
    /// with it, the id that each was `given_as`.
    pub(crate) fn sides(graph: &'a Graph, node: impl Fn(usize) -> u32 + Copy + 'a) -> Vec<Self> {
        let Some(sides) = graph.sides() else { return Vec::new() };
        let side = move |row| Cell::Text(sides[node(row) as usize].name());
        let given = move |row| match graph.names().id(node(row)) {
            NodeId::Text(id) => {
                let whole = id[1..].parse().ok().filter(|it: &i64| it.to_string() == id[1..]);
                Cell::Id(whole.map_or(NodeId::Text(&id[1..]), NodeId::Integer))
            }
            id => Cell::Id(id),
        };
        let mut columns = vec![Self::new("side", side).of(Kind::Text)];
        columns.extend(graph.has_marked_ids().then(|| Self::new("given_as", given)));
        columns
    }

    /// The text label of each row's `community`, unless the cover has none.
    pub(crate) fn text_labels(
        cover: &'a Cover,
        community: impl Fn(usize) -> usize + 'a,
    ) -> Option<Self> {
        let labels = Some(cover.text_labels()).filter(|labels| !labels.is_empty())?;
        Some(Self::new("label", move |row| Cell::Text(&labels[community(row)])).of(Kind::Text))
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
    joined(out, ",", &sheet.columns, |out, column| csv_text(out, column.name, raw))?;
    for row in 0..sheet.rows {
        out.write_all(b"\n")?;
        joined(out, ",", &sheet.columns, |out, column| match (column.cell)(row) {
            Cell::Id(id) => csv_id(out, id, raw),
            Cell::Text(text) => csv_text(out, text, raw),
            Cell::Flag(flag) => out.write_all(if flag { b"true" } else { b"false" }),
            Cell::Decimal(value) if !value.is_nan() => write!(out, "{value}"),
            Cell::Real(value) => Ok(serde_json::to_writer(out, &value)?),
            Cell::Number(value) if value.fract() == 0.0 && value.abs() < 1e15 => {
                json_number(out, value)
            }
            cell => csv_text(out, &cell.text(usize::MAX), raw),
        })?;
    }
    writeln!(out)
}

/// Every id and text is exactly as given.
pub(crate) fn write_parquet(out: &mut dyn Write, sheet: &Sheet) -> io::Result<()> {
    #[cfg(feature = "parquet")]
    return super::parquet::write(out, sheet);
    #[cfg(not(feature = "parquet"))]
    {
        let _ = (out, sheet);
        Err(io::Error::other("this build lacks the cargo feature `parquet`, which writes Parquet"))
    }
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

pub(super) fn write_json_row(out: &mut dyn Write, sheet: &Sheet, row: usize) -> io::Result<()> {
    out.write_all(b"\n  {")?;
    joined(out, ", ", &sheet.columns, |out, column| {
        write!(out, "\"{}\": ", column.name)?;
        match (column.cell)(row) {
            Cell::Number(value) | Cell::Real(value) | Cell::Decimal(value) => {
                json_number(out, value)
            }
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
