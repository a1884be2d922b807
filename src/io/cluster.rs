//! Writing the results of local queries.

use std::io::{self, Write};

use super::Format;
use super::sheet::{self, Cell, Column, Kind, Sheet};
use super::text::{joined, json_array, json_figures, json_id, json_number, spaced_id};
use crate::community::Cluster;
use crate::graph::{Names, NodeId};
use crate::local::Nearby;
use crate::{Choice, Result, memory, sort};

/// Writes clusters, numbered from 0 in the order given, under `names` or else by node number.
///
/// CSV and Parquet have each member's rank, where the cluster has ranks. JSON is one object a line.
pub fn write_clusters(
    out: &mut dyn Write,
    names: Option<&Names>,
    clusters: &[Cluster],
    format: Format,
) -> io::Result<()> {
    check_names(names, clusters).map_err(io::Error::other)?;
    let id = |node: u32| names.map_or(NodeId::Integer(node.into()), |names| names.id(node));
    match format {
        Format::Cover => clusters.iter().try_for_each(|cluster| {
            joined(out, " ", cluster.members(), |out, &node| spaced_id(out, id(node)))?;
            out.write_all(b"\n")
        }),
        Format::Membership => by_node(clusters).chunk_by(|a, b| a.0 == b.0).try_for_each(|same| {
            spaced_id(out, id(same[0].0))?;
            same.iter().try_for_each(|(_, number)| write!(out, " {number}"))?;
            out.write_all(b"\n")
        }),
        Format::Csv | Format::CsvRaw | Format::Parquet => {
            let rows = by_node(clusters);
            let rank = |(node, number): (u32, usize)| {
                let place = clusters[number].ranked.binary_search(&node);
                place.map_or(Cell::EMPTY, |place| Cell::Decimal(clusters[number].ranks[place]))
            };
            let ids = if names.is_some_and(Names::are_text) { Kind::Text } else { Kind::Integer };
            let columns = vec![
                Column::new("node", |row| Cell::Id(id(rows[row].0))).of(ids),
                Column::new("community", |row| Cell::Number(rows[row].1 as f64)),
                Column::new("rank", |row| rank(rows[row])),
            ];
            format.write_table(out, &Sheet { name: "clusters", rows: rows.len(), columns })
        }
        Format::Json => clusters.iter().try_for_each(|cluster| write_json(out, cluster, &id)),
        Format::Graphml => Err(io::Error::other("clusters cannot be written as GraphML")),
        Format::CsvShares => Err(io::Error::other("clusters have ranks, not shares; use csv")),
        Format::CsvEdges => Err(io::Error::other("clusters have no edges; use csv")),
    }
}

/// Writes the best nodes of each query, in their order, under the ids of the graph that they are of.
///
/// A cover has a line for each query. CSV has `node`, `rank`, `member` and `query`, and JSON has the
/// same under `top`.
pub fn write_top(
    out: &mut dyn Write,
    names: &Names,
    lists: &[Vec<Nearby>],
    format: Format,
) -> io::Result<()> {
    let numbered =
        lists.iter().enumerate().flat_map(|(query, list)| list.iter().map(move |n| (query, n)));
    let rows = memory::collect(numbered);
    if rows.iter().any(|row| row.1.node as usize >= names.len()) {
        return Err(io::Error::other("the nodes are of another graph"));
    }
    let columns = vec![
        Column::ids("node", names, |row| rows[row].1.node),
        Column::new("rank", |row| Cell::Number(rows[row].1.rank)),
        Column::new("member", |row| Cell::Flag(rows[row].1.is_member)).of(Kind::Flag),
        Column::new("query", |row| Cell::Number(rows[row].0 as f64)),
    ];
    let table = Sheet { name: "top", rows: rows.len(), columns };
    match format {
        Format::Cover => lists.iter().try_for_each(|list| {
            joined(out, " ", list, |out, nearby| spaced_id(out, names.id(nearby.node)))?;
            out.write_all(b"\n")
        }),
        Format::Csv | Format::CsvRaw | Format::Parquet => format.write_table(out, &table),
        Format::Json => sheet::write_json(out, &[table]),
        _ => {
            Err(io::Error::other(format!("the best nodes cannot be written as {}", format.name())))
        }
    }
}

/// Fails unless `names` has an id for every node that the clusters mention.
pub(crate) fn check_names(names: Option<&Names>, clusters: &[Cluster]) -> Result<()> {
    let Some(count) = names.map(Names::len) else { return Ok(()) };
    clusters.iter().try_for_each(|cluster| cluster.check_nodes(count))
}

/// Each member with the number of its cluster, sorted.
fn by_node(clusters: &[Cluster]) -> Vec<(u32, usize)> {
    let mut pairs =
        memory::collect(clusters.iter().enumerate().flat_map(|(number, cluster)| {
            cluster.members().iter().map(move |&node| (node, number))
        }));
    sort::all(&mut pairs);
    pairs
}

fn write_json<'a>(
    out: &mut dyn Write,
    cluster: &Cluster,
    id: &impl Fn(u32) -> NodeId<'a>,
) -> io::Result<()> {
    let ids = |out: &mut dyn Write, nodes: &[u32]| {
        json_array(out, nodes, |out, &node| json_id(out, id(node)))
    };
    out.write_all(b"{\"sources\": ")?;
    ids(out, cluster.sources())?;
    out.write_all(b", \"cluster\": ")?;
    ids(out, cluster.members())?;
    out.write_all(b", \"figures\": ")?;
    json_figures(out, cluster.figures().iter())?;
    out.write_all(b", \"ranks\": ")?;
    json_array(out, cluster.ranks(), |out, (node, rank)| {
        out.write_all(b"{\"node\": ")?;
        json_id(out, id(node))?;
        write!(out, ", \"member\": {}, \"rank\": ", cluster.contains(node))?;
        json_number(out, rank)?;
        out.write_all(b"}")
    })?;
    out.write_all(b", \"levels\": ")?;
    json_array(out, cluster.levels(), |out, (coefficient, members)| {
        out.write_all(b"{\"coefficient\": ")?;
        json_number(out, coefficient)?;
        out.write_all(b", \"cluster\": ")?;
        ids(out, members)?;
        out.write_all(b"}")
    })?;
    out.write_all(b", \"history\": ")?;
    json_array(out, cluster.history(), |out, decision| {
        write!(
            out,
            "{{\"level\": {}, \"iteration\": {}, \"step\": {}, \"node\": ",
            decision.level, decision.iteration, decision.step
        )?;
        json_id(out, id(decision.node))?;
        write!(out, ", \"action\": \"{}\", \"quality\": ", decision.action.name())?;
        json_number(out, decision.quality)?;
        out.write_all(b", \"threshold\": ")?;
        json_number(out, decision.threshold)?;
        out.write_all(b"}")
    })?;
    out.write_all(b"}\n")
}
