//! The block model: each node deals its edges out evenly among its communities.
//!
//! `model` says what is likely, `choose` and `chain` move nodes, `merge` and `split` move whole
//! communities, and `fit` puts those steps in order.

mod assignment;
mod chain;
mod choose;
mod edit;
mod fit;
mod merge;
mod model;
mod regularity;
mod resume;
mod screen;
mod split;
mod start;
mod subsets;
mod votes;
mod weights;

use assignment::Assignment;
use chain::Chain;
use fit::Plan;
use model::{Model, Stage};
use start::Start;
pub(super) use weights::WeightClasses;

use super::Estimates;
use crate::graph::Csr;
use crate::overlap::LEAST_STRENGTH;
use crate::overlap::misfit::Misfit;
use crate::{Graph, Partition, Result, Run};

/// The block model of one graph.
#[derive(Clone, Copy)]
pub(super) struct Blocks<'a> {
    pub(super) graph: &'a Graph,
    pub(super) classes: &'a WeightClasses,
    pub(super) effort: f64,
    pub(super) seed: u64,
}

/// A fit in progress.
pub(super) struct Fit<'a> {
    /// The partition that it started from.
    base: Partition,
    chain: Chain<'a>,
    plan: Plan,
    seed: u64,
}

impl<'a> Blocks<'a> {
    /// Whether the graph is too large for a full fit at this effort.
    pub(super) fn is_large(self) -> bool {
        self.graph.edge_count() as f64 > fit::FULL_PLAN_EDGES * self.effort.max(1.0).powi(2)
    }

    /// Starts a fit from `base`, or else from a partition of its own.
    pub(super) fn start(self, base: Option<Partition>, run: &Run) -> Result<Fit<'a>> {
        let Self { graph, classes, effort, seed } = self;
        let (assignment, base) = match base {
            Some(base) => (Assignment::new(graph, &base, run), base),
            None => {
                let Start { partition, assignment, .. } = start::start(graph, classes, seed, run)?;
                (assignment, partition)
            }
        };
        let chain = Chain::new(assignment, classes, seed, run);
        Ok(Fit { base, chain, plan: Plan::new(graph, effort), seed })
    }

    /// What the model makes of a cover, given as a row of communities for each node.
    pub(super) fn estimates(self, memberships: &Csr, run: &Run) -> Estimates {
        let assignment = Assignment::of_cover(self.graph, memberships, run);
        let weights = self.classes.evidence(&assignment, run);
        let model = Model::estimate(&assignment, self.classes, weights, Stage::Settled(&[]));
        Estimates { mixing: model.mixing, evidence: model.evidence(&assignment, run) }
    }

    /// Multiplies the strength of each of `memberships` by the share of the samples in which it
    /// lasts, when the sampler starts from them.
    pub(super) fn weigh(self, memberships: &mut Csr, run: &Run) -> Result<()> {
        let assignment = Assignment::of_cover(self.graph, memberships, run);
        let mut chain = Chain::new(assignment, self.classes, self.seed, run);
        let mut votes = chain.sample(&Plan::new(self.graph, self.effort), run)?;
        let mut weighed = Csr::with_capacity(memberships.row_count(), memberships.indices.len());
        for node in self.graph.nodes() {
            for (community, strength) in memberships.entries(node as usize) {
                let chance = strength * votes.chance(node, community, &chain.assignment);
                let is_alone = self.graph.degree(node) == 0;
                weighed.push(community, if is_alone { 1.0 } else { chance.max(LEAST_STRENGTH) });
            }
            weighed.end_row();
        }
        *memberships = weighed;
        Ok(())
    }
}

impl Fit<'_> {
    /// Turns the starting partition into a cover.
    pub(super) fn open(&mut self, run: &Run) -> Result<()> {
        self.chain.open(run)
    }

    /// Merges and splits communities. Halfway, it gives up unless the misfit is below `goal`.
    pub(super) fn repair(&mut self, goal: Option<f64>, run: &Run) -> Result<()> {
        let goes_on =
            |chain: &Chain| goal.is_none_or(|goal| chain.misfit(self.seed, run).worst() < goal);
        self.chain.repair(&self.plan, self.seed, goes_on, run)
    }

    /// How badly the present sample explains the graph.
    pub(super) fn misfit(&self, run: &Run) -> Misfit {
        self.chain.misfit(self.seed, run)
    }

    /// The partition that it started from.
    pub(super) fn into_base(self) -> Partition {
        self.base
    }

    /// The evidence for the present sample, in nats.
    pub(super) fn evidence(&self, run: &Run) -> f64 {
        self.chain.model.evidence(&self.chain.assignment, run)
    }

    /// A row of communities for each node, weighted by probability.
    pub(super) fn memberships(&mut self, run: &Run) -> Result<Csr> {
        Ok(self.chain.sample(&self.plan, run)?.into_memberships(&self.chain.assignment))
    }
}
