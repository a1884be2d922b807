//! The state of the sampler: a set of communities for each node.

use crate::graph::Csr;
use crate::graph::csr::Slots;
use crate::overlap::MOST_MEMBERSHIPS;
use crate::{Graph, Partition, Run, memory};

/// A few communities, ascending.
#[derive(Clone, Copy, Default)]
pub(super) struct Set {
    items: [u32; MOST_MEMBERSHIPS],
    len: usize,
}

impl Set {
    /// Adds a community, unless it is there or the set is full.
    pub(super) fn insert(&mut self, community: u32) {
        if self.len < MOST_MEMBERSHIPS && !self.contains(&community) {
            self.items[self.len] = community;
            self.len += 1;
            self.items[..self.len].sort_unstable();
        }
    }
}

impl std::ops::Deref for Set {
    type Target = [u32];

    #[inline(always)]
    fn deref(&self) -> &[u32] {
        &self.items[..self.len]
    }
}

impl FromIterator<u32> for Set {
    fn from_iter<I: IntoIterator<Item = u32>>(communities: I) -> Self {
        let mut set = Self::default();
        communities.into_iter().for_each(|community| set.insert(community));
        set
    }
}

/// All that a neighbour needs to know of a node, in a quarter of a cache line.
#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    /// Its first and last community if it has at most two, else its place in `Assignment::large_sets`.
    inline: [u32; 2],
    /// Its edges to nodes with which it shares no community.
    pub(super) outside: u32,
    /// Its degree, or `u16::MAX` for any above that.
    pub(super) degree: u16,
    pub(super) memberships: u8,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Community {
    /// The members' degrees, each divided by its number of communities.
    pub(super) volume: f64,
    pub(super) size: u32,
    /// A bit for each [`Search`] that has looked at it since its members last changed.
    searched: u8,
}

/// A search for edits to communities.
#[derive(Clone, Copy)]
pub(super) enum Search {
    Merges = 1,
    Splits = 2,
}

pub(super) struct Assignment<'a> {
    pub(super) graph: &'a Graph,
    pub(super) nodes: Vec<Node>,
    /// Some may have become empty.
    pub(super) communities: Vec<Community>,
    large_sets: Vec<[u32; MOST_MEMBERSHIPS]>,
    unused_large_sets: Vec<u32>,
}

impl<'a> Assignment<'a> {
    pub(super) fn new(graph: &'a Graph, partition: &Partition, run: &Run) -> Self {
        Self::of_labels(graph, partition.labels(), partition.community_count(), run)
    }

    fn of_labels(graph: &'a Graph, labels: &[u32], count: usize, run: &Run) -> Self {
        let (rows, mut communities) =
            (graph.adjacency(), memory::filled(count, Community::default()));
        for (node, &label) in graph.nodes().zip(labels) {
            communities[label as usize].volume += graph.degree(node) as f64;
            communities[label as usize].size += 1;
        }
        let nodes = run.map(labels.len(), 512, |node| {
            let (label, neighbors) = (labels[node], rows.row(node));
            Node {
                inline: [label, label],
                outside: neighbors.iter().map(|&v| u32::from(labels[v as usize] != label)).sum(),
                degree: neighbors.len().try_into().unwrap_or(u16::MAX),
                memberships: 1,
            }
        });
        Self { graph, nodes, communities, large_sets: Vec::new(), unused_large_sets: Vec::new() }
    }

    /// From a row of communities for each node. A node without any gets one of its own.
    pub(super) fn of_cover(graph: &'a Graph, memberships: &Csr, run: &Run) -> Self {
        let count = memberships.index_bound();
        if let Some(labels) = memberships.as_labels() {
            return Self::of_labels(graph, labels, count, run);
        }
        let node = Node { inline: [0; 2], outside: 0, degree: 0, memberships: 0 };
        let mut assignment = Self {
            graph,
            nodes: memory::collect(graph.nodes().map(|index| Node {
                degree: graph.degree(index).try_into().unwrap_or(u16::MAX),
                ..node
            })),
            communities: memory::filled(count, Community::default()),
            large_sets: Vec::new(),
            unused_large_sets: Vec::new(),
        };
        for node in graph.nodes() {
            let mut set: Set = memberships.row(node as usize).iter().copied().collect();
            if set.is_empty() {
                set.insert(assignment.communities.len() as u32);
                memory::push(&mut assignment.communities, Community::default());
            }
            assignment.replace(node, &set);
        }
        assignment.recount_outside(run);
        assignment
    }

