//! The default method, from a cover that was found before the graph changed.
//!
//! A cover is updated by the model or at the scale that it came from. Where the earlier result does
//! not say which that was, the cover shows it. Where it does, and another scale is asked for, the
//! search starts afresh.

use super::blocks::{Blocks, WeightClasses};
use super::draft::{Draft, Source};
use super::steady::steady;
use super::{AutoOptions, CLEAR_EVIDENCE, Estimates, affiliation, finish, members, parts};
use crate::community::Figures;
use crate::graph::Csr;
use crate::graph::changes::Amount;
use crate::overlap::misfit::Misfit;
use crate::overlap::scale::{FINE_RESOLUTION, overlapping_where, similarities};
use crate::overlap::{LEAST_STRENGTH, MOST_MEMBERSHIPS, Scale};
use crate::partition::Level;
use crate::partition::resume::{Earlier, Goal, Near, Resumed};
use crate::{Detection, Graph, Partition, Result, Run, memory};

/// The rounds of the affiliation model, which start where those of a first fit are past their warm-up.
const AFFILIATION_ROUNDS: std::ops::Range<u32> = 5..10;

/// A partition is at the fine scale if that would merge or split less than this share of it.
const MAX_UNSTABLE_SHARE: f64 = 0.2;

/// A model's own cover loses less than this share of its memberships to the sampler's noise.
const NOTABLE_LOSS: f64 = 0.02;

/// A membership lasts while it has this share of the weight that the node's strongest has.
const LASTING_SHARE: f64 = 0.2;

/// [`super::auto`] from an earlier cover, and the `figures` that came with it.
pub(crate) fn resume(
    graph: &Graph,
    options: &AutoOptions,
    earlier: Earlier,
    figures: &Figures,
    run: &Run,
) -> Result<Detection> {
    options.check(graph)?;
    let asked = (options.scale != Scale::Auto).then_some(Source::Partition(options.scale));
    let has_count = options.communities > 0 || options.resolution != 1.0;
    let source = Source::of_figures(figures);
    if !has_count && asked.is_some() && source.is_some() && asked != source {
        return super::auto(graph, options, run);
    }
    run.stage("checking the earlier result", 0)?;
    let plain = graph.without_equal_weights();
    let graph = plain.as_ref().unwrap_or(graph);
    let (classes, parts) = (WeightClasses::new(graph, run), parts(graph, run));
    let blocks = options.blocks(graph, &classes);
    let known = if has_count { Some(Source::Partition(Scale::Auto)) } else { source.or(asked) };
    let is_placed = |node| options.drop_background || !earlier.memberships.row(node).is_empty();
    if earlier.near.is_some_and(|near| near.changes.touched.is_empty())
        && (0..graph.node_count()).all(is_placed)
    {
        let (same, source) = (earlier.memberships, known.unwrap_or(Source::Partition(Scale::Auto)));
        let mut draft = Draft::new(source, finish::base(same), same.clone());
        draft.is_clear = draft.beats_chance(blocks, run)?;
        return Ok(draft.into_result(blocks, options, run));
    }
    let linked = without_isolated(graph, earlier.memberships);
    let earlier =
        Earlier { memberships: linked.as_ref().unwrap_or(earlier.memberships), ..earlier };
    // The figures of the whole graph are measured again when that is due, as a community would be.
    let is_due = |near: &Near| {
        near.changes.touched.iter().fold(Amount::default(), Amount::with).is_due(graph.node_count())
    };
    let recorded =
        Estimates::of_figures(figures).filter(|_| earlier.near.is_some_and(|it| !is_due(it)));
    let find = |part: Blocks, nodes: Option<&[u32]>, run: &Run| {
        let Some(nodes) = nodes else {
            return Ok(vec![updated(part, options, earlier, (known, recorded), run)?]);
        };
        let memberships = earlier.memberships.select(nodes);
        let fixed = memory::collect(nodes.iter().map(|&node| earlier.is_fixed(node)));
        let changes = earlier.near.map(|near| near.changes.among(nodes));
        let near = earlier.near.zip(changes.as_ref());
        let near = near.map(|(whole, changes)| Near {
            changes,
            due: memory::copied(&whole.due),
            members: None,
        });
        let earlier =
            Earlier { memberships: &memberships, fixed: &fixed, near: near.as_ref(), ..earlier };
        // The figures are those of one part, but a scale that was asked for holds in all.
        let is_of_all = asked.is_some() || known == Some(Source::Partition(Scale::Auto));
        let known = known.filter(|_| is_of_all);
        Ok(vec![updated(part, options, earlier, (known, None), run)?])
    };
    let mut draft = Draft::by_parts(blocks, &parts, find, run)?.remove(0);
    if parts.community_count() > 1 {
        draft.source = known.unwrap_or(draft.source);
    }
    Ok(draft.into_result(blocks, options, run))
}

