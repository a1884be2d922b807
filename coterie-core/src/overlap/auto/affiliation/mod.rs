//! The affiliation model: each community joins each pair of its members with a chance of its own.
//!
//! A node may be in any number of communities or in none. `model` says what is likely, `search`
//! grows and improves one community, `split` divides one, and `plan` says how far to go.

mod model;
mod plan;
mod resume;
mod search;
mod split;

use std::ops::Range;

use model::Model;
pub(super) use plan::fitted;
use search::Search;

use super::Estimates;
use crate::graph::{Csr, Places};
use crate::overlap::misfit::Misfit;
use crate::run::PerThread;
use crate::{Graph, Result, Run, memory, random};

/// The searches of a step run in this many batches, each against the state before it.
const BATCHES: usize = 64;

/// The least mixing in the first round, and the factor by which that falls in each. Were the
/// background to vanish early, any stray edge would drag its ends into a community.
const FIRST_MIXING: f64 = 0.3;
const COOLING: f64 = 0.6;

/// A fit has settled when a round changes less than this share of the communities.
const TOLERANCE: f64 = 0.02;

/// Where a fit leaves less than this share of the edges unexplained, those are mostly the search's
/// own small misses, and say nothing against the model.
const FEW_LEFT: f64 = 0.03;

/// A fit in progress.
pub(super) struct Fit<'a> {
    model: Model<'a>,
    searches: PerThread<Search>,
    places: Places,
    seed: u64,
}

impl<'a> Fit<'a> {
    fn new(graph: &'a Graph, seed: u64, run: &Run) -> Self {
        let places = Places::new(graph.node_count());
        Self { model: Model::new(graph), searches: PerThread::new(run), places, seed }
    }

    /// In each of `rounds`, grows communities from the unexplained edges of `nodes`, improves all,
    /// and splits those that are better off as two.
    pub(super) fn improve(&mut self, nodes: &[u32], rounds: Range<u32>, run: &Run) -> Result<()> {
        for round in rounds {
            let seed = random::hash(self.seed, round.into());
            let mut changes = self.each(
                &self.model.alive(),
                |search, model, index| {
                    let whole = &model.communities[index as usize];
                    split::halves(&search.subgraph(model, whole), model, whole, seed)
                },
                |model, places, index, halves| model.split(index as usize, halves, places),
                run,
            )?;
            changes += self.grow(nodes, seed, run)?;
            changes += self.improve_each(run)?;
            self.model.estimate_mixing(nodes);
            self.model.mixing = self.model.mixing.max(FIRST_MIXING * COOLING.powi(round as i32));
            run.advance(1)?;
            if changes as f64 <= TOLERANCE * self.model.community_count as f64 {
                break;
            }
        }
        Ok(())
    }

    /// Grows communities from the unexplained edges of `nodes`. Returns how many pay for themselves.
    fn grow(&mut self, nodes: &[u32], seed: u64, run: &Run) -> Result<usize> {
        self.each(
            nodes,
            |search, model, node| search.grow(model, node, seed),
            |model, places, _, born| model.offer(model.communities.len(), born, places) > 0.0,
            run,
        )
    }

    /// Lets each community take in and shed members, or die. Returns how many changed.
    fn improve_each(&mut self, run: &Run) -> Result<usize> {
        self.each(
            &self.model.alive(),
            |search, model, index| Some(search.improve(model, &model.communities[index as usize])),
            |model, places, index, better| {
                let is_new = model.remove(index as usize).members != better.members;
                model.offer(index as usize, better, places) <= 0.0 || is_new
            },
            run,
        )
    }

    /// Starts afresh.
    fn clear(&mut self) {
        let count = self.model.communities.len();
        (0..count).for_each(|index| _ = self.model.remove(index));
        self.model.communities.clear();
        self.model.mixing = model::NO_PREFERENCE;
    }

