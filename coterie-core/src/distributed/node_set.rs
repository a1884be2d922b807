//! A set of nodes that numbers its members, in a bit and a half per node of the graph.

use crate::bits::BitSet;
use crate::memory;

#[derive(Clone, Debug)]
pub(super) struct NodeSet {
    members: BitSet,
    /// The number of members before each word, and then of all.
    before: Vec<u32>,
    /// All nodes below this are members.
    unbroken: u32,
}

impl NodeSet {
    pub(super) fn new(node_count: usize, members: impl Iterator<Item = u32>) -> Self {
        let mut set = BitSet::new(node_count);
        members.for_each(|node| _ = set.insert(node));
        Self::from_bits(set)
    }

    pub(super) fn from_bits(members: BitSet) -> Self {
        let words = members.words();
        let mut before = memory::with_capacity(words.len() + 1);
        let mut count = 0;
        for word in words {
            before.push(count);
            count += word.count_ones();
        }
        before.push(count);
        let full = words.iter().take_while(|&&word| word == u64::MAX).count();
        // Asking costs a branch, which must nearly always go the same way.
        let unbroken = if full + 1 >= words.len() { 64 * full as u32 } else { 0 };
        Self { members, before, unbroken }
    }

    #[cfg(any(feature = "mpi", test))]
    pub(super) fn bits(&self) -> &BitSet {
        &self.members
    }

    pub(super) fn len(&self) -> usize {
        self.before[self.before.len() - 1] as usize
    }

    /// The number of members below `node`, which for a member is its place.
    #[inline]
    pub(super) fn count_below(&self, node: u32) -> u32 {
        if node < self.unbroken {
            return node;
        }
        let word = self.members.words().get(node as usize / 64).unwrap_or(&0);
        self.before[node as usize / 64] + (word & ((1 << (node % 64)) - 1)).count_ones()
    }

    /// The place of `node`, if it is a member.
    #[inline]
    pub(super) fn place(&self, node: u32) -> Option<u32> {
        (node < self.unbroken || self.members.contains(node)).then(|| self.count_below(node))
    }

    /// The members, ascending.
    pub(super) fn to_vec(&self) -> Vec<u32> {
        let mut members = memory::with_capacity(self.len());
        for (first, &(mut word)) in (0u32..).step_by(64).zip(self.members.words()) {
            while word != 0 {
                members.push(first + word.trailing_zeros());
                word &= word - 1;
            }
        }
        members
    }
}
