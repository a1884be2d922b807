//! A job with one thread, which runs on its caller's.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use rayon::ThreadPoolBuilder;
use scoped_tls_hkt::scoped_thread_local;

use super::{Observer, Progress, REPORT_INTERVAL, Shared, Stage};

/// While checks come faster than this, up to `MAX_SKIPPED` in a row do not read the clock.
const BRIEF: Duration = Duration::from_micros(50);
const MAX_SKIPPED: u32 = 15;

// Neither is `Send` or `'static`, which rayon's handlers and a `Run` would ask of them.
scoped_thread_local!(static mut JOB: for<'a> &'a mut (dyn FnMut() + 'a));
scoped_thread_local!(static mut REPORT: for<'a> &'a mut (dyn FnMut(Option<Stage>) + 'a));

thread_local! {
    static IS_WORKING: Cell<bool> = const { Cell::new(false) };
}

/// Whether this thread can [`work`]. One that belongs to a pool would share the job with that.
pub(super) fn can_work() -> bool {
    IS_WORKING.get() || rayon::current_thread_index().is_none()
}

/// Runs `job`, which must not unwind, so that whatever it asks of rayon also runs on this thread.
pub(super) fn work(job: &mut dyn FnMut()) {
    if IS_WORKING.replace(true) {
        return job();
    }
    // This thread poses as rayon's only worker, which has the job to do as it starts and then finds
    // that it is to end. Unlike `use_current_thread`, that leaves no trace on the host's thread.
    let mut worker = None;
    let builder = ThreadPoolBuilder::new().num_threads(1).start_handler(|_| JOB.with(|job| job()));
    let keep = |only| {
        worker = Some(only);
        Ok(())
    };
    drop(builder.spawn_handler(keep).build());
    JOB.set(job, || worker.expect("rayon asks for one worker").run());
    IS_WORKING.set(false);
}

/// [`work`], during which the job's own calls of [`report`] reach `observer`.
pub(super) fn work_observed(job: &mut dyn FnMut(), observer: &mut Observer, shared: &Shared) {
    if REPORT.is_set() {
        // This job is part of another, whose `Run` the observer may check.
        return REPORT.with(|outer| {
            let mut observer = |progress| REPORT.set(&mut *outer, || observer(progress));
            work_observed(job, &mut observer, shared);
        });
    }
    let (mut progress, mut panic) = (Progress::START, None);
    let (mut read, mut told, mut skipped) = (Instant::now(), Instant::now(), 0);
    let mut report = |stage: Option<Stage>| {
        let now = Instant::now();
        let is_hurried = stage.is_none() && now - std::mem::replace(&mut read, now) < BRIEF;
        skipped = if is_hurried { MAX_SKIPPED.min(2 * skipped + 1) } else { 0 };
        shared.checks_to_skip.store(skipped, Relaxed);
        if stage.is_some() || now - told >= REPORT_INTERVAL {
            // The observer's panic is its owner's, and must not come back as the job's error.
            let tell = AssertUnwindSafe(|| shared.tell(observer, &mut progress, stage));
            if let Err(payload) = catch_unwind(tell) {
                shared.cancelled.store(true, Relaxed);
                panic = Some(payload);
            }
            told = Instant::now();
        }
    };
    REPORT.set(&mut report, || work(job));
    if let Some(payload) = panic {
        resume_unwind(payload);
    }
}

/// Tells this thread's observer of a new stage, or of progress if it is time to.
pub(super) fn report(stage: Option<Stage>) {
    if REPORT.is_set() {
        REPORT.with(|report| report(stage));
    }
}
