//! From samples to one cover: how often each node was in each community.

use super::assignment::Assignment;
use crate::graph::Csr;
use crate::memory;
use crate::sort;

/// Stands for "in more than one community" among a node's counts.
const OVERLAPPING: u32 = u32::MAX;

/// The samples of a node that has changed its set at least once.
#[derive(Default)]
struct History {
    /// The sweeps accounted for.
    sweeps: u32,
    counts: Vec<(u32, u32)>,
}

impl History {
    /// Records that the node had `set` in the sweeps up to `until`.
    fn add(&mut self, set: &[u32], until: u32) {
        let sweeps = until - std::mem::replace(&mut self.sweeps, until);
        for &community in
            set.iter().chain((set.len() > 1).then_some(&OVERLAPPING)).filter(|_| sweeps > 0)
        {
            match self.counts.iter_mut().find(|count| count.0 == community) {
                Some(count) => count.1 += sweeps,
                None => memory::push(&mut self.counts, (community, sweeps)),
            }
        }
    }
}

pub(super) struct Votes {
    sweeps: u32,
    /// Each node's place in `histories`, if it has one.
    places: Vec<u32>,
    histories: Vec<History>,
}

impl Votes {
    pub(super) fn new(node_count: usize) -> Self {
        Self { sweeps: 0, places: memory::filled(node_count, u32::MAX), histories: Vec::new() }
    }

    pub(super) fn end_sweep(&mut self) {
        self.sweeps += 1;
    }

    /// Records that `node` is about to leave `set`.
    pub(super) fn close(&mut self, node: u32, set: &[u32]) {
        let place = &mut self.places[node as usize];
        if *place == u32::MAX {
            *place = self.histories.len() as u32;
            memory::push(&mut self.histories, History::default());
        }
        self.histories[*place as usize].add(set, self.sweeps);
    }

    /// The share of the samples in which `node` was in `community`, by the rule of succession.
    pub(super) fn chance(&mut self, node: u32, community: u32, last: &Assignment) -> f64 {
        let count = match self.histories.get_mut(self.places[node as usize] as usize) {
            None => self.sweeps * u32::from(last.holds(community, node)),
            Some(history) => {
                history.add(last.of(node), self.sweeps);
                history.counts.iter().find(|count| count.0 == community).map_or(0, |count| count.1)
            }
        };
        f64::from(count + 1) / f64::from(self.sweeps + 2)
    }

    /// A row for each node: its likeliest community; if it overlapped in most samples, its second
    /// too, and any other that held it in most. Weights are the shares of the samples.
    pub(super) fn into_memberships(mut self, last: &Assignment) -> Csr {
        let mut rows = Csr::with_capacity(last.nodes.len(), last.nodes.len());
        for node in last.graph.nodes() {
            match self.histories.get_mut(self.places[node as usize] as usize) {
                None => last.of(node).iter().for_each(|&community| rows.push(community, 1.0)),
                Some(history) => {
                    history.add(last.of(node), self.sweeps);
                    let counts = &mut history.counts;
                    sort::by_key(counts, |&(community, count)| {
                        (std::cmp::Reverse(count), community)
                    });
                    let shares = counts.iter().map(|&(community, count)| {
                        (community, f64::from(count) / f64::from(self.sweeps))
                    });
                    let overlaps = shares
                        .clone()
                        .any(|(community, share)| community == OVERLAPPING && share > 0.5);
                    for (rank, (community, share)) in
                        shares.filter(|share| share.0 != OVERLAPPING).enumerate()
                    {
                        if rank == 0 || (overlaps && (rank == 1 || share > 0.5)) {
                            rows.push(community, share);
                        }
                    }
                }
            }
            rows.end_row();
        }
        rows
    }
}
