//! Size limits and stability, for the result of any method.

use super::boundary::*;
use super::control::{coterie_control, run};
use super::graph::{coterie_graph, graph_arg};
use super::result::coterie_result;
use super::status::coterie_status;
use crate::Error;
use crate::error::require_within;
use crate::postprocess::{PostprocessOptions, SizeLimits, postprocess};

/// Options of coterie_postprocess.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_postprocess_options {
    /// Set by coterie_postprocess_options_init.
    pub struct_size: usize,
    /// The fewest members of a community, at most the number of nodes. Default 0: no limit.
    pub min_size: usize,
    /// The most members of a community. Default 0: no limit.
    pub max_size: usize,
    /// 1 adds the column "stability". Default 0.
    pub stability: u32,
    /// Must be 0.
    pub reserved: u32,
    /// How often the method is run again for the stability. From 1 to 10000; default 20.
    pub resamples: usize,
    /// Chooses the edges and the method's seed in each rerun. Default 42.
    pub seed: u64,
}

impl Default for coterie_postprocess_options {
    fn default() -> Self {
        let PostprocessOptions { sizes, stability, resamples, seed, .. } = Default::default();
        let (SizeLimits { min_size, max_size, .. }, stability) = (sizes, stability.into());
        let struct_size = size_of::<Self>();
        Self { struct_size, min_size, max_size, stability, reserved: 0, resamples, seed }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_postprocess_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_postprocess_options_init(
    options: *mut coterie_postprocess_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Makes a new result from what any method has `found` in `graph`: its communities within limits on
/// their size and, on request, with the stability of each. `found` stays as it is.
///
/// A community that is too large is split on its subgraph. One that is too small joins a neighbour,
/// or is dropped if the method leaves nodes out anyway. A warning counts the nodes for which there
/// was no room. If a community changes, the levels, figures and columns of the old ones are gone.
///
/// Stability, in coterie_result_columns, is from 0 to 1: the community's highest Jaccard index with
/// one that the same method, options and limits find when a random tenth of the edges is left out,
/// averaged over reruns. A limit of an earlier call holds unless another is given.
///
/// Cost: about that of Louvain for the limits, and a run of the method for each resample.
/// docs/scale.md has the rules. Example: examples_c/scale.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_postprocess(
    graph: *const coterie_graph,
    found: *const coterie_result,
    options: *const coterie_postprocess_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, found) = (graph_arg(graph)?, handle(found, "found")?);
        let (given, result) = (read_options(options, "options")?, out(result, "result")?);
        require_within("reserved", given.reserved, 0..=0)?;
        let partial =
            || Error::argument("found", "comes from a part of a method, not from a whole one");
        let (method, earlier) = found.origin.clone().ok_or_else(partial)?;
        let or = |limit: usize, earlier: usize| if limit == 0 { earlier } else { limit };
        let sizes = options!(SizeLimits {
            min_size: or(given.min_size, earlier.min_size),
            max_size: or(given.max_size, earlier.max_size),
        });
        let stability = flag(given.stability, "stability")?;
        let options = options!(PostprocessOptions {
            sizes,
            stability,
            resamples: given.resamples,
            seed: given.seed
        });
        let found = found.to_detection();
        let found = run(control, |run| postprocess(graph, &method, found, &options, run))?;
        result.give(coterie_result::found_by(found, method, sizes));
        Ok(())
    })
}
