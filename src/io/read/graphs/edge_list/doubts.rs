//! Checks of what was guessed from the first rows, against the whole file.

use super::columns::{Columns, FirstRow};
use super::parse::Parsed;
use super::preamble::header_settles_it;
use super::weight::WeightSource;
use crate::Message;
use crate::Result;
use crate::graph::{EdgeList, Names, NodeId};
use crate::io::read::bytes::stream::{Place, Stream, shown};
use crate::io::read::options::{Header, ReadOptions};
use crate::io::read::table::doubts::{self, texts};
use crate::io::read::table::number::is_number;
use crate::io::read::totals::{adds_up, mentions_total};
use crate::message::{choice, option, switch};

/// Ids that may mean that a node is missing.
pub(crate) const MISSING_IDS: [&str; 7] = ["NA", "NaN", "nan", "NULL", "null", "None", "-"];

/// Ids that may head a sum of the other rows.
pub(crate) const TOTAL_IDS: [&str; 3] = ["Total", "TOTAL", "Grand Total"];

/// The notes on the rows of BioGRID and MITAB that are no edges.
pub(super) fn skipped_rows(dashes: usize, negated: usize) -> impl Iterator<Item = Message> {
    let lone = || message!("dash_rows", "rows with a dash for an id were skipped ({dashes})");
    let negative = || {
        message!(
            "negative_interactions",
            "rows whose Negative column is true are no interactions, and were skipped ({negated})"
        )
    };
    (dashes > 0).then(lone).into_iter().chain((negated > 0).then(negative))
}

pub(crate) fn about_edges(
    stream: &mut Stream,
    columns: &Columns,
    rows: &Parsed,
    names: &Names,
) -> Result<()> {
    super::node_table::check_whole(stream, columns, &rows.edges, names)?;
    about_totals(stream.place, &rows.edges, names)?;
    let mentions = |id: &str| names.find(id).map_or(0, |node| mentions(&rows.edges, node));
    about_rows(stream, columns, (rows, rows.edges.pairs.len()), names, mentions)
}

/// Fails on an edge that is named as totals are, and weighs as much as all the others.
fn about_totals(place: Place, edges: &EdgeList, names: &Names) -> Result<()> {
    let weights = edges.weights.as_deref().filter(|all| all.len() > 3 && !names.are_integers());
    let Some(weights) = weights else { return Ok(()) };
    let row = (0..weights.len()).max_by(|&a, &b| weights[a].total_cmp(&weights[b])).unwrap_or(0);
    let ids = edges.pairs[row].map(|node| names.id(node).to_string());
    let others = weights.iter().sum::<f64>() - weights[row];
    match ids.iter().find(|id| mentions_total(id) && adds_up(weights[row], others)) {
        None => Ok(()),
        Some(id) => Err(place.whole(message!(
            "totals",
            "the row of ",
            shown(id),
            " holds the sum of the other weights, and is no edge; remove it"
        ))),
    }
}

/// How many ends are `node`, counting no further than two.
pub(crate) fn mentions(edges: &EdgeList, node: u32) -> usize {
    edges.pairs.as_flattened().iter().filter(|&&end| end == node).take(2).count()
}

/// [`about_edges`] for `count` rows that need not be here. `mentions` takes an id of the first.
pub(crate) fn about_rows(
    stream: &mut Stream,
    columns: &Columns,
    (rows, count): (&Parsed, usize),
    names: &Names,
    mentions: impl Fn(&str) -> usize,
) -> Result<()> {
    let place = stream.place;
    about_header(place, columns, names)?;
    match &columns.first_row {
        FirstRow::Edge(line, ids) if is_size_line(ids, count, names) && mentions(&ids[1]) == 1 => {
            let problem = "the row looks like the numbers of nodes and edges, not like an edge; ";
            return Err(place.at(*line, message!("header_or_edge", problem, header_settles_it())));
        }
        FirstRow::Edge(line, ids)
            if count > 2 && ids.iter().all(|id| !is_number(id) && mentions(id) == 1) =>
        {
            let [first, second] = ids.each_ref().map(|id| shown(id));
            stream.note(message!(
                "header_or_edge",
                "line {line} was read as an edge, though {first} and {second} occur nowhere else; ",
                choice("header", Header::Yes),
                " makes it a header"
            ));
        }
        _ => {}
    }
    about_weights(stream, columns, rows.weighted, count)?;
    if let Some(id) = odd_one_out(names) {
        stream.note(message!(
            "odd_id",
            shown(id),
            " was read as a node, though nearly all ids are numbers"
        ));
    } else if let Some(id) = MISSING_IDS.iter().find(|id| names.find(id).is_some()) {
        stream.note(message!(
            "odd_id",
            shown(id),
            " was read as a node, though it may mean that one is missing"
        ));
    } else if let Some(id) = TOTAL_IDS.iter().find(|id| names.find(id).is_some()) {
        stream.note(message!(
            "odd_id",
            shown(id),
            " was read as a node, though it may head a row of totals"
        ));
    }
    skipped_rows(rows.dashes, rows.negated).for_each(|note| stream.note(note));
    Ok(())
}

