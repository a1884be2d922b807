//! Local moving: each node in turn joins the neighbouring community that an objective likes best.
//!
//! The moves of a batch are [decided](Nodes::decide) against the state before it, then
//! [committed](commit) in order. Each is checked again as it is committed, so every move made
//! improves the objective, and the result does not depend on who decided it.
//!
//! A fresh run shares each batch among threads ([`move_nodes`]), and a distributed job among its
//! partitions. An update, or a small level, has batches of one node ([`Nodes::sweep_in_turn`]).
//! Weights may have either sign.

mod active;
mod sweeps;

pub(super) use active::Active;
pub(super) use sweeps::{MAX_SWEEPS, Renumber, Start, move_nodes, renumber};

use crate::graph::{Csr, Tally};
use crate::{Result, Run, memory};

/// Gains closer than this, relative to the node's volume, are equal. It keeps rounding from
/// breaking ties, so that scaling the weights changes nothing.
pub(super) const TIE: f64 = 1e-10;

/// What is known of this many communities stays in the cache.
const CACHED_LABELS: usize = 1 << 16;
/// So do the labels of this many nodes.
pub(super) const CACHED_NODES: usize = 1 << 17;

/// Stands for the last community, which is empty. A move to it opens another.
pub(super) const FRESH: u32 = u32::MAX;

/// What local moving improves. It knows each node, and each community, by `N` totals.
pub(crate) trait Objective<const N: usize> {
    /// The best move of a node, unless that is to stay. `around` has its neighbours' communities.
    fn choose(&mut self, visit: &Visit<N>, around: impl Labels) -> Option<Move>;

    /// Records the move of a node with these `totals` and returns its gain, if it still is one.
    fn record(&mut self, step: &Move, totals: [f64; N]) -> Option<f64>;

    /// Every community's label is below this.
    fn label_count(&self) -> usize;

    /// Adds an empty community after the others.
    fn open(&mut self);

    /// Starts loading what is known about a community.
    fn prefetch(&self, _community: u32) {}
}

/// A change of community that a node asks for.
#[derive(Clone, Copy)]
pub(crate) struct Move {
    pub(crate) node: u32,
    pub(crate) from: u32,
    pub(crate) to: u32,
    /// The weight of the node's edges into `from`, and into `to`.
    pub(crate) weight_from: f64,
    pub(crate) weight_to: f64,
}

/// A link from a node that asks to move to one that comes before it in the same batch, and so may
/// have left the community `label` by the time that the move is committed.
#[derive(Clone, Copy)]
pub(crate) struct Conflict {
    pub(crate) other: u32,
    pub(crate) label: u32,
    pub(crate) weight: f64,
}

/// The community at the far end of each of a node's links.
pub(crate) trait Labels: ExactSizeIterator<Item = u32> + Clone {}

impl<I: ExactSizeIterator<Item = u32> + Clone> Labels for I {}

/// A node whose turn it is.
pub(crate) struct Visit<'a, const N: usize> {
    pub(super) node: u32,
    pub(super) own: u32,
    pub(super) totals: [f64; N],
    /// Of its links, unless all are 1.
    pub(super) weights: Option<&'a [f64]>,
}

impl<const N: usize> Visit<'_, N> {
    /// Fills `tally` with the node's weight into each community, its own first.
    #[inline(always)]
    pub(super) fn tally(&self, around: impl Labels, label_count: usize, tally: &mut Tally) {
        tally.add_rows(
            label_count,
            around.len() + 1,
            #[inline(always)]
            |rows| {
                rows.add(&[self.own], Some(&[0.0]));
                rows.add_each(around, self.weights);
            },
        );
    }

    #[inline(always)]
    pub(super) fn move_to(&self, (to, weight_to): (u32, f64), weight_from: f64) -> Move {
        Move { node: self.node, from: self.own, to, weight_from, weight_to }
    }
}

/// The nodes that can be moved here: all of a level, or one partition's share of it.
#[derive(Clone, Copy)]
pub(crate) struct Nodes<'a, const N: usize> {
    /// A row for each node. Its indices are places among the labels.
    pub(crate) links: &'a Csr,
    pub(crate) totals: &'a [[f64; N]],
    /// The place of the first node among the labels. The others follow it.
    pub(crate) first: usize,
}

/// The labels of the neighbours of a node, and of the next: working memory of [`Nodes::decide`].
pub(crate) type Gathered = [Vec<u32>; 2];

