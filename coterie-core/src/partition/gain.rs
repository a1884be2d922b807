//! What a move gains in modularity.
//!
//! A node's weight into a community only grows as its links are read. So the best community is the
//! one that is best after some link, and one pass finds it, without a list of those that were met.

use std::hint::select_unpredictable;
use std::ops::Add;

use super::Level;
use super::moving::{FRESH, Labels, Move, Objective, Start, TIE, Visit, renumber};
use crate::graph::each_weighted;
use crate::memory;

#[derive(Clone, Copy, Default)]
pub(super) struct Community<T> {
    volume: T,
    /// By how much this exceeds the floor is the weight into it from the node that is being visited.
    weight: T,
}

/// How weights are summed. Where all are 1, whole numbers take half the cache.
pub(super) trait Sum: Copy + Default + Send + Add<Output = Self> + Into<f64> {
    fn of(weight: f64) -> Self;

    /// The weights of a node's links, unless this type says that they are all 1.
    fn weights<'a>(visit: &Visit<'a>) -> Option<&'a [f64]>;

    fn above(self, floor: Self) -> Self;

    /// Ends a visit. Returns a floor that no community's weight exceeds.
    fn reset(floor: Self, communities: &mut [Community<Self>], around: impl Labels) -> Self;
}

/// The floor stays at 0, since any other would round the sums.
impl Sum for f64 {
    fn of(weight: f64) -> Self {
        weight
    }

    fn weights<'a>(visit: &Visit<'a>) -> Option<&'a [f64]> {
        visit.weights
    }

    fn above(self, _floor: Self) -> Self {
        self
    }

    #[inline(always)]
    fn reset(_floor: Self, communities: &mut [Community<Self>], around: impl Labels) -> Self {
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

    fn weights<'a>(_visit: &Visit<'a>) -> Option<&'a [f64]> {
        None
    }

    fn above(self, floor: Self) -> Self {
        self.saturating_sub(floor)
    }

    #[inline(always)]
    fn reset(floor: Self, communities: &mut [Community<Self>], around: impl Labels) -> Self {
        let raised = floor + around.len() as u32;
        if raised <= i32::MAX as u32 {
            return raised;
        }
        communities.iter_mut().for_each(|community| community.weight = 0);
        0
    }
}

/// Gains are in units of edge weight: the change in modularity times the graph's weight.
pub(super) struct Modularity<T> {
    communities: Vec<Community<T>>,
    floor: T,
    /// The weight expected between two units of volume.
    penalty: f64,
    /// Whether a node may leave for an empty community.
    may_leave: bool,
}

impl<T: Sum> Modularity<T> {
    pub(super) fn new(level: &Level, start: Start, resolution: f64) -> Self {
        let community = |&volume: &f64| Community { volume: T::of(volume), weight: T::default() };
        let stored = |volumes: &[f64]| memory::collect(volumes.iter().map(community));
        let communities = match start {
            Start::Singletons => stored(&level.volumes),
            Start::From(given) => {
                stored(&level.community_volumes(given.labels(), start.label_count(level)))
            }
        };
        Self {
            communities,
            floor: T::default(),
            penalty: resolution / level.total_volume.max(f64::MIN_POSITIVE),
            may_leave: matches!(start, Start::From(_)),
        }
    }
}

/// For a caller that is told the volumes.
impl Modularity<f64> {
    pub(super) fn with_capacity(capacity: usize, penalty: f64) -> Self {
        Self { communities: memory::with_capacity(capacity), floor: 0.0, penalty, may_leave: false }
    }

    pub(super) fn push(&mut self, volume: f64) {
        memory::push(&mut self.communities, Community { volume, weight: 0.0 });
    }

    pub(super) fn volume(&self, community: u32) -> f64 {
        self.communities[community as usize].volume
    }

    pub(super) fn set_volume(&mut self, community: u32, volume: f64) {
        self.communities[community as usize].volume = volume;
    }

    pub(super) fn volumes(&self) -> impl Iterator<Item = f64> {
        self.communities.iter().map(|community| community.volume)
    }
}

impl<T: Sum> Objective for Modularity<T> {
    #[inline(always)]
    fn choose(&mut self, visit: &Visit, around: impl Labels) -> Option<Move> {
        let (communities, &Visit { own, volume, .. }) = (&mut self.communities[..], visit);
        let (penalty, tie) = (self.penalty * volume, TIE * volume);
        let (mut best, mut best_gain) = (own, f64::NEG_INFINITY);
        let floor = self.floor;
        each_weighted(
            around.clone(),
            T::weights(visit),
            #[inline(always)]
            |label, weight| {
                let community = &mut communities[label as usize];
                let sum = community.weight.above(floor) + T::of(weight);
                community.weight = floor + sum;
                let gain = sum.into() - penalty * community.volume.into();
                best = select_unpredictable(gain - tie > best_gain, label, best);
                best_gain = if gain > best_gain { gain } else { best_gain };
            },
        );
        let [from, to] =
            [own, best].map(|label| communities[label as usize].weight.above(floor).into());
        self.floor = T::reset(floor, communities, around);
        // The loop counted the node's own volume against its own community.
        let staying = from - penalty * (communities[own as usize].volume.into() - volume);
        if self.may_leave && best_gain.max(staying) < -tie {
            return Some(visit.move_to((FRESH, 0.0), from));
        }
        (best_gain - tie > staying && best != own).then(|| visit.move_to((best, to), from))
    }

    #[inline(always)]
    fn commit(&mut self, step: &Move, volume: f64) -> Option<f64> {
        let (from, to) = (step.from as usize, step.to as usize);
        let left_behind = self.communities[from].volume.into() - volume;
        let joined = self.communities[to].volume.into();
        let gain =
            step.weight_to - step.weight_from - self.penalty * volume * (joined - left_behind);
        (gain > TIE * volume).then(|| {
            self.communities[from].volume = T::of(left_behind);
            self.communities[to].volume = T::of(joined + volume);
            gain
        })
    }

    fn open(&mut self) {
        memory::push(&mut self.communities, Community::default());
    }

    #[inline(always)]
    fn prefetch(&self, community: u32) {
        memory::prefetch(&self.communities, community as usize);
    }

    fn renumber(&mut self, numbers: &[u32]) {
        renumber(&mut self.communities, numbers);
    }
}
