//! Node ids, and the order that they give the nodes.

use std::borrow::Cow;
use std::fmt;

use super::{check_node_count, whole_number};
use crate::{Result, memory};

/// The id of one node, as it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeId<'a> {
    /// All ids of the graph are integers.
    Integer(i64),
    /// Not all are.
    Text(&'a str),
}

impl fmt::Display for NodeId<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Integer(id) => id.fmt(formatter),
            Self::Text(id) => id.fmt(formatter),
        }
    }
}

/// The ids of a graph's nodes: in numeric order if all are whole numbers, else in byte order.
#[derive(Clone, Debug)]
pub struct Names {
    ids: Storage,
    /// The nodes in the order in which their file declared them, or none.
    listed: Vec<u32>,
    /// Whether an id matches only itself, and no other spelling of the same number.
    is_literal: bool,
    /// Whether their file gave them the type of text, whatever they spell.
    is_typed_text: bool,
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.ids == other.ids
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Storage {
    Consecutive {
        first: i64,
        count: usize,
    },
    Integers(Vec<i64>),
    /// `numeric` is for whole numbers that are not plain `i64`s, such as `007`.
    Text {
        text: String,
        offsets: Vec<usize>,
        numeric: bool,
    },
}

impl Names {
    fn new(ids: Storage) -> Self {
        Self { ids, listed: Vec::new(), is_literal: false, is_typed_text: false }
    }

    /// The ids `0..count`.
    pub fn indices(count: usize) -> Self {
        Self::consecutive(0, count)
    }

    #[doc(hidden)]
    pub fn consecutive(first: i64, count: usize) -> Self {
        Self::new(Storage::Consecutive { first: if count == 0 { 0 } else { first }, count })
    }

    /// Takes distinct integers in ascending order.
    #[doc(hidden)]
    pub fn from_sorted_integers(ids: Vec<i64>) -> Result<Self> {
        check_node_count(ids.len())?;
        Ok(match (ids.first(), ids.last()) {
            (Some(&first), Some(&last)) if last.abs_diff(first) >= ids.len() as u64 => {
                Self::new(Storage::Integers(ids))
            }
            (first, _) => Self::consecutive(first.copied().unwrap_or(0), ids.len()),
        })
    }

    /// Takes distinct ids that are joined in ascending order, with the offset of each and of the end.
    pub(super) fn from_sorted_text(
        text: String,
        offsets: Vec<usize>,
        numeric: bool,
    ) -> Result<Self> {
        check_node_count(offsets.len() - 1)?;
        Ok(Self::new(Storage::Text { text, offsets, numeric }))
    }

    /// The distinct ids among `ids`, and the node that each item of `ids` names.
    pub fn from_integers(ids: &[i64]) -> Result<(Self, Vec<u32>)> {
        let (low, high) =
            ids.iter().fold((i64::MAX, i64::MIN), |(l, h), &id| (l.min(id), h.max(id)));
        let mut distinct = Vec::new();
        let nodes = if high.abs_diff(low) / 2 < ids.len() as u64 {
            let place = |id: i64| id.abs_diff(low) as usize;
            let mut table = memory::filled(place(high) + 1, 0u32);
            ids.iter().for_each(|&id| table[place(id)] = 1);
            for (id, node) in (low..=high).zip(&mut table).filter(|(_, seen)| **seen == 1) {
                *node = distinct.len() as u32;
                memory::push(&mut distinct, id);
            }
            memory::collect(ids.iter().map(|&id| table[place(id)]))
        } else {
            let mut order = memory::collect(ids.iter().copied().zip(0usize..));
            order.sort_unstable_by_key(|&(id, _)| id);
            let mut nodes = memory::filled(ids.len(), 0);
            for same in order.chunk_by(|a, b| a.0 == b.0) {
                same.iter().for_each(|&(_, item)| nodes[item] = distinct.len() as u32);
                memory::push(&mut distinct, same[0].0);
            }
            nodes
        };
        Ok((Self::from_sorted_integers(distinct)?, nodes))
    }

    /// The distinct ids among `ids`, and the node that each item of `ids` names.
    ///
    /// Where all are whole numbers, spellings such as `1e+05` and `7.0` are those integers.
    pub fn from_text(ids: &[impl AsRef<str>]) -> Result<(Self, Vec<u32>)> {
        Self::from_strings(&memory::collect(ids.iter().map(AsRef::as_ref)), false)
    }

    /// [`Names::from_text`] for ids that stay exactly as they are, so that `7` and `7.0` are two
    /// nodes, here and in every later search. They are in numeric order if all are plain digits.
    pub fn from_literal_text(ids: &[impl AsRef<str>]) -> Result<(Self, Vec<u32>)> {
        Self::from_strings(&memory::collect(ids.iter().map(AsRef::as_ref)), true)
    }

    pub(super) fn from_strings(ids: &[&str], is_literal: bool) -> Result<(Self, Vec<u32>)> {
        let given = ids.iter().copied();
        let mut spelled = memory::collect(given.clone().map_while(|id| digits(id, is_literal)));
        let numeric = spelled.len() == ids.len();
        if numeric {
            let integers = memory::collect(spelled.iter().map_while(|id| whole_number::exact(id)));
            if integers.len() == ids.len() {
                let (names, nodes) = Self::from_integers(&integers)?;
                return Ok((Self { is_literal, ..names }, nodes));
            }
        } else {
            spelled = memory::collect(given.map(Cow::Borrowed));
        }
        let mut order = memory::collect(spelled.iter().map(|id| &**id).zip(0usize..));
        order.sort_unstable_by(|a, b| compare(numeric, a.0, b.0));
        let mut nodes = memory::filled(ids.len(), 0);
        let (mut bytes, mut offsets) = (Vec::new(), vec![0]);
        for (node, same) in order.chunk_by(|a, b| a.0 == b.0).enumerate() {
            same.iter().for_each(|&(_, item)| nodes[item] = node as u32);
            memory::reserve(&mut bytes, same[0].0.len());
            bytes.extend_from_slice(same[0].0.as_bytes());
            memory::push(&mut offsets, bytes.len());
        }
        let text = String::from_utf8(bytes).expect("joined strings are UTF-8");
        Ok((Self { is_literal, ..Self::from_sorted_text(text, offsets, numeric)? }, nodes))
    }

