//! Sweeps of the sampler over the nodes, in parallel batches.

use super::assignment::{Assignment, Set};
use super::choose::Chooser;
use super::model::{Model, Stage};
use super::screen::Choice;
use super::votes::Votes;
use super::weights::WeightClasses;
use crate::partition::schedule::Schedule;
use crate::run::replicas::{self, Replica};
use crate::{Result, Run, memory, random};

/// For this many sweeps the assignment is still too close to a partition to learn much from.
const EARLY_SWEEPS: u64 = 2;

/// How many times the work of a step of Louvain a visit is.
const COST_PER_ARC: usize = 4;

pub(super) struct Chain<'a> {
    pub(super) assignment: Assignment<'a>,
    pub(super) model: Model<'a>,
    /// Collected while there are any.
    pub(super) votes: Option<Votes>,
    /// The nodes to visit: those in doubt, and those with an edge that changed sides.
    pub(super) awake: Vec<bool>,
    splits: Vec<f32>,
    /// Other threads' copies of the assignment. Whoever changes it between sweeps drops them.
    pub(super) mirrors: Vec<Assignment<'a>>,
    /// One for each thread.
    choosers: Vec<Chooser>,
    sweeps_done: u64,
    seed: u64,
}

impl<'a> Chain<'a> {
    pub(super) fn new(
        assignment: Assignment<'a>,
        classes: &'a WeightClasses,
        seed: u64,
        run: &Run,
    ) -> Self {
        let model = Model::estimate(
            &assignment,
            classes,
            classes.evidence(&assignment, run).smoothed(),
            Stage::Early,
        );
        let count = assignment.nodes.len();
        let (awake, splits) = (memory::filled(count, true), memory::filled(count, 0.0));
        Self {
            assignment,
            model,
            votes: None,
            mirrors: Vec::new(),
            awake,
            splits,
            choosers: Vec::new(),
            sweeps_done: 0,
            seed,
        }
    }

    /// Estimates the model again, and with `weights` what the edge weights say too.
    pub(super) fn estimate(&mut self, weights: bool, run: &Run) {
        let classes = self.model.classes;
        let weights = if weights {
            classes.evidence(&self.assignment, run)
        } else {
            self.model.weights.clone()
        };
        self.model = if self.sweeps_done < EARLY_SWEEPS {
            Model::estimate(&self.assignment, classes, weights.smoothed(), Stage::Early)
        } else {
            Model::estimate(&self.assignment, classes, weights, Stage::Settled(&self.splits))
        };
    }

    /// Visits every node that is awake.
    pub(super) fn sweep(&mut self, run: &Run) -> Result<()> {
        self.sweeps_done += 1;
        let seed = random::hash(self.seed, self.sweeps_done);
        let schedule = Schedule::new(self.assignment.graph.adjacency(), seed);
        let tasks =
            schedule.task_count(COST_PER_ARC * self.awake.iter().filter(|&&awake| awake).count());
        let mirror_count = replicas::replica_count(tasks, run) - 1;
        self.mirrors.resize_with(mirror_count, || self.assignment.copy());
        let mut awake_copies: Vec<_> =
            (0..mirror_count).map(|_| memory::copied(&self.awake)).collect();

        let model = &self.model;
        self.choosers.resize_with(mirror_count + 1, Chooser::default);
        let mut choosers = self.choosers.iter_mut();
        let mut sampler = |assignment, awake| Sampler {
            assignment,
            awake,
            records: None,
            model,
            schedule,
            tasks,
            seed,
            chooser: choosers.next().expect("each thread has one"),
            nodes: Vec::new(),
            joining: Set::default(),
        };
        let records = Some((&mut self.splits[..], &mut self.votes));
        let mut samplers =
            vec![Sampler { records, ..sampler(&mut self.assignment, &mut self.awake) }];
        samplers.extend(
            self.mirrors
                .iter_mut()
                .zip(&mut awake_copies)
                .map(|(mirror, awake)| sampler(mirror, awake)),
        );
        replicas::sweep(&mut samplers, schedule.batch_count(), tasks, run)?;
        if let Some(votes) = &mut self.votes {
            votes.end_sweep();
        }
        run.advance(1)
    }
}

