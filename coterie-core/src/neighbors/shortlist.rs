//! The nearest points that a search has met so far.

/// A point and its squared distance. Entries order by distance, then by point.
///
/// From the highest bit down: the distance, whose bits order as it does since it is not negative;
/// the point, which needs 31 bits; and whether a search has followed the point's links.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry(u64);

impl Entry {
    /// Fills a list that is not yet full. It is infinitely far, and counts as followed.
    pub(super) const NONE: Self = Self((f32::INFINITY.to_bits() as u64) << 32 | u32::MAX as u64);

    #[inline]
    pub(super) fn new(point: u32, squared_distance: f32) -> Self {
        Self(u64::from(squared_distance.to_bits()) << 32 | u64::from(point) << 1)
    }

    #[inline]
    pub(super) fn point(self) -> u32 {
        self.0 as u32 >> 1
    }

    #[inline]
    pub(super) fn squared_distance(self) -> f32 {
        f32::from_bits((self.0 >> 32) as u32)
    }

    #[inline]
    pub(super) fn is_followed(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub(super) fn followed(self, is_followed: bool) -> Self {
        Self(self.0 & !1 | u64::from(is_followed))
    }
}

/// Puts those of `points` that are nearer than its last entry into the sorted `list`, which has
/// none of them yet. Returns the first place that changed, or else the list's length.
#[inline]
pub(super) fn offer(list: &mut [Entry], points: &[u32], distances: &[f32]) -> usize {
    let last = list.len() - 1;
    let mut first = list.len();
    for (&point, &distance) in points.iter().zip(distances) {
        let entry = Entry::new(point, distance);
        if entry < list[last] {
            let place = list.partition_point(|&other| other < entry);
            list.copy_within(place..last, place + 1);
            list[place] = entry;
            first = first.min(place);
        }
    }
    first
}
