//! The partitions that need to hear of a node or a community.

/// A bit for each partition. Beyond 64, those that are a multiple of 64 apart share one, and
/// ignore what was meant for the others.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Subscribers(pub(super) u64);

const BITS: usize = u64::BITS as usize;

impl Subscribers {
    pub(super) fn of(partition: usize) -> Self {
        Self(1 << (partition % BITS))
    }

    #[inline]
    pub(super) fn include(&mut self, other: Self) {
        self.0 |= other.0;
    }

    /// Calls `visit` with the item of each member.
    #[inline]
    pub(super) fn for_each<T>(self, by_partition: &mut [T], mut visit: impl FnMut(&mut T)) {
        for block in by_partition.chunks_mut(BITS) {
            let mut rest = self.0;
            while rest != 0
                && let Some(item) = block.get_mut(rest.trailing_zeros() as usize)
            {
                visit(item);
                rest &= rest - 1;
            }
        }
    }
}
