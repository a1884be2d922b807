//! The clusters handle, which local queries return.

use std::ffi::c_char;

use super::boundary::*;
use super::graph::{coterie_graph, graph_arg};
use super::messages::coterie_messages;
use super::status::coterie_status;
use super::table::coterie_table;
use crate::community::{Cluster, Decision, Table};
use crate::graph::Csr;
use crate::local::{self, Detail, LocalOptions, Nearby};
use crate::{Error, Graph, Result, io, memory};

/// A neighbour joined the cluster.
pub const COTERIE_ACTION_ADDED: u32 = 0;
/// A neighbour stayed out.
pub const COTERIE_ACTION_REFUSED: u32 = 1;
/// A member left.
pub const COTERIE_ACTION_REMOVED: u32 = 2;
/// A member stayed. A source may do so although it failed.
pub const COTERIE_ACTION_KEPT: u32 = 3;

/// One cluster for each local query, in the order of the queries. That of coterie_local is query 0.
pub struct coterie_clusters {
    pub(super) clusters: Vec<Cluster>,
    warnings: coterie_messages,
    detail: Detail,
    members: Csr,
    figures: OnceBox<coterie_table>,
    histories: Vec<OnceBox<coterie_table>>,
}

impl coterie_clusters {
    pub(super) fn new(
        clusters: Vec<Cluster>,
        graph: Option<&Graph>,
        options: &LocalOptions,
    ) -> Self {
        let warnings = graph.map(|graph| local::messages(graph, &clusters, options));
        let (warnings, detail) =
            (coterie_messages::new(&warnings.unwrap_or_default()), options.detail);
        let total = clusters.iter().map(|cluster| cluster.members.len()).sum();
        let mut members = Csr::with_capacity(clusters.len(), total);
        for cluster in &clusters {
            members.indices.extend_from_slice(&cluster.members);
            members.end_row();
        }
        let histories = memory::collect(clusters.iter().map(|_| OnceBox::new()));
        Self { clusters, warnings, detail, members, figures: OnceBox::new(), histories }
    }

    /// The cluster of a query, if the detail that was asked for is one of `details`.
    fn with(&self, details: &[Detail], query: usize, lacking: &str) -> Result<&Cluster> {
        if !details.contains(&self.detail) {
            return Err(Error::argument("detail", format!("the query kept no {lacking}")));
        }
        item(&self.clusters, query, "query")
    }
}

type Column<T> = (&'static str, fn(&T) -> f64);

const HISTORY: [Column<Decision>; 7] = [
    ("level", |decision| decision.level.into()),
    ("iteration", |decision| decision.iteration.into()),
    ("step", |decision| decision.step.into()),
    ("node", |decision| decision.node.into()),
    ("action", |decision| (decision.action as u32).into()),
    ("quality", |decision| decision.quality),
    ("threshold", |decision| decision.threshold),
];

const TOP: [Column<Nearby>; 3] = [
    ("node", |nearby| nearby.node.into()),
    ("rank", |nearby| nearby.rank),
    ("member", |nearby| nearby.is_member.into()),
];

fn tabulate<T>(rows: &[T], columns: &[Column<T>]) -> coterie_table {
    let mut table = Table::default();
    for (name, value) in columns {
        table.push(name, memory::collect(rows.iter().map(value)));
    }
    table.into()
}

/// Releases clusters and all that was borrowed from them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_clusters_free(clusters: *mut coterie_clusters) {
    // SAFETY: the header's rules.
    unsafe { free(clusters) }
}

/// The members of every cluster, ascending within each.
///
/// The cluster of query q is `members[offsets[q]]` up to `members[offsets[q + 1] - 1]`. It can be
/// empty only under `release_sources`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_clusters_members(
    clusters: *const coterie_clusters,
    query_count: *mut usize,
    offsets: *mut *const usize,
    members: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let rows = &handle(clusters, "clusters")?.members;
        let count = out(query_count, "query_count")?;
        let (offsets, members) = (out(offsets, "offsets")?, out(members, "members")?);
        count.set(rows.row_count());
        offsets.set(rows.offsets.as_ptr());
        members.set(rows.indices.as_ptr());
        Ok(())
    })
}

/// The members and the neighbours that a query judged in its last iteration, ascending, with the
/// rank of each: coefficient * quality / threshold, or 0 where the threshold is 0.
///
/// It is an error under COTERIE_DETAIL_MEMBERS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_clusters_ranks(
    clusters: *const coterie_clusters,
    query: usize,
    count: *mut usize,
    nodes: *mut *const u32,
    ranks: *mut *const f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let ranked = [Detail::Ranks, Detail::History];
        let cluster = handle(clusters, "clusters")?.with(&ranked, query, "ranks")?;
        let ranks = out(ranks, "ranks")?;
        lend(&cluster.ranked, count, nodes, "nodes")?;
        ranks.set(cluster.ranks.as_ptr());
        Ok(())
    })
}

