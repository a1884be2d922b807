//! The rules of local moving, for a caller that never sees a whole level.
//!
//! Such a caller adds the communities that it knows of, and is told their totals as they change.
//! Choosing and making a move are the objectives' own.

use std::sync::Arc;

use super::gain::Modularity;
use super::mapeq::{Map, Module, x_log_x};
use super::modularity::modularity;
pub(crate) use super::moving::Move;
use super::moving::{Objective, Visit};
use crate::graph::Tally;
use crate::memory;

/// What the moves improve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    /// At this resolution.
    Modularity(f64),
    CodeLength,
}

impl Goal {
    /// How many numbers describe a community: its volume, and then the weight that leaves it.
    pub(crate) fn width(self) -> usize {
        match self {
            Self::Modularity(_) => 1,
            Self::CodeLength => 2,
        }
    }
}

enum Kind {
    Modularity(Modularity<f64>, f64),
    Map(Map),
}

pub(crate) struct Rule {
    kind: Kind,
    total_volume: f64,
}

impl Rule {
    /// Knows no community yet, and has room for `capacity`.
    pub(crate) fn new(goal: Goal, total_volume: f64, capacity: usize) -> Self {
        let per_volume = |amount: f64| if total_volume > 0.0 { amount / total_volume } else { 0.0 };
        let kind = match goal {
            Goal::Modularity(resolution) => Kind::Modularity(
                Modularity::with_capacity(capacity, per_volume(resolution)),
                resolution,
            ),
            Goal::CodeLength => Kind::Map(Map {
                modules: memory::with_capacity(capacity),
                strengths: Arc::default(),
                total_exit: 0.0,
                index_term: 0.0,
                per_visit: per_volume(1.0),
                per_exit: per_volume(1.0),
                may_leave: false,
                tally: Tally::default(),
            }),
        };
        Self { kind, total_volume }
    }

    /// Adds communities, of which `weights` has [`Goal::width`] numbers each.
    pub(crate) fn extend(&mut self, weights: &[f64]) {
        match &mut self.kind {
            Kind::Modularity(it, _) => {
                weights.iter().for_each(|&volume| it.push(volume));
            }
            Kind::Map(it) => weights.chunks_exact(2).for_each(|both| {
                let module = Module::new(both[0] * it.per_visit, both[1] * it.per_exit);
                memory::push(&mut it.modules, module);
            }),
        }
    }

    /// Adds an empty community.
    pub(crate) fn open(&mut self) {
        match &mut self.kind {
            Kind::Modularity(it, _) => it.open(),
            Kind::Map(it) => it.open(),
        }
    }

    /// Appends a community's [`Goal::width`] totals, which are in the rule's own units.
    #[inline]
    pub(crate) fn push_totals(&self, community: u32, totals: &mut Vec<f64>) {
        memory::reserve(totals, 2);
        match &self.kind {
            Kind::Modularity(it, _) => totals.push(it.volume(community)),
            Kind::Map(it) => {
                let Module { visits, exit, .. } = it.modules[community as usize];
                totals.extend([visits, exit]);
            }
        }
    }

    /// Takes what [`Rule::push_totals`] gave.
    #[inline]
    pub(crate) fn set_totals(&mut self, community: u32, totals: &[f64]) {
        match &mut self.kind {
            Kind::Modularity(it, _) => it.set_volume(community, totals[0]),
            Kind::Map(it) => it.modules[community as usize] = Module::new(totals[0], totals[1]),
        }
    }

    /// The share of the volume that leaves its community, where the rule depends on that.
    pub(crate) fn exit_rate(&self) -> f64 {
        if let Kind::Map(it) = &self.kind { it.total_exit } else { 0.0 }
    }

    pub(crate) fn set_exit_rate(&mut self, rate: f64) {
        if let Kind::Map(it) = &mut self.kind {
            (it.total_exit, it.index_term) = (rate, x_log_x(rate));
        }
    }

    /// Takes the weight to other nodes of each node that moves will name.
    pub(crate) fn set_strengths(&mut self, strengths: impl Iterator<Item = f64>) {
        if let Kind::Map(it) = &mut self.kind {
            it.strengths = Arc::new(memory::collect(strengths));
        }
    }

    /// How good the communities are, if the share `exit_rate` of their volume leaves them: their
    /// modularity, or the nats per step that they save over one community.
    pub(crate) fn quality(&self, exit_rate: f64) -> f64 {
        match &self.kind {
            Kind::Modularity(it, resolution) => {
                let closed = it.volumes().map(|volume| (volume, 0.0));
                modularity(closed, self.total_volume, *resolution) - exit_rate
            }
            Kind::Map(it) => -it.module_terms(),
        }
    }

    /// The gain that raises [`Rule::quality`] by 1.
    pub(crate) fn unit(&self) -> f64 {
        if let Kind::Map(_) = self.kind { 1.0 } else { self.total_volume / 2.0 }
    }

    /// Starts loading what is known about a community.
    #[inline(always)]
    pub(crate) fn prefetch(&self, community: u32) {
        match &self.kind {
            Kind::Modularity(it, _) => it.prefetch(community),
            Kind::Map(it) => it.prefetch(community),
        }
    }

    /// The best move of a node in the community `own`, unless that is to stay. `around` has its
    /// neighbours' communities, and `weights` the weights of its links unless all are 1.
    #[inline]
    pub(crate) fn choose(
        &mut self,
        (node, own, volume): (u32, u32, f64),
        around: &[u32],
        weights: Option<&[f64]>,
    ) -> Option<Move> {
        let visit = Visit { node, own, volume, weights, label_count: usize::MAX };
        match &mut self.kind {
            Kind::Modularity(it, _) => it.choose(&visit, around.iter().copied()),
            Kind::Map(it) => it.choose(&visit, around.iter().copied()),
        }
    }

    /// Records the move and returns its gain, if it is one.
    #[inline]
    pub(crate) fn commit(&mut self, step: &Move, volume: f64) -> Option<f64> {
        match &mut self.kind {
            Kind::Modularity(it, _) => it.commit(step, volume),
            Kind::Map(it) => it.commit(step, volume),
        }
    }
}
