//! Lists of nodes.

use crate::io::read::bytes::source::Source;
use crate::io::read::bytes::stream::{Place, Stream};
use crate::io::read::options::{Header, TextOptions};
use crate::io::read::table::head::Head;
use crate::io::read::table::rows::each_row;
use crate::io::read::table::words;
use crate::message::texts;
use crate::{Message, Result, Run, memory};

/// Reads ids, each with its line: one to a line, all on one line, or the column of a table whose
/// header calls it `node`, `id` or the like. Also returns the notes.
#[allow(clippy::type_complexity)]
pub fn read_nodes(
    source: &Source,
    options: &TextOptions,
    run: &Run,
) -> Result<(Vec<(String, u64)>, Vec<String>)> {
    let (ids, notes) = run.reported(read(source, options, run))?;
    Ok((ids, texts(&notes)))
}

#[allow(clippy::type_complexity)]
fn read(
    source: &Source,
    options: &TextOptions,
    run: &Run,
) -> Result<(Vec<(String, u64)>, Vec<Message>)> {
    let place = Place { source, prefix: "", graph: false };
    let mut stream = Stream::open(place, options, run)?;
    let mut options = options.clone();
    stream.settle(&mut options, &mut []);
    let head = Head::read(&mut stream, &options)?;
    let header = head.rows.first().filter(|_| options.header != Header::No && head.rows.len() > 1);
    let column = header.and_then(|row| row.fields.iter().position(|name| words::is_node(name)));
    if column.is_some() {
        stream.skip_to(head.rows[1].line);
    }
    let mut ids = Vec::new();
    let comment = each_row(&mut stream, head.dialect, |line, fields| {
        let taken =
            match column {
                Some(column) => fields.get(column..=column).unwrap_or_default(),
                None if fields.len() > 1 && head.rows.len() > 1 => {
                    return Err(place.at(line, format_args!(
                    "{} fields, where one id was expected; quote an id that holds a space or a \
                     comma, and give a table a header with the column \"node\"",
                    fields.len()
                )));
                }
                None => fields,
            };
        if taken.iter().all(|id| id.is_empty()) {
            return Err(place.at(line, "the node id is missing"));
        }
        let filled = taken.iter().filter(|id| !id.is_empty());
        filled.for_each(|id| memory::push(&mut ids, (memory::text(id), line)));
        Ok(())
    })?;
    if let Some(line) = comment {
        stream.note(message!(
            "skipped_comments",
            "took line {line} for a comment; quote an id that starts with # or %"
        ));
    }
    if ids.is_empty() {
        stream.note(message!("no_nodes", "the file names no nodes"));
    }
    Ok((ids, stream.into_notes()))
}
