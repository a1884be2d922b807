//! The thread pool behind a call.
//!
//! Each calling thread keeps the pool of its last call. No lock is shared between callers, so a
//! `fork()` cannot catch one held, and one caller's long job never queues another's.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;
use std::ops::Deref;

use once_cell::race::OnceNonZeroUsize;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::error::require_within;
use crate::{Error, Result, memory};

const MAX_THREADS: usize = 1024;

thread_local! {
    static IDLE: Cell<Option<Owned>> = const { Cell::new(None) };
}

struct Owned {
    pool: Option<ThreadPool>,
    process: u32,
}

impl Drop for Owned {
    fn drop(&mut self) {
        if self.process != std::process::id() {
            // Its threads stayed behind in the parent, perhaps holding its locks.
            let _ = ManuallyDrop::new(self.pool.take());
        }
    }
}

/// A pool on loan for one call. A nested call, from a callback, gets another.
pub(super) struct Lease(Owned);

impl Lease {
    pub(super) fn take(threads: usize) -> Result<Self> {
        require_within("threads", threads, 0..=MAX_THREADS)?;
        let threads = if threads == 0 { cores() } else { threads };
        let process = std::process::id();
        let idle = IDLE.try_with(Cell::take).ok().flatten().filter(|idle| {
            idle.process == process
                && idle.pool.as_ref().is_some_and(|pool| pool.current_num_threads() == threads)
        });
        if let Some(idle) = idle {
            return Ok(Self(idle));
        }
        let pool = ThreadPoolBuilder::new()
            .num_threads(threads)
            .thread_name(|index| format!("coterie-{index}"))
            .start_handler(|_| memory::CATCHING.set(true))
            .build()
            .map_err(|why| Error::OutOfMemory(format!("cannot start {threads} threads: {why}")))?;
        Ok(Self(Owned { pool: Some(pool), process }))
    }
}

impl Deref for Lease {
    type Target = ThreadPool;

    fn deref(&self) -> &ThreadPool {
        self.0.pool.as_ref().expect("a lease holds its pool until it is dropped")
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        let returned = Owned { pool: self.0.pool.take(), process: self.0.process };
        // On a thread that is exiting there is nowhere to keep it.
        let _ = IDLE.try_with(|idle| idle.set(Some(returned)));
    }
}

pub(super) fn cores() -> usize {
    static CORES: OnceNonZeroUsize = OnceNonZeroUsize::new();
    CORES.get_or_init(|| std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN)).get()
}
