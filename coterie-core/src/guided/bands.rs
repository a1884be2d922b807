//! The rows cut into bands of columns, so that the scores which one band reads stay in the cache.
//!
//! A row's entries keep their order from band to band, so its sums come out the same.

use crate::graph::Csr;
use crate::{Result, Run, headroom, memory};

/// This many bytes of scores stay in a last-level cache that others use too.
const CACHED_BYTES: u128 = 8 << 20;

/// Each band visits every row, which pays only if it finds this many entries in it.
const LEAST_ENTRIES: usize = 4;

/// Making the bands costs about what two iterations save.
const LEAST_ITERATIONS: usize = 4;

const ROWS_PER_PART: usize = 4096;

pub(super) struct Bands {
    pub(super) bands: Vec<Csr>,
    /// The sum of each whole row.
    pub(super) totals: Vec<f64>,
}

impl Bands {
    /// A copy of `rows` in bands, if that saves time and there is memory for it.
    pub(super) fn if_worthwhile(
        rows: &Csr,
        score_bytes: u128,
        iterations: usize,
        run: &Run,
    ) -> Result<Option<Self>> {
        let wanted = score_bytes.div_ceil(CACHED_BYTES) as usize;
        let count = wanted.min(rows.indices.len() / rows.row_count().max(1) / LEAST_ENTRIES);
        // Bands that are far larger than the cache miss it as often as whole rows do.
        if wanted < 3 || 2 * count < wanted || iterations < LEAST_ITERATIONS {
            return Ok(None);
        }
        let entry_bytes = size_of::<u32>() + rows.weights.as_ref().map_or(0, |_| size_of::<f64>());
        let bytes = rows.indices.len() * entry_bytes + (count + 1) * size_of_val(&rows.offsets[..]);
        if headroom::require(bytes as u128, "bands").is_err() {
            return Ok(None);
        }
        match memory::catch(|| Self::new(rows, count, run)) {
            Err(crate::Error::OutOfMemory(_)) => Ok(None),
            made => made.map(Some),
        }
    }

    pub(super) fn new(rows: &Csr, count: usize, run: &Run) -> Result<Self> {
        let (row_count, width) = (rows.row_count(), rows.row_count().div_ceil(count));
        let band = |band: usize| {
            let room = (row_count, rows.indices.len() / count * 9 / 8);
            let [low, high] = [band, band + 1].map(|band| (band * width).min(row_count) as u32);
            Csr::from_parts(room, ROWS_PER_PART, run, |range, part| {
                for row in range {
                    let all = rows.row(row);
                    let below = |bound| all.iter().map(|&it| u32::from(it < bound)).sum::<u32>();
                    let span = below(low) as usize..below(high) as usize;
                    memory::reserve(&mut part.indices, span.len());
                    part.indices.extend_from_slice(&all[span.clone()]);
                    if let Some(weights) = rows.row_weights(row) {
                        let kept = part.weights.get_or_insert_default();
                        memory::reserve(kept, span.len());
                        kept.extend_from_slice(&weights[span]);
                    }
                    part.end_row();
                }
            })
        };
        Ok(Self { bands: (0..count).map(band).collect::<Result<_>>()?, totals: rows.row_sums(run) })
    }
}
