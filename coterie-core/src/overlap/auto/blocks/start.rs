//! The partition that the sampler starts from.

use super::assignment::Assignment;
use super::model::{Model, Stage};
use super::weights::WeightClasses;
use crate::partition::{Level, MapeqOptions};
use crate::{Graph, Partition, Result, Run};

/// Up to this many edges, a second full run costs next to nothing.
const FEW_EDGES: usize = 100_000;

/// A module with more of the volume than this may be several that the map equation ran together.
const SUSPICIOUS_SHARE: f64 = 0.2;

pub(super) struct Start<'a> {
    pub(super) partition: Partition,
    pub(super) assignment: Assignment<'a>,
    evidence: f64,
}

/// The partition that the model prefers among a few.
///
/// The map equation and Louvain fail in opposite ways. Modularity merges small communities. The map
/// equation breaks up large sparse ones, and collapses to one on a dense or noisy graph. Both are
/// misled where the heavy edges run between communities, so the bare topology is tried too.
pub(super) fn start<'a>(
    graph: &'a Graph,
    classes: &WeightClasses,
    seed: u64,
    run: &Run,
) -> Result<Start<'a>> {
    let modules_of = |level: &Level| {
        let (mut levels, top) =
            level.map_levels(&MapeqOptions { iterations: 1, seed, ..Default::default() }, run)?;
        Result::Ok((levels.pop().expect("there is a level"), top))
    };
    let louvain = |level: &Level| {
        Result::Ok(level.louvain(1.0, seed, run)?.levels.pop().expect("there is a level"))
    };
    let judged = |partition: Partition| {
        let assignment = Assignment::new(graph, &partition, run);
        let model =
            Model::estimate(&assignment, classes, classes.evidence(&assignment, run), Stage::Early);
        Start { evidence: model.partition_evidence(&assignment, run), partition, assignment }
    };

    let input = Level::of(graph, run);
    let (modules, top) = modules_of(&input)?;
    let trusted = |top: &Level| {
        top.volumes.iter().all(|&volume| volume < SUSPICIOUS_SHARE * top.total_volume)
    };
    let mut best = judged(match top.filter(|top| graph.edge_count() > FEW_EDGES && trusted(top)) {
        Some(top) => modules.merged(&louvain(&top)?, run),
        None => louvain(&input)?,
    });
    let unweighted = graph.is_weighted().then(|| modules_of(&input.unweighted())).transpose()?;
    // One community always scores about zero, but the sampler gets further from a poor division.
    let undivided = graph.nodes().filter(|&node| graph.degree(node) == 0).count() + 1;
    for partition in unweighted.map(|found| found.0).into_iter().chain([modules]) {
        if partition.community_count() > undivided {
            let candidate = judged(partition);
            if candidate.evidence > best.evidence - 1e-6 {
                best = candidate;
            }
        }
    }
    Ok(best)
}
