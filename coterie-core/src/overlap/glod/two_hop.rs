//! The sizes of two-hop neighbourhoods, and of their intersections.
//!
//! The two-hop set of a node is the union of its neighbours' neighbours. Listing it next to a hub
//! would cost the hub's degree each time. So each hub's neighbours, and its own two-hop set, are
//! *blocks*: a node carries a bit for each block that holds it, and a union of blocks is counted
//! from a census of those bits. Only the rest of a set is listed.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rustc_hash::FxHashMap;

use crate::bits::BitSet;
use crate::{Graph, Result, Run, memory};

/// Listing this many neighbours is cheap enough.
const HUB_DEGREE: usize = 1024;

/// Bit `h` is the block of hub `h`'s neighbours, and bit `MAX_HUBS + h` its two-hop set.
type Blocks = u64;
const MAX_HUBS: usize = Blocks::BITS as usize / 2;

const MAX_REMEMBERED: usize = 1 << 12;

pub(super) struct TwoHop<'a> {
    graph: &'a Graph,
    hubs: Vec<u32>,
    /// The blocks that hold each node; empty if there is no hub.
    held_by: Vec<Blocks>,
    /// How many nodes have each value of `held_by` but 0.
    census: Vec<(Blocks, u32)>,
    /// The size of each node's set, or 0 until it is needed.
    sizes: Vec<AtomicU32>,
}

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Scratch {
    /// A bit for each node that the present count has met.
    met: BitSet,
    block_sizes: FxHashMap<Blocks, u32>,
    shared: FxHashMap<(u32, u32), u32>,
}

impl<'a> TwoHop<'a> {
    pub(super) fn new(graph: &'a Graph, run: &Run) -> Result<Self> {
        let mut hubs = memory::collect(graph.nodes().filter(|&v| graph.degree(v) > HUB_DEGREE));
        hubs.sort_unstable_by_key(|&hub| (Reverse(graph.degree(hub)), hub));
        hubs.truncate(MAX_HUBS);
        let mut held_by = memory::filled(if hubs.is_empty() { 0 } else { graph.node_count() }, 0);
        for (bit, &hub) in hubs.iter().enumerate() {
            graph.neighbors(hub).iter().for_each(|&other| held_by[other as usize] |= 1 << bit);
        }
        for node in 0..held_by.len() {
            let beyond = held_by[node] << MAX_HUBS;
            if beyond != 0 {
                run.check()?;
                graph
                    .neighbors(node as u32)
                    .iter()
                    .for_each(|&far| held_by[far as usize] |= beyond);
            }
        }
        let mut held = memory::collect(held_by.iter().copied().filter(|&blocks| blocks != 0));
        held.sort_unstable();
        let census =
            memory::collect(held.chunk_by(|a, b| a == b).map(|same| (same[0], same.len() as u32)));
        let sizes = memory::collect(graph.nodes().map(|_| AtomicU32::new(0)));
        Ok(Self { graph, hubs, held_by, census, sizes })
    }

    /// The size of the set of `node`, which has a neighbour.
    pub(super) fn size(&self, node: u32, scratch: &mut Scratch) -> u32 {
        let known = &self.sizes[node as usize];
        if known.load(Relaxed) == 0 {
            known.store(self.union_size(&[node], scratch), Relaxed);
        }
        known.load(Relaxed)
    }

    /// The same, if it has been needed before.
    #[inline]
    pub(super) fn known_size(&self, node: u32) -> Option<u32> {
        Some(self.sizes[node as usize].load(Relaxed)).filter(|&size| size > 0)
    }

    /// Starts loading [`TwoHop::known_size`].
    #[inline]
    pub(super) fn prefetch(&self, node: u32) {
        memory::prefetch(&self.sizes, node as usize);
    }