fn updated(
    blocks: Blocks,
    options: &AutoOptions,
    earlier: Earlier,
    (known, recorded): (Option<Source>, Option<Estimates>),
    run: &Run,
) -> Result<Draft> {
    let Blocks { graph, seed, .. } = blocks;
    let source = known.map_or_else(|| source_of(blocks, earlier.memberships, run), Ok)?;
    let mut draft = match source {
        Source::Affiliation => {
            let members = members(earlier.memberships);
            let mut fit = affiliation::Fit::of_cover(graph, &members, seed, run)?;
            fit.improve(&memory::collect(graph.linked_nodes()), AFFILIATION_ROUNDS, run)?;
            let found = finish::with_every_node(graph, fit.memberships(run)?);
            let is_doubtful = |v| finish::strongest(&found, v).is_none_or(|best| best.1 < 0.5);
            let lasts =
                |v, community| lasting(graph, &found, v, community).filter(|_| is_doubtful(v));
            let memberships = steady(earlier.memberships, &found, lasts, false, run)?;
            Draft::of_affiliation(graph, fit, finish::base(&memberships), memberships, options, run)
        }
        Source::Blocks | Source::Roles => {
            let memberships = blocks.resume(earlier, run)?;
            Draft::new(source, finish::base(&memberships), memberships)
        }
        Source::Partition(scale) => at_own_scale(graph, earlier, scale, seed, run)?,
    };
    // A model may fit a cover that it would never have found, and then draws it anew.
    let loss = |draft: &Draft| lost_share(earlier.memberships, &draft.memberships);
    if known.is_none() && !matches!(source, Source::Partition(_)) && loss(&draft) > NOTABLE_LOSS {
        let other = at_own_scale(graph, earlier, Scale::Auto, seed, run)?;
        if loss(&other) + NOTABLE_LOSS < loss(&draft) {
            draft = other;
        }
    }
    if matches!(draft.source, Source::Partition(_)) {
        draft.estimates = recorded;
    }
    draft.is_clear = draft.beats_chance(blocks, run)?;
    Ok(draft)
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
            let own = memberships.entries(node as usize).filter(|_| graph.degree(node) > 0);
            own.for_each(|(community, strength)| rows.push(community, strength));
            rows.end_row();
        }
        rows
    })
}

