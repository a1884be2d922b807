//! What the first rows of a file of attributes show: its header, its nodes and its layout.

use crate::Result;
use crate::graph::Names;
use crate::io::read::bytes::stream::{Stream, listed};
use crate::io::read::options::{AttributesLayout, Header, LabelReadOptions};
use crate::io::read::table::column::{Column, Kind};
use crate::io::read::table::head::{
    Head, MAX_TITLE_ROWS, Row, column_names, counts_rows, given_column, is_named_in,
};
use crate::io::read::table::number::is_number;
use crate::io::read::table::words;
use crate::message::choice;

/// The names of the two columns of a long table besides its nodes.
const ATTRIBUTES: &str = "attribute attributes attr feature features variable key property word \
    words token term terms tag tags keyword keywords hashtag";
const VALUES: &str = "value values val count counts n weight frequency freq tf tfidf amount score";

/// The nodes are looked for in this many columns.
const MAX_CANDIDATES: usize = 64;

pub(super) struct Shape {
    /// Not [`AttributesLayout::Auto`].
    pub(super) layout: AttributesLayout,
    /// The line of the header, if there is one.
    pub(super) header: Option<u64>,
    /// Whether the header lacks a name for the first column, as R writes it.
    pub(super) has_row_names: bool,
    pub(super) node: usize,
    /// The column that only counts the rows.
    pub(super) counter: Option<usize>,
    /// The one column of attributes that an option names.
    pub(super) only: Option<usize>,
    /// In a long table, the columns of the attribute and of its value.
    pub(super) long: (usize, Option<usize>),
}

impl Shape {
    /// Moves the stream past any titles.
    pub(super) fn of(
        stream: &mut Stream,
        head: &Head,
        graph: &Names,
        layout: AttributesLayout,
        options: &LabelReadOptions,
    ) -> Result<Self> {
        let place = stream.place;
        let is_title = |row: &&Row| row.width == 1 && graph.find(row.get(0)).is_none();
        let titles = head.rows.iter().take(MAX_TITLE_ROWS).take_while(is_title).count();
        let is_wordy = head.rows[..titles].iter().all(Row::has_words);
        let rows = &head.rows[if titles < head.rows.len() && is_wordy { titles } else { 0 }..];
        if rows.len() < head.rows.len() {
            stream.note(head.title_note());
            stream.skip_to(rows[0].line);
        }
        let has_header = match options.text.header {
            Header::Auto => is_header(stream, rows, graph, options),
            told => told == Header::Yes && !rows.is_empty(),
        };
        let (header, data) = rows.split_at(usize::from(has_header));
        let names = header.first().map(|row| column_names(row, data)).unwrap_or_default();
        let width = data.iter().map(|row| row.width).fold(names.len(), usize::max);
        let name = |column: usize| names.get(column).map_or("", String::as_str);
        let given =
            |option, value: &Option<String>| given_column(value.as_deref(), &names, option, place);
        let only = given("label_column", &options.label_column)?;
        let is_counter = has_header && words::is_row_number(name(0)) && counts_rows(data, 0);
        let node = match given("node_column", &options.node_column)? {
            Some(node) => node,
            None => node_column(&names, data, graph, is_counter),
        };
        let counter = (is_counter && node != 0).then_some(0);
        let others = (0..width).filter(|&column| column != node && Some(column) != counter);
        let others = Vec::from_iter(others.take(MAX_CANDIDATES));

        let is_named = |list, column: usize| words::has(list, &words::plain(name(column)));
        let attribute = only.or(others.iter().copied().find(|&it| is_named(ATTRIBUTES, it)));
        let attribute = attribute.or(others.first().copied()).unwrap_or(node + 1);
        let mut rest = others.iter().copied().filter(|&column| column != attribute);
        let value = rest.clone().find(|&column| is_named(VALUES, column));
        let value = value.or(rest.next().filter(|_| others.len() == 2));
        // The first rows may have no value, and later ones have one.
        let value = value.or((!has_header && others.len() < 2).then_some(attribute.max(node) + 1));

        let repeats = !Column::of(data, node).is_key();
        let kind = |column: usize| Column::of(data, column).kind();
        let is_ragged = data.iter().any(|row| row.width != width);
        let told = match others[..] {
            _ if layout != AttributesLayout::Auto => layout,
            [_] | [_, _] if has_header => {
                let is_pair = others.len() == 1 || value.is_some_and(|it| is_named(VALUES, it));
                let is_long = is_named(ATTRIBUTES, attribute) && is_pair || repeats;
                if is_long { AttributesLayout::Long } else { AttributesLayout::Wide }
            }
            _ if has_header && only.is_some() && repeats => AttributesLayout::Long,
            _ if has_header => AttributesLayout::Wide,
            [_, last] if is_ragged && !repeats && kind(last) == Kind::Text => {
                AttributesLayout::Lists
            }
            [_, _, _, ..] if is_ragged && !repeats && !has_gaps(data) => AttributesLayout::Lists,
            [first, ..] if kind(first) == Kind::Fraction => AttributesLayout::Wide,
            [_, _, _, ..] => AttributesLayout::Wide,
            [first, _]
                if !repeats && kind(first) == Kind::Whole && !Column::of(data, first).ascends() =>
            {
                AttributesLayout::Wide
            }
            _ => AttributesLayout::Long,
        };
        if layout == AttributesLayout::Long && others.len() > 2 && (only.is_none() || !has_header) {
            let columns =
                if has_header { listed(names.iter()) } else { format!("{width} columns") };
            return Err(place.at(
                rows[0].line,
                message!(
                    "unclear_attributes",
                    "a long table has a node, an attribute and perhaps a value, but this has {columns}; ",
                    place.option("label_column"),
                    " names the column of attributes"
                ),
            ));
        }
        Ok(Self {
            layout: told,
            header: header.first().map(|row| row.line),
            has_row_names: header.first().is_some_and(|row| row.fields.len() < names.len()),
            node,
            counter,
            only,
            long: (attribute, value),
        })
    }
}

