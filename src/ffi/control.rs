//! Threads, progress and cancellation.

use std::ffi::{c_char, c_void};
use std::ops::ControlFlow;

use super::boundary::{Options, c_string, init_named, read_options};
use super::status::coterie_status;
use crate::{Progress, Result, Run, Runner};

/// Told of progress at the start of each stage and every 50 ms, on the calling thread.
///
/// `stage` is text for people, valid during the call. `total` is 0 where it is not known. Return
/// 0 to go on, anything else to end the call with COTERIE_ERROR_CANCELLED.
pub type coterie_progress_callback = Option<
    unsafe extern "C" fn(
        user_data: *mut c_void,
        stage: *const c_char,
        done: usize,
        total: usize,
    ) -> i32,
>;

/// How a long call runs. Nothing here changes its result.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_control {
    /// Set by coterie_control_init.
    pub struct_size: usize,
    /// Threads to use, at most 1024. Default 0: one per core.
    pub threads: usize,
    /// Optional.
    pub progress: coterie_progress_callback,
    /// Passed to `progress`.
    pub user_data: *mut c_void,
}

impl Default for coterie_control {
    fn default() -> Self {
        let user_data = std::ptr::null_mut();
        Self { struct_size: size_of::<Self>(), threads: 0, progress: None, user_data }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only integers and nullable pointers.
unsafe impl Options for coterie_control {}

impl coterie_control {
    /// The progress callback, if there is one. It is not `Send`, so it stays on this thread.
    pub(super) fn observer(self) -> Option<impl FnMut(Progress) -> ControlFlow<()>> {
        let callback = self.progress?;
        Some(move |at: Progress| {
            let stage = c_string(at.stage);
            // SAFETY: the caller supplied the callback for this data, and this is their thread.
            match unsafe { callback(self.user_data, stage.as_ptr(), at.done, at.total) } {
                0 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        })
    }
}

/// Fills `control`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_control_init(
    control: *mut coterie_control,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_named(control, size, "control") }
}

/// Runs `job` as `control`, which must be NULL or valid, asks.
pub(super) unsafe fn run<T: Send>(
    control: *const coterie_control,
    job: impl FnOnce(&Run) -> Result<T> + Send,
) -> Result<T> {
    // SAFETY: the contract is the same.
    unsafe { runner(control)? }.run(job)
}

/// The part of [`run`] that does not depend on the job, and so is compiled once.
unsafe fn runner(control: *const coterie_control) -> Result<Runner<'static>> {
    // SAFETY: the contract is the same.
    let control = unsafe { read_options(control, "control")? };
    let mut runner = Runner::new().threads(control.threads).keep_messages();
    if let Some(observer) = control.observer() {
        runner = runner.progress(observer);
    }
    Ok(runner)
}
