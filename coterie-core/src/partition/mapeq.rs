//! The two-level map equation: the partition that describes a random walk in the fewest bits.

use std::f64::consts::LN_2;
use std::ops::RangeInclusive;

use super::moving::{MAX_SWEEPS, Nodes, Start, move_nodes};
use super::multilevel::pass;
use super::objective::{MAP_TIE, MapEquation, NullModel, x_log_x};
use super::{Level, detection};
use crate::error::require_within;
use crate::{DEFAULT_SEED, Detection, Graph, Partition, Result, Run, random};

/// A sweep or a pass that saves fewer nats per step than this is the last.
const TOLERANCE: f64 = 1e-3;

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
        counted.warning.into_iter().for_each(|warning| result.warn(warning));
        return Ok(result);
    }
    let (mut levels, top) = input.map_levels(options, run)?;
    let top = top.as_ref().unwrap_or(&input);
    let entropy = input.visit_entropy();
    let mut length = top.module_terms(Start::Singletons, resolution, run) + entropy;

    // Greedy merging can stop short of seeing that no division beats the bare components.
    let components = top.components(run);
    let undivided = top.module_terms(Start::From(&components), resolution, run) + entropy;
    if undivided < length - MAP_TIE {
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
            let stop = (TOLERANCE / 10f64.powi(depth as i32), MAX_SWEEPS);
            let totals = &level.volumes_and_strengths(run);
            let map = MapEquation::new(level, totals, start, resolution, run);
            let nodes = Nodes { links: &level.links, totals, first: 0 };
            move_nodes(nodes, || map.copy(), start, stop, seed, run)
        };
        let mut found = pass(self, None, None, seed, run, &mover)?;
        let refinement = Some(NullModel::newman(1.0, self.total_volume));
        for iteration in 1..iterations as u64 {
            let start = found.levels.pop();
            drop(found);
            found = pass(self, start, refinement, random::hash(seed, iteration), run, &mover)?;
            if found.gain < TOLERANCE {
                break;
            }
        }
        Ok((found.levels, found.top))
    }

    /// The map equation's length of `partition`, in bits per step.
    pub(crate) fn code_length(&self, partition: &Partition, run: &Run) -> f64 {
        (self.module_terms(Start::From(partition), 1.0, run) + self.visit_entropy()) / LN_2
    }

    fn module_terms(&self, start: Start, resolution: f64, run: &Run) -> f64 {
        MapEquation::new(self, &self.volumes_and_strengths(run), start, resolution, run)
            .module_terms()
    }

    /// The totals by which the map equation knows each node.
    fn volumes_and_strengths(&self, run: &Run) -> Vec<[f64; 2]> {
        run.map(self.node_count(), 4096, |node| [self.volumes[node], self.links.row_sum(node)])
    }

    fn visit_entropy(&self) -> f64 {
        let total = self.total_volume.max(f64::MIN_POSITIVE);
        self.volumes.iter().fold(0.0, |entropy, volume| entropy - x_log_x(volume / total))
    }
}
