//! The header's rules on pointers, panics, ownership and options, each applied in one place.
//!
//! Every `unsafe fn` here needs its pointer to be NULL or valid, for the length given, for as long
//! as the returned value is used.

use std::ffi::{CStr, CString, c_char};
use std::marker::PhantomData;
use std::path::Path;
use std::ptr::NonNull;

pub(super) use once_cell::race::OnceBox;

use super::status::{COTERIE_OK, coterie_status, record, record_no_memory};
use crate::graph::Csr;
use crate::{Choice, Error, Result, memory};

/// No array that a caller really has is longer; a longer one is a corrupt or negative length.
const MAX_ARRAY_LENGTH: u64 = crate::graph::MAX_EDGES * 2;

/// No options struct will ever be larger.
const MAX_OPTIONS_SIZE: usize = 4096;

/// Runs the body of a C function and turns whatever goes wrong into a status.
pub(super) fn guard(body: impl FnOnce() -> Result<()>) -> coterie_status {
    let mut body = Some(body);
    guard_once(&mut || body.take().map_or(Ok(()), |body| body()))
}

/// [`guard`] without type parameters, so that it is compiled once.
#[inline(never)]
fn guard_once(body: &mut dyn FnMut() -> Result<()>) -> coterie_status {
    if !memory::can_start() {
        return record_no_memory();
    }
    set_up_once();
    memory::catch_once(body).map_or_else(|error| record(&error), |()| COTERIE_OK)
}

/// The first call keeps the library loaded, and silences the panics that it catches.
///
/// The library never prints, and a caught panic's message comes back as the error. A Rust host
/// shares the hook, so its own panics still reach the hook that it had.
fn set_up_once() {
    // Only one thread wins the `set`, and none waits for it, which after a `fork()` could be for ever.
    static CLAIMED: OnceBox<()> = OnceBox::new();
    if CLAIMED.get().is_some() || std::thread::panicking() || CLAIMED.set(Box::new(())).is_err() {
        return;
    }
    super::unload::stay_loaded();
    let host = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !memory::CATCHING.get() {
            host(panic);
        }
    }));
}

fn non_null<T>(pointer: *const T, name: &'static str) -> Result<NonNull<T>> {
    match NonNull::new(pointer.cast_mut()) {
        None => Err(Error::argument(name, "is NULL")),
        Some(pointer) if !pointer.is_aligned() => Err(Error::argument(name, "is misaligned")),
        Some(pointer) => Ok(pointer),
    }
}

fn check_length(length: usize, name: &'static str) -> Result<()> {
    if length as u64 > MAX_ARRAY_LENGTH || length > isize::MAX as usize / 16 {
        return Err(Error::Limit(format!("{name}: a length of {length} is past the limit")));
    }
    Ok(())
}

/// A handle that must be there.
pub(super) unsafe fn handle<'a, T>(pointer: *const T, name: &'static str) -> Result<&'a T> {
    // SAFETY: it is not NULL, so by this function's contract it is valid.
    Ok(unsafe { non_null(pointer, name)?.as_ref() })
}

/// A handle that the call changes, which no other thread may be using.
pub(super) unsafe fn handle_mut<'a, T>(pointer: *mut T, name: &'static str) -> Result<&'a mut T> {
    // SAFETY: it is not NULL, so by this function's contract it is valid, and not shared.
    Ok(unsafe { non_null(pointer, name)?.as_mut() })
}

/// A handle that the caller may leave out.
pub(super) unsafe fn optional_handle<'a, T>(
    pointer: *const T,
    name: &'static str,
) -> Result<Option<&'a T>> {
    // SAFETY: the contract is the same.
    (!pointer.is_null()).then(|| unsafe { handle(pointer, name) }).transpose()
}

/// An input array, which may be NULL only if it is empty.
pub(super) unsafe fn array<'a, T>(
    pointer: *const T,
    length: usize,
    name: &'static str,
) -> Result<&'a [T]> {
    check_length(length, name)?;
    if length == 0 {
        return Ok(&[]);
    }
    // SAFETY: it is not NULL, so by this function's contract it is valid for `length` items.
    Ok(unsafe { std::slice::from_raw_parts(non_null(pointer, name)?.as_ptr(), length) })
}

/// An input array that the caller may leave out.
pub(super) unsafe fn optional_array<'a, T>(
    pointer: *const T,
    length: usize,
    name: &'static str,
) -> Result<Option<&'a [T]>> {
    // SAFETY: the contract is the same.
    (!pointer.is_null()).then(|| unsafe { array(pointer, length, name) }).transpose()
}

/// The offsets of `rows` compressed rows: `rows + 1` of them, rising from 0.
pub(super) unsafe fn row_offsets<'a>(
    pointer: *const usize,
    rows: usize,
    name: &'static str,
) -> Result<&'a [usize]> {
    if rows == 0 && pointer.is_null() {
        return Ok(&[0]);
    }
    // SAFETY: the contract is the same.
    let offsets = unsafe { array(pointer, rows.saturating_add(1), name)? };
    if offsets[0] != 0 || !offsets.is_sorted() {
        return Err(Error::argument(name, "must start at 0 and never fall"));
    }
    Ok(offsets)
}

