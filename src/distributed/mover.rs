//! Local moving within one share.
//!
//! A partition knows its own nodes and their neighbours elsewhere (ghosts), and the totals of the
//! communities that those are or were in. Both have dense local numbers, so that the hot loop reads
//! flat arrays: a known node's is its place among them, and a community's is called its slot.

use std::hint::select_unpredictable;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::host::Post;
use super::message::Made;
use super::node_set::NodeSet;
use super::replicated::{MoveSet, Proposal};
use super::share::Share;
use crate::graph::Tally;
use crate::graph::csr::Slots;
use crate::{Error, Result, memory, random};

/// Each node has its turn in one round of a sweep. More rounds would mean fewer neighbours who
/// move at once, but more waiting for messages.
pub(super) const ROUNDS_PER_SWEEP: u32 = 64;

/// Gains closer than this, relative to the node's volume, are equal.
pub(super) const TIE: f64 = 1e-10;

/// So many nodes' rows stay in the cache between being checked and being tallied.
const NODES_PER_CHUNK: usize = 64;
const LOOKAHEAD: usize = 8;

/// Values of [`Visit::wanted`] that are no slot.
const UNVISITED: u32 = u32::MAX;
const CONTENT: u32 = u32::MAX - 1;

/// One of the share's nodes, in the list for its round.
#[derive(Clone, Copy, Default)]
struct Visit {
    row: u32,
    /// The slot that it last asked for. If it is not there, it was refused, and tries again.
    wanted: u32,
    /// At worst, each neighbour with the same turn leaves its new community for its old one.
    risk: f64,
}

pub(super) struct Mover {
    /// Its links lead to local numbers.
    pub(super) share: Share,
    pub(super) volumes: Vec<f64>,
    known: NodeSet,
    /// The local number of the share's first node. The others follow it.
    first: usize,
    /// The share's nodes by their turn, and where each turn starts among them.
    visits: Vec<Visit>,
    turns: Vec<usize>,
    /// For each known node, its community's slot, and a bit for having moved within the last sweep.
    labels: Vec<u32>,
    has_moved: Vec<u64>,
    /// For each turn, the known nodes that moved when it last came.
    moved: Vec<Vec<u32>>,
    /// For each slot, the community and its total. A community is named after its founder, and
    /// has that node's local number as its slot, or else an entry in `foreign`.
    communities: Vec<u32>,
    totals: Vec<f64>,
    foreign: FxHashMap<u32, u32>,
    tally: Tally,
}

impl Mover {
    /// Puts each node in a community of its own. [`Mover::set_volumes`] must follow.
    pub(super) fn new(mut share: Share, node_count: usize, seed: u64) -> Self {
        let turn = |node: u32| random::hash(seed, node.into()) as u32 % ROUNDS_PER_SWEEP;
        let mut slots = Slots::count(ROUNDS_PER_SWEEP as usize, share.nodes.clone().map(turn));
        let mut visits = memory::filled(share.nodes.len(), Visit::default());
        for (row, own) in (0..).zip(share.nodes.clone().map(turn)) {
            let mut risk = 0.0;
            share.links.for_each(row as usize, |other, weight| {
                if turn(other) == own {
                    risk += 2.0 * weight;
                }
            });
            visits[slots.next(own)] = Visit { row, wanted: UNVISITED, risk };
        }
        let neighbors = share.links.indices.iter().copied();
        let mut known = NodeSet::new(node_count, share.nodes.clone().chain(neighbors));
        if known.len() < node_count - node_count / 16 {
            share.links.indices.iter_mut().for_each(|node| *node = known.count_below(*node));
        } else {
            // Knowing the last few too costs less than renumbering.
            known = NodeSet::new(node_count, 0..node_count as u32);
        }
        Self {
            volumes: share.volumes(),
            first: known.count_below(share.nodes.start) as usize,
            visits,
            turns: slots.into_offsets(),
            labels: memory::collect(0..known.len() as u32),
            has_moved: memory::filled(known.len().div_ceil(64), 0),
            moved: vec![Vec::new(); ROUNDS_PER_SWEEP as usize],
            communities: known.to_vec(),
            totals: Vec::new(),
            foreign: FxHashMap::default(),
            tally: Tally::default(),
            known,
            share,
        }
    }

    /// The known nodes within a range, ascending.
    pub(super) fn known_among(&self, nodes: Range<u32>) -> &[u32] {
        let place = |node| self.known.count_below(node) as usize;
        &self.communities[place(nodes.start)..place(nodes.end)]
    }

    /// Takes the volumes of all known nodes, in order.
    pub(super) fn set_volumes(&mut self, parts: Vec<Vec<f64>>) {
        self.totals = memory::with_capacity(self.known.len());
        parts.into_iter().for_each(|part| self.totals.extend(part));
    }

