//! The objectives of local moving, for fresh runs, updates and distributed jobs alike.

mod map_equation;
mod modularity;
pub(super) mod totals;
mod wide;

pub(super) use map_equation::{MapEquation, TIE as MAP_TIE, x_log_x};
pub(super) use modularity::{Best, Modularity};
pub(super) use totals::NullModel;
pub(super) use wide::WideModularity;

use super::moving::{Labels, Move, Objective, Visit};

/// An objective, at a resolution.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    Modularity(f64),
    MapEquation(f64),
}

impl Goal {
    /// How many totals it reads of a set of nodes: the volume, and then the weight that leaves it.
    pub(crate) fn width(self) -> usize {
        match self {
            Self::Modularity(_) => 1,
            Self::MapEquation(_) => 2,
        }
    }
}

enum Kind {
    Modularity(Modularity<f64, 1>),
    MapEquation(MapEquation),
}

/// The objective of a [`Goal`], for a caller that does not give it a whole level. Such a caller
/// adds the communities that it knows of, and may set their totals.
pub(crate) struct AnyObjective {
    kind: Kind,
    total_volume: f64,
}

impl AnyObjective {
    /// Knows no community yet, and has room for `capacity`.
    pub(crate) fn new(goal: Goal, total_volume: f64, capacity: usize) -> Self {
        let kind = match goal {
            Goal::Modularity(resolution) => {
                let null_model = NullModel::newman(resolution, total_volume);
                Kind::Modularity(Modularity::with_capacity(capacity, null_model))
            }
            Goal::MapEquation(resolution) => {
                Kind::MapEquation(MapEquation::with_capacity(capacity, total_volume, resolution))
            }
        };
        Self { kind, total_volume }
    }

    /// Adds communities, of which `weights` has [`Goal::width`] numbers each.
    pub(crate) fn extend(&mut self, weights: &[f64]) {
        match &mut self.kind {
            Kind::Modularity(it) => it.extend(weights.as_chunks().0),
            Kind::MapEquation(it) => it.extend(weights.as_chunks().0),
        }
    }

    /// Appends a community's [`Goal::width`] totals, which are in the objective's own units.
    #[inline]
    pub(crate) fn push_totals(&self, community: u32, totals: &mut Vec<f64>) {
        crate::memory::reserve(totals, 2);
        match &self.kind {
            Kind::Modularity(it) => totals.extend(it.totals(community)),
            Kind::MapEquation(it) => totals.extend(it.totals(community)),
        }
    }

    /// Takes what [`AnyObjective::push_totals`] gave.
    #[inline]
    pub(crate) fn set_totals(&mut self, community: u32, totals: &[f64]) {
        match &mut self.kind {
            Kind::Modularity(it) => it.set_totals(community, [totals[0]]),
            Kind::MapEquation(it) => it.set_totals(community, [totals[0], totals[1]]),
        }
    }

    /// The rate at which a walk leaves its community, where the objective depends on that.
    pub(crate) fn exit_rate(&self) -> f64 {
        if let Kind::MapEquation(it) = &self.kind { it.exit_rate() } else { 0.0 }
    }

    pub(crate) fn set_exit_rate(&mut self, rate: f64) {
        if let Kind::MapEquation(it) = &mut self.kind {
            it.set_exit_rate(rate);
        }
    }

    /// How good the communities are, if the share `exit_rate` of their volume leaves them: their
    /// modularity, or the nats per step that they save over one community.
    pub(crate) fn quality(&self, exit_rate: f64) -> f64 {
        match &self.kind {
            Kind::Modularity(_) if self.total_volume == 0.0 => 0.0,
            Kind::Modularity(it) => 1.0 - exit_rate - it.expected_inside() / self.total_volume,
            Kind::MapEquation(it) => -it.module_terms(),
        }
    }

    /// The gain that raises [`AnyObjective::quality`] by 1.
    pub(crate) fn unit(&self) -> f64 {
        if let Kind::MapEquation(_) = self.kind { 1.0 } else { self.total_volume / 2.0 }
    }

    /// The gain, in units of weight, of joining two sets of nodes that have `weight` between them.
    /// Each has a volume and a cut, and `total_cut` is the sum of all communities' cuts.
    #[inline]
    pub(super) fn joining_gain(&self, [a, b]: [[f64; 2]; 2], weight: f64, total_cut: f64) -> f64 {
        match &self.kind {
            Kind::Modularity(it) => weight - it.null_model.expected([a[0]], [b[0]]),
            Kind::MapEquation(it) => self.total_volume * it.joining_gain([a, b], weight, total_cut),
        }
    }
}

impl Objective<2> for AnyObjective {
    #[inline(always)]
    fn choose(&mut self, visit: &Visit<2>, around: impl Labels) -> Option<Move> {
        let &Visit { node, own, totals: [volume, _], weights } = visit;
        match &mut self.kind {
            Kind::Modularity(it) => {
                it.choose(&Visit { node, own, totals: [volume], weights }, around)
            }
            Kind::MapEquation(it) => it.choose(visit, around),
        }
    }

    #[inline]
    fn record(&mut self, step: &Move, totals: [f64; 2]) -> Option<f64> {
        match &mut self.kind {
            Kind::Modularity(it) => it.record(step, [totals[0]]),
            Kind::MapEquation(it) => it.record(step, totals),
        }
    }

    fn label_count(&self) -> usize {
        match &self.kind {
            Kind::Modularity(it) => it.label_count(),
            Kind::MapEquation(it) => it.label_count(),
        }
    }

    fn open(&mut self) {
        match &mut self.kind {
            Kind::Modularity(it) => it.open(),
            Kind::MapEquation(it) => it.open(),
        }
    }

    #[inline(always)]
    fn prefetch(&self, community: u32) {
        match &self.kind {
            Kind::Modularity(it) => it.prefetch(community),
            Kind::MapEquation(it) => it.prefetch(community),
        }
    }
}