impl<'a, const N: usize> Nodes<'a, N> {
    #[inline(always)]
    pub(super) fn visit(&self, node: usize, labels: &[u32]) -> Visit<'a, N> {
        let (own, weights) = (labels[self.first + node], self.links.row_weights(node));
        Visit { node: node as u32, own, totals: self.totals[node], weights }
    }

    #[inline(always)]
    pub(super) fn around(&self, node: usize, labels: &[u32]) -> impl Labels {
        self.links.row(node).iter().map(move |&other| labels[other as usize])
    }

    /// Tells `propose` the best move of each node of `batch` that has one. Nothing moves yet.
    #[inline(always)]
    pub(crate) fn decide(
        self,
        batch: &[u32],
        labels: &[u32],
        objective: &mut impl Objective<N>,
        gathered: &mut Gathered,
        mut propose: impl FnMut(Move),
    ) {
        if labels.len() > CACHED_NODES || objective.label_count() > CACHED_LABELS {
            return self.decide_pipelined(batch, labels, objective, gathered, propose);
        }
        for (place, &node) in batch.iter().enumerate() {
            self.links.prefetch_rows(batch, place);
            let visit = self.visit(node as usize, labels);
            if let Some(step) = objective.choose(&visit, self.around(node as usize, labels)) {
                propose(step);
            }
        }
    }

    /// Each step asks for a little of what later ones need, which loads while it computes.
    #[inline(never)]
    fn decide_pipelined(
        self,
        batch: &[u32],
        labels: &[u32],
        objective: &mut impl Objective<N>,
        gathered: &mut Gathered,
        mut propose: impl FnMut(Move),
    ) {
        let (links, has_many_labels) = (self.links, objective.label_count() > CACHED_LABELS);
        let [mut theirs, mut upcoming] = std::mem::take(gathered);
        for step in 0..batch.len() + 10 {
            let stage = |lag: usize| batch.get(step.wrapping_sub(lag)).map(|&node| node as usize);
            if let Some(node) = stage(0) {
                memory::prefetch(&links.offsets, node);
                memory::prefetch(self.totals, node);
                memory::prefetch(labels, self.first + node);
            }
            if let Some(node) = stage(3) {
                links.prefetch_row(node);
            }
            std::mem::swap(&mut theirs, &mut upcoming);
            if let Some(node) = stage(9) {
                links.gather(node, labels, &mut upcoming);
                if has_many_labels {
                    objective.prefetch(labels[self.first + node]);
                    upcoming.iter().for_each(|&label| objective.prefetch(label));
                }
            }
            let Some(node) = stage(10) else { continue };
            let later = links.paced_prefetch(stage(7).unwrap_or(node), labels, theirs.len());
            let around = theirs.iter().enumerate().map(|(place, &label)| {
                later(place);
                label
            });
            if let Some(step) = objective.choose(&self.visit(node, labels), around) {
                propose(step);
            }
        }
        *gathered = [theirs, upcoming];
    }

    /// Lists the conflicts that [`commit`] has to be told of with a move of `node`.
    #[inline(always)]
    pub(crate) fn conflicts(
        &self,
        node: u32,
        labels: &[u32],
        in_batch: impl Fn(u32) -> bool,
        mut list: impl FnMut(Conflict),
    ) {
        let (own, weights) = (self.first as u32 + node, self.links.row_weights(node as usize));
        for (place, &other) in self.links.row(node as usize).iter().enumerate() {
            if in_batch(other) && other < own {
                let weight = weights.map_or(1.0, |weights| weights[place]);
                list(Conflict { other, label: labels[other as usize], weight });
            }
        }
    }

    /// A sweep of a whole level that makes each move at once, and returns their gain. `order` has
    /// the nodes to visit, ascending by their `turn`.
    pub(super) fn sweep_in_turn(
        self,
        (order, turn): (&[u32], impl Fn(u32) -> usize),
        labels: &mut [u32],
        objective: &mut impl Objective<N>,
        active: &mut Active,
        run: &Run,
    ) -> Result<f64> {
        let mut gain = 0.0;
        for &node in order {
            let visit = self.visit(node as usize, labels);
            if let Some(step) = objective.choose(&visit, self.around(node as usize, labels)) {
                active.wake_neighbors(self.links, (node, step.to), labels, turn(node), &turn);
                match commit(step, visit.totals, [], labels, objective) {
                    Some(more) => gain += more,
                    None => active.wake(node),
                }
                run.check()?;
            }
        }
        Ok(gain)
    }
}

/// Makes a move and returns its gain, if it still is one now that the other ends of its
/// `conflicts` have had their turn. The node has these `totals`.
#[inline(always)]
pub(crate) fn commit<const N: usize>(
    mut step: Move,
    totals: [f64; N],
    conflicts: impl IntoIterator<Item = Conflict>,
    labels: &mut [u32],
    objective: &mut impl Objective<N>,
) -> Option<f64> {
    for Conflict { other, label: then, weight } in conflicts {
        let now = labels[other as usize];
        let change = |side: u32| f64::from(i8::from(now == side) - i8::from(then == side));
        step.weight_from += weight * change(step.from);
        step.weight_to += weight * change(step.to);
    }
    let is_fresh = step.to == FRESH;
    if is_fresh {
        step.to = objective.label_count() as u32 - 1;
    }
    let gain = objective.record(&step, totals)?;
    labels[step.node as usize] = step.to;
    if is_fresh {
        objective.open();
    }
    Some(gain)
}
