//! Threads, progress and cancellation for one call.

mod caller;
mod parallel;
mod pool;
pub(crate) mod replicas;
mod scratch;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::time::Duration;

pub use pool::stop_threads;
use scratch::Padded;
#[doc(hidden)]
pub use scratch::{PerThread, lock};

use crate::error::require_within;
use crate::{Error, Result, memory};

pub(crate) const REPORT_INTERVAL: Duration = Duration::from_millis(50);

const MAX_THREADS: usize = 1024;

const MIN_SHARED_EDGES: usize = 1000;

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

impl Progress {
    const START: Self = Self { stage: "starting", done: 0, total: 0 };
}

type Observer<'a> = dyn FnMut(Progress) -> ControlFlow<()> + 'a;

/// Runs jobs on the library's own threads, or with one thread on the caller's.
#[derive(Default)]
pub struct Runner<'a> {
    threads: usize,
    observer: Option<Box<Observer<'a>>>,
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
        require_within("threads", self.threads, 0..=MAX_THREADS)?;
        if !memory::is_free(0) {
            return Err(Error::OutOfMemory("there is too little to start".into()));
        }
        let threads = if self.threads == 0 { pool::cores() } else { self.threads };
        let is_here = threads == 1 && caller::can_work();
        let shared = &Shared {
            keeps_messages: self.keeps_messages,
            polls: is_here && self.observer.is_some(),
            ..Shared::default()
        };
        let mut outcome = Err(Error::Cancelled);
        let mut work = |stages| {
            let run = Run { shared, stages, threads };
            outcome = run.reported(memory::catch_once(&mut || job(&run)));
        };
        match (self.observer.as_deref_mut(), is_here) {
            (None, true) => caller::work(&mut || work(Stages::Unseen)),
            (Some(observer), true) => {
                caller::work_observed(&mut || work(Stages::Here), observer, shared);
            }
            (None, false) => pool::Lease::take(threads)?.install(|| work(Stages::Unseen)),
            (Some(observer), false) => pool::Lease::take(threads)?.in_place_scope(|scope| {
                let (sender, receiver) = mpsc::channel();
                scope.spawn(|_| work(Stages::Sent(sender)));
                observe(observer, receiver, shared);
            }),
        }
        if shared.cancelled.load(Relaxed) { Err(Error::Cancelled) } else { outcome }
    }
}

/// Relays progress until the job ends, which drops its sender. The job waits at each stage until
/// the sender that came with it is dropped.
fn observe(observer: &mut Observer, stages: Receiver<(Stage, SyncSender<()>)>, shared: &Shared) {
    let mut progress = Progress::START;
    loop {
        match stages.recv_timeout(REPORT_INTERVAL) {
            Ok((stage, _seen)) => shared.tell(observer, &mut progress, Some(stage)),
            Err(RecvTimeoutError::Timeout) => shared.tell(observer, &mut progress, None),
            Err(RecvTimeoutError::Disconnected) => return,
        }
    }
}

#[derive(Default)]
struct Shared {
    cancelled: AtomicBool,
    done: AtomicUsize,
    keeps_messages: bool,
    /// Whether the job has the observer's thread, and so must call the observer from its checks.
    polls: bool,
    checks_to_skip: AtomicU32,
}

impl Shared {
    /// Brings `progress` up to date, perhaps to a new `stage`, and shows it to `observer`.
    fn tell(&self, observer: &mut Observer, progress: &mut Progress, stage: Option<Stage>) {
        if let Some(Stage { name, total }) = stage {
            (progress.stage, progress.total) = (name, total);
        }
        let done = self.done.load(Relaxed);
        progress.done = if progress.total > 0 { done.min(progress.total) } else { done };
        if !self.cancelled.load(Relaxed) && observer(*progress).is_break() {
            self.cancelled.store(true, Relaxed);
        }
    }

    #[inline(never)]
    fn poll(&self) {
        match self.checks_to_skip.load(Relaxed) {
            0 => caller::report(None),
            left => self.checks_to_skip.store(left - 1, Relaxed),
        }
    }
}

#[derive(Clone, Copy)]
struct Stage {
    name: &'static str,
    total: usize,
}

/// How a job's stages reach the observer.
#[derive(Clone)]
enum Stages {
    Unseen,
    /// On the job's own thread.
    Here,
    Sent(Sender<(Stage, SyncSender<()>)>),
}

/// A job's link to its [`Runner`].
///
/// Only a function that was handed a `Run` may use rayon. That keeps all work off rayon's global
/// pool, which hangs after `fork()`.
pub struct Run<'a> {
    shared: &'a Shared,
    stages: Stages,
    threads: usize,
}

