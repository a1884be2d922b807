//! The course of a fit: settle the nodes, repair the communities, then collect samples.

use super::assignment::Search;
use super::chain::{Chain, Mode};
use super::edit::Edit;
use super::merge::merges;
use super::split::splits;
use super::votes::Votes;
use crate::graph::{Csr, Places};
use crate::run::PerThread;
use crate::{Graph, Result, Run, random};

/// Sweeps that turn the starting partition into a cover.
const OPENING_SWEEPS: usize = 3;

/// Nodes that were certain are visited again this often, since the model drifts.
const WAKE_ALL_EVERY: usize = 16;

/// How much work a fit does.
pub(super) struct Plan {
    /// Rounds of merging and splitting, and the sweeps after each.
    rounds: usize,
    sweeps_per_round: usize,
    /// A community merges once a pass, so three passes can join eight pieces.
    merge_passes: usize,
    /// Whether a community that has not changed is looked at in each round.
    searches_again: bool,
    samples: usize,
}

impl Plan {
    /// Small graphs get about five times the sweeps of large ones, as they can afford to.
    pub(super) fn new(graph: &Graph, effort: f64) -> Self {
        let scale = effort * (40_000.0 / graph.edge_count() as f64).sqrt().clamp(0.15, 1.0);
        let scaled = |count: f64| count.round().max(1.0) as usize;
        Self {
            rounds: scaled(6.0 * scale.sqrt()),
            sweeps_per_round: scaled(6.0 * scale.powf(0.7)),
            merge_passes: scaled(3.0 * scale.sqrt()),
            searches_again: scale >= 0.5,
            samples: scaled(60.0 * scale) | 1,
        }
    }
}

impl Chain<'_> {
    /// Fits the model. Returns a row of communities for each node, weighted by probability.
    pub(super) fn fit(&mut self, plan: &Plan, seed: u64, run: &Run) -> Result<Csr> {
        run.stage("fitting the model", OPENING_SWEEPS + (plan.rounds + 1) * plan.sweeps_per_round)?;
        self.open(run)?;
        let places = PerThread::<Places>::new(run);
        let (mut splitting, mut round) = (true, 0);
        while splitting {
            let mut edits = 0;
            for _ in 0..plan.merge_passes {
                let due = self.assignment.due(Search::Merges, plan.searches_again);
                match self.apply(merges(&self.assignment, &self.model, &due, &places, run)?, run) {
                    0 => break,
                    count => edits += count,
                }
            }
            // The last round only merges, to undo the splits before it that did not pay.
            splitting = round < plan.rounds;
            if splitting {
                let seed = random::hash(seed, round as u64);
                let due = self.assignment.due(Search::Splits, plan.searches_again);
                let found = splits(&self.assignment, &self.model, &due, &places, seed, run)?;
                edits += self.apply(found, run);
            }
            self.sweeps(plan.sweeps_per_round, run)?;
            // A split that is not there now may appear once the nodes have settled, where there
            // is time to look again.
            splitting &= edits > 0 || round + 1 < plan.rounds / 2;
            round += 1;
        }

        run.stage("sampling memberships", plan.samples)?;
        self.votes = Some(Votes::new(self.assignment.nodes.len()));
        self.sweeps(plan.samples, run)?;
        Ok(self.memberships())
    }

    /// Gives each node its best communities and leaves the communities themselves alone. For
    /// structure too faint to hold the sampler, which would dissolve it.
    pub(super) fn polish(&mut self, run: &Run) -> Result<Csr> {
        // A partition counts the edges of overlapping nodes as noise, so it overstates the mixing.
        self.model.odds *= 2.0;
        self.sweep(Mode::Greedy, run)?;
        Ok(self.memberships())
    }

    fn memberships(&mut self) -> Csr {
        self.votes
            .take()
            .unwrap_or_else(|| Votes::new(self.assignment.nodes.len()))
            .into_memberships(&self.assignment)
    }

    fn open(&mut self, run: &Run) -> Result<()> {
        for sweep in 0..OPENING_SWEEPS {
            // The last is the first to know of regularity, which may unsettle any node.
            if sweep + 1 == OPENING_SWEEPS {
                self.awake.fill(true);
            }
            self.sweep(Mode::Sample, run)?;
            self.estimate(true, run);
        }
        Ok(())
    }

    fn sweeps(&mut self, count: usize, run: &Run) -> Result<()> {
        for sweep in 1..=count {
            if sweep % WAKE_ALL_EVERY == 0 {
                self.awake.fill(true);
            }
            self.sweep(Mode::Sample, run)?;
            if self.votes.is_none() || sweep % 4 == 0 {
                self.estimate(sweep == count || sweep % WAKE_ALL_EVERY == 0, run);
            }
        }
        Ok(())
    }

    /// Returns how many edits there were.
    fn apply(&mut self, edits: Vec<Edit>, run: &Run) -> usize {
        if !edits.is_empty() {
            edits.iter().for_each(|edit| edit.apply(self));
            self.assignment.recount_outside(run);
            self.estimate(true, run);
        }
        edits.len()
    }
}
