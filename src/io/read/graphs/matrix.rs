//! An adjacency, correlation or incidence matrix, as a table with or without names.

use super::matrix_shape::{Shape, same_name};
use super::parsed::ParsedGraph;
use crate::graph::{EdgeList, Names, check_node_count};
use crate::io::read::bytes::cells::Type;
use crate::io::read::bytes::stream::{Place, Stream, shown};
use crate::io::read::options::{Decimal, ReadOptions, Separator};
use crate::io::read::table::head::Head;
use crate::io::read::table::rows::each_row;
use crate::io::read::table::words;
use crate::io::read::totals::{adds_up, is_total};
use crate::message::option;
use crate::{Result, memory};

/// How far from 1 the diagonal of a correlation matrix may be.
const ROUNDING: f64 = 1e-6;

pub(crate) fn read(
    stream: &mut Stream,
    head: &Head,
    shape: Shape,
    options: &ReadOptions,
) -> Result<ParsedGraph> {
    let (place, Shape { labels, order, has_totals, remarks, two_mode, .. }) = (stream.place, shape);
    check_node_count(order)?;
    let (bipartite, two_mode) = (options.graph.bipartite, two_mode || options.graph.bipartite);
    let after = remarks.max(has_totals.into());
    let line_of = |row: usize| head.rows.get(row).map_or(u64::MAX, |row| row.line);
    let (header_line, body_line) = (shape.header.map(line_of), line_of(shape.body));
    let first = shape.header.unwrap_or(shape.body);
    if first > 0 {
        stream.note(head.title_note());
        stream.skip_to(line_of(first));
    }
    let mut network = ParsedGraph::new(options);
    let sample = head.rows.iter().skip(shape.body).flat_map(|row| row.fields.iter().skip(labels));
    network
        .weights
        .learn(sample.map(String::as_str), head.dialect.separator == Separator::Semicolon);
    network.weights.booleans = true;
    if head.schema.of(labels) == Type::Number {
        network.weights.decimal = Decimal::Point;
    }
    let (mut columns, mut rows) = (Vec::new(), Vec::new());
    let (mut count, mut skipped_totals) = (0, has_totals);
    let (mut short_line, mut has_blanks, mut missing) = (None, false, 0usize);
    let mut margin = Margin::default();
    let not_square = |rows: &dyn std::fmt::Display| {
        message!(
            "not_square",
            "read as a matrix, it has {order} columns and {rows} rows; ",
            option("input_format"),
            " names another format"
        )
    };
    each_row(stream, head.dialect, |line, fields| {
        if Some(line) == header_line {
            let names = &fields[..fields.len().saturating_sub(after)];
            let names = &names[names.len().saturating_sub(order)..];
            columns = memory::collect(names.iter().map(|name| memory::text(name)));
        }
        let (before, mut cells) = fields.split_at(labels.min(fields.len()));
        if line < body_line {
            return Ok(());
        } else if (two_mode || count == order) && before.iter().any(|label| is_total(label)) {
            skipped_totals = true;
            return Ok(());
        } else if (order..=order + after).contains(&cells.len()) {
            cells = &cells[..order];
        }
        if count == order && !two_mode {
            return Err(place.at(line, not_square(&"more")));
        } else if cells.len() > order {
            return Err(place.at(line, format!("the row has {} cells, not {order}", cells.len())));
        } else if cells.len() < order && !(count..=count + 1).contains(&cells.len()) {
            short_line.get_or_insert(line);
        }
        if let Some(column) = shape.names {
            memory::push(&mut rows, memory::text(before.get(column).map_or("", |name| name)));
        }
        let mut sums = RowSums::default();
        for (column, cell) in cells.iter().enumerate().filter(|(_, cell)| *cell != "0") {
            has_blanks |= cell.is_empty();
            if *cell == "-" || words::is_missing(cell) {
                missing += usize::from(column != count && !cell.is_empty());
            } else {
                let fault = |problem: crate::Message| {
                    place.at(line, problem.at(format_args!("column {}", labels + column + 1)))
                };
                let value = network.weights.number(cell).map_err(fault)?;
                let weight = network.weights.admit(value).map_err(fault)?;
                sums.add(value, column + 1 == order);
                network.push([count as u32, column as u32], weight, false);
            }
        }
        count += 1;
        if count < order {
            margin.add(sums);
        }
        check_node_count(order + count)
    })?;
    if count != order && !two_mode {
        return Err(place.whole(not_square(&count)));
    } else if let Some(line) = short_line.filter(|_| !has_blanks && !stream.is_cells()) {
        return Err(place.at(line, format!("the row has fewer than {order} cells")));
    }

    let mut order = order;
    if !two_mode && order > 4 && columns.len() == order && margin.holds_totals() {
        order -= 1;
        retain(&mut network.edges, |[u, v]| (u.max(v) as usize) < order);
        let name = shown(&columns[order]);
        stream.note(message!("totals", "{name} sums up the other columns, and was left out"));
        columns.truncate(order);
        rows.truncate(order);
    }
    if missing > 0 {
        stream.note(message!(
            "missing_cells",
            "cells that are NA or the like are no edges ({missing})"
        ));
    }
    if skipped_totals {
        stream.note(message!("totals", "the totals of the matrix were left out"));
    }
    if remarks > 0 {
        stream.note(message!(
            "label_columns",
            "columns of words after the matrix were left out ({remarks})"
        ));
    }
    if labels > 1 {
        let column = shape.names.unwrap_or_default() + 1;
        stream.note(message!(
            "label_columns",
            "of the {labels} columns before the matrix, column {column} names its rows"
        ));
    }
    let is_one_mode = || match bipartite {
        true => {
            columns.iter().zip(&rows).all(|it| same_name(it.0, it.1))
                && is_adjacency(&network.edges)
        }
        false => may_be_one_mode(&network, &columns, &rows),
    };
    if two_mode && (count != order || !is_one_mode()) {
        let numbered = |names: Vec<String>, count: usize| match names.is_empty() {
            true => memory::collect((0..count).map(|at| memory::text(&at.to_string()))),
            false => names,
        };
        return with_two_sides(
            network,
            stream,
            [numbered(rows, count), numbered(columns, order)],
            bipartite,
        );
    }
    let names = align(&mut network, &columns, &rows, place)?;
    if drop_unit_diagonal(&mut network, order) {
        stream.note(message!(
            "unit_diagonal",
            "the diagonal is all ones, as in a correlation matrix, and was left out"
        ));
    }
    if !options.ignores_weights() && holds_distances(&network.edges, order) {
        stream.note(message!(
            "distance_as_weight",
            "the cells look like distances, but as a weight, a larger one binds more"
        ));
    }
    if names.is_empty() {
        network.names = Names::indices(order);
        stream.note(message!(
            "unnamed_nodes",
            "read as a matrix without names, so its nodes count from 0"
        ));
    } else if !network.name_nodes(names, stream.run)? {
        return Err(place.whole(NAMED_TWICE));
    }
    Ok(network)
}

