//! The two-level map equation: the partition that describes a random walk in the fewest bits.
//!
//! With `p` a module's share of the visits, `q` the rate at which the walk leaves it, `Q` the sum
//! of all `q` and `f(x) = x log x`, the length of a step is
//! `f(Q) + sum over modules of (f(p + q) - 2 f(q)) - sum over nodes of f(visits)`.

use std::f64::consts::LN_2;
use std::ops::RangeInclusive;
use std::sync::Arc;

use rayon::prelude::*;

use super::moving::{FRESH, Labels, Move, Objective, Start, Visit, move_nodes, renumber};
use super::multilevel::pass;
use super::{Level, detection};
use crate::error::require_within;
use crate::graph::Tally;
use crate::{DEFAULT_SEED, Detection, Graph, Partition, Result, Run, memory, random};

/// A sweep or a pass that saves fewer nats per step than this is the last.
const TOLERANCE: f64 = 1e-3;

/// Savings closer than this, in nats per step, are equal: they are differences of terms near 1.
const TIE: f64 = 1e-13;

const RESOLUTIONS: RangeInclusive<f64> = 1e-3..=1e3;

/// Options of [`mapeq`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MapeqOptions {
    /// Above 1 gives smaller communities, below 1 larger ones: the inverse of the Markov time.
    /// Default 1.
    pub resolution: f64,
    /// The most passes. Each after the first lets nodes and parts of modules move again. Default 4.
    pub iterations: usize,
    /// Chooses the order in which nodes are visited.
    pub seed: u64,
    /// Find this many communities, besides the small components, at whatever resolution that
    /// takes. Default 0: any number.
    pub communities: usize,
}

impl Default for MapeqOptions {
    fn default() -> Self {
        Self { resolution: 1.0, iterations: 4, seed: DEFAULT_SEED, communities: 0 }
    }
}

/// Minimises the two-level map equation (Rosvall and Bergstrom, 2008).
///
/// The result has the levels of the last pass and the figure `code_length`, in bits per step.
/// A number of communities adds the `resolution` that was found for it.
pub fn mapeq(graph: &Graph, options: &MapeqOptions, run: &Run) -> Result<Detection> {
    let MapeqOptions { resolution, iterations, communities, .. } = *options;
    require_within("resolution", resolution, RESOLUTIONS)?;
    require_within("iterations", iterations, 1..=1_000_000)?;
    run.stage("map equation", 0)?;
    let input = Level::of(graph, run);
    if communities > 0 {
        let counted = input.with_count(communities, RESOLUTIONS, run, |resolution| {
            Ok(input.map_levels(&MapeqOptions { resolution, ..*options }, run)?.0)
        })?;
        let length = input.code_length(&counted.levels[counted.levels.len() - 1], run);
        let mut result = detection(counted.levels);
        result.figures.push("code_length", length);
        result.figures.push("resolution", counted.resolution);
        result.warnings.extend(counted.warning);
        return Ok(result);
    }
    let (mut levels, top) = input.map_levels(options, run)?;
    let top = top.as_ref().unwrap_or(&input);
    let entropy = input.visit_entropy();
    let mut length = Map::new(top, Start::Singletons, resolution, run).module_terms() + entropy;

    // Greedy merging can stop short of seeing that no division beats the bare components.
    let components = top.components(run);
    let undivided =
        Map::new(top, Start::From(&components), resolution, run).module_terms() + entropy;
    if undivided < length - TIE {
        length = undivided;
        levels.push(levels[levels.len() - 1].merged(&components, run));
    }
    let mut result = detection(levels);
    result.figures.push("code_length", length / LN_2);
    Ok(result)
}

