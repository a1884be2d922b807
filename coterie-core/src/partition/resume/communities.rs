//! The communities of an update, as an objective that accepts only the moves that clearly pay.

use super::{Earlier, Goal};
use crate::graph::Tally;
use crate::graph::changes::NOTABLE_CHANGE;
use crate::memory;
use crate::partition::Level;
use crate::partition::moving::{FRESH, Labels, Move, Objective, Visit};
use crate::partition::objective::AnyObjective;

/// A move must still pay if the weight that it gains is this many standard errors less.
const MARGIN: f64 = 0.9;

/// What an update needs to know of a set of nodes.
#[derive(Clone, Copy, Default)]
pub(super) struct Sums {
    pub(super) volume: f64,
    /// The weight that leaves the set.
    pub(super) cut: f64,
    pub(super) size: usize,
}

impl Sums {
    /// The union with `other`, to which `tie` of the weight leads.
    #[inline]
    pub(super) fn with(self, other: Self, tie: f64) -> Self {
        let (volume, size) = (self.volume + other.volume, self.size + other.size);
        Self { volume, cut: self.cut + other.cut - 2.0 * tie, size }
    }

    /// What is left without `part`, which has the weight `tie` to it.
    #[inline]
    fn without(self, part: Self, tie: f64) -> Self {
        let (volume, size) = (self.volume - part.volume, self.size - part.size);
        Self { volume, cut: self.cut - part.cut + 2.0 * tie, size }
    }
}

/// Gains are in units of edge weight.
pub(super) struct Communities<'a> {
    level: &'a Level<'a>,
    pub(super) earlier: Earlier<'a>,
    /// For each community. The last is empty.
    pub(super) sums: Vec<Sums>,
    /// Whether each has changed since it was looked at.
    pub(super) due: Vec<bool>,
    /// Where the changes are known: the first size of each earlier community that they leave as it
    /// was, and 0 for the others. It is not looked at until its size differs notably.
    settled_sizes: Vec<usize>,
    /// Where the changes are known: each node that has moved, with where from, in order.
    pub(super) departures: Vec<(u32, u32)>,
    objective: AnyObjective,
    total_cut: f64,
    /// The mean weight of an edge.
    pub(super) unit: f64,
    /// Two merge only if they have this share of the weight between them that they would as one.
    pub(super) min_tie: f64,
    pub(super) tally: Tally,
}

impl<'a> Communities<'a> {
    pub(super) fn new(level: &'a Level, earlier: Earlier<'a>, sums: Vec<Sums>, unit: f64) -> Self {
        let due = earlier.near.iter().flat_map(|near| &near.due);
        let settled = due.zip(&sums).map(|(&is_due, sums)| if is_due { 0 } else { sums.size });
        Self {
            level,
            earlier,
            settled_sizes: memory::collect(settled),
            departures: Vec::new(),
            due: memory::filled(sums.len(), true),
            objective: AnyObjective::new(Goal::Modularity(0.0), level.total_volume, 0),
            total_cut: sums.iter().map(|sums| sums.cut).sum(),
            sums,
            unit,
            min_tie: 0.0,
            tally: Tally::default(),
        }
    }

    pub(super) fn set_goal(&mut self, goal: Goal) {
        self.objective = AnyObjective::new(goal, self.level.total_volume, 0);
    }

    #[inline]
    pub(super) fn sums(&self, community: u32) -> Sums {
        self.sums[community as usize]
    }

    /// The label of the next new community.
    pub(super) fn empty(&self) -> u32 {
        self.sums.len() as u32 - 1
    }

    /// Which communities are due, unless none with members is. They then no longer are.
    pub(super) fn take_due(&mut self) -> Option<Vec<bool>> {
        for ((due, sums), &first) in self.due.iter_mut().zip(&self.sums).zip(&self.settled_sizes) {
            *due &= sums.size.abs_diff(first) as f64 >= NOTABLE_CHANGE * first as f64;
        }
        self.due.iter().zip(&self.sums).find(|&(&due, sums)| due && sums.size > 0)?;
        let mut next = memory::filled(self.sums.len(), false);
        next[self.empty() as usize] = true;
        Some(std::mem::replace(&mut self.due, next))
    }

    /// The gain of joining two sets that have the weight `tie` between them.
    #[inline]
    pub(super) fn joining_gain(&self, a: Sums, b: Sums, tie: f64) -> f64 {
        self.objective.joining_gain([[a.volume, a.cut], [b.volume, b.cut]], tie, self.total_cut)
    }