#[derive(Clone, Copy, Default)]
struct RowSums {
    last: f64,
    /// The sum of the other cells, and how many of them are not zero.
    others: [f64; 2],
}

impl RowSums {
    fn add(&mut self, value: f64, is_last: bool) {
        match is_last {
            true => self.last = value,
            false => {
                self.others = [self.others[0] + value, self.others[1] + f64::from(value != 0.0)]
            }
        }
    }
}

/// Whether the last column is each row's sum or degree, whatever it is called.
#[derive(Default)]
struct Margin {
    differs: [bool; 2],
    first: Option<f64>,
    /// A hub whose neighbours all have one other has the same cells as their totals.
    varies: bool,
}

impl Margin {
    fn add(&mut self, RowSums { last, others }: RowSums) {
        self.differs = [0, 1].map(|at| self.differs[at] || !adds_up(last, others[at]));
        self.varies |= last != 0.0 && *self.first.get_or_insert(last) != last;
    }

    fn holds_totals(&self) -> bool {
        self.varies && self.differs.contains(&false)
    }
}

/// Whether the first nodes are all apart from each other and not from themselves, and no detour is
/// shorter than the direct way. Similarities are like that only if they hardly differ.
fn holds_distances(edges: &EdgeList, order: usize) -> bool {
    const SAMPLED: usize = 24;
    let size = order.min(SAMPLED);
    let Some(weights) = edges.weights.as_ref().filter(|_| size > 5) else { return false };
    let mut cells = [[0.0; SAMPLED]; SAMPLED];
    for (pair, &weight) in edges.pairs.iter().zip(weights) {
        if let [u @ ..SAMPLED, v @ ..SAMPLED] = pair.map(|node| node as usize) {
            (cells[u][v], cells[v][u]) = (weight, weight);
        }
    }
    let pairs = || (0..size).flat_map(|u| (0..u).map(move |v| (u, v)));
    let values = || pairs().map(|(u, v)| cells[u][v]);
    let (least, most) = (values().fold(f64::MAX, f64::min), values().fold(0.0, f64::max));
    let is_shortest = |(u, v): (usize, usize)| {
        (0..size).all(|via| cells[u][v] <= 1.02 * (cells[u][via] + cells[via][v]))
    };
    least > 0.0
        && most > 2.5 * least
        && (0..size).all(|node| cells[node][node] == 0.0)
        && pairs().all(is_shortest)
}

