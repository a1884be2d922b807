//! A partition into a given number of communities: a search over the resolution, then merges.

use std::ops::RangeInclusive;

use super::agglomerate::Until;
use super::{Level, modularity};
use crate::{Error, Message, Partition, Result, Run, memory};

/// A component is small if this many like it are no more than a community of the mean size.
const SMALL_COMPONENT: usize = 4;

/// How often the interval of resolutions is halved once it holds the count.
const BISECTIONS: usize = 6;

/// What [`Level::with_count`] found.
pub(crate) struct Counted {
    /// Nested partitions, the finest first.
    pub(crate) levels: Vec<Partition>,
    /// The resolution of the run that they come from.
    pub(super) resolution: f64,
    /// Why the last has another number of communities than was wanted.
    pub(super) warning: Option<Message>,
}

/// Fails if a graph of `node_count` nodes cannot have that many communities.
pub(crate) fn check_count(communities: usize, node_count: usize) -> Result<()> {
    if communities <= node_count {
        return Ok(());
    }
    let problem = format!("is {communities}, but the graph has only {node_count} nodes");
    Err(Error::argument("communities", problem))
}

/// The connected components, of which the small ones stay whole and are not counted.
#[derive(Clone)]
pub(crate) struct Components {
    pub(crate) partition: Partition,
    pub(crate) is_small: Vec<bool>,
    pub(crate) small_count: usize,
}

impl Components {
    /// For a graph that is to have `wanted` communities, which is not 0.
    pub(crate) fn new(level: &Level, wanted: usize, run: &Run) -> Self {
        let partition = level.components(run);
        let sizes = partition.sizes();
        let largest = sizes.iter().copied().max().unwrap_or(0);
        let mut small = (level.node_count() / wanted).min(largest) / SMALL_COMPONENT;
        if sizes.iter().filter(|&&size| size > small).sum::<usize>() < wanted {
            small = 0;
        }
        let is_small = memory::collect(sizes.iter().map(|&size| size <= small));
        let small_count = is_small.iter().filter(|&&is_small| is_small).count();
        Self { partition, is_small, small_count }
    }

    /// Why there are `found` communities, if that is not what was `wanted`.
    pub(crate) fn warning(&self, wanted: usize, found: usize) -> Option<String> {
        let (all, small) = (self.is_small.len(), self.small_count);
        let reason = match all - small > wanted {
            true => format!("the graph has {all} components, and no community spans two"),
            false => format!("each small component is a community of its own ({small} in all)"),
        };
        (found != wanted).then(|| format!("found {found} communities, not {wanted}: {reason}"))
    }

    /// `found` with each small component as one community.
    fn kept_whole(&self, found: &Partition) -> Partition {
        let count = found.community_count();
        let pairs = found.labels().iter().zip(self.partition.labels());
        let label = |(&own, &component): (&u32, &u32)| match self.is_small[component as usize] {
            true => count as u32 + component,
            false => own,
        };
        Partition::from_labels_below(count + self.is_small.len(), memory::collect(pairs.map(label)))
    }
}

impl Level<'_> {
    /// `wanted` communities outside the small components. `partition` gives a method's levels at a
    /// resolution within `range`.
    ///
    /// Any run that finds enough communities can be merged down to the count. If the method finds
    /// too many at resolution 1, the run that then has the highest modularity is kept. Otherwise it
    /// is the one that needs the fewest merges, as modularity would favour undoing the division.
    pub(crate) fn with_count(
        &self,
        wanted: usize,
        range: RangeInclusive<f64>,
        run: &Run,
        partition: impl Fn(f64) -> Result<Vec<Partition>>,
    ) -> Result<Counted> {
        check_count(wanted, self.node_count())?;
        let components = Components::new(self, wanted, run);
        let target = (wanted + components.small_count).max(components.is_small.len());
        let merged_down = |mut levels: Vec<Partition>| -> Result<(Vec<Partition>, usize)> {
            let whole = components.kept_whole(&levels[levels.len() - 1]);
            let count = whole.community_count();
            if count >= target {
                let merges = Until::Merges(count - target);
                levels.push(
                    whole.merged(&self.aggregate(&whole, run)?.agglomerate(merges, run)?, run),
                );
                levels.dedup();
            }
            Ok((levels, count))
        };

        let (mut too_low, mut too_high) = (None, None);
        let (mut resolution, mut bisections, mut descends) = (1.0, 0, false);
        let mut best: Option<(f64, Vec<Partition>, f64)> = None;
        loop {
            let (levels, count) = merged_down(partition(resolution)?)?;
            descends |= resolution == 1.0 && count > target;
            if count >= target {
                let weights = || self.community_weights(&levels[levels.len() - 1], run);
                let score = match descends {
                    true => modularity(weights(), self.total_volume, 1.0),
                    false => -(count as f64),
                };
                if best.as_ref().is_none_or(|best| score > best.0 + 1e-12) {
                    best = Some((score, levels, resolution));
                }
            }
            *(if count < target { &mut too_low } else { &mut too_high }) = Some(resolution);
            let ratio = wanted as f64 / (count - components.small_count) as f64;
            let next = match (too_low, too_high) {
                (Some(low), Some(high)) => {
                    bisections += 1;
                    f64::sqrt(low * high)
                }
                (Some(low), None) => (low * ratio.clamp(2.0, 16.0)).min(*range.end()),
                (None, _) => (resolution * ratio.clamp(0.125, 0.5)).max(*range.start()),
            };
            if count == target || next == resolution || bisections > BISECTIONS {
                break;
            }
            resolution = next;
        }
        let levels = match best {
            Some((_, levels, its_resolution)) => {
                resolution = its_resolution;
                levels
            }
            None => {
                let alone = memory::collect(0..self.node_count() as u32);
                merged_down(vec![Partition::from_labels_below(alone.len(), alone)])?.0
            }
        };
        let warning = components.warning(wanted, levels[levels.len() - 1].community_count());
        let warning = warning.map(|text| message!("count_differs", text));
        Ok(Counted { levels, resolution, warning })
    }
}
