//! Seeded randomness that is the same on every platform and at every thread count.

use rand::SeedableRng;

/// The seed of every method that is not given one.
pub const DEFAULT_SEED: u64 = 42;

pub(crate) type Rng = rand_xoshiro::Xoshiro256PlusPlus;

/// One of the independent streams that a seed stands for.
pub(crate) fn stream(seed: u64, index: u64) -> Rng {
    Rng::seed_from_u64(hash(seed, index))
}

/// A random-looking function of two numbers (the SplitMix64 finaliser), for draws that must not
/// depend on the order in which threads make them.
#[inline]
pub fn hash(seed: u64, index: u64) -> u64 {
    let mut bits = seed.wrapping_add(index.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

/// [`hash`] of an edge, whichever way round its ends are given.
pub(crate) fn of_edge(seed: u64, u: u32, v: u32) -> u64 {
    hash(seed, u64::from(u.min(v)) << 32 | u64::from(u.max(v)))
}
