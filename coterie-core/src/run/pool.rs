//! The thread pools behind calls.
//!
//! A call borrows an idle pool of the size that it asks for, or starts one. So changing the number
//! of threads back and forth starts none, and one caller's long job never queues another's. Nobody
//! waits for a lock here, since a `fork()` may have caught it held.

use std::io::ErrorKind;
use std::num::NonZeroUsize;
use std::ops::Deref;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};
use std::thread::{self, JoinHandle};

use once_cell::race::OnceNonZeroUsize;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{Error, Result, memory};

/// Beyond this many, idle pools take each other's place in turn.
const MAX_IDLE_POOLS: usize = 8;

/// Rust's default for a thread.
const STACK_BYTES: usize = 2 << 20;

static IDLE: [Mutex<Option<Pool>>; MAX_IDLE_POOLS] = [const { Mutex::new(None) }; MAX_IDLE_POOLS];

fn slots() -> impl Iterator<Item = MutexGuard<'static, Option<Pool>>> {
    IDLE.iter().filter_map(|slot| slot.try_lock().ok())
}

/// Stops the library's idle threads, and waits until they have ended.
///
/// Those of a job that is running stay. A later job starts new ones.
pub fn stop_threads() {
    slots().for_each(|mut slot| *slot = None);
    // Rayon's queues keep a record of each thread, which a check for leaks would report. A flush
    // unlinks those of ended threads, and one that comes two epochs later frees them.
    (0..4).for_each(|_| crossbeam_epoch::pin().flush());
}

/// Dropping it ends its threads.
struct Pool {
    pool: Option<ThreadPool>,
    workers: Vec<JoinHandle<()>>,
    process: u32,
}

impl Pool {
    fn start(threads: usize, process: u32) -> Result<Self> {
        let mut new = Self { pool: None, workers: Vec::new(), process };
        let built = ThreadPoolBuilder::new()
            .num_threads(threads)
            .spawn_handler(|worker| {
                // A thread that has its stack, but cannot allocate as it starts, aborts.
                if !memory::is_free(STACK_BYTES) {
                    return Err(ErrorKind::OutOfMemory.into());
                }
                let builder = thread::Builder::new().name(format!("coterie-{}", worker.index()));
                new.workers.push(builder.spawn(|| {
                    memory::CATCHING.set(true);
                    worker.run();
                })?);
                Ok(())
            })
            .build()
            .map_err(|why| Error::OutOfMemory(format!("cannot start {threads} threads: {why}")))?;
        new.pool = Some(built);
        Ok(new)
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        let (pool, workers) = (self.pool.take(), std::mem::take(&mut self.workers));
        if self.process != std::process::id() {
            // Its threads stayed behind in the parent, perhaps holding its locks.
            return std::mem::forget((pool, workers));
        }
        drop(pool);
        workers.into_iter().for_each(|worker| _ = worker.join());
    }
}

/// A pool on loan for one call. A nested call, from a callback, gets another.
pub(super) struct Lease(Option<Pool>);

impl Lease {
    pub(super) fn take(threads: usize) -> Result<Self> {
        let process = std::process::id();
        let idle = slots().find_map(|mut slot| {
            slot.take_if(|idle| idle.process != process);
            slot.take_if(|idle| idle.workers.len() == threads)
        });
        Ok(Self(Some(idle.map_or_else(|| Pool::start(threads, process), Ok)?)))
    }
}

impl Deref for Lease {
    type Target = ThreadPool;

    fn deref(&self) -> &ThreadPool {
        self.0.as_ref().and_then(|it| it.pool.as_ref()).expect("a lease holds a running pool")
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        static EVICTIONS: AtomicUsize = AtomicUsize::new(0);
        let in_turn = || IDLE[EVICTIONS.fetch_add(1, Relaxed) % MAX_IDLE_POOLS].try_lock().ok();
        if let Some(mut slot) = slots().find(|slot| slot.is_none()).or_else(in_turn) {
            std::mem::swap(&mut *slot, &mut self.0);
        }
    }
}

pub(super) fn cores() -> usize {
    static CORES: OnceNonZeroUsize = OnceNonZeroUsize::new();
    CORES.get_or_init(|| thread::available_parallelism().unwrap_or(NonZeroUsize::MIN)).get()
}
