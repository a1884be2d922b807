//! Local moving: each node in turn joins the neighbouring community that an objective likes best.
//!
//! The moves of a batch are decided in parallel against the state before it, then committed in
//! order. Each is checked again as it is committed, so every move made improves the objective, and
//! the result is the same at any thread count.

use rayon::prelude::*;

use super::Level;
use super::schedule::Schedule;
use crate::graph::{Csr, Tally};
use crate::run::replicas::{self, Replica};
use crate::{Partition, Result, Run, memory};

/// Gains closer than this, relative to the node's volume, are equal. It keeps rounding from
/// breaking ties, so that scaling the weights changes nothing.
pub(super) const TIE: f64 = 1e-10;

/// Paths and lattices can creep towards their optimum for as many sweeps as they have nodes.
const MOST_SWEEPS: usize = 100;

/// What is known of this many communities stays in the cache.
const CACHED_LABELS: usize = 1 << 16;
/// So do the labels of this many nodes.
pub(super) const CACHED_NODES: usize = 1 << 17;

/// A node's wish to change community.
#[derive(Clone, Copy)]
pub(crate) struct Move {
    pub(crate) node: u32,
    pub(crate) from: u32,
    pub(crate) to: u32,
    /// The weight of the node's edges into `from`, and into `to`.
    pub(crate) weight_from: f64,
    pub(crate) weight_to: f64,
}

/// The community at the far end of each of a node's links.
pub(super) trait Labels: ExactSizeIterator<Item = u32> + Clone {}

impl<I: ExactSizeIterator<Item = u32> + Clone> Labels for I {}

/// A node whose turn it is.
pub(super) struct Visit<'a> {
    pub(super) node: u32,
    pub(super) own: u32,
    pub(super) volume: f64,
    /// Of its links, unless all are 1.
    pub(super) weights: Option<&'a [f64]>,
    /// Every label is below this.
    pub(super) label_count: usize,
}

impl<'a> Visit<'a> {
    #[inline(always)]
    fn new(links: &'a Csr, node: usize, own: u32, volume: f64, label_count: usize) -> Self {
        Self { node: node as u32, own, volume, weights: links.row_weights(node), label_count }
    }

    /// Fills `tally` with the node's weight into each community, its own first.
    #[inline(always)]
    pub(super) fn tally(&self, around: impl Labels, tally: &mut Tally) {
        tally.add_rows(
            self.label_count,
            around.len() + 1,
            #[inline(always)]
            |rows| {
                rows.add(&[self.own], Some(&[0.0]));
                rows.add_each(around, self.weights);
            },
        );
    }

    #[inline(always)]
    pub(super) fn move_to(&self, (to, weight_to): (u32, f64), weight_from: f64) -> Move {
        Move { node: self.node, from: self.own, to, weight_from, weight_to }
    }
}

#[derive(Clone, Copy)]
enum MoveProposal {
    /// An edge from the node of the next move to one that comes before it in the same batch, and
    /// so may by then have left the community `label`.
    Rival {
        node: u32,
        label: u32,
        weight: f64,
    },
    Move(Move),
}

/// The new number of a community that has no members.
const NONE: u32 = u32::MAX;

/// Stands for a community that is empty. It gets a label when the move to it is made.
pub(super) const FRESH: u32 = u32::MAX;

/// What local moving improves. Each thread makes its own.
pub(super) trait Objective: Send {
    /// The best move of a node, unless that is to stay. `around` has its neighbours' communities.
    fn choose(&mut self, visit: &Visit, around: impl Labels) -> Option<Move>;

    /// Records the move and returns its gain, if it still is one.
    fn commit(&mut self, step: &Move, volume: f64) -> Option<f64>;

    /// Adds an empty community after the others.
    fn open(&mut self);

    /// Starts loading what is known about a community.
    fn prefetch(&self, community: u32);

    /// Drops the communities whose number is `NONE`. The others keep their order.
    fn renumber(&mut self, numbers: &[u32]);
}

