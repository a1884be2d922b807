//! Files of annotations: GMT, GAF, and tables of nodes and terms.

use super::label_columns::Purpose;
use super::labels::{negates, note_negated, read_rows};
use crate::graph::Names;
use crate::io::read::bytes::stream::{Place, Stream, shown};
use crate::io::read::options::{AnnotationFormat, LabelReadOptions, Separator};
use crate::io::read::table::head::{Head, given_column};
use crate::io::read::table::ids::Ids;
use crate::io::read::table::rows::{Dialect, each_row};
use crate::message::choice;
use crate::{Error, Message, Result, Run};

/// The columns of GAF that matter here, from 0.
const DATABASE: usize = 0;
const OBJECT: usize = 1;
const SYMBOL: usize = 2;
const QUALIFIER: usize = 3;
const TERM: usize = 4;

/// That a node has a term.
pub(crate) struct Annotation<'t> {
    pub(crate) id: &'t str,
    pub(crate) term: &'t str,
    /// Empty unless the file describes its terms.
    pub(crate) description: &'t str,
}

type Visit<'v> = &'v mut dyn FnMut(Annotation);

/// Visits every annotation. Returns the notes, and advice for a file that names no node.
pub(crate) fn read_terms(
    place: Place,
    graph: &Names,
    format: AnnotationFormat,
    options: &LabelReadOptions,
    run: &Run,
    visit: Visit,
) -> Result<(Vec<Message>, Option<Message>)> {
    let mut stream = Stream::open(place, &options.text, run)?;
    let told = match (format, &*stream.packing.extension) {
        (AnnotationFormat::Auto, "gmt") => AnnotationFormat::Gmt,
        (AnnotationFormat::Auto, _) if is_gaf(stream.start()) => AnnotationFormat::Gaf,
        _ => format,
    };
    let as_gmt = message!(
        "",
        "; if the file is GMT, give ",
        choice(place.name("format"), AnnotationFormat::Gmt)
    );
    match told {
        AnnotationFormat::Gmt => read_gmt(&mut stream, options, visit)?,
        AnnotationFormat::Gaf => read_gaf(&mut stream, graph, options, visit)?,
        AnnotationFormat::Auto | AnnotationFormat::Table => {
            read_table(&mut stream, graph, options, visit).map_err(|error| match error {
                Error::Explained { error, message }
                    if format == AnnotationFormat::Auto && matches!(*error, Error::Input(_)) =>
                {
                    Error::explained(Error::Input, message!(message.code(), *message, as_gmt))
                }
                other => other,
            })?;
            return Ok((stream.into_notes(), Some(as_gmt)));
        }
    }
    Ok((stream.into_notes(), None))
}

fn is_gaf(start: &str) -> bool {
    let first = start.lines().find(|line| !line.starts_with('!') && !line.trim().is_empty());
    start.starts_with("!gaf-version")
        || first.is_some_and(|row| {
            row.split('\t').nth(TERM).is_some_and(|term| term.starts_with("GO:"))
                && row.split('\t').nth(14).is_some()
        })
}

/// Neither format has quoting, but R puts quotes around every field that it writes.
fn unquoted(field: &str) -> &str {
    let inner = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.filter(|inner| !inner.contains('"')).unwrap_or(field)
}

/// Tabs without quoting, unless an option says that the file was saved in another way.
fn dialect(stream: &mut Stream, options: &LabelReadOptions) -> Result<Dialect> {
    let mut text = options.text.clone();
    if text.separator == Separator::Auto {
        text.separator = Separator::Tab;
    }
    Ok(Dialect { quotes: text.separator != Separator::Tab, ..Head::read(stream, &text)?.dialect })
}

fn read_gmt(stream: &mut Stream, options: &LabelReadOptions, visit: Visit) -> Result<()> {
    let (place, dialect) = (stream.place, dialect(stream, options)?);
    let (mut terms, mut repeats, mut example) = (Ids::new(), 0, String::new());
    each_row(stream, dialect, |line, fields| {
        let (term, description, ids) = match fields {
            [term, description, ids @ ..] if !unquoted(term).is_empty() => {
                (unquoted(term), unquoted(description), ids)
            }
            _ => {
                let problem = "a row of GMT has a term, a description and nodes, with tabs between them; see ";
                return Err(place.at(line, message!("not_gmt", problem, place.option("separator"))));
            }
        };
        let known = terms.len();
        if (terms.code(term)? as usize) < known {
            (repeats, example) = (repeats + 1, shown(term));
        }
        let is_link = description.starts_with("http://") || description.starts_with("https://");
        let description =
            if is_link || description.eq_ignore_ascii_case("na") { "" } else { description };
        let ids = ids.iter().map(|id| unquoted(id)).filter(|id| !id.is_empty());
        ids.for_each(|id| visit(Annotation { id, term, description }));
        Ok(())
    })?;
    if repeats > 0 {
        stream.note(message!("repeated_terms", "rows that have the name of an earlier one were joined with it ({repeats}), such as {example}"));
    }
    Ok(())
}