    /// Brings this partition's view up to date with the moves that were made in `round`.
    pub(super) fn apply(&mut self, round: u32, made: &[Made]) -> Result<()> {
        let turn = (round % ROUNDS_PER_SWEEP) as usize;
        for node in self.moved[turn].drain(..) {
            self.has_moved[node as usize / 64] &= !(1 << (node % 64));
        }
        for (place, step) in made.iter().enumerate() {
            if let Some(later) = made.get(place + 2 * LOOKAHEAD) {
                let local = |node: u32| self.known.count_below(node) as usize;
                memory::prefetch(&self.labels, local(later.node));
                memory::prefetch(&self.totals, local(later.from));
                memory::prefetch(&self.totals, local(later.to));
            }
            if let Some(from) = self.slot(step.from) {
                self.totals[from as usize] = step.from_total;
            }
            let mut to = self.slot(step.to);
            if let Some(node) = self.known.place(step.node) {
                let slot = match to {
                    Some(slot) => slot,
                    None => *to.insert(self.add_foreign(step.to)?),
                };
                self.labels[node as usize] = slot;
                self.has_moved[node as usize / 64] |= 1 << (node % 64);
                memory::push(&mut self.moved[turn], node);
            }
            if let Some(to) = to {
                self.totals[to as usize] = step.to_total;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn slot(&self, community: u32) -> Option<u32> {
        self.known.place(community).or_else(|| self.foreign.get(&community).copied())
    }

    fn add_foreign(&mut self, community: u32) -> Result<u32> {
        let slot = self.communities.len() as u32;
        self.foreign.try_reserve(1).map_err(|why| Error::OutOfMemory(why.to_string()))?;
        self.foreign.insert(community, slot);
        memory::push(&mut self.communities, community);
        memory::push(&mut self.totals, 0.0);
        Ok(slot)
    }

    /// The best move of each node that has its turn in `round` and a reason to think again.
    pub(super) fn propose(&mut self, round: u32, penalty: f64, post: &mut Post) -> Result<MoveSet> {
        let turn = (round % ROUNDS_PER_SWEEP) as usize;
        let (first, end) = (self.turns[turn], self.turns[turn + 1]);
        let (mut proposals, mut active, mut around) = (Vec::new(), Vec::new(), Vec::new());
        for start in (first..end).step_by(NODES_PER_CHUNK) {
            post.check()?;
            self.find_active(start..end.min(start + NODES_PER_CHUNK), &mut active);
            // In a loop that does nothing else, many of these cache misses are served at once.
            around.clear();
            for &place in &active {
                let neighbors = self.share.links.row(self.visits[place].row as usize);
                memory::reserve(&mut around, neighbors.len());
                around.extend(neighbors.iter().map(|&other| self.labels[other as usize]));
            }
            let mut rest = &around[..];
            for &place in &active {
                let Visit { row, risk, .. } = self.visits[place];
                let best = self.best_move(row as usize, &mut rest, penalty);
                self.visits[place].wanted = best.map_or(CONTENT, |(slot, _)| slot);
                if let Some((community, gain)) = best {
                    let (node, volume) = (self.share.nodes.start + row, self.volumes[row as usize]);
                    memory::push(&mut proposals, Proposal { node, community, gain, risk, volume });
                }
            }
        }
        proposals.iter_mut().for_each(|p| p.community = self.communities[p.community as usize]);
        Ok(MoveSet(proposals))
    }

    /// Lists the visits whose node is new, was refused, or has a neighbour who has moved to another
    /// community. Looking costs less than being told, which would take a message per edge.
    fn find_active(&self, places: Range<usize>, active: &mut Vec<usize>) {
        let (links, visits) = (&self.share.links, &self.visits);
        active.clear();
        for place in places {
            if let Some(later) = visits.get(place + 2 * LOOKAHEAD) {
                memory::prefetch(&links.offsets, later.row as usize);
                memory::prefetch(&self.labels, self.first + later.row as usize);
                memory::prefetch(&self.volumes, later.row as usize);
                links.prefetch_row(visits[place + LOOKAHEAD].row as usize);
            }
            let Visit { row, wanted, .. } = visits[place];
            let own = self.labels[self.first + row as usize];
            let disturbs = |&other: &u32| {
                self.has_moved[other as usize / 64] >> (other % 64) & 1 == 1
                    && self.labels[other as usize] != own
            };
            if (wanted != CONTENT && wanted != own) || links.row(row as usize).iter().any(disturbs)
            {
                memory::prefetch(&self.totals, own as usize);
                active.push(place);
            }
        }
    }

    /// The slot that a node gains most by joining, and the gain. Takes the labels of its neighbours
    /// off the front of `around`.
    #[inline]
    fn best_move(&mut self, row: usize, around: &mut &[u32], penalty: f64) -> Option<(u32, f64)> {
        let (links, totals) = (&self.share.links, &self.totals[..]);
        let (own, volume) = (self.labels[self.first + row], self.volumes[row]);
        let (degree, labels) = (links.span(row).len(), *around);
        *around = &labels[degree..];
        self.tally.add_all(degree + 1, |adder| {
            adder.add(own, 0.0);
            let mut place = 0;
            links.for_each(row, |_, weight| {
                if let Some(&later) = labels.get(place + 4 * LOOKAHEAD) {
                    memory::prefetch(totals, later as usize);
                }
                adder.add(labels[place], weight);
                place += 1;
            });
        });
        let (penalty, tie) = (penalty * volume, TIE * volume);
        let staying = self.tally.sums()[0] - penalty * (totals[own as usize] - volume);
        let (mut best, mut best_score) = (own, staying);
        for (label, weight) in self.tally.after_first() {
            let score = weight - penalty * totals[label as usize];
            let better = score - tie > best_score;
            best = select_unpredictable(better, label, best);
            best_score = select_unpredictable(better, score, best_score);
        }
        (best != own).then_some((best, best_score - staying))
    }

    /// Ends the moving. Returns the share, the local number of its first node, and each known
    /// node's community as its place in `communities`.
    pub(super) fn finish(mut self, communities: &NodeSet) -> (Share, usize, Vec<u32>) {
        let number = |slot: u32| communities.count_below(self.communities[slot as usize]);
        self.labels.iter_mut().for_each(|label| *label = number(*label));
        (self.share, self.first, self.labels)
    }
}