fn about_header(place: Place, columns: &Columns, names: &Names) -> Result<()> {
    match &columns.first_row {
        FirstRow::Header(line, ids) if ids.iter().any(|id| names.find(id).is_some()) => {
            let problem = "the row looks like a header, but it names nodes of the graph; ";
            Err(place.at(*line, message!("header_or_edge", problem, header_settles_it())))
        }
        _ => Ok(()),
    }
}

/// `weighted` of the file's `rows` had a weight.
fn about_weights(
    stream: &mut Stream,
    columns: &Columns,
    weighted: usize,
    rows: usize,
) -> Result<()> {
    let unweighted = rows - weighted;
    if let (WeightSource::Attribute(name), 0, 1..) = (&columns.weight, weighted, unweighted) {
        return Err(stream.place.whole(message!(
            "unknown_column",
            "no edge has ",
            shown(name),
            ", which ",
            option("weight_column"),
            " names"
        )));
    }
    if weighted > 0 && unweighted > 0 {
        stream
            .note(message!("missing_weights", "rows without a weight were given 1 ({unweighted})"));
    }
    Ok(())
}

/// Fails if lines that were skipped as comments are likely to be rows, as with hashtags for ids.
pub(crate) fn about_comments(
    stream: &mut Stream,
    columns: &Columns,
    rows: &Parsed,
    names: &Names,
    options: &ReadOptions,
) -> Result<()> {
    let is_row = |[first, second]: &[String; 2]| {
        let bare = first.trim_start_matches(['#', '%']);
        let is_node = |id: &str| names.find(id).is_some();
        match columns.names.is_empty() {
            _ if is_number(bare) && names.are_integers() => false,
            true => {
                is_node(second) && !is_node(bare) && !names.are_integers()
                    || names.is_empty() && rows.commented > 2
            }
            false => {
                is_node(second) || !first.contains(' ') && !names.are_integers() || names.is_empty()
            }
        }
    };
    if !options.skip_comments {
        doubts::about_comments(stream.place, rows.doubtful_comment, names)?;
        if let Some((line, _)) = rows.commented_rows.iter().find(|(_, ids)| is_row(ids)) {
            let problem = message!(
                "comment_or_row",
                "the line starts like a comment, but has the form of an edge; ",
                switch("no_comments"),
                " reads such lines as rows, and ",
                switch("skip_comments"),
                " skips them"
            );
            return Err(stream.place.at(*line, problem));
        }
    }
    let names_nodes =
        |ids: &[String; 2]| !columns.names.is_empty() || names.find(&ids[1]).is_some();
    if let Some((line, _)) = rows.commented_rows.iter().find(|(_, ids)| names_nodes(ids)) {
        let count = rows.commented;
        stream.note(message!(
            "skipped_comments",
            "comments that have the form of an edge were skipped ({count}), as on line {line}"
        ));
    }
    Ok(())
}

/// Whether the first row is `n m`: `m` rows follow, and every other id is at most `n`.
fn is_size_line(ids: &[String; 2], rows: usize, names: &Names) -> bool {
    let Some([nodes, edges]) = declared_sizes(ids, rows) else { return false };
    let from_top = |place| names.len().checked_sub(place).map(|node| names.id(node as u32));
    from_top(1) == Some(NodeId::Integer(edges)) && from_top(2) == Some(NodeId::Integer(nodes))
}

/// The numbers `n m` in the first of `rows` rows, if `m` counts the others and is too large an id.
fn declared_sizes(ids: &[String; 2], rows: usize) -> Option<[i64; 2]> {
    let [Ok(nodes), Ok(edges)] = ids.each_ref().map(|id| id.parse::<i64>()) else { return None };
    (edges == rows as i64 - 1 && edges > nodes.saturating_add(1)).then_some([nodes, edges])
}

/// One of a few words among many numbers, such as a footer's `Total` or R's `NA`.
fn odd_one_out(names: &Names) -> Option<&str> {
    let words: Vec<_> =
        texts(names).filter(|id| id.parse::<i64>().is_err() && !is_number(id)).take(4).collect();
    words.first().copied().filter(|_| words.len() < 4 && names.len() >= 5 * words.len())
}
