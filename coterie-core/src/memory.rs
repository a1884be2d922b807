//! Allocation that the host survives.
//!
//! A plain `Vec` aborts the process when memory runs out. Whatever grows with the input is
//! allocated here instead: a failure unwinds, without running the panic hook, to [`catch`], which
//! every [`Runner`](crate::Runner) job and C function sits in.
//!
//! Plain allocations remain: names, buffers, and the error itself. So that none of them is the one
//! to fail, this module counts what each thread allocates, and every so often fails unless a margin
//! is free as well. Code that allocates much in other ways calls [`require`] first.

use std::cell::Cell;
use std::collections::{BinaryHeap, TryReserveError};
use std::hash::Hash;
use std::mem::needs_drop;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Error, Result};

/// What a check finds free, and how much a thread may allocate here until its next.
const MARGIN: usize = 1 << 20;
const BETWEEN_CHECKS: usize = MARGIN / 4;

/// The least that a block counts. A thread for which glibc could not map a heap takes a page for
/// each.
const MIN_BLOCK: usize = 4096;

/// Enough for a call that allocates nothing here, and for any error.
const MARGIN_AT_START: usize = 32 << 10;

/// The least that a growing vector asks for.
const FIRST_BLOCK: usize = 64;

struct Exhausted(u128);

#[cold]
fn exhausted(bytes: u128) -> ! {
    resume_unwind(Box::new(Exhausted(bytes)))
}

thread_local! {
    /// Whether a panic on this thread will come back as an [`Error`].
    pub static CATCHING: Cell<bool> = const { Cell::new(false) };

    static UNTIL_CHECK: Cell<usize> = const { Cell::new(0) };
}

/// Runs `body`, turning a failed allocation or a panic into an error.
pub fn catch<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    let (mut body, mut value) = (Some(body), None);
    catch_once(&mut || {
        value = body.take().map(|body| body()).transpose()?;
        Ok(())
    })?;
    value.ok_or(Error::Cancelled)
}

/// [`catch`] without type parameters, so that it is compiled once.
#[inline(never)]
pub fn catch_once(body: &mut dyn FnMut() -> Result<()>) -> Result<()> {
    unwound(body).unwrap_or_else(|cause| match cause {
        Ok(panic) => Err(Error::Internal(panic)),
        Err(Exhausted(bytes)) => {
            Err(Error::OutOfMemory(format!("could not allocate {bytes} bytes")))
        }
    })
}

/// Runs code that panics on bad input, and returns such a panic's message. A failed allocation
/// goes on to [`catch`].
pub fn catch_panic<T>(body: impl FnOnce() -> T) -> Result<T, String> {
    unwound(body).map_err(|cause| cause.unwrap_or_else(|Exhausted(bytes)| exhausted(bytes)))
}

/// The value of `body`, or else the message of its panic, or the allocation that failed.
fn unwound<T>(body: impl FnOnce() -> T) -> Result<T, Result<String, Exhausted>> {
    let outer = CATCHING.replace(true);
    let outcome = catch_unwind(AssertUnwindSafe(body));
    CATCHING.set(outer);
    outcome.map_err(|payload| {
        if let Some(&Exhausted(bytes)) = payload.downcast_ref() {
            Err(Exhausted(bytes))
        } else if let Some(text) = payload.downcast_ref::<String>() {
            Ok(text.clone())
        } else {
            Ok(payload.downcast_ref::<&str>().unwrap_or(&"panic").to_string())
        }
    })
}

/// A block that is never written, and so takes address space only.
fn placeholder(bytes: usize) -> Option<Vec<u8>> {
    let mut block = Vec::new();
    block.try_reserve_exact(bytes).ok()?;
    // Or the compiler would leave out the allocation.
    Some(std::hint::black_box(block))
}

/// Whether `bytes` and the margin could be allocated now.
pub fn is_free(bytes: usize) -> bool {
    placeholder(bytes.saturating_add(MARGIN)).is_some()
}

/// Whether there is room to start a call, or even to describe an error. The host may have allocated
/// since the last check, so the next is due at once.
pub fn can_start() -> bool {
    UNTIL_CHECK.set(0);
    placeholder(MARGIN_AT_START).is_some()
}

/// Fails like an allocation unless `bytes` and the margin are free. It goes before a step that
/// allocates up to that much in ways that would abort, as other crates do.
pub fn require(bytes: usize) {
    if !is_free(bytes) {
        exhausted(bytes as u128 + MARGIN as u128);
    }
    UNTIL_CHECK.set(BETWEEN_CHECKS);
}

/// Counts `bytes`, and returns whether a check is due.
fn count(bytes: usize) -> bool {
    let left = UNTIL_CHECK.get().checked_sub(bytes.max(MIN_BLOCK));
    UNTIL_CHECK.set(left.unwrap_or(BETWEEN_CHECKS));
    left.is_none()
}

/// Counts the few small blocks that an item, such as a string, may own.
#[inline(always)]
pub fn count_item<T>() {
    if needs_drop::<T>() && count(0) {
        require(0);
    }
}

/// Makes an allocation of about so many `items` of `size` bytes, so that the margin stays free.
#[inline(never)]
fn allocate(items: usize, size: usize, attempt: &mut dyn FnMut() -> Result<(), TryReserveError>) {
    // The margin is held meanwhile, so that a failure leaves room for the error.
    let margin = count(items.saturating_mul(size))
        .then(|| placeholder(MARGIN).unwrap_or_else(|| exhausted(MARGIN as u128)));
    let outcome = attempt();
    drop(margin);
    if outcome.is_err() {
        exhausted(items as u128 * size as u128);
    }
}

