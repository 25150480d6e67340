//! Ctrl-C. A run that sees it stops, and still writes its report and its waveform so far.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

static REQUESTED: AtomicBool = AtomicBool::new(false);

/// The shell's status for a program that SIGINT ended.
const KILLED: i32 = 130;
/// Signals this close are one: `timeout` sends its own to the program and to the program's group.
const ECHO: Duration = Duration::from_millis(200);

/// Makes the first Ctrl-C a request. The second ends the program at once.
pub fn catch() {
    let mut first = None;
    // Without the handler, Ctrl-C still ends the program, so a failure here is not worth an error.
    let _ = ctrlc::set_handler(move || {
        REQUESTED.store(true, Ordering::Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
            std::process::exit(KILLED);
        }
    });
}

pub fn requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}