/// A gene goes by its symbol, its accession, or that after its database as in MITAB.
fn read_gaf(
    stream: &mut Stream,
    graph: &Names,
    options: &LabelReadOptions,
    visit: Visit,
) -> Result<()> {
    let (place, dialect, mut negated) = (stream.place, dialect(stream, options)?, 0);
    let node = given_column(options.node_column.as_deref(), &[], "node_column", place)?;
    let term = given_column(options.label_column.as_deref(), &[], "label_column", place)?;
    each_row(stream, dialect, |line, fields| {
        let get = |column: usize| fields.get(column).map_or("", |field| unquoted(field));
        if get(0).starts_with('!') {
            return Ok(());
        } else if get(TERM).is_empty() {
            return Err(place.at(line, "a row of GAF has its term in the fifth column, after tabs"));
        } else if negates(get(QUALIFIER)) {
            negated += 1;
            return Ok(());
        }
        let qualified = format!("{}:{}", get(DATABASE).to_lowercase(), get(OBJECT));
        let known = || {
            [get(SYMBOL), get(OBJECT), &qualified].into_iter().find(|id| graph.find(id).is_some())
        };
        let (id, term) =
            (node.map(get).or_else(known).unwrap_or(get(SYMBOL)), get(term.unwrap_or(TERM)));
        if !id.is_empty() && !term.is_empty() {
            visit(Annotation { id, term, description: "" });
        }
        Ok(())
    })?;
    note_negated(stream, negated);
    Ok(())
}

fn read_table(
    stream: &mut Stream,
    graph: &Names,
    options: &LabelReadOptions,
    visit: Visit,
) -> Result<()> {
    let (mut lists, mut example) = (0, String::new());
    for row in read_rows(stream, Some(graph), options, Purpose::Terms)? {
        let is_node = |id: &str| graph.find(id).is_some();
        let members = || row.id.split([';', '|', ',', '/', ' ']).filter(|id| !id.is_empty());
        let ids = match is_node(&row.id) || !members().any(is_node) {
            true => vec![&*row.id],
            false => members().collect(),
        };
        let terms = listed_terms(&row.label);
        if terms.len() > 1 || ids.len() > 1 {
            if lists == 0 {
                example = shown(if terms.len() > 1 { &row.label } else { &row.id });
            }
            lists += 1;
        }
        for id in ids {
            terms.iter().for_each(|term| visit(Annotation { id, term, description: "" }));
        }
    }
    if lists > 0 {
        stream
            .note(message!("listed_terms", "cells such as {example} were read as lists ({lists})"));
    }
    Ok(())
}

/// The terms in a cell. A name may have commas and spaces of its own, so those separate only
/// accessions such as `GO:0005737`, single words without a space, and the items of a Python list.
pub(crate) fn listed_terms(cell: &str) -> Vec<&str> {
    let inner = cell
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
        .filter(|it| !it.contains('['));
    let split = |marks: &[char]| {
        let parts =
            inner.unwrap_or(cell).split(marks).map(|part| part.trim_matches([' ', '\'', '"']));
        crate::memory::collect(parts.filter(|part| !part.is_empty()))
    };
    let is_word = |part: &&str| part.starts_with(char::is_alphabetic);
    let is_accession =
        |part: &&str| is_word(part) && part.bytes().rev().take(3).all(|b| b.is_ascii_digit());
    let (finest, by_comma) = (split(&[';', '|', ',', ' ']), split(&[',']));
    if finest.len() > 1 && finest.iter().all(is_accession) {
        finest
    } else if cell.contains([';', '|']) {
        split(&[';', '|'])
    } else if inner.is_some()
        || by_comma.len() > 1 && !cell.contains(' ') && by_comma.iter().all(is_word)
    {
        by_comma
    } else {
        vec![cell]
    }
}
