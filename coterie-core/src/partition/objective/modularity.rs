//! What a move gains in modularity.
//!
//! Positive weights into a community only add up as a node's links are read. So the best community
//! is the one that is best after some link, and one pass finds it, without a list of those that were
//! met. A node with a negative link takes a second pass.

use std::hint::select_unpredictable;
use std::ops::Add;

use super::totals::{NullModel, dot, minus, plus, volume};
use crate::graph::each_weighted;
use crate::memory;
use crate::partition::Level;
use crate::partition::moving::{
    FRESH, Labels, Move, Objective, Renumber, Start, TIE, Visit, renumber,
};

#[derive(Clone, Copy)]
pub(in crate::partition) struct Community<T, const N: usize> {
    totals: [T; N],
    /// By how much this exceeds the floor is the weight into it from the node that is being visited.
    weight: T,
}

impl<T: Sum, const N: usize> Community<T, N> {
    #[inline(always)]
    fn totals(&self) -> [f64; N] {
        std::array::from_fn(|index| self.totals[index].into())
    }
}

/// How weights are summed. Where all are 1, whole numbers take half the cache.
pub(in crate::partition) trait Sum:
    Copy + Default + Send + Add<Output = Self> + Into<f64>
{
    fn of(weight: f64) -> Self;

    /// The weights of a node's links, unless this type says that they are all 1.
    fn weights(given: Option<&[f64]>) -> Option<&[f64]>;

    fn above(self, floor: Self) -> Self;

    /// Ends a visit. Returns a floor that no community's weight exceeds.
    fn reset<const N: usize>(
        floor: Self,
        communities: &mut [Community<Self, N>],
        around: impl Labels,
    ) -> Self;
}

/// The floor stays at 0, since any other would round the sums.
impl Sum for f64 {
    fn of(weight: f64) -> Self {
        weight
    }

    fn weights(given: Option<&[f64]>) -> Option<&[f64]> {
        given
    }

    fn above(self, _floor: Self) -> Self {
        self
    }

    #[inline(always)]
    fn reset<const N: usize>(
        _floor: Self,
        communities: &mut [Community<Self, N>],
        around: impl Labels,
    ) -> Self {
        for label in around {
            communities[label as usize].weight = 0.0;
        }
        0.0
    }
}

/// Raising the floor takes the place of a second pass. No row may be longer than `i32::MAX`.
impl Sum for u32 {
    fn of(weight: f64) -> Self {
        weight as u32
    }

    fn weights(_given: Option<&[f64]>) -> Option<&[f64]> {
        None
    }

    fn above(self, floor: Self) -> Self {
        self.saturating_sub(floor)
    }

    #[inline(always)]
    fn reset<const N: usize>(
        floor: Self,
        communities: &mut [Community<Self, N>],
        around: impl Labels,
    ) -> Self {
        let raised = floor + around.len() as u32;
        if raised <= i32::MAX as u32 {
            return raised;
        }
        communities.iter_mut().for_each(|community| community.weight = 0);
        0
    }
}

/// Gains are in units of edge weight: the change in modularity times the graph's weight.
pub(in crate::partition) struct Modularity<T, const N: usize> {
    communities: Vec<Community<T, N>>,
    floor: T,
    pub(super) null_model: NullModel<N>,
    /// Whether a node may leave for an empty community.
    may_leave: bool,
}

impl<T: Sum, const N: usize> Modularity<T, N> {
    pub(in crate::partition) fn new(
        level: &Level<N>,
        start: Start,
        null_model: NullModel<N>,
    ) -> Self {
        let given;
        let totals = match start {
            Start::Singletons => level.totals(),
            Start::From(partition) => {
                given =
                    level.community_volumes(partition.labels(), partition.community_count() + 1);
                given.as_chunks().0
            }
        };
        let mut new = Self::with_capacity(totals.len(), null_model);
        new.extend(totals);
        Self { may_leave: matches!(start, Start::From(_)), ..new }
    }

    pub(super) fn with_capacity(capacity: usize, null_model: NullModel<N>) -> Self {
        let communities = memory::with_capacity(capacity);
        Self { communities, floor: T::default(), null_model, may_leave: false }
    }

    /// Adds communities with these totals.
    pub(super) fn extend(&mut self, totals: &[[f64; N]]) {
        let community = |own: &[f64; N]| Community { totals: own.map(T::of), weight: T::default() };
        memory::reserve(&mut self.communities, totals.len());
        self.communities.extend(totals.iter().map(community));
    }

