//! From the rows that join the same two nodes to one edge.

use super::GraphOptions;
use crate::Message;
use crate::message::choice;

choice! {
    /// What to make of several rows that join the same two nodes.
    pub enum Repeats {
        /// Sum the rows of each direction, then take the larger direction.
        Larger = "larger",
        /// Sum all rows, whatever their direction.
        Sum = "sum",
        /// Take the heaviest single row.
        Once = "once",
    }
}

impl Repeats {
    /// The weight of an edge whose two directions have these.
    #[inline(always)]
    pub(crate) fn edge_weight(self, [forward, backward]: [f64; 2]) -> f64 {
        match self {
            Self::Sum => forward + backward,
            Self::Larger | Self::Once => forward.max(backward),
        }
    }
}

/// A row as seen from one of its ends: a sort key, and a weight if rows have them. The key is the
/// other end, followed by one bit for the row's direction.
pub(crate) trait Entry: Copy + Default + Ord + Send {
    fn new(key: u32, weight: f64) -> Self;
    fn key(self) -> u32;
    fn weight(self) -> f64;

    fn same_ends(&self, other: &Self) -> bool {
        self.key() ^ other.key() <= 1
    }
}

impl Entry for u32 {
    fn new(key: u32, _weight: f64) -> Self {
        key
    }

    fn key(self) -> u32 {
        self
    }

    fn weight(self) -> f64 {
        1.0
    }
}

/// The key and the two halves of the weight's bits: 12 bytes, and sorted by weight within a key,
/// so that sums do not depend on the order of the rows.
pub(crate) type Weighted = [u32; 3];

impl Entry for Weighted {
    fn new(key: u32, weight: f64) -> Self {
        [key, (weight.to_bits() >> 32) as u32, weight.to_bits() as u32]
    }

    fn key(self) -> u32 {
        self[0]
    }

    fn weight(self) -> f64 {
        f64::from_bits(u64::from(self[1]) << 32 | u64::from(self[2]))
    }
}

/// How often merging rows did something that their owner may not expect.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Repeated {
    pub(crate) summed: usize,
    pub(crate) disagreeing: usize,
}

/// Weights that differ by this share agree, like the two halves of a computed matrix of correlations.
const ROUNDING: f64 = 1e-6;

impl Repeated {
    /// The weight of an edge, and of each of its directions, from its sorted rows.
    #[inline(always)]
    pub(crate) fn merge<E: Entry>(&mut self, rows: &[E], rule: Repeats) -> (f64, [f64; 2]) {
        let mut directions = [0.0f64; 2];
        for row in rows.iter().filter(|row| row.weight() > 0.0) {
            let direction = &mut directions[row.key() as usize & 1];
            self.summed += usize::from(*direction > 0.0);
            let kept = if rule == Repeats::Once { 0.0 } else { *direction };
            *direction = kept + row.weight();
        }
        let [forward, backward] = directions;
        let differs = (forward - backward).abs() > ROUNDING * forward;
        self.disagreeing += usize::from(forward > 0.0 && backward > 0.0 && differs);
        (rule.edge_weight(directions), directions)
    }

    pub(crate) fn notes(self, options: &GraphOptions) -> Vec<Message> {
        let Self { summed, disagreeing } = self;
        let mut notes = Vec::new();
        if summed > 0 && options.repeats == Repeats::Larger {
            notes.push(message!(
                "repeats_summed",
                "rows that repeat an ordered pair were summed ({summed} repeated); ",
                choice("repeats", Repeats::Once),
                " ignores repeats"
            ));
        }
        if disagreeing > 0 && options.repeats == Repeats::Larger && !options.directed {
            notes.push(message!(
                "directions_disagree",
                "where the two directions of an edge disagree ({disagreeing} found), the larger \
                 weight was kept; ",
                choice("repeats", Repeats::Sum),
                " adds them"
            ));
        }
        notes
    }
}
