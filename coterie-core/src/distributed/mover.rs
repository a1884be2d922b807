//! The half of local moving that decides, within one share. The `committer` commits.
//!
//! A partition keeps the totals of the communities that its known nodes are or were in. Like the
//! nodes, these have dense local numbers, which are called slots.

use rustc_hash::FxHashMap;

use super::mailbox::Mailbox;
use super::message::{Conflict, Proposals, Updates};
use super::node_set::NodeSet;
use super::replicated::Proposal;
use super::share::Share;
use super::subscribers::Subscribers;
use crate::bits::BitSet;
use crate::graph::Csr;
use crate::partition::moving::{self, Gathered, Move, Nodes, Objective};
use crate::partition::objective::AnyObjective;
use crate::{Result, memory, random};

/// Each node has its turn in one round of a sweep. More rounds would mean fewer neighbours who
/// move at once, but more waiting for messages.
pub(super) const ROUNDS_PER_SWEEP: u32 = 64;

/// So many nodes' rows stay in the cache between being checked and being tallied.
const NODES_PER_CHUNK: usize = 512;
const LOOKAHEAD: usize = 8;

pub(super) struct Mover<'a> {
    share: &'a Share,
    /// Each row's weighted degree, with and without its self-loop.
    totals: Vec<[f64; 2]>,
    /// For each turn, the rows that have it.
    rows: Csr,
    /// The rows that were never visited, or whose last move was refused.
    pending: BitSet,
    /// For each known node: its turn, its community's slot, and whether it moved in the last sweep.
    turns: Vec<u8>,
    labels: Vec<u32>,
    has_moved: BitSet,
    /// For each turn, the known nodes that moved when it last came.
    moved: Vec<Vec<u32>>,
    /// The community in each slot. A community is named after its founder, and has that node's
    /// local number as its slot, or else an entry in `foreign`.
    communities: Vec<u32>,
    foreign: FxHashMap<u32, u32>,
    /// Has the totals by slot.
    pub(super) objective: AnyObjective,
    gathered: Gathered,
}

impl<'a> Mover<'a> {
    /// Puts each node in a community of its own, which `objective` has for every known node.
    pub(super) fn new(
        share: &'a Share,
        totals: Vec<[f64; 2]>,
        objective: AnyObjective,
        seed: u64,
    ) -> Self {
        let (communities, first, rows) = (share.known.to_vec(), share.first(), share.nodes.len());
        let turn = |&node: &u32| (random::hash(seed, node.into()) as u32 % ROUNDS_PER_SWEEP) as u8;
        let turns = memory::collect(communities.iter().map(turn));
        let own_turns = memory::collect(turns[first..first + rows].iter().map(|&it| u32::from(it)));
        let mut pending = BitSet::new(rows);
        (0..rows as u32).for_each(|row| _ = pending.insert(row));
        Self {
            share,
            totals,
            rows: Csr::grouped(&own_turns, ROUNDS_PER_SWEEP as usize),
            pending,
            turns,
            labels: memory::collect(0..communities.len() as u32),
            has_moved: BitSet::new(communities.len()),
            moved: vec![Vec::new(); ROUNDS_PER_SWEEP as usize],
            communities,
            foreign: FxHashMap::default(),
            objective,
            gathered: Gathered::default(),
        }
    }

    /// Brings this partition's view up to date with `round`. A community has `width` totals.
    pub(super) fn apply(&mut self, round: u32, updates: &[Updates], width: usize) {
        let (turn, known) = ((round % ROUNDS_PER_SWEEP) as usize, &self.share.known);
        self.moved[turn].drain(..).for_each(|node| _ = self.has_moved.remove(node));
        for &[node, community] in updates.iter().flat_map(|updates| &updates.moves) {
            if self.share.nodes.contains(&node) {
                self.pending.remove(node - self.share.nodes.start);
            }
            let Some(node) = known.place(node) else { continue };
            let slot = self.slot(community).unwrap_or_else(|| self.add_foreign(community));
            self.labels[node as usize] = slot;
            self.has_moved.insert(node);
            memory::push(&mut self.moved[turn], node);
        }
        for Updates { communities, totals, .. } in updates {
            for (place, totals) in totals.chunks_exact(width).enumerate() {
                if let Some(&later) = communities.get(place + 2 * LOOKAHEAD) {
                    self.objective.prefetch(known.count_below(later));
                }
                if let Some(slot) = self.slot(communities[place]) {
                    self.objective.set_totals(slot, totals);
                }
            }
        }
    }

