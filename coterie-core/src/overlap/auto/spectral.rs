//! Where a community is easiest to cut.

use crate::graph::Csr;
use crate::{memory, random, sort};

/// Of the power method. The order only has to be good enough for a search to start from.
const ITERATIONS: usize = 8;

/// The share of the mean strength that is added to each, as in regularised spectral clustering. It
/// keeps the mode from settling on a few loosely attached nodes.
const PADDING: f64 = 0.3;

/// The nodes of `links` in the order of the slowest mode of a random walk among them, which runs across
/// the weakest cut.
pub(super) fn spectral_order(links: &Csr, seed: u64) -> Vec<u32> {
    let count = links.row_count();
    let strengths = memory::collect((0..count).map(|place| links.row_sum(place)));
    let total = strengths.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let padding = PADDING * total / count as f64;
    let mut values =
        memory::collect((0..count).map(|place| (random::hash(seed, place as u64) >> 40) as f64));
    for _ in 0..ITERATIONS {
        let mean =
            values.iter().zip(&strengths).map(|(value, strength)| value * strength).sum::<f64>()
                / total;
        let spread =
            values.iter().fold(f64::MIN_POSITIVE, |spread, value| spread.max((value - mean).abs()));
        values.iter_mut().for_each(|value| *value = (*value - mean) / spread);
        // In place, which converges about twice as fast and does not oscillate.
        for place in 0..count {
            let mut sum = 0.0;
            links.for_each(place, |other, weight| sum += weight * values[other as usize]);
            values[place] = sum / (strengths[place] + padding).max(f64::MIN_POSITIVE);
        }
    }
    let mut order = memory::collect(0..count as u32);
    sort::by(&mut order, |&a, &b| {
        values[a as usize].total_cmp(&values[b as usize]).then(a.cmp(&b))
    });
    order
}
