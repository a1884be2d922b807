//! One of several covers of a graph, linked to the next coarser.

use super::Cover;
use crate::graph::Csr;

/// A level of a hierarchy.
#[derive(Clone, Debug, PartialEq)]
pub struct HierarchyLevel {
    cover: Cover,
    parents: Csr,
}

impl HierarchyLevel {
    /// Takes a row of parents for each community.
    pub(crate) fn new(cover: Cover, parents: Csr) -> Self {
        Self { cover, parents }
    }

    /// The communities of this level.
    pub fn cover(&self) -> &Cover {
        &self.cover
    }

    /// The communities of the next level that `community` lies in: first the one with the most of
    /// its members, then any other with more than half. At the top there are none. Panics if there
    /// is no such community.
    pub fn parents(&self, community: usize) -> &[u32] {
        self.parents.row(community)
    }

    #[doc(hidden)]
    pub fn parent_rows(&self) -> &Csr {
        &self.parents
    }
}
