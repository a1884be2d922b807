//! Warnings, notes and errors as data, and the names of options in them.

use std::cell::RefCell;
use std::ffi::{CString, c_char};

use super::boundary::*;
use super::status::coterie_status;
use super::strings::Strings;
use crate::Message;
use crate::io::{self, Spelling};
use crate::message::Mention;

/// As the command's flags: --header yes, --no-comments.
pub const COTERIE_SPELLING_FLAG: u32 = 0;
/// As the fields of C and C++: header = COTERIE_HEADER_YES, no_comments = 1.
pub const COTERIE_SPELLING_FIELD: u32 = 1;
/// As Python's keywords: header="yes", no_comments=True.
pub const COTERIE_SPELLING_PYTHON: u32 = 2;
/// As R's arguments: header = "yes", no_comments = TRUE. Levels count from 1.
pub const COTERIE_SPELLING_R: u32 = 3;
/// As Julia's keywords: header="yes", no_comments=true.
pub const COTERIE_SPELLING_JULIA: u32 = 4;

/// Warnings, notes or an error. Each has a code, and knows which options it names.
#[derive(Default)]
pub struct coterie_messages {
    all: Vec<Message>,
    texts: Strings,
    codes: Strings,
    options: Vec<Strings>,
}

impl coterie_messages {
    pub(super) fn new(all: &[Message]) -> Self {
        let options = |message: &Message| {
            Strings::new(message.mentions().filter_map(|mention| match mention {
                Mention::Option { name, .. } => Some(name),
                _ => None,
            }))
        };
        Self {
            all: all.to_vec(),
            texts: Strings::new(all),
            codes: Strings::new(all.iter().map(Message::code)),
            options: all.iter().map(options).collect(),
        }
    }

    /// Each message as the command prints it.
    pub(super) fn pointers(&self) -> &[*const c_char] {
        self.texts.pointers()
    }
}

thread_local! {
    static SPELLED: RefCell<CString> = RefCell::default();
}

/// Lends `text` until this thread spells another.
fn spelled_text(text: &str) -> *const c_char {
    let pointer = SPELLED.try_with(|last| {
        last.replace(c_string(text));
        last.borrow().as_ptr()
    });
    pointer.unwrap_or(c"".as_ptr())
}

/// Releases what coterie_last_messages gave.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_messages_free(messages: *mut coterie_messages) {
    // SAFETY: the header's rules.
    unsafe { free(messages) }
}

/// The code of each message, such as "giant_community". Unlike its text, a code never changes. That
/// of an error is its kind, such as "input", unless it has one of its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_messages_codes(
    messages: *const coterie_messages,
    count: *mut usize,
    codes: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(messages, "messages")?.codes.pointers(), count, codes, "codes") })
}

/// The options that one message names, as their fields are called: "max_size".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_messages_options(
    messages: *const coterie_messages,
    index: usize,
    count: *mut usize,
    options: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let names = item(&handle(messages, "messages")?.options, index, "index")?;
        lend(names.pointers(), count, options, "options")
    })
}

/// The text of one message, with its options in a COTERIE_SPELLING_.
///
/// `spelled` lives until this thread calls this function or coterie_spell again.
/// Example: examples_c/detect.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_messages_spell(
    messages: *const coterie_messages,
    index: usize,
    spelling: u32,
    spelled: *mut *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let message = item(&handle(messages, "messages")?.all, index, "index")?;
        let spelling: Spelling = choose(spelling, "spelling")?;
        out(spelled, "spelled")?.set(spelled_text(&spelling.of(message)));
        Ok(())
    })
}

/// coterie_messages_spell for a caller who has only the text of a message, in which this function
/// looks for the command's flags. `spelling` is a COTERIE_SPELLING_ value.
///
/// `spelled` lives until this thread calls either function again. A call that succeeds leaves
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
        spelled.set(spelled_text(&io::spell(message, choose(spelling, "spelling")?)));
        Ok(())
    })
}