fn has_gaps(rows: &[Row]) -> bool {
    rows.iter().any(|row| row.fields.iter().any(String::is_empty))
}

/// Whether the first of `rows` names the columns. A guess that could be wrong leaves a note.
fn is_header(stream: &mut Stream, rows: &[Row], graph: &Names, options: &LabelReadOptions) -> bool {
    let [first, below @ ..] = rows else { return false };
    let column = |at: usize| Column::of(below, at);
    let given = [&options.node_column, &options.label_column];
    if given.into_iter().any(|name| is_named_in(first, name.as_deref())) || first.get(0).is_empty()
    {
        return true;
    } else if below.is_empty() || graph.find(first.get(0)).is_some() || is_number(first.get(0)) {
        return false;
    } else if first.filled().take(2).any(words::is_node) || column(0).all(is_number) {
        return true;
    }
    let mut columns = 0..first.width.min(MAX_CANDIDATES);
    if columns.clone().any(|at| column(at).has(first.get(at))) {
        return false;
    } else if columns.any(|at| !is_number(first.get(at)) && column(at).most(is_number)) {
        return true;
    } else if first.filled().any(is_number) {
        return false;
    }
    // Names that no row repeats, above categories that do repeat, are no node's attributes.
    let are_categories = |at: usize| 4 * column(at).distinct() < below.len();
    if !(1..first.width.min(MAX_CANDIDATES)).all(are_categories) {
        let no = choice(stream.place.name("header"), Header::No);
        let row = first.shown();
        stream.note(message!(
            "header_guess",
            "took {row} for a heading; ",
            no,
            " reads it as data"
        ));
    }
    true
}

/// The first column in which most values are nodes, with those that are named so before the others
/// and a count of the rows last.
fn node_column(names: &[String], data: &[Row], graph: &Names, is_counter: bool) -> usize {
    let has_nodes = |&at: &usize| Column::of(data, at).most(|id| graph.find(id).is_some());
    let all = 0..names.len().min(MAX_CANDIDATES);
    let mut named = all.clone().filter(|&at| words::is_node(&names[at]));
    // A column of small numbers may pass for integer ids.
    let is_key = |&at: &usize| {
        !is_counter
            || !graph.are_integers()
            || Column::of(data, at).is_key() && words::is_key(&names[at])
    };
    let other = || all.clone().skip(usize::from(is_counter)).filter(is_key).find(has_nodes);
    let first = (!is_counter)
        .then_some(0)
        .filter(|_| graph.are_integers() && Column::of(data, 0).all(is_number));
    named.clone().find(has_nodes).or(first).or_else(other).or(named.next()).unwrap_or(0)
}
