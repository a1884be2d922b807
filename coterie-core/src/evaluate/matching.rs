//! One pass over the pairs of communities that matter, which finds each one's best counterpart.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::pairs;
use crate::community::Memberships;
use crate::run::PerThread;
use crate::{Cover, Result, Run, memory};

/// Entropies of counts this near to none or all of the nodes are looked up.
const TABULATED: usize = 2048;

/// Entropies over a fixed number of nodes, in bits times that number.
pub(super) struct Entropy {
    nodes: usize,
    /// The terms of `i` and of `nodes - i`.
    table: Vec<[f64; 2]>,
}

impl Entropy {
    pub(super) fn new(nodes: usize) -> Self {
        let counts = 0..=nodes.min(TABULATED);
        Self {
            nodes,
            table: memory::collect(counts.map(|i| [i, nodes - i].map(|i| term(i, nodes)))),
        }
    }

    #[inline]
    pub(super) fn term(&self, count: usize) -> f64 {
        match (self.table.get(count), self.table.get(self.nodes - count)) {
            (Some(&[term, _]), _) | (_, Some(&[_, term])) => term,
            (None, None) => term(count, self.nodes),
        }
    }

    /// The entropy of being in a community of this size or not.
    #[inline]
    pub(super) fn of(&self, size: usize) -> f64 {
        self.term(size) + self.term(self.nodes - size)
    }

    /// The joint entropy of two communities, unless one is more like the other's complement.
    #[inline]
    fn joint(&self, size: usize, other: usize, shared: usize) -> Option<f64> {
        let agreeing = self.term(shared) + self.term(self.nodes + shared - size - other);
        let differing = self.term(size - shared) + self.term(other - shared);
        (agreeing > differing).then_some(agreeing + differing)
    }
}

fn term(count: usize, nodes: usize) -> f64 {
    if count == 0 { 0.0 } else { count as f64 * (nodes as f64 / count as f64).log2() }
}

/// The best that any community of the other cover does for one community.
#[derive(Clone, Copy, Default)]
pub(super) struct Best {
    pub(super) conditional_entropy: f64,
    pub(super) f1: f64,
}

/// A found community, as it meets the true ones.
#[derive(Default)]
pub(super) struct Row {
    pub(super) best: Best,
    /// The first true community of the highest F1, and so Jaccard index, if any shares a node.
    pub(super) partner: Option<u32>,
    /// Sums over its intersections: of their sizes, their pairs of nodes and their entropy terms.
    pub(super) shared_nodes: usize,
    pub(super) shared_pairs: u128,
    pub(super) shared_entropy: f64,
}

pub(super) struct Matching {
    pub(super) found: Vec<Row>,
    pub(super) truth: Vec<Best>,
}

/// The pairs of communities that may tell about each other.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pairs {
    All,
    Intersecting,
}

pub(super) fn matching(
    found: &Cover,
    truth: &Cover,
    true_memberships: &Memberships,
    entropy: &Entropy,
    considered: Pairs,
    run: &Run,
) -> Result<Matching> {
    let sizes = memory::collect(truth.communities().map(|members| members.len() as u32));
    // Disjoint communities tell about each other only if together they hold over half the nodes.
    let is_large = |size: usize| considered == Pairs::All && size >= found.node_count() / 4;
    let all = memory::collect(0..sizes.len() as u32);
    let large =
        memory::collect(all.iter().copied().filter(|&c| is_large(sizes[c as usize] as usize)));
    // Floats that are not negative are ordered as their bits are.
    let columns = memory::collect(
        sizes
            .iter()
            .map(|&size| [entropy.of(size as usize), 0.0].map(|v| AtomicU64::new(v.to_bits()))),
    );

    let row = |members: &[u32], (counts, met): &mut (Vec<u32>, Vec<u32>)| {
        for (place, &node) in members.iter().enumerate() {
            if let Some(&ahead) = members.get(place + 8) {
                memory::prefetch(&true_memberships.0.offsets, ahead as usize);
            }
            for &community in true_memberships.of(node) {
                if counts[community as usize] == 0 {
                    met.push(community);
                }
                counts[community as usize] += 1;
            }
        }
        let size = members.len();
        let disjoint = if is_large(size) { &all } else { &large };
        met.extend(disjoint.iter().filter(|&&community| counts[community as usize] == 0));

        let own_entropy = entropy.of(size);
        let best = Best { conditional_entropy: own_entropy, f1: 0.0 };
        let mut row =
            Row { best, partner: None, shared_nodes: 0, shared_pairs: 0, shared_entropy: 0.0 };
        for community in met.drain(..) {
            let shared = std::mem::take(&mut counts[community as usize]) as usize;
            let other = sizes[community as usize] as usize;
            let [least_entropy, highest_f1] = &columns[community as usize];
            if let Some(joint) = entropy.joint(size, other, shared) {
                let given = |known: f64| if joint > known { joint - known } else { 0.0 };
                row.best.conditional_entropy =
                    row.best.conditional_entropy.min(given(entropy.of(other)));
                least_entropy.fetch_min(given(own_entropy).to_bits(), Relaxed);
            }
            let f1 = 2.0 * shared as f64 / (size + other) as f64;
            if f1.to_bits() > highest_f1.load(Relaxed) {
                highest_f1.fetch_max(f1.to_bits(), Relaxed);
            }
            if f1 > row.best.f1 || (f1 == row.best.f1 && Some(community) < row.partner) {
                (row.best.f1, row.partner) = (f1, Some(community));
            }
            row.shared_nodes += shared;
            row.shared_pairs += u128::from(pairs(shared));
            row.shared_entropy += entropy.term(shared);
        }
        row
    };

    let scratch = PerThread::new(run);
    let fresh = || (memory::filled(sizes.len(), 0), memory::with_capacity(sizes.len()));
    let rows = run.map_uneven(found.community_count(), |community| {
        let members = if run.check().is_ok() { found.members(community) } else { &[] };
        scratch.with(fresh, |scratch| row(members, scratch))
    });
    run.check()?;
    let truth = memory::collect(columns.into_iter().map(|column| {
        let [conditional_entropy, f1] = column.map(|bits| f64::from_bits(bits.into_inner()));
        Best { conditional_entropy, f1 }
    }));
    Ok(Matching { found: rows, truth })
}

/// A found community's best true one, if any shares a node, and their Jaccard index.
type Partner = (Option<u32>, f64);

/// The partner of each found community, and the highest Jaccard index of each true one.
#[doc(hidden)]
pub fn partners(
    found: &Cover,
    truth: &Cover,
    true_memberships: &Memberships,
    run: &Run,
) -> Result<(Vec<Partner>, Vec<f64>)> {
    let entropy = Entropy::new(found.node_count());
    let matched = matching(found, truth, true_memberships, &entropy, Pairs::Intersecting, run)?;
    let jaccard = |best: &Best| best.f1 / (2.0 - best.f1);
    let partners =
        memory::collect(matched.found.iter().map(|row| (row.partner, jaccard(&row.best))));
    Ok((partners, memory::collect(matched.truth.iter().map(jaccard))))
}
