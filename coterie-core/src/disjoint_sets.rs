//! Sets of numbers that are only ever united, by any number of threads at once.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::memory;

/// A union-find forest. Each set is known by its lowest member, so the outcome does not depend on
/// the order of the unions.
#[derive(Default)]
pub(crate) struct DisjointSets {
    /// No parent is above its child.
    parents: Vec<AtomicU32>,
}

impl DisjointSets {
    /// A set for each number below `count`.
    pub(crate) fn new(count: usize) -> Self {
        let mut sets = Self::default();
        sets.reset(count);
        sets
    }

    /// [`DisjointSets::new`] in the same memory.
    pub(crate) fn reset(&mut self, count: usize) {
        self.parents.clear();
        memory::reserve(&mut self.parents, count);
        self.parents.extend((0..count).map(|member| AtomicU32::new(member as u32)));
    }

    /// The lowest member of the set that holds `member`.
    #[inline]
    pub(crate) fn find(&self, mut member: u32) -> u32 {
        loop {
            let parent = self.parents[member as usize].load(Relaxed);
            let grandparent = self.parents[parent as usize].load(Relaxed);
            if parent == grandparent {
                return parent;
            }
            // Any ancestor will do as a parent, so a race with another thread does no harm.
            self.parents[member as usize].store(grandparent, Relaxed);
            member = grandparent;
        }
    }

    /// Unites the sets of two members.
    #[inline]
    pub(crate) fn unite(&self, mut a: u32, mut b: u32) {
        loop {
            (a, b) = (self.find(a), self.find(b));
            let (low, high) = (a.min(b), a.max(b));
            let root = &self.parents[high as usize];
            if a == b || root.compare_exchange(high, low, Relaxed, Relaxed).is_ok() {
                return;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Runner;

    #[test]
    fn threads_that_unite_at_once_lose_no_union() {
        let sets = DisjointSets::new(30_000);
        let unite = |member: u32| sets.unite(member + 3, member);
        let job = Runner::new().threads(4).run(|run| run.try_for_each((0..29_997).rev(), unite));
        job.unwrap();
        assert!((0..30_000).all(|member| sets.find(member) == member % 3));
    }
}
