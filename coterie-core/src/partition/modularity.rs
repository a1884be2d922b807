//! Louvain and Leiden, which maximise modularity or the constant Potts model.

use super::moving::{MAX_SWEEPS, Start, TIE, move_nodes};
use super::multilevel::{MoveNodes, Pass, pass};
use super::objective::{Modularity, NullModel};
use super::{Level, Objective, attributed, detection, kinds};
use crate::error::require_within;
use crate::graph::GraphKind;
use crate::message::option;
use crate::{DEFAULT_SEED, Detection, Graph, Partition, Result, Run, random};

/// The input level stops moving when a sweep adds less modularity than this. A level with fewer
/// links costs less to sweep, and its tolerance is finer in proportion.
const TOLERANCE: f64 = 1e-3;

/// From this many edges on, Leiden always starts from Louvain's result. That reaches the same
/// modularity in two thirds of the time, but leaves a few more small communities merged.
const MANY_EDGES: usize = 100_000;

/// Options of [`louvain`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LouvainOptions {
    /// Higher gives smaller communities. For [`Objective::Cpm`] it is the least weight per pair of
    /// members. Default 1.
    pub resolution: f64,
    /// Chooses the order in which nodes are visited.
    pub seed: u64,
    /// What is maximised. Default modularity.
    pub objective: Objective,
    /// Find this many communities, besides the small components, at whatever resolution that
    /// takes. Default 0: any number.
    pub communities: usize,
}

impl Default for LouvainOptions {
    fn default() -> Self {
        Self {
            resolution: 1.0,
            seed: DEFAULT_SEED,
            objective: Objective::default(),
            communities: 0,
        }
    }
}

/// Options of [`leiden`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LeidenOptions {
    /// Higher gives smaller communities. For [`Objective::Cpm`] it is the least weight per pair of
    /// members. Default 1.
    pub resolution: f64,
    /// The most passes, each starting from the result of the last. With two or more, the result
    /// is never below Louvain's. Default 2.
    pub iterations: usize,
    /// Chooses the order in which nodes are visited.
    pub seed: u64,
    /// What is maximised. Default modularity.
    pub objective: Objective,
    /// Find this many communities, besides the small components, at whatever resolution that
    /// takes. Default 0: any number.
    pub communities: usize,
}

impl Default for LeidenOptions {
    fn default() -> Self {
        Self {
            resolution: 1.0,
            iterations: 2,
            seed: DEFAULT_SEED,
            objective: Objective::default(),
            communities: 0,
        }
    }
}

/// The Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre, 2008).
///
/// The result has every level and the figure `modularity`. The constant Potts model adds `cpm`, its
/// value, and a number of communities adds the `resolution` that was found for it. On a graph of
/// another [`GraphKind`], the modularity is that kind's.
pub fn louvain(graph: &Graph, options: &LouvainOptions, run: &Run) -> Result<Detection> {
    check_resolution(options.resolution)?;
    run.reported(graph.check_kinds("louvain", GraphKind::OF_EDGES))?;
    run.stage("Louvain", 0)?;
    if !graph.is(GraphKind::Undirected) {
        return run.reported(kinds::optimise(graph, options, None, run));
    }
    optimise(graph, options, run, &|level, resolution| {
        level.louvain_pass(level.newman(resolution), options.seed, run)
    })
}

/// The Leiden method (Traag, Waltman and van Eck, 2019). Every community is connected.
///
/// The result has the levels of the last pass and the figures of [`louvain`]. On a graph with
/// [attributes](Graph::attributes) it also has `attribute_trust`, and what holds a community together
/// may be attributes in place of edges.
pub fn leiden(graph: &Graph, options: &LeidenOptions, run: &Run) -> Result<Detection> {
    let LeidenOptions { resolution, iterations, seed, objective, communities } = *options;
    check_resolution(resolution)?;
    require_within("iterations", iterations, 1..=1_000_000)?;
    if graph.is(GraphKind::Attributed) {
        return attributed::find(graph, options, run);
    }
    run.stage("Leiden", 0)?;
    let shared = LouvainOptions { resolution, seed, objective, communities };
    if !graph.is(GraphKind::Undirected) {
        return run.reported(kinds::optimise(graph, &shared, Some(iterations), run));
    }
    optimise(graph, &shared, run, &|level, resolution| {
        let null_model = level.newman(resolution);
        let passes = |first| level.leiden_passes(first, null_model, iterations, seed, run);
        if iterations == 1 {
            return passes(None);
        }
        let louvain = level.louvain_pass(null_model, seed, run)?;
        if graph.edge_count() < MANY_EDGES {
            let own = passes(None)?;
            if level.quality(&own, resolution) >= level.quality(&louvain, resolution) - TIE {
                return Ok(own);
            }
        }
        passes(Some(louvain))
    })
}

