//! The role that starts each phase, decides which moves are made, and knows when to stop. It holds
//! a few numbers per node, and no edges.

use std::iter::{repeat_n, repeat_with};
use std::sync::Arc;

use super::balance::Shares;
use super::committer::Committer;
use super::job::{Job, Method};
use super::mailbox::Mailbox;
use super::message::Address::{self, Aggregator};
use super::message::{
    COMMUNITIES, Counts, DEGREES, IDS, LOADED, ORDER, Order, PROPOSALS, REDISTRIBUTE,
    REDUCTION_DONE, START_REDUCING, Stage, TASK, Task,
};
use super::mover::ROUNDS_PER_SWEEP;
use super::outcome::{LevelWork, Outcome};
use super::{numbering, overlap};
use crate::graph::id_list::IdList;
use crate::graph::{Names, check_total_weight, light_edges};
use crate::message::choice;
use crate::overlap::{Mode, Partitioner, RepresentativeOptions};
use crate::partition::objective::{AnyObjective, Goal};
use crate::{Detection, Partition, Result, memory, partition};

/// The input level stops moving when a sweep adds less quality than this. Each further level is
/// smaller, and gets a tolerance that is `TIGHTENING` times finer.
const FIRST_TOLERANCE: f64 = 1e-3;
const TIGHTENING: f64 = 10.0;

/// Paths and lattices can creep towards their optimum for as many sweeps as they have nodes.
const MAX_SWEEPS: u32 = 32;

/// Communities that save fewer nats per step than this do not shorten the code.
const MIN_SAVING: f64 = 1e-9;

/// Gives the caller's base partition of the nodes with these ids.
pub(super) type GivenBase<'a> = &'a mut dyn FnMut(&Names) -> Result<Partition>;

/// `has_rows` says that the partitions start from rows of ids, not from a graph.
pub(super) async fn run(
    job: &Job,
    has_rows: bool,
    given: Option<GivenBase<'_>>,
    mailbox: &Mailbox<'_>,
) -> Result<Outcome> {
    if has_rows {
        numbering::split(job.partitions, mailbox).await;
    }
    let (shares, counts) =
        total(mailbox.receive_each(Address::Partition, LOADED, job.partitions).await);
    check_total_weight(counts.volume / 2.0)?;
    let mut notes = counts.repeated.notes(&job.graph);
    notes.extend(light_edges(job.graph.min_weight, counts.light, counts.weighed));
    let edge_count = counts.arcs / 2;

    let mut coordinator = Coordinator { job, mailbox, input: shares, work: Vec::new() };
    let (detection, names) = match &job.method {
        Method::Louvain { resolution, .. } => {
            let levels = coordinator.optimise(Goal::Modularity(*resolution)).await?;
            let names = coordinator.names().await?;
            (levels.into_detection(), names)
        }
        Method::Representative(options) => {
            let (mut found, names) = coordinator.representative(options, given).await?;
            if options.is_dense_with(counts.nodes, edge_count) {
                found.warn(message!(
                    "dense_across_ranks",
                    "the graph is dense, but across ranks there is only sparse mode; coterie detect \
                     would use dense mode, and ",
                    choice("mode", Mode::Sparse),
                    " ends this warning"
                ));
            }
            (found, names)
        }
    };
    Ok(Outcome { detection, names, edge_count, notes, work: coordinator.work })
}

/// Who has which nodes, and the counts of all.
fn total(parts: Vec<Counts>) -> (Shares, Counts) {
    let (mut shares, mut all) = (Shares(vec![0]), Counts::default());
    for part in parts {
        all.nodes += part.nodes;
        all.arcs += part.arcs;
        all.volume += part.volume;
        all.repeated.summed += part.repeated.summed;
        all.repeated.disagreeing += part.repeated.disagreeing;
        all.weighed += part.weighed;
        all.light += part.light;
        shares.0.push(all.nodes as u32);
    }
    (shares, all)
}

