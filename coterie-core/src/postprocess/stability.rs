//! How well each community comes back when the edges are resampled.

use std::ops::RangeInclusive;

use super::{SizeLimits, limits};
use crate::error::require_within;
use crate::evaluate::partners;
use crate::{Cover, DEFAULT_SEED, Graph, Method, Result, Run, memory, random};

pub(super) const RESAMPLES: RangeInclusive<usize> = 1..=10_000;

/// A resample lacks one edge in this many: enough to break what chance has put together, and few
/// enough that real communities can still be found.
const ONE_IN: u64 = 10;

/// Options of [`stability`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StabilityOptions {
    /// How often the method is run again. From 1 to 10,000; default 20.
    pub resamples: usize,
    /// The limits that the cover was held to, and so each rerun is. Default none.
    pub sizes: SizeLimits,
    /// Chooses the edges and the method's seed in each rerun.
    pub seed: u64,
}

impl Default for StabilityOptions {
    fn default() -> Self {
        Self { resamples: 20, sizes: SizeLimits::default(), seed: DEFAULT_SEED }
    }
}

/// The stability of each community of `cover`, from 0 to 1: its highest Jaccard index with a
/// community that `method` finds when a random tenth of the edges is left out, averaged over
/// reruns. It costs a run of the method for each.
pub fn stability(
    graph: &Graph,
    method: &Method,
    cover: &Cover,
    options: &StabilityOptions,
    run: &Run,
) -> Result<Vec<f64>> {
    let StabilityOptions { resamples, sizes, seed } = *options;
    require_within("resamples", resamples, RESAMPLES)?;
    cover.check_nodes("cover", graph.node_count())?;
    run.stage("resampling", resamples)?;
    let (memberships, quiet) = (cover.memberships(), &run.silent());
    let mut sums = memory::filled(cover.community_count(), 0.0);
    for index in 0..resamples as u64 {
        let sample = resample(graph, random::hash(seed, 2 * index), quiet)?;
        let method = method.for_rerun(graph, random::hash(seed, 2 * index + 1));
        let found = limits::within(sizes, &sample, &method, method.detect(&sample, quiet)?, quiet)?;
        let mut best = partners(&found.cover, cover, &memberships, quiet)?.1;
        let levels = found.hierarchy.iter().map(|level| level.cover());
        for level in levels.chain(found.tree.iter().map(|tree| tree.branches())) {
            let (_, there) = partners(level, cover, &memberships, quiet)?;
            best.iter_mut().zip(there).for_each(|(best, jaccard)| *best = best.max(jaccard));
        }
        sums.iter_mut().zip(best).for_each(|(sum, jaccard)| *sum += jaccard);
        run.advance(1)?;
    }
    sums.iter_mut().for_each(|sum| *sum /= resamples as f64);
    Ok(sums)
}

fn resample(graph: &Graph, seed: u64, run: &Run) -> Result<Graph> {
    graph.sample(&|u, v| !random::of_edge(seed, u, v).is_multiple_of(ONE_IN), run)
}
