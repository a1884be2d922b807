//! Cutting one community into leaves: Louvain on its subgraph, with a limit on size.

use std::borrow::Cow;

use crate::graph::Tally;
use crate::partition::Level;
use crate::partition::moving::{
    Labels, MAX_SWEEPS, Move, Objective, Renumber, Start, TIE, Visit, move_nodes, renumber,
};
use crate::{Partition, Result, Run, memory};

/// A node that has a leaf goes to another only for more than this many times its weight there.
const CLEAR_FACTOR: f64 = 2.0;
/// Packing and moving make work for each other only in rare cases.
const MAX_ROUNDS: usize = 8;

/// The leaves that an update starts from. A node that is not kept is alone.
pub(super) struct Kept {
    pub(super) leaves: Partition,
    pub(super) is_kept: Vec<bool>,
}

/// What it takes for a node, or a group of nodes, to move.
#[derive(Clone, Copy, PartialEq)]
enum Inertia {
    AnyGain,
    ClearGain,
    Fixed,
}

/// Modularity, among the leaves that have room. The totals are a volume and a size.
struct Filling<'a> {
    totals: Vec<[f64; 2]>,
    total_volume: f64,
    max_size: f64,
    inertia: &'a [Inertia],
    tally: Tally,
}

impl Filling<'_> {
    /// The gain of a move, if it is allowed and is one.
    #[inline(always)]
    fn gain(&self, step: &Move, [volume, size]: [f64; 2]) -> Option<f64> {
        let (from, to) = (self.totals[step.from as usize], self.totals[step.to as usize]);
        let expected = volume / self.total_volume * (to[0] - (from[0] - volume));
        let gain = step.weight_to - step.weight_from - expected;
        let is_enough = self.inertia[step.node as usize] == Inertia::AnyGain
            || step.weight_to > CLEAR_FACTOR * step.weight_from + TIE * volume;
        (to[1] + size <= self.max_size && gain > TIE * volume && is_enough).then_some(gain)
    }
}

impl Objective<2> for Filling<'_> {
    #[inline]
    fn choose(&mut self, visit: &Visit<2>, around: impl Labels) -> Option<Move> {
        if self.inertia[visit.node as usize] == Inertia::Fixed {
            return None;
        }
        visit.tally(around, self.totals.len(), &mut self.tally);
        let (mut best, mut to_beat, own) = (None, 0.0, self.tally.sums()[0]);
        for target in self.tally.after_first() {
            let step = visit.move_to(target, own);
            if let Some(gain) = self.gain(&step, visit.totals).filter(|&gain| gain > to_beat) {
                (best, to_beat) = (Some(step), gain + TIE * visit.totals[0]);
            }
        }
        best
    }

    fn record(&mut self, step: &Move, totals: [f64; 2]) -> Option<f64> {
        let gain = self.gain(step, totals)?;
        for (side, total) in totals.into_iter().enumerate() {
            self.totals[step.from as usize][side] -= total;
            self.totals[step.to as usize][side] += total;
        }
        Some(gain)
    }

    fn label_count(&self) -> usize {
        self.totals.len()
    }

    fn open(&mut self) {
        memory::push(&mut self.totals, [0.0; 2]);
    }
}

impl Renumber for Filling<'_> {
    fn renumber(&mut self, numbers: &[u32], count: usize) {
        renumber(&mut self.totals, numbers, count);
    }
}

