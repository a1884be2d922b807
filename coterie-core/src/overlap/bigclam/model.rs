//! Sparse affiliations, and their fit by maximum likelihood.
//!
//! As in the paper, one node's row is improved at a time, at the cost of its edges: the sum over
//! those it is not joined to comes from each community's total. The step is that of expectation
//! maximisation, which is the gradient scaled by the affiliation, and needs no line search.

use super::BigclamOptions;
use crate::partition::schedule::Schedule;
use crate::run::PerThread;
use crate::{Graph, Result, Run, memory, random};

/// A node keeps at most this many affiliations, so that a hub costs its neighbours little.
const MAX_ROW_LENGTH: usize = 100;

/// The likelihood of a clique grows without end with its members' affiliations, which would press
/// down those of all other members. Two nodes with this one are joined with probability 0.98.
const MAX_AFFILIATION: f32 = 2.0;

/// A falling affiliation that accounts for fewer of its node's edges than this becomes 0.
const MIN_EDGES: f32 = 0.05;

/// The fit ends with a sweep that moves less than this share of the edges between communities.
const TOLERANCE: f64 = 2e-3;

/// This share of the held-out edges is expected anywhere. Without it, an edge between communities
/// costs so much that one community predicts a noisy graph best.
const SMOOTHING: f64 = 0.1;

/// A community and an affiliation with it.
type Entry = (u32, f32);

pub(super) struct Model<'a> {
    graph: &'a Graph,
    /// Where each node's row starts in `entries`, and its length. There is room up to the next.
    rows: Vec<(usize, u32)>,
    entries: Vec<Entry>,
    /// The sum of each community's affiliations.
    totals: Vec<f64>,
    /// What is added to the product of every pair, so that an edge outside all communities is
    /// possible: one over the number of nodes.
    background: f64,
}

/// Working memory for one thread. Between nodes, `slots` is all 0.
struct Scratch {
    /// For each community, the node's affiliation, and the sum over its neighbours of theirs over
    /// the probability of that edge.
    slots: Vec<[f32; 2]>,
    touched: Vec<u32>,
    /// The communities that the node would gain by joining, each after how much.
    newcomers: Vec<(f32, Entry)>,
}

/// The new rows of some nodes.
#[derive(Default)]
struct Proposals {
    nodes: Vec<u32>,
    lengths: Vec<u32>,
    entries: Vec<Entry>,
    /// How many edges they move.
    moved: f64,
}

impl<'a> Model<'a> {
    /// Fits a community for the closed neighbourhood of each of the `seeds`.
    pub(super) fn fit(
        graph: &'a Graph,
        seeds: &[u32],
        options: &BigclamOptions,
        run: &Run,
    ) -> Result<Self> {
        let (mut model, scratch) = (Self::start(graph, seeds), PerThread::new(run));
        let fresh = || Scratch {
            slots: memory::filled(seeds.len(), [0.0; 2]),
            touched: memory::filled(seeds.len() + 1, 0),
            newcomers: Vec::new(),
        };
        let mut proposals: Vec<Proposals> = Vec::new();
        for sweep in 0..options.iterations as u64 {
            let schedule = Schedule::new(graph.adjacency(), random::hash(options.seed, sweep));
            let mut moved = 0.0;
            if schedule.is_sequential() {
                let (mut nodes, mut own) = (Vec::new(), Proposals::default());
                schedule.list_turns(|_| true, &mut nodes);
                scratch.with(fresh, |scratch| {
                    for node in nodes {
                        own.nodes.clear();
                        own.nodes.push(node);
                        model.propose(&mut own, scratch);
                        moved += model.commit(&own);
                    }
                });
            } else {
                let tasks = schedule.task_count(graph.node_count());
                proposals.resize_with(tasks, Proposals::default);
                for batch in 0..schedule.batch_count() {
                    run.try_for_each(proposals.iter_mut().enumerate(), |(task, own)| {
                        schedule.list(batch, (task, tasks), |_| true, &mut own.nodes);
                        scratch.with(fresh, |scratch| model.propose(own, scratch));
                    })?;
                    proposals.iter().for_each(|own| moved += model.commit(own));
                }
            }
            run.advance(1)?;
            if moved <= TOLERANCE * 2.0 * graph.edge_count() as f64 {
                break;
            }
        }
        Ok(model)
    }

