//! A set of small numbers, at one bit for each that it could hold.

use crate::memory;

const WORD: usize = u64::BITS as usize;

#[derive(Clone, Debug, Default)]
pub(crate) struct BitSet {
    words: Vec<u64>,
}

impl BitSet {
    /// An empty set for the numbers below `bound`.
    pub(crate) fn new(bound: usize) -> Self {
        Self { words: memory::filled(bound.div_ceil(WORD), 0) }
    }

    /// The inverse of [`BitSet::words`].
    #[cfg(any(feature = "mpi", test))]
    pub(crate) fn from_words(words: Vec<u64>) -> Self {
        Self { words }
    }

    /// Bit `i` of word `w` stands for `64 w + i`.
    #[inline(always)]
    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline(always)]
    pub(crate) fn contains(&self, number: u32) -> bool {
        self.words[number as usize / WORD] >> (number as usize % WORD) & 1 == 1
    }

    /// Returns whether the number is new.
    #[inline(always)]
    pub(crate) fn insert(&mut self, number: u32) -> bool {
        let (word, bit) = self.word_and_bit(number);
        std::mem::replace(word, *word | bit) & bit == 0
    }

    /// Returns whether the number was there.
    #[inline(always)]
    pub(crate) fn remove(&mut self, number: u32) -> bool {
        let (word, bit) = self.word_and_bit(number);
        std::mem::replace(word, *word & !bit) & bit != 0
    }

    #[inline(always)]
    pub(crate) fn toggle(&mut self, number: u32) {
        let (word, bit) = self.word_and_bit(number);
        *word ^= bit;
    }

    #[inline(always)]
    pub(crate) fn insert_all(&mut self, numbers: &[u32]) {
        numbers.iter().for_each(|&number| _ = self.insert(number));
    }

    /// Empties the set, in the time of `members`, which must list all that it holds.
    #[inline(always)]
    pub(crate) fn clear(&mut self, members: &[u32]) {
        members.iter().for_each(|&number| self.words[number as usize / WORD] = 0);
    }

    /// How many of `numbers` are in the set.
    #[inline(always)]
    pub(crate) fn count_among(&self, numbers: &[u32]) -> u32 {
        numbers.iter().map(|&number| u32::from(self.contains(number))).sum()
    }

    /// The size of the intersection.
    #[inline(always)]
    pub(crate) fn count_shared(&self, other: &Self) -> u32 {
        self.words.iter().zip(&other.words).map(|(a, b)| (a & b).count_ones()).sum()
    }

    #[inline(always)]
    fn word_and_bit(&mut self, number: u32) -> (&mut u64, u64) {
        (&mut self.words[number as usize / WORD], 1 << (number as usize % WORD))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn members_on_both_sides_of_a_word_stay_apart() {
        let mut set = BitSet::new(129);
        assert!(set.insert(63) && set.insert(64) && set.insert(128) && !set.insert(64));
        assert!(set.remove(63) && !set.remove(63));
        set.toggle(0);
        assert_eq!(set.words(), [1, 1, 1]);
        assert_eq!((set.count_among(&[0, 1, 63, 128]), set.count_shared(&set)), (2, 3));
        set.clear(&[0, 64, 128]);
        assert_eq!(set.words(), [0; 3]);
    }
}
