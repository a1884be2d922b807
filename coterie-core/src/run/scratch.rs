//! Working memory that each thread builds once and reuses.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Run;

/// A value on cache lines of its own, so that writing to it does not slow other threads.
#[derive(Default)]
#[repr(align(64))]
pub(super) struct Padded<T>(pub(super) T);

/// Locks scratch data. Poison is of no interest: the panic behind it ends the whole job.
#[doc(hidden)]
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// One lazily built `T` per thread. Results must not depend on which one a task gets.
#[doc(hidden)]
pub struct PerThread<T> {
    slots: Vec<Padded<Mutex<Option<T>>>>,
}

impl<T> PerThread<T> {
    pub(crate) fn new(run: &Run) -> Self {
        Self { slots: (0..run.threads()).map(|_| Padded::default()).collect() }
    }

    /// Lends this thread's value to `task`, calling `build` if there is none yet.
    pub(crate) fn with<R>(&self, build: impl FnOnce() -> T, task: impl FnOnce(&mut T) -> R) -> R {
        let slot = &self.slots[rayon::current_thread_index().unwrap_or(0) % self.slots.len()].0;
        // The value leaves its slot, so a task that rayon nests inside `task` cannot deadlock.
        let idle = lock(slot).take();
        let mut value = idle.unwrap_or_else(build);
        let outcome = task(&mut value);
        *lock(slot) = Some(value);
        outcome
    }
}
