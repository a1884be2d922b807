//! Drawing a subset of a given size, with a chance in proportion to the product of its weights.

use rand::RngExt;

use crate::overlap::MOST_MEMBERSHIPS;
use crate::overlap::auto::math::{rough_exp, rough_ln};
use crate::random;

/// Only this many of a node's neighbouring communities, the best alone, are considered.
pub(super) const MOST_CANDIDATES: usize = 24;

/// Weights are kept within this many nats of the marginal candidate's, so that products of them
/// stay finite. Past it a candidate is as good as always or never drawn.
const RANGE: f64 = 25.0;

/// Candidates, as bits.
pub(super) type Mask = u32;

#[inline(always)]
pub(super) fn members(mut set: Mask) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        place
    })
}

#[derive(Default)]
pub(super) struct Subsets {
    weights: [f64; MOST_CANDIDATES],
    count: usize,
    size: usize,
    /// `sums[j][r]` is the summed weight of all sets of `r` of the first `j` candidates.
    sums: [[f64; MOST_MEMBERSHIPS + 1]; MOST_CANDIDATES + 1],
}

impl Subsets {
    /// Takes the candidates, roughly the best first, and returns the log of the summed weight of all
    /// their subsets of `size`.
    #[inline(always)]
    pub(super) fn weigh(
        &mut self,
        log_weights: impl ExactSizeIterator<Item = f64>,
        size: usize,
    ) -> f64 {
        (self.count, self.size) = (log_weights.len(), size);
        let (weights, sums) = (&mut self.weights[..self.count], &mut self.sums);
        weights.iter_mut().zip(log_weights).for_each(|(weight, log_weight)| *weight = log_weight);
        let marginal = weights[size - 1];
        let clipped: f64 =
            weights[..size].iter().map(|weight| (weight - marginal - RANGE).max(0.0)).sum();
        weights
            .iter_mut()
            .for_each(|weight| *weight = rough_exp((*weight - marginal).clamp(-RANGE, RANGE)));
        sums[0][0] = 1.0;
        for (place, weight) in weights.iter().enumerate() {
            sums[place + 1][0] = 1.0;
            for count in 1..=size.min(place + 1) {
                sums[place + 1][count] = sums[place][count] + sums[place][count - 1] * weight;
            }
        }
        marginal * size as f64 + clipped + rough_ln(sums[self.count][size])
    }

    pub(super) fn chance(&self, set: Mask) -> f64 {
        let weight: f64 = members(set).map(|place| self.weights[place]).product();
        (weight / self.sums[self.count][self.size]).max(f64::MIN_POSITIVE)
    }

    pub(super) fn draw(&self, draws: &mut random::Rng) -> Mask {
        let (mut set, mut missing) = (0, self.size);
        for place in (0..self.count).rev() {
            if missing == 0 {
                break;
            }
            let with_it = self.sums[place][missing - 1] * self.weights[place];
            if missing == place + 1
                || draws.random::<f64>() * self.sums[place + 1][missing] < with_it
            {
                set |= 1 << place;
                missing -= 1;
            }
        }
        set
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_are_drawn_in_proportion_to_their_weights() {
        let mut subsets = Subsets::default();
        let log_total = subsets.weigh([4.0f64, 2.0, 1.0].into_iter().map(f64::ln), 2);
        assert!((log_total - 14f64.ln()).abs() < 0.01);
        let (mut draws, mut counts) = (random::stream(1, 0), [0.0f64; 8]);
        (0..14_000).for_each(|_| counts[subsets.draw(&mut draws) as usize] += 1e-3);
        for (set, weight) in [(0b011, 8.0), (0b101, 4.0), (0b110, 2.0)] {
            assert!((counts[set as usize] - weight).abs() < 0.2, "{counts:?}");
            assert!((subsets.chance(set) - weight / 14.0).abs() < 0.01);
        }
    }
}
