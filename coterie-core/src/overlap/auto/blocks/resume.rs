//! The block model's fit, from a cover that was found before the graph changed.

use super::Blocks;
use super::assignment::{Assignment, Search, Set};
use super::chain::Chain;
use super::edit::Edit;
use super::fit::Plan;
use super::merge::merges;
use super::split::splits;
use super::votes::Votes;
use crate::graph::{Csr, Places};
use crate::overlap::auto::CLEAR_EVIDENCE;
use crate::overlap::auto::steady::steady;
use crate::partition::resume::{Earlier, dense_groups};
use crate::run::PerThread;
use crate::{Result, Run, memory, random};

/// The most rounds of births, merges and splits, and the sweeps before each.
const ROUNDS: u64 = 12;
const SWEEPS: usize = 3;

/// A node may start a new community if this share of the edges that communities usually hold are
/// outside its own.
const UNEXPLAINED: f64 = 0.2;

/// What a merge of two earlier communities must gain besides, in nats for each node. A first fit
/// leaves some merges undone that would gain a little.
const MERGE_MARGIN: f64 = 0.5;

/// A membership stays if it lasts in this share of the samples.
const LASTING: f64 = 0.2;

struct Resumed<'a> {
    chain: Chain<'a>,
    earlier: Earlier<'a>,
    /// The fixed nodes, with the communities that theirs have become.
    fixed: Vec<(u32, Set)>,
    places: PerThread<Places>,
}

impl<'a> Blocks<'a> {
    /// A row of communities for each node, weighted by probability. A community that was not merged
    /// or split keeps its index.
    pub(in crate::overlap::auto) fn resume(self, earlier: Earlier<'a>, run: &Run) -> Result<Csr> {
        let Self { graph, classes, effort, seed } = self;
        run.stage("updating the block model", 0)?;
        let assignment = Assignment::of_cover(graph, earlier.memberships, run);
        let fixed = graph.nodes().filter(|&node| earlier.is_fixed(node));
        let fixed = memory::collect(fixed.map(|v| (v, assignment.of(v).iter().copied().collect())));
        let chain = Chain::new(assignment, classes, seed, run);
        let mut fit = Resumed { chain, earlier, fixed, places: PerThread::new(run) };
        // Before any node moves, so that the edges of two that have merged start no third community.
        fit.merge(run)?;
        let births = fit.births(seed, run)?;
        fit.apply(births, run);
        for round in 0..ROUNDS {
            for sweep in 0..SWEEPS {
                // As in a first fit, this sweep is the first to know of regularity.
                if (round, sweep) == (0, SWEEPS - 1) {
                    fit.chain.awake.fill(true);
                }
                fit.sweep(true, run)?;
            }
            if fit.edit(random::hash(seed, round), run)? == 0 {
                break;
            }
        }

        fit.chain.votes = Some(Votes::new(graph.node_count()));
        (1..=Plan::new(graph, effort).samples).try_for_each(|at| fit.sweep(at % 4 == 0, run))?;
        let Chain { assignment, votes, .. } = fit.chain;
        let mut votes = votes.expect("the votes are still there");
        let mut lasting = Csr::with_capacity(graph.node_count(), 0);
        for node in graph.nodes() {
            for &community in earlier.memberships.row(node as usize) {
                let chance = votes.chance(node, community, &assignment);
                if chance >= LASTING {
                    lasting.push(community, chance);
                }
            }
            lasting.end_row();
        }
        let lasts = |node: u32, community| {
            lasting.entries(node as usize).find(|own| own.0 == community).map(|own| own.1)
        };
        steady(earlier.memberships, &votes.into_memberships(&assignment), lasts, false, run)
    }
}

