//! Mending a partition that was found before the graph changed.
//!
//! The old graph is not at hand, so one pass over the edges finds what no longer fits. Then nodes
//! and groups move, but only where the saving is more than the noise in the weights behind it. So
//! what was merely one good choice among several stays as it was.

mod cost;
mod groups;
mod interior;
mod survey;

use std::collections::VecDeque;

pub(crate) use cost::Goal;
use cost::{Cost, Sums};
pub(crate) use groups::dense_groups;
use rayon::prelude::*;

use super::{Level, LouvainOptions, Objective, check_resolution, detection, modularity};
use crate::bits::BitSet;
use crate::graph::{Csr, Tally};
use crate::run::PerThread;
use crate::{Detection, Graph, Partition, Result, Run, memory};

/// A move must still pay if the weight that it gains is this many standard errors less.
const MARGIN: f64 = 0.9;

/// A community is looked at again once it has taken in this share of its members.
const NOTABLE_GROWTH: f64 = 0.1;

/// Each round can halve a community, so few are needed.
const MOST_ROUNDS: usize = 200;

/// Where the resolution is only estimated, two communities merge if they have this share of the
/// weight between them that they would have as one.
const CLEAR_TIE: f64 = 0.6;

/// Nor is it taken for less than this, or communities without ties could never split.
const LEAST_RESOLUTION: f64 = 0.1;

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
    let filled = resumed.sums.iter().filter(|sums| sums.size > 0);
    let reported = if communities == 0 { resolution } else { 1.0 };
    let own = modularity(filled.map(|sums| (sums.volume, sums.cut)), input.total_volume, reported);
    let mut result =
        detection(vec![Partition::from_labels_below(resumed.sums.len(), resumed.labels)]);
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
    sums: Vec<Sums>,
    /// The nodes that had less than half of their weight in their community at the start.
    unsettled: Vec<u32>,
    /// Whether each community has changed since it was looked at.
    due: Vec<bool>,
    cost: Cost,
    /// The mean weight of an edge.
    unit: f64,
    least_tie: f64,
    fixed: &'a [bool],
    max_size: usize,
    queue: VecDeque<u32>,
    queued: BitSet,
    tally: Tally,
}

impl<'a> Resumed<'a> {
    /// A node that was in several communities starts in the one with most of its weight, and a new
    /// node alone.
    pub(crate) fn new(level: &'a Level<'a>, earlier: Earlier<'a>, _run: &Run) -> Self {
        let (links, old) = (&*level.links, earlier.memberships);
        let nodes = || (0..level.node_count()).into_par_iter().with_min_len(2048);
        let mut labels = memory::par_collect(nodes().map(|node| match old.row(node) {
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
        }));
        let mut count = earlier.community_count;
        for label in labels.iter_mut().filter(|label| **label == u32::MAX) {
            (*label, count) = (count as u32, count + 1);
        }
        let weights = memory::par_collect(nodes().map(|node| {
            links.prefetch_values(node + 2, &labels);
            let (own, mut outside, mut strength) = (labels[node], 0.0, 0.0);
            links.for_each(node, |other, weight| {
                outside += weight * f64::from(u8::from(labels[other as usize] != own));
                strength += weight;
            });
            [outside, strength]
        }));
        let (mut sums, mut unsettled) = (memory::filled(count, Sums::default()), Vec::new());
        let mut total = 0.0;
        for (node, &[cut, strength]) in weights.iter().enumerate() {
            let sums = &mut sums[labels[node] as usize];
            *sums = sums.with(Sums { volume: level.volumes[node], cut, size: 1 }, 0.0);
            total += strength;
            if cut > (0.5 + 1e-9) * strength && !earlier.is_fixed(node as u32) {
                memory::push(&mut unsettled, node as u32);
            }
        }
        let cost = Cost {
            goal: Goal::Modularity(0.0),
            total_volume: level.total_volume.max(f64::MIN_POSITIVE),
            total_cut: sums.iter().map(|sums| sums.cut).sum(),
        };
        Self {
            level,
            queued: BitSet::new(labels.len()),
            labels,
            sums,
            unsettled,
            due: memory::filled(count, true),
            cost,
            unit: if total > 0.0 { total / links.indices.len() as f64 } else { 1.0 },
            least_tie: 0.0,
            fixed: earlier.fixed,
            max_size: earlier.max_size,
            queue: VecDeque::new(),
            tally: Tally::default(),
        }
    }

    /// [`Resumed::mend`] for a partition whose resolution is not known.
    pub(crate) fn mend_at_own_scale(&mut self, seed: u64, run: &Run) -> Result<()> {
        let resolution = self.resolution(run)?.max(LEAST_RESOLUTION);
        self.least_tie = CLEAR_TIE;
        self.mend(Goal::Modularity(resolution), seed, run)
    }