impl Level<'_> {
    /// The map equation's levels, and the graph of its modules unless no node moved.
    pub(crate) fn map_levels(
        &self,
        options: &MapeqOptions,
        run: &Run,
    ) -> Result<(Vec<Partition>, Option<Level<'static>>)> {
        let MapeqOptions { resolution, iterations, seed, .. } = *options;
        let mover = |level: &Level, start: Start, depth: usize, seed| {
            let stop = (TOLERANCE / 10f64.powi(depth as i32), None);
            let map = Map::new(level, start, resolution, run);
            move_nodes(level, || map.copy(), start, stop, seed, run)
        };
        let mut found = pass(self, None, None, seed, run, mover)?;
        for iteration in 1..iterations as u64 {
            let start = found.levels.pop();
            drop(found);
            found = pass(self, start, Some(1.0), random::hash(seed, iteration), run, mover)?;
            if found.gain < TOLERANCE {
                break;
            }
        }
        Ok((found.levels, found.top))
    }

    /// The map equation's length of `partition`, in bits per step.
    pub(crate) fn code_length(&self, partition: &Partition, run: &Run) -> f64 {
        (Map::new(self, Start::From(partition), 1.0, run).module_terms() + self.visit_entropy())
            / LN_2
    }

    fn visit_entropy(&self) -> f64 {
        let total = self.total_volume.max(f64::MIN_POSITIVE);
        self.volumes.iter().fold(0.0, |entropy, volume| entropy - x_log_x(volume / total))
    }
}

#[inline(always)]
pub(super) fn x_log_x(x: f64) -> f64 {
    // Rounding can leave an emptied module a little below zero.
    x * x.max(f64::MIN_POSITIVE).ln()
}

#[derive(Clone, Copy, Default)]
pub(super) struct Module {
    pub(super) visits: f64,
    pub(super) exit: f64,
    /// What it adds to the length.
    term: f64,
}

impl Module {
    #[inline(always)]
    pub(super) fn new(visits: f64, exit: f64) -> Self {
        Self { visits, exit, term: x_log_x(visits + exit) - 2.0 * x_log_x(exit) }
    }
}

pub(super) struct Map {
    pub(super) modules: Vec<Module>,
    /// Each node's weight to other nodes.
    pub(super) strengths: Arc<Vec<f64>>,
    pub(super) total_exit: f64,
    /// `x_log_x(total_exit)`.
    pub(super) index_term: f64,
    /// Turn a weight into a rate of visits, and of exits.
    pub(super) per_visit: f64,
    pub(super) per_exit: f64,
    /// Whether a node may leave for an empty module.
    pub(super) may_leave: bool,
    pub(super) tally: Tally,
}

impl Map {
    fn new(level: &Level, start: Start, resolution: f64, run: &Run) -> Self {
        let per_visit = if level.total_volume > 0.0 { level.total_volume.recip() } else { 0.0 };
        let per_exit = per_visit / resolution;
        let modules = |volumes: &[f64], cuts: &[f64]| {
            let all = volumes.par_iter().zip(cuts).with_min_len(4096);
            memory::par_collect(
                all.map(|(volume, cut)| Module::new(volume * per_visit, cut * per_exit)),
            )
        };
        let strengths = Arc::new(level.links.row_sums(run));
        let modules = match start {
            Start::Singletons => modules(&level.volumes, &strengths),
            Start::From(given) => {
                let (labels, count) = (given.labels(), start.label_count(level));
                modules(
                    &level.community_volumes(labels, count),
                    &level.community_cuts(labels, count, run),
                )
            }
        };
        let total_exit = modules.iter().map(|module| module.exit).sum();
        Self {
            modules,
            strengths,
            total_exit,
            index_term: x_log_x(total_exit),
            per_visit,
            per_exit,
            may_leave: matches!(start, Start::From(_)),
            tally: Tally::default(),
        }
    }

    fn copy(&self) -> Self {
        Self {
            modules: memory::copied(&self.modules),
            strengths: Arc::clone(&self.strengths),
            tally: Tally::default(),
            ..*self
        }
    }

    /// The length of a step without the nodes' own entropy, which no partition changes.
    pub(super) fn module_terms(&self) -> f64 {
        self.index_term + self.modules.iter().map(|module| module.term).sum::<f64>()
    }

