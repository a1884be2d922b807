//! The names of options in messages.

use std::cell::RefCell;
use std::ffi::{CString, c_char};

use super::boundary::*;
use super::status::coterie_status;

/// As the command's flags: --header yes, --no-comments.
pub const COTERIE_SPELLING_FLAG: u32 = 0;
/// As the fields of C and C++: header = COTERIE_HEADER_YES, no_comments = 1.
pub const COTERIE_SPELLING_FIELD: u32 = 1;
/// As Python's keywords: header="yes", no_comments=True.
pub const COTERIE_SPELLING_PYTHON: u32 = 2;
/// As R's arguments: header = "yes", no_comments = TRUE.
pub const COTERIE_SPELLING_R: u32 = 3;
/// As Julia's keywords: header="yes", no_comments=true.
pub const COTERIE_SPELLING_JULIA: u32 = 4;

thread_local! {
    static SPELLED: RefCell<CString> = RefCell::default();
}

/// Rewrites the options that `message` names in a COTERIE_SPELLING_. It may be any error, note or
/// warning of the library, all of which name options as the command's flags.
///
/// `spelled` lives until this thread calls coterie_spell again. A call that succeeds leaves
/// coterie_last_error as it was. Example: examples_c/info.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_spell(
    message: *const c_char,
    spelling: u32,
    spelled: *mut *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (message, spelled) = (text(message, "message")?, out(spelled, "spelled")?);
        let text = c_string(&crate::io::spell(message, choose(spelling, "spelling")?));
        let pointer = SPELLED.try_with(|last| {
            last.replace(text);
            last.borrow().as_ptr()
        });
        spelled.set(pointer.unwrap_or(c"".as_ptr()));
        Ok(())
    })
}
