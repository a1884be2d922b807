//! The community around a few source nodes, and how it was reached.

use super::Figures;
use crate::graph::Csr;

choice! {
    /// What became of a node that was judged.
    pub enum Action {
        /// A neighbour joined the cluster.
        Added = "added",
        /// A neighbour stayed out.
        Refused = "refused",
        /// A member left.
        Removed = "removed",
        /// A member stayed. A source may do so although it failed.
        Kept = "kept",
    }
}

/// One judgement of one node.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decision {
    /// The level of the hierarchy, from 0.
    pub level: u32,
    /// The iteration, counted from 0 through all levels.
    pub iteration: u32,
    /// The expansion or reduction within the iteration, from 0.
    pub step: u32,
    /// The node.
    pub node: u32,
    /// What became of it.
    pub action: Action,
    /// How well it is tied to the cluster.
    pub quality: f64,
    /// The quality that it needed.
    pub threshold: f64,
}

/// The result of one local query.
#[derive(Clone, Debug, PartialEq)]
pub struct Cluster {
    pub(crate) sources: Vec<u32>,
    #[doc(hidden)]
    pub members: Vec<u32>,
    #[doc(hidden)]
    pub ranked: Vec<u32>,
    #[doc(hidden)]
    pub ranks: Vec<f64>,
    #[doc(hidden)]
    pub levels: Csr,
    #[doc(hidden)]
    pub coefficients: Vec<f64>,
    pub(crate) history: Vec<Decision>,
    pub(crate) iterations: u32,
    #[doc(hidden)]
    pub conductance: f64,
    pub(crate) truncated: bool,
}

impl Cluster {
    /// The nodes that the query started from, ascending.
    pub fn sources(&self) -> &[u32] {
        &self.sources
    }

    /// The members, ascending.
    pub fn members(&self) -> &[u32] {
        &self.members
    }

    /// The members and the neighbours judged in the last iteration, ascending, with their ranks.
    pub fn ranks(&self) -> impl ExactSizeIterator<Item = (u32, f64)> {
        self.ranked.iter().copied().zip(self.ranks.iter().copied())
    }

    /// The coefficient and the members of each level. Only the hierarchical engine has several.
    pub fn levels(&self) -> impl ExactSizeIterator<Item = (f64, &[u32])> {
        self.coefficients.iter().enumerate().map(|(level, &value)| (value, self.levels.row(level)))
    }

    /// Every judgement, by step and then by node, if the query asked for them.
    pub fn history(&self) -> &[Decision] {
        &self.history
    }

    /// `size`, `iterations`, `conductance` (the share of the members' edge weight that leaves the
    /// cluster) and `truncated` (1 if the size limit ended the search).
    pub fn figures(&self) -> Figures {
        let mut figures = Figures::default();
        Self::FIGURES.iter().for_each(|(name, value)| figures.push(name, value(self)));
        figures
    }

    #[doc(hidden)]
    pub const FIGURES: [(&'static str, Measure); 4] = [
        ("size", |cluster| cluster.members.len() as f64),
        ("iterations", |cluster| cluster.iterations.into()),
        ("conductance", |cluster| cluster.conductance),
        ("truncated", |cluster| cluster.truncated.into()),
    ];

    /// Fails if it names a node that a graph of `count` nodes lacks.
    #[doc(hidden)]
    pub fn check_nodes(&self, count: usize) -> crate::Result<()> {
        let listed = self.sources.iter().chain(&self.levels.indices).chain(&self.ranked);
        let mut nodes = listed.chain(self.history.iter().map(|decision| &decision.node));
        nodes.find(|&&node| node as usize >= count).map_or(Ok(()), |node| {
            let problem = format!("has {count} nodes, but a cluster names node {node}");
            Err(crate::Error::argument("graph", problem))
        })
    }

    #[doc(hidden)]
    pub fn contains(&self, node: u32) -> bool {
        self.members.binary_search(&node).is_ok()
    }
}

type Measure = fn(&Cluster) -> f64;
