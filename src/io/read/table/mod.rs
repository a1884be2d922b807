//! From text to rows and fields, and what the names and values of columns show.

pub(super) mod clean_row;
pub(super) mod column;
pub(super) mod doubts;
pub(super) mod head;
pub(super) mod ids;
pub(super) mod json;
pub(super) mod number;
pub(super) mod pairs;
pub(super) mod rows;
pub(super) mod time;
pub(super) mod time_column;
pub(super) mod words;

use std::borrow::Cow;

use super::bytes::source::Source;
use super::bytes::stream::{Place, Stream};
use super::options::TextOptions;
use crate::{Message, Result, Run};

/// Visits the line and the fields of every row of a plain table, and returns the notes.
pub(crate) fn read_rows(
    source: &Source,
    prefix: &'static str,
    options: &TextOptions,
    run: &Run,
    visit: impl FnMut(u64, &[Cow<str>]) -> Result<()>,
) -> Result<Vec<Message>> {
    let mut stream = Stream::open(Place { source, prefix, graph: false }, options, run)?;
    let dialect = head::Head::read(&mut stream, options)?.dialect;
    rows::each_row(&mut stream, dialect, visit)?;
    Ok(stream.into_notes())
}
