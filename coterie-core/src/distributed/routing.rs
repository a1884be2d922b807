//! Passing on each move, and each community's totals, to the partitions that they concern.
//!
//! A node concerns those that have an edge to it, and its owner knows who they are. A community
//! concerns those that know one of its members, past or present, and its founder's owner keeps track.

use super::audience::Audience;
use super::message::{Changes, Join, News};
use crate::memory;

/// How many items ahead to start loading audiences.
const LOOKAHEAD: usize = 8;

/// The audiences of one partition's nodes, and of the communities that they founded.
pub(super) struct Router {
    first: u32,
    partitions: usize,
    of_nodes: Vec<Audience>,
    of_communities: Vec<Audience>,
}

impl Router {
    /// `known` has, for each partition, those of `nodes` that it knows.
    pub(super) fn new(nodes: std::ops::Range<u32>, known: &[Vec<u32>]) -> Self {
        let mut of_nodes = memory::filled(nodes.len(), Audience::default());
        for (partition, list) in known.iter().enumerate() {
            let member = Audience::of(partition);
            list.iter().for_each(|node| of_nodes[(node - nodes.start) as usize].include(member));
        }
        let of_communities = memory::copied(&of_nodes);
        Self { first: nodes.start, partitions: known.len(), of_nodes, of_communities }
    }

    /// The audience of each of the share's nodes.
    pub(super) fn audiences(&self) -> &[Audience] {
        &self.of_nodes
    }

    /// The news for each partition. A community has `width` totals.
    pub(super) fn route(&mut self, Changes { news, joins }: Changes, width: usize) -> Vec<News> {
        if self.partitions == 1 {
            return vec![news];
        }
        let row = |node: u32| (node - self.first) as usize;
        for Join { community, audience } in joins {
            self.of_communities[row(community)].include(audience);
        }
        let mut all = vec![News::default(); self.partitions];
        for step @ [node, _] in news.moves {
            self.of_nodes[row(node)].for_each(&mut all, |own| memory::push(&mut own.moves, step));
        }
        for (place, totals) in news.totals.chunks_exact(width).enumerate() {
            if let Some(&later) = news.communities.get(place + LOOKAHEAD) {
                memory::prefetch(&self.of_communities, row(later));
            }
            let community = news.communities[place];
            self.of_communities[row(community)].for_each(&mut all, |own| {
                memory::push(&mut own.communities, community);
                totals.iter().for_each(|&total| memory::push(&mut own.totals, total));
            });
        }
        all
    }
}
