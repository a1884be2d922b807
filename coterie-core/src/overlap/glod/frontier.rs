//! A growing community and its neighbours, queued by influence and by gain.
//!
//! A neighbour is queued again whenever it gains a link; its older entries are dropped on sight.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Graph, memory};

/// Stands in `links` for a member.
const MEMBER: u32 = u32::MAX;

/// The best neighbour by some measure.
#[derive(Clone, Copy)]
pub(super) struct Finalist {
    pub(super) value: f64,
    pub(super) node: u32,
}

impl Finalist {
    /// The higher value wins, and a tie goes to the lower node.
    pub(super) fn or_better(self, other: Self) -> Self {
        if (other.value, self.node) > (self.value, other.node) { other } else { self }
    }
}

pub(super) struct Frontier<'a> {
    graph: &'a Graph,
    /// For every node of the graph, its edges into the community.
    links: Vec<u32>,
    /// The nodes whose `links` is not 0.
    touched: Vec<u32>,
    by_links: BinaryHeap<u64>,
    /// For each number of links, the neighbours by degree. Only sparse communities need it, so
    /// `levels` of them are in use, and none until it is first asked for.
    by_degree: Vec<BinaryHeap<Reverse<u64>>>,
    levels: usize,
}

fn pair(high: u32, low: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

fn unpair(pair: u64) -> (u32, u32) {
    ((pair >> 32) as u32, pair as u32)
}

impl<'a> Frontier<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            links: memory::filled(graph.node_count(), 0),
            touched: Vec::new(),
            by_links: BinaryHeap::new(),
            by_degree: Vec::new(),
            levels: 0,
        }
    }

    pub(super) fn clear(&mut self) {
        self.touched.drain(..).for_each(|node| self.links[node as usize] = 0);
        self.by_links.clear();
        self.by_degree[..self.levels].iter_mut().for_each(BinaryHeap::clear);
        self.levels = 0;
    }

    #[inline]
    pub(super) fn is_member(&self, node: u32) -> bool {
        self.links[node as usize] == MEMBER
    }

    /// The edges of a neighbour into the community.
    #[inline]
    pub(super) fn links(&self, node: u32) -> u32 {
        self.links[node as usize]
    }

    /// Makes `node` a member. Its neighbours learn of that from [`Frontier::spread`].
    pub(super) fn admit(&mut self, node: u32) {
        if std::mem::replace(&mut self.links[node as usize], MEMBER) == 0 {
            memory::push(&mut self.touched, node);
        }
    }

    /// Gives a link to each neighbour of `member` outside, and returns the number of those inside.
    pub(super) fn spread(&mut self, member: u32) -> u32 {
        let neighbors = self.graph.neighbors(member);
        self.graph.adjacency().prefetch_values(member as usize, &self.links);
        memory::reserve(&mut self.touched, neighbors.len());
        let mut inside = 0;
        for &node in neighbors {
            let links = &mut self.links[node as usize];
            match *links {
                MEMBER => {
                    inside += 1;
                    continue;
                }
                0 => self.touched.push(node),
                _ => memory::prefetch(&self.graph.adjacency().offsets, node as usize),
            }
            *links += 1;
            memory::push_heap(&mut self.by_links, pair(*links, !node));
            if self.levels > 0 {
                self.queue_by_degree(node);
            }
        }
        inside
    }

    fn queue_by_degree(&mut self, node: u32) {
        let links = self.links(node) as usize;
        while self.by_degree.len() <= links {
            memory::push(&mut self.by_degree, BinaryHeap::new());
        }
        self.levels = self.levels.max(links + 1);
        let entry = Reverse(pair(self.graph.degree(node) as u32, node));
        memory::push_heap(&mut self.by_degree[links], entry);
    }

    /// The lowest of the neighbours with the most links.
    pub(super) fn most_linked(&mut self) -> Option<u32> {
        loop {
            let (links, inverted) = unpair(*self.by_links.peek()?);
            if self.links(!inverted) == links {
                return Some(!inverted);
            }
            self.by_links.pop();
        }
    }

    /// Calls `visit` with the node, links and degree of each neighbour that no other beats on both
    /// links, of which `most` is the most, and low degree. The highest gain is among them.
    pub(super) fn unbeaten(&mut self, most: u32, mut visit: impl FnMut(u32, u32, u32)) {
        if self.levels == 0 {
            for index in 0..self.touched.len() {
                if !self.is_member(self.touched[index]) {
                    self.queue_by_degree(self.touched[index]);
                }
            }
        }
        let mut lowest = u32::MAX;
        for links in (1..=most).rev() {
            let queue = &mut self.by_degree[links as usize];
            while let Some((degree, node)) = queue.peek().map(|entry| unpair(entry.0)) {
                if degree >= lowest {
                    break;
                } else if self.links[node as usize] == links {
                    lowest = degree;
                    visit(node, links, degree);
                } else {
                    queue.pop();
                }
            }
        }
    }
}