    /// A row of members for each community.
    fn members(&self) -> Csr {
        let mut members = Csr::with_capacity(self.model.communities.len(), 0);
        for community in &self.model.communities {
            community.members.iter().for_each(|&node| members.push(node, 1.0));
            members.end_row();
        }
        members
    }

    /// A row of communities for each node, which may be empty.
    pub(super) fn by_node(&self) -> Csr {
        self.members().transposed(self.model.graph.node_count())
    }

    /// How badly the communities explain the edges of `nodes`.
    fn misfit(&self, nodes: &[u32], run: &Run) -> Misfit {
        let members = self.members();
        let by_node = members.transposed(self.model.graph.node_count());
        let communities_of = |node: u32| by_node.row(node as usize);
        Misfit::of(self.model.graph, nodes, &members, communities_of, self.seed, run)
            .ignoring_outside_below(FEW_LEFT)
    }

    pub(super) fn estimates(&mut self, run: &Run) -> Estimates {
        self.model.estimate_mixing(&memory::collect(self.model.graph.nodes()));
        Estimates { mixing: self.model.mixing, evidence: self.model.evidence(run) }
    }

    /// What the model makes of `members`, which has other members for the same communities.
    pub(super) fn estimates_for(mut self, members: &Csr, run: &Run) -> Estimates {
        let count = self.model.communities.len();
        let old = memory::collect((0..count).map(|index| self.model.remove(index)));
        for (index, mut community) in old.into_iter().enumerate().take(members.row_count()) {
            if community.members != members.row(index) {
                (community.members, community.arcs) =
                    (memory::copied(members.row(index)), Vec::new());
            }
            self.model.insert(index, community, &mut self.places);
        }
        self.estimates(run)
    }

    /// A row of communities for each node, weighted by probability. A node that is in none has the
    /// likeliest of its neighbours' communities, if they have any.
    pub(super) fn memberships(&self, run: &Run) -> Result<Csr> {
        let (model, nodes) = (&self.model, self.model.graph.node_count());
        let found = run.map_uneven(model.communities.len(), |index| {
            let community = &model.communities[index];
            run.check().ok()?;
            let is_wanted = |node: u32| model.memberships[node as usize] == 0;
            let chances = |search: &mut Search| search.chances(model, community, is_wanted);
            Some(self.searches.with(|| Search::new(nodes), chances))
        });
        run.check()?;
        let mut members = Csr::with_capacity(found.len(), 0);
        for chances in found.iter().flatten() {
            chances.iter().for_each(|&(node, chance)| members.push(node, chance));
            members.end_row();
        }
        let (all, mut rows) = (members.transposed(nodes), Csr::with_capacity(nodes, nodes));
        for node in 0..nodes {
            if model.memberships[node] > 0 {
                all.for_each(node, |community, chance| rows.push(community, chance));
            } else if let Some(best) = all.entries(node).max_by(|a, b| a.1.total_cmp(&b.1)) {
                rows.push(best.0, best.1);
            }
            rows.end_row();
        }
        Ok(rows)
    }

    /// Searches for each of `items` in parallel, and commits what is found in order. Returns how
    /// many commits changed something.
    fn each<T: Send>(
        &mut self,
        items: &[u32],
        search: impl Fn(&mut Search, &Model, u32) -> Option<T> + Sync,
        commit: impl Fn(&mut Model, &mut Places, u32, T) -> bool,
        run: &Run,
    ) -> Result<usize> {
        let (mut changes, nodes) = (0, self.model.graph.node_count());
        for batch in items.chunks(items.len().div_ceil(BATCHES).max(1)) {
            let found = run.map_uneven(batch.len(), |at| {
                run.check().ok()?;
                self.searches
                    .with(|| Search::new(nodes), |state| search(state, &self.model, batch[at]))
            });
            for (&item, found) in batch.iter().zip(found) {
                run.check()?;
                let commit = |found| commit(&mut self.model, &mut self.places, item, found);
                changes += usize::from(found.is_some_and(commit));
            }
        }
        Ok(changes)
    }
}
