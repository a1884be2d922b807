//! Points as the searches read them: in single precision, and moved and scaled so that the
//! Euclidean distance orders them as the metric does.

use std::hash::Hasher;

use rustc_hash::FxHasher;

use super::kernel::{self, Block, LANES};
use super::{Metric, Points};
use crate::message::Mention;
use crate::random::hash;
use crate::{Error, Result, Run, memory, sort};

const POINTS_PER_TASK: usize = 1024;

/// The points from which a column's median is estimated.
const MEDIAN_SAMPLE: usize = 15;

/// Euclidean coordinates are scaled to below 2 to this power, which leaves their squares the most
/// room in single precision.
const MAX_EXPONENT: i32 = 44;

pub(super) struct Space {
    blocks: Vec<Block>,
    /// Blocks for each point.
    width: usize,
    /// The length, in the points' units, of 1 here.
    pub(super) unit: f64,
    /// The number of points for which the metric is undefined.
    pub(super) without_direction: usize,
}

impl Space {
    pub(super) fn new(points: &Points, metric: Metric, run: &Run) -> Result<Self> {
        let (count, dimensions) = (points.count(), points.dimensions());
        let origin = if metric == Metric::Euclidean { medians(points) } else { Vec::new() };
        let extents = run.try_map(count.div_ceil(POINTS_PER_TASK), |task| {
            run.check()?;
            Extent::of(points, task * POINTS_PER_TASK, metric, &origin)
        })?;
        let largest = extents.iter().fold(0.0, |largest, extent| extent.largest.max(largest));
        let exponent = (largest.log2().ceil().clamp(-900.0, 1024.0) as i32) - MAX_EXPONENT;
        let unit = 2f64.powi(exponent + 1);
        // Points without a direction get one of their own, in a further dimension.
        let without_direction = extents.iter().map(|extent| extent.without_direction).sum();
        let extra = usize::from(without_direction > 0);
        let width = (dimensions + extra).div_ceil(LANES);
        let mut blocks = memory::filled(count * width, Block::default());
        run.try_for_each(
            blocks.chunks_mut(POINTS_PER_TASK * width).enumerate(),
            |(task, rows)| {
                let mut row = memory::filled(dimensions + extra, 0.0);
                for (place, blocks) in rows.chunks_mut(width).enumerate() {
                    let (given, further) = row.split_at_mut(dimensions);
                    points.read(task * POINTS_PER_TASK + place, given);
                    if metric == Metric::Euclidean {
                        let scale = 2.0 / unit;
                        given
                            .iter_mut()
                            .zip(&origin)
                            .for_each(|(x, &o)| *x = half_gap(*x, o) * scale);
                    } else {
                        further.fill(if normalize(given, metric) { 0.0 } else { 1.0 });
                    }
                    // Adding zero turns -0 into 0, so that equal points have equal bits.
                    for (block, values) in blocks.iter_mut().zip(row.chunks(LANES)) {
                        block
                            .0
                            .iter_mut()
                            .zip(values)
                            .for_each(|(to, &from)| *to = from as f32 + 0.0);
                    }
                }
            },
        )?;
        Ok(Self { blocks, width, unit, without_direction })
    }

    pub(super) fn count(&self) -> usize {
        self.blocks.len() / self.width
    }

    #[inline]
    pub(super) fn row(&self, point: u32) -> &[Block] {
        &self.blocks[point as usize * self.width..][..self.width]
    }

    /// Writes the squared distance from `query` to each of `points` to `distances`.
    #[inline]
    pub(super) fn distances(&self, query: &[Block], points: &[u32], distances: &mut [f32]) {
        kernel::distances(query, &self.blocks, points, &mut distances[..points.len()]);
    }

    /// For each point that is there more than `max_copies` times the first copy, and for any other
    /// itself.
    pub(super) fn originals(&self, max_copies: usize, run: &Run) -> Vec<u32> {
        let bits = |point| self.row(point).iter().flat_map(|block| block.0).map(f32::to_bits);
        let mut keys = run.map(self.count(), POINTS_PER_TASK, |point| {
            let mut hasher = FxHasher::default();
            bits(point as u32).for_each(|bits| hasher.write_u32(bits));
            hash(hasher.finish(), 0) << 32 | point as u64
        });
        keys.sort_unstable();
        let mut originals = memory::collect(0..self.count() as u32);
        for same in keys.chunk_by(|a, b| a >> 32 == b >> 32).filter(|it| it.len() > max_copies) {
            let mut points = memory::collect(same.iter().map(|&key| key as u32));
            sort::by(&mut points, |&a, &b| bits(a).cmp(bits(b)));
            let groups = points.chunk_by(|&a, &b| bits(a).eq(bits(b)));
            for copies in groups.filter(|copies| copies.len() > max_copies) {
                copies.iter().for_each(|&copy| originals[copy as usize] = copies[0]);
            }
        }
        originals
    }

