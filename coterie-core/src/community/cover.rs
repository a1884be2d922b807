//! Communities that may overlap and need not hold every node.

use crate::graph::{Csr, check_node_count};
use crate::{Error, Result, memory};

/// Sets of nodes, each ascending and not empty, with a strength in `(0, 1]` for each membership.
#[derive(Clone, Debug, PartialEq)]
pub struct Cover {
    node_count: usize,
    rows: Csr,
}

impl Cover {
    /// A cover of the nodes `0..node_count` in which every strength is 1.
    ///
    /// Communities keep their order. Empty ones are dropped, and a repeated member counts once.
    pub fn new(
        node_count: usize,
        communities: impl IntoIterator<Item = impl AsRef<[u32]>>,
    ) -> Result<Self> {
        check_node_count(node_count)?;
        let mut rows = Csr::with_capacity(0, 0);
        for (index, community) in communities.into_iter().enumerate() {
            let mut members = memory::copied(community.as_ref());
            members.sort_unstable();
            members.dedup();
            let Some(&highest) = members.last() else { continue };
            if highest as usize >= node_count {
                return Err(Error::Input(format!(
                    "community {index} holds node {highest}, but there are only {node_count} nodes"
                )));
            }
            members.iter().for_each(|&member| rows.push(member, 1.0));
            rows.end_row();
        }
        Ok(Self { node_count, rows })
    }

    #[doc(hidden)]
    pub fn empty(node_count: usize) -> Self {
        Self { node_count, rows: Csr::with_capacity(0, 0) }
    }

    /// Takes a row of ascending members, weighted by strength, for each community.
    #[doc(hidden)]
    pub fn from_rows(node_count: usize, rows: Csr) -> Self {
        Self { node_count, rows }
    }

    #[doc(hidden)]
    pub fn rows(&self) -> &Csr {
        &self.rows
    }

    /// The number of nodes, counting those in no community.
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    /// The number of communities.
    pub fn community_count(&self) -> usize {
        self.rows.row_count()
    }

    /// The members of a community. Panics if there is no such community.
    #[inline]
    pub fn members(&self, community: usize) -> &[u32] {
        self.rows.row(community)
    }

    /// [`Cover::members`] with the strength of each.
    pub fn strengths(&self, community: usize) -> impl ExactSizeIterator<Item = (u32, f64)> {
        self.rows.entries(community)
    }

    /// The members of every community.
    pub fn communities(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.community_count()).map(|community| self.members(community))
    }

    /// The same cover, arranged by node.
    pub fn memberships(&self) -> Memberships {
        Memberships(self.rows.transposed(self.node_count))
    }

    /// How many communities hold each node.
    pub fn membership_counts(&self) -> Vec<u32> {
        let mut counts = memory::filled(self.node_count, 0);
        self.rows.indices.iter().for_each(|&node| counts[node as usize] += 1);
        counts
    }

    /// Fails unless the cover is over `node_count` nodes; `name` is the argument that it came in.
    #[doc(hidden)]
    pub fn check_nodes(&self, name: &'static str, node_count: usize) -> Result<()> {
        if self.node_count == node_count {
            return Ok(());
        }
        Err(Error::argument(name, format!("is over {} nodes, not {node_count}", self.node_count)))
    }
}

/// The communities of each node of a [`Cover`].
#[derive(Clone, Debug, PartialEq)]
pub struct Memberships(#[doc(hidden)] pub Csr);

impl Memberships {
    /// The communities that hold `node`, ascending. Panics if there is no such node.
    #[inline]
    pub fn of(&self, node: u32) -> &[u32] {
        self.0.row(node as usize)
    }

    /// [`Memberships::of`] with the strength of each.
    pub fn strengths(&self, node: u32) -> impl ExactSizeIterator<Item = (u32, f64)> {
        self.0.entries(node as usize)
    }
}