unsafe fn c_str<'a>(pointer: *const c_char, name: &'static str) -> Result<&'a CStr> {
    // SAFETY: it is not NULL, so by this function's contract it is a NUL-terminated string.
    Ok(unsafe { CStr::from_ptr(non_null(pointer, name)?.as_ptr()) })
}

/// A string that must be there.
pub(super) unsafe fn text<'a>(pointer: *const c_char, name: &'static str) -> Result<&'a str> {
    // SAFETY: the contract is the same.
    unsafe { c_str(pointer, name)? }.to_str().map_err(|_| Error::argument(name, "is not UTF-8"))
}

/// An array of strings.
pub(super) unsafe fn texts<'a>(
    pointer: *const *const c_char,
    length: usize,
    name: &'static str,
) -> Result<Vec<&'a str>> {
    // SAFETY: the contract is the same.
    let pointers = unsafe { array(pointer, length, name)? };
    let mut all = memory::with_capacity(length);
    for (index, &item) in pointers.iter().enumerate() {
        let problem = |_| Error::argument(name, format!("item {index} is NULL or not UTF-8"));
        // SAFETY: the contract covers the strings that the array points to.
        all.push(unsafe { text(item, name) }.map_err(problem)?);
    }
    Ok(all)
}

/// A file name: any bytes on Unix, UTF-8 elsewhere.
pub(super) unsafe fn file_path<'a>(pointer: *const c_char, name: &'static str) -> Result<&'a Path> {
    // SAFETY: the contract is the same.
    let bytes = unsafe { c_str(pointer, name)? }.to_bytes();
    // As a folder it would stand for the current one.
    if bytes.is_empty() {
        return Err(Error::argument(name, "is empty"));
    }
    #[cfg(unix)]
    {
        use std::os::unix::ffi::OsStrExt;
        Ok(Path::new(std::ffi::OsStr::from_bytes(bytes)))
    }
    #[cfg(not(unix))]
    // SAFETY: the contract is the same.
    Ok(Path::new(unsafe { text(pointer, name)? }))
}

/// The enum value behind a C constant.
pub(super) fn choose<T: Choice>(code: u32, name: &'static str) -> Result<T> {
    let unknown = || Error::argument(name, format!("{code} is not a known value"));
    T::ALL.get(code as usize).copied().ok_or_else(unknown)
}

/// A field that is 0 or 1.
pub(super) fn flag(value: u32, name: &'static str) -> Result<bool> {
    crate::error::require_within(name, value, 0..=1).map(|()| value == 1)
}

/// The item at an index that the caller gave.
pub(super) fn item<'a, T>(items: &'a [T], index: usize, name: &'static str) -> Result<&'a T> {
    let problem = || Error::argument(name, format!("is {index}, but there are {}", items.len()));
    items.get(index).ok_or_else(problem)
}

/// Text for C. A NUL inside it would cut it short, so it is shown as a replacement character.
pub(super) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\u{fffd}")).unwrap_or_default()
}

/// A checked output. Make all of a function's outputs first and set them last, so that none is
/// written on failure.
pub(super) struct Out<'a, T>(NonNull<T>, PhantomData<&'a mut T>);

/// An output that must be there.
pub(super) unsafe fn out<'a, T>(pointer: *mut T, name: &'static str) -> Result<Out<'a, T>> {
    Ok(Out(non_null(pointer, name)?, PhantomData))
}

impl<T> Out<'_, T> {
    pub(super) fn set(self, value: T) {
        // SAFETY: `out` was given a valid pointer, and `write` does not read the old value.
        unsafe { self.0.write(value) };
    }
}

impl<T> Out<'_, *mut T> {
    /// Hands the caller a handle, for [`free`] to take back.
    pub(super) fn give(self, handle: T) {
        self.set(Box::into_raw(Box::new(handle)));
    }
}

/// Writes the `count` and `items` outputs of a function that returns a borrowed array.
pub(super) unsafe fn lend<T>(
    array: &[T],
    count: *mut usize,
    items: *mut *const T,
    name: &'static str,
) -> Result<()> {
    // SAFETY: the contract is the same.
    let (count, items) = unsafe { (out(count, "count")?, out(items, name)?) };
    count.set(array.len());
    items.set(array.as_ptr());
    Ok(())
}

/// Writes the output of a function that returns a borrowed handle.
pub(super) unsafe fn lend_part<T>(
    part: &T,
    output: *mut *const T,
    name: &'static str,
) -> Result<()> {
    // SAFETY: the contract is the same.
    unsafe { out(output, name)? }.set(part);
    Ok(())
}

/// Writes the three outputs of a function that returns borrowed compressed rows.
pub(super) fn lend_rows(
    rows: &Csr,
    offsets: Out<*const usize>,
    indices: Out<*const u32>,
    weights: Out<*const f64>,
) {
    offsets.set(rows.offsets.as_ptr());
    indices.set(rows.indices.as_ptr());
    weights.set(rows.weights.as_ref().map_or(std::ptr::null(), |weights| weights.as_ptr()));
}

