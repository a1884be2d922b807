//! The three scales: partitions with one definition on every graph, and the rule that picks one.
//!
//! `overlap` turns any of them into a cover.

mod overlap;
mod tiles;

use std::borrow::Cow;
use std::sync::OnceLock;

pub(super) use overlap::{overlapping, overlapping_where};

use crate::graph::cosines::Cosines;
use crate::graph::{Csr, Tally};
use crate::partition::{Level, MapeqOptions};
use crate::{DEFAULT_SEED, Graph, Partition, Result, Run, memory};

/// The fine scale is picked if the medium one has this many times its perimeter.
const PERIMETER_RATIO: f64 = 1.5;

/// The map equation's resolution at the fine scale. Above 1, it breaks up the stars around hubs.
pub(super) const FINE_RESOLUTION: f64 = 1.2;

/// The least resolution of modularity at the coarse scale.
const COARSE_RESOLUTION: f64 = 0.125;

/// Coarse communities merge medium ones that are joined this many times as strongly as most.
const MERGE_CONTRAST: f64 = 1.5;

choice! {
    /// How large the communities of [`auto`](super::auto) are. The three named scales have one
    /// definition on every graph, and do not depend on the seed.
    pub enum Scale {
        /// Those of a model that fits the graph, and otherwise fine or medium.
        Auto = "auto",
        /// Small tight groups: the map equation's modules, on weights that favour ends with common
        /// neighbours.
        Fine = "fine",
        /// Leiden's communities. Among points, those with no gap between them are one.
        Medium = "medium",
        /// A few large camps, merged from the medium communities.
        Coarse = "coarse",
    }
}

/// What [`pick`] needs to know of a partition.
#[derive(Clone, Copy)]
pub(super) struct Profile {
    /// The share of the weight that lies between communities.
    cut: f64,
    /// See [`typical_size`].
    size: f64,
}

/// The scale for a graph that no model fits.
///
/// Where a plane is tiled, the cut falls with the root of the tiles' size, so their product, the
/// perimeter, is the same at every scale. Medium communities with a much longer one are not units,
/// but loose heaps of the fine ones.
fn pick(fine: Profile, medium: Profile) -> Scale {
    let perimeter = |profile: Profile| profile.cut * profile.size.sqrt();
    match perimeter(medium) > PERIMETER_RATIO * perimeter(fine) {
        true => Scale::Fine,
        false => Scale::Medium,
    }
}

/// The geometric mean, over the nodes, of the size of a node's community.
pub(super) fn typical_size(partition: &Partition) -> f64 {
    let terms = partition.sizes().into_iter().map(|size| size as f64 * (size as f64).ln());
    (terms.sum::<f64>() / partition.node_count().max(1) as f64).exp()
}

/// The partitions of one graph, each found when it is first needed.
pub(super) struct Scales<'a> {
    graph: &'a Graph,
    cosines: Option<&'a Cosines>,
    level: OnceLock<Level<'a>>,
    similar: OnceLock<Level<'a>>,
    modules: OnceLock<(Partition, Option<Level<'a>>)>,
    picked: OnceLock<Scale>,
    partitions: [OnceLock<Partition>; 3],
}

