//! The default method, from a cover that was found before the graph changed.
//!
//! A cover is mended by the model or at the scale that it came from. Where the earlier result does
//! not say which that was, the cover shows it.

use super::blocks::{Blocks, WeightClasses};
use super::steady::steady;
use super::{AutoOptions, CLEAR_EVIDENCE, Draft, Source, affiliation, chance, finish, members};
use crate::graph::Csr;
use crate::overlap::LEAST_STRENGTH;
use crate::overlap::misfit::Misfit;
use crate::overlap::scale::{FINE_RESOLUTION, Scales, overlapping};
use crate::partition::Level;
use crate::partition::resume::{Earlier, Goal, Resumed};
use crate::{Detection, Graph, Partition, Result, Run, memory};

/// A cover with more misfit than this never came from a model. Less may be due to the changes.
const MOST_MISFIT: f64 = 0.1;

/// The affiliation model is considered for a cover with this many memberships for each node.
const HEAVY_OVERLAP: f64 = 1.1;

/// It needs this many times the block model's evidence, since on clear graphs the two are close.
const AFFILIATION_LEAD: f64 = 1.1;

/// Its rounds, which start where those of a first fit are past their warm-up.
const AFFILIATION_ROUNDS: std::ops::Range<u32> = 5..10;

/// A partition is at the fine scale if that would merge or split less than this share of it.
const MOST_UNREST: f64 = 0.2;

/// The block model is also chosen for some graphs that refute it. Where that is not known, it is
/// tried on graphs of up to this many edges if a partition would lose this share of the
/// memberships.
const FEW_EDGES: usize = 100_000;
const NOTABLE_LOSS: f64 = 0.005;

/// A membership lasts while it has this share of the weight that the node's strongest has.
const LASTING_SHARE: f64 = 0.2;

/// [`super::auto`] from an earlier cover, with its figure `model` if that is known.
pub(crate) fn resume(
    graph: &Graph,
    options: &AutoOptions,
    earlier: Earlier,
    model: Option<f64>,
    run: &Run,
) -> Result<Detection> {
    options.check(graph)?;
    run.stage("checking the earlier result", 0)?;
    let plain = graph.without_equal_weights();
    let graph = plain.as_ref().unwrap_or(graph);
    let classes = WeightClasses::new(graph, run);
    let AutoOptions { effort, seed, .. } = *options;
    let blocks = Blocks { graph, classes: &classes, effort, seed };
    let linked = without_isolated(graph, earlier.memberships);
    let earlier =
        Earlier { memberships: linked.as_ref().unwrap_or(earlier.memberships), ..earlier };

    let is_rescaled = options.communities > 0 || options.resolution != 1.0;
    let source =
        if is_rescaled { None } else { model_of(blocks, earlier.memberships, model, run)? };
    let draft = match source {
        Some(Source::Affiliation(mut fit)) => {
            let nodes = memory::collect(graph.linked_nodes());
            fit.improve(&nodes, AFFILIATION_ROUNDS, run)?;
            let found = finish::with_every_node(graph, fit.memberships(run)?);
            let is_doubtful = |v| finish::strongest(&found, v).is_none_or(|best| best.1 < 0.5);
            let lasts =
                |v, community| lasting(graph, &found, v, community).filter(|_| is_doubtful(v));
            let memberships = steady(earlier.memberships, &found, lasts, false, run)?;
            Draft::of_cover(Source::Affiliation(fit), memberships)
        }
        Some(source) => Draft::of_cover(source, blocks.resume(earlier, run)?),
        None => {
            let mut draft = at_own_scale(graph, earlier, seed, run)?;
            let is_open = model.is_none() && !is_rescaled && graph.edge_count() <= FEW_EDGES;
            let loss = |now: &Csr| lost_share(earlier.memberships, now);
            if is_open && loss(&draft.memberships) > NOTABLE_LOSS {
                let memberships = blocks.resume(earlier, run)?;
                if loss(&memberships) < loss(&draft.memberships) {
                    draft = Draft::of_cover(Source::Blocks, memberships);
                }
            }
            draft
        }
    };
    let mut result = draft.into_result(blocks, options, run);
    let has_evidence =
        result.figures.get("evidence") > Some(CLEAR_EVIDENCE / std::f64::consts::LN_2);
    if !has_evidence && !chance::beats_chance(graph, seed, &run.silent())? {
        super::doubt(&mut result);
    }
    Ok(result)
}

/// The share of the `old` memberships that are not there `now`.
fn lost_share(old: &Csr, now: &Csr) -> f64 {
    let lost = |node| old.row(node).iter().filter(|had| !now.row(node).contains(had)).count();
    (0..old.row_count()).map(lost).sum::<usize>() as f64 / old.indices.len().max(1) as f64
}

