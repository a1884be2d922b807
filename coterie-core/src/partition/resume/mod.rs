//! Updating a partition that was found before the graph changed.
//!
//! The old graph is not at hand, so one pass over the edges finds what no longer fits. Then nodes
//! and groups move, but only where the saving is more than the noise in the weights behind it. So
//! what was merely one good choice among several stays as it was. Where the changed edges are known,
//! `near` says which nodes and communities to look at.

mod communities;
mod groups;
mod interior;
mod near;
mod survey;

use communities::{Communities, Sums};
pub(crate) use groups::dense_groups;
pub(crate) use near::Near;

use super::moving::{Active, MAX_SWEEPS, Move, Objective as _};
pub(crate) use super::objective::Goal;
use super::{Level, LouvainOptions, Objective, check_resolution, modularity};
use crate::graph::{Csr, Tally};
use crate::run::PerThread;
use crate::{Cover, Detection, Graph, Partition, Result, Run, memory};

/// A community is looked at again once it has taken in this share of its members.
const NOTABLE_GROWTH: f64 = 0.1;

/// Each round can halve a community, so few are needed.
const MAX_ROUNDS: usize = 200;

/// Where the resolution is only estimated, two communities merge if they have this share of the
/// weight between them that they would have as one.
const CLEAR_TIE: f64 = 0.6;

/// Nor is it taken for less than this, or communities without ties could never split.
const MIN_RESOLUTION: f64 = 0.1;

/// An earlier result, over the nodes of the present graph.
#[derive(Clone, Copy)]
pub(crate) struct Earlier<'a> {
    /// A row of communities for each node, which is empty for a new one.
    pub(crate) memberships: &'a Csr,
    pub(crate) community_count: usize,
    /// Whether each node is to keep its communities, or nothing if none is.
    pub(crate) fixed: &'a [bool],
    /// No change makes a community larger than this.
    pub(crate) max_size: usize,
    /// The changes since, if they are known and few.
    pub(crate) near: Option<&'a Near<'a>>,
}

impl Earlier<'_> {
    pub(crate) fn is_fixed(&self, node: u32) -> bool {
        self.fixed.get(node as usize) == Some(&true)
    }
}

/// Louvain's or Leiden's result, from an earlier one. Every community is connected, unless fixed
/// nodes prevent that.
pub(crate) fn resume(
    graph: &Graph,
    options: &LouvainOptions,
    earlier: Earlier,
    run: &Run,
) -> Result<Detection> {
    let LouvainOptions { resolution, objective, communities, seed } = *options;
    check_resolution(resolution)?;
    let input = Level::of(graph, run);
    let potts = (objective == Objective::Cpm).then(|| Level::potts(graph.adjacency()));
    let (level, scale) = potts.as_ref().map_or((&input, 1.0), |(level, scale)| (level, *scale));
    let mut resumed = Resumed::new(level, earlier, run);
    match communities {
        0 => resumed.mend(Goal::Modularity((resolution * scale).min(1e100)), seed, run)?,
        _ => resumed.mend_at_own_scale(seed, run)?,
    }
    let filled = resumed.communities.sums.iter().filter(|sums| sums.size > 0);
    let reported = if communities == 0 { resolution } else { 1.0 };
    let own = modularity(filled.map(|sums| (sums.volume, sums.cut)), input.total_volume, reported);
    let (labels, count) = (&resumed.labels, resumed.communities.sums.len());
    let (partition, members) = run.join(
        || Partition::from_labels_below(count, memory::copied(labels)),
        || Csr::grouped(labels, count),
    );
    // In the order of the partition's labels, which is that of the lowest members.
    let mut order =
        memory::collect((0..count as u32).filter(|&it| !members.row(it as usize).is_empty()));
    order.sort_unstable_by_key(|&it| members.row(it as usize)[0]);
    let mut result = Detection::plain(Cover::from_rows(labels.len(), members.select(&order)));
    result.levels.push(partition);
    if potts.is_some() {
        let found = &result.levels[0];
        let weights = input.community_weights(found, run);
        result.figures.push("modularity", modularity(weights, input.total_volume, 1.0));
        result.figures.push("cpm", input.potts_quality(found, resolution, run));
    } else {
        result.figures.push("modularity", own);
    }
    Ok(result)
}

/// A partition on its way from an earlier result. Communities keep their labels.
pub(crate) struct Resumed<'a> {
    level: &'a Level<'a>,
    pub(crate) labels: Vec<u32>,
    communities: Communities<'a>,
    /// The nodes that had less than half of their weight in their community at the start.
    unsettled: Vec<u32>,
    /// The nodes that the next sweep visits.
    active: Active,
}

