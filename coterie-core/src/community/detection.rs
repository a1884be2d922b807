//! The result of every detection method.

use super::{Cover, EdgeCommunities, Figures, HierarchyLevel, Partition, Table, Tree};
use crate::graph::Csr;
use crate::{Message, memory};

/// Communities, and what the method can tell about them. Parts that a method lacks are empty.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Detection {
    /// The communities, in the order of their member lists or, after an update, of their numbers.
    pub cover: Cover,
    /// The node that stands for each community.
    pub representatives: Vec<u32>,
    /// The partitions of a multi-level method, finest first; the last is the result.
    pub levels: Vec<Partition>,
    /// The covers of a hierarchy, finest first; one of them is the result.
    pub hierarchy: Vec<HierarchyLevel>,
    /// The nested communities of the method `tree`; its leaves, or one level, are the result.
    pub tree: Option<Tree>,
    /// The partition that an overlapping method started from.
    pub base: Option<Partition>,
    /// The community of each edge, from a method that clusters edges.
    pub edges: EdgeCommunities,
    /// The thresholds that a scan chose among.
    pub candidates: Table,
    /// A row for each community, with columns such as `stability`.
    pub columns: Table,
    /// Scores and estimates, such as `modularity`.
    pub figures: Figures,
    /// What the user should know before trusting the result.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub messages: Vec<Message>,
    pub(crate) origin: super::Origin,
}

impl Detection {
    /// Takes a row of ascending members for each community, and a representative for each or for
    /// none. Drops the empty communities and puts the rest in canonical order.
    pub(crate) fn from_rows(node_count: usize, rows: &Csr, representatives: &[u32]) -> Self {
        let mut order = memory::collect((0..rows.row_count()).filter(|&c| !rows.row(c).is_empty()));
        order.sort_unstable_by_key(|&community| (rows.row(community), community));
        let mut sorted = Csr::with_capacity(order.len(), rows.indices.len());
        for &community in &order {
            rows.for_each(community, |node, strength| sorted.push(node, strength));
            sorted.end_row();
        }
        Self {
            representatives: memory::collect(
                order.iter().filter_map(|&community| representatives.get(community).copied()),
            ),
            ..Self::plain(Cover::from_rows(node_count, sorted))
        }
    }

    pub(crate) fn from_partition(partition: &Partition) -> Self {
        Self::plain(partition.to_cover())
    }

    #[doc(hidden)]
    pub fn plain(cover: Cover) -> Self {
        Self {
            cover,
            representatives: Vec::new(),
            levels: Vec::new(),
            hierarchy: Vec::new(),
            tree: None,
            base: None,
            edges: EdgeCommunities::default(),
            candidates: Table::default(),
            columns: Table::default(),
            figures: Figures::default(),
            warnings: Vec::new(),
            messages: Vec::new(),
            origin: Default::default(),
        }
    }

    #[doc(hidden)]
    pub fn warn(&mut self, message: Message) {
        self.warnings.push(message.text().into());
        self.messages.push(message);
    }

    /// Gives the warning, if there is one and it has not been given.
    pub(crate) fn warn_of(&mut self, message: Option<Message>) {
        if let Some(message) = message.filter(|message| !self.messages.contains(message)) {
            self.warn(message);
        }
    }

    /// Takes back the warnings with this code.
    pub(crate) fn withdraw(&mut self, code: &str) {
        for message in self.messages.extract_if(.., |message| message.code() == code) {
            self.warnings.retain(|text| text != message.text());
        }
    }
}
