//! Allocation that the host survives.
//!
//! A plain `Vec` aborts the process when memory runs out. Whatever grows with the input is
//! allocated here instead: a failure unwinds, without running the panic hook, to [`catch`], which
//! every [`Runner`](crate::Runner) job and C function sits in.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::{Error, Result};

struct Exhausted(u128);

#[cold]
fn exhausted<T>(count: usize) -> ! {
    resume_unwind(Box::new(Exhausted(count as u128 * size_of::<T>() as u128)))
}

thread_local! {
    /// Whether a panic on this thread will come back as an [`Error`].
    pub static CATCHING: Cell<bool> = const { Cell::new(false) };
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
    let outer = CATCHING.replace(true);
    let outcome = catch_unwind(AssertUnwindSafe(body));
    CATCHING.set(outer);
    outcome.unwrap_or_else(|payload| {
        Err(if let Some(Exhausted(bytes)) = payload.downcast_ref() {
            Error::OutOfMemory(format!("could not allocate {bytes} bytes"))
        } else if let Some(text) = payload.downcast_ref::<String>() {
            Error::Internal(text.clone())
        } else {
            Error::Internal(payload.downcast_ref::<&str>().unwrap_or(&"panic").to_string())
        })
    })
}

/// An empty vector with room for exactly `capacity` items.
pub fn with_capacity<T>(capacity: usize) -> Vec<T> {
    let mut items = Vec::new();
    if items.try_reserve_exact(capacity).is_err() {
        exhausted::<T>(capacity);
    }
    prefer_huge_pages(&mut items);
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
    let mut copy = with_capacity(items.len());
    copy.extend_from_slice(items);
    copy
}

/// `source.collect()`.
pub fn collect<T>(source: impl IntoIterator<Item = T>) -> Vec<T> {
    let source = source.into_iter();
    let (least, most) = source.size_hint();
    let mut items = with_capacity(least);
    if most == Some(least) {
        items.extend(source);
    } else {
        source.for_each(|item| push(&mut items, item));
    }
    items
}

/// `source.collect()` for a parallel iterator.
pub fn par_collect<T: Send>(source: impl rayon::iter::IndexedParallelIterator<Item = T>) -> Vec<T> {
    let mut items = with_capacity(source.len());
    source.collect_into_vec(&mut items);
    items
}

/// `items.reserve(additional)`.
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, additional: usize) {
    if items.try_reserve(additional).is_err() {
        exhausted::<T>(items.len().saturating_add(additional));
    }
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
pub fn reserve_set<T: Eq + std::hash::Hash>(
    items: &mut rustc_hash::FxHashSet<T>,
    additional: usize,
) {
    if items.try_reserve(additional).is_err() {
        exhausted::<T>(items.len().saturating_add(additional));
    }
}

/// `items.reserve(additional)` for a hash map.
#[inline]
pub fn reserve_entries<K: Eq + std::hash::Hash, V>(
    items: &mut rustc_hash::FxHashMap<K, V>,
    additional: usize,
) {
    if items.try_reserve(additional).is_err() {
        exhausted::<(K, V)>(items.len().saturating_add(additional));
    }
}

/// `items.push(item)` for a heap.
#[inline]
pub fn push_heap<T: Ord>(items: &mut std::collections::BinaryHeap<T>, item: T) {
    if items.try_reserve(1).is_err() {
        exhausted::<T>(items.len() + 1);
    }
    items.push(item);
}

/// `items.push(item)`.
#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T) {
    reserve(items, 1);
    items.push(item);
}

/// `text.reserve(additional)`.
#[inline]
pub fn reserve_text(text: &mut String, additional: usize) {
    if text.try_reserve(additional).is_err() {
        exhausted::<u8>(text.len().saturating_add(additional));
    }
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
}
