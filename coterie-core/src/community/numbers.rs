//! The numbers by which communities are known from one result to the next.

use crate::error::require_within;
use crate::{Cover, Detection, Error, Result, memory, sort};

/// The highest number of a community, which every binding can hold as an integer.
#[doc(hidden)]
pub const MAX_NUMBER: u32 = i32::MAX as u32 - 2;

/// The column and the figure that hold the numbers.
#[doc(hidden)]
pub const NUMBER: &str = "number";
#[doc(hidden)]
pub const NEXT_NUMBER: &str = "next_number";

/// What the communities of a cover are known by. Without numbers, those are their positions.
#[derive(Debug, Default)]
pub(super) struct Numbering {
    numbers: Vec<u32>,
    /// One for each community, or none.
    labels: Vec<String>,
    next: u32,
}

impl Clone for Numbering {
    fn clone(&self) -> Self {
        Self {
            numbers: memory::copied(&self.numbers),
            labels: memory::copied(&self.labels),
            ..*self
        }
    }
}

impl Cover {
    /// The number of each community in the file or the result that the cover is from. For any other
    /// cover it is the position.
    pub fn numbers(&self) -> Vec<u32> {
        memory::collect((0..self.community_count()).map(|community| self.number(community)))
    }

    /// Whether the [numbers](Cover::numbers) were given, and are not merely positions.
    pub fn has_numbers(&self) -> bool {
        !self.numbering.numbers.is_empty()
    }

    /// One of [`Cover::numbers`].
    pub fn number(&self, community: usize) -> u32 {
        self.numbering.numbers.get(community).copied().unwrap_or(community as u32)
    }

    /// The text, such as `Sales`, that the cover's file has for each community. It is empty for a
    /// community without one, and so is the list if none has any.
    pub fn text_labels(&self) -> &[String] {
        &self.numbering.labels
    }

    /// A number above all that have been used.
    pub fn next_number(&self) -> u32 {
        self.numbering.next.max(self.community_count() as u32)
    }

    /// The same communities under other `numbers`, which must differ, and perhaps with text
    /// `labels`. None below `next` is unused.
    pub fn numbered(&self, numbers: &[i64], labels: &[&str], next: usize) -> Result<Self> {
        require_within("next_number", next, 0..=MAX_NUMBER as usize + 1)?;
        numbers.iter().try_for_each(|&n| require_within("numbers", n, 0..=MAX_NUMBER.into()))?;
        let (mut distinct, count) = (memory::copied(numbers), self.community_count());
        sort::all(&mut distinct);
        distinct.dedup();
        if [numbers.len(), distinct.len()] != [count; 2] {
            let problem = format!("must list a different one for each of the {count} communities");
            return Err(Error::argument("numbers", problem));
        } else if ![0, count].contains(&labels.len()) {
            let problem = format!("must list one for each of the {count} communities");
            return Err(Error::argument("text_labels", problem));
        }
        let mut cover = self.clone();
        cover.set_numbers(memory::collect(numbers.iter().map(|&it| it as u32)), next as u32);
        cover.set_text_labels(|community| labels.get(community).copied());
        Ok(cover)
    }

    /// Takes a different number for each community, or none. None below `next` is unused.
    #[doc(hidden)]
    pub fn set_numbers(&mut self, numbers: Vec<u32>, next: u32) {
        self.numbering.next = numbers.iter().fold(next, |next, number| next.max(number + 1));
        self.numbering.numbers = numbers;
    }

    /// Takes the label of the community at each position.
    #[doc(hidden)]
    pub fn set_text_labels<'a>(&mut self, label: impl Fn(usize) -> Option<&'a str>) {
        let labels = (0..self.community_count()).map(|it| label(it).unwrap_or_default());
        self.numbering.labels = match labels.clone().all(str::is_empty) {
            true => Vec::new(),
            false => memory::collect(labels.map(memory::text)),
        };
    }

    /// Gives each community the label that its number has in `other`.
    pub(crate) fn take_labels(&mut self, other: &Self) {
        let mut known = memory::collect(other.numbers().into_iter().zip(other.text_labels()));
        sort::all(&mut known);
        let numbers = self.numbers();
        let place = |community: usize| known.binary_search_by_key(&numbers[community], |it| it.0);
        self.set_text_labels(|community| Some(known[place(community).ok()?].1));
    }

    /// Some of the communities, in this order, with their numbers and labels.
    pub(crate) fn select(&self, communities: &[u32]) -> Self {
        let mut cover = Self::from_rows(self.node_count(), self.rows().select(communities));
        let numbers = communities.iter().map(|&community| self.number(community as usize));
        cover.set_numbers(memory::collect(numbers), self.next_number());
        cover.set_text_labels(|it| Some(self.text_labels().get(communities[it] as usize)?));
        cover
    }
}

impl Detection {
    /// A result with the communities of `cover`, under their numbers and in that order.
    pub fn numbered(cover: &Cover) -> Self {
        let mut order = memory::collect(0..cover.community_count() as u32);
        sort::by_key(&mut order, |&community| cover.number(community as usize));
        let mut found = Self::plain(cover.select(&order));
        found.set_numbers(found.cover.numbers().into_iter(), cover.next_number());
        found
    }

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
        let numbers = memory::collect(numbers);
        self.columns.set(NUMBER, memory::collect(numbers.iter().map(|&number| number.into())));
        self.cover.set_numbers(numbers, next);
        self.figures.set(NEXT_NUMBER, next.into());
    }
}
