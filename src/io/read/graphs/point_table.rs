//! Tables of points. They are rows of numbers too, and are easily given in place of edges.

use super::parsed::ParsedGraph;
use crate::graph::NodeId;
use crate::io::read::bytes::stream::Place;
use crate::io::read::options::{InputFormat, ReadOptions};
use crate::io::read::table::column::{Column, Kind};
use crate::io::read::table::head::Head;
use crate::io::read::table::number::is_fraction;
use crate::io::read::table::words;
use crate::message::{choice, switch};
use crate::{Error, Message, Result};

/// How many columns are looked at.
const MAX_COLUMNS: usize = 16;

/// So many columns of whole numbers are hardly those of an edge list.
const WIDE: usize = 7;

/// With fewer rows, ids that are close together and in no order show nothing.
const MANY_ROWS: usize = 50;

fn advice() -> Message {
    message!("", "if each row is a point, ", switch("points"), " reads it")
}

/// `error`, with that advice if the first rows are numbers, but for ids and labels.
pub(super) fn advised(error: Error, head: &Head) -> Error {
    let Some((first, rest)) = head.rows.split_first() else { return error };
    let width = rest.iter().map(|row| row.width).max().unwrap_or(0).min(MAX_COLUMNS);
    let kinds: Vec<_> = (0..width).map(|at| Column::of(rest, at).kind()).collect();
    let count = |kind| kinds.iter().filter(|&&it| it == kind).count();
    let has_reals = count(Kind::Fraction) > 1 && kinds[..2].contains(&Kind::Fraction);
    let is_wide = width - count(Kind::Text) >= WIDE || 2 * count(Kind::Fraction) > width;
    let names_ends = first.filled().any(|name| words::has("source from", &words::plain(name)));
    if names_ends || !(has_reals || is_wide && count(Kind::Text) < 3) {
        return error;
    }
    error.reworded(&|problem| match problem.code() {
        "point_table" => problem,
        code => message!(code, problem, "; ", advice()),
    })
}

/// Refuses edges whose ends are real numbers, unless those behave as ids such as `2.1` do.
pub(super) fn check(place: Place, graph: &ParsedGraph, options: &ReadOptions) -> Result<()> {
    let (names, pairs) = (&graph.names, &graph.edges.pairs);
    if options.input_format != InputFormat::Auto
        || options.source_column.is_some()
        || names.are_integers()
    {
        return Ok(());
    }
    let text = |node: u32| match names.id(node) {
        NodeId::Text(id) => id,
        NodeId::Integer(_) => "",
    };
    let holds_reals = |end: usize| {
        let first = || pairs.iter().take(200).map(|pair| text(pair[end]));
        2 * first().filter(|id| is_fraction(id)).count() > first().count()
    };
    if pairs.len() < 3 || !holds_reals(0) || !holds_reals(1) {
        return Ok(());
    }
    let values = || (0..names.len() as u32).filter_map(|node| text(node).parse::<f64>().ok());
    let (low, high) = values().fold((f64::MAX, f64::MIN), |(l, h), it| (l.min(it), h.max(it)));
    // Rounded measurements repeat as ids do. But they take most of the values in their range, and
    // a row has nothing in common with the next.
    let decimals = |node| text(node).rsplit_once('.').map_or(0, |(_, digits)| digits.len().min(20));
    let decimals = (0..names.len() as u32).map(decimals).max().unwrap_or(0);
    let fills_range = 5.0 * names.len() as f64 > (high - low) * 10f64.powi(decimals as i32);
    let meet = |two: &&[[u32; 2]]| two[0].iter().any(|end| two[1].contains(end));
    let is_rounded = pairs.len() >= MANY_ROWS
        && fills_range
        && 2 * pairs.windows(2).filter(meet).count() < pairs.len();
    if !(low < 0.0 || names.len() > pairs.len() + 1 || is_rounded) {
        return Ok(());
    }
    Err(place.whole(message!(
        "point_table",
        "the file looks like a table of real numbers, not of edges; ",
        advice(),
        ", and ",
        choice("input_format", InputFormat::EdgeList),
        " takes the numbers for ids"
    )))
}
