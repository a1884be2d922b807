//! Edge weights that bring each node's strength, inside and outside, near what was asked.

use super::LfrOptions;
use super::wiring::Wired;
use crate::graph::csr::Slots;
use crate::{Result, Run, memory};

const MOST_SWEEPS: usize = 50;

/// Sweeps end once one takes less than this share off the squared error.
const LEAST_GAIN: f64 = 0.01;

/// Weights have six decimals, so that a file holds them exactly.
const STEPS_PER_UNIT: f64 = 1e6;

/// The paper's fit: node after node spreads what its strength lacks evenly over its edges, first
/// over all, then over the inside and the outside ones. A weight never drops to zero.
pub(super) fn fit(wired: &Wired, options: &LfrOptions, run: &Run) -> Result<Vec<f64>> {
    run.stage("fitting weights", 0)?;
    let Wired { pairs, inside_count } = wired;
    // Row 2v lists the inside edges of node v, and row 2v + 1 its outside ones.
    let rows = |edge: usize| pairs[edge].map(|node| 2 * node + u32::from(edge >= *inside_count));
    let mut slots = Slots::count(2 * options.nodes, (0..pairs.len()).flat_map(rows));
    let mut incident = memory::filled(2 * pairs.len(), 0);
    let mut far_rows = memory::filled(incident.len(), 0);
    for edge in 0..pairs.len() {
        run.check()?;
        let [first, second] = rows(edge);
        for (near, far) in [(first, second), (second, first)] {
            let slot = slots.next(near);
            (incident[slot], far_rows[slot]) = (edge, far);
        }
    }
    let offsets = slots.into_offsets();

    let mixing = options.weight_mixing.unwrap_or(options.mixing);
    let mut lacking = memory::collect((0..2 * options.nodes).map(|row| {
        let degree = offsets[(row | 1) + 1] - offsets[row & !1];
        (degree as f64).powf(options.strength_exponent) * [1.0 - mixing, mixing][row % 2]
    }));
    let mut weights = memory::filled(pairs.len(), 0.0);
    let mut last_error = f64::INFINITY;
    for _ in 0..MOST_SWEEPS {
        for inside in (0..2 * options.nodes).step_by(2) {
            run.check()?;
            for ahead in offsets[inside + 2]..offsets[(inside + 4).min(lacking.len())] {
                memory::prefetch(&weights, incident[ahead]);
                memory::prefetch(&lacking, far_rows[ahead] as usize);
            }
            for part in [inside..inside + 2, inside..inside + 1, inside + 1..inside + 2] {
                let count = offsets[part.end] - offsets[part.start];
                let change = lacking[part.clone()].iter().sum::<f64>() / count as f64;
                for row in part {
                    let mut own = lacking[row];
                    for slot in offsets[row]..offsets[row + 1] {
                        if weights[incident[slot]] + change > 0.0 {
                            weights[incident[slot]] += change;
                            lacking[far_rows[slot] as usize] -= change;
                            own -= change;
                        }
                    }
                    lacking[row] = own;
                }
            }
        }
        let squares = |l: &[f64]| l[0].powi(2) + l[1].powi(2) + (l[0] + l[1]).powi(2);
        let error = lacking.chunks(2).map(squares).sum::<f64>();
        if error >= (1.0 - LEAST_GAIN) * last_error || error < 1e-6 * options.nodes as f64 {
            break;
        }
        last_error = error;
    }
    weights.iter_mut().for_each(|w| *w = (*w * STEPS_PER_UNIT).round().max(1.0) / STEPS_PER_UNIT);
    Ok(weights)
}
