//! Disjoint communities.

use crate::graph::Csr;
use crate::{Cover, Run, memory};

/// One community for each node. Communities are numbered in the order of their lowest member, so
/// equal partitions have equal labels.
#[derive(Debug, PartialEq, Eq)]
pub struct Partition {
    labels: Vec<u32>,
    community_count: usize,
}

impl Clone for Partition {
    fn clone(&self) -> Self {
        Self { labels: memory::copied(&self.labels), ..*self }
    }
}

impl Partition {
    /// Groups the nodes that have the same label. The labels may be any numbers.
    pub fn from_labels(mut labels: Vec<u32>) -> Self {
        if labels.iter().any(|&label| label as usize >= labels.len()) {
            let mut distinct = memory::copied(&labels);
            distinct.sort_unstable();
            distinct.dedup();
            labels.iter_mut().for_each(|l| *l = distinct.partition_point(|other| other < l) as u32);
        }
        Self::from_labels_below(labels.len(), labels)
    }

    /// [`Partition::from_labels`] for labels that are all below `bound`.
    pub(crate) fn from_labels_below(bound: usize, mut labels: Vec<u32>) -> Self {
        let mut numbers = memory::filled(bound, u32::MAX);
        let mut count = 0;
        for label in &mut labels {
            let number = &mut numbers[*label as usize];
            let is_new = *number == u32::MAX;
            *number = if is_new { count } else { *number };
            count += u32::from(is_new);
            *label = *number;
        }
        Self { labels, community_count: count as usize }
    }

    /// The community of each node.
    #[inline]
    pub fn labels(&self) -> &[u32] {
        &self.labels
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.labels.len()
    }

    /// The number of communities, none of which is empty.
    pub fn community_count(&self) -> usize {
        self.community_count
    }

    /// Merges communities as `coarser`, a partition of them, says.
    pub(crate) fn merged(&self, coarser: &Self, run: &Run) -> Self {
        // Both number by first appearance, so the composition does too.
        let label = |node: usize| coarser.labels[self.labels[node] as usize];
        Self { labels: run.map(self.labels.len(), 1 << 14, label), ..*coarser }
    }

    /// The same communities, under the same numbers.
    pub fn to_cover(&self) -> Cover {
        Cover::from_rows(self.node_count(), self.members())
    }

    /// The number of members of each community.
    pub(crate) fn sizes(&self) -> Vec<usize> {
        let mut sizes = memory::filled(self.community_count, 0);
        self.labels.iter().for_each(|&label| sizes[label as usize] += 1);
        sizes
    }

    /// A row of ascending members for each community.
    pub(crate) fn members(&self) -> Csr {
        Csr::grouped(&self.labels, self.community_count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_are_renumbered_by_first_appearance() {
        for labels in [vec![3, 1, 3, 0], vec![u32::MAX, 7, u32::MAX, 900]] {
            let partition = Partition::from_labels(labels);
            assert_eq!((partition.labels(), partition.community_count()), (&[0, 1, 0, 2][..], 3));
            assert_eq!(partition.to_cover().members(0), [0, 2]);
        }
    }
}
