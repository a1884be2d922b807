//! The distributions behind p-values, and their correction.

use std::f64::consts::PI;

use crate::memory;

/// Benjamini and Hochberg's correction of the ascending, smallest p-values of `family` tests.
pub(super) fn correct<'a>(
    values: impl DoubleEndedIterator<Item = &'a mut f64> + ExactSizeIterator,
    family: f64,
) {
    let mut least = 1.0f64;
    for (rank, value) in values.enumerate().rev() {
        least = least.min(*value * family / (rank + 1) as f64);
        *value = least;
    }
}

/// The chance that a standard normal variable is above `z`, which is not negative.
pub(super) fn normal_tail(z: f64) -> f64 {
    let density = (-z * z / 2.0).exp() / (2.0 * PI).sqrt();
    let steps = (1..=100).rev().map(f64::from);
    if z < 2.5 {
        // The series z + z^3 / 3 + z^5 / 15 + ..., from the inside out.
        0.5 - density * z * steps.fold(1.0, |rest, n| 1.0 + rest * z * z / (2.0 * n + 1.0))
    } else {
        // Laplace's continued fraction.
        density / steps.fold(z, |rest, n| z + n / rest)
    }
}

/// Draws without replacement from a population of one size.
pub(super) struct Hypergeometric {
    ln_factorials: Vec<f64>,
}

impl Hypergeometric {
    pub(super) fn new(population: usize) -> Self {
        // Kahan's summation, or the rounding of a million terms would show in the p-values.
        let (mut sum, mut lost) = (0.0, 0.0);
        let ln_factorials = memory::collect((0..population + 1).map(|number| {
            let term = (number.max(1) as f64).ln() - lost;
            (sum, lost) = (sum + term, (sum + term) - sum - term);
            sum
        }));
        Self { ln_factorials }
    }

    fn ln_choose(&self, all: usize, some: usize) -> f64 {
        self.ln_factorials[all] - self.ln_factorials[some] - self.ln_factorials[all - some]
    }

    /// The logarithm of the chance that `count` or more of `drawn` are among the `marked`.
    pub(super) fn ln_at_least(&self, count: usize, marked: usize, drawn: usize) -> f64 {
        let all = self.ln_factorials.len() - 1;
        let (fewest, most) = ((marked + drawn).saturating_sub(all), marked.min(drawn));
        let ln_exactly = |hits: usize| {
            self.ln_choose(marked, hits) + self.ln_choose(all - marked, drawn - hits)
                - self.ln_choose(all, drawn)
        };
        // The sum runs away from the mode, so that its terms fall and it can stop early.
        let ln_sum = |first: usize, hits: &mut dyn Iterator<Item = usize>| {
            let terms = hits.map(|hits| (ln_exactly(hits) - ln_exactly(first)).exp());
            ln_exactly(first) + terms.take_while(|&term| term > 1e-18).sum::<f64>().ln()
        };
        if count <= fewest {
            0.0
        } else if count as f64 * all as f64 > marked as f64 * drawn as f64 {
            ln_sum(count, &mut (count..=most)).min(0.0)
        } else {
            (-ln_sum(count - 1, &mut (fewest..count).rev()).exp()).ln_1p()
        }
    }
}
