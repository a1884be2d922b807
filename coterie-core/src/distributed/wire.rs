//! Messages as bytes: fields in order, little-endian, each list after its length.

use std::sync::Arc;

use super::balance::{Sample, Shares};
use super::message::*;
use super::node_set::NodeSet;
use super::replicated::{EdgeWeights, MoveSet, Proposal, SuperEdge};
use super::subscribers::Subscribers;
use crate::bits::BitSet;
use crate::graph::Csr;
use crate::graph::id_list::{IdList, IdOrder};
use crate::graph::repeats::Repeated;
use crate::overlap::representative::cosine::Peaks;
use crate::overlap::representative::scan::{ShareSum, Sums};
use crate::partition::objective::Goal;
use crate::{Error, Result, memory};

/// How many bytes [`encode`] gives.
pub(super) fn length(envelope: &Envelope) -> usize {
    let mut length = 0;
    envelope.put(&mut |bytes| length += bytes.len());
    length
}

/// Hands `out` the encoding, at most 16 bytes at a time.
pub(super) fn encode(envelope: &Envelope, mut out: impl FnMut(&[u8])) {
    envelope.put(&mut out);
}

pub(super) fn decode(mut bytes: &[u8]) -> Result<Envelope> {
    let envelope = Envelope::take(&mut bytes).filter(|_| bytes.is_empty());
    let problem = "a message from another rank is malformed; do all run the same version?";
    envelope.ok_or_else(|| Error::Input(problem.into()))
}

trait Wire: Sized {
    fn put(&self, out: &mut impl FnMut(&[u8]));

    /// Reads a value off the front of `bytes`.
    fn take(bytes: &mut &[u8]) -> Option<Self>;
}

macro_rules! wire_numbers {
    ($($number:ty),*) => {$(
        impl Wire for $number {
            #[inline]
            fn put(&self, out: &mut impl FnMut(&[u8])) {
                out(&self.to_le_bytes());
            }

            #[inline]
            fn take(bytes: &mut &[u8]) -> Option<Self> {
                let (own, rest) = bytes.split_first_chunk()?;
                *bytes = rest;
                Some(Self::from_le_bytes(*own))
            }
        }
    )*};
}

macro_rules! wire_structs {
    ($($name:ident { $($field:tt),* })*) => {$(
        impl Wire for $name {
            #[inline]
            fn put(&self, out: &mut impl FnMut(&[u8])) {
                $(self.$field.put(out);)*
            }

            #[inline]
            fn take(bytes: &mut &[u8]) -> Option<Self> {
                Some(Self { $($field: Wire::take(bytes)?),* })
            }
        }
    )*};
}

/// For enums whose variants have at most one field.
macro_rules! wire_enums {
    ($($name:ident { $($tag:literal: $variant:ident { $($field:tt: $value:ident)? }),* })*) => {$(
        impl Wire for $name {
            fn put(&self, out: &mut impl FnMut(&[u8])) {
                match self {
                    $(Self::$variant { $($field: $value)? } => {
                        out(&[$tag]);
                        $($value.put(out);)?
                    })*
                }
            }

            fn take(bytes: &mut &[u8]) -> Option<Self> {
                match u8::take(bytes)? {
                    $($tag => Some(Self::$variant { $($field: Wire::take(bytes)?)? }),)*
                    _ => None,
                }
            }
        }
    )*};
}

