//! How much of a node each of its communities holds.

use super::Cover;
use crate::graph::csr::split_rows;
use crate::{Graph, Run, memory};

const NODES_PER_TASK: usize = 1024;

/// Each strength over the sum of its node's.
pub(super) fn of_strengths(cover: &Cover) -> Vec<f64> {
    let entries = || (0..cover.community_count()).flat_map(|community| cover.strengths(community));
    let mut totals = memory::filled(cover.node_count(), 0.0);
    entries().for_each(|(node, strength)| totals[node as usize] += strength);
    memory::collect(entries().map(|(node, strength)| strength / totals[node as usize]))
}

/// Each edge gives its weight, in equal parts, to the communities that hold both its ends. A node
/// with no such edge has the shares of its strengths.
pub(super) fn of_edges(cover: &Cover, graph: &Graph, run: &Run) -> Vec<f64> {
    let mut by_node = cover.memberships().0;
    let mut shares = memory::filled(by_node.indices.len(), 0.0);
    let tasks = split_rows(&by_node.offsets, &mut shares, NODES_PER_TASK);
    run.for_each(tasks.into_iter().enumerate(), |(task, (offsets, shares))| {
        let mut common = Vec::new();
        for (node, ends) in (task * NODES_PER_TASK..).zip(offsets.windows(2)) {
            let (own, shares) =
                (by_node.row(node), &mut shares[ends[0] - offsets[0]..ends[1] - offsets[0]]);
            if own.len() > 1 {
                for (other, weight) in graph.edges(node as u32) {
                    find_common(own, by_node.row(other as usize), &mut common);
                    common.iter().for_each(|&place| shares[place] += weight / common.len() as f64);
                }
            }
            if !shares.iter().any(|&share| share > 0.0) {
                shares
                    .iter_mut()
                    .zip(by_node.entries(node))
                    .for_each(|(share, own)| *share = own.1);
            }
            let total: f64 = shares.iter().sum();
            shares.iter_mut().for_each(|share| *share /= total);
        }
    });
    by_node.weights = Some(shares);
    let by_community = by_node.transposed(cover.community_count());
    by_community.weights.unwrap_or_else(|| memory::filled(by_community.indices.len(), 1.0))
}

/// The places in `own` of what `other` has too. The shorter list sets the cost.
fn find_common(own: &[u32], other: &[u32], places: &mut Vec<usize>) {
    places.clear();
    memory::reserve(places, own.len().min(other.len()));
    if other.len() < own.len() {
        places.extend(other.iter().filter_map(|community| own.binary_search(community).ok()));
    } else {
        places.extend((0..own.len()).filter(|&place| other.binary_search(&own[place]).is_ok()));
    }
}