impl<'a> Scales<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            cosines: None,
            level: OnceLock::new(),
            similar: OnceLock::new(),
            modules: OnceLock::new(),
            picked: OnceLock::new(),
            partitions: Default::default(),
        }
    }

    /// Spares it working out the graph's cosines, if they are given.
    pub(super) fn knowing(self, cosines: Option<&'a Cosines>) -> Self {
        Self { cosines, ..self }
    }

    pub(super) fn level(&self, run: &Run) -> &Level<'a> {
        self.level.get_or_init(|| Level::of(self.graph, run))
    }

    /// `scale` itself, or for [`Scale::Auto`] the one that [`pick`] gives.
    pub(super) fn resolve(&self, scale: Scale, run: &Run) -> Result<Scale> {
        if scale != Scale::Auto {
            return Ok(scale);
        }
        let profile = |partition: &Partition| {
            let level = self.level(run);
            let cut: f64 = level.community_weights(partition, run).map(|sums| sums.1).sum();
            Profile { cut: cut / level.total_volume, size: typical_size(partition) }
        };
        let medium = self.partition(Scale::Medium, run)?;
        // At the fine scale's own resolution, the modules of a graph that has none are splinters.
        let merged = || {
            let (modules, top) = self.modules(run)?;
            let options = MapeqOptions { iterations: 1, ..Default::default() };
            let similar = top.as_ref().map_or_else(|| self.similar(run), Ok)?;
            let merges = similar.map_levels(&options, run)?.0.pop().expect("there is a level");
            self.divided(&modules.merged(&merges, run), run)
        };
        once(&self.picked, || Ok(pick(profile(&merged()?), profile(medium)))).copied()
    }

    pub(super) fn partition(&self, scale: Scale, run: &Run) -> Result<&Partition> {
        let [fine, medium, coarse] = &self.partitions;
        match scale {
            Scale::Auto => self.partition(self.resolve(scale, run)?, run),
            Scale::Fine => once(fine, || self.fine(run)),
            Scale::Medium => once(medium, || self.medium(run)),
            Scale::Coarse => once(coarse, || self.coarse(run)),
        }
    }

    fn similar(&self, run: &Run) -> Result<&Level<'a>> {
        once(&self.similar, || match self.cosines {
            Some(known) => Ok(weighted_by(self.graph, Cow::Borrowed(&known.links), run)),
            None => similarities(self.graph, run),
        })
    }

    /// The modules after the first pass of the fine scale, and their graph unless no node moved.
    fn modules(&self, run: &Run) -> Result<&(Partition, Option<Level<'a>>)> {
        once(&self.modules, || {
            let (mut levels, top) = self.similar(run)?.map_levels(&fine_passes(1), run)?;
            Ok((levels.pop().expect("there is a level"), top))
        })
    }

    fn fine(&self, run: &Run) -> Result<Partition> {
        let first = self.modules(run)?.0.clone();
        // Further passes change little but the time.
        self.divided(&self.similar(run)?.map_further(first, &fine_passes(2), run)?, run)
    }

    /// On a dense graph the map equation runs large groups together, so a module with most of
    /// several medium communities is divided into those.
    fn divided(&self, modules: &Partition, run: &Run) -> Result<Partition> {
        let (medium, level) = (self.partition(Scale::Medium, run)?, self.level(run));
        let volumes = level.community_volumes(medium.labels(), medium.community_count());

        let (members, mut tally) = (modules.members(), Tally::default());
        let (mut labels, mut count) = (memory::filled(level.node_count(), 0), 0);
        for nodes in (0..members.row_count()).map(|module| members.row(module)) {
            tally.add_all(nodes.len(), |adder| {
                for node in nodes.iter().map(|&node| node as usize) {
                    labels[node] = adder.add(medium.labels()[node], level.volumes[node]) as u32;
                }
            });
            let held = tally.iter().filter(|&(of, part)| part > 0.500001 * volumes[of as usize]);
            let is_divided = held.count() > 1;
            for &node in nodes {
                let label = &mut labels[node as usize];
                *label = count + if is_divided { *label } else { 0 };
            }
            count += if is_divided { tally.keys().len() as u32 } else { 1 };
        }
        Ok(Partition::from_labels_below(count as usize, labels))
    }

    fn medium(&self, run: &Run) -> Result<Partition> {
        run.stage("Leiden", 0)?;
        let (level, is_of_points) = (self.level(run), self.graph.is_of_points());
        let found = leiden(level, 1.0, run)?;
        if is_of_points { tiles::rejoined(level, found, run) } else { Ok(found) }
    }

    /// The medium communities, merged by Leiden at a low resolution. Near the share of their expected
    /// weight that all pairs of them have, chance would decide the merges, so it stays above that.
    fn coarse(&self, run: &Run) -> Result<Partition> {
        let medium = self.partition(Scale::Medium, run)?;
        let top = self.level(run).aggregate(medium, run)?;
        let cut: f64 = top.links.row_sums(run).iter().sum();
        let expected = |volume: &f64| volume * (1.0 - volume / top.total_volume);
        let mixing = cut / top.volumes.iter().map(expected).sum::<f64>();
        let resolution = COARSE_RESOLUTION.max(MERGE_CONTRAST * mixing).min(1.0);
        Ok(medium.merged(&leiden(&top, resolution, run)?, run))
    }
}

fn fine_passes(iterations: usize) -> MapeqOptions {
    MapeqOptions { iterations, resolution: FINE_RESOLUTION, ..Default::default() }
}

/// What `cell` holds, which `find` gives the first time.
pub(super) fn once<T>(cell: &OnceLock<T>, find: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(known) => Ok(known),
        None => find().map(|found| cell.get_or_init(|| found)),
    }
}

/// Leiden's communities, always from the same seed.
pub(super) fn leiden(level: &Level, resolution: f64, run: &Run) -> Result<Partition> {
    Ok(level.leiden(resolution, DEFAULT_SEED, run)?.pop().expect("there is a level"))
}

/// `graph` with each weight times the cosine of its ends' neighbourhoods, which brings out small
/// groups.
pub(super) fn similarities(graph: &Graph, run: &Run) -> Result<Level<'static>> {
    Ok(weighted_by(graph, Cow::Owned(Cosines::of(graph, run)?.links), run))
}

fn weighted_by<'a>(graph: &Graph, mut links: Cow<'a, Csr>, run: &Run) -> Level<'a> {
    if let Some(weights) = &graph.adjacency().weights {
        for (cosine, weight) in links.to_mut().weights.iter_mut().flatten().zip(weights) {
            *cosine = (*cosine * (weight / graph.max_weight())).max(f64::MIN_POSITIVE);
        }
    }
    let volumes = links.row_sums(run);
    Level { total_volume: volumes.iter().sum(), volumes, links }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tiles_of_a_plane_are_medium_and_heaps_of_tight_groups_are_fine() {
        let fine = Profile { cut: 0.4, size: 10.0 };
        assert_eq!(pick(fine, Profile { cut: 0.1, size: 160.0 }), Scale::Medium);
        assert_eq!(pick(fine, Profile { cut: 0.3, size: 160.0 }), Scale::Fine);
        assert_eq!(pick(fine, fine), Scale::Medium);
        assert_eq!(pick(fine, Profile { cut: 0.0, size: 160.0 }), Scale::Medium);
    }
}
