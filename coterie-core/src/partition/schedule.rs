//! The order in which a sweep visits nodes, as batches that depend on the seed and the graph but
//! never on the number of threads.

use crate::graph::Csr;
use crate::random;

/// Nodes with consecutive indices share cache lines, so they are visited in runs of `1 << RUN_BITS`.
const RUN_BITS: u32 = 2;

/// A batch or a task with less work than this costs more to share out than to do.
const MIN_ARCS_PER_BATCH: usize = 6000;
const MIN_ARCS_PER_TASK: usize = 2000;

/// A sweep of few nodes visits mostly hubs, which fewer tasks would share out unevenly.
const MIN_TASKS: usize = 10;
const MAX_TASKS: usize = 48;

/// Below this many batches too many neighbours would meet in one, so the sweep is sequential.
const MIN_BATCHES: usize = 16;

/// Deals each block of consecutive runs to the batches, one run to each, in a random order.
#[derive(Clone, Copy)]
pub(crate) struct Schedule {
    node_count: usize,
    /// The arcs of a batch, with an allowance for its nodes.
    batch_work: usize,
    run_bits: u32,
    batch_bits: u32,
    /// Odd, so that it permutes the places of a block.
    multiplier: u32,
    inverse: u32,
}

impl Schedule {
    pub(crate) fn new(links: &Csr, seed: u64) -> Self {
        let (node_count, arcs) = (links.row_count().max(1), links.indices.len());
        let work = arcs + 4 * node_count;
        // With 4 batches per neighbour, few nodes have a neighbour in their own batch.
        let wanted = (4 * arcs / node_count).max(64).next_power_of_two();
        let batches = wanted.min(work / MIN_ARCS_PER_BATCH).min(node_count >> (RUN_BITS + 2));
        let (run_bits, batch_bits) = if batches < MIN_BATCHES {
            (0, node_count.next_power_of_two().ilog2())
        } else {
            (RUN_BITS, batches.ilog2())
        };
        let multiplier = random::hash(seed, 0) as u32 | 1;
        // Each step of Newton's method doubles the bits in which this is right.
        let inverse = (0..4)
            .fold(multiplier, |x, _| x.wrapping_mul(2u32.wrapping_sub(multiplier.wrapping_mul(x))));
        Self {
            node_count: links.row_count(),
            batch_work: work >> batch_bits,
            run_bits,
            batch_bits,
            multiplier,
            inverse,
        }
    }

    pub(crate) fn batch_count(&self) -> usize {
        1 << self.batch_bits
    }

    /// How many tasks to cut a batch into, if `visited` of the nodes are visited.
    pub(crate) fn task_count(&self, visited: usize) -> usize {
        let share = visited as f64 / self.node_count.max(1) as f64;
        let tasks = (self.batch_work as f64 * (share + 0.02)) as usize / MIN_ARCS_PER_TASK;
        tasks.clamp(MIN_TASKS, MAX_TASKS).min(self.block_count()).max(1)
    }

    /// Batches are visited in the order of these numbers.
    #[inline(always)]
    pub(crate) fn batch_of(&self, node: u32) -> usize {
        let run = node >> self.run_bits;
        ((run ^ self.start(run >> self.batch_bits)).wrapping_mul(self.multiplier) & self.mask())
            as usize
    }

    /// Tests whether a node is in `batch`, for less than [`Schedule::batch_of`] costs.
    #[inline(always)]
    pub(crate) fn is_in(self, batch: usize) -> impl Fn(u32) -> bool + use<> {
        let place = (batch as u32).wrapping_mul(self.inverse);
        move |node| {
            let run = node >> self.run_bits;
            (run ^ self.start(run >> self.batch_bits) ^ place) & self.mask() == 0
        }
    }

    /// Whether each batch has at most one node.
    pub(crate) fn is_sequential(&self) -> bool {
        self.run_bits == 0
    }

    /// Lists in `nodes` those of a sequential sweep that are `wanted`, in the order of their turns.
    #[inline(always)]
    pub(crate) fn list_turns(&self, wanted: impl Fn(usize) -> bool, nodes: &mut Vec<u32>) {
        let turns = (0..self.batch_count()).map(|batch| self.first_node(batch, 0));
        nodes.clear();
        crate::memory::reserve(nodes, self.node_count);
        nodes.extend(turns.filter(|&v| v < self.node_count && wanted(v)).map(|v| v as u32));
    }

    /// Lists in `nodes` those of one of a batch's `tasks` that are `wanted`.
    #[inline(always)]
    pub(crate) fn list(
        &self,
        batch: usize,
        (task, tasks): (usize, usize),
        wanted: impl Fn(usize) -> bool,
        nodes: &mut Vec<u32>,
    ) {
        // Each task is smaller than the one before, so that threads finish at about the same time.
        let first_block = |task: usize| {
            let left = ((tasks - task) * (tasks - task)) as u64;
            self.block_count()
                - (self.block_count() as u64 * left / (tasks * tasks) as u64) as usize
        };
        let blocks = first_block(task)..first_block(task + 1);
        nodes.clear();
        crate::memory::reserve(nodes, blocks.len() << self.run_bits);
        nodes.resize(blocks.len() << self.run_bits, 0);
        let mut count = 0;
        for block in blocks {
            let first = self.first_node(batch, block);
            for node in first..self.node_count.min(first + (1 << self.run_bits)) {
                nodes[count] = node as u32;
                count += usize::from(wanted(node));
            }
        }
        nodes.truncate(count);
    }

    /// Where the run begins that `block` gives to `batch`.
    #[inline(always)]
    fn first_node(&self, batch: usize, block: usize) -> usize {
        let place = (batch as u32).wrapping_mul(self.inverse) ^ self.start(block as u32);
        (block << self.batch_bits | (place & self.mask()) as usize) << self.run_bits
    }

    fn block_count(&self) -> usize {
        self.node_count.div_ceil(1 << (self.run_bits + self.batch_bits))
    }

    #[inline(always)]
    fn start(&self, block: u32) -> u32 {
        (block + 1).wrapping_mul(self.multiplier ^ 0x9e37_79b8) >> 16
    }

    #[inline(always)]
    fn mask(&self) -> u32 {
        (1 << self.batch_bits) - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sweep_visits_every_node_once() {
        for (count, degree) in [(0, 0), (1, 0), (37, 3), (9001, 20), (100_003, 2)] {
            let offsets = (0..=count).map(|node| node * degree).collect();
            let schedule =
                Schedule::new(&Csr { offsets, indices: vec![0; count * degree], weights: None }, 7);
            let (tasks, mut nodes, mut visits) =
                (schedule.task_count(count), Vec::new(), vec![0; count]);
            for (batch, task) in (0..schedule.batch_count())
                .flat_map(|batch| (0..tasks).map(move |task| (batch, task)))
            {
                schedule.list(batch, (task, tasks), |_| true, &mut nodes);
                for &node in &nodes {
                    assert_eq!(schedule.batch_of(node), batch);
                    assert!(schedule.is_in(batch)(node));
                    visits[node as usize] += 1;
                }
            }
            assert!(visits.iter().all(|&count| count == 1), "{count} nodes");
        }
    }
}
