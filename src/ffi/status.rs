//! Statuses, error messages and the version.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, CString, c_char};

use super::boundary::{c_string, guard, out};
use super::messages::coterie_messages;
use crate::{Error, Message};

/// The outcome of a call: COTERIE_OK or a COTERIE_ERROR_ value. Later releases may add values.
pub type coterie_status = i32;

/// The call succeeded.
pub const COTERIE_OK: coterie_status = 0;
/// An argument or option is NULL, out of range or unknown.
pub const COTERIE_ERROR_ARGUMENT: coterie_status = 1;
/// The data is malformed: a bad row, a negative weight, an unknown node.
pub const COTERIE_ERROR_INPUT: coterie_status = 2;
/// A file could not be read or written.
pub const COTERIE_ERROR_IO: coterie_status = 3;
/// The input is past a documented limit.
pub const COTERIE_ERROR_LIMIT: coterie_status = 4;
/// Memory or threads could not be had.
pub const COTERIE_ERROR_MEMORY: coterie_status = 5;
/// The progress callback asked to stop.
pub const COTERIE_ERROR_CANCELLED: coterie_status = 6;
/// One of the caller's callbacks reported a failure.
pub const COTERIE_ERROR_CALLBACK: coterie_status = 7;
/// A fault in Coterie itself. Please report it.
pub const COTERIE_ERROR_INTERNAL: coterie_status = 8;

thread_local! {
    static LAST_ERROR: RefCell<Option<(CString, Message)>> = RefCell::default();

    /// Whether the latest failure was one that `LAST_ERROR`, whose first use allocates, does not hold.
    static HAD_NO_MEMORY: Cell<bool> = const { Cell::new(false) };
}

/// cbindgen:ignore
const NO_MEMORY: &CStr = c"out of memory: there is too little to start";

/// [`record`] for a lack of memory, without allocating.
pub(super) fn record_no_memory() -> coterie_status {
    HAD_NO_MEMORY.set(true);
    COTERIE_ERROR_MEMORY
}

/// Keeps the message for `coterie_last_error` and returns the status.
pub(super) fn record(error: &Error) -> coterie_status {
    let message = error.message();
    HAD_NO_MEMORY.set(false);
    let _ = LAST_ERROR.try_with(|last| last.replace(Some((c_string(message.text()), message))));
    match error.cause() {
        Error::Argument { .. } => COTERIE_ERROR_ARGUMENT,
        Error::Input(_) => COTERIE_ERROR_INPUT,
        Error::Io { .. } => COTERIE_ERROR_IO,
        Error::Limit(_) => COTERIE_ERROR_LIMIT,
        Error::OutOfMemory(_) => COTERIE_ERROR_MEMORY,
        Error::Cancelled => COTERIE_ERROR_CANCELLED,
        Error::Callback(_) => COTERIE_ERROR_CALLBACK,
        _ => COTERIE_ERROR_INTERNAL,
    }
}

/// Why this thread's latest failed call failed, or "" if none has. Never NULL.
///
/// The text lives until another call fails on this thread.
#[unsafe(no_mangle)]
pub extern "C" fn coterie_last_error() -> *const c_char {
    if HAD_NO_MEMORY.get() {
        return NO_MEMORY.as_ptr();
    }
    let text = LAST_ERROR.try_with(|last| last.borrow().as_ref().map(|(text, _)| text.as_ptr()));
    text.ok().flatten().unwrap_or(c"".as_ptr())
}

/// A copy of the same error as data: one message, or none if no call has failed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_last_messages(
    messages: *mut *mut coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let last = LAST_ERROR.try_with(|last| last.borrow().as_ref().map(|last| last.1.clone()));
        let no_memory = || Error::OutOfMemory("there is too little to start".into()).message();
        let last = HAD_NO_MEMORY.get().then(no_memory).or(last.ok().flatten());
        out(messages, "messages")?.give(coterie_messages::new(last.as_slice()));
        Ok(())
    })
}

/// The version of the library, such as "1.2.3". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn coterie_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
