//! Values whose copies can be merged in any order, and any number of times, to the same end.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::subscribers::Subscribers;
use crate::memory;

/// `merge` is commutative, associative and idempotent.
pub(super) trait Replicated: Default {
    fn merge(&mut self, other: Self);

    fn merged(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self::default();
        parts.into_iter().for_each(|part| whole.merge(part));
        whole
    }
}

/// A node's wish to join a community, with all that it takes to work out the gain again.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Proposal {
    pub(super) node: u32,
    pub(super) community: u32,
    /// The node's weight into its own community, and into that one.
    pub(super) weight_from: f64,
    pub(super) weight_to: f64,
    /// Its weighted degree, with and without its self-loop.
    pub(super) volume: f64,
    pub(super) strength: f64,
    pub(super) subscribers: Subscribers,
}

impl Proposal {
    /// The weight that the move brings inside communities.
    fn gain(&self) -> f64 {
        self.weight_to - self.weight_from
    }

    /// The higher gain, then the lower community. The rest only makes the order total.
    fn better(self, other: Self) -> Self {
        let rest = |it: &Self| {
            (
                [it.weight_from, it.weight_to, it.volume, it.strength].map(f64::to_bits),
                it.subscribers.0,
            )
        };
        let order = (self.gain().total_cmp(&other.gain()))
            .then(other.community.cmp(&self.community))
            .then_with(|| rest(&self).cmp(&rest(&other)));
        if order.is_lt() { other } else { self }
    }
}

/// The best proposal of each node in one round, by ascending node.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct MoveSet(pub(super) Vec<Proposal>);

impl Replicated for MoveSet {
    fn merge(&mut self, other: Self) {
        unite(&mut self.0, other.0, |proposal| proposal.node, Proposal::better);
    }
}

/// The weight between two communities, or inside one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct SuperEdge {
    pub(super) low: u32,
    pub(super) high: u32,
    pub(super) weight: f64,
}

impl SuperEdge {
    fn key(&self) -> u64 {
        u64::from(self.low) << 32 | u64::from(self.high)
    }
}

/// A grow-only counter for each super-edge: one slot per partition, merged by maximum.
///
/// The slots of one partition are stored together, ascending by their ends, so that an empty slot
/// takes no room.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct EdgeWeights(pub(super) BTreeMap<usize, Vec<SuperEdge>>);

impl EdgeWeights {
    pub(super) fn of(partition: usize, ascending: Vec<SuperEdge>) -> Self {
        Self(BTreeMap::from([(partition, ascending)]))
    }

    /// Each super-edge with the sum of its slots, which are always added in the same order.
    pub(super) fn into_sums(self) -> Vec<SuperEdge> {
        let mut lists: Vec<_> = self.0.into_values().collect();
        while lists.len() > 1 {
            for earlier in 0..lists.len() / 2 {
                let later = lists.pop().unwrap_or_default();
                let sum =
                    |a: SuperEdge, b: SuperEdge| SuperEdge { weight: a.weight + b.weight, ..a };
                unite(&mut lists[earlier], later, SuperEdge::key, sum);
            }
        }
        lists.pop().unwrap_or_default()
    }
}

impl Replicated for EdgeWeights {
    fn merge(&mut self, other: Self) {
        let larger = |a: SuperEdge, b: SuperEdge| if a.weight < b.weight { b } else { a };
        for (partition, slots) in other.0 {
            unite(self.0.entry(partition).or_default(), slots, SuperEdge::key, larger);
        }
    }
}

