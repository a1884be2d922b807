//! The two-level map equation: the partition that describes a random walk in the fewest bits.

use std::f64::consts::LN_2;
use std::ops::RangeInclusive;

use super::kinds::flow;
use super::moving::{MAX_SWEEPS, Nodes, Start, move_nodes};
use super::multilevel::{Pass, pass};
use super::objective::{MAP_TIE, MapEquation, NullModel, x_log_x};
use super::{Level, detection};
use crate::error::require_within;
use crate::graph::GraphKind;
use crate::{DEFAULT_SEED, Detection, Graph, Partition, Result, Run, memory, random};

/// A sweep or a pass that saves fewer nats per step than this is the last.
const TOLERANCE: f64 = 1e-3;

const RESOLUTIONS: RangeInclusive<f64> = 1e-3..=1e3;

pub(super) const KINDS: &[GraphKind] = &[GraphKind::Undirected, GraphKind::Directed];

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

/// Minimises the two-level map equation (Rosvall and Bergstrom, 2008). On a graph that uses its
/// direction, the walk follows the arcs.
///
/// The result has the levels of the last pass and the figure `code_length`, in bits per step.
/// A number of communities adds the `resolution` that was found for it.
pub fn mapeq(graph: &Graph, options: &MapeqOptions, run: &Run) -> Result<Detection> {
    require_within("resolution", options.resolution, RESOLUTIONS)?;
    require_within("iterations", options.iterations, 1..=1_000_000)?;
    run.reported(graph.check_kinds("mapeq", KINDS))?;
    run.stage("map equation", 0)?;
    if graph.is(GraphKind::Directed) {
        let flow = flow(graph, run)?;
        let (input, null_model) = flow.paired();
        // What leaves and what arrives, as the visits, the cut and the surplus of a node.
        let totals = |[leaving, arriving]: [f64; 2], cut| [2.0 * arriving, cut, arriving - leaving];
        return Walk { input: &input, null_model, totals, run }.minimise(&flow.summed(), options);
    }
    let input = Level::of(graph, run);
    input.walk(run).minimise(&input, options)
}

/// A random walk on a level whose nodes have `M` totals.
struct Walk<'a, const M: usize, const N: usize> {
    input: &'a Level<'a, M>,
    /// Guides the refinement between passes.
    null_model: NullModel<M>,
    /// The totals by which the map equation knows a node, from its own and the weight of its links.
    totals: fn([f64; M], f64) -> [f64; N],
    run: &'a Run<'a>,
}

