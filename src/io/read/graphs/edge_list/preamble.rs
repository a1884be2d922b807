//! Which rows of an edge list are its title and header.

use crate::Message;
use crate::Result;
use crate::io::read::bytes::stream::Place;
use crate::io::read::options::{Header, ReadOptions, Separator};
use crate::io::read::table::column::Column;
use crate::io::read::table::head::{Head, MAX_TITLE_ROWS, Row, counts_rows, is_named_in};
use crate::io::read::table::number::is_number;
use crate::io::read::table::pairs::{heads_ids, named_ends};
use crate::io::read::table::words;
use crate::message::choice;

pub(crate) fn is_known_header(row: &Row, options: &ReadOptions) -> bool {
    let given = [
        &options.source_column,
        &options.target_column,
        &options.weight_column,
        &options.layer_column,
    ];
    let has_digits = row.filled().take(2).any(|name| name.contains(|c: char| c.is_ascii_digit()));
    named_ends(&row.fields).is_some()
        || options.graph.bipartite && !has_digits && words::name_two_kinds([row.get(0), row.get(1)])
        || super::node_table::is_header(row)
        || (row.width == 3 && words::is_relation(row.get(1)) && !row.filled().any(is_number))
        || given.iter().any(|name| is_named_in(row, name.as_deref().filter(|name| *name != "none")))
}

/// The advice for a first row that may be a header.
pub(super) fn header_settles_it() -> Message {
    message!("", choice("header", Header::Yes), " or ", choice("header", Header::No), " settles it")
}

/// Whether the first of rows that are words throughout is their header: its words occur nowhere
/// else, though those under them recur. With a word for a weight, the rows are no edges otherwise.
pub(super) fn heads_words(first: &Row, rest: &[Row]) -> bool {
    let repeats = |at: usize| Column::of(rest, at).distinct() < rest.len();
    let recurs = |name: &str| rest.iter().any(|row| row.filled().any(|field| field == name));
    first.width > 2
        && rest.len() > 3
        // Rows lose their empty last fields, but the lists of a cover differ far more.
        && 2 * rest.iter().filter(|row| row.width + 1 >= first.width).count() > rest.len()
        && !first.filled().any(is_number)
        && rest.iter().all(|row| row.width <= first.width && !is_number(row.get(2)))
        && !first.get(2).starts_with('{')
        && (0..first.width.min(16)).any(repeats)
        && !first.filled().take(16).any(recurs)
}

/// Whether the first of rows that are words throughout is their header, by what its words are: they
/// name columns, or they stand above a row for each node and its group.
fn names_columns(first: &Row, rest: &[Row]) -> bool {
    let ids = || rest.iter().flat_map(|row| row.filled().take(3));
    let is_like_ids = |name: &str| {
        let family = words::family(name);
        ids().any(|id| id == name || !family.is_empty() && words::family(id) == family)
    };
    let are_headings = || {
        let names = || first.filled().take(2);
        (names().all(words::is_heading) || names().any(words::names_end))
            && 10 * ids().filter(|id| words::is_heading(id)).count() < ids().count()
    };
    let heads_groups = || {
        let [nodes, groups] = [0, 1].map(|at| Column::of(rest, at));
        let recurs = |group: &str| groups.count(|other| other == group) > 1;
        first.width == 2 && nodes.is_key() && rest.len() > 5 && groups.all(recurs)
    };
    first.width > 1
        && rest.len() > 1
        && !first.filled().any(is_number)
        && !first.get(2).starts_with('{')
        && rest.iter().all(|row| row.width <= first.width)
        && !first.filled().take(16).any(is_like_ids)
        && (are_headings() || heads_ids(&first.fields, ids()) || heads_groups())
}

