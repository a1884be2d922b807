//! The cover of one part of a graph: a model's if one fits, and otherwise one of the scales.

use super::blocks::Blocks;
use super::draft::{Draft, Source};
use super::{AutoOptions, CLEAR_EVIDENCE, activity, affiliation, chance, finish};
use crate::graph::Csr;
use crate::overlap::Scale;
use crate::overlap::scale::Scales;
use crate::{DEFAULT_SEED, Graph, Partition, Result, Run};

/// Below this many edges the check of a fit misses too much, and both models are always tried.
const FEW_EDGES: usize = 1000;

/// From this many edges on, the work on a model is cut short where it plainly leads nowhere.
const MANY_EDGES: usize = 50_000;

/// A cover for each of `wanted`, in which `fallback` stands for [`Scale::Auto`] if no model fits.
///
/// The graph may be part of one with `all_nodes`. Beside other parts it
/// is a community of its own unless it clearly divides, and a coarse one unless it has most nodes.
pub(super) fn select(
    blocks: Blocks,
    options: &AutoOptions,
    (wanted, fallback): (&[Scale], Scale),
    all_nodes: usize,
    run: &Run,
) -> Result<Vec<Draft>> {
    let scales = Scales::new(blocks.graph);
    // Near neighbours form tight groups all over a cloud of points. The models do not allow for
    // those, and the fine scale would take them for communities.
    let is_of_points = blocks.graph.is_of_points();
    let fallback = if is_of_points { Scale::Medium } else { fallback };
    let mut model = match wanted.contains(&Scale::Auto) && !is_of_points {
        true => fitted_model(blocks, options, &scales, run)?,
        false => None,
    };
    if wanted == [Scale::Auto] && model.is_some() {
        return Ok(Vec::from_iter(model));
    }

    let medium = scales.partition(Scale::Medium, run)?.to_cover().memberships().0;
    let has_evidence = blocks.estimates(&medium, run).evidence > CLEAR_EVIDENCE;
    let is_clear = model.is_some() || has_evidence || chance::beats_chance(blocks.graph, run)?;
    let level = scales.level(run);
    let cover = |&scale: &Scale| {
        if let Some(model) = model.take_if(|_| scale == Scale::Auto) {
            return Ok(model);
        }
        let scale = scales.resolve(if scale == Scale::Auto { fallback } else { scale }, run)?;
        let nodes = blocks.graph.node_count();
        let is_camp = scale == Scale::Coarse && 2 * nodes <= all_nodes;
        let is_whole = nodes < all_nodes && (is_camp || !is_clear);
        let base = match is_whole {
            true => level.components(run),
            false => scales.partition(scale, run)?.clone(),
        };
        let mut draft = Draft::of_partition(level, base, scale, run)?;
        if !has_evidence && !is_whole {
            Blocks { seed: DEFAULT_SEED, ..blocks }.weigh(&mut draft.memberships, run)?;
        }
        (draft.is_clear, draft.has_evidence) = (is_clear, has_evidence);
        Ok(draft)
    };
    wanted.iter().map(cover).collect()
}

/// The cover of the model that has the most evidence, among those that fit.
pub(super) fn fitted_model(
    blocks: Blocks,
    options: &AutoOptions,
    scales: &Scales,
    run: &Run,
) -> Result<Option<Draft>> {
    let graph = blocks.graph;
    let probe = || affiliation::Plan::probe(graph, blocks.effort, blocks.seed, run);
    let mut fit = blocks.start(None, run)?;
    let mut rival = None;
    // Where both models leave smaller groups inside their communities, no repair will help.
    if graph.edge_count() >= MANY_EDGES
        && fit.misfit(run).inside.is_gross()
        && rival.insert(probe()?).is_none()
    {
        return Ok(None);
    }

    fit.open(run)?;
    let first = fit.misfit(run);
    // Repairs can remove the misfit of heavy overlap, but they also bend the model around a graph
    // that it does not suit. So a fit that began badly must improve quickly, and end beyond doubt.
    fit.repair(first.refutes().then(|| first.worst() / 2.0), run)?;
    let (last, evidence) = (fit.misfit(run), fit.evidence(run));
    let mut fits = if first.refutes() { last.confirms() } else { !last.refutes() };
    let explains_weights = |memberships: &Csr| {
        explains_weights(graph, memberships, &|| scales.partition(Scale::Medium, run), run)
    };

    if (first.refutes() || graph.edge_count() < FEW_EDGES)
        && let Some(rival) = rival.map_or_else(probe, Ok)?
    {
        let (mut rival, misfit) = rival.fit(run)?;
        // Beside a block model that was never in doubt, the rival may show no excess at all.
        let rival_fits = if first.refutes() { !misfit.refutes() } else { misfit.worst() <= 0.0 };
        if rival_fits && rival.estimates().evidence > evidence.max(CLEAR_EVIDENCE) {
            let memberships = finish::with_every_node(graph, rival.memberships(run)?);
            if explains_weights(&memberships)? {
                let base = fit.into_base();
                return Ok(Some(Draft::of_affiliation(graph, rival, base, memberships, options)));
            }
        } else {
            // With more evidence than a model that fits, the block model has only not yet settled.
            fits |= misfit.confirms();
        }
    }
    if !fits || evidence <= CLEAR_EVIDENCE {
        return Ok(None);
    }
    let memberships = fit.memberships(run)?;
    Ok(explains_weights(&memberships)?
        .then(|| Draft::new(Source::Blocks, fit.into_base(), memberships)))
}

/// Whether a model's cover explains the weights as well as modularity's `partition` does. A model
/// can otherwise group nodes by their strength, or miss groups that only the weights show.
pub(super) fn explains_weights<'a>(
    graph: &Graph,
    memberships: &Csr,
    partition: &dyn Fn() -> Result<&'a Partition>,
    run: &Run,
) -> Result<bool> {
    let explained = |memberships: &Csr| activity::explained(graph, memberships, run);
    Ok(!graph.is_weighted()
        || explained(memberships) > explained(&partition()?.to_cover().memberships().0) - 1e-9)
}