/// Nested partitions of the input.
struct Levels {
    /// For each level, each node's number in the next, and how many nodes that has. In the last,
    /// nothing merged.
    merges: Vec<(Vec<u32>, usize)>,
    /// [`AnyObjective::quality`] of the coarsest, and whether any edge joins two of its communities.
    quality: f64,
    has_cut: bool,
}

impl Levels {
    fn coarsest(self) -> Partition {
        let composed = self.merges.into_iter().rev().reduce(|(coarser, count), (mut labels, _)| {
            labels.iter_mut().for_each(|label| *label = coarser[*label as usize]);
            (labels, count)
        });
        let (labels, count) = composed.unwrap_or_default();
        Partition::from_labels_below(count, labels)
    }

    fn into_detection(mut self) -> Detection {
        self.merges.truncate((self.merges.len() - 1).max(1));
        let mut labels = memory::collect(0..self.merges[0].0.len() as u32);
        let levels = self.merges.into_iter().map(|(merge, count)| {
            labels.iter_mut().for_each(|label| *label = merge[*label as usize]);
            Partition::from_labels_below(count, memory::copied(&labels))
        });
        let mut detection = partition::detection(levels.collect());
        detection.figures.push("modularity", self.quality);
        detection
    }
}

struct Coordinator<'a> {
    job: &'a Job,
    mailbox: &'a Mailbox<'a>,
    /// Who has which nodes of the input.
    input: Shares,
    work: Vec<LevelWork>,
}

