//! Local moving within one share.
//!
//! A partition keeps the totals of the communities that its known nodes are or were in. Like the
//! nodes, these have dense local numbers, which are called slots.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::audience::Audience;
use super::message::{News, Proposals, Rival};
use super::node_set::NodeSet;
use super::post::Post;
use super::replicated::Proposal;
use super::share::Share;
use crate::bits::BitSet;
use crate::graph::csr::Slots;
use crate::partition::rule::{Move, Rule};
use crate::{Result, memory, random};

/// Each node has its turn in one round of a sweep. More rounds would mean fewer neighbours who
/// move at once, but more waiting for messages.
pub(super) const ROUNDS_PER_SWEEP: u32 = 64;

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
}

pub(super) struct Mover<'a> {
    share: &'a Share,
    /// The local number of the share's first node.
    first: usize,
    volumes: Vec<f64>,
    /// The share's nodes by their turn, and where each turn starts among them.
    visits: Vec<Visit>,
    starts: Vec<usize>,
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
    /// Has the totals by slot, and the nodes by row.
    pub(super) rule: Rule,
}

impl<'a> Mover<'a> {
    /// Puts each node in a community of its own, which `rule` has for every known node.
    pub(super) fn new(share: &'a Share, volumes: Vec<f64>, mut rule: Rule, seed: u64) -> Self {
        let (communities, first, rows) = (share.known.to_vec(), share.first(), share.nodes.len());
        let turn = |&node: &u32| (random::hash(seed, node.into()) as u32 % ROUNDS_PER_SWEEP) as u8;
        let turns = memory::collect(communities.iter().map(turn));
        let own_turns = || turns[first..first + rows].iter().map(|&turn| u32::from(turn));
        let mut slots = Slots::count(ROUNDS_PER_SWEEP as usize, own_turns());
        let mut visits = memory::filled(rows, Visit::default());
        for (row, turn) in (0..).zip(own_turns()) {
            visits[slots.next(turn)] = Visit { row, wanted: UNVISITED };
        }
        rule.set_strengths((0..rows).map(|row| share.links.row_sum(row)));
        Self {
            share,
            first,
            volumes,
            visits,
            starts: slots.into_offsets(),
            turns,
            labels: memory::collect(0..communities.len() as u32),
            has_moved: BitSet::new(communities.len()),
            moved: vec![Vec::new(); ROUNDS_PER_SWEEP as usize],
            communities,
            foreign: FxHashMap::default(),
            rule,
        }
    }

    /// Brings this partition's view up to date with `round`. A community has `width` totals.
    pub(super) fn apply(&mut self, round: u32, news: &[News], width: usize) {
        let (turn, known) = ((round % ROUNDS_PER_SWEEP) as usize, &self.share.known);
        self.moved[turn].drain(..).for_each(|node| _ = self.has_moved.remove(node));
        for &[node, community] in news.iter().flat_map(|news| &news.moves) {
            let Some(node) = known.place(node) else { continue };
            let slot = self.slot(community).unwrap_or_else(|| self.add_foreign(community));
            self.labels[node as usize] = slot;
            self.has_moved.insert(node);
            memory::push(&mut self.moved[turn], node);
        }
        for News { communities, totals, .. } in news {
            for (place, totals) in totals.chunks_exact(width).enumerate() {
                if let Some(&later) = communities.get(place + 2 * LOOKAHEAD) {
                    self.rule.prefetch(known.count_below(later));
                }
                if let Some(slot) = self.slot(communities[place]) {
                    self.rule.set_totals(slot, totals);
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
        self.rule.open();
        slot
    }

    /// The best move of each node that has its turn in `round` and a reason to think again.
    pub(super) fn propose(
        &mut self,
        round: u32,
        audiences: &[Audience],
        post: &Post,
    ) -> Result<Proposals> {
        let (turn, links) = ((round % ROUNDS_PER_SWEEP) as usize, &self.share.links);
        let (first, end) = (self.starts[turn], self.starts[turn + 1]);
        let (mut proposals, mut active, mut around) =
            (Proposals::default(), Vec::new(), Vec::new());
        for start in (first..end).step_by(NODES_PER_CHUNK) {
            post.check()?;
            self.find_active(start..end.min(start + NODES_PER_CHUNK), &mut active);
            // In a loop that does nothing else, many of these cache misses are served at once.
            around.clear();
            for &place in &active {
                let neighbors = links.row(self.visits[place].row as usize);
                memory::reserve(&mut around, neighbors.len());
                around.extend(neighbors.iter().map(|&other| self.labels[other as usize]));
            }
            let mut rest = &around[..];
            for &place in &active {
                let row = self.visits[place].row as usize;
                let theirs = rest.split_off(..links.span(row).len()).unwrap_or_default();
                rest.iter().take(theirs.len()).for_each(|&later| self.rule.prefetch(later));
                let node = (row as u32, self.labels[self.first + row], self.volumes[row]);
                let best = self.rule.choose(node, theirs, links.row_weights(row));
                self.visits[place].wanted = best.map_or(CONTENT, |step| step.to);
                if let Some(step) = best {
                    self.push_proposal(step, &mut proposals);
                }
            }
        }
        for proposal in &mut proposals.moves.0 {
            proposal.community = self.communities[proposal.community as usize];
            proposal.audience = audiences[(proposal.node - self.share.nodes.start) as usize];
        }
        Ok(proposals)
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
            let Visit { row, wanted } = visits[place];
            let own = self.labels[self.first + row as usize];
            let disturbs =
                |&other: &u32| self.has_moved.contains(other) && self.labels[other as usize] != own;
            if (wanted != CONTENT && wanted != own) || links.row(row as usize).iter().any(disturbs)
            {
                self.rule.prefetch(own);
                active.push(place);
            }
        }
    }

    /// Adds the move of a row with its rivals. It still names a slot, and has no audience.
    fn push_proposal(&self, step: Move, proposals: &mut Proposals) {
        let (Move { weight_from, weight_to, .. }, row) = (step, step.node as usize);
        let (links, local) = (&self.share.links, self.first + row);
        let (node, turn) = (self.share.nodes.start + step.node, self.turns[local]);
        let lower = links.entries(row).take_while(|&(other, _)| (other as usize) < local);
        for (other, weight) in lower.filter(|&(other, _)| self.turns[other as usize] == turn) {
            let [other, label] =
                [other, self.labels[other as usize]].map(|it| self.communities[it as usize]);
            memory::push(&mut proposals.rivals, Rival { node, other, label, weight });
        }
        let proposal = Proposal {
            node,
            community: step.to,
            weight_from,
            weight_to,
            volume: self.volumes[row],
            strength: links.row_sum(row),
            audience: Audience::default(),
        };
        memory::push(&mut proposals.moves.0, proposal);
    }

    /// Ends the moving. Returns each known node's community, as its place in `communities`.
    pub(super) fn finish(mut self, communities: &NodeSet) -> Vec<u32> {
        let number = |slot: u32| communities.count_below(self.communities[slot as usize]);
        self.labels.iter_mut().for_each(|label| *label = number(*label));
        self.labels
    }
}
