//! Cutting the nodes into ranges with about equally many edges.

use std::cmp::Ordering;
use std::ops::Range;

use crate::{memory, random};

/// A share is then within a few percent of its due.
const SAMPLE_SIZE: usize = 8192;

/// Some of the ends of one role's edges: nodes, or their ids.
#[derive(Clone, Debug)]
pub(super) struct Sample<Ends = Vec<u32>> {
    pub(super) ends: Ends,
    /// The number of ends that they stand for.
    pub(super) total: u64,
}

impl Sample {
    /// Draws one end from each stretch of the edges. `end` takes an edge and a side, 0 or 1.
    pub(super) fn draw(edge_count: usize, end: impl Fn(usize, usize) -> u32) -> Self {
        let total = 2 * edge_count as u64;
        let size = total.min(SAMPLE_SIZE as u64);
        let ends = (0..size).map(|stretch| {
            let (first, next) = (total * stretch / size, total * (stretch + 1) / size);
            let place = first + random::hash(total, stretch) % (next - first);
            end((place / 2) as usize, (place % 2) as usize)
        });
        Self { ends: memory::collect(ends), total }
    }
}

/// The `parts - 1` ascending values that cut all sampled ends into equal parts, or none if there
/// are no ends.
pub(super) fn cuts<T: Copy>(
    samples: impl Iterator<Item = Sample<impl ExactSizeIterator<Item = T>>>,
    parts: usize,
    compare: impl Fn(T, T) -> Ordering,
) -> Vec<T> {
    let mut ends = memory::collect(samples.flat_map(|Sample { ends, total }| {
        let weight = total / ends.len().max(1) as u64;
        ends.map(move |end| (end, weight))
    }));
    crate::sort::by(&mut ends, |a, b| compare(a.0, b.0).then(a.1.cmp(&b.1)));
    let total: u64 = ends.iter().map(|&(_, weight)| weight).sum();
    let (mut place, mut passed) = (0, 0);
    let cut = |part: u64| {
        while place + 1 < ends.len() && passed < total * part / parts as u64 {
            passed += ends[place].1;
            place += 1;
        }
        ends.get(place).map(|&(end, _)| end)
    };
    (1..parts as u64).filter_map(cut).collect()
}

/// The first node of each partition at work, and then the number of nodes.
#[derive(Clone, Debug)]
pub(super) struct Shares(pub(super) Vec<u32>);

impl Shares {
    pub(super) fn from_cuts(cuts: impl Iterator<Item = u32>, node_count: usize) -> Self {
        Self([0].into_iter().chain(cuts).chain([node_count as u32]).collect())
    }

    /// About equal shares of the sampled ends.
    pub(super) fn of_samples(samples: Vec<Sample>, parts: usize, node_count: usize) -> Self {
        let samples = samples
            .into_iter()
            .map(|Sample { ends, total }| Sample { ends: ends.into_iter(), total });
        Self::from_cuts(cuts(samples, parts, |a, b| a.cmp(&b)).into_iter(), node_count)
    }

    /// Exact shares of the rows that have these offsets.
    pub(super) fn of_rows(offsets: &[usize], parts: usize) -> Self {
        let node_count = offsets.len() - 1;
        let due = |part: usize| (offsets[node_count] as u64 * part as u64 / parts as u64) as usize;
        let cut = |part| offsets.partition_point(|&offset| offset < due(part)) as u32;
        Self::from_cuts((1..parts).map(cut), node_count)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len() - 1
    }

    pub(super) fn node_count(&self) -> usize {
        self.0[self.len()] as usize
    }

    pub(super) fn nodes(&self, partition: usize) -> Range<u32> {
        self.0[partition]..self.0[partition + 1]
    }

    /// The items of a list over all nodes that belong to one partition.
    pub(super) fn slice<'a, T>(&self, partition: usize, items: &'a [T]) -> &'a [T] {
        &items[self.0[partition] as usize..self.0[partition + 1] as usize]
    }

    #[inline]
    pub(super) fn owner(&self, node: u32) -> usize {
        self.0[1..self.len()].partition_point(|&first| first <= node)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_hold_equally_many_ends_however_skewed() {
        let end = |edge: usize, side: usize| (random::hash(side as u64, edge as u64) % 1000).pow(3);
        let sizes = [100_000, 0, 7, 30_000];
        let samples = sizes.map(|size| Sample::draw(size, |edge, side| end(edge, side) as u32));
        let shares = Shares::of_samples(samples.into(), 4, 1 << 30);
        let mut counts = [0usize; 4];
        for edge in sizes.into_iter().flat_map(|size| 0..size) {
            (0..2).for_each(|side| counts[shares.owner(end(edge, side) as u32)] += 1);
        }
        assert!(counts.iter().all(|count| count.abs_diff(65_000) < 4000), "{counts:?}");
    }
}
