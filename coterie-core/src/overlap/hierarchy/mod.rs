//! Covers at several scales, from small tight groups to a few large camps.
//!
//! The levels are the covers of [`auto`](super::auto) at each scale. A graph with structure at all
//! scales also gets levels in the gaps, and its cohesive groups.

mod method;

use super::auto::{self, Draft, Source, no_clear_structure};
use super::misfit::Misfit;
use super::scale::{leiden, overlapping};
use super::{AutoOptions, CohesiveOptions};
use crate::community::{HierarchyLevel, check_level};
use crate::graph::cosines::Cosines;
use crate::graph::{Csr, Tally};
use crate::partition::Level;
use crate::run::PerThread;
use crate::{Cover, DEFAULT_SEED, Detection, Graph, Partition, Result, Run, memory};

/// More levels than this are too many to look through.
const MAX_LEVELS: usize = 6;

/// Two covers of as many communities are one level if they agree on this share of the nodes.
const SAME_SHARE: f64 = 0.9;

/// The figures that name the level of each value of [`Scale`](super::Scale).
const FIGURES: [&str; 4] = ["level", "fine_level", "medium_level", "coarse_level"];

/// Options of [`hierarchy`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HierarchyOptions {
    /// The level that is the result's cover, from 0 for the finest. By default it is the one that
    /// [`auto`](super::auto) finds.
    pub level: Option<usize>,
    /// As for [`auto`](super::auto). From 0.01 to 100; default 1.
    pub effort: f64,
    /// Drives the searches.
    pub seed: u64,
}

impl Default for HierarchyOptions {
    fn default() -> Self {
        Self { level: None, effort: 1.0, seed: DEFAULT_SEED }
    }
}

/// Finds overlapping communities at up to six scales.
///
/// The result's `hierarchy` has the levels, finest first, and its cover is the one that the figure
/// `level` names. The figures `fine_level`, `medium_level` and `coarse_level` name those of the
/// three scales. A graph without clear structure has no level, no community and a warning.
pub fn hierarchy(graph: &Graph, options: &HierarchyOptions, run: &Run) -> Result<Detection> {
    let HierarchyOptions { level, effort, seed } = *options;
    run.reported(graph.check_plain("hierarchy"))?;
    run.stage("finding a first partition", 0)?;
    let plain = graph.without_equal_weights();
    let graph = plain.as_ref().unwrap_or(graph);
    let parts = auto::parts(graph, run);
    let options = AutoOptions { effort, seed, ..Default::default() };
    // Several parts work out their own.
    let cosines = (parts.community_count() < 2).then(|| Cosines::of(graph, run)).transpose()?;
    let drafts = auto::at_every_scale(graph, (&parts, cosines.as_ref()), &options, run)?;
    let (mut covers, mut places) = match drafts[0].is_clear {
        true => levels(graph, (&parts, cosines), &drafts, seed, run)?,
        false => Default::default(),
    };
    if let Some(level) = level {
        let owner = if covers.is_empty() { "a graph without clear structure" } else { "the graph" };
        run.reported(check_level(level, covers.len(), owner))?;
    }
    places[0] = level.unwrap_or(places[0]);
    let alone = run.alone();
    run.for_each(covers.iter_mut(), |cover| cover.measure_shares(graph, &alone));
    let chosen = covers.get(places[0]).cloned();
    let mut result = Detection::plain(chosen.unwrap_or_else(|| Cover::empty(graph.node_count())));
    result.figures.push("levels", covers.len() as f64);
    if covers.is_empty() {
        result.warn(no_clear_structure("there is no level"));
    } else {
        FIGURES.into_iter().zip(places).for_each(|(name, at)| result.figures.push(name, at as f64));
    }
    result.hierarchy = linked(covers, run);
    Ok(result)
}

