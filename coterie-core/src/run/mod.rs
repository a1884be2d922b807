//! Threads, progress and cancellation for one call.

mod parallel;
mod pool;
pub(crate) mod replicas;
mod scratch;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::time::Duration;

use scratch::Padded;
#[doc(hidden)]
pub use scratch::{PerThread, lock};

use crate::{Error, Result, memory};

pub(crate) const REPORT_INTERVAL: Duration = Duration::from_millis(50);

/// How far a call has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, for people to read.
    pub stage: &'static str,
    /// Steps of this stage that are finished.
    pub done: usize,
    /// Steps in this stage, or 0 where that is not known.
    pub total: usize,
}

type Observer<'a> = Box<dyn FnMut(Progress) -> ControlFlow<()> + 'a>;

/// Runs jobs on the library's own threads.
#[derive(Default)]
pub struct Runner<'a> {
    threads: usize,
    observer: Option<Observer<'a>>,
    keeps_messages: bool,
}

impl<'a> Runner<'a> {
    /// A runner that uses every core and reports no progress.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the number of threads; 0 is one per core. Results do not depend on it.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Calls `observer` on the calling thread at the start of each stage and every 50 ms.
    /// Returning `Break` cancels the job.
    pub fn progress(mut self, observer: impl FnMut(Progress) -> ControlFlow<()> + 'a) -> Self {
        self.observer = Some(Box::new(observer));
        self
    }

    /// Lets an error that names options come as [`Error::Explained`], so that they can be spelled
    /// for another language.
    pub fn keep_messages(mut self) -> Self {
        self.keeps_messages = true;
        self
    }

    /// Runs `job` and waits for it.
    pub fn run<T: Send>(&mut self, job: impl FnOnce(&Run) -> Result<T> + Send) -> Result<T> {
        // The hand-over to the threads is compiled once, and not again for each job.
        let (mut job, mut value) = (Some(job), None);
        self.run_once(&mut |run| {
            value = job.take().map(|job| job(run)).transpose()?;
            Ok(())
        })?;
        value.ok_or(Error::Cancelled)
    }

    fn run_once(&mut self, job: &mut (dyn FnMut(&Run) -> Result<()> + Send)) -> Result<()> {
        let pool = pool::Lease::take(self.threads)?;
        let shared = &Shared { keeps_messages: self.keeps_messages, ..Shared::default() };
        let mut caught = |stages| {
            let run = Run { shared, stages };
            run.reported(memory::catch_once(&mut || job(&run)))
        };
        let Some(observer) = &mut self.observer else {
            return pool.install(|| caught(None));
        };
        let (sender, receiver) = mpsc::channel();
        let mut outcome = Err(Error::Cancelled);
        pool.in_place_scope(|scope| {
            scope.spawn(|_| outcome = caught(Some(sender)));
            observe(observer, receiver, shared);
        });
        if shared.cancelled.load(Relaxed) { Err(Error::Cancelled) } else { outcome }
    }
}

/// Relays progress until the job ends, which drops its sender.
fn observe(observer: &mut Observer, stages: Receiver<Stage>, shared: &Shared) {
    let mut progress = Progress { stage: "starting", done: 0, total: 0 };
    loop {
        let _releases_the_job_when_dropped = match stages.recv_timeout(REPORT_INTERVAL) {
            Ok(stage) => {
                (progress.stage, progress.total) = (stage.name, stage.total);
                Some(stage.seen)
            }
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => return,
        };
        let done = shared.done.load(Relaxed);
        progress.done = if progress.total > 0 { done.min(progress.total) } else { done };
        if !shared.cancelled.load(Relaxed) && observer(progress).is_break() {
            shared.cancelled.store(true, Relaxed);
        }
    }
}

#[derive(Default)]
struct Shared {
    cancelled: AtomicBool,
    done: AtomicUsize,
    keeps_messages: bool,
}

struct Stage {
    name: &'static str,
    total: usize,
    seen: SyncSender<()>,
}

/// A job's link to its [`Runner`].
///
/// Only a function that was handed a `Run` may use rayon. That keeps all work off rayon's global
/// pool, which hangs after `fork()`.
pub struct Run<'a> {
    shared: &'a Shared,
    stages: Option<Sender<Stage>>,
}

impl Run<'_> {
    /// Starts a stage of `total` steps (0 if unknown), and gives the caller a chance to cancel.
    #[doc(hidden)]
    pub fn stage(&self, name: &'static str, total: usize) -> Result<()> {
        if let Some(stages) = &self.stages {
            self.shared.done.store(0, Relaxed);
            let (seen, wait) = mpsc::sync_channel(0);
            stages.send(Stage { name, total, seen }).map_err(|_| Error::Cancelled)?;
            let _ = wait.recv();
        }
        self.check()
    }

    /// Counts finished steps, from any thread. Fails once the job is cancelled.
    #[doc(hidden)]
    pub fn advance(&self, steps: usize) -> Result<()> {
        if self.stages.is_some() {
            self.shared.done.fetch_add(steps, Relaxed);
        }
        self.check()
    }

    /// Fails once the job is cancelled.
    #[inline]
    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        if self.shared.cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// `outcome` as a public function returns it: with a plain error, unless the runner keeps
    /// messages.
    #[doc(hidden)]
    pub fn reported<T>(&self, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| if self.shared.keeps_messages { error } else { error.plain() })
    }

    /// A `Run` for a part of the job that is cancelled with it but reports no progress.
    #[doc(hidden)]
    pub fn silent(&self) -> Run<'_> {
        Run { shared: self.shared, stages: None }
    }

    /// The number of threads at work.
    #[doc(hidden)]
    pub fn threads(&self) -> usize {
        rayon::current_num_threads()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn progress_arrives_on_the_calling_thread_and_cancels_at_the_stage() {
        let caller = std::thread::current().id();
        let reached = AtomicUsize::new(0);
        let outcome = Runner::new()
            .progress(|progress| {
                assert_eq!(std::thread::current().id(), caller);
                if progress.stage == "b" {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            })
            .run(|run| {
                for name in ["a", "b", "c"] {
                    run.stage(name, 0)?;
                    reached.fetch_add(1, Relaxed);
                }
                Ok(())
            });
        assert!(matches!(outcome, Err(Error::Cancelled)));
        assert_eq!(reached.into_inner(), 1);
    }

    #[test]
    fn an_observer_may_call_the_library() {
        let mut inner = 0;
        let observer = |_| {
            inner = Runner::new().threads(1).run(|run| Ok(run.threads())).unwrap();
            ControlFlow::Continue(())
        };
        Runner::new().threads(1).progress(observer).run(|run| run.stage("a", 0)).unwrap();
        assert_eq!(inner, 1);
    }
}
