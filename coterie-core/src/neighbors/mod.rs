//! Nearest neighbours of points, and the graph that joins them.
//!
//! Few points are all compared with each other. For many, random projection trees give first
//! neighbours, and searches of the graph of those improve them until a sample of the points has
//! nearly all of its true neighbours. Either way the result depends on the points and the options
//! alone, and not on the threads or the processor.

mod approximate;
mod exact;
mod forest;
mod graph;
mod kernel;
mod points;
mod shortlist;
mod space;
#[cfg(test)]
mod tests;

pub use graph::graph;
#[doc(hidden)]
pub use points::rows_of_nodes;
pub use points::{Points, Values};
use shortlist::Entry;
use space::Space;

use crate::{DEFAULT_SEED, Error, Result, Run, memory};

/// Up to this many points are searched exactly, or this many for each neighbour if that is more.
const MAX_EXACT: usize = 10_000;
const MAX_EXACT_PER_NEIGHBOR: usize = 250;

choice! {
    /// The distance between two points.
    pub enum Metric {
        /// The length of the straight line between them.
        Euclidean = "euclidean",
        /// One less the cosine of their angle. Points at the origin are at 0 from each other, and
        /// at 1 from the rest.
        Cosine = "cosine",
        /// One less Pearson's correlation of their coordinates. Points whose coordinates are all
        /// equal are at 0 from each other, and at 1 from the rest.
        Correlation = "correlation",
    }
}

/// Which neighbours to find.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct NeighborOptions {
    /// The neighbours of each point, which is not its own neighbour. At least 1; 15 by default.
    pub neighbors: usize,
    /// The distance.
    pub metric: Metric,
    /// Whether to compare all pairs however many points there are.
    pub exact: bool,
    /// The seed of the approximate search.
    pub seed: u64,
    /// Whether near points will do for the nearest, so that the approximate search ends after the trees.
    pub(crate) is_rough: bool,
}

impl Default for NeighborOptions {
    fn default() -> Self {
        Self {
            neighbors: 15,
            metric: Metric::Euclidean,
            exact: false,
            seed: DEFAULT_SEED,
            is_rough: false,
        }
    }
}

impl NeighborOptions {
    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        match self.neighbors {
            0 => Err(Error::argument("neighbors", "must be at least 1")),
            _ => Ok(()),
        }
    }
}

/// The nearest neighbours of each point.
#[derive(Clone, Debug, PartialEq)]
pub struct Neighbors {
    /// `per_point` for each point, nearest first.
    entries: Vec<Entry>,
    per_point: usize,
    metric: Metric,
    /// The length, in the points' units, of 1 in the space that was searched.
    unit: f64,
    recall: Option<f64>,
}

impl Neighbors {
    /// The neighbours of each point: as many as were asked for, or else all other points.
    pub fn per_point(&self) -> usize {
        self.per_point
    }

    /// The neighbours of `point` and their distances, nearest first. Distances have single
    /// precision. Panics if there is no such point.
    pub fn of(&self, point: usize) -> impl ExactSizeIterator<Item = (u32, f64)> + Clone {
        self.entries[point * self.per_point..][..self.per_point].iter().map(|entry| {
            let squared = f64::from(entry.squared_distance());
            let distance = match self.metric {
                Metric::Euclidean => squared.sqrt() * self.unit,
                Metric::Cosine | Metric::Correlation => squared / 2.0,
            };
            (entry.point(), distance)
        })
    }

    /// After an approximate search, the share of their true neighbours that a sample of the points
    /// has. None after an exact search.
    pub fn recall(&self) -> Option<f64> {
        self.recall
    }
}

/// Finds the nearest neighbours of every point. Fails if a coordinate is NaN or infinite.
///
/// ```
/// use coterie_core::Runner;
/// use coterie_core::neighbors::{NeighborOptions, Points, nearest};
///
/// let points = Points::by_rows(&[0.0f32, 0.0, 3.0, 4.0, 9.0, 9.0][..], 2)?;
/// let found = Runner::new().run(|run| nearest(&points, &NeighborOptions::default(), run))?;
/// assert_eq!(found.of(0).next(), Some((1, 5.0)));
/// # Ok::<(), coterie_core::Error>(())
/// ```
pub fn nearest(points: &Points, options: &NeighborOptions, run: &Run) -> Result<Neighbors> {
    options.check()?;
    run.stage("finding neighbours", 0)?;
    search(run.reported(Space::new(points, options.metric, run))?, options, run)
}

fn search(space: Space, options: &NeighborOptions, run: &Run) -> Result<Neighbors> {
    let (count, unit) = (space.count(), space.unit);
    let per_point = options.neighbors.min(count.saturating_sub(1));
    let is_small = count <= MAX_EXACT.max(MAX_EXACT_PER_NEIGHBOR * per_point);
    let (entries, recall) = if options.exact || is_small {
        run.stage("comparing points", count)?;
        (exact::search(&space, &memory::collect(0..count as u32), per_point, run)?, None)
    } else {
        let (entries, recall) = approximate::search(space, per_point, options, run)?;
        (entries, Some(recall))
    };
    Ok(Neighbors { entries, per_point, metric: options.metric, unit, recall })
}