    /// The number of nodes in the sets of both.
    pub(super) fn shared(&self, a: u32, b: u32, scratch: &mut Scratch) -> u32 {
        let pair = (a.min(b), a.max(b));
        if let Some(&shared) = scratch.shared.get(&pair) {
            return shared;
        }
        let shared =
            self.size(a, scratch) + self.size(b, scratch) - self.union_size(&[a, b], scratch);
        if scratch.shared.len() >= MAX_REMEMBERED.max(self.graph.node_count()) {
            scratch.shared.clear();
        }
        memory::reserve_entries(&mut scratch.shared, 1);
        scratch.shared.insert(pair, shared);
        shared
    }

    #[inline]
    fn hub_number(&self, node: u32) -> Option<usize> {
        if self.graph.degree(node) <= HUB_DEGREE {
            return None;
        }
        self.hubs.iter().position(|&hub| hub == node)
    }

    fn union_size(&self, nodes: &[u32], scratch: &mut Scratch) -> u32 {
        let Self { graph, held_by, .. } = self;
        let blocks = nodes.iter().fold(0, |blocks, &node| match self.hub_number(node) {
            Some(hub) => blocks | 1 << (MAX_HUBS + hub),
            None => blocks | held_by.get(node as usize).unwrap_or(&0) & Blocks::MAX >> MAX_HUBS,
        });
        let mut size = if blocks == 0 { 0 } else { self.block_size(blocks, scratch) };
        if scratch.met.words().is_empty() {
            scratch.met = BitSet::new(graph.node_count());
        }
        let (met, rows) = (&mut scratch.met, graph.adjacency());
        let is_listed = |&&node: &&u32| self.hub_number(node).is_none();
        let listed = || nodes.iter().filter(is_listed);
        listed().for_each(|&node| rows.prefetch_values(node as usize, &rows.offsets));
        let near = || listed().flat_map(|&node| graph.neighbors(node));
        near().for_each(|&other| rows.prefetch_row(other as usize));
        near().filter(is_listed).for_each(|&other| {
            for &far in graph.neighbors(other) {
                let in_no_block = blocks == 0 || held_by[far as usize] & blocks == 0;
                size += u32::from(met.insert(far) & in_no_block);
            }
        });
        near().filter(is_listed).for_each(|&other| met.clear(graph.neighbors(other)));
        size
    }

    fn block_size(&self, blocks: Blocks, scratch: &mut Scratch) -> u32 {
        if scratch.block_sizes.len() >= MAX_REMEMBERED {
            scratch.block_sizes.clear();
        }
        *scratch.block_sizes.entry(blocks).or_insert_with(|| {
            self.census.iter().filter(|group| group.0 & blocks != 0).map(|group| group.1).sum()
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::graph::{EdgeList, GraphOptions, Names};
    use crate::{Runner, random};

    #[test]
    fn blocks_count_what_listing_would() {
        let mut edges = EdgeList::new();
        for node in 3..4000u32 {
            let draw = |salt| random::hash(salt, node.into());
            edges.push(node, (draw(9) % 4000) as u32, 1.0);
            (0..3).filter(|&hub| draw(hub.into()) % 3 == 0).for_each(|h| edges.push(node, h, 1.0));
        }
        edges.push(0, 1, 1.0);
        let check = |run: &Run| {
            let graph = Graph::build(Names::indices(4000), edges, &GraphOptions::default(), run)?;
            let (two_hop, scratch) = (TwoHop::new(&graph, run)?, &mut Scratch::default());
            assert_eq!(two_hop.hubs.len(), 3);
            let set = |node| -> BTreeSet<_> {
                graph.neighbors(node).iter().flat_map(|&other| graph.neighbors(other)).collect()
            };
            for a in 0..40 {
                assert_eq!(two_hop.size(a, scratch) as usize, set(a).len());
                for &b in graph.neighbors(a).iter().take(4) {
                    assert_eq!(two_hop.shared(a, b, scratch) as usize, (&set(a) & &set(b)).len());
                }
            }
            Ok(())
        };
        Runner::new().run(check).unwrap();
    }
}
