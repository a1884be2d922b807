//! Whole numbers whose probability falls as a power of their value.

use rand::RngExt;

use crate::memory;
use crate::random::Rng;

pub(super) struct PowerLaw {
    high: usize,
    /// The summed weights of `high`, `high - 1` and so on.
    cumulative: Vec<f64>,
}

impl PowerLaw {
    pub(super) fn between(low: usize, high: usize, exponent: f64) -> Self {
        let sums = (low..=high).rev().scan(0.0, |sum, value| {
            *sum += (value as f64).powf(-exponent);
            Some(*sum)
        });
        Self { high, cumulative: memory::collect(sums) }
    }

    /// The law up to `high` that starts where it must to have this mean; its lowest value takes
    /// only as much weight as makes the mean exact. Fails with the least mean that there can be.
    pub(super) fn with_mean(mean: f64, high: usize, exponent: f64) -> Result<Self, f64> {
        let mut cumulative = Vec::new();
        let (mut mass, mut excess) = (0.0, 0.0);
        for value in (1..=high).rev() {
            let (weight, above) = ((value as f64).powf(-exponent), value as f64 - mean);
            if excess + weight * above <= 0.0 {
                let share = if above < 0.0 { excess / -above } else { weight };
                memory::push(&mut cumulative, mass + share);
                return Ok(Self { high, cumulative });
            }
            mass += weight;
            excess += weight * above;
            memory::push(&mut cumulative, mass);
        }
        Err(mean + excess / mass)
    }

    pub(super) fn draw(&self, rng: &mut Rng) -> usize {
        let last = self.cumulative.len() - 1;
        let point = rng.random::<f64>() * self.cumulative[last];
        self.high - self.cumulative[..last].partition_point(|&sum| sum <= point)
    }
}
