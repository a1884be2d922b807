//! Squared Euclidean distances, with vector instructions where the processor has them.
//!
//! Every version adds the same products in the same order, so all give the same bits.

/// The coordinates in a [`Block`], and the distances that are computed at once.
pub(super) const LANES: usize = 8;

/// Consecutive coordinates of a point. Zeros fill a point's last block.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Block(pub(super) [f32; LANES]);

/// Writes the squared distance from `query` to each of `points` to `distances`. A point is a row of
/// `rows`, which are as long as the query.
#[allow(unsafe_code)]
pub(super) fn distances(query: &[Block], rows: &[Block], points: &[u32], distances: &mut [f32]) {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx") {
        // SAFETY: the processor has the one feature that the function needs.
        return unsafe { with_avx(query, rows, points, distances) };
    }
    portable(query, rows, points, distances);
}

fn portable(query: &[Block], rows: &[Block], points: &[u32], distances: &mut [f32]) {
    for (&point, distance) in points.iter().zip(distances) {
        let mut sums = [0.0; LANES];
        for (a, b) in query.iter().zip(&rows[point as usize * query.len()..]) {
            for (lane, sum) in sums.iter_mut().enumerate() {
                let difference = a.0[lane] - b.0[lane];
                *sum += difference * difference;
            }
        }
        let [a, b, c, d, e, f, g, h] = sums;
        *distance = ((a + b) + (c + d)) + ((e + f) + (g + h));
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx")]
#[allow(unsafe_code)]
fn with_avx(query: &[Block], rows: &[Block], points: &[u32], distances: &mut [f32]) {
    use std::arch::x86_64::{
        __m256, _mm256_add_ps, _mm256_hadd_ps, _mm256_mul_ps, _mm256_permute2f128_ps,
        _mm256_setzero_ps, _mm256_sub_ps,
    };
    use std::mem::transmute;

    // SAFETY: both types are eight floats.
    let load = |block: Block| unsafe { transmute::<[f32; LANES], __m256>(block.0) };
    let width = query.len();
    let eight = |points: &[u32; LANES]| {
        let mut group = [query; LANES];
        for lane in 0..LANES {
            group[lane] = &rows[points[lane] as usize * width..][..width];
        }
        let mut sums = [_mm256_setzero_ps(); LANES];
        for (place, &block) in query.iter().enumerate() {
            for lane in 0..LANES {
                let difference = _mm256_sub_ps(load(block), load(group[lane][place]));
                sums[lane] = _mm256_add_ps(sums[lane], _mm256_mul_ps(difference, difference));
            }
        }
        let [a, b, c, d, e, f, g, h] = sums;
        let first = _mm256_hadd_ps(_mm256_hadd_ps(a, b), _mm256_hadd_ps(c, d));
        let last = _mm256_hadd_ps(_mm256_hadd_ps(e, f), _mm256_hadd_ps(g, h));
        let low = _mm256_permute2f128_ps::<0x20>(first, last);
        let high = _mm256_permute2f128_ps::<0x31>(first, last);
        // SAFETY: as above.
        unsafe { transmute::<__m256, [f32; LANES]>(_mm256_add_ps(low, high)) }
    };
    for (points, distances) in points.chunks(LANES).zip(distances.chunks_mut(LANES)) {
        let last = points.len() - 1;
        let found = eight(&std::array::from_fn(|lane| points[lane.min(last)]));
        match distances.first_chunk_mut() {
            Some(all) => *all = found,
            None => distances.copy_from_slice(&found[..distances.len()]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::hash;

    #[test]
    fn every_version_gives_the_same_bits() {
        let value = |block, lane| (hash(block, lane as u64) % 100_000) as f32 / 7.0;
        let rows = Vec::from_iter((0..63).map(|at| Block(std::array::from_fn(|i| value(at, i)))));
        let points = Vec::from_iter((0..21).rev());
        let (mut chosen, mut plain) = ([0.0; 21], [0.0; 21]);
        distances(&rows[..3], &rows, &points, &mut chosen);
        portable(&rows[..3], &rows, &points, &mut plain);
        assert_eq!(chosen, plain);
        assert!(plain[0] > 0.0 && plain[20] == 0.0);
    }
}
