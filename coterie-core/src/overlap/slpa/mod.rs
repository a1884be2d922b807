//! Speaker-listener label propagation (Xie, Szymanski and Liu, 2011).

mod method;

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::community::maximal;
use crate::disjoint_sets::DisjointSets;
use crate::graph::{Csr, Tally};
use crate::method::OptionTable;
use crate::partition::schedule::Schedule;
use crate::random::hash;
use crate::run::PerThread;
use crate::{DEFAULT_SEED, Detection, Error, Graph, Result, Run, memory};

/// Weights that differ by less than this share are equal.
const TIE: f64 = 1e-10;

const NODES_PER_TASK: usize = 1024;

/// Options of [`slpa`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SlpaOptions {
    /// How often each node listens. From 1 to 10,000; default 100.
    pub iterations: usize,
    /// A node keeps the labels that fill at least this share of its memory, and always the most
    /// frequent. From 0 to 1; default 0.1. Above 0.5 the result is a partition.
    pub threshold: f64,
    /// Chooses the order of the listeners, and what the speakers say.
    pub seed: u64,
}

impl Default for SlpaOptions {
    fn default() -> Self {
        Self { iterations: 100, threshold: 0.1, seed: DEFAULT_SEED }
    }
}

/// Speaker-listener label propagation. Each node in turn hears a random label from the memory of
/// each neighbour, and remembers the one with the most weight.
///
/// A community is a connected set of nodes that keep one label, unless it lies inside another. A
/// strength is the share of the node's memory that the label fills.
pub fn slpa(graph: &Graph, options: &SlpaOptions, run: &Run) -> Result<Detection> {
    options.check_ranges()?;
    run.reported(graph.check_plain("slpa"))?;
    let (node_count, length) = (graph.node_count(), options.iterations + 1);
    run.stage("speaking and listening", options.iterations)?;
    let mut labels = memory::with_capacity(node_count.saturating_mul(length));
    graph.nodes().for_each(|node| labels.extend((0..length).map(|_| AtomicU32::new(node))));
    let (memories, scratch) = (Memories { labels, length }, PerThread::new(run));
    for round in 1..length {
        let seed = hash(options.seed, round as u64);
        let schedule = Schedule::new(graph.adjacency(), seed);
        let turn = Round { graph, memories: &memories, schedule, round, seed };
        let listen = |list: &dyn Fn(&mut Vec<u32>)| {
            scratch.with(Scratch::default, |scratch| {
                list(&mut scratch.listeners);
                turn.listen(scratch);
            });
        };
        if schedule.is_sequential() {
            listen(&|nodes| schedule.list_turns(|_| true, nodes));
        } else {
            let tasks = schedule.task_count(node_count);
            for batch in 0..schedule.batch_count() {
                run.try_for_each(0..tasks, |task| {
                    listen(&|nodes| schedule.list(batch, (task, tasks), |_| true, nodes));
                })?;
            }
        }
        run.advance(1)?;
    }

    run.stage("grouping labels", 0)?;
    let kept = memories.frequent(options.threshold, run)?;
    drop(memories);
    let rows = maximal(&connected(graph, kept, run)?, node_count, run)?;
    Ok(Detection::from_rows(node_count, &rows, &[]))
}

/// For each node, its own label and then the one that it took in each round.
struct Memories {
    labels: Vec<AtomicU32>,
    length: usize,
}

impl Memories {
    /// For each node, the labels that it keeps, ascending, with their shares.
    fn frequent(&self, threshold: f64, run: &Run) -> Result<Csr> {
        let tasks = memory::collect(self.labels.chunks(NODES_PER_TASK * self.length));
        let parts = run.try_map(tasks.len(), |task| {
            let (mut rows, mut tally, mut own) =
                (Csr::with_capacity(0, 0), Tally::default(), Vec::new());
            for labels in tasks[task].chunks(self.length) {
                tally.add_all(self.length, |adder| {
                    labels.iter().for_each(|label| _ = adder.add(label.load(Relaxed), 1.0));
                });
                let shares = tally.iter().map(|(label, count)| (label, count / self.length as f64));
                own.clear();
                memory::reserve(&mut own, shares.len());
                own.extend(shares.clone().filter(|&(_, share)| share >= threshold));
                if own.is_empty() {
                    own.extend(shares.max_by(|a, b| a.1.total_cmp(&b.1)));
                }
                crate::sort::by_key(&mut own, |&(label, _)| label);
                own.iter().for_each(|&(label, share)| rows.push(label, share));
                rows.end_row();
            }
            run.check().map(|()| rows)
        })?;
        let mut all = Csr::with_capacity(self.labels.len() / self.length, 0);
        for rows in &parts {
            for row in 0..rows.row_count() {
                rows.for_each(row, |label, share| all.push(label, share));
                all.end_row();
            }
        }
        Ok(all)
    }
}

