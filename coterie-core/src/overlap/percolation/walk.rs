//! A search with pivots that gives each face to exactly one branch, as in Jain and Seshadhri's
//! Pivoter (2020).
//!
//! A branch *holds* some nodes and has *pivots*, which together are a clique. Its cliques are the
//! held nodes with any of the pivots. No branch holds more nodes than a face has.
//!
//! One clique stands for all of its branch. Any other differs from it only in pivots, so their faces
//! without some held node are joined by cliques without that node. Those belong to branches that end
//! later, for which the same is true.

use std::ops::Range;

use crate::graph::{Oriented, Places};
use crate::{Result, Run, memory};

const WORD: usize = u64::BITS as usize;

/// The walk looks for cancellation after this many branches.
const BRANCHES_PER_CHECK: u32 = 1024;

pub(super) trait Visitor {
    /// Whether `clique` is called.
    const TAKES_CLIQUES: bool;

    /// The next branch, which holds one node more than its `parent`.
    fn branch(&mut self, _parent: u32, _held: &[u32]) -> Result<()> {
        Ok(())
    }

    /// A clique of the size sought, which starts with the `held` nodes of its `branch`.
    fn clique(&mut self, _branch: u32, _clique: &[u32], _held: usize) {}
}

/// Working memory for one thread. Sets of nodes are bits for the later neighbours of the root.
pub(super) struct Walk<'a> {
    oriented: &'a Oriented,
    places: Places,
    clique_size: usize,
    nodes: &'a [u32],
    /// The length of a set.
    words: usize,
    /// The neighbours of each of `nodes`.
    adjacency: Vec<u64>,
    /// For each number of held nodes, the set that is joined to all held nodes and pivots.
    candidates: Vec<u64>,
    held: Vec<u32>,
    /// Places among `nodes`.
    pivots: Vec<usize>,
    last_branch: u32,
}

impl<'a> Walk<'a> {
    pub(super) fn new(oriented: &'a Oriented, node_count: usize, clique_size: usize) -> Self {
        Self {
            oriented,
            places: Places::new(node_count),
            clique_size,
            nodes: &[],
            words: 0,
            adjacency: Vec::new(),
            candidates: Vec::new(),
            held: Vec::new(),
            pivots: Vec::new(),
            last_branch: 0,
        }
    }

    /// Visits the branches of the faces whose node of lowest rank is one of `roots`.
    pub(super) fn over(
        &mut self,
        roots: Range<u32>,
        visitor: &mut impl Visitor,
        run: &Run,
    ) -> Result<()> {
        self.last_branch = 0;
        for root in roots {
            self.nodes = self.oriented.later(root);
            let (count, words) = (self.nodes.len(), self.nodes.len().div_ceil(WORD));
            if count + 2 < self.clique_size {
                continue;
            }
            run.check()?;
            let adjacency = memory::at_least(&mut self.adjacency, count * words);
            adjacency.fill(0);
            self.oriented.edges_among(self.nodes, &mut self.places, |a, b, _| {
                let (a, b) = (a as usize, b as usize);
                adjacency[a * words + b / WORD] |= 1 << (b % WORD);
                adjacency[b * words + a / WORD] |= 1 << (a % WORD);
            });
            let all =
                &mut memory::at_least(&mut self.candidates, self.clique_size * words)[..words];
            for (word, bits) in all.iter_mut().enumerate() {
                *bits = u64::MAX >> WORD.saturating_sub(count - word * WORD);
            }
            self.words = words;
            self.held.clear();
            self.pivots.clear();
            memory::reserve(&mut self.pivots, count);
            self.branch(0, root, visitor, run)?;
        }
        Ok(())
    }

