//! Ctrl-C. A run that sees it stops, and still writes its report and its waveform so far.

use std::sync::atomic::{AtomicBool, Ordering};

static REQUESTED: AtomicBool = AtomicBool::new(false);

/// The shell's status for a program that SIGINT ended.
const KILLED: i32 = 130;

/// Makes the first Ctrl-C a request. The second ends the program at once.
pub fn catch() {
    // Without the handler, Ctrl-C still ends the program, so a failure here is not worth an error.
    let _ = ctrlc::set_handler(|| {
        if REQUESTED.swap(true, Ordering::Relaxed) {
            std::process::exit(KILLED);
        }
    });
}

pub fn requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}
