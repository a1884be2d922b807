//! Sums of weight by community, for one node or community at a time.

use crate::memory;

const EMPTY: u32 = u32::MAX;

/// Small enough for the first-level cache, large enough that a node's keys rarely collide.
const MIN_TABLE: usize = 1024;

/// Up to this many keys, an array of all their sums stays in the second-level cache.
const MAX_DIRECT_KEYS: usize = 1 << 16;

/// No sum is this again once a weight has been added, even if that is 0 or the weights cancel.
const UNSEEN: f64 = -0.0;

/// A reusable map from keys to summed weights that lists them in the order first seen.
///
/// An array over very many communities would miss the cache on every edge, and cost each thread
/// memory in proportion to the graph. The table grows only with the largest row.
#[derive(Default)]
#[doc(hidden)]
pub struct Tally {
    /// Open addressing; a power of two long. Outside `add_all`, every slot is empty.
    table: Vec<(u32, u32)>,
    keys: Vec<u32>,
    sums: Vec<f64>,
    slots: Vec<u32>,
    len: usize,
    /// How many of `sums` may be other than 0.
    written: usize,
    /// Takes the table's place where there are few keys. Outside `add_rows`, all are `UNSEEN`.
    by_key: Vec<f64>,
}

/// The open end of a [`Tally`].
#[doc(hidden)]
pub struct Adder<'a> {
    table: &'a mut [(u32, u32)],
    keys: &'a mut [u32],
    sums: &'a mut [f64],
    slots: &'a mut [u32],
    shift: u32,
    len: usize,
}

impl Adder<'_> {
    /// Adds `weight` to `key`, which must not be `u32::MAX`, and returns the key's position.
    #[inline(always)]
    #[doc(hidden)]
    pub fn add(&mut self, key: u32, weight: f64) -> usize {
        let mut slot = (u64::from(key).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> self.shift) as usize;
        // Whether a key is new cannot be predicted, so only a collision may branch.
        while (self.table[slot].0 ^ key).min(!self.table[slot].0) != 0 {
            slot = (slot + 1) & (self.table.len() - 1);
        }
        let (held, position) = self.table[slot];
        let is_new = held == EMPTY;
        let position = std::hint::select_unpredictable(is_new, self.len, position as usize);
        self.table[slot] = (key, position as u32);
        self.keys[self.len] = key;
        self.slots[self.len] = slot as u32;
        self.sums[position] += weight;
        self.len += usize::from(is_new);
        position
    }
}

/// The open end of a [`Tally`] that is filled by rows.
pub(crate) enum Rows<'a, 'b> {
    Hashed(&'a mut Adder<'b>),
    Direct { by_key: &'a mut [f64], keys: &'a mut [u32], len: &'a mut usize },
}

impl Rows<'_, '_> {
    /// Adds each key with its weight, or with 1.
    #[inline(always)]
    pub(crate) fn add(&mut self, row: &[u32], weights: Option<&[f64]>) {
        self.add_each(row.iter().copied(), weights);
    }

    /// [`Rows::add`] for keys that are looked up on the way.
    #[inline(always)]
    pub(crate) fn add_each(&mut self, row: impl Iterator<Item = u32>, weights: Option<&[f64]>) {
        match self {
            Self::Hashed(adder) => each_weighted(
                row,
                weights,
                #[inline(always)]
                |key, weight| _ = adder.add(key, weight),
            ),
            Self::Direct { by_key, keys, len } => {
                let (by_key, keys, mut count) = (&mut **by_key, &mut **keys, **len);
                each_weighted(
                    row,
                    weights,
                    #[inline(always)]
                    |key, weight| {
                        let sum = by_key[key as usize];
                        by_key[key as usize] = sum + weight;
                        keys[count] = key;
                        count += usize::from(sum.to_bits() == UNSEEN.to_bits());
                    },
                );
                **len = count;
            }
        }
    }
}

/// Calls `visit` with each key and its weight, or 1.
// Plain loops: `for_each` is not inlined here, which leaves the state in memory.
#[inline(always)]
#[doc(hidden)]
pub fn each_weighted(
    keys: impl Iterator<Item = u32>,
    weights: Option<&[f64]>,
    mut visit: impl FnMut(u32, f64),
) {
    if let Some(weights) = weights {
        for (key, &weight) in keys.zip(weights) {
            visit(key, weight);
        }
    } else {
        for key in keys {
            visit(key, 1.0);
        }
    }
}

impl Tally {
    /// Replaces the contents with what `fill` adds, which is at most `most` distinct keys.
    #[inline(always)]
    #[doc(hidden)]
    pub fn add_all(&mut self, most: usize, fill: impl FnOnce(&mut Adder)) {
        let size = (4 * most).next_power_of_two().clamp(MIN_TABLE, (u32::MAX as usize / 2) + 1);
        if self.slots.len() <= most {
            self.grow(size);
        }
        let room = most + 1;
        let mut adder = Adder {
            table: &mut self.table[..size],
            keys: &mut self.keys[..room],
            sums: &mut self.sums,
            slots: &mut self.slots[..room],
            shift: 64 - size.trailing_zeros(),
            len: 0,
        };
        adder.sums[..self.written].fill(0.0);
        adder.sums = &mut adder.sums[..room];
        fill(&mut adder);
        (self.len, self.written) = (adder.len, adder.len);
        self.slots[..self.len].iter().for_each(|&slot| self.table[slot as usize].0 = EMPTY);
    }

