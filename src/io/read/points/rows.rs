//! Points from the rows of a text file, a Parquet file or a sheet.

use std::borrow::Cow;

use super::columns::{Columns, Sample};
use super::{Coordinates, Parsed};
use crate::graph::Names;
use crate::io::read::bytes::stream::{Block, Place, Stream, shown};
use crate::io::read::options::{Decimal, PointOptions, ReadOptions, Separator};
use crate::io::read::table::head::{Head, MAX_TITLE_ROWS, Row};
use crate::io::read::table::number::{Weights, is_number};
use crate::io::read::table::rows::{Dialect, Rows};
use crate::io::read::table::words;
use crate::io::read::totals::is_total;
use crate::message::{choice, option};
use crate::{Choice, Message, Result, memory};

/// The first rows show the columns. Of a wide table, fewer are enough.
const SAMPLE_ROWS: usize = 200;
const SAMPLE_BYTES: usize = 1 << 20;

/// The threads parse so many blocks at a time.
const BATCH_BLOCKS: usize = 64;

pub(super) fn read(
    mut stream: Stream,
    options: &ReadOptions,
    own: &PointOptions,
) -> Result<Parsed> {
    let (place, run, mut text) = (stream.place, stream.run, options.text.clone());
    stream.settle(&mut text, &mut []);
    let head = Head::read(&mut stream, &text)?;
    let dialect = head.dialect;
    let next = |stream: &mut Stream| stream.block(|lines| dialect.whole_rows(lines));

    // A head keeps too few fields of a wide row.
    let (mut blocks, mut first, mut bytes) = (Vec::new(), Vec::new(), 0);
    while (first.len() < 3 || first.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES)
        && let Some(block) = next(&mut stream)?
    {
        let before = first.len();
        each_row(place, &block, dialect, &mut |line, fields| {
            if first.len() < SAMPLE_ROWS {
                let fields = memory::collect(fields.iter().map(|field| memory::text(field)));
                first.push(Row { line, width: fields.len(), fields });
            }
            Ok(())
        })?;
        if first.len() > before {
            bytes += block.size();
            memory::push(&mut blocks, block);
        }
    }
    if first.is_empty() {
        return Err(place.whole(message!("no_points", "the file has no points")));
    }
    let is_title = |row: &&Row| row.width == 1 && row.has_words();
    let titles = first.iter().take(MAX_TITLE_ROWS).take_while(is_title).count();
    if titles > 0 && first.get(titles).is_some_and(|row| row.width > 2) {
        stream.note(head.title_note());
        first.drain(..titles);
    }
    let commented = head.commented_header();
    let sample = Sample { place, rows: &first, schema: &head.schema, commented };
    let mut columns = Columns::find(sample, text.header, own)?;
    columns.notes.drain(..).for_each(|note| stream.note(note));
    let mut numbers = Weights::new(options);
    let values = first.iter().flat_map(|row| columns.coordinates.iter().map(|&at| row.get(at)));
    numbers.learn(values, dialect.separator == Separator::Semicolon);
    let header = columns.has_header.then(|| &first[0]);
    let parser =
        Parser { place, dialect, columns: &columns, numbers, header, first_line: first[0].line };

    let mut all = Part::default();
    loop {
        while blocks.len() < BATCH_BLOCKS
            && let Some(block) = next(&mut stream)?
        {
            memory::push(&mut blocks, block);
        }
        if blocks.is_empty() {
            break;
        }
        for part in
            run.map(blocks.len(), 1, |at| Some(parser.parse(&blocks[at]))).into_iter().flatten()
        {
            all.append(part?);
        }
        blocks.clear();
    }

    if let Some(id) = all.ids.last().filter(|id| id.len() > 3 && is_total(id)) {
        let problem = message!("totals", "the row of ", shown(id), " is no point; remove it");
        return Err(place.whole(problem));
    }
    let name = |at: usize| columns.names.get(at).cloned().unwrap_or_default();
    let id = columns.id.map_or("none".into(), |at| columns.title(at).trim_matches('"').to_owned());
    let mut facts =
        vec![("id_column", id), ("header", if header.is_some() { "yes" } else { "no" }.into())];
    facts.extend((!stream.is_cells()).then(|| ("separator", dialect.separator.name().into())));
    Ok(Parsed {
        count: all.values.len() / columns.coordinates.len().max(1),
        coordinates: Coordinates::Double(all.values),
        is_by_columns: false,
        headings: memory::collect(columns.coordinates.iter().map(|&at| name(at))),
        ids: columns.id.map(|_| Names::from_text(&all.ids)).transpose()?,
        facts,
        messages: stream.into_notes(),
    })
}