    /// Keeps only `points`, which ascend.
    pub(super) fn retain(&mut self, points: &[u32]) {
        for (place, &point) in points.iter().enumerate().filter(|it| it.0 != *it.1 as usize) {
            let start = point as usize * self.width;
            self.blocks.copy_within(start..start + self.width, place * self.width);
        }
        self.blocks.truncate(points.len() * self.width);
    }

    /// Brings the point at `order[place]` to `place`.
    pub(super) fn reorder(&mut self, order: &[u32]) {
        let Self { blocks, width, .. } = self;
        sort::permute(memory::collect(order.iter().map(|&point| point as usize)), &mut |a, b| {
            let (front, back) = blocks.split_at_mut(a.max(b) * *width);
            front[a.min(b) * *width..][..*width].swap_with_slice(&mut back[..*width]);
        });
    }
}

/// What must be known of all points before one can be converted.
struct Extent {
    /// The largest [`half_gap`] between a coordinate and the origin's.
    largest: f64,
    without_direction: usize,
}

impl Extent {
    /// That of one task's points, which must be finite.
    fn of(points: &Points, first: usize, metric: Metric, origin: &[f64]) -> Result<Self> {
        let mut extent = Self { largest: 0.0, without_direction: 0 };
        let mut row = memory::filled(points.dimensions(), 0.0);
        for point in first..points.count().min(first + POINTS_PER_TASK) {
            points.read(point, &mut row);
            if let Some(column) = row.iter().position(|value| !value.is_finite()) {
                let (value, at) = (row[column], [points.row_of(point), column].map(Mention::Index));
                let problem = message!(
                    "not_finite",
                    "row ",
                    at[0],
                    ", column ",
                    at[1],
                    " of the points is {value}; drop that point or fill in the value"
                );
                return Err(Error::explained(Error::Input, problem));
            }
            let gaps = row.iter().zip(origin).map(|(&x, &o)| half_gap(x, o).abs());
            extent.largest = gaps.fold(extent.largest, |a, b| if b > a { b } else { a });
            extent.without_direction += usize::from(!has_direction(&row, metric));
        }
        Ok(extent)
    }
}

/// Half of `a - b`, which cannot overflow.
#[inline]
fn half_gap(a: f64, b: f64) -> f64 {
    0.5 * a - 0.5 * b
}

/// A central value of each column. Measured from there, points that lie far from zero keep their
/// differences in single precision.
fn medians(points: &Points) -> Vec<f64> {
    let count = points.count();
    let dimensions = if count == 0 { 0 } else { points.dimensions() };
    memory::collect((0..dimensions).map(|dimension| {
        let mut sample: [f64; MEDIAN_SAMPLE] =
            std::array::from_fn(|place| points.get(place * count / MEDIAN_SAMPLE, dimension));
        sort::by(&mut sample, f64::total_cmp);
        sample[MEDIAN_SAMPLE / 2]
    }))
}

fn has_direction(row: &[f64], metric: Metric) -> bool {
    match metric {
        Metric::Euclidean => true,
        Metric::Cosine => row.iter().any(|&value| value != 0.0),
        Metric::Correlation => row.iter().any(|&value| value != row[0]),
    }
}

/// Scales `row` to a length of 1, for correlations around its mean. A row without a direction
/// becomes zeros, and gives false.
fn normalize(row: &mut [f64], metric: Metric) -> bool {
    if !has_direction(row, metric) {
        row.fill(0.0);
        return false;
    }
    let largest = row.iter().fold(0.0, |largest, value| value.abs().max(largest));
    row.iter_mut().for_each(|value| *value /= largest);
    if metric == Metric::Correlation {
        let mean = row.iter().sum::<f64>() / row.len() as f64;
        row.iter_mut().for_each(|value| *value -= mean);
    }
    let length = row.iter().map(|value| value * value).sum::<f64>().sqrt();
    row.iter_mut().for_each(|value| *value /= length.max(f64::MIN_POSITIVE));
    true
}
