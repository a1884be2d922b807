//! Which rows of a table of nodes are its title and header, and what its columns hold.

use std::borrow::Cow;

use crate::Result;
use crate::graph::Names;
use crate::io::read::bytes::cells::Type;
use crate::io::read::bytes::stream::{Stream, listed};
use crate::io::read::options::{CoverReadOptions, Header, LabelReadOptions, Layout, Separator};
use crate::io::read::table::column::{Column, Kind};
use crate::io::read::table::head::{
    Head, MAX_TITLE_ROWS, Row, column_names, counts_rows, given_column, is_named_in,
};
use crate::io::read::table::number::is_number;
use crate::io::read::table::words;
use crate::message::choice;
use crate::sort;

/// What the labels of a table are.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Communities,
    Seeds,
    Terms,
}

impl Purpose {
    /// How surely a column by this name holds them: 0 is surest.
    fn rank(self, name: &str) -> Option<usize> {
        if self == Self::Terms { words::term_rank(name) } else { words::label_rank(name) }
    }
}

pub(crate) struct LabelColumns {
    pub(crate) node: usize,
    /// More than one for `community_1`, `community_2` and so on.
    pub(crate) labels: Vec<usize>,
    pub(crate) strength: Option<usize>,
    /// The column in which `NOT` says that a node lacks the term.
    pub(crate) qualifier: Option<usize>,
    /// The number of columns that the header names, or 0 without one.
    pub(crate) width: usize,
    /// Whether the header says that a field may have several labels.
    pub(crate) is_plural: bool,
    header: Vec<String>,
}

impl LabelColumns {
    /// Moves the stream to the first row of data. Returns the columns, if a header or an option
    /// gives any. `graph` helps to tell a header from a row.
    pub(crate) fn find(
        stream: &mut Stream,
        head: &Head,
        options: &LabelReadOptions,
        graph: Option<&Names>,
        purpose: Purpose,
    ) -> Result<Option<Self>> {
        let place = stream.place;
        let (titles, has_header) = preamble(head, options, graph, purpose);
        let (header, data) = head.rows[titles..].split_at(usize::from(has_header));
        let header = header.first();
        let is_telling = |name: &str| words::is_node(name) || purpose.rank(name).is_some();
        let guessed = header.filter(|row| {
            let heads_numbers = data.iter().all(|row| is_number(row.get(0)));
            options.text.header == Header::Auto
                && !heads_numbers
                && !counts_columns(row)
                && !row.filled().any(is_telling)
                && !is_known(row, options, purpose)
        });
        if let Some(row) = head.rows[..titles].first().or(guessed).map(Row::shown) {
            let no = choice(place.name("header"), Header::No);
            stream.note(message!(
                "header_guess",
                "took {row} for a heading; ",
                no,
                " reads it as data"
            ));
        }
        if titles > 0 || has_header {
            stream.skip_to(data.first().map_or(u64::MAX, |row| row.line));
        }
        // NCBI and eggNOG put a comment's mark before their header.
        let commented = head.commented_header().filter(|row| {
            purpose == Purpose::Terms
                && options.text.header == Header::Auto
                && is_known(row, options, purpose)
        });
        let names = header.or(commented.as_ref()).map(|row| column_names(row, data));
        let mut names = names.unwrap_or_default();
        if header.is_some_and(|row| row.fields.len() < names.len()) && !has_row_names(data, head) {
            names.remove(0);
        }
        let node = given_column(options.node_column.as_deref(), &names, "node_column", place)?;
        let label = given_column(options.label_column.as_deref(), &names, "label_column", place)?;
        if names.is_empty() && node.is_none() && label.is_none() {
            return Ok(None);
        }

        let all = 0..names.len().max(2);
        let name = |column: usize| names.get(column).map_or("", String::as_str);
        // In Gephi's table of nodes, `Label` is each node's own name.
        let is_caption = |column: usize| {
            purpose == Purpose::Communities
                && (data.len() > 9 || Column::of(data, column).kind() == Kind::Text)
                && label != Some(column)
                && words::plain(name(column)) == "label"
                && data.len() > 3
                && 10 * Column::of(data, column).distinct() > 9 * data.len()
        };
        let rank = |column: usize| purpose.rank(name(column)).filter(|_| !is_caption(column));
        let numbered = names.len() > 2 && words::is_row_number(name(0));
        let free = all.clone().skip(usize::from(numbered)).filter(|&column| Some(column) != label);
        let mut named: Vec<_> =
            free.clone().filter(|&column| words::is_node(name(column))).collect();
        named.extend(free.clone().filter(|&column| is_caption(column)));
        if let (Some(graph), 2..) = (graph, named.len()) {
            // A table may have both an `id` and a `name`.
            let known =
                |column| data.iter().filter(|row| graph.find(row.get(column)).is_some()).count();
            crate::sort::by_key(&mut named, |&column| std::cmp::Reverse(known(column)));
        }
        let unlabelled = free.clone().filter(|&column| rank(column).is_none());
        // pandas writes the index unnamed, and it may be the nodes themselves.
        let index = (numbered && name(0).is_empty()).then_some(0);
        let node = match node.or(named.first().copied()) {
            Some(node) => Some(node),
            None if index.is_some() && rank(1).is_some() && counts_rows(data, 0) => index,
            None => likeliest_nodes(&Vec::from_iter(unlabelled.chain(index)), data, graph),
        };
        let (is_clear, node) = (node.is_some(), node.unwrap_or(0));
        let strength = all.clone().find(|&column| words::plain(name(column)) == "strength");
        let others = all.skip(usize::from(numbered)).filter(|&column| {
            column != node
                && Some(column) != strength
                && !is_caption(column)
                && !(named.contains(&column)
                    && Column::of(data, column).is_key()
                    && names.len() > 2)
                && (head.schema.of(column) != Type::Nested || rank(column).is_some())
        });
        let mut labels =
            label.map_or_else(|| words::best(others.clone(), rank), |label| vec![label]);
        if labels.is_empty() {
            labels = others.collect();
        }
        let numbered_alike = labels.iter().all(|&column| {
            rank(column).is_some()
                && words::stem(name(column)) == words::stem(name(labels[0]))
                && !data
                    .iter()
                    .all(|row| row.get(column).parse().is_ok_and(|v: f64| (0.0..=1.0).contains(&v)))
        });
        if purpose == Purpose::Terms
            && !numbered_alike
            && labels.iter().all(|&at| rank(at).is_some())
        {
            labels.truncate(1);
        }
        if let Some(&nested) =
            labels.iter().chain([&node]).find(|&&at| head.schema.of(at) == Type::Nested)
        {
            return Err(place.whole(format!(
                "the column {:?} holds lists; give each of their items a row",
                name(nested)
            )));
        } else if !is_clear
            || labels.is_empty()
            || labels.contains(&node)
            || (labels.len() > 1 && !numbered_alike)
        {
            return Err(place.at(
                header.map_or(1, |row| row.line),
                message!(
                    "unclear_labels",
                    "cannot tell the nodes and their labels among the columns ",
                    listed(names.iter()),
                    "; ",
                    place.option("node_column"),
                    " and ",
                    place.option("label_column"),
                    " name them"
                ),
            ));
        }
        let header = header.filter(|row| !row.filled().all(is_number));
        let header = header.map(|row| row.fields.clone()).unwrap_or_default();
        let is_plural = words::has(
            "communities labels memberships modules groups circles",
            &words::plain(name(labels[0])),
        );
        let qualifier = names.iter().position(|name| words::same(name, "qualifier"));
        let qualifier = qualifier.filter(|_| purpose == Purpose::Terms);
        Ok(Some(Self { node, labels, strength, qualifier, width: names.len(), is_plural, header }))
    }