/// A query's cluster at each level, laid out as in coterie_clusters_members, and the coefficient
/// of each level. The last level is the result; only the hierarchical engine has several.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_clusters_levels(
    clusters: *const coterie_clusters,
    query: usize,
    level_count: *mut usize,
    offsets: *mut *const usize,
    members: *mut *const u32,
    coefficients: *mut *const f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let cluster = item(&handle(clusters, "clusters")?.clusters, query, "query")?;
        let (offsets, members) = (out(offsets, "offsets")?, out(members, "members")?);
        let (level_count, coefficients) =
            (out(level_count, "level_count")?, out(coefficients, "coefficients")?);
        level_count.set(cluster.coefficients.len());
        coefficients.set(cluster.coefficients.as_ptr());
        offsets.set(cluster.levels.offsets.as_ptr());
        members.set(cluster.levels.indices.as_ptr());
        Ok(())
    })
}

/// Every judgement of a query, one to a row, by step and then by node.
///
/// The columns are "level", "iteration" (counted through all levels), "step" (the expansion or
/// reduction within it), "node", "action" (a COTERIE_ACTION_ value), "quality" and "threshold".
/// It is an error unless the query had COTERIE_DETAIL_HISTORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_clusters_history(
    clusters: *const coterie_clusters,
    query: usize,
    history: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let clusters = handle(clusters, "clusters")?;
        let decisions = clusters.with(&[Detail::History], query, "history")?.history();
        let table = cached(&clusters.histories[query], || tabulate(decisions, &HISTORY));
        lend_part(table, history, "history")
    })
}

/// A table with a row for each query: "size", "iterations", "conductance" (the share of the
/// members' edge weight that leaves the cluster) and "truncated" (1 if `max_size` ended it).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_clusters_figures(
    clusters: *const coterie_clusters,
    figures: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let all = handle(clusters, "clusters")?;
        let table = cached(&all.figures, || tabulate(&all.clusters, &Cluster::FIGURES));
        lend_part(table, figures, "figures")
    })
}

/// The `count` best nodes near the sources of a query over `graph`, best first, without the
/// sources: a table of "node", "rank" and "member" (1 or 0), to be released with coterie_table_free.
///
/// The members come first, then the neighbours of the cluster, then theirs and so on, until no more
/// can be reached. No rank is above the one before it. It is an error under COTERIE_DETAIL_MEMBERS.
/// Example: examples_c/top.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_clusters_top(
    clusters: *const coterie_clusters,
    graph: *const coterie_graph,
    query: usize,
    count: usize,
    top: *mut *mut coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let cluster = handle(clusters, "clusters")?.with(
            &[Detail::Ranks, Detail::History],
            query,
            "ranks",
        )?;
        let (graph, top) = (graph_arg(graph)?, out(top, "top")?);
        crate::error::require_within("count", count, 0..=crate::graph::MAX_NODES)?;
        top.give(tabulate(&local::top(graph, cluster, count)?, &TOP));
        Ok(())
    })
}

/// What the user should know before trusting the clusters, such as that one is nearly the whole
/// graph. A graph behind a callback, or a definition of your own, gives none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_clusters_warnings(
    clusters: *const coterie_clusters,
    count: *mut usize,
    warnings: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(clusters, "clusters")?.warnings.pointers(), count, warnings, "warnings")
    })
}

/// The same warnings as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_clusters_messages(
    clusters: *const coterie_clusters,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(clusters, "clusters")?.warnings, messages, "messages") })
}

/// Writes clusters in a COTERIE_FORMAT_ format. The file at `path` is replaced whole or not at all.
///
/// `graph` is optional: with it nodes go by their ids, without it by their numbers. CSV has each
/// member's rank in place of a strength. JSON has one object a line, with all that a query kept.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_clusters_write(
    clusters: *const coterie_clusters,
    graph: *const coterie_graph,
    format: u32,
    path: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let clusters = &handle(clusters, "clusters")?.clusters;
        let graph = (!graph.is_null()).then(|| handle(graph, "graph")).transpose()?;
        let names = graph.map(|graph| graph.graph.names());
        let (format, path) = (choose(format, "format")?, file_path(path, "path")?);
        if format == io::Format::Graphml {
            return Err(crate::Error::argument("format", "clusters cannot be written as GraphML"));
        }
        if format == io::Format::CsvShares {
            return Err(crate::Error::argument("format", "clusters have ranks, not shares"));
        }
        if format == io::Format::CsvEdges {
            return Err(crate::Error::argument("format", "clusters have no edges"));
        }
        io::cluster::check_names(names, clusters)?;
        io::write_file(path, |file| io::write_clusters(file, names, clusters, format))
    })
}