impl Run<'_> {
    /// Starts a stage of `total` steps (0 if unknown), and gives the caller a chance to cancel.
    #[doc(hidden)]
    pub fn stage(&self, name: &'static str, total: usize) -> Result<()> {
        if !matches!(self.stages, Stages::Unseen) {
            self.shared.done.store(0, Relaxed);
        }
        match &self.stages {
            Stages::Unseen => {}
            Stages::Here => caller::report(Some(Stage { name, total })),
            Stages::Sent(stages) => {
                let (seen, wait) = mpsc::sync_channel(0);
                stages.send((Stage { name, total }, seen)).map_err(|_| Error::Cancelled)?;
                let _ = wait.recv();
            }
        }
        self.check()
    }

    /// Counts finished steps, from any thread. Fails once the job is cancelled.
    #[doc(hidden)]
    pub fn advance(&self, steps: usize) -> Result<()> {
        if !matches!(self.stages, Stages::Unseen) {
            self.shared.done.fetch_add(steps, Relaxed);
        }
        self.check()
    }

    /// Fails once the job is cancelled.
    #[inline]
    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        if self.shared.polls {
            self.shared.poll();
        }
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
        Run { stages: Stages::Unseen, ..*self }
    }

    /// A silent `Run` for one of many tasks, each of which keeps to its own thread.
    pub(crate) fn alone(&self) -> Run<'_> {
        Run { threads: 1, ..self.silent() }
    }

    /// The same, but on one thread if a job on this many edges is over before another would wake.
    pub(crate) fn fitted_to(&self, edges: usize) -> Run<'_> {
        let threads = if edges < MIN_SHARED_EDGES { 1 } else { self.threads };
        Run { stages: self.stages.clone(), threads, ..*self }
    }

    /// The number of threads at work.
    #[doc(hidden)]
    pub fn threads(&self) -> usize {
        self.threads
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn progress_arrives_on_the_calling_thread_and_cancels_at_the_stage() {
        let caller = std::thread::current().id();
        for threads in [1, 2] {
            let reached = AtomicUsize::new(0);
            let observer = |progress: Progress| {
                assert_eq!(std::thread::current().id(), caller);
                if progress.stage == "b" {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            let outcome = Runner::new().threads(threads).progress(observer).run(|run| {
                for name in ["a", "b", "c"] {
                    run.stage(name, 0)?;
                    reached.fetch_add(1, Relaxed);
                }
                Ok(())
            });
            assert!(matches!(outcome, Err(Error::Cancelled)));
            assert_eq!(reached.into_inner(), 1);
        }
    }

    #[test]
    fn an_observer_may_call_the_library() {
        for (outer, threads) in [(1, 1), (1, 2), (2, 1), (2, 2)] {
            let mut inner = 0;
            let observer = |_| {
                inner = Runner::new().threads(threads).run(|run| Ok(run.threads())).unwrap();
                ControlFlow::Continue(())
            };
            Runner::new().threads(outer).progress(observer).run(|run| run.stage("a", 0)).unwrap();
            assert_eq!(inner, threads);
        }
    }

    #[test]
    fn one_thread_is_the_callers_also_for_rayon_and_is_left_as_it_was() {
        let here = || (std::thread::current().id(), rayon::current_num_threads());
        let caller = (std::thread::current().id(), 1);
        let seen = Runner::new().threads(1).run(|_| Ok(rayon::join(here, here))).unwrap();
        assert_eq!(seen, (caller, caller));
        assert_eq!(rayon::current_thread_index(), None);
    }

    #[test]
    fn a_long_stage_on_the_callers_thread_is_cancelled_even_in_a_nested_job() {
        let spin = |run: &Run| (0..u64::MAX).try_for_each(|_| run.check());
        let nested = |outer: &Run| {
            let follow = |_| outer.check().map_or(ControlFlow::Break(()), ControlFlow::Continue);
            Runner::new().threads(1).progress(follow).run(spin)
        };
        let mut runner = Runner::new().threads(1).progress(|_| ControlFlow::Break(()));
        assert!(matches!(runner.run(spin), Err(Error::Cancelled)));
        assert!(matches!(runner.run(nested), Err(Error::Cancelled)));
    }

    #[test]
    #[should_panic = "the observer's own"]
    fn an_observers_panic_reaches_its_owner() {
        let mut runner = Runner::new().threads(1).progress(|_| panic!("the observer's own"));
        let _ = runner.run(|run| run.stage("a", 0));
    }
}
