//! Some of the ids of a graph, which sort as they would among all of them.

use std::cmp::Ordering;

use super::{Names, NodeId, check_node_count, names};
use crate::{Result, memory};

/// How the ids of a graph sort. One id of a later kind puts all ids in that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[doc(hidden)]
pub enum IdOrder {
    Integers,
    /// Whole numbers, of which some have leading zeros or more than 64 bits.
    Numbers,
    Bytes,
}

/// Ids in any sequence, and perhaps with repeats.
#[derive(Clone, Debug)]
pub struct IdList {
    #[doc(hidden)]
    pub order: IdOrder,
    #[doc(hidden)]
    pub integers: Vec<i64>,
    /// In any other order: the ids joined, and the offset of each and of the end.
    pub(crate) text: String,
    pub(crate) offsets: Vec<usize>,
}

impl IdList {
    /// Integers become text unless the order is theirs.
    #[doc(hidden)]
    pub fn new<'a>(order: IdOrder, ids: impl IntoIterator<Item = NodeId<'a>>) -> Self {
        let mut list = Self { order, integers: Vec::new(), text: String::new(), offsets: vec![0] };
        list.extend(ids.into_iter());
        list
    }

    /// All of `lists`, which have one order. Each is dropped once it is copied.
    pub(crate) fn joined(lists: Vec<Self>) -> Self {
        let mut lists = lists.into_iter();
        let mut all = lists.next().unwrap_or_else(|| Self::new(IdOrder::Integers, []));
        lists.for_each(|list| all.extend(list.iter()));
        all
    }

    fn extend<'a>(&mut self, ids: impl Iterator<Item = NodeId<'a>>) {
        let mut digits = itoa::Buffer::new();
        if self.order == IdOrder::Integers {
            memory::reserve(&mut self.integers, ids.size_hint().0);
        }
        for id in ids {
            let text = match id {
                NodeId::Integer(id) if self.order == IdOrder::Integers => {
                    memory::push(&mut self.integers, id);
                    continue;
                }
                NodeId::Integer(id) => digits.format(id),
                NodeId::Text(id) => id,
            };
            memory::push_str(&mut self.text, text);
            memory::push(&mut self.offsets, self.text.len());
        }
    }

    #[doc(hidden)]
    #[allow(clippy::len_without_is_empty, reason = "only the readers call it")]
    pub fn len(&self) -> usize {
        self.integers.len() + self.offsets.len() - 1
    }

    #[inline]
    #[doc(hidden)]
    pub fn get(&self, place: usize) -> NodeId<'_> {
        match self.order {
            IdOrder::Integers => NodeId::Integer(self.integers[place]),
            _ => NodeId::Text(&self.text[self.offsets[place]..self.offsets[place + 1]]),
        }
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = NodeId<'_>> {
        (0..self.len()).map(|place| self.get(place))
    }

    /// The ids at these places.
    pub(crate) fn select(&self, places: impl Iterator<Item = u32>) -> Self {
        Self::new(self.order, places.map(|place| self.get(place as usize)))
    }

    /// Compares two ids from lists of this order.
    #[inline]
    pub(crate) fn compare(&self, a: NodeId, b: NodeId) -> Ordering {
        match (a, b) {
            (NodeId::Integer(a), NodeId::Integer(b)) => a.cmp(&b),
            (NodeId::Text(a), NodeId::Text(b)) => {
                names::compare(self.order == IdOrder::Numbers, a, b)
            }
            _ => unreachable!("lists of one order hold one kind of id"),
        }
    }

    /// How many ids of an ascending list come before `id`.
    #[doc(hidden)]
    pub fn count_below(&self, id: NodeId) -> usize {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.compare(self.get(middle), id).is_lt() {
                low = middle + 1
            } else {
                high = middle
            }
        }
        low
    }

    /// The distinct ids, ascending, and the place among them of each item of this list.
    #[doc(hidden)]
    pub fn distinct(&self) -> Result<(Self, Vec<u32>)> {
        if self.order == IdOrder::Integers {
            let (names, places) = Names::from_integers(&self.integers)?;
            let ids = (0..names.len() as u32).map(|node| names.id(node));
            return Ok((Self::new(self.order, ids), places));
        }
        let mut items = memory::collect(self.iter().zip(0usize..));
        items.sort_unstable_by(|a, b| self.compare(a.0, b.0));
        let groups = || items.chunk_by(|a, b| a.0 == b.0);
        let distinct = Self::new(self.order, groups().map(|same| same[0].0));
        check_node_count(distinct.len())?;
        let mut places = memory::filled(self.len(), 0);
        for (place, same) in (0..).zip(groups()) {
            same.iter().for_each(|&(_, item)| places[item] = place);
        }
        Ok((distinct, places))
    }

    /// The names of a list that is ascending and has no repeats.
    #[doc(hidden)]
    pub fn into_names(self) -> Result<Names> {
        match self.order {
            IdOrder::Integers => Names::from_sorted_integers(self.integers),
            order => Names::from_sorted_text(self.text, self.offsets, order == IdOrder::Numbers),
        }
    }
}