    /// Files that were joined with `cat` repeat their header.
    pub(crate) fn is_header_again(&self, fields: &[Cow<str>]) -> bool {
        fields == self.header
    }
}

/// Which of several columns without a telling name holds the nodes: that with most of the graph's,
/// or else the leftmost, unless it has numbers where another has a word for each row.
fn likeliest_nodes(columns: &[usize], data: &[Row], graph: Option<&Names>) -> Option<usize> {
    let is_counter = |&column: &usize| {
        column == 0 && columns.len() > 1 && columns[0] != 0 && counts_rows(data, 0)
    };
    let mut columns: Vec<_> =
        columns.iter().copied().filter(|column| !is_counter(column)).take(64).collect();
    sort::all(&mut columns);
    let Some(&first) = columns.first() else { return Some(0) };
    let is_names = |column: usize| {
        let column = Column::of(data, column);
        column.kind() == Kind::Text && column.is_key()
    };
    match graph {
        Some(graph) => columns.into_iter().rev().max_by_key(|&column| {
            let mut known: Vec<_> =
                data.iter().filter_map(|row| graph.find(row.get(column))).collect();
            sort::all(&mut known);
            known.dedup();
            known.len()
        }),
        None if columns.len() < 3 && data.first().is_some_and(|row| row.width < 3) => Some(first),
        None if is_names(first) || !columns.into_iter().any(is_names) => Some(first),
        None => None,
    }
}

/// The column that lists the members of each community, if the first row is such a header.
pub(super) fn member_lists(
    head: &Head,
    options: &LabelReadOptions,
    graph: Option<&Names>,
) -> Option<usize> {
    let (header, data) = head.rows.split_first().filter(|_| options.text.header != Header::No)?;
    let is_members = |name: &String| match &options.node_column {
        Some(given) => words::same(name, given),
        None => words::is_members(name),
    };
    let is_list = |field: &str| {
        field.contains([' ', ',', ';', '|', '/'])
            && graph.is_none_or(|graph| graph.find(field).is_none())
    };
    // Names have spaces too, but then their communities repeat.
    let labels = header.fields.iter().position(|name| words::label_rank(name).is_some());
    let lists = (0..header.fields.len())
        .find(|&at| is_members(&header.fields[at]) && Column::of(data, at).most(is_list));
    lists.filter(|_| header.width > 1 && Column::of(data, labels.unwrap_or(0)).is_key())
}