/// The number of title rows, and whether a header follows them.
pub(crate) fn preamble(head: &Head, options: &ReadOptions, place: Place) -> Result<(usize, bool)> {
    let rows = &head.rows[..];
    if options.text.header == Header::No || rows.is_empty() {
        return Ok((0, false));
    }
    // pandas writes a series so: an index without a name, and then the name of its values.
    if rows[0].width == 2 && rows[0].get(0).is_empty() && rows.len() > 2 {
        let is_item = |row: &Row| row.width == 2 && !row.get(0).is_empty();
        if rows[1..].iter().all(is_item) && !is_known_header(&rows[1], options) {
            return Ok((0, true));
        }
    }
    // Whether a row's would-be ids are ids further down, or are numbered like them.
    let recurs = |at: usize| {
        let row = &rows[at];
        let ids = named_ends(&row.fields).unwrap_or([0, 1]).map(|column| row.get(column));
        let numbered = words::stem(ids[0]) == words::stem(ids[1]) && row.width == 2;
        let below = rows[at + 1..].iter().filter(|other| other.fields != row.fields);
        below.flat_map(|other| other.filled().take(3)).any(|field| {
            ids.contains(&field)
                || (numbered && !is_number(field) && words::stem(field) == words::stem(ids[0]))
        })
    };
    let is_prose = |at: usize| {
        let row = &rows[at];
        let misfit = rows.last().is_some_and(|last| row.width > last.width.max(3));
        row.has_words() && (misfit || row.filled().count() < 2 || !recurs(at))
    };
    let prose = (0..rows.len().min(MAX_TITLE_ROWS + 1)).take_while(|&at| is_prose(at)).count();
    let fits = |at: usize| rows.get(at + 1).is_none_or(|next| next.width <= rows[at].width + 1);
    if let Some(at) = (0..prose).rfind(|&at| is_known_header(&rows[at], options) && fits(at)) {
        let first = rows.iter().position(|row| row.fields == rows[at].fields);
        return Ok((first.unwrap_or(at), true));
    }

    // Above rows of numbers, any words are a title or a header. Elsewhere only a lone field is a title.
    let numeric = |row: &Row| is_number(row.get(0)) && is_number(row.get(1));
    let wordy =
        (0..prose).take_while(|&at| !is_number(rows[at].get(1)) || rows[at].get(0).is_empty());
    let wordy = wordy.count();
    if wordy > 0
        && rows.len() > wordy
        && rows[wordy..].iter().all(|row| numeric(row) || row.fields == rows[wordy - 1].fields)
    {
        let (last, width) = (&rows[wordy - 1], rows[wordy].width);
        let row_names = last.width + 1 == width && last.width > 1 && counts_rows(&rows[wordy..], 0);
        let spaced_title = last.width > width.max(3) && head.dialect.separator == Separator::Space;
        let is_header =
            last.filled().count() > 1 && (last.width >= width || row_names) && !spaced_title;
        // Rows of words that are all as wide as the edges may be edges themselves.
        let like_edges = wordy > 1 && rows[..wordy].iter().all(|row| row.width == width);
        let has_weight = last.width == 3 && is_number(last.get(2)) && !last.get(0).is_empty();
        if !like_edges && !has_weight {
            return Ok((wordy - usize::from(is_header), is_header));
        }
    }
    let titles =
        (0..prose.min(rows.len() - 1)).take_while(|&at| rows[at].filled().count() < 2).count();
    let titles = if rows[titles].filled().count() < 2 { 0 } else { titles };
    let (first, rest) = (&rows[titles], &rows[titles + 1..]);
    if options.text.header == Header::Yes || (first.get(0).is_empty() && first.width > 2) {
        return Ok((titles, true));
    }
    let is_word = |field: &str| {
        !is_number(field) && field.parse::<f64>().is_err() && !words::is_missing(field)
    };
    let heads_numbers =
        |column| is_word(first.get(column)) && rest.iter().all(|row| is_number(row.get(column)));
    let ids_too = if first.filled().all(is_word) { 0 } else { 2 };
    let names_weight = first.filled().skip(2).any(|name| words::weight_rank(name) == Some(0));
    let row_names = rest.len() > 2
        && rest.iter().all(|row| row.width == first.width + 1)
        && counts_rows(rest, 0);
    if titles < prose
        && (names_weight
            || row_names
            || heads_words(first, rest)
            || names_columns(first, rest)
            || (!rest.is_empty() && (ids_too..first.fields.len()).any(heads_numbers)))
    {
        return Ok((titles, true));
    }

    // pandas calls the columns of an array 0, 1, 2.
    let counts = (0usize..).zip(&first.fields).all(|(column, name)| name.parse() == Ok(column));
    let differs = |row: &Row| !is_number(row.get(0)) || row.get(2).contains('.');
    if counts
        && head.dialect.separator == Separator::Comma
        && rest.len() > 2
        && rest.iter().all(differs)
    {
        let problem = message!(
            "header_or_edge",
            "the row may be an edge, or the header that pandas gives to unnamed columns; ",
            header_settles_it()
        );
        return Err(place.at(first.line, problem));
    }
    Ok((titles, false))
}
