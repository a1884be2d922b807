//! What can be asked of the result of any method: limits on size, and the stability of each
//! community; and the consensus of many results.

mod consensus;
mod limits;
mod stability;

pub use crate::partition::sizes::SizeLimits;
pub use consensus::{ConsensusOptions, consensus};
pub use stability::{StabilityOptions, stability};

use crate::error::require_within;
use crate::{DEFAULT_SEED, Detection, Error, Graph, Method, Result, Run};

/// Options of [`postprocess`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PostprocessOptions {
    /// Limits on the size of a community. Default none.
    pub sizes: SizeLimits,
    /// Add the column `stability`. Default false.
    pub stability: bool,
    /// As in [`StabilityOptions`].
    pub resamples: usize,
    /// As in [`StabilityOptions`].
    pub seed: u64,
}

impl Default for PostprocessOptions {
    fn default() -> Self {
        let resamples = StabilityOptions::default().resamples;
        Self { sizes: SizeLimits::default(), stability: false, resamples, seed: DEFAULT_SEED }
    }
}

impl PostprocessOptions {
    /// Refuses what cannot be had, so that a caller need not run the method to learn that.
    pub fn check(&self, graph: &Graph, method: &Method) -> Result<()> {
        require_within("resamples", self.resamples, stability::RESAMPLES)?;
        let (nodes, SizeLimits { min_size, max_size }) = (graph.node_count(), self.sizes);
        self.sizes.check(nodes)?;
        match method.exact_count().filter(|_| method.is_disjoint()) {
            Some(count) if count <= nodes && count.saturating_mul(min_size) > nodes => {
                let problem =
                    format!("{nodes} nodes cannot fill {count} communities of {min_size}");
                Err(Error::argument("min_size", problem))
            }
            Some(count) if count.saturating_mul(self.sizes.most()) < nodes => {
                let problem =
                    format!("{nodes} nodes do not fit in {count} communities of {max_size}");
                Err(Error::argument("max_size", problem))
            }
            _ => Ok(()),
        }
    }
}

/// Takes what `method` has `found` in `graph`, brings its communities within the size limits, and
/// adds their [`stability`] if that is asked for.
///
/// A community that is too large is split on its subgraph. One that is too small joins a neighbour,
/// or is dropped if the method leaves nodes out anyway. The limits always hold, and a warning counts
/// the nodes for which there was no room. If a community changes, the result loses the levels,
/// figures and columns that described the old ones.
pub fn postprocess(
    graph: &Graph,
    method: &Method,
    found: Detection,
    options: &PostprocessOptions,
    run: &Run,
) -> Result<Detection> {
    found.cover.check_nodes("found", graph.node_count())?;
    options.check(graph, method)?;
    let PostprocessOptions { sizes, resamples, seed, .. } = *options;
    run.stage("checking the sizes", 0)?;
    let mut found = limits::within(sizes, graph, method, found, run)?;
    if options.stability {
        let options = StabilityOptions { resamples, sizes, seed };
        found.columns.set("stability", stability(graph, method, &found.cover, &options, run)?);
    }
    Ok(found)
}