impl<const M: usize, const N: usize> Walk<'_, M, N> {
    /// `summed` is the input with one total for each node.
    fn minimise(&self, summed: &Level, options: &MapeqOptions) -> Result<Detection> {
        let (MapeqOptions { resolution, communities, .. }, run) = (options.clone(), self.run);
        if communities > 0 {
            let counted = summed.with_count(communities, RESOLUTIONS, run, |resolution| {
                Ok(self.levels(&MapeqOptions { resolution, ..*options })?.levels)
            })?;
            let length = self.code_length(&counted.levels[counted.levels.len() - 1]);
            let mut result = detection(counted.levels);
            result.figures.push("code_length", length);
            result.figures.push("resolution", counted.resolution);
            counted.warning.into_iter().for_each(|warning| result.warn(warning));
            return Ok(result);
        }
        let Pass { mut levels, top, .. } = self.levels(options)?;
        let top = top.as_ref().unwrap_or(self.input);
        let entropy = self.visit_entropy();
        let mut length = self.module_terms(top, Start::Singletons, resolution) + entropy;

        // Greedy merging can stop short of seeing that no division beats the bare components.
        let components = top.components(run);
        let undivided = self.module_terms(top, Start::From(&components), resolution) + entropy;
        if undivided < length - MAP_TIE {
            length = undivided;
            levels.push(levels[levels.len() - 1].merged(&components, run));
        }
        let mut result = detection(levels);
        result.figures.push("code_length", length / LN_2);
        Ok(result)
    }

    fn levels(&self, options: &MapeqOptions) -> Result<Pass<M>> {
        self.levels_after(None, options)
    }

    /// Makes the passes, but for the `first` if its modules are given.
    fn levels_after(&self, first: Option<Partition>, options: &MapeqOptions) -> Result<Pass<M>> {
        let (MapeqOptions { resolution, iterations, seed, .. }, run) = (options.clone(), self.run);
        let mover = |level: &Level<M>, start: Start, finer: &[Partition], seed| {
            let stop = (TOLERANCE / 10f64.powi(finer.len() as i32), MAX_SWEEPS);
            let totals = &self.totals_of(level);
            let map = MapEquation::new(level, totals, start, resolution, run);
            let nodes = Nodes { links: &level.links, totals, first: 0 };
            move_nodes(nodes, || map.copy(), start, stop, seed, run)
        };
        let mut found = match first {
            Some(modules) => Pass { levels: vec![modules], gain: 0.0, top: None },
            None => pass(self.input, None, None, seed, run, &mover)?,
        };
        for iteration in 1..iterations as u64 {
            let (start, seed) = (found.levels.pop(), random::hash(seed, iteration));
            drop(found);
            found = pass(self.input, start, Some(self.null_model), seed, run, &mover)?;
            if found.gain < TOLERANCE {
                break;
            }
        }
        Ok(found)
    }

    fn code_length(&self, partition: &Partition) -> f64 {
        (self.module_terms(self.input, Start::From(partition), 1.0) + self.visit_entropy()) / LN_2
    }

    fn module_terms(&self, level: &Level<M>, start: Start, resolution: f64) -> f64 {
        MapEquation::new(level, &self.totals_of(level), start, resolution, self.run).module_terms()
    }

    fn totals_of(&self, level: &Level<M>) -> Vec<[f64; N]> {
        const NODES_PER_TASK: usize = 4096;
        let mut all = memory::filled(level.node_count(), [0.0; N]);
        self.run.for_each(all.chunks_mut(NODES_PER_TASK).enumerate(), |(task, slots)| {
            for (node, slot) in (task * NODES_PER_TASK..).zip(slots) {
                *slot = (self.totals)(level.totals()[node], level.links.row_sum(node));
            }
        });
        all
    }

    fn visit_entropy(&self) -> f64 {
        let total = self.input.total_volume.max(f64::MIN_POSITIVE);
        let visits = self.input.totals().iter().map(|&own| (self.totals)(own, 0.0)[0] / total);
        visits.fold(0.0, |entropy, visits| entropy - x_log_x(visits))
    }
}

impl Level<'_> {
    fn walk<'a>(&'a self, run: &'a Run) -> Walk<'a, 1, 2> {
        let null_model = NullModel::newman(1.0, self.total_volume);
        Walk { input: self, null_model, totals: |[volume], cut| [volume, cut], run }
    }

    /// The map equation's levels, and the graph of its modules unless no node moved.
    pub(crate) fn map_levels(
        &self,
        options: &MapeqOptions,
        run: &Run,
    ) -> Result<(Vec<Partition>, Option<Level<'static>>)> {
        self.walk(run).levels(options).map(|found| (found.levels, found.top))
    }

    /// The modules of two or more passes, given those of the `first`.
    pub(crate) fn map_further(
        &self,
        first: Partition,
        options: &MapeqOptions,
        run: &Run,
    ) -> Result<Partition> {
        let mut levels = self.walk(run).levels_after(Some(first), options)?.levels;
        Ok(levels.pop().expect("a pass gives at least one level"))
    }

    /// The map equation's length of `partition`, in bits per step.
    pub(crate) fn code_length(&self, partition: &Partition, run: &Run) -> f64 {
        self.walk(run).code_length(partition)
    }
}
