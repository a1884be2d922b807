//! The best nodes near the sources of a cluster.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::community::Cluster;
use crate::{Graph, Result, memory, sort};

/// A node near the sources.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nearby {
    /// The node.
    pub node: u32,
    /// Its rank, but no more than that of the node before it. 0 if it was not judged.
    pub rank: f64,
    /// Whether it is in the cluster.
    pub is_member: bool,
}

/// Up to `count` nodes other than the sources, best first: the members of `cluster` by rank, then
/// its neighbours by rank, then their neighbours and so on. There are fewer only if no more can be
/// reached. The cluster must have come from `graph`, and needs its ranks.
pub fn top(graph: &Graph, cluster: &Cluster, count: usize) -> Result<Vec<Nearby>> {
    cluster.check_nodes(graph.node_count())?;
    let is_source = |node: &u32| cluster.sources().binary_search(node).is_ok();
    let ties: FxHashMap<u32, f64> = weights_from(graph, cluster.sources(), is_source);
    let members = cluster.members().iter().filter(|node| !is_source(node));
    let mut found = ranked(cluster, members.map(|&v| (v, ties.get(&v).copied().unwrap_or(0.0))));
    let (mut seen, mut ring) = (FxHashSet::<u32>::default(), core(cluster));
    while found.len() < count && !ring.is_empty() {
        memory::reserve_set(&mut seen, ring.len());
        seen.extend(&ring);
        let next = ranked(cluster, weights_from(graph, &ring, |node| seen.contains(node)));
        ring = memory::collect(next.iter().map(|nearby| nearby.node));
        memory::reserve(&mut found, next.len());
        found.extend(next);
    }
    found.truncate(count);
    for place in 1..found.len() {
        found[place].rank = found[place].rank.min(found[place - 1].rank);
    }
    Ok(found)
}

/// The nodes that are joined to the members or the sources, best first.
#[doc(hidden)]
pub fn neighbours(graph: &Graph, cluster: &Cluster) -> Vec<Nearby> {
    let core = core(cluster);
    ranked(cluster, weights_from(graph, &core, |node| core.binary_search(node).is_ok()))
}

/// The members, and the sources that were released.
fn core(cluster: &Cluster) -> Vec<u32> {
    let mut nodes = memory::collect(cluster.members().iter().chain(cluster.sources()).copied());
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

/// The weight of the edges from `nodes` to each of their neighbours.
fn weights_from(graph: &Graph, nodes: &[u32], skips: impl Fn(&u32) -> bool) -> FxHashMap<u32, f64> {
    let mut weights = FxHashMap::default();
    for (other, weight) in nodes.iter().flat_map(|&node| graph.edges(node)) {
        if !skips(&other) {
            memory::reserve_entries(&mut weights, 1);
            *weights.entry(other).or_default() += weight;
        }
    }
    weights
}

/// Orders nodes by rank, and equals by the weight that each comes with.
fn ranked(cluster: &Cluster, nodes: impl IntoIterator<Item = (u32, f64)>) -> Vec<Nearby> {
    let rank = |node| cluster.ranked.binary_search(&node).map_or(0.0, |place| cluster.ranks[place]);
    let mut all =
        memory::collect(nodes.into_iter().map(|(v, tie)| (rank(v), Reverse(tie.to_bits()), v)));
    sort::by(&mut all, |a, b| b.0.total_cmp(&a.0).then((a.1, a.2).cmp(&(b.1, b.2))));
    let nearby = |(rank, _, node)| Nearby { node, rank, is_member: cluster.contains(node) };
    memory::collect(all.into_iter().map(nearby))
}