    /// Keeps the order of the file, by which a Pajek partition names the nodes.
    #[doc(hidden)]
    pub fn listed_as(self, nodes: Vec<u32>) -> Self {
        Self { listed: nodes, ..self }
    }

    /// The node that its file declared at this position, from 0.
    #[doc(hidden)]
    pub fn listed(&self, position: usize) -> Option<u32> {
        self.listed.get(position).copied()
    }

    #[doc(hidden)]
    pub fn is_literal(&self) -> bool {
        self.is_literal
    }

    /// Records whether their file gave the ids the type of text.
    #[doc(hidden)]
    pub fn typed_as_text(self, is_typed_text: bool) -> Self {
        Self { is_typed_text, ..self }
    }

    /// Whether a format with types holds the ids as text. Digits that were given as text stay so.
    #[doc(hidden)]
    pub fn are_text(&self) -> bool {
        self.is_typed_text || self.is_literal || !self.are_integers()
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        match &self.ids {
            Storage::Consecutive { count, .. } => *count,
            Storage::Integers(ids) => ids.len(),
            Storage::Text { offsets, .. } => offsets.len() - 1,
        }
    }

    /// Whether there are no nodes.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether every id is a [`NodeId::Integer`].
    pub fn are_integers(&self) -> bool {
        !matches!(self.ids, Storage::Text { .. })
    }

    /// The id of `node`. Panics if there is no such node.
    #[inline]
    pub fn id(&self, node: u32) -> NodeId<'_> {
        let node = node as usize;
        match &self.ids {
            Storage::Consecutive { first, count } => {
                assert!(node < *count, "node {node} is out of range");
                NodeId::Integer(first + node as i64)
            }
            Storage::Integers(ids) => NodeId::Integer(ids[node]),
            Storage::Text { text, offsets, .. } => {
                NodeId::Text(&text[offsets[node]..offsets[node + 1]])
            }
        }
    }

    /// The node with this id, under the same spelling rules as the graph was read with.
    pub fn find(&self, id: &str) -> Option<u32> {
        let is_literal = self.is_literal;
        let Storage::Text { text, offsets, numeric } = &self.ids else {
            return self.find_integer(whole_number::exact(&digits(id, is_literal)?)?);
        };
        let id = if *numeric { digits(id, is_literal)? } else { Cow::Borrowed(id) };
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            match compare(*numeric, &text[offsets[middle]..offsets[middle + 1]], &id) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(middle as u32),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }

    /// The node whose id is this integer.
    pub fn find_integer(&self, id: i64) -> Option<u32> {
        match &self.ids {
            Storage::Consecutive { first, count } => {
                (id >= *first && id.abs_diff(*first) < *count as u64).then(|| (id - first) as u32)
            }
            Storage::Integers(ids) => ids.binary_search(&id).ok().map(|node| node as u32),
            Storage::Text { .. } => self.find(itoa::Buffer::new().format(id)),
        }
    }
}

/// The digits of the whole number that `id` spells. A literal id must be those digits.
fn digits(id: &str, is_literal: bool) -> Option<Cow<'_, str>> {
    whole_number::digits(id).filter(|digits| !is_literal || digits == id)
}

pub(super) fn compare(numeric: bool, a: &str, b: &str) -> std::cmp::Ordering {
    if numeric { whole_number::compare(a, b) } else { a.cmp(b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ordered(ids: &[&str]) -> String {
        let (names, nodes) = Names::from_text(ids).unwrap();
        for (id, node) in ids.iter().zip(nodes) {
            assert_eq!(names.find(id), Some(node), "{id}");
        }
        assert_eq!(names.find("99"), None);
        (0..names.len() as u32).map(|v| names.id(v).to_string()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn whole_numbers_sort_by_value_and_share_spellings() {
        assert_eq!(ordered(&["10", "9", "-3", "4000000000"]), "-3 9 10 4000000000");
        assert_eq!(ordered(&["1e+05", "100000", "7.0", "7", "1.200e+01"]), "7 12 100000");
        assert_eq!(ordered(&["2", "1", "3", "2", "0.000e+00"]), "0 1 2 3");
        let extremes = ["-9223372036854775808", "9223372036854775807"];
        assert_eq!(ordered(&extremes), extremes.join(" "));
    }

    #[test]
    fn padded_and_huge_numbers_stay_as_given() {
        let ids = ["10", "007", "7", "7.0", "18446744073709551616", "-2", "-11"];
        assert_eq!(ordered(&ids), "-11 -2 007 7 10 18446744073709551616");
    }

    #[test]
    fn one_other_id_makes_all_text() {
        assert_eq!(ordered(&["10", "9", "7.0", "7", "b"]), "10 7 7.0 9 b");
        assert_eq!(ordered(&["1.10", "1.1", "1"]), "1 1.1 1.10");
        assert_eq!(ordered(&[]), "");
    }
}