impl Level<'_> {
    /// [`louvain`] on this level's nodes.
    pub(crate) fn louvain(&self, resolution: f64, seed: u64, run: &Run) -> Result<Detection> {
        Ok(finish(self, self.louvain_pass(self.newman(resolution), seed, run)?, resolution))
    }

    /// The modularity that Louvain reaches on this level's nodes.
    pub(crate) fn louvain_modularity(&self, seed: u64, run: &Run) -> Result<f64> {
        Ok(self.quality(&self.louvain_pass(self.newman(1.0), seed, run)?, 1.0))
    }

    /// Louvain's communities, after each node has had another chance to move.
    pub(crate) fn cores(&self, resolution: f64, seed: u64, run: &Run) -> Result<Partition> {
        let mut levels = self.louvain_pass(self.newman(resolution), seed, run)?.levels;
        let found = levels.pop().expect("a pass gives at least one level");
        Ok(mover(self, self.newman(resolution), run)(self, Start::From(&found), &[], seed)?.0)
    }

    /// The levels of Leiden's default passes on this level's nodes, the first being Louvain's.
    pub(crate) fn leiden(&self, resolution: f64, seed: u64, run: &Run) -> Result<Vec<Partition>> {
        let (first, iterations) = (
            self.louvain_pass(self.newman(resolution), seed, run)?,
            LeidenOptions::default().iterations,
        );
        Ok(self.leiden_passes(Some(first), self.newman(resolution), iterations, seed, run)?.levels)
    }

    /// The modularity that a pass over this level ended with.
    fn quality(&self, found: &Pass, resolution: f64) -> f64 {
        let top = found.top.as_ref().unwrap_or(self);
        let communities =
            (0..top.node_count()).map(|node| (top.volumes[node], top.links.row_sum(node)));
        modularity(communities, top.total_volume, resolution)
    }

    fn newman(&self, resolution: f64) -> NullModel<1> {
        NullModel::newman(resolution, self.total_volume)
    }
}

impl<const N: usize> Level<'_, N> {
    pub(super) fn louvain_pass(
        &self,
        null_model: NullModel<N>,
        seed: u64,
        run: &Run,
    ) -> Result<Pass<N>> {
        pass(self, None, None, seed, run, &mover(self, null_model, run))
    }

    /// Leiden's passes, of which the `first` may be given. None lowers the quality.
    pub(super) fn leiden_passes(
        &self,
        first: Option<Pass<N>>,
        null_model: NullModel<N>,
        iterations: usize,
        seed: u64,
        run: &Run,
    ) -> Result<Pass<N>> {
        self.passes(first, null_model, &mover(self, null_model, run), iterations, seed, run)
    }

    /// [`Level::leiden_passes`] in which `null_model` only guides the refinement.
    pub(super) fn passes(
        &self,
        first: Option<Pass<N>>,
        null_model: NullModel<N>,
        moves: MoveNodes<N>,
        iterations: usize,
        seed: u64,
        run: &Run,
    ) -> Result<Pass<N>> {
        let once = |start, iteration| {
            let seed = random::hash(seed, iteration);
            pass(self, start, Some(null_model), seed, run, moves)
        };
        let mut found = first.map_or_else(|| once(None, 0), Ok)?;
        for iteration in 1..iterations as u64 {
            let start = found.levels.pop();
            drop(found);
            found = once(start, iteration)?;
            if found.gain == 0.0 {
                break;
            }
        }
        Ok(found)
    }
}

