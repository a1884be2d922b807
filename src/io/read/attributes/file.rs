//! Files of attributes: long tables, wide tables and lists.

use std::borrow::Cow;
use std::ops::Range;

use super::AttributeTable;
use super::layout::Shape;
use crate::graph::{Names, NodeId};
use crate::io::read::bytes::cells::Type;
use crate::io::read::bytes::source::Source;
use crate::io::read::bytes::stream::{Place, Stream, listed, shown};
use crate::io::read::options::{
    AttributesLayout, Decimal, LabelReadOptions, ReadOptions, Separator,
};
use crate::io::read::table::doubts::about_comments;
use crate::io::read::table::head::Head;
use crate::io::read::table::ids::Ids;
use crate::io::read::table::number::{Weights, is_number};
use crate::io::read::table::rows::each_row;
use crate::io::read::table::words::is_missing;
use crate::message::{choice, option};
use crate::{Result, Run, memory, sort};

/// Reads the attributes of nodes. The ids of `graph` help to find the header and the column of
/// nodes. A `label_column` is the only one that is read, or in a long table that of the attributes.
pub fn read_attributes(
    source: &Source,
    graph: &Names,
    layout: AttributesLayout,
    options: &LabelReadOptions,
    run: &Run,
) -> Result<AttributeTable> {
    let place = Place { source, prefix: options.flag_prefix, graph: false };
    run.reported(read(place, graph, layout, options, run))
}

fn read(
    place: Place,
    graph: &Names,
    layout: AttributesLayout,
    options: &LabelReadOptions,
    run: &Run,
) -> Result<AttributeTable> {
    let mut stream = Stream::open(place, &options.text, run)?;
    let options = stream.settle_labels(options);
    let head = Head::read(&mut stream, &options.text)?;
    let shape = Shape::of(&mut stream, &head, graph, layout, &options)?;
    let mut numbers = Weights::new(&ReadOptions::default());
    match head.schema.types.is_empty() {
        true => numbers.learn(
            head.rows.iter().flat_map(|row| row.filled().skip(1)),
            head.dialect.separator == Separator::Semicolon,
        ),
        false => numbers.decimal = Decimal::Point,
    }
    let mut reader = Reader {
        table: AttributeTable::new([])?,
        header: Vec::new(),
        columns: Vec::new(),
        texts: Ids::new(),
        value_counts: [0; 2],
        first_text_line: None,
        keeps_na: options.keep_na,
        place,
        shape,
        numbers,
    };
    let comment = each_row(&mut stream, head.dialect, |line, fields| reader.row(line, fields))?;
    about_comments(place, comment, graph)?;
    let nested = (0..reader.header.len()).filter(|&column| head.schema.of(column) == Type::Nested);
    if nested.clone().next().is_some() {
        let names = listed(nested.map(|column| &reader.header[column]));
        stream.note(message!(
            "nested_columns",
            "left out the columns of lists {names}; join their items with semicolons"
        ));
    }
    for column in 0..reader.columns.len() {
        reader.add_column(column, &mut stream)?;
        run.check()?;
    }
    if let ([numbers, texts], Some(line)) = (reader.value_counts, reader.first_text_line)
        && numbers > 10 * texts
    {
        stream.note(message!(
            "text_among_numbers",
            "values that are not numbers were read as categories ({texts}), such as that on line {line}"
        ));
    }
    let mut table = reader.table;
    table.source = place.source.to_string();
    table.notes.extend(stream.into_notes());
    Ok(table)
}

/// The cells of a column of a wide table, by the codes of their ids, until it is known what most are.
#[derive(Clone, Default)]
struct Cells {
    numbers: Vec<(u32, f64)>,
    /// As runs, so that a table of words costs no more than its entries.
    zeros: Vec<Range<u32>>,
    /// Each with its code among the texts.
    texts: Vec<(u32, u32)>,
    first_text_line: u64,
}

struct Reader<'a> {
    place: Place<'a>,
    shape: Shape,
    numbers: Weights,
    keeps_na: bool,
    table: AttributeTable,
    header: Vec<String>,
    columns: Vec<Cells>,
    texts: Ids,
    /// How many values of a long table are numbers, and how many text.
    value_counts: [usize; 2],
    first_text_line: Option<u64>,
}