/// The covers, from the most communities to the fewest, and the place of each of `drafts` among them.
fn levels(
    graph: &Graph,
    (parts, cosines): (&Partition, Option<Cosines>),
    drafts: &[Draft],
    seed: u64,
    run: &Run,
) -> Result<(Vec<Cover>, [usize; 4])> {
    let cover_of =
        |rows: &Csr| Detection::from_rows(graph.node_count(), &auto::members(rows), &[]).cover;
    let (mut covers, mut bases, mut places) = (Vec::new(), Vec::new(), [0; 4]);
    let found = run.map(drafts.len(), 1, |at| {
        Some((cover_of(&drafts[at].memberships), auto::base(&drafts[at].memberships)))
    });
    for ((cover, base), place) in found.into_iter().flatten().zip(&mut places) {
        let is_same = |(other, theirs): (&Cover, &Partition)| {
            other.community_count() == cover.community_count() && agree(&base, theirs)
        };
        *place = covers.iter().zip(&bases).position(is_same).unwrap_or(covers.len());
        if *place == covers.len() {
            covers.push(cover);
            bases.push(base);
        }
    }

    // Where a model fits, or the scales explain the graph's triangles, there is no more to find.
    let [fine, medium, coarse] = [1, 2, 3].map(|scale| &drafts[scale].base);
    let misfit = |partition: &Partition| Misfit::of_cover(graph, &partition.to_cover(), seed, run);
    if (Misfit { outside: misfit(coarse).outside, ..misfit(fine) }).refutes()
        && (matches!(drafts[0].source, Source::Partition(_))
            || Misfit::of_cover(graph, &covers[0], seed, run).worst() > 0.0)
    {
        let options = CohesiveOptions { seed, ..Default::default() };
        let cosines = cosines.map_or_else(|| Cosines::of(graph, run), Ok)?;
        let groups = super::cohesive::by_cosines(graph, cosines, &options, run)?;
        if covers.iter().all(|cover| cover.community_count() < groups.cover.community_count()) {
            covers.push(groups.cover);
        }
        let (level, balanced) =
            (Level::of(graph, run), auto::balanced(Level::of(graph, run), parts));
        let counts = [fine, medium, coarse].map(Partition::community_count);
        let gaps = [(fine, 4.0), (medium, 0.5)];
        let fillers = run.side_by_side(gaps.len(), |gap, run| {
            let (below, resolution) = gaps[gap];
            let merges = leiden(&balanced.aggregate(below, run)?, resolution, run)?;
            let count = merges.community_count();
            if !counts.windows(2).any(|ends| ends[0] > count && count > ends[1]) {
                return Ok(None);
            }
            Ok(Some(cover_of(&overlapping(&level, &below.merged(&merges, run), run)?)))
        })?;
        for cover in fillers.into_iter().flatten() {
            let is_new = |other: &Cover| other.community_count() != cover.community_count();
            if covers.len() < MAX_LEVELS && covers.iter().all(is_new) {
                covers.push(cover);
            }
        }
    }

    let mut order: Vec<_> = covers.into_iter().enumerate().collect();
    crate::sort::by_key(&mut order, |level| std::cmp::Reverse(level.1.community_count()));
    let places = places.map(|old| order.iter().position(|level| level.0 == old).unwrap_or(0));
    Ok((order.into_iter().map(|level| level.1).collect(), places))
}

/// Whether nearly all nodes are in the community of `other` that holds most of their own.
fn agree(own: &Partition, other: &Partition) -> bool {
    let (members, mut tally) = (own.members(), Tally::default());
    let largest_part = |community: usize| {
        let nodes = members.row(community);
        tally.add_all(nodes.len(), |adder| {
            nodes.iter().for_each(|&node| _ = adder.add(other.labels()[node as usize], 1.0));
        });
        tally.sums().iter().copied().fold(0.0, f64::max)
    };
    (0..members.row_count()).map(largest_part).sum::<f64>() >= SAME_SHARE * own.node_count() as f64
}

/// Gives each community its parents in the next cover: the community with the most of its members,
/// and any other with more than half of them.
pub(crate) fn linked(covers: Vec<Cover>, run: &Run) -> Vec<HierarchyLevel> {
    let tallies = PerThread::<Tally>::new(run);
    let parents = |(level, cover): (usize, &Cover)| {
        let above = covers.get(level + 1).map(Cover::memberships);
        let found = run.map_uneven(cover.community_count(), |community| {
            let (Some(above), members) = (&above, cover.members(community)) else {
                return Vec::new();
            };
            let holders = members.iter().flat_map(|&node| above.of(node));
            tallies.with(Tally::default, |tally| {
                tally.add_all(holders.clone().count(), |adder| {
                    holders.for_each(|&holder| _ = adder.add(holder, 1.0))
                });
                let mut shared = memory::collect(tally.iter());
                shared.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
                let is_parent = |&(rank, holder): &(usize, (u32, f64))| {
                    rank == 0 || 2.0 * holder.1 > members.len() as f64
                };
                memory::collect(
                    shared
                        .into_iter()
                        .enumerate()
                        .take_while(is_parent)
                        .map(|(_, holder)| holder.0),
                )
            })
        });
        let mut rows = Csr::with_capacity(found.len(), found.len());
        for parents in found {
            parents.into_iter().for_each(|parent| rows.push(parent, 1.0));
            rows.end_row();
        }
        rows
    };
    let parents: Vec<_> = covers.iter().enumerate().map(parents).collect();
    covers
        .into_iter()
        .zip(parents)
        .map(|(cover, parents)| HierarchyLevel::new(cover, parents))
        .collect()
}