impl<'a> Resumed<'a> {
    /// A node that was in several communities starts in the one with most of its weight, and a new
    /// node alone.
    pub(crate) fn new(level: &'a Level<'a>, earlier: Earlier<'a>, run: &Run) -> Self {
        let (links, old) = (&*level.links, earlier.memberships);
        let label = |node| match old.row(node) {
            [] => u32::MAX,
            &[only] => only,
            several => {
                let pull = |&community: &u32| {
                    let inside = links.entries(node).filter_map(|(other, weight)| {
                        let theirs = old.row(other as usize);
                        theirs.contains(&community).then(|| weight / theirs.len() as f64)
                    });
                    (inside.sum::<f64>(), community)
                };
                let pulls = several.iter().map(pull);
                pulls.reduce(|a, b| if b.0 > a.0 * (1.0 + 1e-9) { b } else { a }).map_or(0, |p| p.1)
            }
        };
        let mut labels = old
            .as_labels()
            .map_or_else(|| run.map(level.node_count(), 2048, label), memory::copied);
        let (mut count, mut alone) = (earlier.community_count, Vec::new());
        for (node, label) in (0..).zip(&mut labels).filter(|it| *it.1 == u32::MAX) {
            (*label, count) = (count as u32, count + 1);
            memory::push(&mut alone, node);
        }
        let weights_of = |node: usize| {
            let (own, mut outside, mut strength) = (labels[node], 0.0, 0.0);
            links.for_each(node, |other, weight| {
                outside += weight * f64::from(u8::from(labels[other as usize] != own));
                strength += weight;
            });
            [outside, strength]
        };
        let is_unsettled = |node: u32, [cut, strength]: [f64; 2]| {
            cut > (0.5 + 1e-9) * strength && !earlier.is_fixed(node)
        };
        let (mut unsettled, mut total) = (Vec::new(), 0.0);
        let sums = if let Some(near) = earlier.near {
            unsettled = memory::collect(near.changes.touched.iter().map(|it| it.node).chain(alone));
            crate::sort::all(&mut unsettled);
            unsettled.dedup();
            unsettled.retain(|&node| is_unsettled(node, weights_of(node as usize)));
            total = match links.weights {
                None => links.indices.len() as f64,
                Some(_) => links.row_sums(run).iter().sum(),
            };
            near::sums(level, &labels, count + 1, run)
        } else {
            let weights = run.map(level.node_count(), 2048, |node| {
                links.prefetch_values(node + 2, &labels);
                weights_of(node)
            });
            let mut sums = memory::filled(count + 1, Sums::default());
            for (node, &[cut, strength]) in weights.iter().enumerate() {
                let sums = &mut sums[labels[node] as usize];
                *sums = sums.with(Sums { volume: level.volumes[node], cut, size: 1 }, 0.0);
                total += strength;
                if is_unsettled(node as u32, [cut, strength]) {
                    memory::push(&mut unsettled, node as u32);
                }
            }
            sums
        };
        let unit = if total > 0.0 { total / links.indices.len() as f64 } else { 1.0 };
        let communities = Communities::new(level, earlier, sums, unit);
        Self { level, active: Active::none(labels.len()), labels, communities, unsettled }
    }

    /// [`Resumed::mend`] for a partition whose resolution is not known.
    pub(crate) fn mend_at_own_scale(&mut self, seed: u64, run: &Run) -> Result<()> {
        let resolution = self.resolution(run)?.max(MIN_RESOLUTION);
        self.communities.min_tie = CLEAR_TIE;
        self.mend(Goal::Modularity(resolution), seed, run)
    }

    /// Makes the changes that clearly serve `goal`: births, moves of nodes, then splits and merges.
    pub(crate) fn mend(&mut self, goal: Goal, seed: u64, run: &Run) -> Result<()> {
        run.stage("updating the communities", 0)?;
        self.communities.set_goal(goal);
        let unsettled = std::mem::take(&mut self.unsettled);
        let (candidates, known) = (memory::copied(&unsettled), self.communities.empty());
        let groups = dense_groups(&self.level.links, candidates, |_, _| true, seed, run)?;
        for group in (0..groups.row_count()).map(|row| groups.row(row)) {
            let is_free = |node: &u32| {
                self.labels[*node as usize] < known
                    || self.communities.sums(self.labels[*node as usize]).size == 1
            };
            self.move_group(&memory::collect(group.iter().copied().filter(is_free)), false);
            run.check()?;
        }

        // Few of them do move, and which those are can be found in parallel.
        let (tallies, nodes) = (PerThread::<Tally>::new(run), self.level.nodes());
        let would_move = run.map(unsettled.len().div_ceil(256), 1, |task| {
            let part = &unsettled[256 * task..unsettled.len().min(256 * (task + 1))];
            tallies.with(Tally::default, |tally| {
                let has_move = |&(place, &node): &(usize, &u32)| {
                    nodes.links.prefetch_ahead(part, place, &self.labels);
                    let visit = nodes.visit(node as usize, &self.labels);
                    let around = nodes.around(node as usize, &self.labels);
                    self.communities.best_move(&visit, around, tally).is_some()
                };
                memory::collect(part.iter().enumerate().filter(has_move).map(|at| *at.1))
            })
        });
        would_move.into_iter().flatten().for_each(|node| self.active.wake(node));
        self.move_nodes(run)?;

        for _ in 0..MAX_ROUNDS {
            let Some(due) = self.communities.take_due() else { break };
            for finding in self.survey(&due, run)? {
                for stray in &finding.strays {
                    self.move_group(stray, true);
                }
                let mut group = finding.group;
                group.retain(|&node| self.labels[node as usize] == finding.community);
                self.move_group(&group, false);
                run.check()?;
            }
            self.move_nodes(run)?;
        }
        self.communities.earlier.near.map_or(Ok(()), |near| self.divide_disconnected(near, run))
    }