    pub(super) fn copy(&self) -> Self {
        Self {
            graph: self.graph,
            nodes: memory::copied(&self.nodes),
            communities: memory::copied(&self.communities),
            large_sets: memory::copied(&self.large_sets),
            unused_large_sets: memory::copied(&self.unused_large_sets),
        }
    }

    #[inline(always)]
    pub(super) fn of(&self, node: u32) -> &[u32] {
        let node = &self.nodes[node as usize];
        match usize::from(node.memberships) {
            count @ ..=2 => &node.inline[..count],
            count => &self.large_sets[node.inline[0] as usize][..count],
        }
    }

    #[inline(always)]
    pub(super) fn holds(&self, community: u32, node: u32) -> bool {
        let Node { inline: [first, second], memberships, .. } = self.nodes[node as usize];
        if memberships > 2 {
            self.of(node).contains(&community)
        } else {
            (first == community) | (second == community)
        }
    }

    #[inline(always)]
    pub(super) fn holds_any(&self, communities: &[u32], node: u32) -> bool {
        communities.iter().fold(false, |found, &community| found | self.holds(community, node))
    }

    /// Starts loading a node's communities, and returns how many it has.
    #[inline(always)]
    pub(super) fn prefetch_set(&self, node: u32) -> usize {
        let node = &self.nodes[node as usize];
        memory::prefetch(
            &self.large_sets,
            if node.memberships > 2 { node.inline[0] as usize } else { 0 },
        );
        node.memberships.into()
    }

    /// Gives a node other communities, at least one. The counts of outside edges are the caller's
    /// to update.
    pub(super) fn replace(&mut self, node: u32, new: &Set) {
        let degree = self.graph.degree(node) as f64;
        let old: Set = self.of(node).iter().copied().collect();
        for &community in old.iter() {
            let community = &mut self.communities[community as usize];
            community.volume -= degree / old.len() as f64;
            community.size -= 1;
            community.searched = 0;
        }
        for &community in new.iter() {
            let community = &mut self.communities[community as usize];
            community.volume += degree / new.len() as f64;
            community.size += 1;
            community.searched = 0;
        }
        let node = &mut self.nodes[node as usize];
        if old.len() > 2 {
            memory::push(&mut self.unused_large_sets, node.inline[0]);
        }
        node.memberships = new.len() as u8;
        node.inline = [new[0], new[new.len() - 1]];
        if new.len() > 2 {
            node.inline[0] = self.unused_large_sets.pop().unwrap_or_else(|| {
                memory::push(&mut self.large_sets, new.items);
                self.large_sets.len() as u32 - 1
            });
            self.large_sets[node.inline[0] as usize] = new.items;
        }
    }

    pub(super) fn recount_outside(&mut self, run: &Run) {
        let counts = run.map(self.graph.node_count(), 512, |node| {
            let node = node as u32;
            self.graph.adjacency().prefetch_values(node as usize + 2, &self.nodes);
            let own = self.of(node);
            self.graph.neighbors(node).iter().filter(|&&other| !self.holds_any(own, other)).count()
                as u32
        });
        self.nodes.iter_mut().zip(counts).for_each(|(node, count)| node.outside = count);
    }

    /// The communities for a search to look at: `all`, or those that changed since its last.
    pub(super) fn due(&mut self, search: Search, all: bool) -> Vec<u32> {
        memory::collect((0..).zip(&mut self.communities).filter_map(|(index, community)| {
            let is_due = all || community.searched & search as u8 == 0;
            community.searched |= search as u8;
            is_due.then_some(index)
        }))
    }

    /// A row of ascending members for each community.
    pub(super) fn members(&self) -> Csr {
        let sizes = self.communities.iter().map(|community| community.size as usize);
        let mut indices = memory::filled(sizes.clone().sum(), 0);
        let mut slots = Slots::from_sizes(memory::collect(std::iter::once(0).chain(sizes)));
        for node in self.graph.nodes() {
            self.of(node).iter().for_each(|&community| indices[slots.next(community)] = node);
        }
        Csr { offsets: slots.into_offsets(), indices, weights: None }
    }
}