    #[inline(always)]
    pub(super) fn totals(&self, community: u32) -> [f64; N] {
        self.communities[community as usize].totals()
    }

    #[inline(always)]
    pub(super) fn set_totals(&mut self, community: u32, totals: [f64; N]) {
        self.communities[community as usize].totals = std::array::from_fn(|at| T::of(totals[at]));
    }

    /// Twice the weight that the null model expects inside the communities.
    pub(super) fn expected_inside(&self) -> f64 {
        self.communities.iter().map(|it| self.null_model.expected(it.totals(), it.totals())).sum()
    }
}

impl<T: Sum, const N: usize> Objective<N> for Modularity<T, N> {
    #[inline(always)]
    fn choose(&mut self, visit: &Visit<N>, around: impl Labels) -> Option<Move> {
        let (communities, &Visit { own, totals, .. }) = (&mut self.communities[..], visit);
        let (rates, floor) = (self.null_model.rates(totals), self.floor);
        let (mut best, mut lightest) = (Best::new(own, f64::NEG_INFINITY, totals), 0.0);
        each_weighted(
            around.clone(),
            T::weights(visit.weights),
            #[inline(always)]
            |label, weight| {
                let community = &mut communities[label as usize];
                let sum = community.weight.above(floor) + T::of(weight);
                community.weight = floor + sum;
                best.offer(label, sum.into() - dot(rates, community.totals()));
                lightest = if lightest < weight { lightest } else { weight };
            },
        );
        let weight_into = |label: u32| communities[label as usize].weight.above(floor).into();
        // The loop counted the node's own totals against its own community. That is harmless unless
        // it counts in its favour, as it may where the null model has a negative term.
        let favours_own = N > 1 && dot(rates, totals) < 0.0;
        if favours_own || (T::weights(visit.weights).is_some() && lightest < 0.0) {
            best = Best::new(own, f64::NEG_INFINITY, totals);
            for label in around.clone().filter(|&label| label != own) {
                let expected = dot(rates, communities[label as usize].totals());
                best.offer(label, weight_into(label) - expected);
            }
        }
        let (from, to) = (weight_into(own), weight_into(best.label));
        self.floor = T::reset(floor, communities, around);
        let staying = from - dot(rates, minus(communities[own as usize].totals(), totals));
        if self.may_leave && best.gain.max(staying) < -best.tie {
            return Some(visit.move_to((FRESH, 0.0), from));
        }
        (best.gain - best.tie > staying && best.label != own)
            .then(|| visit.move_to((best.label, to), from))
    }

    #[inline(always)]
    fn record(&mut self, step: &Move, totals: [f64; N]) -> Option<f64> {
        let (left_behind, joined) = (minus(self.totals(step.from), totals), self.totals(step.to));
        let expected = self.null_model.expected(totals, minus(joined, left_behind));
        let gain = step.weight_to - step.weight_from - expected;
        (gain > TIE * volume(totals)).then(|| {
            self.set_totals(step.from, left_behind);
            self.set_totals(step.to, plus(joined, totals));
            gain
        })
    }

    fn label_count(&self) -> usize {
        self.communities.len()
    }

    fn open(&mut self) {
        self.extend(&[[0.0; N]]);
    }

    #[inline(always)]
    fn prefetch(&self, community: u32) {
        memory::prefetch(&self.communities, community as usize);
    }
}

impl<T: Sum, const N: usize> Renumber for Modularity<T, N> {
    fn renumber(&mut self, numbers: &[u32], count: usize) {
        renumber(&mut self.communities, numbers, count);
    }
}

/// The highest gain offered to a node so far, and the first community to come within a tie of it.
pub(in crate::partition) struct Best {
    pub(in crate::partition) label: u32,
    pub(super) gain: f64,
    tie: f64,
}

impl Best {
    /// Starts from `label` with its `gain`, for a node with these `totals`.
    #[inline(always)]
    pub(in crate::partition) fn new<const N: usize>(
        label: u32,
        gain: f64,
        totals: [f64; N],
    ) -> Self {
        Self { label, gain, tie: TIE * volume(totals) }
    }

    #[inline(always)]
    pub(in crate::partition) fn offer(&mut self, label: u32, gain: f64) {
        self.label = select_unpredictable(gain - self.tie > self.gain, label, self.label);
        self.gain = if gain > self.gain { gain } else { self.gain };
    }
}
