//! The default method: a statistical model of overlapping communities, fitted by sampling.
//!
//! `model` says what is likely, `choose` and `chain` move nodes, `merge` and `split` move whole
//! communities, and `fit` puts those steps in order.

mod assignment;
mod chain;
mod chance;
mod choose;
mod edit;
mod fit;
mod math;
mod merge;
mod model;
mod regularity;
mod screen;
mod split;
mod start;
mod subsets;
mod votes;
mod weights;

use rayon::prelude::*;

use assignment::Assignment;
use chain::Chain;
use fit::Plan;
use start::Start;
use weights::WeightClasses;

use crate::error::require_within;
use crate::graph::{Csr, Places};
use crate::run::PerThread;
use crate::{DEFAULT_SEED, Detection, Graph, Result, Run, memory};

/// Evidence, in nats, that settles that the communities are real.
const CLEAR_EVIDENCE: f64 = 5.0;

const NO_CLEAR_STRUCTURE: &str = "found no clear structure: a random graph with the same degrees \
    divides about as well, so these communities may be chance";

/// Options of [`auto`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AutoOptions {
    /// Scales the number of sweeps, and so the time. More is a little more accurate on noisy
    /// graphs. From 0.01 to 100; default 1.
    pub effort: f64,
    /// Drives the sampler.
    pub seed: u64,
}

impl Default for AutoOptions {
    fn default() -> Self {
        Self { effort: 1.0, seed: DEFAULT_SEED }
    }
}

/// Finds overlapping communities without being told anything about them.
///
/// Every node is in at least one community, and a membership's strength is its probability. The
/// result has representatives, the base partition, and the figures `mixing`, `evidence` (in bits)
/// and `clear_structure` (1 or 0, and 0 comes with a warning).
pub fn auto(graph: &Graph, options: &AutoOptions, run: &Run) -> Result<Detection> {
    let AutoOptions { effort, seed } = *options;
    require_within("effort", effort, 0.01..=100.0)?;
    run.stage("finding a first partition", 0)?;
    let plain = graph.without_equal_weights();
    let graph = plain.as_ref().unwrap_or(graph);
    let classes = WeightClasses::new(graph, run);
    let Start { partition: base, assignment, evidence: first_evidence } =
        start::start(graph, &classes, seed, run)?;

    let mut fitted = Chain::new(assignment, &classes, seed, run);
    let mut memberships = fitted.fit(&Plan::new(graph, effort), seed, run)?;
    let evidence = fitted.model.evidence(&fitted.assignment, run).max(first_evidence);
    let mut clear = evidence > CLEAR_EVIDENCE;
    if !clear {
        run.stage("comparing with chance", 0)?;
        clear = chance::beats_chance(graph, seed, &run.silent())?;
        fitted = Chain::new(Assignment::new(graph, &base, run), &classes, seed, run);
        memberships = fitted.polish(run)?;
    }
    let (mixing, community_count) = (fitted.model.mixing, fitted.assignment.communities.len());
    drop(fitted);

    let members = memberships.transposed(community_count);
    let representatives = representatives(graph, &members, run);
    let mut result = Detection::from_rows(graph.node_count(), &members, &representatives);
    result.base = Some(base);
    result.figures.push("mixing", mixing);
    result.figures.push("evidence", evidence / std::f64::consts::LN_2);
    result.figures.push("clear_structure", f64::from(u8::from(clear)));
    result.warnings.extend((!clear).then(|| NO_CLEAR_STRUCTURE.to_owned()));
    Ok(result)
}

/// Each community's member with the most weight inside it, less that outside.
fn representatives(graph: &Graph, members: &Csr, run: &Run) -> Vec<u32> {
    let places = PerThread::<Places>::new(run);
    memory::par_collect((0..members.row_count()).into_par_iter().map(|community| {
        let nodes = members.row(community);
        let best = |places: &Places| {
            let (mut best, mut to_beat) = (0, f64::NEG_INFINITY);
            for (place, &node) in nodes.iter().enumerate() {
                graph.adjacency().prefetch_rows(nodes, place);
                let signed = |(other, weight): (u32, f64)| {
                    weight * (2.0 * f64::from(u8::from(places.has(other))) - 1.0)
                };
                let margin: f64 = graph.edges(node).map(signed).sum();
                if margin > to_beat {
                    // The allowance keeps rounding from breaking a tie.
                    (best, to_beat) = (node, margin + 1e-9 * graph.strength(node));
                }
            }
            best
        };
        places.with(|| Places::new(graph.node_count()), |places| places.of(nodes, best))
    }))
}
