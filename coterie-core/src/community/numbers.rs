//! The numbers by which communities are known from one result to the next.

use crate::{Detection, memory};

/// The highest number of a community, which every binding can hold as an integer.
#[doc(hidden)]
pub const MAX_NUMBER: u32 = i32::MAX as u32 - 2;

/// The column and the figure that hold the numbers.
#[doc(hidden)]
pub const NUMBER: &str = "number";
#[doc(hidden)]
pub const NEXT_NUMBER: &str = "next_number";

impl Detection {
    /// The number of each community, ascending. It is the index, unless the result is an update of
    /// an earlier one: then it is the column `number`, which may have gaps.
    pub fn numbers(&self) -> Vec<u32> {
        match self.columns.column(NUMBER) {
            Some(numbers) => memory::collect(numbers.iter().map(|&number| number as u32)),
            None => memory::collect(0..self.cover.community_count() as u32),
        }
    }

    /// The number that the next new community will get, which is above all that have been used.
    pub fn next_number(&self) -> u32 {
        self.figures
            .get(NEXT_NUMBER)
            .map_or(self.cover.community_count() as u32, |next| next as u32)
    }

    /// Takes ascending numbers below `next`, one for each community.
    #[doc(hidden)]
    pub fn set_numbers(&mut self, numbers: impl Iterator<Item = u32>, next: u32) {
        self.columns.set(NUMBER, memory::collect(numbers.map(f64::from)));
        self.figures.set(NEXT_NUMBER, next.into());
    }
}