fn retain(edges: &mut EdgeList, keeps: impl Fn([u32; 2]) -> bool) {
    if let Some(weights) = &mut edges.weights {
        let mut pairs = edges.pairs.iter();
        weights.retain(|_| pairs.next().is_some_and(|&pair| keeps(pair)));
    }
    edges.pairs.retain(|&pair| keeps(pair));
}

const NAMED_TWICE: &str = "the matrix has an empty name, or the same name twice";

/// Whether a square matrix may have the same nodes in its rows and columns under other names.
fn may_be_one_mode(network: &ParsedGraph, columns: &[String], rows: &[String]) -> bool {
    let loops = network.edges.pairs.iter().filter(|[u, v]| u == v).count();
    loops == 0 || loops == rows.len() || are_numbered(columns) || are_numbered(rows)
}

/// Whether each cell has its mirror image, and none is on the diagonal.
fn is_adjacency(edges: &EdgeList) -> bool {
    let cells = &edges.pairs;
    !cells.is_empty() && cells.iter().all(|&[u, v]| u != v && cells.binary_search(&[v, u]).is_ok())
}

/// The rows are the first nodes, and the columns the others. `is_asked` if an option says so.
pub(super) fn with_two_sides(
    mut network: ParsedGraph,
    stream: &mut Stream,
    [rows, columns]: [Vec<String>; 2],
    is_asked: bool,
) -> Result<ParsedGraph> {
    let (height, width) = (rows.len(), columns.len());
    network.put_columns_after(height);
    if !is_asked {
        stream.note(message!(
        "two_mode_matrix",
        "read as a matrix of two modes: its {height} rows are other nodes than its {width} columns"
    ));
    }
    let mut ids = memory::collect(rows.into_iter().chain(columns));
    if !network.name_nodes(&ids, stream.run)? {
        let may_share = is_asked && !ids.iter().any(String::is_empty)
            || ids.iter().all(|id| id.parse::<u64>().is_ok());
        ids.iter_mut()
            .enumerate()
            .for_each(|(at, id)| id.insert(0, if at < height { 'L' } else { 'R' }));
        if !(may_share && network.name_nodes(&ids, stream.run)?) {
            return Err(stream.place.whole(NAMED_TWICE));
        }
        stream.note(message!(
            "sides_marked",
            "the two sides are numbered apart, so their ids were given an L or an R"
        ));
    }
    Ok(network)
}

/// R and pandas number the columns or the rows that have no names.
fn are_numbered(names: &[String]) -> bool {
    let number = |name: &String| name.trim_start_matches(['V', 'X']).parse::<usize>().ok();
    (0..=1).any(|first| (first..).zip(names).all(|(n, name)| number(name) == Some(n)))
}

/// Puts the columns in the order of the rows with the same names, and returns the names to use.
fn align<'n>(
    network: &mut ParsedGraph,
    columns: &'n [String],
    rows: &'n [String],
    place: Place,
) -> Result<&'n [String]> {
    if columns.iter().zip(rows).all(|(column, row)| same_name(column, row)) {
        return Ok(if rows.is_empty() { columns } else { rows });
    }
    let mut sorted = memory::collect(rows.iter().zip(0u32..));
    crate::sort::all(&mut sorted);
    let mut taken = memory::filled(rows.len(), false);
    let row_of = memory::collect(columns.iter().map_while(|name| {
        let at = sorted.binary_search_by_key(&name, |row| row.0).ok()?;
        (!std::mem::replace(&mut taken[at], true)).then_some(sorted[at].1)
    }));

    match columns.get(row_of.len()) {
        None => {
            network.edges.pairs.iter_mut().for_each(|pair| pair[1] = row_of[pair[1] as usize]);
            Ok(rows)
        }
        Some(_) if are_numbered(columns) => Ok(rows),
        Some(_) if are_numbered(rows) => Ok(columns),
        Some(name) => Err(place
            .whole(format!("read as a matrix, the column {} has no row of its own", shown(name)))),
    }
}

/// A correlation of 1 between each node and itself is no self-loop.
fn drop_unit_diagonal(network: &mut ParsedGraph, order: usize) -> bool {
    let edges = &mut network.edges;
    let mut loops =
        (0..edges.pairs.len()).filter(|&row| edges.pairs[row][0] == edges.pairs[row][1]);
    let is_unit =
        |&row: &usize| edges.weights.as_ref().is_none_or(|w| (w[row] - 1.0).abs() < ROUNDING);
    // A constant column has no correlation, not even with itself.
    if order < 2 || 2 * loops.clone().count() <= order || !loops.all(|row| is_unit(&row)) {
        return false;
    }
    retain(edges, |[u, v]| u != v);
    true
}