/// A view that a handle builds when it is first asked for. The cell has no lock, so a `fork()`
/// during the work does not leave the child waiting for ever.
pub(super) fn cached<T>(cell: &OnceBox<T>, build: impl FnOnce() -> T) -> &T {
    cell.get_or_init(|| Box::new(build()))
}

/// Copies `values` into the caller's array, which has room for that many.
pub(super) unsafe fn fill<T: Copy>(
    pointer: *mut T,
    values: &[T],
    name: &'static str,
) -> Result<()> {
    if !values.is_empty() {
        // SAFETY: by this function's contract there is room, and `copy_from` allows overlap.
        unsafe { non_null(pointer, name)?.as_ptr().copy_from(values.as_ptr(), values.len()) };
    }
    Ok(())
}

/// Drops a handle that came from [`Out::give`], or does nothing with NULL.
pub(super) unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: by this function's contract it is a box that the caller owns.
        drop(unsafe { Box::from_raw(handle) });
    }
}

/// A C options struct, whose `Default` is the library's defaults.
///
/// # Safety
/// It is `repr(C)`, starts with `struct_size: usize`, and is valid for any bytes that a C caller
/// may set. Fields are only ever appended, beyond the size of the last release.
pub(super) unsafe trait Options: Copy + Default {}

fn check_options_size<T>(size: usize, name: &'static str) -> Result<()> {
    let plausible = (size_of::<usize>()..=MAX_OPTIONS_SIZE).contains(&size);
    if plausible && size.is_multiple_of(align_of::<T>()) {
        return Ok(());
    }
    Err(Error::argument(name, format!("{size} is not its size; pass sizeof to its _init function")))
}

/// The body of an `_init` function. It writes `size` bytes, so that a caller compiled against an
/// older, shorter struct is not overrun.
pub(super) unsafe fn init_options<T: Options>(options: *mut T, size: usize) -> coterie_status {
    // SAFETY: the contract is the same.
    unsafe { init_named(options, size, "options") }
}

/// The same where the parameter has another name.
pub(super) unsafe fn init_named<T: Options>(
    options: *mut T,
    size: usize,
    name: &'static str,
) -> coterie_status {
    guard(|| {
        let bytes = non_null(options, name)?.as_ptr().cast::<u8>();
        check_options_size::<T>(size, name)?;
        let defaults = T::default();
        // SAFETY: by this function's contract `size` bytes are writable, and the first field is a
        // `usize`, which the size check left room for.
        unsafe {
            bytes.write_bytes(0, size);
            bytes.copy_from((&raw const defaults).cast(), size.min(size_of::<T>()));
            options.cast::<usize>().write(size);
        }
        Ok(())
    })
}

/// The caller's options, with defaults for NULL and for fields newer than the caller.
pub(super) unsafe fn read_options<T: Options>(options: *const T, name: &'static str) -> Result<T> {
    let mut complete = T::default();
    if options.is_null() {
        return Ok(complete);
    }
    // SAFETY: by this function's contract the struct is readable, and it starts with its size.
    let size = unsafe { non_null(options, name)?.cast::<usize>().read() };
    check_options_size::<T>(size, name)?;
    let known = size.min(size_of::<T>());
    // SAFETY: the struct has `size` bytes, any of which are valid for `T`. `init_options` zeroed
    // those past the ones that this release knows.
    let newer = unsafe {
        (&raw mut complete).cast::<u8>().copy_from(options.cast(), known);
        std::slice::from_raw_parts(options.cast::<u8>().add(known), size - known)
    };
    if newer.iter().any(|&byte| byte != 0) {
        return Err(Error::argument(name, "sets a field that this version of the library lacks"));
    }
    Ok(complete)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[repr(C)]
    #[derive(Clone, Copy)]
    struct Grown {
        struct_size: usize,
        old: usize,
        new: usize,
    }

    impl Default for Grown {
        fn default() -> Self {
            Self { struct_size: size_of::<Self>(), old: 5, new: 6 }
        }
    }

    // SAFETY: three integers, the first its size.
    unsafe impl Options for Grown {}

    #[test]
    fn options_work_for_older_and_newer_callers() {
        const WORD: usize = size_of::<usize>();
        let mut words = [9usize; 4];
        let options = words.as_mut_ptr().cast::<Grown>();
        // SAFETY: every size passed is within the four words.
        unsafe {
            assert_eq!(init_options(options, 2 * WORD), COTERIE_OK);
            assert_eq!(options.cast::<[usize; 4]>().read(), [2 * WORD, 5, 9, 9]);
            assert_eq!(read_options(options, "options").unwrap().new, 6);

            assert_eq!(init_options(options, 4 * WORD), COTERIE_OK);
            assert!(read_options(options, "options").is_ok());
            options.cast::<usize>().add(3).write(1);
            assert!(read_options(options, "options").is_err());
        }
    }

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("boom")), crate::ffi::status::COTERIE_ERROR_INTERNAL);
    }
}
