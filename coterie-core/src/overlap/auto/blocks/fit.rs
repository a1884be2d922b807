//! The course of a fit: settle the nodes, repair the communities, then collect samples.

use super::assignment::Search;
use super::chain::Chain;
use super::edit::Edit;
use super::merge::merges;
use super::split::splits;
use super::votes::Votes;
use crate::graph::Places;
use crate::overlap::misfit::Misfit;
use crate::run::PerThread;
use crate::{Graph, Result, Run, memory, random};

/// Sweeps that turn the starting partition into a cover.
const OPENING_SWEEPS: usize = 3;

/// A graph of up to this many edges gets the full plan. A larger one gets a share that falls with
/// the root of its size, down to the least.
pub(super) const FULL_PLAN_EDGES: f64 = 40_000.0;
const LEAST_SHARE: f64 = 0.15;

/// The full plan. Beyond it, accuracy on LFR graphs hardly rises.
const ROUNDS: f64 = 6.0;
const SWEEPS_PER_ROUND: f64 = 6.0;
const SAMPLES: f64 = 60.0;

/// How much work a fit does.
pub(super) struct Plan {
    /// Rounds of merging and splitting, and the sweeps after each.
    rounds: usize,
    sweeps_per_round: usize,
    /// A community merges once a pass, so three passes can join eight fragments.
    merge_passes: usize,
    /// Whether a community that has not changed is looked at in each round.
    searches_again: bool,
    pub(super) samples: usize,
}

impl Plan {
    pub(super) fn new(graph: &Graph, effort: f64) -> Self {
        let scale =
            effort * (FULL_PLAN_EDGES / graph.edge_count() as f64).sqrt().clamp(LEAST_SHARE, 1.0);
        let scaled = |count: f64| count.round().max(1.0) as usize;
        Self {
            rounds: scaled(ROUNDS * scale.sqrt()),
            sweeps_per_round: scaled((SWEEPS_PER_ROUND * scale.sqrt()).floor()),
            merge_passes: scaled(ROUNDS / 2.0 * scale.sqrt()),
            searches_again: scale >= 0.5,
            samples: scaled(SAMPLES * scale) | 1,
        }
    }
}

impl Chain<'_> {
    /// Turns the starting partition into a cover.
    pub(super) fn open(&mut self, run: &Run) -> Result<()> {
        for sweep in 0..OPENING_SWEEPS {
            // The last is the first to know of regularity, which may unsettle any node.
            if sweep + 1 == OPENING_SWEEPS {
                self.awake.fill(true);
            }
            self.sweep(run)?;
            self.estimate(true, run);
        }
        Ok(())
    }

    /// Merges and splits communities, and lets the nodes adapt. Halfway, it asks `goes_on`.
    pub(super) fn repair(
        &mut self,
        plan: &Plan,
        seed: u64,
        goes_on: impl Fn(&Self) -> bool,
        run: &Run,
    ) -> Result<()> {
        run.stage("fitting the block model", (plan.rounds + 1) * plan.sweeps_per_round)?;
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
            if round == plan.rounds.div_ceil(2) && !goes_on(self) {
                break;
            }
        }

        Ok(())
    }

    pub(super) fn misfit(&self, seed: u64, run: &Run) -> Misfit {
        let (assignment, nodes) =
            (&self.assignment, memory::collect(self.assignment.graph.nodes()));
        let communities_of = |node| assignment.of(node);
        Misfit::of(assignment.graph, &nodes, &assignment.members(), communities_of, seed, run)
    }

    /// Counts the communities that each node is in, over many sweeps.
    pub(super) fn sample(&mut self, plan: &Plan, run: &Run) -> Result<Votes> {
        run.stage("sampling memberships", plan.samples)?;
        self.votes = Some(Votes::new(self.assignment.nodes.len()));
        self.sweeps(plan.samples, run)?;
        Ok(self.votes.take().expect("the votes are still there"))
    }

    fn sweeps(&mut self, count: usize, run: &Run) -> Result<()> {
        for sweep in 1..=count {
            self.sweep(run)?;
            // All samples are from one model.
            if self.votes.is_none() {
                self.estimate(sweep == count, run);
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
