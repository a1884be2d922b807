//! The coordinator's record of one level: each node's community, and each community's totals.
//!
//! The moves of a round were all chosen against the state before it. They are made here one by
//! one, each only if it still gains, so nodes can never swap for ever. That takes current totals,
//! which are here, and the few edges between nodes of the same round, which come with the moves.

use super::balance::Shares;
use super::message::{Changes, Conflict, Join, Proposals};
use super::node_set::NodeSet;
use super::replicated::{MoveSet, Proposal, Replicated};
use crate::bits::BitSet;
use crate::memory;
use crate::partition::moving::{self, Move, Objective, commit};
use crate::partition::objective::AnyObjective;

const LOOKAHEAD: usize = 12;

pub(super) struct Committer {
    labels: Vec<u32>,
    pub(super) objective: AnyObjective,
    /// The communities that have ever been joined. Any other is empty once its founder has left.
    joined: BitSet,
    /// Between rounds, empty.
    listed: BitSet,
}

/// What a round came to.
pub(super) struct Round {
    /// For each partition.
    pub(super) changes: Vec<Changes>,
    pub(super) moves: usize,
    pub(super) gain: f64,
}

impl Committer {
    /// Each node alone, in the communities of `objective`.
    pub(super) fn new(objective: AnyObjective, node_count: usize) -> Self {
        let (joined, listed) = (BitSet::new(node_count), BitSet::new(node_count));
        Self { labels: memory::collect(0..node_count as u32), objective, joined, listed }
    }

    /// Takes the proposals of each partition, and makes the moves that gain.
    pub(super) fn commit(&mut self, mut parts: Vec<Proposals>, shares: &Shares) -> Round {
        let moves = parts.iter_mut().map(|part| std::mem::take(&mut part.moves));
        let MoveSet(proposals) = MoveSet::merged(moves);
        let mut conflicts = parts.iter().flat_map(|part| &part.conflicts).peekable();
        let mut round =
            Round { changes: vec![Changes::default(); shares.len()], moves: 0, gain: 0.0 };
        let mut changed = memory::with_capacity(2 * proposals.len());
        for (place, proposal) in proposals.iter().enumerate() {
            self.prefetch(&proposals[place..]);
            let Proposal { node, community: to, weight_from, weight_to, subscribers, .. } =
                *proposal;
            let from = self.labels[node as usize];
            let step = Move { node, from, to, weight_from, weight_to };
            let conflicts =
                std::iter::from_fn(|| conflicts.next_if(|conflict| conflict.node == node)).map(
                    |&Conflict { other, label, weight, .. }| moving::Conflict {
                        other,
                        label,
                        weight,
                    },
                );
            let totals = [proposal.volume, proposal.strength];
            let made = commit(step, totals, conflicts, &mut self.labels, &mut self.objective);
            let Some(gain) = made else { continue };
            self.joined.insert(to);
            for community in [from, to] {
                if self.joined.contains(community) && self.listed.insert(community) {
                    changed.push(community);
                }
            }
            memory::push(&mut round.changes[shares.owner(node)].updates.moves, [node, to]);
            memory::push(
                &mut round.changes[shares.owner(to)].joins,
                Join { community: to, subscribers },
            );
            (round.moves, round.gain) = (round.moves + 1, round.gain + gain);
        }
        for &community in &changed {
            let updates = &mut round.changes[shares.owner(community)].updates;
            memory::push(&mut updates.communities, community);
            self.objective.push_totals(community, &mut updates.totals);
        }
        self.listed.clear(&changed);
        round
    }

    /// Starts loading what later proposals will need. All partitions wait for this one loop.
    #[inline]
    fn prefetch(&self, coming: &[Proposal]) {
        if let Some(later) = coming.get(2 * LOOKAHEAD) {
            memory::prefetch(&self.labels, later.node as usize);
            let soon = &coming[LOOKAHEAD];
            self.objective.prefetch(soon.community);
            self.objective.prefetch(self.labels[soon.node as usize]);
        }
    }

    /// The communities that have members, and each node's as its place among them.
    pub(super) fn finish(mut self) -> (NodeSet, Vec<u32>) {
        let communities = NodeSet::new(self.labels.len(), self.labels.iter().copied());
        self.labels.iter_mut().for_each(|label| *label = communities.count_below(*label));
        (communities, self.labels)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::distributed::seeded;
    use crate::partition::objective::Goal;

    const NODES: usize = 7;

    proptest! {
        #![proptest_config(seeded(256))]

        /// The worst case: any nodes of a dense graph ask at once for any move.
        #[test]
        fn a_round_gains_exactly_what_is_claimed(
            upper in any::<[[u8; NODES]; NODES]>(),
            rounds in any::<[[Option<u8>; NODES]; 8]>(),
            goal in prop_oneof![Just(Goal::Modularity(0.8)), Just(Goal::MapEquation(1.0))],
        ) {
            let weight = |u: usize, v: usize| {
                if u == v { 0.0 } else { f64::from((upper[u.min(v)][u.max(v)] % 8).saturating_sub(3)) }
            };
            let into = |labels: &[u32], u: usize, community: u32| -> f64 {
                (0..NODES).filter(|&v| labels[v] == community).map(|v| weight(u, v)).sum()
            };
            let volumes: Vec<f64> = (0..NODES).map(|u| into(&[0; NODES], u, 0)).collect();
            let total = volumes.iter().sum::<f64>().max(1.0);
            let from_scratch = |labels: &[u32]| {
                let mut sums = [[0.0; 2]; NODES];
                for (u, &label) in labels.iter().enumerate() {
                    sums[label as usize][0] += volumes[u];
                    sums[label as usize][1] += volumes[u] - into(labels, u, label);
                }
                let mut objective = AnyObjective::new(goal, total, NODES);
                sums.iter().for_each(|both| objective.extend(&both[..goal.width()]));
                let exit_rate = sums.iter().map(|both| both[1]).sum::<f64>() / total;
                objective.set_exit_rate(exit_rate);
                (objective.quality(exit_rate) * objective.unit(), objective)
            };
            let mut committer = Committer::new(from_scratch(&Vec::from_iter(0..NODES as u32)).1, NODES);
            for wishes in rounds {
                let (before, mut asked) = (committer.labels.clone(), Proposals::default());
                for (u, wish) in wishes.into_iter().enumerate() {
                    let wish = wish.map(|wish| before[usize::from(wish) % NODES]);
                    let Some(community) = wish.filter(|&wish| wish != before[u]) else { continue };
                    let (node, volume) = (u as u32, volumes[u]);
                    let [weight_from, weight_to] = [before[u], community].map(|c| into(&before, u, c));
                    let rest = Proposal { volume, strength: volume, ..Proposal::default() };
                    asked.moves.0.push(Proposal { node, community, weight_from, weight_to, ..rest });
                    let conflict = |v: usize| Conflict { node, other: v as u32, label: before[v], weight: weight(u, v) };
                    asked.conflicts.extend((0..u).map(conflict));
                }
                let round = committer.commit(vec![asked], &Shares(vec![0, NODES as u32]));
                let gained = from_scratch(&committer.labels).0 - from_scratch(&before).0;
                assert!((gained - round.gain).abs() < 1e-9, "{gained} {}", round.gain);
                assert_eq!(round.moves > 0, round.gain > 0.0);
            }
        }
    }
}
