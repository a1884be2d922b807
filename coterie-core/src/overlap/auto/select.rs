//! Which model describes a graph, or else at which scale its communities are.

use super::blocks::{self, Blocks};
use super::{CLEAR_EVIDENCE, Draft, Source, affiliation, finish};
use crate::overlap::scale::Scales;
use crate::partition::Level;
use crate::{Partition, Result, Run};

/// Below this many edges the check of a fit misses too much, and both models are always tried.
const FEW_EDGES: usize = 1000;

/// From this many edges on, the work on a model is cut short where it plainly leads nowhere.
const MANY_EDGES: usize = 50_000;

/// The fine partition is a choice only if the coarse communities have this many times its volume.
const OTHER_SCALE: f64 = 4.0;

/// Nor is it one if it has less than this share of the block model's evidence. Fragments cost
/// little for their size alone, since conductance cannot rise above 1.
const LEAST_EVIDENCE_SHARE: f64 = 0.25;

/// Sweeps and repairs raise the block model's evidence by less than this factor.
const MOST_EVIDENCE_GAINED: f64 = 2.0;

/// Within this factor, the block model is at the coarse scale, and the better for its overlaps.
const SAME_SCALE: f64 = 1.6;

/// Takes the block model as far as it deserves, and tries the other model where that one is in
/// doubt. Also says whether either model has clear evidence.
pub(super) fn select<'a>(blocks: Blocks<'a>, run: &Run) -> Result<(Draft<'a>, bool)> {
    let of_blocks = |mut fit: blocks::Fit| {
        let memberships = fit.memberships(run)?;
        Ok((Draft { source: Source::Blocks, memberships, base: fit.into_base() }, true))
    };
    let of_partition = |partition, is_fine| {
        Draft::of_partition(&Level::of(blocks.graph, run), partition, is_fine, run)
    };
    let probe = || affiliation::Plan::probe(blocks.graph, blocks.effort, blocks.seed, run);
    let mut fit = blocks.start(None, run)?;
    let (mut rival, mut partitions) = (None, None);
    // Where both models leave smaller groups inside their communities, no repair will confirm one.
    // If the fine partition then wins, fitting the block model would only have cost time.
    if blocks.graph.edge_count() >= MANY_EDGES
        && fit.misfit(run).inside.is_gross()
        && rival.insert(probe()?).is_none()
    {
        let (found, evidence) = (Partitions::new(blocks, run)?, fit.evidence(run));
        if evidence > CLEAR_EVIDENCE && found.fine_wins(MOST_EVIDENCE_GAINED * evidence, run) {
            drop((fit, found.scales));
            return Ok((of_partition(found.fine, true)?, true));
        }
        partitions = Some(found);
    }

    fit.open(run)?;
    let first = fit.misfit(run);
    // Repairs can mend heavy overlap, but they also bend the model around a graph that it does not
    // suit. So a fit that began badly must improve quickly and end without a flaw.
    fit.repair(first.refutes().then(|| first.worst() / 2.0), run)?;
    let evidence = fit.evidence(run).max(CLEAR_EVIDENCE);
    let mut rival_fits = false;
    if (first.refutes() || blocks.graph.edge_count() < FEW_EDGES)
        && let Some(rival) = rival.map_or_else(probe, Ok)?
    {
        let (mut rival, misfit) = rival.fit(run)?;
        let fits = if first.refutes() { !misfit.refutes() } else { misfit.confirms() };
        if fits && rival.estimates().evidence > evidence {
            let base = fit.into_base();
            let memberships = finish::with_every_node(blocks.graph, rival.memberships(run)?);
            let source = Source::Affiliation(Box::new(rival));
            return Ok((Draft { source, base, memberships }, true));
        }
        rival_fits = misfit.tolerates();
    }
    // If the block model has more evidence than a model that fits, its own excess only shows that it
    // has not yet settled.
    let fits = !first.refutes() || rival_fits || fit.misfit(run).tolerates();
    let has_evidence = evidence > CLEAR_EVIDENCE;
    if fits && has_evidence {
        return of_blocks(fit);
    }

    let found = partitions.map_or_else(|| Partitions::new(blocks, run), Ok)?;
    let own_volume = || found.scales.profile(&fit.partition(), run).log_volume;
    let is_fine = found.fine_wins(evidence, run);
    if !is_fine && has_evidence && found.coarse_volume - own_volume() < SAME_SCALE.ln() {
        drop(found);
        return of_blocks(fit);
    }
    drop((fit, found.scales));
    Ok((of_partition(if is_fine { found.fine } else { found.merged }, is_fine)?, has_evidence))
}

/// The partitions to choose from where neither model will do.
struct Partitions<'a> {
    blocks: Blocks<'a>,
    scales: Scales<'a>,
    fine: Partition,
    /// The coarse partition after its merges, and its mean log-volume before them.
    merged: Partition,
    coarse_volume: f64,
}

impl<'a> Partitions<'a> {
    fn new(blocks: Blocks<'a>, run: &Run) -> Result<Self> {
        let scales = Scales::new(blocks.graph, blocks.seed, run)?;
        run.stage("choosing a scale", 0)?;
        let (fine, coarse) = (scales.fine(run)?, scales.coarse(1.0, run)?);
        let coarse_volume = scales.profile(&coarse, run).log_volume;
        Ok(Self { blocks, fine, merged: scales.merged(coarse, run)?, coarse_volume, scales })
    }

    /// `evidence` is the block model's.
    fn fine_wins(&self, evidence: f64, run: &Run) -> bool {
        let [small, large] =
            [&self.fine, &self.merged].map(|found| self.scales.profile(found, run));
        let kept = || self.blocks.estimates(&self.fine.to_cover().memberships().0, run).evidence;
        self.coarse_volume - small.log_volume > OTHER_SCALE.ln()
            && small.cost < large.cost
            && kept() > LEAST_EVIDENCE_SHARE * evidence
    }
}