/// The leaves of the subgraph `community`. Given its own result as `kept`, it changes nothing.
pub(super) fn leaves(
    community: &Level,
    kept: Option<&Kept>,
    max_size: usize,
    seed: u64,
    run: &Run,
) -> Result<Partition> {
    let (count, total_volume) = (community.node_count(), community.total_volume);
    let volumes = memory::collect(community.volumes.iter().map(|&volume| [volume, 1.0]));
    let links = Cow::Borrowed(&*community.links);
    let nodes = Level::<2> { links, volumes: volumes.into_flattened(), total_volume };
    let moved = |level: &Level<2>, from: Option<&Partition>, inertia: &[Inertia]| {
        let filling = || Filling {
            totals: match from {
                None => memory::copied(level.totals()),
                Some(from) => {
                    let totals = level.community_volumes(from.labels(), from.community_count());
                    memory::copied(totals.as_chunks().0)
                }
            },
            total_volume,
            max_size: max_size as f64,
            inertia,
            tally: Tally::default(),
        };
        let start = from.map_or(Start::Singletons, Start::From);
        move_nodes(level.nodes(), filling, start, (0.0, MAX_SWEEPS), seed, run).map(|found| found.0)
    };

    let is_kept = |node: usize| kept.is_some_and(|kept| kept.is_kept[node]);
    let of_node = |node| if is_kept(node) { Inertia::ClearGain } else { Inertia::AnyGain };
    let inertia = memory::collect((0..count).map(of_node));
    let mut leaves = moved(&nodes, kept.map(|kept| &kept.leaves), &inertia)?;
    let mut groups = nodes.aggregate(&leaves, run)?;
    loop {
        let mut inertia = memory::filled(groups.node_count(), Inertia::AnyGain);
        for node in (0..count).filter(|&node| is_kept(node)) {
            inertia[leaves.labels()[node] as usize] = Inertia::Fixed;
        }
        let merged = moved(&groups, None, &inertia)?;
        if merged.community_count() == groups.node_count() {
            break;
        }
        (leaves, groups) = (leaves.merged(&merged, run), groups.aggregate(&merged, run)?);
    }
    leaves = moved(&nodes, Some(&leaves), &inertia)?;

    let settled = memory::filled(count, Inertia::ClearGain);
    for _ in 0..MAX_ROUNDS {
        let together = packed(community, &leaves, max_size);
        leaves = moved(&nodes, Some(&together), &settled)?;
        if leaves == together {
            break;
        }
    }
    Ok(leaves)
}

/// Puts together the nodes that are alone and lean on the same leaf, as the spokes of a hub do once
/// its leaf is full. Such a leaf has no edge inside, and one that has room is filled first.
fn packed(community: &Level, leaves: &Partition, max_size: usize) -> Partition {
    let (links, members, labels) = (&*community.links, leaves.members(), leaves.labels());
    let mut loose = Vec::new();
    for leaf in 0..members.row_count() as u32 {
        let own = members.row(leaf as usize);
        let is_inside = |other: &u32| labels[*other as usize] == leaf;
        if own.len() == max_size || own.iter().any(|&v| links.row(v as usize).iter().any(is_inside))
        {
            continue;
        }
        let strongest = links.entries(own[0] as usize).reduce(|a, b| if b.1 > a.1 { b } else { a });
        if let Some((hub, _)) = strongest {
            memory::push(&mut loose, (labels[hub as usize], own.len() == 1, hub, leaf));
        }
    }
    crate::sort::all(&mut loose);
    let mut labels = memory::copied(labels);
    for group in loose.chunk_by(|a, b| a.0 == b.0) {
        let (open, alone) = group.split_at(group.partition_point(|leaf| !leaf.1));
        let mut alone = alone.iter().map(|&(.., leaf)| leaf);
        let mut join = |leaf: u32, to| labels[members.row(leaf as usize)[0] as usize] = to;
        for &(.., to) in open {
            let room = max_size - members.span(to as usize).len();
            alone.by_ref().take(room).for_each(|leaf| join(leaf, to));
        }
        // Leaves of equal size, so that the last node is not left over.
        for left in (1..=alone.len().div_ceil(max_size)).rev() {
            let size = alone.len().div_ceil(left);
            let Some(to) = alone.next() else { break };
            alone.by_ref().take(size - 1).for_each(|leaf| join(leaf, to));
        }
    }
    Partition::from_labels_below(members.row_count(), labels)
}
