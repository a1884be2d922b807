//! Small dense groups that may overlap and nest, such as protein complexes.
//!
//! Edges are weighted by the cosine of their ends' neighbourhoods. The constant Potts model divides
//! that graph at several densities, `group` completes and judges each of its communities, and the
//! best of each set of near-duplicates is kept.

mod group;
mod method;

use group::{Judge, Score};

use crate::community::{NEAR_DUPLICATE, distinct};
use crate::graph::Csr;
use crate::graph::cosines::Cosines;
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

const CORES_PER_TASK: usize = 256;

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
    let CohesiveOptions { resolution, min_cohesiveness, seed } = *options;
    options.check_ranges()?;
    run.reported(graph.check_plain("cohesive"))?;

    let cosines = Cosines::of(graph, run)?;
    let (level, per_density) = Level::potts(&cosines.links);
    let strengths = cosines.links.row_sums(run);
    let pairs = graph.node_count() as f64 * (graph.node_count() as f64 - 1.0);
    let background = (strengths.iter().sum::<f64>() / pairs.max(1.0)).min(HIGHEST_BACKGROUND);
    let densities = DENSITIES.map(|density| background + (1.0 - background) * density * resolution);

    run.stage("finding groups", DENSITIES.len())?;
    let (mut groups, mut scores) = (Csr::with_capacity(0, 0), Vec::<Score>::new());
    let scratch = PerThread::new(run);
    for (density, index) in densities.into_iter().zip(0..) {
        let judge = Judge {
            cosines: &cosines,
            strengths: &strengths,
            density,
            least_tie: densities[0],
            min_cohesiveness,
        };
        let (resolution, seed) = (density * per_density, random::hash(seed, index));
        let cores = level.cores(resolution, seed, &run.silent())?.members();
        let parts = run.map_uneven(cores.row_count().div_ceil(CORES_PER_TASK), |task| {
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
        for (rows, their_scores) in parts.into_iter().flatten() {
            for (row, score) in their_scores.into_iter().enumerate() {
                rows.for_each(row, |node, strength| groups.push(node, strength));
                groups.end_row();
                memory::push(&mut scores, score);
            }
        }
        run.advance(1)?;
    }

    run.stage("removing near-duplicates", 0)?;
    let ranks = scores.iter().zip(0..).map(|(score, group)| (!score.rank.to_bits(), group));
    let mut ranks: Vec<(u64, u32)> = memory::collect(ranks);
    ranks.sort_unstable();
    let order = memory::collect(ranks.into_iter().map(|(_, group)| group));
    let mut kept = distinct(&groups, &order, graph.node_count(), NEAR_DUPLICATE, run)?;
    kept.sort_unstable_by_key(|&group| groups.row(group as usize));

    let mut found =
        Detection::plain(crate::Cover::from_rows(graph.node_count(), groups.select(&kept)));
    let cohesiveness = kept.iter().map(|&group| scores[group as usize].cohesiveness);
    found.columns.push("cohesiveness", memory::collect(cohesiveness));
    Ok(found)
}
