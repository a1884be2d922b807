//! Sweeps over a whole level, whose batches the threads share.

use super::{Active, CACHED_LABELS, Conflict, Gathered, Move, Nodes, Objective, commit};
use crate::partition::schedule::Schedule;
use crate::run::replicas::{self, Replica};
use crate::{Partition, Result, Run, memory};

/// Paths and lattices can creep towards their optimum for as many sweeps as they have nodes.
pub(in crate::partition) const MAX_SWEEPS: usize = 100;

/// The new number of a community that has no members.
const NONE: u32 = u32::MAX;

/// An objective whose emptied communities can be dropped, so that the rest take fewer cache lines.
pub(in crate::partition) trait Renumber {
    /// Keeps the `count` communities whose number is not `NONE`, in their order.
    fn renumber(&mut self, numbers: &[u32], count: usize);
}

/// [`Renumber::renumber`] for a list with an item for each community.
pub(in crate::partition) fn renumber<T: Copy>(items: &mut Vec<T>, numbers: &[u32], count: usize) {
    let mut next = 0;
    for (old, &number) in numbers.iter().enumerate() {
        items[next] = items[old];
        next += usize::from(number != NONE);
    }
    items.truncate(count);
}

/// Where local moving starts.
#[derive(Clone, Copy)]
pub(in crate::partition) enum Start<'a> {
    /// Each node alone, under its own index.
    Singletons,
    /// These communities, and an empty one after them, for which a node may leave.
    From(&'a Partition),
}

/// A move comes after its conflicts.
#[derive(Clone, Copy)]
enum Proposal {
    Conflict(Conflict),
    Move(Move),
}

/// One thread's copy of the communities.
struct Mover<'a, O, const N: usize> {
    nodes: Nodes<'a, N>,
    schedule: Schedule,
    objective: O,
    labels: Vec<u32>,
    gain: f64,
    active: Active,
    /// How many tasks each batch of this sweep has.
    tasks: usize,
    listed: Vec<u32>,
    gathered: Gathered,
}

/// Sweeps until nothing moves or a sweep gains less than `tolerance`. Returns the communities and
/// the total gain. Each thread makes its own `objective`.
pub(in crate::partition) fn move_nodes<O: Objective<N> + Renumber + Send, const N: usize>(
    nodes: Nodes<N>,
    objective: impl Fn() -> O + Sync,
    start: Start,
    (tolerance, max_sweeps): (f64, usize),
    seed: u64,
    run: &Run,
) -> Result<(Partition, f64)> {
    let (node_count, schedule) = (nodes.totals.len(), Schedule::new(nodes.links, seed));
    let (tasks, from_singletons) =
        (schedule.task_count(node_count), matches!(start, Start::Singletons));
    let mover = |_| {
        Some(Mover {
            nodes,
            schedule,
            objective: objective(),
            labels: match start {
                Start::Singletons => memory::collect(0..node_count as u32),
                Start::From(given) => memory::copied(given.labels()),
            },
            gain: 0.0,
            active: Active::all(node_count, from_singletons),
            tasks,
            listed: Vec::new(),
            gathered: Gathered::default(),
        })
    };
    let movers = run.map(replicas::replica_count(tasks, run), 1, mover);
    let mut movers = Vec::from_iter(movers.into_iter().flatten());
    let mut shrinking = from_singletons;
    for _ in 0..max_sweeps {
        let (gain_before, tasks) = (movers[0].gain, movers[0].tasks);
        match schedule.is_sequential() {
            true => movers[0].sweep_in_turn(run)?,
            false => replicas::sweep(&mut movers, schedule.batch_count(), tasks, run)?,
        }
        run.advance(1)?;
        if movers[0].gain - gain_before <= tolerance {
            break;
        }
        let (first, others) = movers.split_first_mut().expect("there is a replica");
        others.iter().for_each(|other| first.active.include(&other.active));
        first.tasks = first.active.advance().map_or(tasks, |count| schedule.task_count(count));
        for other in others {
            other.active.follow(&first.active);
            other.tasks = first.tasks;
        }
        let before = first.objective.label_count();
        if shrinking && before > CACHED_LABELS / 8 {
            run.for_each(movers.iter_mut(), |mover| {
                let (numbers, count) = close_gaps(&mut mover.labels, before);
                mover.objective.renumber(&numbers, count);
            });
            shrinking = 2 * movers[0].objective.label_count() < before;
        }
    }
    let Mover { labels, objective, gain, .. } = movers.swap_remove(0);
    let label_count = objective.label_count();
    drop((movers, objective));
    Ok((Partition::from_labels_below(label_count, labels), gain))
}

