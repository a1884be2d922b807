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

#[cfg(test)]
mod tests {
    use crate::community::NO_LABEL;
    use crate::graph::{Csr, EdgeList, Names};
    use crate::{Cover, Graph, Runner};

    fn cover(node_count: usize, communities: &[&[(u32, f64)]]) -> Cover {
        let mut rows = Csr::with_capacity(0, 0);
        for members in communities {
            members.iter().for_each(|&(node, strength)| rows.push(node, strength));
            rows.end_row();
        }
        Cover::from_rows(node_count, rows)
    }

    fn measure(cover: &mut Cover, rows: &[(u32, u32, f64)], threads: usize) {
        let mut edges = EdgeList::new();
        rows.iter().for_each(|&(u, v, weight)| edges.push(u, v, weight));
        let outcome = Runner::new().threads(threads).run(|run| {
            let names = Names::indices(cover.node_count());
            cover.measure_shares(&Graph::build(names, edges, &Default::default(), run)?, run);
            Ok(())
        });
        outcome.unwrap();
    }

    #[test]
    fn without_a_graph_shares_follow_the_strengths_and_a_tie_goes_to_the_first() {
        let cover = cover(4, &[&[(0, 0.25), (1, 0.5)], &[(0, 0.75), (1, 0.5), (2, 0.125)]]);
        assert!(!cover.has_shares());
        assert_eq!(cover.shares(), [0.25, 0.5, 0.75, 0.5, 1.0]);
        assert_eq!(cover.labels(), [1, 0, 1, NO_LABEL]);
    }

    #[test]
    fn edges_are_divided_among_the_communities_that_hold_both_ends() {
        let first = [(0, 1.0), (1, 1.0), (3, 1.0), (4, 0.25)];
        let mut cover = cover(6, &[&first, &[(0, 0.5), (2, 1.0), (3, 1.0), (4, 0.75)]]);
        assert_eq!(cover.labels()[0], 0);
        // Node 0 has 1 + 2 / 2 in the first and 5 + 2 / 2 in the second. Node 4 has no such edge.
        measure(&mut cover, &[(0, 1, 1.0), (0, 2, 5.0), (0, 3, 2.0), (0, 5, 9.0), (4, 5, 1.0)], 1);
        assert_eq!(cover.shares(), [0.25, 1.0, 0.5, 0.25, 0.75, 1.0, 0.5, 0.75]);
        assert_eq!(cover.clone().labels(), [1, 0, 1, 0, 1, NO_LABEL]);
    }

    #[test]
    fn every_task_gives_its_own_nodes_their_shares() {
        // A path whose edges are its communities, and weigh 1, 3, 1, 3 and so on.
        let rows = Vec::from_iter((0..3000).map(|u| (u, u + 1, f64::from(1 + u % 2 * 2))));
        for threads in [1, 3] {
            let mut cover = Cover::new(3001, rows.iter().map(|&(u, v, _)| [u, v])).unwrap();
            measure(&mut cover, &rows, threads);
            let shares = cover.shares();
            assert_eq!([shares[0], shares[5999]], [1.0; 2]);
            assert!((1..5999).all(|at| shares[at] == rows[at / 2].2 / 4.0));
        }
    }
}
