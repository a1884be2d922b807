//! Communities that may overlap and need not hold every node.

use super::numbers::Numbering;
use super::{NO_LABEL, shares};
use crate::graph::{Csr, check_node_count};
use crate::{Error, Graph, Result, Run, memory};

/// Sets of nodes, each ascending and not empty, with a strength in `(0, 1]` for each membership.
#[derive(Debug)]
pub struct Cover {
    node_count: usize,
    rows: Csr,
    /// Beside the members in `rows`, where they were measured on a graph.
    shares: Option<Vec<f64>>,
    pub(super) numbering: Numbering,
}

impl Clone for Cover {
    fn clone(&self) -> Self {
        Self {
            rows: self.rows.clone(),
            shares: self.shares.as_deref().map(memory::copied),
            numbering: self.numbering.clone(),
            ..*self
        }
    }
}

/// Shares and numbers are left out, so that a cover equals what is read back from any of its files.
impl PartialEq for Cover {
    fn eq(&self, other: &Self) -> bool {
        self.node_count == other.node_count && self.rows == other.rows
    }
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
        Ok(Self::from_rows(node_count, rows))
    }

    #[doc(hidden)]
    pub fn empty(node_count: usize) -> Self {
        Self::from_rows(node_count, Csr::with_capacity(0, 0))
    }

    /// Takes a row of ascending members, weighted by strength, for each community.
    #[doc(hidden)]
    pub fn from_rows(node_count: usize, rows: Csr) -> Self {
        Self { node_count, rows, shares: None, numbering: Numbering::default() }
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

    /// How much of its node each membership holds, in the order of the members of
    /// [`Cover::communities`]. The shares of a node add up to 1.
    ///
    /// In a cover from `auto` or `hierarchy`, they divide the weight of the node's edges among its
    /// communities. In any other, they are in proportion to the strengths.
    pub fn shares(&self) -> Vec<f64> {
        self.shares.as_deref().map_or_else(|| shares::of_strengths(self), memory::copied)
    }

    /// Whether the [shares](Cover::shares) say more than the strengths.
    pub fn has_shares(&self) -> bool {
        self.shares.is_some()
    }

    /// The communities of `order`, with any shares that were measured.
    pub(crate) fn reordered(&self, order: &[u32]) -> Self {
        let shares = self.shares.as_ref().map(|all| {
            let mut shares = memory::with_capacity(all.len());
            order
                .iter()
                .for_each(|&it| shares.extend_from_slice(&all[self.rows.span(it as usize)]));
            shares
        });
        Self { shares, ..Self::from_rows(self.node_count, self.rows.select(order)) }
    }

    /// Takes the shares from the edges of `graph`.
    pub(crate) fn measure_shares(&mut self, graph: &Graph, run: &Run) {
        self.shares = Some(shares::of_edges(self, graph, run));
    }

    /// [`Cover::memberships`] with shares in place of strengths.
    #[doc(hidden)]
    pub fn shares_by_node(&self) -> Memberships {
        let Csr { offsets, indices, .. } = &self.rows;
        let (offsets, indices) = (memory::copied(offsets), memory::copied(indices));
        Memberships(
            Csr { offsets, indices, weights: Some(self.shares()) }.transposed(self.node_count),
        )
    }

    /// For each node, the community with its largest [share](Cover::shares), the first of several
    /// such, or [`NO_LABEL`].
    pub fn labels(&self) -> Vec<u32> {
        let (shares, mut best) = (self.shares(), memory::filled(self.node_count, (NO_LABEL, -1.0)));
        for community in 0..self.community_count() {
            for (&node, &share) in
                self.members(community).iter().zip(&shares[self.rows.span(community)])
            {
                if share > best[node as usize].1 {
                    best[node as usize] = (community as u32, share);
                }
            }
        }
        memory::collect(best.into_iter().map(|(label, _)| label))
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
