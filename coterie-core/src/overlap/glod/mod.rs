//! GLOD: seed, expand, merge.

mod expand;
mod frontier;
mod merge;
mod method;
mod omega;
mod schedule;
mod seeds;
mod triangles;
mod two_hop;

use crate::message::number;
use crate::method::OptionTable;
use crate::{Detection, Graph, Result, Run, evaluate};

/// Smaller communities are dropped.
const SMALLEST_COMMUNITY: usize = 3;

choice! {
    /// Which seeds GLOD expands.
    pub enum Seeds {
        /// Those whose centre is in no community yet.
        Uncovered = "uncovered",
        /// Every distinct seed.
        All = "all",
    }
}

/// Options of [`glod`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GlodOptions {
    /// The exponent of the volume in a community's fitness; higher gives smaller communities.
    pub alpha: f64,
    /// The Jaccard index at which two communities merge.
    pub merge_threshold: f64,
    /// Which seeds are expanded.
    pub seeds: Seeds,
    /// Take only this many centres, those of highest degree. 0 takes all.
    pub max_seeds: usize,
    /// Once the work has become heavy, how many more large communities may grow through one node.
    /// 0 sets no limit, which can take quadratic time. There is none under `max_seeds` either.
    pub max_revisits: usize,
}

impl Default for GlodOptions {
    fn default() -> Self {
        Self {
            alpha: 0.8,
            merge_threshold: 1.0 / 3.0,
            seeds: Seeds::default(),
            max_seeds: 0,
            max_revisits: 8,
        }
    }
}

/// Overlapping communities by local growth: seeds of triangles are expanded node by node, and
/// similar communities merge. It reads no weights, and may leave nodes in no community.
///
/// Song, Zheng, Shi and Wang, "GLOD: The local greedy expansion method for overlapping community
/// detection in dynamic provenance networks", 2023. The figures are `shen_modularity`,
/// `lazar_modularity` and `nicosia_modularity`.
pub fn glod(graph: &Graph, options: &GlodOptions, run: &Run) -> Result<Detection> {
    options.check_ranges()?;
    run.reported(graph.check_plain("glod"))?;

    let triangles = triangles::Triangles::count(graph, run)?;
    let centres = seeds::centres(&triangles, options, run)?;
    let allowance = schedule::Allowance::new(graph, options.seeds);
    let (grown, spent) = schedule::expand_all(&triangles, &centres, options, allowance, run)?;
    drop(triangles);
    let merged = merge::merge(grown, graph.node_count(), options.merge_threshold, run)?;

    let mut found = Detection::from_rows(graph.node_count(), &merged, &[]);
    run.stage("scoring", 0)?;
    evaluate::overlapping_modularities(graph, &found.cover, &mut found.figures, run)?;
    if graph.is_weighted() {
        let warning = "GLOD finds its communities without reading edge weights";
        found.warn(message!("weights_ignored", warning));
    }
    if spent > 0 {
        found.warn(message!(
            "revisits_spent",
            "large communities kept growing through the same nodes ({spent} of them), so later \
             ones stopped there; ",
            number("max_revisits", 0.0),
            " lifts this limit"
        ));
    }
    Ok(found)
}
