//! Omega, the likeness of a node to its closest neighbour in the community.
//!
//! Its two-hop term is dear and seldom decides anything. So edges wait in a queue under upper
//! bounds, which are tightened only while they could beat the other two measures.

use std::collections::BinaryHeap;

use super::frontier::{Finalist, Frontier};
use super::triangles::Triangles;
use super::two_hop::{Scratch, TwoHop};
use crate::graph::MAX_NODES;
use crate::{Result, Run, memory};

const TWO_HOP_WEIGHT: f64 = 0.1;

/// What all threads share. An edge is a member and the position of a neighbour in its row.
pub(super) struct Omega<'a> {
    triangles: &'a Triangles<'a>,
    two_hop: TwoHop<'a>,
    /// For each node, a bound on the omega that it gives any neighbour, and its companions' number.
    nodes: Vec<(f64, u32)>,
}

impl<'a> Omega<'a> {
    pub(super) fn new(triangles: &'a Triangles, run: &Run) -> Result<Self> {
        let graph = triangles.graph;
        let mut omega = Self { triangles, two_hop: TwoHop::new(graph, run)?, nodes: Vec::new() };
        omega.nodes = run.map_uneven(graph.node_count(), |node| {
            let node = node as u32;
            let bounds = (0..graph.degree(node)).map(|position| omega.loose_bound(node, position));
            (bounds.fold(0.0, f64::max), triangles.companions(node).count() as u32)
        });
        Ok(omega)
    }

    /// Starts loading what is known of a new member and its edges.
    #[inline]
    pub(super) fn prefetch(&self, member: u32) {
        self.triangles.graph.adjacency().prefetch_row(member as usize);
        memory::prefetch(&self.nodes, member as usize);
        self.two_hop.prefetch(member);
        memory::prefetch(self.triangles.of(member), 0);
        memory::prefetch(self.triangles.of(member), 16);
    }

    /// The omega of an edge whose ends share `shared` of the member's `size` two-hop neighbours.
    /// Bounds go through it too, so that rounding cannot put one below the value.
    #[inline]
    fn value(&self, member: u32, position: usize, shared: u32, size: u32) -> f64 {
        let graph = self.triangles.graph;
        let near = f64::from(self.triangles.of(member)[position] + 1);
        let far = f64::from(shared + 1) / f64::from(size);
        let likeness = near / (graph.degree(member) + 1) as f64 + TWO_HOP_WEIGHT * far;
        likeness / self.triangles.degree(graph.neighbors(member)[position]) as f64
    }

    /// The member's two-hop set holds at least the neighbours of the edge's other end.
    #[inline]
    fn loose_bound(&self, member: u32, position: usize) -> f64 {
        let graph = self.triangles.graph;
        let least = self.triangles.degree(graph.neighbors(member)[position]) as u32;
        self.value(member, position, least, least)
    }

    /// The omega of an edge if that is at hand, and else a bound.
    #[inline]
    fn at_hand(&self, member: u32, position: usize) -> Entry {
        let graph = self.triangles.graph;
        let node = graph.neighbors(member)[position];
        // The two-hop set of a leaf is the member's neighbours, and the companions are in both.
        match (self.triangles.degree(node), self.two_hop.known_size(member)) {
            (1, Some(size)) => {
                let value = self.value(member, position, self.nodes[member as usize].1, size);
                Entry::new(value, Kind::Exact, node, member)
            }
            _ => Entry::new(self.loose_bound(member, position), Kind::Edge, node, member),
        }
    }

    /// The omega of an edge, or a bound below `floor`.
    fn tighten(&self, member: u32, node: u32, floor: f64, scratch: &mut Scratch) -> Entry {
        let graph = self.triangles.graph;
        let position = graph.neighbors(member).partition_point(|&other| other < node);
        let size = self.two_hop.size(member, scratch);
        if self.triangles.degree(node) == 1 {
            return self.at_hand(member, position);
        }
        let most = size.min(self.two_hop.size(node, scratch));
        let bound = self.value(member, position, most, size);
        if bound < floor {
            return Entry::new(bound, Kind::Edge, node, member);
        }
        let shared = self.two_hop.shared(member, node, scratch);
        Entry::new(self.value(member, position, shared, size), Kind::Exact, node, member)
    }
}

/// At equal values bounds come first, since they may hide a tie with a lower node.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Exact,
    /// A bound on one edge.
    Edge,
    /// A bound on all edges of a member.
    Member,
}

/// A positive value, a kind, a node and a member, packed so that one comparison orders entries by
/// value, then kind, then falling node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u128);

const NODE_BITS: u32 = MAX_NODES.ilog2() + 1;
const NODE_MASK: u32 = (1 << NODE_BITS) - 1;
const _: () = assert!(2 * NODE_BITS + 2 <= u64::BITS);

impl Entry {
    fn new(value: f64, kind: Kind, node: u32, member: u32) -> Self {
        let upper = (kind as u64) << NODE_BITS | u64::from(node ^ NODE_MASK);
        Self(u128::from(value.to_bits()) << 64 | u128::from(upper << NODE_BITS | u64::from(member)))
    }

    fn value(self) -> f64 {
        f64::from_bits((self.0 >> 64) as u64)
    }

    /// The kind, the node and the member.
    fn parts(self) -> (Kind, u32, u32) {
        let bits = self.0 as u64;
        let kind = [Kind::Exact, Kind::Edge, Kind::Member][(bits >> (2 * NODE_BITS)) as usize];
        (kind, !(bits >> NODE_BITS) as u32 & NODE_MASK, bits as u32 & NODE_MASK)
    }
}

/// The edges that leave one community.
#[derive(Default)]
pub(super) struct OmegaQueue {
    entries: BinaryHeap<Entry>,
    scratch: Scratch,
}

impl OmegaQueue {
    pub(super) fn clear(&mut self) {
        self.entries.clear();
    }

    pub(super) fn add_member(&mut self, omega: &Omega, member: u32) {
        let entry = Entry::new(omega.nodes[member as usize].0, Kind::Member, member, member);
        memory::push_heap(&mut self.entries, entry);
    }

    /// The neighbour of highest omega, unless that is below `floor`.
    pub(super) fn best(
        &mut self,
        omega: &Omega,
        frontier: &Frontier,
        floor: f64,
        run: &Run,
    ) -> Result<Option<Finalist>> {
        while let Some(&top) = self.entries.peek().filter(|top| top.value() >= floor) {
            let (kind, node, member) = top.parts();
            if kind == Kind::Exact && !frontier.is_member(node) {
                return Ok(Some(Finalist { value: top.value(), node }));
            }
            self.entries.pop();
            if kind == Kind::Member {
                for (position, &node) in omega.triangles.graph.neighbors(member).iter().enumerate()
                {
                    if !frontier.is_member(node) {
                        memory::push_heap(&mut self.entries, omega.at_hand(member, position));
                    }
                }
            } else if !frontier.is_member(node) {
                run.check()?;
                let entry = omega.tighten(member, node, floor, &mut self.scratch);
                self.entries.push(entry);
            }
        }
        Ok(None)
    }
}