    fn start(graph: &'a Graph, seeds: &[u32]) -> Self {
        // At the optimum a node has no more affiliations than edges.
        let room = |node| (graph.degree(node) + 1).min(seeds.len()).min(MAX_ROW_LENGTH);
        let (mut rows, mut end) = (memory::with_capacity(graph.node_count() + 1), 0);
        for node in graph.nodes() {
            rows.push((end, 0));
            end += room(node);
        }
        rows.push((end, 0));
        let (mut entries, mut totals) =
            (memory::filled(end, (0, 0.0)), memory::filled(seeds.len(), 0.0));
        for (community, &seed) in seeds.iter().enumerate() {
            for &node in graph.neighbors(seed).iter().chain([&seed]) {
                let (start, length) = &mut rows[node as usize];
                if (*length as usize) < room(node) {
                    entries[*start + *length as usize] = (community as u32, 1.0);
                    *length += 1;
                    totals[community] += 1.0;
                }
            }
        }
        Self {
            graph,
            rows,
            entries,
            totals,
            background: (graph.node_count().max(1) as f64).recip(),
        }
    }

    /// The affiliations of a node that are not 0, in no order.
    #[inline]
    pub(super) fn row(&self, node: u32) -> &[Entry] {
        let (start, length) = self.rows[node as usize];
        &self.entries[start..start + length as usize]
    }

    /// Works out the next row of each of the nodes of `own`.
    fn propose(&self, own: &mut Proposals, scratch: &mut Scratch) {
        let adjacency = self.graph.adjacency();
        own.lengths.clear();
        own.entries.clear();
        own.moved = 0.0;
        for (place, &node) in own.nodes.iter().enumerate() {
            adjacency.prefetch_ahead(&own.nodes, place, &self.rows);
            for &next in own.nodes.get(place + 1).map_or(&[][..], |&it| adjacency.row(it as usize))
            {
                memory::prefetch(&self.entries, self.rows[next as usize].0);
            }
            let before = own.entries.len();
            own.moved += f64::from(self.step(node, scratch, &mut own.entries));
            memory::push(&mut own.lengths, (own.entries.len() - before) as u32);
        }
    }

    /// Appends the next row of a node to `rows`, and returns how many edges that moves.
    #[inline]
    fn step(&self, node: u32, scratch: &mut Scratch, rows: &mut Vec<Entry>) -> f32 {
        let Scratch { slots, touched, newcomers } = scratch;
        let (old, neighbors) = (self.row(node), self.graph.neighbors(node));
        old.iter().for_each(|&(community, value)| slots[community as usize][0] = value);
        let mut count = 0;
        for &other in neighbors {
            let theirs = self.row(other);
            let product: f32 = theirs.iter().map(|&(c, value)| slots[c as usize][0] * value).sum();
            let weight = reciprocal_probability(self.background as f32 + product);
            for &(community, value) in theirs {
                let pull = &mut slots[community as usize][1];
                touched[count] = community;
                count += usize::from(*pull == 0.0);
                *pull += weight * value;
            }
        }

        let room = self.rows[node as usize + 1].0 - self.rows[node as usize].0;
        let (end, mut moved) = (rows.len() + room, 0.0);
        memory::reserve(rows, room);
        newcomers.clear();
        memory::reserve(newcomers, count);
        for &community in &touched[..count] {
            let [value, pull] = std::mem::take(&mut slots[community as usize]);
            let others = (self.totals[community as usize] - f64::from(value)) as f32;
            // The gradient is `pull - others`, and `value * pull` edges are put down to the community.
            let ratio = pull / others.max(f32::EPSILON);
            if value > 0.0 {
                let next = (value * ratio).min(MAX_AFFILIATION);
                moved += (next - value).abs() * others;
                if ratio >= 1.0 || value * pull >= MIN_EDGES {
                    rows.push((community, next));
                }
            } else if (1.0 - ratio.recip()) > MIN_EDGES {
                // It starts with less than one edge's worth.
                newcomers.push((ratio, (community, (1.0 - ratio.recip()) / others.max(1.0))));
            }
        }
        old.iter().for_each(|&(community, _)| slots[community as usize][0] = 0.0);
        // One edge recommends all the communities of its other end, so only the best get in.
        keep_best(newcomers, (1 + neighbors.len() / 4).min(end - rows.len()));
        moved += newcomers.iter().map(|(ratio, _)| 1.0 - ratio.recip()).sum::<f32>();
        rows.extend(newcomers.iter().map(|&(_, entry)| entry));
        moved
    }

