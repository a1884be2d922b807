//! Looking up whether a node is in a list, and where.

use crate::memory;

const UNTOUCHED: u32 = u32::MAX;

/// Where each node stands in a list of nodes. Working memory for one thread.
pub(super) struct Places(pub(super) Vec<u32>);

impl Places {
    pub(super) fn new(node_count: usize) -> Self {
        Self(memory::filled(node_count, UNTOUCHED))
    }

    /// Runs `task` while `nodes` are the list.
    pub(super) fn of<R>(&mut self, nodes: &[u32], task: impl FnOnce(&Self) -> R) -> R {
        nodes.iter().zip(0..).for_each(|(&node, place)| self.0[node as usize] = place);
        let outcome = task(self);
        nodes.iter().for_each(|&node| self.0[node as usize] = UNTOUCHED);
        outcome
    }

    #[inline(always)]
    pub(super) fn get(&self, node: u32) -> Option<u32> {
        Some(self.0[node as usize]).filter(|&place| place != UNTOUCHED)
    }
}