    /// The module that a node joins, as it would be, and the change in its term. With `sign` -1,
    /// the one that it leaves. [`FRESH`] is the last, which is empty.
    #[inline(always)]
    fn joined(&self, module: u32, sign: f64, node: u32, volume: f64, weight: f64) -> (Module, f64) {
        let module = &self.modules[(module as usize).min(self.modules.len() - 1)];
        let exit = (self.strengths[node as usize] - 2.0 * weight) * self.per_exit;
        let after =
            Module::new(module.visits + sign * volume * self.per_visit, module.exit + sign * exit);
        (after, after.term - module.term)
    }

    #[inline(always)]
    fn total_exit_after(&self, weight_from: f64, weight_to: f64) -> f64 {
        self.total_exit + 2.0 * (weight_from - weight_to) * self.per_exit
    }

    /// Logarithms are the whole cost here, so only likely winners are worked out: the module with
    /// most of the node's weight, the one with most for its size, and those between the two.
    fn best_module(&self, node: u32, volume: f64) -> Option<(u32, f64)> {
        let links = &self.tally;
        let (own, weight_from) = (links.keys()[0], links.sums()[0]);
        let visits = |module: u32| self.modules[module as usize].visits;
        let tie = super::moving::TIE * volume;
        // The allowances keep rounding from breaking ties.
        let (mut heaviest, mut densest) = ((own, 0.0, f64::MAX), (own, 0.0, 0.0));
        for (module, weight) in links.after_first() {
            let size = visits(module) + volume * self.per_visit;
            if weight > heaviest.1 + tie
                || (weight >= heaviest.1 - tie && size * (1.0 + 1e-9) < heaviest.2)
            {
                heaviest = (module, weight, size);
            }
            if weight / size > densest.2 * (1.0 + 1e-9) {
                densest = (module, weight, weight / size);
            }
        }
        let rival = |&(module, weight): &(u32, f64)| {
            let size = (visits(module) + volume * self.per_visit) * (1.0 + 1e-9);
            module == heaviest.0
                || module == densest.0
                || (weight > densest.1 + tie && size < heaviest.2 * (1.0 - 1e-8))
        };
        let empty = (self.may_leave && 4.0 * weight_from < volume).then_some((FRESH, 0.0));
        let mut candidates = links.after_first().filter(rival).chain(empty).peekable();
        candidates.peek()?;

        let (_, leaving) = self.joined(own, -1.0, node, volume, weight_from);
        let (mut best, mut shortest) = (None, self.index_term - leaving - TIE);
        for (module, weight) in candidates {
            let (_, joining) = self.joined(module, 1.0, node, volume, weight);
            let length = joining + x_log_x(self.total_exit_after(weight_from, weight));
            if length < shortest {
                (best, shortest) = (Some((module, weight)), length - TIE);
            }
        }
        best
    }
}

impl Objective for Map {
    #[inline(always)]
    fn choose(&mut self, visit: &Visit, around: impl Labels) -> Option<Move> {
        visit.tally(around, &mut self.tally);
        Some(visit.move_to(self.best_module(visit.node, visit.volume)?, self.tally.sums()[0]))
    }

    fn commit(&mut self, step: &Move, volume: f64) -> Option<f64> {
        let (from, leaving) = self.joined(step.from, -1.0, step.node, volume, step.weight_from);
        let (to, joining) = self.joined(step.to, 1.0, step.node, volume, step.weight_to);
        let total_exit = self.total_exit_after(step.weight_from, step.weight_to);
        let index_term = x_log_x(total_exit);
        let saving = self.index_term - index_term - leaving - joining;
        (saving > TIE).then(|| {
            self.modules[step.from as usize] = from;
            self.modules[step.to as usize] = to;
            (self.total_exit, self.index_term) = (total_exit, index_term);
            saving
        })
    }

    fn open(&mut self) {
        memory::push(&mut self.modules, Module::default());
    }

    #[inline(always)]
    fn prefetch(&self, community: u32) {
        memory::prefetch(&self.modules, community as usize);
    }

    fn renumber(&mut self, numbers: &[u32]) {
        renumber(&mut self.modules, numbers);
    }
}