/// Adds `other` to `items`. Both ascend strictly by `key`, and `combine` settles a key in both.
fn unite<T: Copy, K: Ord>(
    items: &mut Vec<T>,
    other: Vec<T>,
    key: impl Fn(&T) -> K,
    combine: impl Fn(T, T) -> T,
) {
    let Some(last) = items.last() else { return *items = other };
    if other.first().is_none_or(|first| key(last) < key(first)) {
        memory::reserve(items, other.len());
        return items.extend(other);
    }
    let mut union = memory::with_capacity(items.len() + other.len());
    let (mut left, mut right) = (0, 0);
    while let (Some(a), Some(b)) = (items.get(left), other.get(right)) {
        let order = key(a).cmp(&key(b));
        union.push(match order {
            Ordering::Equal => combine(*a, *b),
            _ => *std::hint::select_unpredictable(order.is_lt(), a, b),
        });
        left += usize::from(order.is_le());
        right += usize::from(order.is_ge());
    }
    union.extend_from_slice(&items[left..]);
    union.extend_from_slice(&other[right..]);
    *items = union;
}

#[cfg(test)]
mod tests {
    use std::fmt::Debug;

    use proptest::collection::btree_map;
    use proptest::prelude::*;

    use super::*;
    use crate::distributed::seeded;

    /// Few keys and values, so that copies overlap and tie.
    fn move_sets() -> impl Strategy<Value = MoveSet> {
        btree_map(0..6u32, [0..3u32, 0..3, 0..2, 0..2], 0..6).prop_map(|moves| {
            let proposal = |(node, [community, to, from, volume]): (u32, [u32; 4])| Proposal {
                node,
                community,
                weight_from: from.into(),
                weight_to: to.into(),
                volume: volume.into(),
                ..Proposal::default()
            };
            MoveSet(moves.into_iter().map(proposal).collect())
        })
    }

    fn edge_weights() -> impl Strategy<Value = EdgeWeights> {
        let slots = btree_map((0..3u32, 0..3u32), 1..4u32, 0..6).prop_map(|slots| {
            let edge = |((low, high), weight)| SuperEdge { low, high, weight: f64::from(weight) };
            slots.into_iter().map(edge).collect()
        });
        btree_map(0..5usize, slots, 0..5).prop_map(EdgeWeights)
    }

    fn check_laws<T: Replicated + Clone + Debug + PartialEq>([a, b, c]: [T; 3]) {
        let join = |left: &T, right: &T| T::merged([left.clone(), right.clone()]);
        assert_eq!(join(&a, &b), join(&b, &a));
        assert_eq!(join(&join(&a, &b), &c), join(&a, &join(&b, &c)));
        assert_eq!(join(&a, &a), a);
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn move_sets_merge_commutatively_associatively_and_idempotently(
            copies in [move_sets(), move_sets(), move_sets()],
        ) {
            check_laws(copies);
        }

        #[test]
        fn edge_weights_merge_commutatively_associatively_and_idempotently(
            copies in [edge_weights(), edge_weights(), edge_weights()],
        ) {
            check_laws(copies);
        }

        #[test]
        fn a_weight_is_the_sum_of_each_partitions_largest(a in edge_weights(), b in edge_weights()) {
            let mut largest = BTreeMap::new();
            for (partition, slots) in a.0.iter().chain(&b.0) {
                for edge in slots {
                    let slot = largest.entry((edge.key(), *partition)).or_insert(0.0);
                    *slot = edge.weight.max(*slot);
                }
            }
            let mut expected = BTreeMap::new();
            largest.iter().for_each(|((key, _), w)| *expected.entry(*key).or_insert(0.0) += w);
            let sums = EdgeWeights::merged([a, b]).into_sums();
            assert!(sums.iter().map(|edge| (edge.key(), edge.weight)).eq(expected));
        }
    }

    #[test]
    fn the_highest_gain_wins_and_ties_go_to_the_lower_community() {
        let wish = |community, weight_to| {
            MoveSet(vec![Proposal { community, weight_to, ..Default::default() }])
        };
        let all = [wish(1, 1.0), wish(7, 2.0), wish(4, 2.0), wish(5, 2.0)];
        assert_eq!(MoveSet::merged(all), wish(4, 2.0));
    }
}
