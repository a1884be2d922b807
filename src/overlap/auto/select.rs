//! Which model describes a graph, or else at which scale its communities are.

use super::blocks::{self, Blocks};
use super::{CLEAR_EVIDENCE, affiliation};
use crate::overlap::scale::Scales;
use crate::{Partition, Result, Run, memory, random};

/// Below this many edges the check of a fit misses too much, and both models are always tried.
const FEW_EDGES: usize = 1000;

/// The affiliation model is first fitted around this many nodes, for this many rounds. That costs
/// the same on any graph, and shows whether a whole fit has a chance.
const PROBE: (usize, u32) = (500, 3);

/// The most further rounds of the affiliation model, at an effort of 1.
const ROUNDS: f64 = 7.0;

/// The fine partition is a choice only if the coarse communities have this many times its volume.
const OTHER_SCALE: f64 = 4.0;

/// Nor is it one if it has less than this share of the block model's evidence. Fragments cost
/// little for their size alone, since conductance cannot rise above 1.
const LEAST_EVIDENCE_SHARE: f64 = 0.25;

/// Within this factor, the block model is at the coarse scale, and the better for its overlaps.
const SAME_SCALE: f64 = 1.6;

/// The outcome, besides the block model's fit.
pub(super) enum Selection<'a> {
    Blocks,
    Affiliation(Box<affiliation::Fit<'a>>),
    /// Neither model will do, and this partition is at the scale that suits the graph.
    Partition {
        partition: Partition,
        is_fine: bool,
    },
}

/// Takes an opened fit of the block model as far as it deserves, and tries the other model where
/// that one is in doubt. Also says whether either model has clear evidence.
pub(super) fn select<'a>(
    blocks: Blocks<'a>,
    fit: &mut blocks::Fit,
    run: &Run,
) -> Result<(Selection<'a>, bool)> {
    let first = fit.misfit(run);
    // Repairs can mend heavy overlap, but they also bend the model around a graph that it does not
    // suit. So a fit that began badly must improve quickly and end without a flaw.
    fit.repair(first.refutes().then(|| first.worst() / 2.0), run)?;
    let evidence = fit.evidence(run).max(CLEAR_EVIDENCE);
    if first.refutes() || blocks.graph.edge_count() < FEW_EDGES {
        let mut nodes =
            memory::collect(blocks.graph.nodes().filter(|&v| blocks.graph.degree(v) > 0));
        nodes.sort_unstable_by_key(|&node| random::hash(blocks.seed, node.into()));
        let rounds = PROBE.1 + (ROUNDS * blocks.effort.sqrt()).ceil() as u32;
        run.stage("fitting the affiliation model", rounds as usize)?;
        let mut rival = affiliation::Fit::new(blocks.graph, blocks.seed, run);
        let probe = &nodes[..nodes.len().min(PROBE.0)];
        rival.improve(probe, 0..PROBE.1, run)?;
        if !rival.misfit(probe, run).refutes() {
            rival.improve(&nodes, PROBE.1..rounds, run)?;
            let misfit = rival.misfit(&nodes, run);
            let fits = if first.refutes() { !misfit.refutes() } else { misfit.confirms() };
            if fits && rival.estimates().evidence > evidence {
                return Ok((Selection::Affiliation(Box::new(rival)), true));
            }
        }
    }
    let fits = !first.refutes() || fit.misfit(run).confirms();
    let has_evidence = evidence > CLEAR_EVIDENCE;
    if fits && has_evidence {
        return Ok((Selection::Blocks, true));
    }

    let scales = Scales::new(blocks.graph, blocks.seed, run)?;
    run.stage("choosing a scale", 0)?;
    let (fine, coarse) = (scales.fine(run)?, scales.coarse(1.0, run)?);
    let coarse_volume = scales.profile(&coarse, run).log_volume;
    let merged = scales.merged(coarse, run)?;
    let [own, small, large] =
        [&fit.partition(), &fine, &merged].map(|found| scales.profile(found, run));
    let keeps_evidence = || {
        let memberships = fine.to_cover().memberships();
        blocks.estimates(&memberships.0, run).evidence > LEAST_EVIDENCE_SHARE * evidence
    };
    let is_finer = coarse_volume - small.log_volume > OTHER_SCALE.ln();
    let selection = if is_finer && small.cost < large.cost && keeps_evidence() {
        Selection::Partition { partition: fine, is_fine: true }
    } else if has_evidence && coarse_volume - own.log_volume < SAME_SCALE.ln() {
        Selection::Blocks
    } else {
        Selection::Partition { partition: merged, is_fine: false }
    };
    Ok((selection, has_evidence))
}