/// [`Objective::renumber`] for a list with an item for each community.
pub(super) fn renumber<T: Copy>(items: &mut Vec<T>, numbers: &[u32]) {
    let mut count = 0;
    for (old, &number) in numbers.iter().enumerate() {
        items[count] = items[old];
        count += usize::from(number != NONE);
    }
    items.truncate(count);
}

/// Where local moving starts.
#[derive(Clone, Copy)]
pub(super) enum Start<'a> {
    /// Each node alone, under its own index.
    Singletons,
    /// These communities, and an empty one after them. A node may leave for a [`FRESH`] one.
    From(&'a Partition),
}

impl Start<'_> {
    /// How many labels there are at first.
    pub(super) fn label_count(self, level: &Level) -> usize {
        match self {
            Self::Singletons => level.node_count(),
            Self::From(given) => given.community_count() + 1,
        }
    }
}

/// Two bits for each node, of which the low one says whether a sweep visits it.
type Marks = Vec<u64>;
const LOW_BITS: u64 = 0x5555_5555_5555_5555;

/// One thread's copy of the communities.
struct Mover<'a, O> {
    links: &'a Csr,
    volumes: &'a [f64],
    schedule: Schedule,
    objective: O,
    labels: Vec<u32>,
    /// Every label is below this.
    label_count: usize,
    gain: f64,
    /// The nodes that this sweep visits, and the tasks that each of its batches has.
    active: Marks,
    tasks: usize,
    /// The neighbours of the nodes that this thread decided to move: the low bit if their own turn
    /// was over, the high bit if it was yet to come.
    woken: Marks,
    /// Whether the next sweep visits every node anyway, as it does after one from singletons.
    opening: bool,
    nodes: Vec<u32>,
    /// The labels of the neighbours of a node, and of the next.
    around: [Vec<u32>; 2],
}

/// Sweeps until nothing moves or a sweep gains less than `tolerance`. Returns the communities and
/// the total gain.
pub(super) fn move_nodes<O: Objective>(
    level: &Level,
    objective: impl Fn() -> O + Sync,
    start: Start,
    (tolerance, most_sweeps): (f64, Option<usize>),
    seed: u64,
    run: &Run,
) -> Result<(Partition, f64)> {
    let node_count = level.node_count();
    let schedule = Schedule::new(&level.links, seed);
    let (tasks, words) = (schedule.task_count(node_count), node_count.div_ceil(32));
    let mut movers =
        memory::par_collect((0..replicas::replica_count(tasks, run)).into_par_iter().map(|_| {
            Mover {
                links: &level.links,
                volumes: &level.volumes,
                schedule,
                objective: objective(),
                labels: match start {
                    Start::Singletons => memory::collect(0..node_count as u32),
                    Start::From(given) => memory::copied(given.labels()),
                },
                label_count: start.label_count(level),
                gain: 0.0,
                active: memory::filled(words, LOW_BITS),
                tasks,
                woken: memory::filled(words, 0),
                opening: matches!(start, Start::Singletons),
                nodes: Vec::new(),
                around: Default::default(),
            }
        }));
    let mut shrinking = matches!(start, Start::Singletons);
    for _ in 0..most_sweeps.unwrap_or(MOST_SWEEPS) {
        let (gain_before, tasks) = (movers[0].gain, movers[0].tasks);
        match schedule.is_sequential() {
            true => movers[0].sweep_in_turn(run)?,
            false => replicas::sweep(&mut movers, schedule.batch_count(), tasks, run)?,
        }
        run.advance(1)?;
        if movers[0].gain - gain_before <= tolerance {
            break;
        }
        prepare_next_sweep(&mut movers);
        let before = movers[0].label_count;
        if shrinking && before > CACHED_LABELS / 8 {
            movers.par_iter_mut().for_each(Mover::renumber);
            shrinking = 2 * movers[0].label_count < before;
        }
    }
    let Mover { labels, label_count, gain, .. } = movers.swap_remove(0);
    drop(movers);
    Ok((Partition::from_labels_below(label_count, labels), gain))
}