    /// Sweeps over the nodes that were woken, in the order of their indices, until none moves.
    fn move_nodes(&mut self, run: &Run) -> Result<()> {
        let Self { level, labels, communities, active, .. } = self;
        for _ in 0..MAX_SWEEPS {
            if active.advance() == Some(0) {
                break;
            }
            let order = (&active.list()[..], |node| node as usize);
            level.nodes().sweep_in_turn(order, labels, communities, active, run)?;
        }
        Ok(())
    }

    /// Puts `node` in another community, whatever that costs, and returns the gain.
    fn shift(&mut self, node: u32, to: u32) -> f64 {
        let from = std::mem::replace(&mut self.labels[node as usize], to);
        let mut step = Move { node, from, to, weight_from: 0.0, weight_to: 0.0 };
        self.level.links.for_each(node as usize, |other, weight| {
            let label = self.labels[other as usize];
            step.weight_from += weight * f64::from(u8::from(label == from));
            step.weight_to += weight * f64::from(u8::from(label == to));
        });
        self.communities.apply(&step)
    }

    /// Moves `nodes` together to a new community or to the best of those around, if that clearly
    /// pays. A `stray` group is a component of its community, and leaves in any case.
    fn move_group(&mut self, nodes: &[u32], stray: bool) {
        let earlier = self.communities.earlier;
        if stray && nodes.iter().any(|&node| earlier.is_fixed(node)) {
            return;
        }
        let free = nodes.iter().filter(|&&node| !earlier.is_fixed(node));
        let origins = memory::collect(free.map(|&node| (node, self.labels[node as usize])));
        if origins.is_empty() || origins.len() > earlier.max_size {
            return;
        }
        let is_whole = origins.iter().all(|origin| origin.1 == origins[0].1)
            && origins.len() == self.communities.sums(origins[0].1).size;
        let new = self.communities.empty();
        let alone: f64 = origins.iter().map(|&(node, _)| self.shift(node, new)).sum();
        let (links, communities) = (&*self.level.links, &mut self.communities);
        let arcs: usize = origins.iter().map(|&(node, _)| links.span(node as usize).len()).sum();
        let (own, mut lost) = (communities.sums(new), 0.0);
        communities.tally.add_all(arcs.min(new as usize) + 1, |adder| {
            adder.add(new, 0.0);
            for &(node, origin) in &origins {
                links.for_each(node as usize, |other, weight| {
                    let label = self.labels[other as usize];
                    adder.add(label, weight);
                    lost += weight * f64::from(u8::from(label == origin));
                });
            }
        });
        let (mut to, mut joining, mut gained) = (new, 0.0, 0.0);
        for (label, tie) in communities.tally.after_first() {
            let other = communities.sums(label);
            let gain = communities.joining_gain(own, other, tie);
            let may_join = match is_whole {
                true => communities.may_merge(own, other, tie),
                false => own.size + other.size <= earlier.max_size,
            };
            if gain > joining + communities.rounding(own.volume) && may_join {
                (to, joining, gained) = (label, gain, tie);
            }
        }
        let other = communities.sums(if to == new { origins[0].1 } else { to });
        let moves = (stray && lost == 0.0 && !is_whole)
            || communities.is_clear(alone + joining, own, other, lost + gained, communities.unit);
        if moves && to == new {
            communities.open();
        } else {
            for &(node, origin) in &origins {
                self.shift(node, if moves { to } else { origin });
            }
        }
        if moves {
            let Communities { sums, due, .. } = &mut self.communities;
            // A community that has been looked at is connected, and so is a component.
            let is_known = stray || (is_whole && !due[origins[0].1 as usize]);
            let size = sums[to as usize].size as f64;
            due[to as usize] |= !is_known || own.size as f64 >= NOTABLE_GROWTH * size;
            for &(node, origin) in &origins {
                due[origin as usize] |= lost > 0.0;
                if !is_known {
                    self.active.wake(node);
                }
                self.active.wake_neighbors(links, (node, to), &self.labels, 0, |_| 0);
            }
        }
    }
}
