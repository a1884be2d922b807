//! Louvain, Leiden and the map equation on two-mode, signed, directed and layered graphs.
//!
//! They are the loops of the plain methods, on nodes that carry the totals of `terms`.

mod flow;
mod terms;

pub(super) use flow::flow;
pub(super) use terms::Column;
pub(crate) use terms::Terms;

use super::modularity::{mover, stop};
use super::moving::{Start, TIE, move_nodes};
use super::multilevel::{MoveNodes, pass};
use super::objective::WideModularity;
use super::{Level, LouvainOptions, Objective, detection};
use crate::message::choice;
use crate::{Detection, Graph, Partition, Result, Run, random};

/// Signs and layers give modularity many local maxima. So Leiden starts several times, while all the
/// starts together visit no more links than this.
const LINK_BUDGET: usize = 2_000_000;
const MAX_STARTS: usize = 16;

/// Louvain, or with `iterations` Leiden, on the modularity of the graph's kinds.
pub(super) fn optimise(
    graph: &Graph,
    options: &LouvainOptions,
    iterations: Option<usize>,
    run: &Run,
) -> Result<Detection> {
    let LouvainOptions { resolution, seed, objective, communities } = *options;
    if objective == Objective::Cpm {
        graph.check_plain(choice("objective", objective))?;
    }
    graph.check_attraction()?;
    let terms = Terms::of(graph, run)?;
    let levels = |resolution| terms.levels(resolution, iterations, seed, run);
    let (mut result, scored_at, found_at) = if communities > 0 {
        let counted = terms.summed().with_count(communities, 1e-9..=1e9, run, levels)?;
        let mut result = detection(counted.levels);
        result.warn_of(counted.warning);
        (result, 1.0, Some(counted.resolution))
    } else {
        (detection(levels(resolution)?), resolution, None)
    };
    let found = &result.levels[result.levels.len() - 1];
    result.figures.push("modularity", terms.modularity(found, scored_at, run));
    found_at.into_iter().for_each(|resolution| result.figures.push("resolution", resolution));
    Ok(result)
}

impl Terms<'_> {
    /// The levels of Louvain, or of the best start of as many passes of Leiden as `iterations`.
    pub(crate) fn levels(
        &self,
        resolution: f64,
        iterations: Option<usize>,
        seed: u64,
        run: &Run,
    ) -> Result<Vec<Partition>> {
        let (input, null_model) = self.paired();
        let null_model = null_model.times(resolution);
        let from = |seed: u64, after_louvain: bool, run: &Run| {
            let narrow = mover(&input, null_model, run);
            let wide = |level: &Level<2>, start: Start, finer: &[Partition], seed| {
                let merged = finer.last().map(|groups| self.community_totals(groups));
                let totals = merged.as_ref().unwrap_or(&self.totals);
                let objective = || WideModularity::new(totals, &self.columns, start, resolution);
                move_nodes(level.nodes(), objective, start, stop(&input, level), seed, run)
            };
            let moves: MoveNodes<2> = if self.fits_a_pair() { &narrow } else { &wide };
            let louvain = || pass(&input, None, None, seed, run, moves);
            let Some(iterations) = iterations else { return Ok(louvain()?.levels) };
            let first = (after_louvain && iterations > 1).then(louvain).transpose()?;
            Ok(input.passes(first, null_model, moves, iterations, seed, run)?.levels)
        };
        let starts = (LINK_BUDGET / input.links.indices.len().max(1)).min(MAX_STARTS);
        if starts < 2 || iterations.is_none() {
            return from(seed, true, run);
        }
        let found = run.try_map(starts, |start| {
            let seed = if start == 0 { seed } else { random::hash(seed, start as u64) };
            let levels = from(seed, start % 2 == 0, &run.alone())?;
            Ok((self.modularity(&levels[levels.len() - 1], resolution, &run.alone()), levels))
        })?;
        let best = found.into_iter().reduce(|a, b| if b.0 > a.0 + TIE { b } else { a });
        Ok(best.expect("there was a start").1)
    }
}
