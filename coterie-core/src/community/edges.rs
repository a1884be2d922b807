//! Communities of edges.

use super::{Cover, NO_LABEL};
use crate::memory;

/// A row for each edge between two nodes, by source and then by target.
#[derive(Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct EdgeCommunities {
    /// The end with the lower index.
    pub sources: Vec<u32>,
    /// The other end.
    pub targets: Vec<u32>,
    /// The community of the cover that the edge is in, or [`NO_LABEL`].
    pub labels: Vec<u32>,
}

impl Clone for EdgeCommunities {
    fn clone(&self) -> Self {
        let [sources, targets, labels] =
            [&self.sources, &self.targets, &self.labels].map(|column| memory::copied(column));
        Self { sources, targets, labels }
    }
}

impl EdgeCommunities {
    /// The same edges after size limits have made `new` of `old`. An edge of a community that was
    /// split, for having more than `max_size` members, goes to the first that holds both its ends.
    pub(crate) fn limited(mut self, old: &Cover, new: &Cover, max_size: usize) -> Self {
        if self.labels.is_empty() {
            return self;
        }
        let (sorted, memberships) = (memory::collect(new.communities()), new.memberships());
        let same = memory::collect(old.communities().map(|it| sorted.binary_search(&it).ok()));
        for ((label, &u), &v) in self.labels.iter_mut().zip(&self.sources).zip(&self.targets) {
            let Some(&same) = same.get(*label as usize) else { continue };
            let was_split = old.members(*label as usize).len() > max_size;
            let holds_both = |&it: &u32| sorted[it as usize].binary_search(&v).is_ok();
            let part = || memberships.of(u).iter().copied().find(holds_both).filter(|_| was_split);
            *label = same.map(|same| same as u32).or_else(part).unwrap_or(NO_LABEL);
        }
        self
    }
}
