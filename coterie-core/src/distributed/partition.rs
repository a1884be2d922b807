//! The role that holds one share of the nodes with their edges.

use std::convert::Infallible;

use super::balance::Shares;
use super::job::{Job, Method};
use super::mailbox::Mailbox;
use super::message::Address::{Aggregator, Coordinator};
use super::message::{
    ARCS, COMMUNITIES, Counts, DEGREES, Degrees, IDS, LOADED, NODES, ORDER, Order, PROPOSALS,
    REDISTRIBUTE, SUPER_EDGES, Stage, TASK, Task, UPDATES,
};
use super::mover::Mover;
use super::numbering::{self, Rows};
use super::replicated::EdgeWeights;
use super::routing::Router;
use super::share::{self, Share};
use super::{overlap, reduce};
use crate::graph::GraphOptions;
use crate::graph::id_list::{IdList, IdOrder};
use crate::partition::objective::{AnyObjective, Goal};
use crate::{Error, Graph, Result, memory, random};

/// What a partition starts from.
pub(super) enum Input<'a> {
    /// A whole graph in the same process, to take its share of.
    Graph(&'a Graph),
    /// Any of the rows of an edge list.
    #[cfg_attr(not(any(feature = "mpi", test)), expect(dead_code))]
    Rows(Rows),
}

pub(super) async fn run(job: &Job, input: Input<'_>, mailbox: &Mailbox<'_>) -> Result<Infallible> {
    let (mut ids, shares, mut share) = load(job, input, mailbox).await?;
    if let Method::Representative(_) = job.method {
        share.self_loops = Vec::new();
    }
    // Held for as long as a later task may need it.
    let mut input = Some(share);
    loop {
        match (mailbox.receive(Coordinator, TASK).await, input.take(), &job.method) {
            (Task::SendIds, share, _) => {
                mailbox.enter(Stage::Loading);
                let none = IdList::new(ids.order, []);
                mailbox.send(Coordinator, IDS, std::mem::replace(&mut ids, none));
                input = share;
            }
            (Task::Optimise(goal), Some(share), method) => {
                let merged = Level { job, goal, depth: 0, mailbox }.run(&share, &shares).await?;
                input = matches!(method, Method::Representative(_)).then_some(share);
                if merged {
                    upper_levels(job, goal, mailbox).await?;
                }
            }
            (Task::Overlap(base), Some(share), Method::Representative(options)) => {
                overlap::serve(share, &shares, base, options, mailbox).await?;
            }
            _ => return Err(Error::Internal("a partition got a task out of turn".into())),
        }
    }
}

/// Builds the share of the input. Returns it after the ids that it numbered and everyone's nodes.
async fn load(
    job: &Job,
    input: Input<'_>,
    mailbox: &Mailbox<'_>,
) -> Result<(IdList, Shares, Share)> {
    let (ids, shares, (share, counts)) = match input {
        Input::Graph(graph) => {
            let shares = Shares::of_rows(&graph.adjacency().offsets, job.partitions);
            let share = Share::of_graph(graph, shares.nodes(mailbox.index()));
            (IdList::new(IdOrder::Integers, []), shares, (share, Counts::default()))
        }
        Input::Rows(rows) => {
            let (ids, shares, edges) = numbering::number(rows, job.partitions, mailbox).await?;
            let weights = edges.weights.as_deref();
            let weigh = |(row, &ends)| (ends, weights.map_or(1.0, |weights: &[f64]| weights[row]));
            let rows = edges.pairs.iter().enumerate().map(weigh);
            let buckets = share::distribute(rows, weights.is_some(), &shares, mailbox)?;
            drop(edges);
            let buckets = mailbox.exchange(ARCS, buckets).await;
            let built =
                Share::from_buckets((&shares, mailbox.index()), buckets, &job.graph, mailbox)?;
            (ids, shares, built)
        }
    };
    let (nodes, arcs) = (share.nodes.len(), share.links.indices.len());
    let volume = share.volumes().iter().sum();
    mailbox.send(Coordinator, LOADED, Counts { nodes, arcs, volume, ..counts });
    Ok((ids, shares, share))
}