impl Resumed<'_> {
    fn sweep(&mut self, estimates: bool, run: &Run) -> Result<()> {
        let chain = &mut self.chain;
        self.fixed.iter().for_each(|&(node, _)| chain.awake[node as usize] = false);
        chain.sweep(run)?;
        // A neighbour may have woken them.
        let mut has_strayed = false;
        for (node, set) in &self.fixed {
            if chain.assignment.of(*node) != &set[..] {
                chain.assignment.replace(*node, set);
                has_strayed = true;
            }
        }
        if has_strayed {
            chain.mirrors.clear();
            chain.assignment.recount_outside(run);
        }
        if estimates {
            chain.estimate(true, run);
        }
        Ok(())
    }

    /// Makes the merges that clearly pay, and returns how many there were.
    fn merge(&mut self, run: &Run) -> Result<usize> {
        let due = self.chain.assignment.due(Search::Merges, false);
        let Chain { assignment, model, .. } = &self.chain;
        let mut found = self.clear(merges(assignment, model, &due, &self.places, run)?);
        let mut is_pinned = memory::filled(assignment.communities.len(), false);
        let pinned = self.fixed.iter().flat_map(|(_, set)| set.iter());
        pinned.for_each(|&community| is_pinned[community as usize] = true);
        found.retain(|edit| !edit.old.iter().all(|&community| is_pinned[community as usize]));
        Ok(self.apply(found, run))
    }

    /// The same for one round of all edits.
    fn edit(&mut self, seed: u64, run: &Run) -> Result<usize> {
        let mut count = self.merge(run)?;
        let due = self.chain.assignment.due(Search::Splits, false);
        let Chain { assignment, model, .. } = &self.chain;
        let found = self.clear(splits(assignment, model, &due, &self.places, seed, run)?);
        count += self.apply(found, run);
        let found = self.births(seed, run)?;
        Ok(count + self.apply(found, run))
    }

    /// The edits that gain clear evidence.
    fn clear(&self, mut edits: Vec<Edit>) -> Vec<Edit> {
        let Chain { assignment, model, .. } = &self.chain;
        let needed = |edit: &Edit| {
            let earlier = edit.old.iter().filter(|&&c| (c as usize) < self.earlier.community_count);
            let margin = if earlier.count() > 1 { MERGE_MARGIN } else { 0.0 };
            CLEAR_EVIDENCE + margin * edit.nodes.len() as f64
        };
        self.places.with(
            || Places::new(assignment.nodes.len()),
            |places| edits.retain(|edit| edit.gain(assignment, model, places) > needed(edit)),
        );
        edits
    }

    /// New communities, for dense groups of edges that none holds.
    fn births(&self, seed: u64, run: &Run) -> Result<Vec<Edit>> {
        let Chain { assignment, model, .. } = &self.chain;
        let (graph, bar) = (assignment.graph, model.mixing + UNEXPLAINED * (1.0 - model.mixing));
        let is_candidate = |&node: &u32| {
            let outside = f64::from(assignment.nodes[node as usize].outside);
            outside > bar * graph.degree(node) as f64 && !self.earlier.is_fixed(node)
        };
        let candidates = memory::collect(graph.nodes().filter(is_candidate));
        let is_outside = |u: u32, v: u32| !assignment.holds_any(assignment.of(u), v);
        let groups = dense_groups(graph.adjacency(), candidates, is_outside, seed, run)?;
        let birth = |group: usize| {
            let nodes = memory::collect(groups.row(group).iter().map(|&node| (node, 1)));
            Edit { old: Vec::new(), new_count: 1, nodes }
        };
        let mut births = self.clear(memory::collect((0..groups.row_count()).map(birth)));
        let mut is_taken = memory::filled(graph.node_count(), false);
        births.retain(|birth| {
            let is_free = !is_taken[birth.nodes[0].0 as usize];
            birth.nodes.iter().for_each(|&(node, _)| is_taken[node as usize] = true);
            is_free
        });
        Ok(births)
    }

    fn apply(&mut self, mut edits: Vec<Edit>, run: &Run) -> usize {
        edits.retain(|edit| edit.new_count > 1 || edit.nodes.len() <= self.earlier.max_size);
        for edit in &mut edits {
            // The fixed nodes of a community that splits stay together, where most of them would go.
            let is_fixed = |node: u32| self.earlier.is_fixed(node);
            let votes = |half: &u8| {
                edit.nodes.iter().filter(|&&(v, joins)| is_fixed(v) && joins == *half).count()
            };
            let half = (1..=edit.new_count as u8).max_by_key(votes).unwrap_or(1);
            edit.nodes.iter_mut().filter(|member| is_fixed(member.0)).for_each(|m| m.1 = half);
            edit.apply(&mut self.chain);
        }
        if !edits.is_empty() {
            let assignment = &mut self.chain.assignment;
            for (node, set) in &mut self.fixed {
                *set = assignment.of(*node).iter().copied().collect();
            }
            assignment.recount_outside(run);
            self.chain.estimate(true, run);
        }
        edits.len()
    }
}
