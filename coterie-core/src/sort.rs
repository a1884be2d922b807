//! Stable sorts that are compiled once.
//!
//! The standard library compiles some 8 kB of code for each type of item and each comparison. These
//! sort positions through one indirect comparison instead, which takes two or three times as long.
//! They are for every sort that a profile does not show.

use std::cmp::Ordering;

use crate::memory;

/// Up to this many items are sorted in place, without allocating.
const FEW: usize = 16;

/// `items.sort_by(compare)`.
pub fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let at = |items: &[T], a: usize, b: usize| compare(&items[a], &items[b]);
    if items.len() <= FEW {
        for end in 1..items.len() {
            let mut place = end;
            while place > 0 && at(items, place, place - 1).is_lt() {
                items.swap(place, place - 1);
                place -= 1;
            }
        }
    } else {
        let order = order(items.len(), &|a, b| at(items, a, b));
        permute(order, &mut |a, b| items.swap(a, b));
    }
}

/// `items.sort_by_key(key)`.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    by(items, |a, b| key(a).cmp(&key(b)));
}

/// `items.sort()`.
pub fn all<T: Ord>(items: &mut [T]) {
    by(items, T::cmp);
}

#[inline(never)]
fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = memory::collect(0..count);
    order.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    order
}

/// Brings the item at `order[place]` to `place`, one cycle of the permutation at a time.
#[inline(never)]
pub(crate) fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut order[place], place);
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::random::hash;

    #[test]
    fn it_equals_the_standard_stable_sort() {
        for count in (0..40).chain([1000]) {
            let mut items: Vec<_> = (0..count).map(|at| (hash(count, at) % 7, at)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
