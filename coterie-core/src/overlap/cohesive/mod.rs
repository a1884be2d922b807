//! Small dense groups that may overlap and nest, such as protein complexes.
//!
//! Edges are weighted by the cosine of their ends' neighbourhoods. The constant Potts model divides
//! that graph at several densities, `group` completes and judges each of its communities, and the
//! best of each set of near-duplicates is kept.

mod group;
mod method;
mod resume;

use group::{Judge, Score};

use crate::community::{NEAR_DUPLICATE, distinct};
use crate::graph::cosines::Cosines;
use crate::graph::{Csr, Places};
use crate::method::OptionTable;
use crate::partition::Level;
use crate::run::PerThread;
use crate::{DEFAULT_SEED, Detection, Graph, Result, Run, memory, random};

/// The mean cosines between members at which groups are sought: even steps on a log scale, from
/// where whole machines hold together to where only their tightest parts do.
const DENSITIES: [f64; 4] = [0.02, 0.05, 0.12, 0.3];

/// Densities count from the mean over all pairs, but from no more than this, so that a graph that
/// is one clique is still found.
const HIGHEST_BACKGROUND: f64 = 0.95;

/// An update takes that mean from about this many nodes.
const BACKGROUND_SAMPLE: usize = 500;

const CORES_PER_TASK: usize = 256;

const COHESIVENESS: &str = "cohesiveness";

/// Options of [`cohesive`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CohesiveOptions {
    /// Scales the densities at which groups are sought: above 1 gives smaller, tighter groups.
    /// From 0.001 to 50; default 1.
    pub resolution: f64,
    /// Leave out groups that keep less than this share of their members' weight inside. From 0 to
    /// 1; default 0.05.
    pub min_cohesiveness: f64,
    /// Chooses the order in which nodes are visited.
    pub seed: u64,
}

impl Default for CohesiveOptions {
    fn default() -> Self {
        Self { resolution: 1.0, min_cohesiveness: 0.05, seed: DEFAULT_SEED }
    }
}

/// Finds small dense groups of three or more nodes, which may overlap and nest. Other nodes are
/// left out, and no two groups have a Jaccard index above 0.75.
///
/// A strength is the member's weight inside the group over the members' mean, and at most 1. The
/// result has the column `cohesiveness`.
pub fn cohesive(graph: &Graph, options: &CohesiveOptions, run: &Run) -> Result<Detection> {
    options.check_ranges()?;
    by_cosines(graph, Cosines::of(graph, run)?, options, run)
}

/// [`cohesive`] for a caller that has the graph's `cosines`.
pub(super) fn by_cosines(
    graph: &Graph,
    cosines: Cosines,
    options: &CohesiveOptions,
    run: &Run,
) -> Result<Detection> {
    let (groups, scores) = Search::new(options, cosines, 1, run).groups(None, run)?;
    run.stage("removing near-duplicates", 0)?;
    let mut kept = distinct(&groups, &ranked(&scores), graph.node_count(), NEAR_DUPLICATE, run)?;
    kept.sort_unstable_by_key(|&group| groups.row(group as usize));

    let mut found =
        Detection::plain(crate::Cover::from_rows(graph.node_count(), groups.select(&kept)));
    let cohesiveness = kept.iter().map(|&group| scores[group as usize].cohesiveness);
    found.columns.push(COHESIVENESS, memory::collect(cohesiveness));
    Ok(found)
}

/// The groups that have these scores, the best first.
fn ranked(scores: &[Score]) -> Vec<u32> {
    let ranks = scores.iter().zip(0..).map(|(score, group)| (!score.rank.to_bits(), group));
    let mut ranks: Vec<(u64, u32)> = memory::collect(ranks);
    ranks.sort_unstable();
    memory::collect(ranks.into_iter().map(|(_, group)| group))
}

/// The graph by its cosines, and the densities at which groups are sought in it.
struct Search<'a> {
    options: &'a CohesiveOptions,
    cosines: Cosines,
    strengths: Vec<f64>,
    densities: [f64; DENSITIES.len()],
}

