//! Tables of nodes and their labels, such as the seeds of label propagation.

use super::label_columns::{LabelColumns, Purpose};
use crate::graph::Names;
use crate::io::read::bytes::source::Source;
use crate::io::read::bytes::stream::{Place, Stream, shown};
use crate::io::read::options::LabelReadOptions;
use crate::io::read::table::doubts;
use crate::io::read::table::head::Head;
use crate::io::read::table::json::{self, Event, ITEM};
use crate::io::read::table::rows::each_row;
use crate::io::read::table::words;
use crate::message::{switch, texts};
use crate::{Message, Result, Run, memory};

/// A node and its label, as a file gives them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LabelRow {
    /// The node's id.
    pub id: String,
    /// Its label.
    pub label: String,
    /// The line of the file, from 1.
    pub line: u64,
}

/// A table of labels as read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LabelFile {
    /// The rows that have a label, in the order of the file.
    pub rows: Vec<LabelRow>,
    /// What was done to the input that its owner may not expect.
    pub notes: Vec<String>,
    /// The same notes as data.
    pub messages: Vec<Message>,
}

/// Reads rows of a node and its label, which is any text, or a JSON object from node to label.
///
/// The ids of a `graph` help to tell a header from a row. Rows are not checked against them.
pub fn read_labels(
    source: &Source,
    graph: Option<&Names>,
    options: &LabelReadOptions,
    run: &Run,
) -> Result<LabelFile> {
    let place = Place { source, prefix: options.flag_prefix, graph: false };
    let file = Stream::open(place, &options.text, run).and_then(|mut stream| {
        let rows = read_rows(&mut stream, graph, options, Purpose::Seeds)?;
        let messages = stream.into_notes();
        Ok(LabelFile { rows, notes: texts(&messages), messages })
    });
    run.reported(file)
}

pub(super) fn read_rows(
    stream: &mut Stream,
    graph: Option<&Names>,
    options: &LabelReadOptions,
    purpose: Purpose,
) -> Result<Vec<LabelRow>> {
    let options = &stream.settle_labels(options);
    let (rows, unlabelled) = match !stream.is_cells() && json::starts_with_object(stream.start()) {
        true => read_json(stream, options)?,
        false => read_table(stream, graph, options, purpose)?,
    };
    if unlabelled > 0 {
        let keep = switch(stream.place.name("keep_na"));
        let advice =
            (purpose == Purpose::Seeds).then(|| message!("", "; ", keep, " makes NA a label"));
        stream.note(message!(
            "unlabelled_rows",
            "rows whose label is empty or NA were skipped ({unlabelled})",
            advice
        ));
    }
    if let Some(note) = doubts::about_labels(rows.iter().map(|row| row.label.as_str())) {
        stream.note(note);
    }
    Ok(rows)
}

/// Whether a qualifier of the Gene Ontology says that a node lacks the term.
pub(super) fn negates(qualifier: &str) -> bool {
    qualifier.split(['|', ' ', '_']).any(|word| word.eq_ignore_ascii_case("not"))
}

pub(super) fn note_negated(stream: &mut Stream, rows: usize) {
    if rows > 0 {
        stream
            .note(message!("negated_terms", "rows whose qualifier is NOT were left out ({rows})"));
    }
}

fn is_label(text: &str, options: &LabelReadOptions) -> bool {
    if options.keep_na { !text.is_empty() } else { !words::is_missing(text) }
}

/// Also returns how many nodes have no label.
fn read_json(stream: &mut Stream, options: &LabelReadOptions) -> Result<(Vec<LabelRow>, usize)> {
    let (place, mut rows, mut unlabelled) = (stream.place, Vec::new(), 0);
    json::walk(stream, |line, path, event| {
        let id = match (path, event) {
            ([], Event::Object) => return Ok(()),
            ([id], Event::Value(_) | Event::Null) if id != ITEM && !id.is_empty() => id,
            _ => {
                return Err(place
                    .at(line, r#"expected an object from node to label, such as {"a": "left"}"#));
            }
        };
        match event {
            Event::Value(label) if is_label(label, options) => {
                memory::push(
                    &mut rows,
                    LabelRow { id: memory::text(id), label: memory::text(label), line },
                );
            }
            _ => unlabelled += 1,
        }
        Ok(())
    })?;
    Ok((rows, unlabelled))
}

/// Also returns how many rows have no label.
fn read_table(
    stream: &mut Stream,
    graph: Option<&Names>,
    options: &LabelReadOptions,
    purpose: Purpose,
) -> Result<(Vec<LabelRow>, usize)> {
    let place = stream.place;
    let head = Head::read(stream, &options.text)?;
    let columns = LabelColumns::find(stream, &head, options, graph, purpose)?;
    let (node, labels, width) = match &columns {
        Some(columns) => (columns.node, &columns.labels[..], columns.width),
        None => (0, &[1][..], 2),
    };
    let qualifier = columns.as_ref().and_then(|columns| columns.qualifier);
    let (mut rows, mut unlabelled, mut negated) = (Vec::new(), 0, 0);
    let doubtful_comment = each_row(stream, head.dialect, |line, fields| {
        let get = |column: usize| fields.get(column).map_or("", |field| field);
        if columns.as_ref().is_some_and(|columns| columns.is_header_again(fields)) {
            return Ok(());
        } else if width > 0 && fields.len() > width {
            let [separator, node, label] =
                ["separator", "node_column", "label_column"].map(|name| place.option(name));
            let count = fields.len();
            return Err(place.at(line, message!(
                "wide_row",
                "{count} fields, where {width} were expected; quote text that holds the separator, or see ",
                separator, ", ", node, ", ", label
            )));
        } else if get(node).is_empty() {
            return Err(place.at(line, "the node id is missing"));
        } else if qualifier.is_some_and(|column| negates(get(column))) {
            negated += 1;
            return Ok(());
        }
        let before = rows.len();
        for label in labels.iter().map(|&column| get(column)).filter(|text| is_label(text, options))
        {
            let (id, label) = (memory::text(get(node)), memory::text(label));
            memory::push(&mut rows, LabelRow { id, label, line });
        }
        unlabelled += usize::from(rows.len() == before);
        Ok(())
    })?;
    note_negated(stream, negated);
    if rows.is_empty() && unlabelled > 0 {
        let row = shown(head.rows.last().map_or("", |row| row.get(0)));
        return Err(place.whole(message!(
            "no_labels",
            "no row has a label after its id, such as {row}; see ",
            place.option("separator")
        )));
    }
    graph.map_or(Ok(()), |names| doubts::about_comments(place, doubtful_comment, names))?;
    Ok((rows, unlabelled))
}
