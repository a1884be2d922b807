//! The contest of the two models: which of them fits a graph, found with as little work as may be.

use std::sync::OnceLock;

use super::blocks::Blocks;
use super::draft::{Draft, Source};
use super::{AutoOptions, CLEAR_EVIDENCE, Estimates, activity, affiliation, finish};
use crate::graph::Csr;
use crate::overlap::Scale;
use crate::overlap::misfit::Misfit;
use crate::overlap::scale::{Scales, once};
use crate::{Graph, Partition, Result, Run};

/// Below this many edges the check of a fit misses too much, and both models are always tried.
const FEW_EDGES: usize = 1000;

/// The cover of the model that has the most evidence, among those that fit.
pub(super) fn fitted_model(
    blocks: Blocks,
    options: &AutoOptions,
    scales: &Scales,
    run: &Run,
) -> Result<Option<Draft>> {
    let graph = blocks.graph;
    let explains_weights = |memberships: &Csr| {
        explains_weights(graph, memberships, &|| scales.partition(Scale::Medium, run), run)
    };
    let mut known = OnceLock::new();
    let rival = || once(&known, || Rival::find(blocks, run)).map(Option::as_ref);
    // Where both models leave smaller groups inside their communities, no repair will help. Under
    // heavy overlap repairs take long, and they are lost on a rival that outclasses the block model.
    let is_futile = |misfit: Misfit, has_groups_inside: bool| {
        let is_heavy = misfit.outside.is_prevalent();
        if graph.edge_count() < FEW_EDGES || !(has_groups_inside || is_heavy) {
            return Ok(false);
        }
        Result::Ok(rival()?.map_or(has_groups_inside, |rival| rival.outclasses(blocks, run)))
    };

    let mut fit = blocks.start(None, run)?;
    let start = fit.misfit(run);
    let (mut fits, mut is_doubted, mut evidence) = (false, true, CLEAR_EVIDENCE);
    if !is_futile(start, start.inside.is_gross())? {
        fit.open(run)?;
        let first = fit.misfit(run);
        is_doubted = first.refutes();
        if !is_futile(first, first.inside.is_sure())? {
            // Repairs can remove the misfit of heavy overlap, but they also bend the model around a
            // graph that it does not suit. So a fit that began badly must improve quickly, and end
            // beyond doubt.
            fit.repair(is_doubted.then(|| first.worst() / 2.0), run)?;
            let last = fit.misfit(run);
            evidence = evidence.max(fit.evidence(run));
            fits = if is_doubted { last.confirms() } else { !last.refutes() };
        }
    }

    if is_doubted || graph.edge_count() < FEW_EDGES {
        rival()?;
    }
    if let Some(Rival { fit: rival, misfit, estimates, .. }) = known.take().flatten() {
        // Beside a block model that was never in doubt, the rival may show no excess at all.
        let rival_fits = if is_doubted { !misfit.refutes() } else { misfit.worst() <= 0.0 };
        if rival_fits && estimates.evidence > evidence {
            let memberships = finish::with_every_node(graph, rival.memberships(run)?);
            if explains_weights(&memberships)? {
                let base = fit.into_base();
                return Ok(Some(Draft::of_affiliation(
                    graph,
                    rival,
                    base,
                    memberships,
                    options,
                    run,
                )));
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

/// The affiliation model's fit to the whole graph.
struct Rival<'a> {
    fit: affiliation::Fit<'a>,
    misfit: Misfit,
    estimates: Estimates,
    outclasses: OnceLock<bool>,
}

impl<'a> Rival<'a> {
    /// Nothing, if the model fails its probe.
    fn find(blocks: Blocks<'a>, run: &Run) -> Result<Option<Self>> {
        let found = affiliation::fitted(blocks.graph, blocks.effort, blocks.seed, run)?;
        Ok(found.map(|(mut fit, misfit)| Self {
            estimates: fit.estimates(run),
            fit,
            misfit,
            outclasses: OnceLock::new(),
        }))
    }

    /// Whether it fits, and the block model finds less evidence in the same cover.
    fn outclasses(&self, blocks: Blocks, run: &Run) -> bool {
        let theirs = || blocks.estimates(&self.fit.by_node(), run).evidence;
        *self
            .outclasses
            .get_or_init(|| !self.misfit.refutes() && theirs() < self.estimates.evidence)
    }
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