type Visit<'a> = dyn FnMut(u64, &[Cow<str>]) -> Result<()> + 'a;

fn each_row(place: Place, block: &Block, dialect: Dialect, visit: &mut Visit) -> Result<()> {
    let (mut rows, mut fields) = (Rows::of(block, dialect), Vec::new());
    while let Some((line, outcome)) = rows.next(&mut fields) {
        outcome.map_err(|problem| place.at(line, problem))?;
        if !fields.is_empty() {
            visit(line, &fields)?;
        }
    }
    Ok(())
}

/// The points of some rows.
#[derive(Default)]
struct Part {
    values: Vec<f64>,
    ids: Vec<String>,
}

impl Part {
    fn append(&mut self, mut more: Self) {
        memory::reserve(&mut self.values, more.values.len());
        self.values.append(&mut more.values);
        memory::reserve(&mut self.ids, more.ids.len());
        self.ids.append(&mut more.ids);
    }
}

struct Parser<'a> {
    place: Place<'a>,
    dialect: Dialect,
    columns: &'a Columns,
    numbers: Weights,
    header: Option<&'a Row>,
    /// That of the header, or else of the first point.
    first_line: u64,
}

impl Parser<'_> {
    fn parse(&self, block: &Block) -> Result<Part> {
        let (Self { place, columns, .. }, mut part) = (self, Part::default());
        each_row(*place, block, self.dialect, &mut |line, fields| {
            // Files that were joined with `cat` repeat their header.
            let is_header = |row: &Row| row.line == line || row.fields == fields && row.has_words();
            if line < self.first_line || self.header.is_some_and(is_header) {
                return Ok(());
            } else if fields.len() > columns.width {
                let (found, width) = (fields.len(), columns.width);
                let problem = format!("the row has {found} fields, but the first has {width}");
                return Err(place.at(line, problem));
            }
            let field = |at: usize| fields.get(at).map_or("", |field| field);
            match columns.id.map(field) {
                Some("") => return Err(place.at(line, "the id is missing")),
                Some(id) => memory::push(&mut part.ids, memory::text(id)),
                None => {}
            }
            memory::reserve(&mut part.values, columns.coordinates.len());
            for &at in &columns.coordinates {
                let value = self.numbers.number(field(at));
                part.values.push(value.map_err(|_| place.at(line, self.unusable(field(at), at)))?);
            }
            Ok(())
        })?;
        Ok(part)
    }

    #[cold]
    fn unusable(&self, field: &str, column: usize) -> Message {
        let (value, column) = (shown(field), self.columns.title(column));
        let advice = message!(
            "",
            "; drop that point, fill in the value, or leave the column out of ",
            option("point_columns")
        );
        let advice = self.place.graph.then_some(advice);
        if field.is_empty() {
            message!("not_finite", "column {column} has no value", advice)
        } else if words::is_missing(field) || field.parse().is_ok_and(|it: f64| !it.is_finite()) {
            message!(
                "not_finite",
                "column {column} has {value}, which is not a finite number",
                advice
            )
        } else if is_number(field) {
            let [point, comma] = [Decimal::Point, Decimal::Comma].map(|it| choice("decimal", it));
            message!(
                "decimal_mark",
                "{value} leaves the decimal mark in doubt; ",
                point,
                " or ",
                comma,
                " settles it"
            )
        } else {
            message!("bad_coordinate", "column {column} has {value}, which is not a number", advice)
        }
    }
}