impl<'a> Search<'a> {
    /// With a `region`, it knows the cosines of little more than those nodes.
    fn within(
        graph: &Graph,
        options: &'a CohesiveOptions,
        region: Option<&[u32]>,
        run: &Run,
    ) -> Result<Self> {
        options.check_ranges()?;
        let Some(region) = region else {
            return Ok(Self::new(options, Cosines::of(graph, run)?, 1, run));
        };
        let stride = graph.node_count().div_ceil(BACKGROUND_SAMPLE).max(1);
        let mut nodes =
            memory::collect(region.iter().copied().chain(graph.nodes().step_by(stride)));
        nodes.sort_unstable();
        nodes.dedup();
        Ok(Self::new(options, Cosines::of_rows(graph, &nodes, run)?, stride, run))
    }

    /// The mean cosine is taken from one node in every `stride`.
    fn new(options: &'a CohesiveOptions, cosines: Cosines, stride: usize, run: &Run) -> Self {
        let strengths = cosines.links.row_sums(run);
        let sample = strengths.iter().step_by(stride);
        let pairs = sample.len() as f64 * (strengths.len() as f64 - 1.0);
        let total: f64 = sample.sum();
        let background = (total / pairs.max(1.0)).min(HIGHEST_BACKGROUND);
        let densities =
            DENSITIES.map(|density| background + (1.0 - background) * density * options.resolution);
        Self { options, cosines, strengths, densities }
    }

    /// The groups of every density, near-duplicates included. Their cores lie in `region`, which
    /// ascends, if there is one.
    fn groups(&self, region: Option<&[u32]>, run: &Run) -> Result<(Csr, Vec<Score>)> {
        let Self { options, cosines, strengths, densities } = self;
        let (mut groups, mut scores) = (Csr::with_capacity(0, 0), Vec::<Score>::new());
        if region.is_some_and(<[u32]>::is_empty) {
            return Ok((groups, scores));
        }
        let among = region.map(|nodes| among(&cosines.links, nodes));
        let (level, per_density) = Level::potts(among.as_ref().unwrap_or(&cosines.links));
        run.stage("finding groups", DENSITIES.len())?;
        let scratch = PerThread::new(run);
        // The highest density takes longest, so it starts first.
        let found = run.side_by_side(densities.len(), |turn, own| {
            let index = densities.len() - 1 - turn;
            let (density, least_tie) = (densities[index], densities[0]);
            let min_cohesiveness = options.min_cohesiveness;
            let judge = Judge { cosines, strengths, density, least_tie, min_cohesiveness };
            let seed = random::hash(options.seed, index as u64);
            let mut cores = level.cores(density * per_density, seed, own)?.members();
            if let Some(nodes) = region {
                cores.indices.iter_mut().for_each(|place| *place = nodes[*place as usize]);
            }
            let parts = own.map_uneven(cores.row_count().div_ceil(CORES_PER_TASK), |task| {
                let first = task * CORES_PER_TASK;
                let (mut rows, mut scores) = (Csr::with_capacity(0, 0), Vec::new());
                scratch.with(Default::default, |scratch| {
                    for core in first..cores.row_count().min(first + CORES_PER_TASK) {
                        if let Some(score) = judge.group(cores.row(core), scratch, &mut rows) {
                            memory::push(&mut scores, score);
                        }
                    }
                });
                Some((rows, scores))
            });
            run.advance(1).map(|()| parts)
        })?;
        for (rows, their_scores) in found.into_iter().rev().flatten().flatten() {
            for (row, score) in their_scores.into_iter().enumerate() {
                groups.push_row_of(&rows, row);
                memory::push(&mut scores, score);
            }
        }
        Ok((groups, scores))
    }

    /// The share of the weight of `members`, which ascend, that stays among them.
    fn cohesiveness(&self, members: &[u32]) -> f64 {
        let edges = members.iter().flat_map(|&node| self.cosines.links.entries(node as usize));
        let inside = edges.filter(|edge| members.binary_search(&edge.0).is_ok());
        let volume: f64 = members.iter().map(|&node| self.strengths[node as usize]).sum();
        (inside.map(|edge| edge.1).sum::<f64>() / volume.max(f64::MIN_POSITIVE)).min(1.0)
    }
}

/// The `links` between `nodes`, over their places in that list.
fn among(links: &Csr, nodes: &[u32]) -> Csr {
    let mut among = Csr::with_capacity(nodes.len(), 0);
    Places::new(links.row_count()).of(nodes, |places| {
        for &node in nodes {
            links.for_each(node as usize, |other, weight| {
                places.get(other).into_iter().for_each(|place| among.push(place, weight));
            });
            among.end_row();
        }
    });
    among
}