/// Activates the nodes that have not been visited since a neighbour moved.
fn prepare_next_sweep<O>(movers: &mut [Mover<O>]) {
    let (first, others) = movers.split_first_mut().expect("there is a replica");
    for other in others.iter() {
        first.woken.iter_mut().zip(&other.woken).for_each(|(all, woken)| *all |= woken);
    }
    if !first.opening {
        for (active, woken) in first.active.iter_mut().zip(&first.woken) {
            *active = (woken | (woken >> 1 & !*active)) & LOW_BITS;
        }
        first.tasks = first
            .schedule
            .task_count(first.active.iter().map(|word| word.count_ones() as usize).sum());
    }
    for other in others {
        other.active.copy_from_slice(&first.active);
        other.tasks = first.tasks;
    }
    for mover in movers {
        mover.woken.fill(0);
        mover.opening = false;
    }
}

impl<O: Objective> Replica for Mover<'_, O> {
    type Proposal = MoveProposal;

    fn decide(&mut self, batch: usize, task: usize, proposals: &mut Vec<MoveProposal>) {
        let mut nodes = std::mem::take(&mut self.nodes);
        self.schedule.list(batch, (task, self.tasks), |node| self.is_active(node), &mut nodes);
        if self.labels.len() <= CACHED_NODES && self.label_count <= CACHED_LABELS {
            self.decide_cached(batch, &nodes, proposals);
        } else {
            self.decide_pipelined(batch, &nodes, proposals);
        }
        self.nodes = nodes;
    }

    fn commit(&mut self, proposals: &[MoveProposal]) {
        const AHEAD: usize = 24;
        proposals.iter().take(AHEAD).for_each(|proposal| self.prefetch(proposal));
        let mut first_rival = 0;
        for (place, proposal) in proposals.iter().enumerate() {
            if let Some(later) = proposals.get(place + AHEAD) {
                self.prefetch(later);
            }
            if let MoveProposal::Move(wish) = *proposal {
                self.make(self.updated(wish, &proposals[first_rival..place]));
                first_rival = place + 1;
            }
        }
    }
}

