//! Telling the format of a cover file.

use super::rows::CoverRows;
use super::{edges, graphml, json, programs};
use crate::graph::Names;
use crate::io::read::bytes::source::Source;
use crate::io::read::bytes::stream::{Place, Stream};
use crate::io::read::limits::MAX_COVER_LINE_BYTES;
use crate::io::read::options::{CoverReadOptions, Layout};
use crate::io::read::table::head::Head;
use crate::{Result, Run};

pub(super) fn read<'a>(
    source: &'a Source,
    graph: Option<&Names>,
    options: &CoverReadOptions,
    run: &Run,
) -> Result<CoverRows<'a>> {
    let place = Place { source, prefix: options.table.flag_prefix, graph: false };
    let mut stream = Stream::open(place, &options.table.text, run)?;
    stream.max_line = MAX_COVER_LINE_BYTES;
    let mut options = options.clone();
    options.table = stream.settle_labels(&options.table);
    let mut file = CoverRows::new(place, options.layout);
    file.keep_na = options.table.keep_na;
    let start = if stream.is_cells() { "" } else { stream.start().trim_start() };
    let is_open = options.layout == Layout::Auto && options.table.label_column.is_none();
    if json::starts(start) {
        json::read(&mut stream, &mut file)?;
        file.layout = Layout::Cover;
    } else if start.starts_with("<?xml") || start.starts_with("<graphml") {
        graphml::read(&mut stream, &mut file, graph, &options.table)?;
        file.layout = Layout::Membership;
    } else if edges::starts_with_pairs(start, graph) {
        edges::read_pairs(&mut stream, &mut file)?;
    } else if let Some(read) = programs::reader(start, &stream.packing.extension, is_open) {
        read(&mut stream, &mut file, graph)?;
    } else {
        let head = Head::read(&mut stream, &options.table.text)?;
        match edges::header(&head).filter(|_| is_open && options.table.node_column.is_none()) {
            Some(header) => edges::read_table(&mut stream, &head, header, &mut file, graph)?,
            None => file.read_table(&mut stream, &head, graph, &options)?,
        }
    }
    file.notes.splice(0..0, stream.into_notes());
    Ok(file)
}