    /// Returns how many edges the proposals move.
    fn commit(&mut self, own: &Proposals) -> f64 {
        let mut entries = &own.entries[..];
        for (&node, &length) in own.nodes.iter().zip(&own.lengths) {
            let new = entries.split_off(..length as usize).expect("each node has its row");
            let (start, old) = &mut self.rows[node as usize];
            let place = &mut self.entries[*start..];
            for &(community, value) in &place[..std::mem::replace(old, length) as usize] {
                self.totals[community as usize] -= f64::from(value);
            }
            new.iter().for_each(|&(c, value)| self.totals[c as usize] += f64::from(value));
            place[..new.len()].copy_from_slice(new);
        }
        own.moved
    }

    /// The sum of `term` over the edges of `graph`, which has the same nodes. It takes the pair's
    /// product plus the background.
    fn sum_over(&self, graph: &Graph, term: impl Fn(f64) -> f64 + Sync, run: &Run) -> f64 {
        let dense = PerThread::new(run);
        let of_node = |node: u32, own: &mut Vec<f32>| {
            self.row(node).iter().for_each(|&(community, value)| own[community as usize] = value);
            let earlier = graph.neighbors(node).iter().take_while(|&&other| other < node);
            let product =
                |&other| self.row(other).iter().map(|&(c, it)| own[c as usize] * it).sum();
            let sum = earlier.map(product).map(|x: f32| term(self.background + f64::from(x))).sum();
            self.row(node).iter().for_each(|&(community, _)| own[community as usize] = 0.0);
            sum
        };
        let zeros = || memory::filled(self.totals.len(), 0.0);
        let sums: Vec<f64> = run
            .map(graph.node_count(), 1024, |it| dense.with(zeros, |own| of_node(it as u32, own)));
        sums.iter().sum()
    }

    /// The sum over all pairs of their product plus the background.
    fn total_rate(&self) -> f64 {
        let values = self.graph.nodes().flat_map(|node| self.row(node));
        let own: f64 = values.map(|&(_, value)| f64::from(value).powi(2)).sum();
        let all: f64 = self.totals.iter().map(|total| total * total).sum();
        (all - own) / 2.0 + self.background * pair_count(self.graph)
    }

    pub(super) fn log_likelihood(&self, run: &Run) -> f64 {
        self.sum_over(self.graph, |rate| probability(rate).ln() + rate, run) - self.total_rate()
    }

    /// The log-likelihood, but for a constant, of the edges that were `held_out` of this model's
    /// graph at these `odds`.
    pub(super) fn held_out_likelihood(&self, held_out: &Graph, odds: f64, run: &Run) -> f64 {
        // Between nodes that are not joined, the rate is small and stands for the probability.
        let expected = self.total_rate() + self.sum_over(self.graph, |x| probability(x) - x, run);
        let chance = SMOOTHING * self.graph.edge_count() as f64 / pair_count(self.graph);
        let term = |rate| ((1.0 - SMOOTHING) * probability(rate) + chance).ln();
        self.sum_over(held_out, term, run) - odds * (1.0 - SMOOTHING) * expected
    }
}

pub(super) fn pair_count(graph: &Graph) -> f64 {
    let nodes = graph.node_count() as f64;
    nodes * (nodes - 1.0) / 2.0
}

/// That of an edge between two nodes whose product is `rate`.
pub(super) fn probability(rate: f64) -> f64 {
    -(-rate).exp_m1()
}

/// `1 / probability(rate)`, to within 0.1%, from the series of `exp(rate) - 1`.
#[inline(always)]
fn reciprocal_probability(rate: f32) -> f32 {
    const TERMS: [f32; 5] = [1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0];
    let half = 0.5 * rate.min(60.0);
    let grown = half * TERMS.iter().fold(1.0 / 720.0, |sum, term| sum * half + term);
    1.0 + (grown * (grown + 2.0)).recip()
}

fn keep_best(list: &mut Vec<(f32, Entry)>, count: usize) {
    if count < list.len() {
        list.select_nth_unstable_by(count, |a, b| b.0.total_cmp(&a.0).then(a.1.0.cmp(&b.1.0)));
        list.truncate(count);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_keeps_its_bound() {
        for rate in (-400..100).map(|step| (f64::from(step) * 0.05).exp()) {
            let product = f64::from(reciprocal_probability(rate as f32)) * probability(rate);
            assert!((product - 1.0).abs() < 1e-3, "at {rate}");
        }
    }
}