#[derive(Default)]
struct Scratch {
    listeners: Vec<u32>,
    /// The places in the memories of what this listener hears, and the next.
    heard: [Vec<usize>; 2],
    tally: Tally,
}

struct Round<'a> {
    graph: &'a Graph,
    memories: &'a Memories,
    schedule: Schedule,
    /// From 1.
    round: usize,
    seed: u64,
}

impl Round<'_> {
    /// Gives each of the listeners its turn.
    fn listen(&self, Scratch { listeners, heard: [now, next], tally }: &mut Scratch) {
        let (adjacency, Memories { labels, length }) = (self.graph.adjacency(), self.memories);
        listeners.first().into_iter().for_each(|&first| self.draw(first, next));
        for (place, &node) in listeners.iter().enumerate() {
            std::mem::swap(now, next);
            adjacency.prefetch_rows(listeners, place);
            listeners.get(place + 1).into_iter().for_each(|&later| self.draw(later, next));
            let spoken = now.iter().map(|&at| labels[at].load(Relaxed));
            let weights = adjacency.row_weights(node as usize);
            tally.add_rows(adjacency.row_count(), now.len(), |it| it.add_each(spoken, weights));
            let enough = tally.sums().iter().copied().fold(0.0, f64::max) * (1.0 - TIE);
            let lot = |&(label, _): &(u32, f64)| {
                hash(!self.seed, u64::from(node) << 32 | u64::from(label))
            };
            if let Some((label, _)) = tally.iter().filter(|it| it.1 >= enough).max_by_key(lot) {
                labels[node as usize * length + self.round].store(label, Relaxed);
            }
        }
    }

    /// Picks a place in the memory of each neighbour, and starts loading it. Only a speaker of an
    /// earlier batch has this round's label yet, so nothing is read while it is written.
    #[inline]
    fn draw(&self, listener: u32, places: &mut Vec<usize>) {
        let (arcs, batch) =
            (self.graph.adjacency().span(listener as usize), self.schedule.batch_of(listener));
        places.clear();
        memory::reserve(places, arcs.len());
        places.extend(self.graph.neighbors(listener).iter().zip(arcs).map(|(&speaker, arc)| {
            let known = self.round as u64 + u64::from(self.schedule.batch_of(speaker) < batch);
            let pick = ((hash(self.seed, arc as u64) >> 32) * known) >> 32;
            let place = speaker as usize * self.memories.length + pick as usize;
            memory::prefetch(&self.memories.labels, place);
            place
        }));
    }
}

/// Takes the labels of each node, and returns the members of each connected part of a label. Many
/// rows are empty.
fn connected(graph: &Graph, mut kept: Csr, run: &Run) -> Result<Csr> {
    let count = kept.indices.len();
    if count > u32::MAX as usize {
        return Err(Error::Limit(format!("{count} memberships are more than {}", u32::MAX)));
    }
    let sets = DisjointSets::new(count);
    run.try_for_each((0..graph.node_count()).step_by(NODES_PER_TASK), |first| {
        for node in first..graph.node_count().min(first + NODES_PER_TASK) {
            for &other in graph.neighbors(node as u32).iter().take_while(|&&it| it < node as u32) {
                let (theirs, start) = (kept.row(other as usize), kept.offsets[other as usize]);
                for own in kept.span(node) {
                    if let Ok(place) = theirs.binary_search(&kept.indices[own]) {
                        sets.unite(own as u32, (start + place) as u32);
                    }
                }
            }
        }
    })?;
    kept.indices.iter_mut().zip(0..).for_each(|(label, own)| *label = sets.find(own));
    Ok(kept.transposed(count))
}
