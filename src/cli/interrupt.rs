//! Ctrl-C, SIGTERM and SIGHUP, for the commands that have something to tidy up.

use std::ffi::c_int;

use signal_hook::{consts, flag};

use crate::control::Cancel;

#[cfg(unix)]
const SIGNALS: [c_int; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const SIGNALS: [c_int; 2] = [consts::SIGINT, consts::SIGTERM];

/// From now on the first signal cancels the job, and a second ends the process. A signal that the
/// caller has chosen to ignore, as `nohup` does, stays ignored.
pub fn catch(cancel: &Cancel) {
    for signal in SIGNALS.into_iter().filter(|&signal| !is_ignored(signal)) {
        // Without a handler the signal kills the process, which the database also survives.
        let _ = flag::register_conditional_shutdown(signal, 2, cancel.switch());
        let _ = flag::register(signal, cancel.switch());
    }
}

#[cfg(unix)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and without a new action the call only reads.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_signal: c_int) -> bool {
    false
}
