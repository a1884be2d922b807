//! Greedy merging of linked nodes, best gain in modularity first.

use std::collections::BinaryHeap;

use super::Level;
use crate::graph::Tally;
use crate::{Partition, Result, Run, memory};

/// A group whose gain has fallen this often while it waited merges anyway. Each leaf of a star
/// would otherwise be looked at again after every merge.
const MAX_DEFERRALS: u8 = 32;

/// Which merges are made.
pub(super) enum Until<'a> {
    /// This many, whatever they cost, or as many as there are links for.
    Merges(usize),
    /// Those that gain, and keep the sum of `sizes` within `max_size`.
    Full { sizes: &'a [usize], max_size: usize },
}

struct Groups<'a> {
    level: &'a Level<'a>,
    penalty: f64,
    least_gain: f64,
    max_size: usize,
    /// The group of each node, named after one of its nodes, and the next node in its ring.
    labels: Vec<u32>,
    next: Vec<u32>,
    volumes: Vec<f64>,
    sizes: Vec<usize>,
    tally: Tally,
}

impl Level<'_> {
    /// Merges this level's nodes into connected groups.
    pub(super) fn agglomerate(&self, until: Until, run: &Run) -> Result<Partition> {
        let count = self.node_count();
        let (mut left, sizes, max_size, least_gain) = match until {
            Until::Merges(most) => (most, memory::filled(count, 1), count, f64::NEG_INFINITY),
            Until::Full { sizes, max_size } => (count, memory::copied(sizes), max_size, 0.0),
        };
        let mut groups = Groups {
            level: self,
            penalty: self.total_volume.max(f64::MIN_POSITIVE).recip(),
            least_gain,
            max_size,
            labels: memory::collect(0..count as u32),
            next: memory::collect(0..count as u32),
            volumes: memory::copied(&self.volumes),
            sizes,
            tally: Tally::default(),
        };
        // A group without a larger neighbour drops out of a round, but may have one in the next.
        let mut before = usize::MAX;
        while 0 < left && left < before {
            before = left;
            let unknown = (0..count as u32).map(|group| (i64::MAX, group, 0));
            let mut waiting = BinaryHeap::from(memory::collect(unknown));
            while left > 0
                && let Some((_, group, deferrals)) = waiting.pop()
            {
                run.check()?;
                let Some((partner, gain)) = groups.best_partner(group) else { continue };
                let is_best = waiting.peek().is_none_or(|next| next.0 <= ordered(gain));
                if is_best || deferrals == MAX_DEFERRALS {
                    groups.merge(group, partner);
                    left -= 1;
                } else {
                    waiting.push((ordered(gain), group, deferrals + 1));
                }
            }
        }
        Ok(Partition::from_labels_below(count, groups.labels))
    }
}

/// An integer that sorts as `value` does.
fn ordered(value: f64) -> i64 {
    let bits = value.to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

fn ring(next: &[u32], first: u32) -> impl Iterator<Item = usize> {
    let step = move |&node: &u32| Some(next[node as usize]).filter(|&node| node != first);
    std::iter::successors(Some(first), step).map(|node| node as usize)
}

impl Groups<'_> {
    /// Only the smaller of two groups looks for the other, so that a large one is seldom read.
    fn best_partner(&mut self, group: u32) -> Option<(u32, f64)> {
        let Self { level, labels, next, volumes, sizes, tally, .. } = self;
        if labels[group as usize] != group {
            return None;
        }
        let arcs: usize = ring(next, group).map(|node| level.links.span(node).len()).sum();
        tally.add_all(arcs.min(labels.len()), |adder| {
            for node in ring(next, group) {
                level.links.for_each(node, |other, w| _ = adder.add(labels[other as usize], w));
            }
        });
        let (volume, size) = (volumes[group as usize], sizes[group as usize]);
        let (mut best, mut to_beat) = (None, self.least_gain);
        for (other, weight) in tally.iter() {
            let gain = weight - self.penalty * volume * volumes[other as usize];
            // Raw gains would let the largest groups take all.
            let spread = (volume * volumes[other as usize]).sqrt();
            let gain = if gain > 0.0 { gain / spread } else { gain };
            let is_larger = (volumes[other as usize], other) > (volume, group);
            if is_larger && size + sizes[other as usize] <= self.max_size && gain > to_beat {
                (best, to_beat) = (Some((other, gain)), gain);
            }
        }
        best
    }

    fn merge(&mut self, group: u32, into: u32) {
        ring(&self.next, group).for_each(|node| self.labels[node] = into);
        self.next.swap(group as usize, into as usize);
        self.volumes[into as usize] += self.volumes[group as usize];
        self.sizes[into as usize] += self.sizes[group as usize];
    }
}
