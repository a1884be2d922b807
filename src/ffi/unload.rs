//! Ending the library's threads, and surviving a host that unloads the library.

use super::boundary::guard;
use super::status::coterie_status;

/// Stops the library's idle threads, and returns once they have ended.
///
/// No program has to call it. It is for one that checks for leaks, or counts its threads. Handles
/// stay valid, calls that are running keep their threads, and a later call starts new ones.
#[unsafe(no_mangle)]
pub extern "C" fn coterie_stop_threads() -> coterie_status {
    guard(|| {
        crate::stop_threads();
        Ok(())
    })
}

/// Keeps the file that holds this code loaded until the process ends, be that the shared library or
/// a plug-in with the static one. Idle workers run its code, and so does any thread that has called
/// it, as it exits. A failure means that the code is in the program itself.
#[cfg(unix)]
pub(super) fn stay_loaded() {
    // SAFETY: `Dl_info` is plain data, `dladdr` fills in a name that lives as long as this code is
    // loaded, and with `RTLD_NOLOAD` opening it runs nothing.
    unsafe {
        let mut own: libc::Dl_info = std::mem::zeroed();
        if libc::dladdr(stay_loaded as *const _, &mut own) != 0 && !own.dli_fname.is_null() {
            let flags = libc::RTLD_LAZY | libc::RTLD_NOLOAD | libc::RTLD_NODELETE;
            if libc::dlopen(own.dli_fname, flags).is_null() {
                // Or the host would take the message for one of its own.
                libc::dlerror();
            }
        }
    }
}

/// cbindgen:ignore
#[cfg(windows)]
pub(super) fn stay_loaded() {
    use std::ffi::c_void;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, name: *const u16, module: *mut *mut c_void) -> i32;
    }
    const PIN: u32 = 1;
    const FROM_ADDRESS: u32 = 4;
    let mut module = std::ptr::null_mut();
    // SAFETY: with `FROM_ADDRESS` the name is any address in the module, and is not read.
    unsafe { GetModuleHandleExW(PIN | FROM_ADDRESS, stay_loaded as *const u16, &mut module) };
}

#[cfg(not(any(unix, windows)))]
pub(super) fn stay_loaded() {}
