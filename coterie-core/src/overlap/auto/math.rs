//! Logarithms for the sampler's inner loops.

use std::f64::consts::{LN_2, LOG2_E};

/// The logarithm of a long product, at the cost of few logarithms.
pub(super) struct LogProduct {
    pending: f64,
    ln: f64,
}

impl Default for LogProduct {
    fn default() -> Self {
        Self { pending: 1.0, ln: 0.0 }
    }
}

impl LogProduct {
    #[inline(always)]
    pub(super) fn multiply(&mut self, factor: f64) {
        self.pending *= factor;
        if !(1e-200..1e200).contains(&self.pending) {
            self.ln += std::mem::replace(&mut self.pending, 1.0).ln();
        }
    }

    #[inline(always)]
    pub(super) fn ln(&self) -> f64 {
        self.ln + self.pending.ln()
    }

    #[inline(always)]
    pub(super) fn rough_ln(&self) -> f64 {
        self.ln + rough_ln(self.pending)
    }
}

/// Stirling's series, good to 1e-5 for any positive `x`.
pub(super) fn ln_gamma(x: f64) -> f64 {
    let shifted = x + 3.0;
    (shifted - 0.5) * shifted.ln() - shifted + 0.918_938_533_204_672_7 + 1.0 / (12.0 * shifted)
        - 1.0 / (360.0 * shifted.powi(3))
        - (x * (x + 1.0) * (x + 2.0)).ln()
}

/// `x.ln()` to within 1e-3, for a normal positive `x`. Enough for proposals, whose error the
/// importance weights correct.
#[inline(always)]
pub(super) fn rough_ln(x: f64) -> f64 {
    let exponent = (x.to_bits() >> 52) as i32 - 1023;
    let t = f64::from_bits(x.to_bits() & ((1 << 52) - 1) | 1023 << 52) - 1.0;
    f64::from(exponent) * LN_2 + t * (0.986_28 + t * (-0.407_05 + t * 0.113_917))
}

/// [`rough_ln`] in single precision, of which a vector holds twice as many.
#[inline(always)]
pub(super) fn rough_ln_f32(x: f32) -> f32 {
    let exponent = (x.to_bits() >> 23) as i32 - 127;
    let t = f32::from_bits(x.to_bits() & ((1 << 23) - 1) | 127 << 23) - 1.0;
    exponent as f32 * LN_2 as f32 + t * (0.986_28 + t * (-0.407_05 + t * 0.113_917))
}

/// `x.exp()` to within 0.1%, for `x` from -700 to 700.
#[inline(always)]
pub(super) fn rough_exp(x: f64) -> f64 {
    // Adding 2^52 leaves the rounded exponent in the low bits, without a conversion.
    const SHIFTER: f64 = (1u64 << 52) as f64;
    let biased = x * LOG2_E + 1023.0;
    let rounded = (biased - 0.5) + SHIFTER;
    let t = biased - (rounded - SHIFTER);
    f64::from_bits(rounded.to_bits() << 52) * (1.0 + t * (0.695_43 + t * (0.226_43 + t * 0.078_14)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn approximations_keep_their_bounds() {
        for x in (-4000..4000).map(|step| f64::from(step) * 0.0371) {
            assert!((rough_ln(x.exp()) - x).abs() < 1e-3, "ln at {x}");
            let half = x as f32 / 2.0;
            assert!((rough_ln_f32(half.exp()) - half).abs() < 1e-3, "single ln at {half}");
            assert!((rough_exp(x) / x.exp() - 1.0).abs() < 1e-3, "exp at {x}");
        }
        assert!((ln_gamma(0.5) - std::f64::consts::PI.sqrt().ln()).abs() < 1e-5);
        assert!((ln_gamma(11.0) - 3_628_800f64.ln()).abs() < 1e-5);
    }
}