/// Works on each level above the input, until this partition retires or nothing merges.
async fn upper_levels(job: &Job, goal: Goal, mailbox: &Mailbox<'_>) -> Result<()> {
    for depth in 1.. {
        let shares = mailbox.receive(Coordinator, REDISTRIBUTE).await;
        if mailbox.index() >= shares.len() {
            break;
        }
        let buckets = mailbox.receive_each(Aggregator, ARCS, job.aggregators).await;
        let place = (&shares, mailbox.index());
        let (share, _) = Share::from_buckets(place, buckets, &GraphOptions::default(), mailbox)?;
        if !(Level { job, goal, depth, mailbox }).run(&share, &shares).await? {
            break;
        }
    }
    Ok(())
}

/// A partition's work on one level.
struct Level<'a> {
    job: &'a Job,
    goal: Goal,
    depth: u64,
    mailbox: &'a Mailbox<'a>,
}

impl Level<'_> {
    /// Moves the nodes. If any merged, sends the aggregators its super-edges, and says so.
    async fn run(&self, share: &Share, shares: &Shares) -> Result<bool> {
        let mailbox = self.mailbox;
        let (mut mover, router) = self.prepare(share, shares).await;
        self.move_nodes(&mut mover, router).await?;

        mailbox.enter(Stage::Reducing);
        let Some(communities) = mailbox.receive(Coordinator, COMMUNITIES).await else {
            return Ok(false);
        };
        let labels = mover.finish(&communities);
        let lists =
            reduce::reduce(share, (&labels, communities.len()), self.job.aggregators, mailbox)?;
        let own = |list| EdgeWeights::of(mailbox.index(), list);
        mailbox.send_each(Aggregator, SUPER_EDGES, lists.into_iter().map(own));
        Ok(true)
    }

    /// Asks for the degrees of the known nodes, and so learns who knows its own.
    async fn prepare<'s>(&self, share: &'s Share, shares: &Shares) -> (Mover<'s>, Router) {
        let Self { job, goal, depth, mailbox } = *self;
        let requests = mailbox.exchange(NODES, share.known_by_owner(shares)).await;
        let router = Router::new(share.nodes.clone(), &requests);

        let with_strength = |(row, volume)| [volume, share.links.row_sum(row)];
        let totals = memory::collect(share.volumes().into_iter().enumerate().map(with_strength));
        let [volume, strength] = [0, 1].map(|which| totals.iter().map(|both| both[which]).sum());
        let degrees = |nodes: Vec<u32>| {
            let mut of_nodes = memory::with_capacity(nodes.len() * goal.width());
            for row in nodes.into_iter().map(|node| (node - share.nodes.start) as usize) {
                of_nodes.extend(totals[row].into_iter().take(goal.width()));
            }
            Degrees { of_nodes, volume, strength, arcs: share.links.indices.len() }
        };
        let replies = mailbox.exchange(DEGREES, requests.into_iter().map(degrees).collect()).await;
        let total_volume = replies.iter().map(|reply| reply.volume).sum();
        let mut objective = AnyObjective::new(goal, total_volume, share.max_communities(shares));
        replies.into_iter().for_each(|reply| objective.extend(&reply.of_nodes));
        mailbox.send(Coordinator, DEGREES, degrees(memory::collect(share.nodes.clone())));
        (Mover::new(share, totals, objective, random::hash(job.seed(), depth)), router)
    }

    async fn move_nodes(&self, mover: &mut Mover<'_>, mut router: Router) -> Result<()> {
        let (mailbox, width) = (self.mailbox, self.goal.width());
        mailbox.enter(Stage::Moving);
        for round in 0u32.. {
            let Order { changes, exit_rate, goes_on } = mailbox.receive(Coordinator, ORDER).await;
            let updates = match changes {
                Some(changes) => mailbox.exchange(UPDATES, router.route(changes, width)).await,
                None => Vec::new(),
            };
            if let Some(last) = round.checked_sub(1) {
                mover.apply(last, &updates, width);
            }
            if !goes_on {
                break;
            }
            mover.objective.set_exit_rate(exit_rate);
            mailbox.send(
                Coordinator,
                PROPOSALS,
                mover.propose(round, router.subscribers(), mailbox)?,
            );
        }
        Ok(())
    }
}