    /// Whether keys below `bound` need no table, so that `most` does not matter.
    #[inline(always)]
    pub(crate) fn is_direct(bound: usize) -> bool {
        bound <= MAX_DIRECT_KEYS
    }

    /// [`Tally::add_all`] for keys below `bound`.
    #[inline(always)]
    pub(crate) fn add_rows(&mut self, bound: usize, most: usize, fill: impl FnOnce(&mut Rows)) {
        let most = most.min(bound);
        if !Self::is_direct(bound) {
            return self.add_all(
                most,
                #[inline(always)]
                |adder| fill(&mut Rows::Hashed(adder)),
            );
        }
        if self.keys.len() <= most {
            let room = (2 * most).max(MIN_TABLE / 4).min(bound) + 1;
            (self.keys, self.sums) = (memory::filled(room, 0), memory::filled(room, 0.0));
            self.written = 0;
        }
        if self.by_key.len() < bound {
            self.by_key = memory::filled(bound.next_power_of_two(), UNSEEN);
        }
        let Self { by_key, keys, sums, .. } = self;
        let mut len = 0;
        fill(&mut Rows::Direct { by_key, keys, len: &mut len });
        for (sum, &key) in sums.iter_mut().zip(&keys[..len]) {
            *sum = std::mem::replace(&mut by_key[key as usize], UNSEEN);
        }
        self.written = self.written.max(len);
        self.len = len;
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        let room = if size > u32::MAX as usize / 2 { size } else { size / 4 + 1 };
        *self = Self {
            table: memory::filled(size, (EMPTY, 0)),
            keys: memory::filled(room, 0),
            sums: memory::filled(room, 0.0),
            slots: memory::filled(room, 0),
            len: 0,
            written: 0,
            by_key: std::mem::take(&mut self.by_key),
        };
    }

    #[inline(always)]
    pub(crate) fn keys(&self) -> &[u32] {
        &self.keys[..self.len]
    }

    #[inline(always)]
    #[doc(hidden)]
    pub fn sums(&self) -> &[f64] {
        &self.sums[..self.len]
    }

    /// Each key with its sum.
    #[inline(always)]
    #[doc(hidden)]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (u32, f64)> + Clone {
        self.keys().iter().copied().zip(self.sums().iter().copied())
    }

    /// The same without the first, in a tighter loop than `skip` makes.
    #[inline(always)]
    pub(crate) fn after_first(&self) -> impl Iterator<Item = (u32, f64)> {
        self.keys()[1..].iter().copied().zip(self.sums()[1..].iter().copied())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_come_in_first_seen_order_at_any_size() {
        let mut tally = Tally::default();
        for count in [3u32, 256, 257, 5000, 2] {
            let keys = || (0..count).rev().map(|key| key * 1024);
            tally.add_all(count as usize, |adder| {
                keys().chain(keys()).for_each(|key| _ = adder.add(key, 1.5));
            });
            assert!(tally.iter().eq(keys().map(|key| (key, 3.0))));

            // The smaller bounds take the array, and the larger the table.
            let row = Vec::from_iter(keys());
            tally.add_rows(1024 * count as usize, row.len(), |rows| {
                rows.add(&row, Some(&vec![0.0; row.len()]));
                rows.add(&row[1..], None);
            });
            assert_eq!((tally.keys()[0], tally.sums()[0]), (row[0], 0.0));
            assert!(tally.after_first().eq(keys().skip(1).map(|key| (key, 1.0))));
        }
    }
}
