//! The cover of one part of a graph: a model's if one fits, and otherwise one of the scales.

use std::sync::OnceLock;

use super::blocks::Blocks;
use super::draft::{Draft, Source};
use super::models::fitted_model;
use super::{AutoOptions, CLEAR_EVIDENCE, chance, triangles};
use crate::overlap::Scale;
use crate::overlap::scale::{Scales, once};
use crate::{DEFAULT_SEED, Result, Run};

/// Below this many edges a sweep cannot be shared, so a second thread prepares for the models' failure.
const MIN_SHARED_SWEEP_EDGES: usize = 10_000;

/// What the medium scale says of a graph.
#[derive(Clone, Copy)]
struct Verdict {
    has_evidence: bool,
    /// Whether it has evidence or beats chance.
    is_clear: bool,
}

/// A cover for each of `wanted`, in which `fallback` stands for [`Scale::Auto`] if no model fits.
///
/// The graph may be part of one with `all_nodes`. Beside other parts it
/// is a community of its own unless it clearly divides, and a coarse one unless it has most nodes.
pub(super) fn select(
    blocks: Blocks,
    scales: &Scales,
    options: &AutoOptions,
    (wanted, fallback): (&[Scale], Scale),
    all_nodes: usize,
    run: &Run,
) -> Result<Vec<Draft>> {
    let (graph, known) = (blocks.graph, OnceLock::new());
    let verdict = |run: &Run| once(&known, || Verdict::of(blocks, scales, run)).copied();
    // Small communities close triangles, and large ones raise the modularity. With neither, there is
    // no model to fit and no scale to pick. Weights could show groups that do neither.
    let is_noise = blocks.is_large()
        && !graph.is_weighted()
        && !triangles::exceed_chance(graph, run)?
        && !verdict(run)?.is_clear;
    // Near neighbours form tight groups all over a cloud of points. The models do not allow for
    // those, and the fine scale would take them for communities.
    let is_medium = is_noise || graph.is_of_points();
    let fallback = if is_medium { Scale::Medium } else { fallback };

    let at_scale = |scale: Scale, has_model: bool, run: &Run| {
        let (Verdict { has_evidence, is_clear }, level) = (verdict(run)?, scales.level(run));
        let (is_clear, nodes) = (is_clear || has_model, graph.node_count());
        let scale = scales.resolve(scale, run)?;
        let is_camp = scale == Scale::Coarse && 2 * nodes <= all_nodes;
        let is_whole = nodes < all_nodes && (is_camp || !is_clear);
        let base = match is_whole {
            true => level.components(run),
            false => scales.partition(scale, run)?.clone(),
        };
        let mut draft = Draft::of_partition(level, base, scale, run)?;
        if is_noise {
            chance::weigh_as_guesses(&mut draft.memberships, level, run);
        } else if !has_evidence && !is_whole {
            Blocks { seed: DEFAULT_SEED, ..blocks }.weigh(&mut draft.memberships, run)?;
        }
        (draft.is_clear, draft.has_evidence) = (is_clear, has_evidence);
        Result::Ok(draft)
    };
    let model = || fitted_model(blocks, options, scales, &run.fitted_to(graph.edge_count()));
    let automatic = || match graph.edge_count() < MIN_SHARED_SWEEP_EDGES && run.threads() > 1 {
        _ if is_medium => at_scale(fallback, false, run),
        true => {
            let (model, partition) = run.join(model, || at_scale(fallback, false, &run.alone()));
            model?.map_or(partition, Ok)
        }
        false => model()?.map_or_else(|| at_scale(fallback, false, run), Ok),
    };

    let mut drafts: Vec<Draft> = Vec::new();
    for &scale in wanted {
        let has_model = drafts.iter().any(|draft| !matches!(draft.source, Source::Partition(_)));
        drafts.push(match drafts.iter().find(|draft| draft.source == Source::Partition(scale)) {
            Some(same) => same.clone(),
            None if scale == Scale::Auto => automatic()?,
            None => at_scale(scale, has_model, run)?,
        });
    }
    Ok(drafts)
}

impl Verdict {
    fn of(blocks: Blocks, scales: &Scales, run: &Run) -> Result<Self> {
        let medium = scales.partition(Scale::Medium, run)?.to_cover().memberships().0;
        let has_evidence = blocks.estimates(&medium, run).evidence > CLEAR_EVIDENCE;
        let is_clear = has_evidence || chance::beats_chance(blocks.graph, run)?;
        Ok(Self { has_evidence, is_clear })
    }
}