    /// A gain below this, for a set of this volume, may be rounding.
    #[inline]
    pub(super) fn rounding(&self, volume: f64) -> f64 {
        1e-9 * volume + 1e-14 * self.level.total_volume
    }

    /// Whether `gain` is more than noise, for a change that bears on `weight` in edges of about
    /// `unit` each, such as between `a` and `b`.
    #[inline]
    pub(super) fn is_clear(&self, gain: f64, a: Sums, b: Sums, weight: f64, unit: f64) -> bool {
        let error = MARGIN * weight.max(0.0).sqrt() * unit.sqrt();
        let margin = || self.joining_gain(a, b, 0.0) - self.joining_gain(a, b, -error);
        let gain = gain - self.rounding(a.volume);
        gain > 0.0 && gain > margin()
    }

    /// Whether the rules allow two whole communities to become one.
    pub(super) fn may_merge(&self, a: Sums, b: Sums, tie: f64) -> bool {
        let both = a.with(b, tie);
        let as_one = (both.volume - both.cut) * (a.volume / both.volume) * (b.volume / both.volume);
        both.size <= self.earlier.max_size && tie >= self.min_tie * as_one
    }

    /// [`Objective::choose`] for threads that each bring a `tally`.
    #[inline]
    pub(super) fn best_move(
        &self,
        visit: &Visit<1>,
        around: impl Labels,
        tally: &mut Tally,
    ) -> Option<Move> {
        if self.earlier.is_fixed(visit.node) {
            return None;
        }
        visit.tally(around, self.sums.len(), tally);
        let own = self.node_sums(visit.node);
        let (held, rounding) = (tally.sums()[0], self.rounding(own.volume));
        let rest = self.sums(visit.own).without(own, held);
        let (mut to, mut gain, mut tie) = (FRESH, 0.0, 0.0);
        // Nothing that has no more of its weight than its own community can be clearly better.
        for (label, weight) in tally.after_first().filter(|&(_, weight)| weight > held) {
            let other = self.sums(label);
            let offer = self.joining_gain(own, other, weight);
            if offer > gain + rounding && other.size < self.earlier.max_size {
                (to, gain, tie) = (label, offer, weight);
            }
        }
        gain -= self.joining_gain(own, rest, held);
        if gain <= 0.0 || (to == FRESH && rest.size == 0) {
            return None;
        }
        // A node without an edge to its community has no reason at all to stay.
        let weight = if held > 0.0 { held + tie } else { 0.0 };
        let squares = |all: &[f64]| all.iter().map(|weight| weight * (weight / own.cut)).sum();
        let other = if to == FRESH { rest } else { self.sums(to) };
        self.is_clear(gain, own, other, weight, visit.weights.map_or(1.0, squares))
            .then(|| visit.move_to((to, tie), held))
    }

    /// Records a move, and returns its gain, which may be negative.
    pub(super) fn apply(&mut self, step: &Move) -> f64 {
        let (own, &Move { weight_from, weight_to, .. }) = (self.node_sums(step.node), step);
        let (rest, other) = (self.sums(step.from).without(own, weight_from), self.sums(step.to));
        if self.earlier.near.is_some() {
            memory::push(&mut self.departures, (step.node, step.from));
        }
        self.total_cut += 2.0 * weight_from;
        let gain =
            self.joining_gain(own, other, weight_to) - self.joining_gain(own, rest, weight_from);
        self.total_cut -= 2.0 * weight_to;
        self.sums[step.from as usize] = if rest.size > 0 { rest } else { Sums::default() };
        self.sums[step.to as usize] = other.with(own, weight_to);
        gain
    }

    #[inline]
    fn node_sums(&self, node: u32) -> Sums {
        let Level { links, volumes, .. } = self.level;
        Sums { volume: volumes[node as usize], cut: links.row_sum(node as usize), size: 1 }
    }
}

/// Each move is made as soon as it is chosen, so none is refused.
impl Objective<1> for Communities<'_> {
    fn choose(&mut self, visit: &Visit<1>, around: impl Labels) -> Option<Move> {
        let mut tally = std::mem::take(&mut self.tally);
        let step = self.best_move(visit, around, &mut tally);
        self.tally = tally;
        step
    }

    fn record(&mut self, step: &Move, _totals: [f64; 1]) -> Option<f64> {
        self.due[step.from as usize] |= step.weight_from > 0.0;
        Some(self.apply(step))
    }

    fn label_count(&self) -> usize {
        self.sums.len()
    }

    fn open(&mut self) {
        memory::push(&mut self.sums, Sums::default());
        memory::push(&mut self.due, true);
    }
}