#[derive(Clone, Copy)]
enum MembershipProposal {
    /// One community of the new set of the next node to be visited. A node that stays has none.
    Joins(u32),
    Visited {
        node: u32,
        outside: u32,
        split: f32,
        certain: bool,
    },
    /// One of this node's edges moved inside or outside.
    Flipped {
        node: u32,
        inside: bool,
    },
}

/// One thread's part in a sweep.
struct Sampler<'s, 'a> {
    assignment: &'s mut Assignment<'a>,
    awake: &'s mut Vec<bool>,
    /// The split statistics and the votes, which only one thread keeps.
    records: Option<(&'s mut [f32], &'s mut Option<Votes>)>,
    model: &'s Model<'a>,
    schedule: Schedule,
    tasks: usize,
    seed: u64,
    chooser: &'s mut Chooser,
    nodes: Vec<u32>,
    joining: Set,
}

impl Replica for Sampler<'_, '_> {
    type Proposal = MembershipProposal;

    fn decide(&mut self, batch: usize, task: usize, proposals: &mut Vec<MembershipProposal>) {
        let (assignment, rows) = (&*self.assignment, self.assignment.graph.adjacency());
        self.schedule.list(batch, (task, self.tasks), |node| self.awake[node], &mut self.nodes);
        for (place, &node) in self.nodes.iter().enumerate() {
            rows.prefetch_ahead(&self.nodes, place, &assignment.nodes);
            let neighbors = rows.row(node as usize);
            if neighbors.is_empty() {
                continue;
            }
            let Choice { set, outside, split, certain } =
                self.chooser.choose(assignment, self.model, node, self.seed);
            memory::reserve(proposals, neighbors.len() + set.len() + 1);
            if !set.iter().eq(assignment.of(node)) {
                let flips = neighbors.iter().zip(self.chooser.flipped(&set));
                proposals.extend(flips.filter_map(|(&node, flip)| {
                    Some(MembershipProposal::Flipped { node, inside: flip? })
                }));
                proposals.extend(set.iter().copied().map(MembershipProposal::Joins));
            }
            proposals.push(MembershipProposal::Visited { node, outside, split, certain });
        }
    }

    /// Where both ends of an edge are in one batch, a count of outside edges may be off by one
    /// until that node's next visit.
    fn commit(&mut self, proposals: &[MembershipProposal]) {
        for (place, &proposal) in proposals.iter().enumerate() {
            if let Some(
                &(MembershipProposal::Visited { node, .. }
                | MembershipProposal::Flipped { node, .. }),
            ) = proposals.get(place + 8)
            {
                memory::prefetch(&self.assignment.nodes, node as usize);
            }
            match proposal {
                MembershipProposal::Joins(community) => self.joining.insert(community),
                MembershipProposal::Flipped { node, inside } => {
                    let outside = &mut self.assignment.nodes[node as usize].outside;
                    *outside = if inside { outside.saturating_sub(1) } else { *outside + 1 };
                    self.awake[node as usize] = true;
                }
                MembershipProposal::Visited { node, outside, split, certain } => {
                    if let Some((splits, votes)) = &mut self.records {
                        splits[node as usize] = split;
                        if let Some(votes) = votes.as_mut().filter(|_| !self.joining.is_empty()) {
                            votes.close(node, self.assignment.of(node));
                        }
                    }
                    if !self.joining.is_empty() {
                        self.assignment.replace(node, &std::mem::take(&mut self.joining));
                    }
                    self.assignment.nodes[node as usize].outside = outside;
                    self.awake[node as usize] = !certain;
                }
            }
        }
    }
}