macro_rules! wire_messages {
    ($($(#[$meta:meta])* $tag:literal $topic:ident $variant:ident($content:ty))*) => {
        wire_enums!(Message { $($tag: $variant { 0: content }),* });
    };
}

type IdSample = Sample<IdList>;

wire_numbers!(u8, u32, u64, u128, i64, f64);

with_messages!(wire_messages);

wire_structs! {
    Envelope { to, from, number, stage, message }
    Sample { ends, total }
    IdSample { ends, total }
    IdList { order, integers, text, offsets }
    Shares { 0 }
    Numbers { owned, places }
    Arcs { pairs, weights }
    Counts { nodes, arcs, volume, repeated, weighed, light }
    Repeated { summed, disagreeing }
    Degrees { of_nodes, volume, strength, arcs }
    Order { changes, exit_rate, goes_on }
    Changes { updates, joins }
    Updates { moves, communities, totals }
    Join { community, subscribers }
    Subscribers { 0 }
    Proposals { moves, conflicts }
    MoveSet { 0 }
    Proposal { node, community, weight_from, weight_to, volume, strength, subscribers }
    Conflict { node, other, label, weight }
    SuperEdge { low, high, weight }
    Base { community_count, labels }
    Lead { node, community, lead }
    KeyedRows { keys, rows }
    Csr { offsets, indices, weights }
    Peaks { own, other }
    Questions { vectors, pairs, more }
    Sums { filtered, separations, nodes, memberships, least_shares, shared }
    ShareSum { 0 }
    Overlaps { memberships, representatives }
}

wire_enums! {
    Address { 0: Coordinator {}, 1: Partition { 0: index }, 2: Aggregator { 0: index } }
    Stage { 0: Loading {}, 1: Moving {}, 2: Reducing {}, 3: Overlap {} }
    IdOrder { 0: Integers {}, 1: Numbers {}, 2: Bytes {} }
    Task { 0: Optimise { 0: goal }, 1: Overlap { 0: base }, 2: SendIds {} }
    Goal { 0: Modularity { 0: resolution }, 1: MapEquation { 0: resolution } }
    ScanStep { 0: Measure { 0: thresholds }, 1: Finish { 0: threshold } }
}

impl Wire for bool {
    fn put(&self, out: &mut impl FnMut(&[u8])) {
        u8::from(*self).put(out);
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        [false, true].get(usize::from(u8::take(bytes)?)).copied()
    }
}

/// Seven bits to a byte, the lowest first, since most messages of a round have only short lists.
impl Wire for usize {
    #[inline]
    fn put(&self, out: &mut impl FnMut(&[u8])) {
        let mut rest = *self;
        while rest >= 0x80 {
            out(&[rest as u8 | 0x80]);
            rest >>= 7;
        }
        out(&[rest as u8]);
    }

    #[inline]
    fn take(bytes: &mut &[u8]) -> Option<Self> {
        let mut value = 0;
        for shift in (0..Self::BITS).step_by(7) {
            let byte = u8::take(bytes)?;
            value |= Self::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(value);
            }
        }
        None
    }
}

impl Wire for [usize; 2] {
    fn put(&self, out: &mut impl FnMut(&[u8])) {
        self.iter().for_each(|item| item.put(out));
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        Some([Wire::take(bytes)?, Wire::take(bytes)?])
    }
}

impl Wire for String {
    fn put(&self, out: &mut impl FnMut(&[u8])) {
        self.len().put(out);
        self.as_bytes().chunks(16).for_each(out);
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        let length = usize::take(bytes)?;
        str::from_utf8(bytes.split_off(..length)?).ok().map(memory::text)
    }
}

impl<T: Wire> Wire for Option<T> {
    fn put(&self, out: &mut impl FnMut(&[u8])) {
        self.is_some().put(out);
        self.iter().for_each(|value| value.put(out));
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        if bool::take(bytes)? { T::take(bytes).map(Some) } else { Some(None) }
    }
}

impl Wire for [u32; 2] {
    #[inline]
    fn put(&self, out: &mut impl FnMut(&[u8])) {
        (u64::from(self[1]) << 32 | u64::from(self[0])).put(out);
    }

    #[inline]
    fn take(bytes: &mut &[u8]) -> Option<Self> {
        u64::take(bytes).map(|both| [both as u32, (both >> 32) as u32])
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, out: &mut impl FnMut(&[u8])) {
        self.len().put(out);
        self.iter().for_each(|item| item.put(out));
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        let count = usize::take(bytes).filter(|&count| count <= bytes.len())?;
        let mut items = memory::with_capacity(count);
        for _ in 0..count {
            items.push(T::take(bytes)?);
        }
        Some(items)
    }
}

impl<T: Wire> Wire for Arc<T> {
    fn put(&self, out: &mut impl FnMut(&[u8])) {
        T::put(self, out);
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        T::take(bytes).map(Self::new)
    }
}

impl Wire for NodeSet {
    fn put(&self, out: &mut impl FnMut(&[u8])) {
        let words = self.bits().words();
        words.len().put(out);
        words.iter().for_each(|word| word.put(out));
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        Wire::take(bytes).map(BitSet::from_words).map(Self::from_bits)
    }
}

impl Wire for EdgeWeights {
    fn put(&self, out: &mut impl FnMut(&[u8])) {
        self.0.len().put(out);
        for (partition, slots) in &self.0 {
            partition.put(out);
            slots.put(out);
        }
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        let slots =
            (0..usize::take(bytes)?).map(|_| Some((Wire::take(bytes)?, Wire::take(bytes)?)));
        slots.collect::<Option<_>>().map(Self)
    }
}
