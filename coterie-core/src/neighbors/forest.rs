//! Random projection trees (Dasgupta and Freund, 2008), whose leaves hold points that are close.

use super::kernel::Block;
use super::space::Space;
use crate::random::hash;
use crate::{Result, Run, memory};

/// The points that turn a random direction towards one in which the points spread.
const SAMPLE: usize = 32;

/// Points are compared with both poles while they are in the cache.
const TILE: usize = 64;

/// A tree that halves the points until each leaf has at most a given number.
pub(super) struct Tree {
    /// The points, leaf after leaf.
    pub(super) order: Vec<u32>,
    /// Where in `order` each point is.
    places: Vec<u32>,
    depth: u32,
}

impl Tree {
    pub(super) fn grow(space: &Space, max_leaf: usize, seed: u64, run: &Run) -> Result<Self> {
        let count = space.count();
        let depth = count.div_ceil(max_leaf).next_power_of_two().ilog2();
        let (mut order, mut keys) = (memory::collect(0..count as u32), memory::filled(count, 0));
        Branch { order: &mut order, keys: &mut keys, depth, seed }.split(space, run);
        run.check()?;
        let mut places = memory::filled(count, 0);
        (0..).zip(&order).for_each(|(place, &point)| places[point as usize] = place);
        Ok(Self { order, places, depth })
    }

    /// The same tree after its points were numbered in its order.
    pub(super) fn renumbered(&self) -> Self {
        let order = memory::collect(0..self.order.len() as u32);
        Self { places: memory::copied(&order), order, depth: self.depth }
    }

    pub(super) fn place(&self, point: usize) -> usize {
        self.places[point] as usize
    }

    /// The points in the leaf of `point`.
    pub(super) fn leaf(&self, point: usize) -> &[u32] {
        let (place, mut start, mut len) = (self.place(point), 0, self.order.len());
        for _ in 0..self.depth {
            let half = len / 2;
            (start, len) =
                if place < start + half { (start, half) } else { (start + half, len - half) };
        }
        &self.order[start..][..len]
    }
}

struct Branch<'a> {
    order: &'a mut [u32],
    /// Room for a number for each point.
    keys: &'a mut [u64],
    depth: u32,
    seed: u64,
}

impl Branch<'_> {
    fn split(self, space: &Space, run: &Run) {
        let Self { order, keys, depth, seed } = self;
        if depth == 0 || run.check().is_err() {
            return;
        }
        let poles = poles(space, order, seed);
        // Equal points are told apart at random, so that each tree cuts them in another way.
        let mask = hash(seed, u64::MAX) as u32;
        for (points, keys) in order.chunks(TILE).zip(keys.chunks_mut(TILE)) {
            for ((key, &point), side) in
                keys.iter_mut().zip(points).zip(sides(space, &poles, points))
            {
                *key = u64::from(ordered(side)) << 32 | u64::from(point ^ mask);
            }
        }
        let half = order.len() / 2;
        keys.select_nth_unstable(half);
        order.iter_mut().zip(&*keys).for_each(|(point, &key)| *point = key as u32 ^ mask);
        let ((left, right), (left_keys, right_keys)) =
            (order.split_at_mut(half), keys.split_at_mut(half));
        let branches = [(left, left_keys, 1), (right, right_keys, 2)].map(|(order, keys, side)| {
            Branch { order, keys, depth: depth - 1, seed: hash(!seed, side) }
        });
        run.for_each(branches.into_iter(), |branch| branch.split(space, run));
    }
}

/// Two places between which to cut `points`: two of them, each moved to the mean of a sample of
/// those that are nearer to it.
fn poles(space: &Space, points: &[u32], seed: u64) -> [Vec<Block>; 2] {
    let sample: [u32; SAMPLE] = std::array::from_fn(|draw| {
        points[(hash(seed, draw as u64) % points.len() as u64) as usize]
    });
    let mut poles = [0, 1].map(|side| memory::copied(space.row(sample[side])));
    let mut sizes = [1.0; 2];
    for (&point, side) in sample.iter().zip(sides(space, &poles, &sample)).skip(2) {
        let side = usize::from(side > 0.0);
        sizes[side] += 1.0;
        for (mean, block) in poles[side].iter_mut().zip(space.row(point)) {
            let share = 1.0 / sizes[side];
            mean.0
                .iter_mut()
                .zip(block.0)
                .for_each(|(mean, value)| *mean += (value - *mean) * share);
        }
    }
    poles
}

/// How much nearer each of at most [`TILE`] points is to the second pole than to the first.
fn sides(space: &Space, poles: &[Vec<Block>; 2], points: &[u32]) -> [f32; TILE] {
    let (mut first, mut second) = ([0.0; TILE], [0.0; TILE]);
    space.distances(&poles[0], points, &mut first);
    space.distances(&poles[1], points, &mut second);
    first.iter_mut().zip(second).for_each(|(first, second)| *first -= second);
    first
}

/// Bits that order as the numbers do.
fn ordered(value: f32) -> u32 {
    let bits = value.to_bits();
    bits ^ ((bits.cast_signed() >> 31).cast_unsigned() | 1 << 31)
}
