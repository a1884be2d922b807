//! The default method on a graph with attributes.
//!
//! Where the edges say more than the attributes, their cover stands, and the attributes place the
//! nodes that it leaves in doubt. Otherwise a scale is taken of the graph that joins both.

use super::blocks::{Blocks, WeightClasses};
use super::draft::{Draft, Source};
use super::{AutoOptions, count, finish, found, models, parts};
use crate::attributed::{Evidence, Improved, TRUST, on_edges_alone};
use crate::graph::Csr;
use crate::overlap::Scale;
use crate::overlap::scale::{Scales, overlapping};
use crate::{Detection, Graph, Result, Run, memory};

/// A model leaves the attributes little to add if it is this sure of the mean node's community.
const SURE: f64 = 0.9;

/// A node is in doubt if its strongest membership is weaker than this.
const DOUBTFUL: f64 = 0.5;

pub(super) fn auto(graph: &Graph, options: &AutoOptions, run: &Run) -> Result<Detection> {
    let Some(evidence) = Evidence::of(graph, run)? else {
        return on_edges_alone(graph, &|edges| super::auto(edges, options, run), run);
    };
    let (trust, plain) = (evidence.trust, graph.of_all_nodes()?);
    let plain = plain.without_equal_weights().unwrap_or(plain);
    let classes = WeightClasses::new(&plain, run);
    let blocks = options.blocks(&plain, &classes);
    let draft = match of_edges(blocks, &evidence, options, run)? {
        Some(draft) => with_doubts_settled(draft, &plain, evidence, run)?,
        None => of_both(&plain, &evidence, options, run)?,
    };
    let mut result = draft.into_result(blocks, options, run);
    result.figures.push(TRUST, trust);
    Ok(result)
}

fn certainty(draft: &Draft, node: u32) -> f64 {
    finish::strongest(&draft.memberships, node).map_or(0.0, |best| best.1)
}

/// The cover of the edges, if it is to stand. It does not if another count is asked for.
fn of_edges(
    blocks: Blocks,
    evidence: &Evidence,
    options: &AutoOptions,
    run: &Run,
) -> Result<Option<Draft>> {
    run.stage("finding a first partition", 0)?;
    if !evidence.leads() && options.communities == 0 {
        return found(blocks, options, Scale::Auto, run).map(Some);
    } else if options.scale != Scale::Auto || options.resolution != 1.0 {
        return Ok(None);
    }
    let graph = blocks.graph;
    Ok(models::fitted_model(blocks, options, &Scales::new(graph), run)?.filter(|draft| {
        let (mut is_used, mut doubt) =
            (memory::filled(draft.memberships.index_bound(), false), 0.0);
        for node in graph.linked_nodes() {
            draft.memberships.row(node as usize).iter().for_each(|&it| is_used[it as usize] = true);
            doubt += SURE - certainty(draft, node);
        }

        let count = is_used.iter().filter(|&&it| it).count();
        doubt <= 0.0 && [0, count].contains(&options.communities)
    }))
}

fn with_doubts_settled(
    mut draft: Draft,
    graph: &Graph,
    evidence: Evidence,
    run: &Run,
) -> Result<Draft> {
    let is_doubtful = |&node: &u32| graph.degree(node) == 0 || certainty(&draft, node) < DOUBTFUL;
    let nodes = memory::collect(graph.nodes().filter(is_doubtful));
    if nodes.is_empty() {
        return Ok(draft);
    }
    run.stage("comparing profiles", 0)?;
    let labels = finish::strongest_labels(&draft.memberships);
    let mut choices = evidence.choices(graph, labels, &nodes, run)?;
    choices.retain(|&(node, label, _)| !draft.memberships.row(node as usize).contains(&label));
    draft.memberships = with_moves(&draft.memberships, choices.into_iter());
    draft.base = finish::base(&draft.memberships);
    Ok(draft)
}

fn of_both(graph: &Graph, evidence: &Evidence, options: &AutoOptions, run: &Run) -> Result<Draft> {
    let joined = evidence.joined(graph, run)?;
    let scales = Scales::new(&joined.graph);
    let (mut scale, level) = (scales.resolve(options.scale, run)?, scales.level(run));
    if options.scale == Scale::Auto && scale == Scale::Fine {
        let weights = level.community_weights(scales.partition(scale, run)?, run);
        let cut = weights.map(|(_, cut)| cut).sum::<f64>() / level.total_volume;

        // The fine scale cuts even random edges into splinters, which most of their weight leaves.
        scale = if cut > 0.5 { Scale::Medium } else { scale };
    }
    let mut draft = Draft::of_partition(level, scales.partition(scale, run)?.clone(), scale, run)?;
    if options.communities > 0 || options.resolution != 1.0 {
        let classes = WeightClasses::new(&joined.graph, run);
        let (blocks, parts) = (options.blocks(&joined.graph, &classes), parts(&joined.graph, run));
        draft = count::with_count(draft, blocks, &parts, options, run)?;
    }
    let may_merge = matches!(draft.source, Source::Partition(Scale::Medium | Scale::Coarse));
    let improved =
        evidence.improve(graph, &joined, draft.base.clone(), may_merge.then_some(1.0), run)?;
    let offered = improved.confirmed(overlapping(level, &improved.partition, run)?, run)?;
    let Improved { partition, moved, .. } = improved;
    let label = |node: u32| partition.labels()[node as usize];
    let moves = moved.iter().map(|&(node, strength)| (node, label(node), strength));
    let memberships = with_moves(&offered, moves);
    draft.replace(partition, memberships);
    Ok(draft)
}

/// `memberships` in which each node of `moves`, which ascend, has only its new community.
fn with_moves(memberships: &Csr, moves: impl Iterator<Item = (u32, u32, f64)>) -> Csr {
    let mut rows = Csr::with_capacity(memberships.row_count(), memberships.indices.len());
    let mut moves = moves.peekable();
    for node in 0..memberships.row_count() {
        match moves.next_if(|it| it.0 as usize == node) {
            Some((_, community, strength)) => rows.push(community, strength),
            None => {
                memberships.for_each(node, |community, strength| rows.push(community, strength))
            }
        }
        rows.end_row();
    }
    rows
}