impl Reader<'_> {
    fn row(&mut self, line: u64, fields: &[Cow<str>]) -> Result<()> {
        let Shape { layout, node, header, has_row_names, long: (attribute, value), .. } =
            self.shape;
        let get = |column: usize| fields.get(column).map_or("", |field| field);
        if header == Some(line) {
            let unnamed = has_row_names.then_some("").into_iter();
            self.header =
                memory::collect(unnamed.chain(fields.iter().map(|it| &**it)).map(memory::text));
            return self.check_header(line);
        } else if header.is_some() && *fields == self.header[usize::from(has_row_names)..] {
            // Files that were joined with `cat` repeat their header.
            return Ok(());
        } else if get(node).is_empty() {
            return Err(self.place.at(line, "the node id is missing"));
        }
        let width = match layout {
            _ if header.is_some() && layout != AttributesLayout::Lists => self.header.len(),
            AttributesLayout::Long => node.max(attribute).max(value.unwrap_or(0)) + 1,
            _ => usize::MAX,
        };
        if fields.len() > width {
            let (count, place) = (fields.len(), self.place);
            let problem = message!(
                "wide_row",
                "{count} fields, where {width} were expected; see ",
                place.option("separator"),
                " and ",
                option("attributes_layout")
            );
            return Err(place.at(line, problem));
        }
        let known = self.table.ids.len();
        let id = self.table.ids.code(get(node))?;
        match layout {
            AttributesLayout::Long => self.entry(line, id, get(attribute), value.map_or("", get)),
            AttributesLayout::Lists => {
                let mut tags =
                    fields.iter().enumerate().filter(|it| it.0 != node && !it.1.is_empty());
                tags.try_for_each(|(_, tag)| self.table.add_tags(id, "", tag))
            }
            _ if (id as usize) < known && fields.len() > 2 => {
                let long = choice("attributes_layout", AttributesLayout::Long);
                let problem = message!(
                    "repeated_node",
                    "the node ",
                    shown(get(node)),
                    " has a second row; if rows hold a node, an attribute and a value, give ",
                    long
                );
                Err(self.place.at(line, problem))
            }
            _ => self.cells(line, id, fields),
        }
    }

    fn check_header(&self, line: u64) -> Result<()> {
        let mut names = memory::collect(self.header.iter().filter(|name| !name.is_empty()));
        sort::all(&mut names);
        match names.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(same) => {
                Err(self.place.at(line, format!("two columns are called {}", shown(same[0]))))
            }
            None => Ok(()),
        }
    }

    fn is_missing(&self, field: &str) -> bool {
        field.is_empty() || !self.keeps_na && is_missing(field)
    }

    /// The value of `field`, unless it is text.
    fn number(&self, line: u64, field: &str) -> Result<Option<f64>> {
        if !is_number(field) {
            return Ok(None);
        }
        self.numbers.number(field).map(Some).map_err(|_| {
            let problem =
                "leaves the decimal mark in doubt; write numbers without marks between thousands";
            self.place.at(line, message!("decimal_mark", shown(field), " {problem}"))
        })
    }

    /// A row of a long table. A word such as `null` is an attribute like any other.
    fn entry(&mut self, line: u64, id: u32, attribute: &str, value: &str) -> Result<()> {
        if attribute.is_empty() || value.is_empty() && attribute == "NA" && !self.keeps_na {
            Ok(())
        } else if value.is_empty() {
            // Under a header that has values, an empty one is missing.
            let has_values = self.shape.header.is_some() && self.shape.long.1.is_some();
            if has_values { Ok(()) } else { self.table.add_tags(id, "", attribute) }
        } else if let Some(value) = self.number(line, value)? {
            self.value_counts[0] += 1;
            self.table.add_value(id, attribute, value)
        } else if self.is_missing(value) {
            Ok(())
        } else {
            self.value_counts[1] += 1;
            self.first_text_line.get_or_insert(line);
            self.table.add_tags(id, attribute, value)
        }
    }

    /// A row of a wide table.
    fn cells(&mut self, line: u64, id: u32, fields: &[Cow<str>]) -> Result<()> {
        let Shape { node, counter, only, .. } = self.shape;
        memory::at_least(&mut self.columns, fields.len());
        for (at, field) in fields.iter().enumerate() {
            if at == node || Some(at) == counter || only.is_some_and(|it| it != at) {
                continue;
            }
            let number = if field == "0" { Some(0.0) } else { self.number(line, field)? };
            let (is_missing, column) = (self.is_missing(field), &mut self.columns[at]);
            match (number, column.zeros.last_mut()) {
                (Some(0.0), Some(run)) if run.end == id => run.end += 1,
                (Some(0.0), _) => memory::push(&mut column.zeros, id..id + 1),
                (Some(number), _) => memory::push(&mut column.numbers, (id, number)),
                (None, _) if is_missing => {}
                (None, _) => {
                    if column.texts.is_empty() {
                        column.first_text_line = line;
                    }
                    memory::push(&mut column.texts, (id, self.texts.code(field)?));
                }
            }
        }
        Ok(())
    }

    /// A column holds numbers if most of its cells do.
    fn add_column(&mut self, at: usize, stream: &mut Stream) -> Result<()> {
        let Cells { numbers, zeros, texts, first_text_line } =
            std::mem::take(&mut self.columns[at]);
        let name = self.header.get(at).filter(|name| !name.is_empty());
        let name = name.cloned().unwrap_or_else(|| format!("column {}", at + 1));
        // No text is a number, so none was coded as one.
        let text = |code: u32| match self.texts.get(code) {
            NodeId::Text(text) => text,
            NodeId::Integer(_) => "",
        };
        let zero_count = zeros.iter().map(|run| run.len()).sum::<usize>();
        let mut zeros = zeros.into_iter().flatten();
        if numbers.len() + zero_count > texts.len() {
            if let Some(&(_, first)) = texts.first() {
                let (name, count, first) = (shown(&name), texts.len(), shown(text(first)));
                stream.note(message!(
                    "text_among_numbers",
                    "the column {name} holds numbers, so text counts as missing there ({count}), \
                     such as {first} on line {first_text_line}"
                ));
            }
            return self.table.add_number_column(&name, &numbers, zero_count, &mut zeros);
        }
        let numbers = numbers.into_iter().chain(zeros.map(|id| (id, 0.0)));
        let spelled = memory::collect(numbers.map(|(id, number)| (id, number.to_string())));
        let cells = texts.iter().map(|&(id, code)| (id, text(code)));
        let cells = cells.chain(spelled.iter().map(|(id, number)| (*id, number.as_str())));
        self.table.add_text_column(&name, &memory::collect(cells))
    }
}