    /// Makes the changes that clearly serve `goal`: births, moves of nodes, then splits and merges.
    pub(crate) fn mend(&mut self, goal: Goal, seed: u64, run: &Run) -> Result<()> {
        run.stage("updating the communities", 0)?;
        self.cost.goal = goal;
        let unsettled = std::mem::take(&mut self.unsettled);
        let (candidates, known) = (memory::copied(&unsettled), self.sums.len() as u32);
        let groups = dense_groups(&self.level.links, candidates, |_, _| true, seed, run)?;
        for group in (0..groups.row_count()).map(|row| groups.row(row)) {
            let is_free = |node: &u32| {
                self.labels[*node as usize] < known || {
                    self.sums[self.labels[*node as usize] as usize].size == 1
                }
            };
            self.move_group(&memory::collect(group.iter().copied().filter(is_free)), false);
            run.check()?;
        }

        let tallies = PerThread::<Tally>::new(run);
        let restless = unsettled.par_chunks(256).map(|nodes| {
            tallies.with(Tally::default, |tally| {
                let wants_to_move = |&(place, &node): &(usize, &u32)| {
                    self.level.links.prefetch_ahead(nodes, place, &self.labels);
                    self.best_move(node, tally).is_some()
                };
                memory::collect(nodes.iter().enumerate().filter(wants_to_move).map(|at| *at.1))
            })
        });
        memory::par_collect(restless).into_iter().flatten().for_each(|node| self.wake(node));
        self.move_nodes(run)?;

        for _ in 0..MOST_ROUNDS {
            if !self.due.iter().zip(&self.sums).any(|(&due, sums)| due && sums.size > 0) {
                break;
            }
            let due = std::mem::replace(&mut self.due, memory::filled(self.sums.len(), false));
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
        Ok(())
    }

    fn is_fixed(&self, node: u32) -> bool {
        self.fixed.get(node as usize) == Some(&true)
    }

    /// Whether `saving` is clear, for a change that bears on `weight` in edges of about `unit`
    /// each, such as between `a` and `b`.
    #[inline]
    fn is_worth(&self, saving: f64, a: Sums, b: Sums, weight: f64, unit: f64) -> bool {
        let error = MARGIN * weight.max(0.0).sqrt() * unit.sqrt();
        let margin = || self.cost.of_joining(a, b, 0.0) - self.cost.of_joining(a, b, -error);
        let saving = saving - self.cost.rounding(a.volume);
        saving > 0.0 && saving > margin()
    }

    /// Whether the rules allow two whole communities to become one.
    fn may_merge(&self, a: Sums, b: Sums, tie: f64) -> bool {
        let both = a.with(b, tie);
        let as_one = (both.volume - both.cut) * (a.volume / both.volume) * (b.volume / both.volume);
        both.size <= self.max_size && tie >= self.least_tie * as_one
    }

    fn open(&mut self) -> u32 {
        memory::push(&mut self.sums, Sums::default());
        memory::push(&mut self.due, true);
        self.sums.len() as u32 - 1
    }

    fn wake(&mut self, node: u32) {
        if !self.is_fixed(node) && self.queued.insert(node) {
            if self.queue.len() == self.queue.capacity() {
                let mut queue = Vec::from(std::mem::take(&mut self.queue));
                memory::reserve(&mut queue, 1);
                self.queue = queue.into();
            }
            self.queue.push_back(node);
        }
    }

    /// Wakes the neighbours of `node` that are in other communities.
    fn wake_around(&mut self, node: u32) {
        for &other in self.level.links.row(node as usize) {
            if self.labels[other as usize] != self.labels[node as usize] {
                self.wake(other);
            }
        }
    }

    /// The community that `node` should clearly move to, which is none for a new one.
    fn best_move(&self, node: u32, tally: &mut Tally) -> Option<Option<u32>> {
        let (links, from) = (&*self.level.links, self.labels[node as usize]);
        let (mut strength, mut squares) = (0.0, 0.0);
        tally.add_all(links.span(node as usize).len() + 1, |adder| {
            adder.add(from, 0.0);
            links.for_each(node as usize, |other, weight| {
                adder.add(self.labels[other as usize], weight);
                (strength, squares) = (strength + weight, squares + weight * (weight / self.unit));
            });
        });
        let own = Sums { volume: self.level.volumes[node as usize], cut: strength, size: 1 };
        let (held, rounding) = (tally.sums()[0], self.cost.rounding(own.volume));
        let rest = self.sums[from as usize].without(own, held);
        let staying = self.cost.of_joining(own, rest, held);
        let mut best = (None, 0.0, 0.0);
        // Nothing that has no more of its weight than its own community can be clearly better.
        for (to, tie) in tally.after_first().filter(|&(_, tie)| tie > held) {
            let other = self.sums[to as usize];
            let saving = self.cost.of_joining(own, other, tie);
            if saving > best.1 + rounding && other.size < self.max_size {
                best = (Some(to), saving, tie);
            }
        }
        let (to, saving, tie) = best;
        // A node without an edge to its community has no reason at all to stay.
        let weight = if held > 0.0 { held + tie } else { 0.0 };
        let unit = self.unit * squares / strength.max(f64::MIN_POSITIVE);
        let other = to.map_or(rest, |to| self.sums[to as usize]);
        (self.is_worth(saving - staying, own, other, weight, unit)
            && (to.is_some() || rest.size > 0))
            .then_some(to)
    }

    fn move_nodes(&mut self, run: &Run) -> Result<()> {
        let mut tally = std::mem::take(&mut self.tally);
        while let Some(node) = self.queue.pop_front() {
            self.queued.remove(node);
            if let Some(to) = self.best_move(node, &mut tally) {
                let to = to.unwrap_or_else(|| self.open());
                self.due[self.labels[node as usize] as usize] |= tally.sums()[0] > 0.0;
                self.shift(node, to);
                self.wake_around(node);
                run.check()?;
            }
        }
        self.tally = tally;
        Ok(())
    }

    /// Puts `node` in another community, and returns what that saves.
    fn shift(&mut self, node: u32, to: u32) -> f64 {
        let from = std::mem::replace(&mut self.labels[node as usize], to);
        let (mut held, mut tie, mut strength) = (0.0, 0.0, 0.0);
        self.level.links.for_each(node as usize, |other, weight| {
            let label = self.labels[other as usize];
            held += weight * f64::from(u8::from(label == from));
            tie += weight * f64::from(u8::from(label == to));
            strength += weight;
        });
        let own = Sums { volume: self.level.volumes[node as usize], cut: strength, size: 1 };
        let (rest, other) = (self.sums[from as usize].without(own, held), self.sums[to as usize]);
        self.cost.total_cut += 2.0 * held;
        let saving = self.cost.of_joining(own, other, tie) - self.cost.of_joining(own, rest, held);
        self.cost.total_cut -= 2.0 * tie;
        self.sums[from as usize] = if rest.size > 0 { rest } else { Sums::default() };
        self.sums[to as usize] = other.with(own, tie);
        saving
    }

    /// Moves `nodes` together to a new community or to the best of those around, if that clearly
    /// pays. A `stray` group is a component of its community, and leaves in any case.
    fn move_group(&mut self, nodes: &[u32], stray: bool) {
        if stray && nodes.iter().any(|&node| self.is_fixed(node)) {
            return;
        }
        let free = nodes.iter().filter(|&&node| !self.is_fixed(node));
        let origins = memory::collect(free.map(|&node| (node, self.labels[node as usize])));
        if origins.is_empty() || origins.len() > self.max_size {
            return;
        }
        let is_whole = origins.iter().all(|origin| origin.1 == origins[0].1)
            && origins.len() == self.sums[origins[0].1 as usize].size;
        let new = self.open();
        let alone: f64 = origins.iter().map(|&(node, _)| self.shift(node, new)).sum();
        let (links, own) = (&*self.level.links, self.sums[new as usize]);
        let arcs: usize = origins.iter().map(|&(node, _)| links.span(node as usize).len()).sum();
        let (mut tally, mut lost) = (std::mem::take(&mut self.tally), 0.0);
        tally.add_all(arcs.min(self.sums.len()) + 1, |adder| {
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
        for (label, tie) in tally.after_first() {
            let other = self.sums[label as usize];
            let saving = self.cost.of_joining(own, other, tie);
            let may_join = match is_whole {
                true => self.may_merge(own, other, tie),
                false => own.size + other.size <= self.max_size,
            };
            if saving > joining + self.cost.rounding(own.volume) && may_join {
                (to, joining, gained) = (label, saving, tie);
            }
        }
        self.tally = tally;
        let other = self.sums[if to == new { origins[0].1 } else { to } as usize];
        let moves = (stray && lost == 0.0 && !is_whole)
            || self.is_worth(alone + joining, own, other, lost + gained, self.unit);
        if to != new || !moves {
            for &(node, origin) in &origins {
                self.shift(node, if moves { to } else { origin });
            }
            self.sums.pop();
            self.due.pop();
        }
        if moves {
            // A community that has been looked at is connected, and so is a component.
            let is_known = stray || (is_whole && !self.due[origins[0].1 as usize]);
            let size = self.sums[to as usize].size as f64;
            self.due[to as usize] |= !is_known || own.size as f64 >= NOTABLE_GROWTH * size;
            for &(node, origin) in &origins {
                self.due[origin as usize] |= lost > 0.0;
                if !is_known {
                    self.wake(node);
                }
                self.wake_around(node);
            }
        }
    }
}
