//! Scores of a cover, against a truth or against its graph.

mod compare;
mod complexes;
mod matching;
mod omega;
mod partial;
mod quality;

pub(crate) use compare::nmi;
pub use compare::{CompareOptions, compare};
#[doc(hidden)]
pub use matching::partners;
pub use omega::Omega;
pub(crate) use quality::overlapping_modularities;
pub use quality::{Quality, QualityOptions, quality};

/// A quotient that is 0 where there is nothing to divide by.
fn ratio(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

/// The mean, or 0 of nothing.
fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    ratio(values.sum(), count)
}

/// The number of unordered pairs among `count` things.
fn pairs(count: usize) -> u64 {
    count as u64 * (count as u64).saturating_sub(1) / 2
}

/// The items of two ascending lists that are in both.
#[doc(hidden)]
pub fn common<'a>(a: &'a [u32], b: &'a [u32]) -> impl Iterator<Item = u32> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    short.iter().copied().filter(|item| long.binary_search(item).is_ok())
}
