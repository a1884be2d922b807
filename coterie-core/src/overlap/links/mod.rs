//! Link communities (Ahn, Bagrow and Lehmann, 2010).
//!
//! Edges are clustered by single linkage. `similarity` reduces the pairs of edges at each node to a
//! tree that merges them in the same way, so that no pair is stored. `dendrogram` merges along those
//! trees, and finds the cut.

mod dendrogram;
mod method;
mod similarity;

use dendrogram::Dendrogram;

use super::LEAST_STRENGTH;
use crate::community::{EdgeCommunities, NO_LABEL};
use crate::graph::{Csr, Tally};
use crate::message::option;
use crate::method::OptionTable;
use crate::{Detection, Error, Graph, Result, Run, memory};

/// Options of [`links`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LinksOptions {
    /// Join the edges that are at least this similar, from 0 to 1. By default the cut is at the
    /// highest partition density.
    pub similarity: Option<f64>,
    /// Refuse a graph with more pairs of adjacent edges than this, for the time that they take.
    /// Default 4,000,000,000; 0 is no limit.
    pub max_pairs: u64,
}

impl Default for LinksOptions {
    fn default() -> Self {
        Self { similarity: None, max_pairs: 4_000_000_000 }
    }
}

/// Link communities: groups of edges, of which a node has those of its edges. An edge that is joined
/// to no other is in none.
///
/// Two edges that share a node are as similar as the closed neighbourhoods of their other ends, by
/// Jaccard's index or, with weights, Tanimoto's. The result has [`Detection::edges`] and the figures
/// `similarity` and `partition_density`. A strength is the share of the node's weight on the
/// community's edges.
pub fn links(graph: &Graph, options: &LinksOptions, run: &Run) -> Result<Detection> {
    options.check_ranges()?;
    run.reported(graph.check_plain("links"))?;
    run.reported(check_size(graph, options.max_pairs))?;
    let reverse = graph.reverse_places();
    let (mut edges, edge_of) = number_edges(graph, &reverse);
    let merges = similarity::spanning_merges(graph, &reverse, &edge_of, run)?;
    drop(reverse);

    run.stage("merging edges", 0)?;
    let dendrogram = Dendrogram::new(graph.edge_count(), merges, run)?;
    let cut = dendrogram.cut(graph, &edge_of, options.similarity, run)?;
    let count;
    (edges.labels, count) = dendrogram.labels(cut.steps, run);

    let (mut by_node, mut tally) = (Csr::with_capacity(graph.node_count(), 0), Tally::default());
    let adjacency = graph.adjacency();
    for node in 0..graph.node_count() {
        let (own, strength) = (&edge_of[adjacency.span(node)], adjacency.row_sum(node));
        let labels = own.iter().map(|&edge| edges.labels[edge as usize].min(count));
        let weights = adjacency.row_weights(node);
        tally.add_rows(count as usize + 1, own.len(), |rows| rows.add_each(labels, weights));
        for (label, weight) in tally.iter().filter(|&(label, _)| label < count) {
            by_node.push(label, (weight / strength).clamp(LEAST_STRENGTH, 1.0));
        }
        by_node.end_row();
    }
    run.check()?;

    // The labels ride along as representatives, which tells where the canonical order puts each.
    let rows = by_node.transposed(count as usize);
    let mut found = Detection::from_rows(graph.node_count(), &rows, &memory::collect(0..count));
    let mut places = memory::filled(count as usize, 0);
    for (label, place) in std::mem::take(&mut found.representatives).into_iter().zip(0..) {
        places[label as usize] = place;
    }
    for label in &mut edges.labels {
        *label = places.get(*label as usize).copied().unwrap_or(NO_LABEL);
    }
    found.edges = edges;
    found.figures.push("similarity", cut.similarity);
    found.figures.push("partition_density", cut.density);
    Ok(found)
}

fn check_size(graph: &Graph, max_pairs: u64) -> Result<()> {
    if graph.edge_count() > i32::MAX as usize {
        return Err(Error::Limit(format!("link communities take at most {} edges", i32::MAX)));
    }
    let degrees = graph.nodes().map(|node| graph.degree(node) as u64);
    let pairs: u64 = degrees.map(|degree| degree * degree.saturating_sub(1) / 2).sum();
    let hub = graph.nodes().max_by_key(|&node| graph.degree(node));
    let Some(hub) = hub.filter(|_| max_pairs > 0 && pairs > max_pairs) else { return Ok(()) };
    let (id, degree) = (graph.names().id(hub), graph.degree(hub));
    let message = message!(
        "too_many_pairs",
        "link communities would compare {pairs} pairs of edges, and the limit is {max_pairs}; \
         remove the largest hubs, such as node {id} with {degree} edges, or raise ",
        option("max_pairs")
    );
    Err(Error::explained(Error::Limit, message))
}

/// The edges without labels, and the number of each arc's edge.
fn number_edges(graph: &Graph, reverse: &[u32]) -> (EdgeCommunities, Vec<u32>) {
    let Csr { offsets, indices, .. } = graph.adjacency();
    let [mut sources, mut targets] = [(); 2].map(|()| memory::with_capacity(graph.edge_count()));
    let mut edge_of = memory::with_capacity(indices.len());
    for node in graph.nodes() {
        for &other in graph.neighbors(node) {
            if node < other {
                edge_of.push(sources.len() as u32);
                sources.push(node);
                targets.push(other);
            } else {
                edge_of.push(edge_of[offsets[other as usize] + reverse[edge_of.len()] as usize]);
            }
        }
    }
    (EdgeCommunities { sources, targets, labels: Vec::new() }, edge_of)
}
