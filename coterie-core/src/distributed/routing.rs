//! Passing on each move, and each community's totals, to the partitions that they concern.
//!
//! A node concerns those that have an edge to it, and its owner knows who they are. A community
//! concerns those that know one of its members, past or present, and its founder's owner keeps track.

use super::message::{Changes, Join, Updates};
use super::subscribers::Subscribers;
use crate::memory;

/// How many items ahead to start loading subscribers.
const LOOKAHEAD: usize = 8;

/// The subscribers of one partition's nodes, and of the communities that they founded.
pub(super) struct Router {
    first: u32,
    partitions: usize,
    of_nodes: Vec<Subscribers>,
    of_communities: Vec<Subscribers>,
}

impl Router {
    /// `known` has, for each partition, those of `nodes` that it knows.
    pub(super) fn new(nodes: std::ops::Range<u32>, known: &[Vec<u32>]) -> Self {
        let mut of_nodes = memory::filled(nodes.len(), Subscribers::default());
        for (partition, list) in known.iter().enumerate() {
            let member = Subscribers::of(partition);
            list.iter().for_each(|node| of_nodes[(node - nodes.start) as usize].include(member));
        }
        let of_communities = memory::copied(&of_nodes);
        Self { first: nodes.start, partitions: known.len(), of_nodes, of_communities }
    }

    /// The subscribers of each of the share's nodes.
    pub(super) fn subscribers(&self) -> &[Subscribers] {
        &self.of_nodes
    }

    /// The updates for each partition. A community has `width` totals.
    pub(super) fn route(
        &mut self,
        Changes { updates, joins }: Changes,
        width: usize,
    ) -> Vec<Updates> {
        if self.partitions == 1 {
            return vec![updates];
        }
        let row = |node: u32| (node - self.first) as usize;
        for Join { community, subscribers } in joins {
            self.of_communities[row(community)].include(subscribers);
        }
        let mut all = vec![Updates::default(); self.partitions];
        for step @ [node, _] in updates.moves {
            self.of_nodes[row(node)].for_each(&mut all, |own| memory::push(&mut own.moves, step));
        }
        for (place, totals) in updates.totals.chunks_exact(width).enumerate() {
            if let Some(&later) = updates.communities.get(place + LOOKAHEAD) {
                memory::prefetch(&self.of_communities, row(later));
            }
            let community = updates.communities[place];
            self.of_communities[row(community)].for_each(&mut all, |own| {
                memory::push(&mut own.communities, community);
                totals.iter().for_each(|&total| memory::push(&mut own.totals, total));
            });
        }
        all
    }
}