    /// Visits the branch that also holds `node`, and whose candidates are in place.
    fn branch<V: Visitor>(
        &mut self,
        parent: u32,
        node: u32,
        visitor: &mut V,
        run: &Run,
    ) -> Result<()> {
        let (set, inherited) = (self.held.len() * self.words, self.pivots.len());
        self.held.push(node);
        self.last_branch += 1;
        let number = self.last_branch;
        visitor.branch(parent, &self.held)?;
        if number.is_multiple_of(BRANCHES_PER_CHECK) {
            run.check()?;
        }
        if self.held.len() + 1 < self.clique_size {
            while let Some(pivot) = self.choose_pivot(set) {
                self.remove(set, pivot);
                for word in 0..self.words {
                    let apart = !self.adjacency[pivot * self.words + word];
                    for other in places_in(word, self.candidates[set + word] & apart) {
                        self.remove(set, other);
                        let count = self.narrow(set, other);
                        if self.can_fill_face(1 + count) {
                            self.branch(number, self.nodes[other], visitor, run)?;
                        }
                    }
                }
                self.pivots.push(pivot);
            }
        }
        if V::TAKES_CLIQUES {
            self.report(number, set, visitor);
        }
        self.held.pop();
        self.pivots.truncate(inherited);
        Ok(())
    }

    /// Reports the cliques that stand for all of a finished branch.
    fn report(&mut self, number: u32, set: usize, visitor: &mut impl Visitor) {
        let held = self.held.len();
        if let Some(pivots) = self.pivots.get(..self.clique_size - held) {
            self.held.extend(pivots.iter().map(|&pivot| self.nodes[pivot]));
            visitor.clique(number, &self.held, held);
            self.held.truncate(held);
        } else if held + 1 == self.clique_size {
            // Each candidate completes a clique, and two that are joined are like pivots to each other.
            for word in 0..self.words {
                while let Some(first) = places_in(word, self.candidates[set + word]).next() {
                    self.held.push(self.nodes[first]);
                    visitor.clique(number, &self.held, held);
                    self.held.pop();
                    self.remove_component(set, first);
                }
            }
        }
    }

    /// Removes `first` and the candidates that it is connected to. The list of pivots, which must be
    /// empty, serves as the stack.
    fn remove_component(&mut self, set: usize, first: usize) {
        self.remove(set, first);
        self.pivots.push(first);
        while let Some(place) = self.pivots.pop() {
            for word in 0..self.words {
                let reached =
                    self.candidates[set + word] & self.adjacency[place * self.words + word];
                self.candidates[set + word] &= !reached;
                self.pivots.extend(places_in(word, reached));
            }
        }
    }

    /// Makes pivots of the candidates that are joined to all others, and returns the one of the rest
    /// with the most neighbours among them. There is none if they are too few for a face.
    fn choose_pivot(&mut self, set: usize) -> Option<usize> {
        let candidates = &self.candidates[set..set + self.words];
        let count = shared(candidates, candidates);
        if !self.can_fill_face(count) {
            return None;
        }
        let (mut best, before) = (None, self.pivots.len());
        for (word, &bits) in candidates.iter().enumerate() {
            for place in places_in(word, bits) {
                match shared(candidates, &self.adjacency[place * self.words..]) {
                    degree if degree + 1 == count => self.pivots.push(place),
                    degree => best = best.max(Some((degree, place))),
                }
            }
        }
        (before..self.pivots.len()).for_each(|new| self.remove(set, self.pivots[new]));
        best.map(|(_, place)| place)
    }

    /// Makes the next set the candidates that are joined to `place`, and counts them.
    fn narrow(&mut self, set: usize, place: usize) -> usize {
        let (own, next) = self.candidates[set..].split_at_mut(self.words);
        let neighbors = &self.adjacency[place * self.words..];
        let each = own.iter().zip(neighbors).zip(next).map(|((own, neighbors), next)| {
            *next = own & neighbors;
            next.count_ones() as usize
        });
        each.sum()
    }

    fn can_fill_face(&self, more: usize) -> bool {
        self.held.len() + self.pivots.len() + more + 1 >= self.clique_size
    }

    fn remove(&mut self, set: usize, place: usize) {
        self.candidates[set + place / WORD] &= !(1 << (place % WORD));
    }
}

/// The members of a set that lie in one of its words.
fn places_in(word: usize, mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| word * WORD + bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

fn shared(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones() as usize).sum()
}
