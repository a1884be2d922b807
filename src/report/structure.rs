//! What the edges say about each community and each node.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::community::{Memberships, Table};
use crate::evaluate::{QualityOptions, common, quality};
use crate::graph::{Csr, Tally};
use crate::{Cover, Graph, Result, Run, memory, sort};

/// The `size`, `density`, `conductance` and `node_cut` of each community; and beside the cover's
/// members, the weight of each one's edges to the others.
///
/// The node cut is Havemann's. It is NaN without an inner edge.
pub(crate) fn figures(graph: &Graph, cover: &Cover, run: &Run) -> Result<(Table, Vec<f64>)> {
    let scores = quality(graph, cover, &QualityOptions::default(), run)?.communities;
    let mut table = Table::default();
    for name in ["size", "density", "conductance"] {
        table.push(name, memory::copied(scores.column(name).unwrap_or_default()));
    }
    let strengths = memory::collect(graph.nodes().map(|node| graph.strength(node)));
    let mut inner = memory::with_capacity(cover.rows().indices.len());
    let mut cuts = memory::with_capacity(cover.community_count());
    for members in cover.communities() {
        let (mut cut, mut total) = (0.0, 0.0);
        for &node in members {
            run.check()?;
            let (others, weights) =
                (graph.neighbors(node), graph.adjacency().row_weights(node as usize));
            let weight =
                |other| weights.map_or(1.0, |all| all[others.partition_point(|&v| v < other)]);
            let inside = common(others, members).map(weight).fold(0.0, |sum, weight| sum + weight);
            if inside > 0.0 {
                cut += inside * (1.0 - inside / strengths[node as usize]).max(0.0);
            }
            total += inside;
            inner.push(inside);
        }
        cuts.push(cut / total);
    }
    table.push("node_cut", cuts);
    Ok((table, inner))
}

/// The `count` members of each community with the most weight inside. Of equals, that with the
/// least outside comes first.
pub(super) fn central(graph: &Graph, cover: &Cover, inner: &[f64], count: usize) -> Csr {
    let strengths = memory::collect(graph.nodes().map(|node| graph.strength(node).to_bits()));
    let mut rows = Csr::with_capacity(cover.community_count(), 0);
    for (community, members) in cover.communities().enumerate() {
        let weights = members.iter().zip(&inner[cover.rows().span(community)]);
        let keys =
            weights.map(|(&v, inside)| (Reverse(inside.to_bits()), strengths[v as usize], v));
        let mut ranked = memory::collect(keys);
        sort::all(&mut ranked);
        ranked.iter().take(count).for_each(|&(.., node)| rows.push(node, 1.0));
        rows.end_row();
    }
    rows
}

/// The `degree`, `strength`, `memberships` and `participation` of each node.
///
/// The participation coefficient is that of Guimerà and Amaral. An edge is divided evenly among the
/// communities of the neighbour, and a neighbour in none counts as a community of its own.
pub(super) fn nodes(graph: &Graph, memberships: &Memberships, run: &Run) -> Result<Table> {
    let mut participation = memory::with_capacity(graph.node_count());
    let mut spread = Spread { memberships, tally: Tally::default(), shared: FxHashMap::default() };
    for node in graph.nodes() {
        run.check()?;
        let has_edges = graph.degree(node) > 0;
        participation.push(if has_edges { (1.0 - spread.of(graph, node)).max(0.0) } else { 0.0 });
    }
    let column = |value: &dyn Fn(u32) -> f64| memory::collect(graph.nodes().map(value));
    let mut table = Table::default();
    table.push("degree", column(&|node| graph.degree(node) as f64));
    table.push("strength", column(&|node| graph.strength(node) + 0.0));
    table.push("memberships", column(&|node| memberships.of(node).len() as f64));
    table.push("participation", participation);
    Ok(table)
}

/// A node in more communities than this is a hub, whose list is not read for each of its edges.
const HUB_MEMBERSHIPS: usize = 64;

/// How the edges of a node are spread over the communities.
struct Spread<'a> {
    memberships: &'a Memberships,
    tally: Tally,
    /// How many communities two hubs have in common, once that has been needed.
    shared: FxHashMap<(u32, u32), usize>,
}

impl Spread<'_> {
    /// The sum, over communities, of the squared share of the node's weight that goes there.
    fn of(&mut self, graph: &Graph, node: u32) -> f64 {
        let (memberships, strength) = (self.memberships, graph.strength(node));
        let count = |other: u32| memberships.of(other).len();
        let (mut hubs, mut in_hubs, mut in_others) = (Vec::new(), 0, 0);
        for (other, weight) in graph.edges(node) {
            if count(other) > HUB_MEMBERSHIPS {
                memory::push(&mut hubs, (other, weight / strength / count(other) as f64));
                in_hubs += count(other);
            } else {
                in_others += count(other);
            }
        }
        // Among many hubs it is quicker to read their lists after all. A search is some 8 reads.
        if hubs.len().saturating_mul(8 * (hubs.len() + in_others)) > in_hubs {
            (hubs, in_others) = (Vec::new(), in_others + in_hubs);
        }
        let mut alone = 0.0;
        self.tally.add_all(in_others, |adder| {
            for (other, weight) in graph.edges(node) {
                match memberships.of(other) {
                    [] => alone += (weight / strength).powi(2),
                    all if all.len() > HUB_MEMBERSHIPS && !hubs.is_empty() => {}
                    all => all.iter().for_each(|&c| _ = adder.add(c, weight / all.len() as f64)),
                }
            }
        });
        // The square of a sum, multiplied out: others with others, hubs with others, hubs with hubs.
        let mut squares: f64 = self.tally.sums().iter().map(|sum| (sum / strength).powi(2)).sum();
        for &(hub, share) in &hubs {
            let own = memberships.of(hub);
            let met =
                self.tally.iter().filter(|(community, _)| own.binary_search(community).is_ok());
            squares += 2.0 * share * met.map(|(_, sum)| sum / strength).sum::<f64>();
            for &(second, its_share) in &hubs {
                memory::reserve_entries(&mut self.shared, 1);
                let shared = self.shared.entry((hub.min(second), hub.max(second)));
                let shared = shared.or_insert_with(|| common(own, memberships.of(second)).count());
                squares += share * its_share * *shared as f64;
            }
        }
        squares + alone
    }
}