/// Whether the first row heads a community and then a column for each of its members, as
/// `cluster,member_1,member_2,member_3` does.
pub(super) fn heads_members(head: &Head, options: &CoverReadOptions) -> bool {
    let [header, _, ..] = &head.rows[..] else { return false };
    let family = words::family(header.get(1));
    let is_labelled = words::label_rank(header.get(0)).is_some();
    header.width > 3
        && options.table.text.header != Header::No
        && options.table.node_column.is_none()
        && options.table.label_column.is_none()
        && header.fields[1..].iter().all(|name| words::family(name) == family)
        && match options.layout {
            Layout::Named => counts_columns(header) || is_labelled && !is_number(header.get(1)),
            Layout::Auto => {
                is_labelled
                    && !words::stem(header.get(1)).is_empty()
                    && (!family.is_empty()
                        || words::stem(header.get(1)) == words::stem(header.get(2)))
                    && words::family(header.get(0)) == words::plain(header.get(0))
                    && words::label_rank(&family).is_none()
                    && Column::of(&head.rows[1..], 0).is_key()
            }
            Layout::Cover | Layout::Membership => false,
        }
}

/// Whether a row is the header that pandas gives to an index and to columns without names.
fn counts_columns(row: &Row) -> bool {
    row.width > 1
        && row.get(0).is_empty()
        && (0usize..).zip(&row.fields[1..]).all(|(column, name)| name.parse() == Ok(column))
}

/// Whether rows that are wider than their header start with R's row names, and do not end with a
/// second community.
fn has_row_names(data: &[Row], head: &Head) -> bool {
    counts_rows(data, 0)
        && (head.quoted || data.iter().any(|row| is_number(row.get(1)) != is_number(row.get(2))))
}

fn is_known(row: &Row, options: &LabelReadOptions, purpose: Purpose) -> bool {
    let labels = |name: &str| purpose.rank(name).is_some();
    let is_node =
        |name: &str| words::is_node(name) || purpose == Purpose::Terms && words::is_gene(name);
    (row.filled().any(labels) && (row.filled().any(is_node) || row.get(0).is_empty()))
        || is_named_in(row, options.node_column.as_deref())
        || is_named_in(row, options.label_column.as_deref())
}

/// The number of title rows, and whether a header follows them.
fn preamble(
    head: &Head,
    options: &LabelReadOptions,
    graph: Option<&Names>,
    purpose: Purpose,
) -> (usize, bool) {
    let rows = &head.rows[..];
    if options.text.header == Header::No || rows.is_empty() {
        return (0, false);
    } else if counts_columns(&rows[0]) {
        return (0, true);
    }
    let is_node = |id: &str| graph.is_some_and(|graph| graph.find(id).is_some());
    let is_prose = |row: &&Row| row.has_words() && !row.filled().take(2).any(is_node);
    let prose = rows.iter().take(MAX_TITLE_ROWS + 1).take_while(is_prose).count();
    let fits = |row: &Row| {
        row.width <= 3
            || rows.last().is_some_and(|last| last.width + 1 >= row.width)
            || head.dialect.separator != Separator::Space
    };
    if let Some(at) =
        rows[..prose].iter().position(|row| is_known(row, options, purpose) && fits(row))
    {
        return (at, true);
    }

    // Other words are a heading if the rows under them hold numbers or nodes, and they do not.
    let wordy = rows[..prose]
        .iter()
        .take_while(|row| row.get(0).is_empty() || !is_number(row.get(1)))
        .count();
    let below = &rows[wordy..];
    let lone = rows[..prose].iter().take_while(|row| row.filled().count() < 2).count();
    let recurs = |row: &Row| {
        row.filled().any(|word| below.iter().any(|other| other.filled().any(|field| field == word)))
    };
    let evident = match graph {
        Some(_) => below.iter().all(|row| is_node(row.get(0)) || is_number(row.get(0))),
        None => below.iter().all(|row| is_number(row.get(0))),
    } || below.iter().all(|row| is_number(row.get(1)));
    let repeats = (1..wordy).any(|at| rows[at].width > 1 && rows[at].get(1) == rows[at - 1].get(1));
    if wordy > 0 && below.len() >= wordy && evident && !repeats && !recurs(&rows[wordy - 1]) {
        let last = &rows[wordy - 1];
        let fitting = below
            .iter()
            .filter(|row| row.width == last.width || row.width == last.width + 1 && head.quoted);
        let is_header = last.width > 1
            && (2 * fitting.count() > below.len() || options.text.header == Header::Yes);
        return (wordy - usize::from(is_header), is_header);
    }
    if options.text.header == Header::Yes {
        return (if lone < rows.len() { lone } else { 0 }, true);
    }
    (0, false)
}
