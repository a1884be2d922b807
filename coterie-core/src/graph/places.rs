//! Looking up whether a node is in a list, and where.

use crate::bits::BitSet;
use crate::memory;

/// Where each node stands in a list of nodes. Working memory for one thread.
///
/// A bit for each node stays in the cache, and only the places of listed nodes are ever read.
pub(crate) struct Places {
    listed: BitSet,
    places: Vec<u32>,
}

impl Places {
    pub(crate) fn new(node_count: usize) -> Self {
        Self { listed: BitSet::new(node_count), places: memory::filled(node_count, 0) }
    }

    /// Runs `task` while `nodes` are the list.
    pub(crate) fn of<R>(&mut self, nodes: &[u32], task: impl FnOnce(&Self) -> R) -> R {
        for (&node, place) in nodes.iter().zip(0..) {
            self.listed.insert(node);
            self.places[node as usize] = place;
        }
        let outcome = task(self);
        self.listed.clear(nodes);
        outcome
    }

    #[inline(always)]
    pub(crate) fn has(&self, node: u32) -> bool {
        self.listed.contains(node)
    }

    #[inline(always)]
    pub(crate) fn get(&self, node: u32) -> Option<u32> {
        self.has(node).then(|| self.places[node as usize])
    }

    /// The place of a node that is known to be listed.
    #[inline(always)]
    pub(crate) fn place(&self, node: u32) -> u32 {
        self.places[node as usize]
    }
}
