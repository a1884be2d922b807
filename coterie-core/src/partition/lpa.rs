//! Label propagation: each node takes the label with the most weight among its neighbours.

use super::moving::{Labels, Move, Objective, Renumber, Start, TIE, Visit, move_nodes};
use super::{Level, detection};
use crate::error::require_within;
use crate::graph::Tally;
use crate::{DEFAULT_SEED, Detection, Graph, Result, Run, random};

/// Options of [`lpa`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LpaOptions {
    /// The most sweeps over the nodes. Default 100.
    pub iterations: usize,
    /// Chooses the order in which nodes are visited, and among equal labels.
    pub seed: u64,
}

impl Default for LpaOptions {
    fn default() -> Self {
        Self { iterations: 100, seed: DEFAULT_SEED }
    }
}

/// Label propagation (Raghavan, Albert and Kumara, 2007).
///
/// A node keeps its label while no other has more weight, so the process always ends. Groups that
/// share a label but are not connected become separate communities.
pub fn lpa(graph: &Graph, options: &LpaOptions, run: &Run) -> Result<Detection> {
    let LpaOptions { iterations, seed } = *options;
    require_within("iterations", iterations, 1..=1_000_000)?;
    run.reported(graph.check_plain("lpa"))?;
    run.stage("label propagation", 0)?;
    let level = Level::of(graph, run);
    let majority = || Majority { seed, label_count: level.node_count(), tally: Tally::default() };
    let (labels, _) =
        move_nodes(level.nodes(), majority, Start::Singletons, (0.0, iterations), seed, run)?;
    Ok(detection(vec![level.components_within(&labels, run)]))
}

struct Majority {
    seed: u64,
    label_count: usize,
    tally: Tally,
}

impl Objective<1> for Majority {
    #[inline(always)]
    fn choose(&mut self, visit: &Visit<1>, around: impl Labels) -> Option<Move> {
        visit.tally(around, self.label_count, &mut self.tally);
        let (links, &Visit { node, totals: [volume], .. }) = (&self.tally, visit);
        let enough = links.sums().iter().copied().fold(0.0, f64::max) - TIE * volume;
        if links.sums()[0] >= enough {
            return None;
        }
        let draw = |&(label, _): &(u32, f64)| {
            random::hash(self.seed, u64::from(node) << 32 | u64::from(label))
        };
        let best = links.iter().filter(|&(_, weight)| weight >= enough).max_by_key(draw)?;
        Some(visit.move_to(best, links.sums()[0]))
    }

    fn record(&mut self, step: &Move, [volume]: [f64; 1]) -> Option<f64> {
        Some(step.weight_to - step.weight_from).filter(|&gain| gain > TIE * volume)
    }

    fn label_count(&self) -> usize {
        self.label_count
    }

    fn open(&mut self) {
        self.label_count += 1;
    }
}

impl Renumber for Majority {
    fn renumber(&mut self, _numbers: &[u32], count: usize) {
        self.label_count = count;
    }
}
