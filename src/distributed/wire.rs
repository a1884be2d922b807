//! Messages as bytes: fields in order, little-endian, each list after its length.

use std::sync::Arc;

use super::balance::{Sample, Shares};
use super::message::{
    Address, Arcs, Envelope, Made, Message, Numbers, Order, Proposals, Ready, Task,
};
use super::node_set::NodeSet;
use super::replicated::{EdgeWeights, MoveSet, Proposal, SuperEdge};
use crate::graph::repeats::Repeated;
use crate::{Error, Result, memory};

/// How many bytes [`encode`] gives.
pub(super) fn length(envelope: &Envelope) -> usize {
    let mut length = 0;
    envelope.put(&mut |bytes| length += bytes.len());
    length
}

/// Hands `out` the encoding, at most 8 bytes at a time.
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

type Weights = Option<Vec<f64>>;

wire_numbers!(u8, u32, u64, i64, f64);

wire_structs! {
    Envelope { to, from, level, message }
    Sample { ends, total }
    Shares { 0 }
    Numbers { owned, places }
    Arcs { pairs, weights }
    Repeated { summed, disagreeing }
    Ready { volumes, inside, arc_count, repeated }
    Order { round, made, task }
    Made { node, from, to, from_total, to_total }
    Proposals { round, moves }
    MoveSet { 0 }
    Proposal { node, community, gain, risk, volume }
    SuperEdge { low, high, weight }
}

wire_enums! {
    Weights { 0: None {}, 1: Some { 0: weights } }
    Address { 0: Coordinator {}, 1: Partition { 0: index }, 2: Aggregator { 0: index } }
    Task { 0: StartMoving { penalty: penalty }, 1: StartReducing { communities: communities }, 2: Retire {} }
    Message {
        0: Loaded { 0: sample },
        1: Split { 0: cuts },
        2: Ids { 0: ids },
        3: Numbers { 0: numbers },
        4: Arcs { 0: arcs },
        5: DegreeRequest { 0: nodes },
        6: DegreeReply { 0: volumes },
        7: Ready { 0: ready },
        8: Order { 0: order },
        9: Moves { 0: proposals },
        10: SuperEdges { 0: weights },
        11: ReductionDone { 0: sample },
        12: Redistribute { 0: shares },
        13: Retired { 0: ids }
    }
}

impl Wire for usize {
    fn put(&self, out: &mut impl FnMut(&[u8])) {
        (*self as u64).put(out);
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        u64::take(bytes)?.try_into().ok()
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
        self.words().put(out);
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        Wire::take(bytes).map(Self::from_words)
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
