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
/// none of them yet.
///
/// Which are nearer, and where they go, is too random for the processor to predict. So both steps
/// compute where they could branch.
pub(super) fn offer(list: &mut [Entry], points: &[u32], distances: &[f32]) {
    const BATCH: usize = 32;
    let mut nearer = [Entry::NONE; BATCH];
    for (points, distances) in points.chunks(BATCH).zip(distances.chunks(BATCH)) {
        let (last, mut count) = (list[list.len() - 1], 0);
        let reach = last.squared_distance();
        if !distances.iter().fold(false, |any, &distance| any | (distance <= reach)) {
            continue;
        }
        for (&point, &distance) in points.iter().zip(distances) {
            let entry = Entry::new(point, distance);
            nearer[count % BATCH] = entry;
            count += usize::from(entry < last);
        }
        nearer[..count].iter().for_each(|&entry| insert(list, entry));
    }
}

/// The farthest of the list and the entry drops out.
#[inline]
fn insert(list: &mut [Entry], entry: Entry) {
    const SHORT: usize = 32;
    if list.len() <= SHORT {
        let mut before = entry;
        for own in list {
            (*own, before) = ((*own).min(before), (*own).max(entry));
        }
    } else {
        let (place, last) = (list.partition_point(|&own| own < entry), list.len() - 1);
        if place <= last {
            list.copy_within(place..last, place + 1);
            list[place] = entry;
        }
    }
}