/// Calls `attempt` if a collection of `T` with this length and capacity lacks room for `additional`.
#[inline(always)]
fn grow<T>(
    [len, capacity]: [usize; 2],
    additional: usize,
    mut attempt: impl FnMut() -> Result<(), TryReserveError>,
) {
    if additional > capacity - len {
        grow_cold(len.saturating_add(additional), size_of::<T>(), &mut attempt);
    }
}

#[cold]
fn grow_cold(items: usize, size: usize, attempt: &mut dyn FnMut() -> Result<(), TryReserveError>) {
    allocate(items, size, attempt);
}

/// An empty vector with room for exactly `capacity` items.
pub fn with_capacity<T>(capacity: usize) -> Vec<T> {
    let mut items = Vec::new();
    if capacity > 0 {
        allocate(capacity, size_of::<T>(), &mut || items.try_reserve_exact(capacity));
        prefer_huge_pages(&mut items);
    }
    items
}

/// `vec![value; len]`.
pub fn filled<T: Clone>(len: usize, value: T) -> Vec<T> {
    let mut items = with_capacity(len);
    items.resize(len, value);
    items
}

/// `items.to_vec()`.
pub fn copied<T: Clone>(items: &[T]) -> Vec<T> {
    if needs_drop::<T>() {
        return collect(items.iter().cloned());
    }
    let mut copy = with_capacity(items.len());
    copy.extend_from_slice(items);
    copy
}

/// `source.collect()`.
pub fn collect<T>(source: impl IntoIterator<Item = T>) -> Vec<T> {
    let source = source.into_iter();
    let (least, most) = source.size_hint();
    let mut items = with_capacity(least);
    if most == Some(least) && !needs_drop::<T>() {
        items.extend(source);
    } else {
        source.for_each(|item| push(&mut items, item));
    }
    items
}

/// `items.reserve(additional)`.
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, additional: usize) {
    // The first few doublings would each cost more than the room that they save.
    let wanted = || additional.max(FIRST_BLOCK / size_of::<T>().max(1));
    grow::<T>([items.len(), items.capacity()], additional, || items.try_reserve(wanted()));
}

/// The first `len` items of a buffer, which grows if it must.
#[inline(always)]
pub fn at_least<T: Clone + Default>(items: &mut Vec<T>, len: usize) -> &mut [T] {
    if items.len() < len {
        reserve(items, len - items.len());
        items.resize(len, T::default());
    }
    &mut items[..len]
}

/// `items.reserve(additional)` for a hash set.
#[inline]
pub fn reserve_set<T: Eq + Hash>(items: &mut FxHashSet<T>, additional: usize) {
    grow::<T>([items.len(), items.capacity()], additional, || items.try_reserve(additional));
}

/// `items.reserve(additional)` for a hash map.
#[inline]
pub fn reserve_entries<K: Eq + Hash, V>(items: &mut FxHashMap<K, V>, additional: usize) {
    count_item::<(K, V)>();
    grow::<(K, V)>([items.len(), items.capacity()], additional, || items.try_reserve(additional));
}

/// `items.push(item)` for a heap.
#[inline]
pub fn push_heap<T: Ord>(items: &mut BinaryHeap<T>, item: T) {
    count_item::<T>();
    grow::<T>([items.len(), items.capacity()], 1, || items.try_reserve(1));
    items.push(item);
}

/// `items.push(item)`.
#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T) {
    count_item::<T>();
    reserve(items, 1);
    items.push(item);
}

/// `text.reserve(additional)`.
#[inline]
pub fn reserve_text(text: &mut String, additional: usize) {
    grow::<u8>([text.len(), text.capacity()], additional, || text.try_reserve(additional));
}

/// `text.push_str(more)`.
#[inline]
pub fn push_str(text: &mut String, more: &str) {
    reserve_text(text, more.len());
    text.push_str(more);
}

/// `text.to_owned()`.
pub fn text(text: &str) -> String {
    let mut copy = String::new();
    push_str(&mut copy, text);
    copy
}

/// Starts loading `items[index]` into the cache. An index out of range does no harm.
#[inline(always)]
#[allow(unsafe_code)]
pub fn prefetch<T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, and every x86-64 processor has the instruction.
    unsafe {
        std::arch::x86_64::_mm_prefetch(address.cast(), std::arch::x86_64::_MM_HINT_T0);
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: the same holds on ARM64.
    unsafe {
        let address = address.addr();
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nomem, nostack, preserves_flags));
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let _ = address;
}

/// Graph algorithms read large arrays at random, where small pages cost a TLB miss per read.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn prefer_huge_pages<T>(items: &mut Vec<T>) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = items.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(HUGE_PAGE);
    let bytes = (items.capacity() * size_of::<T>()).saturating_sub(skipped) & !(HUGE_PAGE - 1);
    if bytes > 0 {
        // SAFETY: the range lies inside the vector's allocation, and this advice changes neither
        // its contents nor its validity. A refusal only leaves the pages small.
        unsafe { libc::madvise(start.add(skipped).cast(), bytes, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages<T>(_items: &mut Vec<T>) {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_impossible_allocation_is_an_error() {
        let error = catch(|| Ok(filled(1 << 56, 0u64))).unwrap_err();
        assert_eq!(error.to_string(), "out of memory: could not allocate 576460752303423488 bytes");
    }

    #[test]
    fn a_lack_of_memory_is_not_taken_for_a_panic() {
        assert_eq!(catch_panic::<()>(|| panic!("bad input")), Err("bad input".into()));
        let outcome = catch(|| Ok(catch_panic(|| require(usize::MAX))));
        assert!(matches!(outcome, Err(Error::OutOfMemory(_))));
    }
}