/// Where `memberships` came from, by the rule of a first run: the model with the most evidence if
/// the cover fits the graph, and otherwise a partition.
fn source_of(blocks: Blocks, memberships: &Csr, run: &Run) -> Result<Source> {
    let Blocks { graph, seed, .. } = blocks;
    let (members, of) = (members(memberships), |node: u32| memberships.row(node as usize));
    let covered = memory::collect(graph.nodes().filter(|&node| !of(node).is_empty()));
    let misfit = Misfit::of(graph, &covered, &members, of, seed, run);
    let mut best = (CLEAR_EVIDENCE, Source::Partition(Scale::Auto));
    // The changes to the graph may have left some misfit, but no gross one. Only a model
    // fills a node with memberships, and its edges to further communities then look like misfit.
    let is_full = graph.nodes().any(|node| of(node).len() >= MOST_MEMBERSHIPS);
    if misfit.inside.is_gross() || (misfit.outside.is_gross() && !is_full) {
        return Ok(best.1);
    }
    let evidence = blocks.estimates(memberships, run).evidence;
    if evidence > best.0 {
        best = (evidence, Source::Blocks);
    }
    let rival =
        || Result::Ok(affiliation::Fit::of_cover(graph, &members, seed, run)?.estimates(run));
    let overlaps = members.indices.len() > covered.len();
    Ok(if overlaps && rival()?.evidence > best.0 { Source::Affiliation } else { best.1 })
}

/// Updates the partition under a cover that no model describes, at `scale` if that is known.
fn at_own_scale(
    graph: &Graph,
    earlier: Earlier,
    mut scale: Scale,
    seed: u64,
    run: &Run,
) -> Result<Draft> {
    let level = Level::of(graph, run);
    let mut plain = (scale != Scale::Fine).then(|| Resumed::new(&level, earlier, run));
    let (goal, mut fine) = (Goal::MapEquation(FINE_RESOLUTION), None);
    let may_be_fine = match &plain {
        None => true,
        Some(plain) => scale == Scale::Auto && plain.resolution(run)? > 1.0,
    };
    if may_be_fine {
        let similar = similarities(graph, run)?;
        let mut resumed = Resumed::new(&similar, earlier, run);
        // On a dense graph, the map equation would merge even a fine partition.
        if resumed.unrest(goal, run)? < MAX_UNSTABLE_SHARE {
            resumed.mend(goal, seed, run)?;
            (fine, scale) = (Some((resumed.moved(), resumed.labels)), Scale::Fine);
        }
    }
    let (moved, labels) = match fine {
        Some(outcome) => outcome,
        None => {
            let mut plain = plain.take().unwrap_or_else(|| Resumed::new(&level, earlier, run));
            plain.mend_at_own_scale(seed, run)?;
            (plain.moved(), plain.labels)
        }
    };

    let bound = labels.iter().max().map_or(0, |&last| last as usize + 1);
    let base = Partition::from_labels_below(bound, memory::copied(&labels));
    let mut old_labels = memory::filled(base.community_count(), 0);
    base.labels().iter().zip(&labels).for_each(|(&new, &old)| old_labels[new as usize] = old);
    let affected = earlier.near.map(|near| affected(graph, earlier.memberships, near, &moved));
    let mut found = overlapping_where(&level, &base, affected.as_deref(), run)?;
    found.indices.iter_mut().for_each(|community| *community = old_labels[*community as usize]);
    if let Some(affected) = affected {
        let mut all = Csr::with_capacity(affected.len(), earlier.memberships.indices.len());
        for (node, is_affected) in affected.into_iter().enumerate() {
            let rows = if is_affected { &found } else { earlier.memberships };
            rows.for_each(node, |community, strength| all.push(community, strength));
            all.end_row();
        }
        found = all;
    }
    let lasts = |node, community| lasting(graph, &found, node, community);
    let memberships = steady(earlier.memberships, &found, lasts, true, run)?;
    Ok(Draft::new(Source::Partition(scale), base, memberships))
}

/// Whether each node's memberships may differ: it had none, its edges have changed, or it or a
/// neighbour has `moved`.
fn affected(graph: &Graph, old: &Csr, near: &Near, moved: &[(u32, u32)]) -> Vec<bool> {
    let mut affected = memory::collect(old.offsets.windows(2).map(|ends| ends[0] == ends[1]));
    let around = moved.iter().flat_map(|(node, _)| graph.neighbors(*node).iter().chain([node]));
    let touched = near.changes.touched.iter().map(|it| &it.node);
    touched.chain(around).for_each(|&node| affected[node as usize] = true);
    affected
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