impl Coordinator<'_> {
    /// Each partition's task is made afresh. The optimiser turns a loop of clones into a test of
    /// the unused bytes of a `Task`, which valgrind reports to whoever embeds the library.
    fn assign(&self, task: impl Fn() -> Task) {
        self.mailbox.enter(Stage::Loading);
        self.mailbox.send_each(Address::Partition, TASK, repeat_with(task).take(self.input.len()));
    }

    async fn names(&self) -> Result<Names> {
        self.assign(|| Task::SendIds);
        let parts = self.mailbox.receive_each(Address::Partition, IDS, self.input.len()).await;
        IdList::joined(parts).into_names()
    }

    async fn representative(
        &mut self,
        options: &RepresentativeOptions,
        given: Option<GivenBase<'_>>,
    ) -> Result<(Detection, Names)> {
        if let Some(given) = given {
            let names = self.names().await?;
            let found =
                overlap::coordinate(given(&names)?, &self.input, options, self.mailbox).await?;
            return Ok((found, names));
        }
        let (base, partitioner) = self.choose_base(options.partitioner).await?;
        let mut found = overlap::coordinate(base, &self.input, options, self.mailbox).await?;
        found.figures.push("partitioner", f64::from(partitioner as u32));
        Ok((found, self.names().await?))
    }

    /// Modularity merges small communities in a large graph, so the map equation comes first.
    async fn choose_base(&mut self, wanted: Partitioner) -> Result<(Partition, Partitioner)> {
        if wanted != Partitioner::Louvain {
            let levels = self.optimise(Goal::MapEquation(1.0)).await?;
            // Where communities are faint, the shortest code does not divide the graph at all.
            if wanted == Partitioner::Mapeq || levels.has_cut && levels.quality > MIN_SAVING {
                return Ok((levels.coarsest(), Partitioner::Mapeq));
            }
        }
        Ok((self.optimise(Goal::Modularity(1.0)).await?.coarsest(), Partitioner::Louvain))
    }

    /// Moves and aggregates, from the input up to a level in which nothing merges.
    async fn optimise(&mut self, goal: Goal) -> Result<Levels> {
        self.assign(|| Task::Optimise(goal));
        let (mut shares, mut merges) = (self.input.clone(), Vec::new());
        loop {
            let (mut committer, mut work, quality) = self.open_level(goal, &shares).await;
            let tolerance = FIRST_TOLERANCE / TIGHTENING.powi(merges.len() as i32);
            self.move_nodes(&mut committer, &shares, tolerance, &mut work).await?;
            self.work.push(work);

            let (communities, labels) = committer.finish();
            let count = communities.len();
            merges.push((labels, count));
            let merged = (count < work.nodes).then(|| Arc::new(communities));
            self.mailbox.enter(Stage::Reducing);
            self.mailbox.send_each(Address::Partition, COMMUNITIES, repeat_n(merged, shares.len()));
            if count == work.nodes {
                return Ok(Levels { merges, quality, has_cut: work.edges > 0 });
            }
            shares = self.redistribute(count, shares.len()).await;
        }
    }

    /// Also returns the quality of the level's nodes as communities.
    async fn open_level(&self, goal: Goal, shares: &Shares) -> (Committer, LevelWork, f64) {
        let parts = self.mailbox.receive_each(Address::Partition, DEGREES, shares.len()).await;
        let arc_counts = || parts.iter().map(|part| part.arcs);
        let work = LevelWork {
            nodes: shares.node_count(),
            edges: arc_counts().sum::<usize>() / 2,
            partitions: shares.len(),
            most_arcs: arc_counts().max().unwrap_or(0),
            rounds: 0,
            moves: 0,
        };
        let volume: f64 = parts.iter().map(|part| part.volume).sum();
        let strength: f64 = parts.iter().map(|part| part.strength).sum();
        let exit_rate = if volume > 0.0 { strength / volume } else { 0.0 };
        let mut objective = AnyObjective::new(goal, volume, work.nodes);
        parts.into_iter().for_each(|part| objective.extend(&part.of_nodes));
        objective.set_exit_rate(exit_rate);
        let quality = objective.quality(exit_rate);
        (Committer::new(objective, work.nodes), work, quality)
    }

    /// Runs rounds until a sweep adds no more quality than `tolerance`.
    async fn move_nodes(
        &self,
        committer: &mut Committer,
        shares: &Shares,
        tolerance: f64,
        work: &mut LevelWork,
    ) -> Result<()> {
        let (mailbox, count) = (self.mailbox, shares.len());
        mailbox.enter(Stage::Moving);
        let first =
            Order { changes: None, exit_rate: committer.objective.exit_rate(), goes_on: true };
        mailbox.send_each(Address::Partition, ORDER, repeat_n(first, count));
        let (mut sweep_gain, mut goes_on) = (0.0, true);
        while goes_on {
            let proposals = mailbox.receive_each(Address::Partition, PROPOSALS, count).await;
            mailbox.check()?;
            let round = committer.commit(proposals, shares);
            sweep_gain += round.gain;
            work.rounds += 1;
            work.moves += round.moves;
            let settled = work.rounds.is_multiple_of(ROUNDS_PER_SWEEP)
                && std::mem::take(&mut sweep_gain) <= tolerance * committer.objective.unit();
            goes_on = !settled && work.rounds < MAX_SWEEPS * ROUNDS_PER_SWEEP;
            let (exit_rate, has_moves) = (committer.objective.exit_rate(), round.moves > 0);
            let order =
                |changes| Order { changes: has_moves.then_some(changes), exit_rate, goes_on };
            mailbox.send_each(Address::Partition, ORDER, round.changes.into_iter().map(order));
        }
        Ok(())
    }

    /// Has the aggregators sum what `partitions` reduce, and shares out the new graph.
    async fn redistribute(&self, node_count: usize, partitions: usize) -> Shares {
        let Self { job, mailbox, .. } = self;
        mailbox.send_each(Aggregator, START_REDUCING, repeat_n(partitions, job.aggregators));
        let samples = mailbox.receive_each(Aggregator, REDUCTION_DONE, job.aggregators).await;
        let arcs: u64 = samples.iter().map(|sample| sample.total).sum();
        let needed = (arcs / job.min_arcs_per_partition).clamp(1, partitions as u64);
        let shares = Shares::of_samples(samples, needed as usize, node_count);
        mailbox.send_each(Address::Partition, REDISTRIBUTE, repeat_n(shares.clone(), partitions));
        mailbox.send_each(Aggregator, REDISTRIBUTE, repeat_n(shares.clone(), job.aggregators));
        shares
    }
}