/// Renumbers `labels` in their order. Returns the new number of each, and how many are in use.
fn close_gaps(labels: &mut [u32], label_count: usize) -> (Vec<u32>, usize) {
    let (mut numbers, mut count) = (memory::filled(label_count, NONE), 0);
    labels.iter().for_each(|&label| numbers[label as usize] = 0);
    for number in &mut numbers {
        *number |= count;
        count += u32::from(*number != NONE);
    }
    labels.iter_mut().for_each(|label| *label = numbers[*label as usize]);
    (numbers, count as usize)
}

impl<O: Objective<N> + Send, const N: usize> Replica for Mover<'_, O, N> {
    type Proposal = Proposal;

    fn decide(&mut self, batch: usize, task: usize, proposals: &mut Vec<Proposal>) {
        let Self { objective, labels, active, listed, gathered, .. } = self;
        let (nodes, schedule, labels) = (self.nodes, self.schedule, &labels[..]);
        schedule.list(batch, (task, self.tasks), |node| active.contains(node), listed);
        nodes.decide(
            listed,
            labels,
            objective,
            gathered,
            #[inline(always)]
            |step| {
                nodes.conflicts(step.node, labels, schedule.is_in(batch), |conflict| {
                    memory::push(proposals, Proposal::Conflict(conflict));
                });
                memory::push(proposals, Proposal::Move(step));
                let turn = |node| schedule.batch_of(node);
                active.wake_neighbors(nodes.links, (step.node, step.to), labels, batch, turn);
            },
        );
    }

    fn commit(&mut self, proposals: &[Proposal]) {
        const AHEAD: usize = 24;
        proposals.iter().take(AHEAD).for_each(|proposal| self.prefetch(proposal));
        let mut first_conflict = 0;
        for (place, proposal) in proposals.iter().enumerate() {
            if let Some(later) = proposals.get(place + AHEAD) {
                self.prefetch(later);
            }
            let Proposal::Move(step) = *proposal else { continue };
            let conflicts = proposals[first_conflict..place].iter().filter_map(|it| match *it {
                Proposal::Conflict(conflict) => Some(conflict),
                Proposal::Move(_) => None,
            });
            let totals = self.nodes.totals[step.node as usize];
            match commit(step, totals, conflicts, &mut self.labels, &mut self.objective) {
                Some(gain) => self.gain += gain,
                None => self.active.wake(step.node),
            }
            first_conflict = place + 1;
        }
    }
}

impl<O: Objective<N>, const N: usize> Mover<'_, O, N> {
    /// A sweep of a level that is too small for batches.
    fn sweep_in_turn(&mut self, run: &Run) -> Result<()> {
        let Self { nodes, schedule, objective, labels, active, listed, .. } = self;
        schedule.list_turns(|node| active.contains(node), listed);
        let order = (&listed[..], |node| schedule.batch_of(node));
        self.gain += nodes.sweep_in_turn(order, labels, objective, active, run)?;
        Ok(())
    }

    #[inline(always)]
    fn prefetch(&self, proposal: &Proposal) {
        match *proposal {
            Proposal::Conflict(Conflict { other, .. }) => {
                memory::prefetch(&self.labels, other as usize);
            }
            Proposal::Move(Move { node, from, to, .. }) => {
                self.objective.prefetch(from);
                self.objective.prefetch(to);
                memory::prefetch(&self.labels, node as usize);
                memory::prefetch(self.nodes.totals, node as usize);
            }
        }
    }
}