/// A node that has lost all its edges has lost its communities.
fn without_isolated(graph: &Graph, memberships: &Csr) -> Option<Csr> {
    graph.nodes().any(|node| graph.degree(node) == 0).then(|| {
        let mut rows = Csr::with_capacity(graph.node_count(), memberships.indices.len());
        for node in graph.nodes() {
            let own = memberships.row(node as usize).iter().filter(|_| graph.degree(node) > 0);
            own.for_each(|&community| rows.push(community, 1.0));
            rows.end_row();
        }
        rows
    })
}

/// The model that `memberships` came from, if any.
fn model_of<'a>(
    blocks: Blocks<'a>,
    memberships: &Csr,
    model: Option<f64>,
    run: &Run,
) -> Result<Option<Source<'a>>> {
    let Blocks { graph, seed, .. } = blocks;
    let affiliation = |members: &Csr| affiliation::Fit::of_cover(graph, members, seed, run);
    match model {
        Some(0.0) => return Ok(None),
        Some(2.0) => {
            return Ok(Some(Source::Affiliation(Box::new(affiliation(&members(memberships))?))));
        }
        _ => {}
    }
    let (members, nodes) = (members(memberships), memory::collect(graph.nodes()));
    let is_covered = |&node: &u32| !memberships.row(node as usize).is_empty();
    let covered = memory::collect(nodes.into_iter().filter(is_covered));
    let of = |node: u32| memberships.row(node as usize);
    let misfit = Misfit::of(graph, &covered, &members, of, seed, run);
    if misfit.refutes() && misfit.worst() > MOST_MISFIT && model != Some(1.0) {
        return Ok(None);
    }
    let evidence = blocks.estimates(memberships, run).evidence;
    if model.is_none() && members.indices.len() as f64 > HEAVY_OVERLAP * covered.len() as f64 {
        let mut rival = affiliation(&members)?;
        if rival.estimates().evidence > (AFFILIATION_LEAD * evidence).max(CLEAR_EVIDENCE) {
            return Ok(Some(Source::Affiliation(Box::new(rival))));
        }
    }
    Ok((evidence > CLEAR_EVIDENCE || model.is_some()).then_some(Source::Blocks))
}

/// Mends the partition under a cover that no model describes.
fn at_own_scale<'a>(graph: &Graph, earlier: Earlier, seed: u64, run: &Run) -> Result<Draft<'a>> {
    let level = Level::of(graph, run);
    let mut coarse = Resumed::new(&level, earlier, run);
    let scales =
        (coarse.resolution(run)? > 1.0).then(|| Scales::new(graph, seed, run)).transpose()?;
    let (goal, mut fine) = (Goal::MapEquation(FINE_RESOLUTION), None);
    if let Some(scales) = &scales {
        let mut resumed = Resumed::new(&scales.similar, earlier, run);
        if resumed.unrest(goal, run)? < MOST_UNREST {
            resumed.mend(goal, seed, run)?;
            fine = Some(resumed.labels);
        }
    }
    let is_fine = fine.is_some();
    let labels = match fine {
        Some(labels) => labels,
        None => coarse.mend_at_own_scale(seed, run).map(|()| coarse.labels)?,
    };

    let bound = labels.iter().max().map_or(0, |&last| last as usize + 1);
    let base = Partition::from_labels_below(bound, memory::copied(&labels));
    let mut old_labels = memory::filled(base.community_count(), 0);
    base.labels().iter().zip(&labels).for_each(|(&new, &old)| old_labels[new as usize] = old);
    let mut found = overlapping(&level, &base, run)?;
    found.indices.iter_mut().for_each(|community| *community = old_labels[*community as usize]);
    let lasts = |node, community| lasting(graph, &found, node, community);
    let memberships = steady(earlier.memberships, &found, lasts, true, run)?;
    Ok(Draft { source: if is_fine { Source::Fine } else { Source::Coarse }, base, memberships })
}

/// The strength of `node` in a `community` that it is not `found` in, if it still has a fair share
/// of its weight there: half of that share of its weight in the strongest.
fn lasting(graph: &Graph, found: &Csr, node: u32, community: u32) -> Option<f64> {
    let weight = |community: &u32| {
        let holds = |edge: &(u32, f64)| found.row(edge.0 as usize).contains(community);
        graph.edges(node).filter(holds).map(|edge| edge.1).sum::<f64>()
    };
    let own = weight(&community);
    let share = own / found.row(node as usize).iter().map(weight).fold(own, f64::max);
    (share > LASTING_SHARE + 1e-9).then(|| (0.5 * share).max(LEAST_STRENGTH))
}

impl<'a> Draft<'a> {
    /// The base partition has each node in its strongest community.
    fn of_cover(source: Source<'a>, memberships: Csr) -> Self {
        let nodes = 0..memberships.row_count() as u32;
        let labels =
            nodes.map(|node| finish::strongest(&memberships, node).map_or(0, |best| best.0));
        Self { source, base: Partition::from_labels(memory::collect(labels)), memberships }
    }
}