    #[inline(always)]
    fn slot(&self, community: u32) -> Option<u32> {
        self.share.known.place(community).or_else(|| self.foreign.get(&community).copied())
    }

    fn add_foreign(&mut self, community: u32) -> u32 {
        let slot = self.communities.len() as u32;
        memory::reserve_entries(&mut self.foreign, 1);
        self.foreign.insert(community, slot);
        memory::push(&mut self.communities, community);
        self.objective.open();
        slot
    }

    /// The best move of each node that has its turn in `round` and a reason to think again.
    pub(super) fn propose(
        &mut self,
        round: u32,
        subscribers: &[Subscribers],
        mailbox: &Mailbox,
    ) -> Result<Proposals> {
        let (share, turn) = (self.share, (round % ROUNDS_PER_SWEEP) as usize);
        let nodes = Nodes { links: &share.links, totals: &self.totals, first: share.first() };
        let (mut proposals, mut active) = (Proposals::default(), Vec::new());
        for rows in self.rows.row(turn).chunks(NODES_PER_CHUNK) {
            mailbox.check()?;
            self.find_active(nodes, rows, &mut active);
            active.iter().for_each(|&row| _ = self.pending.remove(row));
            let Self { turns, labels, communities, objective, gathered, .. } = self;
            nodes.decide(&active, labels, objective, gathered, |step| {
                let Move { node: row, to, weight_from, weight_to, .. } = step;
                let (node, name) = (share.nodes.start + row, |slot| communities[slot as usize]);
                let in_round = |other: u32| usize::from(turns[other as usize]) == turn;
                nodes.conflicts(
                    row,
                    labels,
                    in_round,
                    |moving::Conflict { other, label, weight }| {
                        let (other, label) = (name(other), name(label));
                        memory::push(
                            &mut proposals.conflicts,
                            Conflict { node, other, label, weight },
                        );
                    },
                );
                let ([volume, strength], subscribers) =
                    (nodes.totals[row as usize], subscribers[row as usize]);
                let community = name(to);
                let proposal = Proposal {
                    node,
                    community,
                    weight_from,
                    weight_to,
                    volume,
                    strength,
                    subscribers,
                };
                memory::push(&mut proposals.moves.0, proposal);
                self.pending.insert(row);
            });
        }
        Ok(proposals)
    }

    /// Lists those of `rows` that are pending, or have a neighbour who has moved to another
    /// community. Looking costs less than being told, which would take a message per edge.
    fn find_active(&self, nodes: Nodes<2>, rows: &[u32], active: &mut Vec<u32>) {
        let (links, labels) = (nodes.links, &self.labels[..]);
        active.clear();
        for (place, &row) in rows.iter().enumerate() {
            links.prefetch_rows(rows, place);
            if let Some(&later) = rows.get(place + LOOKAHEAD) {
                memory::prefetch(labels, nodes.first + later as usize);
            }
            let (own, weights) =
                (labels[nodes.first + row as usize], links.row_weights(row as usize));
            let disturbs = |(link, &other): (usize, &u32)| {
                self.has_moved.contains(other)
                    && (labels[other as usize] != own || weights.is_some_and(|all| all[link] < 0.0))
            };
            if self.pending.contains(row)
                || links.row(row as usize).iter().enumerate().any(disturbs)
            {
                active.push(row);
            }
        }
    }

    /// Ends the moving. Returns each known node's community, as its place in `communities`.
    pub(super) fn finish(mut self, communities: &NodeSet) -> Vec<u32> {
        let number = |slot: u32| communities.count_below(self.communities[slot as usize]);
        self.labels.iter_mut().for_each(|label| *label = number(*label));
        self.labels
    }
}
