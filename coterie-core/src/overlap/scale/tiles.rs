//! Rejoining the tiles into which modularity cuts a large cloud of points.
//!
//! The border between two tiles of one cloud is crossed by about as much weight as a cut through
//! the middle of either. A border that follows a gap between clouds is crossed by much less.

use crate::graph::{Csr, Places};
use crate::partition::Level;
use crate::run::PerThread;
use crate::{Partition, Result, Run, memory, sort};

/// Communities merge if their border has this share of the weight across their middles.
const MIN_BORDER: f64 = 0.6;

/// How often a cut's order of nodes is averaged over their neighbours, which straightens it.
const SMOOTHINGS: usize = 15;

/// `partition`, in which communities with no gap between them are one.
pub(super) fn rejoined(level: &Level, partition: Partition, run: &Run) -> Result<Partition> {
    let (nodes, count) = (level.node_count(), partition.community_count());
    // Where the points are so few that most are joined, no community is wide enough to be a tile.
    if 2 * level.links.indices.len() > nodes.saturating_mul(nodes) {
        return Ok(partition);
    }
    let (members, places) = (partition.members(), PerThread::new(run));
    let mut middles = run.try_map(count, |community| {
        let members = members.row(community);
        let among = |places: &Places| among(&level.links, members, places);
        middle(&places.with(|| Places::new(nodes), |places| places.of(members, among)), run)
    })?;

    let top = level.aggregate(&partition, run)?;
    let mut labels = memory::collect(0..count as u32);
    loop {
        run.check()?;
        let share = |&([a, b], weight): &([u32; 2], f64)| {
            weight / (middles[a as usize] * middles[b as usize]).sqrt()
        };
        let mut open = borders(&top.links, &labels);
        open.retain(|border| share(border) > MIN_BORDER);
        if open.is_empty() {
            return Ok(partition.merged(&Partition::from_labels_below(count, labels), run));
        }
        // A round merges the pairs in which neither has a better partner.
        sort::by(&mut open, |a, b| share(b).total_cmp(&share(a)));
        let (mut has_partner, mut into) =
            (memory::filled(count, false), memory::collect(0..count as u32));
        for ([a, b], _) in open {
            if [a, b].map(|end| std::mem::replace(&mut has_partner[end as usize], true))
                == [false; 2]
            {
                into[b as usize] = a;
                middles[a as usize] += middles[b as usize];
            }
        }
        labels.iter_mut().for_each(|label| *label = into[*label as usize]);
    }
}

/// The weight between each two groups of nodes that have any.
fn borders(links: &Csr, labels: &[u32]) -> Vec<([u32; 2], f64)> {
    let of_node = |node: usize| {
        links
            .entries(node)
            .map(move |(other, weight)| ([labels[node], labels[other as usize]], weight))
    };
    let mut all = memory::collect((0..labels.len()).flat_map(of_node).filter(|([a, b], _)| a < b));
    sort::by_key(&mut all, |border| border.0);
    let summed = |same: &[([u32; 2], f64)]| (same[0].0, same.iter().map(|it| it.1).sum());
    memory::collect(all.chunk_by(|a, b| a.0 == b.0).map(summed))
}

/// The links among `members`, which have these `places`.
fn among(links: &Csr, members: &[u32], places: &Places) -> Csr {
    let most = members.iter().map(|&node| links.span(node as usize).len()).sum();
    let mut inner = Csr::with_capacity(members.len(), most);
    for &node in members {
        links.for_each(node as usize, |other, weight| {
            if let Some(place) = places.get(other) {
                inner.push(place, weight);
            }
        });
        inner.end_row();
    }
    inner
}

/// The weight across a cut that halves a connected graph between two nodes that are far apart.
fn middle(links: &Csr, run: &Run) -> Result<f64> {
    let count = links.row_count();
    if count < 2 {
        return Ok(f64::INFINITY);
    }
    let (from_one, other) = hops(links, hops(links, 0).1);
    let from_other = hops(links, other).0;
    let mut values = memory::collect(from_one.iter().zip(from_other).map(|(a, b)| a - b));
    for _ in 0..SMOOTHINGS {
        run.check()?;
        for node in 0..count {
            let (mut sum, mut strength) = (0.0, f64::MIN_POSITIVE);
            links.for_each(node, |other, weight| {
                (sum, strength) = (sum + weight * values[other as usize], strength + weight);
            });
            values[node] = values[node].midpoint(sum / strength);
        }
    }
    let mut order = memory::collect(0..count);
    order.select_nth_unstable_by(count / 2, |&a, &b| {
        values[a].total_cmp(&values[b]).then(a.cmp(&b))
    });
    let mut is_first = memory::filled(count, false);
    order[..count / 2].iter().for_each(|&node| is_first[node] = true);
    let leaving = (0..count).filter(|&node| is_first[node]).flat_map(|node| links.entries(node));
    Ok(leaving.filter(|&(other, _)| !is_first[other as usize]).map(|link| link.1).sum())
}

/// The number of links from `start` to each node, and a node that has the most.
fn hops(links: &Csr, start: usize) -> (Vec<f64>, usize) {
    let count = links.row_count();
    let (mut hops, mut queue) = (memory::filled(count, -1.0), memory::with_capacity(count));
    hops[start] = 0.0;
    queue.push(start);
    let mut next = 0;
    while let Some(&node) = queue.get(next) {
        for other in links.row(node).iter().map(|&other| other as usize) {
            if hops[other] < 0.0 {
                hops[other] = hops[node] + 1.0;
                queue.push(other);
            }
        }
        next += 1;
    }
    (hops, queue[next - 1])
}
