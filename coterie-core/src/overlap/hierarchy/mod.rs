//! Covers at several scales, from small tight groups to a few large camps.
//!
//! `candidates` proposes partitions, `support` keeps those that the graph has evidence for, and each of
//! them then becomes a cover.

mod candidates;
mod method;
mod support;

use candidates::{Candidate, Support};

use super::auto::{self, NO_CLEAR_STRUCTURE};
use super::misfit::Misfit;
use super::scale::{Scales, overlapping};
use super::{AutoOptions, CohesiveOptions};
use crate::community::HierarchyLevel;
use crate::graph::{Csr, Tally};
use crate::run::PerThread;
use crate::{Cover, DEFAULT_SEED, Detection, Error, Graph, Result, Run, memory};

/// More levels than this are too many to look through.
const MOST_LEVELS: usize = 6;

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
/// `level` names. A graph without clear structure has no level, no community and a warning.
pub fn hierarchy(graph: &Graph, options: &HierarchyOptions, run: &Run) -> Result<Detection> {
    let HierarchyOptions { level, effort, seed } = *options;
    let own = auto::auto(graph, &AutoOptions { effort, seed, ..Default::default() }, run)?;
    let (covers, default) = match own.figures.get("clear_structure") {
        Some(1.0) => levels(graph, own, seed, run)?,
        _ => (Vec::new(), 0),
    };
    let mut result = match (covers.get(level.unwrap_or(default)), level) {
        (Some(cover), _) => Detection::plain(cover.clone()),
        (None, None) => Detection::plain(Cover::empty(graph.node_count())),
        (None, Some(level)) => {
            let levels = match covers.len() {
                0 => "no level, since it has no clear structure".to_owned(),
                1 => "only level 0".to_owned(),
                count => format!("only levels 0 to {}", count - 1),
            };
            return Err(Error::argument(
                "level",
                format!("is {level}, but the graph has {levels}"),
            ));
        }
    };
    result.figures.push("levels", covers.len() as f64);
    match covers.is_empty() {
        true => result.warnings.push(format!("{NO_CLEAR_STRUCTURE}, so there is no level")),
        false => result.figures.push("level", level.unwrap_or(default) as f64),
    }
    result.hierarchy = linked(covers, run);
    Ok(result)
}

/// The covers, finest first, and the place of `own` among them.
fn levels(graph: &Graph, own: Detection, seed: u64, run: &Run) -> Result<(Vec<Cover>, usize)> {
    let scales = Scales::new(graph, seed, run)?;
    let mut all = candidates::find(&scales, &own.cover, run)?;
    support::assess(&scales.plain, &mut all, run)?;

    // Where the best chain explains the graph's triangles, there is no more to find. Elsewhere the
    // graph has structure at all scales, down to small dense groups.
    let chain: Vec<_> =
        all.iter().filter(|candidate| candidate.support >= Support::InChain).collect();
    let misfit =
        |candidate: &Candidate| Misfit::of_cover(graph, &candidate.partition.to_cover(), seed, run);
    let ends = || Misfit { outside: misfit(chain[chain.len() - 1]).outside, ..misfit(chain[0]) };
    let is_explained =
        Misfit::of_cover(graph, &own.cover, seed, run).confirms() || ends().confirms();
    all.retain(|candidate| {
        candidate.support >= if is_explained { Support::InChain } else { Support::Alone }
    });
    let mut covers = Vec::new();
    if !is_explained {
        let groups =
            super::cohesive(graph, &CohesiveOptions { seed, ..Default::default() }, run)?.cover;
        covers.extend(
            (groups.community_count() > all[0].partition.community_count()).then_some(groups),
        );
    }
    candidates::thin(&mut all, MOST_LEVELS - covers.len());
    let default = covers.len()
        + all
            .iter()
            .position(|candidate| candidate.support == Support::Default)
            .expect("it is kept");
    for candidate in all.iter().filter(|candidate| candidate.support != Support::Default) {
        let members = overlapping(&scales.plain, &candidate.partition, run)?
            .transposed(candidate.partition.community_count());
        covers.push(Detection::from_rows(graph.node_count(), &members, &[]).cover);
    }
    covers.insert(default, own.cover);
    Ok((covers, default))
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