impl<O: Objective> Mover<'_, O> {
    #[inline(always)]
    fn is_active(&self, node: usize) -> bool {
        self.active[node / 32] >> (node % 32 * 2) & 1 == 1
    }

    /// A sweep of a level that is too small for batches: each move is made at once.
    fn sweep_in_turn(&mut self, run: &Run) -> Result<()> {
        for (turn, node) in self.schedule.turns() {
            if self.is_active(node)
                && let Some(step) = self.choose(node)
            {
                self.wake_neighbors(turn, &step);
                self.make(step);
                run.check()?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn choose(&mut self, node: usize) -> Option<Move> {
        let (links, labels) = (self.links, &self.labels[..]);
        let around = links.row(node).iter().map(|&other| labels[other as usize]);
        let visit = Visit::new(links, node, labels[node], self.volumes[node], self.label_count);
        self.objective.choose(&visit, around)
    }

    fn decide_cached(&mut self, batch: usize, nodes: &[u32], proposals: &mut Vec<MoveProposal>) {
        for (place, &node) in nodes.iter().enumerate() {
            self.links.prefetch_rows(nodes, place);
            if let Some(step) = self.choose(node as usize) {
                self.propose(batch, step, proposals);
            }
        }
    }

    /// Each step asks for a little of what later ones need, which loads while it computes.
    fn decide_pipelined(&mut self, batch: usize, nodes: &[u32], proposals: &mut Vec<MoveProposal>) {
        let Self { links, volumes, label_count, .. } = *self;
        let [mut theirs, mut upcoming] = std::mem::take(&mut self.around);
        for step in 0..nodes.len() + 10 {
            let (labels, objective) = (&self.labels[..], &mut self.objective);
            let stage = |lag: usize| nodes.get(step.wrapping_sub(lag)).map(|&node| node as usize);
            if let Some(node) = stage(0) {
                memory::prefetch(&links.offsets, node);
                memory::prefetch(volumes, node);
                memory::prefetch(labels, node);
            }
            if let Some(node) = stage(3) {
                links.prefetch_row(node);
            }
            std::mem::swap(&mut theirs, &mut upcoming);
            if let Some(node) = stage(9) {
                links.gather(node, labels, &mut upcoming);
                if label_count > CACHED_LABELS {
                    objective.prefetch(labels[node]);
                    upcoming.iter().for_each(|&label| objective.prefetch(label));
                }
            }
            let Some(node) = stage(10) else { continue };
            let visit = Visit::new(links, node, labels[node], volumes[node], label_count);
            let choice = {
                let later = links.paced_prefetch(stage(7).unwrap_or(node), labels, theirs.len());
                let around = theirs.iter().enumerate().map(|(place, &label)| {
                    later(place);
                    label
                });
                objective.choose(&visit, around)
            };
            if let Some(step) = choice {
                self.propose(batch, step, proposals);
            }
        }
        self.around = [theirs, upcoming];
    }

    /// Lists a move after its rivals.
    #[inline(always)]
    fn propose(&mut self, batch: usize, step: Move, proposals: &mut Vec<MoveProposal>) {
        let (node, in_batch) = (step.node as usize, self.schedule.is_in(batch));
        let weights = self.links.row_weights(node);
        for (place, &other) in self.links.row(node).iter().enumerate() {
            if in_batch(other) && other < step.node {
                let (label, weight) =
                    (self.labels[other as usize], weights.map_or(1.0, |all| all[place]));
                memory::push(proposals, MoveProposal::Rival { node: other, label, weight });
            }
        }
        memory::push(proposals, MoveProposal::Move(step));
        self.wake_neighbors(batch, &step);
    }

    #[inline(always)]
    fn wake_neighbors(&mut self, batch: usize, step: &Move) {
        if self.opening {
            return;
        }
        let (schedule, labels, woken) = (self.schedule, &self.labels[..], &mut self.woken[..]);
        for &other in self.links.row(step.node as usize) {
            let shift = other % 32 * 2 + u32::from(schedule.batch_of(other) > batch);
            woken[other as usize / 32] |= u64::from(labels[other as usize] != step.to) << shift;
        }
    }

    /// Closes the gaps that emptied communities leave, so that the rest take fewer cache lines.
    fn renumber(&mut self) {
        let (mut numbers, mut count) = (memory::filled(self.label_count, NONE), 0);
        self.labels.iter().for_each(|&label| numbers[label as usize] = 0);
        for number in &mut numbers {
            *number |= count;
            count += u32::from(*number != NONE);
        }
        self.labels.iter_mut().for_each(|label| *label = numbers[*label as usize]);
        self.label_count = count as usize;
        self.objective.renumber(&numbers);
    }

    #[inline(always)]
    fn prefetch(&self, proposal: &MoveProposal) {
        match *proposal {
            MoveProposal::Rival { node, .. } => memory::prefetch(&self.labels, node as usize),
            MoveProposal::Move(Move { node, from, to, .. }) => {
                self.objective.prefetch(from);
                self.objective.prefetch(to);
                memory::prefetch(&self.labels, node as usize);
                memory::prefetch(self.volumes, node as usize);
            }
        }
    }

    /// The move with its weights as they are now that its rivals have had their turn.
    #[inline(always)]
    fn updated(&self, mut step: Move, rivals: &[MoveProposal]) -> Move {
        for rival in rivals {
            if let MoveProposal::Rival { node, label: then, weight } = *rival {
                let now = self.labels[node as usize];
                let change = |side: u32| f64::from(i8::from(now == side) - i8::from(then == side));
                step.weight_from += weight * change(step.from);
                step.weight_to += weight * change(step.to);
            }
        }
        step
    }

    /// Makes a move if it still gains, and else has its node visited again.
    #[inline(always)]
    fn make(&mut self, mut step: Move) {
        let (node, is_fresh) = (step.node as usize, step.to == FRESH);
        if is_fresh {
            step.to = self.label_count as u32 - 1;
        }
        let Some(gain) = self.objective.commit(&step, self.volumes[node]) else {
            return self.woken[node / 32] |= 1 << (node % 32 * 2);
        };
        self.labels[node] = step.to;
        self.gain += gain;
        if is_fresh {
            self.objective.open();
            self.label_count += 1;
        }
    }
}