/// Has `passes`, which maximises modularity on a level at a resolution, do what `options` ask.
fn optimise(
    graph: &Graph,
    options: &LouvainOptions,
    run: &Run,
    passes: &dyn Fn(&Level, f64) -> Result<Pass>,
) -> Result<Detection> {
    let LouvainOptions { mut resolution, objective, communities, .. } = *options;
    let input = Level::of(graph, run);
    let potts = (objective == Objective::Cpm).then(|| Level::potts(graph.adjacency()));
    let (level, scale) = potts.as_ref().map_or((&input, 1.0), |(level, scale)| (level, *scale));
    let (levels, warning) = if communities > 0 {
        let partition = |resolution| Ok(passes(level, resolution)?.levels);
        let counted = level.with_count(communities, 1e-9..=1e9, run, partition)?;
        resolution = counted.resolution / scale;
        (counted.levels, counted.warning)
    } else if potts.is_some() {
        let is_too_high = graph.edge_count() > 0 && resolution >= graph.max_weight();
        let warning = || {
            message!(
                "resolution_too_high",
                "the constant Potts model leaves every node alone unless ",
                option("resolution"),
                ", the least weight per pair of members, is below the largest weight"
            )
        };
        let levels = passes(level, (resolution * scale).min(1e100))?.levels;
        (levels, is_too_high.then(warning))
    } else {
        return Ok(finish(&input, passes(&input, resolution)?, resolution));
    };

    let mut result = detection(levels);
    let found = &result.levels[result.levels.len() - 1];
    let weights = input.community_weights(found, run);
    result.figures.push("modularity", modularity(weights, input.total_volume, 1.0));
    if potts.is_some() {
        result.figures.push("cpm", input.potts_quality(found, resolution, run));
    }
    if communities > 0 {
        result.figures.push("resolution", resolution);
    }
    warning.into_iter().for_each(|warning| result.warn(warning));
    Ok(result)
}

pub(crate) fn check_resolution(resolution: f64) -> Result<()> {
    require_within("resolution", resolution, 0.0..=1e9)
}

/// The gain of a sweep of `level` that is not worth another, and the most sweeps.
pub(super) fn stop<const N: usize>(input: &Level<N>, level: &Level<N>) -> (f64, usize) {
    let per_arc = TOLERANCE * input.total_volume / 2.0 / input.links.indices.len().max(1) as f64;
    (per_arc * level.links.indices.len() as f64, MAX_SWEEPS)
}

pub(super) fn mover<const N: usize>(
    input: &Level<N>,
    null_model: NullModel<N>,
    run: &Run,
) -> impl Fn(&Level<N>, Start, &[Partition], u64) -> Result<(Partition, f64)> {
    move |level, start, _finer, seed| {
        let stop = stop(input, level);
        let is_whole = |&volume: &f64| f64::from(volume as u32) == volume;
        let is_plain =
            level.links.weights.is_none() && level.links.indices.len() <= i32::MAX as usize;
        if is_plain && is_whole(&level.total_volume) && level.volumes.iter().all(is_whole) {
            let objective = || Modularity::<u32, N>::new(level, start, null_model);
            move_nodes(level.nodes(), objective, start, stop, seed, run)
        } else {
            let objective = || Modularity::<f64, N>::new(level, start, null_model);
            move_nodes(level.nodes(), objective, start, stop, seed, run)
        }
    }
}

fn finish(input: &Level, found: Pass, resolution: f64) -> Detection {
    let modularity = input.quality(&found, resolution);
    let mut result = detection(found.levels);
    result.figures.push("modularity", modularity);
    result
}

/// The modularity of `partition`, as the graph's kinds define it.
pub(crate) fn modularity_of(
    graph: &Graph,
    partition: &Partition,
    resolution: f64,
    run: &Run,
) -> Result<f64> {
    if !graph.is(GraphKind::Undirected) {
        return Ok(kinds::Terms::of(graph, run)?.modularity(partition, resolution, run));
    }
    let level = Level::of(graph, run);
    Ok(modularity(level.community_weights(partition, run), level.total_volume, resolution))
}

/// The modularity of communities that each have a volume, and a weight that leaves them.
pub(crate) fn modularity(
    communities: impl Iterator<Item = (f64, f64)>,
    total_volume: f64,
    resolution: f64,
) -> f64 {
    let term = |(volume, cut): (f64, f64)| {
        let share = volume / total_volume;
        share - cut / total_volume - resolution * share * share
    };
    if total_volume > 0.0 { communities.map(term).sum() } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Runner;
    use crate::graph::{EdgeList, GraphOptions, Names};

    #[test]
    fn nodes_that_leave_in_one_batch_get_a_community_each() {
        const NODES: u32 = 30_000;
        let job = |run: &Run| {
            let mut edges = EdgeList::new();
            (0..NODES).for_each(|node| edges.push(node, (node + 7) % NODES, 1.0));
            let names = Names::indices(NODES as usize);
            let graph = Graph::build(names, edges, &GraphOptions::default(), run)?;
            let level = Level::of(&graph, run);
            let together = Partition::from_labels(vec![0; NODES as usize]);
            mover(&level, level.newman(1e6), run)(&level, Start::From(&together), &[], 1)
        };
        let (found, _) = Runner::new().threads(2).run(job).unwrap();
        assert_eq!(found.community_count(), NODES as usize);
    }
}
